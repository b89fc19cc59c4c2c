import { make } from "./dom.js";
import { part } from "./shell.js";
import { keep, recall, recallRuns } from "./store.js";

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

  /** Adds a run under a name of its own, and makes it the current one without showing it. @param {string} name @param {Partial<Run>} fields */
  add(name, fields) {
    let label = name;
    for (let number = 2; this.all.some((run) => run.label === label); number++) label = `${name} (${number})`;

    // The newest few are compared until the user says otherwise.
    const compared = this.all.filter((run) => run.compared);
    if (compared.length >= 4) this.save(Object.assign(compared[0], { compared: false }));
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
    part("runs", HTMLElement).replaceChildren(
      ...this.all.map((run) => {
        const compare = () => {
          this.save(Object.assign(run, { compared: !run.compared }));
          this.onChoice();
        };
        return make(
          "li",
          {},
          make("input", {
            id: `compare-${run.id}`,
            type: "checkbox",
            checked: run.compared,
            title: "Show side by side",
            ariaLabel: `Show ${run.label} side by side`,
            onchange: compare,
          }),
          make(
            "button",
            {
              id: `run-${run.id}`,
              type: "button",
              title: run.label,
              ariaCurrent: String(run === this.current),
              onclick: () => this.choose(run),
            },
            run.job ? `Running: ${run.label}` : run.label,
          ),
        );
      }),
    );
    if (focused && document.activeElement === document.body) document.getElementById(focused)?.focus();
  }
}
