"""Drawings of a section, made from its centre line."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, pairwise
from typing import NamedTuple

from markupsafe import Markup

from loadtables.reports.content.units import Units
from loadtables.reports.graphics.svg import BLACK, GREY, Canvas, text_width
from loadtables.sections.centre_line import Point
from loadtables.sections.layout import layout
from loadtables.sections.section import Section

Box = tuple[float, float, float, float]  # left, top, right, bottom

FONT = 6.5
_MARGINS = (32.0, 20.0)
_STAND_OFF = 7.0
# In the order of their claim to room for a dimension.
_ROLES = ("depth", "width", "inset", "flange", "lip", "web", "return", "stiffener")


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


class Measure(NamedTuple):
    """A length that a drawing can dimension, with its slope to the y axis in degrees.

    `places` gives the places for its dimension in a view, the best first.
    """

    role: str
    length: float
    slope: float
    is_whole_depth: bool = False
    places: Callable[[SectionView, str], Iterable[Dimension]] = lambda *_: ()


def bounds(section: Section) -> Box:
    """The least y and z of the centre line, then the greatest."""
    ys, zs = zip(*chain.from_iterable(line.path for line in section.lines), strict=True)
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
    labels: dict[object, tuple[Measure, str]] = {}
    for i, measure in enumerate(measures(section)):
        slope = round(measure.slope)
        label = units.dimension(measure.length) + (f" ({slope}°)" if 0 < slope < 90 else "")
        if not measure.is_whole_depth:
            # Of like parts one is enough, but each flange has its own.
            labels.setdefault(
                (measure.role, label, measure.role == "flange" and i), (measure, label)
            )
    dimensioned(canvas, view, labels.values())
    view.draw(canvas, colour)
    return canvas.svg()


def dimensioned(
    canvas: Canvas,
    view: SectionView,
    labels: Iterable[tuple[Measure, str]],
    clear_of: Sequence[Point] = (),
    font: float = FONT,
    *,
    insist: bool = False,
) -> None:
    """Draw each dimension at its first place that is free. With `insist`, none is left out."""
    taken = [box for line in view.section.lines for box in _along(view.path(line.path))]
    taken += [(x - 3, y - 3, x + 3, y + 3) for x, y in clear_of]
    rules: list[list[Point]] = []
    drawn: set[str] = set()

    def is_free(box: Box) -> bool:
        inside = min(box) >= 0 and box[2] <= canvas.width and box[3] <= canvas.height
        return inside and not any(_overlap(box, other) for other in taken)

    for measure, label in sorted(labels, key=lambda each: _ROLES.index(each[0].role)):
        places = [lay_out(dimension, font) for dimension in measure.places(view, label)]
        if insist:  # a letter may stand above or beside the middle of its line, clear of an axis
            places += [
                (lines, (x + dx, y + dy), angle, (left + dx, top + dy, right + dx, bottom + dy))
                for dx, dy in ((0, -font), (1.4 * font, 0))
                for lines, (x, y), angle, (left, top, right, bottom) in places
            ]
        free = [place for place in places if is_free(place[-1])]
        if usable := free or (places if insist and label not in drawn else []):
            lines, centre, angle, box = usable[0]
            taken += [box, *_along(lines[-1])]
            rules += lines
            drawn.add(label)
            canvas.text(centre, label, font, angle=0.0 if insist else angle)
    canvas.lines(rules, GREY, weight=0.35)


def _half(section: Section) -> float:
    """The distance from the centre line to the dimensioned face. For a sheet it is nothing."""
    return 0.0 if section.shape == "sheet" else section.wall.t_nom / 2


def measures(section: Section, grooved: Collection[str] = ()) -> list[Measure]:
    """The lengths of a section. Parts with a role in `grooved` count as one, grooves and all."""
    half, (left, bottom, right, top) = _half(section), bounds(section)
    line, parts = section.line, layout(section.line)
    depth = top - bottom + 2 * half
    every = [Measure("depth", depth, 0.0, places=_overall_depth)] if top - bottom > 1e-6 else []
    if section.shape == "sheet" and right - left > 1e-6:
        every.append(Measure("width", right - left, 0.0, places=_overall_width))
    if parts.form == "channel" and len(parts.webs[0].flats) == 5 and "web" not in grooved:
        outer, _, middle, *_ = parts.webs[0].flats
        inset = abs(middle.corners[0][0] - outer.corners[1][0])
        if middle.role == "web" and inset > 0.05:
            every.append(Measure("inset", inset, 0.0, places=_inset))
    regular = parts.panels if half and parts.form != "free" else ()
    whole = {p.start: p for p in regular if not p.plain and p.role in ("flange", *grooved)}
    first = 0
    while first < len(line.flats):
        flat, panel = line.flats[first], whole.get(first)
        last = panel.end - 1 if panel else first
        length = panel.outer if panel else flat.outer if half else flat.length
        slope = math.degrees(math.asin(min(abs(flat.direction[1]), 1.0)))
        upright = round(slope) == 90 and abs(length - depth) < 0.05
        every.append(Measure(flat.role, length, slope, upright, partial(_beside, first, last)))
        first = last + 1
    return every


def _overall_depth(view: SectionView, label: str) -> Iterator[Dimension]:
    section, half = view.section, _half(view.section)
    left, bottom, _, top = view.bounds
    points = section.lines[-1].path
    low = min(y for y, z in points if z < bottom + 1e-6), bottom - half
    high = min(y for y, z in points if z > top - 1e-6), top + half
    x, y = view.at((left - half, bottom))
    lipped = any(f.role == "lip" and min(f.corners)[0] < left + 1 for f in section.line.flats)
    folded = any(not web.plain for web in layout(section.line).webs)
    reach = x - (16 if folded else 12 * (lipped or section.paired))
    for further in range(0, 72, 12):
        yield Dimension((view.at(low), view.at(high)), (-1.0, 0.0), label, (reach - further, y))


def _overall_width(view: SectionView, label: str) -> Iterator[Dimension]:
    points = view.section.lines[-1].path
    x, y = view.at(view.bounds[:2])
    ends = view.at(min(points)), view.at(max(points))
    return (Dimension(ends, (0.0, 1.0), label, (x, y + down)) for down in (14, 0))


def _inset(view: SectionView, label: str) -> Iterator[Dimension]:
    """How far a sigma's web is set in, between like faces."""
    half = _half(view.section)
    outer, _, middle, *_ = layout(view.section.line).webs[0].flats
    (y, level), (inner, z) = outer.corners[1], max(middle.corners, key=lambda corner: corner[1])
    ends, reach = (view.at((y + half, level)), view.at((inner + half, z))), view.at((y, level))
    return (Dimension(ends, (0.0, -1.0), label, reach, shift) for shift in (0, 2, 4, 7))


def _beside(first: int, last: int, view: SectionView, label: str) -> Iterator[Dimension]:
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


def lay_out(
    dimension: Dimension, font: float = FONT
) -> tuple[list[list[Point]], Point, float, Box]:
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
    length = text_width(dimension.label, font)
    upright = abs(ny) < 0.01 and math.dist(*feet) > 1.5 * length
    across, down = (font / 2, length / 2) if upright else (length / 2, font / 2)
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
