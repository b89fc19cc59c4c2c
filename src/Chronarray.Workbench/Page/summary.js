import { make } from "./dom.js";

/** @param {ShownShare} share */
function inkOf(share, width = "") {
  const ink = make("i");
  Object.assign(ink.style, { background: `var(--ink-${share.ink})`, width });
  return ink;
}

/**
 * The gains and the power budget, to stand beside a verdict as they do in a report's file.
 * @param {PowerSummary | null} power
 */
export function powerParts(power) {
  if (!power) return [];
  const gains = power.gains.map(({ value, label }) =>
    make("div", {}, make("strong", {}, value), " ", make("span", {}, label)),
  );
  const bar = power.budget.map((share) => inkOf(share, `${share.percent}%`));
  const shares = power.budget.map((share) =>
    make("li", {}, inkOf(share), `${share.label} `, make("span", {}, share.value)),
  );
  return [
    make("div", { className: "gains" }, make("h3", {}, power.gain_heading), ...gains),
    make(
      "div",
      { className: "budget" },
      make("h3", {}, power.budget_heading),
      make("div", { className: "bar" }, ...bar),
      make("ul", {}, ...shares),
    ),
  ];
}
