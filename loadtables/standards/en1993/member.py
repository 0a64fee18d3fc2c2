"""One member's resistances under EN 1993-1-3."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Literal

from loadtables.core.checks import Note, OutOfScope
from loadtables.core.memo import memo
from loadtables.sections.area import Patch
from loadtables.sections.centre_line import Point
from loadtables.sections.layout import layout
from loadtables.sections.section import Section
from loadtables.standards.common import plain_flanges
from loadtables.standards.en1993 import bending, limits, materials, shear_and_crippling, torsion
from loadtables.standards.en1993.buckling_curves import lateral_torsional
from loadtables.standards.en1993.effective_section import EffectiveSection, upside_down
from loadtables.standards.member import (
    SENSES,
    Bearing,
    Bracing,
    Buckling,
    CrossSection,
    Interaction,
    Omission,
    Resistance,
    Sense,
    Stiffness,
    TorsionRule,
)
from loadtables.standards.steel import Steel

if TYPE_CHECKING:
    from loadtables.standards.en1993.standard import Eurocode

NORMALS: dict[str, Point | None] = {"down": (0.0, 1.0), "up": (0.0, -1.0), "compression": None}
_SIDES = {"down": 1.0, "up": -1.0}


class EurocodeMember:
    E = materials.E
    G = materials.G

    def __init__(self, section: Section, steel: Steel, design: "Eurocode") -> None:
        limits.check_member(section, steel)
        design.check_covered(section)
        self.section, self.steel, self.design = section, steel, design
        self.notes = tuple(limits.member_warnings(section, steel))

    @memo
    def reduced(self, normal: Point | None) -> EffectiveSection:
        """The effective section that is compressed towards `normal`, or uniformly."""
        line = self.section.line
        if normal and normal[1] < 0 and line.flip and layout(line).simple:
            twin = self.reduced((line.flip[0] * normal[0], -normal[1]))
            if not twin.working:
                return upside_down(self.section, twin, normal)
        return self.design.effective_section(self.section, self.steel.fy, normal)

    def effective(self, state: Sense | Literal["compression"]) -> Sequence[Patch]:
        return self.reduced(NORMALS[state]).patches

    def modulus(self, normal: Point | None) -> float:
        return bending.modulus(self.section, self.reduced(normal))

    def properties(self) -> Mapping[str, float]:
        """Those within scope: a model may be trusted in bending, yet not in compression."""
        row = {}
        with suppress(OutOfScope):
            row["A_eff_mm2"] = self.reduced(None).area.A
        with suppress(OutOfScope):
            row["V_kN"] = self.shear(False).value / 1e3
        for sense in SENSES:
            with suppress(OutOfScope):
                row[f"I_eff_{sense}_mm4"] = self.reduced(NORMALS[sense]).second_moment
                row[f"W_eff_{sense}_mm3"] = self.modulus(NORMALS[sense])
                row[f"M_{sense}_kNm"] = self.moment(sense, False).value / 1e6
        return row

    @memo
    def moment(self, sense: Sense, free: bool) -> Resistance:
        design = self.design
        held = bending.held_moment(
            self.section,
            self.reduced(NORMALS[sense]),
            self.steel,
            design.gamma_M0,
            cold_work=design.average_yield,
            reserve=design.plastic_reserve and not free,
        )
        if not free or self.section.gross.Iyz == 0:
            return held
        biaxial = bending.free_moment(self._resolved(sense), self.steel.fy, design.gamma_M0)
        return biaxial if biaxial.value < held.value else held

    @memo
    def shear(self, cleated: bool) -> Resistance:
        return shear_and_crippling.shear(
            self.section, self.steel.fy, self.design.gamma_M0, cleated=cleated
        )

    def bending_shear(self, sense: Sense, free: bool, cleated: bool) -> Interaction:
        return Interaction(
            self.moment(sense, free),
            self.shear(cleated),
            shear_and_crippling.bending_shear,
            "M_Ed / M_c,Rd + (2 V_Ed / V_b,Rd − 1)² ≤ 1, the second term only if V_Ed > V_b,Rd / 2",
            "EN 1993-1-3 6.1.10",
        )

    @memo
    def crippling(self, bearing: Bearing) -> Resistance:
        lipped = all(edge.stiffened for edge in limits.edges(self.section.line))
        gamma_M1 = self.design.gamma_M1
        return shear_and_crippling.crippling(
            self.section, self.steel.fy, gamma_M1, bearing, lipped=lipped
        )

    def bending_crippling(self, sense: Sense, free: bool, bearing: Bearing) -> Interaction:
        return Interaction(
            self.moment(sense, free),
            self.crippling(bearing),
            shear_and_crippling.bending_crippling,
            "M_Ed / M_c,Rd + F_Ed / R_w,Rd ≤ 1.25",
            "EN 1993-1-3 6.1.11",
        )

    @memo
    def omissions(self) -> Sequence[tuple[Omission, CrossSection]]:
        return plain_flanges.omissions(self, self.section, "EN 1993-1-3")

    @memo
    def buckling(self, sense: Sense) -> Buckling:
        limits.check_major_axis(self.section)
        return lateral_torsional(self._resolved(sense), self.steel.fy, self.design.gamma_M1)

    @memo
    def bending_torsion(self, sense: Sense) -> TorsionRule:
        moment, z_eff = self.moment(sense, True), self.reduced(NORMALS[sense]).area.z
        f_yb, gamma_M0 = self.steel.fy, self.design.gamma_M0
        return torsion.bending_torsion(self.section, moment, z_eff, f_yb, gamma_M0)

    def brace_notes(self, bracing: Bracing) -> Sequence[Note]:
        return ()

    def buckling_formula(self) -> None:
        return None

    @memo
    def stiffness(self, sense: Sense, free: bool) -> Stiffness:
        effective = self.reduced(NORMALS[sense])
        return bending.stiffness(self.section, effective, self.steel.fy, free=free)

    @memo
    def _resolved(self, sense: Sense) -> bending.ResolvedBending:
        if self.section.gross.Iyz == 0:
            return bending.ResolvedBending(self.modulus(NORMALS[sense]))
        major, minor = bending.principal_normals(self.section, _SIDES[sense])
        cos, sin = self.section.gross.u
        return bending.ResolvedBending(self.modulus(major), self.modulus(minor), cos, abs(sin))
