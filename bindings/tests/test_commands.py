"""Each function of the Python package, against closed forms and against the tool run by hand."""
import os
import subprocess
from pathlib import Path
from typing import Any

import chronarray
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from support import SPEC, UNIFORM, FolderTest, field_of

STEERED = {
    "array": {"elements": 6},
    "switching": {"sequence": [0, 90, 180, {"phase_deg": 270, "level_db": -1}, "off"]},
    "main": {"harmonic": 1, "angle_deg": 20, "sll_db": -10},
}


class SynthesisTests(FolderTest):
    def test_a_dict_gives_the_design_that_the_tool_finds_for_the_same_toml(self):
        Path("s.toml").write_text("[array]\nelements = 8\n[carrier]\nfnbw_deg = 45\nsll_db = -18\n")
        options = "--method de --set population=10 --seed 7 --evaluations 200 --out run".split()
        done = subprocess.run(["chronarray", "synthesize", "s.toml", *options], capture_output=True)

        result = chronarray.synthesize(SPEC, method="de", settings={"population": 10}, seed=7, evaluations=200)

        assert_array_equal(np.loadtxt("run/design.csv", delimiter=",", skiprows=1).T, list(result.design.values()))
        self.assertEqual(done.returncode == 0, result.holds)
        self.assertEqual([np.float64] * 5 + [np.int64], [column.dtype for column in result.design.values()])
        self.assertEqual(["run", "s.toml"], sorted(os.listdir()))
        self.assertNotIn("Wrote", " ".join(result.messages))

    def test_a_limit_that_fails_is_a_result(self):
        result = chronarray.synthesize({**SPEC, "carrier": {"fnbw_deg": 30, "sll_db": -60}}, evaluations=50)

        self.assertIs(False, result.holds)
        self.assertTrue(result.figures["impossibilities"])
        self.assertIs(False, chronarray.analyze(result).holds)

    def test_a_sequence_measures_the_same_when_it_is_given_back(self):
        result = chronarray.synthesize(STEERED, evaluations=100)

        assert_array_equal(-1, result.design["state_db_4"])
        self.assertAlmostEqual(result.figures["margin_db"], chronarray.analyze(result).figures["margin_db"], 9)
        further = chronarray.synthesize(STEERED, from_design=result, evaluations=20)
        self.assertTrue(further.figures["from_design"])

    def test_a_ring_keeps_its_view_and_its_elements(self):
        array = {"layout": "ring", "elements": 8, "view": "horizon", "facing": "outwards"}
        spec = {"array": array, "element": {"pattern": "cosine"}, "carrier": {"angle_deg": 170, "sll_db": -5}}
        result = chronarray.synthesize(spec, evaluations=50)

        patterns = chronarray.patterns(result, harmonics=0)

        self.assertIsNone(patterns.phi_deg)
        self.assertEqual((-180, 180), (patterns.angle_deg[0], patterns.angle_deg[-1]))
        self.assertAlmostEqual(result.figures["peak_deg"], patterns.angle_deg[patterns.level_db[0].argmax()], delta=0.1)

    def test_a_shaped_beam_takes_an_array_or_a_file(self):
        shape = np.array([[5, 0], [20, -3], [40, -6]])
        np.savetxt("shape.csv", shape, delimiter=",", header="angle_deg,level_db", comments="")
        carrier: dict[str, Any] = {"ripple_db": 3, "transition_deg": 20, "sll_db": -10}
        array = {"elements": 8, "free_phases": True}

        result = chronarray.synthesize({"array": array, "carrier": {**carrier, "shape": shape}}, evaluations=50)
        again = chronarray.analyze(result, {"array": array, "carrier": {**carrier, "shape": "shape.csv"}})

        self.assertIsNone(result.figures["hpbw_deg"])
        self.assertAlmostEqual(result.figures["beams"][0]["ripple_db"], again.figures["beams"][0]["ripple_db"], 9)


class MeasureTests(FolderTest):
    def test_a_uniform_array_has_its_textbook_figures(self):
        result = chronarray.analyze({**UNIFORM, "duration": 0.5}, report="r.html")

        self.assertTrue(result.holds)
        self.assertAlmostEqual(2 * np.degrees(np.arcsin(1 / 4)), result.figures["fnbw_deg"], 5)
        self.assertAlmostEqual(20 * np.log10(2 / np.pi), result.figures["sbl_db"]["1"], 6)
        self.assertEqual(["r.html"], os.listdir())

    def test_a_line_has_patterns_by_harmonic_and_by_port(self):
        random = np.random.default_rng(1)
        design: Any = {**UNIFORM, "start": random.random(8), "duration": random.random(8), "subarray": [1, 2] * 4}

        patterns = chronarray.patterns(design, harmonics=np.array([-2, 1]), step_deg=2)

        u = np.sin(np.radians(patterns.angle_deg))
        self.assertEqual([-2, 1], list(patterns.field))
        assert_allclose(patterns.field[-2], field_of(design, -2, u), atol=1e-9)
        level_db = 20 * np.log10(abs(field_of(design, 1, u)) / design["duration"].sum())
        assert_allclose(patterns.level_db[1], level_db, atol=1e-6)
        second = {name: column[1::2] for name, column in design.items()}
        assert_allclose(patterns.subarrays[2].field[1], field_of(second, 1, u), atol=1e-9)

    def test_a_panel_has_a_row_for_each_theta_and_a_column_for_each_phi(self):
        names = ["position", "position_y", "start", "duration"]
        design = dict(zip(names, np.random.default_rng(2).random((4, 5))))

        patterns = chronarray.patterns(design, harmonics=range(2), step_deg=10)

        assert patterns.phi_deg is not None
        theta, phi = np.meshgrid(np.radians(patterns.angle_deg), np.radians(patterns.phi_deg), indexing="ij")
        expected = field_of(design, 1, np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi))
        self.assertEqual((10, 37), patterns.level_db[1].shape)
        assert_allclose(patterns.field[1], expected, atol=1e-9)

    def test_tolerance_gives_each_trial_and_judges_the_yield(self):
        spec = {**SPEC, "carrier": {"sll_db": -12.5}}

        result = chronarray.tolerance(UNIFORM, spec, amplitude_db=0.5, trials=20)

        self.assertFalse(result.holds)
        self.assertEqual(bool, result.trials["meets_spec"].dtype)
        self.assertAlmostEqual(result.figures["yield_percent"], 100 * result.trials["meets_spec"].mean())
        self.assertTrue(np.all(result.band["p5_db"] <= result.band["p95_db"]))
        self.assertTrue(chronarray.tolerance(UNIFORM, spec, amplitude_db=0.5, trials=20, min_yield=1).holds)

    def test_export_names_its_files(self):
        result = chronarray.export({**UNIFORM, "duration": 0.3}, to=["schedule", "c"], ticks=8, out="hardware")

        self.assertEqual({"schedule.csv", "chronarray_schedule.h", "rounded-design.csv"}, set(result.files))
        assert_array_equal(0.25, chronarray.read_table(result.files["rounded-design.csv"])["duration"])
        self.assertIn("round", " ".join(result.messages).lower())


class StudyTests(FolderTest):
    def test_each_row_of_a_front_is_of_its_design(self):
        front = chronarray.front(SPEC, ["sll_db", "sbl_db:2"], evaluations=1500)

        assert front.best_compromise is not None
        best = front.best_compromise
        self.assertEqual(len(front.designs), len(front.table["sbl_db:2"]))
        self.assertIn(f"point {best + 1}:", front.messages[0])
        measured = chronarray.analyze(front.designs[best], front.spec)
        self.assertAlmostEqual(front.table["sll_db"][best], measured.figures["sll_db"], 6)

    def test_an_empty_front_has_the_closest_design(self):
        spec = {**SPEC, "carrier": {"fnbw_deg": 30, "sll_db": -60}}

        front = chronarray.front(spec, ["sll_db", "sbl_db"], evaluations=200)

        self.assertEqual((False, [], None), (front.holds, front.designs, front.best_compromise))
        self.assertEqual((0,), front.table["sll_db"].shape)
        assert front.closest is not None
        self.assertEqual((8,), front.closest["duration"].shape)

    def test_a_codebook_is_measured_and_exported_after_its_folder_has_gone(self):
        book = chronarray.codebook(STEERED, -10, np.float64(15), 12.5, time_limit=0.5)

        assert_array_equal([-10, 2.5, 15], book.table["angle_deg"])
        self.assertTrue(np.isnan(book.table["phi_deg"]).all())
        beam: Any = chronarray.analyze(book.designs[2], book.specs[2]).figures["beams"][0]
        self.assertAlmostEqual(book.table["array_gain_db"][2], beam["array_gain_db"], 6)
        exported = chronarray.export(book, to="c", ticks=64, out="firmware")
        assert_array_equal([-10, 2.5, 15], chronarray.read_table(exported.files["beams.csv"])["angle_deg"])
