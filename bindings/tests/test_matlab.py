"""The MATLAB function, run in Octave."""
import os
import re
import shutil
import signal
import subprocess
import time
from pathlib import Path

import chronarray
import numpy as np
from numpy.testing import assert_array_equal
from support import AWKWARD_NAME, AWKWARD_TEXT, ROOT, SPEC, FolderTest, install_behind_shim

OCTAVE = ["octave-cli", "--norc", "--no-history", "--quiet", "--path", str(ROOT / "bindings/matlab")]

# Octave warns of its own syntax in any file that it reads, its own included, so only ours are held to MATLAB's.
PRELUDE = """
warning('on', 'Octave:language-extension');
spec.array.elements = 8;
spec.carrier = struct('fnbw_deg', 45, 'sll_db', -18);
uniform.position = 0.5 * (0:7);
"""


class MatlabTests(FolderTest):
    def assert_runs(self, script: str, **variables: str) -> str:
        command = [*OCTAVE, "--eval", PRELUDE + script]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", env={**os.environ, **variables})
        ours = [line for line in done.stderr.splitlines() if "extension" not in line or str(ROOT) in line]
        self.assertEqual(0, done.returncode, "\n".join(ours))
        self.assertEqual([], [line for line in ours if "extension" in line])
        return done.stdout

    def assert_refuses(self, identifier: str, calls: dict[str, str]) -> None:
        """Each call must throw an error that has this identifier, and whose message matches its pattern."""
        attempt = "try, {}; disp('passed'); catch e, disp([e.identifier, ' ', strtok(e.message, newline)]); end\n"
        lines = self.assert_runs("".join(attempt.format(call) for call in calls)).splitlines()
        self.assertEqual(len(calls), len(lines))
        for line, pattern in zip(lines, calls.values()):
            self.assertRegex(line, f"^chronarray:{identifier} {pattern}")

    def test_a_struct_gives_the_design_that_a_dict_does(self):
        printed = self.assert_runs(
            """
            r = chronarray('synthesize', spec, 'method', 'de', 'settings', struct('population', 10), ...
                           'seed', 7, 'evaluations', 200);
            assert(size(r.design.start), [8, 1]);
            again = chronarray('analyze', r.design, 'spec', r.figures.spec);
            assert(again.figures.margin_db, r.figures.margin_db, 1e-9);
            assert(again.holds, r.holds);
            fprintf('%.17g ', r.design.duration);
            """
        )

        result = chronarray.synthesize(SPEC, method="de", settings={"population": 10}, seed=7, evaluations=200)
        assert_array_equal(result.design["duration"], np.array(printed.split(), dtype=float))
        self.assertEqual([], os.listdir())

    def test_figures_by_harmonic_are_columns_and_a_failed_limit_is_a_result(self):
        self.assert_runs(
            """
            uniform.duration = 0.5;
            uniform.subarray = int8([1 1 1 1 2 2 2 2]);
            spec.array.subarrays = 2;
            r = chronarray('analyze', uniform, 'spec', spec);
            assert(r.holds, false);
            assert(r.figures.fnbw_deg, 2 * asind(1 / 4), 1e-5);
            assert(r.figures.subarrays{2}.fnbw_deg, 60, 1e-5);
            power = r.figures.power_percent;
            assert(power.value(power.harmonic == -1), 200 / pi^2, 1e-6);
            """
        )

    def test_matrices_cells_and_struct_arrays_make_a_spec(self):
        self.assert_runs(
            """
            s.array = struct('elements', 4, 'positions', [0 0; 0.5 0; 0 0.7; 0.5 0.7], 'free_phases', true);
            s.switching.sequence = {0, struct('phase_deg', 180, 'level_db', -1), 'off'};
            s.beam = struct('harmonic', {1, 2}, 'angle_deg', {10, []});
            s.goal.term = struct('figure', {'sll_db', 'sbl_db'});
            r = chronarray('synthesize', s, 'evaluations', 20);
            assert(r.design.position_y, [0; 0; 0.7; 0.7]);
            assert(r.design.state_db_2, -ones(4, 1));
            assert([r.figures.spec.beam.angle_deg], [10, 0]);
            r = chronarray('synthesize', s, 'from_design', r.design, 'evaluations', 20);
            assert(r.figures.from_design);
            """
        )

    def test_text_and_paths_stay_text(self):
        name = AWKWARD_NAME
        Path(f"{name}.csv").write_text("amplitude\n" + "1\n2\n" * 4)
        Path(f"{name}.tool").symlink_to(str(shutil.which("chronarray")))

        self.assert_runs(
            """
            spec.title = getenv('TEXT');
            name = getenv('NAME');
            spec.array.amplitudes = [name, '.csv'];
            r = chronarray('synthesize', spec, 'evaluations', 20, 'out', name, 'tool', [name, '.tool']);
            assert(r.figures.spec.title, spec.title);
            assert(chronarray('analyze', [name, '/design.csv']).figures.drr, 2, 1e-12);
            assert(isempty(getenv('CHRONARRAY_WORD_3')));
            """,
            TEXT=AWKWARD_TEXT,
            NAME=name,
        )

        self.assertEqual({name, f"{name}.csv", f"{name}.tool"}, set(os.listdir()))

    def test_bad_input_names_its_place(self):
        calls = {
            "s = spec; s.beam = struct('harmonic', {1, 'x'}); chronarray('synthesize', s)": r"spec.beam\(2\).harmonic:",
            "s = spec; s.array.spacing = 1i; chronarray('synthesize', s)": "spec.array.spacing must",
            "chronarray('analyze', struct('position', 0:2, 'duration', [1 1 NaN]))": "design, row 3: ",
            "chronarray('analyze', struct('position', 0:2, 'duration', [1 1]))": "design.duration must",
            "chronarray('analyze', '%s天.csv')": ".*%s天.csv",
            "chronarray('analyze', uniform, 'spec')": "Options come in pairs",
            "chronarray('plot', spec)": "Give 'synthesize'",
        }
        self.assert_refuses("badInput", calls)

    def test_a_missing_or_failing_tool_is_an_error(self):
        calls = {
            "chronarray('analyze', uniform, 'tool', 'nowhere')": 'The option tool is "nowhere"',
            "setenv('PATH', pwd()); chronarray('analyze', uniform)": "The chronarray tool is not on the PATH",
            "setenv('CHRONARRAY_TOOL', 'gone'); chronarray('analyze', uniform)": 'CHRONARRAY_TOOL is "gone"',
        }
        self.assert_refuses("toolNotFound", calls)
        self.assert_refuses("failed", {"chronarray('analyze', uniform, 'tool', '/bin/false')": ".*status 1"})

    def test_the_program_behind_an_installed_shim_is_found_on_the_path_and_run(self):
        shim = install_behind_shim(self.work / "tools")
        shutil.copytree(ROOT / "bindings/matlab/private", ".", dirs_exist_ok=True)

        printed = self.assert_runs(
            """
            r = chronarray('analyze', uniform, 'tool', 'tools/chronarray.cmd');
            assert(r.figures.sll_db, -12.797, 0.005);
            setenv('PATH', fullfile(pwd(), 'tools'));
            disp(find_tool('', true));
            """,
            CHRONARRAY_TOOL="",
        )

        self.assertEqual(str(next(shim.parent.rglob("*.exe"))), printed.strip())

    def test_another_batch_file_and_a_shim_without_its_program_are_refused(self):
        shim = install_behind_shim(self.work)
        Path("longer.cmd").write_bytes(shim.read_bytes() + b"pause\r\n")
        shutil.rmtree(".store")

        calls = {
            "chronarray('analyze', uniform, 'tool', 'longer.cmd')": ".*is a batch file",
            "chronarray('analyze', uniform, 'tool', 'chronarray.cmd')": ".*chronarray.exe, which is missing",
        }
        self.assert_refuses("toolNotFound", calls)

    def test_the_line_for_windows_holds_none_of_the_user_s_text(self):
        shutil.copy(ROOT / "bindings/matlab/private/command_line.m", ".")

        printed = self.assert_runs(
            r"""
            [line, ~, values] = command_line({'C:\a&b\t.exe', '--out=D:\%x%\'}, 'o', 'e', true);
            fprintf('%s\n', line, values{3:end});
            try, command_line({'a"b'}, 'o', 'e', true); catch e, disp(e.identifier); end
            try, command_line({'a%PATH%'}, 'o', 'e', true); catch e, disp(e.identifier); end
            """
        )

        expected = ['@"%3%" "%4%" <NUL >"%1%" 2>"%2%"', r"C:\a&b\t.exe", "--out=D:\\%x%\\\\"]
        expected += ["chronarray:badInput"] * 2
        self.assertEqual(expected, printed.replace("CHRONARRAY_WORD_", "").splitlines())

    def test_ctrl_c_leaves_the_best_design_in_out(self):
        script = "chronarray('synthesize', spec, 'method', 'de', 'evaluations', 1e9, 'time_limit', 60, 'out', 'run');"
        command = [*OCTAVE, "--eval", PRELUDE + script]
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        with subprocess.Popen(command, stderr=subprocess.DEVNULL, start_new_session=True) as job:
            while job.poll() is None and not any(path.stat().st_size for path in self.temporary.glob("*/stderr")):
                time.sleep(0.05)
            os.killpg(job.pid, signal.SIGINT)

        self.assertIn('"stop_reason": "interrupted"', Path("run/result.json").read_text(encoding="utf-8"))
        with self.assertRaises(ProcessLookupError):
            os.killpg(job.pid, 0)

    def test_the_manual_s_example_runs(self):
        page = (ROOT / "docs/python.md").read_text(encoding="utf-8")
        example = "".join(re.findall(r"^```matlab\n(.*?)^```", page, re.MULTILINE | re.DOTALL))

        self.assert_runs(f"clear;\n{example}\nassert(result.holds && check.holds);")
