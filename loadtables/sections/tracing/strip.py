"""The strip that a drawn path stands for, whether that is its centre line or its outline."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from loadtables.sections.centre_line import outer_margin
from loadtables.sections.tracing.corners import Corner, continues, corners, merged, turns
from loadtables.sections.tracing.edges import TOLERANCE, DrawingFault, Edge, kink

# Two thicknesses are one if they differ by no more than this share, or than this in mm.
_THICKNESS_SHARE, _THICKNESS_MM = 0.01, 0.015
_THINNING_IN_A_BEND = 0.05
_HALF_TURN_WITHIN = math.radians(10)


@dataclass(frozen=True)
class Strip:
    """A drawn strip of thickness `t`: its centre line's free edges and corners, in order.

    `radii` holds the inner radius of each bend, or None where it is drawn sharp.
    """

    points: tuple[complex, ...]
    radii: tuple[float | None, ...]
    t: float


def same_thickness(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=_THICKNESS_SHARE, abs_tol=_THICKNESS_MM)


def along_centre_line(path: Sequence[Edge], t: float) -> Strip:
    """The strip of thickness t about an open path. Raises `DrawingFault`."""
    found, path = corners(path, t), merged(path)
    for before, edge, after in zip(path, path[1:], path[2:], strict=False):
        # Only the end of an outline turns back so tightly.
        if not edge.sweep and abs(edge.chord) < 1.5 * t and _turns_back(before, edge, after):
            start, end = path[0].start, path[-1].end
            message = f"is an outline with a gap of {abs(end - start):.3g} mm between {{}} and {{}}"
            raise DrawingFault(f"{message}: close it, or draw a hem with its arc", start, end)
    for point, radius in found:
        if 0 < radius < t / 2 - TOLERANCE:
            message = (
                f"has a radius of {radius:.3g} mm at {{}}, which is under half of t = {t:g} mm"
            )
            raise DrawingFault(f"{message}: draw the centre line, not the inner face", point)
    radii = (max(radius - t / 2, 0.0) if radius else None for _, radius in found[1:-1])
    return Strip(tuple(point for point, _ in found), tuple(radii), t)


def within_outline(loop: Sequence[Edge]) -> Strip:
    """The strip that a closed path encloses. Raises `DrawingFault`."""
    one, other = _faces(loop)
    width = min(abs(one[0].start - other[0].start), abs(one[-1].end - other[-1].end))
    first, second = corners(one, width), corners(other, width)
    t = _even_thickness(first, second)
    points = tuple((a.point + b.point) / 2 for a, b in zip(first, second, strict=True))
    bends = zip(first[1:-1], second[1:-1], turns(points), strict=True)
    return Strip(points, tuple(_inner_radius(a, b, turn, t) for a, b, turn in bends), t)


def _turns_back(before: Edge, edge: Edge, after: Edge) -> bool:
    turn = kink(before, edge) + edge.sweep + kink(edge, after)
    return abs(abs(turn) - math.pi) < _HALF_TURN_WITHIN


def _faces(loop: Sequence[Edge]) -> tuple[list[Edge], list[Edge]]:
    """The two faces of an outline, both from the same free edge."""
    start = next((i for i in range(len(loop)) if not continues(loop[i - 1], loop[i])), 0)
    loop = merged([*loop[start:], *loop[:start]])
    trios = list(zip([loop[-1], *loop], loop, [*loop[1:], loop[0]], strict=False))
    # The inside of a hem turns back too, but against the sense of the whole outline.
    sense = sum(kink(before, edge) + edge.sweep for before, edge, _ in trios)
    ends = [
        i
        for i, (before, edge, after) in enumerate(trios)
        if _turns_back(before, edge, after) and sense * (kink(before, edge) + edge.sweep) > 0
    ]
    ends = sorted(sorted(ends, key=lambda i: abs(loop[i].chord))[:2])
    if len(ends) < 2 or ends[1] - ends[0] in (1, len(loop) - 1):
        message = "is closed, but is not the outline of a strip with two free edges: see {}"
        raise DrawingFault(message, loop[0].start)
    back = [*loop[ends[1] + 1 :], *loop[: ends[0]]]
    return loop[ends[0] + 1 : ends[1]], [edge.reversed() for edge in reversed(back)]


def _even_thickness(first: Sequence[Corner], second: Sequence[Corner]) -> float:
    """The distance between two faces, which must be the same at both ends of every straight."""
    measured: list[tuple[float, complex]] = []
    for (a, b), (c, d) in zip(pairwise(first), pairwise(second), strict=False):
        direction = (b.point - a.point) / abs(b.point - a.point)
        measured += [(abs(((p - a.point) / direction).imag), p) for p in (c.point, d.point)]
    is_paired = len(first) == len(second)
    t = median(size for size, _ in measured) if is_paired else measured[0][0]
    for size, point in measured:
        if not same_thickness(size, t):
            sizes = f"it is {size:.3g} mm at {{}}" if is_paired else "its faces part at {}"
            message = f"is uneven in thickness: {sizes}, and {t:.3g} mm elsewhere"
            raise DrawingFault(f"{message}; draw one unbranched strip of one thickness", point)
    if not is_paired:
        raise DrawingFault("is uneven in thickness: its faces part at {}", measured[-1][1])
    return t


def _inner_radius(one: Corner, other: Corner, turn: float, t: float) -> float | None:
    """The inner radius of a bend, whose faces must be arcs about one centre or both be sharp."""
    if not one.radius and not other.radius:
        return None
    inner, outer = sorted((one.radius, other.radius))
    mitre = math.hypot(t, 2 * outer_margin(turn, t))
    across = mitre - (outer - inner) * (mitre / t - 1)
    if abs(across - t) > max(_THINNING_IN_A_BEND * t, _THICKNESS_MM):
        message = (
            f"is uneven in thickness: it is {across:.3g} mm in the bend at {{}}, and {t:.3g} mm"
        )
        raise DrawingFault(f"{message} elsewhere; give both its arcs one centre", one.point)
    return inner
