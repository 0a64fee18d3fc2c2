"""The header of a spreadsheet of tested values, which may have several rows.

The header is the first row that names the thickness. Units may stand in a row of their own.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import takewhile
from typing import Any, NamedTuple

from loadtables.catalogue import units
from loadtables.catalogue.problems import nearest, refusal
from loadtables.catalogue.spreadsheets.cell_text import words
from loadtables.catalogue.spreadsheets.grid import Grid, is_number
from loadtables.catalogue.spreadsheets.headings import heading

_SYNONYMS = {"name": "profile", "γ_m": "gamma_M", "γm": "gamma_M"}
_NOMINAL = re.compile(r"^t_?n(?=_|$)")  # t_N, as approvals call the nominal thickness
_SEARCHED_ROWS = 100
_BARE_NUMBER = re.compile(r"[-+]?[0-9.,]+")


class TestedColumn(NamedTuple):
    """What a column holds: a key, the factor to that key's unit, and its type.

    `within` says whose key it is, where a row has several blocks.
    """

    key: str
    factor: float
    annotation: Any
    within: Any = None


class KeyHeadings:
    """Headings that are the keys of a block, in any unit. `types` has the type of each key."""

    def __init__(self, types: Mapping[str, Any]) -> None:
        self.types = types
        self._known = {words(name): meant for name, meant in units.spellings(types).items()}
        self._known |= {name: (key, 1.0) for name, key in _SYNONYMS.items() if key in types}

    def is_group(self, cell: str) -> bool:
        """Whether a cell heads several columns."""
        return False

    def column(self, parts: Sequence[str]) -> TestedColumn:
        """The meaning of a heading's cells, from the top. Raises `ValueError` with a hint."""
        if found := self.own(parts):
            return found
        near = nearest(" ".join(parts), self.types)
        hint = f"did you mean {near}?" if near else f"the columns are {', '.join(self.types)}."
        raise ValueError(f"unknown column; {hint}")

    def own(self, parts: Sequence[str]) -> TestedColumn | None:
        """The column of a key. A name and a thickness may be headed as in a range."""
        title = " ".join(parts)
        if meant := self._known.get(words(title)):
            return TestedColumn(*meant, self.types[meant[0]])
        key, factor = _as_in_a_range(title)
        if key and not factor:
            raise ValueError('has no unit: head it "t [mm]", or write the unit under it.')
        return TestedColumn(key, factor or 1.0, self.types[key]) if key else None


def _as_in_a_range(title: str) -> tuple[str, float | None]:
    """The key, if a title is that of a name or a thickness, and the factor if it has a unit."""
    meant = heading(_NOMINAL.sub("t", words(title)))
    if not meant or meant.key not in ("name", "t_mm"):
        return "", None
    return _SYNONYMS.get(meant.key, meant.key), meant.factor


def thickness_row(rows: Sequence[Sequence[str]]) -> tuple[int, int]:
    """The row that heads the thickness among other columns, and its column counted from 1; or 0."""
    for number, row in enumerate(rows[:_SEARCHED_ROWS]):
        for i, cell in enumerate(row if sum(map(bool, row)) > 1 else (), 1):
            if cell and _as_in_a_range(cell)[0] == "t_mm":
                return number, i
    return 0, 0


def _without_repeated_unit(parts: list[str]) -> list[str]:
    """A heading's cells, less a unit in a row of units that the heading has already."""
    repeats = len(parts) > 1 and words(parts[-2]).endswith(f"_{words(parts[-1])}")
    return parts[:-1] if repeats else parts


class TestedHeader(NamedTuple):
    """The rows of a header, and for each column its cells from the top."""

    rows: list[int]
    parts: list[list[str]]


def find_tested_header(grid: Grid, headings: KeyHeadings) -> TestedHeader:
    """The row that names the thickness, with the groups above it and the units below."""
    main, column = thickness_row(grid.rows)
    if not column:
        raise refusal(grid.where, "has no header: one of its rows must name profile and t_mm")
    filled = [number for number, row in enumerate(grid.rows) if any(row)]
    at = filled.index(main)
    above = takewhile(lambda row: any(map(headings.is_group, grid.rows[row])), filled[:at][::-1])
    below = takewhile(lambda row: _is_wording(grid, row, column - 1), filled[at + 1 :])
    rows = sorted([*above, main, *below])
    width = max(len(grid.rows[row]) for row in rows)
    tiers = list(_spread(grid, rows, width, headings))
    parts = ([tier[i] for tier in tiers if tier[i]] for i in range(width))
    return TestedHeader(rows, [*map(_without_repeated_unit, parts)])


def _is_wording(grid: Grid, row: int, thickness: int) -> bool:
    """Whether a row under the headings has more of them, or their units."""
    filled = [cell for cell in grid.rows[row] if cell]
    if filled[0].startswith("#") or is_number(grid.cell(row, thickness)):
        return False
    return any(grid.rows[row][1:]) and not any(map(_BARE_NUMBER.fullmatch, filled))


def _spread(
    grid: Grid, rows: Sequence[int], width: int, headings: KeyHeadings
) -> Iterator[list[str]]:
    """Each row, with a group's cell in all its columns.

    Those are the ones it is merged over. Otherwise they run to the next cell, of its own row or of
    one above.
    """
    starts: set[int] = set()
    for row in rows:
        cells, group = [], ""
        for i in range(width):
            first = grid.merged.get((row, i))
            if cell := grid.cell(row, i) if first in (None, (row, i)) else "":
                starts.add(i)
                group = cell if not first and headings.is_group(cell) else ""
            elif first and first[0] == row:
                cell = grid.cell(*first)
            elif i in starts:
                group = ""
            cells.append(cell or group)
        yield [cell if words(cell) else "" for cell in cells]
