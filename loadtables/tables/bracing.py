"""Restraints that are given by their greatest spacing, and may stand anywhere.

The checks for any placing rest on bounds. Where the rows are few, those can give less than no rows
at all, and a member is no weaker for being held. So a cell is the better of the two.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from loadtables.catalogue.settings.restraints import Points
from loadtables.catalogue.settings.table import Table
from loadtables.core.arrays import Bools, Floats
from loadtables.core.checks import Check, Note
from loadtables.core.working import Working
from loadtables.tables.cells import reduce
from loadtables.tables.lines import Case, DesignedProfile, Diagram, Line
from loadtables.tables.some_spans import SomeSpans, merged

Lines: TypeAlias = Callable[[DesignedProfile, Table], Iterable[Line]]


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
    both = with_no_rows(subject, spaced)
    systems = table.listed("systems") or ("",)
    for system in systems:
        one = table.model_copy(update={"systems": (system,)}) if system else table
        share = max(subject.basis.systems[system].span_shares) if system else 1.0
        for name, restraint in spaced.items():
            has_rows = restraint.unbraced_share(share * 1e3 * np.array(table.spans_m)) < 1 - 1e-9
            found += _spaced(lines, both, one, name, has_rows)
    found.sort(key=lambda line: (systems.index(line.case.system), names.index(line.case.restraint)))
    return found


def with_no_rows(subject: DesignedProfile, spaced: Mapping[str, Points]) -> DesignedProfile:
    """The profile on a basis that also has these restraints at the supports alone."""
    bare = {no_rows(name): r.model_copy(update={"spacing_mm": None}) for name, r in spaced.items()}
    return subject.on(replace(subject.basis, restraints={**subject.basis.restraints, **bare}))


def no_rows(restraint: str) -> str:
    """A name that no catalogue can hold."""
    return f"{restraint}\nno rows"


def _spaced(
    lines: Lines, subject: DesignedProfile, table: Table, name: str, has_rows: Bools
) -> Iterator[Line]:
    some, held = SomeSpans(np.flatnonzero(has_rows), len(has_rows)), dict[Case, Line]()
    if spans := tuple(table.spans_m[i] for i in some.indices):
        braced = table.model_copy(update={"spans_m": spans, "restraints": (name,)})
        held = {line.case: line for line in lines(subject, braced)}
    for line in lines(subject, table.model_copy(update={"restraints": (no_rows(name),)})):
        bare = replace(line, case=replace(line.case, restraint=name))
        yield _better(bare, held[bare.case], some) if held else bare


def _better(bare: Line, held: Line, some: SomeSpans) -> Line:
    """At each span the line that gives more. The `held` one has `some` spans, and wins a tie."""
    every = SomeSpans(np.arange(some.count), some.count)
    counts = some.values(_values(held, some), -1.0) >= _values(bare, every)
    checks, notes = list[Check](), list[Note]()
    origins: dict[Check, tuple[SomeSpans, Line, Check]] = {}
    for spans, line, chosen in (some, held, counts), (every, bare, ~counts):
        for check in line.checks if chosen.any() else ():
            placed = spans.check(check, chosen)
            checks.append(placed if line is held else _without_rows(placed))
            origins[checks[-1]] = spans, line, check
        notes += (spans.note(note, chosen) for note in line.notes)

    def diagram(check: Check, span: int) -> Diagram:
        spans, line, own = origins[check]
        assert line.diagram
        return line.diagram(own, spans.own(span))

    # The forces at a load do not depend on the bracing.
    return Line(bare.case, checks, merged(notes), bare.forces, diagram if bare.diagram else None)


def _values(line: Line, some: SomeSpans) -> Floats:
    """The line's cells, with zero where one has no value."""
    cells = reduce([replace(line, forces=None)], len(some.indices))
    return np.asarray(np.nan_to_num(cells.values[0]))


def _without_rows(check: Check) -> Check:
    def working(span: int, show: Working) -> None:
        show.state(
            "Rows of bracing", "none counted", meaning="the member carries this without them"
        )
        check.working(span, show)

    return replace(check, working=working)
