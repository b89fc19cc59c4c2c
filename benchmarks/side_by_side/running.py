"""Runs a whole process, and takes its time and peak memory."""
import json
import os
import signal
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from typing import Any, Callable, Iterable, Mapping, Sequence

LIMIT_NOT_MET = 3


@dataclass(frozen=True)
class Usage:
    seconds: float
    megabytes: float
    output: str = ""
    finished: bool = True

    @property
    def json(self) -> Any:
        return json.loads(self.output)


def run(
    command: Sequence[object], environment: Mapping[str, str] | None = None, patience_seconds: float | None = None
) -> Usage:
    """Memory is that of the largest process, so a pool of workers counts as one.

    A run that outlasts the patience is not finished.
    """
    words = [str(word) for word in command]
    with tempfile.NamedTemporaryFile("r") as peak:
        # A direct child would inherit this script's own peak, so GNU time stands between.
        began = time.perf_counter()
        child = subprocess.Popen(
            ["/usr/bin/time", "-q", "-f", "%M", "-o", peak.name, *words],
            env={**os.environ, **(environment or {})},
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
        )
        try:
            output, errors = child.communicate(timeout=patience_seconds)
        except subprocess.TimeoutExpired:
            return Usage(time.perf_counter() - began, float("nan"), finished=False)
        finally:
            if child.poll() is None:
                os.killpg(child.pid, signal.SIGKILL)
                child.wait()
        seconds = time.perf_counter() - began
        if child.returncode not in (0, LIMIT_NOT_MET):
            raise SystemExit(f"{' '.join(words)} ended with status {child.returncode}:\n{output}{errors}")
        return Usage(seconds, int(peak.read()) / 1024, output)


def median(usages: Iterable[Usage], key: Callable[[Usage], float] = lambda usage: usage.seconds) -> Usage:
    ranked = sorted(usages, key=key)
    return ranked[statistics.median_high(range(len(ranked)))]


def in_turns(
    repeats: int, jobs: Sequence[Callable[[], Usage]], key: Callable[[Usage], float] = lambda usage: usage.seconds
) -> list[Usage]:
    """Each job's median. They take turns, so that a change in the machine's speed falls on all alike."""
    rounds = [[job() for job in jobs] for _ in range(repeats)]
    return [median(usages, key) for usages in zip(*rounds)]
