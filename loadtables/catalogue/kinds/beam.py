"""The settings of a table of kind `beam`."""

import math
from collections.abc import Iterator, Sequence
from typing import ClassVar, Literal

from pydantic import Field

from loadtables.catalogue.kinds import beam_declared, beam_floors
from loadtables.catalogue.model import Basis, Profile
from loadtables.catalogue.profiles.variants import nests, turned_over
from loadtables.catalogue.settings.base import NotNegative, Positive, Settings
from loadtables.catalogue.settings.declared import Declared, DeclaredMember
from loadtables.catalogue.settings.floors import BeamPointLoad, Frequency, PointDeflection
from loadtables.catalogue.settings.restraints import Points, Restraint, SheetingRestraint
from loadtables.catalogue.settings.systems import Cantilever, System
from loadtables.catalogue.settings.table import DeflectionLimit, Direction, Table
from loadtables.core.arrays import round_up
from loadtables.core.text import Statement, Text, text
from loadtables.standards.bolts import Bolts

CENTRES = "centres_m"
LOAD_PATTERNS = {
    "worst": text("Uniform load on any set of spans."),
    "all-spans": text("Uniform load on all spans at once."),
}
ROOT_NOT_CHECKED = text("At a cantilever's root: its rotation, and the forces that clamp it")
TWIST_NOT_CHECKED = text("The deflection that twist adds, and the growth of twist near buckling")


class Supports(Settings):
    """The supports of a member: web cleats, or the lengths on which its flange bears."""

    cleats: bool = Field(
        default=False, description="Web cleats take the reactions and stiffen the web."
    )
    bolts: Bolts | None = Field(None, description="The bolts of each cleat, to have them checked.")
    end_mm: Positive | None = Field(None, description="Stiff bearing length at an end support.")
    inner_mm: Positive | None = Field(
        None, description="Stiff bearing length at an inner support or a cantilever's root."
    )
    end_clear_mm: NotNegative = Field(
        0.0, description="How far the member runs on, unloaded, past an end bearing."
    )
    opposed: bool = Field(
        default=False, description="A load bears on the other flange right above each support."
    )
    web_held: bool = Field(default=False, description="The web cannot rotate at the supports.")
    fastened: bool = Field(default=False, description="The flange is fixed to each support.")
    suction_into_bolts: bool = Field(
        default=False,
        description="In a wall, a reaction that acts away from the bearing goes into bolts or "
        "screws. Otherwise the other flange bears too, as a stud's does in a track.",
    )

    def under_ends(self, system: System) -> float | None:
        """The bearing length in mm of a member's end. Two butted ends share an inner support."""
        if system.joint == "butt" and self.end_mm and self.inner_mm:
            return min(self.end_mm, self.inner_mm / 2)
        return self.end_mm

    def describe(self) -> Text:
        if self.bolts:
            return text("Web cleats at every support. {bolts}", bolts=self.bolts.describe())
        if self.cleats:
            return text("Web cleats at every support, so no web crippling.")
        empty = text("")
        return text(
            "Flange bearing{end}{inner}{clear}{opposed}{held}{fastened}.",
            end=text(", {mm:g} mm at the ends", mm=self.end_mm) if self.end_mm else empty,
            inner=text(", {mm:g} mm inside", mm=self.inner_mm) if self.inner_mm else empty,
            clear=text(", running on {mm:g} mm past the end bearings", mm=self.end_clear_mm)
            if self.end_clear_mm
            else empty,
            opposed=text(", under an opposed load") if self.opposed else empty,
            held=text(", web held against rotation") if self.web_held else empty,
            fastened=text(", flange fastened") if self.fastened else empty,
        )

    def describe_suction(self) -> Text:
        if self.suction_into_bolts:
            return text("It goes into bolts or screws, and does not cripple the web.")
        return text("It presses on the other flange, as in a track, and cripples the web too.")


class BeamTable(Table):
    """A table of the uniform line loads that members carry in bending."""

    unit: ClassVar[str] = "kN/m"
    case_settings = ("forces", CENTRES)

    kind: Literal["beam"]
    systems: tuple[str, ...] = Field(
        ("1-span",),
        min_length=1,
        description='Names of systems: "1-span" to "8-span", "cantilever", or those of the file.',
    )
    restraints: tuple[str, ...] = Field(
        min_length=1, description="Names of `[restraints.NAME]` blocks."
    )
    directions: tuple[Direction, ...] = Field(
        ("down", "up"), min_length=1, description="The directions of the load."
    )
    deflection_limits: tuple[DeflectionLimit, ...] = Field(
        (), description='Each is written as 200, "L/200" or { ratio = 200, max_mm = 20 }.'
    )
    pattern: Literal["worst", "all-spans"] = Field(
        "worst", description="Any set of spans loaded, or always all of them."
    )
    supports: Supports = Field(description="Give { cleats = true }, or the bearing lengths.")
    slope_deg: float = Field(
        0.0,
        ge=0,
        le=60,
        description="The slope of the roof. Values stay normal to the roof. The handbook gives "
        "the factors for a vertical load, and the force down the slope is reported.",
    )
    wall: bool = Field(
        default=False,
        description="The members are side rails, or studs under wind alone: `down` is pressure "
        "and `up` is suction. Something else must carry the weight of the wall.",
    )
    forces: bool | None = Field(
        None,
        description="Report support and fastener forces at each strength value. By default they "
        "are reported under sheeting, and on a slope.",
    )
    point_load: BeamPointLoad | None = Field(
        None, description="A concentrated load that every span must carry, to have a value."
    )
    point_deflection: PointDeflection | None = Field(
        None, description="A limit on the deflection under a concentrated load, likewise."
    )
    frequency: Frequency | None = Field(None, description="A least natural frequency, likewise.")
    centres_m: tuple[Positive, ...] = Field(
        (),
        max_length=12,
        description="The members' centres, where a point load, point deflection or frequency "
        "depends on them. They become a column of results.csv, and print.centres_m must be among "
        "them. Greatest spans, `select` and `explain` may use other centres.",
    )

    @property
    def criteria(self) -> list[str]:
        """The settings that it has, of those that limit its spans whatever the uniform load."""
        return [
            key for key in ("point_load", "point_deflection", "frequency") if getattr(self, key)
        ]

    def at_centres(self, *centres_m: float) -> "BeamTable":
        if not self.centres_m or not centres_m:
            return self
        printed = self.print.model_copy(update={CENTRES: centres_m if self.print.centres_m else ()})
        return self.model_copy(update={CENTRES: centres_m, "print": printed})

    @property
    def on_wall(self) -> bool:
        return self.wall

    def suits(self, profile: Profile) -> bool:
        return not profile.geometry.sheeting

    @property
    def bears_both_ways(self) -> bool:
        """Whether a support presses on a flange whichever way its reaction acts."""
        return self.wall and not self.supports.suction_into_bolts

    def reports_forces(self, restraint: Restraint) -> bool:
        usual = isinstance(restraint, SheetingRestraint) or self.slope_deg > 0
        return usual if self.forces is None else self.forces

    def redistributes(self, system: System, restraint: Restraint, direction: Direction) -> bool:
        """Whether a case follows a tested curve: downwards, on cleats, with its flange held."""
        held = "down" in beam_declared.held_senses(restraint)
        return system.has_curves and direction == "down" and self.supports.cleats and held

    def redistributed(self, basis: Basis) -> dict[str, System]:
        """The systems of which some case follows a tested curve."""
        cases = [
            (basis.restraints[name], way) for name in self.restraints for way in self.directions
        ]
        return {
            name: system
            for name, system in self.used_systems(basis).items()
            if any(self.redistributes(system, *case) for case in cases)
        }

    def problems(self, basis: Basis, profiles: Sequence[Profile]) -> Iterator[tuple[str, str]]:
        yield from self._support_problems(basis)
        covered = [profile for profile in profiles if self.covers(profile)]
        for name, system in self.used_systems(basis).items():
            for problem in self._system_problems(system, basis, covered):
                yield "systems", f'"{name}" {problem}'
        for name in self.restraints:
            for problem in self._restraint_problems(basis.restraints[name], basis, covered):
                yield "restraints", f'"{name}" {problem}'
        yield from beam_floors.problems(self, basis)
        if self.wall and self.slope_deg:
            yield "slope_deg", "a wall has no slope: leave out this or wall = true"

    def _system_problems(
        self, system: System, basis: Basis, profiles: Sequence[Profile]
    ) -> Iterator[str]:
        yield from system.unusable(self.spans_m)
        if system.joint == "lap" and (other := [p for p in profiles if not nests(p)]):
            yield (
                f"has laps, but {other[0].name} is a {other[0].geometry.shape}, which cannot nest: "
                'use joint = "sleeve", or list only Z profiles in this table'
            )
        if system.has_curves and not basis.design.redistribution:
            yield (
                f"has a tested curve, for which there is no {basis.design.standard} rule here: "
                "leave the curve out"
            )
        bearing = system.joint == "lap" and system.rigid and not self.supports.cleats
        if bearing and not basis.design.laps:
            yield (
                f"has laps on a bearing, for which there is no {basis.design.standard} rule here: "
                "use cleats = true, or tested joints"
            )

    def _restraint_problems(
        self, restraint: Restraint, basis: Basis, profiles: Sequence[Profile]
    ) -> Iterator[str]:
        if isinstance(restraint, Points) and self.slope_deg:
            yield "leaves nothing to carry the load down the slope: use sheeting, or no slope_deg"
        if not isinstance(restraint, SheetingRestraint):
            return
        if not basis.design.purlins:
            yield (
                f"is sheeting, for which there is no {basis.design.standard} rule here: "
                'use type = "points" or "full"'
            )
        systems = self.used_systems(basis).values()
        if fault := restraint.screws_off_flange(profiles):
            yield fault
        elif any(system.joint == "lap" for system in systems):
            turned = (turned_over(p, basis.design) for p in profiles if nests(p))
            if fault := restraint.screws_off_flange(filter(None, turned)):
                yield f"{fault} when it is turned over to nest"
        if restraint.axial_kN and any(system.tested for system in systems):
            yield "has an axial force, which the tested joints do not cover: use separate tables"
        upright = self.supports.cleats and not self.slope_deg and not self.wall
        if restraint.horizontal_kN_m and not upright:
            yield (
                "has a horizontal load, which is for an upright eaves beam on web cleats: "
                "use cleats = true, and no slope_deg or wall"
            )
        spacings = restraint.sheet.centres_m if restraint.sheet else ()
        for centres in dict.fromkeys(self.print.centres_m + self.centres_m) if spacings else ():
            if not min(spacings) <= centres <= max(spacings):
                yield f"is not described for the printed {centres:g} m: add it to sheet.centres_m"

    def _support_problems(self, basis: Basis) -> Iterator[tuple[str, str]]:
        supports = self.supports
        if supports.suction_into_bolts and (supports.cleats or not self.wall):
            yield "supports.suction_into_bolts", "is for bearings with wall = true: leave it out"
        if supports.bolts and not supports.cleats:
            yield "supports.bolts", "are those of web cleats: add cleats = true, or leave them out"
        if supports.bolts and not basis.design.bolts:
            yield "supports.bolts", f"have no {basis.design.standard} rule here: leave them out"
        if supports.bolts and supports.bolts.edge_mm < 1.5 * supports.bolts.d_mm:
            yield "supports.bolts.edge_mm", "must be at least 1.5 times the diameter of the bolts"
        if supports.cleats:
            if supports.end_mm or supports.inner_mm:
                yield "supports", "give either cleats = true or bearing lengths, not both"
            return
        systems = self.used_systems(basis).values()
        if not supports.end_mm and not all(isinstance(system, Cantilever) for system in systems):
            yield "supports", "give the end bearing length as end_mm, or cleats = true"
        if not supports.inner_mm and any(system.crosses_support for system in systems):
            yield "supports", "continuous spans and cantilevers need inner_mm, or cleats = true"
        for key, length in ("end_mm", supports.end_mm), ("inner_mm", supports.inner_mm):
            if length and length >= min(self.spans_m) * 1e3:
                yield f"supports.{key}", f"{length:g} mm must be less than the shortest span"

    def cells(self) -> int:
        cases = len(self.systems) * len(self.restraints) * len(self.directions)
        cases *= len(self.centres_m) or 1
        return cases * (1 + len(self.deflection_limits)) * len(self.spans_m)

    def statements(self, basis: Basis) -> Sequence[Statement]:
        return [
            Statement(text("Load pattern"), LOAD_PATTERNS[self.pattern]),
            Statement(text("Supports"), self.supports.describe()),
            *self._bearings(basis),
            *self._redistribution(basis),
            *self._torsion(basis),
            *self._sheeting_statements(basis),
            *self._slope_and_wall(),
            *beam_floors.statements(self, basis),
            *self.describe_declared(basis),
        ]

    def describe_declared(self, basis: Basis) -> list[Statement]:
        cited = super().describe_declared(basis)
        members = (b for b in basis.declared.values() if isinstance(b, DeclaredMember))
        if any(
            self.declared_set_aside(block, basis).keys() - self.unused_declared(block, basis).keys()
            for block in members
            if block.profile in (self.built_of(basis) or [block.profile])
        ):
            words = text("They raise a value only where the compressed flange is held.")
            cited.append(Statement(text("Declared moments"), words))
        return cited

    def unused_declared(self, block: Declared, basis: Basis) -> dict[str, str]:
        assert isinstance(block, DeclaredMember)
        systems = [*self.used_systems(basis).values()]
        restraints = [basis.restraints[name] for name in self.restraints]
        unused = dict(beam_declared.unused_moments(block, restraints, systems, self.directions))
        if not any(
            s.has_overhang or s.joint == "lap" or isinstance(s, Cantilever) for s in systems
        ):
            for sense in {"down", "up"} - set(self.directions):
                unused[f"I_eff,{sense}"] = "no case bends a span that way"
        if not any(s.crosses_support or s.has_overhang for s in systems):
            unused |= dict.fromkeys(("R_inner", "M_0, R_0"), "the member passes over no support")
        elif not any(s.has_overhang or (s.crosses_support and not s.all_tested) for s in systems):
            unused |= dict.fromkeys(("R_inner", "M_0, R_0"), "the tested joints have their own")
        if self.supports.cleats:
            unused |= dict.fromkeys(("R_end", "R_inner", "M_0, R_0"), "cleats take the reactions")
        if not self.point_deflection and not self.frequency:
            unused |= super().unused_declared(block, basis)
        if self.redistributed(basis):  # the joints' rotations depend on the stiffness
            unused.pop("I_eff,down", None)
        return {symbol: unused[symbol] for symbol in block.symbols() if symbol in unused}

    def declared_set_aside(self, block: Declared, basis: Basis) -> dict[str, str]:
        assert isinstance(block, DeclaredMember)
        restraints = [basis.restraints[name] for name in self.restraints]
        return dict(beam_declared.set_aside(block, restraints))

    def _bearings(self, basis: Basis) -> Iterator[Statement]:
        supports, systems = self.supports, self.used_systems(basis).values()
        if self.wall and not supports.cleats:
            yield Statement(text("Suction"), supports.describe_suction())
        if any(supports.under_ends(system) != supports.end_mm for system in systems):
            words = text("Two butted ends share an inner bearing, so each has half of it.")
            yield Statement(text("Butt joints"), words)

    def _redistribution(self, basis: Basis) -> Iterator[Statement]:
        for name, system in self.redistributed(basis).items():
            words = text(
                "{system}: where a profile has a tested moment-rotation curve ({source}), it sets "
                "the support moments under a downward load with the top flange held. The service "
                "load must then stay within a deflection value, which also protects the joint.",
                system=name,
                source=system.source,
            )
            yield Statement(text("Redistribution"), words)

    def _torsion(self, basis: Basis) -> Iterator[Statement]:
        if self._has_point_restraints(basis):
            yield Statement(text("Torsion"), basis.design.torsion_basis(), detail=True)

    def _has_point_restraints(self, basis: Basis) -> bool:
        return any(isinstance(basis.restraints[name], Points) for name in self.restraints)

    def _sheeting_statements(self, basis: Basis) -> Iterator[Statement]:
        """The statements on sheeting: one for all restraints that differ only in bars or force."""
        used, users = self._sheeting_restraints(basis), dict[SheetingRestraint, list[str]]()
        for name, sheeting in used.items():
            any_horizontal = float(sheeting.horizontal_kN_m > 0)
            varying = {"sag_bars": 0, "axial_kN": 0.0, "horizontal_kN_m": any_horizontal}
            shared = sheeting.model_copy(update=varying)
            users.setdefault(shared, []).append(name)
        for sheeting, names in users.items():
            assert basis.design.purlins
            most_bars = used[max(names, key=lambda name: used[name].sag_bars)]
            method = basis.design.purlins.purlin_basis(most_bars)
            heading = text("Sheeting ({names})", names=", ".join(names))
            fixing = sheeting.describe_fixing()
            if str(fixing):
                topic = text("Sheeting") if len(users) == 1 else heading
                yield Statement(topic, fixing, detail=True)
            heading = text("Analysis ({names})", names=", ".join(names))
            yield Statement(text("Analysis") if len(users) == 1 else heading, method, detail=True)

    def _sheeting_restraints(self, basis: Basis) -> dict[str, SheetingRestraint]:
        used = {name: basis.restraints[name] for name in self.restraints}
        return {name: held for name, held in used.items() if isinstance(held, SheetingRestraint)}

    def _slope_and_wall(self) -> Iterator[Statement]:
        if self.slope_deg:
            angle = math.radians(self.slope_deg)
            words = text(
                "{angle:g}°. Values are normal to the roof: compare them with {cos:.3f} times a "
                "vertical load. {sin:.3f} times that load acts down the slope: anchor it.",
                angle=self.slope_deg,
                cos=float(round_up(math.cos(angle), decimals=3)),
                sin=float(round_up(math.sin(angle), decimals=3)),
            )
            yield Statement(text("Slope"), words)
        if self.wall:
            words = text(
                "Values are normal to the wall. Its weight is not checked: with side rails, the "
                "cladding or hangers must carry it."
            )
            yield Statement(text("Wall"), words)

    def unverified(self, basis: Basis) -> Sequence[Text]:
        sheeted = basis.design.unverified("purlin") if self._sheeting_restraints(basis) else ()
        if self._sheeting_restraints(basis) and self.point_load:
            sheeted = [*sheeted, *basis.design.unverified("point-loaded purlin")]
        bolted = basis.design.unverified("bolts") if self.supports.bolts else ()
        return list(dict.fromkeys([*super().unverified(basis), *sheeted, *bolted]))

    def not_checked(self, basis: Basis) -> Sequence[Text]:
        items = [
            text("Cleats, tension in their bolts, other fasteners and the supporting structure")
            if self.supports.bolts
            else text("Cleats, fasteners and the supporting structure"),
            text("The strength and stiffness of the restraints"),
            *beam_floors.not_checked(self),
        ]
        if any(isinstance(basis.systems[name], Cantilever) for name in self.systems):
            items.append(ROOT_NOT_CHECKED)
        if self._has_point_restraints(basis):
            items.append(TWIST_NOT_CHECKED)
        if self._sheeting_restraints(basis):
            items.append(text("The sheeting, its anchorage, and the forces in sag bars"))
        if any(each.horizontal_kN_m for each in self._sheeting_restraints(basis).values()):
            items.append(
                text("Under a horizontal load: deflection, reactions, and the web where it bears")
            )
        if any(basis.systems[name].rigid for name in self.systems):
            items.append(text("Slip in laps and sleeves, their bolts, and the shear between them"))
        if not self.deflection_limits:
            items.append(text("Deflection"))
        if not self.deflection_limits and self.redistributed(basis):
            items.append(text("The support moment in service, where moments are redistributed"))
        return items
