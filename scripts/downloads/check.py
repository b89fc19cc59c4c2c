"""
Builds the downloads for Windows on x64 and Linux on Arm, and runs them under Wine and QEMU against this machine's own
build. It ends with the counts of its tests, in the form that dotnet test gives its own.

It needs x64 Debian with: wine64 qemu-user-static libc6-arm64-cross libstdc++6-arm64-cross python3-pil
"""
from __future__ import annotations

import io
import json
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import build
from emulators import ARM_LIBRARIES, QEMU, WINE, Arm, Host, Machine, Windows
from PIL import Image, ImageChops, ImageStat

FASTEST_COMPRESSION = 1
LEGACY_CODE_PAGE = 437

SPEC = """
title = "λ/2, −20 dB, 45°"
[array]
elements = 8
[carrier]
fnbw_deg = 45
sll_db = -20
[[sideband]]
harmonic = 1
level_db = -15
""".replace(
    "\n", "\r\n"
)
SPEC_NAME = "spéc 天.toml"
SEARCH = ["synthesize", SPEC_NAME, "--evaluations", "300"]
LONG_SEARCH = ["synthesize", SPEC_NAME, "--method", "de", "--evaluations", "1000000000", "--time-limit", "300"]
DESIGN = ["résultat/design.csv", "--spec", SPEC_NAME]


def figures_in(record: Any, path: str = "") -> dict[str, Any]:
    """Each value of a JSON record, by its path."""
    if not isinstance(record, (dict, list)):
        return {path: record}
    parts = record.items() if isinstance(record, dict) else enumerate(record)
    return {name: value for key, part in parts for name, value in figures_in(part, f"{path}/{key}").items()}


def files_in(folder: Path) -> dict[str, bytes]:
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


class MainJobs(unittest.TestCase):
    """What every download must do. The host repeats each job on the download's own design."""

    machine: Machine
    host: Host
    search: subprocess.CompletedProcess[str]

    @classmethod
    def setUpClass(cls) -> None:
        (cls.machine.work / SPEC_NAME).write_bytes(SPEC.encode())
        cls.search = cls.machine.run(*SEARCH, "--out", "résultat")
        if cls.search.returncode != 0:
            raise AssertionError(f"The search ended with status {cls.search.returncode}. {cls.search.stderr}")
        shutil.copytree(cls.machine.work, cls.host.work, dirs_exist_ok=True)

    def assert_runs(self, machine: Machine, *arguments: str) -> str:
        done = machine.run(*arguments)
        self.assertEqual(0, done.returncode, done.stderr)
        return done.stdout

    def test_a_search_has_the_figures_that_the_host_measures(self) -> None:
        claimed = figures_in(json.loads((self.machine.work / "résultat/result.json").read_bytes()))
        measured = figures_in(json.loads(self.assert_runs(self.host, "analyze", *DESIGN, "--json")))

        self.assertLessEqual(measured["/sll_db"], -20)
        for name, value in measured.items():
            self.assertAlmostEqual(value, claimed[name], delta=1e-5, msg=name)

    def test_a_search_is_as_good_as_the_host_s(self) -> None:
        found = json.loads((self.machine.work / "résultat/result.json").read_bytes())
        expected = json.loads(self.assert_runs(self.host, *SEARCH, "--json"))

        # Rounding differs between processors, and a search then takes another path.
        self.assertAlmostEqual(expected["margin_db"], found["margin_db"], delta=0.5)

    def test_redirected_output_is_utf_8(self) -> None:
        self.assertIn("λ/2, −20 dB, 45°", self.search.stdout)

    def test_a_plot_is_the_host_s(self) -> None:
        plot = ["plot", *DESIGN, "--kind", "pattern", "--format", "png,pdf", "--dpi", "150", "--out", "plots"]
        pictures = []
        for machine in (self.host, self.machine):
            self.assert_runs(machine, *plot)
            pictures.append(Image.open(machine.work / "plots/pattern.png").convert("L"))

        # Each system smooths text in its own way, so the pictures need only be far closer than a blank one is.
        ink = ImageStat.Stat(ImageChops.invert(pictures[0])).mean[0]
        self.assertEqual(pictures[0].size, pictures[1].size)
        self.assertLess(ImageStat.Stat(ImageChops.difference(*pictures)).mean[0], ink / 4)
        self.assertRegex((self.machine.work / "plots/pattern.pdf").read_bytes(), rb"(?s)^%PDF-.*FontFile2.*%%EOF")

    def test_an_export_has_the_host_s_bytes(self) -> None:
        exports = []
        for machine in (self.host, self.machine):
            self.assert_runs(machine, "export", *DESIGN, "--to", "schedule,verilog,c", "--ticks", "4096", "--out", "fw")
            exports.append(files_in(machine.work / "fw"))

        self.assertIn("schedule.csv", exports[0])
        self.assertEqual(*exports)


class OnArm(MainJobs):
    pass


class OnWindows(MainJobs):
    machine: Windows

    def assert_shows(self, text: str, record: dict[str, Any]) -> None:
        """A console breaks a line anywhere, so spaces are left out."""
        self.assertIn(re.sub(r"\s", "", text), re.sub(r"\s", "", record["screen"]), record["screen"])

    def earlier_result(self, name: str) -> dict[str, bytes]:
        return files_in(shutil.copytree(self.machine.work / "résultat", self.machine.work / name))

    def test_a_console_shows_signs_and_keeps_its_code_page_and_an_open_input_is_read(self) -> None:
        record = self.machine.run_on_console([f"hold={DESIGN[0]}", "start"], "analyze", *DESIGN)

        self.assertEqual(0, record["status"], record["screen"])
        self.assert_shows("λ/2, −20 dB, 45°", record)
        self.assertEqual(LEGACY_CODE_PAGE, record["code_page"])

    def test_an_open_output_is_named_before_the_search(self) -> None:
        earlier = self.earlier_result("open")

        record = self.machine.run_on_console(["hold=open/design.csv", "start"], *LONG_SEARCH, "--out", "open")

        self.assertEqual(1, record["status"])
        self.assert_shows(r"open\design.csv: This file is open in another program", record)
        self.assertEqual(earlier, files_in(self.machine.work / "open"))

    def test_an_output_opened_during_a_search_loses_neither_result(self) -> None:
        earlier = self.earlier_result("late")
        steps = ["start", "await=late/checkpoint.bin", "hold=late/design.csv", "press=c"]

        record = self.machine.run_on_console(steps, *LONG_SEARCH, "--out", "late")

        self.assertEqual(1, record["status"])
        self.assert_shows(r"late\design.csv: This file is open in another program", record)
        self.assertEqual(earlier.keys(), files_in(self.machine.work / "late/rescued").keys())
        self.assertLessEqual(earlier.items(), files_in(self.machine.work / "late").items())

    def test_ctrl_c_and_ctrl_break_keep_the_best_design(self) -> None:
        for key in ("c", "break"):
            steps = ["start", f"await={key}/checkpoint.bin", f"press={key}"]

            record = self.machine.run_on_console(steps, *LONG_SEARCH, "--out", key)

            self.assertEqual(130, record["status"], key)
            result = json.loads((self.machine.work / key / "result.json").read_bytes())
            self.assertEqual("interrupted", result["stop_reason"])
            self.assertEqual([], list((self.machine.work / key).glob(".chronarray*")))


def run_tests(tests: type[MainJobs], machine: Machine, host: Host) -> unittest.TestResult:
    tests.machine, tests.host = machine, host
    log = io.StringIO()
    outcome = unittest.TextTestRunner(log, verbosity=2).run(unittest.defaultTestLoader.loadTestsFromTestCase(tests))
    print(log.getvalue(), flush=True)
    return outcome


def check(scratch: Path, windows: Windows) -> list[unittest.TestResult]:
    """Builds take turns, since they share a folder. Meanwhile the other core starts Wine, and then runs QEMU."""
    arm = Arm(scratch / "arm")
    with ThreadPoolExecutor(max_workers=2) as pool:
        booting = pool.submit(windows.boot)
        build.dotnet("build", build.PROJECT)
        arm.install(build.build_archive("linux-arm64", scratch, FASTEST_COMPRESSION))
        on_arm = pool.submit(run_tests, OnArm, arm, Host(scratch / "host-for-arm"))

        windows.install(build.build_archive("win-x64", scratch, FASTEST_COMPRESSION))
        windows.build_console()
        booting.result()
        return [run_tests(OnWindows, windows, Host(scratch / "host-for-windows")), on_arm.result()]


def main() -> None:
    for needed in (WINE, QEMU, f"{ARM_LIBRARIES}/lib/libstdc++.so.6"):
        if not Path(needed).exists():
            sys.exit(f"error: {needed} is missing. {__doc__.splitlines()[-1]}")

    with tempfile.TemporaryDirectory() as scratch:
        windows = Windows(Path(scratch, "windows"))
        try:
            outcomes = check(Path(scratch), windows)
        finally:
            windows.shut_down()

    failed = sum(len(outcome.failures + outcome.errors) for outcome in outcomes)
    succeeded = max(sum(outcome.testsRun for outcome in outcomes) - failed, 0)
    print(f"succeeded: {succeeded}\nfailed: {failed}\nskipped: 0")
    sys.exit(1 if failed else 0)


if __name__ == "__main__":
    main()
