"""A function for each of the tool's commands.

A keyword is the command's option of that name, with _ for -. None leaves the tool's default. Options that are not
listed, such as spacing="62.5mm" or force=True, are passed on too. Without `out`, no file is left behind.
"""
from __future__ import annotations

from typing import Mapping, Sequence

from numpy.typing import ArrayLike

from . import _readers
from ._call import Call, Design, Spec, option_text, path_text
from ._results import Codebook, Export, Front, Patterns, Result, Synthesis, Tolerance
from ._spec import plain
from ._tables import FilePath


def synthesize(
    spec: Spec,
    *,
    method: str | None = None,
    settings: Mapping[str, float] | None = None,
    seed: int | None = None,
    threads: int | None = None,
    time_limit: float | None = None,
    evaluations: int | None = None,
    from_design: Design | None = None,
    out: FilePath | None = None,
    tool: FilePath | None = None,
    **options: object,
) -> Synthesis:
    """Finds the design that best meets a spec. `time_limit` is in seconds, and `from_design` is one to go on from."""
    with Call("synthesize", tool, out) as call:
        call.command.append(call.spec_path(spec))
        if from_design is not None:
            call.add_options(**{"from": call.design_path(from_design)})
        call.add_settings(settings)
        call.add_options(method=method, seed=seed, threads=threads, time_limit=time_limit, evaluations=evaluations)
        call.add_options(out=call.out, json=True, **options)
        return call.finish(_readers.read_synthesis)


def analyze(
    design: Design,
    spec: Spec | None = None,
    *,
    report: FilePath | None = None,
    tool: FilePath | None = None,
    **options: object,
) -> Result:
    """Measures a design exactly, and checks it against the spec's limits. `report` is an HTML file to write."""
    with Call("analyze", tool) as call:
        call.add_design(design, spec)
        call.add_options(report=None if report is None else path_text(report, "report"), json=True, **options)
        return call.finish(_readers.read_analysis)


def patterns(
    design: Design,
    spec: Spec | None = None,
    *,
    harmonics: ArrayLike | None = None,
    step_deg: float | None = None,
    tool: FilePath | None = None,
    **options: object,
) -> Patterns:
    """Gives each harmonic's complex field and level by direction, with the spec's elements, switches and clock."""
    with Call("export", tool) as call:
        call.add_design(design, spec)
        call.add_options(to="patterns", harmonics=harmonics, step_deg=step_deg, out=call.out, **options)
        return call.finish(_readers.read_patterns)


def front(
    spec: Spec,
    over: Sequence[str],
    *,
    method: str | None = None,
    settings: Mapping[str, float] | None = None,
    seed: int | None = None,
    threads: int | None = None,
    time_limit: float | None = None,
    evaluations: int | None = None,
    points: int | None = None,
    floor_db: float | None = None,
    out: FilePath | None = None,
    tool: FilePath | None = None,
    **options: object,
) -> Front:
    """Finds the designs that best trade two to four figures, such as ["sll_db", "sbl_db:2"]."""
    with Call("front", tool, out) as call:
        call.command.append(call.spec_path(spec))
        call.add_settings(settings)
        call.add_options(method=method, seed=seed, threads=threads, time_limit=time_limit, evaluations=evaluations)
        call.add_options(over=over, points=points, floor_db=floor_db, out=call.out, json=True, **options)
        return call.finish(_readers.read_front)


def codebook(
    spec: Spec,
    from_deg: float,
    to_deg: float,
    step_deg: float,
    *,
    seed: int | None = None,
    threads: int | None = None,
    time_limit: float | None = None,
    out: FilePath | None = None,
    tool: FilePath | None = None,
    **options: object,
) -> Codebook:
    """Finds a timing for each angle of a scan, on one set of static weights. Both ends of the scan are included."""
    first, last, step = (option_text(plain(angle), "An angle") for angle in (from_deg, to_deg, step_deg))
    with Call("codebook", tool, out) as call:
        call.command.append(call.spec_path(spec))
        call.add_options(angles=f"{first}..{last}:{step}", seed=seed, threads=threads, time_limit=time_limit)
        call.add_options(out=call.out, json=True, **options)
        return call.finish(_readers.read_codebook)


def tolerance(
    design: Design,
    spec: Spec | None = None,
    *,
    amplitude_db: float | None = None,
    phase_deg: float | None = None,
    position: float | None = None,
    position_mm: float | None = None,
    timing: float | None = None,
    timing_ns: float | None = None,
    state_db: float | None = None,
    state_deg: float | None = None,
    failure_percent: float | None = None,
    trials: int | None = None,
    min_yield: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    out: FilePath | None = None,
    tool: FilePath | None = None,
    **options: object,
) -> Tolerance:
    """Builds a design many times with normal errors of these standard deviations, and measures each built array."""
    with Call("tolerance", tool, out) as call:
        call.add_design(design, spec)
        call.add_options(amplitude_db=amplitude_db, phase_deg=phase_deg, position=position, position_mm=position_mm)
        call.add_options(timing=timing, timing_ns=timing_ns, state_db=state_db, state_deg=state_deg)
        call.add_options(failure_percent=failure_percent, trials=trials, min_yield=min_yield)
        call.add_options(seed=seed, threads=threads, out=call.out, json=True, **options)
        return call.finish(_readers.read_tolerance)


def export(
    design: Design | Codebook,
    spec: Spec | None = None,
    *,
    to: str | Sequence[str],
    out: FilePath,
    ticks: int | None = None,
    harmonics: ArrayLike | None = None,
    step_deg: float | None = None,
    tool: FilePath | None = None,
    **options: object,
) -> Export:
    """Writes a design or a codebook to the folder `out`, in formats such as "verilog" or ["c", "schedule"]."""
    with Call("export", tool, path_text(out, "out")) as call:
        if isinstance(design, Codebook):
            call.add_codebook(design)
            call.add_options(spec=None if spec is None else call.spec_path(spec))
        else:
            call.add_design(design, spec)
        call.add_options(to=to, ticks=ticks, harmonics=harmonics, step_deg=step_deg, out=call.out, **options)
        return call.finish(_readers.read_export)
