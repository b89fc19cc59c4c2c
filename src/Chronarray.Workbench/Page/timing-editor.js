import { make } from "./dom.js";
import { clamp } from "./pulses.js";

const LEFT = 44,
  RIGHT = 14,
  VIEW_HEIGHT = 278,
  LEAST_ROW = 4.25,
  EDGE = 8;
const HINT = "Drag a pulse or its edge. By keyboard: ↑ ↓ choose, ← → move, with Shift stretch.";

/** @param {string} tag @param {Record<string, string | number>} attributes */
function shape(tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text;
  return element;
}

/** The timing chart in which pulses are dragged. Only the rows in view are drawn, so any array is quick. */
export class TimingEditor {
  #chart = shape("svg", {});
  #scale = shape("svg", { height: 18 });
  #rows = make(
    "div",
    { className: "rows", tabIndex: 0, role: "application", ariaLabel: `Switch timing. ${HINT}` },
    this.#chart,
  );
  #reading = make("output", { className: "note", ariaLive: "polite" });
  /** @type {import("./pulses.js").Pulses | null} */
  #pulses = null;
  /** @type {{ element: number, from: import("./pulses.js").Pulse, grip: import("./pulses.js").Grip, x: number, moved: boolean } | null} */
  #drag = null;
  #chosen = -1;
  #isLocked = false;

  figure = make(
    "figure",
    { className: "timing" },
    make("figcaption", {}, make("span", {}, "Switch timing: element by time (periods)")),
    this.#rows,
    make("div", { className: "scale" }, this.#scale),
    this.#reading,
  );

  /** @param {(csv: string) => void} onChange told at each step @param {() => void} onRelease told when the hand lets go */
  constructor(onChange, onRelease) {
    this.onChange = onChange;
    this.#rows.addEventListener("scroll", () => this.#draw());
    this.#rows.addEventListener("keydown", (event) => this.#press(event));
    this.#rows.addEventListener("keyup", (event) => ["ArrowLeft", "ArrowRight"].includes(event.key) && onRelease());
    this.#rows.addEventListener("pointerdown", (event) => this.#grab(event));
    this.#rows.addEventListener("pointermove", (event) => {
      const drag = this.#drag;
      if (drag && (drag.moved ||= Math.abs(event.clientX - drag.x) >= 2))
        this.#move(drag.element, drag.from, drag.grip, (event.clientX - drag.x) / this.#width);
    });
    this.#rows.addEventListener("lostpointercapture", () => {
      const moved = this.#drag?.moved;
      this.#drag = null;
      if (moved) onRelease();
    });
    new ResizeObserver(() => this.#draw()).observe(this.#rows);
  }

  get #width() {
    return Math.max(50, this.#rows.clientWidth - LEFT - RIGHT);
  }

  get #rowHeight() {
    return Math.max(
      matchMedia("(pointer: coarse)").matches ? 4 * LEAST_ROW : LEAST_ROW,
      VIEW_HEIGHT / (this.#pulses?.count ?? 1),
    );
  }

  /** @param {import("./pulses.js").Pulses} pulses @param {boolean} isLocked while a search moves them */
  show(pulses, isLocked) {
    if (this.#drag) return;
    [this.#pulses, this.#isLocked] = [pulses, isLocked];
    if (this.#chosen >= pulses.count) this.#chosen = -1;
    this.#draw();
  }

  /** @param {PointerEvent} event */
  #grab(event) {
    if (!(event.target instanceof SVGElement) || !this.#pulses || this.#isLocked || event.button !== 0) return;
    const { element, grip } = event.target.dataset;
    if (grip !== "pulse" && grip !== "on" && grip !== "off") return;
    this.#chosen = Number(element);
    this.#drag = { element: this.#chosen, from: this.#pulses.at(this.#chosen), grip, x: event.clientX, moved: false };
    this.#rows.setPointerCapture(event.pointerId);
    this.#rows.focus({ preventScroll: true });
    event.preventDefault();
    this.#draw();
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const pulses = this.#pulses;
    const rows = { ArrowUp: 1, ArrowDown: -1, PageUp: 10, PageDown: -10 }[event.key];
    const steps = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!pulses || this.#isLocked || event.altKey || event.metaKey || !(rows ?? steps)) return;
    event.preventDefault();
    this.#chosen = clamp(this.#chosen + (rows ?? 0), 0, pulses.count - 1);
    const top = (pulses.count - 1 - this.#chosen) * this.#rowHeight;
    this.#rows.scrollTop = clamp(this.#rows.scrollTop, top + this.#rowHeight - VIEW_HEIGHT, top);
    if (steps) this.#move(this.#chosen, pulses.at(this.#chosen), event.shiftKey ? "off" : "pulse", steps * pulses.step);
    this.#draw();
  }

  /** @param {number} element @param {import("./pulses.js").Pulse} from @param {import("./pulses.js").Grip} grip @param {number} shift */
  #move(element, from, grip, shift) {
    if (!this.#pulses?.move(element, from, grip, shift)) return;
    this.onChange(this.#pulses.csv);
    this.#draw();
  }

  #draw() {
    const pulses = this.#pulses;
    if (!pulses) return;
    const [row, width] = [this.#rowHeight, this.#width];
    const times = [0, 0.25, 0.5, 0.75, 1];
    const marks = times.map((time) =>
      shape("line", { x1: LEFT + time * width, x2: LEFT + time * width, y1: 0, y2: "100%" }),
    );
    const labelStep = [1, 2, 5, 10].find((step) => step * row >= 16) ?? 10;
    const first = Math.floor(this.#rows.scrollTop / row);
    for (let place = first; place < Math.min(pulses.count, first + VIEW_HEIGHT / row + 1); place++) {
      const element = pulses.count - 1 - place;
      if ((element + 1) % labelStep === 0)
        marks.push(
          shape(
            "text",
            { x: LEFT - 8, y: Math.max(10, (place + 0.5) * row + 4), "text-anchor": "end" },
            `${element + 1}`,
          ),
        );
      marks.push(...this.#pulseMarks(pulses.at(element), element, place * row, row, width));
    }
    this.#chart.setAttribute("height", `${Math.floor(pulses.count * row)}`);
    this.#chart.replaceChildren(...marks);
    this.#scale.replaceChildren(
      ...times.map((time) => shape("text", { x: LEFT + time * width, y: 14, "text-anchor": "middle" }, `${time}`)),
    );
    const chosen = this.#chosen >= 0 && pulses.at(this.#chosen);
    this.#reading.value = this.#isLocked
      ? "The search is moving these."
      : chosen
        ? `Element ${this.#chosen + 1}: closes at ${chosen.start.toFixed(4)}, for ${chosen.duration.toFixed(4)} of the period.`
        : HINT;
  }

  /** @param {import("./pulses.js").Pulse & { subarray: number }} pulse @param {number} element @param {number} top @param {number} row @param {number} width */
  #pulseMarks({ start, duration, subarray }, element, top, row, width) {
    const end = start + duration;
    const bar = (/** @type {number} */ from, /** @type {number} */ to) =>
      shape("rect", {
        class: "pulse",
        x: LEFT + from * width,
        width: Math.max(0.5, (to - from) * width),
        y: top + 0.12 * row,
        height: 0.76 * row,
        fill: `var(--ink-${(subarray - 1) % 8})`,
        "data-element": element,
        "data-grip": "pulse",
      });
    const edge = (/** @type {string} */ grip, /** @type {number} */ x) =>
      shape("rect", { class: "edge", x, width: EDGE, y: top, height: row, "data-element": element, "data-grip": grip });
    const overruns = end > 1 + 1e-9;
    return [
      bar(start, Math.min(1, end)),
      ...(overruns ? [bar(0, end - 1)] : []),
      edge("on", LEFT + start * width - 0.75 * EDGE),
      edge("off", LEFT + (overruns ? end - 1 : end) * width - 0.25 * EDGE),
      ...(element === this.#chosen
        ? [shape("rect", { class: "chosen", x: LEFT - 2, width: width + 4, y: top, height: row })]
        : []),
    ];
  }
}
