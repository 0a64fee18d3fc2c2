"""One member under axial force, IS 801 6.6, 6.7 and 7.3."""

import math
from collections.abc import Sequence

from loadtables.core.arrays import Floats
from loadtables.core.checks import Note
from loadtables.core.memo import memo
from loadtables.core.text import Text, text
from loadtables.core.working import Working
from loadtables.mechanics.strut import Strut
from loadtables.standards.classic.column import ClassicColumn, ColumnClauses
from loadtables.standards.common.pairs import piece_of, piece_radius
from loadtables.standards.is801 import stresses
from loadtables.standards.is801.member import IndianMember
from loadtables.standards.is801.stresses import KGF, UNIT

_CLAUSES = ("6.6.1.1", "6.6.1.1", "6.6.1.2", "6.7.1", "6.7.1", "6.1", "6.1")


class IndianColumn(ClassicColumn):
    """The simpler line that 6.7.1 allows under a small axial force is not used."""

    member: IndianMember
    clauses = ColumnClauses(*(f"IS 801 {number}" for number in _CLAUSES))
    shifts, amplifies_lateral = False, True
    euler_share = 12 / 23, "(12 / 23) "

    def notes(self, strut: Strut) -> Sequence[Note]:
        slender = self.greatest_slenderness(strut) > 200
        found = [Note(text("KL/r exceeds 200 (IS 801 6.6.3)"), out_of_scope=True, where=slender)]
        if self.member.section.paired and not strut.held:
            words = text(
                "the pair must be joined at least every {share:.2f} of its buckling length about "
                "z ({clause})",
                share=math.floor(100 * self._share(strut)) / 100,
                clause="IS 801 7.3",
            )
            far = strut.connectors > self.widest_spacing(strut) if strut.connectors else None
            found.append(Note(words, out_of_scope=far is not None, where=far))
        return found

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
        A = self.member.section.gross.A
        QF_y = self.member.state(None).value / (0.522 * KGF * A)
        if mode == "T":
            elastic = show("σ_T", P_E / (KGF * A), UNIT, "P_ET / (g A)")
            F_a = stresses.torsional_stress(QF_y, elastic)
            formula = "0.522 Q F_y − (Q F_y)² / (7.67 σ_T) if σ_T > Q F_y / 2, else 0.522 σ_T"
        else:
            s = f"λ_{mode}"
            show("E", self.member.E, "MPa")
            slenderness = show(s, self.slenderness(P_E), "", f"π √(E A / P_E{mode})")
            F_a = stresses.flexural_stress(QF_y, slenderness)
            formula = (
                f"0.522 Q F_y − (Q F_y {s} / 12500)² if {s} < π √(2 E / (Q g F_y)), "
                f"else 10680000 / {s}²"
            )
        show(f"F_a{mode}", F_a, UNIT, formula)
        return show(f"P_c{mode}", KGF * F_a * A, "kN", f"g F_a{mode} A")

    def tensile_stress(self, show: Working) -> tuple[float, str]:
        return KGF * self.member.basic_stress(show), "g F"
