"""The grids of the printed catalogue as HTML tables."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from markupsafe import Markup, escape

from loadtables.reports.content.labels import key_head
from loadtables.reports.content.wording import Wording
from loadtables.reports.paper.grid import Cell, NumberGrid
from loadtables.reports.paper.look import symbols


@dataclass(frozen=True)
class HtmlTable:
    """A grid as HTML, with the number of each of its `notes` and the letters of its `marks`."""

    html: Markup
    notes: dict[str, int]
    marks: set[str]


def table(grid: NumberGrid, say: Wording) -> HtmlTable:
    """A grid as HTML. Every row names its profile, so that any rows can be hidden."""
    heads = list(grid.stub_heads)
    named, limit = (_index(heads, key_head(key, say)) for key in ("profile", "limit"))
    if named is not None:
        heads = [f"{heads[named]} × {heads[named + 1]}", *heads[:named], *heads[named + 2 :]]
    notes: dict[str, int] = {}
    rows, last, above = [], None, None
    for row in grid.rows:
        stubs, group = _stubs(row.stubs, named), row.stubs[: grid.grouped]
        kinds = {"opens": group != last, "again": stubs[0] == above, "strong": row.strong}
        classes = " ".join(kind for kind, holds in kinds.items() if holds)
        rows.append(
            "<tr"
            + f' class="{classes}"' * bool(classes)
            + (f' data-limit="{escape(row.stubs[limit])}"' if limit is not None else "")
            + f'><th scope="row">{escape(stubs[0])}</th>'
            + "".join(f'<td class="key">{escape(stub)}</td>' for stub in stubs[1:])
            + "".join(_cell(cell, notes) for cell in row.cells)
            + "</tr>"
        )
        last, above = group, stubs[0]
    across = "columns" if named is None else "rows"
    head, body = "".join(_head(heads, grid.heads)), "\n".join(rows)
    return HtmlTable(
        Markup(
            f'<table data-profiles="{across}"><thead>{head}</thead>\n<tbody>{body}</tbody></table>'
        ),
        notes,
        {cell.mark for row in grid.rows for cell in row.cells},
    )


def _index(heads: Sequence[str], head: str) -> int | None:
    return heads.index(head) if head in heads else None


def _stubs(stubs: Sequence[str], named: int | None) -> Sequence[str]:
    """The labels of a row, with name and thickness first, in the column that stays in view."""
    if named is None:
        return stubs
    return f"{stubs[named]}\u00a0×\u00a0{stubs[named + 1]}", *stubs[:named], *stubs[named + 2 :]


def _head(stubs: Sequence[str], columns: Sequence[tuple[str, ...]]) -> Iterator[str]:
    """The heading rows. A top tier that all the columns share is written once."""
    shared = len({tiers[0] for tiers in columns}) == 1 and all(len(t) > 1 for t in columns)
    if shared:
        over = f'<th colspan="{len(columns)}" class="over">{symbols(columns[0][0])}</th>'
        yield f'<tr><td colspan="{len(stubs)}"></td>{over}</tr>'
    yield "<tr>"
    yield from (f'<th scope="col" class="key">{symbols(stub)}</th>' for stub in stubs)
    for tiers in columns:
        words = "\n".join(filter(None, tiers[shared:]))
        yield f'<th scope="col">{symbols(words)}</th>'
    yield "</tr>"


def _cell(cell: Cell, notes: dict[str, int]) -> str:
    mark = f"<sup>{escape(cell.mark)}</sup>" if cell.mark else ""
    if not cell.note:
        return f"<td>{escape(cell.text)}{mark}</td>"
    number = notes.setdefault(cell.note, len(notes) + 1)
    return f'<td class="noted">{escape(cell.text)}{mark}<sup class="note">{number}</sup></td>'
