"""Finds the tool, runs it and stops it."""
from __future__ import annotations

import os
import re
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path
from typing import IO

from ._errors import ToolNotFoundError
from ._spec import absolute
from ._tables import FilePath

VARIABLE = "CHRONARRAY_TOOL"
INTERRUPTED = 130
POLL_SECONDS = 0.01

# The whole batch file that "dotnet tool install" writes for a native tool. %~dp0 is the batch file's own folder.
SHIM = re.compile(r'@echo off\s+"%~dp0([^"%\r\n]+\.exe)" %\*\s*', re.IGNORECASE)

# Windows sends Ctrl+C to a whole console. So the tool gets a hidden one of its own, and this script visits it.
PRESS_CTRL_C = """
import ctypes, sys
kernel = ctypes.windll.kernel32
kernel.FreeConsole()
ready = kernel.AttachConsole(int(sys.argv[1])) and kernel.SetConsoleCtrlHandler(None, True)
sys.exit(0 if ready and kernel.GenerateConsoleCtrlEvent(0, 0) else 1)
"""

if sys.platform == "win32":
    CREATION_FLAGS = subprocess.CREATE_NO_WINDOW
else:
    CREATION_FLAGS = 0


def find_tool(tool: FilePath | None) -> str:
    # A Path drops its leading ./, and would then be looked for on the PATH.
    named = absolute(tool) if isinstance(tool, os.PathLike) else tool or os.environ.get(VARIABLE)
    found = shutil.which(named or "chronarray")
    if found is None and named:
        origin = "The argument tool" if tool else VARIABLE
        raise ToolNotFoundError(f"{origin} is {named!r}, which is no program. Give the path of the chronarray tool.")
    if found is None:
        raise ToolNotFoundError(
            "The chronarray tool is not on the PATH. Install it, "
            f"or give its path in the environment variable {VARIABLE} or in the argument tool."
        )
    if found.lower().endswith((".bat", ".cmd")):
        return program_behind(Path(absolute(found)))
    return absolute(found)


def program_behind(shim: Path) -> str:
    """The program that a shim starts. The shim itself is never run, since cmd.exe would read the arguments."""
    try:
        match = SHIM.fullmatch(shim.read_text(encoding="utf-8-sig", errors="replace"))
    except OSError as error:
        raise ToolNotFoundError(f"{shim} can't be read: {error.strerror}.") from error
    if match is None:
        raise ToolNotFoundError(
            f"{shim} is a batch file, whose arguments Windows would read as commands. "
            f"Give the path of the .exe that it starts, in {VARIABLE} or in the argument tool."
        )

    program = shim.parent.joinpath(*match[1].split("\\"))
    if not program.is_file():
        raise ToolNotFoundError(f"{shim} starts {program}, which is missing. Install the tool again.")
    return str(program)


def run(command: list[str], output: IO[bytes], errors: IO[bytes]) -> tuple[int, bool]:
    """Returns the exit status, and whether Ctrl+C came. The process has ended by then, whatever is raised."""
    try:
        process = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=output, stderr=errors, creationflags=CREATION_FLAGS
        )
    except OSError as error:
        raise ToolNotFoundError(f"{command[0]} can't be started: {error.strerror}.") from error

    try:
        status = wait_for(process)
        # A terminal's Ctrl+C reaches the tool even where this thread, not being the main one, hears nothing.
        return status, status in (INTERRUPTED, -signal.SIGINT)
    except KeyboardInterrupt:
        return stop(process), True
    finally:
        process.kill()
        process.wait()


def wait_for(process: subprocess.Popen[bytes]) -> int:
    # On Windows, Popen.wait can sleep through Ctrl+C until the process ends, even with a timeout.
    while (status := process.poll()) is None:
        time.sleep(POLL_SECONDS)
    return status


def stop(process: subprocess.Popen[bytes]) -> int:
    """Lets the tool write its best result so far, unless Ctrl+C comes again."""
    try:
        if sys.platform != "win32":
            # SIGINT may be ignored in a background job. The tool takes this and the terminal's own signal for one.
            process.terminate()
        elif not press_ctrl_c(process.pid):
            process.kill()
        return wait_for(process)
    except KeyboardInterrupt:
        return INTERRUPTED


def press_ctrl_c(process_id: int) -> bool:
    # Where Python is embedded or frozen, its executable is some other program.
    if not Path(sys.executable or "").name.lower().startswith("python"):
        return False
    command = [sys.executable, "-I", "-S", "-c", PRESS_CTRL_C, str(process_id)]
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, creationflags=CREATION_FLAGS)
    return done.returncode == 0
