"""The figures of a comparison: capacity against mass, and the map of the lighter range."""

import math

import numpy as np
import polars as pl
from markupsafe import Markup

from loadtables.core.arrays import round_significant
from loadtables.core.text import text
from loadtables.reports.comparison import measures
from loadtables.reports.comparison.matching import SharedCase
from loadtables.reports.comparison.records import TIE
from loadtables.reports.content.wording import Wording
from loadtables.reports.graphics.chart import PALETTE, Axis, ChartCurve, Plot
from loadtables.reports.graphics.svg import GREY, Canvas
from loadtables.sections.centre_line import Point

_FONT, _LEFT, _FOOT = 6.0, 32.0, 23.0
_CELL = 21.0, 7.2  # the least width and height that hold a label
_TINTS = ("#e3edf6", "#b4cfe7", "#84b0d8"), ("#fbeadf", "#f5c8a9", "#eda373")
_SHADES = 5.0, 15.0  # percent, at which the tint deepens
_NEITHER = "#f0f1f3"


def fronts(match: SharedCase, limit: str, size: Point, say: Wording) -> Markup:
    """A chart of the most that a given mass can carry in each range, at the middle span."""
    table, curves = match.first.table, []
    mass, load = say.units.unit(table.mass_unit), say.units.unit(table.unit)
    for case, colour, dash in zip(match.sides, PALETTE, ("", "3 1.5"), strict=False):
        x = case.range.masses * mass.factor
        y = case.values[limit][:, case.middle] * load.factor
        rows = measures.front(y, x)
        steps = np.repeat(x[rows], 2)[1:].tolist(), np.repeat(y[rows], 2)[:-1].tolist()
        curves.append(ChartCurve(case.range.letter, *steps, colour, dash))
        curves.append(ChartCurve("", x.tolist(), y.tolist(), colour, line=False))
    across = Axis(f"{say(text('Mass'))}, {mass.symbol}")
    up = Axis(f"{say(text('Load'))}, {load.symbol}", log=True)
    return Plot(curves, across, up, size, say.units).svg()


def load_map(match: SharedCase, points: pl.DataFrame, size: Point, say: Wording) -> Markup:
    """The map of which range is the lighter. Letters let it be read in black and white."""
    canvas, units, table = Canvas(*size), say.units, match.first.table
    room = size[0] - _LEFT, size[1] - _FOOT
    spans = _thinned(points["span_m"], room[0] / (_CELL[0] + 4 * units.us))
    loads = _thinned(points["load"], room[1] / _CELL[1])[::-1]
    width, height = room[0] / len(spans), room[1] / len(loads)
    shown = points.filter(pl.col("span_m").is_in(spans), pl.col("load").is_in(loads))
    boxes: dict[str, list[list[Point]]] = {}
    words = []
    for point in shown.iter_rows(named=True):
        x, y = _LEFT + spans.index(point["span_m"]) * width, loads.index(point["load"]) * height
        label, tint = _verdict(point["winner"], point["saving_percent"], match)
        corners = [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]
        boxes.setdefault(tint, []).append(corners)
        words.append(((x + width / 2, y + height / 2), label))
    for tint, outlines in boxes.items():
        canvas.lines(outlines, "#ffffff", weight=0.6, fill=tint)
    for place, label in words:
        canvas.text(place, label, _FONT)
    unit = units.unit(table.unit)
    for i, load in enumerate(loads):
        label = units.number(round_significant(load * unit.factor, figures=3), ".10g")
        canvas.text((_LEFT - 3, (i + 0.5) * height), label, _FONT, "end", GREY)
    for i, span in enumerate(spans):
        canvas.text(
            (_LEFT + (i + 0.5) * width, room[1] + 6.5), units.span(span), _FONT, colour=GREY
        )
    name = say(table.span_name)
    canvas.text((_LEFT + room[0] / 2, room[1] + 17), name if units.us else f"{name}, m")
    canvas.text((4.5, room[1] / 2), f"{say(text('Load'))}, {unit.symbol}", angle=-90)
    return canvas.svg()


def _thinned(values: pl.Series, most: float) -> list[float]:
    distinct: list[float] = values.unique().sort().to_list()
    return distinct[:: math.ceil(len(distinct) / math.floor(most))]


def _verdict(winner: str, saving: float | None, match: SharedCase) -> tuple[str, str]:
    if winner == TIE:
        return "=", _NEITHER
    tints = _TINTS[winner != match.first.range.letter]
    if saving is None:
        return winner, tints[-1]
    # The share is of the heavier profile, whichever range has it.
    share = saving if saving > 0 else 100 * saving / (saving - 100)
    return f"{winner} {share:.0f}", tints[sum(share >= shade for shade in _SHADES)]
