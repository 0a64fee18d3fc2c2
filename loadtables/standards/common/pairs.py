"""The pieces of a back-to-back pair, which buckle alone between their connectors.

A connector holds a piece against sway and twist, as a row of noggins would. It does not hold it
in the plane of the web, so that mode keeps its full length. Unless the connectors are close, each
piece must meet its standard's rules for a single member, under half of the actions. In the
working, the subscript 1 marks what belongs to one piece.
"""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from loadtables.core.arrays import Bools, Floats
from loadtables.core.checks import Step
from loadtables.core.memo import memo
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.strut import Moments, Strut, free_strut, held_strut
from loadtables.sections.section import Section
from loadtables.standards.columns import Actions, Column, Rule
from loadtables.standards.member import Member, Sense

_CLOSE = 15  # connectors within this many i_min make a pair one member, EN 1993-1-1 Table 6.9
_C_2 = 0.46  # the effect of a uniform load's height on M_cr
_SAME_LENGTH = 1e-6  # mm
_ACTIONS = re.compile(r"(?<![\w,])(N_Ed|M_y,Ed|M_z,Ed|M_cr)(?![^\W²]|,\w)")


@memo
def piece_of(section: Section) -> Section:
    """One channel of a pair, as a section of its own."""
    return replace(section, paired=False, connected=False)


def piece_radius(section: Section) -> float:
    """The least radius of gyration of one piece."""
    piece = piece_of(section).gross
    return math.sqrt(min(piece.Iu, piece.Iv) / piece.A)


def close_spacing(section: Section) -> float:
    """The widest spacing of connectors at which a pair is one member."""
    return _CLOSE * piece_radius(section)


@dataclass(frozen=True, eq=False)
class PairPieces:
    """The pieces of a `member` that buckles as `whole` does, with connectors `spacing` apart.

    A spacing of zero stands for close connectors, and a member that is no pair gets no rules.
    `single` gives the rules for one piece. `balanced` gives them without the moment from its
    shifted centroid, for a standard under which connectors between the ends cancel that moment.
    """

    member: Member
    section: Section
    whole: Strut
    spacing: Floats | float
    single: Callable[[], Column]
    balanced: Callable[[], Column] | None = None

    def compressed(self, sense: Sense) -> Iterator[Rule]:
        """Shear peaks at the ends, where the pieces are joined, and so is left to the pair."""
        for piece, where in self._columns():
            lengths = piece.compressed_length(self._strut, sense)
            sections = piece.compressed_section(sense, free=not self.whole.held, cleated=False)
            for rule in *lengths, *(each for each in sections if "shear" not in each.name):
                yield self._halved(rule, sense, where)

    def stretched(self, sense: Sense) -> Iterator[Rule]:
        for piece, where in self._columns():
            for rule in piece.stretched_length(self._strut, sense):
                yield self._halved(rule, sense, where)

    def _columns(self) -> Iterator[tuple[Column, Bools]]:
        """The rules for a piece, each with the heights for which it counts."""
        if not self.section.paired:
            return
        apart = np.asarray(self.spacing > close_spacing(self.section))
        joined_between = self.spacing < self.whole.L_y / self.whole.K_y - _SAME_LENGTH
        if self.balanced and (where := apart & joined_between).any():
            yield self.balanced(), where
            apart = apart & ~where
        if apart.any():
            yield self.single(), apart

    @cached_property
    def _strut(self) -> Strut:
        """An effective length factor above 1 lengthens the spacing too."""
        whole = self.whole
        if whole.held:
            gross = piece_of(self.section).gross
            return replace(held_strut(gross, self.member.E, whole.L_y), sway=whole.sway)
        L_z = np.minimum(max(whole.K_z, 1.0) * self.spacing, whole.L_z)
        L_T = np.minimum(max(whole.K_T, 1.0) * self.spacing, whole.L_T)
        return self._free(L_z, L_T)

    @cached_property
    def _beam(self) -> Strut:
        """The piece in bending, which a factor below 1 does not help."""
        whole = self.whole
        between = np.minimum(self.spacing, whole.L_T / whole.K_T)
        return self._free(max(whole.K_z, 1.0) * between, max(whole.K_T, 1.0) * between)

    def _free(self, L_z: Floats, L_T: Floats) -> Strut:
        gross, member, whole = piece_of(self.section).gross, self.member, self.whole
        strut = free_strut(gross, member.E, member.G, (whole.L_y, L_z, L_T), braced=True)
        return replace(strut, sway=whole.sway)

    def _halved(self, rule: Rule, sense: Sense, where: Bools) -> Rule:
        def utilisation(pair: Actions, show: Working) -> Floats:
            half = self._half(pair, sense, show)
            own = show if show is SILENT else _OfOnePiece(show)
            return np.where(where, rule.utilisation(half, own), 0.0)

        criterion = f"{_subscripted(rule.criterion)}, for one piece of the pair"
        return Rule(rule.name, rule.clause, criterion, utilisation)

    def _half(self, pair: Actions, sense: Sense, show: Working) -> Actions:
        """Between connectors the moment is taken as uniform, but for the sag of a lateral load."""
        show("a", np.asarray(self.spacing), "mm", "spacing of the connectors")
        N = show("N_Ed,1", pair.N / 2, "kN", "N_Ed / 2")
        M_y = show("M_y,Ed,1", pair.M_y / 2, "kNm", "M_y,Ed / 2")
        M_z = show("M_z,Ed,1", pair.M_z / 2, "kNm", "M_z,Ed / 2")
        bent = not self.whole.held and (pair.M_y.any() or pair.M_z.any())
        M_cr = self._critical_moment(pair, sense, show) if bent else pair.M_cr
        sag = np.minimum(np.abs(pair.segment.bulge) / 2, M_y)
        segment = Moments.parabola(M_y - sag, M_y - sag, sag)
        return Actions(N, M_y, M_z, M_cr=M_cr, member=pair.member.times(0.5), segment=segment)

    def _critical_moment(self, pair: Actions, sense: Sense, show: Working) -> Floats:
        """M_cr gains nothing from the moment diagram, and a lateral load acts on the worse face."""
        beam = self._beam
        M_0 = beam.uniform_moment(1 if sense == "down" else -1)
        show("M_0,1", M_0, "kNm", "M_cr of one piece between connectors, under a uniform moment")
        N_z = show("N_z,1", beam.N_z, "kN", "its critical force about z over that length")
        lever = max(abs(face - beam.gross.shear_centre[1]) for face in self.section.faces)
        z_g = np.where(pair.segment.straight, 0.0, lever)
        show("z_g,1", z_g, "mm", "from the shear centre to the lateral load, if there is one")
        M_cr = np.hypot(M_0, _C_2 * z_g * N_z) - _C_2 * z_g * N_z
        formula = f"√(M_0,1² + ({_C_2} z_g,1 N_z,1)²) − {_C_2} z_g,1 N_z,1"
        return show("M_cr,1", M_cr, "kNm", formula)


def _subscripted(words: str) -> str:
    return _ACTIONS.sub(r"\1,1", words)


class _OfOnePiece(Working):
    """Passes steps on to `show`, with the subscript 1 on the actions that they name."""

    def __init__(self, show: Working) -> None:
        super().__init__()
        self._show = show

    def __call__(self, symbol, value, unit="", formula="", clause="", *, meaning=""):  # TRANSITION
        symbol, formula = _subscripted(symbol), _subscripted(formula)
        return self._show(symbol, value, unit, formula, clause, meaning=meaning)

    def include(self, steps: Callable[[], Sequence[Step]]) -> None:
        self._show.include(lambda: [replace(s, formula=_subscripted(s.formula)) for s in steps()])

    def pick(self, value: Floats | float) -> float:
        return self._show.pick(value)
