"""The grooves in one flange of a sheet or a tray."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from loadtables.sections.centre_line import ImpossibleGeometry, Point, Side

# Sides in a row, each with the step in y and z from its start to its end.
Sides: TypeAlias = list[tuple[Side, Point]]
# One size for all grooves, or one for each from the left.
Sizes: TypeAlias = float | tuple[float, ...]


class _Groove(NamedTuple):
    """`width` is the mouth. With a negative `depth` the groove points out of the profile."""

    width: float
    depth: float
    base: float


class Grooves(NamedTuple):
    """Grooves as their columns give them. `mark` is "2" in those of the bottom flange."""

    mark: str
    number: int
    width: Sizes
    depth: Sizes
    base: Sizes
    spacing: Sizes

    def flange(self, side: Side, b: float, to_other: float) -> Sides:
        """A flange's sides from left to right. The other flange lies `to_other` above this one."""
        grooves = list(self._each(abs(to_other)))
        if not grooves:
            return [(side, (b, 0.0))]
        slope, base = (
            Side(f"{side.name} groove", "stiffener", self._column(name))
            for name in ("width", "base")
        )
        first, *flats = self._flats(grooves, b)
        sides: Sides = [(side, (first, 0.0))]
        for groove, flat in zip(grooves, flats, strict=True):
            slant, rise = (
                (groove.width - groove.base) / 2,
                math.copysign(1, to_other) * groove.depth,
            )
            sides += [(slope, (slant, rise))]
            sides += [(base, (groove.base, 0.0))] if groove.base else []
            sides += [(slope, (slant, -rise)), (side, (flat, 0.0))]
        return sides

    def _each(self, h: float) -> Iterator[_Groove]:
        counted = f"grooves{self.mark}"
        for name in ("width", "depth", "base", "spacing"):
            if self._given(name) and not self.number:
                raise ImpossibleGeometry(self._column(name), f"give the number of {counted} too")
        for groove in map(_Groove, *(self._sizes(name, self.number) for name in _Groove._fields)):
            if not (groove.width and groove.depth):
                name = "depth" if groove.width else "width"
                raise ImpossibleGeometry(self._column(name), f"{counted} need a {name}")
            if abs(groove.depth) >= h / 2:
                message = "a groove must be shallower than half the profile"
                raise ImpossibleGeometry(self._column("depth"), message)
            if groove.base > groove.width:
                message = "the base of a groove must not be wider than its mouth"
                raise ImpossibleGeometry(self._column("base"), message)
            yield groove

    def _flats(self, grooves: list[_Groove], b: float) -> list[float]:
        """The lengths of the flats beside and between the grooves. By default they are equal."""
        left = b - sum(groove.width for groove in grooves)
        if left <= 0:
            message = f"{self.number} grooves overlap each other or the webs in a {b:g} mm flange"
            raise ImpossibleGeometry(self._column("width"), message)
        if not self._given("spacing"):
            return [left / (self.number + 1)] * (self.number + 1)
        if self.number == 1:
            raise ImpossibleGeometry(self._column("spacing"), "one groove is central: leave it out")
        inner = []
        centres = self._sizes("spacing", self.number - 1)
        for spacing, (first, second) in zip(centres, pairwise(grooves), strict=True):
            if spacing <= (width := (first.width + second.width) / 2):
                message = f"the grooves overlap, being {width:g} mm wide"
                raise ImpossibleGeometry(self._column("spacing"), message)
            inner.append(spacing - width)
        if (outer := (left - sum(inner)) / 2) <= 0:
            message = f"the outer grooves overlap the webs of a {b:g} mm flange"
            raise ImpossibleGeometry(self._column("spacing"), message)
        return [outer, *inner, outer]

    def _given(self, name: str) -> tuple[float, ...]:
        """The sizes in one column; none if they are all zero."""
        sizes = getattr(self, name)
        listed = sizes if isinstance(sizes, tuple) else (sizes,)
        return listed if any(listed) else ()

    def _sizes(self, name: str, count: int) -> tuple[float, ...]:
        sizes = self._given(name) or (0.0,)
        if name != "depth" and min(sizes) < 0:
            raise ImpossibleGeometry(self._column(name), "only a groove's depth may be negative")
        if len(sizes) not in (1, count):
            what = "pair of neighbours" if name == "spacing" else "groove"
            message = f"give one {name} for all {self.number} grooves, or one for each {what}"
            raise ImpossibleGeometry(self._column(name), message)
        return sizes if len(sizes) > 1 else sizes * count

    def _column(self, name: str) -> str:
        return f"groove{self.mark}_{name}_mm"
