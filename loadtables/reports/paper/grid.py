"""A table of numbers: the widths of its columns, and the place of each label and figure."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, chain, groupby, pairwise
from operator import attrgetter
from typing import NamedTuple, TypeAlias

from markupsafe import Markup

from loadtables.reports.content.as_written import SUBSCRIPT, UsersTexts, unguarded
from loadtables.reports.paper.lettering import Lettering
from loadtables.reports.paper.marking import Marking, Tally
from loadtables.reports.paper.operators import SUBSCRIPT_SCALE
from loadtables.reports.paper.typeface import EM, Typeface, words

# Widths in this module are in thousandths of the font size; heights are in points.
_SIZES = (7.6, 7.2, 6.8, 6.4)
_SPLIT_SIZE = 7.2
_EDGE, _STUB_GAP, _GAP = 500, 900, 560
_MARK, _NOTE = 470, 450  # a wide sign, or a note's second digit, reaches into the gap
_WIDEST_STUB, _WIDEST_HEAD, _WIDEST_COLUMN = 13_000, 9_000, 11_000
_LEADING, _BAND_PADDING, _HEAD_PADDING = 1.27, 3.4, 6.0
_WHOLE_GROUP, _BAND = 12, 5


class Cell(NamedTuple):
    """One figure. `mark` is a sign after it, and `note` a sentence printed below by number.

    Among the cells of one `case`, such as "uplift", the commonest mark of a page is left out.
    """

    text: str
    mark: str = ""
    note: str = ""
    case: str = ""


class GridRow(NamedTuple):
    """A row of a grid. `stubs` are its labels; one that repeats the row above is left out.

    A long group of rows is ruled off where their `size` changes, if they have one.
    """

    stubs: tuple[str, ...]
    cells: Sequence[Cell]
    strong: bool = False
    size: str = ""


@dataclass(frozen=True)
class NumberGrid:
    """A table of figures. `heads` are each column's tiers, top first; like neighbours share.

    Rows that agree in their first `grouped` stubs stay together. The first stub is bold.
    """

    stub_heads: tuple[str, ...]
    heads: Sequence[tuple[str, ...]]
    rows: Sequence[GridRow]
    grouped: int = 1

    def guarded(self, texts: UsersTexts) -> "NumberGrid":
        """The grid for printing, in whose heads no name of the user's is taken for a symbol."""
        return replace(self, heads=[tuple(map(texts.guard, tiers)) for tiers in self.heads])


@dataclass(frozen=True, eq=False)
class Band:
    """A few rows between two rules, which a page break never parts."""

    rows: Sequence[GridRow]
    opens_group: bool

    @cached_property
    def notes(self) -> list[str]:
        return list(dict.fromkeys(filter(None, map(attrgetter("note"), _cells(self.rows)))))


def tally(rows: Iterable[GridRow]) -> Tally:
    return Counter(map(attrgetter("case", "mark"), _cells(rows)))


def _cells(rows: Iterable[GridRow]) -> Iterator[Cell]:
    return chain.from_iterable([row.cells for row in rows])


# The labels on one line, and the row whose figures stand on it.
_GridLine: TypeAlias = tuple[list[str], GridRow | None]


class _ColumnWidths(NamedTuple):
    """The widths of a column: for its `numbers`, for marks that `hang` after, and in all."""

    numbers: int
    hang: int
    least: int
    noted: bool


@dataclass(frozen=True)
class GridPanel:
    """As many columns of a grid as fit across the page, with the place of each."""

    grid: NumberGrid
    typeface: Typeface
    size: float
    stubs: Sequence[int]
    edges: Sequence[int]
    ends: Sequence[int]
    noted: bool  # whether any cell has a note

    @cached_property
    def leading(self) -> float:
        return round(self.size * _LEADING, 1)

    @property
    def head_height(self) -> float:
        return len(self._head_lines[0]) * self.leading + _HEAD_PADDING

    def bands(self) -> Iterator[Band]:
        grouped = self.grid.grouped
        for _, group in groupby(self.grid.rows, lambda row: row.stubs[:grouped]):
            rows = list(group)
            cuts = [0, *_cuts(rows, grouped), len(rows)]
            yield from (Band(rows[a:b], a == 0) for a, b in pairwise(cuts))

    def height(self, band: Band, above: GridRow | None) -> float:
        lines = self._lines(band, above) if self._wraps else band.rows
        return len(lines) * self.leading + _BAND_PADDING

    @cached_property
    def _wraps(self) -> bool:
        """Whether any label takes more than one line."""
        return any(
            _widest_label(self.grid, self.typeface, i) > room for i, room in enumerate(self.stubs)
        )

    @cached_property
    def head(self) -> dict[str, object]:
        """The heading's lines, and the rules under its shared tiers as (left, width, top)."""
        lines, rules = self._head_lines
        lettering = Lettering(self.typeface, self.size, self.leading)
        for line in lines:
            lettering.next_line()
            for x, label in sorted(line):
                lettering.heading(x, label, "left" if x < self.edges[0] - _GAP else "center")
        scale = self.size / EM
        return {
            "text": lettering.html(bold_tag="span"),
            "rules": [
                (f"{a * scale:.1f}", f"{(b - a) * scale:.1f}", f"{n * self.leading + 2.6:.1f}")
                for a, b, n in rules
            ],
        }

    def body(self, band: Band, above: GridRow | None, marking: Marking) -> Markup:
        """The lines of a band. `above` is the row before it on this page."""
        lettering = Lettering(self.typeface, self.size, self.leading, tuple(self.ends), marking)
        for stubs, row in self._lines(band, above):
            lettering.next_line()
            for i, stub in enumerate(stubs):
                if stub:
                    lettering.label(self._starts[i], stub, self.stubs[i], bold=i == 0)
            if row:
                lettering.figures(row.cells, bold=row.strong)
        return lettering.html(bold_tag="b")

    @cached_property
    def _starts(self) -> list[int]:
        """The left edge of each column of labels."""
        return list(accumulate((room + _STUB_GAP for room in self.stubs), initial=_EDGE))

    def _lines(self, band: Band, above: GridRow | None) -> list[_GridLine]:
        """The lines of a band, which are kept since a page break asks for them several times."""
        key = band, above.stubs if above else None
        if key not in self._known_lines:
            self._known_lines[key] = self._stub_lines(band, above)
        return self._known_lines[key]

    @cached_property
    def _known_lines(self) -> dict[object, list[_GridLine]]:
        return {}

    def _stub_lines(self, band: Band, above: GridRow | None) -> list[_GridLine]:
        """Each line's labels and its row. A wrapped label runs on beside the rows below."""
        lines: list[_GridLine] = []
        waiting: dict[int, list[str]] = {}  # the lines that are left of each wrapped label

        def emit(labels: list[str], row: GridRow | None) -> None:
            for i in list(waiting):
                labels[i] = waiting[i].pop(0)
                if not waiting[i]:
                    del waiting[i]
            lines.append((labels, row))

        for row in band.rows:
            same = 0 if above is None else _shared(above.stubs, row.stubs)
            same = same if same >= self.grid.grouped else 0
            while waiting and max(waiting) >= same:
                emit([""] * len(self.stubs), None)
            for i, stub in enumerate(row.stubs[same:], same):
                if self.typeface.width(stub, i == 0) > self.stubs[i]:
                    waiting[i] = self.typeface.wrap(stub, self.stubs[i], bold=i == 0)
            emit([*[""] * same, *row.stubs[same:]], row)
            above = row
        while waiting:
            emit([""] * len(self.stubs), None)
        return lines

    @cached_property
    def _head_lines(self) -> tuple[list[list[tuple[int, str]]], list[tuple[int, int, int]]]:
        """Lines of (x, label), and rules as (from, to, lines above)."""
        lines: list[list[tuple[int, str]]] = []
        rules = []
        typeface, tiers = self.typeface, len(self.grid.heads[0])
        for tier in range(tiers):
            labels, spans = [], []
            for a, b in _runs(self.grid.heads, tier):
                left, right = self.edges[a], self.edges[b]
                label = self.grid.heads[a][tier]
                wrapped = _wrap_head(typeface, label, right - left - _GAP)
                labels.append(
                    [((left + right - _rich_width(typeface, w)) // 2, w) for w in wrapped]
                )
                if b - a > 1 and label and tier < tiers - 1:
                    spans.append((left + _GAP // 2, right - _GAP // 2))
            depth = max(map(len, labels))
            lines += [[w[i] for w in labels if len(w) >= -i] for i in range(-depth, 0)]
            rules += [(left, right, len(lines)) for left, right in spans]
        x, stubs = _EDGE, []
        for head, room in zip(self.grid.stub_heads, self.stubs, strict=True):
            stubs.append([(x, line) for line in _wrap_head(typeface, head, room)])
            x += room + _STUB_GAP
        extra = max(0, max(map(len, stubs), default=0) - len(lines))
        lines = [[] for _ in range(extra)] + lines
        for stub in stubs:
            for line, placed in zip(lines[len(lines) - len(stub) :], stub, strict=True):
                line.append(placed)
        return lines, [(left, right, above + extra) for left, right, above in rules]


def panels(grid: NumberGrid, typeface: Typeface, room: float) -> list[GridPanel]:
    """Fit a grid into `room` points: in smaller type if that will do, or else in several panels."""
    stubs = [_stub_width(grid, typeface, i) for i in range(len(grid.stub_heads))]
    columns = _columns(grid, typeface)
    for size in _SIZES:
        if _start(stubs) + sum(c.least for c in columns) + _EDGE <= room * EM / size:
            return [_panel(grid, typeface, size, stubs, columns, room)]
    # Labels may take no more than half of the page. The widest give way, so that no word breaks.
    while _start(stubs) > room * EM / _SPLIT_SIZE / 2 and (widest := max(stubs)) > 3 * EM:
        stubs = [min(stub, widest - EM // 4) for stub in stubs]
    cuts = _panel_cuts(grid, columns, room * EM / _SPLIT_SIZE - _start(stubs) - _EDGE)
    return [
        _panel(_slice(grid, a, b), typeface, _SPLIT_SIZE, stubs, columns[a:b], room)
        for a, b in pairwise(cuts)
    ]


def _start(stubs: Sequence[int]) -> int:
    return _EDGE + sum(stubs) + _STUB_GAP * max(len(stubs) - 1, 0) + _GAP


def _slice(grid: NumberGrid, a: int, b: int) -> NumberGrid:
    rows = [GridRow(stubs, cells[a:b], strong, size) for stubs, cells, strong, size in grid.rows]
    return replace(grid, heads=grid.heads[a:b], rows=rows)


def _widest_label(grid: NumberGrid, typeface: Typeface, i: int) -> int:
    labels = {row.stubs[i] for row in grid.rows}
    return max((typeface.width(label, bold=i == 0) for label in labels), default=0)


def _stub_width(grid: NumberGrid, typeface: Typeface, i: int) -> int:
    labels = _widest_label(grid, typeface, i)
    return min(max(labels, _longest_word(typeface, grid.stub_heads[i])), _WIDEST_STUB)


def _columns(grid: NumberGrid, typeface: Typeface) -> list[_ColumnWidths]:
    columns = []
    by_column = zip(*(row.cells for row in grid.rows), strict=True)
    for cells in map(set, by_column if grid.rows else [()] * len(grid.heads)):
        numbers = typeface.widest_figure(map(attrgetter("text"), cells))
        marks = set(map(attrgetter("mark", "note"), cells))
        hang = max((_MARK * len(mark) + _NOTE * bool(note) for mark, note in marks), default=0)
        noted = any(note for _, note in marks)
        columns.append(_ColumnWidths(numbers, hang, numbers + hang + _GAP, noted))
    for tier in reversed(range(len(grid.heads[0]))):
        for a, b in _runs(grid.heads, tier):
            label = grid.heads[a][tier]
            wanted = min(
                max(_longest_word(typeface, label), _rich_width(typeface, label) * 2 // 5),
                _WIDEST_HEAD * (b - a),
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
    typeface: Typeface,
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
    return GridPanel(grid, typeface, size, stubs, edges, ends, any(c.noted for c in columns))


def _cuts(rows: Sequence[GridRow], grouped: int) -> Iterator[int]:
    """Where a long group is ruled off to guide the eye: best where its next label changes."""
    if len(rows) <= _WHOLE_GROUP:
        return
    last = 0
    for i in range(1, len(rows) - 1):
        changes = _shared(rows[i - 1].stubs, rows[i].stubs) <= grouped
        follows = _shared(rows[i].stubs, rows[i + 1].stubs) > grouped
        if rows[i].size:
            changes, follows = rows[i].size != rows[i - 1].size, True
        if (changes and i - last >= (3 if follows else _BAND)) or i - last >= _WHOLE_GROUP:
            yield i
            last = i


def _shared(first: Sequence[str], second: Sequence[str]) -> int:
    for i, label in enumerate(first):
        if label != second[i]:
            return i
    return len(first)


def _runs(heads: Sequence[tuple[str, ...]], tier: int) -> Iterator[tuple[int, int]]:
    start = 0
    for _, run in groupby(heads, lambda head: head[: tier + 1]):
        end = start + len(list(run))
        if tier == len(heads[0]) - 1:
            yield from pairwise(range(start, end + 1))
        else:
            yield start, end
        start = end


def _rich_width(typeface: Typeface, label: str) -> int:
    lowered = "".join(match[2] for match in SUBSCRIPT.finditer(label))
    level = typeface.width(unguarded(SUBSCRIPT.sub(r"\1", label)), bold=True)
    return level + round(typeface.width(lowered, bold=True) * SUBSCRIPT_SCALE)


def _longest_word(typeface: Typeface, label: str) -> int:
    return max((_rich_width(typeface, word.rstrip(" ")) for word in words(label)), default=0)


def _wrap_head(typeface: Typeface, label: str, room: int) -> list[str]:
    """The lines of a heading. A line break in it is kept."""
    lines: list[str] = []
    for line in filter(None, label.split("\n")):
        fits = _rich_width(typeface, line) <= room
        lines += [line] if fits else typeface.wrap(line, room, bold=True)
    return lines
