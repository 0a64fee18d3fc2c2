r"""The shapes C, U, Z and sigma. Dimensions are outer ones, as drawings give them.

       b            b            b            b
    +-----+      +-----       +-----+      +-----+
    |     | c    |            |     | c    |   --+ c    web_outer
  h |            |            |             \   d
    |            |            |              |          web_inner
    |            |            |             /
    |     | c2   |      c2 |  |            |   --+ c2
    +-----+      +-----    +--+            +-----+
       b2           b2      b2                b2

A lip is measured along its own outer face, and `lip_deg` is the angle through which it is bent.
A return, `d`, is square to its lip. A groove is measured on the face from which it is pressed in,
to the intersections of its straights.
"""

import inspect
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any, TypeAlias

from loadtables.sections.centre_line import (
    CentreLine,
    ImpossibleGeometry,
    Point,
    Side,
    outer_margin,
)
from loadtables.sections.clearance import require_clear, require_depth, require_open_lip
from loadtables.sections.folds import Folds, grooves, middle_web, steps
from loadtables.sections.section import Section, Wall
from loadtables.sections.shapes.described import Depth, means

Shape = Callable[..., Section]
_TopFlange: TypeAlias = Annotated[float, means("The outer width of the top flange.")]
_BottomFlange: TypeAlias = Annotated[
    float | None, means("The outer width of the bottom flange, if it is not b_mm.")
]
_Connected: TypeAlias = Annotated[
    bool, means("The pair is joined so fully that it warps as one section.")
]


def _lipped(
    wall: Wall,
    shape: str,
    web: Folds | None = None,
    /,
    *,
    h_mm: Depth,
    b_mm: _TopFlange,
    c_mm: Annotated[
        float, means("The top lip, along its outer face. Write 0 for a shape without lips.")
    ],
    b2_mm: _BottomFlange = None,
    c2_mm: Annotated[float | None, means("The bottom lip, if it is not c_mm.")] = None,
    lip_deg: Annotated[
        float, means("The angle through which the top lip is bent. 90 is square to the flange.")
    ] = 90.0,
    lip2_deg: Annotated[
        float | None, means("The angle of the bottom lip, if it is not lip_deg.")
    ] = None,
    d_mm: Annotated[float, means("A return on the top lip, square to it.")] = 0.0,
    d2_mm: Annotated[
        float | None, means("The bottom lip's return, if it is not d_mm. 0 gives none.", ge=0)
    ] = None,
    flange_groove_width_mm: Annotated[
        float, means("The mouth of a V groove that is pressed into the middle of each flange.")
    ] = 0.0,
    flange_groove_depth_mm: Annotated[float, means("The depth of a flange's groove.")] = 0.0,
    web_groove_width_mm: Annotated[
        float, means("The mouth of a V groove in the web, pressed towards the top flange's tip.")
    ] = 0.0,
    web_groove_depth_mm: Annotated[float, means("The depth of a web's groove.")] = 0.0,
    web_groove_at_mm: Annotated[
        float,
        means("Gives two grooves, each centred this far from a flange. Otherwise one is central."),
    ] = 0.0,
) -> Section:
    groove = flange_groove_width_mm, flange_groove_depth_mm
    top = _FlangeOutline("top", b_mm, c_mm, lip_deg, d_mm, groove)
    bottom = top.opposite(b2_mm, c2_mm, lip2_deg, d2_mm)
    middles = (web_groove_at_mm, h_mm - web_groove_at_mm) if web_groove_at_mm else (h_mm / 2,)
    grooved = grooves("web", "web", middles, web_groove_width_mm, web_groove_depth_mm, wall.t_nom)
    if web_groove_at_mm and not grooved.points:
        raise ImpossibleGeometry("web_groove_at_mm", "give the groove's width and depth as well")
    line = _line(wall, h_mm, top, bottom, web or grooved, bottom_side=-1 if shape == "Z" else 1)
    gap = line.points[0][1] - line.points[-1][1]
    if shape != "Z" and gap <= 0:
        raise ImpossibleGeometry("c_mm", f"the lips overlap by {-gap:.3g} mm: shorten them")
    if len(line.sides) > 5:
        require_clear(line)
    return Section(shape, line, wall)


def _with_lipped_columns(without: str = "-") -> Callable[[Shape], Shape]:
    """A decorator that gives a shape the columns of `_lipped`, but those that begin `without`."""

    def declare(shape: Shape) -> Shape:
        wall, *further, _ = inspect.signature(shape).parameters.values()
        shared = [
            column
            for column in inspect.signature(_lipped).parameters.values()
            if column.kind is column.KEYWORD_ONLY and not column.name.startswith(without)
        ]
        columns = {column.name: column for column in (wall, *shared, *further)}
        vars(shape)["__signature__"] = inspect.Signature(list(columns.values()))
        shape.__annotations__ |= {name: column.annotation for name, column in columns.items()}
        return shape

    return declare


@_with_lipped_columns()
def lipped_channel(wall: Wall, **columns: Any) -> Section:
    return _lipped(wall, "C", **columns)


@_with_lipped_columns()
def zed(wall: Wall, **columns: Any) -> Section:
    return _lipped(wall, "Z", **columns)


@_with_lipped_columns()
def lipped_pair(wall: Wall, *, connected: _Connected = False, **columns: Any) -> Section:
    return replace(_lipped(wall, "2C", **columns), paired=True, connected=connected)


@_with_lipped_columns(without="web_groove")
def sigma(
    wall: Wall,
    *,
    h_mm: Depth,
    web_outer_mm: Annotated[
        float, means("Each outer part of the web, from the flange's outer face to the first fold.")
    ],
    web_inner_mm: Annotated[
        float | None,
        means(
            "The length of the middle part of the web, which is set in, without the two slopes. "
            "It is measured to the outer corners of its own bends. Give this or web_fold_deg."
        ),
    ] = None,
    web_fold_deg: Annotated[
        float | None,
        means(
            "The angle between each slope and the line of the web, in place of web_inner_mm. "
            "90 gives a square step.",
            gt=0,
            le=90,
        ),
    ] = None,
    web_inset_mm: Annotated[float, means("How far the middle is set in. 0 gives a plain C.", ge=0)],
    **columns: Any,
) -> Section:
    if web_inner_mm is None:
        if web_fold_deg is None:
            raise ImpossibleGeometry("web_inner_mm", "give it, or web_fold_deg")
        web_inner_mm = middle_web(h_mm, web_outer_mm, web_inset_mm, web_fold_deg, wall.t_nom)
    web = steps(h_mm, web_outer_mm, web_inner_mm, web_inset_mm, wall.t_nom)
    return _lipped(wall, "sigma", web, h_mm=h_mm, **columns)


def plain_channel(
    wall: Wall, *, h_mm: Depth, b_mm: _TopFlange, b2_mm: _BottomFlange = None
) -> Section:
    top = _FlangeOutline("top", b_mm)
    web = Folds((), (Side("web", "web", "h_mm"),))
    return Section("U", _line(wall, h_mm, top, top.opposite(b2_mm), web, bottom_side=1), wall)


def plain_zed(wall: Wall, *, h_mm: Depth, b_mm: _TopFlange, b2_mm: _BottomFlange = None) -> Section:
    top = _FlangeOutline("top", b_mm)
    web = Folds((), (Side("web", "web", "h_mm"),))
    line = _line(wall, h_mm, top, top.opposite(b2_mm), web, bottom_side=-1)
    return Section("plain-Z", line, wall)


def plain_pair(
    wall: Wall,
    *,
    h_mm: Depth,
    b_mm: _TopFlange,
    b2_mm: _BottomFlange = None,
    connected: _Connected = False,
) -> Section:
    piece = plain_channel(wall, h_mm=h_mm, b_mm=b_mm, b2_mm=b2_mm)
    return replace(piece, shape="2U", paired=True, connected=connected)


SHAPES = {
    "C": lipped_channel,
    "U": plain_channel,
    "Z": zed,
    "plain-Z": plain_zed,
    "2C": lipped_pair,
    "2U": plain_pair,
    "sigma": sigma,
}


@dataclass(frozen=True)
class _FlangeOutline:
    """The outer dimensions of a flange, its lip and its return, and the columns that gave them."""

    name: str
    b: float
    c: float = 0.0
    lip_deg: float = 0.0
    d: float = 0.0
    groove: tuple[float, float] = (0.0, 0.0)
    columns: Sequence[str] = ("b_mm", "c_mm", "lip_deg", "d_mm")

    def opposite(
        self,
        b: float | None,
        c: float | None = None,
        lip_deg: float | None = None,
        d: float | None = None,
    ) -> "_FlangeOutline":
        """The bottom flange, which is as the top one where a dimension is not given."""
        given = zip((b, c, lip_deg, d), self.columns, strict=True)
        columns = [name if size is None else name.replace("_", "2_") for size, name in given]
        sizes = b or self.b, c or self.c, lip_deg or self.lip_deg, self.d if d is None else d
        return _FlangeOutline("bottom", *sizes, self.groove, columns)


def _line(
    wall: Wall,
    h: float,
    top: _FlangeOutline,
    bottom: _FlangeOutline,
    web: Folds,
    *,
    bottom_side: int,
) -> CentreLine:
    """The centre line. The outer face of the web is y = 0, and of the bottom flange z = 0."""
    t = wall.t_nom
    require_depth(h, t)
    web.require_between(t / 2, h - t / 2)
    upper, upper_sides = _outline(top, t, h)
    lower, lower_sides = _outline(bottom, t, h)
    points = (
        *((t / 2 + out, h - t / 2 - inward) for out, inward in reversed(upper)),
        *((t / 2 + inward, h - along) for along, inward in web.points),
        *((t / 2 + bottom_side * out, t / 2 + inward) for out, inward in lower),
    )
    sides = (*reversed(upper_sides), *web.sides, *lower_sides)
    return CentreLine(points, sides, (wall.r,) * (len(sides) - 1), t, wall.rounded)


def _outline(flange: _FlangeOutline, t: float, h: float) -> tuple[list[Point], list[Side]]:
    """A flange's corners and sides from the web outwards, as (from the web, towards mid-depth)."""
    b_column, c_column, lip_column, d_column = flange.columns
    require_open_lip(flange.lip_deg, lip_column)
    angle = math.radians(flange.lip_deg)
    corner = outer_margin(angle, t)
    b, c = flange.b - t / 2 - corner, flange.c - corner - (t / 2 if flange.d else 0.0)
    if b <= 0:
        raise ImpossibleGeometry(b_column, f"the {flange.name} flange is lost in the thickness")
    middle = (flange.b / 2 - t / 2,)
    folds = grooves(f"{flange.name} flange", "flange", middle, *flange.groove, t, b_column)
    folds.require_between(0.0, b)
    points, sides = [(0.0, 0.0), *folds.points, (b, 0.0)], list(folds.sides)
    if not flange.c:
        return points, sides
    tip = b + c * math.cos(angle), c * math.sin(angle)
    if c <= 0:
        raise ImpossibleGeometry(c_column, f"the {flange.name} lip is lost in the thickness")
    if tip[0] <= t:
        raise ImpossibleGeometry(c_column, f"the {flange.name} lip runs into the web: shorten it")
    if tip[1] >= h - t:
        raise ImpossibleGeometry(c_column, f"the {flange.name} lip is deeper than the section")
    points.append(tip)
    sides.append(Side(f"{flange.name} lip", "lip", c_column))
    if flange.d:
        if (d := flange.d - t / 2) <= 0:
            raise ImpossibleGeometry(d_column, f"the {flange.name} return is lost in the thickness")
        points.append((tip[0] - d * math.sin(angle), tip[1] + d * math.cos(angle)))
        sides.append(Side(f"{flange.name} return", "return", d_column))
    return points, sides
