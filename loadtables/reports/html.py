"""The catalogue as one page for a browser."""

from collections.abc import Iterator

from loadtables.reports.book import Book
from loadtables.reports.edition import Edition
from loadtables.reports.screen.page import page


def files(edition: Edition) -> Iterator[tuple[str, bytes]]:
    yield "catalogue.html", page(Book(edition)).encode()
