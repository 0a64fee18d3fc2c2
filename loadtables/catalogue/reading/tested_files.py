"""Declared members and tested joints that a catalogue takes from a spreadsheet.

Each row becomes the block that the user could have written, so all that follows treats them alike.
"""

from collections.abc import Mapping
from typing import Any

from loadtables.catalogue.problems import CatalogueError, InputPlace
from loadtables.catalogue.reading import annotations
from loadtables.catalogue.reading.blocks import REFUSED, Given, Reader
from loadtables.catalogue.settings.declared import DeclaredMember, MemberEnd, MemberInner
from loadtables.catalogue.settings.systems import System
from loadtables.catalogue.settings.tested_file import DeclaredFile, TestedFile
from loadtables.catalogue.settings.tested_joints import TestedJoint
from loadtables.catalogue.spreadsheets.tested_rows import TestedRow, tested_rows

_SUPPORTS = {"end": MemberEnd, "inner": MemberInner}


def declared_members(name: str, given: Given, reader: Reader) -> dict[str, Any]:
    """The blocks of the rows, each named for its profile. One with a fault stands as `REFUSED`."""
    source = reader.model(DeclaredFile, given.raw, given.place)
    if source is REFUSED:
        return {name: REFUSED}
    blocks: dict[str, Any] = {}
    for row in _read(source, _member_columns(), given.place / "file", reader):
        block = _member(row, source, reader)
        if block is REFUSED:
            continue
        if blocks.setdefault(f"{name}: {block.profile} × {block.t_mm:g}", block) is not block:
            reader.findings.refuse(row.place, "repeats a profile and thickness: remove one row")
    return blocks


def with_tested_rows(system: System, place: InputPlace, reader: Reader) -> Any:
    """The system with the rows of its `tested_file` among its `tested` joints, or `REFUSED`."""
    named, faults = system.tested_file, len(reader.findings.problems)
    if named is None:
        return system
    source = TestedFile.model_validate({"file": named}) if isinstance(named, str) else named
    joints = []
    for row in _read(source, annotations.fields(TestedJoint), place / "tested_file", reader):
        joints.append(joint := reader.model(TestedJoint, row.values, row.place))
        for fault in () if joint is REFUSED else joint.faults(jointed=system.jointed):
            reader.findings.refuse(row.place, fault)
    if not joints or len(reader.findings.problems) > faults:
        return REFUSED
    return system.model_copy(update={"tested": (*system.tested, *joints)})


def _read(
    source: TestedFile, columns: Mapping[str, Any], place: InputPlace, reader: Reader
) -> list[TestedRow]:
    try:
        return tested_rows(source, columns, place, reader)
    except CatalogueError as error:
        reader.findings.absorb(error)
        return []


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
