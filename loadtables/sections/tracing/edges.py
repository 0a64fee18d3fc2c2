"""The lines and arcs of a drawing, and the one path that they make."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

# Ends this near, in mm, meet; and a shape that lies this near the drawn one is that shape.
TOLERANCE = 0.05
_NO_LENGTH = 1e-3


class DrawingFault(ValueError):
    """The error for a drawing that is no profile. `message` has a {} for each of the `points`."""

    def __init__(self, message: str, *points: complex) -> None:
        super().__init__(message, *points)
        self.message, self.points = message, points


@dataclass(frozen=True)
class Edge:
    """A line, or an arc that turns left through `sweep` radians."""

    start: complex
    end: complex
    sweep: float = 0.0

    @property
    def chord(self) -> complex:
        return self.end - self.start

    @property
    def middle(self) -> complex:
        return self.start + self.chord / 2 * (1 - 1j * math.tan(self.sweep / 4))

    @property
    def radius(self) -> float:
        return abs(self.chord / (2 * math.sin(self.sweep / 2)))

    @property
    def entry(self) -> complex:
        """Its direction at the start."""
        return self.chord * cmath.rect(1 / abs(self.chord), -self.sweep / 2)

    @property
    def exit(self) -> complex:
        """Its direction at the end."""
        return self.entry * cmath.rect(1, self.sweep)

    def reversed(self) -> "Edge":
        return Edge(self.end, self.start, -self.sweep)

    def distance(self, point: complex) -> float:
        """The distance of a point from it. That from an arc's circle stands for the arc's."""
        if self.sweep:
            centre = self.start + 1j * self.entry * math.copysign(self.radius, self.sweep)
            if abs(point - self.middle) <= abs(self.start - self.middle):
                return abs(abs(point - centre) - self.radius)
            return min(abs(point - self.start), abs(point - self.end))
        share = min(max(((point - self.start) / self.chord).real, 0.0), 1.0)
        return abs(point - self.start - share * self.chord)


def kink(before: Edge, after: Edge) -> float:
    """The angle through which a path turns left where two of its edges meet."""
    return cmath.phase(after.entry / before.exit)


def joined(edges: Sequence[Edge]) -> tuple[list[Edge], bool]:
    """The edges in order along one path, and whether it is closed. Raises `DrawingFault`."""
    kept = [edge for edge in edges if abs(edge.chord) > _NO_LENGTH]
    if not kept:
        raise DrawingFault("holds no line, arc or polyline")
    leaving = _leaving(kept)
    for point, fan in leaving.items():
        if len(fan) > 2:
            message = f"has a branch at {{}}, where {len(fan)} lines meet: draw one strip"
            raise DrawingFault(message, point)
    loose = [point for point, fan in leaving.items() if len(fan) == 1]
    paths = []
    for point in (*loose, *leaving):
        if leaving[point]:
            paths.append(_followed(point, leaving))
    if len(paths) > 1:
        raise _disjointed(sorted(paths, key=len))
    return paths[0], not loose


def _leaving(edges: Sequence[Edge]) -> dict[complex, list[Edge]]:
    """The edges that leave each point. One that is drawn twice counts once."""
    ends = np.array([end for edge in edges for end in (edge.start, edge.end)])
    # The facets of a small bend can be shorter than the tolerance.
    reach = min(TOLERANCE, 0.4 * min(abs(edge.chord) for edge in edges))
    met = [complex(ends[np.argmax(np.abs(ends - end) <= reach)]) for end in ends]
    leaving: dict[complex, list[Edge]] = {point: [] for point in met}
    for drawn, start, end in zip(edges, met[::2], met[1::2], strict=True):
        edge = Edge(start, end, drawn.sweep)
        if not any(e.end == end and abs(e.middle - edge.middle) <= reach for e in leaving[start]):
            leaving[start].append(edge)
            leaving[end].append(edge.reversed())
    return leaving


def _followed(point: complex, leaving: dict[complex, list[Edge]]) -> list[Edge]:
    """The path from a point to its end. Its edges are taken out of `leaving`."""
    path = []
    while leaving[point]:
        path.append(edge := leaving[point].pop())
        leaving[point := edge.end].remove(edge.reversed())
    return path


def _disjointed(paths: Sequence[Sequence[Edge]]) -> DrawingFault:
    """The fault of a drawing in several pieces: a branch, a gap, or another figure."""
    ends = [(i, p) for i, path in enumerate(paths) for p in (path[0].start, path[-1].end)]
    loose = [(i, point) for i, point in ends if paths[i][0].start != paths[i][-1].end][:100]
    remedy = "name the profile's layer in drawing_layer"
    for i, point in loose:
        others = (edge for j, path in enumerate(paths) if j != i for edge in path)
        within = (e for e in others if min(abs(point - e.start), abs(point - e.end)) > TOLERANCE)
        if any(edge.distance(point) <= TOLERANCE for edge in within):
            return DrawingFault(f"has a branch at {{}}: remove that line, or {remedy}", point)
    if gaps := [(a, b) for i, a in loose for j, b in loose if i < j]:
        a, b = min(gaps, key=lambda gap: abs(gap[0] - gap[1]))
        message = f"has a gap of {abs(a - b):.3g} mm between {{}} and {{}}: close it, or {remedy}"
        return DrawingFault(message, a, b)
    message = f"holds {len(paths)} separate figures, as at {{}} and {{}}: keep one, or {remedy}"
    return DrawingFault(message, paths[0][0].start, paths[-1][0].start)
