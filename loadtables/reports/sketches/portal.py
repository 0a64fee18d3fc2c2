"""A portal frame under its roof load."""

from loadtables.catalogue.kinds.portal import PortalTable
from loadtables.reports.book import Book
from loadtables.reports.content.sheets import Sheet
from loadtables.reports.graphics.frame import Elevation
from loadtables.reports.graphics.svg import Canvas


def sketch(canvas: Canvas, table: PortalTable, sheet: Sheet, book: Book) -> None:
    frame = Elevation.fitted(table, (canvas.width - 52, canvas.height - 6), (90, 30))
    frame.draw(canvas, 1.2)
    apex = frame.on_rafter(1, frame.rafter)[1]
    frame.draw_load(canvas, apex - 9, apex - 2, book.look.colours["ink"])
