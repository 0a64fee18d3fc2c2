"""The sheets of an OpenDocument spreadsheet as text."""

import zipfile
from collections.abc import Iterator, Mapping, Sequence
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from loadtables.catalogue import limits
from loadtables.catalogue.problems import InputPlace, shown
from loadtables.catalogue.spreadsheets.grid import Grid, check_size, tidy
from loadtables.catalogue.spreadsheets.survey import (
    HIDDEN,
    PARTLY_STRUCK,
    UNCALCULATED,
    Survey,
    chosen_sheets,
    error_fault,
    percentage,
)

CONTENT = "content.xml"
_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "style", "table", "text")
)
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"


def read_ods(
    archive: zipfile.ZipFile, place: InputPlace, wanted: Sequence[str]
) -> tuple[dict[str, Grid], list[str]]:
    """The wanted sheets or else the visible ones, by name; and the names of the others."""
    content = ElementTree.fromstring(archive.read(CONTENT))
    styles = {style.get(f"{_STYLE}name"): style for style in content.iter(f"{_STYLE}style")}
    hidden = {name for name, style in styles.items() if _has(style, f"{_TABLE}display", "false")}
    struck = {name for name, style in styles.items() if name and _strikes(style)}
    sheets = {
        sheet.attrib[f"{_TABLE}name"]: sheet
        for sheet in content.iterfind(f"*/{_OFFICE}spreadsheet/{_TABLE}table")
    }
    if not sheets:
        raise ValueError("not a spreadsheet")
    visible = {name: s.get(f"{_TABLE}style-name", "") not in hidden for name, s in sheets.items()}
    grids = {
        name: _grid(sheets[name], f"{place}, sheet {shown(name)}", struck)
        for name in chosen_sheets(visible, wanted, place)
    }
    return grids, [name for name in sheets if name not in grids]


def _grid(sheet: Element, where: str, struck: set[str]) -> Grid:
    survey, texts = Survey(), {}
    column_styles: dict[int, str] = {}
    for columns, element in _repeated(sheet.iter(f"{_TABLE}table-column"), "columns"):
        for column in range(columns.start, min(columns.stop, limits.COLUMNS)):
            column_styles[column] = element.get(f"{_TABLE}default-cell-style-name", "")
            if _is_hidden(element):
                survey.doubts[-1, column] = HIDDEN
    for rows, line in _repeated(sheet.iter(f"{_TABLE}table-row"), "rows"):
        for columns, cell in _repeated(iter(line), "columns"):
            text, fault = _text(cell), _fault(cell)
            # Empty cells are repeated to the edge of the sheet. A covered one is not seen.
            if cell.tag != f"{_TABLE}table-cell" or not (text or fault):
                continue
            survey.height, survey.width = rows.stop, max(survey.width, columns.stop)
            check_size(survey.height, survey.width, where)
            for position in ((row, column) for row in rows for column in columns):
                texts[position] = "" if fault else text
                survey.faults |= {position: fault} if fault else {}
                survey.doubts |= {(position[0], -1): HIDDEN} if _is_hidden(line) else {}
                _note_look(survey, position, cell, column_styles, struck)
    return survey.grid(where, survey.laid_out(texts))


def _note_look(
    survey: Survey,
    position: tuple[int, int],
    cell: Element,
    column_styles: Mapping[int, str],
    struck: set[str],
) -> None:
    """Note whether a cell is struck through, or merged with others."""
    row, column = position
    if any(span.get(f"{_TEXT}style-name") in struck for span in cell.iter(f"{_TEXT}span")):
        survey.doubts[position] = PARTLY_STRUCK
    elif cell.get(f"{_TABLE}style-name", column_styles.get(column)) in struck:
        survey.struck.add(position)
    down, across = (int(cell.get(f"{_TABLE}number-{n}-spanned", 1)) for n in ("rows", "columns"))
    if down > 1 or across > 1:
        survey.merged.append((position, (row + down - 1, column + across - 1)))


def _repeated(elements: Iterator[Element], what: str) -> Iterator[tuple[range, Element]]:
    """Each element with the rows or columns that it stands for."""
    start = 0
    for element in elements:
        stop = start + max(int(element.get(f"{_TABLE}number-{what}-repeated", 1)), 1)
        yield range(start, stop), element
        start = stop


def _text(cell: Element) -> str:
    """A cell's text. A number is its stored value, and not the rounded one that is shown."""
    kind = cell.get(f"{_OFFICE}value-type")
    if kind in ("float", "currency", "percentage"):
        number = f"{float(cell.attrib[f'{_OFFICE}value']):.15g}"
        return percentage(number) if kind == "percentage" else number
    if kind == "date":
        return f"{cell.attrib[f'{_OFFICE}date-value'][:10]} 00:00:00"
    if kind == "boolean":
        return cell.attrib[f"{_OFFICE}boolean-value"]
    return tidy(" ".join(map(_words, cell.iterfind(f"{_TEXT}p"))))


def _words(element: Element) -> str:
    gap = " " if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break") else ""
    return gap + (element.text or "") + "".join(_words(e) + (e.tail or "") for e in element)


def _fault(cell: Element) -> str | None:
    if cell.get(f"{_CALC}value-type") == "error":
        return error_fault(cell.findtext(f"{_TEXT}p"))
    has_result = cell.get(f"{_OFFICE}value-type") or cell.find(f"{_TEXT}p") is not None
    return UNCALCULATED if cell.get(f"{_TABLE}formula") and not has_result else None


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


def _has(style: Element, key: str, value: str) -> bool:
    return any(properties.get(key) == value for properties in style)


def _strikes(style: Element) -> bool:
    return any(part.get(f"{_STYLE}text-line-through-style", "none") != "none" for part in style)
