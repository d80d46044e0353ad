"""A bug to plant, and the CTest test that must catch it.

All bugs are compiled into one build, each behind a switch. So an edit only adds text, in which BUG
is true while its mutant runs.

An edit names a function of src/, as "name" or, if several have that name, "file.c:name". Its
pattern must occur there exactly once. Spacing does not matter, and "f(...)" is a whole call of f.
"""

from dataclasses import dataclass
from enum import IntEnum


class Layer(IntEnum):
    """The order of edits that begin at the same point."""

    STATEMENT = 0
    GUARD = 1
    EXPRESSION = 2


@dataclass(frozen=True)
class Edit:
    function: str
    pattern: str
    layer: Layer
    opening: str
    closing: str = ""


class Mutant:
    def __init__(self, name: str, test: str, *edits: Edit, preset: str = "release") -> None:
        self.name = name
        self.test = test
        self.edits = edits
        self.preset = preset


def swap(function: str, expression: str, other: str) -> Edit:
    return Edit(function, expression, Layer.EXPRESSION, f"(BUG ? ({other}) : (", "))")


def skip(function: str, start: str) -> Edit:
    """Leaves out the statement that begins with `start`."""
    return Edit(function, start, Layer.GUARD, "if (!BUG) ")


def precede(function: str, start: str, code: str) -> Edit:
    """Runs `code` before the statement that begins with `start`."""
    return Edit(function, start, Layer.STATEMENT, f"if (BUG) {{ {code} }} ")
