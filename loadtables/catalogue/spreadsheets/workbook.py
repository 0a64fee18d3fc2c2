"""The sheets of an XLSX workbook as text.

fastexcel reads the values. It gives an empty cell for an error or an uncalculated formula, where
a default would then apply unseen, so a first pass over the XML finds those, and the sheet's size.
"""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from xml.etree import ElementTree

from loadtables.catalogue import limits
from loadtables.catalogue.problems import CatalogueError, InputPlace, advice, refusal, shown
from loadtables.catalogue.spreadsheets.grid import Grid, check_size, tidy
from loadtables.catalogue.spreadsheets.headings import find_header

_UNCALCULATED = "is a formula without a saved result: open the workbook, recalculate and save it"


@dataclass
class _Survey:
    """The size, faulty cells and merged cells of a sheet. Rows and columns count from zero."""

    height: int = 0
    width: int = 0
    faults: dict[tuple[int, int], str] = field(default_factory=dict)
    merged: list[tuple[tuple[int, int], tuple[int, int]]] = field(default_factory=list)


def read_workbook(data: bytes, place: InputPlace, wanted: Sequence[str]) -> list[Grid]:
    """The wanted sheets, or else the only visible one that holds profiles."""
    import fastexcel

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            _check_archive(archive, place)
            grids = _grids(archive, data, place, wanted)
    except CatalogueError:
        raise
    except (
        *(zipfile.BadZipFile, zlib.error, ElementTree.ParseError, fastexcel.FastExcelError),
        *(LookupError, ValueError, RuntimeError, EOFError, OSError),
    ):
        raise refusal(
            place, "is damaged, or not an XLSX workbook: save it again as .xlsx"
        ) from None
    if wanted or len(grids) == 1:
        return list(grids.values())
    likely = [name for name, grid in grids.items() if find_header(grid.rows)[1] > 2]
    if len(likely) == 1:
        return [grids[likely[0]]]
    fault = f"the sheets {shown(likely)} all hold" if likely else "no sheet seems to hold"
    example = f'profiles = {{ file = "...", sheet = {shown(next(iter(likely or grids), ""))} }}'
    raise refusal(place, f"{fault} profiles: name one or a list of them, as in {example}")


def _check_archive(archive: zipfile.ZipFile, place: InputPlace) -> None:
    if sum(item.file_size for item in archive.infolist()) > limits.UNPACKED_BYTES:
        most = limits.UNPACKED_BYTES / 1e6
        raise refusal(place, f"unpacks to more than the limit of {most:g} MB")
    for item in archive.infolist():
        # Reading a part tests its checksum, and so the size that it declares.
        with archive.open(item) as stream:
            content = stream.read(item.file_size + 1)
        # fastexcel reserves room for this many strings, and ends the process if it cannot.
        if re.search(rb"""uniqueCount\s*=\s*["'][^"']{8}""", content):
            raise zipfile.BadZipFile(item.filename)


def _grids(
    archive: zipfile.ZipFile, data: bytes, place: InputPlace, wanted: Sequence[str]
) -> dict[str, Grid]:
    import fastexcel

    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    parts = {
        link.attrib["Id"]: posixpath.normpath(posixpath.join("/xl", link.attrib["Target"]))[1:]
        for link in links
        if link.attrib["Type"].endswith("/worksheet")
    }
    sheets = {
        sheet.attrib["name"]: (parts[link], sheet.get("state", "visible") == "visible")
        for sheet in book.iterfind(".//{*}sheet")
        for key, link in sheet.items()
        if key.endswith("}id") and link in parts
    }
    for name in wanted:
        if name not in sheets:
            raise refusal(place, f"has no sheet {shown(name)}; {advice(name, sheets)}")
    # Programs that write formulas without calculating them set this, and store 0 as the result.
    stale = book.find("{*}calcPr[@fullCalcOnLoad]") is not None
    reader = fastexcel.read_excel(data)
    grids = {}
    for name in wanted or [name for name, (_, visible) in sheets.items() if visible]:
        where = f"{place}, sheet {shown(name)}"
        survey = _survey(archive, sheets[name][0], where, stale=stale)
        rows: list[list[str]] = []
        if survey.height:
            sheet = reader.load_sheet(name, header_row=None, skip_rows=0, dtypes="string")
            indent = [""] * (sheet.selected_columns[0].absolute_index if sheet.width else 0)
            for row in sheet.to_polars().iter_rows():
                cells = indent + [tidy(cell or "") for cell in row]
                rows.append(cells + [""] * (survey.width - len(cells)))
        rows += [[""] * survey.width for _ in range(survey.height - len(rows))]
        _fill_merged(rows, survey)
        grids[name] = Grid(where, rows, faults=survey.faults)
    return grids


def _survey(archive: zipfile.ZipFile, part: str, where: str, *, stale: bool) -> _Survey:
    survey = _Survey()
    row, column = 0, -1
    with archive.open(part) as stream:
        for _, element in ElementTree.iterparse(stream):
            kind = element.tag.rpartition("}")[2]
            if kind == "c":
                row, column = (
                    _position(element.attrib["r"]) if "r" in element.attrib else (row, column + 1)
                )
                if len(element):
                    survey.height = max(survey.height, row + 1)
                    survey.width = max(survey.width, column + 1)
                    check_size(survey.height, survey.width, where)
                    if fault := _fault(element, stale=stale):
                        survey.faults[row, column] = fault
                element.clear()
            elif kind == "row":
                row, column = int(element.get("r", row + 1)), -1
                element.clear()
            elif kind == "mergeCell":
                first, _, last = element.attrib["ref"].partition(":")
                survey.merged.append((_position(first), _position(last or first)))
    return survey


def _fault(cell: ElementTree.Element, *, stale: bool) -> str | None:
    value = cell.findtext("{*}v")
    if cell.get("t") == "e":
        return f"holds the error {shown(value)}: mend its formula"
    if cell.find("{*}f") is None:
        return None
    if (not value and cell.get("t") != "str") or (stale and value == "0"):
        return _UNCALCULATED
    return None


def _fill_merged(rows: list[list[str]], survey: _Survey) -> None:
    """Copy a cell that is merged over several rows into each of them, as it appears to be."""
    header = find_header(rows)[0]
    for (top, left), (bottom, right) in survey.merged:
        if top <= header or left >= survey.width:
            continue
        for row in range(top, min(bottom + 1, len(rows))):
            rows[row][left] = rows[top][left]
            if (top, left) in survey.faults:
                survey.faults[row, left] = survey.faults[top, left]
            # A value across columns may be meant for all of them, or be a subheading.
            if any(rows[row][:left]):
                for column in range(left + 1, min(right + 1, survey.width)):
                    survey.faults[row, column] = "is merged with the cell to its left: unmerge it"


def _position(reference: str) -> tuple[int, int]:
    match = re.fullmatch(r"([A-Z]{1,3})([1-9][0-9]*)", reference.upper())
    if not match:
        raise ValueError(reference)
    column = sum(26**i * (ord(letter) - 64) for i, letter in enumerate(reversed(match[1])))
    return int(match[2]) - 1, column - 1
