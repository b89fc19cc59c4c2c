import { ask, essentials } from "./api.js";
import { withCodebook } from "./codebook-panel.js";
import { make } from "./dom.js";
import { PatternDialog } from "./pattern-dialog.js";
import { complain, onClick, part, saveFile, tell } from "./shell.js";

/** @import { ResultPanel } from "./result-panel.js" */
/** @import { RunList } from "./run-list.js" */
/** @import { SpecPanel } from "./spec-panel.js" */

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

const PLOT_FORMATS = ["svg", "pdf", "png"];

/**
 * @param {File} file
 * @returns {Promise<string>}
 */
function base64Of(file) {
  const reader = new FileReader();
  reader.readAsDataURL(file);
  return new Promise((resolve, reject) => {
    reader.onload = () => resolve(String(reader.result).split(",")[1] ?? "");
    reader.onerror = () => reject(new Error(`${file.name}: The file can't be read.`));
  });
}

/** @param {File} file */
function isSpec(file) {
  return /\.(toml|json)$/i.test(file.name);
}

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

/** Files in, by the picker or a drop, and files out. */
export class Files {
  #choice = part("download-choice", HTMLSelectElement);
  #chosen = "";

  /**
   * @param {Catalogue} catalogue
   * @param {SpecPanel} spec
   * @param {RunList} runs
   * @param {ResultPanel} results
   */
  constructor(catalogue, spec, runs, results) {
    this.catalogue = catalogue;
    this.spec = spec;
    this.runs = runs;
    this.results = results;
    this.pattern = new PatternDialog(spec);
    const picker = part("file", HTMLInputElement);
    this.#choice.addEventListener("change", () => (this.#chosen = this.#choice.value));
    onClick("open", () => picker.click());
    onClick("download", () => this.#download().catch(complain));
    picker.addEventListener("change", () => {
      this.#open([...(picker.files ?? [])]).catch(complain);
      picker.value = "";
    });
    for (const name of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
      document.addEventListener(name, (event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        document.body.classList.toggle("dropping", name === "dragover");
        if (name === "drop") this.#open([...event.dataTransfer.files]).catch(complain);
      });
    }
  }

  /** Lists what can be downloaded of what is shown. */
  offer() {
    const { isComparing } = this.results;
    const run = this.runs.current;
    const kept = Object.keys(KEPT_FILES).filter((name) => !isComparing && run?.[KEPT_FILES[name]]);
    const results = [...kept.map((name) => new Option(name)), new Option("report.html", "report")];
    const plots = PLOT_FORMATS.map((format) => new Option(`Every plot as ${format.toUpperCase()}`, `plots:${format}`));
    const isCodebook = !isComparing && Boolean(run?.codebook);
    const ofWhat = isCodebook ? " (this entry)" : "";
    this.#choice.replaceChildren(
      ...(isCodebook ? [codebookOptions(this.catalogue.codebook_exports)] : []),
      optionGroup(`Result${ofWhat}`, results),
      optionGroup(`Figures for a paper${ofWhat}`, plots),
    );
    if (!isComparing) {
      const formats = [...this.catalogue.exports, { name: "all", description: "Every export" }];
      const exports = formats.map(({ name, description }) => new Option(`${name}: ${description}`, `export:${name}`));
      this.#choice.append(optionGroup(`For hardware and other programs${ofWhat}`, exports));
    }
    if ([...this.#choice.options].some((option) => option.value === this.#chosen)) this.#choice.value = this.#chosen;
  }

  async #download() {
    const run = this.runs.current;
    const isWhole = this.#choice.value.startsWith(WHOLE);
    const [kind, format] = this.#choice.value.replace(WHOLE, "").split(":");
    if (!run) return;
    if (kind in KEPT_FILES) {
      saveFile(kind, run[KEPT_FILES[kind]] ?? "");
      return;
    }
    const runs = this.results.isComparing ? this.runs.compared : [run];
    const file = await ask("download", { kind, format, runs: runs.map(isWhole ? withCodebook : essentials) });
    const bytes = Uint8Array.from(atob(file.content), (byte) => byte.charCodeAt(0));
    saveFile(file.name, bytes);
    tell(file.notes);
  }

  /**
   * Specs go first, so that designs dropped with one are judged by it.
   * @param {File[]} files
   */
  async #open(files) {
    /** @type {string[]} */
    const notes = [];
    tell(notes);
    const mostBytes = this.catalogue.most_file_bytes;
    const holds = part("holds", HTMLSelectElement).value;
    const others = files.filter((file) => !isSpec(file));
    for (const file of [...files.filter(isSpec), ...others]) {
      if (holds === "pattern" && !isSpec(file)) return this.#openPattern(others);
      if (file.size > mostBytes)
        throw new Error(`${file.name}: The file is larger than ${mostBytes >> 20} MiB, the limit.`);
      await this.spec.settle();
      const opened = await ask("open", {
        name: file.name,
        content: await base64Of(file),
        toml: this.spec.toml,
        holds,
      });
      if (opened.is_pattern) return this.#openPattern(others.slice(others.indexOf(file)));
      if (opened.design) {
        this.runs.add(file.name, opened);
        this.results.show(false);
      } else {
        await this.spec.replace(opened.toml);
      }
      notes.push(...opened.reading_notes);
      tell(notes);
    }
  }

  /**
   * An array's ports are in several files, which are read as one.
   * @param {File[]} files
   */
  async #openPattern(files) {
    const mostBytes = this.catalogue.most_file_bytes;
    if (files.reduce((sum, file) => sum + file.size, 0) > mostBytes) {
      const remedy = "Name them in a spec for the command line, and open the result.json that it writes.";
      throw new Error(`The pattern's files are larger than ${mostBytes >> 20} MiB in all, the limit. ${remedy}`);
    }
    await this.pattern.show(
      await Promise.all(files.map(async (file) => ({ name: file.name, content: await base64Of(file) }))),
    );
  }
}
