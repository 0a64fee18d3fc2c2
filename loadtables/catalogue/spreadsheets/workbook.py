"""The sheets of an XLSX workbook as text. An ODS file is a like archive, and is handed on.

fastexcel reads the values. It gives an empty cell for an error or an uncalculated formula, where
a default would then apply unseen, so a first pass over the XML finds those, the sheet's size, and
what is hidden or struck through.
"""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from xml.etree import ElementTree

from loadtables.catalogue import limits
from loadtables.catalogue.problems import CatalogueError, InputPlace, refusal, shown
from loadtables.catalogue.spreadsheets.grid import Grid, check_size, tidy
from loadtables.catalogue.spreadsheets.ods import CONTENT, read_ods
from loadtables.catalogue.spreadsheets.survey import (
    HIDDEN,
    PARTLY_STRUCK,
    UNCALCULATED,
    Survey,
    chosen_sheets,
    error_fault,
    is_percentage,
    percentage,
)

_SET = ("1", "true")


@dataclass(frozen=True)
class _Strikes:
    """The cell styles that strike text through, and the shared strings that are partly struck."""

    styles: frozenset[str]
    strings: frozenset[str]


def read_workbook(
    data: bytes, place: InputPlace, wanted: Sequence[str]
) -> tuple[dict[str, Grid], list[str]]:
    """The wanted sheets or else the visible ones, by name; and the names of the others."""
    import fastexcel

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            _check_archive(archive, place)
            if CONTENT in archive.namelist():
                return read_ods(archive, place, wanted)
            return _grids(archive, data, place, wanted)
    except CatalogueError:
        raise
    except (
        *(zipfile.BadZipFile, zlib.error, ElementTree.ParseError, fastexcel.FastExcelError),
        *(LookupError, ValueError, RuntimeError, EOFError, OSError),
    ):
        raise refusal(
            place, "is damaged, or not an XLSX or ODS workbook: save it again as .xlsx"
        ) from None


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
) -> tuple[dict[str, Grid], list[str]]:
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
    # Programs that write formulas without calculating them set this, and store 0 as the result.
    stale = book.find("{*}calcPr[@fullCalcOnLoad]") is not None
    reader = fastexcel.read_excel(data)
    grids, strikes = {}, _strikes(archive)
    percent = _percent_styles(archive)
    for name in chosen_sheets({name: seen for name, (_, seen) in sheets.items()}, wanted, place):
        where = f"{place}, sheet {shown(name)}"
        survey = _survey(archive, sheets[name][0], where, strikes, percent, stale=stale)
        rows: list[list[str]] = []
        if survey.height:
            sheet = reader.load_sheet(name, header_row=None, skip_rows=0, dtypes="string")
            indent = [""] * (sheet.selected_columns[0].absolute_index if sheet.width else 0)
            for row in sheet.to_polars().iter_rows():
                cells = indent + [tidy(cell or "") for cell in row]
                rows.append(cells + [""] * (survey.width - len(cells)))
        rows += [[""] * survey.width for _ in range(survey.height - len(rows))]
        for row_index, column in survey.percentages:
            rows[row_index][column] = percentage(rows[row_index][column])
        grids[name] = survey.grid(where, rows)
    return grids, [name for name in sheets if name not in grids]


def _strikes(archive: zipfile.ZipFile) -> _Strikes:
    def part(name: str) -> ElementTree.Element:
        content = archive.read(name) if name in archive.namelist() else b""
        return ElementTree.fromstring(content if b"strike" in content else b"<none/>")

    styles = part("xl/styles.xml")
    fonts = {str(i) for i, f in enumerate(styles.iterfind("{*}fonts/{*}font")) if _has_strike(f)}
    formats = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    return _Strikes(
        frozenset(str(i) for i, style in formats if style.get("fontId") in fonts),
        frozenset(str(i) for i, s in enumerate(part("xl/sharedStrings.xml")) if _has_strike(s)),
    )


def _percent_styles(archive: zipfile.ZipFile) -> set[str]:
    """The cell styles that show a number as a percentage."""
    if "xl/styles.xml" not in archive.namelist():
        return set()
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    own = styles.iterfind("{*}numFmts/{*}numFmt")
    codes = {"9": "0%", "10": "0.00%"} | {f.get("numFmtId"): f.get("formatCode", "") for f in own}
    formats = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(i) for i, f in formats if is_percentage(codes.get(f.get("numFmtId", ""), ""))}


def _has_strike(element: ElementTree.Element) -> bool:
    return any(mark.get("val", "1") in _SET for mark in element.iterfind(".//{*}strike"))


def _survey(
    archive: zipfile.ZipFile,
    part: str,
    where: str,
    strikes: _Strikes,
    percent: set[str],
    *,
    stale: bool,
) -> Survey:
    survey = Survey()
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
                    elif element.get("s") in percent and element.get("t", "n") == "n":
                        survey.percentages.append((row, column))
                    shared = element.findtext("{*}v") if element.get("t") == "s" else None
                    if shared in strikes.strings or (
                        element.get("t") == "inlineStr" and _has_strike(element)
                    ):
                        survey.doubts[row, column] = PARTLY_STRUCK
                    elif element.get("s") in strikes.styles:
                        survey.struck.add((row, column))
                element.clear()
            elif kind == "row":
                row, column = int(element.get("r", row + 1)), -1
                if element.get("hidden") in _SET:
                    survey.doubts[row - 1, -1] = HIDDEN
                element.clear()
            elif kind == "col" and element.get("hidden") in _SET:
                last = min(int(element.attrib["max"]), limits.COLUMNS)
                for hidden in range(max(int(element.attrib["min"]), 1) - 1, last):
                    survey.doubts[-1, hidden] = HIDDEN
            elif kind == "mergeCell":
                start, _, end = element.attrib["ref"].partition(":")
                survey.merged.append((_position(start), _position(end or start)))
    return survey


def _fault(cell: ElementTree.Element, *, stale: bool) -> str | None:
    value = cell.findtext("{*}v")
    if cell.get("t") == "e":
        return error_fault(value)
    if cell.find("{*}f") is None:
        return None
    if (not value and cell.get("t") != "str") or (stale and value == "0"):
        return UNCALCULATED
    return None


def _position(reference: str) -> tuple[int, int]:
    match = re.fullmatch(r"([A-Z]{1,3})([1-9][0-9]*)", reference.upper())
    if not match:
        raise ValueError(reference)
    column = sum(26**i * (ord(letter) - 64) for i, letter in enumerate(reversed(match[1])))
    return int(match[2]) - 1, column - 1
