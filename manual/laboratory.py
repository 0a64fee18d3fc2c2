"""The plot of laboratory tests against our predictions. It needs the outside data."""

import sys
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from loadtables.reports.content.units import Units
from loadtables.reports.graphics.chart import PALETTE, Axis, ChartCurve, Plot
from loadtables.reports.graphics.svg import BLACK, GREY, Canvas
from manual.picture import Picture
from tests.support.reference import FOLDER
from tests.validation import australian_purlins, crippling_tests, purlin_tests
from tests.validation.crippling_tests import Outcome, Specimen
from tests.validation.purlin_tests import Ratio

WIDTH, HEIGHT, TITLE, CREDIT = 250, 205, 18, 30
CREDITS = (
    "Purlins: Gao and Moen 2011; Hendrick and Murray 1984; Perry 1987; LaBoube 1983; "
    "Bryant and Murray 1999; Almoney and Murray 1998.",
    "Web crippling: Beshara and Schuster 2000; Young and Hancock 2001.",
)


class Series(NamedTuple):
    """Tests of one sort, each as its failure load and that load over the prediction."""

    label: str
    tests: Sequence[tuple[float, float]]


def files() -> dict[str, str]:
    if not FOLDER.is_dir():
        print(f"laboratory: the plot is kept, since there is no {FOLDER}", file=sys.stderr)
        return {}
    with TemporaryDirectory() as scratch:
        panels = [
            ("Purlins, EN 1993-1-3", "kN/m", _eurocode_purlins(Path(scratch))),
            ("Purlins, AS/NZS 4600", "kN/m", _australian_purlins(Path(scratch))),
            ("Web crippling, EN 1993-1-3", "kN", _crippling(crippling_tests.eurocode)),
            ("Web crippling, AISI S100-16", "kN", _crippling(crippling_tests.american)),
        ]
    return {"images/laboratory.svg": _sheet(panels)}


def _purlins(label: str, ratios: Iterable[Ratio]) -> Series:
    return Series(label, [(each.load, each.value) for each in ratios if each.value])


def _eurocode_purlins(folder: Path) -> list[Series]:
    return [
        _purlins("assumed spring", (r for tests in purlin_tests.SETS for r in tests(folder))),
        _purlins("measured spring", purlin_tests.laboube(folder)),
        _purlins("whole line", purlin_tests.gravity(folder, "line")),
    ]


def _australian_purlins(folder: Path) -> list[Series]:
    lines = partial(purlin_tests.gravity, analysis="tables")
    sets = *purlin_tests.SETS, purlin_tests.laboube, lines
    ratios = [r for tests in sets for r in australian_purlins.laboratory(folder, tests)]
    return [
        _purlins("uplift", [r for r in ratios if "gravity" not in r.group]),
        _purlins("downward load", [r for r in ratios if "gravity" in r.group]),
    ]


def _crippling(rule: Callable[[Specimen], Outcome]) -> list[Series]:
    """Only the tests that lie inside the rule's limits, since a table gives no other value."""
    inside = [each for each in map(rule, crippling_tests.specimens()) if each.inside]
    return [
        Series(label, [(o.specimen.load / 1e3, o.ratio) for o in inside if o.specimen.lipped == on])
        for label, on in (("lipped, fastened", True), ("plain, not fastened", False))
    ]


def _panel(unit: str, series: Sequence[Series]) -> Canvas:
    """Test load over predicted load, about the line on which the two are equal."""
    points = [
        ChartCurve("", [load / r for load, r in s.tests], [load for load, _ in s.tests], line=False)
        for s in series
    ]
    loads = [load for curve in points for load in (*curve.x, *curve.y)]
    ends = 0.8 * min(loads), 1.25 * max(loads)
    axes = Axis(f"Prediction, {unit}", log=True), Axis(f"Failure load, {unit}", log=True)
    curves = [*points, ChartCurve("", ends, ends, colour=BLACK)]
    plot = Plot(curves, *axes, (WIDTH, HEIGHT - TITLE), Units())
    x, y = 0.48 * WIDTH, HEIGHT - TITLE - 31 - 9 * len(series)
    plot.canvas.text((x - 2, y), "Tests below the line, which is unsafe:", 6.5, "start")
    for i, (each, colour) in enumerate(zip(series, PALETTE, strict=False), start=1):
        below = sum(ratio < 1 for _, ratio in each.tests)
        label = f"{each.label}: {below} of {len(each.tests)}"
        plot.canvas.dots([(x, y + 9 * i)], 1.6, colour)
        plot.canvas.text((x + 5, y + 9 * i), label, 6.5, "start", colour)
    return plot.canvas


def _sheet(panels: Sequence[tuple[str, str, Sequence[Series]]]) -> str:
    """The panels two by two, above the credit for the tests."""
    picture = Picture(2 * WIDTH + 16, 2 * HEIGHT + CREDIT)
    for i, (title, unit, series) in enumerate(panels):
        x, y = 8 + i % 2 * WIDTH, i // 2 * HEIGHT
        picture.text((x + WIDTH / 2, y + 12), title, 8, bold=True)
        picture.insert(_panel(unit, series), (x, y + TITLE))
    for i, credit in enumerate(CREDITS):
        picture.text((8, 2 * HEIGHT + 10 + 9 * i), credit, 6.5, "start", GREY)
    return picture.file("Failure loads in the laboratory against our predictions")
