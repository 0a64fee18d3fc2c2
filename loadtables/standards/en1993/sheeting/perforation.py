"""The steel of a flange or a web, with the thicknesses that stand for holes (10.4).

An effective part is the gross one and its losses, which are patches of negative thickness.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from loadtables.core.working import SILENT, Working
from loadtables.sections.area import Area, Patch, area_of
from loadtables.sections.centre_line import Flat
from loadtables.sections.sheet import Part, Sheet, Strip

# Each has the fields of a `Patch`. A sweep makes thousands, and a bare tuple costs least.
Patches: TypeAlias = list[tuple[Flat, float, float, float]]


class EffectivePart(NamedTuple):
    """What a flange or the webs lose in one pitch, and the area, level and own Iy of the rest."""

    losses: Patches
    A: float
    z: float
    Iy: float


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

    def steel(self, strips: Iterable[Strip], times: float = 1.0) -> Patches:
        """The steel of some strips, so many `times` over."""
        patches, bands = [], self.part.perforated
        for flat, start, end in strips:
            if end > start:
                patches.append((flat, start, end, times * self.t))
            if flat in bands:
                start, end = max(start, bands[flat][0]), min(end, bands[flat][1])
                if end > start:
                    patches.append((flat, start, end, times * (self.t_a - self.t)))
        return patches

    def lost(self, strips: Iterable[Strip]) -> Patches:
        """The loss of some strips, from every such part in a pitch."""
        return self.steel(strips, -self.part.count)

    def lost_along(self, start: float, end: float) -> Patches:
        """The loss between two places on the developed part, through any grooves or folds."""
        if end <= start:
            return []
        strips = []
        for flat in self.part.flats:
            width = flat.width
            if start < width and end > 0:
                strips.append((flat, start if start > 0 else 0.0, end if end < width else width))
            start, end = start - width, end - width
        return self.lost(strips)

    def stiffener(self, index: int, before: float, after: float) -> Patches:
        """One groove or fold, with strips of these widths from the flats on either side."""
        first, second = self.part.plates[index : index + 2]
        return self.steel(
            [
                (first, max(first.width - before, 0.0), first.width),
                *self.part.stiffener_strips[index],
                (second, 0.0, min(after, second.width)),
            ]
        )

    def inertia(self, patches: Patches) -> float:
        """The second moment of some steel about its centroidal axis parallel to the flats."""
        dy, dz = self.part.plates[0].direction
        return properties_of(patches).second_moment((-dz, dy))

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
        return min(properties_of(groove).Iy for groove in grooves)

    @cached_property
    def patches(self) -> Patches:
        """The gross steel in a pitch."""
        return self.steel([(flat, 0.0, flat.width) for flat in self.part.flats], self.part.count)

    @cached_property
    def gross(self) -> EffectivePart:
        area = properties_of(self.patches)
        return EffectivePart([], area.A, area.z, area.Iy)

    def less(self, losses: Patches) -> EffectivePart:
        if not losses:
            return self.gross
        _, A, z, Iy = self.gross
        S, zz = A * z, Iy + A * z * z
        for flat, start, end, t in losses:
            A_0, _, S_0, zz_0, _, _ = flat.integrals[start]
            A_1, _, S_1, zz_1, _, _ = flat.integrals[end]
            A, S, zz = A + t * (A_1 - A_0), S + t * (S_1 - S_0), zz + t * (zz_1 - zz_0)
        z = S / A
        return EffectivePart(losses, A, z, zz - A * z * z)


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


def properties_of(patches: Patches) -> Area:
    return area_of(map(Patch._make, patches))


def steel_area(patches: Patches) -> float:
    """The area alone."""
    return sum([t * (flat.integrals[b][0] - flat.integrals[a][0]) for flat, a, b, t in patches])


def scaled(patches: Patches, factor: float) -> Patches:
    """The same patches, with their thicknesses times a factor."""
    return [(flat, start, end, t * factor) for flat, start, end, t in patches] if factor else []
