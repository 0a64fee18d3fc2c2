"""Where the straights of a centre line begin, its lips, and its outer fibres."""

import math
from typing import NamedTuple

from loadtables.sections.axes import extreme_fibres
from loadtables.sections.centre_line import CentreLine, Point
from loadtables.sections.layout import layout
from loadtables.sections.section import Section


class Lip(NamedTuple):
    """A lip of flat depth `d` and overall depth `D`, bent through `theta` radians."""

    d: float
    D: float
    theta: float


def set_back(line: CentreLine, node: int) -> float:
    """The distance from a point of the centre line to where its bend begins."""
    if node in (0, len(line.sides)):
        return 0.0
    return (line.radii[node - 1] + line.t_nom / 2) * math.tan(abs(line.turns[node - 1]) / 2)


def lips(line: CentreLine) -> dict[int, tuple[int, Lip]]:
    """Each lip and its index, by the index of the flat that it stiffens."""
    found = {}
    for tail in layout(line).tails:
        if tail.flange and (i := tail.lip) is not None:
            flange = i + 1 if i < tail.flange.start else i - 1
            flat = line.flats[i]
            found[flange] = i, Lip(flat.straight, flat.outer, abs(line.turns[min(i, flange)]))
    return found


def reach(section: Section, normal: Point) -> tuple[float, float]:
    """The distances from the gross centroid to the outer faces: along `normal`, and against it."""
    compressed, stretched = extreme_fibres(section, section.gross, normal)
    return compressed + section.t / 2, stretched + section.t / 2
