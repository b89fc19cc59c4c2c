interface FormField {
  key: string;
  label: string;
  kind: string;
  default: string;
  choices: string[] | null;
  is_common: boolean;
}
interface FormTable {
  key: string;
  title: string;
  fields: FormField[];
  starter: object | null;
}
interface Offer {
  name: string;
  description: string;
}

interface Catalogue {
  examples: { name: string; toml: string; is_benchmark: boolean }[];
  form: FormTable[];
  methods: Offer[];
  front_methods: Offer[];
  exports: Offer[];
  codebook_exports: string[];
  most_file_bytes: number;
}

interface SpecEdit {
  action: "set" | "add" | "remove";
  table: string;
  index?: number;
  key?: string;
  text?: string;
}
interface SpecFault {
  message: string;
  key: string | null;
  line: number | null;
}
interface SpecDraft {
  toml: string;
  values: Record<string, Record<string, string>[]> | null;
  fault: SpecFault | null;
}

/** What the browser stores of a result. Later releases must still read it, so add only optional fields. */
interface Run {
  id: string;
  made: number;
  label: string;
  toml: string | null;
  design?: string | null;
  result?: string;
  remarks?: string[];
  note?: string;
  front?: string;
  front_csv?: string;
  /** A front's designs, and the number of the one that is shown. */
  points?: string[];
  point?: number | null;
  /** A codebook, and the entry whose design and spec the run now has. */
  codebook?: KeptCodebook;
  entry?: number;
  /** The search's name on the server, while it runs. */
  job?: string;
  /** Whether it is a copy that drags may change. */
  edited?: boolean;
  /** The designs that undo and redo lead to, each with the nearest last. */
  earlier?: string[];
  later?: string[];
  /** The last tolerance run, and one that is under way on the server. */
  tolerance?: KeptTolerance;
  trials?: { job: string; design: string };
  compared: boolean;
}

interface KeptTolerance {
  /** The design that was built. */
  design: string;
  report: ShownReport;
  record: string;
  trials_csv: string;
  band_csv: string;
  page: string;
}

/** A stored result that came with its designs. */
interface OpenedResult {
  run: Partial<Run>;
  used: string[];
  errors: Record<string, number | null> | null;
  seed: string | null;
}

interface KeptEntry {
  angle_deg: number;
  phi_deg?: number | null;
  holds: boolean;
  design: string;
  toml: string;
}
interface KeptCodebook {
  record: string;
  headline: string;
  tone: string;
  entries: KeptEntry[];
}

interface ShownShare {
  label: string;
  percent: number;
  value: string;
  ink: number;
}
interface PowerSummary {
  gain_heading: string;
  gains: { value: string; label: string }[];
  budget_heading: string;
  budget: ShownShare[];
}

interface SummaryTable {
  headings: string[];
  rows: { cells: string[]; falls_short: boolean }[];
  note: string | null;
}
interface ReportSection {
  heading: string | null;
  note: string | null;
  is_folded: boolean;
  is_wide: boolean;
  tables: SummaryTable[];
  charts: number;
}

interface ShownReport {
  text: {
    title: string;
    headline: string;
    holds: boolean | null;
    tone: "holds" | "warns" | "fails" | "plain";
    warnings: string[];
    remarks: string[];
    note: string | null;
    sections: ReportSection[];
    power: PowerSummary | null;
  };
  plots: PackedCharts;
}

/** What a drag keeps to. */
interface DragRules {
  ticks: number | null;
  wraps: boolean;
  mirrors: boolean;
}

/** How a state of the switches is drawn. */
interface StateInk {
  level_db: number;
  phase_deg: number;
  name: string;
  ink: number;
  legend: string;
}

interface JobStatus {
  fraction: number;
  evaluations: number;
  seen: number;
  design: string | null;
  toml: string | null;
  front: ShownReport | null;
  outcome: Partial<Run> | null;
  failure: string | null;
}
