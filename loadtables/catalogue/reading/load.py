"""Reading a catalogue, and finding every fault in it at once."""

import os
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from loadtables.catalogue import limits, units
from loadtables.catalogue.kinds import kinds
from loadtables.catalogue.model import Basis, Catalogue, Profile
from loadtables.catalogue.problems import CatalogueError, Findings, InputPlace, shown
from loadtables.catalogue.profiles.columns import all_columns
from loadtables.catalogue.profiles.rows import ProfileRow, RangeReader
from loadtables.catalogue.reading import annotations, tested_files
from loadtables.catalogue.reading.blocks import REFUSED, Given, Reader
from loadtables.catalogue.reading.cross_checks import conflicts, sound_basis, unknown_names
from loadtables.catalogue.reading.document import Front, named_blocks
from loadtables.catalogue.reading.files import Inputs
from loadtables.catalogue.reading.layers import EXTENDS, read_layers, without_bases, without_echoes
from loadtables.catalogue.reading.overrides import read_overrides
from loadtables.catalogue.reading.own_pages import read_own_pages
from loadtables.catalogue.reading.picking import picking_problems, spelt_out, without_family
from loadtables.catalogue.settings import declared_use, end_bays
from loadtables.catalogue.settings.presentation import Page
from loadtables.catalogue.settings.systems import BUILT_IN
from loadtables.catalogue.spreadsheets.record import SpreadsheetReading
from loadtables.catalogue.spreadsheets.source import Source
from loadtables.catalogue.spreadsheets.spreadsheet import read_spreadsheet
from loadtables.standards import standards

# What is left out reads as an empty block.
_ABSENT: Mapping[str, object] = {}


def find(paths: Iterable[str | os.PathLike[str]]) -> list[Path]:
    """The catalogue files, each once, and no shared basis. A folder stands for its TOML files."""
    findings = Findings()
    catalogues: dict[str, Path] = {}
    for path in map(Path, paths):
        files = [path]
        if path.is_dir():
            files = sorted(file for file in path.glob("*") if _is_catalogue(file))
            if not files:
                findings.refuse(path, "holds no .toml file; `loadtables init FOLDER` writes one")
        for file in files:
            catalogues.setdefault(os.path.realpath(file), file)
    if findings.problems:
        raise CatalogueError(list(findings.problems))
    return without_bases(list(catalogues.values()))


def _is_catalogue(path: Path) -> bool:
    hidden = path.name.startswith((".", "~")) or path.name == "pyproject.toml"
    return path.suffix.lower() == ".toml" and not hidden and not path.is_dir()


def load(path: str | os.PathLike[str], *, set: Mapping[str, object] | None = None) -> Catalogue:
    """Read a catalogue's TOML file and its profiles. Raises `CatalogueError`.

    `set` gives values in place of the file's, by dotted keys: `{"design.gamma_M0": 1.1}`.
    """
    path = Path(path)
    reader = Reader(Inputs(path.parent))
    document, place = read_layers(path, read_overrides(set or {}), reader)
    top = _top_level(document, place, reader)
    front_keys = (key for key in annotations.fields(Front) if top[key].raw is not _ABSENT)
    front = reader.model(Front, {key: top[key].raw for key in front_keys}, place)
    page = reader.value(Page, top["page"])
    design = _design(top["design"], reader)
    blocks = {key: _blocks(top[key], reader) for key in named_blocks()}
    if top["tables"].raw == {}:
        reader.findings.refuse(place / "tables", "is missing: add a [tables.NAME] block")
    defaults = _columns(top["defaults"], reader)
    rows, reading = _rows(top["profiles"], top["profile"], defaults, reader)
    profiles, whole = RangeReader(reader, defaults, None if design is REFUSED else design).profiles(
        rows
    )
    listed = () if page is REFUSED else page.own_pages
    at = top["page"].place / "own_pages"
    own_pages = read_own_pages(listed, profiles if whole else (), at, reader)

    blocks["systems"] = BUILT_IN | blocks["systems"]
    names: dict[str, Collection[str]] = {
        k: v for k, v in blocks.items() if top[k].raw is not REFUSED
    }
    if rows:
        names["profiles"] = dict.fromkeys(row.name for row in rows)
    faults = list(unknown_names(top["tables"].raw, names))
    basis = _with_picks(sound_basis(design, blocks), profiles, place, reader, whole=whole)
    if design is not REFUSED:
        faults += conflicts(basis, profiles, whole=whole and bool(rows))
    for key, message in faults:
        reader.findings.refuse(place / key, message)
    if reader.findings.problems:
        raise CatalogueError(
            without_echoes(reader.findings.problems), list(reader.findings.warnings), reading
        )
    tables = {name: table.bound(profiles) for name, table in basis.tables.items()}
    basis = replace(basis, systems=end_bays.bound_systems(basis, profiles))
    basis = replace(basis, declared=declared_use.bound_declared(basis, profiles))
    for cautions in end_bays.cautions, declared_use.cautions, declared_use.curve_cautions:
        for key, message in cautions(basis, profiles):
            reader.findings.warn(place / key, message)
    return Catalogue(
        path=path,
        basis=replace(basis, tables=tables),
        profiles=tuple(profiles),
        page=page,
        fingerprints=dict(sorted(reader.inputs.fingerprints.items())),
        warnings=tuple(reader.findings.warnings),
        reading=reading,
        own_pages=own_pages,
        **front.model_dump(exclude={"format"}),
    )


def _with_picks(
    basis: Basis, profiles: Sequence[Profile], place: InputPlace, reader: Reader, *, whole: bool
) -> Basis:
    """The basis with each table's profiles spelt out. `whole` says that none was refused."""
    tables = {name: spelt_out(table, profiles) for name, table in basis.tables.items()}
    for name, table in basis.tables.items() if whole and profiles else ():
        for key, message in picking_problems(table, profiles):
            reader.findings.refuse(place / "tables" / name / key, message)
            tables.pop(name, None)
    by_family = any(table.families for table in basis.tables.values())
    if by_family and not reader.findings.problems and (lost := without_family(tables, profiles)):
        reader.findings.warn(place / "tables", f"none holds {shown(lost)}: give each a family")
    return replace(basis, tables=tables)


def _top_level(document: Mapping[str, Any], place: InputPlace, reader: Reader) -> dict[str, Given]:
    """Every key that the top level of a catalogue can have, with its value as written."""
    blocks = ("profiles", "profile", "defaults", "design", "page", *named_blocks())
    known = [*annotations.fields(Front), *blocks]
    absent = {key: Given(_ABSENT, place / key, key) for key in known}
    return absent | reader.keys(document, [*known, EXTENDS], place)


def _design(given: Given, reader: Reader) -> Any:
    """The `[design]` block. Another standard's keys only warn, so `standard` alone can change."""
    if given.raw is REFUSED:
        return REFUSED
    name = given.raw.get("standard") if isinstance(given.raw, dict) else None
    own = standards().get(name) if isinstance(name, str) else None
    if own and given.raw.keys() - units.spellings(annotations.fields(own)).keys():
        keys = {n: units.spellings(annotations.fields(s)) for n, s in standards().items()}
        foreign = {key for spellings in keys.values() for key in spellings} - keys[str(name)].keys()
        binding = {key for standard in standards().values() for key in standard.binding}
        for key in (key for key in given.raw if key in foreign):
            if key in binding:
                reason = f"is not built for {name}, and the values would be too high without it"
                reader.findings.refuse(given.place / key, reason)
            else:
                reader.findings.warn(given.place / key, f"is not used by {name}")
        given = given.part({key: raw for key, raw in given.raw.items() if key not in foreign})
    return reader.tagged("standard", standards(), given)


def _blocks(given: Given, reader: Reader) -> dict[str, Any]:
    """The `[key.NAME]` blocks by name. One with a fault stands as `REFUSED`."""
    if given.raw is REFUSED:
        return {}
    if not isinstance(given.raw, dict) or not all(isinstance(v, dict) for v in given.raw.values()):
        reader.findings.refuse(given.place, f"must be blocks, each headed [{given.key}.NAME]")
        return {}
    if len(given.raw) > limits.BLOCKS:
        reader.findings.refuse(given.place, f"has more than the limit of {limits.BLOCKS} blocks")
        return dict.fromkeys(given.raw, REFUSED)
    blocks = {}
    for name, raw in given.raw.items():
        block = Given(raw, given.place / name)
        reader.name(name, given.place)
        if given.key == "systems" and name in BUILT_IN:
            reader.findings.refuse(block.place, "is built in: give your system another name")
        elif given.key == "tables":
            blocks[name] = reader.tagged("kind", kinds(), block)
        elif given.key == "declared" and "file" in raw:
            blocks |= tested_files.declared_blocks(name, block, reader)
        else:
            blocks[name] = reader.value(named_blocks()[given.key], block)
            if given.key == "systems" and blocks[name] is not REFUSED:
                blocks[name] = tested_files.with_tested_rows(blocks[name], block.place, reader)
    return blocks


def _columns(given: Given, reader: Reader) -> dict[str, Given]:
    if isinstance(given.raw, dict):
        return reader.keys(given.raw, all_columns(), given.place)
    if given.raw is not REFUSED:
        reader.refuse(given, "must be a block of profile columns")
    return {}


def _rows(
    file: Given, inline: Given, defaults: Mapping[str, Given], reader: Reader
) -> tuple[list[ProfileRow], SpreadsheetReading]:
    """The rows of the spreadsheet, then the `[[profile]]` blocks; and how the sheet was read."""
    faults = len(reader.findings.problems)
    reading = SpreadsheetReading()
    rows: list[ProfileRow] = []
    if isinstance(file.raw, list):
        reader.refuse(
            file, "must name one spreadsheet; profiles in this file are [[profile]] blocks"
        )
    elif file.raw != {}:
        source = reader.value(
            Source, file.part({"file": file.raw}) if isinstance(file.raw, str) else file
        )
        try:
            if source is not REFUSED:
                rows, reading = read_spreadsheet(source, file.place, reader, defaults)
        except CatalogueError as error:
            reader.findings.absorb(error)
    if isinstance(inline.raw, list):
        for i, raw in enumerate(inline.raw):
            name = raw.get("name") if isinstance(raw, dict) else None
            label = f" ({name[:40]})" if isinstance(name, str) else ""
            place = InputPlace(f"{inline.place} {i + 1}{label}")
            columns = _columns(Given(raw, place), reader)
            rows += [ProfileRow(place, columns)] if isinstance(raw, dict) else []
    elif inline.raw not in ({}, REFUSED):
        message = 'must be blocks headed [[profile]]; a spreadsheet is profiles = "FILE"'
        reader.refuse(inline, message)
    reported = len(reader.findings.problems) > faults or REFUSED in (file.raw, inline.raw)
    if not rows and not reported:
        message = "there is no profile: name a spreadsheet that has some, or add [[profile]] blocks"
        reader.findings.refuse(file.place, message)
    return rows, reading
