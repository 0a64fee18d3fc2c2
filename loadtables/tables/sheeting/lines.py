"""Tables of kind `sheeting`: which checks each case needs. Loads are in kN/m2."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache, partial
from itertools import product

import numpy as np

from loadtables.catalogue.kinds.sheeting import Construction, PointLoad, SheetingTable
from loadtables.catalogue.profiles.steels import require_carbon_steel
from loadtables.catalogue.settings.table import STRENGTH, DeflectionLimit, Direction
from loadtables.core.arrays import Floats, quotient
from loadtables.core.checks import Check, Note, OutOfScope
from loadtables.core.memo import memo
from loadtables.core.text import text
from loadtables.mechanics.demands import Demands
from loadtables.standards.member import AnyResistance, Stiffness
from loadtables.standards.sheeting import CoversSheeting, Seat, Zone
from loadtables.tables.beam import checks
from loadtables.tables.beam.checks import ANY_MOMENT, HOGGING, SAGGING
from loadtables.tables.beam.statics import Sag
from loadtables.tables.lines import Case, DesignedProfile, Line, refused
from loadtables.tables.sheeting.construction import construction_span
from loadtables.tables.sheeting.point_load import limiting_span, resisted_on_tip
from loadtables.tables.sheeting.residual import RedistributedSheet, ResidualMoment
from loadtables.tables.sheeting.resistances import OPPOSITE, LaidSheet, Undeclared, lacking
from loadtables.tables.sheeting.statics import SheetSystem, SupportGroup, layout

# Below this span over depth, plane sections do not stay plane and supports are near the ends.
_LEAST_SLENDERNESS = 2.0


def sheeting_lines(subject: DesignedProfile, table: SheetingTable) -> Iterator[Line]:
    """Every line of one profile in a sheeting table."""
    limits: dict[str, DeflectionLimit | None] = {STRENGTH: None}
    limits |= {limit.name: limit for limit in table.deflection_limits}
    ways = layings(subject, table)
    for name in table.systems:
        system = layout(subject.basis.systems[name], table.pattern, table.spans_m)
        shared = _SharedChecks(system, subject.sheeting_design)
        for laid, direction in product(ways, table.directions):
            sheet = _LoadedSheet(laid, shared, direction, table)
            for (end, inner), limit in product(table.bearings(name), limits):
                case = Case(name, "", direction, limit, _axes(table, laid, end, inner))
                try:
                    require_carbon_steel(subject.profile.steel)  # a declared I_eff takes its E too
                    yield sheet.line(case, end, inner, limits[limit])
                except Undeclared as refusal:
                    needed = sheet.needed(end, inner, limits[limit])
                    yield refused(case, lacking(needed) or refusal)
                except OutOfScope as refusal:
                    yield refused(case, refusal)


def layings(subject: DesignedProfile, table: SheetingTable) -> list[LaidSheet]:
    """Each way in which the table lays the profile."""
    ways = product(table.positions, table.s1_mm or (None,))
    return [LaidSheet(subject, position, table.fixed_every, s_1) for position, s_1 in ways]


def _axes(
    table: SheetingTable, laid: LaidSheet, end: float, inner: float
) -> tuple[tuple[str, float | str], ...]:
    """The axes that the table sweeps, and that the system has."""
    axes: list[tuple[str, float | str | None, bool]] = [
        ("position", laid.position, table.positions != ("positive",)),
        ("s1_mm", laid.s_1, len(table.s1_mm) > 1),
        ("end_mm", end, len(table.supports.end_mm) > 1),
        ("inner_mm", inner, len(table.supports.inner_mm) > 1),
    ]
    return tuple((name, value) for name, value, swept in axes if swept and value)


@lru_cache(maxsize=256)
def _least_curvature(system: SheetSystem, sag: Sag, E: float, limit: DeflectionLimit) -> float:
    """The least M / I at which any span reaches the limit, whatever the profile."""
    L = system.spans[:, None]
    allowed = np.minimum(sag.length * L / limit.ratio, limit.max_mm or np.inf)
    return float(quotient(E * allowed * sag.moment, sag.deflection * L**2).min())


class _SharedChecks:
    """The checks of one system that see only resistances, and not the direction of the load.

    Suction bends a sheet as pressure bends it when turned over, so those cases share them.
    """

    def __init__(self, system: SheetSystem, rules: CoversSheeting) -> None:
        self.system, self.rules = system, rules
        self.loading = system.loading("down")

    @memo
    def shear(self, shear: AnyResistance) -> Check:
        return checks.force(self.loading, "shear", "V", self.system.statics.shears, shear)

    @memo
    def section(
        self, actions: Demands, moment: AnyResistance, shear: AnyResistance | None
    ) -> list[Check]:
        bending = checks.bending(self.loading, actions, moment)
        if not (shear and actions.has_force):
            return [bending]
        rule = self.rules.bending_shear(moment, shear)
        return [bending, checks.interaction(self.loading, "bending+shear", "V", actions, rule)]

    @memo
    def deflection(
        self, sag: Sag, stiffness: Stiffness, lag: AnyResistance | None, limit: DeflectionLimit
    ) -> Check:
        check = checks.deflection(self.loading, sag, stiffness, self.rules.E, limit)
        return checks.lowered(self.loading, check, lag) if lag else check


class _LoadedSheet:
    """One sheet in one system and direction. A bearing is 0 where there is no such support."""

    def __init__(
        self, laid: LaidSheet, shared: _SharedChecks, direction: Direction, table: SheetingTable
    ) -> None:
        self.laid, self.shared, self.table, self.direction = laid, shared, table, direction
        self.system, self.decks = shared.system, laid.subject.basis.design.decks
        self.end_clear = table.end_clear(laid.subject.basis)
        self.loading = self.system.loading(direction)

    def line(self, case: Case, end: float, inner: float, limit: DeflectionLimit | None) -> Line:
        notes, diagram = self._notes(max(end, inner)), self.loading.diagram
        if limit:
            return Line(case, self._deflection(limit), notes, diagram=diagram)
        strength = [*self._spans()]
        for supports in self.system.supports:
            strength += self._supports(supports, end if supports.at_end else inner)
        notes = [*notes, *self._short_overhangs(end)]
        if self.direction == "down" and (load := self.table.point_load):
            notes += [*self._point_load(load, end), *self._tip_load(load, end, inner)]
        if self.direction == "down" and self.table.construction:
            notes += self._construction(self.table.construction)
        if sheet := self._redistributed(end, inner):
            strength, gains = sheet.better_of(strength)
            forces = partial(sheet.forces, self._forces, gains)
            return Line(case, strength, notes, forces, sheet.diagram)
        return Line(case, strength, notes, self._forces, diagram)

    def needed(
        self, end: float, inner: float, limit: DeflectionLimit | None
    ) -> Iterator[Callable[[], object]]:
        """A request for each resistance, or each stiffness, that a line needs."""
        laid, system, direction = self.laid, self.system, self.direction
        if limit:
            for _, way, _ in self._stiffnesses():
                yield partial(laid.stiffness, way, np.inf)
            return
        if system.statics.sections(SAGGING):
            yield partial(laid.span_moment, direction, system.sagging)
        yield partial(laid.shear, direction)
        for supports in system.supports:
            bearing, sign = end if supports.at_end else inner, self.loading.sign
            if supports.zone:
                length = None if supports.at_end else inner
                yield partial(laid.support_moment, direction, supports.zone, length)
            if supports.bearing(sign, ANY_MOMENT)[0]:
                seat = supports.seat(sign, ANY_MOMENT, bearing, self.end_clear)
                yield partial(laid.crippling, bearing, seat, at_end=supports.at_end)

    def _redistributed(self, end: float, inner: float) -> RedistributedSheet | None:
        """The design with a residual moment at the inner supports, where one may be used."""
        laid, system = self.laid, self.system
        if not laid.subject.declared or self.direction == "up":
            return None
        residual, rules = ResidualMoment.of(laid, inner), laid.subject.basis.design.redistribution
        if not (residual and rules and system.continuous) or system.roots:
            return None
        seat, load_factor = Seat(self.end_clear, imbalance=1.0), self.table.least_load_factor
        return RedistributedSheet(
            laid, system, self.loading, residual, rules, end, seat, inner, load_factor
        )

    @memo
    def _notes(self, bearing: float) -> Sequence[Note]:
        depth = self.laid.subject.profile.geometry.depth
        least = _LEAST_SLENDERNESS * depth + bearing
        if min(self.table.spans_m) * 1e3 >= least:
            return self.laid.notes
        reason = text("a clear span under twice the depth is outside beam theory")
        return [*self.laid.notes, Note(reason, out_of_scope=True, where=self.system.spans < least)]

    @memo
    def _spans(self) -> list[Check]:
        """The checks of the spans. Shear comes first: an interaction without a moment ties it."""
        actions = self.system.statics.sections(SAGGING)
        moment = self.laid.span_moment(self.direction, self.system.sagging) if actions else None
        shear = self.laid.shear(self.direction)
        alone = [self.shared.shear(shear)] if shear else []
        return alone + (self.shared.section(actions, moment, shear) if moment else [])

    @memo
    def _supports(self, supports: SupportGroup, bearing: float) -> list[Check]:
        section, moment = [], None
        if supports.zone:
            inner = None if supports.at_end else bearing
            moment = self.laid.support_moment(self.direction, supports.zone, inner)
            section = self.shared.section(supports.hogging, moment, self.laid.shear(self.direction))
        return [
            *section,
            *self._pressed(supports, bearing, moment),
            *(self._pulled(supports, bearing) if self.direction == "up" else ()),
        ]

    def _pressed(
        self, supports: SupportGroup, bearing: float, hogging: AnyResistance | None
    ) -> Iterator[Check]:
        """The checks of supports that press on the sheet, as some do under a partial suction."""
        loading = self.loading
        for sign in (ANY_MOMENT, HOGGING, SAGGING):
            actions, _ = supports.bearing(loading.sign, sign)
            if not actions:
                continue
            on_curve = sign == HOGGING and self.direction == "down"
            if on_curve and (curve := self._declared_curve(supports, bearing)):
                yield curve
                continue
            seat = supports.seat(loading.sign, sign, bearing, self.end_clear)
            resistance = self.laid.crippling(bearing, seat, at_end=supports.at_end)
            if sign == ANY_MOMENT:
                yield checks.force(loading, "web-crippling", "F", actions, resistance)
                continue
            if self._waived(supports):
                continue
            moment = hogging if sign == HOGGING else None
            moment = moment or self.laid.span_moment(self.direction, self.system.sagging)
            rule = self.laid.rules.bending_crippling(moment, resistance)
            yield checks.interaction(loading, "bending+crippling", "F", actions, rule)

    def _waived(self, supports: SupportGroup) -> bool:
        """Whether the standard spares these supports its rule for bending with crippling."""
        between_spans = self.system.has_spans and not supports.at_end
        geometry = self.laid.subject.profile.geometry
        return bool(between_spans and self.decks and self.decks.waives_bending_crippling(geometry))

    def _declared_curve(self, supports: SupportGroup, bearing: float) -> Check | None:
        """The check of an inner support against a declared curve of moment and reaction."""
        if supports.at_end or not (curve := self.laid.declared_curve(self.direction, bearing)):
            return None
        name = "bending+crippling" if self.direction == "down" else "bending+reaction"
        return checks.interaction(self.loading, name, "F", supports.reactions(HOGGING), curve)

    def _pulled(self, supports: SupportGroup, bearing: float) -> Iterator[Check]:
        """The checks of supports that hold the sheet down."""
        yield from self._held_down(supports)
        if curve := self._declared_curve(supports, bearing):
            yield curve

    @memo
    def _held_down(self, supports: SupportGroup) -> list[Check]:
        """The checks of the fixings, which are the same on any bearing."""
        resistances = dict(self.laid.screws(self.table.screws)) if self.table.screws else {}
        if declared := self.laid.hold_down(at_end=supports.at_end):
            resistances["hold-down"] = declared
        return [
            checks.force(self.loading, name, "F", supports.reactions(ANY_MOMENT), resistance)
            for name, resistance in resistances.items()
        ]

    @memo
    def _deflection(self, limit: DeflectionLimit) -> list[Check]:
        found = []
        for sag, way, zone in self._stiffnesses():
            least = _least_curvature(self.system, sag, self.laid.rules.E, limit)
            stiffness, lag = self.laid.stiffness(way, least), self.laid.shear_lag(way, zone)
            found.append(self.shared.deflection(sag, stiffness, lag, limit))
        return found

    def _stiffnesses(self) -> Iterator[tuple[Sag, Direction, Zone]]:
        """The deflections to check, each with the load and the zone that set its stiffness."""
        for overhanging in (False, True):
            if sag := self.system.statics.sags(overhanging):
                direction = OPPOSITE[self.direction] if overhanging else self.direction
                zone = self.system.overhanging if overhanging else self.system.sagging
                both_ways = self.decks and self.system.continuous and not overhanging
                for way in (direction, OPPOSITE[direction]) if both_ways else (direction,):
                    yield sag, way, zone

    def _short_overhangs(self, end: float) -> Iterator[Note]:
        """The refusal of spans at which a support presses on the sheet too near its end."""
        least = self.laid.rules.least_clear
        for root in self.system.roots:
            short = root.clear_ends(end).ravel() < least * (1 - 1e-9)
            if short.any() and root.bearing(self.loading.sign, ANY_MOMENT)[0]:
                reason = text(
                    "the overhang must run on at least {mm:g} mm past its bearing", mm=least
                )
                yield Note(reason, out_of_scope=True, where=short)

    @memo
    def _point_load(self, load: PointLoad, end: float) -> list[Note]:
        if not self.system.has_spans:
            return []
        try:
            most = limiting_span(self.laid, load, end, self.end_clear)
        except OutOfScope as refusal:
            return [Note(text("no span for the concentrated load: {why}", why=refusal.reason))]
        beyond = self.system.longest > most * (1 + 1e-9)
        warning = text("beyond the limiting span for the concentrated load")
        return [Note(warning, where=beyond)] if beyond.any() else []

    @memo
    def _construction(self, load: Construction) -> list[Note]:
        if not self.system.has_spans:
            return []
        try:
            most = construction_span(self.laid, load, continuous=self.system.continuous)
        except OutOfScope as refusal:
            return [Note(text("no span for the construction load: {why}", why=refusal.reason))]
        beyond = self.system.longest > most * (1 + 1e-9)
        return [Note(text("beyond the construction span"), where=beyond)] if beyond.any() else []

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
        """The reactions on a metre of each support."""
        whole = loads * self.system.spans / 1e3
        return {
            f"{name}-per-m": share * whole
            for name, share in self.system.statics.support_forces.items()
        }
