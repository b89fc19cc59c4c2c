/** Without a clock, a key moves a pulse by this share of the period. */
const FREE_STEP = 0.005;

/** Without a clock, times are rounded to six places. */
const FREE_TICKS = 1e6;

/** Pulses this close are touching, since their times may have been rounded in a file. */
const TOUCHING = 1e-5;

/** A time this near a tick is off it only by the arithmetic. */
const NOISE = 1e-12;

const INKS = 8;

/** @typedef {{ start: number, duration: number, ink: number, state: string | null }} Pulse */
/** @typedef {"pulse" | "on" | "off" | "all"} Grip what is moved: a pulse, one of its edges, or all of an element's */

/**
 * An element's timing as a move found it, and which of its edges move.
 * @typedef {object} Hold
 * @property {number} element
 * @property {number[]} order the pulses' places in the file, in the order of time
 * @property {number[]} edges each one's start and end in that order, rising over one period
 * @property {Set<number>} moving places among the edges
 * @property {number} lead the edge that is brought onto a tick
 */

/** A design's pulses, which can be moved. Every other cell keeps its exact text. */
export class Pulses {
  /** @type {string[][]} */
  #rows;
  /** @type {string[]} */
  #titles;
  /** Where each pulse's cells are in a row. Those of a plain pulse's state are missing. */
  #columns;

  /**
   * @param {string} csv as the server writes it
   * @param {DragRules} rules
   * @param {StateInk[]} states empty for plain pulses
   */
  constructor(csv, rules, states) {
    const lines = csv.trim().split("\n");
    [this.#titles, ...this.#rows] = lines.map((line) => line.split(","));
    const suffixes = this.#titles
      .filter((title) => title.startsWith("start"))
      .map((title) => title.slice("start".length));
    this.#columns = suffixes.map((suffix) => ({
      start: this.#titles.indexOf(`start${suffix}`),
      duration: this.#titles.indexOf(`duration${suffix}`),
      levelDb: this.#titles.indexOf(`state_db${suffix}`),
      phaseDeg: this.#titles.indexOf(`state_deg${suffix}`),
    }));
    this.rules = rules;
    this.states = states;
  }

  get count() {
    return this.#rows.length;
  }

  get perPeriod() {
    return this.#columns.length;
  }

  get step() {
    return this.rules.ticks ? 1 / this.rules.ticks : FREE_STEP;
  }

  get csv() {
    return [this.#titles, ...this.#rows].map((row) => `${row.join(",")}\n`).join("");
  }

  /**
   * An element's pulses in the file's order, coloured by state, or without states by subarray.
   * @param {number} element from 0
   * @returns {Pulse[]}
   */
  of(element) {
    const row = this.#rows[element].map(Number);
    const subarrayInk = (row[this.#titles.indexOf("subarray")] - 1) % INKS;
    return this.#columns.map(({ start, duration, levelDb, phaseDeg }) => {
      const state = this.states.find((known) => known.level_db === row[levelDb] && known.phase_deg === row[phaseDeg]);
      return {
        start: wrapped(row[start]),
        duration: row[duration],
        ink: state?.ink ?? subarrayInk,
        state: state?.name ?? null,
      };
    });
  }

  /**
   * Takes hold of a pulse. An edge that touches the next pulse takes that one's edge along.
   * @param {number} element
   * @param {number} pulse
   * @param {Grip} grip
   * @param {boolean} parts whether touching pulses may part
   * @returns {Hold}
   */
  hold(element, pulse, grip, parts = false) {
    const { order, edges } = timelineOf(this.of(element));
    const on = 2 * order.indexOf(pulse);
    const held = { on: [on], off: [on + 1], pulse: [on, on + 1], all: [...edges.keys()] }[grip];
    const moving = new Set(held);
    for (const edge of parts || order.length === 1 ? [] : held) {
      const isEnd = edge % 2 === 1;
      const across = (edge + (isEnd ? 1 : edges.length - 1)) % edges.length;
      if (spanAfter(edges, isEnd ? edge : across) < TOUCHING) moving.add(across);
    }
    return { element, order, edges, moving, lead: held[0] };
  }

  /**
   * @param {Hold} hold
   * @param {number} wanted the shift since the hold began, in periods
   * @returns {boolean} whether anything changed
   */
  move(hold, wanted) {
    const { element, order, edges, moving, lead } = hold;
    const [least, most] = roomOf(hold, this.rules.wraps);
    const shift = clamp(this.#snapped(edges[lead] + wanted) - edges[lead], least, most);
    const moved = edges.map((time, edge) => (moving.has(edge) ? time + shift : time));

    const row = this.#rows[element];
    const before = row.join();
    for (const [place, pulse] of order.entries()) {
      const [on, off] = [2 * place, 2 * place + 1];
      const { start, duration } = this.#columns[pulse];
      if (moving.has(on)) row[start] = String(this.#tidied(wrapped(this.#tidied(moved[on]))));
      if (moving.has(on) !== moving.has(off)) row[duration] = String(clamp(this.#tidied(moved[off] - moved[on]), 0, 1));
    }
    if (this.rules.mirrors) this.#mirror(element);
    return row.join() !== before;
  }

  /** @param {number} element */
  #mirror(element) {
    const mirror = this.#rows[this.count - 1 - element];
    for (const column of this.#columns.flatMap(({ start, duration }) => [start, duration]))
      mirror[column] = this.#rows[element][column];
  }

  /** @param {number} time */
  #snapped(time) {
    const ticks = this.rules.ticks ?? FREE_TICKS;
    return Math.round(time * ticks) / ticks;
  }

  /** @param {number} time */
  #tidied(time) {
    const snapped = this.#snapped(time);
    return Math.abs(snapped - time) < NOISE ? snapped : time;
  }
}

/**
 * The pulses in the order of time. The file's order is kept if it is one, since that alone places a pulse of no length.
 * @param {Pulse[]} pulses
 */
function timelineOf(pulses) {
  const order = [...pulses.keys()];
  const edges = edgesOf(pulses);
  if (spanAfter(edges, edges.length - 1) > -TOUCHING) return { order, edges };

  order.sort((a, b) => pulses[a].start - pulses[b].start || pulses[a].duration - pulses[b].duration);
  return { order, edges: edgesOf(order.map((pulse) => pulses[pulse])) };
}

/**
 * Each pulse's start and end, with whole periods added so that they rise.
 * @param {Pulse[]} pulses
 */
function edgesOf(pulses) {
  let end = pulses[0].start;
  return pulses.flatMap(({ start, duration }) => {
    const on = start + Math.ceil(end - TOUCHING - start);
    end = on + duration;
    return [on, end];
  });
}

/**
 * The time from an edge to the next, which after the last is the first of the next period.
 * @param {number[]} edges
 * @param {number} edge
 */
function spanAfter(edges, edge) {
  return (edges[edge + 1] ?? edges[0] + 1) - edges[edge];
}

/**
 * The least and the most shift that take no edge past another, or without wrapping out of the period.
 * @param {Hold} hold
 * @param {boolean} wraps
 */
function roomOf({ edges, moving }, wraps) {
  let [earlier, later] = [Infinity, Infinity];
  for (const edge of moving) {
    const previous = (edge + edges.length - 1) % edges.length;
    if (!moving.has(previous)) earlier = Math.min(earlier, spanAfter(edges, previous));
    if (!moving.has((edge + 1) % edges.length)) later = Math.min(later, spanAfter(edges, edge));
    if (!wraps) [earlier, later] = [Math.min(earlier, edges[edge]), Math.min(later, 1 - edges[edge])];
  }
  return [-Math.max(0, earlier), Math.max(0, later)];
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
