"""The printed catalogue, and the list of its chapters."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TypeAlias, TypeVar

from loadtables.catalogue.kinds.beam import BeamTable
from loadtables.catalogue.kinds.column import ColumnTable
from loadtables.catalogue.kinds.portal import PortalTable
from loadtables.catalogue.kinds.sheeting import SheetingTable
from loadtables.reports.book import Book
from loadtables.reports.chapters import (
    basis,
    buckling,
    charts,
    columns,
    drawings,
    forces,
    frames,
    greatest_spans,
    own_pages,
    properties,
    sheet_drawings,
    sheet_resistances,
    tables,
    usage,
)
from loadtables.reports.chapters.cover import cover
from loadtables.reports.edition import Edition
from loadtables.reports.paper.document import document
from loadtables.reports.paper.flow import Banner, Content, filled_pages
from loadtables.reports.paper.render import collector_paused

Chapter: TypeAlias = Callable[[Book], Iterable[Content]]
Kind = TypeVar("Kind")


def _only(
    kind: type[Kind], parts: Callable[[Book, Mapping[str, Kind]], Iterable[Content]]
) -> Chapter:
    """A chapter that belongs to one kind of table. It is given those tables, by name."""

    def chapter(book: Book) -> Iterable[Content]:
        return parts(
            book, {name: t for name, t in book.basis.tables.items() if isinstance(t, kind)}
        )

    return chapter


# The chapters of each family, in their order. One that a family has no use for yields nothing.
SHEET_DRAWINGS = _only(SheetingTable, sheet_drawings.parts)
VALUES: tuple[Chapter, ...] = (
    properties.parts,
    _only(SheetingTable, sheet_resistances.parts),
    _only(PortalTable, frames.drawings),
    tables.parts,
    _only(ColumnTable, columns.limiting_heights),
    _only(PortalTable, frames.reactions),
    greatest_spans.parts,
    _only(BeamTable, forces.parts),
)
CHARTS: tuple[Chapter, ...] = (charts.parts, _only(ColumnTable, columns.interaction_charts))


def files(edition: Edition) -> Iterator[tuple[str, bytes]]:
    book = Book(edition)
    with collector_paused():
        parts = list(filled_pages(book.look, _contents(book)))
    yield (
        "catalogue.pdf",
        document(book.look, parts, cover=cover(book), renderer=edition.renderer),
    )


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
            yield from buckling.parts(part)
        yield from own_pages.parts(book, "after-family", family, level=2)
    yield from own_pages.parts(book, "back")
