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
    check_codes: list[int] = []
    varying = {}
    for row, line in enumerate(lines):
        first = len(check_codes)
        verdicts = _verdicts(line.checks, line.notes)
        check_codes += [known.setdefault(verdict, len(known)) for verdict in verdicts]
        if any(note.where is not None for note in line.notes):
            varying[row] = [
                known.setdefault(_verdict_at(line, check - first, span), len(known))
                for span, check in enumerate(governing[row].tolist())
            ]
    codes = np.array(check_codes, dtype=np.intp)[governing]
    for row, each in varying.items():
        codes[row] = each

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
    """The least load of each line, and the index of its check among those of all the lines."""
    nothing = [np.full(spans, np.nan)]
    each = [[check.load for check in line.checks] or nothing for line in lines]
    counts = np.array([len(loads) for loads in each])
    ends = counts.cumsum()
    loads = np.array([load for loads in each for load in loads])
    values = np.minimum.reduceat(loads, ends - counts)
    # Among checks that tie, the first listed is the simplest, and is the one named.
    higher = loads > (values + 1e-9 * np.abs(values)).repeat(counts, axis=0)
    index = np.where(higher, len(loads), np.arange(len(loads))[:, None])
    return values, np.minimum.reduceat(index, ends - counts)


def _verdicts(checks: Sequence[Check], notes: Sequence[Note]) -> list[Verdict]:
    """The verdict of a cell with these notes, for each check that might govern it."""
    reasons = [note.text for note in notes if note.out_of_scope]
    words = joined(reasons or (note.text for note in notes)) if notes else None
    if reasons or not checks:
        return [Verdict("", OUT_OF_SCOPE, words)] * max(len(checks), 1)
    status = WARNING if notes else OK
    return [
        Verdict(check.name, status, joined((check.remark, words)), check.place(0))
        if check.remark
        else Verdict(check.name, status, words)
        for check in checks
    ]


def _verdict_at(line: Line, check: int, span: int) -> Verdict:
    notes = [note for note in line.notes if note.where is None or note.where[span]]
    return _verdicts(line.checks[check : check + 1], notes)[0]
