"""An eaves beam under sheeting: a free-form profile, or any with a horizontal load.

The method is that of EN 1993-1-3 10.1.4, about the axis that the sheeting imposes. The standard
gives neither a sloping flange nor a horizontal load, so the steps for those are our own.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import Note, OutOfScope
from loadtables.core.memo import memo
from loadtables.core.text import text
from loadtables.core.working import Working
from loadtables.sections.axes import extreme_fibres
from loadtables.sections.centre_line import Point
from loadtables.sections.held_axes import HeldAxes, held_axes, twisting_modulus, web_shear_share
from loadtables.standards.cladding import Cladding
from loadtables.standards.en1993 import bending
from loadtables.standards.en1993.member import EurocodeMember
from loadtables.standards.en1993.purlins import free_flange
from loadtables.standards.en1993.purlins.cross_section import HeldSection
from loadtables.standards.en1993.purlins.fixing import Fixing, shared_fixing
from loadtables.standards.member import SIDES, Interaction, Resistance, Sense, Stiffness
from loadtables.standards.purlins import Run, Verification

_STEEPEST_DEG = 30.0  # as far as the rule was compared with thin-walled theory
_MINOR_AXIS: tuple[Point, Point] = (1.0, 0.0), (-1.0, 0.0)


class SlopingSection(HeldSection):
    """A `CrossSection` that bends about the axis parallel to its top flange, which may slope."""

    def __init__(self, member: EurocodeMember, fixing: Fixing) -> None:
        super().__init__(member, N=0.0)
        self.shape = fixing.shape

    def normal(self, sense: Sense) -> Point:
        n_y, n_z = self.shape.normal
        return SIDES[sense] * n_y + 0.0, SIDES[sense] * n_z

    @memo
    def shear(self, cleated: bool) -> Resistance:
        """The shear normal to the top flange at which the web reaches its own resistance."""
        own = self.member.shear(cleated)
        if not self.shape.slope:
            return own

        def resistance(show: Working) -> float:
            k_V = max(web_shear_share(self.member.section, self.shape), 1.0)
            show("k_V", k_V, meaning="the web's shear, over that normal to the top flange; ≥ 1")
            return show("V_n,Rd", own.shown(show) / k_V, "kN", f"{own.symbol} / k_V")

        return Resistance.of(resistance, "V_n,Rd", own.clause)

    @memo
    def bending_shear(self, sense: Sense, free: bool, cleated: bool) -> Interaction:
        return replace(super().bending_shear(sense, free, cleated), force=self.shear(cleated))


class EurocodeEavesBeam:
    """The `EavesRules` of one member under one kind of sheeting. Loads are normal to the roof."""

    def __init__(self, member: EurocodeMember, name: str, cladding: Cladding) -> None:
        self.member, self.cladding = member, cladding
        self.fixing = shared_fixing(member, name, cladding)
        self.shape, self.w = self.fixing.shape, cladding.horizontal_kN_m
        if self.shape.form == "hat":
            raise OutOfScope(text("a horizontal load is not covered on a hat"))
        if cladding.axial_kN or cladding.simplified:
            raise OutOfScope(
                text("a free-form profile is not covered under an axial force, or by Annex E")
            )
        if self.shape.slope > _STEEPEST_DEG + 1e-6:
            raise OutOfScope(
                text("the top flange slopes by more than {most:g}°", most=_STEEPEST_DEG)
            )
        self.cross_section = SlopingSection(member, self.fixing)

    @property
    def eaves(self) -> "EurocodeEavesBeam":
        return self

    @memo
    def with_bars(self, bars: int) -> "EurocodeEavesBeam":
        cladding = self.cladding.model_copy(update={"sag_bars": bars})
        return EurocodeEavesBeam(self.member, self.fixing.name, cladding)

    def notes(self, run: Run) -> Sequence[Note]:
        """The notes on every cell, for strength or deflection."""
        if run.beam.joints is not None:
            raise OutOfScope(text("the rules for an eaves beam cover no lap and no tested joint"))
        notes = []
        if self.shape.slope:
            words = text(
                "the top flange slopes at {angle:.3g}°: values are normal to it, and the sheeting "
                "must carry any load down the slope",
                angle=self.shape.slope,
            )
            notes.append(Note(words))
        required, _ = self.fixing.required_stiffness(min(run.span_shares), run.span_key)
        if (weak := required > self._S).any():
            words = text(
                "the sheeting's shear stiffness, {S:.0f} kN, is too low to hold an eaves beam "
                "(EN 1993-1-3 (10.1a))",
                S=self._S / 1e3,
            )
            notes.append(Note(words, out_of_scope=True, where=weak))
        return notes

    def unheld(self, run: Run) -> None:
        """Nothing else holds an eaves beam, so `notes` refuses the spans that are not held."""

    def anchorage(self, run: Run) -> None:
        """Tables 10.4 and 10.5 cover neither a sloping flange nor a horizontal load."""

    def verify(self, run: Run) -> Sequence[Verification]:
        return free_flange.verify(self.cross_section, self.fixing, self.cladding.sag_bars, run)

    @memo
    def stiffness(self, sense: Sense) -> Stiffness:
        effective = self.member.reduced(self.cross_section.normal(sense))
        return bending.stiffness(self.member.section, effective, self.member.steel.fy, free=False)

    def beside_horizontal_load(self, check: str, q: Floats, run: Run, show: Working) -> Floats:
        """What is left of the load q of a check.

        Stresses add in the cross-section. With buckling, the exponent 0.8 of (6.36) allows for the
        growth of the sideways bending. The part of w that is normal to the roof comes off last.
        """
        w = show("w", self.w, "kN/m", meaning="the horizontal load, either way")
        alpha = math.radians(show("α", self.shape.slope, "°", meaning="slope of the top flange"))
        if check == "shear":
            k_w: Floats | float = show("k_w", 1.0, meaning="the free flange carries w in shear")
        elif check == "free-flange":
            spare = np.maximum(1 - self._sideways_share(run, show) ** 0.8, 0.0)
            k_w = show("k_w", spare**1.25, "", "max(1 − u_w^0.8, 0)^1.25", "(6.36)")
        else:
            spare = np.maximum(1 - self._sideways_share(run, show), 0.0)
            k_w = show("k_w", spare, "", "max(1 − u_w, 0)", "(10.3b)")
        left = np.maximum(k_w * q - w * math.sin(alpha), 0.0)
        return show("q_red", left, "kN/m", "max(k_w q − w sin α, 0)")

    def _sideways_share(self, run: Run, show: Working) -> Floats:
        """The share u_w of the free flange's strength that the horizontal load takes.

        The flange carries all of it between supports and bars, with no help from the sheeting's
        spring. No moment in a run of segments exceeds that of the longest as a simple span.
        """
        beam, design, f_yb = run.beam, self.member.design, self.member.steel.fy
        longest = beam.lengths[:, beam.spanning].max(axis=1, keepdims=True)
        overhang = beam.lengths[:, ~beam.spanning].max(axis=1, keepdims=True, initial=0.0)
        L_w = np.maximum(longest / (self.cladding.sag_bars + 1), 2 * overhang) * run.L
        show("L_w", L_w, "mm", meaning="longest between supports or bars, or twice an overhang")
        B_w = self._lever(show) * self.w * L_w**2 / 8
        show("B_w", B_w, "N mm²", "e_w w L_w² / 8", meaning="the bimoment")
        W_w = self._modulus(show)
        meaning = "least W_eff / W_el: about z either way, or with the free flange compressed"
        rho = show("ρ_w", self._effective_share, meaning=meaning)
        gamma = show("γ_w", max(design.gamma_M0, design.gamma_M1), "", "max(γ_M0, γ_M1)")
        u_w: Floats = B_w / (rho * W_w * f_yb / gamma)
        return show("u_w", u_w, "", "B_w / (ρ_w W_w f_yb / γ_w)")

    def _lever(self, show: Working) -> float:
        """The torque over w, for the level at which w twists the section most."""
        axes, (bottom, top) = self._axes, self.member.section.faces
        z_w = max(axes.centre[1] - bottom, top - axes.centre[1])
        show("z_w", z_w, "mm", meaning="from the centre of twist to the farthest level")
        e_n = abs(axes.I_sn / axes.I_n) * axes.g_s
        show("e_n", e_n, "mm", meaning="lever of a normal load that acts through that centre")
        e_w = z_w + e_n * math.sin(math.radians(self.shape.slope))
        return show("e_w", e_w, "mm", "z_w + e_n sin α")

    def _modulus(self, show: Working) -> float:
        """The modulus for a bimoment: the lesser of the free flange's and the whole section's."""
        W_fz, h_f = self.fixing.free_flange(show).W_fz, self._axes.h_f
        show("h_f", h_f, "mm", meaning="from the centre of twist to the free flange's plane")
        meaning = "gross, by thin-walled theory: warping constant over the greatest warping"
        W_D = show("W_D", self._twisting_modulus, "mm⁴", meaning=meaning)
        return show("W_w", min(W_fz * h_f, W_D), "mm⁴", "min(W_fz h_f, W_D)")

    @cached_property
    def _axes(self) -> HeldAxes:
        return held_axes(self.member.section, self.shape)

    @cached_property
    def _twisting_modulus(self) -> float:
        return twisting_modulus(self.member.section, self.shape)

    @cached_property
    def _effective_share(self) -> float:
        """What local and distortional buckling leave of a modulus that the free flange adds to."""
        section = self.member.section

        def share(normal: Point) -> float:
            lever = max(extreme_fibres(section, section.gross, normal))
            return self.member.modulus(normal) * lever / section.gross.second_moment(normal)

        return min(1.0, *map(share, (self.cross_section.normal("up"), *_MINOR_AXIS)))

    @property
    def _S(self) -> float:
        """The shear stiffness. At the eaves the sheeting lies on one side, so (10.1b) is halved."""
        at_eaves = self.w or self.shape.slope
        return self.fixing.S / (2 if at_eaves and not self.cladding.S_kN else 1)
