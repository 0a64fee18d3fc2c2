"""The column that a spreadsheet's heading means: `h_mm`, `h [mm]`, `B (mm)`, `Depth mm`."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import pairwise

from loadtables.catalogue import units
from loadtables.catalogue.problems import nearest
from loadtables.catalogue.profiles.columns import all_columns, shape_named
from loadtables.catalogue.profiles.designations import sfia_columns
from loadtables.catalogue.profiles.steels import parse_coating, parse_grade
from loadtables.catalogue.spreadsheets.cell_text import CURRENCY, EMPTY, unit_factor, words
from loadtables.catalogue.spreadsheets.vocabulary import ABBREVIATIONS, FURTHER_WORDS, PLAIN_WORDS

_SEARCHED_ROWS = 50
# Words that say how a length is measured, which is how it is taken anyway.
_OUTER = ("out", "outer", "outside")
_MAIN_DIMENSIONS = ("h_mm", "b_mm", "c_mm", "t_mm")
_NUMBERS = re.compile(r"[-0-9.,;/ ¼-¾⅛-⅞]*[0-9¼-¾⅛-⅞] ?(?P<unit>[a-zA-Z°%\"″][a-zA-Z/]*[2²]?)?")


@dataclass(frozen=True)
class Heading:
    """The meaning of a heading: a column's key, and the factor to its unit if it names one.

    A `weak` heading gives way to another one for the same key. A `tentative` one gives way
    even to a weak one, and holds only if its cells suit the column: see `suits`.
    """

    key: str
    factor: float | None
    weak: bool = False
    tentative: bool = False


@lru_cache(maxsize=4096)
def heading(text: str) -> Heading | None:
    parts = words(CURRENCY.sub("", text[:100])).split("_")
    if plain := _meaning(parts, _stems()) or _run_together().get("".join(parts)):
        return replace(plain, weak=True, tentative=True) if plain.key == "mils" else plain
    further = _meaning(parts, _further_stems()) or _with_symbol(parts) or _abbreviated(parts)
    return further and replace(further, weak=True, tentative=True)


def suits(meant: Heading, cells: Iterable[str]) -> bool:
    """Whether a column's cells bear out its heading: "Type" is the shape only if all are shapes."""
    if not meant.tentative or meant.key in ("name", "family"):
        return True
    if meant.key in ("shape", "grade"):
        worded = {cell for cell in cells if cell.casefold() not in EMPTY and words(cell.strip('"'))}
        named = shape_named if meant.key == "shape" else parse_grade
        return bool(worded) and all(map(named, worded))
    if meant.key == "coating_mm" and meant.factor is None:
        return any(parse_coating(cell) is not None for cell in cells)
    # A main dimension without a unit is asked for one. Another column is then left alone.
    has_unit = meant.factor is not None or meant.key in _MAIN_DIMENSIONS
    numbers = filter(None, map(_NUMBERS.fullmatch, cells))
    return any(has_unit or number["unit"] for number in numbers)


def without_doubtful(headings: Mapping[int, Heading]) -> dict[int, Heading]:
    """The headings less each tentative one that shares its key. Of names, the first is kept."""
    kept = dict(headings)
    for i, meant in headings.items():
        rivals = [j for j, other in headings.items() if j != i and other.key == meant.key]
        is_first_name = meant.key == "name" and all(j > i and headings[j].tentative for j in rivals)
        if meant.tentative and rivals and not is_first_name:
            del kept[i]
    return kept


def _abbreviated(parts: Sequence[str]) -> Heading | None:
    """The meaning of words that are cut short, as in `Btm flg`. A bare `rad` may be a unit."""
    whole = [ABBREVIATIONS.get(part, part) for part in parts]
    if parts == ["rad"]:
        return None
    return _meaning(whole, _stems()) or _meaning(whole, _further_stems())


def _with_symbol(parts: Sequence[str]) -> Heading | None:
    """The meaning of a word with the maker's own letter, as in `Lip L (mm)`, or with "outer"."""
    for i, part in enumerate(parts):
        rest = [*parts[:i], *parts[i + 1 :]]
        if not rest or not (part in _OUTER or (len(part) == 1 and part.isalpha())):
            continue
        meant = _meaning(rest, _stems()) or _meaning(rest, _further_stems())
        if not meant or not units.split_unit(meant.key)[1] or len(rest[0]) < 3:
            continue
        # "Flange t" is a thickness, and an outer radius is not the inner one.
        if part in _OUTER:
            if meant.key != "r_mm":
                return meant
        elif part not in "tr" or meant.key.startswith(f"{part}_"):
            return meant
    return None


def _meaning(parts: Sequence[str], stems: Mapping[str, list[tuple[str, bool]]]) -> Heading | None:
    """The column that the first of some words name, if the rest are its unit."""
    for cut in range(len(parts), 0, -1):
        stem, unit = "".join(parts[:cut]), "_".join(parts[cut:])
        for key, is_synonym in stems.get(stem, ()):
            key_unit = units.split_unit(key)[1]
            if not key_unit and not unit:
                return Heading(key, 1.0, weak=is_synonym)
            if not unit and key != "price_per_m":  # a bare "price" may be that of a tonne
                is_angle = is_synonym and key_unit == "deg"
                return Heading(key, 1.0 if is_angle else None, weak=True)
            if factor := unit_factor(unit, key) or unit_factor(unit.removeprefix("in_"), key):
                return Heading(key, factor)
    return None


def find_header(rows: Sequence[Sequence[str]]) -> tuple[int, int]:
    """The index of the row that names the most columns, and their number. Under two is none."""
    counts = [
        len({meant.key for cell in row if cell and (meant := heading(cell))})
        for row in rows[:_SEARCHED_ROWS]
    ]
    best = max(counts, default=0)
    return (counts.index(best), best) if best >= 2 else _above_designations(rows)


def _above_designations(rows: Sequence[Sequence[str]]) -> tuple[int, int]:
    """The header of a sheet that lists only SFIA designations. They stand for several columns."""
    for i, (row, below) in enumerate(pairwise(rows[:_SEARCHED_ROWS])):
        for title, cell in zip(row, below, strict=False):
            if (meant := heading(title)) and meant.key == "name" and (named := sfia_columns(cell)):
                return i, len(named)
    return 0, 0


def is_row_of_units(cells: Sequence[str]) -> bool:
    """Whether the cells under the known headings are units. The first may be a label."""
    known = {unit.casefold() for unit in units.UNITS}
    written = [words(cell) for cell in cells if cell.strip("[]() ") not in EMPTY]
    named = [word in known for word in written]
    return (
        any(named)
        and not any(re.match("[0-9]", word) for word in written)
        and (sum(named) > 1 or all(named[1:]))
    )


def misspelling(text: str, free: Collection[str]) -> str | None:
    """The column, among the `free` ones that a sheet lacks, that an unknown heading resembles."""
    return _misspelling(text, tuple(free))


@lru_cache(maxsize=4096)
def _misspelling(text: str, free: tuple[str, ...]) -> str | None:
    written = words(text)
    stem, unit = units.split_unit(written)
    names = {}
    for key in free:
        key_stem, key_unit = units.split_unit(key)
        for name in (key_stem.casefold(), *map(words, PLAIN_WORDS.get(key, ()))):
            if written == name or (len(name) > 1 and written.startswith(f"{name}_")):
                return key
            if not unit:
                names[f"{name}_{key_unit}".rstrip("_")] = key
            elif unit in units.factors(key_unit):
                names[f"{name}_{unit}"] = key
    # A unit that the two share says little about a short name.
    near = nearest(written, names, cutoff=0.85 if unit and len(stem) > 2 else 0.75)
    return names[near] if near and (len(stem) > 1 or not unit) else None


@cache
def _stems() -> dict[str, list[tuple[str, bool]]]:
    """The columns that each name without a unit can mean, each with whether it is a synonym."""
    stems: dict[str, list[tuple[str, bool]]] = {}
    for key in sorted(all_columns(), key=lambda key: key.endswith("_deg")):
        stem = words(units.split_unit(key)[0]).replace("_", "")
        stems.setdefault(stem, []).append((key, False))
    for key, synonyms in PLAIN_WORDS.items():
        for synonym in synonyms:
            stems.setdefault(synonym.replace(" ", ""), []).insert(0, (key, True))
    return stems


@cache
def _further_stems() -> dict[str, list[tuple[str, bool]]]:
    return {
        words(word).replace("_", ""): [(key, True)]
        for key, further in FURTHER_WORDS.items()
        for word in further
    }


@cache
def _run_together() -> dict[str, Heading]:
    """Headings like `hMm` and `fyMPa`, in the keys' own units only: `tin` and `bin` are words."""
    return {words(key).replace("_", ""): Heading(key, 1.0) for key in all_columns()}
