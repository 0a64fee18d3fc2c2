"""A spreadsheet of profiles, with every sheet and table of it accounted for."""

import re
from collections.abc import Callable, Mapping, Sequence

from loadtables.catalogue.problems import Findings, InputPlace, advice, refusal, shown
from loadtables.catalogue.profiles.rows import ProfileRow
from loadtables.catalogue.profiles.steels import parse_grade
from loadtables.catalogue.reading.blocks import Given, Reader
from loadtables.catalogue.reading.files import decode
from loadtables.catalogue.spreadsheets.grid import Grid, read_csv
from loadtables.catalogue.spreadsheets.layout import SheetLayout, holds_figures, lay_out
from loadtables.catalogue.spreadsheets.matching import STEEL, MatchedColumns
from loadtables.catalogue.spreadsheets.record import SpreadsheetReading, TableReading
from loadtables.catalogue.spreadsheets.rows import TableRows
from loadtables.catalogue.spreadsheets.source import Source, setting
from loadtables.catalogue.spreadsheets.titles import called

_WorkbookReader = Callable[[bytes, InputPlace, Sequence[str]], tuple[dict[str, Grid], list[str]]]

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


def read_spreadsheet(
    source: Source, place: InputPlace, reader: Reader, defaults: Mapping[str, Given]
) -> tuple[list[ProfileRow], SpreadsheetReading]:
    """The rows of a spreadsheet, and how it was read. `place` is where the catalogue names it.

    Faults of the headings go to the reader's findings, so a sheet that lacks required columns
    still has its record. Only a file in which no table can be found raises `CatalogueError`.
    """
    findings, reading = reader.findings, SpreadsheetReading()
    layouts = _layouts(source, place, reader, reading)
    tables = [
        (MatchedColumns(table, source, defaults), table is layout.chief)
        for layout in layouts
        for table in layout.tables
    ]
    names_exist = _check_names(source, place, [columns for columns, _ in tables], findings)
    for layout in layouts:
        own = (columns for columns, _ in tables if columns.table.grid is layout.grid)
        if any(columns.keys.keys().isdisjoint(STEEL) for columns in own):
            _compare_titled_steel(layout, defaults, findings)
    rows: list[ProfileRow] = []
    for columns, is_chief in tables:
        complaints = columns.complaints() if names_exist else []
        if complaints and not is_chief:
            for heading, complaint in complaints:
                message = f"the table under this header is left out, as {heading} {complaint}"
                findings.warn(columns.place, message)
            continue
        for heading, complaint in complaints:
            findings.refuse(columns.place / heading, complaint)
        if names_exist:
            columns.warn(findings)
        body = TableRows(columns, findings, reading.remarks)
        found = body.rows()
        rows += found
        reading.tables.append(
            TableReading(
                str(columns.table.grid.place(*columns.table.header)),
                columns.record(),
                len(found),
                body.defaults_taken(found),
                tuple(columns.missing),
                columns.proposal(),
            )
        )
    return rows, reading


def workbook_reader(data: bytes) -> _WorkbookReader | None:
    """The reader of a file's sheets, going by its first bytes. None stands for CSV."""
    if not data.startswith((_ZIP, _COMPOUND_FILE)):
        return None
    from loadtables.catalogue.spreadsheets import workbook, xls

    return workbook.read_workbook if data.startswith(_ZIP) else xls.read_xls


def _layouts(
    source: Source, place: InputPlace, reader: Reader, reading: SpreadsheetReading
) -> list[SheetLayout]:
    """The layout of each sheet that is to be read."""
    path = reader.inputs.locate(source.file, place / "file")
    data, file = reader.inputs.read(path, place), InputPlace(str(path))
    mapped = source.columns.values()
    if read := workbook_reader(data):
        grids, others = read(data, file, source.sheet)
        why = "as sheet does not name it" if source.sheet else "as it is hidden"
        reading.remarks += [f"{file}, sheet {shown(name)}: is not read, {why}" for name in others]
        sheets = {name: lay_out(grid, mapped) for name, grid in grids.items()}
        layouts = (
            list(sheets.values()) if source.sheet else [_choose(sheets, file, reader.findings)]
        )
    elif source.sheet:
        raise refusal(place / "sheet", f"{shown(source.file)} is not a workbook: remove sheet")
    else:
        grid = read_csv(decode(data, file, reader.findings, source.encoding), file)
        layouts = [lay_out(grid, mapped)]
    for layout in layouts:
        _account_for(layout, reader.findings, reading)
    return layouts


def _choose(sheets: Mapping[str, SheetLayout], file: InputPlace, findings: Findings) -> SheetLayout:
    """The only visible sheet that holds profiles. Each other one that is not empty is named."""
    filled = [name for name, layout in sheets.items() if any(map(any, layout.grid.rows))]
    likely = [name for name, layout in sheets.items() if layout.known > 2]
    likely = likely or [name for name, layout in sheets.items() if layout.chief]
    likely = likely or (list(sheets) if len(sheets) == 1 else [])
    if len(likely) != 1:
        fault = f"the sheets {shown(likely)} all hold" if likely else "no sheet seems to hold"
        example = (
            f'profiles = {{ file = "...", sheet = {shown(next(iter(likely or sheets), ""))} }}'
        )
        raise refusal(file, f"{fault} profiles: name one or a list of them, as in {example}")
    for name in (name for name in filled if name not in likely):
        findings.warn(
            sheets[name].grid.where,
            f"is not read: add {setting('sheet', [*likely, name])} to profiles to read it too, "
            f"or {setting('sheet', likely[0])} to leave it out",
        )
    return sheets[likely[0]]


def _account_for(layout: SheetLayout, findings: Findings, reading: SpreadsheetReading) -> None:
    """Say what becomes of a sheet as a whole, and of the rows above its first header."""
    grid = layout.grid
    if not layout.tables:
        message = "has no header: one of its first rows must name the columns"
        raise refusal(grid.where, f"{message}, as in name, shape, h_mm, b_mm, c_mm, t_mm")
    if grid.transposed:
        reading.remarks.append(f"{grid.where}: is transposed, so each column is read as a profile")
    figures = [row for row in layout.above if holds_figures(grid.rows[row])]
    if figures:
        message = "figures above the first header are not read: if they are profiles, head them too"
        findings.warn(grid.place(*figures), message)
    if titles := [row for row in layout.above if row not in figures]:
        reading.remarks.append(f"{grid.place(*titles)}: skipped, as text above a header")


def _compare_titled_steel(
    layout: SheetLayout, defaults: Mapping[str, Given], findings: Findings
) -> None:
    """Warn of a title that names a steel other than the default one, which is used."""
    default = parse_grade(str(defaults["grade"].raw)) if "grade" in defaults else None
    for row in layout.above if default or "fy_MPa" in defaults else ():
        for word in re.findall(r"\w{4,20}", " ".join(layout.grid.rows[row])):
            if (named := parse_grade(word)) and (default is None or named[0] != default[0]):
                message = f"names the steel {word}, but that of [defaults] is used: check it"
                findings.warn(layout.grid.place(row), message)


def _check_names(
    source: Source, place: InputPlace, tables: Sequence[MatchedColumns], findings: Findings
) -> bool:
    """Whether every heading in `columns` exists. One in `ignore` that does not only warns."""
    headings = list(dict.fromkeys(title.text for table in tables for title in table.titles))

    def lacks(name: str) -> bool:
        return not any(called(name, table.titles) for table in tables)

    def complaint(name: str) -> str:
        return f"{shown(source.file)} has no column {shown(name)}; {advice(name, headings)}"

    for name in filter(lacks, source.ignore):
        findings.warn(place / "ignore", complaint(name))
    absent = {key: name for key, name in source.columns.items() if lacks(name)}
    for key, name in absent.items():
        findings.refuse(place / "columns" / key, complaint(name))
    return not absent
