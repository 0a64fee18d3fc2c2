"""One member under axial force, AISI S100-16 Chapters D and E, H1 and I1.2."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import Note
from loadtables.core.memo import memo
from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.strut import Strut
from loadtables.standards.aisi.beam_column import (
    AisiBeamColumn,
    Distortional,
    each,
    stretched_rules,
)
from loadtables.standards.aisi.member import STUB, AisiMember
from loadtables.standards.aisi.strength import Axial
from loadtables.standards.columns import Actions, Rule
from loadtables.standards.common.pairs import PairPieces, piece_of, piece_radius
from loadtables.standards.member import Sense

_PREFERRED_SLENDERNESS = 200


@dataclass(frozen=True, eq=False)
class AisiColumn:
    member: AisiMember
    distortional: Distortional = Axial.distortional

    def omitted(self, strut: Strut, sense: Sense, compressed: bool) -> None:
        return None

    def unbendable(self, strut: Strut, compressed: bool) -> None:
        return None

    def notes(self, strut: Strut) -> Sequence[Note]:
        found = list(_Pair(self.member, strut).notes())
        if (slender := _slenderness(self.member, strut) > _PREFERRED_SLENDERNESS).any():
            found.append(Note(text("KL/r is above the recommended 200"), where=slender))
        return found

    def compressed_section(self, sense: Sense, free: bool, cleated: bool) -> Sequence[Rule]:
        member, code = self.member, self.member.code
        both = AisiBeamColumn(member, sense, free, None, self.distortional)

        def local(on: Actions, show: Working) -> Floats:
            return on.N / both.axial(STUB, show, distortion=False)

        def distortional(on: Actions, show: Working) -> Floats:
            P_nd = self.distortional(member.axial, show)
            return on.N / member.factor(code.compression).applied(P_nd, "P_nd", "c", "P_a", show)

        found = [Rule("compression", code.cite(code.clauses.column_local), _ALONE, local)]
        if member.axial.elastic.distortional:
            clause = code.cite(code.clauses.column_distortional)
            found.append(Rule("distortional-buckling", clause, _ALONE, distortional))
        clause = code.cite(code.clauses.compression_bending)
        return [*found, Rule("compression+bending", clause, _COMBINED, both.utilisation)]

    def compressed_length(self, strut: Strut, sense: Sense) -> Sequence[Rule]:
        code, pair = self.member.code, _Pair(self.member, strut)
        both = AisiBeamColumn(self.member, sense, not strut.held, pair.strut, self.distortional)
        modes = {"flexural-buckling-y": "y"}
        if not strut.held:
            modes["flexural-buckling-v" if strut.gross.Iyz else "flexural-buckling-z"] = "z"
            modes["flexural-torsional-buckling" if strut.coupled else "torsional-buckling"] = "T"

        def alone(mode: str, on: Actions, show: Working) -> Floats:
            P_cre, symbol = pair.critical(mode, show)
            return on.N / both.axial(show("P_cre", P_cre, "kN", symbol), show, distortion=False)

        def combined(on: Actions, show: Working) -> Floats:
            symbols = ", ".join(pair.critical(mode, show)[1] for mode in modes.values())
            show("P_cre", pair.strut.N_cr, "kN", f"min({symbols})" if len(modes) > 1 else symbols)
            return both.utilisation(on, show)

        clause = code.cite(code.clauses.column)
        found = [Rule(name, clause, _ALONE, partial(alone, mode)) for name, mode in modes.items()]
        clause = code.cite(code.clauses.compression_bending)
        found.append(Rule("buckling+bending", clause, _COMBINED, combined))
        return [*found, *self._pieces(strut).compressed(sense)]

    def stretched_section(
        self, sense: Sense, free: bool, cleated: bool, holes: float
    ) -> Sequence[Rule]:
        return stretched_rules(AisiBeamColumn(self.member, sense, free, None), holes)

    def stretched_length(self, strut: Strut, sense: Sense) -> Sequence[Rule]:
        """The tension is given no credit."""
        code = self.member.code

        def utilisation(on: Actions, show: Working) -> Floats:
            if not on.M_y.any():
                return 0 * on.N
            return on.M_y / each(partial(self.member.lateral, sense), on.M_cr, show, "y")

        clause = code.cite(code.clauses.lateral)
        whole = Rule("lateral-torsional-buckling", clause, "M_y,Ed ≤ M_a,y", utilisation)
        return [whole, *self._pieces(strut).stretched(sense)]

    def _pieces(self, strut: Strut) -> PairPieces:
        member, pair = self.member, _Pair(self.member, strut)
        spacing = pair.spacing if pair.applies else strut.connectors or 0.0
        return PairPieces(member, member.section, strut, spacing, self._single, self._balanced)

    @memo
    def _single(self) -> "AisiColumn":
        pair = self.member
        return replace(self, member=AisiMember(piece_of(pair.section), pair.steel, pair.code))

    @memo
    def _balanced(self) -> "AisiColumn":
        pair, code = self.member, replace(self.member.code, centroid_shift=False)
        return replace(self, member=AisiMember(piece_of(pair.section), pair.steel, code))


_ALONE = "N_Ed / P_a ≤ 1"
_COMBINED = "N_Ed / P_a + m ≤ 1"


def _slenderness(member: AisiMember, strut: Strut) -> Floats:
    """The greater KL/r of the two flexural modes."""
    return math.pi * np.sqrt(member.E * strut.gross.A / np.minimum(strut.N_y, strut.N_z))


@dataclass(frozen=True, eq=False)
class _Pair:
    """The modified slenderness of I1.2. Without a spacing, the connectors are as far apart as
    half of the slenderness about z allows."""

    member: AisiMember
    elastic: Strut

    @property
    def applies(self) -> bool:
        return self.member.section.paired and not self.elastic.held

    @cached_property
    def r_i(self) -> float:
        return piece_radius(self.member.section)

    @cached_property
    def share(self) -> float:
        """Of the buckling length about z: the spacing that is assumed."""
        return math.floor(50 * self.r_i / math.sqrt(self.elastic.I_z / self.elastic.gross.A)) / 100

    @cached_property
    def spacing(self) -> Floats:
        given, L_z = self.elastic.connectors, self.elastic.L_z
        return np.full_like(L_z, given) if given else self.share * L_z

    @cached_property
    def P_i(self) -> Floats:
        return math.pi**2 * self.member.E * self.elastic.gross.A / (self.spacing / self.r_i) ** 2

    @cached_property
    def strut(self) -> Strut:
        """Twisting shears the connectors only where they make the pair warp as one."""
        elastic = self.elastic
        if not self.applies:
            return elastic
        N_T = 1 / (1 / elastic.N_T + self.member.section.connected / self.P_i)
        return replace(elastic, N_z=1 / (1 / elastic.N_z + 1 / self.P_i), N_T=N_T)

    def critical(self, mode: str, show: Working = SILENT) -> tuple[Floats, str]:
        """The elastic force of a mode, and its symbol."""
        force = self.elastic.show(mode, show)
        symbol = "N_cr,TF" if mode == "T" and self.elastic.coupled else f"N_cr,{mode}"
        if mode == "y" or not self.applies:
            return force, symbol
        show("a_c", self.spacing, "mm", "spacing of the connectors")
        show("r_i", self.r_i, "mm", "least radius of gyration of one piece")
        show("A_g", self.elastic.gross.A, "mm²")
        show("P_i", self.P_i, "kN", "π² E A_g / (a_c / r_i)²", self.member.code.clauses.built_up)
        force, formula = self.strut.N_z, "1 / (1 / N_cr,z + 1 / P_i)"
        if mode == "T":
            force = self.strut.N_TF
            formula = "with 1 / P_i added to the inverse of each mode that shears the connectors"
        return show(f"{symbol},m", force, "kN", formula), f"{symbol},m"

    def notes(self) -> Iterator[Note]:
        if not self.applies:
            return
        code = self.member.code
        clause = code.cite(code.clauses.built_up)
        if not self.elastic.connectors:
            words = text(
                "the pair must be joined at least every {share:.2f} of its buckling length about "
                "z ({clause})",
                share=self.share,
                clause=clause,
            )
            yield Note(words)
        elif (far := self.spacing / self.r_i > _slenderness(self.member, self.elastic) / 2).any():
            words = text(
                "between connectors, one piece is over half as slender as the pair ({clause})",
                clause=clause,
            )
            yield Note(words, out_of_scope=True, where=far)
