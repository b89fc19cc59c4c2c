import { ask } from "./api.js";
import { Downloads } from "./downloads.js";
import { Files } from "./files.js";
import { ResultPanel } from "./result-panel.js";
import { RunList } from "./run-list.js";
import { SearchPanel } from "./search-panel.js";
import { complain, onClick, tell } from "./shell.js";
import { SpecPanel } from "./spec-panel.js";
import { TolerancePanel } from "./tolerance-panel.js";

async function start() {
  /** @type {Catalogue} */
  const catalogue = await ask("catalogue");
  const spec = new SpecPanel(catalogue);
  const runs = new RunList(() => results.show());
  const tolerances = new TolerancePanel(spec, runs, () => results.show());
  /** @type {ResultPanel} */
  const results = new ResultPanel(runs, tolerances, () => downloads.offer());
  const downloads = new Downloads(catalogue, runs, results);
  new Files(catalogue, spec, runs, results);
  const search = new SearchPanel(catalogue, spec, runs, results);
  onClick("use-spec", () => {
    if (runs.current?.toml) void spec.replace(runs.current.toml);
  });
  onClick("delete", () => {
    const run = runs.current;
    if (!run || !confirm(`Delete “${run.label}”? This can't be undone.`)) return;
    void search.stop(run);
    void tolerances.stop(run);
    runs.remove(run);
  });
  await Promise.all([spec.restore(catalogue.examples[0].toml), runs.restore()]);
  await Promise.all([search.restore(), tolerances.restore()]);
  document.body.dataset.ready = "true";
}

onClick("dismiss", () => tell([]));
start().catch(complain);
