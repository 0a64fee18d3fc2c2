"""The record of a catalogue's inputs that an edition keeps, and the differences of two records."""

import datetime
import json
import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, TypeAlias

from loadtables.catalogue.model import Catalogue, Profile
from loadtables.catalogue.settings.base import differing_keys
from loadtables.catalogue.settings.systems import BUILT_IN
from loadtables.reports.changes.defaults import column_default, setting_default
from loadtables.reports.changes.pairing import Identity
from loadtables.reports.changes.stored import StoredInputs, StoredProfile
from loadtables.reports.manifest import checksum
from loadtables.sweep.keys import fields_of
from loadtables.sweep.outcomes import NOT_COMPUTED

Difference: TypeAlias = tuple[tuple[str, ...], Any, Any]

# Every other field is recorded, also one that is added later.
_NOT_OF_THE_CATALOGUE = (
    "path",
    "basis",
    "profiles",
    "fingerprints",
    "warnings",
    "reading",
    "own_pages",
)
_MADE_FROM_COLUMNS = ("geometry", "steel")
_CALCULATED = ("_exceeded",)  # what reading adds to a block, which is a result and no input


@dataclass(frozen=True)
class InputChange:
    """A setting, or a column of some profiles, whose value differs. None is "not given".

    `profiles` are named as in the new edition. `computed` says whether cells can depend on it.
    """

    key: tuple[str, ...]
    old: Any
    new: Any
    computed: bool = True
    profiles: tuple[Identity, ...] = ()


def record(catalogue: Catalogue) -> dict[str, Any]:
    """A catalogue's inputs, metric and with defaults. Raises `TypeError` for an unknown type."""
    written = {
        name: system for name, system in catalogue.basis.systems.items() if name not in BUILT_IN
    }
    front = {
        k: v for k, v in (fields_of(catalogue) or {}).items() if k not in _NOT_OF_THE_CATALOGUE
    }
    return {
        "catalogue": _plain(front, catalogue),
        "basis": _plain(replace(catalogue.basis, systems=written), catalogue),
        "profiles": [_plain(_profile(profile), catalogue) for profile in catalogue.profiles],
    }


def _profile(profile: Profile) -> dict[str, Any]:
    fields = {k: v for k, v in (fields_of(profile) or {}).items() if k not in _MADE_FROM_COLUMNS}
    identity = {key: fields.pop(key) for key in ("name", "t_mm")}
    other = {**fields.pop("extra"), "price_per_m": fields.pop("price_per_m")}
    # A spreadsheet's family is among its own columns already.
    if (family := fields.pop("family")) and family not in other.values():
        other["family"] = family
    columns = {**fields.pop("columns"), **fields, "t_mm": profile.t_mm}
    return {**identity, "columns": columns, "other": other}


def _plain(value: Any, catalogue: Catalogue) -> Any:
    """A value as JSON can hold it, without the settings that are None."""
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, tuple | list):
        return [_plain(item, catalogue) for item in value]
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, Path):
        return _file(value, catalogue)
    if isinstance(value, Profile):  # one that a table depends on, such as a portal's rafter
        return _plain({"name": value.name, **_profile(value)["columns"]}, catalogue)
    fields = value if isinstance(value, Mapping) else fields_of(value)
    if fields is None:
        raise TypeError(f"a {type(value).__qualname__} cannot be recorded among the inputs")
    given = {k: item for k, item in fields.items() if item is not None and k not in _CALCULATED}
    return {str(k): _plain(item, catalogue) for k, item in given.items()}


def _file(path: Path, catalogue: Catalogue) -> str:
    """A file's name from the catalogue's folder, and a mark that changes with what it holds."""
    folder = Path(os.path.realpath(catalogue.path.parent))
    marks = [
        [name, mark]
        for name, mark in catalogue.fingerprints.items()
        if Path(os.path.realpath(folder / name)).is_relative_to(path)
    ]
    mark = checksum(ascii([marks]).encode())  # as in every edition so far
    return f"{Path(os.path.relpath(path, folder)).as_posix()} #{mark[:8]}"


def changed_settings(old: StoredInputs, new: StoredInputs) -> Iterator[InputChange]:
    """The changed settings, those of the basis first, but not tables that came or went."""
    for key, before, after in _edits(old.basis, new.basis, setting_default):
        if key[0] != "tables":
            yield InputChange(key, before, after)
        elif len(key) > 2:
            yield InputChange(key, before, after, key[2] not in NOT_COMPUTED)
    for difference in _edits(old.catalogue, new.catalogue, setting_default):
        yield InputChange(*difference, computed=False)


def changed_columns(pairs: Sequence[tuple[StoredProfile, StoredProfile]]) -> Iterator[InputChange]:
    """The changed profile columns. One change of several profiles is given once."""
    changes: dict[str, tuple[InputChange, list[Identity]]] = {}
    for old, new in pairs:
        for computed, sides in (True, (old.columns, new.columns)), (False, (old.other, new.other)):
            for difference in _edits(*sides, column_default):
                entry = InputChange(*difference, computed), list[Identity]()
                _, profiles = changes.setdefault(json.dumps([difference, computed]), entry)
                profiles.append((new.name, new.t_mm))
    return (replace(change, profiles=tuple(profiles)) for change, profiles in changes.values())


def _edits(old: Any, new: Any, default: Callable[..., Any]) -> Iterator[Difference]:
    """The differences, less the keys that one edition lacks and the other has at their default."""
    for key, before, after in _differences(old, new):
        given = [value for value in (before, after) if value is not None]
        if len(given) == 2 or given != [default(key, old, new)]:
            yield key, before, after


def _differences(old: Any, new: Any, key: tuple[str, ...] = ()) -> Iterator[Difference]:
    """The values that differ between two records, each with its path of keys."""
    if old == new or all(side in (None, "", [], {}) for side in (old, new)):
        return
    # A kind of block that one side has never heard of is as good as empty.
    if len(key) == 1 and None in (old, new) and isinstance(old or new, dict):
        old, new = old or {}, new or {}
    if isinstance(old, dict) and isinstance(new, dict):
        for name in differing_keys(old, new):
            yield from _differences(old.get(name), new.get(name), (*key, name))
    elif _are_blocks(old) and _are_blocks(new) and len(old) == len(new):
        for number, sides in enumerate(zip(old, new, strict=True), 1):
            yield from _differences(*sides, (*key, str(number)))
    else:
        yield key, old, new


def _are_blocks(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(item, dict) for item in value)
