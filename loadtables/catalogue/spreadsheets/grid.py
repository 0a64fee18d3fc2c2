"""A sheet of text cells, and how a CSV file becomes one."""

import csv
import io
import itertools
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from loadtables.catalogue import limits
from loadtables.catalogue.problems import InputPlace, refusal, runs
from loadtables.catalogue.spreadsheets.headings import find_header

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\u00ad"))
_DELIMITERS = ",;\t|"
_NUMBER = re.compile(r"[-+'\[]?[.,]?\d")
_MOST_RUNS = 8
_HeaderSearch = Callable[[Sequence[Sequence[str]]], tuple[int, int]]


@dataclass(frozen=True)
class Grid:
    """A sheet of text cells, whose row i a spreadsheet numbers i + 1. Only CSV has a `delimiter`.

    `faults` says, by row and column, why a cell of a workbook has no usable value, and `doubts`
    why its value may not be meant; there, -1 stands for a whole row or column. `struck` holds the
    cells that are struck through. `merged` gives the first cell of the merged block to which a
    cell belongs. The rows of a `transposed` grid are the columns of its sheet.
    """

    where: str
    rows: Sequence[Sequence[str]]
    delimiter: str = ""
    faults: Mapping[tuple[int, int], str] = field(default_factory=dict)
    doubts: Mapping[tuple[int, int], str] = field(default_factory=dict)
    struck: frozenset[tuple[int, int]] = frozenset()
    merged: Mapping[tuple[int, int], tuple[int, int]] = field(default_factory=dict)
    transposed: bool = False

    def cell(self, row: int, column: int) -> str:
        cells = self.rows[row]
        return cells[column] if column < len(cells) else ""

    def apparent(self, row: int, column: int) -> str:
        """A cell's text. One that is merged over several rows holds for each, as it appears to."""
        top, left = self.merged.get((row, column), (row, column))
        return self.cell(top, column) if left == column else ""

    def fault(self, row: int, column: int) -> str | None:
        """The reason why a cell has no usable value, or None."""
        top, left = self.merged.get((row, column), (row, column))
        # A value across columns may be meant for all of them, or be a subheading.
        if left != column and any(self.apparent(row, before) for before in range(left)):
            return "is merged with the cell to its left: unmerge it"
        return self.faults.get((top, column))

    def decimal_marks(self, seen: frozenset[str]) -> frozenset[str]:
        """The marks that are decimal in `1.250` and `1,250`, given those `seen` beyond doubt."""
        if not self.delimiter:
            return seen | {"."}  # a workbook's true numbers arrive with points
        if len(seen) == 2:
            return frozenset()
        return seen or frozenset(".," if self.delimiter == ";" else ".")

    def named(self, *rows: int) -> str:
        """Some rows as the user knows them: `row 3`, `rows 3 to 5, 9`, or `column C`."""
        listed = runs(rows, column_letters if self.transposed else lambda row: str(row + 1))
        noun = ("column" if self.transposed else "row") + ("s" if len(rows) > 1 else "")
        return f"{noun} {', '.join(listed[:_MOST_RUNS])}" + (", ..." if listed[_MOST_RUNS:] else "")

    def place(self, *rows: int) -> InputPlace:
        return InputPlace(f"{self.where}, {self.named(*rows)}")

    def turned(self) -> "Grid":
        """The grid with its rows and columns exchanged."""
        return replace(
            self,
            rows=list(itertools.zip_longest(*self.rows, fillvalue="")),
            faults={(c, r): fault for (r, c), fault in self.faults.items()},
            doubts={(c, r): doubt for (r, c), doubt in self.doubts.items()},
            struck=frozenset((c, r) for r, c in self.struck),
            merged={(c, r): (left, top) for (r, c), (top, left) in self.merged.items()},
            transposed=not self.transposed,
        )


def column_letters(column: int) -> str:
    """The letters by which a spreadsheet calls a column that is counted from zero."""
    rest, last = divmod(column, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + last)


def is_number(cell: str) -> bool:
    """Whether a cell begins as a number does, which a heading seldom does."""
    return bool(_NUMBER.match(cell))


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


def read_csv(text: str, place: InputPlace, header: _HeaderSearch = find_header) -> Grid:
    """The cells of a CSV file, split at the delimiter of its `sep=` line or else of its header.

    `header` gives the row that names the most columns, and their number.
    """
    check_size(text.rstrip().count("\n"), columns=0, place=place)
    if declared := re.match(r'"?sep=(.)"?.*', text, re.IGNORECASE):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = max(_DELIMITERS, key=lambda d: _header_size(text[:100_000], d, header))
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


def _header_size(text: str, delimiter: str, header: _HeaderSearch) -> tuple[int, int]:
    """The known headings that a delimiter gives, and then the most words that it gives in a row."""
    first = itertools.islice(_rows(text, delimiter, strict=False), 100)
    rows = [row[: limits.COLUMNS] for row in first]
    columns = list(itertools.zip_longest(*(row for row in rows if len(row) > 1), fillvalue=""))
    known = max(header(rows)[1], header(columns[:2])[1])
    worded = (sum(bool(cell) and not is_number(cell) for cell in row) for row in rows)
    return known, max(worded, default=0)


def _cell(cell: str) -> str:
    """The text of a CSV cell. `="0750"` is how a file asks a spreadsheet to keep text as it is."""
    cell = tidy(cell)
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell
