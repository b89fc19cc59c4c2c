"""The numerical cores, timed inside their process."""
import json
import math
import os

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


def transforms(bench: Bench) -> None:
    run([bench.probes(), "--filter", "*", "--exporters", "json", "--artifacts", bench.scratch / "kernels"])
    nanoseconds: dict[str, dict[int, float]] = {}
    for report in (bench.scratch / "kernels" / "results").glob("*.json"):
        for case in json.loads(report.read_text(encoding="utf-8-sig"))["Benchmarks"]:
            nanoseconds.setdefault(case["Method"], {})[int(case["Parameters"].partition("=")[2] or 0)] = case[
                "Statistics"
            ]["Min"]
    peak = 1 / nanoseconds["FlopOfMultiplyAdds"][0]
    print(f"\nOne core peaks at {figure(peak)} GFlop/s.")
    head("Even spacing, elements", "Our FFT, µs", "FftFlat, µs", "GFlop/s", "Share of the peak")
    for elements, ours in sorted(nanoseconds["Ours"].items()):
        bits = math.ceil(math.log2(8 * elements))
        rate = 5 * bits * 2**bits / ours
        row(
            f"{elements:,}",
            figure(ours / 1000),
            figure(nanoseconds["Peer"][elements] / 1000),
            figure(rate),
            f"**{rate / peak:.2f}**",
        )
    head("Uneven positions, elements", "Non-uniform FFT, µs", "Blocked SIMD sum, µs")
    for elements, ours in sorted(nanoseconds["NonUniformFft"].items()):
        row(f"{elements:,}", figure(ours / 1000), figure(nanoseconds["BlockedSum"][elements] / 1000))
