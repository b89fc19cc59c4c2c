"""What the tests of the bindings share. They need the package installed, and the tool on the PATH."""
from __future__ import annotations

import os
import shutil
import tempfile
import unittest
from pathlib import Path
from typing import Any
from unittest import mock

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
SPEC: dict[str, Any] = {"array": {"elements": 8}, "carrier": {"fnbw_deg": 45, "sll_db": -18}}
UNIFORM: dict[str, Any] = {"position": 0.5 * np.arange(8)}

# Text that TOML, a shell or a format string would each misread. Windows allows fewer characters in a name.
AWKWARD_TEXT = "a \"b\" 'c' \\n \\ \n[array]\n\t$(touch x) `touch x` %PATH% %s λ/2 天线 📡"
AWKWARD_NAME = "--it's $(touch x) `touch x` %PATH% & ;! λ天" + ("" if os.name == "nt" else ' "q" \\ *')


class FolderTest(unittest.TestCase):
    """Runs in an empty working folder, and checks afterwards that no temporary file is left."""

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        self.work = Path(folder.name, "work")
        self.temporary = Path(folder.name, "temporary é $x")
        self.work.mkdir()
        self.temporary.mkdir()
        os.chdir(self.work)

        # Without diagnostics, the .NET runtime keeps no sockets of its own among the temporary files.
        variables = {name: str(self.temporary) for name in ("TMPDIR", "TMP", "TEMP")}
        patches: list[Any] = [
            mock.patch.dict(os.environ, variables, DOTNET_EnableDiagnostics="0"),
            mock.patch.object(tempfile, "tempdir", str(self.temporary)),
        ]
        for patch in patches:
            patch.start()
            self.addCleanup(patch.stop)

    def tearDown(self) -> None:
        self.assertEqual([], os.listdir(self.temporary))


def install_behind_shim(folder: Path) -> Path:
    """Lays the tool out as "dotnet tool install" does a native one on Windows, and returns the batch file."""
    program = folder / ".store/chronarray.cli/0.1.0/é &/chronarray.exe"
    program.parent.mkdir(parents=True)
    program.symlink_to(shutil.which("chronarray") or "chronarray")

    # The text is that of ShellShimRepository.CreateShim in the .NET 10 SDK.
    shim = folder / "chronarray.cmd"
    relative_path = str(program.relative_to(folder)).replace("/", "\\")
    shim.write_bytes(f'@echo off\r\n"%~dp0{relative_path}" %*\r\n'.encode())
    shim.chmod(0o755)
    return shim


def field_of(design: Any, harmonic: int, u: Any, v: Any = 0.0) -> Any:
    """The array factor of ideal on-off switches, summed from its definition."""
    start, duration = design["start"], design["duration"]
    pulse = duration * np.sinc(harmonic * duration) * np.exp(-1j * np.pi * harmonic * (2 * start + duration))
    path = np.multiply.outer(u, design["position"]) + np.multiply.outer(v, design.get("position_y", 0))
    return np.exp(2j * np.pi * path) @ pulse
