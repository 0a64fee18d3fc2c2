"""One pitch of a deck as Appendix 1 divides it: flat widths run between the bends."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from loadtables.core.working import SILENT, Working
from loadtables.sections.area import Area, Patch, area_of, whole
from loadtables.sections.centre_line import Flat, Point
from loadtables.sections.sheet import Part, Sheet
from loadtables.standards.aisi.code import ShearWeb
from loadtables.standards.member import Sense


def size_share(e_s: float, t: float, show: Working = SILENT) -> float:
    """The share for which a groove or fold counts, if it stands `e_s` out of its plate.

    The standard sets no least size, and would credit a scratch. This limit is ours: at 2 t a
    stiffener about doubles the buckling stress of its plate, and counts in full.
    """
    show("e_s", e_s, "mm", meaning="how far it stands out of its plate")
    return show("η_s", min((e_s / (2 * t)) ** 2, 1.0), "", "min((e_s / (2 t))², 1)")


class Groove(NamedTuple):
    """A stiffener of a flange with its bends. Places are from the edge of the flat width."""

    start: float
    end: float
    c: float  # of its centroid
    A_s: float
    I_sp: float  # about the centre line of the flange's flats
    depth: float
    widest: float = 0.0  # of its own flats


class RibFlange(NamedTuple):
    """A flange between the bends to its webs. `steel` is all that lies between those bends."""

    name: str
    level: float
    b_o: float
    overall: float  # out to out
    steel: list[Patch]
    grooves: tuple[Groove, ...]


@dataclass(frozen=True, eq=False)
class Rib:
    """The geometry of one pitch, with its two webs."""

    sheet: Sheet

    @property
    def t(self) -> float:
        return self.sheet.t

    @cached_property
    def gross(self) -> Area:
        parts = self.sheet.parts
        return area_of(patch for part in parts for patch in whole(part.flats, part.count * self.t))

    @cached_property
    def faces(self) -> tuple[float, float]:
        """The levels of the lowest and the highest fibre."""
        levels = [z for part in self.sheet.parts for flat in part.flats for _, z in flat.path]
        return min(levels) - self.t / 2, max(levels) + self.t / 2

    @cached_property
    def flanges(self) -> dict[Sense, RibFlange]:
        """The flange that each sense of bending compresses."""
        return {"down": self._flange(self.sheet.top), "up": self._flange(self.sheet.bottom)}

    @cached_property
    def web_ends(self) -> tuple[Point, Point]:
        """The upper and the lower end of a web's flat width."""
        first, last = self.sheet.web.flats[0], self.sheet.web.flats[-1]
        return first.at(self.straight(first)[0]), last.at(self.straight(last)[1])

    @cached_property
    def web(self) -> ShearWeb:
        """A web, whose flat width runs along its slope."""
        part, h = self.sheet.web, math.dist(*self.web_ends)
        return ShearWeb(
            h, h + sum(flat.length for flat in part.flats) - part.width, self.t, self.sheet.slope
        )

    @property
    def web_overall(self) -> float:
        return _overall(self.sheet.web)

    @cached_property
    def fold_offsets(self) -> list[tuple[float, float]]:
        """How far the two ends of each fold lie to one side of the straight web."""
        web = self.sheet.web
        ends = ((fold[0].corners[0], fold[-1].corners[1]) for fold in web.stiffeners)
        return [(web.local(first)[1], web.local(last)[1]) for first, last in ends]

    @property
    def fold_size(self) -> float:
        """The greatest step that a fold makes across the straight web."""
        return max((abs(first - last) for first, last in self.fold_offsets), default=0.0)

    def straight(self, flat: Flat) -> tuple[float, float]:
        """The stations between which a flat is straight."""
        line = self.sheet.model
        bend = line.flats.index(flat) - 1
        start = (line.radii[bend] + line.t_nom / 2) * math.sin(abs(line.turns[bend]) / 2)
        return start, start + flat.straight

    def _flange(self, part: Part) -> RibFlange:
        first, last = part.flats[0], part.flats[-1]
        (edge, level), (far_edge, _) = self._straight_ends(first)[0], self._straight_ends(last)[1]
        grooves = []
        for flats, (before, after) in zip(part.stiffeners, pairwise(part.plates), strict=True):
            steel = area_of(
                [
                    Patch(before, self.straight(before)[1], before.width, self.t),
                    *whole(flats, self.t),
                    Patch(after, 0.0, self.straight(after)[0], self.t),
                ]
            )
            start, end = self._straight_ends(before)[1][0], self._straight_ends(after)[0][0]
            I_sp = steel.Iy + steel.A * (steel.z - level) ** 2
            depth = max(abs(z - level) for flat in flats for _, z in flat.corners)
            places = start - edge, end - edge, steel.y - edge
            widest = max(flat.straight for flat in flats)
            grooves.append(Groove(*places, steel.A, I_sp, depth, widest))
        patches = whole(part.flats, self.t)
        patches[0] = patches[0]._replace(start=self.straight(first)[0])
        patches[-1] = patches[-1]._replace(end=self.straight(last)[1])
        return RibFlange(part.name, level, far_edge - edge, _overall(part), patches, tuple(grooves))

    def _straight_ends(self, flat: Flat) -> tuple[Point, Point]:
        start, end = self.straight(flat)
        return flat.at(start), flat.at(end)


def _overall(part: Part) -> float:
    """The width between the intersections of the outer faces."""
    return part.width + part.flats[0].margins[0] + part.flats[-1].margins[1]
