"""Tables of kind `beam`: which checks each case needs."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache, partial
from itertools import chain, cycle, product

import numpy as np

from loadtables.catalogue.kinds.beam import BeamTable
from loadtables.catalogue.settings.restraints import Full, Points, Restraint, SheetingRestraint
from loadtables.catalogue.settings.systems import Cantilever
from loadtables.catalogue.settings.table import STRENGTH, DeflectionLimit, Direction
from loadtables.core.arrays import Bools, Floats
from loadtables.core.checks import Check, Note, OutOfScope
from loadtables.core.memo import memo
from loadtables.core.text import Text, text
from loadtables.standards.member import SENSES, Bracing, CrossSection, Sense, Stiffness
from loadtables.standards.purlins import (
    Anchorage,
    EavesRules,
    LinePurlin,
    Purlin,
    Run,
)
from loadtables.tables import omissions
from loadtables.tables.beam import (
    checks,
    eaves,
    joints,
    torsion,
    weak_sheeting,
    whole_line,
)
from loadtables.tables.beam.assembly import Assembly, assemble
from loadtables.tables.beam.bolts import bolted_cleats
from loadtables.tables.beam.checks import HOGGING, SIGNS, Loading, only
from loadtables.tables.beam.forces import forces
from loadtables.tables.beam.loaded_section import LoadedSection, lowered_by_declared
from loadtables.tables.beam.misfits import misfits
from loadtables.tables.beam.redistribution import RedistributedBeam
from loadtables.tables.lines import Case, DesignedProfile, Line, refused


def beam_lines(subject: DesignedProfile, table: BeamTable, strength: bool = True) -> Iterator[Line]:
    """Without `strength` it gives only the lines of deflection, which are far quicker."""
    basis, spans = subject.basis, np.array(table.spans_m) * 1e3
    limits: dict[str, DeflectionLimit | None] = {STRENGTH: None} if strength else {}
    limits |= {limit.name: limit for limit in table.deflection_limits}
    for system in table.systems:
        beams: dict[Direction, LoadedBeam] = {}
        for restraint, direction, limit in product(table.restraints, table.directions, limits):
            case = Case(system, restraint, direction, limit)
            try:
                if not beams:
                    assembly = assemble(subject, basis.systems[system], table)
                    beams = {d: LoadedBeam(assembly, table, d, spans) for d in table.directions}
                line = beams[direction].line(case, basis.restraints[restraint], limits[limit])
                yield _with_refusals(line)
            except OutOfScope as refusal:
                yield refused(case, refusal)


class LoadedBeam:
    """One profile in one system and direction. Restraint cases share what checks they can."""

    def __init__(
        self, assembly: Assembly, table: BeamTable, direction: Direction, spans: Floats
    ) -> None:
        self.assembly, self.table = assembly, table
        self.loading = Loading(
            assembly.statics, direction, spans, both_flanges=table.bears_both_ways
        )
        self.inner, self.ends = (
            [LoadedSection(part, self.loading, assembly.system, table.supports) for part in parts]
            for parts in (assembly.inner, assembly.ends)
        )
        self.parts = self.inner + self.ends
        for parts, others in (self.inner, self.ends), (self.ends, self.inner):
            for part, other in zip(parts, cycle(others), strict=False):
                part.other = other.profile.section

    def line(self, case: Case, restraint: Restraint, limit: DeflectionLimit | None) -> Line:
        if isinstance(restraint, SheetingRestraint):
            runs, _ = self.runs(case.restraint)
            if any(purlin.eaves for purlin, _ in runs):
                return self._at_eaves(case, restraint, limit)
        if joint := self.assembly.tested:
            system, direction = self.assembly.system, self.loading.direction
            if joint.has_curve and self.table.redistributes(system, restraint, direction):
                return self._redistributed(case, restraint, limit)
            if system.slips:
                joints.require_elastic(joint)
        if isinstance(restraint, SheetingRestraint):
            return self._sheeted(case, restraint, limit)
        found = self.unsheeted(restraint, limit)
        at_load = None
        if not limit and self.table.reports_forces(restraint):
            at_load = partial(forces, self.loading, self.table.slope_deg, (), None, None)
        notes = self._notes() if limit else [*self._notes(), *self._omitted(restraint, found)]
        if isinstance(restraint, Points) and not limit:
            notes = [*notes, *self._braces(restraint)]
        return Line(case, found, notes, at_load, self.loading.diagram)

    @cached_property
    def _on_curve(self) -> RedistributedBeam:
        joint, rules = self.assembly.tested, self.inner[0].subject.basis.design.redistribution
        assert joint and rules
        return RedistributedBeam(self.assembly, self.loading, joint, rules)

    def _redistributed(
        self, case: Case, restraint: Restraint, limit: DeflectionLimit | None
    ) -> Line:
        """The tests stand for the free flange beside a support, but not in a span without load."""
        beam, notes = self._on_curve, [*self._notes()]
        sections = [part.under(restraint) for part in self.parts]
        purlins, anchorages, spacing = list[Purlin](), list[Anchorage](), None
        if isinstance(restraint, SheetingRestraint):
            runs, unheld = self.runs(case.restraint)
            purlins = [purlin for purlin, _ in runs]
            sections = [p.sheeted(q, restraint) for p, q in zip(self.parts, purlins, strict=True)]
            anchorages = [each for purlin, run in runs if (each := purlin.anchorage(run))]
            spacing = restraint.sheet.fastener_spacing if restraint.sheet else None
            if unheld:
                words = text("{reason}, and the tested curve needs it held", reason=unheld.text)
                notes.append(Note(words, out_of_scope=True, where=unheld.where))
        if limit:
            return Line(case, beam.service(limit), notes, None, beam.diagram)
        found = [*beam.strength(tuple(sections))]
        if purlins:
            shares = [part.declared_share() for part in self.parts]
            assert isinstance(restraint, SheetingRestraint)
            by_line = self._line_purlins(case.restraint, restraint).values()
            fewer = range(restraint.sag_bars) if by_line else ()
            options: list[Sequence[Purlin]] = [
                *([purlin.with_bars(n) for purlin in by_line] for n in fewer),
                purlins,
            ]
            found += whole_line.best_of_bars([beam.unloaded_spans(one, shares) for one in options])
            # A section with declared values still has the elastic limit in a sense without one.
            for part, purlin in zip(self.parts, purlins, strict=True):
                if part.subject.declared:
                    found += beam.bending(
                        part.bays, purlin.cross_section, part.tested_senses(restraint)
                    )
        at_load = None
        if self.table.reports_forces(restraint):
            given = self.loading, self.table.slope_deg, anchorages, spacing, None
            at_load = partial(forces, *given, support_forces=beam.support_forces)
        return Line(case, found, notes, at_load, beam.diagram)

    def _at_eaves(
        self, case: Case, sheeting: SheetingRestraint, limit: DeflectionLimit | None
    ) -> Line:
        """Under sheeting, with a free-form profile or a horizontal load."""
        if not self.table.supports.cleats:
            raise OutOfScope(text("under sheeting, a free-form profile needs web cleats"))
        notes, sections = [*self._notes()], dict[LoadedSection, EavesRules]()
        for part, (purlin, run) in zip(self.parts, self.runs(case.restraint)[0], strict=True):
            another = part.profile.name != self.inner[0].profile.name
            if part.subject.declared or another or not purlin.eaves:
                reason = text(
                    "an eaves beam takes no declared values, and no other product as an end bay"
                )
                raise OutOfScope(reason)
            said = {note.text for note in notes if note.where is None}
            notes += (note for note in purlin.notes(run) if note.text not in said)
            sections[part] = purlin.eaves
        if limit:
            sags = (self._sags(sections[p].stiffness, p.member.E, limit) for p in self.inner)
            return Line(case, [*chain(*sags)], notes, None, self.loading.diagram)
        fewest = 0 if sheeting.analysis == "line" else sheeting.sag_bars
        found = whole_line.best_of_bars(
            [
                [c for part, rules in sections.items() for c in part.at_eaves(rules.with_bars(n))]
                for n in range(fewest, sheeting.sag_bars + 1)
            ]
        )
        at_load = None
        if self.table.reports_forces(sheeting):
            at_load = partial(forces, self.loading, self.table.slope_deg, (), None, None)
        return Line(case, found, [*notes, *eaves.exhausted(found)], at_load, self.loading.diagram)

    def _sags(
        self, stiffness: Callable[[Sense], Stiffness], E: float, limit: DeflectionLimit
    ) -> Iterator[Check]:
        loading = self.loading
        for sign in SIGNS:
            if sag := loading.statics.sags(overhanging=sign == HOGGING):
                yield checks.deflection(loading, sag, stiffness(loading.sense(sign)), E, limit)

    def _omitted(self, restraint: Full | Points, found: Sequence[Check]) -> Iterator[Note]:
        subjects, free = [part.subject for part in self.parts], isinstance(restraint, Points)

        def weakened(sections: tuple[CrossSection, ...]) -> list[Check]:
            """What lowers the moment resistance lowers that to bending with torsion as much."""
            shares = (
                section.moment(sense, free=True).value / part.member.moment(sense, free=True).value
                for part, section in zip(self.parts, sections, strict=True)
                for sense in SENSES
            )
            twisted = [check for check in found if check.name == torsion.NAME]
            share = min(shares) if twisted else 1.0
            lowered = (replace(check, load=share * check.load) for check in twisted)
            return [*self.strength(sections, free), *lowered]

        return omissions.beam_warnings(subjects, weakened, found)

    def _omitted_on_bearings(self, found: Sequence[Check]) -> Iterator[Note]:
        """Under sheeting, the other checks do not use the member's own resistances."""

        def on_bearings(sections: tuple[CrossSection, ...]) -> list[Check]:
            pairs = zip(self.parts, sections, strict=True)
            return [*found, *(c for part, each in pairs for c in part.bearings(each, free=False))]

        if not self.table.supports.cleats:
            subjects = [part.subject for part in self.parts]
            yield from omissions.beam_warnings(subjects, on_bearings, found)

    def unsheeted(self, restraint: Full | Points, limit: DeflectionLimit | None) -> list[Check]:
        free = isinstance(restraint, Points)
        if limit:
            return self._deflection(limit, free and self.inner[0].profile.section.gross.Iyz != 0)
        weaker = free and any(part.weaker_when_free() for part in self.parts)
        found = [*self.strength(tuple(part.under(restraint) for part in self.parts), weaker)]
        if isinstance(restraint, Points):
            for part in self.parts:
                found += part.lateral_torsional(restraint)
                found += part.twisted(restraint, part.eccentricity(restraint))
        return found

    def _braces(self, restraint: Points) -> Iterable[Note]:
        shortest = min(self.assembly.system.span_shares) * self.loading.spans
        spacing = self.loading.statics.unbraced_share(restraint.unbraced_share(shortest))
        eccentric = any(part.eccentricity(restraint) for part in self.parts)
        return self.inner[0].member.brace_notes(Bracing(spacing, eccentric))

    def _unheld(
        self,
        case: Case,
        sheeting: SheetingRestraint,
        limit: DeflectionLimit | None,
        held: Sequence[Check],
    ) -> list[Check]:
        """Where the sheeting does not count. The `held` checks still bound the value."""
        if limit:
            return [*held, *self.unsheeted(weak_sheeting.UNSHEETED, limit)]
        found = self.unsheeted(weak_sheeting.UNSHEETED, None)
        for part in self.parts:
            for e in sorted(weak_sheeting.screw_lines(part.profile.section, sheeting)):
                found += part.twisted(weak_sheeting.UNSHEETED, e)
        if purlins := self._line_purlins(case.restraint, sheeting):
            stiffnesses = [one.shear_stiffness(part.run) for part, one in purlins.items()]
            S, required = stiffnesses[0][0], np.max([each for _, each in stiffnesses], axis=0)
            refusals = [check for check in (*held, *found) if check.refusal]
            return [*refusals, weak_sheeting.interpolated(held, found, S, required)]
        refusals = [check for check in held if check.refusal]
        return [*found, *refusals, weak_sheeting.share_of_held(held)]

    def _sheeted(
        self, case: Case, sheeting: SheetingRestraint, limit: DeflectionLimit | None
    ) -> Line:
        runs, unheld = self.runs(case.restraint)
        notes = self._notes()
        if limit:
            found = self._deflection(limit, free=False)
        else:
            pairs = list(zip(self.parts, runs, strict=True))
            sections = (part.sheeted(purlin, sheeting) for part, (purlin, _) in pairs)
            found = [*self.strength(tuple(sections), free=False)]
            if purlins := self._line_purlins(case.restraint, sheeting):
                counts = range(sheeting.sag_bars + 1)
                found += whole_line.best_of_bars(
                    [self._as_a_line(purlins, sheeting, n) for n in counts]
                )
            else:
                for part, (purlin, run) in pairs:
                    found += part.under_sheeting(purlin, purlin.verify(run), sheeting)
            notes = [*notes, *runs[0][0].notes(runs[0][1]), *self._omitted_on_bearings(found)]
            loads = (check.load for check in found if not check.refusal)
            if sheeting.axial_kN and (spent := np.min([*loads], axis=0) <= 0).any():
                notes.append(
                    Note(
                        text("the axial force alone buckles the member"),
                        out_of_scope=True,
                        where=spent,
                    )
                )
        where = None
        if unheld:
            where = (
                np.ones(len(self.loading.spans), dtype=bool)
                if unheld.where is None
                else unheld.where
            )
            found = [*only(~where, found), *only(where, self._unheld(case, sheeting, limit, found))]
            notes = [*notes, self._without_sheeting(unheld, sheeting)]
        at_load = None
        if not limit and self.table.reports_forces(sheeting):
            held = [each for purlin, run in runs if (each := purlin.anchorage(run))]
            spacing = sheeting.sheet.fastener_spacing if sheeting.sheet else None
            at_load = partial(forces, self.loading, self.table.slope_deg, held, spacing, where)
        return Line(case, found, notes, at_load, self.loading.diagram)

    def _line_purlins(
        self, restraint: str, sheeting: SheetingRestraint
    ) -> "dict[LoadedSection, LinePurlin]":
        """The purlin of each section, if the restraint asks for the line's analysis and rules."""
        asked = self.parts if sheeting.analysis == "line" else ()
        return {part: line for part in asked if (line := _as_line(part.subject, restraint))}

    def _as_a_line(
        self, purlins: "Mapping[LoadedSection, LinePurlin]", sheeting: SheetingRestraint, bars: int
    ) -> list[Check]:
        """The standard's checks with some sag bars: of the whole line, wherever it covers that."""
        purlins = {part: purlin.with_bars(bars) for part, purlin in purlins.items()}
        inner, ends = ([purlins[part] for part in parts] for parts in (self.inner, self.ends))
        lays = whole_line.lays(self.loading.statics.beam, inner, ends)
        found = []
        if rule := inner[0].verify_line(lays, self.inner[0].run):
            share = min(part.declared_share() for part in self.parts)
            found = lowered_by_declared(
                self.loading, checks.verified_or_refused(self.loading, rule), share
            )
        for part, purlin in purlins.items():
            rules = purlin.verify_beside_line(part.run) if rule else purlin.verify(part.run)
            found += part.under_sheeting(purlin, rules, sheeting)
        return found

    @memo
    def runs(self, restraint: str) -> tuple[list[tuple[Purlin, Run]], Note | None]:
        """Each section under the sheeting, and the spans at which any of them is not held."""
        if isinstance(self.assembly.system, Cantilever):
            raise OutOfScope(text("the rules for a member under sheeting cover no cantilever"))
        runs = [(_purlin(part.subject, restraint), part.run) for part in self.parts]
        unheld = [note for purlin, run in runs if (note := purlin.unheld(run))]
        wheres = [note.where for note in unheld if note.where is not None]
        if len(wheres) < len(unheld):
            return runs, replace(unheld[0], where=None)
        return runs, replace(unheld[0], where=np.any(wheres, axis=0)) if unheld else None

    def _without_sheeting(self, unheld: Note, sheeting: SheetingRestraint) -> Note:
        if sheeting.axial_kN or self.table.slope_deg or self.table.wall:
            words = text("{reason}, and nothing else holds the member sideways", reason=unheld.text)
            return Note(words, out_of_scope=True, where=unheld.where)
        words = text("{reason}: it is not counted, and nor are sag bars", reason=unheld.text)
        if sheeting.analysis == "line":
            words = text(
                "{reason}: the strength is interpolated by our own rule, and the deflection is "
                "that without sheeting",
                reason=unheld.text,
            )
        return replace(unheld, text=words)

    @memo
    def _notes(self) -> Sequence[Note]:
        own = {note.text: note for part in self.parts for note in part.member.notes}
        depth, system = self.inner[0].profile.geometry.depth, self.assembly.system
        fit = misfits(system, self.table.supports, depth, self.table.spans_m)
        return [*own.values(), *self.assembly.notes, *fit]

    @memo
    def strength(self, sections: tuple[CrossSection, ...], free: bool) -> list[Check]:
        """`sections` has the resistances of each of `pieces`."""
        found: list[Check] = []
        for part, section in zip(self.parts, sections, strict=True):
            found += part.cross_section(section, free)
            found += part.bearings(section, free)
        system, supports = self.assembly.system, self.table.supports
        if supports.bolts:
            found += bolted_cleats(self.loading, self.assembly, supports.bolts)
        if system.slips and (joint := self.assembly.tested):
            found += joints.tested(self.loading, joint, system.source, sections[0], supports)
        elif system.joint == "lap":
            loading, design = (
                replace(self.loading, member="the lap"),
                self.inner[0].subject.basis.design,
            )
            inner, ends = sections[: len(self.inner)], sections[len(self.inner) :]
            depth = self.inner[0].profile.geometry.depth
            pair = inner[0], inner[-1]
            found += joints.doubled(
                loading, "inner" if ends else "all", pair, free, supports, design, depth
            )
            # The first lap from each end joins an end bay to an inner span, either way up.
            loading = replace(loading, t=self.ends[0].loading.t) if ends else loading
            for pair in zip(ends, reversed(inner), strict=False):
                found += joints.doubled(loading, "first", pair, free, supports, design, depth)
        return found

    @memo
    def _deflection(self, limit: DeflectionLimit, free: bool) -> list[Check]:
        """The whole beam loses stiffness as the profile does, which is safe for a thicker strip.

        An end bay that is another product may lose more, so the beam is also taken as that does.
        """
        loading, own = self.loading, self.inner[0].profile
        members = [(part.member, 1.0) for part in self.inner]
        members += [
            (part.member, part.profile.section.gross.Iy / own.section.gross.Iy)
            for part in self.ends
            if part.profile.name != own.name
        ]
        return [
            checks.deflection(
                loading,
                sag if ratio == 1 else replace(sag, deflection=sag.deflection * ratio),
                member.stiffness(loading.sense(sign), free),
                member.E,
                limit,
            )
            for member, ratio in members
            for sign in SIGNS
            if (sag := loading.statics.sags(overhanging=sign == HOGGING))
        ]


@lru_cache(maxsize=32)
def _purlin(subject: DesignedProfile, restraint: str) -> Purlin:
    design, sheeting = subject.basis.design.purlins, subject.basis.restraints[restraint]
    assert design and isinstance(sheeting, SheetingRestraint)
    if subject.declared and sheeting.axial_kN:
        raise OutOfScope(text("declared resistances do not cover an axial force"))
    return design.purlin(subject.calculated, subject.profile.name, sheeting)


@lru_cache(maxsize=32)  # the test of a protocol is slow
def _as_line(subject: DesignedProfile, restraint: str) -> LinePurlin | None:
    purlin = _purlin(subject, restraint)
    return purlin if isinstance(purlin, LinePurlin) else None


def _with_refusals(line: Line) -> Line:
    """The line with each refusal among its checks turned into a note on the spans refused."""
    wheres: dict[Text, list[Bools]] = {}
    for check in line.checks:
        if check.refusal:
            wheres.setdefault(check.refusal, []).append(check.load == 0)
    if not wheres:
        return line
    notes = [
        Note(reason, out_of_scope=True, where=np.any(each, axis=0))
        for reason, each in wheres.items()
    ]
    found = [check for check in line.checks if not check.refusal]
    return replace(line, checks=found, notes=[*line.notes, *notes])
