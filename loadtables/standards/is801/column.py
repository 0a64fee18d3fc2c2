"""One member under axial force, IS 801 6.6, 6.7 and 7.3."""

import math
from collections.abc import Sequence

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import Note
from loadtables.core.memo import memo
from loadtables.core.text import Text, text
from loadtables.core.working import Working
from loadtables.mechanics.strut import Strut
from loadtables.standards.classic.column import ClassicColumn, ColumnClauses
from loadtables.standards.common.pairs import piece_of, piece_radius
from loadtables.standards.is801.materials import KGF, UNIT, E
from loadtables.standards.is801.member import IndianMember

_CLAUSES = ("6.6.1.1", "6.6.1.1", "6.6.1.2", "6.7.1", "6.7.1", "6.1", "6.1")


class IndianColumn(ClassicColumn):
    """The rules for one member. The simpler line of 6.7.1 for a small axial force is not used."""

    member: IndianMember
    clauses = ColumnClauses(*(f"IS 801 {number}" for number in _CLAUSES))
    shifts, amplifies_lateral = False, True

    def notes(self, strut: Strut) -> Sequence[Note]:
        slender = self.greatest_slenderness(strut) > 200
        notes = [Note(text("KL/r exceeds 200 (IS 801 6.6.3)"), out_of_scope=True, where=slender)]
        if self.member.section.paired and not strut.held:
            words = text(
                "the pair must be joined at least every {share:.2f} of its buckling length about "
                "z ({clause})",
                share=math.floor(100 * self._share(strut)) / 100,
                clause="IS 801 7.3",
            )
            far = strut.connectors > self.widest_spacing(strut) if strut.connectors else None
            notes.append(Note(words, out_of_scope=far is not None, where=far))
        return notes

    @memo
    def single(self) -> "IndianColumn":
        return IndianColumn(IndianMember(piece_of(self.member.section), self.member.steel))

    def widest_spacing(self, strut: Strut) -> Floats:
        return self._share(strut) * strut.L_z

    def _share(self, strut: Strut) -> float:
        """The widest spacing of connectors over the buckling length about z, 7.3."""
        return piece_radius(self.member.section) / (2 * math.sqrt(strut.I_z / strut.gross.A))

    def unbendable(self, strut: Strut, compressed: bool) -> Text | None:
        symmetric = self.member.section.paired and not strut.coupled
        if compressed and not strut.held and not symmetric:
            return text(
                "compression with bending is built only for a doubly symmetric pair, or a member "
                "that is held all along (IS 801 6.7.1)"
            )
        return super().unbendable(strut, compressed)

    def buckling(self, P_E: Floats, mode: str, show: Working) -> Floats:
        """P_c, 6.6.1."""
        A = self.member.section.gross.A
        QF_y = self.member.state(None).value / (0.522 * KGF * A)
        if mode == "T":
            F_a = torsional_stress(QF_y, show("σ_T", P_E / (KGF * A), UNIT, "P_ET / (g A)"), show)
        else:
            s = self.slenderness(P_E, show, f"λ_{mode}", f"P_E{mode}")
            F_a = flexural_stress(QF_y, s, mode, show)
        return show(f"P_c{mode}", KGF * F_a * A, "kN", f"g F_a{mode} A")

    def amplification(self, N: Floats, P_E: Floats, mode: str, show: Working) -> Floats:
        """B, 6.7.1."""
        B = 1 / np.maximum(1 - N / (12 / 23 * P_E), 1e-12)
        return show(f"B_{mode}", B, "", f"1 / (1 − N_Ed / ((12 / 23) P_E{mode}))", "6.7.1")

    def tension(self, A_n: float, show: Working) -> float:
        """P_t, 6.1."""
        return show("P_t", KGF * self.member.design_stress(show) * A_n, "kN", "g F A_n", "6.1")


def flexural_stress(QF_y: float, slenderness: Floats, mode: str, show: Working) -> Floats:
    """F_a1, 6.6.1.1."""
    short, s = slenderness < math.pi * math.sqrt(2 * E / QF_y), f"λ_{mode}"
    inelastic = 0.522 * QF_y - (QF_y * slenderness / 12_500) ** 2
    F_a = np.where(short, inelastic, 10_680_000 / slenderness**2)
    formula = (
        f"0.522 Q F_y − (Q F_y {s} / 12500)² if {s} < π √(2 E / (Q g F_y)); else 10680000 / {s}²"
    )
    return show(f"F_a{mode}", F_a, UNIT, formula, "6.6.1.1")


def torsional_stress(QF_y: float, elastic: Floats, show: Working) -> Floats:
    """F_a2, 6.6.1.2."""
    F_a = np.where(elastic > QF_y / 2, 0.522 * QF_y - QF_y**2 / (7.67 * elastic), 0.522 * elastic)
    formula = "0.522 Q F_y − (Q F_y)² / (7.67 σ_T) if σ_T > Q F_y / 2; else 0.522 σ_T"
    return show("F_aT", F_a, UNIT, formula, "6.6.1.2")
