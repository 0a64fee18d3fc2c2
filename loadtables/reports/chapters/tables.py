"""The load tables."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache

import numpy as np

from loadtables.catalogue.settings.table import STRENGTH
from loadtables.core.arrays import Ints
from loadtables.core.text import Statement, Text, text
from loadtables.reports.book import Book
from loadtables.reports.chapters.sketches import SKETCHES
from loadtables.reports.content import labels
from loadtables.reports.content.sheets import PROFILE, Keys, TableSheet
from loadtables.reports.content.units import Units
from loadtables.reports.graphics.svg import Canvas
from loadtables.reports.paper.flow import Content, Grids
from loadtables.reports.paper.grid import Cell, GridRow, NumberGrid
from loadtables.reports.paper.pages import (
    SKETCH_HEIGHT,
    SKETCH_WIDTH,
    GridBlock,
    PageFrame,
)
from loadtables.tables.beam.floors.criterion import is_failure

BLANK = "–\u2005"  # the space keeps it and its note from reading as minus one


def parts(book: Book) -> Iterator[Content]:
    for name in book.basis.tables:
        around, whole = frame(book, name), book.sheets(name)
        sheets = [_listed(book, sheet) for sheet in whole]
        if any(len(own.rows) < len(sheet.rows) for own, sheet in zip(sheets, whole, strict=True)):
            why = text("A profile is left out at a span where it does not meet the criteria below.")
            unlisted = book.say.statements([Statement(text("Not listed"), why)])
            around = replace(around, facts=[*unlisted, *around.facts])
        yield Grids(around, (block(book, s, grid(book, s), i) for i, s in enumerate(sheets)))


def _listed(book: Book, sheet: TableSheet) -> TableSheet:
    """A sheet that lists profiles under each span, without those that a floor criterion rules out.

    If that leaves nothing, the sheet stays whole and its notes say why.
    """
    if "span_m" not in sheet.group:
        return sheet
    notes = (book.say.notes.get(note) for _, note in sheet.verdicts)
    fails = np.array([isinstance(note, Text) and is_failure(note) for note in notes])
    kept = np.flatnonzero(~fails[sheet.codes].all(axis=1))
    if not len(kept):
        return sheet
    rows = [sheet.rows[row] for row in kept.tolist()]
    return replace(sheet, rows=rows, values=sheet.values[kept], codes=sheet.codes[kept])


def block(book: Book, sheet: TableSheet, content: NumberGrid, *keys: object) -> GridBlock:
    """A grid under a sheet's title, facts and sketch. `keys` tell it from others of that title."""
    basis, say = book.basis, book.say
    canvas = Canvas(SKETCH_WIDTH, SKETCH_HEIGHT)
    SKETCHES[type(sheet.table)](canvas, sheet.table, sheet, book)
    heading = book.look.heading(labels.sheet_title(sheet, basis, say), sheet.name, *keys, level=2)
    return GridBlock(
        content, heading, say.statements(labels.sheet_facts(sheet, basis)), canvas.svg()
    )


def basis_facts(book: Book, table: str) -> list[tuple[str, str]]:
    """The table's own statements, and the standard's first two: its name and its factors."""
    settings, say = book.basis.tables[table], book.say
    basis = settings.own_basis(book.basis)
    leading = [say(statement.text).rstrip(".") for statement in basis.design.basis()[:2]]
    if basis.design.corners == "sharp":
        leading.append(say(text("corners taken as sharp")))
    summary = text(
        "{basis}. The design basis lists what is not checked.", basis=book.say.listed(leading)
    )
    own = [*settings.statements(basis), *settings.describe_method(book.basis)]
    brief = [statement for statement in own if not statement.detail]
    if details := [say(statement.topic) for statement in own if statement.detail]:
        topics = text("{topics}.", topics=say.listed(details))
        brief.append(Statement(text("Also see the design basis for"), topics))
    return say.statements([*brief, Statement(text("Basis"), summary)])


def grid(book: Book, sheet: TableSheet) -> NumberGrid:
    @cache
    def label(key: str, value: object) -> str:
        return labels.key_label(sheet, key, value, book.say)

    mixed = len(sheet.choices("limit")) > 1
    rows = []
    for keys, cells in zip(sheet.rows, _cells(book, sheet), strict=True):
        strong = mixed and keys.get("limit") == STRENGTH
        # Where each profile is one row among many, the thicknesses of a size are ruled off.
        size = book.sizes[keys["profile"], keys["t_mm"]] if "span_m" in sheet.group else ""
        rows.append(GridRow(stubs(book, sheet, keys, label), cells, strong, size))
    heads = [_head(book, sheet, keys) for keys in sheet.columns]
    grouped = len(sheet.group) + ("t_mm" in sheet.group)
    return NumberGrid(stub_heads(book, sheet, list(sheet.rows[0])), heads, rows, grouped)


def _cells(book: Book, sheet: TableSheet) -> list[list[Cell]]:
    """The cells of each row. Like cells are made once, since a long table has each many times."""
    verdicts = [
        (book.marks[name].sign if name else "", book.say.note(note))
        for name, note in sheet.verdicts
    ]
    number, (forms, form_of) = book.units.number, _forms(book, sheet)
    values, value_of = np.unique(sheet.values.ravel(), return_inverse=True)
    sizes = len(values), len(verdicts), len(forms)
    combined = np.ravel_multi_index((value_of, sheet.codes.ravel(), form_of.ravel()), sizes)
    distinct, cell_of = np.unique(combined, return_inverse=True)

    def cell(value: float, code: int, form: int) -> Cell:
        (mark, note), (spec, words) = verdicts[code], forms[form]
        if math.isnan(value):
            return Cell(BLANK, "", note)
        return Cell(number(value, spec), mark, note, words)

    which, codes, chosen = np.unravel_index(distinct, sizes)
    made = np.fromiter(map(cell, values[which].tolist(), codes.tolist(), chosen.tolist()), object)
    rows: list[list[Cell]] = made[cell_of].reshape(sheet.values.shape).tolist()
    return rows


def _forms(book: Book, sheet: TableSheet) -> tuple[list[tuple[str, str]], Ints]:
    """Each distinct format of a figure with its `case`, and which of them each cell has."""
    forms: dict[tuple[str, str], int] = {}
    kinds: dict[object, int] = {}
    of_kind, kind_of = [], []
    for keys in sheet.rows:
        if (kind := (keys.get("quantity"), keys.get("direction"), keys.get("limit"))) not in kinds:
            kinds[kind] = len(kinds)
            row = (
                (f".{sheet.quantity(keys, c).decimals}f", case(book, sheet, {**keys, **c}))
                for c in sheet.columns
            )
            of_kind.append([forms.setdefault(form, len(forms)) for form in row])
        kind_of.append(kinds[kind])
    return list(forms), np.array(of_kind, np.intp)[kind_of]


def case(book: Book, sheet: TableSheet, keys: Keys) -> str:
    """The words for the cells among which one check is expected to govern."""
    keys = {**sheet.fixed, **keys}
    if keys["limit"] != STRENGTH:
        return book.say(text("deflection"))
    if len(sheet.table.listed("directions")) > 1:
        return book.say(sheet.table.loading(keys["direction"]))
    return book.say(text("strength"))


def stub_heads(book: Book, sheet: TableSheet, keys: Sequence[str]) -> tuple[str, ...]:
    """The heads over `stubs`."""
    say, heads = book.say, []
    for key in keys:
        heads.append(
            _span_head(book, sheet, "\n")
            if key == "span_m"
            else labels.key_head(key, say, sheet.table)
        )
        if key == "t_mm":
            heads.append(f"{say(text('Mass'))}\n{book.units.unit(sheet.table.mass_unit).symbol}")
    return tuple(heads)


def stubs(
    book: Book, sheet: TableSheet, keys: Keys, label: Callable[[str, object], str] | None = None
) -> tuple[str, ...]:
    """The labels of a row, by `label` if it is given. A thickness is followed by the mass."""
    found = []
    for key, value in keys.items():
        found.append(label(key, value) if label else labels.key_label(sheet, key, value, book.say))
        if key == "t_mm":
            mass = book.masses[keys["profile"], value]
            found.append(_mass(book.units, sheet.table.mass_unit, mass) if mass else "")
    return tuple(found)


@lru_cache(maxsize=1)  # the rows of a profile follow one another
def _mass(units: Units, metric: str, mass: float) -> str:
    return units.number(mass * units.unit(metric).factor, ".2f")


def _span_head(book: Book, sheet: TableSheet, joint: str) -> str:
    name = book.say(sheet.table.span_name)
    return name if book.units.us else f"{name}{joint}m"


def _head(book: Book, sheet: TableSheet, keys: Keys) -> tuple[str, ...]:
    say = book.say
    if "span_m" in keys:
        return _span_head(book, sheet, ", "), book.units.span(keys["span_m"])
    shown = {**sheet.fixed, **keys}
    quantity = sheet.quantity(keys)
    way = labels.key_label(sheet, "direction", shown["direction"], say)
    case = (
        way[0].upper() + way[1:]
        if shown["limit"] == STRENGTH
        else labels.limit(shown["limit"], say)
    )
    if len(sheet.table.listed("restraints")) == 1:
        shown["restraint"] = None  # the words above the table have named it
    restraint = labels.key_label(sheet, "restraint", shown["restraint"], say)
    tiers = (case, restraint)
    if quantity.centres_m:
        title = text("{case}, {unit} at centres", case=case, unit=quantity.unit.symbol)
        centres = book.units.centres(quantity.centres_m)
        tiers = (say(title), f"{restraint}\n{centres}".strip())
    elif len(sheet.quantities) > 1:
        tiers = (f"{case}, {quantity.unit.symbol}", restraint)
    if shown["restraint"] is not None and not quantity.centres_m:
        tiers = (say(text("{case}, by restraint", case=tiers[0])), restraint)
    if "profile" in keys:
        mass = stubs(book, sheet, {key: keys[key] for key in PROFILE})[-1]
        name = book.product(keys["profile"], keys["t_mm"])
        unit = book.units.unit(sheet.table.mass_unit).symbol
        return f"{name} · {mass}\u00a0{unit}" if mass else name, *tiers
    return tiers


def lead(book: Book, words: str, title: str = "") -> str:
    """The line under a table's `title`. It names the family, so that the page stands alone."""
    return " · ".join(filter(None, (book.family * (book.family != title), words)))


def frame(book: Book, name: str) -> PageFrame:
    basis, say = book.basis, book.say
    sheets = book.sheets(name)
    limits = [limit for sheet in sheets for limit in sheet.choices("limit")]
    return PageFrame(
        book.look.heading(book.table_title(name)),
        lead(
            book,
            labels.lead(sheets[0].table, sheets[0].quantities, basis, say),
            sheets[0].table.title,
        ),
        [*say.statements(labels.reading(sheets[0].table, basis, limits)), *basis_facts(book, name)],
        book.legend(book.results.cells.filter(table=name)["governing"]),
    )
