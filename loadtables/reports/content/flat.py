"""A printed table as a plain frame, for CSV and XLSX."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence

import numpy as np
import polars as pl

from loadtables.reports.content.sheets import Keys, TableSheet
from loadtables.reports.content.units import Units

_LONGEST_STEM = 90
_MOST_BYTES = 200  # of the 255 that a file's name may take
_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)", re.IGNORECASE)  # on Windows


def flatten(sheet: TableSheet, units: Units) -> pl.DataFrame:
    """A sheet as a frame: keys as text, then the printed numbers, then each row's notes."""
    heads = [_head(_spelt(sheet, keys, units)) for keys in sheet.columns]
    keys, rows = _key_columns(sheet, units), sheet.rows
    keys = keys.select(column for column in keys if column.count())
    values = [
        pl.Series(head, v, nan_to_null=True) for head, v in zip(heads, sheet.values.T, strict=True)
    ]
    noted = np.array([bool(note) for _, note in sheet.verdicts])[sheet.codes]
    notes: list[str | None] = [None] * len(rows)
    for row in np.flatnonzero(noted.any(axis=1)):
        where: dict[str, list[str]] = {}
        for column in np.flatnonzero(noted[row]):
            where.setdefault(sheet.verdicts[sheet.codes[row, column]][1], []).append(heads[column])
        notes[row] = " | ".join(
            note if len(found) == len(heads) else f"{', '.join(found)}: {note}"
            for note, found in where.items()
        )
    return keys.hstack([*values, pl.Series("note", notes, pl.String)])


def file_stems(sheets: Sequence[TableSheet], longest: int = _LONGEST_STEM) -> list[str]:
    """A file's name for each sheet, from what sets it apart among those of its table."""

    def parts(sheet: TableSheet) -> Iterator[str]:
        siblings = [other for other in sheets if other.name == sheet.name]
        yield sheet.name
        for key, value in sheet.fixed.items():
            differs = any(other.fixed.get(key) != value for other in siblings)
            if value is not None and (key == "system" or differs):
                yield str(value)

    return unique_stems(map(parts, sheets), longest)


def unique_stems(names: Iterable[Iterable[str]], longest: int = _LONGEST_STEM) -> list[str]:
    """Each name, given in parts, as letters, digits and dashes, and unique whatever the case."""
    stems: dict[str, str] = {}
    for parts in names:
        stem = "_".join(filter(None, map(_slug, parts))) or "table"
        stem = f"table_{stem}" if _DEVICES.fullmatch(stem) else stem[:longest]
        stem = stem.encode()[:_MOST_BYTES].decode(errors="ignore")
        unique, count = stem, 1
        while unique.casefold() in stems:
            count += 1
            unique = f"{stem[: longest - len(str(count)) - 1]}_{count}"
        stems[unique.casefold()] = unique
    return list(stems.values())


def _slug(name: str) -> str:
    letters = "".join(map(_plainest, unicodedata.normalize("NFC", name)))
    return re.sub(r"[^A-Za-z0-9\x80-\U0010ffff]+", "-", letters).strip("-")


def _plainest(character: str) -> str:
    """A Latin letter without its accent. Any other letter, mark or digit stays as it is."""
    plain = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return plain or (character if unicodedata.category(character)[0] in "LMN" else "")


def _key_columns(sheet: TableSheet, units: Units) -> pl.DataFrame:
    """The keys of each row as text. Each choice is spelt once, since many rows have it."""
    columns: dict[str, list[str | None]] = {}
    for key in {**sheet.fixed, **sheet.rows[0]}:
        values = [row[key] if key in row else sheet.fixed[key] for row in sheet.rows]
        spelt = {value: _spelt(sheet, {key: value}, units) for value in set(values)}
        columns |= {name: [spelt[value][name] for value in values] for name in spelt[values[0]]}
    return pl.DataFrame(columns, schema=dict.fromkeys(columns, pl.String))


def _spelt(sheet: TableSheet, keys: Keys, units: Units) -> dict[str, str | None]:
    spelt: dict[str, str | None] = {}
    for key, value in keys.items():
        if key == "quantity":
            quantity = sheet.quantities[value]
            spelt["unit"] = quantity.unit.plain
            centres = quantity.centres_m or keys.get("centres_m")
            spelt["centres_m"] = f"{centres:g}" if centres else None
        elif key == "span_m" and units.us:
            spelt["span_ft"] = f"{value * units.unit('m').factor:.8g}"
        else:
            spelt[key] = None if value is None else str(value)
    return spelt


def _head(keys: dict[str, str | None]) -> str:
    """The heading of a column. A span stands alone; among other keys a number is named."""
    named = {key for key in keys if key.endswith(("_m", "_mm")) and len(keys) > 1}
    return " ".join(f"{k}={v}" if k in named else v for k, v in keys.items() if v is not None)
