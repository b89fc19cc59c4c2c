import { inkColour, make } from "./dom.js";

/** The lengths of dashes and gaps, as Plotly draws a curve's: solid, then dashed, then dotted as the inks repeat. */
const SWATCH_DASHES = ["none", "7 3", "2 3"];

/** A small sample of how a layer is drawn. @param {Layer} layer */
function swatchOf({ kind, ink }) {
  const colour = inkColour(ink);
  const line = { x1: 0, x2: 24, y1: 7, y2: 7, stroke: colour };
  const block = { x: 5, y: 1, width: 14, height: 12, fill: colour };
  /** @type {Record<string, [string, Record<string, string | number>]>} */
  const marks = {
    limit: ["line", { ...line, "stroke-width": 4, opacity: 0.5 }],
    band: ["rect", { ...block, opacity: 0.28 }],
    rows: ["rect", block],
    columns: ["rect", block],
    tiles: ["circle", { cx: 12, cy: 7, r: 6, fill: colour }],
    dots: ["circle", { cx: 12, cy: 7, r: 3.5, fill: colour }],
    rings: ["circle", { cx: 12, cy: 7, r: 5.5, fill: "none", stroke: colour, "stroke-width": 2 }],
  };
  const dashes = SWATCH_DASHES[Math.floor(Math.max(0, ink) / 8) % SWATCH_DASHES.length];
  const [tag, attributes] = marks[kind] ?? ["line", { ...line, "stroke-width": 2, "stroke-dasharray": dashes }];

  const swatch = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  const mark = swatch.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
  for (const [name, value] of Object.entries(attributes)) mark.setAttribute(name, String(value));
  return swatch;
}

/**
 * A chart's legend, whose entries hide and show their layers. It is part of the page and not of the plot, so it takes
 * the rows that it needs at any width, and never covers a curve.
 */
export class Legend {
  root = make("div", { className: "legend" });
  /** The labels of the entries that are switched off. @type {Set<string | null>} */
  #off = new Set();

  /** @param {() => void} onToggle */
  constructor(onToggle) {
    this.onToggle = onToggle;
  }

  /** @param {Chart} chart */
  show(chart) {
    const focused = [...this.root.children].findIndex((entry) => entry === document.activeElement);
    const entries = chart.layers.filter((layer) => layer.label !== null).map((layer) => this.#entryOf(layer));
    this.root.replaceChildren(...entries);
    entries[focused]?.focus();
  }

  /** A limit's entry stands for every limit of its colour. @param {Chart} chart @param {Layer} layer */
  hides(chart, layer) {
    const isItsEntry = (/** @type {Layer} */ other) =>
      other === layer || (layer.kind === "limit" && other.kind === "limit" && other.ink === layer.ink);
    return this.#off.size > 0 && chart.layers.some((other) => this.#off.has(other.label) && isItsEntry(other));
  }

  /** @param {Layer} layer */
  #entryOf(layer) {
    const onclick = () => {
      if (!this.#off.delete(layer.label)) this.#off.add(layer.label);
      this.onToggle();
    };
    const ariaPressed = String(!this.#off.has(layer.label));
    const label = layer.label ?? "";
    const title = `Hide or show: ${label}`;
    return make("button", { type: "button", title, ariaPressed, onclick }, swatchOf(layer), make("span", {}, label));
  }
}
