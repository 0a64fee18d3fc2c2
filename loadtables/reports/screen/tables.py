"""The grids of the printed catalogue as HTML tables."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from markupsafe import Markup, escape

from loadtables.core.text import text
from loadtables.reports.content.labels import key_head
from loadtables.reports.content.wording import Wording
from loadtables.reports.paper import marking
from loadtables.reports.paper.grid import Cell, NumberGrid, tally
from loadtables.reports.paper.look import symbols


@dataclass(frozen=True)
class HtmlTable:
    """A grid as HTML. `legend` says what governs its unmarked cells, and what its `marks` mean.

    `notes` has the number of each note. It leads with the legend's words for unmarked cells, as
    templates that were copied before there was a `legend` print it.
    """

    html: Markup
    notes: Mapping[str, int | str]
    marks: Collection[str]
    legend: Mapping[str, str]


def table(
    grid: NumberGrid, meanings: Mapping[str, str], codes: Collection[str], say: Wording
) -> HtmlTable:
    """A grid as HTML. One with its profiles across the top becomes a table for each of them.

    `meanings` are those of the marks, and `codes` the names that need no thickness beside them.
    """
    counts = tally(grid.rows)
    writer = _Writer(marking.usual_marks(counts), meanings)
    legend = marking.legend(counts, meanings, say)
    # A screen has room to say what goes without saying in print: that deflection governs its own.
    if plain := [case for case, mark in writer.usual.items() if meanings[mark] == case]:
        name = say(text("unmarked"))
        words = "; ".join(filter(None, (legend.pop(name, ""), *plain)))
        legend = {name: words, **legend}
    if key_head("profile", say) in grid.stub_heads:
        # A stub before the profile's is the span.
        keys = {"limit": key_head("limit", say), "span": grid.stub_heads[0]}
        html = writer.table(_named_first(grid, codes, say), "rows", keys)
    else:
        each = (writer.table(part, "columns", {}) for part in _by_top_tier(grid))
        html = f'<div class="side-by-side">{"".join(each)}</div>'
    unmarked = {words: name for name, words in legend.items() if name not in meanings}
    return HtmlTable(Markup(html), {**unmarked, **writer.notes}, set(legend), legend)


def _named_first(grid: NumberGrid, codes: Collection[str], say: Wording) -> NumberGrid:
    """The grid with the product in the column that stays in view, so that any row can be hidden."""
    at = grid.stub_heads.index(key_head("profile", say))
    # Beside product codes, the thickness keeps its own column.
    skipped = 1 if any(row.stubs[at] in codes for row in grid.rows) else 2

    def arranged(stubs: Sequence[str], first: str) -> tuple[str, ...]:
        return first, *stubs[:at], *stubs[at + skipped :]

    def product(name: str, t: str) -> str:
        return name if name in codes else f"{name}\u00a0×\u00a0{t}"

    rows = [r._replace(stubs=arranged(r.stubs, product(*r.stubs[at : at + 2]))) for r in grid.rows]
    head = " × ".join(grid.stub_heads[at : at + skipped])
    # A group of rows is that of one profile, or else of the stubs that stood before it.
    grouped = at + 1 if at else min(grid.grouped, 1)
    return replace(grid, stub_heads=arranged(grid.stub_heads, head), rows=rows, grouped=grouped)


def _by_top_tier(grid: NumberGrid) -> Iterator[NumberGrid]:
    for start, count in _runs(tiers[0] for tiers in grid.heads):
        rows = [row._replace(cells=row.cells[start : start + count]) for row in grid.rows]
        yield replace(grid, heads=grid.heads[start : start + count], rows=rows)


def _runs(items: Iterable[object]) -> Iterator[tuple[int, int]]:
    """The start and the length of each run of like items."""
    start = 0
    for _, run in groupby(items):
        yield start, (count := len(list(run)))
        start += count


class _Writer:
    """A writer of the tables that share one legend. It numbers their `notes` as it meets them."""

    def __init__(self, usual: Mapping[str, str], meanings: Mapping[str, str]) -> None:
        self.usual, self.meanings = usual, meanings
        self.notes: dict[str, int] = {}

    def table(self, grid: NumberGrid, across: str, keys: Mapping[str, str]) -> str:
        """`keys` are the heads of the stubs by which rows can be filtered."""
        heads = grid.stub_heads
        filters = {key: heads.index(head) for key, head in keys.items() if head in heads[1:]}
        rows, last, above = [], None, None
        for row in grid.rows:
            first, group = row.stubs[0], row.stubs[grid.grouped > 1 : grid.grouped]
            kinds = {"opens": group != last, "again": first == above, "strong": row.strong}
            classes = " ".join(kind for kind, holds in kinds.items() if holds)
            rows.append(
                "<tr"
                + f' class="{classes}"' * bool(classes)
                + "".join(f' data-{key}="{escape(row.stubs[i])}"' for key, i in filters.items())
                + f'{self._usual(row.cells)}><th scope="row">{escape(first)}</th>'
                + "".join(f'<td class="key">{escape(stub)}</td>' for stub in row.stubs[1:])
                + "".join(map(self._cell, row.cells))
                + "</tr>"
            )
            last, above = group, first
        head, body = "".join(self._head(grid)), "\n".join(rows)
        return (
            f'<table data-profiles="{across}"><thead>{head}</thead>\n<tbody>{body}</tbody></table>'
        )

    def _head(self, grid: NumberGrid) -> Iterator[str]:
        """The heading rows. Neighbours share an upper tier, and the last row has every column."""
        depth = max(map(len, grid.heads))
        columns = [(*[""] * (depth - len(tiers)), *tiers) for tiers in grid.heads]
        for tier in (tier for tier in range(depth - 1) if any(c[tier] for c in columns)):
            yield f'<tr><td colspan="{len(grid.stub_heads)}"></td>'
            for start, count in _runs(tiers[: tier + 1] for tiers in columns):
                words = symbols(columns[start][tier])
                kind = "over" if count == len(columns) else "group"
                yield f'<th colspan="{count}" class="{kind}">{words}</th>'
            yield "</tr>"
        yield "<tr>"
        yield from (f'<th scope="col" class="key">{symbols(s)}</th>' for s in grid.stub_heads)
        for i, tiers in enumerate(columns):
            usual = self._usual([row.cells[i] for row in grid.rows])
            yield f'<th scope="col"{usual}>{symbols(tiers[-1])}</th>'
        yield "</tr>"

    def _usual(self, cells: Sequence[Cell]) -> str:
        """The attribute that names what governs the unmarked cells of a row or a column."""
        marks = {self.usual.get(cell.case) for cell in cells if cell.case}
        mark = marks.pop() if len(marks) == 1 else None
        return f' data-usual="{escape(self.meanings[mark])}"' if mark else ""

    def _cell(self, cell: Cell) -> str:
        is_marked = cell.mark and cell.mark != self.usual.get(cell.case)
        signs = f"<sup>{escape(cell.mark)}</sup>" if is_marked else ""
        if cell.note:
            number = self.notes.setdefault(cell.note, len(self.notes) + 1)
            signs += f'<sup class="note">{number}</sup>'
        kind = ' class="noted"' if cell.note else ""
        return f"<td{kind}>{escape(cell.text)}{f'<i>{signs}</i>' * bool(signs)}</td>"
