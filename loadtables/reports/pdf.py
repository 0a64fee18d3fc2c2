"""The printed catalogue."""

from collections.abc import Iterator

from loadtables.reports.book import Book
from loadtables.reports.chapters.contents import CHAPTERS
from loadtables.reports.chapters.cover import cover
from loadtables.reports.edition import Edition
from loadtables.reports.paper.document import document


def files(edition: Edition) -> Iterator[tuple[str, bytes]]:
    book = Book(edition)
    parts = [part for chapter in CHAPTERS for part in chapter(book)]
    yield (
        "catalogue.pdf",
        document(book.look, parts, cover=cover(book), renderer=edition.renderer),
    )
