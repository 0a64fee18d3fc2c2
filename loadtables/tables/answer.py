"""The one cell that a question asks for, from the lines that fill the table."""

import math
from dataclasses import dataclass, replace

from loadtables.catalogue.problems import shown
from loadtables.catalogue.question import NarrowedTable
from loadtables.catalogue.settings.table import STRENGTH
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


def answer(subject: DesignedProfile, asked: NarrowedTable) -> Answer:
    found = [replace(line, forces=None) for line in lines(subject, asked.table)]
    return answer_among(found, reduce(found, 1), asked, span=0)


def answer_among(found: list[Line], cells: Cells, asked: NarrowedTable, span: int) -> Answer:
    """The answer from the lines of its case, which may have further limits and spans."""
    rows = [i for i, line in enumerate(found) if line.case.limit == asked.limit]
    _refuse_several([line for line in found if line.case.limit == STRENGTH], asked)
    if not rows:
        raise asked.refusal(f"nothing deflects in this case, so it has no cell for {asked.limit}")
    value = float(cells.values[rows[0], span])
    governing, status, note, _ = cells.verdict(rows[0], span)
    known = None if math.isnan(value) else value
    return Answer(
        found[rows[0]], cells, known, governing or None, status, str(note) if note else None
    )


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
