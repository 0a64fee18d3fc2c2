"""A table of numbers, set as lines of text. A real HTML table would cost ten times as much."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from html import escape
from itertools import groupby, pairwise
from typing import NamedTuple

from markupsafe import Markup

from loadtables.reports.paper.look import SUBSCRIPT, symbols
from loadtables.reports.paper.typeface import EM, RAISED, RAISED_WIDTH, covers, padding, width, wrap
from loadtables.reports.paper.typeface import words as split_words

# Widths in this module are in thousandths of the font size; heights are in points.
_SIZES = (7.6, 7.2, 6.8, 6.4)
_SPLIT_SIZE = 7.2
_EDGE, _STUB_GAP, _GAP = 500, 900, 560
_WIDEST_STUB, _WIDEST_HEAD, _WIDEST_COLUMN = 13_000, 9_000, 11_000
_SUBSCRIPT_SCALE = 0.75  # as in the stylesheet
_LEADING, _BAND_PADDING, _HEAD_PADDING = 1.27, 3.4, 6.0
_WHOLE_GROUP, _BAND = 12, 5


class Cell(NamedTuple):
    """One figure. `mark` is a raised letter, and `note` a sentence printed below by number."""

    text: str
    mark: str = ""
    note: str = ""


class GridRow(NamedTuple):
    """A row of a grid. `stubs` are its labels; one that repeats the row above is left out."""

    stubs: tuple[str, ...]
    cells: Sequence[Cell]
    strong: bool = False


@dataclass(frozen=True)
class NumberGrid:
    """A table of figures. `heads` are each column's tiers, top first; like neighbours share.

    Rows that agree in their first `grouped` stubs stay together. The first stub is bold.
    """

    stub_heads: tuple[str, ...]
    heads: Sequence[tuple[str, ...]]
    rows: Sequence[GridRow]
    grouped: int = 1


@dataclass(frozen=True)
class Band:
    """A few rows between two rules, which a page break never parts."""

    rows: Sequence[GridRow]
    opens_group: bool

    @property
    def notes(self) -> list[str]:
        return list(dict.fromkeys(c.note for row in self.rows for c in row.cells if c.note))

    @property
    def marks(self) -> set[str]:
        return {cell.mark for row in self.rows for cell in row.cells if cell.mark}


class _ColumnWidths(NamedTuple):
    """The widths of a column: for its `numbers`, for marks that `hang` after, and in all."""

    numbers: int
    hang: int
    least: int


@dataclass(frozen=True)
class GridPanel:
    """As many columns of a grid as fit across the page, with the place of each."""

    grid: NumberGrid
    size: float
    stubs: Sequence[int]
    edges: Sequence[int]
    ends: Sequence[int]

    @property
    def leading(self) -> float:
        return round(self.size * _LEADING, 1)

    @property
    def head_height(self) -> float:
        return len(self._head_lines()[0]) * self.leading + _HEAD_PADDING

    def bands(self) -> Iterator[Band]:
        grouped = self.grid.grouped
        for _, group in groupby(self.grid.rows, lambda row: row.stubs[:grouped]):
            rows = list(group)
            cuts = [0, *_cuts(rows, grouped), len(rows)]
            yield from (Band(rows[a:b], a == 0) for a, b in pairwise(cuts))

    def height(self, band: Band, above: GridRow | None) -> float:
        return len(self._stub_lines(band, above)) * self.leading + _BAND_PADDING

    def head(self) -> dict[str, object]:
        """The heading's lines, and the rules under its shared tiers as (left, width, top)."""
        lines, rules = self._head_lines()
        scale = self.size / EM
        return {
            "text": Markup("\n".join(_heading_line(line) for line in lines)),
            "rules": [
                (f"{a * scale:.1f}", f"{(b - a) * scale:.1f}", f"{n * self.leading + 2.6:.1f}")
                for a, b, n in rules
            ],
        }

    def body(self, band: Band, above: GridRow | None, numbers: Mapping[str, int]) -> Markup:
        """The lines of a band. `above` is the row before on this page; `numbers` those of notes."""
        lines = []
        for stubs, row in self._stub_lines(band, above):
            line, x = self._labels(stubs)
            if row:
                figures = self._figures(row, x, numbers)
                line += f"<b>{figures}</b>" if row.strong else figures
            lines.append(line)
        return Markup("\n".join(lines))

    def _labels(self, stubs: Sequence[str]) -> tuple[str, int]:
        line, x, start = "", 0, _EDGE
        for i, (stub, room) in enumerate(zip(stubs, self.stubs, strict=True)):
            if stub:
                spaces, gap = padding(start - x)
                # A name written right to left must not carry the figures off with it.
                label = escape(stub) if covers(stub) else f"\u2066{escape(stub)}\u2069"
                line += f"<b>{spaces}{label}</b>" if i == 0 else spaces + label
                x += gap + width(stub, bold=i == 0)
            start += room + _STUB_GAP
        return line, x

    def _figures(self, row: GridRow, x: int, numbers: Mapping[str, int]) -> str:
        pieces: list[str] = []
        for (text, mark, note), end in zip(row.cells, self.ends, strict=True):
            raised = (
                "".join(RAISED[c] for c in f"{mark}{numbers[note]}")
                if note
                else RAISED.get(mark, "")
            )
            length = width(text, row.strong)
            spaces, gap = padding(end - length - x)
            pieces += (spaces, text, raised)
            x += gap + length + len(raised) * RAISED_WIDTH
        return escape("".join(pieces))

    def _stub_lines(
        self, band: Band, above: GridRow | None
    ) -> list[tuple[list[str], GridRow | None]]:
        """Each line's labels and its row. A wrapped label runs on beside the rows below."""
        count = len(self.stubs)
        lines: list[tuple[list[str], GridRow | None]] = []
        waiting: list[list[str]] = [[] for _ in range(count)]

        def emit(row: GridRow | None) -> None:
            lines.append(([left.pop(0) if left else "" for left in waiting], row))

        for row in band.rows:
            same = 0 if above is None else _shared(above.stubs, row.stubs)
            same = same if same >= self.grid.grouped else 0
            while any(waiting[same:]):
                emit(None)
            for i in range(same, count):
                stub, room = row.stubs[i], self.stubs[i]
                waiting[i] = (
                    [stub] if width(stub, bold=i == 0) <= room else wrap(stub, room, bold=i == 0)
                )
            emit(row)
            above = row
        while any(waiting):
            emit(None)
        return lines

    def _head_lines(self) -> tuple[list[list[tuple[int, str]]], list[tuple[int, int, int]]]:
        """Lines of (x, label), and rules as (from, to, lines above)."""
        lines: list[list[tuple[int, str]]] = []
        rules = []
        tiers = len(self.grid.heads[0])
        for tier in range(tiers):
            labels, spans = [], []
            for a, b in _runs(self.grid.heads, tier):
                left, right = self.edges[a], self.edges[b]
                label = self.grid.heads[a][tier]
                wrapped = _wrap_head(label, right - left - _GAP)
                labels.append([((left + right - _rich_width(w)) // 2, w) for w in wrapped])
                if b - a > 1 and label and tier < tiers - 1:
                    spans.append((left + _GAP // 2, right - _GAP // 2))
            depth = max(map(len, labels))
            lines += [[w[i] for w in labels if len(w) >= -i] for i in range(-depth, 0)]
            rules += [(left, right, len(lines)) for left, right in spans]
        x, stubs = _EDGE, []
        for head, room in zip(self.grid.stub_heads, self.stubs, strict=True):
            stubs.append([(x, line) for line in _wrap_head(head, room)])
            x += room + _STUB_GAP
        extra = max(0, max(map(len, stubs), default=0) - len(lines))
        lines = [[] for _ in range(extra)] + lines
        for stub in stubs:
            for line, placed in zip(lines[len(lines) - len(stub) :], stub, strict=True):
                line.append(placed)
        return lines, [(left, right, above + extra) for left, right, above in rules]


def panels(grid: NumberGrid, room: float) -> list[GridPanel]:
    """Fit a grid into `room` points: in smaller type if that will do, or else in several panels."""
    stubs = [_stub_width(grid, i) for i in range(len(grid.stub_heads))]
    columns = _columns(grid)
    for size in _SIZES:
        if _start(stubs) + sum(c.least for c in columns) + _EDGE <= room * EM / size:
            return [_panel(grid, size, stubs, columns, room)]
    # Labels may take no more than half of the page.
    shrink = min(1.0, room * EM / _SPLIT_SIZE / 2 / _start(stubs))
    stubs = [int(stub * shrink) for stub in stubs]
    cuts = _panel_cuts(grid, columns, room * EM / _SPLIT_SIZE - _start(stubs) - _EDGE)
    return [
        _panel(_slice(grid, a, b), _SPLIT_SIZE, stubs, columns[a:b], room)
        for a, b in pairwise(cuts)
    ]


def _start(stubs: Sequence[int]) -> int:
    return _EDGE + sum(stubs) + _STUB_GAP * max(len(stubs) - 1, 0) + _GAP


def _slice(grid: NumberGrid, a: int, b: int) -> NumberGrid:
    rows = [row._replace(cells=row.cells[a:b]) for row in grid.rows]
    return replace(grid, heads=grid.heads[a:b], rows=rows)


def _stub_width(grid: NumberGrid, i: int) -> int:
    labels = max(
        (width(stub, bold=i == 0) for stub in {row.stubs[i] for row in grid.rows}), default=0
    )
    return min(max(labels, _longest_word(grid.stub_heads[i])), _WIDEST_STUB)


def _columns(grid: NumberGrid) -> list[_ColumnWidths]:
    columns = []
    for i in range(len(grid.heads)):
        cells = {row.cells[i] for row in grid.rows}
        numbers = max((width(cell.text, bold=True) for cell in cells), default=0)
        hang = RAISED_WIDTH * max((bool(c.mark) + bool(c.note) for c in cells), default=0)
        columns.append(_ColumnWidths(numbers, hang, numbers + hang + _GAP))
    for tier in reversed(range(len(grid.heads[0]))):
        for a, b in _runs(grid.heads, tier):
            label = grid.heads[a][tier]
            wanted = min(
                max(_longest_word(label), _rich_width(label) * 2 // 5), _WIDEST_HEAD * (b - a)
            )
            short = wanted + _GAP - sum(column.least for column in columns[a:b])
            more = max(0, math.ceil(short / (b - a)))
            columns[a:b] = [column._replace(least=column.least + more) for column in columns[a:b]]
    return columns


def _panel_cuts(grid: NumberGrid, columns: Sequence[_ColumnWidths], room: float) -> list[int]:
    """The fewest panels, of much the same width. Columns under one top head stay together."""

    def need(a: int, b: int) -> int:
        return sum(column.least for column in columns[a:b])

    stops = [0]
    for a, b in _runs(grid.heads, tier=0):
        stops += [b] if need(a, b) <= room else range(a + 1, b + 1)
    units = len(stops) - 1
    for count in range(1, units):
        cuts = [stops[math.ceil(units * k / count)] for k in range(count + 1)]
        if all(need(a, b) <= room for a, b in pairwise(cuts)):
            return cuts
    return stops


def _panel(
    grid: NumberGrid,
    size: float,
    stubs: Sequence[int],
    columns: Sequence[_ColumnWidths],
    room: float,
) -> GridPanel:
    """A panel of some columns. Spare room goes to the narrowest first, to make them alike."""
    spare = room * EM / size - _start(stubs) - _EDGE
    pitch = spare / len(columns)
    for count, least in enumerate(sorted((c.least for c in columns), reverse=True)[:-1], 1):
        if least > pitch:
            spare -= least
            pitch = spare / (len(columns) - count)
    edges, ends = [_start(stubs)], []
    for column in columns:
        across = max(column.least, min(int(pitch), _WIDEST_COLUMN))
        ends.append(edges[-1] + (across + column.numbers - column.hang) // 2)
        edges.append(edges[-1] + across)
    return GridPanel(grid, size, stubs, edges, ends)


def _cuts(rows: Sequence[GridRow], grouped: int) -> Iterator[int]:
    """Where a long group is ruled off to guide the eye: best where its next label changes."""
    if len(rows) <= _WHOLE_GROUP:
        return
    last = 0
    for i in range(1, len(rows) - 1):
        changes = _shared(rows[i - 1].stubs, rows[i].stubs) <= grouped
        follows = _shared(rows[i].stubs, rows[i + 1].stubs) > grouped
        if (changes and i - last >= (3 if follows else _BAND)) or i - last >= _WHOLE_GROUP:
            yield i
            last = i


def _shared(first: Sequence[str], second: Sequence[str]) -> int:
    pairs = zip(first, second, strict=True)
    return next((i for i, (a, b) in enumerate(pairs) if a != b), len(first))


def _runs(heads: Sequence[tuple[str, ...]], tier: int) -> Iterator[tuple[int, int]]:
    start = 0
    for _, run in groupby(heads, lambda head: head[: tier + 1]):
        end = start + len(list(run))
        if tier == len(heads[0]) - 1:
            yield from pairwise(range(start, end + 1))
        else:
            yield start, end
        start = end


def _rich_width(label: str) -> int:
    lowered = "".join(match[2] for match in SUBSCRIPT.finditer(label))
    level = width(SUBSCRIPT.sub(r"\1", label), bold=True)
    return level + round(width(lowered, bold=True) * _SUBSCRIPT_SCALE)


def _longest_word(label: str) -> int:
    return max((_rich_width(word.rstrip(" ")) for word in split_words(label)), default=0)


def _wrap_head(label: str, room: int) -> list[str]:
    """The lines of a heading. A line break in it is kept."""
    lines = [line for line in label.split("\n") if line]
    return [w for s in lines for w in ([s] if _rich_width(s) <= room else wrap(s, room, bold=True))]


def _heading_line(labels: Sequence[tuple[int, str]]) -> str:
    line, x = "", 0
    for start, label in sorted(labels):
        spaces, gap = padding(start - x)
        line += spaces + (str(symbols(label)) if covers(label) else f"\u2066{escape(label)}\u2069")
        x += gap + _rich_width(label)
    return line
