"""The sheets and trays that the standard covers without tests: 5.2, 10.2 and 10.4."""

import math
from collections.abc import Iterator

from loadtables.core.checks import Note, OutOfScope
from loadtables.core.text import remedied, text
from loadtables.sections.sheet import Sheet
from loadtables.standards.en1993 import limits
from loadtables.standards.en1993.limits import require
from loadtables.standards.en1993.sheeting.perforation import Plating
from loadtables.standards.en1993.sheeting.trays import flange_inertia, stiffens
from loadtables.standards.en1993.sheeting.webs_in_bending import basic_strip
from loadtables.standards.steel import Steel


def check(sheet: Sheet, steel: Steel) -> None:
    limits.check_strip(sheet.wall, steel)
    if sheet.holes.diameter:
        _check_holes(sheet)
    if sheet.tray:
        _check_tray(sheet)
    else:
        _check_sheet(sheet)
    # The clause counts the whole of a fold, which holds only while it is too short to buckle.
    s_0 = basic_strip(Plating.of(sheet, sheet.web), steel.fy)
    for (fold,) in sheet.web.stiffeners:
        require(text("a fold's length over s_eff,0"), fold.width / s_0, "5.5.3.4.3", high=2)


def _check_sheet(sheet: Sheet) -> None:
    require(text("web slope in degrees"), sheet.slope, "Table 5.1", low=45)
    most = 500 * math.sin(math.radians(sheet.slope))
    require(text("web h/t"), sheet.depth / sheet.t, "Table 5.1", high=most)
    for flange in (sheet.top, sheet.bottom):
        require(text("flange b/t"), flange.width / sheet.t, "Table 5.1", high=500)


def warnings(sheet: Sheet, steel: Steel) -> Iterator[Note]:
    yield from limits.steel_warnings(steel)
    if sheet.tray and any(lip and not stiffens(lip, flat) for lip, flat in sheet.narrow_flanges):
        yield Note(text("a lip with c/b below 0.2 is ignored (EN 1993-1-3 5.2)"))
    yield from limits.corner_warnings(sheet)


def tray_spacing(s_1: float | None) -> float:
    if s_1 is None:
        reason = text("the spacing of what holds the tray's flanges is not known")
        raise OutOfScope(remedied(reason, "give s1_mm"))
    if s_1 > 1000:
        reason = text(
            "the standard has no rule for liner trays with s_1 over 1 m (EN 1993-1-3 Table 10.6)"
        )
        raise OutOfScope(reason)
    return s_1


def _check_holes(sheet: Sheet) -> None:
    if sheet.holes.square:
        raise OutOfScope(text("the standard has no rule for square perforation (EN 1993-1-3 10.4)"))
    # At the standard's own limit, 0.9, (10.25) leaves no steel.
    require(text("perforation d/a"), sheet.holes.ratio, "10.4", low=0.2, high=0.899)
    if any(0 < part.band < sheet.holes.diameter for part in sheet.parts):
        raise OutOfScope(text("a perforated band is narrower than its holes"))


def _check_tray(sheet: Sheet) -> None:
    b_u, table = sheet.bottom.width, "Table 10.6"
    require(text("nominal thickness in mm"), sheet.wall.t_nom, table, low=0.75, high=1.5)
    for _, flat in sheet.narrow_flanges:
        require(text("narrow flange in mm"), flat.length, table, low=30, high=60)
    require(text("depth in mm"), sheet.h, table, low=60, high=200)
    require(text("wide flange in mm"), b_u, table, low=300, high=600)
    I_a = flange_inertia(Plating.of(sheet, sheet.bottom))
    require(text("I_a/b_u in mm⁴/mm"), I_a / b_u, table, high=10)
    for lip, flat in sheet.narrow_flanges:
        require(text("lip c/b"), lip.outer / flat.length if lip else 0.0, "5.2", high=0.6)
