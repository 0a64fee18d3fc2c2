"""The corners of a drawn path: where its straights intersect, and the radius of each bend."""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from loadtables.sections.clearance import SHARPEST_DEG
from loadtables.sections.tracing.edges import TOLERANCE, DrawingFault, Edge, kink

_IN_LINE = math.radians(0.1)
_TANGENT = math.radians(3)
# A facet is a line of at most 6 t, and the path turns by at most this, one way, at both its ends.
_FACET_THICKNESSES = 6.0
_FACET_TURN = math.radians(50)
_FLAT_OVER_FACET = 2.5  # a line that is so much longer than the facet beside it is a straight


class Corner(NamedTuple):
    """A free edge, or the intersection of two straights. `radius` is 0 where it is drawn sharp."""

    point: complex
    radius: float = 0.0


def corners(path: Sequence[Edge], t: float) -> list[Corner]:
    """The corners of an open path in a strip of thickness t. Raises `DrawingFault`."""
    path = merged(path)
    found = _corners(_with_arcs(path, t, least_facets=1))
    if all(corner.radius for corner in found[1:-1]):
        return found
    # Beside corners that are drawn sharp, one short line is a real flat, as in a groove's base.
    return _corners(_with_arcs(path, t, least_facets=2))


def turns(points: Sequence[complex]) -> list[float]:
    """The angle through which a run of straights turns left at each inner point."""
    return [cmath.phase(b / a) for a, b in pairwise(q - p for p, q in pairwise(points))]


def merged(path: Sequence[Edge]) -> list[Edge]:
    """The path with each line or arc that was drawn in pieces made one."""
    whole = [path[0]]
    for edge in path[1:]:
        if continues(last := whole[-1], edge):
            whole[-1] = Edge(last.start, edge.end, last.sweep + edge.sweep)
        else:
            whole.append(edge)
    return whole


def continues(first: Edge, second: Edge) -> bool:
    """Whether two edges that meet are pieces of one line, or of one arc."""
    if abs(kink(first, second)) > _IN_LINE or first.start == second.end:
        return False
    if first.sweep * second.sweep > 0:
        return abs(first.radius - second.radius) < TOLERANCE
    return not first.sweep and not second.sweep


def _with_arcs(path: Sequence[Edge], t: float, *, least_facets: int) -> list[Edge]:
    """The path with an arc in the place of each run of facets that follows one."""
    kinks = [0.0, *(kink(a, b) for a, b in pairwise(path)), 0.0]
    short = {
        i: abs(edge.chord)
        for i, edge in enumerate(path)
        if kinks[i] * kinks[i + 1] > 0
        and max(abs(kinks[i]), abs(kinks[i + 1])) <= _FACET_TURN
        and abs(edge.chord) <= _FACET_THICKNESSES * t
        and not any(each.sweep for each in path[i - 1 : i + 2])
    }

    def is_facet(i: int) -> bool:
        beside = (short.get(j, math.inf) for j in (i - 1, i + 1))
        return i in short and short[i] <= _FLAT_OVER_FACET * min(beside)

    edges: list[Edge] = []
    for faceted, group in groupby(range(len(path)), is_facet):
        first, *_, last = 2 * list(group)
        run = path[first : last + 1]
        arc = faceted and len(run) >= least_facets and _arc(path[first - 1 : last + 2], t)
        edges += [arc] if arc else run
    return edges


def _arc(path: Sequence[Edge], t: float) -> Edge | None:
    """The arc that the facets between two straights stand for; None if they follow none."""
    before, *facets, after = path
    kinks = [kink(a, b) for a, b in pairwise(path)]
    arc = Edge(facets[0].start, facets[-1].end, sum(kinks))
    if abs(kink(before, arc)) > _TANGENT or any(arc.distance(f.end) > t / 4 for f in facets):
        return None
    if len(facets) > 1 and max(kinks) - min(kinks) < abs(kinks[0]) / 4:
        # Chords turn half as much at the ends of a bend. These are tangents, so it starts earlier.
        half = abs(facets[0].chord) / 2
        return Edge(arc.start - half * before.exit, arc.end + half * after.entry, arc.sweep)
    return arc


def _corners(path: Sequence[Edge]) -> list[Corner]:
    path = [half for edge in path for half in _halves(edge)]
    for one, other in pairwise(path):
        if (one.sweep or other.sweep) and abs(kink(one, other)) > _TANGENT:
            message = "has an arc that is not tangent to its neighbour at {}: draw it as a fillet"
            raise DrawingFault(message, other.start)
    found = [Corner(path[0].start)]
    for before, edge, after in zip([None, *path], path, [*path[1:], None], strict=False):
        if edge.sweep:
            found.append(_bend(before, edge, after))
        elif before and not before.sweep:
            # A point that hardly leaves the line of its neighbours only divides a straight.
            is_back = abs(kink(before, edge)) > math.pi / 2
            if is_back or Edge(found[-1].point, edge.end).distance(edge.start) > TOLERANCE / 4:
                found.append(Corner(edge.start))
    return [*found, Corner(path[-1].end)]


def _halves(edge: Edge) -> Iterator[Edge]:
    """An edge, or for a hem the two bends that it makes."""
    if abs(edge.sweep) < math.radians(SHARPEST_DEG - 1):
        yield edge
    else:
        yield from _halves(Edge(edge.start, edge.middle, edge.sweep / 2))
        yield from _halves(Edge(edge.middle, edge.end, edge.sweep / 2))


def _bend(before: Edge | None, arc: Edge, after: Edge | None) -> Corner:
    """The corner of an arc. A long straight gives a truer direction than the arc's own end."""
    least = abs(arc.chord)
    entry = before.exit if before and not before.sweep and abs(before.chord) > least else arc.entry
    leave = after.entry if after and not after.sweep and abs(after.chord) > least else arc.exit
    if abs(arc.sweep) < 3 * _TANGENT:  # too shallow for the straights to intersect surely
        entry, leave = arc.entry, arc.exit
    along = (arc.chord / leave).imag / (entry / leave).imag
    return Corner(arc.start + along * entry, arc.radius)
