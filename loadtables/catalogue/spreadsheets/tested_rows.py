"""The rows of a spreadsheet of tested values, each as the keys that a TOML block would have.

A heading is a key with its unit. One that is not understood is refused, since a tested value that
is passed by could be lower than the calculated one.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple, get_args

from loadtables.catalogue import units
from loadtables.catalogue.problems import InputPlace, nearest, printable, refusal, shown
from loadtables.catalogue.reading import annotations
from loadtables.catalogue.reading.blocks import Reader
from loadtables.catalogue.reading.files import decode
from loadtables.catalogue.settings.tested_file import TestedFile
from loadtables.catalogue.spreadsheets import cell_text
from loadtables.catalogue.spreadsheets.cell_text import EMPTY, Numbers, words
from loadtables.catalogue.spreadsheets.grid import Grid, read_csv
from loadtables.catalogue.spreadsheets.headings import find_header
from loadtables.catalogue.spreadsheets.spreadsheet import workbook_reader

_SYNONYMS = {"name": "profile", "γ_m": "gamma_M", "γm": "gamma_M"}


class TestedRow(NamedTuple):
    """One row's values by key, in the units of the keys."""

    place: InputPlace
    values: dict[str, Any]


def tested_rows(
    source: TestedFile, columns: Mapping[str, Any], place: InputPlace, reader: Reader
) -> list[TestedRow]:
    """The sound rows. `columns` has the type of each key. Raises `CatalogueError` for no table."""
    grid = _grid(source, place, reader)
    known = {words(name): meant for name, meant in units.spellings(columns).items()}
    known |= {name: (key, 1.0) for name, key in _SYNONYMS.items() if key in columns}
    keys = ({known[words(cell)][0] for cell in row if words(cell) in known} for row in grid.rows)
    top = next((i for i, found in enumerate(keys) if {"profile", "t_mm"} <= found), None)
    if top is None:
        raise refusal(grid.where, "has no header: one of its rows must name profile and t_mm")
    faults = len(reader.findings.problems)
    headed = dict(_headings(grid, top, known, source.ignore, reader))
    rows = [*_rows(grid, top, headed, columns, reader)]
    if not rows and len(reader.findings.problems) == faults:
        raise refusal(grid.where, "has no row of values under its header")
    return rows


def _grid(source: TestedFile, place: InputPlace, reader: Reader) -> Grid:
    path = reader.inputs.locate(source.file, place)
    data, file = reader.inputs.read(path, place), InputPlace(str(path))
    if read := workbook_reader(data):
        grids, _ = read(data, file, [source.sheet] if source.sheet else [])
        headed = [name for name, grid in grids.items() if find_header(grid.rows)[1]]
        if len(likely := headed or list(grids)) != 1:
            raise refusal(file, f"has the sheets {shown(likely)}: name one with sheet")
        return grids[likely[0]]
    if source.sheet:
        raise refusal(place / "sheet", f"{shown(source.file)} is not a workbook: remove sheet")
    return read_csv(decode(data, file, reader.findings, source.encoding), file)


def _headings(
    grid: Grid,
    top: int,
    known: Mapping[str, tuple[str, float]],
    ignored: Sequence[str],
    reader: Reader,
) -> Iterator[tuple[int, tuple[str, float]]]:
    """Each column that is read, with its key and the factor to the key's unit."""
    place, seen = InputPlace(f"{grid.where}, row {top + 1}"), set[str]()
    keys = dict.fromkeys(key for key, _ in known.values())
    for i, title in enumerate(grid.rows[top]):
        meant = known.get(words(title))
        if not title:
            if any(_cell(row, i) for row in grid.rows[top + 1 :]):
                reader.findings.refuse(place, f"column {i + 1} has values, but no heading")
        elif words(title) in map(words, ignored):
            continue
        elif not meant:
            near = nearest(title, keys)
            hint = f"did you mean {near}?" if near else f"the columns are {', '.join(keys)}."
            message = f"unknown column; {hint} To leave it out, add ignore = [{shown(title)}]"
            reader.findings.refuse(place / title, message)
        elif meant[0] in seen:
            reader.findings.refuse(place / title, f"repeats {meant[0]}: remove one")
        else:
            seen.add(meant[0])
            yield i, meant


def _rows(
    grid: Grid,
    top: int,
    headed: Mapping[int, tuple[str, float]],
    columns: Mapping[str, Any],
    reader: Reader,
) -> Iterator[TestedRow]:
    header, body = grid.rows[top], range(top + 1, len(grid.rows))
    numeric = [i for i, (key, _) in headed.items() if _holds_numbers(columns[key])]
    marks = _marks(grid, [_cell(grid.rows[number], i) for number in body for i in numeric])
    for number in body:
        cells = [grid.apparent(number, i) for i in range(len(grid.rows[number]))]
        place = grid.place(number)
        faults = {i: fault for i in headed if (fault := grid.fault(number, i))}
        if not faults and next(filter(None, cells), "#").startswith("#"):
            continue
        if len(cells) != len(header) and (
            len(cells) < max(headed) + 1 or any(cells[len(header) :])
        ):
            reader.findings.refuse(
                place, f"has {len(cells)} cells, but the header has {len(header)}"
            )
            continue
        if any((number, i) in grid.struck for i in headed):
            reader.findings.warn(place, "is struck through, but is read: delete what is withdrawn")
        values = {}
        for i, (key, factor) in headed.items():
            try:
                if i not in faults and cells[i].casefold() not in EMPTY:
                    values[key] = _value(cells[i], columns[key], Numbers(key, factor, marks))
            except ValueError as error:
                faults[i] = f"{shown(cells[i])} {error}"
        if name := printable(str(values.get("profile", "")))[:40]:
            place = InputPlace(f"{place} ({name})")
        for i, fault in faults.items():
            reader.findings.refuse(place / header[i], fault)
        if not faults:
            yield TestedRow(place, values)


def _marks(grid: Grid, cells: Sequence[str]) -> frozenset[str]:
    """The marks that are decimal in `1.250` and `1,250`, going by the file's other numbers."""
    seen = cell_text.decimal_marks(cells)
    if not grid.delimiter:
        return seen | {"."}  # a workbook's true numbers arrive with points
    if len(seen) == 2:
        return frozenset()
    return seen or frozenset(".," if grid.delimiter == ";" else ".")


def _value(text: str, annotation: Any, numbers: Numbers) -> str | float | list[float]:
    if not _holds_numbers(annotation):
        cell_text.refuse_timestamp(text)
        return text
    if any(map(annotations.is_list, annotations.options(annotation))):
        listed, factor = numbers.many(text)
        return [units.convert(number, factor) for number in listed]
    return units.convert(*numbers.one(text))


def _holds_numbers(annotation: Any) -> bool:
    options = annotations.options(annotation)
    return any(
        annotations.is_numeric(get_args(o)[0] if annotations.is_list(o) else o) for o in options
    )


def _cell(cells: Sequence[str], i: int) -> str:
    return cells[i] if i < len(cells) else ""
