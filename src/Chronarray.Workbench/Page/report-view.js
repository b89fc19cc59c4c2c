import { ChartView, unpackCharts } from "./chart.js";
import { make } from "./dom.js";

/** @param {string | null} text */
function noteOf(text) {
  return text ? [make("p", { className: "note" }, text)] : [];
}

/** @param {SummaryTable} table */
function tableOf(table) {
  const rows = table.rows.map((row) =>
    make("tr", { className: row.falls_short ? "short" : "" }, ...row.cells.map((cell) => make("td", {}, cell))),
  );
  return make(
    "div",
    { className: "table" },
    make("table", {}, make("tr", {}, ...table.headings.map((heading) => make("th", {}, heading))), ...rows),
    ...noteOf(table.note),
  );
}

/** Gives a parent these children, and leaves alone those that it has: one that is moved loses the focus and the pointer. @param {Element} parent @param {Element[]} children */
function arrange(parent, children) {
  for (const child of [...parent.children]) if (!children.includes(child)) child.remove();
  children.forEach(
    (child, place) => parent.children[place] === child || parent.insertBefore(child, parent.children[place] ?? null),
  );
}

/** A report in the page. Charts keep their place and their zoom from one report to the next. */
export class ReportView {
  /** @type {Map<string, ChartView>} */
  #charts = new Map();
  /** @type {Map<string, HTMLElement>} */
  #cards = new Map();
  #shown = 0;
  /** @type {ChartView["onPick"]} */
  onPick = null;

  /** @param {HTMLElement} root @param {HTMLElement} [editor] stands beside the chart of the patterns */
  constructor(root, editor) {
    this.root = root;
    this.editor = editor;
    this.verdict = make("div");
  }

  clear() {
    this.#shown++;
    this.#charts.forEach((chart) => chart.dispose());
    this.#charts.clear();
    this.root.replaceChildren();
  }

  /** Resolves when every chart is drawn, or a later report has taken over. @param {ShownReport} report */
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
    const leads =
      this.editor && charts[0]?.name === "pattern"
        ? [this.#cardsOf("lead", [...figures.splice(0, 1), this.editor])]
        : [];
    const sections = text.sections.flatMap((section) =>
      this.#sectionOf(
        section,
        figures.splice(
          0,
          section.charts - (leads.length > 0 && section === text.sections.find((own) => own.charts > 0) ? 1 : 0),
        ),
      ),
    );
    this.verdict.className = `verdict ${text.tone}`;

    // The remarks go below the editor, which must not move under a drag as they come and go.
    const remarks = [
      ...text.warnings.map((warning) => make("p", { className: "warning" }, warning)),
      ...text.remarks.map((remark) => make("p", {}, remark)),
    ];
    this.verdict.replaceChildren(make("strong", {}, text.headline), ...(leads.length > 0 ? [] : remarks));
    arrange(this.root, [
      this.verdict,
      ...leads,
      ...(leads.length > 0 ? remarks : []),
      ...noteOf(text.note),
      ...sections,
    ]);
    for (const [place, chart] of charts.entries()) {
      if (place > 0) await new Promise((resolve) => setTimeout(resolve));
      if (shown !== this.#shown) return;
      views[place].figure.classList.remove("stale");
      await views[place].show(chart);
    }
  }

  /** @param {string} name */
  #viewOf(name) {
    const view = this.#charts.get(name) ?? Object.assign(new ChartView(make("figure")), { onPick: this.onPick });
    if (this.#charts.size > 0 && view !== this.#charts.values().next().value) view.figure.classList.add("stale");
    this.#charts.set(name, view);
    return view;
  }

  /** @param {string} key @param {Element[]} children */
  #cardsOf(key, children, isWide = false) {
    const cards = this.#cards.get(key) ?? make("div");
    this.#cards.set(key, cards);
    cards.className = isWide ? "cards wide" : "cards";
    arrange(cards, children);
    return cards;
  }

  /** @param {ReportSection} section @param {HTMLElement[]} figures */
  #sectionOf(section, figures) {
    if (figures.length + section.tables.length === 0) return [];
    const body = [
      ...noteOf(section.note),
      this.#cardsOf(section.heading ?? "", [...figures, ...section.tables.map(tableOf)], section.is_wide),
    ];
    if (section.heading === null) return body;
    return section.is_folded
      ? [make("details", {}, make("summary", {}, section.heading), ...body)]
      : [make("h2", {}, section.heading), ...body];
  }
}
