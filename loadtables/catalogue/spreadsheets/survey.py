"""What a workbook of any kind says of its cells besides their text."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from loadtables.catalogue.problems import InputPlace, advice, refusal, shown
from loadtables.catalogue.spreadsheets.grid import Grid

UNCALCULATED = "is a formula without a saved result: open the workbook, recalculate and save it"
HIDDEN = "hidden in the workbook, but read: delete what is not to be published, or else unhide it"
PARTLY_STRUCK = "is partly struck through, but all of it is read: delete what is withdrawn"


@dataclass
class Survey:
    """The size of a sheet, and its cells that `Grid` singles out. Positions count from zero."""

    height: int = 0
    width: int = 0
    faults: dict[tuple[int, int], str] = field(default_factory=dict)
    doubts: dict[tuple[int, int], str] = field(default_factory=dict)
    struck: set[tuple[int, int]] = field(default_factory=set)
    merged: list[tuple[tuple[int, int], tuple[int, int]]] = field(default_factory=list)
    percentages: list[tuple[int, int]] = field(default_factory=list)

    def laid_out(self, texts: Mapping[tuple[int, int], str]) -> list[list[str]]:
        return [[texts.get((r, c), "") for c in range(self.width)] for r in range(self.height)]

    def grid(self, where: str, rows: Sequence[Sequence[str]]) -> Grid:
        return Grid(
            where,
            rows,
            faults=self.faults,
            doubts=self.doubts,
            struck=frozenset(self.struck),
            merged=_merged(self, where),
        )


def chosen_sheets(
    visible: Mapping[str, bool], wanted: Sequence[str], place: InputPlace
) -> Sequence[str]:
    """The wanted sheets, or else the visible ones. `visible` has every sheet."""
    for name in wanted:
        if name not in visible:
            raise refusal(place, f"has no sheet {shown(name)}; {advice(name, visible)}")
    return wanted or [name for name in visible if visible[name]]


def error_fault(error: str | None) -> str:
    return f"holds the error {shown(error)}: mend its formula"


def is_percentage(code: str) -> bool:
    """Whether a number format multiplies by 100. A sign in quotes is only a label."""
    return "%" in re.sub(r'"[^"]*"|[\\_*].', "", code)


def percentage(stored: str) -> str:
    """A number as a cell of percentages shows it: 0.08 is 8%."""
    return f"{100 * float(stored):.12g}%" if stored else ""


def _merged(survey: Survey, where: str) -> dict[tuple[int, int], tuple[int, int]]:
    """The first cell of its merged block, for each other cell of one."""
    merged: dict[tuple[int, int], tuple[int, int]] = {}
    for (top, left), (bottom, right) in survey.merged:
        for row in range(top, min(bottom + 1, survey.height)):
            for column in range(left, min(right + 1, survey.width)):
                if (row, column) in merged:
                    raise refusal(where, "has merged cells that overlap: unmerge them")
                merged[row, column] = top, left
    return {cell: first for cell, first in merged.items() if cell != first}
