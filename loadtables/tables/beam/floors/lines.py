"""The lines of a beam table, with the criteria that leave some spans without a value."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache, partial

import numpy as np

from loadtables.catalogue.kinds.beam import CENTRES, BeamTable
from loadtables.catalogue.settings.restraints import Points, SheetingRestraint
from loadtables.core.arrays import Bools
from loadtables.core.checks import Check, Note, OutOfScope
from loadtables.core.text import text
from loadtables.tables.beam import joints
from loadtables.tables.beam.assembly import assemble
from loadtables.tables.beam.floors.criterion import Findings
from loadtables.tables.beam.lines import LoadedBeam, beam_lines
from loadtables.tables.lines import DesignedProfile, Line
from loadtables.tables.some_spans import SomeSpans, merged

# The statics of a moving load are large. A batch has this many spans, over the system's number.
_BATCH = 160


def limited_lines(subject: DesignedProfile, table: BeamTable) -> Iterator[Line]:
    """The criteria hold for every limit under a downward load."""
    if not table.criteria:
        yield from beam_lines(subject, table)
        return
    findings = cache(partial(_findings, subject, table))
    for line in beam_lines(subject, table):
        for centres in table.centres_m or (0.0,):
            case = replace(line.case, axes=((CENTRES, centres),) if centres else ())
            checks, notes = Findings([], [])
            if case.direction == "down" and line.checks:
                checks, notes = findings(case.system, case.restraint, centres)
            notes = [*line.notes, *_first_reasons(line.notes, notes)]
            yield replace(line, case=case, checks=[*line.checks, *checks], notes=notes)


def _first_reasons(earlier: Iterable[Note], notes: Iterable[Note]) -> Iterator[Note]:
    """The `notes` at the spans that still have a value, so that a page has few footnotes."""
    valued: Bools | np.bool_ = np.True_
    for note in earlier:
        if note.out_of_scope:
            valued = np.False_ if note.where is None else valued & ~note.where
    for note in notes:
        assert note.where is not None
        if (where := valued & note.where).any():
            yield replace(note, where=where)
        if note.out_of_scope:
            valued = valued & ~where


def _findings(
    subject: DesignedProfile, table: BeamTable, system: str, restraint: str, centres_m: float
) -> Findings:
    count, checks, notes = len(table.spans_m), list[Check](), list[Note]()
    size = _BATCH // subject.basis.systems[system].spans
    for first in range(0, count, size):
        some = SomeSpans(np.arange(first, min(first + size, count)), count)
        update = {"spans_m": table.spans_m[first : first + size], "pattern": "worst"}
        batch = _Batch(subject, table.model_copy(update=update), system, restraint, centres_m)
        found = _solved(batch)
        checks += (some.check(_lightened(batch, i, each)) for i, each in enumerate(found.checks))
        notes += map(some.note, found.notes)
    return Findings(checks, merged(_first_reasons((), notes)))


@dataclass(frozen=True, eq=False)
class _Batch:
    """One case of a table that has only some of the spans."""

    subject: DesignedProfile
    table: BeamTable
    system: str
    restraint: str
    centres_m: float


def _lightened(batch: _Batch, index: int, check: Check) -> Check:
    """The check without its statics, which a calculation sheet solves again."""
    return replace(
        check,
        working=lambda span, show: _solved(batch).checks[index].working(span, show),
        place=lambda span: _solved(batch).checks[index].place(span),
    )


@lru_cache(maxsize=1)
def _solved(batch: _Batch) -> Findings:
    try:
        found = [*_each(batch)]
    except OutOfScope as refusal:
        reason = text("the limits on the span cannot be checked: {reason}", reason=refusal.reason)
        return Findings([], [Note(reason, out_of_scope=True)])
    checks = [check for each in found for check in each.checks]
    return Findings(checks, [note for each in found for note in each.notes])


def _each(batch: _Batch) -> Iterator[Findings]:
    # These are slow to import, and most tables have no criteria.
    from loadtables.tables.beam.floors import stiffness
    from loadtables.tables.beam.floors.strength import PointLoadStrength

    table, basis, centres = batch.table, batch.subject.basis, batch.centres_m
    beam = _beam(batch, table)
    assembly, restraint = beam.assembly, basis.restraints[batch.restraint]
    if assembly.tested and assembly.system.slips:
        joints.require_elastic(assembly.tested)
    if isinstance(restraint, SheetingRestraint):
        yield _sheeting_refusals(beam, batch.restraint)
    free = isinstance(restraint, Points) and batch.subject.profile.section.gross.Iyz != 0
    stiff = []
    if table.point_deflection:
        stiff.append(stiffness.point_deflection(beam, table.point_deflection, centres, free))
    if table.frequency:
        stiff.append(stiffness.frequency(beam, table.frequency, centres, free))
    yield from stiff
    # Strength is slow, and changes no cell that has failed already. A sheet of one span shows it.
    stiff_enough = np.ones(len(table.spans_m), dtype=bool)
    if len(table.spans_m) > 1:
        for check in (check for each in stiff for check in each.checks):
            stiff_enough &= check.load > 0
    if table.point_load and stiff_enough.any():
        some = SomeSpans(np.flatnonzero(stiff_enough), len(stiff_enough))
        if not stiff_enough.all():
            fewer = {"spans_m": tuple(table.spans_m[i] for i in some.indices)}
            beam = _beam(batch, table.model_copy(update=fewer))
        strength = PointLoadStrength(beam, table.point_load, centres)
        checks, notes = strength.findings(batch.restraint, restraint)
        yield Findings([*map(some.check, checks)], [*map(some.note, notes)])


def _beam(batch: _Batch, table: BeamTable) -> LoadedBeam:
    assembly = assemble(batch.subject, batch.subject.basis.systems[batch.system], table)
    return LoadedBeam(assembly, table, "down", np.array(table.spans_m) * 1e3)


def _sheeting_refusals(beam: LoadedBeam, restraint: str) -> Findings:
    runs, unheld = beam.runs(restraint)
    if any(purlin.eaves for purlin, _ in runs):
        raise OutOfScope(text("the rules for an eaves beam are for uniform loads"))
    if not unheld:
        return Findings([], [])
    reason = text("{reason}, and the limits on the span need it held", reason=unheld.text)
    return Findings([], [Note(reason, out_of_scope=True, where=unheld.where)])
