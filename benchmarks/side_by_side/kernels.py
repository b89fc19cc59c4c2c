"""The numerical cores, timed inside their process."""
import json
import math
import os
from statistics import geometric_mean

from bench import Bench
from running import median, run
from tables import figure, head, row


def cones(bench: Bench) -> None:
    program = bench.scratch / "program.json"
    run([bench.probes(), "write-cones", program])
    ours = median(
        (run([bench.probes(), "solve-cones"]) for _ in range(bench.seeds)), lambda usage: usage.json["seconds"]
    )
    peers = [
        bench.python_peer("cvxopt_cones.py", program, blas_threads=threads) for threads in (1, os.cpu_count() or 1)
    ]
    peer = min(peers, key=lambda usage: usage.json["seconds"])
    head("Solver", "Seconds", "Iterations", "Cost", "Peak MB", "Times CVXOPT")
    for name, usage, key in (
        ("Ours", ours, "seconds"),
        ("Ours, first call", ours, "first_seconds"),
        ("CVXOPT", peer, "seconds"),
    ):
        answer = usage.json
        row(
            name,
            figure(answer[key]),
            answer["iterations"],
            f"{answer['cost']:.4f}",
            f"{usage.megabytes:.0f}",
            f"**{figure(peer.json['seconds'] / answer[key])}**",
        )


def our_nanoseconds(bench: Bench) -> dict[str, dict[int, float]]:
    """Medians, by benchmark and by the number of elements."""
    run([bench.probes(), "--filter", "*", "--exporters", "json", "--artifacts", bench.scratch / "kernels"])
    nanoseconds: dict[str, dict[int, float]] = {}
    for report in (bench.scratch / "kernels" / "results").glob("*.json"):
        for case in json.loads(report.read_text(encoding="utf-8-sig"))["Benchmarks"]:
            elements = int(case["Parameters"].partition("=")[2] or 0)
            nanoseconds.setdefault(case["Method"], {})[elements] = case["Statistics"]["Median"]
    return nanoseconds


def peer_nanoseconds(bench: Bench, *arguments: object) -> float:
    """With the faster of the system's FFTW and conda-forge's."""
    command = [bench.transforms_peer(), *arguments]
    builds: tuple[dict[str, str], ...] = ({}, {"LD_LIBRARY_PATH": str(bench.builds / "conda" / "lib")})
    return min(float(run(command, environment).output) for environment in builds)


def transforms(bench: Bench) -> None:
    nanoseconds = our_nanoseconds(bench)
    peak = 1 / nanoseconds["FlopOfMultiplyAdds"][0]
    print(f"\nOne core peaks at {figure(peak)} GFlop/s.")

    head("Even spacing, elements", "Our FFT, µs", "FFTW, µs", "Times as fast", "Share of the peak")
    ratios = []
    for elements, ours in sorted(nanoseconds["Even"].items()):
        theirs = peer_nanoseconds(bench, elements)
        ratios.append(theirs / ours)
        bits = math.ceil(math.log2(8 * elements))
        share = 5 * bits * 2**bits / ours / peak
        row(f"{elements:,}", figure(ours / 1000), figure(theirs / 1000), f"{ratios[-1]:.2f}", f"{share:.2f}")
    row("Geometric mean", "", "", f"**{geometric_mean(ratios):.2f}**", "")

    head("Uneven positions, elements", "Accuracy", "Our non-uniform FFT, µs", "FINUFFT, µs", "Times as fast")
    ratios = []
    for name, tolerance in (("Quick", "1e-6"), ("Exact", "1e-13")):
        for elements, ours in sorted(nanoseconds[name].items()):
            theirs = peer_nanoseconds(bench, elements, tolerance)
            ratios.append(theirs / ours)
            row(f"{elements:,}", tolerance, figure(ours / 1000), figure(theirs / 1000), f"{ratios[-1]:.2f}")
    row("Geometric mean", "", "", "", f"**{geometric_mean(ratios):.2f}**")
