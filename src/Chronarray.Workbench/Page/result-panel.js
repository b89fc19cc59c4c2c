import { ask, BAD_REQUEST, coalesced, essentials } from "./api.js";
import { CodebookPanel, entryName } from "./codebook-panel.js";
import { CutChooser } from "./cut-chooser.js";
import { make } from "./dom.js";
import { remember, step, stepAskedBy } from "./history.js";
import { Pulses } from "./pulses.js";
import { ReportView } from "./report-view.js";
import { complain, onClick, part } from "./shell.js";
import { TimingEditor } from "./timing-editor.js";

/** @import { RunList } from "./run-list.js" */
/** @import { TolerancePanel } from "./tolerance-panel.js" */

const TABS = /** @type {const} */ (["result", "tolerance", "compare"]);

/**
 * What a run's design is called: the run, or its part of a front or a codebook.
 * @param {Run} run
 */
function nameOfShown(run) {
  if (run.codebook) return entryName(run);
  return run.point ? `point ${run.point} of ${run.label}` : run.label;
}

/** Shows the current run, its tolerances, or the chosen runs side by side. Every figure comes from the server. */
export class ResultPanel {
  #editor = new TimingEditor(
    (csv) => this.#edit(csv),
    () => this.#release(),
  );
  #cuts = new CutChooser();
  #design = new ReportView(part("design", HTMLElement), this.#editor.figure, this.#cuts.card);
  #front = new ReportView(part("front", HTMLElement));
  #comparison = new ReportView(part("compare", HTMLElement));
  #codebook = new CodebookPanel(
    (entry) => this.#slide(entry),
    () => this.#settle(),
  );
  #point = part("point", HTMLInputElement);
  #label = part("label", HTMLInputElement);
  #update = coalesced(() => this.#measure().catch(complain));
  /** Whether a pulse or the slider is being moved, which only a brief report can keep up with. */
  #isMoving = false;
  /**
   * The runs whose charts are in the page.
   * @type {{ design?: Run, front?: Run }}
   */
  #drawn = {};
  /** @type {(typeof TABS)[number]} */
  tab = "result";

  /**
   * @param {RunList} runs
   * @param {TolerancePanel} tolerances
   * @param {() => void} onShow
   */
  constructor(runs, tolerances, onShow) {
    this.runs = runs;
    this.tolerances = tolerances;
    this.onShow = onShow;
    this.#front.onPick = (number) => this.#pick(number);
    this.#point.addEventListener("change", () => {
      if (this.#point.reportValidity()) this.#pick(this.#point.valueAsNumber);
    });
    this.#label.addEventListener("input", () => {
      if (runs.current) runs.update(runs.current, { label: this.#label.value || "unnamed" });
    });
    for (const tab of TABS) onClick(`show-${tab}`, () => this.show(tab));
    this.#editor.undo.addEventListener("click", () => this.#step("earlier"));
    this.#editor.redo.addEventListener("click", () => this.#step("later"));
    document.addEventListener("keydown", (event) => {
      const toward = stepAskedBy(event);
      if (!toward || this.tab !== "result" || document.querySelector("dialog[open]")) return;
      event.preventDefault();
      this.#step(toward);
    });
    onClick("keep-point", () => {
      const run = runs.current;
      if (run) runs.choose(runs.add(`Point ${run.point} of ${run.label}`, { toml: run.toml, design: run.design }));
    });
  }

  get isComparing() {
    return this.tab === "compare";
  }

  show(tab = this.tab) {
    const run = this.runs.current;
    this.tab = run ? tab : "result";
    for (const other of TABS) part(`show-${other}`, HTMLElement).ariaPressed = String(other === this.tab);
    this.#editor.undo.disabled = !run?.earlier?.length;
    this.#editor.redo.disabled = !run?.later?.length;
    const visible = {
      welcome: !run,
      toolbar: run,
      result: run && this.tab === "result",
      tolerance: this.tab === "tolerance",
      compare: this.isComparing,
      progress: run?.job,
      "use-spec": run?.toml,
      "point-row": run?.point,
    };
    for (const [id, shows] of Object.entries(visible)) part(id, HTMLElement).hidden = !shows;
    if (document.activeElement !== this.#label) this.#label.value = run?.label ?? "";
    this.#point.max = `${run?.points?.length ?? 1}`;
    this.#point.value = `${run?.point ?? ""}`;
    this.#clearOtherRuns(run);
    this.#codebook.show(run);
    part("results", HTMLElement).ariaBusy = "true";
    this.onShow();
    void this.#update();
  }

  /**
   * @param {Run} run
   * @param {JobStatus} status
   */
  follow(run, status) {
    if (run !== this.runs.current || this.tab !== "result") return;
    part("fraction", HTMLProgressElement).value = status.fraction;
    part("evaluations", HTMLElement).textContent = `${status.evaluations.toLocaleString("en")} evaluations`;
    if (status.front) void this.#front.show(status.front);
    if (status.design) void this.#update();
  }

  /**
   * Takes the charts of any other run out of the page.
   * @param {Run | undefined} run
   */
  #clearOtherRuns(run) {
    const hasDesign = this.#drawn.design === run;
    const hasFront = this.#drawn.front === run;
    const hasFrontSoFar = hasDesign && Boolean(run?.job);
    if (!hasDesign) this.#design.clear();
    if (!hasFront && !hasFrontSoFar) this.#front.clear();
    this.#drawn = { design: run, front: hasFront ? run : undefined };
  }

  async #measure() {
    const run = this.runs.current;
    /** @type {Promise<void>[]} */
    const drawing = [];
    if (this.isComparing) {
      const runs = this.runs.compared.map(essentials);
      if (runs.length > 0) {
        const { report } = await ask("view", { kind: "compare", runs });
        drawing.push(this.#comparison.show(report));
      } else {
        this.#comparison.root.replaceChildren(make("p", {}, "Tick the runs to show side by side."));
      }
    } else if (run && this.tab === "tolerance") {
      drawing.push(this.tolerances.show(run, nameOfShown(run)));
    } else if (run && this.#codebook.showsWholeOf(run)) {
      await this.#codebook.measure(run, () => run === this.runs.current && this.#codebook.showsWholeOf(run));
    } else if (run) {
      if (run.front && this.#drawn.front !== run) {
        const { report } = await ask("view", { kind: "front", runs: [essentials(run)] });
        if (run !== this.runs.current) return;
        this.#drawn.front = run;
        drawing.push(this.#front.show(report));
      }
      if (run.design) {
        const isStillShown = await this.#measureDesign(run, run.design, drawing);
        if (!isStillShown) return;
      }
    }

    // The next request need not wait for the charts further down.
    void Promise.all(drawing).then(() => {
      part("results", HTMLElement).ariaBusy = String(this.#isMoving || Boolean(run?.job));
    });
  }

  /**
   * @param {Run} run
   * @param {string} design
   * @param {Promise<void>[]} drawing
   * @returns {Promise<boolean>} whether the run is still the one shown
   */
  async #measureDesign(run, design, drawing) {
    const isBrief = this.#isMoving || Boolean(run.job);
    const answer = await ask("view", { kind: isBrief ? "brief" : "design", runs: [essentials(run)] }).catch((error) => {
      // A search may pass through a design that radiates nothing.
      if (!run.job || error.status !== BAD_REQUEST) throw error;
    });
    if (!answer || run !== this.runs.current) return false;
    drawing.push(this.#design.show(answer.report));
    if (this.#cuts.card.isConnected) drawing.push(this.#cuts.show(run));

    // A drag may have moved on since the request, and the editor must not jump back.
    if (design === run.design || !run.edited)
      this.#editor.show(new Pulses(design, answer.rules, answer.states), Boolean(run.job));
    return true;
  }

  /**
   * The first change makes a copy, so that no result is lost to a slip of the hand.
   * @param {string} design
   */
  #edit(design) {
    let run = this.runs.current;
    if (!run) return;
    if (!run.edited) {
      // A front's charts and a codebook's slider stay until the hand lets go, or the editor would move.
      run = this.runs.add(`Edit of ${nameOfShown(run)}`, { toml: run.toml, design: run.design, edited: true });
      this.#drawn.design = run;
      this.#label.value = run.label;
    }

    // A whole drag, or a key held down, is one step to undo.
    if (!this.#isMoving || !run.earlier) remember(run);
    run.design = design;
    this.#isMoving = true;
    part("results", HTMLElement).ariaBusy = "true";
    void this.#update();
  }

  /** @param {"earlier" | "later"} toward */
  #step(toward) {
    const run = this.runs.current;
    if (!run || this.#editor.isDragging || !step(run, toward)) return;
    this.#editor.replace(run.design ?? "");
    this.#settle();
  }

  #release() {
    if (this.#isMoving) this.#settle();
  }

  #settle() {
    this.#isMoving = false;
    if (this.runs.current) this.runs.save(this.runs.current);
    this.show();
  }

  /** @param {number} entry */
  #slide(entry) {
    const run = this.runs.current;
    if (!run?.codebook) return;
    const { design, toml } = run.codebook.entries[entry];
    Object.assign(run, { entry, design, toml });
    this.#isMoving = true;
    this.show();
  }

  /** @param {number} number */
  #pick(number) {
    const run = this.runs.current;
    if (!run?.points?.[number - 1]) return;
    this.runs.update(run, { point: number, design: run.points[number - 1] });
    this.show();
    part("point-row", HTMLElement).scrollIntoView({ block: "center", behavior: "smooth" });
  }
}
