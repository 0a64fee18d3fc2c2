"""The pieces of a back-to-back pair, which buckle alone between their connectors.

A connector holds a piece against sway and twist, as a row of noggins would. It does not hold it
in the plane of the web, so that mode keeps its full length. Unless the connectors are close, each
piece must meet its standard's rules for a single member, under half of the actions.

A calculation sheet marks the steps of such a check "one piece". In tension, the connectors at the
ends are enough to make a pair bend about z as one section.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from loadtables.core.arrays import Bools, Floats
from loadtables.core.memo import memo
from loadtables.core.working import Working
from loadtables.mechanics.strut import Moments, Strut, free_strut, held_strut
from loadtables.sections.section import Section
from loadtables.standards.columns import Actions, Column, Rule
from loadtables.standards.member import SIDES, Member, Sense

_CLOSE = 15  # connectors within this many i_min make a pair one member, EN 1993-1-1 Table 6.9
_SAME_LENGTH = 1e-6  # mm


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


def piece_rule(rule: Rule, where: Bools, share: Callable[[Actions, Working], Actions]) -> Rule:
    """A single member's rule, as a rule on a pair. It counts only at the heights `where`.

    `share` takes the actions on the pair, and gives and shows those on one piece.
    """

    def utilisation(pair: Actions, show: Working) -> Floats:
        show_piece = show.part("one piece")
        u = rule.utilisation(share(pair, show_piece), show_piece)
        return np.where(where, show_piece("u", u, meaning="its utilisation"), 0.0)

    criterion = f"u[one piece] ≤ 1: one piece of the pair meets {rule.criterion}"
    return Rule(rule.name, rule.clause, criterion, utilisation)


def halved(pair: Actions, show: Working) -> Actions:
    """The axial force and the moments in one piece."""
    return Actions(
        show("N_Ed", pair.N / 2, "kN", "N_Ed / 2"),
        show("M_y,Ed", pair.M_y / 2, "kNm", "M_y,Ed / 2"),
        show("M_z,Ed", pair.M_z / 2, "kNm", "M_z,Ed / 2"),
    )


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
        """The rules in compression. Shear peaks at the joined ends, and is left to the pair."""
        for piece, where in self._columns():
            lengths = piece.compressed_length(self._strut, sense)
            sections = piece.compressed_section(sense, free=not self.whole.held, cleated=False)
            for rule in *lengths, *(each for each in sections if "shear" not in each.name):
                yield piece_rule(rule, where, partial(self._share, sense))

    def stretched(self, sense: Sense) -> Iterator[Rule]:
        for piece, where in self._columns():
            for rule in piece.stretched_length(self._strut, sense):
                yield piece_rule(rule, where, partial(self._share, sense))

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
        """The piece in compression. An effective length factor above 1 lengthens the spacing."""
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

    def _share(self, sense: Sense, pair: Actions, show: Working) -> Actions:
        """The actions on a piece. Its moment is uniform, but for the sag of a lateral load."""
        show("a", np.asarray(self.spacing), "mm", meaning="spacing of the connectors")
        half = halved(pair, show)
        bent = not self.whole.held and (pair.M_y.any() or pair.M_z.any())
        M_cr = self._critical_moment(pair, sense, show) if bent else pair.M_cr
        sag = np.minimum(np.abs(pair.segment.bulge) / 2, half.M_y)
        segment = Moments.parabola(half.M_y - sag, half.M_y - sag, sag)
        member = pair.member.times(0.5)
        return Actions(half.N, half.M_y, half.M_z, M_cr=M_cr, member=member, segment=segment)

    def _critical_moment(self, pair: Actions, sense: Sense, show: Working) -> Floats:
        """M_cr, without a gain from the moment diagram. A lateral load acts on the worse face.

        0.46 is C_2 for a uniform load.
        """
        beam, show_beam = self._beam, show.part("bent")
        M_0 = beam.uniform_moment(int(SIDES[sense]), show_beam)
        lever = max(abs(face - beam.gross.shear_centre[1]) for face in self.section.faces)
        z_g = np.where(pair.segment.straight, 0.0, lever)
        show_beam("z_g", z_g, "mm", meaning="from the shear centre to any lateral load")
        M_g = show_beam("M_g", 0.46 * z_g * beam.N_z, "kNm", "0.46 z_g N_cr,z")
        M_cr = np.hypot(M_0, M_g) - M_g
        return show("M_cr", M_cr, "kNm", "√(M_cr,0[bent]² + M_g[bent]²) − M_g[bent]")
