"""A cross-section: one piece or a mirrored pair, at one thickness."""

import math
from dataclasses import dataclass, fields
from functools import cached_property
from itertools import pairwise
from typing import ClassVar

from loadtables.core.text import Text
from loadtables.sections.centre_line import CentreLine, Flat, Point
from loadtables.sections.gross import Gross, gross_properties

DENSITY = 7850e-9  # kg/mm3


@dataclass(frozen=True)
class Wall:
    """The steel strip. `t_nom` places the centre line, and the design thickness `t` resists."""

    t_nom: float
    t_core: float
    t: float
    r: float  # inner radius
    rounded: bool = True


@dataclass(frozen=True)
class Section:
    """A cross-section, whose `line` runs from the top flange's free edge to the bottom one's.

    A pair is `line` and its reflection in y = 0. It warps as one section only if `connected`.
    """

    sheeting: ClassVar[bool] = False

    shape: str
    line: CentreLine
    wall: Wall
    paired: bool = False
    connected: bool = False

    def forget(self) -> None:
        """Drop what has been worked out of it, which takes some 50 kB, until it is next needed."""
        for each in self, self.line:
            for name in vars(each).keys() - {field.name for field in fields(each)}:
                vars(each).pop(name, None)

    @property
    def t(self) -> float:
        return self.wall.t

    @cached_property
    def lines(self) -> tuple[CentreLine, ...]:
        return (self.line, self.line.mirrored()) if self.paired else (self.line,)

    @cached_property
    def gross(self) -> Gross:
        return gross_properties(self.line, self.t, paired=self.paired, connected=self.connected)

    def upright(self, normal: Point | None) -> Point | None:
        """The compressed side to work with: `normal`, or its twin if the line has a `flip`.

        Of two twins it is the one that points up, or else towards +y. A pair that bends sideways
        has none, as turning each piece over does not exchange the two.
        """
        flip = self.line.flip
        if not (normal and flip) or (self.paired and normal[0]):
            return normal
        twin = flip[0] * normal[0] + 0.0, -normal[1] + 0.0
        return twin if twin[::-1] > normal[::-1] else normal

    @cached_property
    def webs(self) -> tuple[Flat, ...]:
        """The web flats of every piece."""
        return tuple(flat for line in self.lines for flat in line.flats if flat.role == "web")

    @cached_property
    def faces(self) -> tuple[float, float]:
        """The levels z of the lowest and highest outer faces."""
        levels = [z for _, z in self.line.path]
        return min(levels) - self.wall.t_nom / 2, max(levels) + self.wall.t_nom / 2

    @property
    def sides(self) -> tuple[float, float]:
        """The places y of the leftmost and rightmost steel, with the nominal thickness."""
        half, left, right = self.wall.t_nom / 2, math.inf, -math.inf
        for (y0, z0), (y1, z1) in pairwise(self.line.path):
            if length := math.hypot(y1 - y0, z1 - z0):
                beyond = half * abs(z1 - z0) / length
                low, high = (y0 - beyond, y1 + beyond) if y0 < y1 else (y1 - beyond, y0 + beyond)
                left, right = min(left, low), max(right, high)
        return (min(left, -right), max(right, -left)) if self.paired else (left, right)

    @property
    def strip_width(self) -> float:
        """The width of the strip from which one piece is rolled: its centre line, bends and all."""
        line = self.line
        bends = zip(line.radii, line.turns, strict=True)
        arcs = sum((r + line.t_nom / 2) * abs(turn) for r, turn in bends)
        return sum(flat.straight for flat in line.flats) + arcs

    @property
    def depth(self) -> float:
        bottom, top = self.faces
        return top - bottom

    @property
    def mass(self) -> float:
        """The mass in kg/m, at the nominal thickness."""
        return self.gross.A * self.wall.t_nom / self.t * DENSITY * 1e3


@dataclass(frozen=True)
class Undrawn:
    """A profile without geometry, which only declared values can tabulate. `reason` says why.

    `mass` is in kg/m, or for sheeting in kg/m2. `pitch` is 0 where none is given.
    """

    shape: str
    wall: Wall
    depth: float
    mass: float
    sheeting: bool
    reason: Text
    pitch: float = 0.0
