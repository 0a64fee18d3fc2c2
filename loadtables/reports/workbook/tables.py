"""The grids of the printed catalogue as columns of a worksheet, with the figures that it prints."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from loadtables.core.text import text
from loadtables.reports.book import Book
from loadtables.reports.chapters.tables import BLANK
from loadtables.reports.content.labels import key_head
from loadtables.reports.paper.grid import GridRow, NumberGrid
from loadtables.reports.workbook.writer import Column, Entry

_NUMBER = re.compile(r"(−?\d+)(?:[.,](\d+))?°?")
_FEET_AND_INCHES = re.compile(r"(\d+)′-([\d.,]+)″\s*")
_FOOT_DECIMALS = 3


def columns(book: Book, grid: NumberGrid, across_spans: bool = False) -> tuple[list[Column], int]:
    """The columns of a grid, and how many of the first are to stay in view.

    With `across_spans`, each column of figures is headed by its span, as a number.
    """
    profile = key_head("profile", book.say)
    stubs = [
        Column(head, texts) if head == profile else _figures(book, head, texts)
        for head, *texts in zip(grid.stub_heads, *(row.stubs for row in grid.rows), strict=True)
    ]
    keys = grid.stub_heads.index(profile) + 2 if profile in grid.stub_heads else 1
    if profile in grid.stub_heads and any(each.family for each in book.catalogue.profiles):
        stubs.insert(keys, _families(book, stubs[keys - 2].entries))
    heads = [tiers[-1] if across_spans else "\n".join(filter(None, tiers)) for tiers in grid.heads]
    figures = []
    for i, head in enumerate(heads):
        cells = [row.cells[i] for row in grid.rows]
        column = _figures(book, head, [cell.text for cell in cells])
        column = replace(column, shaded=frozenset(r for r, cell in enumerate(cells) if cell.note))
        if across_spans and (span := _number(head)):
            digits = "0" if book.units.us and span[0].is_integer() else f"{0:.{span[1]}f}"
            shown = f'{digits} "{book.units.unit("m").symbol}"'
            column = replace(column, heading=span[0], heading_format=shown)
        figures.append(column)
    notes = [_notes(row, heads) for row in grid.rows]
    return [*stubs, *figures, *[Column(book.say(text("Notes")), notes)] * any(notes)], keys


def _families(book: Book, names: Sequence[Entry]) -> Column:
    family: Mapping[Entry, str] = {each.name: each.family for each in book.catalogue.profiles}
    return Column(book.say(text("Family")), [family[name] or None for name in names])


def _figures(book: Book, heading: str, texts: Sequence[str]) -> Column:
    """A column of numbers if all its texts are numbers or blanks, and else one of text."""
    numbers = {each: _number(each) for each in set(texts) - {"", BLANK}}
    if None in numbers.values():
        return Column(heading, [each or None for each in texts])
    if any(map(_FEET_AND_INCHES.fullmatch, numbers)):
        heading += f"\n{book.units.unit('m').symbol}"
    entries = [(number := numbers.get(each)) and number[0] for each in texts]
    return Column(heading, entries, max((n[1] for n in numbers.values() if n), default=0))


def _number(printed: str) -> tuple[float, int] | None:
    """A printed figure and its decimals. Feet and inches become feet."""
    if length := _FEET_AND_INCHES.fullmatch(printed):
        return int(length[1]) + float(length[2].replace(",", ".")) / 12, _FOOT_DECIMALS
    if figure := _NUMBER.fullmatch(printed):
        return float(f"{figure[1].replace('−', '-')}.{figure[2] or 0}"), len(figure[2] or "")
    return None


def _notes(row: GridRow, heads: Sequence[str]) -> str | None:
    """A row's notes, each after the headings of its cells unless it is for all of them."""
    where: dict[str, list[str]] = {}
    for head, cell in zip(heads, row.cells, strict=True):
        if cell.note:
            where.setdefault(cell.note, []).append(head.replace("\n", " "))
    each = (
        note if len(at) == len(heads) else f"{'; '.join(at)}: {note}" for note, at in where.items()
    )
    return " | ".join(each) or None
