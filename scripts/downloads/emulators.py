"""Runs a download for another platform on x64 Linux, in an environment that shows it no .NET."""
from __future__ import annotations

import json
import shutil
import subprocess
from pathlib import Path
from typing import Any

import build

# Debian's paths. Its wine command is a wrapper that asks for 32-bit Wine, which is not needed.
WINE = "/usr/lib/wine/wine64"
WINE_SERVER = "/usr/lib/wine/wineserver"
QEMU = "/usr/bin/qemu-aarch64-static"
ARM_LIBRARIES = "/usr/aarch64-linux-gnu"

TIMEOUT_SECONDS = 600


class Machine:
    """A chronarray command, and a working folder of its own."""

    def __init__(self, home: Path) -> None:
        self.home = home
        self.work = home / "Größe λ 天线"
        self.work.mkdir(parents=True)
        self.command: list[str] = []
        self.environment = {"HOME": str(home), "LANG": "C.UTF-8", "PATH": str(home / "nothing")}

    def start(self, *command: str | Path) -> subprocess.CompletedProcess[str]:
        # Wine's services inherit a pipe and keep it open, so the output goes through files.
        with open(self.home / "out", "w+b") as out, open(self.home / "errors", "w+b") as errors:
            status = subprocess.call(
                command,
                cwd=self.work,
                env=self.environment,
                stdin=subprocess.DEVNULL,
                stdout=out,
                stderr=errors,
                timeout=TIMEOUT_SECONDS,
            )
        texts = [(self.home / name).read_text(encoding="utf-8", errors="replace") for name in ("out", "errors")]
        return subprocess.CompletedProcess(command, status, *texts)

    def run(self, *arguments: str | Path) -> subprocess.CompletedProcess[str]:
        return self.start(*self.command, *arguments)

    def unpack(self, archive: Path, program: str) -> str:
        shutil.unpack_archive(archive, self.home / "unpacked é")
        return str(next(self.home.glob(f"unpacked é/*/{program}")))


class Host(Machine):
    """The Release build, on this machine's own .NET."""

    def __init__(self, home: Path) -> None:
        super().__init__(home)
        tool = build.ROOT / "artifacts/bin/Chronarray.Cli/release/Chronarray.Cli.dll"
        self.command = [shutil.which("dotnet") or "dotnet", str(tool)]


class Arm(Machine):
    """QEMU is named on each command, so the kernel needs no binfmt entry."""

    def install(self, archive: Path) -> None:
        # A core without pointer authentication, which QEMU is very slow to emulate.
        self.command = [QEMU, "-L", ARM_LIBRARIES, "-cpu", "neoverse-n1", self.unpack(archive, "chronarray")]
        # QEMU does not see code change through a second mapping of its memory, which is how .NET writes it.
        self.environment["DOTNET_EnableWriteXorExecute"] = "0"


class Windows(Machine):
    """Wine, with a new and empty Windows of its own."""

    def __init__(self, home: Path) -> None:
        super().__init__(home)
        self.console = home / "console/Chronarray.WindowsConsole.exe"
        (home / "wine").mkdir()
        self.environment |= {
            "WINEPREFIX": str(home / "wine"),
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": "winedbg.exe,winemenubuilder.exe,mshtml=d",
            # Wine 8 breaks .NET's double mapping of compiled code. With that on, even a program that only calls
            # ArrayPool, Parallel.For and GC.Collect dies with "Internal CLR error (0x80131506)".
            "DOTNET_EnableWriteXorExecute": "0",
        }

    def boot(self) -> None:
        self.start(WINE_SERVER, "--persistent=600").check_returncode()
        self.start(WINE, "wineboot", "--init").check_returncode()

    def shut_down(self) -> None:
        """Ends only this folder's server, and what runs on it."""
        self.start(WINE_SERVER, "--kill")
        self.start(WINE_SERVER, "--wait")

    def install(self, archive: Path) -> None:
        self.command = [WINE, self.unpack(archive, "chronarray.exe")]

    def build_console(self) -> None:
        project = build.ROOT / "tests/Chronarray.WindowsConsole"
        options = ["--runtime", "win-x64", "--self-contained", "-p:RunAnalyzers=false"]
        build.dotnet("publish", project, "--output", self.console.parent, *options)

    def run_on_console(self, steps: list[str], *arguments: str) -> dict[str, Any]:
        """The status, and the console's screen and code page afterwards. Chronarray.WindowsConsole lists the steps."""
        record = self.home / "record.json"
        record.unlink(missing_ok=True)
        self.start(
            WINE, self.console, f"Z:{record}", *steps, "--", f"Z:{self.command[1]}", *arguments
        ).check_returncode()
        return json.loads(record.read_text(encoding="utf-8"))
