"""A sheet of text cells, and how a CSV file becomes one."""

import csv
import io
import itertools
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from loadtables.catalogue import limits
from loadtables.catalogue.problems import InputPlace, refusal
from loadtables.catalogue.spreadsheets.headings import find_header

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\u00ad"))
_DELIMITERS = ",;\t|"


@dataclass(frozen=True)
class Grid:
    """A sheet of text cells, whose row i a spreadsheet numbers i + 1. Only CSV has a `delimiter`.

    `faults` says, by row and column, why a cell of a workbook has no usable value.
    """

    where: str
    rows: Sequence[Sequence[str]]
    delimiter: str = ""
    faults: Mapping[tuple[int, int], str] = field(default_factory=dict)


def tidy(cell: str) -> str:
    return " ".join(cell.translate(_INVISIBLE).split())


def check_size(rows: int, columns: int, place: object) -> None:
    for count, most, what in (
        (rows, limits.ROWS, "rows"),
        (columns, limits.COLUMNS, "columns"),
        (rows * columns, limits.SHEET_CELLS, "cells"),
    ):
        if count > most:
            raise refusal(place, f"has more than the limit of {most} {what}")


def read_csv(text: str, place: InputPlace) -> Grid:
    """The cells of a CSV file, split at the delimiter of its `sep=` line or else of its header."""
    check_size(text.rstrip().count("\n"), columns=0, place=place)
    if declared := re.match(r'"?sep=(.)"?.*', text, re.IGNORECASE):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = max(_DELIMITERS, key=lambda d: _header_size(text[:100_000], d))
    rows: list[list[str]] = []
    widest = 0
    try:
        for row in _rows(text.rstrip("\n"), delimiter, strict=True):
            widest = max(widest, len(row))
            check_size(len(rows) + 1, widest, place)
            rows.append([_cell(cell) for cell in row])
    except (csv.Error, TypeError) as error:
        message = f"cannot be read as CSV ({error}): look for a stray quotation mark"
        raise refusal(f"{place}, row {len(rows) + 1}", message) from None
    return Grid(str(place), rows, delimiter)


def _rows(text: str, delimiter: str, *, strict: bool) -> Iterator[list[str]]:
    # Spaces after a closing quotation mark are harmless, but the strict reader refuses them.
    text = re.sub(rf'" +(?={re.escape(delimiter)}|$)', '"', text, flags=re.MULTILINE)
    return csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict)


def _header_size(text: str, delimiter: str) -> int:
    rows = itertools.islice(_rows(text, delimiter, strict=False), 100)
    return find_header([row[: limits.COLUMNS] for row in rows])[1]


def _cell(cell: str) -> str:
    """The text of a CSV cell. `="0750"` is how a file asks a spreadsheet to keep text as it is."""
    cell = tidy(cell)
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell
