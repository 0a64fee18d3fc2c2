"""The sketch at the head of a printed table, for each kind of table."""

from collections.abc import Callable, Mapping
from typing import Any

from loadtables.catalogue.kinds.beam import BeamTable
from loadtables.catalogue.kinds.column import ColumnTable
from loadtables.catalogue.kinds.portal import PortalTable
from loadtables.catalogue.kinds.sheeting import SheetingTable
from loadtables.reports.book import Book
from loadtables.reports.content.sheets import Sheet
from loadtables.reports.graphics.svg import Canvas
from loadtables.reports.sketches import beam, column, portal

SKETCHES: Mapping[type, Callable[[Canvas, Any, Sheet, Book], None]] = {
    BeamTable: beam.sketch,
    ColumnTable: column.sketch,
    PortalTable: portal.sketch,
    SheetingTable: beam.sketch,
}
