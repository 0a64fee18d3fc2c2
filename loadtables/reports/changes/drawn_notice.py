"""The change notice drawn on blank pages, as `changes.html` and `style.css` would set it.

Every such page has the same frame, so the report of a rebuild needs nothing rendered.
"""

from collections.abc import Sequence
from typing import NamedTuple

from loadtables.reports.changes.summary import ReportSection
from loadtables.reports.graphics.svg import BLACK, FAINT, Canvas
from loadtables.reports.paper.look import DocumentPart, Look
from loadtables.reports.paper.typeface import EM


class _Type(NamedTuple):
    """The size and the line height of some text, in points."""

    size: float
    leading: float
    bold: bool = False


_TITLE, _HEADING, _BODY = _Type(15, 19, bold=True), _Type(10, 13, bold=True), _Type(9, 13)
CELL, _HEAD = _Type(7.5, 10), _Type(7.5, 10, bold=True)
GUTTER = 8.0
_MUTED = "#4a515a"
_OVER_HEADING, _UNDER_HEADING, _CELL_PADDING, _INDENT = 11.0, 3.0, 1.7, 14.0
_CALLOUT_PADDING, _CALLOUT_BAR = 8.0, 2.5
_KEPT_WHOLE = 12  # rows


class DrawnNotice:
    """Pages that are filled from the top. It starts as one blank page."""

    def __init__(self, look: Look) -> None:
        self._look, self._ink = look, look.colours["ink"]
        self._pages: list[Canvas] = []
        self._level = 0.0
        self._turn()

    def parts(self) -> list[DocumentPart]:
        return [DocumentPart(page.svg()) for page in self._pages]

    def opening(self, title: str, verdict: str, sentences: Sequence[str], caution: str) -> None:
        self._paragraph(title, _TITLE, self._ink)
        self._level += _BODY.leading
        room = self._look.width - 2 * _INDENT
        heading = self._wrap(verdict, _HEADING, room)
        lines = [line for sentence in sentences for line in self._wrap(sentence, _BODY, room)]
        height = len(heading) * _HEADING.leading + _UNDER_HEADING + len(lines) * _BODY.leading
        bottom = self._level + height + 2 * _CALLOUT_PADDING
        self._box(self._look.width, bottom, self._look.colours["tint"])
        self._box(_CALLOUT_BAR, bottom, self._look.colours["colour"])
        self._level += _CALLOUT_PADDING
        self._level += self._write(heading, _HEADING, _INDENT, self._ink) + _UNDER_HEADING
        self._write(lines, _BODY, _INDENT)
        self._level = bottom + _UNDER_HEADING
        self._paragraph(caution, CELL, _MUTED)

    def topic(self, topic: ReportSection, widths: Sequence[float]) -> None:
        """Add a table whose columns have these widths, or a list."""
        if topic.heads:
            self._table(topic, widths)
        else:
            self._heading(topic.title, kept_with=_BODY.leading)
            for item, *_ in topic.rows:
                self._keep(_BODY.leading)
                self._write(["•"], _BODY, _INDENT / 3)
                self._paragraph(item, _BODY, left=_INDENT)
        if topic.rest:
            self._paragraph(topic.rest, CELL, _MUTED)

    def _table(self, topic: ReportSection, widths: Sequence[float]) -> None:
        """A row is never split, and the heads are repeated on each page."""

        def wrapped(row: Sequence[str], face: _Type) -> list[list[str]]:
            pairs = zip(row, widths, strict=True)
            return [self._wrap(cell, face, width - GUTTER) for cell, width in pairs]

        def add(cells: list[list[str]], face: _Type, colour: str) -> None:
            top, left = self._level, 0.0
            self._level += _CELL_PADDING
            for column, (lines, width) in enumerate(zip(cells, widths, strict=True)):
                number = column in topic.numbers
                self._write(lines, face, left + (width - GUTTER) * number, colour, ends=number)
                left += width
            self._level = top + _height(cells)

        heads, rows = wrapped(topic.heads, _HEAD), [wrapped(row, CELL) for row in topic.rows]
        kept = sum(map(_height, [heads, *(rows if len(rows) <= _KEPT_WHOLE else rows[:1])]))
        self._heading(topic.title, kept_with=min(kept, self._look.height / 2))
        for i, row in enumerate(rows):
            if i == 0 or self._keep(_height(row)):
                add(heads, _HEAD, self._ink)
                self._rule(self._ink, weight=0.8)
            else:
                self._rule(FAINT, weight=0.4)
            add(row, CELL, BLACK)

    def _heading(self, title: str, kept_with: float) -> None:
        self._level += _OVER_HEADING
        self._keep(_HEADING.leading + _UNDER_HEADING + kept_with)
        self._paragraph(title, _HEADING, self._ink)
        self._level += _UNDER_HEADING

    def _paragraph(self, words: str, face: _Type, colour: str = BLACK, left: float = 0.0) -> None:
        for line in self._wrap(words, face, self._look.width - left):
            self._keep(face.leading)
            self._level += self._write([line], face, left, colour)

    def _wrap(self, words: str, face: _Type, room: float) -> list[str]:
        return self._look.typeface.wrap(words, room * EM / face.size, face.bold)

    def _write(
        self, lines: Sequence[str], face: _Type, x: float, colour: str = BLACK, ends: bool = False
    ) -> float:
        """Write lines that start at x, or end there, and return their height."""
        for i, line in enumerate(lines):
            place = x, self._level + (i + 0.5) * face.leading
            self._pages[-1].text(
                place, line, face.size, "end" if ends else "start", colour, bold=face.bold
            )
        return len(lines) * face.leading

    def _rule(self, colour: str, weight: float) -> None:
        self._pages[-1].lines([[(0, self._level), (self._look.width, self._level)]], colour, weight)

    def _box(self, width: float, bottom: float, colour: str) -> None:
        corners = (0.0, self._level), (width, self._level), (width, bottom), (0.0, bottom)
        self._pages[-1].lines([corners], "none", fill=colour)

    def _keep(self, height: float) -> bool:
        """Turn the page unless this height is left on it, and say whether it was turned."""
        if turned := self._level + height > self._pages[-1].height:
            self._turn()
        return turned

    def _turn(self) -> None:
        self._pages.append(Canvas(self._look.width, self._look.height - 1))
        self._level = 0.0


def _height(cells: Sequence[Sequence[str]]) -> float:
    return max(map(len, cells)) * CELL.leading + 2 * _CELL_PADDING
