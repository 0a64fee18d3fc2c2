"""The rows of a range, read from a CSV file or a workbook as engineers save them."""

import codecs
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any, get_args

from pydantic import Field, field_validator

from loadtables.catalogue.problems import Findings, InputPlace, printable, refusal, shown
from loadtables.catalogue.profiles.columns import (
    COMMON,
    all_columns,
    shape_columns,
    shape_named,
    undrawn_columns,
)
from loadtables.catalogue.profiles.rows import ProfileRow
from loadtables.catalogue.profiles.steels import parse_coating
from loadtables.catalogue.reading import annotations
from loadtables.catalogue.reading.blocks import REFUSED, Given, Reader
from loadtables.catalogue.reading.files import decode
from loadtables.catalogue.settings.base import Settings
from loadtables.catalogue.spreadsheets import cell_text
from loadtables.catalogue.spreadsheets.cell_text import EMPTY, Numbers
from loadtables.catalogue.spreadsheets.grid import Grid, read_csv
from loadtables.catalogue.spreadsheets.headings import (
    Heading,
    find_header,
    heading,
    is_row_of_units,
    misspelling,
)
from loadtables.catalogue.spreadsheets.workbook import read_workbook

_TOTALS = ("total", "totals", "sum", "summe")
_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


class Source(Settings):
    """The spreadsheet of profiles, where its name alone is not enough."""

    file: str = Field(description="A CSV or XLSX file, by its path from the catalogue's folder.")
    sheet: tuple[str, ...] = Field((), description="The sheet of a workbook, or a list of them.")
    encoding: str | None = Field(None, description='That of a CSV file, such as "cp1250".')

    @field_validator("encoding")
    @classmethod
    def _known(cls, name: str) -> str:
        try:
            "a".encode(name)
        except (LookupError, UnicodeError):
            raise ValueError('name an encoding such as "utf-8" or "cp1250"') from None
        return codecs.lookup(name).name


def read_rows(
    source: Source, place: InputPlace, reader: Reader, default_shape: str
) -> list[ProfileRow]:
    """The rows of a spreadsheet. `place` is where the catalogue names the file."""
    path = reader.inputs.locate(source.file, place / "file")
    data, file = reader.inputs.read(path, place), InputPlace(str(path))
    if data.startswith(_COMPOUND_FILE):
        raise refusal(file, "is an .xls workbook, or has a password: save it as a plain .xlsx")
    if data.startswith(_ZIP):
        grids = read_workbook(data, file, source.sheet)
    elif source.sheet:
        raise refusal(place / "sheet", f"{shown(source.file)} is not a workbook: remove sheet")
    else:
        grids = [read_csv(decode(data, file, reader.findings, source.encoding), file)]
    return [
        row for grid in grids for row in _HeadedGrid(grid, reader.findings, default_shape).rows()
    ]


class _HeadedGrid:
    """A grid whose header has been understood."""

    def __init__(self, grid: Grid, findings: Findings, default_shape: str) -> None:
        self.grid, self.findings = grid, findings
        top, known = find_header(grid.rows)
        if not known:
            message = "has no header: one of its first rows must name the columns"
            raise refusal(grid.where, f"{message}, as in name, shape, h_mm, b_mm, c_mm, t_mm")
        self.header = grid.rows[top]
        self.place = InputPlace(f"{grid.where}, row {top + 1}")
        faulty = {row for row, _ in grid.faults}
        self.body = {
            number: row
            for number, row in enumerate(grid.rows)
            if number > top and (any(row) or number in faulty) and not self._repeats_header(row)
        }
        headings = {i: meant for i, cell in enumerate(self.header) if (meant := heading(cell))}
        headings = {
            i: h for i, h in self._with_units(headings).items() if not self._is_wording(i, h)
        }
        usable = self._usable(headings, default_shape)
        headings = {
            i: meant
            for i, meant in headings.items()
            if meant.key in usable or not (meant.weak or meant.key in undrawn_columns())
        }
        self.columns = self._without_repeats(headings)
        self.extras = self._extras(usable)
        numeric = [i for i, meant in self.columns.items() if _is_numeric(meant.key)]
        self.seen_marks = cell_text.decimal_marks(
            _cell(r, i) for r in self.body.values() for i in numeric
        )
        marks = self._marks()
        self.numbers = {i: Numbers(h.key, h.factor, marks) for i, h in self.columns.items()}
        self.row_lengths = {len(row) for row in self.body.values() if not _is_remark(row)}

    def rows(self) -> Iterator[ProfileRow]:
        name = next((i for i, meant in self.columns.items() if meant.key == "name"), None)
        present = {meant.key for meant in self.columns.values()}
        lacking = {key: self.place for key in COMMON if key not in present}
        for number, cells in self.body.items():
            label = printable(_cell(cells, name))[:40] if name is not None else ""
            place = InputPlace(
                f"{self.grid.where}, row {number + 1}" + (f" ({label})" if label else "")
            )
            if len(self.columns) > 2 and _is_remark(cells):
                remark = next(filter(None, cells))
                if not remark.startswith("#"):
                    message = f"{shown(remark)} stands alone, so it is a remark and not a profile"
                    self.findings.warn(f"{self.grid.where}, row {number + 1}", message)
            elif label.casefold().rstrip(":") in _TOTALS:
                self.findings.warn(place, "is taken as a row of totals, and not as a profile")
            elif self._fits(cells, place):
                given = (self._given(number, i, place) for i in self.columns)
                extra = {title: printable(_cell(cells, i)) for i, title in self.extras.items()}
                yield ProfileRow(place, {item.key: item for item in given if item}, extra, lacking)

    def _repeats_header(self, row: Sequence[str]) -> bool:
        return list(filter(None, row)) == list(filter(None, self.header))

    def _with_units(self, headings: Mapping[int, Heading]) -> dict[int, Heading]:
        """Take a row of units out of the body, and read each heading together with its unit."""
        headings = dict(headings)
        first, row = next(iter(self.body.items()), (0, ()))
        if not is_row_of_units([_cell(row, i) for i in headings]):
            return headings
        self.body = {number: cells for number, cells in self.body.items() if cells != row}
        for i, title in enumerate(self.header):
            unit, meant = _cell(row, i), headings.get(i)
            if unit.strip("[]() ") in EMPTY or (meant and not _is_numeric(meant.key)):
                continue
            if (meant is None or meant.weak) and (joined := heading(f"{title} {unit}")):
                headings[i] = joined
            elif meant and (meant.weak or cell_text.unit_factor(unit, meant.key) != meant.factor):
                place = InputPlace(f"{self.grid.where}, row {first + 1}") / title
                self.findings.refuse(place, f"the unit {shown(unit)} does not match the heading")
        return headings

    def _is_wording(self, i: int, meant: Heading) -> bool:
        """Whether a column such as "Coating" holds words: it has no unit and no number."""
        cells = (_cell(row, i) for row in self.body.values())
        return meant.factor is None and not any(c.isdigit() for cell in cells for c in cell)

    def _usable(self, headings: Mapping[int, Heading], default_shape: str) -> list[str]:
        """The columns of the shapes that this sheet holds."""
        i = next((i for i, meant in headings.items() if meant.key == "shape"), None)
        written = {default_shape, *(_cell(row, i) for row in self.body.values() if i is not None)}
        held = sorted(filter(None, map(shape_named, written)))
        if not held:
            return list(all_columns())
        return [*COMMON, *(key for shape in held for key in shape_columns(shape))]

    def _without_repeats(self, headings: Mapping[int, Heading]) -> dict[int, Heading]:
        chosen: dict[str, int] = {}
        for i in sorted(headings, key=lambda i: headings[i].weak):
            first = chosen.setdefault(headings[i].key, i)
            if first != i and headings[first].weak == headings[i].weak:
                message = f"repeats the column {shown(self.header[first])}: rename or remove one"
                self.findings.refuse(self.place / self.header[i], message)
        return {i: headings[i] for i in sorted(chosen.values())}

    def _extras(self, usable: Sequence[str]) -> dict[int, str]:
        taken = {meant.key for meant in self.columns.values()}
        free = [key for key in usable if key not in taken]
        extras: dict[int, str] = {}
        for i, title in enumerate(self.header):
            if i in self.columns and self.columns[i].key != "family":  # also the user's own
                continue
            if title:
                title = printable(title)
                extras[i] = f"{title} ({i + 1})" if title in extras.values() else title
                if i not in self.columns and (near := misspelling(title, free)):
                    message = f"is carried along, but not used; did you mean {near}?"
                    self.findings.warn(self.place / title, message)
            elif any(_cell(row, i) for row in self.body.values() if not _is_remark(row)):
                self.findings.warn(self.place, f"column {i + 1} has no heading, and is not used")
        return extras

    def _marks(self) -> frozenset[str]:
        """The marks that are decimal in `1.250` and `1,250`, going by the file's other numbers."""
        seen = self.seen_marks
        if not self.grid.delimiter:
            return seen | {"."}  # a workbook's true numbers arrive with points
        if len(seen) == 2:
            return frozenset()
        return seen or frozenset(".," if self.grid.delimiter == ";" else ".")

    def _fits(self, cells: Sequence[str], place: InputPlace) -> bool:
        """Whether a row fits the header. A cell too many shifts the rest into the wrong columns."""
        width = len(self.header)
        # A delimiter may end every row. But so would it after one decimal comma in each.
        trailing = len(self.row_lengths) == 1 and (
            self.grid.delimiter != "," or "." in self.seen_marks
        )
        if len(cells) > width and (any(cells[width:]) or not trailing):
            self.findings.refuse(
                place,
                f"has {len(cells)} cells, but the header has {width}: put quotation marks "
                f"around any value that holds {shown(self.grid.delimiter)}",
            )
            return False
        if len(cells) <= max(self.columns):
            message = f"has only {len(cells)} of {width} cells; the last ones are taken as empty"
            self.findings.warn(place, message)
        return True

    def _given(self, number: int, i: int, row: InputPlace) -> Given | None:
        key, text, place = self.columns[i].key, _cell(self.body[number], i), row / self.header[i]
        if fault := self.grid.faults.get((number, i)):
            self.findings.refuse(place, fault)
            return Given(REFUSED, place, key)
        if text.casefold() in EMPTY:
            return None
        try:
            value, factor = _parse(text, self.numbers[i])
        except ValueError as error:
            if self.numbers[i].factor is None and _parses(text, replace(self.numbers[i], factor=1)):
                self.findings.refuse(self.place / self.header[i], str(error))
            else:
                self.findings.refuse(place, f"{shown(text)} {error}")
            return Given(REFUSED, place, key)
        return Given(value, place, key, factor)


@lru_cache(maxsize=4096)
def _parse(text: str, numbers: Numbers) -> tuple[Any, float]:
    """The value that TOML would give for this text, and the factor to its column's unit."""
    options = all_columns()[numbers.key].options
    if numbers.key == "coating_mm" and (coating := parse_coating(text)):
        return coating, 1.0
    for word in (word for option in options for word in annotations.literals(option)):
        if str(word).casefold() == text.casefold():
            return word, 1.0
    if bool in options:
        return cell_text.truth(text), 1.0
    if not _is_numeric(numbers.key):
        cell_text.refuse_timestamp(text)
        listed = any(map(annotations.is_list, options))
        return text.replace(";", " ").replace("/", " ").split() if listed else text, 1.0
    return numbers.many(text) if any(map(annotations.is_list, options)) else numbers.one(text)


def _parses(text: str, numbers: Numbers) -> bool:
    try:
        _parse(text, numbers)
    except ValueError:
        return False
    return True


def _is_numeric(key: str) -> bool:
    options = all_columns()[key].options
    return any(
        annotations.is_numeric(get_args(o)[0] if annotations.is_list(o) else o) for o in options
    )


def _is_remark(cells: Sequence[str]) -> bool:
    return sum(map(bool, cells)) == 1


def _cell(cells: Sequence[str], i: int) -> str:
    return cells[i] if i < len(cells) else ""
