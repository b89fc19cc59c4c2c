import { ask, BAD_REQUEST, coalesced, essentials } from "./api.js";
import { ChartView, unpackCharts } from "./chart.js";
import { make } from "./dom.js";
import { complain } from "./shell.js";

/**
 * @param {string} name
 * @param {number} valueDeg
 * @param {number} mostDeg to either side of 0
 */
function angleInput(name, valueDeg, mostDeg) {
  const range = { min: `${-mostDeg}`, max: `${mostDeg}`, step: "any" };
  return make("input", { type: "number", name, value: `${valueDeg}`, required: true, ...range });
}

/** Any cut of a planar array's patterns. The server draws the one that the user types. */
export class CutChooser {
  #toward = angleInput("toward_deg", 45, 360);
  #theta = angleInput("angle_deg", 0, 90);
  #phi = angleInput("phi_deg", 0, 360);
  #fault = make("p", { className: "fault", hidden: true, role: "alert" });
  #chart = new ChartView(make("figure"));
  #update = coalesced(() => this.#draw().catch(complain));
  /** @type {Run | null} */
  #run = null;

  card = make(
    "div",
    { className: "cut-chooser" },
    this.#chart.figure,
    make(
      "div",
      { className: "fields" },
      make("label", {}, "Toward φ (°)", this.#toward),
      make("label", {}, "Through θ (°)", this.#theta),
      make("label", {}, "and φ (°)", this.#phi),
      this.#fault,
    ),
  );

  constructor() {
    this.card.addEventListener("change", () => void this.#update());
  }

  /** @param {Run} run */
  show(run) {
    this.#run = run;
    return this.#update();
  }

  async #draw() {
    if (!this.#run) return;
    const inputs = [this.#toward, this.#theta, this.#phi];
    const invalid = inputs.find((input) => !input.checkValidity());
    if (invalid) return this.#refuse(`Give an angle from ${invalid.min} to ${invalid.max}.`);

    const cut = Object.fromEntries(inputs.map((input) => [input.name, input.valueAsNumber]));
    const answer = await ask("view", { kind: "cut", runs: [essentials(this.#run)], cut }).catch((error) => {
      if (error.status !== BAD_REQUEST) throw error;
      this.#refuse(error.message);
    });
    if (!answer) return;
    this.#fault.hidden = true;
    this.#chart.figure.classList.remove("stale");
    await this.#chart.show(unpackCharts(answer.report.plots)[0]);
  }

  /** @param {string} reason */
  #refuse(reason) {
    this.#fault.textContent = reason;
    this.#fault.hidden = false;
    this.#chart.figure.classList.add("stale");
  }
}
