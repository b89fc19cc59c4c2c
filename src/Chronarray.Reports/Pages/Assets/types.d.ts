interface Axis {
  title: string;
  min: number;
  max: number;
  log: boolean;
  whole: boolean;
  step?: number;
  labels?: string[];
}

/**
 * `data` is x and y for lines; x, low and high for a band; place, from and to for bars; x, y, shade and number for dots
 * and tiles; the cells and the columns' span for a map or a disc; the levels and the eye's two angles for a balloon.
 */
interface Layer<Values = number[]> {
  kind:
    | "curve"
    | "lobes"
    | "steps"
    | "limit"
    | "band"
    | "rows"
    | "columns"
    | "dots"
    | "rings"
    | "map"
    | "guide"
    | "casing"
    | "disc"
    | "tiles"
    | "balloon";
  label: string | null;
  ink: number;
  data: Values[];
  /** The width of a bar or a tile, or the number of columns of a map or a balloon. */
  width?: number;
  notes?: string[];
  scale?: Axis;
}

interface Chart<Values = number[]> {
  name: string;
  title: string;
  polar: boolean;
  /** Whether both axes have one scale. */
  equal: boolean;
  x: Axis;
  y: Axis;
  layers: Layer<Values>[];
  alternatives: Chart<Values>[];
}

/** Charts as they are sent: each array of numbers stands once, and null is a gap. */
interface PackedCharts {
  charts: Chart<number>[];
  arrays: (number | null)[][];
}

/** The ranges in view. On a logarithmic axis they are exponents. */
interface Zoom {
  x: number[];
  y: number[];
}
