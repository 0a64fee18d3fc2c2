"""A member under axial force and bending, as far as BS 5950-5 and IS 801 treat it alike.

A `mode` of buckling is "y" or "z" for bending about that axis, or "T" for twisting.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from copy import copy
from functools import partial
from typing import ClassVar, NamedTuple

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import Note, OutOfScope
from loadtables.core.text import Text, text
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.strut import Strut
from loadtables.standards.classic.bending_terms import UNAMPLIFIED, BendingTerms
from loadtables.standards.classic.member import ClassicMember
from loadtables.standards.columns import Actions, Rule
from loadtables.standards.common.pairs import PairPieces
from loadtables.standards.member import Omission, Sense


class ColumnClauses(NamedTuple):
    """The clauses that the shared rules cite, each with the name of its standard."""

    squash: str
    flexural: str
    torsional: str
    section: str
    member: str
    tension: str
    tension_bending: str


class ClassicColumn(ABC):
    """The rules for one member. Moments are taken as uniform, so no gradient lowers them."""

    clauses: ClassVar[ColumnClauses]
    shifts: bool  # whether the shift of the effective centroid adds a moment
    amplifies_lateral: ClassVar[bool]  # whether the amplifier also acts on M / M_b

    def __init__(self, member: ClassicMember) -> None:
        self.member = member

    @abstractmethod
    def notes(self, strut: Strut) -> Sequence[Note]: ...

    @abstractmethod
    def buckling(self, P_E: Floats, mode: str, show: Working) -> Floats:
        """P_c, for the elastic force of a mode. The working takes that and P_cs as shown."""

    @abstractmethod
    def amplification(self, N: Floats, P_E: Floats, mode: str, show: Working) -> Floats:
        """B, the factor by which the axial force raises a moment."""

    @abstractmethod
    def tension(self, A_n: float, show: Working) -> float:
        """P_t, for a net area."""

    @abstractmethod
    def single(self) -> "ClassicColumn":
        """One piece of a pair, as a member of its own."""

    @abstractmethod
    def widest_spacing(self, strut: Strut) -> Floats | float:
        """The greatest distance between the connectors of a pair that the standard allows."""

    def elastic(self, strut: Strut, mode: str, show: Working) -> Floats:
        """P_E of a mode."""
        return show(f"P_E{mode}", strut.show(mode, show), "kN", strut.symbol(mode))

    def slenderness(self, P_E: Floats, show: Working, symbol: str, force: str) -> Floats:
        """The L / r at which a pin-ended strut buckles under `P_E`, whose symbol is `force`."""
        E, A = show("E", self.member.E, "MPa"), show("A", self.member.section.gross.A, "mm²")
        return show(symbol, math.pi * np.sqrt(E * A / P_E), "", f"π √(E A / {force})")

    def greatest_slenderness(self, strut: Strut) -> Floats:
        return self.slenderness(np.minimum(strut.N_y, strut.N_z), SILENT, "λ", "N_cr")

    def unbendable(self, strut: Strut, compressed: bool) -> Text | None:
        return None if strut.held else self.member.buckling_refusal()

    def compressed_section(self, sense: Sense, free: bool, cleated: bool) -> Sequence[Rule]:
        bending = BendingTerms(self.member, sense, free, shifts=self.shifts)

        def alone(actions: Actions, show: Working) -> Floats:
            return actions.N / self.member.capacity(None, show)

        def combined(actions: Actions, show: Working) -> Floats:
            return alone(actions, show) + bending.share(actions, show)

        return [
            Rule("compression", self.clauses.squash, "N_Ed / P_cs ≤ 1", alone),
            Rule("compression+bending", self.clauses.section, "N_Ed / P_cs + m ≤ 1", combined),
        ]

    def compressed_length(self, strut: Strut, sense: Sense) -> Sequence[Rule]:
        bending, clauses = self._in_length(strut, sense, compressed=True), self.clauses
        modes = {"y": "flexural-buckling-y"}
        if not strut.held:
            modes["z"] = "flexural-buckling-v" if strut.gross.Iyz else "flexural-buckling-z"
            modes["T"] = "flexural-torsional-buckling" if strut.coupled else "torsional-buckling"
        least = "P_cy" if strut.held else "min(P_cy, P_cz, P_cT)"

        def resistance(mode: str, show: Working) -> Floats:
            self.member.capacity(None, show)
            return self.buckling(self.elastic(strut, mode, show), mode, show)

        def alone(mode: str, actions: Actions, show: Working) -> Floats:
            axial = actions.N / resistance(mode, show)
            return axial + bending.shifted(actions.N, show) if self.shifts else axial

        def combined(actions: Actions, show: Working) -> Floats:
            if not (bent := (actions.M_y > 0) | (actions.M_z > 0)).any():
                return 0 * actions.N
            P_c = show("P_c", np.min([resistance(m, show) for m in modes], axis=0), "kN", least)
            return np.where(bent, actions.N / P_c + bending.share(actions, show), 0.0)

        rules = []
        for mode, name in modes.items():
            clause = clauses.torsional if mode == "T" else clauses.flexural
            criterion = f"N_Ed / P_c{mode}{' + m_s' * self.shifts} ≤ 1"
            rules.append(Rule(name, clause, criterion, partial(alone, mode)))
        rules.append(Rule("buckling+bending", clauses.member, "N_Ed / P_c + m ≤ 1", combined))
        return [*rules, *self._pieces(strut).compressed(sense)]

    def stretched_section(
        self, sense: Sense, free: bool, cleated: bool, holes: float
    ) -> Sequence[Rule]:
        section, bending = self.member.section, BendingTerms(self.member, sense, free)

        def net_area(show: Working) -> float:
            A, t = show("A", section.gross.A, "mm²"), show("t", section.t, "mm")
            b_h = show("b_h", holes, "mm", meaning="width of strip that the holes take out")
            return show("A_n", A - b_h * t, "mm²", "A − b_h t")

        if net_area(SILENT) <= 0:
            raise OutOfScope(text("the holes leave no net section"))

        def alone(actions: Actions, show: Working) -> Floats:
            return actions.N / self.tension(net_area(show), show)

        def combined(actions: Actions, show: Working) -> Floats:
            return alone(actions, show) + bending.share(actions, show)

        return [
            Rule("tension", self.clauses.tension, "N_Ed / P_t ≤ 1", alone),
            Rule("tension+bending", self.clauses.tension_bending, "N_Ed / P_t + m ≤ 1", combined),
        ]

    def stretched_length(self, strut: Strut, sense: Sense) -> Sequence[Rule]:
        """Lateral buckling, in which the tension is given no credit."""
        bending = self._in_length(strut, sense, compressed=False)

        def utilisation(actions: Actions, show: Working) -> Floats:
            return bending.share(actions, show) + 0 * actions.N

        whole = Rule(
            "lateral-torsional-buckling", self.member.clauses.lateral, "m ≤ 1", utilisation
        )
        return [whole, *self._pieces(strut).stretched(sense)]

    def _in_length(self, strut: Strut, sense: Sense, *, compressed: bool) -> BendingTerms:
        """The bending terms between restraints. An `unbendable` member gets no value from them."""

        def amplifier(mode: str, N: Floats, show: Working) -> tuple[Floats, str]:
            if not compressed or (strut.held and mode == "z"):
                return UNAMPLIFIED
            return self.amplification(N, self.elastic(strut, mode, show), mode, show), f"B_{mode} "

        return BendingTerms(
            self.member,
            sense,
            free=not strut.held,
            shifts=self.shifts and compressed,
            amplifier=amplifier,
            unbraced=None if strut.held or self.member.buckling_refusal() else strut.L_z,
            amplifies_lateral=self.amplifies_lateral,
        )

    def _pieces(self, strut: Strut) -> PairPieces:
        """The pieces of a pair. Without a spacing, a free pair has the widest that is allowed."""
        spacing = strut.connectors or (0.0 if strut.held else self.widest_spacing(strut))
        member = self.member
        return PairPieces(member, member.section, strut, spacing, self.single, self._balanced)

    def _balanced(self) -> "ClassicColumn":
        piece = copy(self.single())
        piece.shifts = False
        return piece

    def omitted(self, strut: Strut, sense: Sense, compressed: bool) -> tuple[Omission, Rule]:
        member, bending = self.member, self._in_length(strut, sense, compressed=compressed)

        def utilisation(actions: Actions, show: Working) -> Floats:
            N, M_y, M_z = actions.N, actions.M_y, actions.M_z
            used = N / member.distorted(None) if compressed else 0 * N
            if M_y.any():
                M_d = member.distorted_moment(sense, not strut.held).value
                used = used + bending.amplifier("y", N, show)[0] * M_y / M_d
            if M_z.any():
                used = used + M_z / min(member.distorted((side, 0.0)) for side in (1.0, -1.0))
            return used

        omission, criterion = member.distortion, "N_Ed / P_d + M_Ed / M_d ≤ 1"
        return omission, Rule("distortional-buckling", omission.source, criterion, utilisation)
