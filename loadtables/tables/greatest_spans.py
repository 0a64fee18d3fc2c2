"""The greatest span for a load: the last one before the first that fails.

A capacity need not fall as the span grows, so every span is tried, and none is bisected for.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from loadtables.catalogue.kinds.column import LATERAL_LOAD, ColumnTable
from loadtables.catalogue.settings.greatest_spans import GreatestSpans
from loadtables.catalogue.settings.table import Table
from loadtables.core.arrays import Floats
from loadtables.core.text import joined, text
from loadtables.tables.cells import OUT_OF_SCOPE, WARNING, Cells, Verdict, reduce
from loadtables.tables.kinds import lines
from loadtables.tables.lines import Case, DesignedProfile, Line

LOAD, LOAD_ON_AREA, CENTRES = "load", "load_kN_m2", "centres_m"
# What governs, where no check does.
END_OF_RANGE, END_OF_SCOPE = "end-of-range", "end-of-scope"


def greatest_spans(subject: DesignedProfile, table: Table, wanted: GreatestSpans) -> Cells:
    """One column of spans in m. The load and the spacing are further axes of each case."""
    spans = wanted.tried(table.spans_m)
    update: dict[str, object] = {"spans_m": spans}
    if isinstance(table, ColumnTable):
        each = product(wanted.loads, range(len(table.limits)), wanted.centres_m)
        update["lateral_loads_kN_m"] = tuple({p.on_area(i) * s: None for p, i, s in each})
    found = list(lines(subject, table.at_centres(*wanted.centres_m).model_copy(update=update)))
    cells = reduce([replace(line, forces=None) for line in found], len(spans))
    known: dict[Verdict, int] = {}
    cases, values, codes = [], [], []
    for row, line in enumerate(found):
        for case, demand in _demands(line.case, table, wanted):
            # A span without a value compares false, and so fails.
            passed = int(np.logical_and.accumulate(cells.values[row] >= demand).sum())
            verdict = _verdict(line, cells, row, passed, demand)
            cases.append(case)
            values.append(spans[passed - 1] if passed else np.nan)
            codes.append(known.setdefault(verdict, len(known)))
    column: Floats = np.array(values)[:, None]
    return Cells(tuple(cases), column, np.array(codes, dtype=np.intp)[:, None], tuple(known))


def _demands(case: Case, table: Table, wanted: GreatestSpans) -> Iterator[tuple[Case, float]]:
    """Each load and spacing that a line answers for, with the value that it must reach."""
    axes = dict(case.axes)
    lateral = axes.pop(LATERAL_LOAD, None)
    spacings = (float(axes.pop(CENTRES)),) if CENTRES in axes else wanted.centres_m
    for load, centres in product(wanted.loads, spacings or (None,)):
        on_area = load.on_area(table.limits.index(case.limit))
        demand = on_area * (centres or 1.0)
        if load.direction in (None, case.direction) and lateral in (None, demand):
            own = {LOAD: load.name, LOAD_ON_AREA: on_area, **axes}
            own |= {CENTRES: centres} if centres else {}
            reached = demand if lateral is None else load.axial_kN
            yield replace(case, axes=tuple(own.items())), reached


def _verdict(line: Line, cells: Cells, row: int, passed: int, demand: float) -> Verdict:
    """`passed` counts the spans before the first that fails."""
    last = cells.verdict(row, passed - 1)
    warning = last.note if last.status == WARNING else None
    if passed == cells.values.shape[1]:
        return Verdict(END_OF_RANGE, last.status, warning)
    governing, status, reason, _ = cells.verdict(row, passed)
    if status == OUT_OF_SCOPE:
        least = min(line.checks, key=lambda check: float(check.load[passed]), default=None)
        governing = least.name if least and least.load[passed] <= demand else END_OF_SCOPE
    if not passed:
        if reason and any(c.usage is not None and not c.load[0] for c in line.checks):
            words = text("at the table's shortest span, {reason}", reason=reason)
            return Verdict("", OUT_OF_SCOPE, words)
        too_short = text("the table's shortest span does not carry this load")
        return Verdict("", OUT_OF_SCOPE, reason if governing == END_OF_SCOPE else too_short)
    if governing == END_OF_SCOPE and reason:
        beyond = text("a longer span has no value: {reason}", reason=reason)
        return Verdict(governing, WARNING, joined((warning, beyond)))
    return Verdict(governing, last.status, warning)
