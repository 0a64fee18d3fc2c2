"""The sketch at the head of a printed table. `SKETCHES` has one for each kind of table."""

from collections.abc import Callable, Mapping, Sequence
from itertools import accumulate, compress, pairwise
from typing import Any, TypeGuard

import numpy as np

from loadtables.catalogue.kinds.beam import BeamTable
from loadtables.catalogue.kinds.column import ColumnTable
from loadtables.catalogue.kinds.portal import PortalTable
from loadtables.catalogue.kinds.sheeting import SheetingTable
from loadtables.catalogue.settings.restraints import Full, Points
from loadtables.catalogue.settings.systems import Cantilever, System
from loadtables.catalogue.settings.table import Table
from loadtables.core.arrays import Floats
from loadtables.reports.book import Book
from loadtables.reports.content.sheets import TableSheet
from loadtables.reports.content.units import Units
from loadtables.reports.graphics.frame import Elevation
from loadtables.reports.graphics.svg import BLACK, GREY, Canvas

_LOAD, _BEAM, _DIMENSION = 3.0, 19.0, 39.0  # the levels of a beam's sketch
_TOP, _FOOT = 10.0, 40.0  # those of a column's
_LEAST_SHOWN = 0.12  # of the span
_ROOM_FOR_SPACING = 75.0  # the least span, as drawn, in which its label clears the supports
_ANYWHERE = (0.16, 0.46, 0.76)  # rows that have a spacing are drawn off centre


def _beam(canvas: Canvas, table: Table, sheet: TableSheet, book: Book) -> None:
    """Draw a beam or a sheet on its supports, with its load and its lateral restraints."""
    basis = book.basis
    system = basis.systems.get(sheet.fixed.get("system") or "")
    if system is None:
        return
    restraint = basis.restraints.get(sheet.fixed.get("restraint") or "")
    directions, ink = sheet.choices("direction") or ["down"], book.look.colours["ink"]
    beam_sketch(canvas, system, restraint, max(table.spans_m) * 1e3, directions, ink, book.units)


def beam_sketch(
    canvas: Canvas,
    system: System,
    restraint: object,
    span_mm: float,
    directions: Sequence[str],
    ink: str,
    units: Units,
) -> None:
    """Draw a system and its restraints. Laps and overhangs are in proportion to `span_mm`."""
    longest = np.array([span_mm])
    shares = system.span_shares
    overhang = max(float(system.overhang(longest)[0]), _LEAST_SHOWN) * system.has_overhang
    before = overhang * (system.overhangs == "both")
    length = min(canvas.width - 12, 70.0 + 35 * system.spans)
    left, right = canvas.width - 6 - length, canvas.width - 6
    span = length / (before + sum(shares) + overhang)
    nodes = [left + span * x for x in accumulate(shares, initial=before)]
    ends = {"down": (_LOAD, _BEAM - 4), "up": (_BEAM - 4, _LOAD)}
    # Where a sheet has both directions, each arrow has two heads.
    canvas.uniform_load(left, right, _LOAD, [ends[name] for name in directions], ink)
    _member(canvas, [left, *nodes[1:-1], right], system, system.reaches(longest)[0] * span)
    _supports(canvas, nodes, system)
    held = [a + (b - a) * share for a, b in pairwise(nodes) for share in _rows(restraint)]
    if _is_spaced(restraint) and span > _ROOM_FOR_SPACING:
        _spacing(canvas, held[:2], restraint, units)
    crosses = [[(x - 2, _BEAM - 2.6 * s), (x + 2, _BEAM + 2.6 * s)] for x in held for s in (1, -1)]
    canvas.lines(crosses, BLACK, weight=0.7)
    ticks = [[(x, _DIMENSION - 2.5), (x, _DIMENSION + 2.5)] for x in nodes]
    canvas.lines([[(nodes[0], _DIMENSION), (nodes[-1], _DIMENSION)], *ticks], GREY, weight=0.4)
    for (a, b), share in zip(pairwise(nodes), shares, strict=True):
        label = "L" if share == 1 else f"{units.number(share)}L"
        canvas.text(((a + b) / 2, _DIMENSION - 4.5), label, size=6.5, colour=GREY)


def _is_spaced(restraint: object) -> TypeGuard[Points]:
    return isinstance(restraint, Points) and bool(restraint.spacing_mm)


def _rows(restraint: object) -> Sequence[float]:
    """Where to draw the point restraints or the sag bars, as shares of a span."""
    if _is_spaced(restraint):
        return _ANYWHERE
    count = getattr(restraint, "per_span", 0) or getattr(restraint, "sag_bars", 0)
    return [k / (count + 1) for k in range(1, count + 1)]


def _spacing(canvas: Canvas, rows: list[float], restraint: Points, units: Units) -> None:
    """Label the length between two rows of a beam."""
    ticks = [[(x, _BEAM + 4), (x, _BEAM + 8)] for x in rows]
    canvas.lines([[(x, _BEAM + 6) for x in rows], *ticks], GREY, weight=0.4)
    canvas.text(
        (rows[1] + 3, _BEAM + 8), _at_most(restraint, units), size=6, align="start", colour=GREY
    )


def _at_most(restraint: Points, units: Units) -> str:
    unit = units.unit("mm")
    return f"≤ {units.number((restraint.spacing_mm or 0) * unit.factor, '.4g')} {unit.symbol}"


def _member(canvas: Canvas, ends: list[float], system: System, reaches: Floats) -> None:
    """Draw the member. Butted spans have a gap, and a lap or a sleeve is a second line."""
    gap = 1.0 if system.joint in ("butt", "sleeve") else 0.0
    unbroken = ~system.joined_supports * (system.sleeves_at == "alternate")
    breaks = [ends[0], *compress(ends[1:-1], ~unbroken), ends[-1]]
    pieces = [[(a + gap, _BEAM), (b - gap, _BEAM)] for a, b in pairwise(breaks)]
    canvas.lines(pieces, BLACK, weight=1.6)
    if system.end_bays:
        canvas.lines([pieces[0], pieces[-1]], BLACK, weight=2.6)
    if system.jointed:
        level, sides = _BEAM - 2.4, zip(ends[1:-1], reaches[:-1, 1], reaches[1:, 0], strict=True)
        joints = [
            [(x - max(a, 3), level), (x + max(b, 3), level)] for x, a, b in sides if x in breaks
        ]
        canvas.lines(joints, BLACK, weight=1.4)


def _supports(canvas: Canvas, nodes: list[float], system: System) -> None:
    if isinstance(system, Cantilever):
        x = nodes[0]
        hatching = [[(x, _BEAM + dy), (x - 4, _BEAM + dy + 4)] for dy in range(-9, 9, 3)]
        canvas.lines([[(x, _BEAM - 9), (x, _BEAM + 9)], *hatching])
        return
    triangles = [[(x, _BEAM + 1), (x - 4, _BEAM + 8), (x + 4, _BEAM + 8)] for x in nodes]
    canvas.lines(triangles, fill="#ffffff")


def _column(canvas: Canvas, table: ColumnTable, sheet: TableSheet, book: Book) -> None:
    """Draw a stud between its end supports, with its loads and its rows of noggins."""
    ink, x = book.look.colours["ink"], canvas.width - 34
    canvas.lines([[(x, _TOP), (x, _FOOT)]], BLACK, weight=1.6)
    foot = [(x, _FOOT), (x - 3.5, _FOOT + 5), (x + 3.5, _FOOT + 5)]
    canvas.lines([foot, [(x + 1, _TOP), (x + 6, _TOP - 3), (x + 6, _TOP + 3)]], fill="#ffffff")
    line = x - 3.0 * bool(table.eccentricity.z_mm)
    ends = {"down": (0.5, _TOP - 1), "up": (_TOP - 1, 0.5)}
    ways = [ends[name] for name in sheet.choices("direction")]
    canvas.arrows([((line, tail), (line, tip)) for tail, tip in ways], ink, weight=0.8)
    canvas.text((line - 4, 4), "N", size=6.5, align="end", colour=ink)
    if any(table.lateral_loads_kN_m):
        levels = [_TOP + (_FOOT - _TOP) * k / 4 for k in range(5)]
        canvas.arrows([((x - 16, y), (x - 5, y)) for y in levels], ink, weight=0.4)
        canvas.lines([[(x - 16, _TOP), (x - 16, _FOOT)]], ink, weight=0.5)
        canvas.text((x - 19, (_TOP + _FOOT) / 2), "q", size=6.5, align="end", colour=ink)
    restraint = book.basis.restraints.get(sheet.fixed.get("restraint") or "")
    if isinstance(restraint, Full):
        canvas.lines([[(x + s, _TOP + 3), (x + s, _FOOT)] for s in (-2.5, 2.5)], GREY, dash="1 1")
    elif isinstance(restraint, Points):
        held = [_TOP + (_FOOT - _TOP) * share for share in _rows(restraint)]
        crosses = [[(x - 2.6 * s, y - 2), (x + 2.6 * s, y + 2)] for y in held for s in (1, -1)]
        canvas.lines(crosses, BLACK, weight=0.7)
    ticks = [[(x + 13.5, y), (x + 18.5, y)] for y in (_TOP, _FOOT)]
    canvas.lines([[(x + 16, _TOP), (x + 16, _FOOT)], *ticks], GREY, weight=0.4)
    canvas.text((x + 19, (_TOP + _FOOT) / 2), "H", size=6.5, align="start", colour=GREY)


def _portal(canvas: Canvas, table: PortalTable, sheet: TableSheet, book: Book) -> None:
    """Draw a portal frame under its roof load."""
    frame = Elevation.fitted(table, (canvas.width - 52, canvas.height - 6), (90, 30))
    frame.draw(canvas, weight=1.2)
    apex = frame.apex[1]
    frame.draw_load(canvas, apex - 9, apex - 2, book.look.colours["ink"])


SKETCHES: Mapping[type, Callable[[Canvas, Any, TableSheet, Book], None]] = {
    BeamTable: _beam,
    ColumnTable: _column,
    PortalTable: _portal,
    SheetingTable: _beam,
}
