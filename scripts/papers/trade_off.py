"""Pal, Das and Basak: nine time-modulated designs, six front methods, and two kinds of static array."""
import math
from typing import NamedTuple

from studies import FOR_MARGIN, Lab, Record, changed, example
from tables import FNBW, SBL1, SLL, best_against_printed, figures, margin, number, numbers, table


class Printed(NamedTuple):
    elements: int
    method: str
    sll_db: float
    sbl_db: float
    fnbw_deg: float


DESIGNS = [
    Printed(16, "moead-de", -33.46, -58.88, 13.015),
    Printed(16, "degl", -22.71, -56.79, 15.08),
    Printed(16, "clpso", -22.63, -48.21, 15.08),
    Printed(32, "moead-de", -51.76, -83.65, 9.684),
    Printed(32, "degl", -32.408, -48.85, 9.231),
    Printed(32, "clpso", -37.523, -39.56, 7.561),
    Printed(64, "moead-de", -67.08, -91.12, 5.677),
    Printed(64, "degl", -35.73, -83.82, 7.039),
    Printed(64, "clpso", -56.22, -63.12, 5.415),
]

# Each static example's printed compromises, as SLL and null width, by the number of elements.
STATIC = {
    "static-16": {16: (-14.09, 28.045), 32: (-37.16, 24.42), 64: (-43.21, 13.57)},
    "phase-position-16": {16: (-16.06, 16.286), 32: (-20.43, 9.95), 64: (-21.95, 7.236)},
}
SIZES = (16, 32, 64)
EVALUATIONS = 300_000
THREE_FIGURES = "sll_db,fnbw_deg,sbl_db"

# The first follows the paper's Table 1, and the others are tested against it.
FRONT_METHODS = ["moead-de:repair_anywhere=1", "moead-de", "nsga2", "mode", "spea2", "paes", "nbi"]
AS_IN_LIBRARIES = ["moead-de:own_base=1", "paes:count_mutant=1"]

# With six seeds, the rank-sum test can still decide after Holm's correction for eight comparisons.
SEEDS = 6


def chebyshev_db(elements: int, fnbw_deg: float) -> float:
    """The lowest sidelobes that any weights give at half-wave spacing and this null width."""
    order = elements - 1
    peak = math.cos(math.pi / (2 * order)) / math.cos(math.pi / 2 * math.sin(math.radians(fnbw_deg / 2)))
    return -20 * math.log10(math.cosh(order * math.acosh(peak)))


def spec_of(design: Printed) -> str:
    return (
        f'[array]\nelements = {design.elements}\nmax_drr = 4\n[switching]\nscheme = "aligned"\n'
        f"[carrier]\nfnbw_deg = {design.fnbw_deg}\nsll_db = {design.sll_db}\n"
        f"[[sideband]]\nharmonic = 1\nlevel_db = {design.sbl_db}\n{FOR_MARGIN}"
    )


def auto_margin_db(lab: Lab, design: Printed) -> float:
    return lab.synthesize(f"{design.method}-{design.elements}", spec_of(design))["margin_db"]


def printed_designs(lab: Lab) -> str:
    rows = []
    for design in DESIGNS:
        readings = [
            design,
            design._replace(fnbw_deg=2 * design.fnbw_deg),
            design._replace(elements=2 * design.elements),
        ]
        cells = [
            f"{number(chebyshev_db(one.elements, one.fnbw_deg))}; {margin(auto_margin_db(lab, one))}"
            for one in readings
        ]
        rows.append([str(design.elements), f"`{design.method}`", numbers(design[2:]), *cells])
    return table(["Elements", "Method", "Printed SLL, SBL, FNBW", "As printed", "Twice the width", "2N elements"], rows)


def single_objective(lab: Lab) -> str:
    rows = []
    for design in DESIGNS:
        if design.method == "moead-de":
            continue
        methods = ["clpso", "clpso:as_programmed=1"] if design.method == "clpso" else [design.method]
        name = f"{design.method}-{design.elements}"
        for method, runs in lab.compare(name, methods, SEEDS, EVALUATIONS, spec_of(design), population=150).items():
            verdict = best_against_printed(runs, [SLL, SBL1], [design.sll_db, design.sbl_db])
            ours = figures(runs.best(), [SLL, SBL1, FNBW])
            rows.append([str(design.elements), f"`{method}`", numbers(design[2:]), ours, verdict])
    return table(["Elements", "Method", "Printed SLL, SBL, FNBW", "Our best run", "Reproduces"], rows)


def auto_front(lab: Lab, elements: int) -> Record:
    return lab.front(f"front-{elements}", example(f"front-{elements}"), THREE_FIGURES)


def front_study(lab: Lab, elements: int) -> dict[tuple[str, str], dict[str, str]]:
    name = f"front-{elements}"
    methods = FRONT_METHODS + (AS_IN_LIBRARIES if elements == SIZES[0] else [])
    return lab.compare_fronts(name, methods, SEEDS, EVALUATIONS, example(name), THREE_FIGURES)


def indicator_cell(row: dict[str, str], form: str) -> str:
    mark = {"better": " (better)", "worse": " (worse)"}.get(row["against_first"], "")
    return format(float(row["median"]), form) + mark


def front_methods(lab: Lab) -> str:
    forms = {"hypervolume": ",.0f", "r2": ".3f"}
    columns = [(score, elements) for score in forms for elements in SIZES]
    studies = {elements: front_study(lab, elements) for elements in SIZES}
    rows = []
    for method in FRONT_METHODS + AS_IN_LIBRARIES:
        found = [(studies[elements].get((method, score)), forms[score]) for score, elements in columns]
        rows.append([f"`{method}`", *(indicator_cell(row, form) if row else "" for row, form in found)])
    rows.append(["`auto`", *(format(auto_front(lab, elements)[score], forms[score]) for score, elements in columns)])
    return table(["Method", "Hypervolume, 16", "32", "64", "R2, 16", "32", "64"], rows)


def compromise_of(front: Record) -> dict[str, float]:
    return front["rows"][front["best_compromise"] - 1]


def compromises(lab: Lab) -> str:
    rows = []
    for elements in SIZES:
        front = auto_front(lab, elements)
        point = compromise_of(front)
        levels = numbers([point["sll_db"], point["sbl_db"], point["fnbw_deg"]])
        limit_db = chebyshev_db(elements, point["fnbw_deg"])
        rows.append([str(elements), levels, number(limit_db), f"{front['evaluations']:,}"])
    return table(["Elements", "`auto`'s compromise: SLL, SBL, FNBW", "Lowest possible SLL", "Evaluations"], rows)


def static_front(lab: Lab, name: str, elements: int) -> Record:
    """The example's front, out to the time-modulated one's widest beam, or to the printed width if that is wider."""
    widest_deg = max(36 * 16 // elements, STATIC[name][elements][1])
    spec = changed(example(name), "elements = 16", f"elements = {elements}")
    spec = changed(spec, "fnbw_deg = 36", f"fnbw_deg = {widest_deg}")
    return lab.front(name.replace("16", str(elements)), spec, "sll_db,fnbw_deg")


def static_arrays(lab: Lab) -> str:
    rows = []
    for name, printed in STATIC.items():
        for elements, (sll_db, fnbw_deg) in printed.items():
            front = static_front(lab, name, elements)
            no_wider_db = min(row["sll_db"] for row in front["rows"] if row["fnbw_deg"] <= fnbw_deg)
            points = [numbers([row["sll_db"], row["fnbw_deg"]]) for row in (compromise_of(front), front["rows"][0])]
            rows.append([f"`{name}`", str(elements), numbers([sll_db, fnbw_deg]), number(no_wider_db), *points])
    headings = ["Example", "Elements", "Printed SLL, FNBW", "`auto`'s SLL within that width"]
    return table([*headings, "`auto`'s compromise", "`auto`'s lowest SLL, FNBW"], rows)


def parts(lab: Lab) -> dict[str, str]:
    possible = [one for one in DESIGNS if chebyshev_db(one.elements, one.fnbw_deg) <= one.sll_db]
    deepest = auto_front(lab, 16)["rows"][0]
    return {
        "trade_off_designs": printed_designs(lab),
        "single_objective": single_objective(lab),
        "front_methods": front_methods(lab),
        "compromises": compromises(lab),
        "static_arrays": static_arrays(lab),
        "impossible_count": str(len(DESIGNS) - len(possible)),
        "auto_possible": ", ".join(margin(auto_margin_db(lab, one)) for one in possible),
        "deepest_static": number(static_front(lab, "static-16", 16)["rows"][0]["sll_db"], ".1f"),
        "deepest_switched": number(deepest["sll_db"], ".1f"),
        "deepest_sideband": number(deepest["sbl_db"], ".1f"),
    }
