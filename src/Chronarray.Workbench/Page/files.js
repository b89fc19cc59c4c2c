import { ask, essentials } from "./api.js";
import { make } from "./dom.js";
import { complain, onClick, part, saveFile, tell } from "./shell.js";

/** The files that a run holds as they are. @type {Record<string, "design" | "toml" | "result" | "front" | "front_csv">} */
const KEPT_FILES = {
  "design.csv": "design",
  "spec.toml": "toml",
  "result.json": "result",
  "front.csv": "front_csv",
  "front.json": "front",
};

/** @param {File} file @returns {Promise<string>} */
function base64Of(file) {
  const reader = new FileReader();
  reader.readAsDataURL(file);
  return new Promise((resolve, reject) => {
    reader.onload = () => resolve(String(reader.result).split(",")[1] ?? "");
    reader.onerror = () => reject(new Error(`${file.name}: The file can't be read.`));
  });
}

/** Files in, by the picker or a drop, and files out. */
export class Files {
  #choice = part("download-choice", HTMLSelectElement);
  #chosen = "";

  /** @param {Catalogue} catalogue @param {import("./spec-panel.js").SpecPanel} spec @param {import("./run-list.js").RunList} runs @param {import("./result-panel.js").ResultPanel} results */
  constructor(catalogue, spec, runs, results) {
    this.catalogue = catalogue;
    this.spec = spec;
    this.runs = runs;
    this.results = results;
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
    const group = (/** @type {string} */ label, /** @type {HTMLOptionElement[]} */ options) =>
      make("optgroup", { label }, ...options);
    const kept = Object.keys(KEPT_FILES).filter((name) => !isComparing && run?.[KEPT_FILES[name]]);
    const exports = [...this.catalogue.exports, { name: "all", description: "Every export" }];
    this.#choice.replaceChildren(
      group("Result", [...kept.map((name) => new Option(name)), new Option("report.html", "report")]),
      group(
        "Figures for a paper",
        ["svg", "pdf", "png"].map((format) => new Option(`Every plot as ${format.toUpperCase()}`, `plots:${format}`)),
      ),
      ...(isComparing
        ? []
        : [
            group(
              "For hardware and other programs",
              exports.map((format) => new Option(`${format.name}: ${format.description}`, `export:${format.name}`)),
            ),
          ]),
    );
    if ([...this.#choice.options].some((option) => option.value === this.#chosen)) this.#choice.value = this.#chosen;
  }

  async #download() {
    const run = this.runs.current;
    const [kind, format] = this.#choice.value.split(":");
    if (!run) return;
    if (kind in KEPT_FILES) {
      saveFile(kind, run[KEPT_FILES[kind]] ?? "");
      return;
    }
    const file = await ask("download", {
      kind,
      format,
      runs: (this.results.isComparing ? this.runs.compared : [run]).map(essentials),
    });
    saveFile(
      file.name,
      Uint8Array.from(atob(file.content), (byte) => byte.charCodeAt(0)),
    );
    tell(file.notes);
  }

  /** Specs go first, so that designs dropped with one are judged by it. @param {File[]} files */
  async #open(files) {
    const isSpec = (/** @type {File} */ file) => Number(/\.(toml|json)$/i.test(file.name));
    /** @type {string[]} */
    const notes = [];
    tell(notes);
    for (const file of files.sort((a, b) => isSpec(b) - isSpec(a))) {
      if (file.size > this.catalogue.most_file_bytes)
        throw new Error(
          `${file.name}: The file is larger than ${this.catalogue.most_file_bytes >> 20} MiB, the limit.`,
        );
      await this.spec.settle();
      const opened = await ask("open", {
        name: file.name,
        content: await base64Of(file),
        toml: this.spec.toml,
        holds: part("holds", HTMLSelectElement).value,
      });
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
}
