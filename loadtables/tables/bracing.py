"""Restraints that are given by their greatest spacing, so that their number depends on the span.

A further row can lower a value a little, where it puts its bimoment on the greatest moment. So a
cell is the least over every number of rows that meets the spacing, and closer never gives less.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from loadtables.catalogue.settings.restraints import MOST_ROWS, Points
from loadtables.catalogue.settings.table import Table
from loadtables.core.arrays import Floats
from loadtables.core.checks import Check, Note
from loadtables.core.text import text
from loadtables.core.working import Working
from loadtables.tables.cells import reduce
from loadtables.tables.lines import Case, DesignedProfile, Diagram, Line
from loadtables.tables.some_spans import SomeSpans, merged

Lines: TypeAlias = Callable[[DesignedProfile, Table], Iterable[Line]]
# One case with a number of rows, at the spans where that number meets the spacing.
_Option: TypeAlias = tuple[int, SomeSpans, Line]


def braced_lines(lines: Lines, subject: DesignedProfile, table: Table) -> Iterable[Line]:
    """The `lines` of a table, some of whose restraints may have a spacing."""
    names = table.listed("restraints")
    held = {name: subject.basis.restraints[name] for name in names}
    spaced = {name: r for name, r in held.items() if isinstance(r, Points) and r.spacing_mm}
    if not spaced:
        return lines(subject, table)
    found: list[Line] = []
    if others := tuple(name for name in names if name not in spaced):
        found += lines(subject, table.model_copy(update={"restraints": others}))
    counted = with_rows(subject, spaced)
    systems = table.listed("systems") or ("",)
    for system in systems:
        one = table.model_copy(update={"systems": (system,)}) if system else table
        share = max(subject.basis.systems[system].span_shares) if system else 1.0
        for name, restraint in spaced.items():
            needed = np.array([restraint.rows(share * span * 1e3) for span in table.spans_m])
            found += _spaced(lines, counted, one, name, needed)
    found.sort(key=lambda line: (systems.index(line.case.system), names.index(line.case.restraint)))
    return found


def with_rows(subject: DesignedProfile, spaced: Mapping[str, Points]) -> DesignedProfile:
    """The profile on a basis that also has these restraints with each number of rows."""
    counted = {
        named(name, rows): restraint.model_copy(update={"per_span": rows})
        for name, restraint in spaced.items()
        for rows in range(MOST_ROWS + 1)
    }
    return subject.on(replace(subject.basis, restraints={**subject.basis.restraints, **counted}))


def named(restraint: str, rows: int) -> str:
    """A name that no catalogue can hold."""
    return f"{restraint}\n{rows}"


def _spaced(
    lines: Lines, subject: DesignedProfile, table: Table, name: str, needed: Floats
) -> Iterator[Line]:
    fewest, options = np.minimum(needed, MOST_ROWS), defaultdict[Case, list[_Option]](list)
    for rows in range(int(fewest.min()), MOST_ROWS + 1):
        some = SomeSpans(np.flatnonzero(fewest <= rows), len(needed))
        spans = tuple(table.spans_m[i] for i in some.indices)
        update = {"spans_m": spans, "restraints": (named(name, rows),)}
        for line in lines(subject, table.model_copy(update=update)):
            options[replace(line.case, restraint=name)].append((rows, some, line))
    words = text("no more than {count} rows of bracing are counted", count=MOST_ROWS)
    for case, each in options.items():
        yield _least(case, each, Note(words, where=needed > MOST_ROWS))


def _least(case: Case, options: Sequence[_Option], too_many: Note) -> Line:
    """At each span the option that gives least, or no value. A tie goes to the fewest rows."""
    values = np.array([some.values(_values(line, some), np.inf) for _, some, line in options])
    least = (values <= values.min(axis=0) * (1 + 1e-9)).argmax(axis=0)
    checks, notes = list[Check](), [too_many]
    origins: dict[Check, tuple[SomeSpans, Line, Check]] = {}
    for index in np.unique(least).tolist():
        (rows, some, line), chosen = options[index], least == index
        for check in line.checks:
            checks.append(_with_count(some.check(check, chosen), rows))
            origins[checks[-1]] = some, line, check
        notes += (some.note(note, chosen) for note in line.notes)

    def diagram(check: Check, span: int) -> Diagram:
        some, line, own = origins[check]
        assert line.diagram
        return line.diagram(own, some.own(span))

    # The last option has every span, and the forces at a load do not depend on the bracing.
    whole = options[-1][2]
    return Line(case, checks, merged(notes), whole.forces, diagram if whole.diagram else None)


def _values(line: Line, some: SomeSpans) -> Floats:
    """The line's cells, with zero where one has no value."""
    cells = reduce([replace(line, forces=None)], len(some.indices))
    return np.asarray(np.nan_to_num(cells.values[0]))


def _with_count(check: Check, rows: int) -> Check:
    def working(span: int, show: Working) -> None:
        meaning = "equally spaced in each span: the worst number that meets the spacing"
        show.state("Rows of bracing", str(rows), meaning=meaning)
        check.working(span, show)

    return replace(check, working=working)
