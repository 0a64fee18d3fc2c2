"""A member under axial force and bending, as far as BS 5950-5 and IS 801 treat it alike."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass
from functools import cached_property, partial
from typing import ClassVar, NamedTuple

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import Note, OutOfScope
from loadtables.core.text import Text, text
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.strut import Strut
from loadtables.sections.centre_line import Point
from loadtables.standards.aisi.steps import part
from loadtables.standards.classic.member import ClassicMember, Distorted
from loadtables.standards.columns import Actions, Rule
from loadtables.standards.common.pairs import PairPieces
from loadtables.standards.member import SIDES, Omission, Sense, Unbraced

_ON_AXIS = 1e-6  # mm
_NONE = np.zeros(1)


class ColumnClauses(NamedTuple):
    squash: str
    flexural: str
    torsional: str
    section: str
    member: str
    tension: str
    tension_bending: str


class ClassicColumn(ABC):
    """Moments are taken as uniform: no factor for their gradient lowers them."""

    clauses: ClassVar[ColumnClauses]
    shifts: bool  # whether the shift of the effective centroid adds a moment
    euler_share: ClassVar[tuple[float, str]]  # of the elastic force in an amplifier, and as written
    amplifies_lateral: ClassVar[bool]  # whether the amplifier also acts on M / M_b

    def __init__(self, member: ClassicMember) -> None:
        self.member = member

    @abstractmethod
    def notes(self, strut: Strut) -> Sequence[Note]: ...

    @abstractmethod
    def buckling(self, P_E: Floats, mode: str, show: Working) -> Floats:
        """P_c, for the elastic force of a mode."""

    @abstractmethod
    def tensile_stress(self, show: Working) -> tuple[float, str]:
        """On the net section, with its symbol."""

    @abstractmethod
    def single(self) -> "ClassicColumn":
        """One piece of a pair, as a member of its own."""

    @abstractmethod
    def widest_spacing(self, strut: Strut) -> Floats | float:
        """The greatest distance between the connectors of a pair that the standard allows."""

    def elastic(self, strut: Strut, mode: str, show: Working) -> Floats:
        """P_E of mode "y", "z" or "T"."""
        symbol = "N_cr,TF" if mode == "T" and strut.coupled else f"N_cr,{mode}"
        return show(f"P_E{mode}", strut.show(mode, show), "kN", symbol)

    def slenderness(self, P_E: Floats) -> Floats:
        """The L / r at which a pin-ended strut buckles under `P_E`."""
        return math.pi * np.sqrt(self.member.E * self.member.section.gross.A / P_E)

    def greatest_slenderness(self, strut: Strut) -> Floats:
        return self.slenderness(np.minimum(strut.N_y, strut.N_z))

    def unbendable(self, strut: Strut, compressed: bool) -> Text | None:
        return None if strut.held else self.member.unswayable()

    def compressed_section(self, sense: Sense, free: bool, cleated: bool) -> Sequence[Rule]:
        member, bending = self.member, _BendingTerms(self, sense, free, None)

        def alone(on: Actions, show: Working) -> Floats:
            return on.N / member.capacity(None, show)

        def combined(on: Actions, show: Working) -> Floats:
            return alone(on, show) + bending.share(on, show)

        return [
            Rule("compression", self.clauses.squash, "N_Ed / P_cs ≤ 1", alone),
            Rule("compression+bending", self.clauses.section, "N_Ed / P_cs + m ≤ 1", combined),
        ]

    def compressed_length(self, strut: Strut, sense: Sense) -> Sequence[Rule]:
        bending, clauses = _BendingTerms(self, sense, not strut.held, strut), self.clauses
        modes = {"y": "flexural-buckling-y"}
        if not strut.held:
            modes["z"] = "flexural-buckling-v" if strut.gross.Iyz else "flexural-buckling-z"
            modes["T"] = "flexural-torsional-buckling" if strut.coupled else "torsional-buckling"

        def resisted(mode: str, show: Working) -> Floats:
            self.member.capacity(None, show)
            return self.buckling(self.elastic(strut, mode, show), mode, show)

        def alone(mode: str, on: Actions, show: Working) -> Floats:
            axial = on.N / resisted(mode, show)
            return axial + bending.shifted(on.N, show) if self.shifts else axial

        def combined(on: Actions, show: Working) -> Floats:
            if not (bent := (on.M_y > 0) | (on.M_z > 0)).any():
                return 0 * on.N
            P_c = np.min([resisted(mode, show) for mode in modes], axis=0)
            symbols = ", ".join(f"P_c{mode}" for mode in modes)
            show("P_c", P_c, "kN", f"min({symbols})" if len(modes) > 1 else symbols)
            return np.where(bent, on.N / P_c + bending.share(on, show), 0.0)

        found = []
        for mode, name in modes.items():
            clause = clauses.torsional if mode == "T" else clauses.flexural
            criterion = f"N_Ed / P_c{mode}{' + m_s' * self.shifts} ≤ 1"
            found.append(Rule(name, clause, criterion, partial(alone, mode)))
        found.append(Rule("buckling+bending", clauses.member, "N_Ed / P_c + m ≤ 1", combined))
        return [*found, *self._pieces(strut).compressed(sense)]

    def stretched_section(
        self, sense: Sense, free: bool, cleated: bool, holes: float
    ) -> Sequence[Rule]:
        section, bending = (
            self.member.section,
            _BendingTerms(self, sense, free, None, compressed=False),
        )
        if (A_n := section.gross.A - holes * section.t) <= 0:
            raise OutOfScope(text("the holes leave no net section"))

        def alone(on: Actions, show: Working) -> Floats:
            stress, symbol = self.tensile_stress(show)
            return on.N / show(
                "P_t", show("A_n", A_n, "mm²", "net") * stress, "kN", f"A_n {symbol}"
            )

        def combined(on: Actions, show: Working) -> Floats:
            return alone(on, show) + bending.share(on, show)

        return [
            Rule("tension", self.clauses.tension, "N_Ed / P_t ≤ 1", alone),
            Rule("tension+bending", self.clauses.tension_bending, "N_Ed / P_t + m ≤ 1", combined),
        ]

    def stretched_length(self, strut: Strut, sense: Sense) -> Sequence[Rule]:
        """The tension is given no credit."""
        bending = _BendingTerms(self, sense, True, strut, compressed=False)

        def utilisation(on: Actions, show: Working) -> Floats:
            return bending.share(on, show) + 0 * on.N

        clause = self.member.clauses.lateral
        whole = Rule("lateral-torsional-buckling", clause, "m ≤ 1", utilisation)
        return [whole, *self._pieces(strut).stretched(sense)]

    def _pieces(self, strut: Strut) -> PairPieces:
        """Without a spacing, the connectors of a free pair are as far apart as is allowed."""
        spacing = strut.connectors or (0.0 if strut.held else self.widest_spacing(strut))
        member = self.member
        return PairPieces(member, member.section, strut, spacing, self.single, self._balanced)

    def _balanced(self) -> "ClassicColumn":
        piece = copy(self.single())
        piece.shifts = False
        return piece

    def omitted(self, strut: Strut, sense: Sense, compressed: bool) -> tuple[Omission, Rule]:
        member = self.member
        bending = _BendingTerms(self, sense, not strut.held, strut, compressed)

        def utilisation(on: Actions, show: Working) -> Floats:
            used = on.N / member.distorted(None) if compressed else 0 * on.N
            if on.M_y.any():
                M_d = Distorted(member).moment(sense, not strut.held).value
                used = used + bending.amplifier("y", on, show)[0] * on.M_y / M_d
            if on.M_z.any():
                used = used + on.M_z / min(member.distorted((side, 0.0)) for side in (1.0, -1.0))
            return used

        omission, criterion = member.distortion, "N_Ed / P_d + M_Ed / M_d ≤ 1"
        return omission, Rule("distortional-buckling", omission.source, criterion, utilisation)


@dataclass(frozen=True, eq=False)
class _BendingTerms:
    """The bending terms in a length that buckles as `strut` does, or without one at a section.

    u and v are y and z, unless the member is free and its principal axes are inclined.
    """

    column: ClassicColumn
    sense: Sense
    free: bool
    strut: Strut | None
    compressed: bool = True

    @property
    def member(self) -> ClassicMember:
        return self.column.member

    @cached_property
    def axes(self) -> tuple[Point, Point]:
        gross = self.member.section.gross
        return (gross.u, gross.v) if self.free and gross.Iyz else ((1.0, 0.0), (0.0, 1.0))

    def shifted(self, N: Floats, show: Working) -> Floats:
        """The share of the moment resistance that the shift of the centroid takes."""
        (about_u, first), (about_v, second) = (self._shift(axis, N, show) for axis in "uv")
        formula = " + ".join(filter(None, (first, second))) or "the centroid does not shift"
        return show("m_s", about_u + about_v, "", formula)

    def share(self, on: Actions, show: Working) -> Floats:
        """m, the sum of the bending terms."""
        M_u, M_v = self._moments(on, show)
        m_u, m_v = self._major(M_u, on, show), self._minor(M_v, on, show)
        if not self._sways or not on.M_y.any():
            return show("m", m_u + m_v, "", "m_u + m_v")
        m_f = self._by_formula(on, show)
        if not self.axes[0][1] or on.M_z.any():
            return show("m", np.maximum(m_u, m_f) + m_v, "", "max(m_u, m_f) + m_v")
        # The formula is for the whole moment about y, so its minor component is in it already.
        return show("m", np.maximum(m_u + m_v, m_f), "", "max(m_u + m_v, m_f)")

    def amplifier(self, mode: str, on: Actions, show: Working) -> tuple[Floats, str]:
        """With its symbol as a factor."""
        if not self.strut or not self.compressed or (self.strut.held and mode == "z"):
            return np.ones(1), ""
        (share, written), P_E = self.column.euler_share, self.column.elastic(self.strut, mode, show)
        left = np.maximum(1 - on.N / (share * P_E), 1e-12)
        formula = f"1 / (1 − N_Ed / ({written}P_E{mode}))"
        return show(f"B_{mode}", 1 / left, "", formula), f"B_{mode} "

    @cached_property
    def _sways(self) -> bool:
        """A member that is `unbendable` gets no value, so its buckling is left out here."""
        return bool(self.strut and not self.strut.held and not self.member.unswayable())

    def _moments(self, on: Actions, show: Working) -> tuple[Floats, Floats]:
        if not self.axes[0][1]:
            return show("M_u", on.M_y, "kNm", "M_y,Ed"), show("M_v", on.M_z, "kNm", "M_z,Ed")
        cos, sin = self.member.angle(show)
        M_u = show("M_u", on.M_y * cos + on.M_z * sin, "kNm", "M_y,Ed cos θ + M_z,Ed sin θ")
        return M_u, show("M_v", on.M_y * sin + on.M_z * cos, "kNm", "M_y,Ed sin θ + M_z,Ed cos θ")

    def _shift(self, about: str, N: Floats, show: Working) -> tuple[Floats, str]:
        """The load stays at the gross centroid, and so compresses the side that was lost."""
        member, along = self.member, self.axes[about == "u"]
        if not self.compressed or not self.column.shifts:
            return _NONE, ""
        area = member.state(None).effective.area
        if abs(e := member.section.gross.offset((area.y, area.z), along)) < _ON_AXIS:
            return _NONE, ""
        show(f"e_s{about}", abs(e), "mm", f"shift of the effective centroid, square to {about}")
        M_c = member.tagged(_times(-math.copysign(1.0, e), along), f"s{about}", show)
        return N * abs(e) / M_c, f"N_Ed e_s{about} / {member.symbol},s{about}"

    def _major(self, M_u: Floats, on: Actions, show: Working) -> Floats:
        member, (shift, written) = self.member, self._shift("u", on.N, show)
        if not M_u.any() and not written:
            return show("m_u", _NONE, "", "no moment acts")
        B, symbol = self.amplifier("y", on, show)
        M_c = member.tagged(_times(SIDES[self.sense], self.axes[1]), "u", show)
        m, formula = B * M_u / M_c, f"{symbol}M_u / {member.symbol},u"
        if self._sways and on.M_y.any():
            B_b, before = (B, symbol) if self.column.amplifies_lateral else (1.0, "")
            m = np.maximum(m, B_b * M_u / member.about_major(self.sense, on.M_cr, show))
            formula = f"max({formula}, {before}M_u / M_b,u)"
        return show("m_u", m + B * shift, "", formula + f" + {symbol}{written}" * bool(written))

    def _minor(self, M_v: Floats, on: Actions, show: Working) -> Floats:
        member, (m, written) = self.member, self._shift("v", on.N, show)
        terms = [written] if written else []
        if M_v.any():
            sides = (1.0, "v1"), (-1.0, "v2")
            m = m + M_v / min(member.tagged(_times(s, self.axes[0]), n, show) for s, n in sides)
            terms.append(f"M_v / min({member.symbol},v1, {member.symbol},v2)")
        if not terms:
            return show("m_v", _NONE, "", "no moment acts")
        B, symbol = self.amplifier("z", on, show)
        return show("m_v", B * m, "", f"{symbol}({' + '.join(terms)})")

    def _by_formula(self, on: Actions, show: Working) -> Floats:
        """Any lateral load is taken to destabilise."""
        assert self.strut
        length, loaded = self.strut.L_z, ~on.segment.straight

        def one(own: Working) -> None:
            here = np.array([show.pick(length)]), np.array([show.pick(loaded.astype(float)) > 0])
            self.member.by_formula(self.sense, Unbraced(here[0], np.ones(1), here[1]), own)

        part(show, "f", one)
        M_b = self.member.by_formula(self.sense, Unbraced(length, np.ones(1), loaded), SILENT)
        B, symbol = self.amplifier("y", on, show) if self.column.amplifies_lateral else (1.0, "")
        return show("m_f", B * on.M_y / M_b, "", f"{symbol}M_y,Ed / M_b,f")


def _times(factor: float, vector: Point) -> Point:
    return factor * vector[0], factor * vector[1]
