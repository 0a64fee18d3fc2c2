"""The rows of a spreadsheet of tested values, each as the keys that a TOML block would have.

A heading is a key with its unit. One that is not understood is refused, since a tested value that
is passed by could be lower than the calculated one.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple, get_args

from loadtables.catalogue import units
from loadtables.catalogue.problems import InputPlace, printable, refusal, shown
from loadtables.catalogue.reading import annotations
from loadtables.catalogue.reading.blocks import Reader
from loadtables.catalogue.reading.files import decode
from loadtables.catalogue.settings.tested_file import TestedFile
from loadtables.catalogue.spreadsheets import cell_text
from loadtables.catalogue.spreadsheets.cell_text import EMPTY, Numbers, words
from loadtables.catalogue.spreadsheets.grid import Grid, read_csv
from loadtables.catalogue.spreadsheets.spreadsheet import workbook_reader
from loadtables.catalogue.spreadsheets.tested_headings import (
    KeyHeadings,
    TestedColumn,
    TestedHeader,
    find_tested_header,
    thickness_row,
)

# How approvals write some of the choices, as `words` spells it.
_CHOICES = {
    **dict.fromkeys(("n_m", "nicht_massgebend"), "not governing"),
    "1": "linear",
    "2": "quadratic",
    "quadratisch": "quadratic",
    **dict.fromkeys(("positiv", "positivlage"), "positive"),
    **dict.fromkeys(("negativ", "negativlage"), "negative"),
}
_REMARKS = re.compile(r"(remarks?|notes?|comments?|bemerkung(en)?|anmerkung(en)?)(_.*)?")


class TestedRow(NamedTuple):
    """One row's values by key, in the units of the keys. `within` has those of inner blocks."""

    place: InputPlace
    values: dict[str, Any]
    within: dict[Any, dict[str, Any]]


def tested_rows(
    source: TestedFile, headings: KeyHeadings, place: InputPlace, reader: Reader
) -> list[TestedRow]:
    """The sound rows. Raises `CatalogueError` if there is no table."""
    grid = _grid(source, place, reader)
    header, faults = find_tested_header(grid, headings), len(reader.findings.problems)
    headed = dict(_columns(grid, header, headings, source.ignore, reader))
    if len(reader.findings.problems) > faults:
        return []
    if not getattr(source, "profile", None) and all(c.key != "profile" for c in headed.values()):
        raise refusal(grid.place(*header.rows), "has no column of names: head one profile")
    if "position" in headings.types and all(c.key != "position" for c in headed.values()):
        _check_position(grid, getattr(source, "position", None))
    rows = [*_rows(grid, header, headed, reader)]
    if not rows and len(reader.findings.problems) == faults:
        raise refusal(grid.where, "has no row of values under its header")
    return rows


def _check_position(grid: Grid, stated: str | None) -> None:
    """Refuse a title that speaks of the negative position, where the default would be taken."""
    for number, row in enumerate(() if stated else grid.rows):
        if title := next((cell for cell in row if re.search("negativ(e_p|lage)", words(cell))), ""):
            message = f'says {shown(title)}: set position = "negative" or "positive" beside file'
            raise refusal(grid.place(number), message)


def _grid(source: TestedFile, place: InputPlace, reader: Reader) -> Grid:
    path = reader.inputs.locate(source.file, place)
    data, file = reader.inputs.read(path, place), InputPlace(str(path))
    if read := workbook_reader(data):
        grids, _ = read(data, file, [source.sheet] if source.sheet else [])
        headed = [name for name, grid in grids.items() if thickness_row(grid.rows)[1]]
        if len(likely := headed or list(grids)) != 1:
            raise refusal(file, f"has the sheets {shown(likely)}: name one with sheet")
        return grids[likely[0]]
    if source.sheet:
        raise refusal(place / "sheet", f"{shown(source.file)} is not a workbook: remove sheet")
    return read_csv(decode(data, file, reader.findings, source.encoding), file, thickness_row)


def _columns(
    grid: Grid, header: TestedHeader, headings: KeyHeadings, ignored: Sequence[str], reader: Reader
) -> Iterator[tuple[int, TestedColumn]]:
    """Each column that is read, with what it holds."""
    place, seen = grid.place(*header.rows), set[object]()
    left_out = {i for name in ignored for i in _called(name, header, headings)}
    for i, parts in enumerate(header.parts):
        title, own = " ".join(parts), [part for part in parts if not headings.is_group(part)]
        if i in left_out or (own and _REMARKS.fullmatch(words(own[0]))):
            continue
        if not own:
            if any(_cell(row, i) for row in grid.rows[header.rows[-1] + 1 :]):
                reader.findings.refuse(place, f"column {i + 1} has values, but no heading")
            continue
        try:
            column = headings.column(parts)
        except ValueError as hint:
            message = f"{hint} To leave it out, add ignore = [{shown(own[0])}]"
            reader.findings.refuse(place / title, message)
            continue
        if (column.key, column.within) in seen:
            reader.findings.refuse(place / title, f"repeats {column.key}: remove one")
        seen.add((column.key, column.within))
        yield i, column


def _called(name: str, header: TestedHeader, headings: KeyHeadings) -> list[int]:
    """The columns with a heading or a group. Case counts if it can, since i_eff is not I_eff."""
    titles = []
    for parts in header.parts:
        own = [part for part in parts if not headings.is_group(part)]
        titles.append({" ".join(parts), " ".join(own), *own[:1], *filter(headings.is_group, parts)})
    exact = [i for i, each in enumerate(titles) if name in each]
    return exact or [i for i, each in enumerate(titles) if words(name) in map(words, each)]


def _rows(
    grid: Grid, header: TestedHeader, headed: Mapping[int, TestedColumn], reader: Reader
) -> Iterator[TestedRow]:
    body, width = range(header.rows[-1] + 1, len(grid.rows)), len(header.parts)
    numeric = [i for i, column in headed.items() if _holds_numbers(column.annotation)]
    marks = grid.decimal_marks(
        cell_text.decimal_marks([_cell(grid.rows[number], i) for number in body for i in numeric])
    )
    name, unnamed = "", []
    for number in body:
        cells = [grid.apparent(number, i) for i in range(len(grid.rows[number]))]
        place = grid.place(number)
        faults = {i: fault for i in headed if (fault := grid.fault(number, i))}
        if not faults and next(filter(None, cells), "#").startswith("#"):
            continue
        if not faults and _is_remark(cells):
            remark = shown(next(filter(None, cells)))
            reader.findings.warn(place, f"{remark} stands alone, so it is a remark and is not read")
            name = ""
            continue
        if len(cells) != width and (len(cells) < max(headed) + 1 or any(cells[width:])):
            reader.findings.refuse(place, f"has {len(cells)} cells, but the header has {width}")
            continue
        if any((number, i) in grid.struck for i in headed):
            reader.findings.warn(place, "is struck through, but is read: delete what is withdrawn")
        blocks = _read_cells(cells, headed, marks, faults)
        values = blocks.pop(None)
        if name and "profile" not in values:
            values["profile"] = name
            unnamed.append(number)
        if name := values.get("profile", ""):
            place = InputPlace(f"{place} ({printable(name)[:40]})")
        for i, fault in faults.items():
            reader.findings.refuse(place / " ".join(header.parts[i]), fault)
        if not faults:
            yield TestedRow(place, values, blocks)
    if unnamed:
        message = "read as a further thickness of the profile above, for want of a name"
        reader.findings.warn(grid.place(*unnamed), f"{message}: if that is wrong, fill in the row")


def _read_cells(
    cells: Sequence[str],
    headed: Mapping[int, TestedColumn],
    marks: frozenset[str],
    faults: dict[int, str],
) -> dict[Any, dict[str, Any]]:
    """A row's values by block and key. It adds to `faults` each cell that cannot be read."""
    blocks: dict[Any, dict[str, Any]] = {None: {}}
    for i, column in headed.items():
        try:
            if i not in faults and cells[i].casefold() not in EMPTY:
                blocks.setdefault(column.within, {})[column.key] = _value(cells[i], column, marks)
        except ValueError as error:
            faults[i] = f"{shown(cells[i])} {error}"
    return blocks


def _is_remark(cells: Sequence[str]) -> bool:
    """Whether a row is one cell of words, such as a footnote."""
    filled = [cell for cell in cells if cell]
    return len(filled) == 1 and not re.search(r"^[-+0-9., ]+$|[0-9][;|][0-9]", filled[0])


def _value(text: str, column: TestedColumn, marks: frozenset[str]) -> Any:
    annotation, numbers = column.annotation, Numbers(column.key, column.factor, marks)
    for choice in annotations.literals(annotation):
        if words(text) == words(str(choice)) or _CHOICES.get(words(text)) == choice:
            return choice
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
