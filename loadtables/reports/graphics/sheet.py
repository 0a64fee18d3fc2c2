"""Drawings of a sheet or a tray on its support, in either position."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from markupsafe import Markup

from loadtables.reports.content.units import Units
from loadtables.reports.graphics.section import Dimension, SectionView, bounds, lay_out
from loadtables.reports.graphics.svg import FAINT, GREY, Canvas
from loadtables.sections.centre_line import Point
from loadtables.sections.sheet import BOTTOM, TOP, WEB, Part, Sheet, Sheeting

_FONT, _SUPPORT = 6.5, 4.0
_LEFT, _RIGHT, _ABOVE, _BELOW = 34.0, 10.0, 20.0, 37.0
_UP, _DOWN = (0.0, -1.0), (0.0, 1.0)


def sheet_scale(sheet: Sheeting, size: Point) -> float:
    """The greatest scale at which a drawing of this size has room for its dimensions."""
    left, low, right, high = bounds(sheet)
    room = size[0] - _LEFT - _RIGHT, size[1] - _ABOVE - _BELOW
    return min(room[0] / (right - left), room[1] / (high - low))


def sheet_drawing(
    sheet: Sheeting, width: float, scale: float, units: Units, colour: str, *, turned: bool
) -> Markup:
    """One rib with the flanges beside it, or two waves. The grey bar is the support."""
    if turned:
        points = tuple((y, sheet.h - z) for y, z in sheet.line.points)
        sheet = replace(sheet, line=replace(sheet.line, points=points))
    _, low, _, high = bounds(sheet)
    canvas = Canvas(width, (high - low) * scale + _ABOVE + _BELOW)
    view = SectionView(sheet, (_LEFT, _ABOVE, width - _RIGHT, canvas.height - _BELOW), scale)
    (left, level), (right, _) = view.at((view.bounds[0], low)), view.at((view.bounds[2], low))
    top, bottom = level + 0.8, level + 0.8 + _SUPPORT
    bar = [(left - 4, top), (right + 4, top), (right + 4, bottom), (left - 4, bottom)]
    canvas.lines([bar], GREY, weight=0.3, fill=FAINT)
    parts, rules = _parts(sheet) if isinstance(sheet, Sheet) else [], []
    for ends, normal, mm, reach in _dimensions(view, sheet, parts, bottom):
        label = units.dimension(mm)
        lines, centre, angle, _ = lay_out(Dimension(ends, normal, label, reach))
        rules += lines
        canvas.text(centre, label, _FONT, angle=angle)
    canvas.lines(rules, GREY, weight=0.35)
    view.draw(canvas, colour, thinnest=1.2)
    bands = [flat.between(*band) for part in parts for flat, band in part.perforated.items()]
    canvas.lines(map(view.path, bands), "#ffffff", weight=2.0, dash="1.2 1.8")
    return canvas.svg()


def _parts(sheet: Sheet) -> list[Part]:
    """The flanges and webs of the drawn line, from left to right."""
    bands = {TOP: sheet.holes.top, WEB: sheet.holes.web, BOTTOM: sheet.holes.bottom}
    runs = groupby(sheet.line.flats, lambda flat: flat.name.removeprefix("other ").split()[0])
    return [Part(name, tuple(flats), 1, bands[name]) for name, flats in runs]


def _dimensions(
    view: SectionView, sheet: Sheeting, parts: list[Part], under: float
) -> Iterator[tuple[tuple[Point, Point], Point, float, Point]]:
    """The dimensions, each as its ends, its side, its length and what it must clear."""
    left, _, _, high = view.bounds
    drawn = set()
    for part in (part for part in parts if part.name != WEB):
        plates = tuple(flat for flat in part.plates if flat.role == "flange")
        start, end = plates[0].corners[0], plates[-1].corners[1]
        width, above = round(abs(end[0] - start[0]), 6), start[1] > sheet.h / 2
        if (part.name, width) not in drawn:
            drawn.add((part.name, width))
            reach = view.at((0.0, high)) if above else (0.0, under)
            yield (view.at(start), view.at(end)), _UP if above else _DOWN, width, reach
    if sheet.shape != "tray":
        ends = view.at((left, 0.0)), view.at((left + sheet.pitch, 0.0))
        yield ends, _DOWN, sheet.pitch, (0.0, under + 14 * bool(parts))
    x, _ = view.at((left, 0.0))
    yield (view.at((left, 0.0)), view.at((left, sheet.h))), (-1.0, 0.0), sheet.h, (x - 3, 0.0)
