"""The chapters of a family, in their order."""

from collections.abc import Callable, Iterable, Mapping
from typing import TypeAlias, TypeVar

from loadtables.catalogue.kinds.beam import BeamTable
from loadtables.catalogue.kinds.column import ColumnTable
from loadtables.catalogue.kinds.portal import PortalTable
from loadtables.catalogue.kinds.sheeting import SheetingTable
from loadtables.reports.book import Book
from loadtables.reports.chapters import (
    charts,
    columns,
    forces,
    frames,
    greatest_spans,
    properties,
    sheet_drawings,
    sheet_resistances,
    tables,
)
from loadtables.reports.paper.flow import Content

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


# A chapter that a family has no use for yields nothing.
SHEET_DRAWINGS = _only(SheetingTable, sheet_drawings.parts)
SHEET_RESISTANCES = _only(SheetingTable, sheet_resistances.parts)
VALUES: tuple[Chapter, ...] = (
    properties.parts,
    SHEET_RESISTANCES,
    _only(PortalTable, frames.drawings),
    tables.parts,
    _only(ColumnTable, columns.limiting_heights),
    _only(PortalTable, frames.reactions),
    greatest_spans.parts,
    _only(BeamTable, forces.parts),
)
CHARTS: tuple[Chapter, ...] = (charts.parts, _only(ColumnTable, columns.interaction_charts))
