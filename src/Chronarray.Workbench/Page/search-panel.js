import { ApiError, ask, NOT_FOUND } from "./api.js";
import { make } from "./dom.js";
import { complain, onClick, part, pause, tell } from "./shell.js";
import { keep, recall } from "./store.js";

/** @import { ResultPanel } from "./result-panel.js" */
/** @import { RunList } from "./run-list.js" */
/** @import { SpecPanel } from "./spec-panel.js" */

const POLL_MS = 120;

/** A server that does not answer is asked less often. */
const RETRY_MS = 10 * POLL_MS;

const LONGEST_TITLE = 100;

/** On such a screen the style sheet puts the results below the spec. */
const NARROW_SCREEN = "(max-width: 900px)";

/**
 * What can be searched for: how its runs' names begin, its button, and the options that only some searches have.
 * @type {Record<string, { prefix: string, button: string, options: string[] }>}
 */
const SEARCHES = {
  design: { prefix: "", button: "Run", options: ["method", "evaluations", "continues"] },
  front: { prefix: "Front: ", button: "Run: find the front", options: ["method", "evaluations", "over"] },
  codebook: { prefix: "Codebook: ", button: "Run: find the codebook", options: ["angles", "phis"] },
};

/**
 * @param {string} title
 * @param {string} method
 * @param {string} find
 */
function labelOf(title, method, find) {
  let label = title.slice(0, LONGEST_TITLE) || "Untitled";
  if (method !== "auto") label = `${method}: ${label}`;
  return SEARCHES[find].prefix + label;
}

/** Starts searches, follows them and stops them. A search goes on while the page reloads. */
export class SearchPanel {
  #form = part("search", HTMLFormElement);
  #find = part("find", HTMLSelectElement);
  #method = part("method", HTMLSelectElement);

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
    this.#find.addEventListener("input", () => this.#listMethods());
    this.#form.addEventListener("input", () => keep("state", "search", Object.fromEntries(new FormData(this.#form))));
    this.#form.addEventListener("invalid", () => (part("options", HTMLDetailsElement).open = true), true);
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#start().catch(complain);
    });
    document.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) this.#form.requestSubmit();
    });
    onClick("stop", () => {
      if (runs.current) void this.stop(runs.current);
    });
  }

  async restore() {
    /** @type {Record<string, string>} */
    const kept = (await recall("search")) ?? {};
    this.#find.value = kept.find ?? "design";
    this.#listMethods();
    for (const [name, value] of Object.entries(kept)) {
      const input = this.#form.elements.namedItem(name);

      // A form's data holds a checkbox only if it is ticked.
      if (input instanceof HTMLInputElement && input.type === "checkbox") input.checked = true;
      else if (input instanceof HTMLInputElement || input instanceof HTMLSelectElement) input.value = value;
    }
    for (const run of this.runs.all) void this.#follow(run);
  }

  /** @param {Run} run */
  async stop(run) {
    if (run.job) await ask(`jobs/${run.job}/stop`, {}).catch(complain);
  }

  #listMethods() {
    const isFront = this.#find.value === "front";
    const methods = isFront ? this.catalogue.front_methods : this.catalogue.methods;
    const options = methods.map((method) => make("option", { title: method.description }, method.name));
    this.#method.replaceChildren(...options);

    const search = SEARCHES[this.#find.value];
    for (const option of Object.values(SEARCHES).flatMap((other) => other.options))
      part(`${option}-label`, HTMLElement).hidden = !search.options.includes(option);
    part("run", HTMLElement).textContent = search.button;
  }

  async #start() {
    await this.spec.settle();
    if (!this.spec.isValid) {
      this.spec.focusFault();
      return;
    }
    const fields = new FormData(this.#form);
    const number = (/** @type {string} */ name) => (fields.get(name) ? Number(fields.get(name)) : null);
    const find = this.#find.value;
    const method = find === "codebook" ? "auto" : this.#method.value;
    const { toml, title } = this.spec;
    const { id } = await ask("jobs", {
      toml,
      method,
      seed: number("seed"),
      seconds: number("seconds"),
      evaluations: number("evaluations"),
      over: find === "front" ? fields.get("over") : null,
      angles: find === "codebook" ? fields.get("angles") : null,
      phis: find === "codebook" ? fields.get("phis") : null,
      from: find === "design" && fields.has("continues") ? this.runs.current?.design : null,
    });
    tell([]);
    const run = this.runs.add(labelOf(title, method, find), { toml, job: id });
    part("fraction", HTMLProgressElement).value = 0;
    this.results.show("result");
    if (matchMedia(NARROW_SCREEN).matches) part("results", HTMLElement).scrollIntoView();
    await this.#follow(run);
  }

  /** @param {Run} run */
  async #follow(run) {
    let seen = 0;
    while (run.job && this.runs.all.includes(run)) {
      try {
        /** @type {JobStatus} */
        const status = await ask(`jobs/${run.job}?seen=${seen}`);
        seen = status.seen;
        if (status.design) {
          run.design = status.design;
          run.toml = status.toml ?? run.toml;
          keep("runs", run.id, run);
        }
        if (status.outcome) this.#end(run, status.outcome);
        else if (status.failure) this.#fail(run, status.failure);
        else this.results.follow(run, status);
      } catch (error) {
        if (error instanceof ApiError && error.status === NOT_FOUND) {
          this.#fail(run, error.message);
        } else {
          complain(error);
          await pause(RETRY_MS);
        }
      }
      await pause(POLL_MS);
    }
  }

  /**
   * @param {Run} run
   * @param {string} reason
   */
  #fail(run, reason) {
    tell([reason], true);
    this.#end(run, { note: `${reason} This is the last design that it showed.` });
  }

  /**
   * @param {Run} run
   * @param {Partial<Run>} outcome
   */
  #end(run, outcome) {
    delete run.job;
    this.runs.update(run, outcome);
    if (run === this.runs.current || this.results.isComparing) this.results.show();
  }
}
