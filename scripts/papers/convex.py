"""The two-stage convex method: one steered beam on 1000 elements, and four."""
from studies import Lab, Record, example, limit_db
from tables import AGREEMENT_DB, against_printed, label, margin, margins, number, numbers, table

# The printed sidelobes of the carrier and of the beam, and the highest of harmonics 2 to 15.
PRINTED_DB = {
    "beam-1000-drr2": (-35, -22.3, -32.3),
    "beam-1000-drr5": (-36, -23.1, -34.1),
    "beam-1000-drr10": (-38, -23.5, -35.2),
    "beam-1000-at-20": (-35, -22.3, -32.3),
    "beam-1000-at30": (-35, -22.7, -32.8),
    "beam-1000-at45": (-35, -21.9, -31.6),
}
PRINTED_FOUR_DB = (-19.73, -17.43, -18.02)
PRINTED_U3_DB = -30
OTHER_READINGS: list[dict[str, float]] = [{"u3_db": PRINTED_U3_DB}, {"u1_db": -200}, {"weights_first": 1}]
FOUR_BEAM_RUNS: list[tuple[str, dict[str, float]]] = [
    ("four-beams-convex", {}),
    ("four-beams-1000", {}),
    ("four-beams-1000", {"u3_db": PRINTED_U3_DB}),
    ("four-beams-1000", {"u3_db": PRINTED_U3_DB, "u1_db": -200}),
]


def steps_to_settle(result: Record) -> int:
    """The first step of stage two from which every beam, and the excess over the caps, stays near its last value."""
    curves = [curve["values_db"] for curve in result["stages"] if curve["stage"] == 2]
    far = [step for values in curves for step, value in enumerate(values) if abs(value - values[-1]) > AGREEMENT_DB]
    return max(far, default=-1) + 1


def one_beam_row(lab: Lab, name: str, settings: dict[str, float]) -> list[str]:
    result = lab.synthesize(name, example(name), "convex", **settings)
    ours_db = [limit_db(result, limit) for limit in ("harmonic 0 sll", "harmonic 1 sll", "sideband 2")]
    return [
        f"`{name}`",
        label("convex", settings),
        numbers(PRINTED_DB[name]),
        numbers(ours_db),
        number(limit_db(result, "harmonic 1 level")),
        number(result["drr"]),
        str(steps_to_settle(result)),
        against_printed(ours_db, PRINTED_DB[name]),
        margin(result["margin_db"]),
        margin(lab.synthesize(name, example(name))["margin_db"]),
    ]


def one_beam(lab: Lab) -> str:
    rows = [one_beam_row(lab, name, {}) for name in PRINTED_DB]
    rows += [one_beam_row(lab, "beam-1000-drr2", settings) for settings in OTHER_READINGS]
    headings = ["Example", "Method", "Printed", "Ours", "Beam's level", "Amplitude ratio", "Steps", "Reproduces"]
    return table([*headings, "Margin", "`auto`'s margin"], rows)


def four_beam_row(name: str, method: str, result: Record) -> list[str]:
    beams = result["beams"][1:]
    sidelobes_db = [beam["sll_db"] for beam in beams]
    return [
        f"`{name}`",
        method,
        numbers(sidelobes_db),
        numbers(beam["level_db"] for beam in beams),
        str(steps_to_settle(result)) if "stages" in result else "",
        against_printed(sidelobes_db, PRINTED_FOUR_DB) if "stages" in result else "",
        margin(result["margin_db"]),
    ]


def four_beams(lab: Lab) -> str:
    rows = [["Printed", "", numbers(PRINTED_FOUR_DB), "", "8", "", ""]]
    for name, settings in FOUR_BEAM_RUNS:
        result = lab.synthesize(name, example(name), "convex", **settings)
        rows.append(four_beam_row(name, label("convex", settings), result))
    for name in ("four-beams-convex", "four-beams-1000"):
        rows.append(four_beam_row(name, "`auto`", lab.synthesize(name, example(name))))
    return table(["Example", "Method", "Beams' SLL", "Beams' levels", "Steps", "Reproduces", "Margin"], rows)


def parts(lab: Lab) -> dict[str, str]:
    first = lab.synthesize("beam-1000-drr2", example("beam-1000-drr2"), "convex")
    return {
        "one_beam": one_beam(lab),
        "four_beams": four_beams(lab),
        "convex_loss": number(first["sideband_loss_percent"], ".0f"),
        "auto_convex": margins(
            [lab.synthesize(name, example(name))["margin_db"] for name in [*PRINTED_DB, "four-beams-1000"]]
        ),
    }
