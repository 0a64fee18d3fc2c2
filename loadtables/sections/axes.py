"""A section about its axes of bending.

An axis is given by its `normal`, which points to the side that the moment compresses. `side` is 1
for a moment about y that compresses the top, and -1 for one that compresses the bottom.
"""

import math
from itertools import pairwise

from loadtables.core.memo import memo
from loadtables.core.working import Working
from loadtables.sections.area import Area
from loadtables.sections.centre_line import Point
from loadtables.sections.gross import Gross
from loadtables.sections.section import Section


def inclination(gross: Gross, show: Working) -> tuple[float, float]:
    """The cosine and the sine of θ, the angle from y to the major axis."""
    theta = abs(gross.theta)
    show("θ", math.degrees(theta), "°", meaning="from y to the major axis")
    return math.cos(theta), math.sin(theta)


def principal_normals(section: Section, side: float) -> tuple[Point, Point]:
    """The sides that the major and the minor component of a moment about y compress."""
    u, v = section.gross.u, section.gross.v
    towards = math.copysign(1.0, side * u[1])
    return (side * v[0], side * v[1]), (towards * u[0], towards * u[1])


def extreme_fibres(section: Section, area: Area, normal: Point) -> tuple[float, float]:
    """The distances from the centroid of `area` to the most compressed and the most stretched
    point of the centre line."""
    (low, high), centroid = _extent(section, normal), area.y * normal[0] + area.z * normal[1]
    return high - centroid, centroid - low


@memo
def _extent(section: Section, normal: Point) -> tuple[float, float]:
    n_y, n_z = normal
    levels = [y * n_y + z * n_z for line in section.lines for y, z in line.path]
    return min(levels), max(levels)


@memo
def compressed_half(section: Section, side: float) -> tuple[float, float]:
    """The first moment about y, and the second moment about z, of the steel on one `side`.

    Both axes pass through the centroid of the whole section.
    """
    gross, first, second = section.gross, 0.0, 0.0
    for line in section.lines:
        points = [(side * (z - gross.z), y - gross.y) for y, z in line.path]
        for (z_0, y_0), (z_1, y_1) in map(sorted, pairwise(points)):
            if z_1 <= 0:
                continue
            share = z_1 / (z_1 - z_0) if z_0 < 0 else 1.0
            area = section.t * share * math.hypot(z_1 - z_0, y_1 - y_0)
            y_cut = y_1 + share * (y_0 - y_1)
            first += area * (max(z_0, 0.0) + z_1) / 2
            second += area * (y_cut**2 + y_cut * y_1 + y_1**2) / 3
    return first, second
