"""From checks to cells: the least load, what governs it, and its status."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from loadtables.core.arrays import Floats, Ints, round_down_significant
from loadtables.core.checks import Check, Note, Place
from loadtables.core.text import Text, joined, text
from loadtables.tables.lines import Case, Line

OK, WARNING, OUT_OF_SCOPE = "ok", "warning", "out-of-scope"
FIGURES = 6  # that results.csv keeps of a value


class Verdict(NamedTuple):
    """All that a cell says beside its value. Few differ, so a cell holds an index to its own.

    `place` is that of the governing check, if its remark stands in the note.
    """

    governing: str
    status: str
    note: Text | None = None
    place: Place | None = None


_NO_CAPACITY = Verdict("", OUT_OF_SCOPE, text("no positive, finite load meets the checks"))


@dataclass(frozen=True, eq=False)
class Cells:
    """The cells of one profile in one table. Arrays are (cases, spans); NaN is "no value".

    Each of `forces` is (index of a case, name, value at each span). `greatest_spans` holds the
    cells of that setting, if the table has it.
    """

    cases: tuple[Case, ...]
    values: Floats
    codes: Ints
    verdicts: tuple[Verdict, ...]
    forces: tuple[tuple[int, str, Floats], ...] = ()
    greatest_spans: "Cells | None" = None

    def verdict(self, case: int, span: int) -> Verdict:
        return self.verdicts[int(self.codes[case, span])]


def reduce(lines: Sequence[Line], spans: int) -> Cells:
    values, governing = _least(lines, spans)
    known: dict[Verdict, int] = {}
    rows = [_codes(line, row, known) for line, row in zip(lines, governing.tolist(), strict=True)]
    codes = np.array(rows, dtype=np.intp)

    refused = np.array([verdict.status == OUT_OF_SCOPE for verdict in known], dtype=bool)[codes]
    values = round_down_significant(values, FIGURES)
    unsound = ~refused & ~(np.isfinite(values) & (values > 0))
    if unsound.any():
        codes[unsound] = known.setdefault(_NO_CAPACITY, len(known))
    values[refused | unsound] = np.nan
    forces = tuple(
        (row, name, force)
        for row, line in enumerate(lines)
        if line.forces
        for name, force in line.forces(values[row]).items()
    )
    return Cells(tuple(line.case for line in lines), values, codes, tuple(known), forces)


def _least(lines: Sequence[Line], spans: int) -> tuple[Floats, Ints]:
    """The least load of each line, and the index of the check that gives it."""
    nothing = [np.full(spans, np.nan)]
    each = [[check.load for check in line.checks] or nothing for line in lines]
    counts = np.array([len(loads) for loads in each])
    starts = counts.cumsum() - counts
    loads = np.array([load for loads in each for load in loads])
    values = np.minimum.reduceat(loads, starts)
    # Among checks that tie, the first listed is the simplest, and is the one named.
    higher = loads > (values + 1e-9 * np.abs(values)).repeat(counts, axis=0)
    index = np.where(higher, len(loads), np.arange(len(loads))[:, None])
    return values, np.minimum.reduceat(index, starts) - starts[:, None]


def _codes(line: Line, governing: list[int], known: dict[Verdict, int]) -> list[int]:
    """The number of each cell's verdict among the `known` ones, to which any new one is added."""
    wheres = [note.where.tolist() for note in line.notes if note.where is not None]
    cells: Sequence[object] = list(zip(governing, *wheres, strict=True)) if wheres else governing
    codes = dict.fromkeys(cells, 0)
    for cell in codes:
        span = cells.index(cell)
        notes = [note for note in line.notes if note.where is None or note.where[span]]
        verdict = _verdict(line.checks[governing[span]] if line.checks else None, notes)
        codes[cell] = known.setdefault(verdict, len(known))
    return list(map(codes.__getitem__, cells))


def _verdict(check: Check | None, notes: Sequence[Note]) -> Verdict:
    """The verdict of a cell that has these notes, and that this check governs."""
    status, words = OK, None
    if notes:
        reasons = [note.text for note in notes if note.out_of_scope]
        status = OUT_OF_SCOPE if reasons else WARNING
        words = joined(reasons or (note.text for note in notes))
    if status == OUT_OF_SCOPE or not check:
        return Verdict("", OUT_OF_SCOPE, words)
    if check.remark:
        return Verdict(check.name, status, joined((check.remark, words)), check.place(0))
    return Verdict(check.name, status, words)
