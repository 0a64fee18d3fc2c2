"""A data sheet for each profile: its drawing, its properties and its own rows of each table."""

from collections.abc import Iterator

from loadtables.catalogue.model import Profile
from loadtables.core.garbage import collector_paused
from loadtables.reports.book import Book
from loadtables.reports.chapters import basis, drawings
from loadtables.reports.chapters.order import SHEET_DRAWINGS, VALUES
from loadtables.reports.content.flat import unique_stems
from loadtables.reports.paper.document import document
from loadtables.reports.paper.flow import Banner, Content, filled_pages


def files(book: Book) -> Iterator[tuple[str, bytes]]:
    named: dict[str, list[Profile]] = {}
    for profile in book.catalogue.profiles:
        named.setdefault(profile.name, []).append(profile)
    for stem, (name, profiles) in zip(unique_stems([n] for n in named), named.items(), strict=True):
        with collector_paused():
            parts = list(filled_pages(book.look, _contents(book.part(profiles), name)))
        yield f"data-sheets/{stem}.pdf", document(book.look, parts, renderer=book.edition.renderer)


def _contents(book: Book, name: str) -> Iterator[Content]:
    """A sheet is sent alone, so it ends with the design basis of its own tables."""
    yield Banner(book.look.heading(name, "data sheet"))
    yield from drawings.in_figures(book)
    for chapter in (SHEET_DRAWINGS, *VALUES):
        yield from chapter(book)
    yield from basis.parts(book)
