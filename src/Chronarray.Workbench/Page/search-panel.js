import { ApiError, ask } from "./api.js";
import { complain, onClick, part, tell } from "./shell.js";
import { keep, recall } from "./store.js";

const POLL_MS = 120;

/** Starts searches, follows them and stops them. A search goes on while the page reloads. */
export class SearchPanel {
  #form = part("search", HTMLFormElement);
  #find = part("find", HTMLSelectElement);
  #method = part("method", HTMLSelectElement);

  /** @param {Catalogue} catalogue @param {import("./spec-panel.js").SpecPanel} spec @param {import("./run-list.js").RunList} runs @param {import("./result-panel.js").ResultPanel} results */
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
    document.addEventListener(
      "keydown",
      (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && this.#form.requestSubmit(),
    );
    onClick("stop", () => runs.current && this.stop(runs.current));
  }

  async restore() {
    /** @type {Record<string, string>} */
    const kept = (await recall("search")) ?? {};
    this.#find.value = kept.find ?? "design";
    this.#listMethods();
    for (const [name, value] of Object.entries(kept)) {
      const input = this.#form.elements.namedItem(name);
      if (input instanceof HTMLInputElement || input instanceof HTMLSelectElement)
        Object.assign(input, input.type === "checkbox" ? { checked: true } : { value });
    }
    for (const run of this.runs.all) void this.#follow(run);
  }

  /** @param {Run} run */
  async stop(run) {
    if (run.job) await ask(`jobs/${run.job}/stop`, {}).catch(complain);
  }

  #listMethods() {
    const isFront = this.#find.value === "front";
    this.#method.replaceChildren(
      ...this.catalogue[isFront ? "front_methods" : "methods"].map((method) =>
        Object.assign(new Option(method.name), { title: method.description }),
      ),
    );
    part("over-label", HTMLElement).hidden = !isFront;
    part("continues-label", HTMLElement).hidden = isFront;
    part("run", HTMLElement).textContent = isFront ? "Run: find the front" : "Run";
  }

  async #start() {
    await this.spec.settle();
    if (!this.spec.isValid) {
      this.spec.focusFault();
      return;
    }
    const fields = new FormData(this.#form);
    const number = (/** @type {string} */ name) => (fields.get(name) ? Number(fields.get(name)) : null);
    const [isFront, { toml, title }, method] = [this.#find.value === "front", this.spec, this.#method.value];
    const { id } = await ask("jobs", {
      toml,
      method,
      seed: number("seed"),
      seconds: number("seconds"),
      evaluations: number("evaluations"),
      over: isFront ? fields.get("over") : null,
      from: !isFront && fields.has("continues") ? this.runs.current?.design : null,
    });
    tell([]);
    const run = this.runs.add(
      `${isFront ? "Front: " : ""}${method === "auto" ? "" : `${method}: `}${title.slice(0, 100) || "Untitled"}`,
      { toml, job: id },
    );
    part("fraction", HTMLProgressElement).value = 0;
    this.results.show(false);
    if (matchMedia("(max-width: 900px)").matches) part("results", HTMLElement).scrollIntoView();
    await this.#follow(run);
  }

  /** @param {Run} run */
  async #follow(run) {
    for (
      let seen = 0;
      run.job && this.runs.all.includes(run);
      await new Promise((resolve) => setTimeout(resolve, POLL_MS))
    ) {
      try {
        /** @type {JobStatus} */
        const status = await ask(`jobs/${run.job}?seen=${seen}`);
        seen = status.seen;
        if (status.design) keep("runs", run.id, Object.assign(run, { design: status.design }));
        if (status.outcome) this.#end(run, status.outcome);
        else if (status.failure) this.#fail(run, status.failure);
        else this.results.follow(run, status);
      } catch (error) {
        if (error instanceof ApiError && error.status === 404) this.#fail(run, error.message);
        else await new Promise((resolve) => setTimeout(resolve, 10 * POLL_MS, complain(error)));
      }
    }
  }

  /** @param {Run} run @param {string} reason */
  #fail(run, reason) {
    tell([reason], true);
    this.#end(run, { note: `${reason} This is the last design that it showed.` });
  }

  /** @param {Run} run @param {Partial<Run>} outcome */
  #end(run, outcome) {
    delete run.job;
    this.runs.save(Object.assign(run, outcome));
    if (run === this.runs.current || this.results.isComparing) this.results.show();
  }
}
