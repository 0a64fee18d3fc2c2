"""One member's resistances under EN 1993-1-3."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Literal

from loadtables.core.checks import Note, OutOfScope
from loadtables.core.memo import memo
from loadtables.core.working import Working
from loadtables.sections.area import Patch
from loadtables.sections.axes import principal_normals
from loadtables.sections.centre_line import Point
from loadtables.sections.layout import layout
from loadtables.sections.section import Section
from loadtables.standards.common import plain_flanges
from loadtables.standards.common.section_sums import show_sums
from loadtables.standards.en1993 import bending, limits, materials, shear_and_crippling, torsion
from loadtables.standards.en1993.buckling_curves import lateral_torsional
from loadtables.standards.en1993.effective_section import (
    EffectiveSection,
    upside_down,
)
from loadtables.standards.en1993.settings import EurocodeSettings
from loadtables.standards.member import (
    SENSES,
    SIDES,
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

NORMALS: dict[str, Point | None] = {"down": (0.0, 1.0), "up": (0.0, -1.0), "compression": None}


class EurocodeMember:
    """One profile at one thickness. It meets the protocol `Member`, which explains its methods."""

    E = materials.E
    G = materials.G

    def __init__(self, section: Section, steel: Steel, design: EurocodeSettings) -> None:
        limits.check_member(section, steel)
        self.section, self.steel, self.design = section, steel, design
        self.notes = (*limits.member_warnings(section, steel), *design.method_notes(section))

    @memo
    def reduced(self, normal: Point | None) -> EffectiveSection:
        """The effective section that is compressed towards `normal`, or uniformly."""
        section = self.section
        if (
            normal
            and (upright := section.upright(normal)) != normal
            and layout(section.line).simple
        ):
            twin = self.reduced(upright)
            if twin.by_hand_rules:
                return upside_down(section, twin, normal)
        return self.design.effective_section(section, self.steel.fy, normal)

    def effective(self, state: Sense | Literal["compression"]) -> Sequence[Patch]:
        return self.reduced(NORMALS[state]).patches

    @memo
    def modulus(self, normal: Point | None) -> float:
        """The lesser W_eff, for a moment that compresses the side `normal`."""
        return bending.modulus(self.section, self.reduced(normal))

    def show_section(self, normal: Point | None, show: Working) -> float:
        """The area A_eff in uniform compression, or the lesser W_eff for a moment.

        It shows the effective section as far as that value, in bending by way of I_eff and the
        distances z_c and z_t to the compressed and the stretched centre line.
        """
        if normal and not show:
            return self.modulus(normal)
        effective = self.reduced(normal)
        if show:
            self.design.effective_section(self.section, self.steel.fy, normal, show)
            show_sums(effective.patches, normal, show, t=self.section.t)
        if normal:
            return bending.modulus(self.section, effective, show)
        return show("A_eff", effective.area.A, "mm²", meaning="ΣA, in uniform compression")

    def properties(self) -> Mapping[str, float]:
        """The properties within scope. A model may be trusted in bending, yet not compression."""
        row = {}
        with suppress(OutOfScope):
            row["A_eff_mm2"] = self.reduced(None).area.A
        with suppress(OutOfScope):
            row["V_kN"] = self.shear(cleated=False).value / 1e3
        for sense in SENSES:
            with suppress(OutOfScope):
                row[f"I_eff_{sense}_mm4"] = self.reduced(NORMALS[sense]).second_moment
                row[f"W_eff_{sense}_mm3"] = self.modulus(NORMALS[sense])
                row[f"M_{sense}_kNm"] = self.moment(sense, free=False).value / 1e6
        return row

    @memo
    def moment(self, sense: Sense, free: bool) -> Resistance:
        design = self.design
        held = bending.held_moment(
            self.section,
            self.reduced(NORMALS[sense]),
            partial(self.show_section, NORMALS[sense]),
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
        return shear_and_crippling.bending_with_shear(self.moment(sense, free), self.shear(cleated))

    @memo
    def crippling(self, bearing: Bearing) -> Resistance:
        lipped = all(edge.stiffened for edge in limits.edges(self.section.line))
        gamma_M1 = self.design.gamma_M1
        return shear_and_crippling.crippling(
            self.section, self.steel.fy, gamma_M1, bearing, lipped=lipped
        )

    def bending_crippling(self, sense: Sense, free: bool, bearing: Bearing) -> Interaction:
        moment = self.moment(sense, free)
        return shear_and_crippling.bending_with_crippling(moment, self.crippling(bearing))

    @memo
    def omissions(self) -> Sequence[tuple[Omission, CrossSection]]:
        return plain_flanges.omissions(self, self.section, "EN 1993-1-3")

    @memo
    def buckling(self, sense: Sense) -> Buckling:
        limits.check_major_axis(self.section)
        return lateral_torsional(self._resolved(sense), self.steel.fy, self.design.gamma_M1)

    @memo
    def bending_torsion(self, sense: Sense) -> TorsionRule:
        moment, z_eff = self.moment(sense, free=True), self.reduced(NORMALS[sense]).area.z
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

    def _resolved(self, sense: Sense) -> bending.ResolvedBending:
        gross = self.section.gross
        normals = principal_normals(self.section, SIDES[sense]) if gross.Iyz else [NORMALS[sense]]
        return bending.ResolvedBending(gross, *(partial(self.show_section, n) for n in normals))
