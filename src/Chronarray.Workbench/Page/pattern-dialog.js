import { ask, coalesced } from "./api.js";
import { ReportView } from "./report-view.js";
import { complain, onClick, part } from "./shell.js";

/** @import { SpecPanel } from "./spec-panel.js" */

/** Shows an element pattern as it is read, and lets the user change the reading before the spec takes it. */
export class PatternDialog {
  #dialog = part("pattern", HTMLDialogElement);
  #choices = part("pattern-choices", HTMLFormElement);
  #use = part("pattern-use", HTMLButtonElement);
  #status = part("pattern-status", HTMLElement);
  #report = new ReportView(part("pattern-report", HTMLElement));
  /** @type {{name: string, content: string}[]} */
  #files = [];
  /** The spec with the pattern that is shown. */
  #toml = "";
  #refresh = coalesced(() => this.#read());

  /** @param {SpecPanel} spec */
  constructor(spec) {
    this.spec = spec;
    this.#choices.addEventListener("input", () => (this.#use.disabled = true));
    this.#choices.addEventListener("change", () => void this.#refresh());
    this.#choices.addEventListener("submit", (event) => event.preventDefault());
    onClick("view-pattern", () => this.show([]));
    onClick("pattern-close", () => this.#dialog.close());
    onClick("pattern-use", () => {
      this.#dialog.close();
      return this.spec.replace(this.#toml).catch(complain);
    });
  }

  /** @param {{name: string, content: string}[]} files in Base64; none shows the spec's own pattern */
  show(files) {
    this.#files = files;
    this.#choices.reset();
    this.#choices.hidden = this.#use.hidden = files.length === 0;
    this.#report.clear();
    if (!this.#dialog.open) this.#dialog.showModal();
    return this.#refresh();
  }

  async #read() {
    this.#use.disabled = true;
    this.#say("Reading…");
    try {
      await this.spec.settle();
      const choices = Object.fromEntries(new FormData(this.#choices));
      const { toml, report } = await ask("pattern", { toml: this.spec.toml, files: this.#files, choices });
      this.#toml = toml;
      this.#say("");
      await this.#report.show(report);
      this.#use.disabled = false;
    } catch (error) {
      this.#report.clear();
      this.#say(error instanceof Error ? error.message : String(error), true);
    }
  }

  /** @param {string} message */
  #say(message, isBad = false) {
    this.#status.textContent = message;
    this.#status.hidden = message === "";
    this.#status.className = isBad ? "verdict fails" : "note";
  }
}
