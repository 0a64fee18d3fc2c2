"""The one cell that a question asks for, from the lines that fill the table."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from loadtables.catalogue.kinds.beam import BeamTable
from loadtables.catalogue.problems import shown
from loadtables.catalogue.question import LIMIT_SETTINGS, NarrowedTable
from loadtables.catalogue.settings.table import STRENGTH
from loadtables.tables.beam.lines import beam_lines
from loadtables.tables.cells import Cells, reduce
from loadtables.tables.kinds import lines
from loadtables.tables.lines import DesignedProfile, Line


@dataclass(frozen=True, eq=False)
class Answer:
    """The last four are as in `results.csv`. `cells` has the strength cell of the case too."""

    line: Line
    cells: Cells
    value: float | None
    governing: str | None
    status: str
    note: str | None


class Cell(NamedTuple):
    """A cell, as in `results.csv`."""

    value: float | None
    governing: str | None
    status: str
    note: str | None


def answer(subject: DesignedProfile, asked: NarrowedTable) -> Answer:
    found = [replace(line, forces=None) for line in lines(subject, asked.table)]
    row, cells = _row(found, asked), reduce(found, 1)
    return Answer(found[row], cells, *_cell(cells, row, span=0))


def cells_of(subject: DesignedProfile, questions: Sequence[NarrowedTable]) -> list[Cell]:
    """The cells for questions that differ only in their spans and limits, swept together."""
    spans = sorted({each.span_m for each in questions})
    limits = {
        key: tuple(dict.fromkeys(one for each in questions for one in getattr(each.table, key)))
        for key in LIMIT_SETTINGS.values()
        if hasattr(questions[0].table, key)
    }
    table = questions[0].table.model_copy(update={"spans_m": tuple(spans), **limits})
    swept = lines(subject, table)
    if isinstance(table, BeamTable) and all(each.limit != STRENGTH for each in questions):
        swept = beam_lines(subject.in_table(table), table, strength=False)
    found = [replace(line, forces=None) for line in swept]
    cells = reduce(found, len(spans))
    return [_cell(cells, _row(found, each), spans.index(each.span_m)) for each in questions]


def _row(found: list[Line], asked: NarrowedTable) -> int:
    rows = [i for i, line in enumerate(found) if line.case.limit == asked.limit]
    _refuse_several([line for line in found if line.case.limit == STRENGTH], asked)
    if not rows:
        raise asked.refusal(f"nothing deflects in this case, so it has no cell for {asked.limit}")
    return rows[0]


def _cell(cells: Cells, row: int, span: int) -> Cell:
    value = float(cells.values[row, span])
    governing, status, note, _ = cells.verdict(row, span)
    known = None if math.isnan(value) else value
    return Cell(known, governing or None, status, str(note) if note else None)


def _refuse_several(found: list[Line], asked: NarrowedTable) -> None:
    values: dict[str, dict[float | str, None]] = {}
    for line in found:
        for axis, value in line.case.axes:
            values.setdefault(axis, {})[value] = None
    several = {axis: list(each) for axis, each in values.items() if len(each) > 1}
    if several:
        choices = "; ".join(f"{k} ({', '.join(map(shown, v))})" for k, v in several.items())
        example = " ".join(f"--where {k}={shown(v[0]).strip(chr(34))}" for k, v in several.items())
        raise asked.refusal(f"it has several values of {choices}: choose, as in {example}")
