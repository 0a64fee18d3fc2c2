"""The steel of a flange or a web, with the thicknesses that stand for holes (10.4).

An effective part is the gross one and its losses, which are patches of negative thickness.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from loadtables.core.checks import Step
from loadtables.sections.area import Area, Patch, area_of
from loadtables.sections.centre_line import Flat
from loadtables.sections.sheet import Part, Sheet
from loadtables.standards.en1993.sheeting import clauses


@dataclass(frozen=True, eq=False)
class Plating:
    """`t_a` gives the area of the perforated band. `t_b` sets how the whole part buckles."""

    part: Part
    t: float
    t_a: float
    t_b: float
    d_a: float = 0.0

    @classmethod
    def of(cls, sheet: Sheet, part: Part) -> "Plating":
        t, d_a = sheet.t, sheet.holes.ratio
        if not part.band:
            return cls(part, t, t, t)
        t_a, t_b = clauses.perforated_for_area(t, d_a), clauses.perforated_for_buckling(t, d_a)
        return cls(part, t, t_a, t_b, d_a)

    def steel(self, flat: Flat, start: float, end: float, times: float = 1.0) -> list[Patch]:
        """Between two stations."""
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
        """The same between two places on the developed part, through any grooves or folds."""
        lost = []
        for flat in self.part.flats:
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
        """The sum for all grooves or folds, each with a strip, or half the flat, on either side."""
        strips = [min(strip, flat.width / 2) for flat in self.part.plates]
        each = (self.stiffener(i, *pair) for i, pair in enumerate(pairwise(strips)))
        return max(sum(map(self.inertia, each)), 0.0)

    @cached_property
    def stiffening(self) -> float:
        """That sum with the strips of 15 t that a groove has in 5.5.3.4.2."""
        return self.stiffeners_inertia(15 * self.t)

    @cached_property
    def patches(self) -> list[Patch]:
        """The gross steel in a pitch."""
        return self.whole(self.part.flats, self.part.count)

    @cached_property
    def gross(self) -> Area:
        return area_of(self.patches)

    def less(self, losses: list[Patch]) -> Area:
        return area_of(losses, self.gross) if losses else self.gross

    def steps(self) -> list[Step]:
        if not self.part.band:
            return []
        name, buckling = self.part.name, "t (1.18 (1 − d / a))^(1/3), for t where it buckles"
        return [
            Step(f"d / a, {name}", self.d_a),
            Step(f"t_a,eff, {name}", self.t_a, "mm", "1.18 t (1 − d / (0.9 a))", "(10.25)"),
            Step(f"t_b,eff, {name}", self.t_b, "mm", buckling, "(10.26)"),
        ]


def scaled(patches: Iterable[Patch], factor: float) -> list[Patch]:
    return [Patch(flat, start, end, t * factor) for flat, start, end, t in patches if factor]
