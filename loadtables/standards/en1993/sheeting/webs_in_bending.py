"""The effective strips of a web in bending, and its folds: 5.5.3.4.3.

The length s_n runs along the last compressed flat to the neutral axis, and at most to the end of
that flat. Two strips that overlap are scaled to fill their flat, and a calculation sheet then calls
them s_eff,1,fit and so on. The length s_1 follows the number of folds in the web, whether they are
compressed or not.
"""

import math
from typing import NamedTuple

from loadtables.core.working import SILENT, Working
from loadtables.sections.centre_line import Flat
from loadtables.standards.en1993.materials import E
from loadtables.standards.en1993.sheeting.perforation import EffectivePart, Patches, Plating

_CLAUSE = "5.5.3.4.3"


class EffectiveStrips(NamedTuple):
    """What is left of the compressed length of one flat: at its start, and at its end."""

    first: float
    second: float
    compressed: float


class WebFlat(NamedTuple):
    """A flat, with the depths below the compressed flange of its corners and notional ends."""

    flat: Flat
    corners: tuple[float, float]
    ends: tuple[float, float]

    def compressed(self, e_c: float) -> float:
        """The length of the flat that lies above the neutral axis."""
        near, far = self.ends
        if e_c >= far:
            return self.flat.width
        return self.flat.width * (e_c - near) / (far - near) if e_c > near else 0.0


def basic_strip(web: Plating, sigma: float, show: Working = SILENT) -> float:
    """The basic effective width s_eff,0 of a web."""
    s_0 = 0.76 * web.t_b * math.sqrt(E / sigma)
    return show("s_eff,0", s_0, "mm", f"0.76 {web.t_b_symbol} √(E / f_yb)", _CLAUSE)


class BentWeb:
    """A web as seen from the compressed flange, which is the top one if `from_top`.

    `e_c` is the depth of the neutral axis below that flange, and `sigma` the stress in it.
    """

    def __init__(self, plating: Plating, h: float, *, from_top: bool) -> None:
        self.plating, self.from_top = plating, from_top
        order = 1 if from_top else -1

        def depths(points: tuple[tuple[float, float], ...]) -> tuple[float, float]:
            near, far = (h - z if from_top else z for _, z in points[::order])
            return near, far

        flats = plating.part.flats[::order]
        self.flats = [WebFlat(flat, depths(flat.corners), depths(flat.ends)) for flat in flats]
        self.depths = sorted(max(flat.corners) for flat in self.flats)  # at which the flats end
        self._plates = [plate for plate in self.flats if plate.flat.role != "stiffener"]
        self._folds = [fold.width for (fold,) in plating.part.stiffeners[::order]]

    def strips(self, e_c: float, sigma: float, show: Working) -> list[EffectiveStrips]:
        """The strips of each flat down to the neutral axis. A fold that it cuts is in tension."""
        show("e_c", e_c, "mm", meaning="compressed flange to the neutral axis, by iteration")
        s_0 = basic_strip(self.plating, sigma, show)
        plate, *others = self._plates
        strips, number, first = [], 1, show("s_eff,1", s_0, "mm", "s_eff,0")
        for fold, below in zip("ab", others, strict=False):
            if below.corners[0] >= e_c:
                break
            s = show(f"s_{fold}", plate.flat.width, "mm", meaning="the flat above a fold")
            h = show(f"h_{fold}", plate.corners[1], "mm", meaning="depth at which the fold begins")
            second = show(
                f"s_eff,{number + 1}",
                (1 + 0.5 * h / e_c) * s_0,
                "mm",
                f"(1 + 0.5 h_{fold} / e_c) s_eff,0",
            )
            strips.append(_fitted(first, second, s, (number, number + 1, fold), show))
            h_s = show(f"h_s{fold}", below.corners[0] - h, "mm", meaning="height of the fold")
            plate, number = below, number + 2
            first = show(
                f"s_eff,{number}",
                (1 + 0.5 * (h + h_s) / e_c) * s_0,
                "mm",
                f"(1 + 0.5 (h_{fold} + h_s{fold}) / e_c) s_eff,0",
            )
        s_n = show("s_n", plate.compressed(e_c), "mm", meaning="compressed length of the last flat")
        second = show("s_eff,n", 1.5 * s_0, "mm", "1.5 s_eff,0")
        return [*strips, _fitted(first, second, s_n, (number, "n", "n"), show)]

    def losses(self, strips: list[EffectiveStrips]) -> Patches:
        """The steel between the strips."""
        lost = []
        for plate, (first, second, compressed) in zip(self._plates, strips, strict=False):
            start, end, width = first, compressed - second, plate.flat.width
            if end > start + 1e-9:
                stations = (start, end) if self.from_top else (width - end, width - start)
                lost.append((plate.flat, *stations))
        return self.plating.lost(lost) if lost else []

    def compresses_a_fold(self, e_c: float) -> bool:
        """Whether any of a fold lies above the neutral axis."""
        return bool(self._folds) and self._plates[0].corners[1] < e_c

    def as_plain(self, e_c: float, sigma: float) -> tuple[EffectivePart, float]:
        """The effective webs if their folds stiffened nothing, and the compressed area left."""
        plating, s_0 = self.plating, basic_strip(self.plating, sigma)
        s_n, whole = sum(flat.compressed(e_c) for flat in self.flats), plating.part.developed
        start, end = s_0, s_n - 1.5 * s_0
        stations = (start, end) if self.from_top else (whole - end, whole - start)
        A_0 = plating.part.count * plating.t * min(s_n, 2.5 * s_0)
        return plating.less(plating.lost_along(*stations)), A_0

    def fold(self, near: float, far: float) -> Patches:
        """The fold next to the compressed flange, with strips of these widths beside it."""
        if self.from_top:
            return self.plating.stiffener(0, near, far)
        return self.plating.stiffener(len(self._folds) - 1, far, near)

    def fold_level(self, e_c: float, show: Working) -> float:
        """The stress beta_s at the middle of that fold, over that in the flange."""
        h_a = self._plates[0].corners[1]
        h_sa = self._plates[1].corners[0] - h_a
        return show("β_s", 1 - (h_a + 0.5 * h_sa) / e_c, "", "1 − (h_a + 0.5 h_sa) / e_c")

    def fold_stress(self, A_sa: float, s_eff_1: float, show: Working) -> float:
        """The buckling stress sigma_cr,sa of that fold, (5.39) with k_f = 1."""
        s_a, t = self._plates[0].flat.width, self.plating.t_b
        s_sa = show("s_sa", self._folds[0], "mm", meaning="the fold")
        s_c = show("s_c", self._plates[-1].flat.width, "mm", meaning="the flat below all folds")
        if len(self._folds) == 1:
            s_1 = show("s_1", 0.9 * (s_a + s_sa + s_c), "mm", "0.9 (s_a + s_sa + s_c)")
        else:
            s_b = show("s_b", self._plates[1].flat.width, "mm", meaning="the flat between folds")
            s_sb = show("s_sb", self._folds[1], "mm", meaning="the second fold")
            formula = "s_a + s_sa + s_b + 0.5 (s_sb + s_c)"
            s_1 = show("s_1", s_a + s_sa + s_b + 0.5 * (s_sb + s_c), "mm", formula)
        s_2 = show("s_2", s_1 - s_a - 0.5 * s_sa, "mm", "s_1 − s_a − 0.5 s_sa")
        show("A_sa", A_sa, "mm²", meaning="the fold with s_eff,2 and s_eff,3, as fitted")
        I_sa = self.plating.inertia(self.fold(s_eff_1, s_eff_1))
        show("I_sa", I_sa, "mm⁴", meaning="the fold with s_eff,1, as fitted, on each side")
        return show(
            "σ_cr,sa",
            1.05 * E * math.sqrt(I_sa * t**3 * s_1) / (A_sa * s_2 * (s_1 - s_2)),
            "MPa",
            f"1.05 E √(I_sa {self.plating.t_b_symbol}³ s_1) / (A_sa s_2 (s_1 − s_2))",
            "(5.39)",
        )


def _fitted(
    first: float, second: float, length: float, tags: tuple[int, int | str, str], show: Working
) -> EffectiveStrips:
    """Two strips of one flat, scaled down if they overlap. `tags` end the three symbols."""
    if first + second > length:
        fit = length / (first + second)
        first, second = first * fit, second * fit
        if show:
            share = f"s_{tags[2]} / (s_eff,{tags[0]} + s_eff,{tags[1]})"
            show(f"s_eff,{tags[0]},fit", first, "mm", f"s_eff,{tags[0]} {share}")
            show(f"s_eff,{tags[1]},fit", second, "mm", f"s_eff,{tags[1]} {share}")
    return EffectiveStrips(first, second, length)
