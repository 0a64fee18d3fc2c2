"""One member under axial force, AISI S100-16 Chapters D and E, H1 and I1.2."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import Note
from loadtables.core.memo import memo
from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.strut import Strut
from loadtables.standards.aisi.beam_column import AisiBeamColumn, stretched_rules
from loadtables.standards.aisi.member import STUB, AisiMember
from loadtables.standards.columns import Actions, Rule
from loadtables.standards.common.pairs import PairPieces, piece_of, piece_radius
from loadtables.standards.member import Resistance, Sense

_PREFERRED_SLENDERNESS = 200
_COMBINED = "N_Ed / P_a + m ≤ 1"


@dataclass(frozen=True, eq=False)
class AisiColumn:
    """A `Column` under AISI S100-16, or under a standard that shares its rules."""

    member: AisiMember

    def omitted(self, strut: Strut, sense: Sense, compressed: bool) -> None:
        return None

    def unbendable(self, strut: Strut, compressed: bool) -> None:
        return None

    def notes(self, strut: Strut) -> Sequence[Note]:
        notes = list(_Pair(self.member, strut).notes())
        if (slender := _slenderness(self.member, strut) > _PREFERRED_SLENDERNESS).any():
            notes.append(Note(text("KL/r is above the recommended 200"), where=slender))
        return notes

    def compressed_section(self, sense: Sense, free: bool, cleated: bool) -> Sequence[Rule]:
        member, code = self.member, self.member.code
        both = AisiBeamColumn(member, sense, free, None)

        def distortional(show: Working) -> float:
            factor = member.factor(code.compression)
            return factor.applied(member.P_nd(show), "P_nd", "c", "P_a", show)

        local = partial(both.axial, STUB, distortion=False)
        rules = [_concentric("compression", code.cite(code.clauses.column_local), local)]
        if member.axial.elastic.distortional:
            clause = code.cite(code.clauses.column_distortional)
            rules.append(_concentric("distortional-buckling", clause, distortional))
        clause = code.cite(code.clauses.compression_bending)
        return [*rules, Rule("compression+bending", clause, _COMBINED, both.utilisation)]

    def compressed_length(self, strut: Strut, sense: Sense) -> Sequence[Rule]:
        code, pair = self.member.code, _Pair(self.member, strut)
        both = AisiBeamColumn(self.member, sense, not strut.held, pair.strut)
        modes = {"flexural-buckling-y": "y"}
        if not strut.held:
            modes["flexural-buckling-v" if strut.gross.Iyz else "flexural-buckling-z"] = "z"
            modes["flexural-torsional-buckling" if strut.coupled else "torsional-buckling"] = "T"

        def alone(mode: str, show: Working) -> Floats:
            P_cre, symbol = pair.critical(mode, show)
            return both.axial(show("P_cre", P_cre, "kN", symbol), show, distortion=False)

        def combined(actions: Actions, show: Working) -> Floats:
            symbols = ", ".join(pair.critical(mode, show)[1] for mode in modes.values())
            show("P_cre", pair.strut.N_cr, "kN", f"min({symbols})" if len(modes) > 1 else symbols)
            return both.utilisation(actions, show)

        clause = code.cite(code.clauses.column)
        rules = [_concentric(name, clause, partial(alone, mode)) for name, mode in modes.items()]
        clause = code.cite(code.clauses.compression_bending)
        rules.append(Rule("buckling+bending", clause, _COMBINED, combined))
        return [*rules, *self._pieces(strut).compressed(sense)]

    def stretched_section(
        self, sense: Sense, free: bool, cleated: bool, holes: float
    ) -> Sequence[Rule]:
        return stretched_rules(AisiBeamColumn(self.member, sense, free, None), holes)

    def stretched_length(self, strut: Strut, sense: Sense) -> Sequence[Rule]:
        """The rules for lateral-torsional buckling, which give the tension no credit."""
        code = self.member.code

        def utilisation(actions: Actions, show: Working) -> Floats:
            if not actions.M_y.any():
                return 0 * actions.N
            return actions.M_y / self.member.lateral(sense, actions.M_cr, show)

        clause = code.cite(code.clauses.lateral)
        whole = Rule("lateral-torsional-buckling", clause, "M_y,Ed ≤ M_a", utilisation)
        return [whole, *self._pieces(strut).stretched(sense)]

    def _pieces(self, strut: Strut) -> PairPieces:
        member, pair = self.member, _Pair(self.member, strut)
        spacing = pair.spacing if pair.applies else strut.connectors or 0.0
        single = partial(self._piece, centroid_shift=member.code.centroid_shift)
        balanced = partial(self._piece, centroid_shift=False)
        return PairPieces(member, member.section, strut, spacing, single, balanced)

    @memo
    def _piece(self, *, centroid_shift: bool) -> "AisiColumn":
        pair, code = self.member, replace(self.member.code, centroid_shift=centroid_shift)
        return AisiColumn(type(pair)(piece_of(pair.section), pair.steel, code))


def _concentric(name: str, clause: str, strength: Callable[[Working], Floats | float]) -> Rule:
    """The rule for an axial force alone, against the P_a that `strength` gives."""
    P_a = Resistance.of(strength, "P_a", clause)
    return Rule(name, clause, "N_Ed / P_a ≤ 1", lambda actions, show: actions.N / P_a.shown(show))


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
        """The spacing that is assumed, as a share of the buckling length about z."""
        return math.floor(50 * self.r_i / math.sqrt(self.elastic.I_z / self.elastic.gross.A)) / 100

    @cached_property
    def spacing(self) -> Floats:
        given, L_z = self.elastic.connectors, self.elastic.L_z
        return np.full_like(L_z, given) if given else self.share * L_z

    @cached_property
    def strut(self) -> Strut:
        """The pair with its modified critical forces."""
        if not self.applies:
            return self.elastic
        return replace(self.elastic, N_z=self._modified("z"), N_T=self._modified("T"))

    def _modified(self, mode: str, show: Working = SILENT) -> Floats:
        """N_cr,z or N_cr,T by I1.2. Twist shears the connectors only if the pair warps as one."""
        force = self.elastic.N_z if mode == "z" else self.elastic.N_T
        if mode == "T" and not self.member.section.connected:
            return show("N_cr,T,m", force, "kN", "N_cr,T")
        a = show("a_c", self.spacing, "mm", meaning="spacing of the connectors")
        r_i = show("r_i", self.r_i, "mm", meaning="least radius of gyration of one piece")
        P_i = math.pi**2 * self.member.E * show("A_g", self.elastic.gross.A, "mm²") / (a / r_i) ** 2
        show("P_i", P_i, "kN", "π² E A_g / (a_c / r_i)²", self.member.code.clauses.built_up)
        formula = f"1 / (1 / N_cr,{mode} + 1 / P_i)"
        return show(f"N_cr,{mode},m", 1 / (1 / force + 1 / P_i), "kN", formula)

    def critical(self, mode: str, show: Working = SILENT) -> tuple[Floats, str]:
        """The elastic force of a mode, and its symbol."""
        force, symbol = self.elastic.show(mode, show), self.elastic.symbol(mode)
        if mode == "y" or not self.applies:
            return force, symbol
        if show:
            self._modified(mode, show)
            if mode == "T" and self.elastic.coupled:
                self._modified("z", show)
                self.strut.coupling(show, ",m")
        return self.strut.N_z if mode == "z" else self.strut.N_TF, f"{symbol},m"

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
