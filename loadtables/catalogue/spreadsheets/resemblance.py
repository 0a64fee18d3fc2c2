"""The profile column that an unread one looks like. This words a message, and reads no value."""

import re
import statistics
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from loadtables.catalogue import units
from loadtables.catalogue.profiles.columns import shape_named
from loadtables.catalogue.profiles.steels import parse_coating, parse_grade
from loadtables.catalogue.spreadsheets.cell_text import EMPTY, words
from loadtables.catalogue.spreadsheets.headings import misspelling

# The usual size of each quantity in the unit of its key, and words that hint at it.
_USUAL: Mapping[str, tuple[float, float, str]] = {
    "h_mm": (35, 650, "d a h hw depth web"),
    "t_mm": (0.35, 6.5, "t s e g thk thickness"),
    "b_mm": (20, 150, "a b w f bf b1 flange"),
    "c_mm": (5, 40, "c d l c1 lip"),
    "r_mm": (0.5, 12, "r ri radius rad bend corner"),
    "lip_deg": (20, 135, "angle"),
    "lip2_deg": (20, 135, "angle"),
    "fy_MPa": (180, 750, "fy py re reh rp yield"),
    "fu_MPa": (270, 900, "fu rm us tensile"),
}
# A second flange or lip is within this ratio of the first.
_SECONDS = {"b2_mm": "b_mm", "c2_mm": "c_mm"}
_LIKE = 1.45
# Lengths that section tables list as properties, and never as dimensions.
_PROPERTY = re.compile(
    r"[irxyze]_?[xyzuvoscg0]{1,3}(_|$)|([sw]_?(el|pl)?_?[xyz]+e?|c[xyz]|[ci]w|it|[jmxy])(_|$)"
    r"|.*(gyration|centroid|centre|center)"
)
# Words and units that show a column of numbers to hold no dimension.
_NO_DIMENSION = re.compile(
    r"(.*_)?(price|cost|stock|qty|quantity|no|kg|lb|kn|knm|kips?|mpa|ksi|(mm|cm|in)[2-6])(_|$)"
)


@dataclass(frozen=True)
class Contents:
    """A column's title, its unit or "", and its cells."""

    title: str
    unit: str
    cells: Sequence[str]

    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell.casefold() not in EMPTY]

    def size(self, key: str, length_unit: str) -> float | None:
        """The median of its numbers in the unit of a key; None if they cannot be of that kind."""
        key_unit = units.split_unit(key)[1]
        unit = self.unit or (length_unit if key_unit == "mm" else key_unit)
        factor = units.factors(key_unit).get(unit)
        return self._median * factor if factor and self._median is not None else None

    @property
    def may_be_dimension(self) -> bool:
        """Whether it holds numbers that could be a length or an angle of the section."""
        title = words(self.title)
        if self._median is None or _PROPERTY.match(title) or _NO_DIMENSION.match(title):
            return False
        return self.unit in ("", "mm", "cm", "in", "deg") and 0 < self._median <= _USUAL["h_mm"][1]

    @cached_property
    def _median(self) -> float | None:
        found = (re.match(r"[0-9]*[.,]?[0-9]+(?![0-9]*[A-Za-z]+[0-9])", c) for c in self.filled())
        numbers = [float(match[0].replace(",", ".")) for match in found if match]
        return statistics.median(numbers) if 2 * len(numbers) > len(self.filled()) else None


def resemblances(
    unread: Sequence[Contents],
    wanted: Sequence[str],
    read: Mapping[str, Contents],
    length_unit: str,
) -> dict[str, str]:
    """The title of the unread column that looks most like each of the `wanted` profile columns."""
    found: dict[str, str] = {}
    known = dict(read)
    ordered = [key for key in _USUAL if key in wanted] + [k for k in wanted if k not in _USUAL]
    for least in (3, 2, 1):
        for key in (key for key in ordered if key not in found):
            free = (column for column in unread if column.title not in found.values())
            fits = (c for c in free if _likeness(c, key, wanted, known, length_unit) >= least)
            if column := next(fits, None):
                found[key], known[key] = column.title, column
    return found


def likely_length_unit(columns: Collection[Contents]) -> str:
    """The unit of length that some column states. Failing that, sections under 20 are in inches."""
    if stated := [column.unit for column in columns if column.unit in ("mm", "cm", "in")]:
        return statistics.mode(stated)
    sizes = [column.size("h_mm", "mm") or 0 for column in columns]
    return "in" if 0 < max(sizes, default=0) < 20 else "mm"


def _likeness(
    column: Contents, key: str, wanted: Sequence[str], read: Mapping[str, Contents], unit: str
) -> int:
    """3 if the heading and the cells both suggest the key, down to 1 if only their size does."""
    filled, title = column.filled(), words(column.title)
    parts = title.split("_")
    parse = {"grade": parse_grade, "shape": shape_named, "coating_mm": parse_coating}.get(key)
    if parse and 2 * sum(bool(parse(cell)) for cell in filled[:50]) > len(filled[:50]):
        return 3
    if key == "name":
        return int(any(map(str.isalpha, "".join(filled))) or column.size("h_mm", unit) is None)
    is_angle = "angle" in parts or column.unit == "deg"
    if is_angle != key.endswith("_deg"):
        return 0
    if is_angle and key.startswith("lip") and (key == "lip2_deg") != ("bottom" in parts):
        return 0
    size = column.size(key, unit)
    low, high, hints = _USUAL.get(key, (0, 0, ""))
    usual = size is not None and low <= size <= high
    if usual and not set(hints.split()).isdisjoint(parts):
        return 3
    if _PROPERTY.match(title):
        return 0
    if misspelling(column.title, wanted) == key:
        return 2
    if size is None:
        return 0
    if _SECONDS.get(key) in read and (first := read[_SECONDS[key]].size(key, unit)):
        return int(1 / _LIKE < size / first < _LIKE)
    # A bare number says too little of a radius or a strength.
    return int(usual and (bool(column.unit) or key in ("h_mm", "t_mm", "b_mm", "c_mm")))
