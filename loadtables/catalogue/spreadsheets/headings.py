"""The column that a spreadsheet's heading means: `h_mm`, `h [mm]`, `B (mm)`, `Depth mm`."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

from loadtables.catalogue import units
from loadtables.catalogue.problems import nearest
from loadtables.catalogue.profiles.columns import all_columns
from loadtables.catalogue.spreadsheets.cell_text import CURRENCY, EMPTY, unit_factor, words

_SEARCHED_ROWS = 50
_SYNONYMS = {
    "name": ("profile", "profile name", "section", "section name", "designation"),
    "grade": ("steel", "steel grade"),
    "h_mm": ("depth", "height", "depth h", "height h", "web depth", "overall depth"),
    "b_mm": (
        "width",
        "flange",
        "flange width",
        "width b",
        "flange b",
        "top flange",
        "top flange width",
    ),
    "b2_mm": ("bottom flange", "bottom flange width"),
    "c_mm": ("lip", "lip c", "lip length", "top lip"),
    "c2_mm": ("bottom lip",),
    "lip_deg": ("lip angle",),
    "t_mm": ("thickness", "thickness t", "nominal thickness", "t nom"),
    "r_mm": ("radius", "radius r", "inner radius", "inside radius", "ri"),
    "fy_MPa": ("fyb", "yield", "yield strength"),
    "fu_MPa": ("tensile strength",),
}


@dataclass(frozen=True)
class Heading:
    """The meaning of a heading: a column's key, and the factor to its unit if it names one.

    A `weak` heading gives way to another one for the same key.
    """

    key: str
    factor: float | None
    weak: bool = False


@lru_cache(maxsize=4096)
def heading(text: str) -> Heading | None:
    parts = words(CURRENCY.sub("", text[:100])).split("_")
    for cut in range(len(parts), 0, -1):
        stem, unit = "".join(parts[:cut]), "_".join(parts[cut:])
        for key, is_synonym in _stems().get(stem, ()):
            key_unit = units.split_unit(key)[1]
            if not key_unit and not unit:
                return Heading(key, 1.0, weak=is_synonym)
            if not unit and key != "price_per_m":  # a bare "price" may be that of a tonne
                return Heading(key, 1.0 if stem.endswith("angle") else None, weak=True)
            if factor := unit_factor(unit, key) or unit_factor(unit.removeprefix("in_"), key):
                return Heading(key, factor)
    return _run_together().get("".join(parts))


def find_header(rows: Sequence[Sequence[str]]) -> tuple[int, int]:
    """The index of the row that names the most columns, and their number. Under two is none."""
    counts = [
        len({meant.key for cell in row if cell and (meant := heading(cell))})
        for row in rows[:_SEARCHED_ROWS]
    ]
    best = max(counts, default=0)
    return (counts.index(best), best) if best >= 2 else (0, 0)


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
    written = words(text)
    stem, unit = units.split_unit(written)
    names = {}
    for key in free:
        key_stem, key_unit = units.split_unit(key)
        for name in (key_stem.casefold(), *map(words, _SYNONYMS.get(key, ()))):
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
    for key, synonyms in _SYNONYMS.items():
        for synonym in synonyms:
            stems.setdefault(synonym.replace(" ", ""), []).insert(0, (key, True))
    return stems


@cache
def _run_together() -> dict[str, Heading]:
    """Headings like `hMm` and `fyMPa`, in the keys' own units only: `tin` and `bin` are words."""
    return {words(key).replace("_", ""): Heading(key, 1.0) for key in all_columns()}
