"""The handbook, as PDF."""

from collections.abc import Iterator

from loadtables.core.garbage import collector_paused
from loadtables.reports import data_sheets
from loadtables.reports.book import Book
from loadtables.reports.chapters import basis, drawings, own_pages, usage
from loadtables.reports.chapters.cover import cover
from loadtables.reports.chapters.order import CHARTS, SHEET_DRAWINGS, VALUES
from loadtables.reports.edition import Edition
from loadtables.reports.paper.document import document
from loadtables.reports.paper.flow import Banner, Content, filled_pages


def files(edition: Edition) -> Iterator[tuple[str, bytes]]:
    book = Book(edition)
    if edition.renderer:
        edition.renderer.measure(book.look.typeface)
    yield "catalogue.pdf", _handbook(book)
    if book.catalogue.page.data_sheets:
        yield from data_sheets.files(book)


@collector_paused(lasting=True)
def _handbook(book: Book) -> bytes:
    parts = filled_pages(book.look, _contents(book))
    return document(book.look, parts, cover=cover(book), renderer=book.edition.renderer)


def _contents(book: Book) -> Iterator[Content]:
    yield from own_pages.parts(book, "front")
    yield from basis.parts(book)
    yield from usage.parts(book)
    yield from own_pages.parts(book, "after-basis")
    for part in book.families():
        family = part.catalogue.profiles[0].family
        yield from own_pages.parts(book, "before-family", family)
        if part.family:
            yield Banner(book.look.heading(part.family, "family"))
        for chapter in (drawings.parts, SHEET_DRAWINGS, *VALUES, *CHARTS):
            yield from chapter(part)
        if book.catalogue.page.section_buckling:
            from loadtables.reports.chapters import buckling

            yield from buckling.parts(part)
        yield from own_pages.parts(book, "after-family", family, level=2)
    yield from own_pages.parts(book, "back")
