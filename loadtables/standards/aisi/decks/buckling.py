"""The elastic buckling moments of an endless deck, by finite strips, Appendix 2.

One pitch is analysed with its two edges tied, so that the next rib buckles either with it or
against it. The least moment at any half-wavelength is taken as the local one. A mode is
distortional as far as it moves the bends, and a slight groove or fold is no bend.
"""

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.mechanics.mesh import mesh
from loadtables.mechanics.tied_strips import Tie, TiedStrips
from loadtables.sections.centre_line import Flat
from loadtables.standards.aisi.decks.rib import Rib, size_share
from loadtables.standards.member import SIDES, Sense
from loadtables.standards.steel import NU

_GRID = math.sqrt(2)
# A mode is local while its bends move less than the first share of its greatest movement, and
# wholly distortional from the second.
_STILL, _MOVING = 0.3, 0.7
_RIVAL = 1.15  # a dip in the curve that is further above the lowest is not looked at closely


class Critical(NamedTuple):
    """An elastic buckling moment of one pitch, and its half-wavelength."""

    moment: float
    length: float


def critical_moments(rib: Rib, sense: Sense, E: float) -> tuple[Critical, Critical]:
    """The local moment, and the distortional one."""
    nodes, bends = _pitch(rib)
    stresses = SIDES[sense] * (nodes[:, 1] - rib.gross.z) / rib.gross.Iy
    ties = (Tie(len(nodes) - 1, leader=0, sign=sign) for sign in (1.0, -1.0))
    models = [TiedStrips(nodes, rib.t, stresses, E, NU, [tie]) for tie in ties]

    @cache
    def moments(length: float) -> tuple[float, float]:
        """The least moment, and the least over the share for which its mode is distortional."""
        least = distortional = math.inf
        for moment, movements in (model.mode(length) for model in models):
            moved = (bends * movements).max() / movements.max()
            share = min((moved - _STILL) / (_MOVING - _STILL), 1.0)
            least = min(least, moment)
            distortional = min(distortional, moment / share if share > 0 else math.inf)
        return least, distortional

    lengths = _half_wavelengths(rib)
    local = _least(lambda length: moments(length)[0], lengths)
    return local, _least(lambda length: moments(length)[1], lengths)


def _pitch(rib: Rib) -> tuple[Floats, Floats]:
    """The nodes from one upper corner to the next rib's, and the share for which each is a bend."""
    sheet, strips = rib.sheet, mesh(rib.sheet.model)
    bends = np.zeros(len(strips.nodes))

    def node(flat: Flat, end: int) -> int:
        return int(strips.folds[sheet.model.flats.index(flat) + end])

    for part in sheet.parts:
        bends[[node(part.flats[0], end=0), node(part.flats[-1], end=1)]] = 1.0
        for flats in part.stiffeners:
            offsets = [part.local(corner)[1] for flat in flats for corner in flat.corners]
            share = size_share(max(offsets) - min(offsets), rib.t)
            bends[[node(flat, end) for flat in flats for end in (0, 1)]] = share
    first, top, bottom = (node(part.flats[0], end=0) for part in sheet.parts)
    last = node(sheet.bottom.flats[-1], end=1)
    order = [*range(first, last + 1), *range(bottom - 1, top - 1, -1)]
    nodes, other_web = strips.nodes[order], slice(last + 1 - first, None)
    nodes[other_web, 0] = strips.nodes[[bottom, last], 0].sum() - nodes[other_web, 0]
    return nodes, bends[order]


def _half_wavelengths(rib: Rib) -> list[float]:
    """From below the half-wave of any flat that can buckle first, to beyond the sway of a rib."""
    parts = rib.sheet.parts
    shortest = 0.3 * min(max(flat.width for flat in part.flats) for part in parts)
    longest = 40 * max(part.width for part in parts)
    first, last = (math.log(length, _GRID) for length in (shortest, longest))
    return [_GRID**n for n in range(math.floor(first), math.ceil(last) + 1)]


def _least(curve: Callable[[float], float], lengths: list[float]) -> Critical:
    """The lowest point of a curve. Around each low dip, the step is halved five times."""
    points = [Critical(curve(length), length) for length in lengths]
    lowest, found = min(points), []
    for i, point in enumerate(points):
        if point.moment < _RIVAL * lowest.moment and point == min(points[max(i - 1, 0) : i + 2]):
            best = point
            for halvings in range(1, 6):
                step = _GRID ** (0.5**halvings)
                beside = (best.length / step, best.length * step)
                best = min(best, *(Critical(curve(length), length) for length in beside))
            found.append(best)
    return min(found, default=lowest)
