import { BalloonView } from "./balloon.js";
import { make } from "./dom.js";
import { layoutOf, wholeRange } from "./layout.js";
import { Legend } from "./legend.js";
import { tracesOf } from "./traces.js";

const CONFIG = { displayModeBar: false, doubleClick: /** @type {const} */ (false), showTips: false };

/** @param {PackedCharts} packed @returns {Chart[]} */
export function unpackCharts(packed) {
  const arrays = packed.arrays.map((values) => values.map((value) => value ?? NaN));
  /** @type {(chart: Chart<number>) => Chart} */
  const unpack = (chart) => ({
    ...chart,
    layers: chart.layers.map((layer) => ({ ...layer, data: layer.data.map((place) => arrays[place]) })),
    alternatives: chart.alternatives.map(unpack),
  });
  return packed.charts.map(unpack);
}

/** @type {WeakMap<Element, ChartView>} */
const viewsByPlot = new WeakMap();
const resizing = new ResizeObserver((entries) => entries.forEach((entry) => viewsByPlot.get(entry.target)?.fit()));
for (const query of ["(prefers-color-scheme: dark)", "print"]) {
  matchMedia(query).addEventListener("change", () =>
    document.querySelectorAll(".plot").forEach((plot) => viewsByPlot.get(plot)?.draw()),
  );
}

/** One chart in a figure, with zoom by pointer, buttons and keys. The zoom outlasts new data. */
export class ChartView {
  #plot = make("div", { className: "plot", tabIndex: 0, role: "img" });
  #title = make("span");
  #choice = make("select", { ariaLabel: "What to show", hidden: true });
  /** The chart and its alternatives. @type {Chart[]} */
  #offered = [];
  /** @type {BalloonView | null} */
  #balloon = null;
  #legend = new Legend(() => void this.draw());
  /** The width and height that the plot was last drawn for. */
  #drawnSize = "";
  #listens = false;
  /** @type {Chart | null} */
  #chart = null;
  /** @type {Zoom | null} */
  #zoom = null;
  /** Told the number of a design whose dot is clicked. @type {((number: number) => void) | null} */
  onPick = null;

  /** @param {HTMLElement} figure */
  constructor(figure) {
    this.figure = figure;
    const button = (/** @type {string} */ text, /** @type {string} */ name, /** @type {string} */ key) =>
      make(
        "button",
        { type: "button", title: name, ariaLabel: name, tabIndex: -1, onclick: () => this.#press(key) },
        text,
      );
    figure.replaceChildren(
      make(
        "figcaption",
        {},
        this.#title,
        this.#choice,
        button("+", "Zoom in (+)", "+"),
        button("−", "Zoom out (−)", "-"),
        button("↺", "Show all (0)", "0"),
      ),
      this.#legend.root,
      this.#plot,
    );
    this.#plot.addEventListener("keydown", (event) => {
      if (!event.ctrlKey && !event.metaKey && !event.altKey && this.#press(event.key)) event.preventDefault();
    });
    this.#choice.addEventListener("change", () => void this.#showChosen());
    viewsByPlot.set(this.#plot, this);
    resizing.observe(this.#plot);
  }

  /** @param {Chart} chart */
  show(chart) {
    const place = Math.max(0, this.#choice.selectedIndex);
    this.#offered = [chart, ...chart.alternatives];
    this.#choice.replaceChildren(...this.#offered.map(({ title }) => make("option", {}, title)));
    this.#choice.selectedIndex = place < this.#offered.length ? place : 0;
    this.#choice.hidden = chart.alternatives.length === 0;
    this.#title.hidden = !this.#choice.hidden;
    this.figure.dataset.chart = chart.name;
    return this.#showChosen();
  }

  #showChosen() {
    const chart = this.#offered[this.#choice.selectedIndex];
    if (chart.x.title !== this.#chart?.x.title) this.#zoom = null;
    this.#chart = chart;
    if (chart.layers[0]?.kind === "balloon" && !this.#balloon) {
      this.#balloon = new BalloonView();
      this.#plot.append(this.#balloon.canvas);
    }

    this.#title.textContent = chart.title;
    this.#plot.ariaLabel = this.#balloon
      ? `${chart.title}. The arrow keys turn it.`
      : `${chart.title}: ${chart.y.title} by ${chart.x.title}. Plus, minus and the arrow keys zoom and move.`;
    this.#plot.style.setProperty("--named-rows", `${chart.y.labels?.length ?? 0}`);
    return this.draw();
  }

  dispose() {
    resizing.unobserve(this.#plot);
    Plotly.purge(this.#plot);
    this.#chart = null;
    this.figure.remove();
  }

  fit() {
    if (this.#size !== this.#drawnSize) void this.draw();
  }

  get #size() {
    return `${this.#plot.clientWidth} by ${this.#plot.clientHeight}`;
  }

  async draw() {
    const chart = this.#chart;
    if (!chart || this.#plot.clientWidth === 0) return;

    // The legend's rows decide the height that is left for the plot.
    this.#legend.show(chart);
    this.#drawnSize = this.#size;
    if (this.#balloon) return this.#balloon.show(chart);
    const zoom = this.#inView(chart);
    const columns = Math.max(100, this.#plot.clientWidth - 72);
    const traces = /** @type {import("plotly.js").Data[]} */ (
      tracesOf(chart, zoom, columns, (layer) => this.#legend.hides(chart, layer))
    );
    const plot = await Plotly.react(
      this.#plot,
      traces,
      /** @type {object} */ (layoutOf(chart, zoom, this.#plot)),
      CONFIG,
    );
    if (this.#listens || !this.#chart) return;
    this.#listens = true;
    plot.on("plotly_relayout", (change) => this.#follow(/** @type {Record<string, number | number[]>} */ (change)));
    plot.on("plotly_doubleclick", () => this.#press("0"));
    plot.on(
      "plotly_click",
      ({ points: [point] }) => typeof point.customdata === "number" && this.onPick?.(point.customdata),
    );
  }

  /** @param {Chart} chart @returns {Zoom} */
  #inView(chart) {
    return this.#zoom ?? { x: wholeRange(chart.x), y: wholeRange(chart.y) };
  }

  /**
   * Takes over a zoom made with the pointer, so that lobes are thinned anew.
   * @param {Record<string, number | number[]>} change
   */
  #follow(change) {
    if (!this.#chart) return;
    const before = this.#inView(this.#chart);
    const range = (/** @type {string} */ axis, /** @type {number[]} */ old) =>
      old.map((end, i) => Number(change[`${axis}.range[${i}]`] ?? [change[`${axis}.range`]].flat()[i] ?? end));
    this.#zoom = { x: range("xaxis", before.x), y: range(this.#chart.polar ? "polar.radialaxis" : "yaxis", before.y) };
    void this.draw();
  }

  /** @param {string} key @returns {boolean} whether it means something */
  #press(key) {
    if (this.#balloon) return this.#balloon.press(key);
    const chart = this.#chart;
    /** Scale and shift across, then up. @type {Record<string, number[]>} */
    const moves = {
      "+": [0.5, 0, 0],
      "=": [0.5, 0, 0],
      "-": [2, 0, 0],
      0: [Infinity, 0, 0],
      ArrowLeft: [1, -0.25, 0],
      ArrowRight: [1, 0.25, 0],
      ArrowUp: [1, 0, 0.25],
      ArrowDown: [1, 0, -0.25],
    };
    if (!chart || !Object.hasOwn(moves, key) || (key.startsWith("Arrow") && !this.#zoom)) return false;
    const [scale, across, up] = moves[key];
    const { x, y } = this.#inView(chart);

    // A pattern is read from its top, and a row of bars from end to end.
    const isPattern = chart.layers.some((layer) => layer.kind === "lobes");
    const isTiming = chart.layers.some((layer) => layer.kind === "rows");
    const zoom = {
      x: moved(x, wholeRange(chart.x), (chart.polar || isTiming) && scale < 1 ? 1 : scale, across),
      y: moved(
        y,
        wholeRange(chart.y),
        isPattern && !chart.polar && scale < 1 ? 1 : scale,
        chart.polar && scale < 1 ? 1 : up,
      ),
    };
    this.#zoom = `${zoom.x},${zoom.y}` === `${wholeRange(chart.x)},${wholeRange(chart.y)}` ? null : zoom;
    void this.draw();
    return true;
  }
}

/**
 * A range scaled about its middle and shifted by a share of itself, within the whole.
 * @param {number[]} range
 * @param {number[]} whole
 * @param {number} scale
 * @param {number} shift
 */
function moved(range, whole, scale, shift) {
  const span = Math.max((range[1] - range[0]) * scale, 1e-6 * (whole[1] - whole[0]));
  if (span >= whole[1] - whole[0]) return whole;
  const from = Math.min(Math.max((range[0] + range[1] - span) / 2 + shift * span, whole[0]), whole[1] - span);
  return [from, from + span];
}
