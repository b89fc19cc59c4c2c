import { inert, inkColour, scaleColour, styleValue } from "./dom.js";
import { envelope } from "./envelope.js";

const DASHES = ["solid", "dash", "dot"];
const TILE_SHADES = 48;
/** Past this many, tiles are squares, since they are too small to look round. */
const MOST_ROUND_TILES = 1500;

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
  if (layer.kind === "guide") return { mode: "lines", line: { color: "rgba(255,255,255,0.45)", width: 0.7 }, x, y };
  if (layer.kind === "casing") return { mode: "lines", line: { color: "white", width: 3 }, x, y };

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
    { ...edge, y: low },
    { ...edge, y: high, fill: "tonexty", fillcolor: inkColour(layer.ink, opacity) },
  ];
}

/**
 * All bars are one outline, which stays quick at 10,000. An unseen line along their ends answers the pointer.
 * @param {Layer} layer
 */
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
    { mode: "lines", line: { width: 0, color: inkColour(layer.ink) }, ...ends },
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

          // The ends of the scale are near to a light page's colour and a dark one's.
          ...(layer.scale && { line: { width: 0.7, color: styleValue("frame") } }),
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

/**
 * All tiles of a colour are one outline, which stays quick at 40,000. An unseen line through them answers the
 * pointer.
 * @param {Layer} layer
 * @param {Chart} chart
 */
function tileTraces(layer, chart) {
  const {
    data: [x, y, values, numbers],
    width = 1,
    scale,
  } = layer;
  const corners = x.length > MOST_ROUND_TILES ? 4 : 16;
  // Squares touch their neighbours, since thin gaps between them would make false stripes.
  const radius = corners === 4 ? 0.85 * width : width / 2;
  const turns = Array.from({ length: corners }, (_, corner) => (2 * Math.PI * (corner + 0.5)) / corners);
  const colourOf = scaleColour();
  /** @type {Map<string, { x: number[], y: number[] }>} */
  const outlines = new Map();
  const shareOf = (/** @type {number} */ value) =>
    scale ? Math.round((TILE_SHADES * (value - scale.min)) / (scale.max - scale.min)) / TILE_SHADES : 0;
  const ink = inkColour(layer.ink);
  for (let i = 0; i < x.length; i++) {
    const colour = scale ? colourOf(shareOf(values[i])) : ink;
    const outline = outlines.get(colour) ?? { x: [], y: [] };
    outlines.set(colour, outline);
    outline.x.push(...turns.map((turn) => x[i] + radius * Math.cos(turn)), NaN);
    outline.y.push(...turns.map((turn) => y[i] + radius * Math.sin(turn)), NaN);
  }

  const unseen = { hoverinfo: "skip", hovertemplate: null };
  const value = scale ? `<br>${reading("text", scale)}` : "";
  return [
    ...[...outlines].map(([fillcolor, outline]) => ({
      mode: "none",
      ...outline,
      fill: "toself",
      fillcolor,
      ...unseen,
    })),
    {
      mode: "lines",
      line: { width: 0 },
      x,
      y,
      text: values,
      hovertext: numbers.map(String),
      hovertemplate: `element %{hovertext} at ${reading("x", chart.x)}, ${reading("y", chart.y)}${value}`,
    },
    ...(scale
      ? [
          {
            mode: "markers",
            x: [NaN],
            y: [NaN],
            marker: { color: [scale.min], cmin: scale.min, cmax: scale.max, ...colouring(scale) },
            ...unseen,
          },
        ]
      : []),
  ];
}

/** A direction's θ and φ in degrees. @param {number} u @param {number} v */
function anglesOf(u, v) {
  return [Math.asin(Math.min(1, Math.hypot(u, v))), Math.atan2(v, u)].map((angle) => (angle * 180) / Math.PI);
}

/** @param {Layer} layer @param {Chart} chart */
function mapTrace(layer, chart) {
  const {
    data: [cells, [left, right]],
    width: columns = 1,
    scale = chart.y,
  } = layer;
  const z = Array.from({ length: cells.length / columns }, (_, row) => cells.slice(row * columns, (row + 1) * columns));
  const [dx, dy] = [(right - left) / columns, (chart.y.max - chart.y.min) / z.length];
  const [x0, y0] = [left + dx / 2, chart.y.min + dy / 2];
  const pointing =
    layer.kind === "disc"
      ? {
          customdata: z.map((row, up) => row.map((_, across) => anglesOf(x0 + across * dx, y0 + up * dy))),
          hovertemplate: `θ %{customdata[0]:.1f}°, φ %{customdata[1]:.1f}°: ${reading("z", scale)}`,
          hoverongaps: false,
        }
      : { hovertemplate: `${reading("y", chart.y)}, ${reading("x", chart.x)}: ${reading("z", scale)}` };
  return { type: "heatmap", z, x0, dx, y0, dy, zmin: scale.min, zmax: scale.max, ...colouring(scale), ...pointing };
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
    case "tiles":
      return tileTraces(layer, chart);
    case "disc":
    case "map":
      return [mapTrace(layer, chart)];
    default:
      return [lineTrace(layer, chart, zoom, columns)];
  }
}

/**
 * A chart's layers as Plotly's traces. A hidden one is only made clear, since a plot with no trace loses its axes.
 * @param {Chart} chart
 * @param {Zoom} zoom
 * @param {number} columns of pixels
 * @param {(layer: Layer) => boolean} isHidden
 */
export function tracesOf(chart, zoom, columns, isHidden) {
  // The outlines on a map leave the pointer to the cells under them.
  const isOutline = (/** @type {Layer} */ layer) => chart.layers[0].kind === "disc" && layer.kind !== "disc";
  const hovertemplate = `${reading("x", chart.x)}, ${reading("y", chart.y)}`;
  return chart.layers.flatMap((layer) =>
    layerTraces(layer, chart, zoom, columns).map((own) => {
      const trace = {
        name: inert(layer.label ?? ""),
        opacity: isHidden(layer) ? 0 : 1,
        hovertemplate,
        ...own,
        ...((isOutline(layer) || isHidden(layer)) && { hoverinfo: "skip", hovertemplate: null }),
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
