"""The settings of a table of kind `sheeting`."""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import product
from typing import ClassVar, Literal, TypeAlias

from pydantic import Field

from loadtables.catalogue.kinds.beam import LOAD_PATTERNS, ROOT_NOT_CHECKED
from loadtables.catalogue.model import Basis, Profile
from loadtables.catalogue.settings.base import Positive, Settings
from loadtables.catalogue.settings.declared import Declared, DeclaredSheeting, Position
from loadtables.catalogue.settings.systems import Cantilever
from loadtables.catalogue.settings.table import DeflectionLimit, Direction, Table
from loadtables.core.text import Statement, Text, text

_Lengths: TypeAlias = tuple[Positive, ...]
_USUAL_CLEAR = 40.0  # mm
POSITIONS = {"positive": text("positive position"), "negative": text("negative position")}


class Bearings(Settings):
    """The stiff bearing lengths; a list sweeps them. A Z or C purlin or a tube gives 10 mm."""

    end_mm: _Lengths = Field(
        (),
        description="The stiff bearing length at an end support, also beside an overhang. A list "
        "gives a table for each length. Give 10 for a Z or C purlin or a tube.",
    )
    inner_mm: _Lengths = Field(
        (),
        description="The same at an inner support or a cantilever's root. Continuous spans and "
        "cantilevers need it.",
    )
    end_clear_mm: float = Field(
        _USUAL_CLEAR,
        ge=40,
        description="How far the sheet runs on, unloaded, past an end bearing. EN 1993-1-3 "
        "6.1.7.3 needs 40 mm. For a deck, only a length above 40 mm counts. Beside an overhang, "
        "the overhang less half the bearing is used.",
    )


class Screws(Settings):
    """The self-tapping screws that hold the sheet on a steel support."""

    d_mm: Positive = Field(description="Nominal diameter of a screw.")
    washer_mm: Positive = Field(description="Diameter of its head, or of a stiff washer.")
    support_t_mm: Positive = Field(description="Core thickness of the support.")
    support_fu_MPa: Positive = Field(description="Tensile strength of the support.")
    thread_mm: Positive | None = Field(
        None,
        description="The pitch of the thread. Pull-out has the factor 0.65 if the support is at "
        "least this thick, and otherwise, or without it, 0.45.",
    )
    count: int = Field(
        1,
        ge=1,
        le=12,
        description="The screws in a row across each fixed trough or tray. Unless there is just "
        "one, and no groove keeps it from the middle, each has 0.7 of its pull-through "
        "resistance.",
    )


class PointLoad(Settings):
    """A concentrated load anywhere on the sheet, with only the sheet's own weight beside it."""

    F_kN: Positive = Field(description="Its design value, with the load factor.")
    length_mm: Positive = Field(description="The length along the span on which it bears.")
    width_mm: Positive | None = Field(
        None, description="The width of sheet that shares it; one pitch by default."
    )


class Construction(Settings):
    """A worker's load at the middle of one span of a deck, which gives the construction span."""

    F_kN: Positive = Field(description="The load, without a factor; 200 lb is usual.")
    width_mm: Positive = Field(description="The width of deck that carries it; 12 in is usual.")
    deflection_limit: float = Field(
        240,
        ge=10,
        le=5000,
        description="The load may deflect the deck by the span over this number.",
    )
    load_factor: float | None = Field(
        None,
        ge=1,
        le=3,
        description="The factor on the load for strength: 1.6 by default, or 1 under ASD. Own "
        "weight has 1.2, or 1.25 under LSD and 1 under ASD.",
    )
    stiffness: Literal["span", "mean"] = Field(
        "span",
        description='For continuous spans, "span" takes the second moment in the span. "mean" '
        "takes its mean with that over a support, as older US tables do.",
    )

    def statement(self) -> Statement:
        words = text(
            "The greatest for {F:g} kN at mid-span on a width of {mm:g} mm, by bending strength "
            "and a deflection of L/{n:g}.",
            F=self.F_kN,
            mm=self.width_mm,
            n=self.deflection_limit,
        )
        return Statement(text("Construction span"), words)


class SheetingTable(Table):
    """A table of the uniform loads on an area that sheets and liner trays carry."""

    unit: ClassVar[str] = "kN/m2"
    mass_unit = "kg/m2"
    axis_headings: ClassVar = {
        "s1_mm": "s_1",
        "end_mm": text("End bearing"),
        "inner_mm": text("Inner bearing"),
    }
    axis_choices: ClassVar = {"position": POSITIONS}
    axis_defaults: ClassVar = {"position": "positive"}
    axis_settings: ClassVar = {
        "end_mm": "supports.end_mm",
        "inner_mm": "supports.inner_mm",
        "s1_mm": "s1_mm",
    }
    case_settings = ("positions", "point_load", "construction")

    kind: Literal["sheeting"]
    systems: tuple[str, ...] = Field(
        ("1-span",),
        min_length=1,
        description="The names of the systems. They may have overhangs, but no laps, sleeves or "
        "other joints.",
    )
    directions: tuple[Direction, ...] = Field(
        ("down", "up"), min_length=1, description="Pressure is down, and suction is up."
    )
    positions: tuple[Position, ...] = Field(
        ("positive",),
        min_length=1,
        description='"positive" is the sheet as drawn, with b_mm on top. "negative" is turned '
        "over.",
    )
    deflection_limits: tuple[DeflectionLimit, ...] = Field((), description="The n of span/n.")
    pattern: Literal["worst", "all-spans"] = Field(
        "worst", description="Any set of spans loaded, or always all of them."
    )
    supports: Bearings = Field(description="Give the bearing lengths, as { end_mm = 40 }.")
    fixed_every: Literal[1, 2] = Field(
        1,
        description="1 if the sheet is fixed in every trough, or 2 for every second one. With 2, "
        "the calculated support moment and shear resistance under suction are halved.",
    )
    screws: Screws | None = Field(
        None,
        description="The screws, to check pull-through and pull-out under EN 1993-1-3. Without a "
        "geometry, they must fit in the profile's pitch.",
    )
    s1_mm: _Lengths = Field(
        (),
        description="The spacing of the fasteners that hold the narrow flanges of liner trays, "
        "which need it. A list gives a table for each spacing.",
    )
    point_load: PointLoad | None = Field(
        None, description="A point load, to find a limiting span and to check overhangs."
    )
    construction: Construction | None = Field(
        None,
        description="A worker's load, to find the construction spans of a deck under AISI S100-16 "
        "or AS/NZS 4600.",
    )
    least_load_factor: float = Field(
        1.35,
        ge=1,
        le=2,
        description="With a declared residual moment: the least ratio of the design load to the "
        "load in service. Each page states it.",
    )

    @property
    def direction_words(self) -> tuple[Text, Text]:
        return text("pressure"), text("suction")

    def suits(self, profile: Profile) -> bool:
        return profile.geometry.sheeting

    def problems(self, basis: Basis, profiles: Sequence[Profile]) -> Iterator[tuple[str, str]]:
        if not basis.design.sheets:
            yield "kind", f"sheeting is not covered under {basis.design.standard}: use EN 1993-1-3"
        if self.screws and basis.design.decks:
            hint = "leave them out, and declare what the fasteners hold as reactions under `up`"
            yield "screws", f"screws are not covered under {basis.design.standard}: {hint}"
        if self.construction and not basis.design.decks:
            yield "construction", f"is not covered under {basis.design.standard}: use point_load"
        systems = self.used_systems(basis)
        for name, system in systems.items():
            if system.joint != "continuous":
                yield "systems", f'"{name}" has {system.joint} joints; sheeting must be continuous'
            elif system.tested:
                yield "systems", f'"{name}" has tested joints, which are for beam tables'
            else:
                yield from (("systems", f'"{name}" {why}') for why in system.unusable(self.spans_m))
        supports = self.supports
        cantilevers = [isinstance(system, Cantilever) for system in systems.values()]
        if not supports.end_mm and not all(cantilevers):
            yield "supports", "give the end bearing length as end_mm"
        continuous = any(system.spans > 1 for system in systems.values())
        if not supports.inner_mm and (continuous or any(cantilevers)):
            yield "supports", "continuous spans and cantilevers need inner_mm"
        for key, lengths in ("end_mm", supports.end_mm), ("inner_mm", supports.inner_mm):
            if lengths and max(lengths) >= min(self.spans_m) * 1e3:
                yield f"supports.{key}", f"{max(lengths):g} mm must be less than the shortest span"
        if self.screws and self.screws.washer_mm <= self.screws.d_mm:
            yield "screws.washer_mm", f"must exceed the screw's diameter, {self.screws.d_mm:g} mm"
        if not self.s1_mm and any(p.geometry.shape == "tray" for p in profiles if self.covers(p)):
            yield "s1_mm", "is missing: liner trays need the spacing of what holds their flanges"
        yield from self._residual_problems(basis)

    def _residual_problems(self, basis: Basis) -> Iterator[tuple[str, str]]:
        if not (blocks := self._redistributed(basis)):
            return
        if not basis.design.redistribution:
            standard, name = basis.design.standard, blocks[0].profile
            message = f"{name} has a residual moment, for which there is no {standard} rule here"
            yield "systems", f"{message}: leave it out"
        elif (factor := self.print.load_factor) and factor < self.least_load_factor:
            message = f"{self.least_load_factor:g} must not exceed print.load_factor, {factor:g}"
            yield "least_load_factor", f"{message}, or the printed loads buckle the supports"

    def load_factor_relied_on(self, basis: Basis, profiles: Sequence[Profile]) -> float | None:
        pairs = product(self._redistributed(basis), filter(self.covers, profiles))
        return self.least_load_factor if any(b.is_for(p) for b, p in pairs) else None

    def _redistributed(self, basis: Basis) -> list[DeclaredSheeting]:
        """The blocks whose residual moments the table uses."""
        names = self.built_of(basis)
        return [
            block
            for block in basis.declared.values()
            if isinstance(block, DeclaredSheeting) and block.has_residual
            if block.profile in (names or [block.profile])
            and not self._unused_residual(block, basis)
        ]

    def _unused_residual(self, block: DeclaredSheeting, basis: Basis) -> str:
        """The reason why no cell uses a residual moment, or ""."""
        if block.position not in self.positions or "down" not in self.directions:
            return f"pressure in the {block.position} position is not tabulated"
        systems = self.used_systems(basis).values()
        if not any(system.spans > 1 and not system.has_overhang for system in systems):
            return "it is for continuous spans without an overhang"
        return ""

    def declared_set_aside(self, block: Declared, basis: Basis) -> dict[str, str]:
        assert isinstance(block, DeclaredSheeting)
        systems = self.used_systems(basis).values()
        if not block.has_residual or self._unused_residual(block, basis):
            return {}
        overhangs = any(system.spans > 1 and system.has_overhang for system in systems)
        return {"M_R": "a system with an overhang stays elastic"} if overhangs else {}

    def bearings(self, system: str) -> list[tuple[float, float]]:
        """The pairs of end and inner bearing lengths. One that a built-in system lacks is 0."""
        ends = () if system == "cantilever" else self.supports.end_mm
        inners = () if system == "1-span" else self.supports.inner_mm
        return list(product(ends or (0.0,), inners or (0.0,)))

    def end_clear(self, basis: Basis) -> float:
        """How far the sheet counts as running on. A deck may end on its bearing, unless stated."""
        clear = self.supports.end_clear_mm
        return 0.0 if basis.design.decks and clear == _USUAL_CLEAR else clear

    def unused_declared(self, block: Declared, basis: Basis) -> dict[str, str]:
        """A concentrated load also uses the opposite position, and the inner supports."""
        assert isinstance(block, DeclaredSheeting)
        unused, systems = super().unused_declared(block, basis), self.used_systems(basis).values()
        if self.construction:
            unused.pop("I_eff", None)
        if block.has_residual and (reason := self._unused_residual(block, basis)):
            unused["M_R"] = reason
        if self.point_load:
            return unused
        if block.position not in self.positions:
            return dict.fromkeys(block.symbols(), f"the {block.position} position is not tabulated")
        if not block.down and block.fixed_every != self.fixed_every:
            return dict.fromkeys(block.symbols(), "it holds for another fixed_every")
        if not any(system.crosses_support or system.has_overhang for system in systems):
            inner = dict.fromkeys(("M_B", "R_B", "M_0, R_0"), "the sheet passes over no support")
            if len(self.directions) == 1:
                other = {"up" if self.directions == ("down",) else "down": None}
                needed = block.model_copy(update=other).symbols()
                reason = "its direction is not tabulated"
                unused |= {symbol: reason for symbol in block.symbols() if symbol not in needed}
            unused |= {symbol: inner[symbol] for symbol in block.symbols() if symbol in inner}
        return unused

    def cells(self) -> int:
        cases = sum(len(self.bearings(system)) for system in self.systems)
        cases *= len(self.directions) * len(self.positions) * (len(self.s1_mm) or 1)
        return cases * (1 + len(self.deflection_limits)) * len(self.spans_m)

    def statements(self, basis: Basis) -> Sequence[Statement]:
        stated = [
            Statement(text("Load pattern"), LOAD_PATTERNS[self.pattern]),
            Statement(text("Supports"), self._supports(basis)),
            Statement(text("Fixing"), self._fixing()),
        ]
        if self.positions == ("positive",):
            stated.append(Statement(text("Position"), text("Positive, as drawn.")))
        if self.s1_mm:
            held = text(
                "Steel sheeting holds them, fixed at s_1 = {mm} mm.", mm=_listed(self.s1_mm)
            )
            stated.append(Statement(text("Narrow flanges of trays"), held))
        if self.construction:
            stated.append(self.construction.statement())
        if self._redistributed(basis):
            words = text(
                "Under pressure, continuous spans without an overhang use the tested residual "
                "moment M_R where it gives more. The design load must then be at least {factor:g} "
                "times the service load, and a longer inner bearing may carry less.",
                factor=self.least_load_factor,
            )
            stated.append(Statement(text("Redistribution"), words))
        rules = basis.design.decks.statements() if basis.design.decks else ()
        return [*stated, *rules, *self.describe_declared(basis)]

    @staticmethod
    def resistance_statements(basis: Basis) -> Sequence[Statement]:
        """What a page of resistances says about inner supports and calculated values."""
        if decks := basis.design.decks:
            return decks.resistance_statements()
        together = text(
            "M / M_B + R / R_B ≤ 1.25, or the declared line through M_0 and R_0. A calculated R_B "
            "is for nearly equal shears on the two sides, and is lower otherwise."
        )
        moments = text(
            "By effective widths. Moments are before shear lag, and those of a liner tray are for "
            "the table's longest span. I_eff is at the yield strength; the tables use the service "
            "stress."
        )
        return [
            Statement(text("Inner supports"), together),
            Statement(text("Calculated values"), moments),
        ]

    def not_checked(self, basis: Basis) -> Sequence[Text]:
        items = [
            text("The screws' own strength, shear in them, and the supporting structure")
            if self.screws
            else text("Fasteners and the supporting structure"),
            text("Whether the sheet may be walked on, which only tests can show"),
            text(
                "A concentrated load together with the uniform load, and any uplift that it causes"
            )
            if self.point_load or self.construction
            else text("Concentrated loads"),
            text("Openings, side laps, diaphragm action, axial force and ponding"),
            text("Fire, vibration, fatigue and durability"),
        ]
        if any(isinstance(basis.systems[name], Cantilever) for name in self.systems):
            items.append(ROOT_NOT_CHECKED)
        return items if self.deflection_limits else [*items, text("Deflection")]

    def _supports(self, basis: Basis) -> Text:
        ends, inners, empty = self.supports.end_mm, self.supports.inner_mm, text("")
        if basis.design.decks:
            clear = self.end_clear(basis)
            past = text(", running on {mm:g} mm past the end bearings", mm=clear)
            return text(
                "Flat bearing{end}{inner}{past}.",
                end=text(", {sizes} at the ends", sizes=_sizes(ends)) if ends else empty,
                inner=text(", {sizes} inside", sizes=_sizes(inners)) if inners else empty,
                past=past if clear else empty,
            )
        return text(
            "Flat bearing{end}{inner}. The sheet runs on at least {clear:g} mm past an end "
            "bearing. A Z or C purlin or a tube counts as 10 mm.",
            end=text(", {mm} mm at the ends", mm=_listed(ends)) if ends else empty,
            inner=text(", {mm} mm inside", mm=_listed(inners)) if inners else empty,
            clear=self.supports.end_clear_mm,
        )

    def _fixing(self) -> Text:
        where = (
            text("In every trough or tray.")
            if self.fixed_every == 1
            else text("In every second trough.")
        )
        if not (screws := self.screws):
            return where
        return text(
            "{where} Screws in each: {count} × {d:g} mm with {washer:g} mm washers, into steel "
            "{t:g} mm thick with f_u = {fu:g} MPa.",
            where=where,
            count=screws.count,
            d=screws.d_mm,
            washer=screws.washer_mm,
            t=screws.support_t_mm,
            fu=screws.support_fu_MPa,
        )


def _listed(lengths: Sequence[float]) -> Text:
    last = text("{mm:g}", mm=lengths[-1])
    if len(lengths) == 1:
        return last
    return text("{first} or {second}", first=_listed(lengths[:-1]), second=last)


def _sizes(lengths: Sequence[float]) -> Text:
    """Each length with its unit, so that a page can give it in inches."""
    sizes = (text("{mm:g} mm", mm=length) for length in lengths)
    return reduce(lambda a, b: text("{first} or {second}", first=a, second=b), sizes)
