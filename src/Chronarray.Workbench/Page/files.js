import { ask } from "./api.js";
import { PatternDialog } from "./pattern-dialog.js";
import { chosenFiles, droppedFiles, folderOf, recordsAmong, tablesBeside } from "./picked-files.js";
import { complain, onClick, part, tell } from "./shell.js";

/** @import { Picked } from "./picked-files.js" */
/** @import { ResultPanel } from "./result-panel.js" */
/** @import { RunList } from "./run-list.js" */
/** @import { SpecPanel } from "./spec-panel.js" */

/** Each becomes a run that the browser stores. */
const MOST_RESULTS = 20;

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
  return /\.toml$/i.test(file.name);
}

/** Opens what the user picks or drops: specs, designs, element patterns and whole stored results. */
export class Files {
  #holds = part("holds", HTMLSelectElement);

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
    this.#listen("open", part("file", HTMLInputElement));
    this.#listen("open-folder", part("folder", HTMLInputElement));
    for (const name of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
      document.addEventListener(name, (event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        document.body.classList.toggle("dropping", name === "dragover");
        if (name !== "drop") return;
        droppedFiles(event.dataTransfer)
          .then((picked) => this.#open(picked))
          .catch(complain);
      });
    }
  }

  /**
   * @param {string} button
   * @param {HTMLInputElement} picker
   */
  #listen(button, picker) {
    const open = async () => this.#open(chosenFiles(picker.files));
    onClick(button, () => picker.click());
    picker.addEventListener("change", () => {
      open().catch(complain);
      picker.value = "";
    });
  }

  /**
   * Records and specs go first, so that designs dropped with one are judged by it.
   * @param {Picked[]} all
   */
  async #open(all) {
    /** @type {string[]} */
    const notes = [];
    tell(notes);
    const records = recordsAmong(all);
    if (records.length > MOST_RESULTS)
      throw new Error(`There are ${records.length} results here. Open at most ${MOST_RESULTS} at a time.`);

    // Of a folder, only the results are opened.
    let loose = all.filter((picked) => !folderOf(picked) && !records.includes(picked)).map(({ file }) => file);
    for (const record of records) {
      const tables = folderOf(record) || this.#holds.value === "design" ? tablesBeside(record, all) : [];
      const used = await this.#openRecord(record, tables, notes);
      loose = loose.filter((file) => !used.has(file));
      tell(notes);
    }

    // A result's report holds nothing that its record and designs do not.
    if (records.length > 0) loose = loose.filter((file) => !/\.html$|^(trials|band)\.csv$/i.test(file.name));
    await this.#openEach(loose, notes);
  }

  /**
   * @param {Picked} record
   * @param {Picked[]} tables that came with it
   * @param {string[]} notes what the user is to be told, which this adds to
   * @returns {Promise<Set<File>>} those of the tables that belong to it
   */
  async #openRecord(record, tables, notes) {
    const files = [record, ...tables].map(({ file }) => file);
    this.#checkSize(files, `${record.path}: The result is larger than`, "Open its report.html, or one of its designs.");
    const beside = [];
    for (const { file, path } of tables) beside.push({ name: path, content: await base64Of(file) });
    const opened = await ask("open", { name: record.path, content: await base64Of(record.file), beside });
    notes.push(...opened.reading_notes);
    if (opened.toml) await this.spec.replace(opened.toml);

    /** @type {OpenedResult | null} */
    const stored = opened.stored;
    if (!stored) return new Set();
    const label = folderOf(record).slice(0, -1) || record.path;
    const run = this.runs.add(label, { toml: opened.toml, ...stored.run });
    this.results.show(stored.errors ? "tolerance" : "result");
    if (stored.errors) {
      await this.results.tolerances.repeat(run, stored.errors, stored.seed ?? "");
      notes.push(`${record.path} does not hold each trial, so its trials are run again with its errors and its seed.`);
    }
    const used = new Set(stored.used);
    return new Set(tables.filter(({ path }) => used.has(path)).map(({ file }) => file));
  }

  /**
   * @param {File[]} files
   * @param {string[]} notes
   */
  async #openEach(files, notes) {
    const holds = this.#holds.value;
    const others = files.filter((file) => !isSpec(file));
    for (const file of [...files.filter(isSpec), ...others]) {
      if (holds === "pattern" && !isSpec(file)) return this.#openPattern(others);
      this.#checkSize([file], `${file.name}: The file is larger than`);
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
        this.results.show("result");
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
    const remedy = "Name them in a spec for the command line, and open the folder that it writes.";
    this.#checkSize(files, "The pattern's files together are larger than", remedy);
    await this.pattern.show(
      await Promise.all(files.map(async (file) => ({ name: file.name, content: await base64Of(file) }))),
    );
  }

  /**
   * @param {File[]} files that would go in one request
   * @param {string} fault the message, up to the limit
   */
  #checkSize(files, fault, remedy = "") {
    const mostBytes = this.catalogue.most_file_bytes;
    if (files.reduce((sum, file) => sum + file.size, 0) > mostBytes)
      throw new Error(`${fault} ${mostBytes >> 20} MiB, the limit. ${remedy}`.trim());
  }
}
