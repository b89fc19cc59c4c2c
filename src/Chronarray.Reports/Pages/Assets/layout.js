import { inert, styleValue } from "./dom.js";

/** All that an axis spans, as Plotly counts it. @param {Axis} axis */
export function wholeRange(axis) {
  return axis.log ? [Math.log10(axis.min), Math.log10(axis.max)] : [axis.min, axis.max];
}

/** @param {Axis} axis @param {number[]} range */
function axisLayout(axis, range) {
  const span = range[1] - range[0];
  const step =
    axis.step !== undefined && span > 0.7 * (axis.max - axis.min)
      ? axis.step
      : axis.whole && span < 9
        ? 1
        : axis.log && span > 1.5 && span < 9
          ? 1
          : undefined;
  return {
    title: { text: axis.labels ? "" : inert(axis.title), standoff: 6, font: { size: 13 } },
    type: axis.log ? "log" : "linear",
    range: [...range],
    autorange: false,
    exponentformat: axis.log ? "power" : "none",
    gridcolor: styleValue("rule"),
    linecolor: styleValue("frame"),
    showline: true,
    mirror: true,
    zeroline: false,

    // Long tick labels push the title aside.
    automargin: true,
    ...(step !== undefined && { tick0: 0, dtick: step }),
    ...(axis.labels && { tickvals: axis.labels.map((_, place) => place), ticktext: axis.labels.map(inert) }),
  };
}

/** @param {Chart} chart */
function isWholeTurn(chart) {
  return chart.x.max - chart.x.min > 180;
}

/** A whole disc has no straight edge to bear its title. @param {Chart} chart */
function polarFootnote(chart) {
  const text = `${chart.y.title} by azimuth`;
  return {
    text: inert(text),
    showarrow: false,
    xref: "paper",
    yref: "paper",
    x: 0.5,
    y: 0,
    yanchor: "top",
    yshift: -22,
  };
}

/** @param {Chart} chart @param {Zoom} zoom */
function polarLayout(chart, zoom) {
  const lines = { gridcolor: styleValue("rule"), linecolor: styleValue("frame") };
  const isRound = isWholeTurn(chart);
  const anglesDeg = Array.from(
    { length: isRound ? 12 : 7 },
    (_, step) => (isRound ? chart.x.min : -90) + 30 * step,
  ).map((angle) => 30 * Math.ceil(angle / 30));
  return {
    sector: [0, isRound ? 360 : 180],
    bgcolor: "rgba(0,0,0,0)",
    angularaxis: {
      ...lines,
      rotation: isRound ? 0 : 90,
      direction: isRound ? "counterclockwise" : "clockwise",
      tickvals: isRound ? anglesDeg.map((angle) => (angle + 720) % 360) : anglesDeg,
      ticktext: anglesDeg.map((angle) => `${angle}°`.replace("-", "−")),
    },
    radialaxis: {
      ...lines,
      range: [...zoom.y],
      angle: 0,
      tickangle: 0,
      nticks: 6,
      title: { text: isRound ? "" : inert(chart.y.title), font: { size: 12 } },
      ...(isRound && { angle: 75, tickangle: 75, nticks: 5, showline: false, ticks: "" }),
    },
  };
}

/**
 * Plotly's layout of a chart, in the page's colours.
 * @param {Chart} chart
 * @param {Zoom} zoom
 * @param {HTMLElement} plot
 */
export function layoutOf(chart, zoom, plot) {
  return {
    width: plot.clientWidth,
    height: plot.clientHeight,
    margin: chart.polar ? { l: 40, r: 40, t: 26, b: 42 } : { l: 58, r: 14, t: 8, b: 42 },
    font: { family: "system-ui, sans-serif", size: 12, color: styleValue("text") },
    paper_bgcolor: "rgba(0,0,0,0)",
    plot_bgcolor: "rgba(0,0,0,0)",
    showlegend: false,
    hovermode: "closest",
    hoverlabel: { bgcolor: styleValue("panel"), font: { color: styleValue("text") } },

    // On a touch screen a drag must scroll the page, so the buttons zoom.
    dragmode: matchMedia("(pointer: coarse)").matches ? false : "zoom",
    ...(chart.polar
      ? { polar: polarLayout(chart, zoom), annotations: isWholeTurn(chart) ? [polarFootnote(chart)] : [] }
      : {
          xaxis: { ...axisLayout(chart.x, zoom.x), ...(chart.equal && { constrain: "domain", showgrid: false }) },
          yaxis: {
            ...axisLayout(chart.y, zoom.y),
            ...(chart.equal && { constrain: "domain", showgrid: false, scaleanchor: "x" }),
          },
        }),
  };
}
