"""A workbook: its contents, the basis, a sheet for each printed table, and the neutral records."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from loadtables.core.text import text
from loadtables.reports.book import Book
from loadtables.reports.chapters import tables
from loadtables.reports.chapters.basis import general, not_checked
from loadtables.reports.chapters.greatest_spans import span_blocks, span_frame
from loadtables.reports.chapters.properties import property_blocks, property_frame
from loadtables.reports.content import labels
from loadtables.reports.content.flat import file_stems
from loadtables.reports.edition import Edition
from loadtables.reports.paper.pages import GridBlock, PageFrame
from loadtables.reports.workbook.tables import columns
from loadtables.reports.workbook.writer import Workbook, columns_of

# Excel's limits.
_MOST_ROWS, _LONGEST_NAME = 1_048_575, 31
_CONTENTS, _BASIS = "contents", "basis"


class _Printed(NamedTuple):
    """One printed table. `stem` begins the name of its sheet."""

    stem: str
    frame: PageFrame
    block: GridBlock
    across_spans: bool = False

    @property
    def title(self) -> str:
        own = self.block.heading.title if self.block.heading else self.block.facts[0][0]
        return " · ".join(filter(None, (self.frame.heading.title, own, self.frame.lead)))


def files(edition: Edition) -> Iterator[tuple[str, bytes]]:
    book = Book(edition)
    catalogue, say = book.catalogue, book.say
    about = {"title": catalogue.title, "company": catalogue.manufacturer}
    workbook = Workbook(about, catalogue.date, book.look.colours)
    title = catalogue.title, " · ".join(filter(None, (book.look.owner, book.look.footer)))
    contents = [title, (_BASIS, say(text("Design basis")))]
    workbook.reserve(_CONTENTS)
    workbook.statements(_BASIS, [title, *_basis(book)])
    # The number keeps a name apart from the records', and from those that Excel reserves.
    for number, each in enumerate(_printed(book), 1):
        name = f"{number} {each.stem}"[:_LONGEST_NAME].rstrip()
        facts = [*(each.block.facts if each.block.heading else ()), *each.frame.facts]
        content, keys = columns(book, each.block.grid, each.across_spans)
        workbook.table(name, content, keys, each.title, facts)
        contents.append((name, each.title))
    record = say(text("For other software: metric values, before any deduction or load factor"))
    for stem, records in edition.records.items():
        for i, part in enumerate(records.iter_slices(_MOST_ROWS), 1):
            name = stem if i == 1 else f"{stem} {i}"
            workbook.table(name, columns_of(part))
            contents.append((name, record))
    workbook.statements(_CONTENTS, contents, are_links=True)
    yield "catalogue.xlsx", workbook.content()


def _basis(book: Book) -> Iterator[tuple[str, str]]:
    yield from general(book)
    topic = book.say(text("Not checked"))
    yield from ((topic, item) for item in not_checked(book))
    for name, table in book.basis.tables.items():
        stated = [*table.statements(book.basis), *table.describe_method(book.basis)]
        yield "", ""
        yield book.table_title(name), ""
        yield from book.say.statements(stated)
    yield from ((book.say(text("Notes")), note) for note in book.catalogue.page.notes)


def _printed(book: Book) -> Iterator[_Printed]:
    """The load tables, then those of greatest spans, and then the section properties."""
    sheets, say = book.edition.sheets, book.say
    frames = {name: tables.frame(book, name) for name in book.basis.tables}
    for stem, sheet in zip(file_stems(sheets), sheets, strict=True):
        heading = book.look.heading(labels.sheet_title(sheet, book.basis, say))
        facts = say.statements(labels.sheet_facts(sheet, book.basis))
        block = GridBlock(tables.grid(book, sheet), heading, facts)
        yield _Printed(stem, frames[sheet.name], block, "span_m" in sheet.columns[0])
    for name, table in book.basis.tables.items():
        if wanted := table.greatest_spans:
            frame, stem = span_frame(book, name, table, wanted), say(table.greatest_spans_name)
            frame = replace(frame, lead=book.units.unit("m").symbol)  # never feet and inches
            for block in span_blocks(book, name, table, wanted):
                yield _Printed(_plain(stem), frame, block)
    frame = property_frame(book)
    for block in property_blocks(book):
        yield _Printed(_plain(block.facts[0][0]), frame, block)


def _plain(words: str) -> str:
    """Some words without the signs that a sheet's name may not hold."""
    return " ".join(re.sub(r"[^\w.,-]", " ", words).split())
