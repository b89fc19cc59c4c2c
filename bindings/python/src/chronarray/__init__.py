"""Design time-modulated antenna arrays with the Chronarray tool: dicts in, NumPy arrays out."""
from ._commands import analyze, codebook, export, front, patterns, synthesize, tolerance
from ._errors import ChronarrayError, InputError, Interrupted, ToolNotFoundError
from ._results import Codebook, Export, Front, Pattern, Patterns, Result, SpecText, Synthesis, Tolerance
from ._tables import Table, read_table

__all__ = [
    "ChronarrayError",
    "Codebook",
    "Export",
    "Front",
    "InputError",
    "Interrupted",
    "Pattern",
    "Patterns",
    "Result",
    "SpecText",
    "Synthesis",
    "Table",
    "Tolerance",
    "ToolNotFoundError",
    "analyze",
    "codebook",
    "export",
    "front",
    "patterns",
    "read_table",
    "synthesize",
    "tolerance",
]
