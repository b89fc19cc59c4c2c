"""
Checks the installed tool, which is `chronarray` on the PATH: that it is native, and that it starts the right program on
older processors, which QEMU stands in for. It ends with the counts of its tests, in the form that dotnet test gives.

It needs x64 Linux with qemu-user-static.
"""
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
import urllib.request
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
ANALYSIS = ["analyze", str(EXAMPLES / "designs" / "case4-cendo.csv"), "--json"]
LAUNCHER = Path(shutil.which("chronarray") or sys.exit("chronarray is not on the PATH.")).resolve()

# By QEMU's name for a processor, the program that suits it. QEMU has none with AVX-512.
PROGRAMS = {
    "Nehalem": "chronarray-baseline",
    "IvyBridge": "chronarray-baseline",
    "Haswell,-xsave": "chronarray-baseline",
    "Haswell": "chronarray-avx2",
}


def run(*command: object, **environment: str) -> subprocess.CompletedProcess[str]:
    words = [str(word) for word in command]
    return subprocess.run(words, env=os.environ | environment, capture_output=True, text=True, check=True)


class NativeTool(unittest.TestCase):
    def test_it_starts_no_dotnet(self) -> None:
        # .NET's host traces its start when asked to. A native program has no host.
        self.assertEqual("", run(LAUNCHER, *ANALYSIS, COREHOST_TRACE="1").stderr)
        self.assertIn("hostfxr", run(LAUNCHER, *ANALYSIS, COREHOST_TRACE="1", DOTNET_EnableHWIntrinsic="0").stderr)

    def test_this_processor_gets_its_widest_program(self) -> None:
        flags = Path("/proc/cpuinfo").read_text().split()
        widest = "avx512" if "avx512vl" in flags else "avx2" if "avx2" in flags else "baseline"
        self.assertRegex(run(LAUNCHER, "--version", LD_SHOW_AUXV="1").stdout, rf"AT_EXECFN:.*/chronarray-{widest}\n")

    def test_older_processors_get_a_program_that_runs_on_them(self) -> None:
        expected = json.loads(run(LAUNCHER, *ANALYSIS).stdout)
        for processor, program in PROGRAMS.items():
            with self.subTest(processor):
                qemu = ["qemu-x86_64-static", "-cpu", processor]
                calls = run(*qemu, "-strace", LAUNCHER, "--version").stderr
                self.assertEqual([program], re.findall(r'execve\("[^"]*/([^"/]+)"', calls))

                # The program that the launcher starts is outside QEMU, so it is run there by itself.
                figures = json.loads(run(*qemu, LAUNCHER.with_name(program), *ANALYSIS).stdout)
                self.assertAlmostEqual(expected["sll_db"], figures["sll_db"], places=8)

    def test_without_avx2_it_designs_and_draws(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            search = ["synthesize", EXAMPLES / "sidebands-16.toml", "--out", folder, "--json"]
            self.assertTrue(json.loads(run(LAUNCHER, *search, DOTNET_EnableAVX2="0").stdout)["holds"])
            run(LAUNCHER, "plot", folder, "--format", "png", "--out", Path(folder, "plots"), DOTNET_EnableAVX2="0")
            self.assertEqual(b"\x89PNG", next(Path(folder).rglob("*.png")).read_bytes()[:4])

    def test_it_serves_the_workbench(self) -> None:
        with subprocess.Popen([LAUNCHER, "serve", "--port", "0"], stdout=subprocess.PIPE, text=True) as server:
            try:
                address = next(word for line in server.stdout or [] for word in line.split() if "://" in word)
                with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address) as page:
                    self.assertIn(b"Chronarray", page.read())
            finally:
                server.terminate()


if __name__ == "__main__":
    result = unittest.main(exit=False).result
    failed = len(result.failures) + len(result.errors)
    print(f"succeeded: {max(0, result.testsRun - failed)}\nfailed: {failed}\nskipped: {len(result.skipped)}")
    sys.exit(not result.wasSuccessful())
