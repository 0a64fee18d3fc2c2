"""The chapters of a family, in their order."""

from collections.abc import Callable, Iterable, Mapping
from importlib import import_module
from typing import TypeAlias, TypeVar

from loadtables.catalogue.kinds.beam import BeamTable
from loadtables.catalogue.kinds.column import ColumnTable
from loadtables.catalogue.kinds.portal import PortalTable
from loadtables.catalogue.kinds.sheeting import SheetingTable
from loadtables.reports.book import Book
from loadtables.reports.chapters import (
    charts,
    forces,
    greatest_spans,
    properties,
    sheet_drawings,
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


def _late(module: str, function: str) -> Callable[[Book, Mapping[str, object]], Iterable[Content]]:
    """A chapter that is imported only if it has tables, since it brings their engineering."""

    def parts(book: Book, tables: Mapping[str, object]) -> Iterable[Content]:
        if tables:
            yield from getattr(import_module(f"{__package__}.{module}"), function)(book, tables)

    return parts


# A chapter that a family has no use for yields nothing.
SHEET_DRAWINGS = _only(SheetingTable, sheet_drawings.parts)
SHEET_RESISTANCES = _only(SheetingTable, _late("sheet_resistances", "parts"))
VALUES: tuple[Chapter, ...] = (
    properties.parts,
    SHEET_RESISTANCES,
    _only(PortalTable, _late("frames", "drawings")),
    tables.parts,
    _only(ColumnTable, _late("columns", "limiting_heights")),
    _only(PortalTable, _late("frames", "reactions")),
    greatest_spans.parts,
    _only(BeamTable, forces.parts),
)
CHARTS: tuple[Chapter, ...] = (
    charts.parts,
    _only(ColumnTable, _late("columns", "interaction_charts")),
)
