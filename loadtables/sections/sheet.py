"""Sheeting: one pitch of a profile that repeats across a roof or a wall."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import ClassVar

from loadtables.sections.area import Patch, area_of, whole
from loadtables.sections.centre_line import CentreLine, Flat, Point
from loadtables.sections.section import DENSITY, Section

TOP, WEB, BOTTOM = "top", "web", "bottom"  # how the names of a model's sides begin


@dataclass(frozen=True)
class Holes:
    """A regular perforation, in bands of these widths along the middle of each part."""

    diameter: float = 0.0
    spacing: float = 1.0
    square: bool = False
    top: float = 0.0
    web: float = 0.0
    bottom: float = 0.0

    @property
    def ratio(self) -> float:
        return self.diameter / self.spacing

    @property
    def open_share(self) -> float:
        return math.pi * self.ratio**2 / (4 if self.square else 2 * math.sqrt(3))


@dataclass(frozen=True, eq=False)
class Part:
    """A flange or a web with its stiffeners, of which one pitch has `count`."""

    name: str
    flats: tuple[Flat, ...]
    count: int
    band: float

    @cached_property
    def ends(self) -> tuple[Point, Point]:
        return self.flats[0].corners[0], self.flats[-1].corners[1]

    @cached_property
    def width(self) -> float:
        """The straight distance from corner to corner."""
        return math.dist(*self.ends)

    @cached_property
    def developed(self) -> float:
        """The sum of the notional widths."""
        return sum(flat.width for flat in self.flats)

    @cached_property
    def plates(self) -> tuple[Flat, ...]:
        """The flats beside and between the stiffeners."""
        return tuple(flat for flat in self.flats if flat.role != "stiffener")

    @cached_property
    def stiffeners(self) -> tuple[tuple[Flat, ...], ...]:
        """The flats of each groove or fold."""
        runs = groupby(self.flats, lambda flat: flat.role == "stiffener")
        return tuple(tuple(run) for stiffening, run in runs if stiffening)

    @cached_property
    def equal_plates(self) -> list[list[Flat]]:
        """The plates in groups of one width, the outer ones first."""
        return _by_width(self.plates)

    @cached_property
    def equal_stiffener_flats(self) -> list[list[Flat]]:
        """The flats of all stiffeners in groups of one width, the widest first."""
        flats = (flat for stiffener in self.stiffeners for flat in stiffener)
        return _by_width(sorted(flats, key=lambda flat: -flat.width))

    @cached_property
    def straights(self) -> list[tuple[float, float]]:
        """Where each plate begins and ends between its bends, measured from the part's middle."""
        places = []
        for flat in self.plates:
            # The two bends have one radius, so they take up length as their margins do.
            first_bend = (flat.length - flat.straight) * flat.margins[0] / sum(flat.margins)
            start = self.local(flat.corners[0])[0] + first_bend - self.width / 2
            places.append((start, start + flat.straight))
        return places

    @cached_property
    def perforated(self) -> dict[Flat, tuple[float, float]]:
        """The stations between which a flat lies in the band."""
        stations: dict[Flat, tuple[float, float]] = {}
        low, high = (self.width - self.band) / 2, (self.width + self.band) / 2
        for flat in self.flats if self.band else ():
            first, last = (self.local(end)[0] for end in flat.ends)
            scale = flat.width / max(last - first, 1e-9)
            start, end = max((low - first) * scale, 0.0), min((high - first) * scale, flat.width)
            if end > start:
                stations[flat] = start, end
        return stations

    def local(self, point: Point) -> Point:
        """How far a point is along, and to the left of, the straight from corner to corner."""
        (y0, z0), (y1, z1) = self.ends
        dy, dz, y, z = (y1 - y0) / self.width, (z1 - z0) / self.width, point[0] - y0, point[1] - z0
        return y * dy + z * dz, z * dy - y * dz


def _by_width(flats: Iterable[Flat]) -> list[list[Flat]]:
    groups: dict[float, list[Flat]] = {}
    for flat in flats:
        groups.setdefault(round(flat.width, 9), []).append(flat)
    return list(groups.values())


@dataclass(frozen=True, kw_only=True)
class Sheet(Section):
    """One pitch of a sheet, or one tray. The bottom flange is at z = 0, and rests on the supports.

    `line` is what a drawing shows. `model` runs through the top flange, down one web and through
    the bottom flange, with a further flat at either end so that each of the three has its bends.
    A tray's top flange is one of its two narrow ones, with the lip.
    """

    sheeting: ClassVar[bool] = True

    model: CentreLine
    pitch: float
    h: float
    holes: Holes

    @property
    def tray(self) -> bool:
        return self.shape == "tray"

    @cached_property
    def top(self) -> Part:
        return self._part(TOP, "top flange", 2 if self.tray else 1, self.holes.top)

    @cached_property
    def web(self) -> Part:
        """One of the two webs, from the top down."""
        return self._part(WEB, "web", 2, self.holes.web)

    @cached_property
    def bottom(self) -> Part:
        return self._part(BOTTOM, "bottom flange", 1, self.holes.bottom)

    @property
    def parts(self) -> tuple[Part, Part, Part]:
        return self.top, self.web, self.bottom

    @cached_property
    def slope(self) -> float:
        """The slope of the straight between the ends of a web, in degrees."""
        return math.degrees(math.asin(min(self.h / self.web.width, 1.0)))

    @property
    def per_metre(self) -> float:
        """The number of pitches in a metre."""
        return 1e3 / self.pitch

    @property
    def depth(self) -> float:
        return self.h + self.wall.t_nom

    @cached_property
    def mass(self) -> float:
        """The mass in kg/m2, at the nominal thickness, without side laps."""
        steel = []
        for part in self.parts:
            t = part.count * self.wall.t_nom
            lost = -t * self.holes.open_share
            steel += whole(part.flats, t)
            steel += [Patch(flat, *band, lost) for flat, band in part.perforated.items()]
        return area_of(steel).A * self.per_metre * DENSITY * 1e3

    def _part(self, key: str, name: str, count: int, band: float) -> Part:
        flats = tuple(flat for flat in self.model.flats if flat.name.startswith(key))
        return Part(name, flats, count, band)
