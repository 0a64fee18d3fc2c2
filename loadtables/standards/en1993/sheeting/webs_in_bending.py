"""The effective strips of a web in bending, and its folds: 5.5.3.4.3."""

from dataclasses import dataclass
from typing import NamedTuple

from loadtables.core.checks import Step
from loadtables.sections.area import Patch, area_of
from loadtables.sections.centre_line import Flat
from loadtables.standards.en1993.sheeting import clauses
from loadtables.standards.en1993.sheeting.flanges import StiffenerStress
from loadtables.standards.en1993.sheeting.perforation import Plating


class EffectiveStrips(NamedTuple):
    """What is left of the compressed length of one flat: at its start, and at its end."""

    first: float
    second: float
    compressed: float


@dataclass(frozen=True)
class _Reach:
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


class BentWeb:
    """A web as seen from the compressed flange, which is the top one if `from_top`."""

    def __init__(self, plating: Plating, h: float, *, from_top: bool) -> None:
        self.plating, self.from_top = plating, from_top
        order = 1 if from_top else -1

        def depths(points: tuple[tuple[float, float], ...]) -> tuple[float, float]:
            near, far = (h - z if from_top else z for _, z in points[::order])
            return near, far

        flats = plating.part.flats[::order]
        self._all = [_Reach(flat, depths(flat.corners), depths(flat.ends)) for flat in flats]
        self._reaches = [reach for reach in self._all if reach.flat.role != "stiffener"]
        self._folds = [fold.width for (fold,) in plating.part.stiffeners[::order]]

    def strips(self, e_c: float, sigma: float) -> list[EffectiveStrips]:
        """For each flat down to the neutral axis. A fold that the axis cuts is in tension."""
        s_0 = clauses.basic_strip(self.plating.t_b, sigma)
        reaches = [reach for reach in self._reaches if reach.corners[0] < e_c]
        found = []
        for reach in reaches:
            first, length = (1 + 0.5 * reach.corners[0] / e_c) * s_0, reach.flat.width
            if reach is reaches[-1]:
                second, length = 1.5 * s_0, reach.compressed(e_c)
            else:
                second = (1 + 0.5 * reach.corners[1] / e_c) * s_0
            fit = min(length / (first + second), 1.0)
            found.append(EffectiveStrips(first * fit, second * fit, length))
        return found

    def losses(self, strips: list[EffectiveStrips]) -> list[Patch]:
        lost = []
        for reach, (first, second, compressed) in zip(self._reaches, strips, strict=False):
            start, end, width = first, compressed - second, reach.flat.width
            if end > start + 1e-9:
                stations = (start, end) if self.from_top else (width - end, width - start)
                lost += self.plating.lost(reach.flat, *stations)
        return lost

    def compresses_a_fold(self, e_c: float) -> bool:
        """Whether any of a fold lies above the neutral axis."""
        return bool(self._folds) and self._reaches[0].corners[1] < e_c

    def as_plain(self, e_c: float, sigma: float) -> tuple[list[Patch], float]:
        """The losses of the webs if their folds stiffened nothing, and the compressed area left."""
        plating, s_0 = self.plating, clauses.basic_strip(self.plating.t_b, sigma)
        s_n, whole = sum(reach.compressed(e_c) for reach in self._all), plating.part.developed
        start, end = s_0, s_n - 1.5 * s_0
        stations = (start, end) if self.from_top else (whole - end, whole - start)
        return plating.lost_along(*stations), plating.part.count * plating.t * min(s_n, 2.5 * s_0)

    def fold(self, strips: list[EffectiveStrips]) -> list[Patch]:
        """A_sa: the fold next to the compressed flange, with its effective strips."""
        return self._fold(strips[0].second, strips[1].first)

    def fold_level(self, e_c: float) -> float:
        """beta_s: the stress at the middle of that fold, over that in the flange."""
        return 1 - (self._reaches[0].corners[1] + self._reaches[1].corners[0]) / 2 / e_c

    def critical(self, strips: list[EffectiveStrips]) -> StiffenerStress:
        s_a, *between, s_c = (reach.flat.width for reach in self._reaches)
        s_sa, s_sb = self._folds[0], self._folds[-1]
        if between:
            s_1, sum_1 = s_a + s_sa + between[0] + (s_sb + s_c) / 2, "s_a + s_sa + s_b + "
            sum_1 += "(s_sb + s_c) / 2"
        else:
            s_1, sum_1 = 0.9 * (s_a + s_sa + s_c), "0.9 (s_a + s_sa + s_c)"
        s_2 = s_1 - s_a - s_sa / 2
        A_sa = area_of(self.fold(strips)).A
        I_s = self.plating.inertia(self._fold(strips[0].first, strips[0].first))
        stress = clauses.web_fold(A_sa, I_s, self.plating.t_b, s_1, s_2)
        formula = "1.05 E √(I_sa t³ s_1) / (A_sa s_2 (s_1 − s_2))"
        steps = (
            Step("s_sa", s_sa, "mm", "the fold"),
            *(Step("s_b", s_b, "mm", "the flat between the folds") for s_b in between),
            *(Step("s_sb", s_sb, "mm", "the second fold") for _ in between),
            Step("s_c", s_c, "mm", "the flat next to the stretched flange"),
            Step("s_1", s_1, "mm", sum_1),
            Step("s_2", s_2, "mm", "s_1 − s_a − s_sa / 2"),
            Step("A_sa", A_sa, "mm²", "the fold with s_eff,2 and s_eff,3"),
            Step("I_sa", I_s, "mm⁴", "the fold with s_eff,1 on each side"),
            Step("σ_cr,sa", stress, "MPa", formula, "(5.39)"),
        )
        return StiffenerStress(stress, steps)

    def steps(self, strips: list[EffectiveStrips], e_c: float, sigma: float) -> list[Step]:
        s_0 = clauses.basic_strip(self.plating.t_b, sigma)
        steps = [
            Step("e_c", e_c, "mm", "compressed flange to the neutral axis, by iteration"),
            Step("s_eff,0", s_0, "mm", "0.76 t √(E / f_yb)", "5.5.3.4.3"),
        ]
        for i, (reach, each) in enumerate(zip(self._reaches, strips, strict=False)):
            last, (near, far) = i == len(strips) - 1, reach.corners
            length = "s_n" if last else f"s_{'ab'[i]}"
            first = f"(1 + 0.5 × {near:.4g} / e_c) s_eff,0" if i else "s_eff,0"
            second = "1.5 s_eff,0" if last else f"(1 + 0.5 × {far:.4g} / e_c) s_eff,0"
            filled = each.first + each.second > each.compressed - 1e-9
            fit = f", scaled so that the pair fills {length}" if filled else ""
            steps += [
                Step(length, each.compressed, "mm", "compressed length of a flat of the web"),
                Step(f"s_eff,{2 * i + 1}", each.first, "mm", first + fit),
                Step(f"s_eff,{'n' if last else 2 * i + 2}", each.second, "mm", second + fit),
            ]
        return steps

    def _fold(self, near: float, far: float) -> list[Patch]:
        if self.from_top:
            return self.plating.stiffener(0, near, far)
        return self.plating.stiffener(len(self._folds) - 1, far, near)
