"""Buckling of compressed members, EN 1993-1-3 6.2.2 and 6.2.3 with EN 1993-1-1 6.3.1."""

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
from loadtables.standards.en1993.axial_force import effective_area
from loadtables.standards.en1993.buckling_curves import IMPERFECTION, reduction
from loadtables.standards.en1993.limits import edges
from loadtables.standards.en1993.materials import E
from loadtables.standards.en1993.member import EurocodeMember


def curve(section: Section, mode: str) -> str:
    """Table 6.3. Modes that twist take the curve for z, and shapes that it does not draw take c."""
    if section.paired:
        return "a" if mode == "y" else "b"
    lipped = all(edge.stiffened for edge in edges(section.line))
    parts = layout(section.line)
    return "b" if parts.form == "channel" and parts.simple and lipped else "c"


def eroded_imperfection(psi: float, Q: float) -> float:
    """Dubina's ECBL factor, from the erosion psi at the coupling point. Q is A_eff / A."""
    return float(psi**2 / (1 - psi) * np.sqrt(Q) / (1 - 0.2 * np.sqrt(Q)))


def eroded_reduction(slenderness: Floats, alpha: float, Q: float) -> Floats:
    """chi by ECBL, whose imperfection grows with the slenderness of the gross section."""
    Phi = 0.5 * (1 + alpha * np.maximum(slenderness / np.sqrt(Q) - 0.2, 0.0) + slenderness**2)
    chi: Floats = 1 / (Phi + np.sqrt(np.maximum(Phi**2 - slenderness**2, 0.0)))
    return np.minimum(chi, 1.0)


@dataclass(frozen=True, eq=False)
class Modes:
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
    def _I_ch(self) -> float:
        """The least second moment of one piece of a pair."""
        piece = piece_of(self.member.section).gross
        return min(piece.Iu, piece.Iv)

    @cached_property
    def _softened(self) -> bool:
        """Whether this is a free pair whose connectors are not close."""
        a, section = self.elastic.connectors or 0.0, self.member.section
        return section.paired and not self.elastic.held and a > close_spacing(section)

    def _shear_stiffness(self, show: Working) -> Floats:
        """S_v. A restraint holds both pieces, so it counts as a connector."""
        elastic = self.elastic
        a = np.minimum(elastic.connectors or 0.0, elastic.L_z / elastic.K_z)
        show("a", a, "mm", "spacing of the connectors, or of the restraints if less")
        I_ch = show("I_ch", self._I_ch, "mm⁴", "the least of one piece")
        S_v: Floats = 2 * np.pi**2 * E * I_ch / a**2
        return show("S_v", S_v, "kN", "2 π² E I_ch / a²", "EN 1993-1-1 (6.73)")

    @cached_property
    def strut(self) -> Strut:
        """The modes that shear the connectors are softened by them."""
        if not self._softened:
            return self.elastic
        elastic, S_v = self.elastic, self._shear_stiffness(SILENT)
        N_T = 1 / (1 / elastic.N_T + self.member.section.connected / S_v)
        return replace(elastic, N_z=1 / (1 / elastic.N_z + 1 / S_v), N_T=N_T)

    def critical(self, mode: str, show: Working) -> Floats:
        N_cr = self.elastic.show(mode, show)
        if mode == "y" or not self._softened:
            return N_cr
        self._shear_stiffness(show)
        softened = self.strut.N_z if mode == "z" else self.strut.N_TF
        formula = "with 1 / S_v added to 1 / N_cr of each mode that shears the connectors"
        return show(self._symbol(mode), softened, "kN", formula)

    def _symbol(self, mode: str) -> str:
        name = "TF" if mode == "T" and self.elastic.coupled else mode
        return f"N_cr,{name}" + ",a" * (mode != "y" and self._softened)

    def squash(self, show: Working) -> float:
        A_eff = effective_area(self.member, show)
        return show("N_Rk", A_eff * self.member.steel.fy, "kN", "A_eff f_yb")

    @memo
    def slenderness(self, mode: str, show: Working) -> Floats:
        N_Rk, N_cr = self.squash(show), self.critical(mode, show)
        return show(f"λ_{mode}", np.sqrt(N_Rk / N_cr), "", f"√(N_Rk / {self._symbol(mode)})")

    def reduced(self, slenderness: Floats, mode: str, name: str, show: Working) -> Floats:
        """chi on the curve of a mode. `name` is the subscript of the slenderness."""
        member, lam = self.member, f"λ_{name}"
        root = f"1 / (Φ + √(Φ² − {lam}²)) ≤ 1, Φ = 0.5 (1 + {{}} − 0.2) + {lam}²)"
        if psi := self.erosion:
            Q = show("Q", member.reduced(None).area.A / member.section.gross.A, "", "A_eff / A")
            formula = "ψ² √Q / ((1 − ψ) (1 − 0.2 √Q))"
            alpha = show("α", eroded_imperfection(show("ψ", psi), Q), "", formula, "ECBL")
            chi = eroded_reduction(slenderness, alpha, Q)
            return show(f"χ_{name}", chi, "", root.format(f"α ({lam} / √Q"), "ECBL")
        letter = curve(member.section, mode)
        chi, formula = (
            reduction(slenderness, IMPERFECTION[letter]),
            f"{IMPERFECTION[letter]} ({lam}",
        )
        return show(f"χ_{name}", chi, "", root.format(formula), f"curve {letter}")

    @memo
    def chi(self, mode: str, show: Working) -> Floats:
        return self.reduced(self.slenderness(mode, show), mode, mode, show)

    @memo
    def resistance(self, modes: str, symbol: str, show: Working) -> Floats:
        """N_b,Rd in the worst of some modes, of which those that are held count for nothing."""
        free = [mode for mode in modes if mode in self.names]
        chi = reduce(np.minimum, (self.chi(mode, show) for mode in free), np.ones(1))
        names = ", ".join(f"χ_{mode}" for mode in free)
        formula = f"{f'min({names})' if len(free) > 1 else names} N_Rk / γ_M1".strip()
        return show(symbol, chi * self.squash(show) / self.member.design.gamma_M1, "kN", formula)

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
            lambda on, show: on.N / self.resistance(mode, "N_b,Rd", show),
        )

    def critical_moment(self, on: Actions, extra: Floats, sign: int, show: Working) -> Floats:
        """About the major axis, with a uniform moment `extra` added by Dunkerley's safe sum."""
        uniform, M_cr, formula = self.elastic.uniform_moment(sign), on.M_cr, "M_cr"
        if extra.any():
            show("M_cr,0", uniform, "kNm", "under a uniform moment")
            show("ΔM", extra, "kNm", "the uniform part of M_y that M_y,Ed does not hold")
            formula = "(M_y,Ed + ΔM) / (M_y,Ed / M_cr + ΔM / M_cr,0)"
            some = extra + 1e-9
            M_cr = (on.M_y + some) / (on.M_y / M_cr + some / uniform)
        if self.strut is not self.elastic:
            formula += " / (1 + N_z,0 / S_v)"
            N_z = self.elastic.N_z * self.elastic.K_z**2
            show("N_z,0", N_z, "kN", "N_cr,z over the very length between restraints")
            M_cr = M_cr / (1 + N_z / self._shear_stiffness(show))
        if self.elastic.gross.Iyz:
            formula += " × cos θ"
        return show("M_cr,y", M_cr * self.elastic.gross.u[0], "kNm", formula)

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
