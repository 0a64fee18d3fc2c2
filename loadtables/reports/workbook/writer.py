"""Worksheets whose headings stay in view and filter, and whose numbers are numbers."""

import datetime
import io
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import polars as pl
import xlsxwriter

Entry: TypeAlias = str | float | None

_UNDATED = datetime.date(2000, 1, 1)
_PLAIN_COLOURS = {"colour": "#17466f", "on_colour": "#ffffff"}
# Widths are in characters, and heights in points.
_WIDEST, _FILTER_BUTTON, _LINE = 60, 3, 15
_TOPIC_WIDTH, _SENTENCE_WIDTH = 26, 110


@dataclass(frozen=True)
class Column:
    """One column. `over` is the heading of its group, and `decimals` those that it shows.

    `shaded` are the indices of the entries that stand out.
    """

    heading: str | float
    entries: Sequence[Entry]
    decimals: int | None = None
    over: str = ""
    heading_decimals: int | None = None
    shaded: frozenset[int] = frozenset()


def columns_of(frame: pl.DataFrame) -> list[Column]:
    return [Column(each.name, each.to_list()) for each in frame]


class Workbook:
    """A workbook in memory. Text is written as text, lest "{=...}" become a formula."""

    def __init__(
        self,
        about: Mapping[str, str],
        day: datetime.date | None = None,
        colours: Mapping[str, str] = _PLAIN_COLOURS,
    ) -> None:
        self._buffer = io.BytesIO()
        options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
        self._book = xlsxwriter.Workbook(self._buffer, options)
        created = datetime.datetime.combine(day or _UNDATED, datetime.time())
        self._book.set_properties({**about, "created": created})
        self._head = {
            "bold": True,
            "bg_color": colours["colour"],
            "font_color": colours["on_colour"],
        }
        self._formats: dict[str, Any] = {}

    def content(self) -> bytes:
        self._book.close()
        return self._buffer.getvalue()

    def statements(
        self, name: str, rows: Sequence[tuple[str, str]], links: Sequence[str] = ()
    ) -> None:
        """A sheet of topics and sentences under a title. A topic among `links` opens that sheet."""
        sheet = self._sheet(name)
        sheet.hide_gridlines(2)
        sheet.set_column(0, 0, max([_TOPIC_WIDTH, *(len(link) + 2 for link in links)]))
        sheet.set_column(1, 1, _SENTENCE_WIDTH)
        for row, (topic, sentence) in enumerate(rows):
            look = {"text_wrap": True, "valign": "top", **({} if row else self._head)}
            if row and topic in links:
                link = self._format(**look, underline=1, font_color="#0b4f9e")
                sheet.write_url(row, 0, f"internal:'{topic}'!A1", link, topic)
            else:
                sheet.write_string(row, 0, topic, self._format(**look | {"bold": True}))
            sheet.write_string(row, 1, sentence, self._format(**look))

    def table(
        self,
        name: str,
        columns: Sequence[Column],
        keys: int = 0,
        notes: Sequence[tuple[str, str]] = (),
    ) -> None:
        """A sheet with its headings at the top and `notes` below. `keys` columns stay in view."""
        sheet = self._sheet(name)
        top, height = int(any(each.over for each in columns)), len(columns[0].entries)
        widths = [_width(each) for each in columns]
        for place, (column, width) in enumerate(zip(columns, widths, strict=True)):
            sheet.set_column(place, place, width)
            self._column(sheet, top, place, column)
        if top:
            self._groups(sheet, columns, widths)
        sheet.set_row(top, _LINE * max(str(each.heading).count("\n") + 1 for each in columns) + 2)
        sheet.freeze_panes(top + 1, keys)
        sheet.repeat_rows(0, top)
        sheet.autofilter(top, 0, top + height, len(columns) - 1)
        self._notes(sheet, top + height + 2, notes, widths)

    def _sheet(self, name: str) -> Any:
        sheet = self._book.add_worksheet(name)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        return sheet

    def _format(self, decimals: int | None = None, **look: object) -> Any:
        if decimals is not None:
            look["num_format"] = f"{0:.{decimals}f}"
        if (key := repr(look)) not in self._formats:
            self._formats[key] = self._book.add_format(look)
        return self._formats[key]

    def _column(self, sheet: Any, top: int, place: int, column: Column) -> None:
        # A filter's button covers the right of a heading.
        side = {"align": "right", "indent": 2} if _holds_numbers(column) else {"align": "left"}
        head = self._format(column.heading_decimals, **self._head, **side, text_wrap=True)
        _write(sheet, top, place, column.heading, head)
        plain = self._format(column.decimals, **side)
        shaded = self._format(column.decimals, **side, bg_color="#fdf3e1")
        for i, entry in enumerate(column.entries):
            if entry is not None or i in column.shaded:
                _write(sheet, top + 1 + i, place, entry, shaded if i in column.shaded else plain)

    def _groups(self, sheet: Any, columns: Sequence[Column], widths: Sequence[float]) -> None:
        """Each group's heading, once over its columns. No cell is merged, so that all can sort."""
        starts = [i for i, c in enumerate(columns) if not i or c.over != columns[i - 1].over]
        lines = 1
        for start, end in zip(starts, [*starts[1:], len(columns)], strict=True):
            look = self._head | {"align": "center_across", "text_wrap": True, "valign": "top"}
            lines = max(lines, _lines(columns[start].over, sum(widths[start:end])))
            edge = self._format(**look, left=1, left_color="#ffffff")
            sheet.write_string(0, start, columns[start].over or " ", edge)
            for place in range(start + 1, end):
                sheet.write_blank(0, place, None, self._format(**look))
        sheet.set_row(0, _LINE * lines + 2)

    def _notes(
        self, sheet: Any, top: int, notes: Sequence[tuple[str, str]], widths: Sequence[float]
    ) -> None:
        """Each note across as many columns as a screen shows."""
        last = max(1, sum(sum(widths[:i]) < _SENTENCE_WIDTH for i in range(len(widths))) - 1)
        look = self._format(text_wrap=True, valign="top")
        for row, (topic, sentence) in enumerate(notes, top):
            whole = f"{topic}: {sentence}" if topic and sentence else topic or sentence
            sheet.merge_range(row, 0, row, last, "", look)
            if topic and sentence:
                sheet.write_rich_string(
                    row, 0, self._format(bold=True), topic, f": {sentence}", look
                )
            else:
                sheet.write_string(row, 0, whole, look)
            sheet.set_row(row, _LINE * _lines(whole, sum(widths[: last + 1])))


def _write(sheet: Any, row: int, place: int, entry: Entry, look: Any) -> None:
    if entry is None:
        sheet.write_blank(row, place, None, look)
    elif isinstance(entry, str):
        sheet.write_string(row, place, entry, look)
    else:
        sheet.write_number(row, place, entry, look)


def _holds_numbers(column: Column) -> bool:
    first = next((entry for entry in column.entries if entry is not None), None)
    return column.decimals is not None if first is None else not isinstance(first, str)


def _lines(words: str, width: float) -> int:
    return max(1, math.ceil(len(words) / (0.95 * width)))


def _width(column: Column) -> float:
    heading = column.heading if isinstance(column.heading, str) else "00.00"
    filled = {entry for entry in column.entries if entry is not None}
    if not _holds_numbers(column):
        longest = max((len(str(entry)) for entry in filled), default=0)
    elif column.decimals is None:
        longest = 2 + min(11, max((len(f"{entry:.10g}") for entry in filled), default=0))
    else:
        longest = 2 + len(f"{max(map(abs, map(float, filled)), default=0):.{column.decimals}f}")
    return min(max(longest, max(map(len, heading.split("\n"))) + _FILTER_BUTTON), _WIDEST) + 2
