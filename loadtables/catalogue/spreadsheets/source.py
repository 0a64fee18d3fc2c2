"""The `profiles` setting: which spreadsheet holds the range, and what its headings mean."""

import json
import re
from collections.abc import Mapping, Sequence
from functools import cache

from pydantic import Field, field_validator

from loadtables.catalogue import units
from loadtables.catalogue.problems import advice, shown
from loadtables.catalogue.profiles.columns import all_columns
from loadtables.catalogue.settings.base import Settings, known_encoding
from loadtables.catalogue.spreadsheets.cell_text import unit_factor


class Source(Settings):
    """The spreadsheet of profiles, where its name alone is not enough."""

    file: str = Field(
        description="A CSV, XLSX, XLS or ODS file, by its path from the catalogue's folder."
    )
    sheet: tuple[str, ...] = Field(
        (),
        description="One or more sheets of a workbook. By default, its visible sheet of profiles.",
    )
    encoding: str | None = Field(
        None, description='That of a CSV file, such as "cp1250". By default it is detected.'
    )
    columns: dict[str, str] = Field(
        default_factory=dict,
        description="The heading of each profile column that is not recognised, or is taken for "
        'another, as in { name = "ID", h = "D" }. Write h_in to give the unit too; an angle keeps '
        "its unit, as in lip_deg. Name a heading as `check` prints it, with or without its unit. A "
        'column without a heading is "column A", and the second of two like headings has its '
        'position added, as in "B (4)".',
    )
    units: tuple[str, ...] = Field(
        (), description='The unit of headings that name none, as in "mm" or ["in", "ksi"].'
    )
    ignore: tuple[str, ...] = Field(
        (), description="Headings that are not to be read or compared, even if recognised."
    )

    _known = field_validator("encoding")(known_encoding)

    @field_validator("columns")
    @classmethod
    def _profile_columns(cls, columns: dict[str, str]) -> dict[str, str]:
        first: dict[str, str] = {}
        for name, title in columns.items():
            if name not in column_names():
                raise ValueError(f"{name} is not a profile column; {advice(name, column_names())}")
            if (other := first.setdefault(column_names()[name][0], name)) != name:
                raise ValueError(f"{name} repeats {other}: give only one of them")
            if not title.strip():
                raise ValueError(f"{name} must name a heading")
        return columns

    @field_validator("units")
    @classmethod
    def _one_of_each_kind(cls, written: tuple[str, ...]) -> tuple[str, ...]:
        first: dict[str, str] = {}
        for unit in written:
            keys = [key for key in all_columns() if unit_factor(unit, key)]
            if not keys:
                raise ValueError(f'no column is in {shown(unit)}: name a unit such as "mm" or "in"')
            if (other := first.setdefault(keys[0], unit)) != unit:
                raise ValueError(f"{other} and {unit} measure the same thing: give one of them")
        return written


@cache
def column_names() -> Mapping[str, tuple[str, float | None]]:
    """Each key that `columns` may have, with its column and the factor of any unit in it.

    An angle keeps its unit, since `lip` alone would be taken for a length.
    """
    stems = [units.split_unit(key)[0] for key in all_columns()]
    bare = {
        stem: (key, None)
        for stem, key in zip(stems, all_columns(), strict=True)
        if stems.count(stem) == 1 and not key.endswith("_deg")
    }
    return {**bare, **units.spellings(all_columns())}


def short_name(key: str) -> str:
    """The shortest name of a column in `columns`: `h` for `h_mm`."""
    stem = units.split_unit(key)[0]
    return stem if stem in column_names() else key


def setting(key: str, value: str | Sequence[str] | Mapping[str, str]) -> str:
    """A setting as it is written in TOML, whole, so that it can be pasted."""
    if not re.fullmatch(r"[A-Za-z0-9_-]+", key):
        key = json.dumps(key, ensure_ascii=False)
    if isinstance(value, Mapping):
        return f"{key} = {{ {', '.join(setting(*pair) for pair in value.items())} }}"
    return f"{key} = {json.dumps(value, ensure_ascii=False)}"
