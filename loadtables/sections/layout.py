"""The layout of a centre line: which of its flats make up webs, flanges and their stiffeners.

Flat i runs from node i to node i + 1, so nodes are indices into the line's `points`.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Literal, TypeAlias

from loadtables.core.memo import memo
from loadtables.sections.centre_line import CentreLine, Flat, ImpossibleGeometry, Point, Role

Form: TypeAlias = Literal["channel", "zed", "hat", "free"]

PARALLEL = 2e-3  # radians; angles that were typed to a tenth of a degree still close
FAINT = 0.1  # the depth of a fold, in thicknesses, up to which it is ignored
_LEAST_LIP = 0.15  # of its flange: 3/16 in on 1.25 in, the shallowest among standard studs


@dataclass(frozen=True)
class Panel:
    """A whole web or flange, with any grooves or steps, between the nodes `start` and `end`."""

    role: Role
    start: int
    end: int
    flats: tuple[Flat, ...]
    corners: tuple[Point, Point]

    @property
    def plain(self) -> bool:
        return len(self.flats) == 1

    @property
    def length(self) -> float:
        """The straight distance between its two corners, on the centre line."""
        return math.dist(*self.corners)

    @property
    def developed(self) -> float:
        return sum(flat.length for flat in self.flats)

    @property
    def height(self) -> float:
        return abs(self.corners[1][1] - self.corners[0][1])

    @property
    def slope(self) -> float:
        """Its angle to the y axis, from 0 to 90 degrees."""
        return math.degrees(math.atan2(self.height, abs(self.corners[1][0] - self.corners[0][0])))

    @property
    def outer(self) -> float:
        """Its straight length between the intersections of the outer faces."""
        first, last = self.flats[0], self.flats[-1]
        return first.outer if self.plain else self.length + first.margins[0] + last.margins[1]

    @property
    def fold_depth(self) -> float:
        """The greatest distance of its grooves or steps from the line between its corners."""
        return max(self.distance(flat.corners[0]) for flat in self.flats)

    def distance(self, point: Point) -> float:
        """The distance of a point from the straight line through the corners."""
        (y0, z0), (y1, z1), (y, z) = *self.corners, point
        return abs((y - y0) * (z1 - z0) - (z - z0) * (y1 - y0)) / self.length

    @property
    def stiffeners(self) -> list[tuple[int, int]]:
        """The first and last node of each groove, step or kink."""
        plane = [i for i, flat in enumerate(self.flats, self.start) if flat.role == self.role]
        return [(before + 1, after) for before, after in pairwise(plane)]


@dataclass(frozen=True)
class Tail:
    """The flange beyond an outer web, with the indices of its `lip` and of its return, `back`."""

    flange: Panel | None
    lip: int | None
    back: int | None


@dataclass(frozen=True)
class HatLeg:
    """A web of a hat, which only its brim holds along the lower edge.

    `web` and `brim` index flats, and `beyond` the brim with any lip. `foot` is the node at which
    the two meet, and `turn` the angle of that bend in radians.
    """

    web: int
    brim: int
    beyond: range
    foot: int
    turn: float


@dataclass(frozen=True)
class Layout:
    """The webs and flanges of a profile, and its `form` whatever drew it. A sigma is a channel.

    All but a "free" form have level flanges, and at most two stiffeners in a web or flange.
    `held` are the nodes that other parts keep in line, so that they do not distort.
    """

    form: Form
    panels: tuple[Panel, ...]
    webs: tuple[Panel, ...]
    tails: tuple[Tail, Tail]
    held: frozenset[int]

    @cached_property
    def simple(self) -> bool:
        """Whether it is a C, U or Z with no groove, step or return."""
        plain = all(panel.plain for panel in self.panels)
        single = all(tail.back is None for tail in self.tails)
        return self.form in ("channel", "zed") and plain and single and self.webs[0].slope > 89.9


@memo
def layout(line: CentreLine) -> Layout:
    panels = _panels(line)
    webs = tuple(panel for panel in panels if panel.role == "web")
    tails = _tail(line, panels, first=True), _tail(line, panels, first=False)
    flanged = {node for p in panels if p.role == "flange" for node in (p.start, p.end)}
    junctions = [node for web in webs for node in (web.start, web.end)]
    # With two webs or more, the outermost can sway, with all that hangs on them.
    held = flanged.intersection(junctions[1:-1] if len(webs) > 1 else junctions)
    return Layout(_form(panels, tails), panels, webs, tails, frozenset(held))


@memo
def legs(line: CentreLine) -> tuple[HatLeg, ...]:
    """The two legs of a hat. Any other form has none."""
    parts = layout(line)
    if parts.form != "hat":
        return ()
    first, last = parts.webs[0].start, parts.webs[1].end
    return (
        HatLeg(first, first - 1, range(first), first, abs(line.turns[first - 1])),
        HatLeg(last - 1, last, range(last, len(line.sides)), last, abs(line.turns[last - 1])),
    )


def has_real_lip(line: CentreLine, tail: Tail) -> bool:
    """Whether a flange has a lip deep enough for the rules that ask only if there is one."""
    if not tail.flange or tail.lip is None:
        return False
    bend = tail.flange.start if tail.lip < tail.flange.start else tail.flange.end
    return not is_token(line.flats[tail.lip].outer, abs(line.turns[bend - 1]), tail.flange.outer)


def is_token(length: float, turn: float, held: float) -> bool:
    """Whether a lip or brim, bent through `turn`, is negligible beside the width that it holds."""
    return length * math.sin(turn) < _LEAST_LIP * held - 1e-9


def bears_as_lipped(line: CentreLine) -> bool:
    """Whether both flanges count as lipped on a bearing."""
    return all(has_real_lip(line, tail) for tail in layout(line).tails)


def without_faint_folds(line: CentreLine) -> CentreLine:
    """The line with each web or flange whose folds are no deeper than `FAINT` t as one flat."""
    faint = [p for p in layout(line).panels if not p.plain and p.fold_depth <= FAINT * line.t_nom]
    try:
        return without_folds(line, faint) if faint else line
    except ImpossibleGeometry:
        return line


def without_folds(line: CentreLine, panels: Iterable[Panel]) -> CentreLine:
    """The line with each of some webs or flanges as one flat, from corner to corner.

    That turns a kinked panel's ends, and so can leave a flat too short for its bends.
    """
    folds = {node for panel in panels for node in range(panel.start + 1, panel.end)}
    return replace(
        line,
        points=tuple(point for node, point in enumerate(line.points) if node not in folds),
        sides=tuple(side for node, side in enumerate(line.sides) if node not in folds),
        radii=tuple(r for node, r in enumerate(line.radii, 1) if node not in folds),
    )


def _panels(line: CentreLine) -> tuple[Panel, ...]:
    flats = line.flats
    runs: list[list[int]] = []
    for i, flat in enumerate(flats):
        if flat.role not in ("web", "flange"):
            continue
        before = flats[runs[-1][0]] if runs else None
        axis = 1 if flat.role == "web" else 0
        if (
            before
            and before.role == flat.role
            and before.direction[axis] * flat.direction[axis] > 0
        ):
            runs[-1][1] = i + 1
        else:
            runs.append([i, i + 1])
    return tuple(
        Panel(flats[a].role, a, b, flats[a:b], (line.points[a], line.points[b])) for a, b in runs
    )


def _tail(line: CentreLine, panels: tuple[Panel, ...], *, first: bool) -> Tail:
    panel = panels[0 if first else -1] if panels else None
    if not panel or panel.role != "flange":
        return Tail(None, None, None)
    beyond = range(panel.start - 1, -1, -1) if first else range(panel.end, len(line.sides))
    roles = [line.sides[i].role for i in beyond]
    if roles != ["lip", "return"][: len(roles)]:
        return Tail(None, None, None)
    lip, back = [*beyond, None, None][:2]
    return Tail(panel, lip, back)


def _form(panels: tuple[Panel, ...], tails: tuple[Tail, Tail]) -> Form:
    roles = [panel.role for panel in panels]
    if (
        roles not in (["flange", "web", "flange"], ["flange", "web", "flange", "web", "flange"])
        or any(before.end != after.start for before, after in pairwise(panels))
        or not all(tail.flange and (tail.flange.plain or tail.lip is not None) for tail in tails)
        or not all(map(_regular, panels))
    ):
        return "free"
    ways = [panel.corners[1][0] > panel.corners[0][0] for panel in panels[::2]]
    if len(panels) == 3:
        return "zed" if ways[0] == ways[1] else "channel"
    one, other = panels[1::2]
    alike = math.isclose(one.height, other.height, rel_tol=PARALLEL)
    return "hat" if len(set(ways)) == 1 and alike and one.plain and other.plain else "free"


def _regular(panel: Panel) -> bool:
    """Whether a panel is plain or has at most two stiffeners, and as a flange is level."""
    if panel.role == "flange" and panel.height > PARALLEL * panel.length:
        return False
    if panel.plain:
        return True
    plane = (flat for flat in panel.flats if flat.role == panel.role)
    return len(panel.stiffeners) <= 2 and all(parallel(f.direction, panel.corners) for f in plane)


def parallel(direction: Point, chord: tuple[Point, Point]) -> bool:
    """Whether a unit vector runs along a chord, and the same way."""
    (y0, z0), (y1, z1) = chord
    along = direction[0] * (y1 - y0) + direction[1] * (z1 - z0)
    return abs(direction[0] * (z1 - z0) - direction[1] * (y1 - y0)) < PARALLEL * along
