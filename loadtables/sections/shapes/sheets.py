r"""Trapezoidal sheets and liner trays. Dimensions are to the intersections of the centre lines.

            b                       b            b
        +--\_/--+               +---+        +---+
       /         \              |   | c      |   |
     _/ fold      \_          h |            |
    /               \           +--/\----/\--+
    <----- pitch -------->            b2

Grooves point into the profile and lie symmetrically about the middle of their flange. The flats
of a folded web are parallel, and take up whatever depth and width the folds leave.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Annotated, Literal, TypeAlias

from pydantic import Field

from loadtables.sections.centre_line import CentreLine, ImpossibleGeometry, Point, Side
from loadtables.sections.section import Section, Wall
from loadtables.sections.sheet import Holes, Sheet

# Sides in a row, each with the step in y and z from its start to its end.
_Sides: TypeAlias = list[tuple[Side, Point]]
_Count: TypeAlias = Annotated[int, Field(ge=0, le=20, description="The number of grooves.")]
_Pattern: TypeAlias = Literal["triangular", "square"]


def sheet(
    wall: Wall,
    *,
    h_mm: float,
    b_mm: float,
    pitch_mm: float,
    b2_mm: float | None = None,
    grooves: _Count = 0,
    groove_width_mm: float = 0.0,
    groove_depth_mm: float = 0.0,
    groove_base_mm: float = 0.0,
    groove_spacing_mm: float = 0.0,
    grooves2: _Count = 0,
    groove2_width_mm: float = 0.0,
    groove2_depth_mm: float = 0.0,
    groove2_base_mm: float = 0.0,
    groove2_spacing_mm: float = 0.0,
    folds_at_mm: tuple[float, ...] = (),
    fold_height_mm: float = 0.0,
    fold_width_mm: float = 0.0,
    hole_mm: float = 0.0,
    hole_spacing_mm: float = 0.0,
    hole_pattern: _Pattern | None = None,
    perforated_web_mm: float = 0.0,
    perforated_b_mm: float = 0.0,
    perforated_b2_mm: float = 0.0,
) -> Sheet:
    b2, b2_column = (b2_mm, "b2_mm") if b2_mm else (b_mm, "b_mm")
    run = (pitch_mm - b_mm - b2) / 2
    if run < -1e-9:
        message = f"the flanges, {b_mm:g} and {b2:g} mm, are together wider than the pitch"
        raise ImpossibleGeometry("pitch_mm", message)
    upper = _Grooves(
        "", grooves, groove_width_mm, groove_depth_mm, groove_base_mm, groove_spacing_mm
    )
    lower = _Grooves(
        "2", grooves2, groove2_width_mm, groove2_depth_mm, groove2_base_mm, groove2_spacing_mm
    )
    top = upper.flange(Side("top flange", "flange", "b_mm"), b_mm, -h_mm)
    bottom = lower.flange(Side("bottom flange", "flange", b2_column), b2, h_mm)
    web = _web(h_mm, max(run, 0.0), folds_at_mm, fold_height_mm, fold_width_mm)
    rising = _rising(web)
    bands = (perforated_b_mm, b_mm), (perforated_web_mm, math.hypot(h_mm, run))
    return Sheet(
        "sheet",
        _line(wall, 0.0, [*bottom, *rising, *top, *web, *bottom]),
        wall,
        model=_line(wall, h_mm - rising[-1][1][1], [rising[-1], *top, *web, *bottom, rising[0]]),
        pitch=pitch_mm,
        h=h_mm,
        holes=_holes(hole_mm, hole_spacing_mm, hole_pattern, *bands, (perforated_b2_mm, b2)),
    )


def tray(
    wall: Wall,
    *,
    h_mm: float,
    b_mm: float,
    b2_mm: float,
    c_mm: float = 0.0,
    grooves2: _Count = 0,
    groove2_width_mm: float = 0.0,
    groove2_depth_mm: float = 0.0,
    groove2_base_mm: float = 0.0,
    groove2_spacing_mm: float = 0.0,
    hole_mm: float = 0.0,
    hole_spacing_mm: float = 0.0,
    hole_pattern: _Pattern | None = None,
    perforated_b2_mm: float = 0.0,
) -> Sheet:
    """A liner tray. `b_mm` is each narrow flange, and `b2_mm` the wide one and the pitch."""
    if 2 * b_mm >= b2_mm:
        message = "the two narrow flanges are together as wide as the tray, b2_mm"
        raise ImpossibleGeometry("b_mm", message)
    if c_mm >= h_mm:
        raise ImpossibleGeometry("c_mm", "the lip is deeper than the tray")
    grooves = _Grooves(
        "2", grooves2, groove2_width_mm, groove2_depth_mm, groove2_base_mm, groove2_spacing_mm
    )
    lip: _Sides = [(Side("top lip", "lip", "c_mm"), (0.0, c_mm))] if c_mm else []
    top = [*lip, (Side("top flange", "flange", "b_mm"), (-b_mm, 0.0))]
    web = _web(h_mm, run=0.0, folds=(), height=0.0, width=0.0)
    bottom = grooves.flange(Side("bottom flange", "flange", "b2_mm"), b2_mm, h_mm)
    model = [*top, *web, *bottom, *_rising(web)]
    # Both narrow flanges point one way, so that each tray nests in the next.
    nesting = [(side, (-dy, -dz)) for side, (dy, dz) in reversed(top)]
    solid = (0.0, 0.0)
    return Sheet(
        "tray",
        _line(wall, h_mm - c_mm, [*model, *nesting]),
        wall,
        model=_line(wall, h_mm - c_mm, model),
        pitch=b2_mm,
        h=h_mm,
        holes=_holes(
            hole_mm, hole_spacing_mm, hole_pattern, solid, solid, (perforated_b2_mm, b2_mm)
        ),
    )


SHAPES: dict[str, Callable[..., Section]] = {"sheet": sheet, "tray": tray}


@dataclass(frozen=True)
class _Grooves:
    """The grooves of one flange. `mark` is "2" in the columns of the bottom flange, or else ""."""

    mark: str
    count: int
    width: float
    depth: float
    base: float
    spacing: float

    def flange(self, side: Side, b: float, to_other: float) -> _Sides:
        """A flange's sides from left to right. The other flange lies `to_other` above this one."""
        self._check(b, abs(to_other))
        if not self.count:
            return [(side, (b, 0.0))]
        spacing = self.spacing or (b + self.width) / (self.count + 1)
        outer = (b - (self.count - 1) * spacing - self.width) / 2
        slant, rise = (self.width - self.base) / 2, math.copysign(self.depth, to_other)
        slope, base = (
            Side(f"{side.name} groove", "stiffener", self._column(name))
            for name in ("width", "base")
        )
        groove: _Sides = [(slope, (slant, rise)), (base, (self.base, 0.0)), (slope, (slant, -rise))]
        if not self.base:
            del groove[1]
        between = [(side, (spacing - self.width, 0.0)), *groove] * (self.count - 1)
        return [(side, (outer, 0.0)), *groove, *between, (side, (outer, 0.0))]

    def _check(self, b: float, h: float) -> None:
        counted = f"grooves{self.mark}"
        for name in ("width", "depth", "base", "spacing"):
            if getattr(self, name) and not self.count:
                raise ImpossibleGeometry(self._column(name), f"give the number of {counted} too")
            if self.count and not getattr(self, name) and name in ("width", "depth"):
                raise ImpossibleGeometry(self._column(name), f"{counted} need a {name}")
        if self.depth >= h / 2:
            message = "a groove must be shallower than half the profile"
            raise ImpossibleGeometry(self._column("depth"), message)
        if self.base > self.width:
            message = "the base of a groove must not be wider than its mouth"
            raise ImpossibleGeometry(self._column("base"), message)
        if self.spacing and self.count == 1:
            raise ImpossibleGeometry(self._column("spacing"), "one groove is central: leave it out")
        if 0 < self.spacing <= self.width:
            message = f"the grooves overlap, being {self.width:g} mm wide"
            raise ImpossibleGeometry(self._column("spacing"), message)
        if self.count * self.width >= b:
            message = f"{self.count} grooves overlap each other or the webs in a {b:g} mm flange"
            raise ImpossibleGeometry(self._column("width"), message)
        if (self.count - 1) * self.spacing + self.width >= b:
            message = f"the outer grooves overlap the webs of a {b:g} mm flange"
            raise ImpossibleGeometry(self._column("spacing"), message)

    def _column(self, name: str) -> str:
        return f"groove{self.mark}_{name}_mm"


def _web(h: float, run: float, folds: Sequence[float], height: float, width: float) -> _Sides:
    """A web's sides, downwards and to the right. `folds` are the depths at which folds begin."""
    if not folds and (height or width):
        column = "fold_height_mm" if height else "fold_width_mm"
        raise ImpossibleGeometry(column, "say where the folds are, with folds_at_mm")
    if len(folds) > 2:
        raise ImpossibleGeometry("folds_at_mm", "a web has at most two folds")
    tops, bottoms = [0.0, *(depth + height for depth in folds)], [*folds, h]
    if any(bottom <= top for top, bottom in zip(tops, bottoms, strict=True)):
        message = f"folds {height:g} mm high overlap each other or a flange: list them from the top"
        raise ImpossibleGeometry("folds_at_mm", message)
    lean = (run - len(folds) * width) / (h - len(folds) * height)
    if lean < -1e-9:
        message = f"the folds are wider than the {run:g} mm that the flanges leave for a web"
        raise ImpossibleGeometry("fold_width_mm", message)
    if folds and width <= lean * height + 1e-9:
        raise ImpossibleGeometry("fold_width_mm", "a fold must be flatter than its web: widen it")
    flat = Side("web", "web", "folds_at_mm" if folds else "h_mm")
    sides: _Sides = []
    for top, bottom in zip(tops, bottoms, strict=True):
        sides += [(Side("web fold", "stiffener", "fold_width_mm"), (width, -height))]
        sides += [(flat, (lean * (bottom - top), top - bottom))]
    return sides[1:]


def _rising(web: _Sides) -> _Sides:
    """The mirror image of a web, which runs upwards and to the right."""
    return [
        (Side(f"other {side.name}", side.role, side.column), (dy, -dz))
        for side, (dy, dz) in reversed(web)
    ]


def _line(wall: Wall, level: float, run: _Sides) -> CentreLine:
    points = [(0.0, level)]
    for _, (dy, dz) in run:
        points.append((points[-1][0] + dy, points[-1][1] + dz))
    sides = tuple(side for side, _ in run)
    return CentreLine(tuple(points), sides, (wall.r,) * (len(run) - 1), wall.t_nom, wall.rounded)


def _holes(
    diameter: float, spacing: float, pattern: _Pattern | None, *bands: tuple[float, float]
) -> Holes:
    """The perforation. `bands` are (holed, whole) widths of top flange, web and bottom flange."""
    columns = ("perforated_b_mm", "perforated_web_mm", "perforated_b2_mm")
    given = {"hole_mm": diameter, "hole_spacing_mm": spacing, "hole_pattern": pattern}
    if not any(band for band, _ in bands):
        for column in (column for column, value in given.items() if value):
            raise ImpossibleGeometry(column, "say which part is perforated, as in perforated_b2_mm")
        return Holes()
    for column in (column for column, value in given.items() if not value):
        raise ImpossibleGeometry(column, f"a perforation needs {', '.join(given)}")
    if diameter >= spacing:
        raise ImpossibleGeometry("hole_mm", f"holes at {spacing:g} mm centres overlap")
    for column, (band, width) in zip(columns, bands, strict=True):
        if band > width + 1e-9:
            raise ImpossibleGeometry(column, f"the part is only {width:.4g} mm wide")
    return Holes(diameter, spacing, pattern == "square", *(band for band, _ in bands))
