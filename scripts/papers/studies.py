"""Runs `chronarray` and reads what it writes. A result that is already in the work folder is used again."""
import csv
import hashlib
import json
import statistics
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Iterable, Optional, Sequence

REPOSITORY = Path(__file__).resolve().parents[2]
FOR_MARGIN = '[goal]\nmaximize = "margin_db"\n'

# The exit statuses of a command that gave its result. With the second, a limit does not hold.
DONE = (0, 3)

Record = dict[str, Any]


@dataclass
class Run:
    score: Optional[float]
    evaluations_to_target: Optional[int]
    figures: dict[str, float] = field(default_factory=dict)


@dataclass
class Runs:
    """One method's runs on one problem."""

    each: list[Run]
    summary: dict[str, str]

    def best(self) -> Optional[Run]:
        best = self.statistic("best")
        return next((run for run in self.each if run.score is not None and run.score == best), None)

    def median(self, figure: str) -> float:
        return statistics.median(run.figures[figure] for run in self.each)

    def statistic(self, column: str) -> Optional[float]:
        return float(self.summary[column]) if self.summary[column] else None


@dataclass
class Lab:
    tool: Sequence[str]
    work: Path
    least_seeds: int

    def compare(
        self, problem: str, methods: Iterable[str], seeds: int, evaluations: int, spec: str = "", **settings: int
    ) -> dict[str, Runs]:
        """Each method's runs, by its label. The problem is a test function unless a spec's text is given."""
        return read_study(self._study(problem, methods, seeds, evaluations, spec, set_options(settings)))

    def compare_fronts(
        self, name: str, methods: Iterable[str], seeds: int, evaluations: int, spec: str, over: str
    ) -> dict[tuple[str, str], dict[str, str]]:
        """The summary's rows, by method and score."""
        folder = self._study(name, methods, seeds, evaluations, spec, ["--over", over])
        return {(row["method"], row["score"]): row for row in read_rows(folder / "summary.csv")}

    def synthesize(self, name: str, spec: str, method: str = "auto", **settings: float) -> Record:
        """What result.json holds."""
        return self._record("synthesize", name, spec, ["--method", method, *set_options(settings)], "result.json")

    def front(self, name: str, spec: str, over: str) -> Record:
        """What front.json holds, with front.csv's rows as its `rows`."""
        options = ["--over", over]
        record = self._record("front", name, spec, options, "front.json")
        rows = read_rows(self._path(name, options, spec) / "front.csv")
        return record | {"rows": [{figure: float(value) for figure, value in row.items()} for row in rows]}

    def analyze(self, design: str, spec: str) -> Record:
        """The figures of a design file's text."""
        path = self._path("design", [design], spec).with_suffix(".csv")
        figures = path.with_suffix(".json")
        if not figures.exists():
            path.write_text(design, encoding="utf-8")
            output = self._run("analyze", str(path), "--spec", self._spec_file("analysed", spec), "--json")
            figures.write_text(output, encoding="utf-8")
        return json.loads(figures.read_text(encoding="utf-8"))

    def _study(
        self, problem: str, methods: Iterable[str], seeds: int, evaluations: int, spec: str, more: list[str]
    ) -> Path:
        seeds = max(seeds, self.least_seeds)
        options = ["--methods", ",".join(methods), "--seeds", str(seeds), "--evaluations", str(evaluations), *more]
        folder = self._path(problem, options, spec)
        if (folder / "summary.csv").exists():
            return folder

        print("compare", problem, *options, file=sys.stderr)
        if (folder / "study.json").exists():
            self._run("compare", "--resume", str(folder))
        else:
            self._run("compare", self._spec_file(problem, spec) if spec else problem, *options, "--out", str(folder))
        return folder

    def _record(self, command: str, name: str, spec: str, options: list[str], file_name: str) -> Record:
        folder = self._path(name, options, spec)
        if not (folder / file_name).exists():
            print(command, name, *options, file=sys.stderr)
            self._run(command, self._spec_file(name, spec), *options, "--out", str(folder))
        return json.loads((folder / file_name).read_text(encoding="utf-8"))

    def _path(self, name: str, options: list[str], spec: str) -> Path:
        return self.work / f"{name}-{hashlib.sha256(repr((options, spec)).encode()).hexdigest()[:8]}"

    def _spec_file(self, name: str, spec: str) -> str:
        path = self.work / f"{name}.toml"
        path.write_text(spec, encoding="utf-8")
        return str(path)

    def _run(self, *arguments: str) -> str:
        ended = subprocess.run([*self.tool, *arguments], capture_output=True, encoding="utf-8", check=False)
        if ended.returncode not in DONE:
            sys.exit(f"chronarray {' '.join(arguments)} ended with status {ended.returncode}:\n{ended.stderr}")
        return ended.stdout


def set_options(settings: dict[str, Any]) -> list[str]:
    return [word for name, value in settings.items() for word in ("--set", f"{name}={value}")]


def example(name: str) -> str:
    return (REPOSITORY / "examples" / f"{name}.toml").read_text(encoding="utf-8")


def changed(spec: str, old: str, new: str) -> str:
    """The spec with one piece of its text replaced."""
    if spec.count(old) != 1:
        sys.exit(f"An example should hold '{old}' once, but holds it {spec.count(old)} times.")
    return spec.replace(old, new)


def limit_db(record: Record, prefix: str) -> float:
    """The level reached under the limit whose name begins so."""
    return next(limit["value_db"] for limit in record["limits"] if limit["name"].startswith(prefix))


def read_rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(line for line in file if not line.startswith("#")))


def read_study(folder: Path) -> dict[str, Runs]:
    runs = {}
    for row in read_rows(folder / "runs.csv"):
        to_target = int(row["evaluations_to_target"]) if row["evaluations_to_target"] else None
        runs[row["method"], row["seed"]] = Run(float(row["value"]) if row["value"] else None, to_target)
    for row in read_rows(folder / "figures.csv"):
        runs[row["method"], row["seed"]].figures[row["figure"]] = float(row["value"])
    return {
        row["method"]: Runs([run for (method, _), run in runs.items() if method == row["method"]], row)
        for row in read_rows(folder / "summary.csv")
    }
