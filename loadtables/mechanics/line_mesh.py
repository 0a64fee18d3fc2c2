"""The elements along a line of beams that twists, in the unit terms of `Beam`.

Nodes lie only at supports, at rows of restraints and at the ends of laps. An element has the four
cubic shapes, and as many higher polynomials as its length and the mesh's `level` ask for. These
vanish at its ends with their slopes, so the twist and its slope are continuous at every level.
"""

from collections.abc import Iterator, Sequence
from functools import cache, cached_property, lru_cache
from itertools import count, pairwise
from math import ceil
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.polynomial import Legendre, Polynomial, legendre

from loadtables.core.arrays import Floats, Ints
from loadtables.mechanics.beam import Beam

# A number of equally spaced restraints in each span; or, for each bay, their shares of its length.
Rows: TypeAlias = int | Sequence[Sequence[float]]

LEVELS = range(6)
_TERMS = (6, 9, 14, 21, 30, 42)  # at each level: the higher polynomials in a length of one span
_STATIONS = (24, 48, 64, 96, 128, 160)  # likewise, the places at which stresses are found
_CLOSEST = 1e-3  # of a span: the end of a lap that is nearer to a node shares that node
_HELD = _ALONE = -1


class _Element(NamedTuple):
    bay: int
    partner: int  # the bay whose section also lies here, in a lap; or `_ALONE`
    start: float  # from the left end of the bay
    length: float
    freedoms: tuple[int, int, int, int]  # the twist and its slope at each end; or `_HELD`


class LinePoints(NamedTuple):
    """Points along a line. `shapes` gives the twist, its slope and its curvature from the unknowns.

    `partner` is the bay whose section also lies at a point, in a lap; elsewhere it is negative.
    """

    bay: Ints
    partner: Ints
    x: Floats  # from the left end of the bay
    weight: Floats  # the length that each stands for in an integral
    shapes: Floats  # (3, points, unknowns)

    def summed(self, by_bay: Floats) -> Floats:
        """A property of the sections, added up over those that lie at each point."""
        return np.asarray(by_bay[self.bay] + np.where(self.partner < 0, 0.0, by_bay[self.partner]))

    def moments(self, beam: Beam, geometry: int) -> Floats:
        """The moments under a unit downward load: (patterns, points)."""
        M, V = beam.moments[geometry][:, self.bay], beam.shears[geometry][:, self.bay, 0]
        return np.asarray(M + self.x * (V - beam.loaded[:, self.bay] * self.x / 2))

    def integral(self, order: int, factor: Floats) -> Floats:
        """The matrix of ∫ factor (a derivative of the twist)², for each row of factors."""
        shapes = self.shapes[order]
        return np.asarray((shapes.T * (factor * self.weight)[..., None, :]) @ shapes)


class LineMesh:
    """The unknowns of one line at one level, and the points at which they are used."""

    def __init__(self, elements: tuple[_Element, ...], level: int) -> None:
        self._elements, self._level = elements, level
        self._terms = [level + ceil(_TERMS[level] * each.length - 1e-9) for each in elements]

    @cached_property
    def quadrature(self) -> LinePoints:
        """Gauss points, enough for every integral to be exact."""
        return self._points([terms + 4 for terms in self._terms], evenly=False)

    @cached_property
    def stations(self) -> LinePoints:
        """Close, even points that take in both ends of each element."""
        lengths = (element.length * _STATIONS[self._level] for element in self._elements)
        return self._points([max(ceil(length - 1e-9), 2) + 1 for length in lengths], evenly=True)

    def _points(self, numbers: list[int], *, evenly: bool) -> LinePoints:
        nodal = 1 + max(max(element.freedoms) for element in self._elements)
        # The last column takes the freedoms that are held, and is dropped.
        shapes = np.zeros((3, sum(numbers), nodal + sum(self._terms) + 1))
        x, weight, row, column = [], [], 0, nodal
        for element, terms, number in zip(self._elements, self._terms, numbers, strict=True):
            shares, weights, unit = _unit_shapes(terms, number, evenly=evenly)
            h = element.length
            scale = np.array([1, h, 1, h, *[h * h] * terms]) / h ** np.arange(3)[:, None, None]
            columns = [*element.freedoms, *range(column, column + terms)]
            shapes[:, row : row + number, columns] = unit * scale
            x.append(element.start + h * shares)
            weight.append(h * weights)
            row, column = row + number, column + terms
        bay, partner = np.repeat([each[:2] for each in self._elements], numbers, axis=0).T
        kept = np.ascontiguousarray(shapes[..., :-1])
        return LinePoints(bay, partner, np.concatenate(x), np.concatenate(weight), kept)


@cache
def _unit_shapes(terms: int, number: int, *, evenly: bool) -> tuple[Floats, Floats, Floats]:
    """Points on a unit length, their weights, and the shapes there: (3, points, 4 + terms)."""
    if evenly:
        shares, weights = np.linspace(0.0, 1.0, number), np.zeros(number)
    else:
        nodes, twice = legendre.leggauss(number)
        shares, weights = (nodes + 1) / 2, twice / 2
    series = _series(terms)
    values = [legendre.legval(2 * shares - 1, legendre.legder(series, n, scl=2)) for n in range(3)]
    return shares, weights, np.array(values, dtype=np.float64).mT


@cache
def _series(terms: int) -> Floats:
    """The shapes as columns of Legendre coefficients. A higher one's curvature is a single term."""
    series = np.zeros((terms + 4, terms + 4))
    for i, cubic in enumerate([(1, 0, -3, 2), (0, 1, -2, 1), (0, 0, 3, -2), (0, 0, -1, 1)]):
        series[:4, i] = Polynomial(cubic).convert(kind=Legendre, domain=[0, 1]).coef
    series[:, 4:] = legendre.legint(np.eye(terms + 2)[:, 2:], 2, lbnd=-1, scl=0.5)
    return series


def row_places(beam: Beam, rows: Rows) -> list[list[float]]:
    """The restraints of each bay, as shares of its length. A number leaves overhangs without."""
    if isinstance(rows, int):
        return [
            [k / parts for k in range(1, parts)] for parts in beam.segment_counts(rows).tolist()
        ]
    return [sorted(places) for places in rows]


def line_mesh(beam: Beam, geometry: int, rows: Rows, level: int, *, lapped: bool) -> LineMesh:
    """The mesh of one geometry of a beam. Beams that differ only in their rigidity share it."""
    return _shared_mesh(tuple(_elements(beam, geometry, rows, lapped=lapped)), level)


_shared_mesh = lru_cache(maxsize=256)(LineMesh)


def _elements(beam: Beam, geometry: int, rows: Rows, *, lapped: bool) -> Iterator[_Element]:
    numbers = count()
    twist, slope = _HELD if beam.supported[0] else next(numbers), _HELD
    lengths = beam.lengths[geometry].tolist()
    for bay, (length, places) in enumerate(zip(lengths, row_places(beam, rows), strict=True)):
        if bay == 0 or (beam.springs is not None and beam.springs[geometry, bay] > 0):
            slope = next(numbers)
        first, last = (float(edge[geometry, bay]) for edge in beam.clear) if lapped else (0, length)
        held = {share * length for share in places}
        cuts = {0.0, *held, length}
        for edge in first, last:
            cuts |= {edge} if min(abs(edge - cut) for cut in cuts) > _CLOSEST else set()
        held |= {length} if beam.supported[bay + 1] else set()
        for start, end in pairwise(sorted(cuts)):
            middle = (start + end) / 2
            partner = bay - 1 if middle < first else bay + 1 if middle > last else _ALONE
            after = _HELD if end in held else next(numbers), next(numbers)
            yield _Element(bay, partner, start, end - start, (twist, slope, *after))
            twist, slope = after
