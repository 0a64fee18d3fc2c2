"""The printed catalogue, and the list of its chapters."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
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
from loadtables.reports.paper.look import DocumentPart
from loadtables.reports.paper.render import collector_paused

Chapter: TypeAlias = Callable[[Book], Iterable[DocumentPart]]
Kind = TypeVar("Kind")


def _only(
    kind: type[Kind], parts: Callable[[Book, Mapping[str, Kind]], Iterable[DocumentPart]]
) -> Chapter:
    """A chapter that belongs to one kind of table. It is given those tables, by name."""

    def chapter(book: Book) -> Iterable[DocumentPart]:
        return parts(
            book, {name: t for name, t in book.basis.tables.items() if isinstance(t, kind)}
        )

    return chapter


# In their order. A chapter that a catalogue has no use for yields nothing.
CHAPTERS: tuple[Chapter, ...] = (
    partial(own_pages.parts, place="front"),
    basis.parts,
    usage.parts,
    partial(own_pages.parts, place="after-basis"),
    drawings.parts,
    _only(SheetingTable, sheet_drawings.parts),
    properties.parts,
    buckling.parts,
    _only(SheetingTable, sheet_resistances.parts),
    _only(PortalTable, frames.drawings),
    tables.parts,
    _only(ColumnTable, columns.limiting_heights),
    _only(PortalTable, frames.reactions),
    greatest_spans.parts,
    _only(BeamTable, forces.parts),
    charts.parts,
    _only(ColumnTable, columns.interaction_charts),
    partial(own_pages.parts, place="back"),
)


def files(edition: Edition) -> Iterator[tuple[str, bytes]]:
    book = Book(edition)
    with collector_paused():
        parts = [part for chapter in CHAPTERS for part in chapter(book)]
    yield (
        "catalogue.pdf",
        document(book.look, parts, cover=cover(book), renderer=edition.renderer),
    )
