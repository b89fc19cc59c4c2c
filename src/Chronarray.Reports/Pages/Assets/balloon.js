import { make, scaleColour, styleValue } from "./dom.js";

/** The axes reach this far past the highest level, which has the radius 1. */
const AXIS_REACH = 1.15;
const GUIDE_STEPS = 60;
const SCALE_ROOM_PX = 70;
const DEGREES_PER_PX = 0.5;
const KEY_STEP_DEG = 15;

/** @typedef {{ depth: number, paint: (pen: CanvasRenderingContext2D) => void }} Piece */

/** @param {number} angleDeg */
function cosineAndSine(angleDeg) {
  return [Math.cos((angleDeg * Math.PI) / 180), Math.sin((angleDeg * Math.PI) / 180)];
}

/** A pattern in three dimensions that turns. It is painted from back to front on a plain canvas, so it needs no WebGL. */
export class BalloonView {
  canvas = make("canvas", { className: "balloon" });
  #turnedDeg = 0;
  #raisedDeg = 0;
  #magnification = 1;
  #isDue = false;
  /** @type {Chart | null} */
  #chart = null;

  constructor() {
    let last = [0, 0];
    this.canvas.addEventListener("pointerdown", (event) => {
      this.canvas.setPointerCapture(event.pointerId);
      last = [event.clientX, event.clientY];
    });
    this.canvas.addEventListener("pointermove", (event) => {
      if (!this.canvas.hasPointerCapture(event.pointerId)) return;
      this.#turn((last[0] - event.clientX) * DEGREES_PER_PX, (event.clientY - last[1]) * DEGREES_PER_PX);
      last = [event.clientX, event.clientY];
    });
    this.canvas.addEventListener("dblclick", () => this.press("0"));
  }

  /** @param {Chart} chart */
  show(chart) {
    this.#chart = chart;
    this.#paint(chart);
  }

  /** @param {string} key @returns {boolean} whether it means something */
  press(key) {
    /** Round, up, and the magnification's factor. @type {Record<string, number[]>} */
    const moves = {
      "+": [0, 0, 1.5],
      "=": [0, 0, 1.5],
      "-": [0, 0, 1 / 1.5],
      0: [-this.#turnedDeg, -this.#raisedDeg, 0],
      ArrowLeft: [KEY_STEP_DEG, 0, 1],
      ArrowRight: [-KEY_STEP_DEG, 0, 1],
      ArrowUp: [0, -KEY_STEP_DEG, 1],
      ArrowDown: [0, KEY_STEP_DEG, 1],
    };
    if (!Object.hasOwn(moves, key)) return false;
    const [roundDeg, upDeg, factor] = moves[key];
    this.#magnification = Math.min(Math.max(1, this.#magnification * factor), 8);
    this.#turn(roundDeg, upDeg);
    return true;
  }

  /** @param {number} roundDeg @param {number} upDeg */
  #turn(roundDeg, upDeg) {
    const firstDeg = this.#chart?.layers[0].data[1][1] ?? 0;
    this.#turnedDeg += roundDeg;
    this.#raisedDeg = Math.min(Math.max(-90, firstDeg + this.#raisedDeg + upDeg), 90) - firstDeg;
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => {
      this.#isDue = false;
      if (this.#chart) this.#paint(this.#chart);
    });
  }

  /** @param {Chart} chart */
  #paint(chart) {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const pen = this.canvas.getContext("2d");
    const [layer] = chart.layers;
    if (!pen || !layer.scale) return;
    this.canvas.width = width * devicePixelRatio;
    this.canvas.height = height * devicePixelRatio;
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = "12px system-ui, sans-serif";
    pen.textBaseline = "middle";
    pen.textAlign = "center";
    pen.lineJoin = "round";

    const azimuthDeg = layer.data[1][0] + this.#turnedDeg;
    const elevationDeg = layer.data[1][1] + this.#raisedDeg;
    const project = projection(
      azimuthDeg,
      elevationDeg,
      chart.y.max > 90,
      [width - SCALE_ROOM_PX, height - 20],
      this.#magnification,
    );
    const pieces = [...facetsOf(layer, layer.scale, chart.y.max, project), ...guidesOf(project)];
    for (const piece of pieces.sort((a, b) => a.depth - b.depth)) piece.paint(pen);

    pen.fillStyle = styleValue("text");
    for (const [axis, name] of ["x", "y", "z"].entries()) {
      const [x, y] = project([0, 1, 2].map((other) => (other === axis ? AXIS_REACH + 0.06 : 0)));
      pen.fillText(name, x, y);
    }
    pen.clearRect(width - SCALE_ROOM_PX, 0, SCALE_ROOM_PX, height);
    paintScale(pen, layer.scale, width - SCALE_ROOM_PX + 6, height);
    const shownDeg = Math.round(azimuthDeg - 360 * Math.round(azimuthDeg / 360));
    this.canvas.dataset.eye = `${shownDeg},${Math.round(elevationDeg)}`;
    pen.fillStyle = styleValue("faint");
    pen.textAlign = "left";
    pen.fillText(
      `Seen from azimuth ${shownDeg}°, elevation ${Math.round(elevationDeg)}°`.replaceAll("-", "−"),
      4,
      height - 9,
    );
  }
}

/**
 * From a point to its place on the canvas and its nearness, all in pixels.
 * @param {number} azimuthDeg
 * @param {number} elevationDeg
 * @param {boolean} isWholeSphere
 * @param {number[]} room the width and the height
 * @param {number} magnification
 * @returns {(point: number[]) => number[]}
 */
function projection(azimuthDeg, elevationDeg, isWholeSphere, [width, height], magnification) {
  const [cosA, sinA] = cosineAndSine(azimuthDeg);
  const [cosE, sinE] = cosineAndSine(elevationDeg);
  const reach = AXIS_REACH + 0.12;
  const below = isWholeSphere ? reach : reach * Math.abs(sinE);
  const unit = magnification * Math.min(width / (2 * reach), height / (reach + below));
  const originY = (height + unit * (reach - below)) / 2;
  return ([x, y, z]) => {
    const toward = x * cosA + y * sinA;
    return [
      width / 2 + unit * (y * cosA - x * sinA),
      originY - unit * (z * cosE - toward * sinE),
      unit * (toward * cosE + z * sinE),
    ];
  };
}

/** @param {Layer} layer @param {Axis} scale @param {number} lastThetaDeg @param {(point: number[]) => number[]} project @returns {Piece[]} */
function facetsOf(layer, scale, lastThetaDeg, project) {
  const columns = layer.width ?? 1;
  const radii = layer.data[0].map((level) => Math.max(0, (level - scale.min) / (scale.max - scale.min)));
  const rows = radii.length / columns;
  const corners = radii.map((radius, cell) => {
    const [cosT, sinT] = cosineAndSine((Math.floor(cell / columns) * lastThetaDeg) / (rows - 1));
    const [cosP, sinP] = cosineAndSine(((cell % columns) * 360) / columns);
    return project([radius * sinT * cosP, radius * sinT * sinP, radius * cosT]);
  });
  const colourOf = scaleColour();
  /** @type {Piece[]} */
  const facets = [];
  for (let cell = 0; cell < radii.length - columns; cell++) {
    const next = cell % columns === columns - 1 ? cell + 1 - columns : cell + 1;
    const cells = [cell, next, next + columns, cell + columns];
    const radius = cells.reduce((sum, corner) => sum + radii[corner], 0) / 4;
    if (radius === 0) continue;
    const points = cells.map((corner) => corners[corner]);
    const colour = colourOf(radius, 0.6 + 0.4 * facing(points));
    facets.push({
      depth: points.reduce((sum, point) => sum + point[2], 0) / 4,
      paint(pen) {
        pen.beginPath();
        for (const [x, y] of points) pen.lineTo(x, y);
        pen.closePath();

        // The outline hides the seams between facets.
        pen.fillStyle = pen.strokeStyle = colour;
        pen.fill();
        pen.stroke();
      },
    });
  }
  return facets;
}

/** How squarely a facet faces the eye, from 0 to 1. Its normal is the product of its diagonals. @param {number[][]} points */
function facing([a, b, c, d]) {
  const [p, q] = [c.map((value, i) => value - a[i]), d.map((value, i) => value - b[i])];
  const normal = [p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]];
  return Math.abs(normal[2]) / (Math.hypot(...normal) || 1);
}

/** The axes and the horizon, in pieces short enough for the pattern to hide. @param {(point: number[]) => number[]} project @returns {Piece[]} */
function guidesOf(project) {
  const colour = styleValue("frame");
  /** @type {((share: number) => number[])[]} */
  const paths = [
    (share) => [AXIS_REACH * share, 0, 0],
    (share) => [0, AXIS_REACH * share, 0],
    (share) => [0, 0, AXIS_REACH * share],
    (share) => [...cosineAndSine(360 * share), 0],
  ];
  return paths.flatMap((path) =>
    Array.from({ length: GUIDE_STEPS }, (_, step) => {
      const [from, to] = [step, step + 1].map((end) => project(path(end / GUIDE_STEPS)));
      return {
        depth: (from[2] + to[2]) / 2,
        paint(/** @type {CanvasRenderingContext2D} */ pen) {
          pen.strokeStyle = colour;
          pen.beginPath();
          pen.moveTo(from[0], from[1]);
          pen.lineTo(to[0], to[1]);
          pen.stroke();
        },
      };
    }),
  );
}

/** @param {CanvasRenderingContext2D} pen @param {Axis} scale @param {number} left @param {number} height of the canvas */
function paintScale(pen, scale, left, height) {
  const [top, bottom] = [36, height - 48];
  const colourOf = scaleColour();
  for (let y = top; y < bottom; y++) {
    pen.fillStyle = colourOf((bottom - y) / (bottom - top));
    pen.fillRect(left, y, 12, 1);
  }

  pen.fillStyle = styleValue("text");
  pen.textAlign = "left";
  pen.fillText(scale.title, left, top - 18);
  const span = scale.max - scale.min;
  const step = 10 * Math.ceil(span / 80);
  for (let level = step * Math.ceil(scale.min / step); level <= scale.max; level += step) {
    pen.fillText(`${level}`.replace("-", "−"), left + 16, bottom - ((level - scale.min) / span) * (bottom - top));
  }
}
