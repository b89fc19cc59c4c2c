"""The Python package on awkward and on bad input."""
import os
import pickle
import shutil
import sys
from pathlib import Path
from typing import Any
from unittest import mock

import chronarray
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from support import AWKWARD_NAME, AWKWARD_TEXT, SPEC, UNIFORM, FolderTest, install_behind_shim


class InputTests(FolderTest):
    def test_text_and_paths_stay_text(self):
        result = chronarray.synthesize({**SPEC, "title": AWKWARD_TEXT}, evaluations=20, out=AWKWARD_NAME)
        shutil.copy(Path(AWKWARD_NAME, "design.csv"), "-")
        again = chronarray.export("-", to="excitations", out=Path(AWKWARD_NAME))

        self.assertEqual(AWKWARD_TEXT, result.spec["title"])
        self.assertTrue(again.files["excitations.csv"].is_file())
        self.assertEqual({"-", AWKWARD_NAME}, set(os.listdir()))

    def test_numpy_values_are_taken(self):
        array = {
            "elements": np.int32(4),
            "positions": np.array([[0, 0], [0.5, 0], [0, 0.75], [0.5, 0.75]], dtype=np.float32),
            "amplitudes": (np.float64(1), np.uint8(2), np.array(2.0), 1),
            "symmetric": np.bool_(False),
            "failed": None,
        }
        goal = {"term": [{"figure": np.str_("sbl_db"), "weight": np.longdouble(2)}]}

        result = chronarray.synthesize({"array": array, "goal": goal, "null": []}, evaluations=20)

        assert_array_equal([0, 0, 0.75, 0.75], result.design["position_y"])
        assert_allclose([1, 2, 2, 1], result.design["amplitude"] / result.design["amplitude"][0])
        self.assertEqual(2, result.spec["goal"]["term"][0]["weight"])

    def test_files_in_a_dict_are_found_from_the_working_folder(self):
        Path(f"{AWKWARD_NAME}.csv").write_text("position,amplitude\n0,1\n0.6,2\n1.3,1\n")
        angles = np.arange(-90, 91, 30)
        table = np.column_stack([angles, 1 - abs(angles) / 100])
        np.savetxt("patch.csv", table, delimiter=",", header="angle_deg,magnitude", comments="")
        array = {"elements": 3, "Positions": f"{AWKWARD_NAME}.csv", "amplitudes": Path(f"{AWKWARD_NAME}.csv")}

        result = chronarray.synthesize({**SPEC, "array": array, "element": {"file": ["patch.csv"]}}, evaluations=20)
        written = chronarray.analyze(result, {**result.spec, "element": {"pattern": "measured", "table": table}})

        assert_allclose([0.6, 0.7], np.diff(result.design["position"]))
        self.assertAlmostEqual(result.figures["hpbw_deg"], written.figures["hpbw_deg"], 6)

    def test_lists_past_the_size_of_a_spec_are_taken(self):
        count = 20_000
        amplitudes, phases_deg, durations = np.random.default_rng(3).uniform(0.9, 1, (3, count))
        design = {"amplitude": amplitudes, "phase_deg": phases_deg, "duration": durations}
        array = {"elements": count, "spacing": 0.01, "amplitudes": amplitudes, "phases_deg": phases_deg}

        # The step is refused only after the spec and the design have been read, and before any long work.
        with self.assertRaisesRegex(chronarray.InputError, "step"):
            chronarray.patterns(design, {"array": array, "switching": {"durations": durations}}, step_deg=7)

    def test_the_tool_reads_a_paper_s_half_table(self):
        Path("half.txt").write_text("amplitude remark\n1 middle\n1 edge\n")

        result = chronarray.analyze("half.txt", half="centre-out", elements=4, spacing="62.5mm", carrier="2.4GHz")

        self.assertAlmostEqual(60, result.figures["fnbw_deg"], delta=0.1)
        self.assertIn("remark", result.messages[0])


class ErrorTests(FolderTest):
    def test_the_tool_s_message_names_the_part_of_the_dict(self):
        with self.assertRaises(chronarray.InputError) as caught:
            chronarray.synthesize({**SPEC, "beam": [{"harmonic": 1}, {"harmonic": 2, "angl_deg": 5}]})

        self.assertRegex(str(caught.exception), r"^spec\['beam'\]\[1\]\['angl_deg'\]: .* Did you mean angle_deg\?$")
        self.assertEqual(2, pickle.loads(pickle.dumps(caught.exception)).status)

    def test_the_tool_s_message_names_the_index_in_a_design(self):
        with self.assertRaisesRegex(chronarray.InputError, "^design, index 2: "):
            chronarray.analyze({"position": [0, 1, 2], "duration": [1, 1, np.nan]})

    def test_a_misspelt_option_and_a_missing_file_are_refused(self):
        with self.assertRaisesRegex(chronarray.InputError, "--sed"):
            chronarray.synthesize(SPEC, sed=2)
        with self.assertRaisesRegex(chronarray.InputError, "天线.toml"):
            chronarray.synthesize("天线.toml")
        with self.assertRaisesRegex(chronarray.InputError, "-h"):
            chronarray.synthesize(SPEC, method="-h")

    def test_values_that_no_file_can_hold_are_refused(self):
        specs: list[Any] = [{"array": {"spacing": 1j}}, {"array": {1: 2}}, {"title": "\ud800"}, 5, "", "a\0"]
        masked: Any = np.ma.masked_equal([0, 1], 1)
        designs: list[Any] = [{"x": [0, 1], "start": [0]}, {"x": [1j]}, {"x": [[0, 1]]}, {"x": masked}, np.ones(3)]
        for call, inputs in ((chronarray.synthesize, specs), (chronarray.analyze, designs)):
            for given in inputs:
                with self.assertRaises(chronarray.InputError, msg=repr(given)) as caught:
                    call(given)  # type: ignore
                self.assertIsNone(caught.exception.status)

    def test_another_s_file_is_replaced_only_with_force(self):
        Path("r.html").write_text("mine")

        with self.assertRaisesRegex(chronarray.InputError, "force"):
            chronarray.analyze(UNIFORM, report="r.html", force=False)
        self.assertEqual("mine", Path("r.html").read_text())
        chronarray.analyze(UNIFORM, report="r.html", force=True)
        self.assertNotEqual(b"mine", Path("r.html").read_bytes())


class ToolTests(FolderTest):
    def test_the_argument_comes_first_then_the_variable_then_the_path(self):
        tool = shutil.which("chronarray")
        assert tool is not None
        with mock.patch.dict(os.environ, CHRONARRAY_TOOL="nowhere"):
            with self.assertRaisesRegex(chronarray.ToolNotFoundError, "CHRONARRAY_TOOL is 'nowhere'"):
                chronarray.analyze(UNIFORM)
            self.assertTrue(chronarray.analyze(UNIFORM, tool=Path(tool)).holds)
        with mock.patch.dict(os.environ, PATH=str(self.work)):
            with self.assertRaisesRegex(chronarray.ToolNotFoundError, "not on the PATH"):
                chronarray.analyze(UNIFORM)

    def test_the_program_behind_an_installed_shim_is_run(self):
        shim = install_behind_shim(self.work / "tools")

        self.assertAlmostEqual(-12.797, chronarray.analyze(UNIFORM, tool=shim).figures["sll_db"], 2)

        shutil.rmtree("tools/.store")
        with self.assertRaisesRegex(chronarray.ToolNotFoundError, "chronarray.exe, which is missing"):
            chronarray.analyze(UNIFORM, tool=shim)

    def test_any_other_batch_file_is_refused(self):
        shim = install_behind_shim(self.work)
        for text in (b"", shim.read_bytes() + b"pause\r\n", shim.read_bytes().replace(b".exe", b".cmd")):
            shim.write_bytes(text)

            with self.assertRaisesRegex(chronarray.ToolNotFoundError, "batch file"):
                chronarray.analyze(UNIFORM, tool=shim)

    def test_a_program_that_gives_no_result_is_an_error(self):
        Path("analyze").write_text("import sys; sys.exit('The disk is full.')")

        with self.assertRaisesRegex(chronarray.ChronarrayError, "^The disk is full") as caught:
            chronarray.analyze(UNIFORM, tool=sys.executable)

        self.assertEqual(1, caught.exception.status)

    def test_the_installed_package_is_typed(self):
        self.assertTrue(Path(chronarray.__file__).with_name("py.typed").is_file())
