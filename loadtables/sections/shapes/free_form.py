"""Hats, and any open profile as a run of lengths and bends. Dimensions are outer ones.

             b
          +-----+
        h |     |
    c |   |     |   | c
      +---+     +---+
        b2       b2

A brim, `b2`, is measured from the inner face of its web, as the flange of a Z is.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import Annotated

from pydantic import Field

from loadtables.sections.centre_line import (
    CentreLine,
    ImpossibleGeometry,
    Point,
    Side,
    outer_margin,
)
from loadtables.sections.clearance import (
    SHARPEST_DEG,
    require_clear,
    require_depth,
    require_open_lip,
)
from loadtables.sections.folds import grooves
from loadtables.sections.layout import layout
from loadtables.sections.roles import recognise
from loadtables.sections.section import Section, Wall
from loadtables.sections.shapes.described import Depth, means


def hat(
    wall: Wall,
    *,
    h_mm: Depth,
    b_mm: Annotated[float, means("The outer width of the crown, which is on top.")],
    b2_mm: Annotated[
        float | None, means("Each brim, from the inner face of its web, if it is not b_mm.")
    ] = None,
    c_mm: Annotated[float, means("A lip, turned up at the edge of each brim.")] = 0.0,
    lip_deg: Annotated[float, means("The angle through which the lips are bent.")] = 90.0,
    web_deg: Annotated[float, means("The slope of the webs. 90 is upright.", ge=45, le=90)] = 90.0,
    flange_groove_width_mm: Annotated[float, means("The mouth of a V groove in the crown.")] = 0.0,
    flange_groove_depth_mm: Annotated[float, means("The depth of the crown's groove.")] = 0.0,
) -> Section:
    """A hat, with its crown on top and symmetric about y = 0. Only the crown takes a groove."""
    t = wall.t_nom
    require_depth(h_mm, t)
    require_open_lip(lip_deg, "lip_deg")
    web = (h_mm - t) / math.sin(math.radians(web_deg)) + 2 * outer_margin(math.radians(web_deg), t)
    brim = Side("brim", "flange", "b_mm" if b2_mm is None else "b2_mm")
    leg = [(Side("web", "web", "h_mm"), web), (brim, b2_mm or b_mm)]
    turns = [-web_deg, web_deg]
    if c_mm:
        leg, turns = [*leg, (Side("lip", "lip", "c_mm"), c_mm)], [*turns, lip_deg]
    sides, lengths = zip((Side("crown", "flange", "b_mm"), b_mm), *leg, strict=True)
    traced = _trace(sides, (b_mm / 2, *lengths[1:]), turns, start=0.0, t=t)
    right = [(y, z + h_mm - t / 2) for y, z in traced[1:]]
    if right[-1][1] >= h_mm:
        raise ImpossibleGeometry("c_mm", "the lips are deeper than the section")
    groove = flange_groove_width_mm, flange_groove_depth_mm
    crown = grooves("crown", "flange", (0.0,), *groove, t, "b_mm")
    crown.require_between(-right[0][0], right[0][0])
    points = (
        *reversed(right),
        *((-along, h_mm - t / 2 - inward) for along, inward in crown.points),
        *((-y, z) for y, z in right),
    )
    named = (
        *(replace(side, name=f"right {side.name}") for side in reversed(sides[1:])),
        *crown.sides,
        *(replace(side, name=f"left {side.name}") for side in sides[1:]),
    )
    line = CentreLine(points, named, (wall.r,) * (len(named) - 1), t, wall.rounded)
    require_clear(line)
    return Section("hat", line, wall)


def polyline(
    wall: Wall,
    *,
    lengths_mm: Annotated[
        tuple[Annotated[float, Field(gt=0)], ...],
        means("Each segment in turn, to the intersections of the outer faces."),
    ],
    angles_deg: Annotated[
        tuple[float, ...],
        means(
            "The bend after each segment but the last. Anticlockwise is positive. Each is under "
            "170 degrees, so a hem is two bends of 90."
        ),
    ],
    start_deg: Annotated[
        float,
        means(
            "The heading of the first segment: 0 is right, 90 is up. It decides how the profile "
            "stands, since loads are vertical. Left and right make no difference.",
            ge=-360,
            le=360,
        ),
    ],
    radii_mm: Annotated[
        tuple[Annotated[float, Field(ge=0)], ...] | None,
        means(
            "The inner radius of each bend, where they are not all r_mm. A limit on the radius "
            "applies to the greatest."
        ),
    ] = None,
) -> Section:
    radii = radii_mm or (wall.r,) * len(angles_deg)
    _check_lists(lengths_mm, angles_deg, radii)
    # A bend of no angle only divides one straight.
    bends = [i for i, angle in enumerate(angles_deg) if angle]
    starts = [0, *(i + 1 for i in bends)]
    lengths = [sum(lengths_mm[a:b]) for a, b in zip(starts, [*starts[1:], None], strict=True)]
    sides = tuple(Side(f"segment {i + 1}", "stiffener", "lengths_mm") for i in starts)
    points = _trace(sides, lengths, [angles_deg[i] for i in bends], start_deg, wall.t_nom)
    kept = tuple(radii[i] for i in bends)
    line = CentreLine(tuple(points), sides, kept, wall.t_nom, wall.rounded)
    require_clear(line)
    return Section("polyline", _placed(recognise(line)), replace(wall, r=max(kept)))


SHAPES: dict[str, Callable[..., Section]] = {"hat": hat, "polyline": polyline}


def _check_lists(lengths: Sequence[float], angles: Sequence[float], radii: Sequence[float]) -> None:
    for column, given in ("angles_deg", angles), ("radii_mm", radii):
        if len(given) != len(lengths) - 1:
            message = f"{len(lengths)} segments have {len(lengths) - 1} bends, not {len(given)}"
            raise ImpossibleGeometry(column, message)
    for n, angle in enumerate(angles, 1):
        if abs(angle) >= SHARPEST_DEG:
            raise ImpossibleGeometry(
                "angles_deg",
                f"the bend after segment {n} must be less than 170 degrees: "
                "give a hem as two bends of 90",
            )
    if max(map(abs, angles), default=0.0) < 1:
        raise ImpossibleGeometry("angles_deg", "a flat strip is no profile: bend it")


def _trace(
    sides: Sequence[Side], lengths: Sequence[float], turns: Sequence[float], start: float, t: float
) -> list[Point]:
    """The corners of the centre line, from the origin."""
    margins = [0.0, *(outer_margin(math.radians(angle), t) for angle in turns), 0.0]
    points = [(0.0, 0.0)]
    for i, heading in enumerate(accumulate(turns, initial=start)):
        length = lengths[i] - margins[i] - margins[i + 1]
        if length <= 0:
            raise ImpossibleGeometry(sides[i].column, f"{sides[i].called} is lost in the thickness")
        # Rounding makes a right angle exact.
        dy, dz = (round(f(math.radians(heading)), 15) for f in (math.cos, math.sin))
        points.append((points[-1][0] + length * dy, points[-1][1] + length * dz))
    return points


def _placed(line: CentreLine) -> CentreLine:
    """The line on the axes of the other shapes: it starts at the top flange's tip, towards +y."""
    webs = layout(line).webs
    if len(webs) == 1 and webs[0].corners[0][1] < webs[0].corners[1][1]:
        line = replace(
            line, points=line.points[::-1], sides=line.sides[::-1], radii=line.radii[::-1]
        )
    ys, t = [y for y, _ in line.points], line.t_nom
    origin = (min(ys) + max(ys)) / 2
    if len(webs) == 1:
        junction = layout(line).webs[0].start
        if ys[junction - 1] < ys[junction]:
            line = line.mirrored()
        origin = line.points[junction][0] - t / 2
    elif ys[0] < ys[-1]:
        line, origin = line.mirrored(), -origin
    bottom = min(z for _, z in line.path) - t / 2
    return replace(line, points=tuple((y - origin, z - bottom) for y, z in line.points))
