"""The arrays of docs/primer.md. The tool draws and measures them, and its figures must agree with the closed forms.

The elements are isotropic and half a wavelength apart, so the powers that they radiate simply add.
"""
import json
import sys
import warnings
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.signal.windows import chebwin

from follow_page import run
from page_text import number, table

ELEMENTS = 16
SPACING = 0.5
SIDELOBES_DB = -30
DELAY_STEP = 0.25


def decibels(power: float) -> float:
    return float(10 * np.log10(power))


def require_equal(what: str, measured: float, closed_form: float) -> None:
    if not abs(measured - closed_form) < 0.01:
        sys.exit(f"The primer's {what} is {measured}, but the closed form gives {closed_form}.")


def measure(folder: Path, name: str, columns: dict[str, ArrayLike], spec: str = "") -> dict[str, Any]:
    columns = {"position": SPACING * np.arange(ELEMENTS), **columns}
    rows = np.column_stack([np.broadcast_to(values, ELEMENTS) for values in columns.values()])
    np.savetxt(folder / f"{name}.csv", rows, delimiter=",", header=",".join(columns), comments="")
    (folder / f"{name}.toml").write_text(spec, encoding="utf-8")
    option = f"--spec {name}.toml" if spec else ""
    run(f"chronarray analyze {name}.csv {option} --json > {name}.json", folder)
    return json.loads((folder / f"{name}.json").read_text(encoding="utf-8"))


def draw(folder: Path, name: str, options: str) -> None:
    run(f"chronarray plot {name}.csv {options} --format png --dpi 120 --out primer-{name}", folder)


def cost_row(title: str, figures: dict[str, Any], gain: float, wanted: float, passed: float) -> list[str]:
    """The closed forms are the array gain, and the shares of the fed power in the beam's harmonic and in all."""
    measured_passed = figures["switch_efficiency_percent"]
    measured_other = measured_passed * figures["sideband_loss_percent"] / 100
    require_equal(f"gain of '{title}'", figures["array_gain_db"], decibels(gain))
    require_equal(f"power passed by '{title}'", measured_passed, 100 * passed)
    require_equal(f"power in the other harmonics of '{title}'", measured_other, 100 * (passed - wanted))
    shares = [wanted, passed - wanted, 1 - passed]
    return [title, number(decibels(gain), " dB"), *(number(100 * share, " %", 0) for share in shares)]


def show_one_pulse(folder: Path) -> None:
    figures = measure(folder, "pulse", {"duration": 0.25})
    for harmonic in (1, 2, 3):
        level_db = decibels(float(np.sinc(harmonic * 0.25)) ** 2)
        require_equal(f"level of harmonic {harmonic}", figures["sbl_db"][str(harmonic)], level_db)
    draw(folder, "pulse", "--kind timing,levels --harmonics -7..7 --floor-db -30")


def taper_rows(folder: Path) -> list[list[str]]:
    with warnings.catch_warnings():
        # SciPy warns that so mild a window is poor for spectral analysis, which is not its use here.
        warnings.simplefilter("ignore", UserWarning)
        taper = chebwin(ELEMENTS, -SIDELOBES_DB)
    in_feed = measure(folder, "feed", {"amplitude": taper})
    in_time = measure(folder, "taper", {"start": (1 - taper) / 2, "duration": taper})
    require_equal("sidelobe level", in_time["sll_db"], SIDELOBES_DB)
    first_sideband = np.sum(np.sin(np.pi * taper) / np.pi) / taper.sum()
    require_equal("first sideband", in_time["sbl_db"]["1"], decibels(first_sideband**2))
    draw(folder, "taper", "--kind timing,pattern --harmonics 0,1 --floor-db -50")

    peak = taper.sum() ** 2
    return [
        cost_row("No switches, −30 dB taper in the feed", in_feed, peak / np.sum(taper**2), 1, 1),
        cost_row("The same taper by on-times", in_time, peak / ELEMENTS, np.mean(taper**2), np.mean(taper)),
    ]


def steered_rows(folder: Path) -> list[list[str]]:
    delays = DELAY_STEP * np.arange(ELEMENTS) % 1
    angle_deg = np.degrees(np.arcsin(DELAY_STEP / SPACING))
    four_phases: dict[str, ArrayLike] = {"start": delays, "duration": 0.25}
    for state in (1, 2, 3):
        pulse: dict[str, ArrayLike] = {"start": (delays + state / 4) % 1, "duration": 0.25, "state_deg": 90 * state}
        four_phases |= {f"{key}_{state + 1}": values for key, values in pulse.items()}

    # Without a spec, the tool would measure the on-off array's carrier.
    on_harmonic_1 = f"[array]\nelements = {ELEMENTS}\n[main]\nharmonic = 1\nangle_deg = {angle_deg}\n"
    on_off = measure(folder, "delay", {"start": delays, "duration": 0.5}, on_harmonic_1)
    stepped = measure(folder, "phases", four_phases)
    for figures in (on_off, stepped):
        require_equal("steered angle", figures["peak_deg"], angle_deg)
    draw(folder, "delay", "--kind timing,pattern --harmonics 0,1,-1 --floor-db -30")

    on_off_share, stepped_share = 1 / np.pi**2, 8 / np.pi**2
    return [
        cost_row("Beam on harmonic +1, on-off switches", on_off, ELEMENTS * on_off_share, on_off_share, 0.5),
        cost_row("Beam on harmonic +1, four-phase switches", stepped, ELEMENTS * stepped_share, stepped_share, 1),
    ]


def run_arrays(folder: Path) -> str:
    """Draws the pictures in the folder, and gives the table of what each array costs in gain."""
    show_one_pulse(folder)
    plain = cost_row("No switches, equal amplitudes", measure(folder, "plain", {}), ELEMENTS, 1, 1)
    titles = ["16 elements", "Array gain", "Power at the beam's frequency", "In other harmonics", "Absorbed"]
    return table(titles, [plain, *taper_rows(folder), *steered_rows(folder)])
