"""One member under axial force, BS 5950-5 Sections 6 and 7."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import Note
from loadtables.core.memo import memo
from loadtables.core.text import text
from loadtables.core.working import Working
from loadtables.mechanics.strut import Strut
from loadtables.standards.bs5950.lateral_buckling import WIDEST_SPACING, joined, perry
from loadtables.standards.bs5950.member import BritishMember
from loadtables.standards.classic.column import ClassicColumn, ColumnClauses
from loadtables.standards.common.pairs import piece_of, piece_radius

_CLAUSES = ("6.2.3", "6.2.3, 6.2.4", "6.3.2, 6.2.4", "6.4.2", "6.4.3", "7.2.1", "7.3")


class BritishColumn(ClassicColumn):
    """The rules for one member. Its ends are free to warp, so the warping term is not doubled."""

    member: BritishMember
    clauses = ColumnClauses(*(f"BS 5950-5 {number}" for number in _CLAUSES))
    shifts, amplifies_lateral = True, False

    def notes(self, strut: Strut) -> Sequence[Note]:
        s = self.greatest_slenderness(strut)
        windy = text("L_E/r exceeds 180: for self weight and wind only (BS 5950-5 6.2.2)")
        beyond = text("L_E/r exceeds 250 (BS 5950-5 6.2.2)")
        limits = Note(windy, where=s > 180), Note(beyond, out_of_scope=True, where=s > 250)
        return [*limits, *self._connectors(strut)]

    @memo
    def single(self) -> "BritishColumn":
        return BritishColumn(BritishMember(piece_of(self.member.section), self.member.material))

    def widest_spacing(self, strut: Strut) -> float:
        return WIDEST_SPACING * piece_radius(self.member.section)

    def _connectors(self, strut: Strut) -> Iterator[Note]:
        if not self.member.section.paired or strut.held:
            return
        widest = self.widest_spacing(strut)
        if not strut.connectors or strut.connectors > widest:
            words = text(
                "the pair must be joined at least every {spacing:g} mm (BS 5950-5 6.2.5)",
                spacing=math.floor(widest),
            )
            yield Note(words, out_of_scope=bool(strut.connectors))

    def elastic(self, strut: Strut, mode: str, show: Working) -> Floats:
        """P_E of a mode, which the connectors of a pair lower, 6.2.5.

        Twisting shears the connectors only where they make the pair warp as one.
        """
        section = self.member.section
        if not section.paired or mode == "y" or (mode == "T" and not section.connected):
            return super().elastic(strut, mode, show)
        whole = self.slenderness(strut.show(mode, show), show, f"λ_I{mode}", strut.symbol(mode))
        s = joined(section, whole, strut.connectors, show, mode)
        P_E = math.pi**2 * self.member.E * section.gross.A / s**2
        return show(f"P_E{mode}", P_E, "kN", f"π² E A / λ_{mode}²", "6.2.5")

    def buckling(self, P_E: Floats, mode: str, show: Working) -> Floats:
        """P_c, 6.2.3."""
        P_cs, force = self.member.state(None).value, f"P_E{mode}"
        eta = np.maximum(0.002 * (self.slenderness(P_E, show, f"λ_{mode}", force) - 20), 0.0)
        show(f"η_{mode}", eta, "", f"max(0.002 (λ_{mode} − 20), 0)")
        if show:
            phi = (P_cs + (1 + eta) * P_E) / 2
            show(f"φ_{mode}", phi, "kN", f"(P_cs + (1 + η_{mode}) {force}) / 2")
        formula = f"φ_{mode} − √(φ_{mode}² − P_cs {force})"
        return show(f"P_c{mode}", perry(P_cs, P_E, eta), "kN", formula, "6.2.3")

    def amplification(self, N: Floats, P_E: Floats, mode: str, show: Working) -> Floats:
        """B, 6.4.3."""
        B = 1 / np.maximum(1 - N / P_E, 1e-12)
        return show(f"B_{mode}", B, "", f"1 / (1 − N_Ed / P_E{mode})", "6.4.3")

    def tension(self, A_n: float, show: Working) -> float:
        """P_t, 7.2.1."""
        return show("P_t", A_n * self.member.design_stress(show), "kN", "A_n p_y", "7.2.1")
