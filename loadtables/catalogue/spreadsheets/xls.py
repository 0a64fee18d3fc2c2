"""The sheets of an XLS workbook, the binary kind of Excel 97 to 2003, as text."""

import io
import struct
from collections.abc import Sequence
from typing import Any

from loadtables.catalogue.problems import InputPlace, refusal, shown
from loadtables.catalogue.spreadsheets.grid import Grid, check_size, tidy
from loadtables.catalogue.spreadsheets.survey import (
    HIDDEN,
    PARTLY_STRUCK,
    Survey,
    chosen_sheets,
    error_fault,
    is_percentage,
    percentage,
)


def read_xls(
    data: bytes, place: InputPlace, wanted: Sequence[str]
) -> tuple[dict[str, Grid], list[str]]:
    """The wanted sheets or else the visible ones, by name; and the names of the others."""
    import xlrd

    try:
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
    except (
        *(xlrd.XLRDError, xlrd.compdoc.CompDocError, struct.error),
        *(ArithmeticError, AssertionError, LookupError, TypeError, ValueError, RuntimeError),
    ):
        message = "is a damaged .xls workbook, or has a password: save it as a plain .xlsx"
        raise refusal(place, message) from None
    visible = {sheet.name: not sheet.visibility for sheet in book.sheets()}
    grids = {
        name: _grid(book.sheet_by_name(name), f"{place}, sheet {shown(name)}")
        for name in chosen_sheets(visible, wanted, place)
    }
    return grids, [name for name in visible if name not in grids]


def _grid(sheet: Any, where: str) -> Grid:
    import xlrd

    book, survey, texts = sheet.book, Survey(), {}
    for row in range(sheet.nrows):
        for column, cell in enumerate(sheet.row(row)):
            if cell.value == "":
                continue
            survey.height, survey.width = row + 1, max(survey.width, column + 1)
            check_size(survey.height, survey.width, where)
            texts[row, column] = _text(cell, book)
            if cell.ctype == xlrd.XL_CELL_ERROR:
                survey.faults[row, column] = error_fault(xlrd.error_text_from_code.get(cell.value))
            runs = sheet.rich_text_runlist_map.get((row, column), ())
            if any(book.font_list[font].struck_out for _, font in runs):
                survey.doubts[row, column] = PARTLY_STRUCK
            elif book.font_list[book.xf_list[cell.xf_index].font_index].struck_out:
                survey.struck.add((row, column))
    survey.doubts |= {(row, -1): HIDDEN for row, info in sheet.rowinfo_map.items() if info.hidden}
    survey.doubts |= {(-1, i): HIDDEN for i, info in sheet.colinfo_map.items() if info.hidden}
    survey.merged = [
        ((top, left), (bottom - 1, right - 1)) for top, bottom, left, right in sheet.merged_cells
    ]
    return survey.grid(where, survey.laid_out(texts))


def _text(cell: Any, book: Any) -> str:
    """A cell's text, written as that of an XLSX workbook is."""
    import xlrd

    if cell.ctype == xlrd.XL_CELL_TEXT:
        return tidy(cell.value)
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "true" if cell.value else "false"
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return ""
    if cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < 1e6:
        return f"{xlrd.xldate_as_datetime(cell.value, book.datemode):%Y-%m-%d %H:%M:%S}"
    code = book.format_map.get(book.xf_list[cell.xf_index].format_key)
    number = f"{cell.value:.15g}"
    return percentage(number) if code and is_percentage(code.format_str or "") else number
