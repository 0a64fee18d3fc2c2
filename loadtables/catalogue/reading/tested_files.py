"""Declared values and tested joints that a catalogue takes from a spreadsheet.

Each row becomes the block that the user could have written, so all that follows treats them alike.
"""

from collections.abc import Iterator
from typing import Any, TypeAlias

from loadtables.catalogue.problems import CatalogueError, InputPlace
from loadtables.catalogue.reading import annotations
from loadtables.catalogue.reading.blocks import REFUSED, Given, Reader
from loadtables.catalogue.settings.declared import (
    DeclaredMember,
    DeclaredSheeting,
    MemberEnd,
    MemberInner,
)
from loadtables.catalogue.settings.systems import System
from loadtables.catalogue.settings.tested_file import DeclaredFile, DeclaredSheetingFile, TestedFile
from loadtables.catalogue.settings.tested_joints import TestedJoint
from loadtables.catalogue.spreadsheets.approval_headings import ApprovalHeadings
from loadtables.catalogue.spreadsheets.tested_headings import KeyHeadings
from loadtables.catalogue.spreadsheets.tested_rows import TestedRow, tested_rows

_SUPPORTS = {"end": MemberEnd, "inner": MemberInner}
_Blocks: TypeAlias = Iterator[tuple[InputPlace, Any]]
_SHEETING_KEYS = {"profile", "t_mm", "source", "gamma_M", "position", "fixed_every", "s1_mm"}


def declared_blocks(name: str, given: Given, reader: Reader) -> dict[str, Any]:
    """The blocks of the rows, each named for its profile. One with a fault stands as `REFUSED`."""
    source = reader.tagged("kind", {"beam": DeclaredFile, "sheeting": DeclaredSheetingFile}, given)
    if source is REFUSED:
        return {name: REFUSED}
    blocks: dict[str, Any] = {}
    made = _members if source.kind == "beam" else _sheets
    for place, block in made(source, given.place / "file", reader):
        if block is REFUSED:
            continue
        label = f"{name}: {block.profile} × {block.t_mm:g}"
        if isinstance(block, DeclaredSheeting):
            label += ", negative" * (block.position == "negative")
            label += ", every second trough" * (block.fixed_every == 2)
        if blocks.setdefault(label, block) is not block:
            reader.findings.refuse(place, "repeats a profile and thickness: remove one row")
    return blocks


def with_tested_rows(system: System, place: InputPlace, reader: Reader) -> Any:
    """The system with the rows of its `tested_file` among its `tested` joints, or `REFUSED`."""
    named, faults = system.tested_file, len(reader.findings.problems)
    if named is None:
        return system
    source = TestedFile.model_validate({"file": named}) if isinstance(named, str) else named
    joints = []
    headings = KeyHeadings(annotations.fields(TestedJoint))
    for row in _read(source, headings, place / "tested_file", reader):
        joints.append(joint := reader.model(TestedJoint, row.values, row.place))
        for fault in () if joint is REFUSED else joint.faults(jointed=system.jointed):
            reader.findings.refuse(row.place, fault)
    if not joints or len(reader.findings.problems) > faults:
        return REFUSED
    return system.model_copy(update={"tested": (*system.tested, *joints)})


def _read(
    source: TestedFile, headings: KeyHeadings, place: InputPlace, reader: Reader
) -> list[TestedRow]:
    try:
        return tested_rows(source, headings, place, reader)
    except CatalogueError as error:
        reader.findings.absorb(error)
        return []


def _members(source: DeclaredFile, place: InputPlace, reader: Reader) -> _Blocks:
    for row in _read(source, KeyHeadings(_member_columns()), place, reader):
        yield row.place, _member(row, source, reader)


def _member_columns() -> dict[str, Any]:
    """A member's keys. Those of its supports are lists, with a value for each bearing length."""
    own = annotations.fields(DeclaredMember)
    return {key: own[key] for key in own if key not in ("kind", *_SUPPORTS)} | {
        f"{place}_{key}": tuple[float, ...]
        for place, model in _SUPPORTS.items()
        for key in annotations.fields(model)
    }


def _member(row: TestedRow, source: DeclaredFile, reader: Reader) -> Any:
    values = dict(row.values)
    shared = {"source", "gamma_M", *(["interaction"] if "inner_M0_kNm" in values else [])}
    for place, model in _SUPPORTS.items():
        keys = [key for key in annotations.fields(model) if f"{place}_{key}" in values]
        lists = [values.pop(f"{place}_{key}") for key in keys]
        if len(set(map(len, lists))) > 1:
            message = f"the {place}_ columns must each hold one value for each bearing length"
            reader.findings.refuse(row.place, message)
            return REFUSED
        if keys:
            values[place] = [
                dict(zip(keys, each, strict=True)) for each in zip(*lists, strict=True)
            ]
    given = source.model_dump(include=shared, exclude_none=True)
    return reader.model(DeclaredMember, {"kind": "beam", **given, **values}, row.place)


def _sheets(source: DeclaredSheetingFile, place: InputPlace, reader: Reader) -> _Blocks:
    """A block for each row, and a further one if it has values for every second trough."""
    types = {k: v for k, v in annotations.fields(DeclaredSheeting).items() if k in _SHEETING_KEYS}
    shared = source.model_dump(include=_SHEETING_KEYS, exclude_none=True)
    for row in _read(source, ApprovalHeadings(types, source.direction), place, reader):
        own = {"kind": "sheeting", **shared, **row.values}
        named = {within.fixed_every for within in row.within if within.direction == "up"} - {None}
        for i, fixed_every in enumerate(sorted(named) or [own.get("fixed_every", 1)]):
            loads = {
                direction: values
                for direction in (("up",) if i else ("down", "up"))
                if (values := _under(row, direction, fixed_every, source.interaction))
            }
            block = own | loads | {"fixed_every": fixed_every}
            yield row.place, reader.model(DeclaredSheeting, block, row.place)


def _under(
    row: TestedRow, direction: str, fixed_every: int, interaction: str | None
) -> dict[str, Any]:
    """A row's values under one load, as the keys of `down` or `up`."""
    values: dict[str, Any] = {}
    supports: dict[tuple[str, float | None], dict[str, Any]] = {}
    for within, given in row.within.items():
        other_fixing = direction == "up" and within.fixed_every not in (None, fixed_every)
        if within.direction != direction or other_fixing:
            continue
        if within.place == "span":
            values |= given
            continue
        key = "end" if within.place == "end" else "inner"
        first = {"bearing_mm": within.bearing} if within.bearing else {}
        support = supports.setdefault((key, within.bearing), first)
        support |= {"residual": given} if within.place == "residual" else given
    for (key, _), support in supports.items():
        values.setdefault(key, []).append(support)
        if interaction and "M0_kNm_m" in support:
            values.setdefault("interaction", interaction)
    return values
