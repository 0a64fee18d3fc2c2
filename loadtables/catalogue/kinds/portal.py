"""The settings of a table of kind `portal`."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated, ClassVar, Literal

from pydantic import Field, PrivateAttr

from loadtables.catalogue.model import Basis, Profile
from loadtables.catalogue.problems import advice
from loadtables.catalogue.settings.base import NotNegative, Positive, Settings
from loadtables.catalogue.settings.declared import unused_statements
from loadtables.catalogue.settings.table import DeflectionLimit, Table
from loadtables.core.text import Statement, Text, text
from loadtables.standards.frames import Combination, CoversFrames, LoadFactors, RoofLoad

_MOST_RAILS = 200  # on one member
_LEAST_PIECE_M = 0.1  # of a member that a knee brace cuts
EAVES_HEIGHT, SPACING = "eaves_height_m", "spacing_m"

Pressure = Annotated[float, Field(ge=-50, le=50)]


class NamedProfile(Settings):
    """Another profile of the catalogue."""

    profile: str | None = Field(None, description="Its name; by default, the tabulated profile.")
    t_mm: Positive | None = Field(None, description="Its thickness, if the name has several.")

    def among(self, profiles: Sequence[Profile]) -> list[Profile]:
        """The profiles that answer to the name, and to the thickness if one is given."""
        named = [each for each in profiles if each.name == self.profile]
        return [p for p in named if not self.t_mm or math.isclose(p.t_mm, self.t_mm)]

    def problems(self, profiles: Sequence[Profile]) -> Iterator[tuple[str, str]]:
        names = dict.fromkeys(each.name for each in profiles)
        known = ", ".join(f"{each.t_mm:g}" for each in profiles if each.name == self.profile)
        if self.profile is None:
            if self.t_mm:
                yield "t_mm", "needs the name of its profile beside it"
        elif self.profile not in names:
            yield "profile", f"{self.profile!r} is not a profile; {advice(self.profile, names)}"
        elif len(matches := self.among(profiles)) != 1:
            yield "t_mm", f"must be one of the thicknesses of {self.profile}: {known}"
        elif not matches[0].drawn or matches[0].geometry.sheeting:
            yield "profile", f"{self.profile!r} must be a member with dimensions"


class Knee(NamedProfile):
    """A pin-ended brace across each of the eaves, where column and rafter are pinned together."""

    drop_m: float = Field(
        ge=_LEAST_PIECE_M, description="The distance from the eaves down the column to the brace."
    )
    reach_m: float = Field(
        ge=_LEAST_PIECE_M, description="The distance from the eaves along the rafter to the brace."
    )


class Rails(Settings):
    """Purlins or girts that hold the outer flange, set out from the eaves."""

    spacing_m: Positive = Field(
        description="Their spacing along the member, starting from the eaves."
    )
    stays_every: int = Field(
        0,
        ge=0,
        le=20,
        description="A stay holds the inner flange too at every n-th purlin or girt. 0 means no "
        "stays.",
    )

    def places(self, length: float) -> Iterator[tuple[float, bool]]:
        """The distance of each from the eaves along a member, and whether it has a stay."""
        for count in range(1, math.ceil(length / self.spacing_m - 1e-9)):
            yield count * self.spacing_m, bool(self.stays_every) and not count % self.stays_every

    def describe(self) -> Text:
        stays = {0: text("no stays"), 1: text("stays at each")}.get(
            self.stays_every, text("stays at {m:g} m", m=self.stays_every * self.spacing_m)
        )
        return text("at {m:g} m with {stays}", m=self.spacing_m, stays=stays)


class Wind(Settings):
    """Characteristic net pressures, inside and outside together. Suction is negative."""

    name: str = Field(min_length=1, max_length=30, description="Printed in its combinations.")
    windward_wall_kN_m2: Pressure = Field(description="On the wall that the wind meets.")
    windward_roof_kN_m2: Pressure = Field(description="On the slope on that side.")
    leeward_roof_kN_m2: Pressure = Field(description="On the other slope.")
    leeward_wall_kN_m2: Pressure = Field(description="On the other wall.")

    @property
    def pressures(self) -> tuple[float, ...]:
        """The pressures on the windward wall and slope, and then on the leeward ones."""
        windward = self.windward_wall_kN_m2, self.windward_roof_kN_m2
        return *windward, self.leeward_wall_kN_m2, self.leeward_roof_kN_m2

    def describe(self) -> Text:
        return text(
            "Net pressure on the windward wall {a:g} kN/m² and slope {b:g} kN/m², leeward slope "
            "{c:g} kN/m² and wall {d:g} kN/m².",
            a=self.windward_wall_kN_m2,
            b=self.windward_roof_kN_m2,
            c=self.leeward_roof_kN_m2,
            d=self.leeward_wall_kN_m2,
        )


def sway_name(limit: DeflectionLimit) -> str:
    """The name of a limit on sway, such as "H/150"."""
    return f"H{limit.name.removeprefix('L')}"


def frame_rules(basis: Basis) -> CoversFrames:
    """The standard's rules for frames. A portal table is refused under one that has none."""
    assert basis.design.frames
    return basis.design.frames


class PortalTable(Table):
    """The snow or imposed load on plan that pitched frames carry, beside dead load and wind."""

    unit: ClassVar[str] = "kN/m2"
    has_axial_force = includes_other_loads = True
    own_weight_words = text(
        "The load is that on the roof: own weight, dead load and wind are allowed for."
    )
    diagram_words = (
        "The frame is unrolled from the left base over the apex, with its outside on top."
    )
    case_settings = ("sway_limits", "eaves_heights_m", "spacings_m")

    kind: Literal["portal"]
    eaves_heights_m: tuple[Positive, ...] = Field(
        min_length=1,
        description="The heights from the base to where the centre lines of column and rafter "
        "meet. Each has its own cells, and the results gain the column `eaves_height_m`.",
    )
    spacings_m: tuple[Positive, ...] = Field(
        min_length=1,
        description="The distances between frames. Each has its own cells, and the results gain "
        "the column `spacing_m`.",
    )
    pitch_deg: float = Field(ge=0, le=45, description="The slope of the rafters.")
    bases: Literal["pinned", "fixed"] = Field("pinned", description="The feet of the columns.")
    eaves: Literal["rigid", "knee-braced", "pinned"] = Field(
        description='The joint of column and rafter. "knee-braced" is a pinned joint with the '
        'brace that `knee` describes. "pinned" needs fixed bases and a rigid apex, as the frame '
        "is otherwise a mechanism."
    )
    apex: Literal["rigid", "pinned"] = Field("rigid", description="The joint of the rafters.")
    knee: Knee | None = Field(
        None,
        description="The place of the pin-ended knee braces, and their profile if it is not that "
        "of the rafters.",
    )
    columns: NamedProfile | None = Field(
        None,
        description="The profile of the columns, if it is not that of the rafters. List the "
        "rafters in `profiles` to keep the columns and braces from being tabulated too.",
    )
    purlins: Rails = Field(
        description="The purlins, which hold the outer flange of the rafters, and their stays."
    )
    girts: Rails | None = Field(
        None,
        description="The girts, which hold the outer flange of the columns, and their stays. "
        "There are none by default.",
    )
    connector_spacing_mm: Positive | None = Field(
        None, description="Between the fasteners that join a pair, as in a column table."
    )
    dead_kN_m2: NotNegative = Field(
        description="The dead load on the slope, without the frame's own weight."
    )
    least_dead_kN_m2: NotNegative = Field(
        0.0, description="The part of the dead load that can be relied on to resist uplift."
    )
    roof_load: RoofLoad = Field(
        "snow", description='The load that a cell gives. "imposed" is never combined with wind.'
    )
    wind: tuple[Wind, ...] = Field((), max_length=12, description="The wind cases.")
    gamma_G: float = Field(1.35, ge=1, le=2, description="The partial factor on dead load.")
    gamma_Q: float = Field(
        1.5, ge=1, le=2, description="The partial factor on the roof load and on wind."
    )
    psi_0_snow: float = Field(
        0.7,
        ge=0,
        le=1,
        description="The share of the snow that acts with full wind. EN 1990 recommends 0.5 below "
        "1000 m outside the Nordic countries.",
    )
    psi_0_wind: float = Field(
        0.6, ge=0, le=1, description="The share of the wind that acts with full snow."
    )
    deflection_limits: tuple[DeflectionLimit, ...] = Field(
        (), description="Limits on the vertical movement of the rafters. Each is the n of span/n."
    )
    sway_limits: tuple[DeflectionLimit, ...] = Field(
        (), description="Limits on the horizontal movement of the eaves. Each is the n of height/n."
    )

    _partners: Mapping[str, Profile] = PrivateAttr(default_factory=dict)

    @property
    def factors(self) -> LoadFactors:
        return LoadFactors(self.gamma_G, self.gamma_Q, self.psi_0_snow, self.psi_0_wind)

    @property
    def limits(self) -> tuple[str, ...]:
        return *super().limits, *map(sway_name, self.sway_limits)

    @property
    def direction_words(self) -> tuple[Text, Text]:
        return text("roof load"), text("up")

    @property
    def partners(self) -> Mapping[str, Profile]:
        return self._partners

    def describe_member(self, member: str) -> tuple[str, Profile | None]:
        if other := self.profile_of(member):
            return f"{member}s, {other.name} × {other.t_mm:g}", other
        return "rafters" if self.profile_of("column") else "rafters and columns", None

    def combinations(self, basis: Basis, *, ultimate: bool) -> Sequence[Combination]:
        """The combinations for strength if `ultimate`, and else those for deflection."""
        rules, winds = frame_rules(basis), [case.name for case in self.wind]
        return rules.combinations(self.roof_load, winds, self.factors, ultimate=ultimate)

    def profile_of(self, member: str) -> Profile | None:
        """The profile that the table names for a "column" or a "knee brace"."""
        return self._partners.get({"column": "columns", "knee brace": "knee"}.get(member, ""))

    def _named(self) -> dict[str, NamedProfile]:
        return {key: each for key, each in (("columns", self.columns), ("knee", self.knee)) if each}

    def bound(self, profiles: Sequence[Profile]) -> "PortalTable":
        table = self.model_copy()
        table._partners = {k: p for k, each in self._named().items() for p in each.among(profiles)}
        return table

    def problems(self, basis: Basis, profiles: Sequence[Profile]) -> Iterator[tuple[str, str]]:
        if not basis.design.frames:
            yield "kind", f"portal tables are not built for {basis.design.standard}"
        for key, named in self._named().items():
            yield from ((f"{key}.{part}", fault) for part, fault in named.problems(profiles))
        if self.least_dead_kN_m2 > self.dead_kN_m2:
            yield "least_dead_kN_m2", f"must not exceed dead_kN_m2 = {self.dead_kN_m2:g}"
        if len({case.name for case in self.wind}) < len(self.wind):
            yield "wind", "two cases have the same name: give each its own"
        for key, rails, longest in (
            ("purlins", self.purlins, self.rafter_length(max(self.spans_m))),
            ("girts", self.girts, max(self.eaves_heights_m)),
        ):
            if rails and longest > _MOST_RAILS * rails.spacing_m:
                yield f"{key}.spacing_m", f"puts over {_MOST_RAILS} on a member; check the unit"
        yield from self._joint_problems()

    def rafter_length(self, span: float) -> float:
        return span / 2 / math.cos(math.radians(self.pitch_deg))

    def _joint_problems(self) -> Iterator[tuple[str, str]]:
        if self.eaves == "pinned" and self.bases == "pinned":
            yield "eaves", "pinned eaves on pinned bases make a mechanism: fix or brace one of them"
        elif self.eaves == "pinned" and self.apex == "pinned":
            yield "apex", "a pinned apex between pinned eaves is a mechanism, or snaps through"
        if self.eaves == "knee-braced" and not self.knee:
            yield "knee", "is missing: give its place, such as { drop_m = 0.8, reach_m = 1.0 }"
        if self.knee and self.eaves != "knee-braced":
            yield "knee", 'needs eaves = "knee-braced"'
        elif self.knee:
            for key, value, member, length in (
                ("drop_m", self.knee.drop_m, "column", min(self.eaves_heights_m)),
                ("reach_m", self.knee.reach_m, "rafter", self.rafter_length(min(self.spans_m))),
            ):
                if value > length - _LEAST_PIECE_M:
                    fault = f"{value:g} must stay {_LEAST_PIECE_M:g} m inside the shortest {member}"
                    yield f"knee.{key}", f"{fault}, which is {length:.3g} m long"

    def cells(self) -> int:
        limits = 1 + len(self.deflection_limits) + len(self.sway_limits)
        return limits * len(self.eaves_heights_m) * len(self.spacings_m) * len(self.spans_m)

    def statements(self, basis: Basis) -> Sequence[Statement]:
        load = text(
            "{kind} load on plan, beside a dead load of {dead:g} kN/m² on the slope "
            "({least:g} kN/m² against uplift).",
            kind=text("Snow") if self.roof_load == "snow" else text("Imposed"),
            dead=self.dead_kN_m2,
            least=self.least_dead_kN_m2,
        )
        return [
            Statement(text("Frame"), self.describe_frame()),
            Statement(text("Restraint"), self.describe_rails()),
            Statement(text("Roof load"), load),
            Statement(text("Own weight"), text("That of the frame is allowed for.")),
            *(Statement(text("Wind “{name}”", name=w.name), w.describe()) for w in self.wind),
            *frame_rules(basis).frame_basis(self.roof_load, self.factors),
            *basis.design.column_basis(),
            Statement(text("Joints"), text("Not checked: design them for the frame's forces.")),
            *unused_statements(basis.declared),
        ]

    def describe_rails(self) -> Text:
        return text(
            "Purlins {purlins}; {girts}. Bases, eaves and apex are held against sway and twist.",
            purlins=self.purlins.describe(),
            girts=text("girts {rails}", rails=self.girts.describe())
            if self.girts
            else text("no girts"),
        )

    def describe_frame(self) -> Text:
        joints = {"rigid": text("rigid"), "pinned": text("pinned"), "fixed": text("fixed")}
        knee, spacing, empty = self.knee, self.connector_spacing_mm, text("")
        return text(
            "Pitch {pitch:g}°; bases {bases}, eaves {eaves}, apex {apex}. Second-order analysis "
            "with sway imperfections.{columns}{knee}{pairs}",
            pitch=self.pitch_deg,
            bases=joints[self.bases],
            eaves=joints.get(self.eaves, text("knee-braced")),
            apex=joints[self.apex],
            columns=text(" Columns: {profile}.", profile=self._describe_profile("column")),
            knee=text(
                " Braces: {profile}, {drop:g} m down the column and {reach:g} m along the rafter.",
                profile=self._describe_profile("knee brace"),
                drop=knee.drop_m,
                reach=knee.reach_m,
            )
            if knee
            else empty,
            pairs=text(" Pairs are joined at least every {mm:g} mm.", mm=spacing)
            if spacing
            else empty,
        )

    def _describe_profile(self, member: str) -> Text:
        if profile := self.profile_of(member):
            return text("{name} × {t:g} mm", name=profile.name, t=profile.t_mm)
        return text("as the rafters")

    def not_checked(self, basis: Basis) -> Sequence[Text]:
        items = [
            text("Joints, their slip and flexibility, base plates and foundations"),
            text("Purlins, girts, stays, and the bracing that holds the frames upright"),
            text("Drifted or unbalanced snow, point loads and the weight of the walls"),
            text("Torsion from a load or a joint that misses the line of the web"),
            text("Notches, concentrated loads, and holes that the basis does not name"),
            text("Fire, vibration, fatigue and durability"),
        ]
        if self.knee:
            items.append(text("The sideways restraint of the ends of the knee braces"))
        if not self.wind:
            items.append(text("Wind"))
        if not self.deflection_limits:
            items.append(text("Deflection"))
        if not self.sway_limits:
            items.append(text("Sway"))
        return items
