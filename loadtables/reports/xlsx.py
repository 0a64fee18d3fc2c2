"""A workbook: the basis, each printed table on a sheet of its own, and the neutral records."""

import datetime
import io
from collections.abc import Iterator, Sequence
from typing import Any

import polars as pl
import xlsxwriter

from loadtables.core.text import text
from loadtables.reports.book import Book
from loadtables.reports.chapters.basis import general, not_checked, unverified
from loadtables.reports.chapters.tables import frame
from loadtables.reports.content import labels
from loadtables.reports.content.flat import file_stems, flatten
from loadtables.reports.content.sheets import TableSheet
from loadtables.reports.edition import Edition

# Excel's limits.
_MOST_ROWS, _LONGEST_NAME = 1_048_575, 31
_UNDATED = datetime.date(2000, 1, 1)


def files(edition: Edition) -> Iterator[tuple[str, bytes]]:
    book, buffer = Book(edition), io.BytesIO()
    catalogue = book.catalogue
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(buffer, options) as workbook:
        created = datetime.datetime.combine(catalogue.date or _UNDATED, datetime.time())
        about = {"title": catalogue.title, "company": catalogue.manufacturer, "created": created}
        workbook.set_properties(about)
        writer = _WorkbookWriter(workbook, book.look.colours)
        writer.sheet("basis", _basis(book), None)
        # The number keeps a name apart from the records', and from those that Excel reserves.
        stems = file_stems(edition.sheets)
        for number, (stem, sheet) in enumerate(zip(stems, edition.sheets, strict=True), 1):
            decimals = max(quantity.decimals for quantity in sheet.quantities)
            name = f"{number} {stem}"[:_LONGEST_NAME]
            writer.sheet(name, _facts(book, sheet), flatten(sheet, book.units), decimals)
        for name, records in edition.records.items():
            for i, part in enumerate(records.iter_slices(_MOST_ROWS), 1):
                writer.sheet(name if i == 1 else f"{name} {i}", [], part)
    yield "catalogue.xlsx", buffer.getvalue()


def _basis(book: Book) -> list[tuple[str, str]]:
    topic = book.say(text("Not checked"))
    return [
        (book.catalogue.title, " · ".join(filter(None, (book.look.owner, book.look.footer)))),
        *general(book),
        *((topic, item) for item in not_checked(book)),
        *((book.say(text("Not verified")), item) for item in unverified(book)),
    ]


def _facts(book: Book, sheet: TableSheet) -> list[tuple[str, str]]:
    basis, say, shared = book.basis, book.say, frame(book, sheet.name)
    title = f"{shared.heading.title}. {labels.sheet_title(sheet, basis, say)}"
    own = say.statements(labels.sheet_facts(sheet, basis))
    return [(title, ""), (shared.lead, ""), *own, *shared.facts]


class _WorkbookWriter:
    """A writer of worksheets. It writes text as strings, lest "{=...}" become a formula."""

    def __init__(self, workbook: Any, colours: dict[str, str]) -> None:
        self._workbook = workbook
        self._bold = workbook.add_format({"bold": True})
        head = {"bold": True, "bg_color": colours["colour"], "font_color": colours["on_colour"]}
        self._head = workbook.add_format(head)
        self._right = workbook.add_format({**head, "align": "right"})

    def sheet(
        self,
        name: str,
        facts: Sequence[tuple[str, str]],
        frame: pl.DataFrame | None,
        decimals: int | None = None,
    ) -> None:
        sheet = self._workbook.add_worksheet(name)
        for row, (topic, sentence) in enumerate(facts):
            sheet.write_string(row, 0, topic, self._bold)
            if sentence:
                sheet.write_string(row, 1, sentence)
        if frame is not None:
            self._frame(sheet, len(facts) + bool(facts), frame, decimals)
        if facts:
            sheet.set_column(0, 0, 24)

    def _frame(self, sheet: Any, top: int, frame: pl.DataFrame, decimals: int | None) -> None:
        pattern = {} if decimals is None else {"num_format": f"{0:.{decimals}f}"}
        figures = self._workbook.add_format(pattern)
        for place, column in enumerate(frame):
            numeric = column.dtype.is_numeric()
            sheet.write_string(top, place, column.name, self._right if numeric else self._head)
            longest: Any = 7 if numeric else column.str.len_chars().max()
            sheet.set_column(place, place, min(max(longest or 0, len(column.name)), 60) + 3)
            write = sheet.write_number if numeric else sheet.write_string
            for row, value in enumerate(column.to_list(), top + 1):
                if value is not None:
                    write(row, place, value, figures if numeric else None)
        sheet.freeze_panes(top + 1, 0)
        sheet.autofilter(top, 0, top + frame.height, frame.width - 1)
