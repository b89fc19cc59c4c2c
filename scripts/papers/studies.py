"""Runs `chronarray compare` and reads what it writes."""
import csv
import hashlib
import statistics
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterable, Optional, Sequence

REPOSITORY = Path(__file__).resolve().parents[2]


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
        return next(
            (run for run in self.each if run.score is not None and run.score == float(self.summary["best"])), None
        )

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
        options = [
            "--methods",
            ",".join(methods),
            "--seeds",
            str(max(seeds, self.least_seeds)),
            "--evaluations",
            str(evaluations),
        ]
        for name, value in settings.items():
            options += ["--set", f"{name}={value}"]
        folder = self.work / f"{problem}-{hashlib.sha256(repr((options, spec)).encode()).hexdigest()[:8]}"
        print(problem, *options, file=sys.stderr)
        if spec:
            problem = str(self.work / f"{problem}.toml")
            Path(problem).write_text(spec, encoding="utf-8")
        if not (folder / "summary.csv").exists():
            arguments = (
                ["--resume", str(folder)]
                if (folder / "study.json").exists()
                else [problem, *options, "--out", str(folder)]
            )
            subprocess.run([*self.tool, "compare", *arguments], check=True, stdout=subprocess.DEVNULL)
        return read_study(folder)


def example(name: str) -> str:
    return (REPOSITORY / "examples" / f"{name}.toml").read_text(encoding="utf-8")


def read_rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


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
