/** Columns of a design file as the server writes it. */
const START = 3;
const DURATION = 4;
const SUBARRAY = 5;

/** Without a clock, a key moves a pulse by this share of the period. */
const FREE_STEP = 0.005;

/** Without a clock, times are rounded to six places. */
const FREE_TICKS = 1e6;

/** @typedef {{ start: number, duration: number }} Pulse */
/** @typedef {"pulse" | "on" | "off"} Grip what is moved: the whole pulse, or one edge */

/** A design's pulses, which can be moved. Every other cell keeps its exact text. */
export class Pulses {
  /** @type {string[][]} */
  #rows;
  /** @type {string} */
  #header;

  /**
   * @param {string} csv
   * @param {DragRules} rules
   */
  constructor(csv, rules) {
    const [header, ...rows] = csv.trim().split("\n");
    this.#header = header;
    this.#rows = rows.map((row) => row.split(","));
    this.rules = rules;
  }

  get count() {
    return this.#rows.length;
  }

  get step() {
    return this.rules.ticks ? 1 / this.rules.ticks : FREE_STEP;
  }

  get csv() {
    const lines = [this.#header, ...this.#rows.map((row) => row.join(","))];
    return `${lines.join("\n")}\n`;
  }

  /** @param {number} element from 0 */
  at(element) {
    const row = this.#rows[element];
    return { start: wrapped(Number(row[START])), duration: Number(row[DURATION]), subarray: Number(row[SUBARRAY]) };
  }

  /**
   * @param {number} element
   * @param {Pulse} from
   * @param {Grip} grip
   * @param {number} shift in periods
   * @returns {boolean} whether anything changed
   */
  move(element, from, grip, shift) {
    const { ticks, wraps, mirrors } = this.rules;
    const steps = ticks ?? FREE_TICKS;
    const snap = (/** @type {number} */ time) => Math.round(time * steps) / steps;
    const end = from.start + from.duration;
    let { start, duration } = from;
    if (grip === "off") {
      duration = clamp(snap(duration + shift), 0, wraps ? 1 : 1 - start);
    } else if (grip === "on") {
      start = clamp(snap(start + shift), wraps ? end - 1 : 0, end);
      duration = clamp(snap(end - start), 0, 1);
    } else {
      start = wraps ? snap(start + shift) : clamp(snap(start + shift), 0, 1 - duration);
    }
    const before = this.at(element);
    if (before.start === wrapped(start) && before.duration === duration) return false;
    for (const moved of mirrors ? [element, this.count - 1 - element] : [element]) {
      this.#rows[moved][START] = String(wrapped(start));
      this.#rows[moved][DURATION] = String(duration);
    }
    return true;
  }
}

/**
 * A time within the period. Just below 0, the difference rounds to 1, which the remainder makes 0.
 * @param {number} time
 */
function wrapped(time) {
  return (time - Math.floor(time)) % 1;
}

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
export function clamp(value, least, most) {
  return Math.min(Math.max(value, least), most);
}
