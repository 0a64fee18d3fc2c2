"""The settings of a table of kind `column`."""

from collections.abc import Iterator, Sequence
from typing import ClassVar, Literal

from pydantic import Field

from loadtables.catalogue.kinds.beam import TWIST_NOT_CHECKED, Supports
from loadtables.catalogue.model import Basis, Profile
from loadtables.catalogue.settings.base import NotNegative, Positive, Settings
from loadtables.catalogue.settings.declared import unused_statements
from loadtables.catalogue.settings.restraints import Full, Points, Restraint
from loadtables.catalogue.settings.table import DeflectionLimit, Direction, Table
from loadtables.core.text import Statement, Text, text

ENDS_ONLY = Points.model_validate({"type": "points"})  # the restraint if a table names none
LATERAL_LOAD = "lateral_load_kN_m"
_HELD_AT_ENDS = text("Held against sway and twist at the ends only.")


class Eccentricity(Settings):
    """The offset of the axial load from the gross centroid, on whichever side is worse."""

    z_mm: NotNegative = Field(
        0.0, description="The offset along the web, which causes bending about y."
    )
    y_mm: NotNegative = Field(
        0.0,
        description="The offset along the flanges, which causes bending about z. It is out of "
        "scope for a section with I_z > I_y, unless the member is held all along.",
    )
    at: Literal["both-ends", "top"] = Field(
        "both-ends",
        description='The ends at which the load is offset. With "top", the moment about y falls '
        "to nothing at the foot.",
    )

    def describe(self) -> Text:
        if not self.z_mm and not self.y_mm:
            return text("Through the centroid of the gross section.")
        return text(
            "{z:g} mm off the centroid along the web and {y:g} mm along the flanges, on the worse "
            "side, at {where}.",
            z=self.z_mm,
            y=self.y_mm,
            where=text("the top") if self.at == "top" else text("both ends"),
        )


class ColumnTable(Table):
    """A table of the axial loads on studs and columns, whose heights are `spans_m`."""

    unit: ClassVar[str] = "kN"
    load_is_axial = has_axial_force = True
    default_restraint = ENDS_ONLY
    span_name, greatest_spans_name = text("Height"), text("Greatest heights")
    diagram_words = "They are first-order moments, and the member is drawn lying down."
    load_axes = (LATERAL_LOAD,)
    axis_defaults: ClassVar = {LATERAL_LOAD: 0.0}
    case_settings = ("lateral_loads_kN_m",)

    kind: Literal["column"]
    restraints: tuple[str, ...] = Field(
        (),
        description='The names of restraints of type "points" (rows of noggins) or "full". A row '
        "holds the member against twist and against sway across the web. Without any restraint, "
        "only the ends are held.",
    )
    directions: tuple[Direction, ...] = Field(
        ("down",), min_length=1, description='"down" is compression, and "up" is tension.'
    )
    K_y: float = Field(
        1.0,
        ge=0.5,
        le=10,
        description="The buckling length about y, divided by the height. A value above 1 means "
        "that an end sways, so give a swaying column such a value.",
    )
    K_z: float = Field(
        1.0,
        ge=0.5,
        le=10,
        description="The buckling length about z, divided by the length between restraints. A "
        "value below 1 does not help against lateral-torsional buckling.",
    )
    K_T: float = Field(
        1.0,
        ge=0.5,
        le=10,
        description="The buckling length for twisting, divided by the length between restraints. "
        "A value below 1 does not help against lateral-torsional buckling.",
    )
    eccentricity: Eccentricity = Field(
        default_factory=lambda: Eccentricity.model_validate({}),
        description="Where the axial load acts; at the centroid by default.",
    )
    lateral_loads_kN_m: tuple[NotNegative, ...] = Field(
        (),
        description="Uniform loads in the plane of the web, acting either way. Each has its own "
        "cells, and the results gain the column `lateral_load_kN_m`. They need `supports` and a "
        "`K_y` of at most 1, and rule out `print.load_factor`.",
    )
    supports: Supports | None = Field(
        None,
        description="How the ends take a lateral load: on cleats, or on a bearing of length "
        "`end_mm`, as for a beam.",
    )
    deflection_limits: tuple[DeflectionLimit, ...] = Field(
        (),
        description="Limits on the bow under the lateral load and the compression together. Each "
        "is the n of height/n.",
    )
    connector_spacing_mm: Positive | None = Field(
        None,
        description="The spacing of the fasteners that join a pair. Without it, EN 1993-1-3 "
        "assumes a spacing close enough for the pair to act as one, the other standards assume "
        "the widest that they allow, and each cell warns of that. A pair that is held all along "
        "acts as one unless a spacing is given.",
    )
    net_deduction_mm: NotNegative = Field(
        0.0, description="In tension, the sum of the diameters of the holes in one cross-section."
    )

    @property
    def bowing_loads(self) -> list[float]:
        """The lateral loads that have deflection cells: those under which the member bows."""
        loads = self.lateral_loads_kN_m or (0.0,)
        return [q for q in loads if "down" in self.directions and (q or self.eccentricity.z_mm)]

    @property
    def bowing_cases(self) -> list[tuple[float, DeflectionLimit]]:
        """Each lateral load that has a limiting height, with each deflection limit."""
        return [(q, limit) for q in self.bowing_loads if q for limit in self.deflection_limits]

    @property
    def direction_words(self) -> tuple[Text, Text]:
        return text("compression"), text("tension")

    def describe_restraint(self, restraint: Restraint) -> Text:
        """The restraint in the words of a member that has a height, and perhaps no lateral load."""
        if not isinstance(restraint, Points):
            return restraint.describe()
        if restraint.spacing_mm:
            held = text(
                "Held against sway and twist at the ends and at points anywhere between them, "
                "at most {mm:g} mm apart.",
                mm=restraint.spacing_mm,
            )
        elif restraint.per_span > 1:
            held = text(
                "Held against sway and twist at the ends and at {count} equally spaced points.",
                count=restraint.per_span,
            )
        elif restraint.per_span:
            held = text("Held against sway and twist at the ends and at mid-height.")
        else:
            held = _HELD_AT_ENDS
        if not self.lateral_loads_kN_m:
            return held
        held = text("{held} Lateral load at {level}.", held=held, level=restraint.describe_level())
        return text("{held} {line}", held=held, line=restraint.describe_line())

    def problems(self, basis: Basis, profiles: Sequence[Profile]) -> Iterator[tuple[str, str]]:
        for name in self.restraints:
            if not isinstance(basis.restraints[name], Full | Points):
                yield "restraints", f'{name!r} must be of type "points" or "full" in a column table'
        if self.deflection_limits and not self.bowing_loads:
            yield (
                "deflection_limits",
                'need the direction "down", and lateral_loads_kN_m or eccentricity.z_mm',
            )
        if self.net_deduction_mm and "up" not in self.directions:
            fault = 'counts only in tension: add the direction "up", or leave it out'
            yield "net_deduction_mm", fault
        if self.K_y > 1 and (any(self.lateral_loads_kN_m) or self.deflection_limits):
            yield (
                "K_y",
                f"{self.K_y:g} means that an end sways, but lateral loads and deflections are "
                "for a member held at both ends: use at most 1",
            )
        if self.print.load_factor and any(self.lateral_loads_kN_m):
            yield (
                "print.load_factor",
                "would divide the axial load, but not the lateral load beside it: leave it out",
            )
        yield from self._support_problems()

    def _support_problems(self) -> Iterator[tuple[str, str]]:
        supports = self.supports
        if not any(self.lateral_loads_kN_m):
            if supports:
                yield "supports", "have no effect without lateral_loads_kN_m: leave them out"
        elif not supports or supports.cleats == bool(supports.end_mm):
            yield "supports", "a lateral load needs either cleats = true or a bearing length end_mm"
        elif supports.cleats and supports.suction_into_bolts:
            yield "supports.suction_into_bolts", "is for a bearing, not for cleats: leave it out"
        elif supports.inner_mm:
            yield "supports.inner_mm", "a column has no inner support: leave it out"

    def cells(self) -> int:
        cases = len(self.directions) * max(len(self.lateral_loads_kN_m), 1)
        cases += len(self.bowing_loads) * len(self.deflection_limits)
        return cases * max(len(self.restraints), 1) * len(self.spans_m)

    def statements(self, basis: Basis) -> Sequence[Statement]:
        lengths = text(
            "{y:g} × the height about y; {z:g} about z and {T:g} for twisting, × the length "
            "between restraints.",
            y=self.K_y,
            z=self.K_z,
            T=self.K_T,
        )
        stated = [Statement(text("Axial load"), self.eccentricity.describe())]
        if "down" in self.directions:
            stated += [Statement(text("Buckling lengths"), lengths), *basis.design.column_basis()]
        if not self.restraints:
            stated.insert(0, Statement(text("Restraint"), _HELD_AT_ENDS))
        if self.supports:
            lateral = text(
                "Uniform, either way, on a simple span; factored or not, as the axial load beside "
                "it is. {supports}",
                supports=self.supports.describe(),
            )
            stated.append(Statement(text("Lateral load"), lateral))
        if self.supports and self.supports.suction_into_bolts:
            stated.append(Statement(text("Suction"), self.supports.describe_suction()))
        if self._twists(basis):
            rule = basis.design.torsion_basis()
            if not self.restraints:
                rule = text("{line} {rule}", line=ENDS_ONLY.describe_line(), rule=rule)
            stated.append(Statement(text("Torsion"), rule, detail=True))
        if self.connector_spacing_mm:
            joined = text("Joined at least every {mm:g} mm.", mm=self.connector_spacing_mm)
            stated.append(Statement(text("Pairs"), joined))
        if self.net_deduction_mm:
            holes = text("{mm:g} mm of holes in one cross-section.", mm=self.net_deduction_mm)
            stated.append(Statement(text("Tension"), holes))
        return [*stated, *unused_statements(basis.declared)]

    def _twists(self, basis: Basis) -> bool:
        """Whether a lateral load acts between point restraints."""
        restraints = [basis.restraints[name] for name in self.restraints] or [ENDS_ONLY]
        return any(self.lateral_loads_kN_m) and any(isinstance(r, Points) for r in restraints)

    def not_checked(self, basis: Basis) -> Sequence[Text]:
        items = [
            text("End connections, tracks and the supporting structure"),
            text("The strength and stiffness of the restraints"),
            text("Notches, concentrated loads, and holes that the basis does not name"),
            text("Fire, vibration, fatigue and durability"),
        ]
        if self._twists(basis):
            items.append(TWIST_NOT_CHECKED)
        if "up" in self.directions and not self.net_deduction_mm:
            items.append(text("The net section in tension"))
        if any(self.lateral_loads_kN_m) and not self.deflection_limits:
            items.append(text("Deflection"))
        return items
