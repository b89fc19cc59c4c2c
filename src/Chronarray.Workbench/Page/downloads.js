import { ask, essentials } from "./api.js";
import { withCodebook } from "./codebook-panel.js";
import { make } from "./dom.js";
import { complain, onClick, part, saveFile, tell } from "./shell.js";
import { currentTolerance } from "./tolerance-panel.js";

/** @import { ResultPanel } from "./result-panel.js" */
/** @import { RunList } from "./run-list.js" */

/**
 * The files that a run holds as they are.
 * @type {Record<string, "design" | "toml" | "result" | "front" | "front_csv">}
 */
const KEPT_FILES = {
  "design.csv": "design",
  "spec.toml": "toml",
  "result.json": "result",
  "front.csv": "front_csv",
  "front.json": "front",
};

/**
 * The same of a tolerance run.
 * @type {Record<string, "record" | "trials_csv" | "band_csv">}
 */
const TOLERANCE_FILES = { "tolerance.json": "record", "trials.csv": "trials_csv", "band.csv": "band_csv" };

const PLOT_FORMATS = ["svg", "pdf", "png"];

/**
 * @param {string} label
 * @param {HTMLOptionElement[]} options
 */
function optionGroup(label, options) {
  return make("optgroup", { label }, ...options);
}

/** What can be downloaded of a whole codebook. Each choice begins with this mark. */
const WHOLE = "codebook/";

/** @param {string[]} exports the formats that can hold one */
function codebookOptions(exports) {
  return optionGroup("The whole codebook", [
    new Option("codebook.zip: its table, designs and report", `${WHOLE}folder`),
    ...exports.map((format) => new Option(`${format}: one export of all its beams`, `${WHOLE}export:${format}`)),
    new Option("Its report.html", `${WHOLE}report`),
    ...PLOT_FORMATS.map((format) => new Option(`Its plots as ${format.toUpperCase()}`, `${WHOLE}plots:${format}`)),
  ]);
}

function plotOptions() {
  return PLOT_FORMATS.map((format) => new Option(`Every plot as ${format.toUpperCase()}`, `plots:${format}`));
}

function toleranceOptions() {
  const files = Object.keys(TOLERANCE_FILES).map((name) => new Option(name));
  return [
    optionGroup("The tolerance run", [...files, new Option("tolerance.html: its report", "report")]),
    optionGroup("Figures for a paper", plotOptions()),
  ];
}

/** The list of what can be downloaded of what is shown, and its button. */
export class Downloads {
  #choice = part("download-choice", HTMLSelectElement);
  #button = part("download", HTMLButtonElement);
  #chosen = "";

  /**
   * @param {Catalogue} catalogue
   * @param {RunList} runs
   * @param {ResultPanel} results
   */
  constructor(catalogue, runs, results) {
    this.catalogue = catalogue;
    this.runs = runs;
    this.results = results;
    this.#choice.addEventListener("change", () => (this.#chosen = this.#choice.value));
    onClick("download", async () => {
      // Plots can take a while to draw.
      this.#button.textContent = "Preparing…";
      await this.#download().catch(complain);
      this.#button.textContent = "Download";
    });
  }

  offer() {
    if (this.results.tab !== "tolerance") this.#choice.replaceChildren(...this.#resultOptions());
    else this.#choice.replaceChildren(...(currentTolerance(this.runs.current) ? toleranceOptions() : []));
    this.#choice.disabled = this.#button.disabled = this.#choice.options.length === 0;
    if ([...this.#choice.options].some((option) => option.value === this.#chosen)) this.#choice.value = this.#chosen;
  }

  #resultOptions() {
    const { isComparing } = this.results;
    const run = this.runs.current;
    const kept = Object.keys(KEPT_FILES).filter((name) => !isComparing && run?.[KEPT_FILES[name]]);
    const results = [...kept.map((name) => new Option(name)), new Option("report.html", "report")];
    const formats = [...this.catalogue.exports, { name: "all", description: "Every export" }];
    const exports = formats.map(({ name, description }) => new Option(`${name}: ${description}`, `export:${name}`));
    const isCodebook = !isComparing && Boolean(run?.codebook);
    const ofWhat = isCodebook ? " (this entry)" : "";
    return [
      ...(isCodebook ? [codebookOptions(this.catalogue.codebook_exports)] : []),
      optionGroup(`Result${ofWhat}`, results),
      optionGroup(`Figures for a paper${ofWhat}`, plotOptions()),
      ...(isComparing ? [] : [optionGroup(`For hardware and other programs${ofWhat}`, exports)]),
    ];
  }

  async #download() {
    const run = this.runs.current;
    const [kind, format] = this.#choice.value.replace(WHOLE, "").split(":");
    if (!run) return;
    if (kind in KEPT_FILES) return saveFile(kind, run[KEPT_FILES[kind]] ?? "");
    if (kind in TOLERANCE_FILES) return saveFile(kind, run.tolerance?.[TOLERANCE_FILES[kind]] ?? "");

    const file = await ask("download", { kind, format, runs: this.#runsToSend(run) });
    const bytes = Uint8Array.from(atob(file.content), (byte) => byte.charCodeAt(0));
    saveFile(file.name, bytes);
    tell(file.notes);
  }

  /** @param {Run} run the one that is shown */
  #runsToSend(run) {
    if (this.results.isComparing) return this.runs.compared.map(essentials);
    if (this.results.tab === "tolerance")
      return [{ tolerance: { record: run.tolerance?.record, page: run.tolerance?.page } }];
    return [this.#choice.value.startsWith(WHOLE) ? withCodebook(run) : essentials(run)];
  }
}
