import { ask, essentials } from "./api.js";
import { make } from "./dom.js";
import { ReportView } from "./report-view.js";
import { chooseTab, onClick, part } from "./shell.js";

/**
 * A run with the whole of its codebook, as the server takes it.
 * @param {Run} run
 */
export function withCodebook(run) {
  const { record, entries = [] } = run.codebook ?? {};
  return { ...essentials(run), codebook: { record, designs: entries.map((entry) => entry.design) } };
}

/** @param {number} angleDeg */
function degrees(angleDeg) {
  return `${String(angleDeg).replace("-", "−")}°`;
}

/**
 * Where an entry points. Only a panel's has a φ.
 * @param {{ angle_deg: number, phi_deg?: number | null }} entry
 */
function aimOf({ angle_deg: angleDeg, phi_deg: phiDeg }) {
  return typeof phiDeg === "number" ? `θ ${degrees(angleDeg)}, φ ${degrees(phiDeg)}` : degrees(angleDeg);
}

/**
 * What a copy of the entry that a run shows is named after.
 * @param {Run} run
 */
export function entryName({ codebook, entry = 0, label }) {
  return `${aimOf(codebook?.entries[entry] ?? { angle_deg: 0 })} of ${label}`;
}

/** A codebook's verdict, the slider that scans it, and its report. */
export class CodebookPanel {
  #slider = part("entry", HTMLInputElement);
  #report = new ReportView(part("scan-report", HTMLElement));
  /**
   * The run whose report is in the page.
   * @type {Run | undefined}
   */
  #drawn;
  #showsWhole = false;

  /**
   * @param {(entry: number) => void} onSlide told at each step
   * @param {() => void} onSettle told when the hand lets go, or the other view is chosen
   */
  constructor(onSlide, onSettle) {
    const choose = (/** @type {boolean} */ showsWhole) => {
      this.#showsWhole = showsWhole;
      onSettle();
    };
    onClick("show-entry", () => choose(false));
    onClick("show-scan", () => choose(true));
    this.#slider.addEventListener("input", () => {
      this.#showsWhole = false;
      onSlide(this.#slider.valueAsNumber);
    });
    this.#slider.addEventListener("change", onSettle);
  }

  /**
   * Whether a run's whole scan is shown, in place of one entry.
   * @param {Run | undefined} run
   */
  showsWholeOf(run) {
    return this.#showsWhole && run?.codebook !== undefined;
  }

  /** @param {Run | undefined} run */
  show(run) {
    const showsWhole = this.showsWholeOf(run);
    part("scan", HTMLElement).hidden = !run?.codebook;
    part("scan-report", HTMLElement).hidden = !showsWhole;
    part("design", HTMLElement).hidden = showsWhole;
    if (!showsWhole || this.#drawn !== run) {
      this.#report.clear();
      this.#drawn = undefined;
    }
    if (!run?.codebook) return;

    // The whole scan's report begins with the same verdict.
    const { headline, tone, entries } = run.codebook;
    const verdict = part("scan-verdict", HTMLElement);
    verdict.hidden = showsWhole;
    verdict.className = `verdict ${tone}`;
    verdict.replaceChildren(make("strong", {}, headline));
    chooseTab("show-entry", "show-scan", showsWhole);
    this.#showSlider(entries, run.entry ?? 0);
  }

  /**
   * Measures the whole scan, unless its report is in the page.
   * @param {Run} run
   * @param {() => boolean} isStillShown
   */
  async measure(run, isStillShown) {
    if (this.#drawn === run) return;
    const { report } = await ask("view", { kind: "codebook", runs: [withCodebook(run)] });
    if (!isStillShown()) return;
    this.#drawn = run;
    await this.#report.show(report);
  }

  /**
   * @param {KeptEntry[]} entries
   * @param {number} chosen
   */
  #showSlider(entries, chosen) {
    const angle = aimOf(entries[chosen]);
    this.#slider.max = `${entries.length - 1}`;
    this.#slider.valueAsNumber = chosen;
    this.#slider.ariaValueText = `${angle}, entry ${chosen}`;
    part("entry-angle", HTMLElement).replaceChildren(make("strong", {}, angle), ` entry ${chosen}`);
    const marks = entries.map((entry) => make("span", { className: entry.holds ? "" : "short" }));
    part("entry-marks", HTMLElement).replaceChildren(...marks);
  }
}
