"""Tables of kind `column`: the axial load at which each rule is just met. Cells are in kN."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial

import numpy as np

from loadtables.catalogue.kinds.column import ENDS_ONLY, LATERAL_LOAD, ColumnTable
from loadtables.catalogue.settings.restraints import Points
from loadtables.catalogue.settings.table import STRENGTH, DeflectionLimit, Direction
from loadtables.core.arrays import Floats
from loadtables.core.checks import Check, Note, OutOfScope, Place
from loadtables.core.memo import memo
from loadtables.core.text import CheckName, text
from loadtables.core.working import Working
from loadtables.mechanics.limit_load import limit_load
from loadtables.standards.columns import Column, Rule
from loadtables.standards.common.pairs import close_spacing, piece_of
from loadtables.standards.member import Bearing, Bracing, CrossSection, Sense
from loadtables.tables import omissions
from loadtables.tables.beam import bearings
from loadtables.tables.beam.torsion import eccentricity
from loadtables.tables.column.actions import Stud, StudActions, StudRule
from loadtables.tables.column.deflection import StudDeflection
from loadtables.tables.column.torsion import piece_rules, torsion_rule
from loadtables.tables.column.web_rules import bearing_rules, web_rules, working
from loadtables.tables.lines import Case, DesignedProfile, Diagram, Line, refused


def column_lines(subject: DesignedProfile, table: ColumnTable) -> Iterator[Line]:
    for restraint in table.restraints or ("",):
        loaded = LoadedStud(subject, table, restraint)
        for direction in table.directions:
            for row, q in enumerate(table.lateral_loads_kN_m or (0.0,)):
                axes = ((LATERAL_LOAD, q),) if table.lateral_loads_kN_m else ()
                bows = direction == "down" and q in table.bowing_loads
                for limit in (None, *(table.deflection_limits if bows else ())):
                    case = Case("", restraint, direction, limit.name if limit else STRENGTH, axes)
                    try:
                        if limit:
                            yield loaded.deflection(case, limit, q)
                        else:
                            yield loaded.strength(case, direction, row)
                    except OutOfScope as refusal:
                        yield refused(case, refusal)


class LoadedStud:
    """One profile under one restraint. All lateral loads are solved together."""

    def __init__(self, subject: DesignedProfile, table: ColumnTable, restraint: str) -> None:
        self.subject, self.table = subject, table
        self._restraint = subject.basis.restraints[restraint] if restraint else ENDS_ONLY

    @cached_property
    def stud(self) -> Stud:
        noggins = self._restraint if isinstance(self._restraint, Points) else None
        return Stud(self.subject.profile.section, self.subject.calculated, self.table, noggins)

    @cached_property
    def column(self) -> Column:
        design = self.subject.basis.design
        return design.column(self.subject.calculated)

    def strength(self, case: Case, direction: Direction, row: int) -> Line:
        q = (self.table.lateral_loads_kN_m or (0.0,))[row]
        bent = bool(q or self.table.eccentricity.z_mm)
        checks = [_check(group, row, bent=bent) for group in self._solved(direction)]
        notes = list(self.subject.calculated.notes)
        if direction == "down":
            notes += self.column.notes(self.stud.strut)
        unexplained = np.ones(len(self.stud.heights), dtype=bool)
        for check in checks:
            if (spent := unexplained & (check.load == 0)).any():
                reason = text(
                    "the lateral load alone fails in {check}", check=CheckName(check.name)
                )
                notes.append(Note(reason, out_of_scope=True, where=spent))
                unexplained = unexplained & ~spent
        notes += omissions.column_notes(self.column, self.stud, direction == "down", q, checks)
        if q and self.stud.noggins:
            notes += self._braces()
        if q and (bearing := self._bearing("down")):
            borne = partial(self._borne, q, bearing)
            notes += omissions.bearing_warnings(self.stud.member, bearing, borne, checks)
        return Line(case, checks, notes, diagram=self._diagram(q))

    def _borne(self, q: float, bearing: Bearing, section: CrossSection) -> Floats:
        """The axial load in kN that the ends allow, with the resistances of `section`."""
        stud = self.stud
        high = np.full((1, 1, len(stud.heights)), self._beyond)
        trials = (
            StudActions(stud, sense, np.array([[q]])).section_rule(rule)
            for sense in filter(self._bearing, stud.senses)
            for rule in bearing_rules(section, sense, not stud.strut.held, bearing)
        )
        loads = [limit_load(trial.utilisation, high).min(axis=(0, 1)) for trial in trials]
        return np.asarray(np.min(loads, axis=0) / 1e3)

    def deflection(self, case: Case, limit: DeflectionLimit, q: float) -> Line:
        check = StudDeflection(self.stud, limit, q).check()
        notes = list(self.subject.calculated.notes)
        if (spent := check.load == 0).any():
            reason = text("the lateral load alone exceeds the deflection limit")
            notes.append(Note(reason, out_of_scope=True, where=spent))
        return Line(case, [check], notes, diagram=self._diagram(q))

    def _diagram(self, q: float) -> Callable[[Check, int], Diagram] | None:
        """First-order moments about y, from the top down. There is none without bending."""
        e = self.table.eccentricity.z_mm / 1e3

        def diagram(check: Check, height: int) -> Diagram:
            H, s = self.table.spans_m[height], np.linspace(0.0, 1.0, 33)
            M = q * H**2 * s * (1 - s) / 2 + check.load[height] * e * (1 - s + self.stud.foot * s)
            return Diagram(s * H, M, (0.0, H), ((0.0, H),) if q else ())

        return diagram if q or e else None

    def trials(self, direction: Direction, q: Floats) -> Iterator[StudRule]:
        """Every rule, under lateral loads that broadcast against the heights."""
        stud, column, supports = self.stud, self.column, self.table.supports
        free, cleated = not stud.strut.held, bool(supports and supports.cleats)
        if free and self.table.eccentricity.y_mm and stud.section.gross.Iz > stud.section.gross.Iy:
            reason = text(
                "an eccentricity along the flanges bends this section about its major axis, "
                "for which lateral-torsional buckling is not covered"
            )
            raise OutOfScope(reason)
        for sense in stud.senses:
            loading = StudActions(stud, sense, q)
            sections = self._section_rules(column, direction, sense, self.table.net_deduction_mm)
            lengths: Sequence[Rule] = ()
            if direction == "down":
                lengths = column.compressed_length(stud.strut, sense)
            elif free:
                lengths = column.stretched_length(stud.strut, sense)
            yield from map(loading.section_rule, sections)
            if q.any():
                if e := self._eccentricity(sense):
                    yield torsion_rule(loading, e, sections)
                yield from self._pieces_twisted(loading, direction)
                bearing = self._bearing(sense)
                web = web_rules(stud.member, sense, free, cleated, bearing)
                for unopposed in bearings.load_cases(bearing)[1:] if bearing else ():
                    web += bearing_rules(stud.member, sense, free, unopposed)
                yield from map(loading.section_rule, web)
            yield from map(loading.length_rule, lengths)

    def _section_rules(
        self, column: Column, direction: Direction, sense: Sense, holes: float
    ) -> Sequence[Rule]:
        supports = self.table.supports
        free, cleated = not self.stud.strut.held, bool(supports and supports.cleats)
        if direction == "down":
            return column.compressed_section(sense, free, cleated)
        return column.stretched_section(sense, free, cleated, holes)

    def _pieces_twisted(self, loading: StudActions, direction: Direction) -> Iterator[StudRule]:
        """The rules for the pieces of a pair, which twist alone between wide connectors."""
        stud, spacing = self.stud, self.table.connector_spacing_mm
        if not (stud.section.paired and stud.noggins and spacing):
            return
        section, design = piece_of(stud.section), self.subject.basis.design
        e = eccentricity(section, stud.noggins, loading.sense)
        if e and spacing > close_spacing(stud.section):
            member = design.member(section, self.subject.profile.steel)
            holes = self.table.net_deduction_mm / 2
            rules = self._section_rules(design.column(member), direction, loading.sense, holes)
            piece = replace(stud, section=section, member=member)
            yield from piece_rules(loading, piece, e, spacing, rules)

    def _bearing(self, sense: Sense) -> Bearing | None:
        """The bearing of the ends, if they bear. The sense "down" is pressure, "up" suction."""
        supports = self.table.supports
        if not supports or not supports.end_mm or (sense == "up" and supports.suction_into_bolts):
            return None
        return bearings.bearing(supports, supports.end_mm, at_end=True)

    def _eccentricity(self, sense: Sense) -> float:
        """How far the lateral load misses the shear centre, where the stud is free to twist."""
        noggins = self.stud.noggins
        return eccentricity(self.stud.section, noggins, sense) if noggins else 0.0

    def _braces(self) -> Iterator[Note]:
        """The notes on the braces of beams. They only warn, as they were not written for studs."""
        stud, eccentric = self.stud, any(map(self._eccentricity, self.stud.senses))
        bracing = Bracing(stud.unbraced, eccentric)
        return (replace(note, out_of_scope=False) for note in stud.member.brace_notes(bracing))

    @property
    def _beyond(self) -> float:
        """An axial force that no rule allows."""
        return 2 * self.stud.section.gross.A * self.subject.profile.steel.fu

    def envelope(self, shares: Floats) -> tuple[Floats, Floats]:
        """M = q H^2 / 8 and the compression beside it, in kNm and kN: each is (points, heights).

        The `shares` are of the lateral load that alone is just carried, and end with 1. A last
        point closes the curve at no compression.
        """
        H, none = self.stud.heights, np.zeros(1)
        high = 8 * self._beyond * self.stud.section.depth / H**2

        def alone(q: Floats) -> Floats:
            usage = [trial.utilisation(none).max(axis=0) for trial in self.trials("down", q)]
            return np.asarray(np.max(np.broadcast_arrays(*usage), axis=0))

        q = limit_load(alone, high[None]) * shares[:, None]
        beyond = np.full((1, *q.shape), self._beyond)
        loads = [limit_load(t.utilisation, beyond).min(axis=0) for t in self.trials("down", q)]
        N = np.min(loads, axis=0)
        unbent = omissions.bending_refusals(self.column, self.stud, compressed=True)
        for note in (*self.subject.calculated.notes, *self.column.notes(self.stud.strut), *unbent):
            if note.out_of_scope:
                N[:, slice(None) if note.where is None else note.where] = np.nan
        return np.vstack([q, q[-1]]) * H**2 / 8e6, np.vstack([N, 0 * N[-1]]) / 1e3

    @memo
    def _solved(self, direction: Direction) -> list[list[tuple[StudRule, Floats]]]:
        """The loads of each trial, with the two senses of a rule together."""
        q = np.array(self.table.lateral_loads_kN_m or (0.0,))[:, None]
        high = np.full((1, len(q), len(self.stud.heights)), self._beyond)
        groups: dict[tuple[str, str], list[tuple[StudRule, Floats]]] = {}
        for trial in self.trials(direction, q):
            key = trial.rule.name, trial.rule.criterion
            groups.setdefault(key, []).append((trial, limit_load(trial.utilisation, high)))
        return list(groups.values())


def _check(group: Sequence[tuple[StudRule, Floats]], row: int, *, bent: bool) -> Check:
    """The check of one rule under one lateral load. Only a `bent` stud has a worst place."""
    least = np.array([loads[:, row].min(axis=0) for _, loads in group])

    def worst(height: int) -> tuple[StudRule, Floats, tuple[int, int, int]]:
        trial, loads = group[int(least[:, height].argmin())]
        index = int(loads[:, row, height].argmin()), row, height
        return trial, np.where(np.isfinite(loads), loads, 0.0), index

    def worked(height: int, show: Working) -> None:
        trial, N, index = worst(height)
        show = show.at(*index)
        working(trial.rule, trial.actions(N, show), show)

    def place(height: int) -> Place:
        trial, N, index = worst(height)
        return Place(x_m=Working(index).pick(trial.x(N)) / 1e3 if bent else None)

    rule = group[0][0].rule
    return Check(rule.name, rule.clause, rule.criterion, least.min(axis=0) / 1e3, worked, place)
