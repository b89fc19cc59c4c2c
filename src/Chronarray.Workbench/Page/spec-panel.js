import { ask, coalesced, NO_ANSWER } from "./api.js";
import { make } from "./dom.js";
import { chooseTab, complain, onClick, part, saveFile } from "./shell.js";
import { SpecForm } from "./spec-form.js";
import { keep, recall } from "./store.js";
import { drawBackdrop } from "./toml-backdrop.js";

/** The spec being written, as a form and as text. The text is the spec: the form only edits it. */
export class SpecPanel {
  #text = part("toml", HTMLTextAreaElement);
  #pane = part("toml-pane", HTMLElement);
  #backdrop = part("toml-backdrop", HTMLElement);
  #everyKey = part("every-key", HTMLInputElement);
  #form;
  /** @type {SpecDraft} */
  #draft = { toml: "", values: null, fault: null };
  /**
   * Edits that the server has not applied yet.
   * @type {SpecEdit[]}
   */
  #waiting = [];
  /** The spec that was open before this one. */
  #before = "";

  /** Resolves when the text has every edit, and has been checked. */
  settle = coalesced(() => this.#check());

  /** @param {Catalogue} catalogue */
  constructor(catalogue) {
    this.#form = new SpecForm(part("form", HTMLElement), catalogue.form, (edit) => {
      if (edit.action === "remove") this.#before = this.toml;
      this.#waiting.push(edit);
      this.#changed();
    });
    const examples = part("examples", HTMLSelectElement);
    const optionsOf = (/** @type {boolean} */ areBenchmarks) =>
      catalogue.examples
        .filter((example) => example.is_benchmark === areBenchmarks)
        .map(({ name }) => new Option(name));
    examples.append(
      make("optgroup", { label: "To start from" }, ...optionsOf(false)),
      make("optgroup", { label: "Benchmarks" }, ...optionsOf(true)),
    );
    onClick("load-example", () => {
      const chosen = catalogue.examples.find((example) => example.name === examples.value);
      return chosen && this.replace(chosen.toml);
    });
    onClick("save-spec", () => this.settle().then(() => saveFile("spec.toml", this.toml), complain));
    onClick("undo", () => this.replace(this.#before));
    onClick("show-form", () => this.#showText(false));
    onClick("show-toml", () => this.#showText(true));
    onClick("fault", () => this.focusFault());
    this.#text.addEventListener("input", () => this.#changed());
    this.#everyKey.addEventListener("change", () => this.#show());
  }

  get toml() {
    return this.#text.value;
  }

  get isValid() {
    return this.#draft.fault === null;
  }

  get title() {
    return this.#draft.values?.[""][0].title?.trim() ?? "";
  }

  /** @param {string} fallback the spec of a first visit */
  async restore(fallback) {
    const kept = (await recall("spec")) ?? { toml: fallback, before: "", waiting: [] };
    this.#text.value = kept.toml;
    this.#before = kept.before;
    this.#waiting = kept.waiting;
    await this.settle();
  }

  /**
   * Opens another spec. The one before stays a click away.
   * @param {string} toml
   */
  replace(toml) {
    if (toml !== this.toml) this.#before = this.toml;
    this.#text.value = toml;
    this.#waiting = [];
    if (document.activeElement instanceof HTMLElement && this.#form.root.contains(document.activeElement))
      document.activeElement.blur();
    this.#changed();
    return this.settle();
  }

  focusFault() {
    if (this.#pane.hidden && this.#form.focusFault()) return;
    this.#showText(true);
    const line = (this.#draft.fault?.line ?? 1) - 1;
    const linesAbove = this.toml.split("\n").slice(0, line);
    const start = linesAbove.reduce((sum, text) => sum + text.length + 1, 0);
    this.#text.focus({ preventScroll: true });
    this.#text.setSelectionRange(start, start);
    this.#backdrop.querySelector("mark")?.scrollIntoView({ block: "center" });
  }

  #drawText() {
    if (this.#pane.hidden) return;
    drawBackdrop(this.#backdrop, this.toml, this.#draft.fault?.line ?? null);

    // The field scrolls to a new line before the backdrop has made room for it.
    this.#text.scrollTop = 0;
  }

  #changed() {
    this.#drawText();
    this.#keep();
    this.settle().catch(complain);
  }

  #keep() {
    keep("state", "spec", { toml: this.toml, before: this.#before, waiting: this.#waiting });
  }

  async #check() {
    do {
      const toml = this.toml;
      const edit = this.#waiting[0];
      /** @type {SpecDraft} */
      const draft = await ask("spec", { toml, edit }).catch((error) => {
        // An edit that the server refuses would block all later ones.
        if (error.status !== NO_ANSWER) this.#waiting.shift();
        throw error;
      });
      if (toml !== this.toml) return;
      if (edit && this.#waiting[0] === edit) {
        this.#waiting.shift();
        this.#text.value = draft.toml;
        this.#keep();
      }
      this.#draft = draft;
    } while (this.#waiting.length > 0);
    this.#show();
  }

  #show() {
    const { fault } = this.#draft;
    this.#form.show(this.#draft, this.#everyKey.checked);
    const notice = part("fault", HTMLElement);
    const where = fault?.line ? `Line ${fault.line}: ` : "";
    notice.hidden = !fault;
    notice.textContent = fault && where + fault.message;
    part("undo", HTMLElement).hidden = this.#before === "";
    this.#text.ariaInvalid = String(fault !== null);
    this.#drawText();
  }

  /** @param {boolean} asText */
  #showText(asText) {
    chooseTab("show-form", "show-toml", asText);
    this.#pane.hidden = !asText;
    this.#drawText();
    this.#form.root.hidden = asText;
    part("every-key-label", HTMLElement).hidden = asText;
  }
}
