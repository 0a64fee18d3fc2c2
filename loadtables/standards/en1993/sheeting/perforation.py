"""The steel of a flange or a web, with the thicknesses that stand for holes (10.4).

An effective part is the gross one and its losses, which are patches of negative thickness.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from loadtables.core.working import SILENT, Working
from loadtables.sections.area import Area, Patch, area_of
from loadtables.sections.centre_line import Flat
from loadtables.sections.sheet import Part, Sheet


class EffectivePart(NamedTuple):
    """What a flange or the webs lose in one pitch, and the area that is left."""

    losses: list[Patch]
    area: Area


@dataclass(frozen=True, eq=False)
class Plating:
    """A flange or a web with its thicknesses.

    `t_a` gives the area of its perforated band. `t_b` sets how the whole part buckles, and a
    calculation sheet calls it `t_b_symbol`.

    `t_b` stands for t in λ_p, λ_w, s_eff,0, the strips of 15 t, the critical stresses and curling.
    The area and second moment of a stiffener, and a tray's I_a, are those of the steel: `t_a` in
    the band and `t` outside it. The limits of web crippling take `t`.
    """

    part: Part
    t: float
    t_a: float
    t_b: float
    t_b_symbol: str = "t"

    @classmethod
    def of(cls, sheet: Sheet, part: Part, show: Working = SILENT) -> "Plating":
        """A part of a sheet. If it is perforated, its thicknesses are (10.25) and (10.26)."""
        t = sheet.t
        if not part.band:
            return cls(part, t, t, t)
        d, a = _holes(sheet, show)
        t_a = 1.18 * t * (1 - d / (0.9 * a))
        show("t_a,eff", t_a, "mm", "1.18 t (1 − d / (0.9 a))", "(10.25)", meaning="for the area")
        t_b = t * math.cbrt(1.18 * (1 - d / a))
        show("t_b,eff", t_b, "mm", "t ∛(1.18 (1 − d / a))", "(10.26)", meaning="for buckling")
        return cls(part, t, t_a, t_b, "t_b,eff")

    def steel(self, flat: Flat, start: float, end: float, times: float = 1.0) -> list[Patch]:
        """The steel of a flat between two stations, so many `times` over."""
        if end <= start:
            return []
        patches = [Patch(flat, start, end, times * self.t)]
        if band := self.part.perforated.get(flat):
            start, end = max(start, band[0]), min(end, band[1])
            if end > start:
                patches.append(Patch(flat, start, end, times * (self.t_a - self.t)))
        return patches

    def whole(self, flats: Iterable[Flat], times: float = 1.0) -> list[Patch]:
        return [patch for flat in flats for patch in self.steel(flat, 0.0, flat.width, times)]

    def lost(self, flat: Flat, start: float, end: float) -> list[Patch]:
        """The loss of a strip, from every such part in a pitch."""
        return self.steel(flat, start, end, -self.part.count)

    def lost_along(self, start: float, end: float) -> list[Patch]:
        """The loss between two places on the developed part, through any grooves or folds."""
        lost = []
        for flat in self.part.flats:
            if start < flat.width and end > 0:
                lost += self.lost(flat, max(start, 0.0), min(end, flat.width))
            start, end = start - flat.width, end - flat.width
        return lost

    def stiffener(self, index: int, before: float, after: float) -> list[Patch]:
        """One groove or fold, with strips of these widths from the flats on either side."""
        first, second = self.part.plates[index : index + 2]
        return [
            *self.steel(first, max(first.width - before, 0.0), first.width),
            *self.whole(self.part.stiffeners[index]),
            *self.steel(second, 0.0, min(after, second.width)),
        ]

    def inertia(self, patches: list[Patch]) -> float:
        """The second moment of some steel about its centroidal axis parallel to the flats."""
        dy, dz = self.part.plates[0].direction
        return area_of(patches).second_moment((-dz, dy))

    def stiffeners_inertia(self, strip: float) -> float:
        """The second moments of all stiffeners, each with a strip, or half the flat, beside it."""
        strips = [min(strip, flat.width / 2) for flat in self.part.plates]
        stiffeners = (self.stiffener(i, *pair) for i, pair in enumerate(pairwise(strips)))
        return max(sum(map(self.inertia, stiffeners)), 0.0)

    @cached_property
    def stiffening(self) -> float:
        """Those second moments with the strips of 15 t that a groove has in 5.5.3.4.2."""
        return self.stiffeners_inertia(15 * self.t)

    @cached_property
    def groove_inertia(self) -> float:
        """The second moment I_s of one groove in 5.5.3.4.2: the least, if they differ."""
        return self._slightest(15 * self.t_b)

    @cached_property
    def least_inertia(self) -> float:
        """The second moment of a flange whose grooves are all taken as the slightest."""
        return len(self.part.stiffeners) * self._slightest(math.inf)

    def _slightest(self, strip: float) -> float:
        strips = [min(strip, flat.width / 2) for flat in self.part.plates]
        grooves = (self.stiffener(i, *pair) for i, pair in enumerate(pairwise(strips)))
        return min(area_of(groove).Iy for groove in grooves)

    @cached_property
    def patches(self) -> list[Patch]:
        """The gross steel in a pitch."""
        return self.whole(self.part.flats, self.part.count)

    @cached_property
    def gross(self) -> Area:
        return area_of(self.patches)

    def less(self, losses: list[Patch]) -> EffectivePart:
        return EffectivePart(losses, area_of(losses, self.gross) if losses else self.gross)


def crippling_thickness(sheet: Sheet, show: Working) -> float:
    """The thickness of a web under a reaction: t_c,eff of (10.27) if it is perforated."""
    if not sheet.web.band:
        return sheet.t
    d, a = _holes(sheet, show)
    s_per = show("s_per", sheet.web.band, "mm", meaning="the perforated band")
    s_w = show("s_w", sheet.web.width, "mm", meaning="the web, from corner to corner")
    t_c: float = sheet.t * (1 - (d / a) ** 2 * s_per / s_w) ** (3 / 2)
    return show("t_c,eff", t_c, "mm", "t (1 − (d / a)² s_per / s_w)^(3/2)", "(10.27)")


def _holes(sheet: Sheet, show: Working) -> tuple[float, float]:
    d = show("d", sheet.holes.diameter, "mm", meaning="diameter of the holes")
    return d, show("a", sheet.holes.spacing, "mm", meaning="their spacing")


def scaled(patches: Iterable[Patch], factor: float) -> list[Patch]:
    """The same patches, with their thicknesses times a factor."""
    return [Patch(flat, start, end, t * factor) for flat, start, end, t in patches if factor]
