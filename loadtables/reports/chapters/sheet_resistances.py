"""The resistances of sheeting for a unit of width, with declared values told from calculated."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import product

import numpy as np

from loadtables.catalogue.kinds.sheeting import POSITIONS, Construction, SheetingTable
from loadtables.catalogue.settings.declared import DeclaredSheeting, profile_list
from loadtables.catalogue.settings.table import Direction
from loadtables.core.arrays import round_down
from loadtables.core.checks import OutOfScope
from loadtables.core.memo import memo
from loadtables.core.text import Text, text, without_remedies
from loadtables.reports.book import Book
from loadtables.reports.chapters.tables import BLANK
from loadtables.reports.content import labels
from loadtables.reports.paper.flow import Content, Grids
from loadtables.reports.paper.grid import Cell, GridRow, NumberGrid
from loadtables.reports.paper.pages import GridBlock, PageFrame
from loadtables.tables.lines import DesignedProfile
from loadtables.tables.sheeting.construction import construction_span
from loadtables.tables.sheeting.lines import layings
from loadtables.tables.sheeting.resistances import LaidSheet
from loadtables.tables.sheeting.summary import Key, SummaryValue, point_load_span, summary

_MARK = "*"
# The metric unit of each symbol on a metre, and its size in N and mm.
_UNITS = {"M": ("kNm", 1e6), "I": ("mm4", 1.0), **dict.fromkeys("VRF", ("kN", 1e3))}
_UNITS["L"] = "m", 1e3  # a span, which is not for a unit of width
_CURVES = {"linear": "M / M_0 + R / R_0 ≤ 1", "quadratic": "M / M_0 + (R / R_0)² ≤ 1"}


def parts(book: Book, tables: Mapping[str, SheetingTable]) -> Iterator[Content]:
    if not tables:
        return
    grids = [block for name, table in tables.items() for block in _blocks(book, name, table)]
    width = text("Per foot of width") if book.units.us else text("Per metre of width")
    lead = text("{width}: design values", width=width)
    if book.basis.design.load_basis == "allowable":
        lead = text("{width}: allowable values", width=width)
    frame = PageFrame(
        book.look.heading(text("Resistances of sheeting")),
        book.say(lead),
        [(book.say(topic), book.say(words)) for topic, words in _facts(book, tables)],
    )
    yield Grids(frame, grids)


def _facts(book: Book, tables: Mapping[str, SheetingTable]) -> Iterator[tuple[Text, Text]]:
    symbols = text(
        "M_F is the moment in a span and M_B that over an inner support; R_A and R_B are the end "
        "and inner reactions; V is the shear; F_t is what the screws hold."
    )
    yield text("Symbols"), symbols
    for statement in SheetingTable.resistance_statements(book.basis):
        yield statement.topic, statement.text
    yield from _declared(book)
    if any(table.point_load for table in tables.values()):
        limit = text(
            "The greatest span, as calculated for the concentrated load with the sheet's own "
            "weight. It does not show that the sheet may be walked on."
        )
        yield text("Limiting span"), limit


def _declared(book: Book) -> Iterator[tuple[Text, Text]]:
    blocks = [b for b in book.basis.declared.values() if isinstance(b, DeclaredSheeting)]
    if blocks:
        marked = text("The sign {mark} marks them. All others are calculated.", mark=_MARK)
        yield text("Declared values"), marked
    for source, gamma_M in dict.fromkeys((block.source, block.gamma_M) for block in blocks):
        names = profile_list([b for b in blocks if (b.source, b.gamma_M) == (source, gamma_M)])
        template = text(
            "{names}: {source}, with γ_M = {factor:.2f}.",
            names=names,
            source=source,
            factor=gamma_M,
        )
        yield text("Source"), template
    if any(block.has_residual for block in blocks):
        residual = text(
            "M_R is the moment that an inner support keeps after it has buckled. It rises from "
            "nothing at L_min to the whole at L_max, with the shorter span beside the support."
        )
        yield text("Residual moment"), residual
    for shape, line in _CURVES.items():
        using = [b for b in blocks if any(v and v.interaction == shape for v in (b.down, b.up))]
        if using:
            names = profile_list(using)
            yield text("Declared line"), text("{line} for {names}.", line=line, names=names)


@memo
def _subjects(book: Book) -> list[DesignedProfile]:
    return [DesignedProfile(profile, book.basis) for profile in book.catalogue.profiles]


def _blocks(book: Book, name: str, table: SheetingTable) -> Iterator[GridBlock]:
    """The grids of one table: one for each position and direction."""
    ways = [layings(each, table) for each in _subjects(book) if table.covers(each.profile)]
    for alike, direction in product(zip(*ways, strict=True), table.directions):
        laid = alike[0]
        title = [POSITIONS[laid.position], table.direction_name(direction)]
        if laid.s_1:
            title.append(text("s₁ = {mm:g} mm", mm=laid.s_1))
        named = " · ".join([book.table_title(name), *map(book.say, title)])
        heading = book.look.heading(named, level=2)
        facts = []
        if direction == "down" and (load := table.point_load):
            words = text("{F:g} kN on a length of {mm:g} mm", F=load.F_kN, mm=load.length_mm)
            across = text("one pitch") if not load.width_mm else text("{mm:g} mm", mm=load.width_mm)
            shared = text("{load}, shared by {width} of the sheet.", load=words, width=across)
            facts.append((book.say(text("Concentrated design load")), book.say(shared)))
        if direction == "down" and table.construction:
            stated = table.construction.statement()
            facts.append((book.say(stated.topic), book.say(stated.text)))
        yield GridBlock(_grid(book, table, direction, alike), heading, facts)


def _grid(
    book: Book, table: SheetingTable, direction: Direction, alike: Sequence[LaidSheet]
) -> NumberGrid:
    rows, say = [summary(laid, table, direction) for laid in alike], book.say
    heads, columns = [], []
    for key in (key for key in rows[0] if any(not math.isnan(row[key].value) for row in rows)):
        metric, size = _UNITS[key[0][0]]
        unit, width = book.units.unit(metric), book.units.unit("m")
        symbol, factor = unit.symbol, unit.factor / size
        if metric != "m":
            symbol, factor = f"{symbol}/{width.symbol}", factor / width.factor
        heads.append((say(_tier(key)), f"{key[0]}\n{symbol}"))
        columns.append(_cells(book, [row[key] for row in rows], factor))
    if direction == "down" and table.point_load and table.supports.end_mm:
        heads.append(("", f"{say(text('Limiting span'))}\n{book.units.unit('m').symbol}"))
        columns.append([_limit(book, table, laid) for laid in alike])
    if direction == "down" and (load := table.construction):
        for continuous, spans in (False, text("Single span")), (True, text("Continuous")):
            heads.append((say(text("Construction span")), say(spans)))
            columns.append([_construction(book, laid, load, continuous) for laid in alike])
    if not columns:
        heads.append(("", "M_F"))
        columns.append(_cells(book, [row["M_F", None] for row in rows], factor=1.0))
    profiles = (laid.subject.profile for laid in alike)
    stubs = [(profile.name, book.units.thickness(profile.t_mm)) for profile in profiles]
    lines = [
        GridRow(stub, cells) for stub, cells in zip(stubs, zip(*columns, strict=True), strict=True)
    ]
    return NumberGrid((labels.key_head("profile", say), labels.key_head("t_mm", say)), heads, lines)


def _tier(key: Key) -> Text | str:
    symbol, bearing = key
    if symbol in ("M_F", "I_eff"):
        return text("In the span")
    if symbol in ("V", "F_t"):
        return ""
    support = text("End") if symbol == "R_A" else text("Inner support")
    if symbol in ("L_min", "L_max", "M_R"):
        support = text("Residual moment")
    return text("{support}, {mm:g} mm", support=support, mm=bearing) if bearing else support


def _cells(book: Book, entries: Sequence[SummaryValue], factor: float) -> list[Cell]:
    values = np.array([entry.value for entry in entries]) * factor
    least = np.nan_to_num(values, nan=np.inf).min()
    decimals = 0 if least >= 1000 else 1 if least >= 20 else 2 if least >= 0.5 else 3
    cells = []
    for entry, value in zip(entries, round_down(values, decimals).tolist(), strict=True):
        if math.isnan(value):
            cells.append(
                Cell(BLANK, note=book.say(without_remedies(entry.reason or text("not needed"))))
            )
        else:
            cells.append(Cell(book.units.number(value, f".{decimals}f"), _MARK * entry.declared))
    return cells


def _construction(book: Book, laid: LaidSheet, load: Construction, continuous: bool) -> Cell:
    try:
        span = construction_span(laid, load, continuous=continuous) / 1e3
    except OutOfScope as refusal:
        return Cell(BLANK, note=book.say(without_remedies(refusal.reason)))
    return Cell(book.units.greatest_span(span) + "\u00a0m" * (not book.units.us))


def _limit(book: Book, table: SheetingTable, laid: LaidSheet) -> Cell:
    try:
        span = point_load_span(laid, table)
    except OutOfScope as refusal:
        return Cell(BLANK, note=book.say(without_remedies(refusal.reason)))
    longest = max(table.spans_m)
    return Cell("≥ " * (span >= longest) + book.units.greatest_span(min(span, longest)))
