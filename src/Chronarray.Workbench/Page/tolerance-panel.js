import { ApiError, ask, NOT_FOUND } from "./api.js";
import { ReportView } from "./report-view.js";
import { complain, onClick, part, pause, tell } from "./shell.js";
import { keep, recall } from "./store.js";

/** @import { RunList } from "./run-list.js" */
/** @import { SpecPanel } from "./spec-panel.js" */

const POLL_MS = 150;

/** A server that does not answer is asked less often. */
const RETRY_MS = 10 * POLL_MS;

/** The fields that the server knows by their own names. */
const PLAIN_FIELDS = ["amplitude_db", "phase_deg", "state_db", "state_deg", "failure_percent", "trials", "min_yield"];

/** The errors that have a choice of unit. The choice's value is the name that the server knows. */
const FIELDS_WITH_UNITS = ["position", "timing"];

/**
 * A run's tolerance figures, unless its design has changed since.
 * @param {Run | undefined} run
 */
export function currentTolerance(run) {
  return run?.tolerance && run.tolerance.design === run.design ? run.tolerance : undefined;
}

/** Builds the design that is shown many times with random errors, and shows how those arrays fare. */
export class TolerancePanel {
  #form = part("errors", HTMLFormElement);
  #report = new ReportView(part("tolerance-report", HTMLElement));
  /**
   * The figures that are in the page.
   * @type {KeptTolerance | undefined}
   */
  #drawn;
  #drawing = Promise.resolve();

  /**
   * @param {SpecPanel} spec
   * @param {RunList} runs
   * @param {() => void} onChange told when trials begin or end
   */
  constructor(spec, runs, onChange) {
    this.spec = spec;
    this.runs = runs;
    this.onChange = onChange;
    this.#form.addEventListener("input", () => this.#keepFields());
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      if (runs.current) this.#start(runs.current).catch(complain);
    });
    onClick("stop-trials", () => runs.current && this.stop(runs.current));
  }

  async restore() {
    this.#fill((await recall("errors")) ?? {});
    for (const run of this.runs.all) void this.#follow(run);
  }

  /**
   * Resolves when the charts are drawn.
   * @param {Run} run
   * @param {string} name of the design that the run shows
   */
  show(run, name) {
    const kept = currentTolerance(run);
    part("tolerance-of", HTMLElement).textContent = `Tolerances: ${name}`;
    part("run-trials", HTMLButtonElement).disabled = !run.design || Boolean(run.job ?? run.trials);
    part("trial-progress", HTMLElement).hidden = !run.trials;
    part("own-spec", HTMLElement).textContent = run.toml ? "The run's own spec" : "No spec";
    const hint = part("tolerance-hint", HTMLElement);
    hint.textContent = this.#hintFor(run);
    hint.hidden = hint.textContent === "";
    this.#report.root.classList.toggle("stale", Boolean(run.trials));
    if (kept !== this.#drawn) {
      this.#drawn = kept;
      this.#report.clear();
      if (kept) this.#drawing = this.#report.show(kept.report);
    }
    return this.#drawing;
  }

  /**
   * Runs a stored record's trials again. The same errors and seed give the same arrays.
   * @param {Run} run
   * @param {Record<string, number | null>} errors
   * @param {string} seed
   */
  repeat(run, errors, seed) {
    this.#form.reset();
    this.#fill({ ...errors, seed });
    this.#keepFields();
    return this.#start(run);
  }

  /** @param {Run} run */
  async stop(run) {
    if (run.trials) await ask(`jobs/${run.trials.job}/stop`, {}).catch(complain);
  }

  /** @param {Run} run */
  #hintFor(run) {
    if (run.job) return "The search is still changing the design. Wait for it, or stop it.";
    if (!run.design) return "This run has no design to build.";
    if (run.trials || currentTolerance(run)) return "";
    return run.tolerance
      ? "The last trials were of another design than the one now shown. Run them again, or go back to that design."
      : "Give one error or more. The design is then built many times with random errors, and each array is measured.";
  }

  /** @param {Record<string, string | number | null>} values */
  #fill(values) {
    for (const [name, value] of Object.entries(values)) {
      const input = this.#form.elements.namedItem(name);
      if (value !== null && (input instanceof HTMLInputElement || input instanceof HTMLSelectElement))
        input.value = `${value}`;
    }
  }

  #keepFields() {
    keep("state", "errors", Object.fromEntries(new FormData(this.#form)));
  }

  /** @param {Run} run */
  async #start(run) {
    const { design } = run;
    if (!design || run.job || run.trials) return;
    const fields = new FormData(this.#form);
    const usesOpenSpec = fields.get("judge") === "open";
    if (usesOpenSpec) {
      await this.spec.settle();
      if (!this.spec.isValid) return this.spec.focusFault();
    }

    const number = (/** @type {string} */ name) => (fields.get(name) ? Number(fields.get(name)) : null);
    const errors = Object.fromEntries([
      ...PLAIN_FIELDS.map((name) => [name, number(name)]),
      ...FIELDS_WITH_UNITS.map((name) => [fields.get(`${name}_unit`), number(name)]),
    ]);
    const toml = usesOpenSpec ? this.spec.toml : (run.toml ?? "");
    const { id } = await ask("jobs", { toml, from: design, seed: fields.get("seed"), errors });
    tell([]);
    this.#showProgress(0);
    this.runs.update(run, { trials: { job: id, design } });
    this.onChange();
    void this.#follow(run);
  }

  /** @param {number} fraction */
  #showProgress(fraction) {
    part("trial-fraction", HTMLProgressElement).value = fraction;
    part("trial-percent", HTMLElement).textContent = `${Math.floor(100 * fraction)} % of the trials`;
  }

  /** @param {Run} run */
  async #follow(run) {
    while (run.trials && this.runs.all.includes(run)) {
      const { job, design } = run.trials;
      try {
        /** @type {JobStatus} */
        const { outcome, failure, fraction } = await ask(`jobs/${job}`);
        if (failure) tell([failure], true);
        if (outcome?.tolerance) run.tolerance = { ...outcome.tolerance, design };
        if (outcome ?? failure) this.#end(run);
        else if (run === this.runs.current) this.#showProgress(fraction);
      } catch (error) {
        complain(error);
        if (error instanceof ApiError && error.status === NOT_FOUND) this.#end(run);
        else await pause(RETRY_MS);
      }
      await pause(POLL_MS);
    }
  }

  /** @param {Run} run */
  #end(run) {
    delete run.trials;
    this.runs.save(run);
    if (run === this.runs.current) this.onChange();
  }
}
