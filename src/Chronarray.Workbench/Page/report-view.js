import { ChartView, unpackCharts } from "./chart.js";
import { make } from "./dom.js";
import { pause } from "./shell.js";
import { powerParts } from "./summary.js";

/** A longer cell is more than a number and its unit, and may wrap where its table would not fit. */
const LONGEST_UNBROKEN_CELL = 13;

/** @param {string | null} text */
function noteOf(text) {
  return text ? [make("p", { className: "note" }, text)] : [];
}

/** @param {string} text */
function cellOf(text) {
  return make("td", { className: text.length > LONGEST_UNBROKEN_CELL ? "long" : "" }, text);
}

/** @param {SummaryTable} table */
function tableOf(table) {
  const rows = table.rows.map((row) =>
    make("tr", { className: row.falls_short ? "short" : "" }, ...row.cells.map(cellOf)),
  );
  const header = make("tr", {}, ...table.headings.map((heading) => make("th", {}, heading)));
  return make("div", { className: "table" }, make("table", {}, header, ...rows), ...noteOf(table.note));
}

/**
 * Gives a parent these children, and leaves alone those that it has: one that is moved loses the focus and the pointer.
 * @param {Element} parent
 * @param {Element[]} children
 */
function arrange(parent, children) {
  for (const child of [...parent.children]) {
    if (!children.includes(child)) child.remove();
  }
  for (const [place, child] of children.entries()) {
    if (parent.children[place] !== child) parent.insertBefore(child, parent.children[place] ?? null);
  }
}

/** A report in the page. Charts keep their place and their zoom from one report to the next. */
export class ReportView {
  /** @type {Map<string, ChartView>} */
  #charts = new Map();
  /** @type {Map<string, HTMLElement>} */
  #cards = new Map();
  /** Counts the reports, so that one which is still being drawn can tell that it is out of date. */
  #shown = 0;
  /** @type {ChartView["onPick"]} */
  onPick = null;

  /**
   * @param {HTMLElement} root
   * @param {HTMLElement} [editor] stands beside the chart of the patterns
   * @param {HTMLElement} [cutChooser] stands before the cuts of a planar array
   */
  constructor(root, editor, cutChooser) {
    this.root = root;
    this.editor = editor;
    this.cutChooser = cutChooser;
    this.summary = make("div", { className: "summary" });
  }

  clear() {
    this.#shown++;
    this.#charts.forEach((chart) => chart.dispose());
    this.#charts.clear();
    this.root.replaceChildren();
  }

  /**
   * Resolves when every chart is drawn, or a later report has taken over.
   * @param {ShownReport} report
   */
  async show({ text, plots }) {
    const shown = ++this.#shown;
    const charts = unpackCharts(plots);
    for (const [name, view] of this.#charts) {
      if (charts.some((chart) => chart.name === name)) continue;
      view.dispose();
      this.#charts.delete(name);
    }
    const views = charts.map((chart) => this.#viewOf(chart.name));
    const figures = views.map((view) => view.figure);
    this.#layOut(text, figures, /^(pattern$|uv-)/.test(charts[0]?.name ?? ""));
    for (const [place, chart] of charts.entries()) {
      if (place > 0) await pause();
      if (shown !== this.#shown) return;
      views[place].figure.classList.remove("stale");
      await views[place].show(chart);
    }
  }

  /**
   * @param {ShownReport["text"]} text
   * @param {HTMLElement[]} figures in the sections' order
   * @param {boolean} beginsWithPatterns
   */
  #layOut(text, figures, beginsWithPatterns) {
    // The chart of the patterns leaves its section, and stands at the top with the editor.
    const lead = this.editor && beginsWithPatterns ? this.#cardsOf("lead", [figures[0], this.editor]) : null;
    const sections = [];
    let next = lead ? 1 : 0;
    let end = 0;
    for (const section of text.sections) {
      end += section.charts;
      sections.push(...this.#sectionOf(section, figures.slice(next, end)));
      next = Math.max(next, end);
    }

    // What explains the headline comes first.
    const warnings = text.warnings.map((warning) => make("p", { className: "warning" }, warning));
    const others = text.remarks.map((remark) => make("p", {}, remark));
    const remarks = text.tone === "fails" ? [...others, ...warnings] : [...warnings, ...others];
    const verdict = make("div", { className: `verdict ${text.tone}` }, make("strong", {}, text.headline));
    this.summary.replaceChildren(verdict, ...powerParts(text.power));
    if (lead) {
      // The remarks go below the editor, which must not move under a drag as they come and go.
      arrange(this.root, [this.summary, lead, ...remarks, ...noteOf(text.note), ...sections]);
    } else {
      verdict.append(...remarks);
      arrange(this.root, [this.summary, ...noteOf(text.note), ...sections]);
    }
  }

  /** @param {string} name */
  #viewOf(name) {
    let view = this.#charts.get(name);
    if (!view) {
      view = new ChartView(make("figure"));
      view.onPick = this.onPick;
      this.#charts.set(name, view);
    }

    // The first chart is drawn at once. The others look stale until their turn comes.
    const [first] = this.#charts.values();
    if (view !== first) view.figure.classList.add("stale");
    return view;
  }

  /**
   * @param {string} key
   * @param {Element[]} children
   */
  #cardsOf(key, children, isWide = false) {
    const cards = this.#cards.get(key) ?? make("div");
    this.#cards.set(key, cards);
    cards.className = isWide ? "cards wide" : "cards";
    arrange(cards, children);
    return cards;
  }

  /**
   * @param {ReportSection} section
   * @param {HTMLElement[]} figures
   */
  #sectionOf(section, figures) {
    if (figures.length + section.tables.length === 0) return [];
    const chooser =
      this.cutChooser && figures.length > 0 && figures[0] === this.#charts.get("cut")?.figure ? [this.cutChooser] : [];
    const body = [
      ...noteOf(section.note),
      this.#cardsOf(section.heading ?? "", [...chooser, ...figures, ...section.tables.map(tableOf)], section.is_wide),
    ];
    if (section.heading === null) return body;
    return section.is_folded
      ? [make("details", {}, make("summary", {}, section.heading), ...body)]
      : [make("h2", {}, section.heading), ...body];
  }
}
