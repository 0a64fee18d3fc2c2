"""Drawings of a section, made from its centre line."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from markupsafe import Markup

from loadtables.reports.content.units import Units
from loadtables.reports.graphics.svg import BLACK, GREY, Canvas, text_width
from loadtables.sections.centre_line import Point
from loadtables.sections.layout import layout
from loadtables.sections.section import Section

Box = tuple[float, float, float, float]  # left, top, right, bottom

_FONT = 6.5
_MARGINS = (32.0, 20.0)
_STAND_OFF = 7.0
_ROLES = ("flange", "lip", "web", "return", "stiffener")  # in their claim to a dimension


class SectionView:
    """A section placed in the middle of a box on a canvas. Its y and z are in mm."""

    def __init__(self, section: Section, box: Box, scale: float | None = None) -> None:
        """Place the section. `scale`, in points to the mm, is by default the greatest that fits."""
        self.section = section
        left, bottom, right, top = self.bounds = bounds(section)
        self.scale = scale or fitting_scale(section, (box[2] - box[0], box[3] - box[1]))
        self._x = (box[0] + box[2] - self.scale * (left + right)) / 2
        self._y = (box[1] + box[3] + self.scale * (bottom + top)) / 2

    def at(self, point: Point) -> Point:
        return self._x + self.scale * point[0], self._y - self.scale * point[1]

    def path(self, points: Sequence[Point]) -> list[Point]:
        return [self.at(point) for point in points]

    def draw(self, canvas: Canvas, colour: str = BLACK, thinnest: float = 1.0) -> None:
        weight = max(self.section.wall.t_nom * self.scale, thinnest)
        canvas.lines([self.path(line.path) for line in self.section.lines], colour, weight)


class Dimension(NamedTuple):
    """A dimension line between two points, standing off along `normal` from `reach`."""

    ends: tuple[Point, Point]
    normal: Point
    label: str
    reach: Point
    shift: float = 0.0  # of the label, to the right


def bounds(section: Section) -> Box:
    """The least y and z of the centre line, then the greatest."""
    ys, zs = zip(*(point for line in section.lines for point in line.path), strict=True)
    return min(ys), min(zs), max(ys), max(zs)


def fitting_scale(section: Section, room: Point) -> float:
    left, bottom, right, top = bounds(section)
    t = section.wall.t_nom
    return min(room[0] / (right - left + t), room[1] / (top - bottom + t))


def drawing_scale(section: Section, size: Point) -> float:
    """The greatest scale at which a drawing of this size has room for its dimensions."""
    return fitting_scale(section, (size[0] - 2 * _MARGINS[0], size[1] - 2 * _MARGINS[1]))


def drawing(
    section: Section, size: Point, units: Units, colour: str = BLACK, scale: float | None = None
) -> Markup:
    """The section with its depth, and the length and slope of each part that has room for them."""
    canvas = Canvas(*size)
    view = SectionView(section, (0, 0, *size), scale or drawing_scale(section, size))
    taken = [box for line in section.lines for box in _along(view.path(line.path))]
    rules: list[list[Point]] = []
    for choices in (*_overall(view, units), *_insets(view, units), *_parts(view, units)):
        for dimension in choices:
            lines, centre, angle, box = lay_out(dimension)
            inside = box[0] >= 0 and box[1] >= 0 and box[2] <= size[0] and box[3] <= size[1]
            if inside and not any(_overlap(box, other) for other in taken):
                taken += [box, *_along(lines[-1])]
                rules += lines
                canvas.text(centre, dimension.label, _FONT, angle=angle)
                break
    canvas.lines(rules, GREY, weight=0.35)
    view.draw(canvas, colour)
    return canvas.svg()


def _half(section: Section) -> float:
    """The distance from the centre line to the dimensioned face. For a sheet it is nothing."""
    return 0.0 if section.shape == "sheet" else section.wall.t_nom / 2


def _overall(view: SectionView, units: Units) -> Iterator[list[Dimension]]:
    """The depth, and the width of a profile that lies flat."""
    section, half = view.section, _half(view.section)
    left, bottom, right, top = view.bounds
    points = section.lines[-1].path
    if top - bottom > 1e-6:
        low = min(y for y, z in points if z < bottom + 1e-6), bottom - half
        high = min(y for y, z in points if z > top - 1e-6), top + half
        x, y = view.at((left - half, bottom))
        lipped = any(f.role == "lip" and min(f.corners)[0] < left + 1 for f in section.line.flats)
        folded = any(not web.plain for web in layout(section.line).webs)
        label = units.dimension(top - bottom + 2 * half)
        ends = view.at(low), view.at(high)
        yield [Dimension(ends, (-1.0, 0.0), label, (x - (13 if folded else 9 * lipped), y))]
    if section.shape == "sheet" and right - left > 1e-6:
        x, y = view.at((left, bottom))
        ends = view.at(min(points)), view.at(max(points))
        yield [
            Dimension(ends, (0.0, 1.0), units.dimension(right - left), (x, y + k)) for k in (14, 0)
        ]


def _insets(view: SectionView, units: Units) -> Iterator[list[Dimension]]:
    """The dimension of how far a sigma's web is set in, between like faces."""
    found, half = layout(view.section.line), _half(view.section)
    if found.form == "channel" and len(found.webs[0].flats) == 5:
        outer, _, middle, *_ = found.webs[0].flats
        y, (inner, z) = outer.corners[1][0], max(middle.corners, key=lambda corner: corner[1])
        if middle.role == "web" and abs(inner - y) > 0.05:
            ends = view.at((y + half, outer.corners[1][1])), view.at((inner + half, z))
            reach = view.at((y, outer.corners[1][1]))
            label = units.dimension(abs(inner - y))
            yield [Dimension(ends, (0.0, -1.0), label, reach, shift) for shift in (0, 2, 4, 7)]


def _parts(view: SectionView, units: Units) -> Iterator[list[Dimension]]:
    """The possible dimensions of each grooved flange whole, then of each flat that is new."""
    section, half = view.section, _half(view.section)
    depth = view.bounds[3] - view.bounds[1] + 2 * half
    seen, found = set(), layout(section.line)
    regular = found.panels if half and found.form != "free" else ()
    grooved = [panel for panel in regular if panel.role == "flange" and not panel.plain]
    for panel in grooved:
        yield list(_beside(view, panel.start, panel.end - 1, units.dimension(panel.outer)))
    for i, flat in sorted(enumerate(section.line.flats), key=lambda f: _ROLES.index(f[1].role)):
        if flat.role == "flange" and any(panel.start <= i < panel.end for panel in grooved):
            continue
        length = flat.outer if half else flat.length
        slope = round(math.degrees(math.asin(min(abs(flat.direction[1]), 1.0))))
        label = units.dimension(length) + (f" ({slope}°)" if 0 < slope < 90 else "")
        key = flat.role, label, flat.role == "flange" and round(flat.corners[0][1], 3)
        if key not in seen and not (slope == 90 and abs(length - depth) < 0.05):
            seen.add(key)
            yield list(_beside(view, i, i, label))


def _beside(view: SectionView, first: int, last: int, label: str) -> Iterator[Dimension]:
    """The places for a dimension: outside the adjoining bends, then on the other side."""
    line, half = view.section.line, _half(view.section)
    turns = [(0.0, *line.turns, 0.0)[node] for node in (first, last + 1)]
    dy, dz = line.flats[first].direction
    before, after = (half * math.tan(abs(turn) / 2) for turn in turns)
    (y0, z0), (y1, z1) = line.flats[first].corners[0], line.flats[last].corners[1]
    outside = -1.0 if sum(turns) > 0 else 1.0
    for side in (outside, -outside):
        ny, nz = -dz * side, dy * side
        start = view.at((y0 - dy * before + ny * half, z0 - dz * before + nz * half))
        end = view.at((y1 + dy * after + ny * half, z1 + dz * after + nz * half))
        yield Dimension((start, end), (ny, -nz), label, start)


def lay_out(dimension: Dimension) -> tuple[list[list[Point]], Point, float, Box]:
    """The lines of a dimension, its own last; and the centre, angle and extent of its label."""
    nx, ny = dimension.normal
    level = dimension.reach[0] * nx + dimension.reach[1] * ny + _STAND_OFF
    lines, feet = [], []
    for x, y in dimension.ends:
        out = level - x * nx - y * ny
        fx, fy = x + nx * out, y + ny * out
        feet.append((fx, fy))
        tx, ty = (nx - ny) * 1.3, (ny + nx) * 1.3
        lines.append([(x + 2 * nx, y + 2 * ny), (fx + 2 * nx, fy + 2 * ny)])
        lines.append([(fx - tx, fy - ty), (fx + tx, fy + ty)])
    (x0, y0), (x1, y1) = feet
    length = text_width(dimension.label, _FONT)
    upright = abs(ny) < 0.01 and math.dist(*feet) > 1.5 * length
    across, down = (_FONT / 2, length / 2) if upright else (length / 2, _FONT / 2)
    clear = 1.5 + abs(nx) * (across + 1) + abs(ny) * down
    x, y = (x0 + x1) / 2 + nx * clear + dimension.shift, (y0 + y1) / 2 + ny * clear
    return [*lines, feet], (x, y), -90.0 * upright, (x - across, y - down, x + across, y + down)


def _along(path: Sequence[Point]) -> Iterator[Box]:
    """Specks along a line, which labels must keep clear of."""
    for (x0, y0), (x1, y1) in pairwise(path):
        count = math.ceil(math.hypot(x1 - x0, y1 - y0) / 3) or 1
        for k in range(count):
            x, y = x0 + (x1 - x0) * k / count, y0 + (y1 - y0) * k / count
            yield x, y, x, y


def _overlap(a: Box, b: Box) -> bool:
    return a[0] - 1 < b[2] and b[0] < a[2] + 1 and a[1] - 1 < b[3] and b[1] < a[3] + 1
