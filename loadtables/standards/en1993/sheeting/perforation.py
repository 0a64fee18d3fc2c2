"""The steel of a flange or a web, with the thicknesses that stand for holes (10.4)."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from loadtables.core.working import SILENT, Working
from loadtables.sections.area import area_of
from loadtables.sections.sheet import Part, Sheet, Strip
from loadtables.standards.en1993.sheeting.layers import NOTHING, Layer, layer_of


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

    def steel(self, strips: Iterable[Strip], times: float = 1.0) -> Layer:
        """The steel of some strips, so many `times` over."""
        t, bands = times * self.t, self.part.perforated
        patches = [(flat, start, end, t) for flat, start, end in strips if end > start]
        for flat, start, end, _ in patches[:] if bands else ():
            if band := bands.get(flat):
                start, end = max(start, band[0]), min(end, band[1])
                if end > start:
                    patches.append((flat, start, end, times * (self.t_a - self.t)))
        return layer_of(patches) if patches else NOTHING

    def lost(self, strips: Iterable[Strip]) -> Layer:
        """The loss of some strips, from every such part in a pitch."""
        return self.steel(strips, -self.part.count)

    def lost_along(self, start: float, end: float) -> Layer:
        """The loss between two places on the developed part, through any grooves or folds."""
        if end <= start:
            return NOTHING
        strips = []
        for flat in self.part.flats:
            width = flat.width
            if start < width and end > 0:
                strips.append((flat, start if start > 0 else 0.0, end if end < width else width))
            start, end = start - width, end - width
        return self.lost(strips)

    def stiffener(self, index: int, before: float, after: float) -> Layer:
        """One groove or fold, with strips of these widths from the flats on either side."""
        first, second = self.part.plates[index : index + 2]
        return self.steel(
            [
                (first, max(first.width - before, 0.0), first.width),
                *self.part.stiffener_strips[index],
                (second, 0.0, min(after, second.width)),
            ]
        )

    def inertia(self, steel: Layer) -> float:
        """The second moment of some steel about its centroidal axis parallel to the flats."""
        dy, dz = self.part.plates[0].direction
        return area_of(steel.patches).second_moment((-dz, dy)) if dz else steel.Iy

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
        return min(groove.Iy for groove in grooves)

    @cached_property
    def gross(self) -> Layer:
        """The gross steel in a pitch."""
        return self.steel([(flat, 0.0, flat.width) for flat in self.part.flats], self.part.count)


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
