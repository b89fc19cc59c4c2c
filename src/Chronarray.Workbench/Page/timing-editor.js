import { make } from "./dom.js";
import { clamp, Pulses } from "./pulses.js";

/** @import { Grip, Hold, Pulse } from "./pulses.js" */

// Sizes are in CSS pixels. The left margin holds the elements' numbers.
const LEFT = 44;
const RIGHT = 14;
const LEAST_WIDTH = 50;
const SCALE_HEIGHT = 18;
const LABEL_HEIGHT = 16;

/** With a mouse, 64 rows fit the view. A finger needs rows four times as high. */
const LEAST_ROW = 4.25;
const LEAST_TOUCH_ROW = 4 * LEAST_ROW;

/** The width of an edge's grip. Most of it lies outside the pulse, so that a short pulse can still be dragged whole. */
const GRIP_WIDTH = 8;

/** A pointer that moves less is only clicking. */
const LEAST_DRAG = 2;

/** The share of a row that stays empty above its bar, and again below. */
const BAR_MARGIN = 0.12;

const TIME_ROUNDING = 1e-9;
const GRID_TIMES = [0, 0.25, 0.5, 0.75, 1];
const HINT = "Drag a pulse or its edge. Keys: ↑↓ choose, ←→ move, with Shift stretch.";
const SEQUENCE_HINT =
  "Drag a pulse or its edge; Shift moves the row, Alt parts pulses. " +
  "Keys: ↑↓ and Space choose, ←→ move, with Shift stretch.";

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
function shape(tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text;
  return element;
}

/**
 * An element's number beside its row. The top one is held inside the chart.
 * @param {number} number
 * @param {number} middle of the row
 */
function numberLabel(number, middle) {
  const baseline = Math.max(10, middle + 4);
  return shape("text", { x: LEFT - 8, y: baseline, "text-anchor": "end" }, `${number}`);
}

/**
 * @param {number} time
 * @param {number} x
 */
function timeLabel(time, x) {
  return shape("text", { x, y: SCALE_HEIGHT - 4, "text-anchor": "middle" }, `${time}`);
}

/** @param {StateInk[]} states */
function legendOf(states) {
  const inks = new Map(states.toSorted((a, b) => a.ink - b.ink).map((state) => [state.ink, state.legend]));
  return [...inks].map(([ink, legend]) => {
    const swatch = make("i");
    swatch.style.background = `var(--ink-${ink})`;
    return make("span", {}, swatch, legend);
  });
}

/**
 * The parts of the period that a pulse covers: two, if it wraps round.
 * @param {Pulse} pulse
 */
function spansOf({ start, duration }) {
  const end = start + duration;
  if (end <= 1 + TIME_ROUNDING) return [[start, Math.min(1, end)]];
  return [
    [start, 1],
    [0, end - 1],
  ];
}

/** The timing chart in which pulses are dragged. Only the rows in view are drawn, so any array is quick. */
export class TimingEditor {
  #chart = shape("svg", {});
  #scale = shape("svg", { height: SCALE_HEIGHT });
  #rows = make("div", { className: "rows", tabIndex: 0, role: "application" }, this.#chart);
  #reading = make("output", { className: "note", ariaLive: "polite" });
  #legend = make("div", { className: "states" });
  /** @type {Pulses | null} */
  #pulses = null;
  /** @type {{ hold: Hold, x: number, moved: boolean } | null} */
  #drag = null;
  #chosen = -1;
  /**
   * Which of that element's pulses is chosen; null for all of them.
   * @type {number | null}
   */
  #chosenPulse = 0;
  #isLocked = false;

  undo = make("button", { id: "undo-move", type: "button", title: "Undo the last move (Ctrl+Z)" }, "Undo");
  redo = make("button", { id: "redo-move", type: "button", title: "Redo it (Ctrl+Shift+Z or Ctrl+Y)" }, "Redo");
  figure = make(
    "figure",
    { className: "timing" },
    make("figcaption", {}, make("span", {}, "Switch timing, in periods"), this.undo, this.redo),
    this.#legend,
    this.#rows,
    make("div", { className: "scale" }, this.#scale),
    this.#reading,
  );

  /**
   * @param {(csv: string) => void} onChange told at each step
   * @param {() => void} onRelease told when the hand lets go
   */
  constructor(onChange, onRelease) {
    this.onChange = onChange;
    this.#rows.addEventListener("scroll", () => this.#draw());
    this.#rows.addEventListener("keydown", (event) => this.#press(event));
    this.#rows.addEventListener("keyup", (event) => {
      if (event.key === "ArrowLeft" || event.key === "ArrowRight") onRelease();
    });
    this.#rows.addEventListener("pointerdown", (event) => this.#grab(event));
    this.#rows.addEventListener("pointermove", (event) => this.#dragTo(event.clientX));
    this.#rows.addEventListener("lostpointercapture", () => {
      const moved = this.#drag?.moved;
      this.#drag = null;
      if (moved) onRelease();
    });
    new ResizeObserver(() => this.#draw()).observe(this.#rows);
  }

  get isDragging() {
    return this.#drag !== null;
  }

  get #width() {
    return Math.max(LEAST_WIDTH, this.#rows.clientWidth - LEFT - RIGHT);
  }

  get #hint() {
    return (this.#pulses?.perPeriod ?? 1) > 1 ? SEQUENCE_HINT : HINT;
  }

  get #rowHeight() {
    const least = matchMedia("(pointer: coarse)").matches ? LEAST_TOUCH_ROW : LEAST_ROW;
    return Math.max(least, this.#rows.clientHeight / (this.#pulses?.count ?? 1));
  }

  /**
   * @param {Pulses} pulses
   * @param {boolean} isLocked while a search moves them
   */
  show(pulses, isLocked) {
    if (this.#drag) return;
    this.#pulses = pulses;
    this.#isLocked = isLocked;
    if (this.#chosen >= pulses.count) this.#chosen = -1;
    if ((this.#chosenPulse ?? 1) >= pulses.perPeriod) this.#chosenPulse = 0;
    this.#legend.replaceChildren(...legendOf(pulses.states));
    this.#rows.ariaLabel = `Switch timing. ${this.#hint}`;
    this.#draw();
  }

  /**
   * Shows other pulses of the same array at once, so that the next move starts from them.
   * @param {string} csv
   */
  replace(csv) {
    if (this.#pulses) this.show(new Pulses(csv, this.#pulses.rules, this.#pulses.states), this.#isLocked);
  }

  /** @param {PointerEvent} event */
  #grab(event) {
    if (!(event.target instanceof SVGElement) || !this.#pulses || this.#isLocked || event.button !== 0) return;
    const { element, pulse, grip } = event.target.dataset;
    if (grip !== "pulse" && grip !== "on" && grip !== "off") return;
    this.#chosen = Number(element);
    this.#chosenPulse = event.shiftKey && this.#pulses.perPeriod > 1 ? null : Number(pulse);
    this.#drag = { hold: this.#holdChosen(this.#pulses, grip, event.altKey), x: event.clientX, moved: false };
    this.#rows.setPointerCapture(event.pointerId);
    this.#rows.focus({ preventScroll: true });
    event.preventDefault();
    this.#draw();
  }

  /** @param {number} x the pointer's */
  #dragTo(x) {
    const drag = this.#drag;
    if (!drag) return;
    if (Math.abs(x - drag.x) >= LEAST_DRAG) drag.moved = true;
    if (drag.moved) this.#move(drag.hold, (x - drag.x) / this.#width);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const pulses = this.#pulses;
    const rows = { ArrowUp: 1, ArrowDown: -1, PageUp: 10, PageDown: -10 }[event.key];
    const steps = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const choosesPulse = event.key === " " && pulses?.perPeriod !== 1;
    if (!pulses || this.#isLocked || event.altKey || event.metaKey || !(rows ?? steps ?? choosesPulse)) return;
    event.preventDefault();
    if (choosesPulse) {
      const next = (this.#chosenPulse ?? -1) + 1;
      this.#chosenPulse = next < pulses.perPeriod ? next : null;
    }
    this.#chosen = clamp(this.#chosen + (rows ?? 0), 0, pulses.count - 1);
    const top = (pulses.count - 1 - this.#chosen) * this.#rowHeight;
    this.#rows.scrollTop = clamp(this.#rows.scrollTop, top + this.#rowHeight - this.#rows.clientHeight, top);
    if (steps) this.#move(this.#holdChosen(pulses, event.shiftKey ? "off" : "pulse"), steps * pulses.step);
    this.#draw();
  }

  /**
   * @param {Pulses} pulses
   * @param {Grip} grip
   */
  #holdChosen(pulses, grip, parts = false) {
    return pulses.hold(this.#chosen, this.#chosenPulse ?? 0, this.#chosenPulse === null ? "all" : grip, parts);
  }

  /**
   * @param {Hold} hold
   * @param {number} shift
   */
  #move(hold, shift) {
    if (!this.#pulses?.move(hold, shift)) return;
    this.onChange(this.#pulses.csv);
    this.#draw();
  }

  #draw() {
    const pulses = this.#pulses;
    if (!pulses) return;
    const rowHeight = this.#rowHeight;
    const width = this.#width;
    const xOf = (/** @type {number} */ time) => LEFT + time * width;
    const marks = GRID_TIMES.map((time) => shape("line", { x1: xOf(time), x2: xOf(time), y1: 0, y2: "100%" }));

    // Rows count from the top, and elements from the bottom.
    const labelStep = [1, 2, 5, 10].find((step) => step * rowHeight >= LABEL_HEIGHT) ?? 10;
    const firstRow = Math.floor(this.#rows.scrollTop / rowHeight);
    const endRow = Math.min(pulses.count, firstRow + this.#rows.clientHeight / rowHeight + 1);
    for (let row = firstRow; row < endRow; row++) {
      const element = pulses.count - 1 - row;
      if ((element + 1) % labelStep === 0) marks.push(numberLabel(element + 1, (row + 0.5) * rowHeight));
      marks.push(...this.#rowMarks(pulses.of(element), element, row * rowHeight, rowHeight, width));
    }
    this.#chart.setAttribute("height", `${Math.floor(pulses.count * rowHeight)}`);
    this.#chart.replaceChildren(...marks);
    this.#scale.replaceChildren(...GRID_TIMES.map((time) => timeLabel(time, xOf(time))));
    this.#reading.value = this.#describe(pulses);
  }

  /** @param {Pulses} pulses */
  #describe(pulses) {
    if (this.#isLocked) return "The search is moving these.";
    if (this.#chosen < 0) return this.#hint;
    const element = `Element ${this.#chosen + 1}`;
    if (this.#chosenPulse === null) return `${element}: all of its pulses move together.`;
    const { start, duration, state } = pulses.of(this.#chosen)[this.#chosenPulse];
    const begins = state === null ? ": closes" : `, pulse ${this.#chosenPulse + 1} (${state}): begins`;
    return `${element}${begins} at ${start.toFixed(4)}, for ${duration.toFixed(4)} of the period.`;
  }

  /**
   * @param {Pulse[]} pulses
   * @param {number} element
   * @param {number} top
   * @param {number} height
   * @param {number} width
   */
  #rowMarks(pulses, element, top, height, width) {
    const bars = [];
    const edges = [];
    const outlines = [];

    // Where grips lie on each other, those of the shortest pulse are on top, so that it can be pulled open.
    for (const [index, pulse] of [...pulses.entries()].sort(([, a], [, b]) => b.duration - a.duration)) {
      const owner = { "data-element": element, "data-pulse": index };
      const spans = spansOf(pulse).map((span) => span.map((time) => LEFT + time * width));
      for (const [from, to] of spans) {
        const box = {
          x: from,
          width: Math.max(0.5, to - from),
          y: top + BAR_MARGIN * height,
          height: (1 - 2 * BAR_MARGIN) * height,
        };
        bars.push(
          shape("rect", { ...box, ...owner, class: "pulse", fill: `var(--ink-${pulse.ink})`, "data-grip": "pulse" }),
        );
        if (pulses.length > 1 && element === this.#chosen && index === this.#chosenPulse)
          outlines.push(shape("rect", { ...box, class: "chosen held" }));
      }
      const grip = { ...owner, class: "edge", width: GRIP_WIDTH, y: top, height };
      edges.push(shape("rect", { ...grip, x: spans[0][0] - 0.75 * GRIP_WIDTH, "data-grip": "on" }));
      edges.push(shape("rect", { ...grip, x: spans[spans.length - 1][1] - 0.25 * GRIP_WIDTH, "data-grip": "off" }));
    }
    if (element === this.#chosen)
      outlines.push(shape("rect", { class: "chosen", x: LEFT - 2, width: width + 4, y: top, height }));
    return [...bars, ...edges, ...outlines];
  }
}
