"""The flange of a section that sheeting holds, and the flanges that it leaves free."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from loadtables.sections.area import Area, Patch, area_of, whole
from loadtables.sections.centre_line import Flat, Point
from loadtables.sections.layout import PARALLEL, Form, Panel, layout
from loadtables.sections.section import Section


@dataclass(frozen=True, eq=False)
class HangingWeb:
    """A web, with the bottom flange and the lips that hang from it."""

    web: Panel
    flange: tuple[Flat, ...]

    @property
    def head(self) -> Point:
        """The corner at which the web meets the top flange."""
        return max(self.web.corners, key=lambda corner: corner[1])

    @property
    def foot(self) -> Point:
        """The corner at which the web meets the bottom flange."""
        return min(self.web.corners, key=lambda corner: corner[1])

    @property
    def mean_inset(self) -> float:
        """The area that folds enclose between the web and its chord, over the web's height.

        It is positive towards the tip of the bottom flange, and moves the shear centre that way by
        about twice as much.
        """
        ring = [self.web.corners[0], *(flat.corners[1] for flat in self.web.flats)]
        area = sum((y0 + y1) / 2 * (z1 - z0) for (y0, z0), (y1, z1) in pairwise([*ring, ring[0]]))
        towards_tip = 1 if self._path_from_tip[0][0] > self.foot[0] else -1
        return towards_tip * area / (ring[-1][1] - ring[0][1])

    @property
    def along(self) -> Point:
        """The direction of the bottom flange, from left to right."""
        y, z = self.flange[0 if self.web.corners[1] == self.foot else -1].direction
        return (1.0, 0.0) if abs(z) <= PARALLEL else (abs(y), z if y > 0 else -z)

    def swing(self, t: float, z_centroid: float) -> float:
        """The moment about `head` of the shear flow below the web, times I_y / V.

        The flow is V Q / I_y, where Q is the first moment of the steel from the free edge.
        """
        (y_head, z_head), Q, moment = self.head, 0.0, 0.0
        for (y0, z0), (y1, z1) in pairwise(self._path_from_tip):
            area = t * math.hypot(y1 - y0, z1 - z0)
            mean_Q = Q + area / 2 * ((2 * z0 + z1) / 3 - z_centroid)
            moment += mean_Q * ((y0 - y_head) * (z1 - z0) - (z0 - z_head) * (y1 - y0))
            Q += area * ((z0 + z1) / 2 - z_centroid)
        return abs(moment)

    @property
    def _path_from_tip(self) -> list[Point]:
        path = [point for flat in self.flange for point in flat.path]
        return path if self.web.corners[0] == self.foot else path[::-1]

    def free_part(self, share: float, t: float) -> tuple[Area, float]:
        """The flange and the lowest `share` of the web's height, with its farthest fibre along."""
        level = min(z for _, z in self.web.corners) + share * self.web.height
        patches = [*whole(self.flange, t), *self._web_below(level, t)]
        area, along = area_of(patches), self.along
        return area, max(abs(area.offset(at, along)) for patch in patches for at in patch.path)

    def _web_below(self, level: float, t: float) -> Iterator[Patch]:
        for flat in self.web.flats:
            first, last = (z for _, z in flat.ends)
            if max(first, last) <= level:
                yield Patch(flat, 0.0, flat.width, t)
            elif min(first, last) < level:
                cut = flat.width * (level - first) / (last - first)
                yield Patch(flat, cut, flat.width, t) if first > last else Patch(flat, 0.0, cut, t)


@dataclass(frozen=True, eq=False)
class Flanges:
    """One top flange, on one leg or on the two of a hat.

    `y_web` is where the first leg meets it, and `side` is 1 if it runs from there towards +y.
    """

    form: Form
    top: Panel
    legs: tuple[HangingWeb, ...]
    y_web: float
    side: float

    @property
    def normal(self) -> Point:
        """The upward normal to the top flange."""
        (y0, z0), (y1, z1) = sorted(self.top.corners)
        if self.top.height <= PARALLEL * self.top.length:
            return 0.0, 1.0
        return (z0 - z1) / self.top.length, (y1 - y0) / self.top.length

    @property
    def slope(self) -> float:
        """The slope of the top flange, in degrees."""
        return math.degrees(math.asin(abs(self.normal[0])))


def _one_web_between_flanges(panels: tuple[Panel, ...]) -> bool:
    joined = all(before.end == after.start for before, after in pairwise(panels))
    return joined and [panel.role for panel in panels] == ["flange", "web", "flange"]


def flanges(section: Section) -> Flanges | None:
    """None unless the section is a single channel, zed or hat, the hat with its crown on top.

    A free-form profile counts if it has one web, with a flange at each edge.
    """
    drawn, flats = layout(section.line), section.line.flats
    if section.paired or (drawn.form == "free" and not _one_web_between_flanges(drawn.panels)):
        return None
    tops = [panel for panel in drawn.panels[::2] if panel.corners[0][1] > sum(section.faces) / 2]
    if len(tops) != 1:
        return None
    top = tops[0]
    legs = [
        HangingWeb(w, flats[w.end :] if w.start == top.end else flats[: w.start])
        for w in drawn.webs
    ]
    (near, _), (far, _) = top.corners[::-1] if legs[0].web.start == top.end else top.corners
    return Flanges(drawn.form, top, tuple(legs), near, 1.0 if far > near else -1.0)
