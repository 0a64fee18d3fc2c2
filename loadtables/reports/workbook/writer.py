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
Facts: TypeAlias = Sequence[tuple[str, str]]

_UNDATED = datetime.date(2000, 1, 1)
_PLAIN_COLOURS = {"colour": "#17466f", "on_colour": "#ffffff"}
# Widths are in characters, and heights in points.
_WIDEST, _WIDEST_HEADING, _FILTER_BUTTON, _LINE = 60, 14, 3, 15
_TOPIC_WIDTH, _SENTENCE_WIDTH = 34, 110


@dataclass(frozen=True)
class Column:
    """One column. It shows `decimals`, and the entries with the indices `shaded` stand out.

    A heading that is a number is shown in `heading_format`.
    """

    heading: str | float
    entries: Sequence[Entry]
    decimals: int | None = None
    heading_format: str = "General"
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

    def reserve(self, name: str) -> Any:
        """The sheet of a name. It takes its place in the order when it is first asked for."""
        if not (sheet := self._book.get_worksheet_by_name(name)):
            sheet = self._book.add_worksheet(name)
            sheet.set_landscape()
            sheet.fit_to_pages(1, 0)
        return sheet

    def statements(self, name: str, rows: Facts, are_links: bool = False) -> None:
        """A sheet of topics and sentences. The first is its title; the others may name sheets."""
        sheet = self.reserve(name)
        sheet.hide_gridlines(2)
        sheet.set_column(0, 0, _TOPIC_WIDTH)
        sheet.set_column(1, 1, _SENTENCE_WIDTH)
        for row, (topic, sentence) in enumerate(rows):
            is_head = not row or (topic and not sentence)
            look = {"text_wrap": True, "valign": "top", **(self._head if is_head else {})}
            if row and are_links:
                link = self._format(**look, underline=1, font_color="#0b4f9e")
                sheet.write_url(row, 0, f"internal:'{topic}'!A1", link, topic)
            else:
                sheet.write_string(row, 0, topic, self._format(**look | {"bold": True}))
            sheet.write_string(row, 1, sentence, self._format(**look))
            lines = max(_lines(topic, _TOPIC_WIDTH - 3), _lines(sentence, _SENTENCE_WIDTH))
            sheet.set_row(row, _LINE * lines + 1)

    def table(
        self,
        name: str,
        columns: Sequence[Column],
        keys: int = 0,
        title: str = "",
        notes: Facts = (),
    ) -> None:
        """A sheet with its headings at the top and `notes` below. `keys` columns stay in view."""
        sheet = self.reserve(name)
        top, height = int(bool(title)), len(columns[0].entries)
        if title:
            sheet.write_string(0, 0, title, self._format(bold=True))
        widths = [_width(each) for each in columns]
        for place, (column, width) in enumerate(zip(columns, widths, strict=True)):
            sheet.set_column(place, place, width)
            self._column(sheet, top, place, column)
        lines = max(
            sum(_lines(part, width - _FILTER_BUTTON) for part in str(each.heading).split("\n"))
            for each, width in zip(columns, widths, strict=True)
            if isinstance(each.heading, str)
        )
        sheet.set_row(top, _LINE * lines + 2)
        sheet.freeze_panes(top + 1, keys)
        sheet.repeat_rows(0, top)
        sheet.autofilter(top, 0, top + height, len(columns) - 1)
        self._notes(sheet, top + height + 2, notes, widths)

    def _format(self, **look: object) -> Any:
        if (key := repr(look)) not in self._formats:
            self._formats[key] = self._book.add_format(look)
        return self._formats[key]

    def _column(self, sheet: Any, top: int, place: int, column: Column) -> None:
        # A filter's button covers the right of a heading.
        side = {"align": "left", "indent": 1}
        if _holds_numbers(column):
            side = {"align": "right", "indent": 2}
        head = self._format(**self._head, **side, text_wrap=True, num_format=column.heading_format)
        _write(sheet, top, place, column.heading, head)
        figures = "General" if column.decimals is None else f"{0:.{column.decimals}f}"
        plain = self._format(**side, num_format=figures)
        shaded = self._format(**side, num_format=figures, bg_color="#fdf3e1")
        for i, entry in enumerate(column.entries):
            if entry is not None or i in column.shaded:
                _write(sheet, top + 1 + i, place, entry, shaded if i in column.shaded else plain)

    def _notes(self, sheet: Any, top: int, notes: Facts, widths: Sequence[float]) -> None:
        """Each note across as many columns as a screen shows."""
        last = max(1, sum(sum(widths[:i]) < _SENTENCE_WIDTH for i in range(len(widths))) - 1)
        look, bold = self._format(text_wrap=True, valign="top"), self._format(bold=True)
        for row, (topic, sentence) in enumerate(notes, top):
            sheet.merge_range(row, 0, row, last, "", look)
            if topic and sentence:
                sheet.write_rich_string(row, 0, bold, topic, f": {sentence}", look)
            else:
                sheet.write_string(row, 0, topic or sentence, look)
            sheet.set_row(row, _LINE * _lines(f"{topic}: {sentence}", sum(widths[: last + 1])))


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
    return max(1, math.ceil(len(words) / width))


def _width(column: Column) -> float:
    heading = column.heading if isinstance(column.heading, str) else "00.00 m"
    filled = {entry for entry in column.entries if entry is not None}
    if not _holds_numbers(column):
        longest = 1 + max((len(str(entry)) for entry in filled), default=0)
    elif column.decimals is None:
        longest = 2 + min(11, max((len(f"{entry:.10g}") for entry in filled), default=0))
    else:
        longest = 2 + len(f"{max(map(abs, map(float, filled)), default=0):.{column.decimals}f}")
    # A long line of a heading wraps, but no word of it is broken.
    head = max(
        min(max(map(len, heading.split("\n"))), _WIDEST_HEADING), *map(len, heading.split()), 0
    )
    return min(max(longest, head + _FILTER_BUTTON), _WIDEST) + 2
