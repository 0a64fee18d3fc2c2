"""The record of how a spreadsheet was read."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal

_UNREAD = {"compared": "compared with ours", "ignored": "ignored", "unused": "not read"}


@dataclass(frozen=True)
class ColumnReading:
    """One column of a spreadsheet, and what it was taken for.

    `heading` is its title as `columns` and `ignore` name it. `key` is the profile column that it
    gives, if any, and `unit` the unit of its numbers, if one is stated. `how` says whether the
    heading or `columns` decided that, or else whether `ignore` lists it. `resembles` is the
    profile column that an unused one looks like. `cells` holds its text, one a row. A
    `compared` one lists a property, which is set against ours.
    """

    heading: str
    how: Literal["heading", "columns", "compared", "ignored", "unused"]
    key: str | None = None
    unit: str = ""
    resembles: str | None = None
    cells: tuple[str, ...] = field(default=(), repr=False)

    @property
    def use(self) -> str:
        """What it is taken for, in words."""
        if self.key is None:
            return _UNREAD[self.how]
        converted = self.unit and not self.key.endswith(f"_{self.unit}")
        unit = f", converted from {self.unit.replace('_', '/')}" if converted else ""
        return f"{self.key}{unit}{' (by columns)' if self.how == 'columns' else ''}"


@dataclass(frozen=True)
class DefaultTaken:
    """A profile column that some rows leave empty: the value that they take, and their number."""

    key: str
    value: str
    rows: int


@dataclass(frozen=True)
class TableReading:
    """One table of a spreadsheet: its header's place, its columns and its number of rows.

    `missing` are the required columns that neither it nor `[defaults]` has. `proposal` is the
    `columns` setting that might supply them, with "?" where no heading suggests itself.
    """

    place: str
    columns: tuple[ColumnReading, ...]
    rows: int
    defaults: tuple[DefaultTaken, ...] = ()
    missing: tuple[str, ...] = ()
    proposal: Mapping[str, str] = field(default_factory=dict)


@dataclass
class SpreadsheetReading:
    """A spreadsheet's tables. `remarks` accounts for the rows and sheets that need no warning."""

    tables: list[TableReading] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    def lines(self) -> Iterator[str]:
        """The record as `check` prints it."""
        for table in self.tables:
            below = f"{table.rows} row{'' if table.rows == 1 else 's'}"
            yield f"{table.place}: the header, with {below} below it"
            pairs = [(f'"{column.heading}"', column.use) for column in table.columns]
            for taken in table.defaults:
                rows = "every row" if taken.rows == table.rows else f"{taken.rows} of the rows"
                pairs.append(("default", f"{taken.key}: {taken.value}, in {rows}"))
            pairs += [("missing", key) for key in table.missing]
            width = min(max((len(left) for left, _ in pairs), default=0), 40)
            yield from (f"  {left:<{width}}  {right}" for left, right in pairs)
        yield from self.remarks
