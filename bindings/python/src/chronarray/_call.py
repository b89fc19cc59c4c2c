"""One call of the tool: its temporary folder, its arguments, and how it ended."""
from __future__ import annotations

import json
import os
import re
import shutil
import tempfile
import time
from pathlib import Path
from typing import Any, Callable, Mapping, TypeVar, Union

from numpy.typing import ArrayLike

from ._errors import ChronarrayError, InputError, Interrupted
from ._process import INTERRUPTED, find_tool, run
from ._results import Codebook, SpecText, Synthesis
from ._spec import absolute, plain, write_spec
from ._tables import FilePath, write_table

Spec = Union[Mapping[str, Any], SpecText, FilePath]
Design = Union[Mapping[str, ArrayLike], Synthesis, FilePath]
Returned = TypeVar("Returned")

DONE = 0
BAD_INPUT = 2
LIMIT_NOT_MET = 3

# These lines are for someone who watches a terminal, and the next for someone who keeps the folder.
PROGRESS_LINES = ("Searching.", "Stopped.")
FOLDER_LINES = ("Wrote ", "To go on from its last checkpoint")


class Call:
    def __init__(self, command: str, tool: FilePath | None, out: FilePath | None = None) -> None:
        self.command = [find_tool(tool), command]
        self.kept_folder = None if out is None else Path(path_text(out, "out"))
        self.spec_places: list[str] = []
        self.status = DONE
        self.output = ""
        self.messages: list[str] = []

    def __enter__(self) -> Call:
        self.scratch = Path(tempfile.mkdtemp(prefix="chronarray-")).absolute()
        self.out = self.kept_folder or self.scratch / "out"
        return self

    def __exit__(self, *_: object) -> None:
        try:
            remove_folder(self.scratch)
        except KeyboardInterrupt:
            remove_folder(self.scratch)
            raise

    def spec_path(self, spec: Spec) -> str:
        path = self.scratch / "spec.toml"
        if isinstance(spec, Mapping):
            self.spec_places = write_spec(path, spec)
        elif isinstance(spec, SpecText):
            path.write_bytes(spec.toml.encode("utf-8"))
        else:
            return path_text(spec, "spec", "a dict or a path")
        return str(path)

    def design_path(self, design: Design) -> str:
        columns: Any = design.design if isinstance(design, Synthesis) else design
        # A pandas frame is no Mapping, but gives its columns as one does.
        if not hasattr(columns, "items"):
            return path_text(columns, "design", "a dict of columns, a result of synthesize, or a path")
        path = self.scratch / "design.csv"
        write_table(path, columns, "design")
        return str(path)

    def add_design(self, design: Design, spec: Spec | None) -> None:
        if spec is None and isinstance(design, Synthesis):
            spec = design.spec
        self.command.append(self.design_path(design))
        self.add_options(spec=None if spec is None else self.spec_path(spec))

    def add_codebook(self, codebook: Codebook) -> None:
        folder = self.scratch / "codebook"
        for name, content in codebook.files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)
        self.command.append(str(folder))

    def add_settings(self, settings: Mapping[str, float] | None) -> None:
        for name, value in (settings or {}).items():
            self.add_options(set=f"{name}={option_text(plain(value), name)}")

    def add_options(self, **options: object) -> None:
        """Each value is joined to its option by =, so none can be taken for an option itself."""
        for name, given in options.items():
            value = plain(given)
            option = "--" + name.replace("_", "-")
            if value is True:
                self.command.append(option)
            elif value is not None and value is not False:
                self.command.append(f"{option}={option_text(value, name)}")

    def finish(self, read: Callable[[Call], Returned]) -> Returned:
        """Runs the tool, and returns what `read` makes of its output."""
        # Files, unlike pipes, never fill up and block the tool while it is being stopped.
        with open(self.scratch / "stdout", "w+b") as output, open(self.scratch / "stderr", "w+b") as errors:
            self.status, interrupted = run(self.command, output, errors)
        self.output = self.text_of("stdout")
        self.messages = self.messages_in(self.text_of("stderr"))

        if interrupted:
            raise Interrupted(read(self) if self.has_result() else None) from None
        if self.status == BAD_INPUT and self.messages:
            raise InputError("\n".join(self.messages), self.status)
        if not self.has_result():
            ending = f"{self.command[0]} gave no result, and ended with status {self.status}."
            raise ChronarrayError("\n".join([*self.messages, ending]), self.status)
        return read(self)

    def has_result(self) -> bool:
        """The tool prints only after it has written its files, so an earlier result in the folder is never taken."""
        if self.status not in (DONE, LIMIT_NOT_MET, INTERRUPTED):
            return False
        if "--json" not in self.command:
            return self.status != INTERRUPTED and self.output != ""
        try:
            return isinstance(json.loads(self.output), dict)
        except ValueError:
            return False

    def text_of(self, stream: str) -> str:
        return (self.scratch / stream).read_text(encoding="utf-8-sig", errors="replace")

    def messages_in(self, text: str) -> list[str]:
        idle = PROGRESS_LINES + ("For usage",) + (FOLDER_LINES if self.kept_folder is None else ())
        lines = [line for line in text.split("\n") if line and not line.startswith(idle)]
        temporary = re.escape(f"{self.scratch}{os.sep}") + r"(?:(spec\.toml|design\.csv)(?:, line (\d+))?)?"
        return [re.sub(temporary, self.place_of, line.removeprefix("error: ")) for line in lines]

    def place_of(self, found: re.Match[str]) -> str:
        """Names the caller's own data, in place of a line of a temporary file."""
        line = int(found[2] or 0)
        if found[1] == "design.csv":
            return f"design, index {line - 2}" if line > 1 else "design"
        if found[1] == "spec.toml" and 0 < line <= len(self.spec_places):
            return self.spec_places[line - 1]
        if found[1] == "spec.toml":
            return f"spec, line {line}" if line and not self.spec_places else "spec"
        return ""


def path_text(path: object, name: str, wanted: str = "a path") -> str:
    if not isinstance(path, (str, os.PathLike)):
        raise InputError(f"{name} must be {wanted}, not {type(path).__name__}.")
    return absolute(option_text(os.fspath(path), name))


def option_text(value: object, name: str) -> str:
    if isinstance(value, list) and value:
        return ",".join(option_text(item, name) for item in value)
    if isinstance(value, (int, float)):
        # A count may well come as 1e5.
        return str(int(value)) if isinstance(value, int) or value.is_integer() else repr(value)
    if isinstance(value, str) and value and "\0" not in value:
        return value
    raise InputError(f"{name} can't be {value!r}. Give a number or text, or leave it out.")


def remove_folder(folder: Path) -> None:
    """On Windows a virus scanner may hold a new file open for a moment, and an open file can't be deleted."""
    for _ in range(20):
        shutil.rmtree(folder, ignore_errors=True)
        if not folder.exists():
            return
        time.sleep(0.1)
