"""A C, U, Z or hat as a line with round bends, summed piece by piece. Units are mm.

It shares no code with the package. Flats are numbered from the free edge of the top flange.
"""

import itertools
import math
from typing import NamedTuple

import numpy as np

UP = np.array([0.0, 1.0])
_FACETS = 24


class Flat(NamedTuple):
    """The straight between two bends. `turn` is that of the bend after it, in radians."""

    name: str
    start: np.ndarray
    along: np.ndarray
    w: float
    outer: float
    turn: float

    def at(self, distance):
        return self.start + distance * self.along


class Sums(NamedTuple):
    """`tensor` holds the second moments about the centroid."""

    A: float
    centroid: np.ndarray
    tensor: np.ndarray

    def second_moment(self, normal=UP):
        return normal @ self.tensor @ normal


def _outline(row):
    """The first heading, then each flat's name, outer length and following bend, in degrees."""
    h, b, c, lip = row["h_mm"], row["b_mm"], row.get("c_mm"), row.get("lip_deg", 90)
    b2, c2 = row.get("b2_mm", b), row.get("c2_mm", c)
    if row["shape"] == "hat":
        sides = ("brim", b2, -90), ("web", h, 90), ("crown", b, 90), ("web", h, -90)
        return 180, [*sides, ("brim", b2, 0)]
    way = -1 if row["shape"] == "Z" else 1
    middle = [("flange", b, 90), ("web", h, 90 * way)]
    if not c:
        return 180, [*middle, ("flange", b2, 0)]
    return 180 - lip, [("lip", c, lip), *middle, ("flange", b2, lip * way), ("lip", c2, 0)]


class Line:
    """One piece of the profile in a `[[profile]]` block."""

    def __init__(self, row):
        self.t, self.r = row["t_mm"], row["r_mm"]
        degrees, sides = _outline(row)
        heading, before = math.radians(degrees), 0.0
        self.flats, points = [], [np.zeros(2)]
        for name, outer, bend in sides:
            turn = math.radians(bend)
            w = outer - (self.r + self.t) * (math.tan(abs(before) / 2) + math.tan(abs(turn) / 2))
            self.flats.append(Flat(name, points[-1], _unit(heading), w, outer, turn))
            points.append(self.flats[-1].at(w))
            chord = 2 * (self.r + self.t / 2) * math.sin(abs(turn) / _FACETS / 2)
            for facet in range(_FACETS if turn else 0):
                points.append(points[-1] + chord * _unit(heading + turn * (facet + 0.5) / _FACETS))
            heading, before = heading + turn, turn
        self.points = np.array(points)
        self.gross = self.without()

    def _pieces(self, lost):
        """The ends and the area of each piece. That of a lost one is negative."""
        ends = np.array([*zip(self.points[:-1], self.points[1:], strict=True), *lost])
        areas = self.t * np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
        areas[len(self.points) - 1 :] *= -1
        return ends, areas

    def without(self, lost=()):
        """The sums of what is left. Each of `lost` is a pair of points."""
        ends, areas = self._pieces(lost)
        middles, runs = ends.mean(axis=1), ends[:, 1] - ends[:, 0]
        centroid = areas @ middles / areas.sum()
        arms = middles - centroid
        return Sums(areas.sum(), centroid, (arms.T * areas) @ arms + (runs.T * areas) @ runs / 12)

    def bend_after(self, i):
        """The pieces of the bend that follows flat `i`."""
        points = self.points[i * (_FACETS + 1) + 1 :][: _FACETS + 1]
        return list(itertools.pairwise(points))

    def corners(self, i):
        """Where the centre line of flat `i` meets those of its neighbours."""
        flat, turns = self.flats[i], (self.flats[i - 1].turn, self.flats[i].turn)
        before, after = ((self.r + self.t / 2) * math.tan(abs(turn) / 2) for turn in turns)
        return flat.at(-before), flat.at(flat.w + after)

    def faces(self, sums, normal=UP):
        """From the centroid of `sums` to the compressed face, and to the stretched one."""
        levels = (self.points - sums.centroid) @ normal
        return levels.max() + self.t / 2, self.t / 2 - levels.min()

    def moduli(self, sums, normal=UP):
        return tuple(sums.second_moment(normal) / face for face in self.faces(sums, normal))

    def principal(self):
        """The sides that a sagging moment compresses about the major and the minor axis."""
        minor, major = np.linalg.eigh(self.gross.tensor).eigenvectors.T
        return major * np.sign(major[1]), minor * np.sign(minor[1])

    def in_free_bending(self, strength):
        """The moment about y whose principal components use up `strength(normal)` between them."""
        return 1 / sum(normal[1] / strength(normal) for normal in self.principal())

    def warping(self, lost=()):
        """The shear centre from the centroid, and the warping constant.

        The sectorial coordinate runs on across a lost stretch. The shear centre is the pole
        that leaves it orthogonal to y and z, which least squares find.
        """
        ends, areas = self._pieces(lost)
        swept = np.append(0, np.cumsum(_cross(self.points[:-1], self.points[1:])))
        omega = list(itertools.pairwise(swept))
        for pair in lost:
            chords = np.diff(self.points, axis=0)
            off = np.abs(_cross(chords, pair[0] - self.points[:-1])) / np.hypot(*chords.T)
            k = off.argmin()
            omega.append([swept[k] + _cross(self.points[k], point) for point in pair])
        fields = np.dstack([np.ones(ends.shape[:2]), ends, omega])
        gram = np.einsum("p,pia,ij,pjb->ab", areas, fields, [[2, 1], [1, 2]], fields) / 6
        fit = np.linalg.solve(gram[:3, :3], gram[:3, 3])
        centre = np.array([fit[2], -fit[1]]) - self.without(lost).centroid
        return centre, gram[3, 3] - fit @ gram[:3, 3]


def _unit(angle):
    return np.array([math.cos(angle), math.sin(angle)])


def _cross(first, second):
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]
