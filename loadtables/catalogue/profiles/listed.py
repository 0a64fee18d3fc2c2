"""The masses, areas and second moments that a spreadsheet lists, set against ours.

They change no value. A difference shows a wrong letter, unit or angle, which nothing else would.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from loadtables.catalogue.problems import Findings, InputPlace
from loadtables.catalogue.profiles.profile import Profile
from loadtables.sections.section import Section
from loadtables.sections.shapes import has_geometry, sheets

Quantity = Literal["mass", "area", "second moment"]

_TOLERANCE: Mapping[Quantity, float] = {"mass": 0.03, "area": 0.03, "second moment": 0.05}
_UNSTATED_ZINC_MM = 0.05  # Z350, which a listed mass may add to a bare thickness


@dataclass(frozen=True)
class ListedColumn:
    """A column of properties. `factors` give kg/m, mm² or mm⁴; several, if no unit is stated."""

    place: InputPlace
    quantity: Quantity
    factors: tuple[float, ...]


@dataclass(frozen=True)
class _Pair:
    """One listed value, its rounding, and the bands in which ours may be, in the column's unit."""

    profile: Profile
    listed: float
    rounding: float
    bands: Sequence[tuple[float, float]]

    def nearest(self, factor: float) -> float:
        """Our value that is nearest to the listed one."""
        within = (min(max(self.listed, low / factor), high / factor) for low, high in self.bands)
        return min(within, key=lambda ours: max(ours / self.listed, self.listed / ours))

    def difference(self, factor: float) -> float:
        """The share by which ours differs, beyond what the listed figures can show."""
        ours = self.nearest(factor)
        return max(abs(ours - self.listed) - self.rounding, 0.0) / min(ours, self.listed)


def is_comparable(shape: str) -> bool:
    """Whether a shape is a drawn member. Sheeting lists its properties for a width."""
    return has_geometry(shape) and shape not in sheets.SHAPES


def compare(
    rows: Iterable[tuple[Mapping[str, ListedColumn], Sequence[Profile]]], findings: Findings
) -> None:
    """Warn once of each column that differs. A row has its columns by heading, and its profiles."""
    pairs: dict[ListedColumn, list[_Pair]] = defaultdict(list)
    for columns, profiles in rows:
        if not (columns and profiles and is_comparable(str(profiles[0].columns["shape"]))):
            continue
        for title, column in columns.items():
            cell = profiles[0].extra[title]
            texts = [cell] if len(profiles) == 1 else re.split(r"\s*[;/]\s*|\s+", cell)
            for profile, text in zip(profiles, texts, strict=False):
                if len(texts) == len(profiles) and (pair := _pair(profile, text, column)):
                    pairs[column].append(pair)
    for column, found in pairs.items():
        if complaint := _complaint(column, found):
            findings.warn(column.place, complaint)


def _complaint(column: ListedColumn, pairs: Sequence[_Pair]) -> str | None:
    factor = min(column.factors, key=lambda f: sum(min(p.difference(f), 1e3) for p in pairs))
    tolerance = _TOLERANCE[column.quantity]
    if not (apart := [pair for pair in pairs if pair.difference(factor) > tolerance]):
        return None
    worst = max(apart, key=lambda pair: pair.difference(factor))
    ours = worst.nearest(factor)
    return (
        f"the {column.quantity} differs from ours by over {tolerance:.0%} in {len(apart)} of "
        f"{len(pairs)} profiles; {worst.profile.name} at t = {worst.profile.t_mm:g} mm lists "
        f"{worst.listed:g}, and its dimensions give {ours:.4g} ({ours / worst.listed - 1:+.0%}): "
        "check which column is which, their units, the lip angle and the radius"
    )


def _pair(profile: Profile, text: str, column: ListedColumn) -> _Pair | None:
    """A cell with our values. Of 1,250 as a decimal and as a thousand, the nearer is taken."""
    bands = _bands(profile.section, column.quantity)
    pairs = []
    digits = re.sub("[ '’]", "", text)
    ungrouped = re.sub(r"[.,](?=[0-9]{3}([.,]|$))", "", digits) if digits[:1] != "0" else digits
    for spelt in {digits, ungrouped}:
        match = re.fullmatch(
            r"[0-9]{0,15}[.,]?([0-9]{0,20})(?<=[0-9])([eE][-+]?[0-9]{1,2})?", spelt
        )
        if match and (listed := float(spelt.replace(",", "."))):
            last_figure = 10.0 ** (int((match[2] or "e0")[1:]) - len(match[1]))
            pairs.append(_Pair(profile, listed, last_figure / 2, bands))
    return min(pairs, key=lambda p: min(map(p.difference, column.factors)), default=None)


def _bands(section: Section, quantity: Quantity) -> list[tuple[float, float]]:
    """Our values, each from the design thickness to the nominal one, since makers list either.

    Makers letter their axes in different ways, so a second moment may be about any of ours.
    """
    wall, gross = section.wall, section.gross
    if quantity == "mass":
        coated = wall.t_nom + (_UNSTATED_ZINC_MM if wall.t_core == wall.t_nom else 0.0)
        return [(section.mass * wall.t / wall.t_nom, section.mass * coated / wall.t_nom)]
    values = [gross.A] if quantity == "area" else [gross.Iy, gross.Iz, gross.Iu, gross.Iv]
    return [(value, value * wall.t_nom / wall.t) for value in values]
