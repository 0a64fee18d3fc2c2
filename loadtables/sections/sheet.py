"""Sheeting: one pitch of a profile that repeats across a roof or a wall."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from typing import ClassVar, TypeAlias

from loadtables.sections.area import Area, Patch, area_of, whole
from loadtables.sections.centre_line import CentreLine, Flat, ImpossibleGeometry, Point
from loadtables.sections.section import DENSITY, Section

TOP, WEB, BOTTOM = "top", "web", "bottom"  # how the names of a model's sides begin
Strip: TypeAlias = tuple[Flat, float, float]  # a flat between two stations

_PITCH_ROUNDING = 0.005  # of a pitch that is printed as 333 or 2.67
_STRETCH = 0.02  # by which forming may widen a strip
_WIDEST_STRIP = 1.5  # times the developed width of the cover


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
    """A flange or a web with its stiffeners, of which one pitch has `count`.

    `outstand` is the width of the wider of a tray's narrow flanges, and 0 for any other part.
    """

    name: str
    flats: tuple[Flat, ...]
    count: int
    band: float
    outstand: float = 0.0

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
    def stiffener_strips(self) -> list[list[Strip]]:
        """The flats of each stiffener, from end to end."""
        return [[(flat, 0.0, flat.width) for flat in flats] for flats in self.stiffeners]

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
    def regular(self) -> bool:
        """Whether its stiffeners are alike and point one way, at even centres."""
        outlines = {
            tuple((round(flat.length, 6), round(flat.direction[1], 6)) for flat in stiffener)
            for stiffener in self.stiffeners
        }
        return len(outlines) <= 1 and len({round(p.length, 6) for p in self.plates[1:-1]}) <= 1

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
class Sheeting(Section, ABC):
    """A profile of the depth `h` that repeats at every `pitch`. `line` is what a drawing shows.

    `cover` is the width that one sheet covers, and `strip` that of the coil it is rolled from.
    """

    sheeting: ClassVar[bool] = True

    pitch: float
    h: float
    cover: float | None = None
    strip: float | None = None

    def __post_init__(self) -> None:
        if self.strip and not self.cover:
            raise ImpossibleGeometry("strip_mm", "give the cover width too, as cover_mm")
        if not self.cover:
            return
        pitches = self.cover / self.pitch
        if abs(pitches - round(pitches)) > _PITCH_ROUNDING * pitches:
            whole_numbers = max(math.floor(pitches), 1), math.ceil(pitches)
            near = " or ".join(dict.fromkeys(f"{n * self.pitch:g}" for n in whole_numbers))
            message = (
                f"a cover width is a whole number of {self.pitch:g} mm pitches, such as {near}"
            )
            raise ImpossibleGeometry("cover_mm", f"{message} mm")
        needed = pitches * self.developed
        if self.strip and not (1 - _STRETCH) * needed <= self.strip <= _WIDEST_STRIP * needed:
            fault = "too narrow" if self.strip < needed else "far too wide"
            message = f"the strip is {fault} for a cover that develops to {needed:.0f} mm"
            raise ImpossibleGeometry("strip_mm", f"{message}: check it, and the dimensions")

    @property
    @abstractmethod
    def steel(self) -> Area:
        """One pitch, without holes and for a thickness of 1."""

    @property
    @abstractmethod
    def side_lap(self) -> float:
        """The width of steel that lies on the next sheet, where the strip does not tell it."""

    @property
    def holed(self) -> float:
        """The width of steel that holes take from one pitch."""
        return 0.0

    @property
    def developed(self) -> float:
        """The width of steel in one pitch."""
        return self.steel.A

    @property
    def per_metre(self) -> float:
        """The number of pitches in a metre."""
        return 1e3 / self.pitch

    @property
    def whole_strip(self) -> float | None:
        """The width of steel in one sheet, with its side lap. None without a cover width."""
        if self.strip or not self.cover:
            return self.strip
        return self.cover / self.pitch * self.developed + self.side_lap

    @cached_property
    def mass(self) -> float:
        """The mass in kg/m2, at the nominal thickness. With a cover width it has the side lap."""
        steel = self.developed / self.pitch
        if self.cover and self.whole_strip:
            steel = self.whole_strip / self.cover
        return (steel - self.holed / self.pitch) * self.wall.t_nom * DENSITY * 1e6


@dataclass(frozen=True, kw_only=True)
class Corrugated(Sheeting):
    """A sheet of round waves. `line` runs through two of them, from trough to trough."""

    @cached_property
    def steel(self) -> Area:
        return area_of(whole(self.line.flats, 0.5))

    @property
    def side_lap(self) -> float:
        return self.developed / 2


@dataclass(frozen=True, kw_only=True)
class Sheet(Sheeting):
    """One pitch of a sheet, or one tray. The bottom flange is at z = 0, and rests on the supports.

    `model` runs through the top flange, down one web and through the bottom flange, with a further
    flat at either end so that each of the three has its bends. A tray's top flange is one of its
    two narrow ones, with the lip. If those differ, the model is the whole tray, and `top` has both.
    """

    model: CentreLine
    holes: Holes

    @property
    def tray(self) -> bool:
        return self.shape == "tray"

    @cached_property
    def top(self) -> Part:
        part = self._part(TOP, "top flange", 1, self.holes.top)
        if not self.tray:
            return part
        widths = [flat.length for flat in part.flats if flat.role == "flange"]
        return replace(part, count=2 // len(widths), outstand=max(widths))

    @cached_property
    def narrow_flanges(self) -> list[tuple[Flat | None, Flat]]:
        """The lip, if any, and the flat of each narrow flange that a tray's `top` holds."""
        flats = self.model.flats
        ends = [flats[:2], flats[:-3:-1]] if self.top.count == 1 else [flats[:2]]
        return [(edge, inner) if edge.role == "lip" else (None, edge) for edge, inner in ends]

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

    @cached_property
    def proud(self) -> dict[str, float]:
        """How far the grooves that point outwards stand proud of the `TOP` and `BOTTOM` flange."""
        top, bottom = (
            [z for groove in part.stiffeners for flat in groove for _, z in flat.path]
            for part in (self.top, self.bottom)
        )
        heights = max(top, default=0.0) - self.h, -min(bottom, default=0.0)
        return {key: z if z > 1e-9 else 0.0 for key, z in zip((TOP, BOTTOM), heights, strict=True)}

    @cached_property
    def depth(self) -> float:
        return self.h + self.wall.t_nom + sum(self.proud.values())

    @cached_property
    def steel(self) -> Area:
        return area_of(patch for part in self.parts for patch in whole(part.flats, part.count))

    @property
    def side_lap(self) -> float:
        """The narrower flange. A tray's own flanges are its lap."""
        return 0.0 if self.tray else min(self.top.developed, self.bottom.developed)

    @property
    def holed(self) -> float:
        bands = [
            Patch(flat, *band, part.count)
            for part in self.parts
            for flat, band in part.perforated.items()
        ]
        return self.holes.open_share * area_of(bands).A if bands else 0.0

    def _part(self, key: str, name: str, count: int, band: float) -> Part:
        flats = tuple(flat for flat in self.model.flats if flat.name.startswith(key))
        return Part(name, flats, count, band)
