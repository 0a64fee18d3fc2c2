"""Tables of kind `sheeting`: which checks each case needs. Loads are in kN/m2."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product

import numpy as np

from loadtables.catalogue.kinds.sheeting import PointLoad, SheetingTable
from loadtables.catalogue.profiles.steels import require_carbon_steel
from loadtables.catalogue.settings.table import STRENGTH, DeflectionLimit, Direction
from loadtables.core.arrays import Floats
from loadtables.core.checks import Check, Note, OutOfScope
from loadtables.core.memo import memo
from loadtables.core.text import text
from loadtables.mechanics.demands import Demands
from loadtables.standards.member import Resistance, Stiffness
from loadtables.standards.sheeting import SheetRules, Varying
from loadtables.tables.beam.checks import Loading
from loadtables.tables.beam.statics import Sag
from loadtables.tables.lines import Case, DesignedProfile, Line, refused
from loadtables.tables.sheeting import checks
from loadtables.tables.sheeting.point_load import limiting_span, resisted_on_tip
from loadtables.tables.sheeting.resistances import OPPOSITE, LaidSheet
from loadtables.tables.sheeting.statics import SheetSystem, SupportGroup, layout

# Below this span over depth, plane sections do not stay plane and supports are near the ends.
_LEAST_SLENDERNESS = 2.0


def sheeting_lines(subject: DesignedProfile, table: SheetingTable) -> Iterator[Line]:
    limits: dict[str, DeflectionLimit | None] = {STRENGTH: None}
    limits |= {limit.name: limit for limit in table.deflection_limits}
    ways = layings(subject, table)
    rules = subject.sheeting_design.sheet_rules()
    for name in table.systems:
        system = layout(subject.basis.systems[name], table.pattern, table.spans_m)
        strip = _SharedChecks(system, rules)
        for laid, direction in product(ways, table.directions):
            sheet = _LoadedSheet(laid, strip, direction, table)
            for (end, inner), limit in product(table.bearings(name), limits):
                case = Case(name, "", direction, limit, _axes(table, laid, end, inner))
                try:
                    require_carbon_steel(subject.profile.steel)  # a declared I_eff takes its E too
                    yield sheet.line(case, end, inner, limits[limit])
                except OutOfScope as refusal:
                    yield refused(case, refusal)


def layings(subject: DesignedProfile, table: SheetingTable) -> list[LaidSheet]:
    ways = product(table.positions, table.s1_mm or (None,))
    return [LaidSheet(subject, position, table.fixed_every, s_1) for position, s_1 in ways]


def _axes(
    table: SheetingTable, laid: LaidSheet, end: float, inner: float
) -> tuple[tuple[str, float | str], ...]:
    """Those that the table sweeps, and that the system has."""
    axes: list[tuple[str, float | str | None, bool]] = [
        ("position", laid.position, table.positions != ("positive",)),
        ("s1_mm", laid.s_1, len(table.s1_mm) > 1),
        ("end_mm", end, len(table.supports.end_mm) > 1),
        ("inner_mm", inner, len(table.supports.inner_mm) > 1),
    ]
    return tuple((name, value) for name, value, swept in axes if swept and value)


class _SharedChecks:
    """The checks of one system that see only resistances, and not the direction of the load.

    Suction bends a sheet as pressure bends it when turned over, so those cases share them.
    """

    def __init__(self, system: SheetSystem, rules: SheetRules) -> None:
        self.system, self.rules = system, rules
        self.on = Loading(system.statics, "down", system.spans, units=checks.STRIP)

    @memo
    def shear(self, shear: Resistance) -> Check:
        return checks.force(self.on, "shear", "V", self.on.statics.shears, Varying.constant(shear))

    @memo
    def section(self, at: Demands, moment: Varying, shear: Resistance | None) -> list[Check]:
        found: list[Check] = [checks.bending(self.on, at, moment)]
        if shear and at.has_force:
            both, rule = (moment, Varying.constant(shear)), self.rules.bending_shear
            found.append(checks.interaction(self.on, "bending+shear", "V", at, both, rule))
        return found

    @memo
    def deflection(
        self, sag: Sag, stiffness: Stiffness, lag: Varying | None, limit: DeflectionLimit
    ) -> Check:
        return checks.deflection(self.on, sag, stiffness, lag, self.rules.E, limit)


class _LoadedSheet:
    """One sheet in one system and direction. A bearing is 0 where there is no such support."""

    def __init__(
        self, laid: LaidSheet, strip: _SharedChecks, direction: Direction, table: SheetingTable
    ) -> None:
        self.laid, self.strip, self.table, self.direction = laid, strip, table, direction
        self.system = strip.system
        self.on = Loading(self.system.statics, direction, self.system.spans, units=checks.STRIP)

    def line(self, case: Case, end: float, inner: float, limit: DeflectionLimit | None) -> Line:
        notes, diagram = self._notes(max(end, inner)), self.on.diagram
        if limit:
            return Line(case, self._deflection(limit), notes, diagram=diagram)
        found = self._spans()
        for supports in self.system.supports:
            found += self._supports(supports, end if supports.at_end else inner)
        notes = [*notes, *self._short_overhangs(end)]
        if self.direction == "down" and (load := self.table.point_load):
            notes += [*self._point_load(load, end), *self._tip_load(load, end, inner)]
        return Line(case, found, notes, self._forces, diagram)

    @memo
    def _notes(self, bearing: float) -> Sequence[Note]:
        depth = self.laid.subject.profile.geometry.depth
        least = _LEAST_SLENDERNESS * depth + bearing
        if min(self.table.spans_m) * 1e3 >= least:
            return self.laid.notes
        reason = text("a clear span under twice the depth is outside beam theory")
        return [*self.laid.notes, Note(reason, out_of_scope=True, where=self.on.spans < least)]

    def _spans(self) -> list[Check]:
        """Shear comes before any interaction, which ties with it where there is no moment."""
        at = self.on.statics.sections(1)
        moment = self.laid.span_moment(self.direction, self.system.sagging) if at else None
        shear = self.laid.shear(self.direction)
        found = [self.strip.shear(shear)] if shear else []
        return found + (self.strip.section(at, moment, shear) if moment else [])

    @memo
    def _supports(self, supports: SupportGroup, bearing: float) -> list[Check]:
        found, moment = [], None
        if supports.zone:
            inner = None if supports.at_end else bearing
            moment = self.laid.support_moment(self.direction, supports.zone, inner)
            found += self.strip.section(supports.hogging, moment, self.laid.shear(self.direction))
        found += self._pressed(supports, bearing, moment)
        if self.direction == "up":
            found += self._pulled(supports, bearing)
        return found

    def _pressed(
        self, supports: SupportGroup, bearing: float, hogging: Varying | None
    ) -> Iterator[Check]:
        """Under suction too, a support presses on the sheet when only some spans are loaded."""
        on = self.on
        for sign in (0, -1, 1):
            at, _ = supports.bearing(on.sign, sign)
            if not at:
                continue
            if sign < 0 and self.direction == "down" and (own := self._curve(supports, bearing)):
                yield own
                continue
            seats = supports.seats(on.sign, sign, bearing, self.table.supports.end_clear_mm)
            resistance = self.laid.crippling(supports.at_end, bearing, seats)
            if not sign:
                yield checks.force(on, "web-crippling", "F", at, resistance)
                continue
            moment = hogging if sign < 0 else None
            moment = moment or self.laid.span_moment(self.direction, self.system.sagging)
            rule = self.strip.rules.bending_crippling
            yield checks.interaction(on, "bending+crippling", "F", at, (moment, resistance), rule)

    def _curve(self, supports: SupportGroup, bearing: float) -> Check | None:
        """The declared line of moment against reaction at an inner support."""
        if supports.at_end or not (declared := self.laid.intercepts(self.direction, bearing)):
            return None
        M_0, R_0, rule = declared
        name = "bending+crippling" if self.direction == "down" else "bending+reaction"
        both = Varying.constant(M_0), Varying.constant(R_0)
        return checks.interaction(self.on, name, "F", supports.reactions(1, -1), both, rule)

    def _pulled(self, supports: SupportGroup, bearing: float) -> Iterator[Check]:
        resistances = dict(self.laid.screws(self.table.screws)) if self.table.screws else {}
        if declared := self.laid.hold_down(supports.at_end):
            resistances["hold-down"] = declared
        for name, resistance in resistances.items():
            yield checks.force(
                self.on, name, "F", supports.reactions(1, 0), Varying.constant(resistance)
            )
        if own := self._curve(supports, bearing):
            yield own

    def _deflection(self, limit: DeflectionLimit) -> list[Check]:
        found: list[Check] = []
        for overhanging in (False, True):
            if sag := self.on.statics.sags(overhanging):
                direction = OPPOSITE[self.direction] if overhanging else self.direction
                zone = self.system.overhanging if overhanging else self.system.sagging
                stiffness, lag = self.laid.stiffness(direction, zone)
                found.append(self.strip.deflection(sag, stiffness, lag, limit))
        return found

    def _short_overhangs(self, end: float) -> Iterator[Note]:
        """Where a support presses on the sheet too near its end."""
        least = self.strip.rules.least_clear
        for root in self.system.roots:
            short = root.clear_ends(end, np.inf) < least * (1 - 1e-9)
            if short.any() and root.bearing(self.on.sign, 0)[0]:
                reason = text(
                    "the overhang must run on at least {mm:g} mm past its bearing", mm=least
                )
                yield Note(reason, out_of_scope=True, where=short)

    @memo
    def _point_load(self, load: PointLoad, end: float) -> list[Note]:
        if not self.system.has_spans:
            return []
        try:
            most = limiting_span(self.laid, load, end, self.table.supports.end_clear_mm)
        except OutOfScope as refusal:
            return [Note(text("no span for the concentrated load: {why}", why=refusal.reason))]
        beyond = self.system.longest > most * (1 + 1e-9)
        warning = text("beyond the limiting span for the concentrated load")
        return [Note(warning, where=beyond)] if beyond.any() else []

    def _tip_load(self, load: PointLoad, end: float, inner: float) -> Iterator[Note]:
        for root in self.system.roots:
            bearing = end if root.at_end else inner
            try:
                resisted = resisted_on_tip(self.laid, load, self.system, root, bearing)
            except OutOfScope as refusal:
                yield Note(text("no concentrated load on the tip: {why}", why=refusal.reason))
                continue
            if not resisted.all():
                warning = text("the overhang does not resist the concentrated load on its tip")
                yield Note(warning, where=~resisted)

    def _forces(self, loads: Floats) -> Mapping[str, Floats]:
        """On a metre of each support."""
        whole = loads * self.on.spans / 1e3
        return {
            f"{name}-per-m": share * whole for name, share in self.on.statics.support_forces.items()
        }
