"""The centre line of an open, unbranched thin-walled piece: flats joined by circular bends."""

import math
from bisect import bisect
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Literal, TypeAlias

Point: TypeAlias = tuple[float, float]
Integrals: TypeAlias = tuple[float, float, float, float, float, float]
Role: TypeAlias = Literal["lip", "return", "flange", "web", "stiffener"]

# Chords of 7.5 degrees give the length of an arc within 0.1 %.
_CHORD = math.radians(7.5)
_NOTHING: Integrals = (0.0,) * 6


class ImpossibleGeometry(ValueError):
    """The error for dimensions that no roll-former could make. `column` is the one to change."""

    def __init__(self, column: str, message: str) -> None:
        super().__init__(column, message)
        self.column = column
        self.message = message

    def __str__(self) -> str:
        return self.message


def outer_margin(turn: float, t: float) -> float:
    """The distance at a bend from where the centre lines intersect to where the outer faces do."""
    return t / 2 * math.tan(abs(turn) / 2)


@dataclass(frozen=True)
class Side:
    """The label of a straight part: its name, its role, and the column that sizes it."""

    name: str
    role: Role
    column: str

    @property
    def called(self) -> str:
        """Its name as a sentence has it: "the web", but "segment 3"."""
        return self.name if self.name.startswith("segment") else f"the {self.name}"


@dataclass(frozen=True, eq=False)
class Flat:
    """A straight part with half of each adjoining bend.

    A position on it is a station: the distance along the straight from the middle of the first
    bend. Stations run from 0 to `width`, which is the notional flat width of EN 1993-1-3 5.1.
    """

    name: str
    role: Role
    corners: tuple[Point, Point]  # where the centre lines intersect, or a free edge
    ends: tuple[Point, Point]  # the ends of the notional width, on the line of the straight
    direction: Point  # unit vector
    path: tuple[Point, ...]  # the true centre line
    stations: tuple[float, ...]  # one for each point of the path
    width: float
    margins: tuple[float, float]  # from each corner to the intersection of the outer faces
    straight: float  # the length between the real bends, also where corners are modelled sharp

    @property
    def length(self) -> float:
        """Its length between the intersections of the centre lines."""
        return math.dist(*self.corners)

    @property
    def outer(self) -> float:
        """Its length between the intersections of the outer faces, as drawings give it."""
        return self.length + (self.margins[0] + self.margins[1])

    def between(self, start: float, end: float) -> tuple[Point, ...]:
        """The part of the path between two stations."""
        if start <= 0.0 and end >= self.width:
            return self.path
        inside = (p for p, s in zip(self.path, self.stations, strict=True) if start < s < end)
        return (self.at(start), *inside, self.at(end))

    def at(self, station: float) -> Point:
        """The point of the path at a station."""
        stations = self.stations
        i = bisect(stations, station, 1, len(stations) - 1) - 1
        (y0, z0), (y1, z1) = self.path[i], self.path[i + 1]
        share = (station - stations[i]) / (stations[i + 1] - stations[i])
        return y0 + share * (y1 - y0), z0 + share * (z1 - z0)

    @cached_property
    def integrals(self) -> Mapping[float, Integrals]:
        """The integrals of 1, y, z, z^2, y^2 and yz along the path, up to any station."""
        return _RunningIntegrals(self.path, self.stations)


class _RunningIntegrals(dict[float, Integrals]):
    """The integrals up to each station that has been asked for. Strips mostly share their ends."""

    def __init__(self, path: tuple[Point, ...], stations: tuple[float, ...]) -> None:
        self._path, self._stations, sums = path, stations, _NOTHING
        self._sums = [sums, *[sums := _extend(sums, start, end) for start, end in pairwise(path)]]
        self[0.0], self[stations[-1]] = _NOTHING, sums

    def __missing__(self, station: float) -> Integrals:
        stations = self._stations
        if not 0.0 < station < stations[-1]:
            return self._sums[-1] if station > 0.0 else _NOTHING
        i = bisect(stations, station) - 1
        (y0, z0), (y1, z1) = self._path[i], self._path[i + 1]
        share = (station - stations[i]) / (stations[i + 1] - stations[i])
        end = y0 + share * (y1 - y0), z0 + share * (z1 - z0)
        sums = self[station] = _extend(self._sums[i], (y0, z0), end)
        return sums


def _extend(sums: Integrals, start: Point, end: Point) -> Integrals:
    """The integrals along a path, with one more chord added."""
    (y0, z0), (y1, z1), (length, S_y, S_z, zz, yy, yz) = start, end, sums
    dy, dz = y1 - y0, z1 - z0
    y, z, s = y0 + dy * 0.5, z0 + dz * 0.5, math.hypot(dy, dz)
    s_y, s_z, twelfth = s * y, s * z, s / 12.0
    return (
        length + s,
        S_y + s_y,
        S_z + s_z,
        zz + s_z * z + twelfth * dz * dz,
        yy + s_y * y + twelfth * dy * dy,
        yz + s_y * z + twelfth * dy * dz,
    )


@dataclass(frozen=True)
class CentreLine:
    """The centre line of one piece. `points` are its free edges and corners, in order."""

    points: tuple[Point, ...]
    sides: tuple[Side, ...]
    radii: tuple[float, ...]  # inner radius of each bend
    t_nom: float
    rounded: bool

    def __post_init__(self) -> None:
        set_backs = self._set_backs
        for i, side in enumerate(self.sides):
            length = math.dist(self.points[i], self.points[i + 1])
            short = set_backs[i] + set_backs[i + 1] - length
            if short > 1e-9 or length <= 1e-9:
                raise ImpossibleGeometry(
                    side.column,
                    f"{side.called} is {short:.3g} mm too short for its bends: "
                    "lengthen it, or reduce the inner radius",
                )

    @cached_property
    def turns(self) -> tuple[float, ...]:
        """The angle of each bend in radians, positive to the left."""
        headings = [
            math.atan2(z1 - z0, y1 - y0)
            for (y0, z0), (y1, z1) in zip(self.points, self.points[1:], strict=False)
        ]
        return tuple(
            math.remainder(after - before, math.tau) for before, after in pairwise(headings)
        )

    @cached_property
    def flats(self) -> tuple[Flat, ...]:
        return tuple(self._flat(i) for i in range(len(self.sides)))

    @cached_property
    def path(self) -> tuple[Point, ...]:
        """The whole true centre line."""
        return (self.points[0], *(p for flat in self.flats for p in flat.path[1:]))

    @cached_property
    def flip(self) -> Point | None:
        """The factors on y and z that turn the line upside down onto itself, if any do."""
        points, mirror = self.points, self.points[::-1]
        if self.radii != self.radii[::-1] or any(
            a.role != b.role for a, b in zip(self.sides, self.sides[::-1], strict=True)
        ):
            return None
        (y0, z0), (y1, z1) = points[0], points[-1]
        for sign in 1.0, -1.0:
            if all(
                abs(y - y0 - sign * (v - y1)) + abs(z - z0 + (w - z1)) < 1e-9
                for (y, z), (v, w) in zip(points, mirror, strict=True)
            ):
                return sign, -1.0
        return None

    def mirrored(self) -> "CentreLine":
        """The reflection in the plane y = 0."""
        return replace(self, points=tuple((-y, z) for y, z in self.points))

    @cached_property
    def _set_backs(self) -> list[float]:
        """The distance from each of `points` to where the real bend begins."""
        bends = zip(self.radii, self.turns, strict=True)
        return [0.0, *((r + self.t_nom / 2) * math.tan(abs(a) / 2) for r, a in bends), 0.0]

    def _flat(self, i: int) -> Flat:
        start, end = self.points[i], self.points[i + 1]
        length = math.dist(start, end)
        dy, dz = (end[0] - start[0]) / length, (end[1] - start[1]) / length
        turns = (0.0, *self.turns, 0.0)[i : i + 2]
        radii = (0.0, *self.radii, 0.0)[i : i + 2]
        first, last = (
            _half_bend(r + self.t_nom / 2 if self.rounded else 0.0, a)
            for r, a in zip(radii, turns, strict=True)
        )
        local = [*first[::-1], *[(length - along, left) for along, left in last]]
        if length - first[0][0] - last[0][0] < 1e-9:
            del local[len(first)]  # no straight is left, so its two ends are one point
        first_end, last_end = (
            (start[0] + a * dy, start[1] + a * dz) for a in (local[0][0], local[-1][0])
        )
        y, z, origin = *start, local[0][0]
        return Flat(
            name=self.sides[i].name,
            role=self.sides[i].role,
            corners=(start, end),
            ends=(first_end, last_end),
            direction=(dy, dz),
            path=tuple([(y + a * dy - n * dz, z + a * dz + n * dy) for a, n in local]),
            stations=tuple([along - origin for along, _ in local]),
            width=local[-1][0] - origin,
            margins=(outer_margin(turns[0], self.t_nom), outer_margin(turns[1], self.t_nom)),
            straight=max(length - sum(self._set_backs[i : i + 2]), 0.0),
        )


@lru_cache(maxsize=256)
def _half_bend(r_m: float, turn: float) -> tuple[Point, ...]:
    """The points from the straight to mid-bend, as (distance from the corner, offset left)."""
    half = abs(turn) / 2
    if not r_m or half < 1e-6:
        return ((0.0, 0.0),)
    chords = math.ceil(half / _CHORD - 1e-9)
    angles = (half * k / chords for k in range(chords + 1))
    return tuple(
        (r_m * (math.tan(half) - math.sin(a)), math.copysign(r_m * (1 - math.cos(a)), turn))
        for a in angles
    )
