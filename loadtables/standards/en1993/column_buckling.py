"""Buckling of compressed members, EN 1993-1-3 6.2.2 and 6.2.3 with EN 1993-1-1 6.3.1."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import Note
from loadtables.core.memo import memo
from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.strut import Strut
from loadtables.sections.layout import layout
from loadtables.sections.section import Section
from loadtables.standards.columns import Actions, Rule
from loadtables.standards.common.pairs import close_spacing, piece_of
from loadtables.standards.en1993.buckling_curves import IMPERFECTION, reduction
from loadtables.standards.en1993.limits import edges
from loadtables.standards.en1993.materials import E
from loadtables.standards.en1993.member import EurocodeMember


def curve(section: Section, mode: str) -> str:
    """The curve of Table 6.3. Modes that twist take that for z, and shapes not drawn take c."""
    if section.paired:
        return "a" if mode == "y" else "b"
    lipped = all(edge.stiffened for edge in edges(section.line))
    parts = layout(section.line)
    return "b" if parts.form == "channel" and parts.simple and lipped else "c"


def eroded_imperfection(psi: float, Q: float, show: Working = SILENT) -> float:
    """Dubina's ECBL factor, from the erosion psi at the coupling point. Q is A_eff / A_g."""
    alpha = show("ψ", psi) ** 2 * math.sqrt(Q) / ((1 - psi) * (1 - 0.2 * math.sqrt(Q)))
    return show("α", alpha, "", "ψ² √Q / ((1 − ψ) (1 − 0.2 √Q))", "ECBL")


def eroded_reduction(
    slenderness: Floats, alpha: float, Q: float, show: Working = SILENT, subscript: str = ""
) -> Floats:
    """The factor chi by ECBL, whose imperfection grows with the gross section's slenderness."""
    s = subscript
    Phi = 0.5 * (1 + alpha * np.maximum(slenderness / np.sqrt(Q) - 0.2, 0.0) + slenderness**2)
    show(f"Φ{s}", Phi, "", f"0.5 (1 + α max(λ{s} / √Q − 0.2, 0) + λ{s}²)", "ECBL")
    chi: Floats = np.minimum(1 / (Phi + np.sqrt(np.maximum(Phi**2 - slenderness**2, 0.0))), 1.0)
    return show(f"χ{s}", chi, "", f"min(1 / (Φ{s} + √(Φ{s}² − λ{s}²)), 1)", "ECBL")


@dataclass(frozen=True, eq=False)
class BucklingModes:
    """The modes "y", "z" and "T" of one member. "T" is the lowest that twists.

    A search asks again and again with the same silent `show`, so results are kept.
    """

    member: EurocodeMember
    elastic: Strut
    erosion: float | None = None  # measured, to calibrate the curve by ECBL

    @property
    def names(self) -> str:
        return "y" if self.elastic.held else "yzT"

    @cached_property
    def subscript(self) -> str:
        """The mark ",a" on the critical forces of a free pair whose connectors are not close."""
        a, section = self.elastic.connectors or 0.0, self.member.section
        return (
            ",a" if section.paired and not self.elastic.held and a > close_spacing(section) else ""
        )

    @memo
    def _shear_stiffness(self, show: Working) -> Floats:
        """S_v, EN 1993-1-1 (6.73). A restraint holds both pieces, so it counts as a connector."""
        elastic, piece = self.elastic, piece_of(self.member.section).gross
        a = np.minimum(elastic.connectors or 0.0, elastic.L_z / elastic.K_z)
        show("a", a, "mm", meaning="spacing of the connectors, or of the restraints if less")
        I_ch = show("I_ch", min(piece.Iu, piece.Iv), "mm⁴", meaning="the least of one piece")
        S_v: Floats = 2 * np.pi**2 * E * I_ch / a**2
        return show("S_v", S_v, "kN", "2 π² E I_ch / a²", "EN 1993-1-1 (6.73)")

    def _softened(self, mode: str, show: Working) -> Floats:
        """The critical force of sway or twist alone. Twist shears only a pair that warps as one."""
        N_cr = self.elastic.show("z", show) if mode == "z" else self.elastic.N_T
        if mode == "T" and not self.member.section.connected:
            return show("N_cr,T,a", N_cr, "kN", "N_cr,T")
        N_a = 1 / (1 / N_cr + 1 / self._shear_stiffness(show))
        return show(f"N_cr,{mode},a", N_a, "kN", f"1 / (1 / N_cr,{mode} + 1 / S_v)")

    @cached_property
    def strut(self) -> Strut:
        """The member, with the modes that shear its connectors softened by them."""
        if not self.subscript:
            return self.elastic
        return replace(
            self.elastic, N_z=self._softened("z", SILENT), N_T=self._softened("T", SILENT)
        )

    @memo
    def critical(self, mode: str, show: Working) -> Floats:
        """The critical force of a mode, which is shown under its `symbol`."""
        N_cr = self.elastic.show(mode, show)
        if mode == "y" or not self.subscript:
            return N_cr
        N_cr = self._softened(mode, show)
        if mode == "z" or not self.elastic.coupled:
            return N_cr
        self._softened("z", show)
        return self.strut.coupling(show, self.subscript)

    def symbol(self, mode: str) -> str:
        return self.elastic.symbol(mode) + self.subscript * (mode != "y")

    @memo
    def squash(self, show: Working) -> float:
        """The characteristic resistance N_Rk of the section."""
        A_eff = self.member.show_section(None, show)
        return show("N_Rk", A_eff * self.member.steel.fy, "kN", "A_eff f_yb")

    @memo
    def slenderness(self, mode: str, show: Working) -> Floats:
        N_Rk, N_cr = self.squash(show), self.critical(mode, show)
        return show(f"λ_{mode}", np.sqrt(N_Rk / N_cr), "", f"√(N_Rk / {self.symbol(mode)})")

    def reduced(self, slenderness: Floats, mode: str, subscript: str, show: Working) -> Floats:
        """The factor chi on the curve of a mode, for the slenderness with that `subscript`."""
        section = self.member.section
        if not self.erosion:
            return reduction(slenderness, IMPERFECTION[curve(section, mode)], show, subscript)
        A_g = show("A_g", section.gross.A, "mm²")
        Q = show("Q", self.member.reduced(None).area.A / A_g, "", "A_eff / A_g")
        alpha = eroded_imperfection(self.erosion, Q, show)
        return eroded_reduction(slenderness, alpha, Q, show, subscript)

    @memo
    def chi(self, mode: str, show: Working) -> Floats:
        return self.reduced(self.slenderness(mode, show), mode, f"_{mode}", show)

    @memo
    def resistance(self, modes: str, symbol: str, show: Working) -> Floats:
        """N_b,Rd in the worst of some modes, EN 1993-1-1 (6.48). Held modes count for nothing."""
        free = [mode for mode in modes if mode in self.names]
        chi = reduce(np.minimum, (self.chi(mode, show) for mode in free), np.ones(1))
        names = ", ".join(f"χ_{mode}" for mode in free)
        formula = f"{f'min({names})' if len(free) > 1 else names} N_Rk / γ_M1".strip()
        N_b = chi * self.squash(show) / self.member.design.gamma_M1
        return show(symbol, N_b, "kN", formula, "EN 1993-1-1 (6.48)")

    def rules(self) -> list[Rule]:
        twisting = "flexural-torsional-buckling" if self.elastic.coupled else "torsional-buckling"
        minor = "flexural-buckling-v" if self.elastic.gross.Iyz else "flexural-buckling-z"
        names = {"y": "flexural-buckling-y", "z": minor, "T": twisting}
        return [self._rule(mode, names[mode]) for mode in self.names]

    def _rule(self, mode: str, name: str) -> Rule:
        return Rule(
            name,
            f"EN 1993-1-3 {'6.2.3' if mode == 'T' else '6.2.2'}",
            "N_Ed / N_b,Rd ≤ 1",
            lambda actions, show: actions.N / self.resistance(mode, "N_b,Rd", show),
        )

    def critical_moment(self, actions: Actions, extra: Floats, sign: int, show: Working) -> Floats:
        """M_cr about the major axis, with the uniform moment `extra` added by Dunkerley's sum."""
        elastic, M_cr, formula = self.elastic, show("M_cr", actions.M_cr, "kNm"), "M_cr"
        if extra.any():
            some, uniform = extra + 1e-9, elastic.uniform_moment(sign, show)
            M_cr = (actions.M_y + some) / (actions.M_y / M_cr + some / uniform)
            formula = "(M_y,Ed + ΔM) / (M_y,Ed / M_cr + ΔM / M_cr,0)"
        if self.subscript:
            N_z = show("K_z", elastic.K_z) ** 2 * elastic.show("z", show)
            M_cr = M_cr / (1 + N_z / self._shear_stiffness(show))
            formula += " / (1 + K_z² N_cr,z / S_v)"
        if elastic.gross.Iyz:
            formula += " × cos θ"
        return show("M_cr,y", M_cr * elastic.gross.u[0], "kNm", formula)

    def notes(self) -> Iterator[Note]:
        if self.member.section.paired and not self.elastic.connectors and not self.elastic.held:
            yield Note(
                text(
                    "the pair must be joined at least every {mm:.0f} mm (EN 1993-1-1 6.4.4)",
                    mm=float(np.floor(close_spacing(self.member.section))),
                )
            )
        if self.erosion:
            yield Note(text("the buckling curve is an ECBL calibration, not a rule of the code"))
