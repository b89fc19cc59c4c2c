import { inert, inkColour, styleValue } from "./dom.js";
import { envelope } from "./envelope.js";

const DASHES = ["solid", "dash", "dot"];

/** A value as hovering shows it, with the unit from its axis's title. @param {string} name @param {Axis} axis */
function reading(name, axis) {
  const unit = /\((°|dBi?|%|periods|wavelengths)/.exec(axis.title)?.[1];
  if (!unit) return `${inert(axis.title.split(" (")[0].toLowerCase())} %{${name}:${axis.whole ? ".0f" : ".6~g"}}`;
  return `%{${name}:${unit.startsWith("dB") ? ".2f" : unit === "%" ? ".4~g" : ".4~f"}}${unit === "°" ? "" : " "}${unit}`;
}

/** @param {Axis} scale */
function colouring(scale) {
  const colours = styleValue("scale").split(" ");
  return {
    colorscale: colours.map((colour, i) => [i / (colours.length - 1), colour]),
    colorbar: { title: { text: inert(scale.title), side: "right" }, thickness: 12, outlinewidth: 0, xpad: 4 },
  };
}

/** @param {Layer} layer @param {Chart} chart @param {Zoom} zoom @param {number} columns */
function lineTrace(layer, chart, zoom, columns) {
  let [x, y] = layer.data;
  if (layer.kind === "lobes") [x, y] = envelope(x, y, zoom.x, columns);

  // A trace without points would have no place in the legend.
  if (x.length === 0) x = y = [NaN];
  const isLimit = layer.kind === "limit";
  const line = {
    color: inkColour(layer.ink, isLimit ? 0.5 : 1),
    width: isLimit ? 3 : 1.5,
    dash: DASHES[Math.floor(Math.max(0, layer.ink) / 8) % DASHES.length],
    shape: layer.kind === "steps" ? "hv" : "linear",
    simplify: false,
  };
  return chart.polar
    ? {
        type: "scatterpolar",
        mode: "lines",
        line,
        theta: x,
        r: y.map((level) => Math.max(level, zoom.y[0])),
        hovertemplate: `%{theta}, ${reading("r", chart.y)}`,
      }
    : { mode: "lines", line, x, y };
}

/** @param {Layer} layer */
function bandTraces(layer) {
  const [x, low, high] = layer.data;
  const edge = {
    mode: "lines",
    line: { width: 0, color: inkColour(layer.ink), simplify: false },
    x,
    ...(layer.label === null && { hoverinfo: "skip", hovertemplate: null }),
  };
  const opacity = layer.label === null ? 0.14 : 0.28;
  return [
    { ...edge, y: low, showlegend: false },
    { ...edge, y: high, fill: "tonexty", fillcolor: inkColour(layer.ink, opacity) },
  ];
}

/** All bars are one outline, which stays quick at 10,000. An unseen line along their ends answers the pointer. @param {Layer} layer */
function barTraces(layer) {
  const [at, from, to] = layer.data;
  const half = (layer.width ?? 1) / 2;
  const across = at.flatMap((place) => [place - half, place - half, place + half, place + half, NaN]);
  const along = at.flatMap((_, i) => [from[i], to[i], to[i], from[i], NaN]);
  const ends =
    layer.kind === "rows"
      ? {
          x: at.flatMap((_, i) => [from[i], (from[i] + to[i]) / 2, to[i], NaN]),
          y: at.flatMap((place) => [place, place, place, NaN]),
          text: at.flatMap((place, i) =>
            Array(4).fill(
              `element ${Math.round(place)}: closed from ${from[i].toFixed(4)} to ${to[i].toFixed(4)} of the period`,
            ),
          ),
          hovertemplate: "%{text}",
        }
      : { x: at, y: to };
  const [x, y] = layer.kind === "rows" ? [along, across] : [across, along];
  return [
    { mode: "none", x, y, fill: "toself", fillcolor: inkColour(layer.ink), hoverinfo: "skip", hovertemplate: null },
    { mode: "lines", line: { width: 0, color: inkColour(layer.ink) }, showlegend: false, ...ends },
  ];
}

/** @param {Layer} layer */
function dotTrace(layer) {
  const [x, y, shade, numbers] = layer.data;
  const marker =
    layer.kind === "rings"
      ? { symbol: "circle-open", size: 13, color: inkColour(layer.ink), line: { width: 2.5 } }
      : {
          size: x.length > 300 ? 5 : 7,
          color: inkColour(layer.ink),
          ...(layer.scale && { color: shade, cmin: layer.scale.min, cmax: layer.scale.max, ...colouring(layer.scale) }),
        };
  return {
    mode: "markers",
    x,
    y,
    marker,
    customdata: numbers,
    ...(layer.notes && { text: layer.notes.map(inert), hovertemplate: "%{text}" }),
  };
}

/** @param {Layer} layer @param {Chart} chart */
function mapTrace(layer, chart) {
  const {
    data: [cells],
    width: columns = 1,
    scale = chart.y,
  } = layer;
  const z = Array.from({ length: cells.length / columns }, (_, row) => cells.slice(row * columns, (row + 1) * columns));
  return {
    type: "heatmap",
    z,
    x0: -90 + 90 / columns,
    dx: 180 / columns,
    y0: chart.y.min + 0.5,
    dy: 1,
    zmin: scale.min,
    zmax: scale.max,
    ...colouring(scale),
    hovertemplate: `${reading("y", chart.y)}, ${reading("x", chart.x)}: ${reading("z", scale)}`,
  };
}

/** @param {Layer} layer @param {Chart} chart @param {Zoom} zoom @param {number} columns @returns {object[]} */
function layerTraces(layer, chart, zoom, columns) {
  switch (layer.kind) {
    case "band":
      return bandTraces(layer);
    case "rows":
    case "columns":
      return barTraces(layer);
    case "dots":
    case "rings":
      return [dotTrace(layer)];
    case "map":
      return [mapTrace(layer, chart)];
    default:
      return [lineTrace(layer, chart, zoom, columns)];
  }
}

/** A chart's layers as Plotly's traces. @param {Chart} chart @param {Zoom} zoom @param {number} columns of pixels */
export function tracesOf(chart, zoom, columns) {
  const hovertemplate = `${reading("x", chart.x)}, ${reading("y", chart.y)}`;
  return chart.layers.flatMap((layer, index) =>
    layerTraces(layer, chart, zoom, columns).map((own) => {
      const trace = {
        name: inert(layer.label ?? ""),
        showlegend: layer.label !== null,
        legendgroup: `${index}`,
        hovertemplate,
        ...own,
      };
      return {
        ...trace,
        hovertemplate:
          trace.hovertemplate &&
          `${trace.hovertemplate}<extra>${layer.label === null ? "" : "%{fullData.name}"}</extra>`,
      };
    }),
  );
}
