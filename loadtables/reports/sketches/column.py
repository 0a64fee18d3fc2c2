"""A stud between its end supports, with its loads and its rows of noggins."""

from loadtables.catalogue.kinds.column import ColumnTable
from loadtables.catalogue.restraints import Full, Points
from loadtables.reports.book import Book
from loadtables.reports.content.sheets import Sheet
from loadtables.reports.graphics.svg import BLACK, GREY, Canvas

_TOP, _FOOT = 10.0, 40.0  # levels


def sketch(canvas: Canvas, table: ColumnTable, sheet: Sheet, book: Book) -> None:
    ink, x = book.look.colours["ink"], canvas.width - 34
    canvas.lines([[(x, _TOP), (x, _FOOT)]], BLACK, 1.6)
    foot = [(x, _FOOT), (x - 3.5, _FOOT + 5), (x + 3.5, _FOOT + 5)]
    canvas.lines([foot, [(x + 1, _TOP), (x + 6, _TOP - 3), (x + 6, _TOP + 3)]], fill="#ffffff")
    line = x - 3.0 * bool(table.eccentricity.z_mm)
    ends = {"down": (0.5, _TOP - 1), "up": (_TOP - 1, 0.5)}
    ways = [ends[name] for name in sheet.choices("direction")]
    canvas.arrows([((line, tail), (line, tip)) for tail, tip in ways], ink, 0.8)
    canvas.text((line - 4, 4), "N", 6.5, "end", ink)
    if any(table.lateral_loads_kN_m):
        levels = [_TOP + (_FOOT - _TOP) * k / 4 for k in range(5)]
        canvas.arrows([((x - 16, y), (x - 5, y)) for y in levels], ink, 0.4)
        canvas.lines([[(x - 16, _TOP), (x - 16, _FOOT)]], ink, 0.5)
        canvas.text((x - 19, (_TOP + _FOOT) / 2), "q", 6.5, "end", ink)
    restraint = book.basis.restraints.get(sheet.fixed.get("restraint") or "")
    if isinstance(restraint, Full):
        canvas.lines([[(x + s, _TOP + 3), (x + s, _FOOT)] for s in (-2.5, 2.5)], GREY, dash="1 1")
    elif isinstance(restraint, Points):
        parts = restraint.per_span + 1
        held = [_TOP + (_FOOT - _TOP) * k / parts for k in range(1, parts)]
        crosses = [[(x - 2.6 * s, y - 2), (x + 2.6 * s, y + 2)] for y in held for s in (1, -1)]
        canvas.lines(crosses, BLACK, 0.7)
    ticks = [[(x + 13.5, y), (x + 18.5, y)] for y in (_TOP, _FOOT)]
    canvas.lines([[(x + 16, _TOP), (x + 16, _FOOT)], *ticks], GREY, 0.4)
    canvas.text((x + 19, (_TOP + _FOOT) / 2), "H", 6.5, "start", GREY)
