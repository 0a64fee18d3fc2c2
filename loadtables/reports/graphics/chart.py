"""Line charts. Each curve is named at its end, so that none depends on colour."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from markupsafe import Markup

from loadtables.reports.content.units import Units
from loadtables.reports.graphics.svg import FAINT, GREY, Canvas, shortened, text_width
from loadtables.sections.centre_line import Point

PALETTE = ("#17466f", "#c2571a", "#2b7f55", "#8a3b8f", "#8c6d12", "#1d8296", "#b02a45", "#4d5560")

_FONT = 6.5
_LABEL_PITCH = 7.6


@dataclass(frozen=True)
class Axis:
    """An axis of a chart. `title` states the unit. A linear one reaches zero if `from_zero`."""

    title: str
    log: bool = False
    from_zero: bool = False


@dataclass(frozen=True)
class ChartCurve:
    """One curve of a chart. NaN breaks it, and `line=False` draws only its points."""

    label: str
    x: Sequence[float]
    y: Sequence[float]
    colour: str = ""
    dash: str = ""
    line: bool = True


class Plot:
    """Axes fitted to some curves. Draw more on `canvas`, through `at`, before asking for `svg`."""

    def __init__(
        self, curves: Sequence[ChartCurve], x: Axis, y: Axis, size: Point, units: Units
    ) -> None:
        self.canvas = Canvas(*size)
        self._log = x.log, y.log
        points = [p for curve in curves for p in self._points(curve) if p]
        self._x = _AxisScale([p[0] for p in points], x, tight=True)
        self._y = _AxisScale([p[1] for p in points], y, tight=False)
        names = max((text_width(curve.label, _FONT) for curve in curves), default=0.0)
        self._names = min(names, size[0] * 0.35)
        figures = max(text_width(units.number(tick, ".10g"), _FONT) for tick in self._y.ticks)
        self._left, self._right = figures + 17, size[0] - self._names - 11
        self._top, self._bottom = 5.0, size[1] - 23
        self._axes(x, y, units)
        self._curves(curves)

    def at(self, x: float, y: float) -> Point:
        return (
            self._left + self._x.share(x) * (self._right - self._left),
            self._bottom - self._y.share(y) * (self._bottom - self._top),
        )

    def svg(self) -> Markup:
        return self.canvas.svg()

    def _points(self, curve: ChartCurve) -> Iterator[Point | None]:
        least_x, least_y = (0.0 if log else -math.inf for log in self._log)
        for x, y in zip(curve.x, curve.y, strict=True):
            yield (x, y) if least_x < x < math.inf and least_y < y < math.inf else None

    def _axes(self, x: Axis, y: Axis, units: Units) -> None:
        canvas, left, right = self.canvas, self._left, self._right
        top, bottom = self._top, self._bottom
        across = [self.at(tick, self._y.low)[0] for tick in self._x.rules]
        up = [self.at(self._x.low, tick)[1] for tick in self._y.rules]
        rules = [[(a, top), (a, bottom)] for a in across] + [[(left, u), (right, u)] for u in up]
        canvas.lines(rules, FAINT, weight=0.35)
        canvas.lines([[(left, top), (left, bottom), (right, bottom)]], GREY, weight=0.6)
        for tick in self._x.ticks:
            place = self.at(tick, self._y.low)[0], bottom + 6.5
            canvas.text(place, units.number(tick, ".10g"), _FONT, colour=GREY)
        for tick in self._y.ticks:
            place = left - 3, self.at(self._x.low, tick)[1]
            canvas.text(place, units.number(tick, ".10g"), _FONT, "end", GREY)
        canvas.text(((left + right) / 2, bottom + 17), x.title)
        canvas.text((4.5, (top + bottom) / 2), shortened(y.title, bottom - top), angle=-90)

    def _curves(self, curves: Sequence[ChartCurve]) -> None:
        ends = []
        for i, curve in enumerate(curves):
            colour = curve.colour or PALETTE[i % len(PALETTE)]
            placed = [point and self.at(*point) for point in self._points(curve)]
            runs = [[p for p in run if p] for drawn, run in groupby(placed, bool) if drawn]
            if curve.line:
                self.canvas.lines(runs, colour, weight=1.0, dash=curve.dash)
            alone = [run for run in runs if not curve.line or len(run) == 1]
            self.canvas.dots([point for run in alone for point in run], radius=1.2, colour=colour)
            if runs and curve.label:
                ends.append((max(runs[-1]), curve.label, colour))
        ends.sort(key=lambda end: end[0][1])
        levels = _spread([end[0][1] for end in ends], self._top, self._bottom)
        x = self._right + 9
        # A leader runs level to the edge first. There all are in order, so none crosses another.
        leaders = [
            [end, (self._right, end[1]), (x - 1.5, y)]
            for (end, _, _), y in zip(ends, levels, strict=True)
        ]
        self.canvas.lines(leaders, "#9aa1aa", weight=0.3)
        for (_, label, colour), y in zip(ends, levels, strict=True):
            self.canvas.text((x, y), shortened(label, self._names, _FONT), _FONT, "start", colour)


class _AxisScale:
    """The scale of an axis. `ticks` carry figures, and `rules` are lines across the chart."""

    def __init__(self, values: Sequence[float], axis: Axis, *, tight: bool) -> None:
        self.log = axis.log
        low, high = min(values, default=1.0), max(values, default=1.0)
        if axis.from_zero and not axis.log:
            low, high = min(low, 0.0), max(high, 0.0)
        if high - low <= 1e-9 * abs(high):
            low, high = (low / 2, high * 2) if axis.log else (low - 0.5, high + 0.5)
        rules, ticks = _decades(low, high) if axis.log else (_steps(low, high), _steps(low, high))
        self.low, self.high = (low, high) if tight else (ticks[0], ticks[-1])
        self.rules, self.ticks = self._within(rules), self._within(ticks) or [low, high]

    def share(self, value: float) -> float:
        if self.log:
            return math.log(value / self.low) / math.log(self.high / self.low)
        return (value - self.low) / (self.high - self.low)

    def _within(self, values: Sequence[float]) -> list[float]:
        return [value for value in values if -1e-9 <= self.share(value) <= 1 + 1e-9]


def _steps(low: float, high: float) -> list[float]:
    power = 10.0 ** math.floor(math.log10((high - low) / 8))
    step = next(k * power for k in (1, 2, 5, 10, 20) if (high - low) / (k * power) <= 8)
    first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    return [round(k * step, 12) for k in range(first, last + 1)]


def _decades(low: float, high: float) -> tuple[list[float], list[float]]:
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    named = (1, 2, 3, 5, 7) if high / low < 10 else (1, 2, 5) if high / low < 3000 else (1,)
    ticks = [float(f"{k}e{power}") for power in powers for k in named]
    first = max((tick for tick in ticks if tick <= low), default=ticks[0])
    last = min((tick for tick in ticks if tick >= high), default=ticks[-1])
    rules = [float(f"{k}e{power}") for power in powers for k in range(1, 10)]
    return rules, [tick for tick in ticks if first <= tick <= last]


def _spread(levels: Sequence[float], top: float, bottom: float) -> list[float]:
    """Move sorted labels apart until none overlap."""
    pitch = min(_LABEL_PITCH, (bottom - top) / max(len(levels), 1))
    placed: list[float] = []
    for level in levels:
        placed.append(max(level, placed[-1] + pitch if placed else top))
    for i in reversed(range(len(placed))):
        placed[i] = min(placed[i], placed[i + 1] - pitch if i + 1 < len(placed) else bottom)
    return placed
