interface Axis {
  title: string;
  min: number;
  max: number;
  log: boolean;
  whole: boolean;
  step?: number;
  labels?: string[];
}

/** `data` is x and y for lines; x, low and high for a band; place, from and to for bars; x, y, shade and number for dots; the cells for a map. */
interface Layer<Values = number[]> {
  kind: "curve" | "lobes" | "steps" | "limit" | "band" | "rows" | "columns" | "dots" | "rings" | "map";
  label: string | null;
  ink: number;
  data: Values[];
  /** A bar's width, or a map's number of columns. */
  width?: number;
  notes?: string[];
  scale?: Axis;
}

interface Chart<Values = number[]> {
  name: string;
  title: string;
  polar: boolean;
  x: Axis;
  y: Axis;
  layers: Layer<Values>[];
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
