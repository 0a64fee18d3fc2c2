"""The mesh that divides a centre line into finite strips."""

import math
from dataclasses import dataclass

import numpy as np

from loadtables.core.arrays import Floats, Ints
from loadtables.core.memo import memo
from loadtables.sections.centre_line import CentreLine, Flat, Point

_BEND_STRIP = math.radians(22.5)
# The narrowest strip, in thicknesses. A narrower one would add nothing but rounding error.
_NARROWEST = 0.1


@dataclass(frozen=True, eq=False)
class Mesh:
    """The nodes of the finite strips. `folds` indexes those at the free edges and at mid-bends."""

    nodes: Floats
    folds: Ints


@memo
def mesh(line: CentreLine) -> Mesh:
    """The mesh of a line, whose stresses are within about 0.3 % of one four times as fine."""
    nodes, folds = [line.points[0]], [0]
    bends = [0.0, *(abs(turn) if line.rounded else 0.0 for turn in line.turns), 0.0]
    radii = [0.0, *(r + line.t_nom / 2 for r in line.radii), 0.0]
    widest = max(flat.length for flat in line.flats)
    for i, flat in enumerate(line.flats):
        first, last = (_half_bend(radii[n], bends[n]) for n in (i, i + 1))
        start, end = first[0], flat.width - last[0]
        count = _strip_count(flat, widest, free=i in (0, len(line.flats) - 1))
        straight = (start + (end - start) * n / count for n in range(1, count))
        before = 0.0
        for station in (*first[::-1], *straight, *(flat.width - s for s in last)):
            if min(station - before, flat.width - station) > _NARROWEST * line.t_nom:
                nodes.append(flat.at(before := station))
        folds.append(len(nodes))
        nodes.append(flat.path[-1])
    return Mesh(np.array(nodes), np.array(folds))


def _half_bend(r_m: float, turn: float) -> list[float]:
    """The stations of the nodes in half a bend, from the straight towards mid-bend."""
    count = max(math.ceil(turn / 2 / _BEND_STRIP - 1e-6), 1)
    step = turn / 2 / count
    return [r_m * (math.sin(turn / 2) - math.sin(n * step)) for n in range(count)]


def _strip_count(flat: Flat, widest: float, *, free: bool) -> int:
    """The number of strips in a straight part. Lips and flanges also bend in their own planes."""
    if flat.length > 0.6 * widest:
        return 6
    return 4 if flat.length > 0.15 * widest or flat.role == "flange" else 3 if free else 2


def relative_stresses(points: Floats, centroid: Point, normal: Point | None) -> Floats:
    """The compression at points, in proportion to the distance along `normal`; uniform for None."""
    return (points - centroid) @ normal if normal else np.ones(len(points))
