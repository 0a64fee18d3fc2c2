"""What each column of a table is, by its header and by `columns`, `units` and `ignore`."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import get_args

from loadtables.catalogue import units
from loadtables.catalogue.problems import printable
from loadtables.catalogue.profiles.columns import all_columns
from loadtables.catalogue.reading import annotations
from loadtables.catalogue.spreadsheets.cell_text import EMPTY, unit_factor, words
from loadtables.catalogue.spreadsheets.grid import column_letters
from loadtables.catalogue.spreadsheets.headings import Heading, heading, is_row_of_units
from loadtables.catalogue.spreadsheets.layout import HeadedRows

# Makers letter their drawings as they please, and agree only on these.
_USUAL_LETTERS = "hbctr"
_UNITS = {unit.casefold(): unit for unit in units.UNITS}
_SYMBOL_LENGTH = 3


@dataclass(frozen=True)
class ColumnTitle:
    """The header of one column: its `parts` from the top down, and the cell of its `unit`.

    `text` is the whole of it, made unique. `main` is the part in the header's main row.
    """

    text: str
    parts: tuple[str, ...] = ()
    main: str = ""
    unit: str = ""

    def stated_unit(self) -> str:
        """The unit that stands under the heading or ends it, as `units` spells it; or ""."""
        return next(filter(None, map(_ending_unit, (f"_ {self.unit}", *self.parts[::-1]))), "")

    def meaning(self) -> Heading | None:
        """The profile column that the heading names. Words count for more than a letter."""
        return next(self._meanings(), None)

    def rival(self) -> Heading | None:
        """Another column that a part of the heading names, as the letter of "Width" over "h"."""
        meant = self.meaning()
        if meant is None:
            return None
        letters = (self._read(part) for part in self.parts if len(_stem(part)) == 1)
        worded = (self._read(part) for part in self.parts if len(_stem(self.main)) == 1)
        others = (other for other in (*letters, *worded) if other)
        return next((other for other in others if other.key[0] != meant.key[0]), None)

    def _meanings(self) -> Iterator[Heading]:
        letters = [part for part in self.parts if len(_stem(part)) == 1]
        worded = [part for part in self.parts if part not in letters]
        # A word holds for its column only if nothing but a symbol qualifies it below.
        last = [
            part
            for i, part in enumerate(worded)
            if all(len(_stem(below)) <= _SYMBOL_LENGTH for below in worded[i + 1 :])
        ]
        # "Flange" over "bottom" is the bottom flange, whatever group the two stand in.
        whole = [
            " ".join(run[::step]) for run in (self.parts, worded, worded[-2:]) for step in (1, -1)
        ]
        found = [meant for text in (*whole, *last[::-1], *letters) if (meant := self._read(text))]
        main = self._read(self.main) if self.main in (*last, *letters) else None
        # "Bottom flange" refines a "b" in the main row, but "Width" does not overrule an "h".
        yield from (meant for meant in found if main is None or _refines(meant, main))
        yield from found

    def _read(self, text: str) -> Heading | None:
        if not text:
            return None
        meant, unit = heading(text), self.stated_unit()
        if meant and not is_numeric(meant.key):
            return meant
        if unit and (meant is None or meant.weak) and not _ending_unit(text):
            meant = heading(f"{text} {unit}")
        elif self.unit and (meant is None or meant.weak):
            meant = heading(f"{text} {self.unit}") or meant
        return None if meant and _is_rare_letter(text, meant.key) else meant


def column_titles(table: HeadedRows, width: int) -> list[ColumnTitle]:
    """The titles of a table's columns. One without a heading is called as in "column C"."""
    grid, titles = table.grid, []
    seen: set[str] = set()
    others = [row for row in table.header if row != table.main]
    unit_rows = [row for row in others if is_row_of_units(grid.rows[row])]
    for i in range(width):
        cells = {row: grid.cell(*grid.merged.get((row, i), (row, i))) for row in table.header}
        filled = {row: text for row, text in cells.items() if text.strip("[]() ") not in EMPTY}
        apart = {
            row: filled[row] for row in others if filled.get(row, "") not in ("", cells[table.main])
        }
        unit_row = next((r for r in apart if r in unit_rows or _is_unit(apart[r])), None)
        # A lone word in the row of units is a heading, and a lone unit is none.
        if unit_row is None or (len(filled) == 1 and not _is_unit(filled[unit_row])):
            unit = ""
        else:
            unit = filled.pop(unit_row)
        parts = tuple(dict.fromkeys(map(printable, filled.values())))
        text = " ".join(parts) or (
            f"row {i + 1}" if grid.transposed else f"column {column_letters(i)}"
        )
        text = f"{text} ({i + 1})" if text in seen else text
        seen.add(text)
        titles.append(ColumnTitle(text, parts, printable(cells[table.main]), unit))
    return titles


def called(name: str, titles: Sequence[ColumnTitle]) -> list[int]:
    """The columns that a name in `columns` or `ignore` means. The closest spelling wins."""
    name = " ".join(name.split())
    for spelt in (str, str.casefold, words):
        for names in (lambda title: [title.text], _other_names):
            found = [i for i, t in enumerate(titles) if spelt(name) in map(spelt, names(t))]
            if found and spelt(name):
                return found
    return []


def with_units(meant: Heading, stated: Collection[str]) -> Heading:
    """A meaning that has no unit, with that of the `units` setting or the only one there is."""
    if meant.factor is not None:
        return meant
    if len(units.factors(units.split_unit(meant.key)[1])) < 2 and not meant.weak:
        return replace(meant, factor=1.0)
    factors = (unit_factor(unit, meant.key) for unit in stated)
    return replace(meant, factor=next(filter(None, factors), None))


def unit_of(meant: Heading) -> str:
    factors = units.factors(units.split_unit(meant.key)[1])
    return next((unit for unit, factor in factors.items() if factor == meant.factor), "")


def is_numeric(key: str) -> bool:
    options = all_columns()[key].options
    return any(
        annotations.is_numeric(get_args(o)[0] if annotations.is_list(o) else o) for o in options
    )


def _other_names(title: ColumnTitle) -> list[str]:
    """The parts of a title, and the title with and without its unit."""
    bare = re.findall(r"[^\W_]+", title.text)[: _stem(title.text).count("_") + 1]
    return [*title.parts, f"{title.text} {title.unit}", " ".join(bare)]


def _refines(meant: Heading, main: Heading) -> bool:
    return meant.key[0] == main.key[0] or meant.key.endswith("_deg")


def _is_unit(text: str) -> bool:
    """Whether a cell is a unit. A letter such as "N" may as well be a symbol."""
    return words(text) in _UNITS and not (len(text) == 1 and text.isupper())


def _ending_unit(text: str) -> str:
    """The unit that ends a heading. The first word is the name, even if it is "m" or "N"."""
    parts = words(text).split("_")
    endings = ("_".join(parts[cut:]) for cut in range(0 if text[:2] == "_ " else 1, len(parts)))
    return next((_UNITS[ending] for ending in endings if ending in _UNITS), "")


def _stem(text: str) -> str:
    """A heading's words, without its unit."""
    return words(text).removesuffix(f"_{_ending_unit(text).casefold()}")


def _is_rare_letter(text: str, key: str) -> bool:
    """Whether a heading such as "D" is a maker's own letter. `d_mm` is the column's very name."""
    letter = re.fullmatch(r"([a-z])_?[0-9]?", _stem(text))
    exact = text in units.spellings([key])
    return bool(letter and letter[1] == key[0] and letter[1] not in _USUAL_LETTERS and not exact)
