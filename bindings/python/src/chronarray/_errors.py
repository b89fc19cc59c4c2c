"""The exceptions that the package raises."""
from __future__ import annotations

from typing import Any


class ChronarrayError(Exception):
    """The tool did not do its work. `status` is its exit status, or None if it never ran."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status


class InputError(ChronarrayError, ValueError):
    """A spec, a design or an option was refused. The message gives the place, the cause and the remedy."""


class ToolNotFoundError(ChronarrayError):
    """There is no tool to call, or it can't be started."""


class Interrupted(KeyboardInterrupt):
    """Ctrl+C stopped the tool. `result` is what the call would return, for the work so far, or None if there is none.

    It is a KeyboardInterrupt, so a loop of calls ends even where it catches Exception.
    """

    def __init__(self, result: Any = None) -> None:
        super().__init__(result)
        self.result = result

    def __str__(self) -> str:
        if self.result is None:
            return "The tool was stopped before it had a result."
        return "The tool was stopped. The best so far is in this exception's result: at a prompt, sys.last_value.result"
