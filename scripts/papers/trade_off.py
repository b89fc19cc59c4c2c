"""Pal, Das and Basak: the designs of DEGL and CLPSO."""
import math

from studies import Lab
from tables import FNBW, SBL1, SLL, best_against_printed, figures, number, numbers, table

# Elements, method, then the printed SLL and SBL in dB and null width in degrees.
PRINTED = [
    (16, "degl", -22.71, -56.79, 15.08),
    (16, "clpso", -22.63, -48.21, 15.08),
    (32, "degl", -32.408, -48.85, 9.231),
    (32, "clpso", -37.523, -39.56, 7.561),
    (64, "degl", -35.73, -83.82, 7.039),
    (64, "clpso", -56.22, -63.12, 5.415),
]


def chebyshev_db(elements: int, fnbw_deg: float) -> float:
    """The lowest sidelobes that any weights give at half-wave spacing and this null width."""
    order = elements - 1
    peak = math.cos(math.pi / (2 * order)) / math.cos(math.pi / 2 * math.sin(math.radians(fnbw_deg / 2)))
    return -20 * math.log10(math.cosh(order * math.acosh(peak)))


def designs(lab: Lab) -> str:
    rows = []
    for elements, method, sll_db, sbl_db, fnbw_deg in PRINTED:
        spec = (
            f'[array]\nelements = {elements}\nmax_drr = 4\n[switching]\nscheme = "aligned"\n'
            f"[carrier]\nfnbw_deg = {fnbw_deg}\nsll_db = {sll_db}\n[[sideband]]\nharmonic = 1\nlevel_db = {sbl_db}\n"
        )
        ours = lab.compare(f"{method}-{elements}", [method], 25, 300_000, spec, population=150)[method]
        auto = lab.compare(f"{method}-{elements}", ["auto"], 1, 300_000, spec)["auto"]
        rows.append(
            [
                str(elements),
                f"`{method}`",
                numbers([sll_db, sbl_db, fnbw_deg]),
                number(chebyshev_db(elements, fnbw_deg)),
                figures(ours.best(), [SLL, SBL1, FNBW]),
                figures(auto.best(), [SLL, SBL1, FNBW]),
                best_against_printed(ours, [SLL, SBL1], [sll_db, sbl_db]),
            ]
        )
    return table(
        [
            "Elements",
            "Method",
            "Printed SLL, SBL, FNBW",
            "Lowest possible SLL",
            "Our best run's",
            "`auto`",
            "Reproduces",
        ],
        rows,
    )
