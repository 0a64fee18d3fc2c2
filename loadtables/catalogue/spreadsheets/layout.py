"""Where the tables of a sheet lie: their headers, of one to four rows, and the rows under them."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from loadtables.catalogue.spreadsheets.cell_text import EMPTY, words
from loadtables.catalogue.spreadsheets.grid import Grid, is_number
from loadtables.catalogue.spreadsheets.headings import find_header, heading, is_row_of_units

_SEARCHED_ROWS = 50
_SEARCHED_COLUMNS = 4
_HEADER_ROWS = 4


def says_total(cell: str) -> bool:
    return cell.casefold().rstrip(":") in ("total", "totals", "sum", "summe")


@dataclass
class HeadedRows:
    """One table of a grid. `main` is the row of its `header` that names the most columns."""

    grid: Grid
    main: int
    header: list[int]
    body: list[int] = field(default_factory=list)

    def is_comment(self, row: int) -> bool:
        """Whether a row is commented out. A range may be numbered #1, #2 and so on throughout."""
        cells = self.grid.rows[row]
        return _is_comment(cells) and not (holds_figures(cells) and self._is_numbered)

    @cached_property
    def _is_numbered(self) -> bool:
        rows = (self.grid.rows[row] for row in self.body)
        return all(_is_comment(cells) for cells in rows if holds_figures(cells))

    def header_text(self) -> set[tuple[str, ...]]:
        return {tuple(filter(None, self.grid.rows[row])) for row in self.header}


@dataclass(frozen=True)
class SheetLayout:
    """The tables of a sheet, among them the `chief` one, and the filled rows that lie `above`."""

    grid: Grid
    tables: Sequence[HeadedRows] = ()
    chief: HeadedRows | None = None
    above: Sequence[int] = ()
    known: int = 0


def lay_out(grid: Grid, mapped: Collection[str]) -> SheetLayout:
    """The layout of a sheet. `mapped` are the headings that the `columns` setting names."""
    finder = _HeaderFinder(grid, frozenset(map(words, mapped)))
    if finder.is_transposed():
        finder = _HeaderFinder(grid.turned(), finder.mapped)
    return finder.layout()


def _is_comment(cells: Sequence[str]) -> bool:
    """Whether a row begins with `#`, and not with an error such as `#N/A`."""
    first = next(filter(None, cells), "")
    return first.startswith("#") and first != "#N/A" and not (first.isupper() and first[-1] in "!?")


def holds_figures(cells: Sequence[str]) -> bool:
    return sum(map(is_number, cells)) > 1


def _is_word(cell: str) -> bool:
    return not is_number(cell) and cell.casefold() not in EMPTY and any(map(str.isalpha, cell))


@dataclass(frozen=True)
class _HeaderFinder:
    """The search of one grid for its headers."""

    grid: Grid
    mapped: frozenset[str]

    def is_transposed(self) -> bool:
        """Whether the headings run down a column. A cell such as "C" may be a shape or a name."""
        rows = self.grid.rows[:_SEARCHED_ROWS]
        across = max((self._known([c for c in row if len(c) > 1]) for row in rows), default=0)
        columns = (
            [self.grid.cell(r, c) for r in range(len(rows))] for c in range(_SEARCHED_COLUMNS)
        )
        return across < 2 and max(map(self._known, columns)) > max(2, self._chief()[1])

    def layout(self) -> SheetLayout:
        main, known = self._chief()
        if main is None:
            return SheetLayout(self.grid)
        chief = self._table(main)
        faulty = {row for row, _ in self.grid.faults}
        tables: list[HeadedRows] = []
        above: list[int] = []
        heads = set(chief.header)
        for row, cells in enumerate(self.grid.rows):
            if row == main:
                tables.append(chief)
            elif row in heads or not (any(cells) or row in faulty):
                continue
            elif (
                tables
                and tuple(filter(None, cells)) in tables[-1].header_text()
                and (self._table(row).header_text() <= tables[-1].header_text())
            ):
                continue  # the header is repeated, as at the top of a printed page
            elif row + 1 not in heads and self._begins_table(row):
                tables.append(self._table(row, taken=heads))
                heads.update(tables[-1].header)
            else:
                (tables[-1].body if tables else above).append(row)
        for table in tables:
            table.body = [row for row in table.body if row not in heads]
        for table in tables[:-1]:
            if table.body and table.body[-1] + 1 in heads and self._is_caption(table.body[-1]):
                above.append(table.body.pop())
        return SheetLayout(self.grid, tables, chief, [r for r in above if r not in heads], known)

    def _is_caption(self, row: int) -> bool:
        filled = list(filter(None, self.grid.rows[row]))
        return len(filled) == 1 and not any(map(str.isdigit, filled[0]))

    def _known(self, cells: Sequence[str]) -> int:
        """The number of profile columns that some cells name."""
        worded = [cell for cell in cells if cell and not is_number(cell)]
        mapped = {cell for cell in worded if self.mapped and words(cell) in self.mapped}
        keys = {meant.key for cell in worded if cell not in mapped and (meant := heading(cell))}
        return len(mapped) + len(keys)

    def _chief(self) -> tuple[int | None, int]:
        """The row that names the most columns, and how many; or else words over figures."""
        rows = self.grid.rows[:_SEARCHED_ROWS]
        counts = [self._known(row) for row in rows]
        if (best := max(counts, default=0)) > 1:
            return counts.index(best), best
        top, known = find_header(rows)
        if known:
            return top, known
        worded = [row for row in range(len(rows)) if self._heads_figures(row)]
        return max(worded, key=lambda row: sum(map(bool, rows[row])), default=None), 0

    def _heads_figures(self, row: int) -> bool:
        """Whether a row is of words, and figures follow it closely."""
        cells = self.grid.rows[row]
        worded = not any(map(is_number, cells)) and sum(map(_is_word, cells)) > 2
        return worded and self._words_over_numbers(row) > 1

    def _words_over_numbers(self, row: int) -> int:
        """The number of a row's words that have a number closely below them."""
        below = range(row + 1, min(row + _HEADER_ROWS + 2, len(self.grid.rows)))
        worded = (i for i, cell in enumerate(self.grid.rows[row]) if _is_word(cell))
        return sum(any(is_number(self.grid.cell(each, i)) for each in below) for i in worded)

    def _begins_table(self, row: int) -> bool:
        """Whether a row heads a further table: by known headings, or by standing apart."""
        cells = self.grid.rows[row]
        most = max(2, sum(map(is_number, cells)))
        if sum(map(_is_word, cells)) <= most or _is_comment(cells):
            return False
        if self._known(cells) > most:
            return self._words_over_numbers(row) > 0
        apart = row > 0 and sum(map(bool, self.grid.rows[row - 1])) < 2
        return apart and self._heads_figures(row)

    def _table(self, main: int, taken: Collection[int] = ()) -> HeadedRows:
        header = [main]
        for row in range(main + 1, len(self.grid.rows)):
            if not any(self.grid.rows[row]):
                continue
            if len(header) == _HEADER_ROWS or row in taken or not self._continues_header(row, main):
                break
            header.append(row)
        for row in reversed(range(main)):
            if len(header) == _HEADER_ROWS or row in taken or not self._opens_header(row, main):
                break
            header.insert(0, row)
        return HeadedRows(self.grid, main, header)

    def _continues_header(self, row: int, main: int) -> bool:
        """Whether a row under the main one holds units, symbols or the rest of the words."""
        cells, titles = self.grid.rows[row], self.grid.rows[main]
        under_known = [c for c, title in zip(cells, titles, strict=False) if heading(title)]
        if is_row_of_units(under_known) or is_row_of_units(cells):
            return True
        if any(map(is_number, cells)) or _is_comment(cells) or list(cells) == list(titles):
            return False
        first = next(i for i, title in enumerate(titles) if title)
        unnamed = not self.grid.cell(row, first) or (row, first) in self.grid.merged
        likely = self._known(cells) > 1 or (unnamed and sum(map(bool, cells)) > 1)
        return likely and self._words_over_numbers(row) > 0

    def _opens_header(self, row: int, main: int) -> bool:
        """Whether a row over the main one belongs to it, and is not a title."""
        cells = self.grid.rows[row]
        filled = [i for i, cell in enumerate(cells) if cell]
        if not filled or any(map(is_number, cells)) or _is_comment(cells):
            return False
        fills_gap = any(
            not self.grid.cell(main, i) or (main, i) in self.grid.merged for i in filled
        )
        first = next(i for i, title in enumerate(self.grid.rows[main]) if title)
        groups = filled[0] > first and any((row, i + 1) in self.grid.merged for i in filled)
        return groups or (
            len(filled) > 1 and (fills_gap or self._known(cells) > 1 or is_row_of_units(cells))
        )
