import { make } from "./dom.js";
import { part } from "./shell.js";
import { keep, recall, recallRuns } from "./store.js";

/** The newest few runs are compared until the user says otherwise. */
const USUALLY_COMPARED = 4;

/** The runs that this browser keeps, and which one is shown. */
export class RunList {
  /** @type {Run[]} */
  all = [];
  /** @type {Run | undefined} */
  current;

  /** @param {() => void} onChoice told when the run shown, or those compared, change */
  constructor(onChoice) {
    this.onChoice = onChoice;
  }

  get compared() {
    return this.all.filter((run) => run.compared && run.design && !run.job);
  }

  async restore() {
    this.all = await recallRuns();
    const id = await recall("current");
    this.choose(this.all.find((run) => run.id === id) ?? this.all.at(-1));
  }

  /**
   * Adds a run under a name of its own, and makes it the current one without showing it.
   * @param {string} name
   * @param {Partial<Run>} fields
   */
  add(name, fields) {
    let label = name;
    for (let number = 2; this.all.some((run) => run.label === label); number++) label = `${name} (${number})`;

    const compared = this.all.filter((run) => run.compared);
    if (compared.length >= USUALLY_COMPARED) this.update(compared[0], { compared: false });
    /** @type {Run} */
    const run = { id: crypto.randomUUID(), made: Date.now(), label, toml: null, compared: true, ...fields };
    this.all.push(run);
    this.current = run;
    keep("state", "current", run.id);
    this.save(run);
    return run;
  }

  /** @param {Run} run */
  save(run) {
    if (this.all.includes(run)) keep("runs", run.id, run);
    this.#draw();
  }

  /**
   * @param {Run} run
   * @param {Partial<Run>} changes
   */
  update(run, changes) {
    Object.assign(run, changes);
    this.save(run);
  }

  /** @param {Run} run */
  remove(run) {
    this.all = this.all.filter((other) => other !== run);
    keep("runs", run.id, undefined);
    this.choose(this.all.at(-1));
  }

  /** @param {Run | undefined} run */
  choose(run) {
    this.current = run;
    keep("state", "current", run?.id);
    this.#draw();
    this.onChoice();
  }

  #draw() {
    const focused = document.activeElement?.id;
    part("runs", HTMLElement).replaceChildren(...this.all.map((run) => this.#itemOf(run)));
    if (focused && document.activeElement === document.body) document.getElementById(focused)?.focus();
  }

  /** @param {Run} run */
  #itemOf(run) {
    const tick = make("input", {
      id: `compare-${run.id}`,
      type: "checkbox",
      checked: run.compared,
      title: "Show side by side",
      ariaLabel: `Show ${run.label} side by side`,
      onchange: () => {
        this.update(run, { compared: !run.compared });
        this.onChoice();
      },
    });
    const button = make("button", {
      id: `run-${run.id}`,
      type: "button",
      title: run.label,
      ariaCurrent: String(run === this.current),
      onclick: () => this.choose(run),
    });
    button.append(run.job ? `Running: ${run.label}` : run.label);
    return make("li", {}, tick, button);
  }
}
