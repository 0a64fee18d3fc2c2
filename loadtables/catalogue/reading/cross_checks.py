"""Faults that show only when one block is read beside the others."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any, get_args

from pydantic import ValidationError

from loadtables.catalogue import limits
from loadtables.catalogue.model import Basis, Profile
from loadtables.catalogue.problems import advice, shown
from loadtables.catalogue.reading.blocks import REFUSED
from loadtables.catalogue.reading.picking import matching
from loadtables.catalogue.settings.greatest_spans import GreatestSpans, SpanLoad
from loadtables.catalogue.settings.restraints import SheetingRestraint
from loadtables.catalogue.settings.table import Table

_MOST_SPANS = 3000


def unknown_names(
    tables: object, names: Mapping[str, Collection[str]]
) -> Iterator[tuple[str, str]]:
    """The faults of tables that name a restraint, system or profile which is not in `names`.

    They are judged on what was written, so that a table's other faults do not hide them.
    """
    for table, written in tables.items() if isinstance(tables, dict) else ():
        for key in (key for key in names if isinstance(written, dict) and key in written):
            listed = written[key] if isinstance(written[key], list) else [written[key]]
            for name in listed[: limits.LIST_ITEMS]:
                text = name if isinstance(name, str) else shown(name)
                known = matching(text, names[key]) if key == "profiles" else text in names[key]
                if type(name) in (str, int) and not known:
                    hint = advice(text, names[key]) if names[key] else f"add a [{key}.NAME] block"
                    yield f"tables.{table}.{key}", f"{shown(name)} is not among the {key}; {hint}"


def sound_basis(design: Any, blocks: Mapping[str, Mapping[str, Any]]) -> Basis:
    """The design basis made of those blocks that were not refused."""
    sound = {
        key: {name: block for name, block in named.items() if block is not REFUSED}
        for key, named in blocks.items()
    }
    tables = {name: _with_sound_names(table, sound) for name, table in sound["tables"].items()}
    sound["tables"] = {name: table for name, table in tables.items() if table}
    return Basis(design=design, **sound)


def conflicts(
    basis: Basis, profiles: Sequence[Profile], *, whole: bool
) -> Iterator[tuple[str, str]]:
    """The faults of every block, as (key, message). `whole` says that no profile was refused."""
    for block, faults in _block_problems(basis, profiles):
        yield from ((f"{block}.{key}".removesuffix("."), message) for key, message in faults)
    cells = 0
    for name, table in basis.tables.items():
        covered = sum(map(table.covers, profiles))
        cells += table.cells() * covered
        named = (p for p in profiles if p.name in (table.profiles or ()))
        misfits = {p.name: p.geometry.shape for p in named if not table.suits(p)}
        for misfit, shape in misfits.items():
            complaint = f"has the shape {shape}, which a {table.kind} table cannot hold"
            yield f"tables.{name}.profiles", f"{shown(misfit)} {complaint}: remove it from the list"
        if whole and not covered and not misfits:
            yield f"tables.{name}", "covers no profile: list some that suit its kind, or remove it"
        for key, message in table.print.problems(table.kind, table.unit, basis.design.load_basis):
            yield f"tables.{name}.print.{key}", message
        if wanted := table.greatest_spans:
            for key, message in _greatest_span_problems(wanted, table, basis, profiles):
                yield f"tables.{name}.greatest_spans.{key}".removesuffix("."), message
    if cells > limits.CELLS:
        yield "tables", f"have {cells} cells, and the limit is {limits.CELLS}: split the catalogue"


def _block_problems(
    basis: Basis, profiles: Sequence[Profile]
) -> Iterator[tuple[str, Iterable[tuple[str, str]]]]:
    """The key of each named block, with its faults."""
    used = {name for table in basis.tables.values() for name in table.listed("restraints")}
    for name, restraint in basis.restraints.items():
        if isinstance(restraint, SheetingRestraint):
            yield f"restraints.{name}", restraint.problems(profiles)
            # One that no table uses may be written for another standard.
            if name in used and basis.design.purlins:
                yield f"restraints.{name}", basis.design.purlins.cladding_problems(restraint)
    for name, system in basis.systems.items():
        yield f"systems.{name}", system.problems(profiles)
    for name, table in basis.tables.items():
        yield f"tables.{name}", table.problems(basis, profiles)
        yield f"tables.{name}", _method_problems(table, basis, profiles)
    for name, block in basis.declared.items():
        yield f"declared.{name}", block.problems(basis.declared, basis.design.load_basis, profiles)


def _method_problems(
    table: Table, basis: Basis, profiles: Sequence[Profile]
) -> Iterator[tuple[str, str]]:
    """The faults of a `method` that is set for one table."""
    if not table.method:
        return
    design = basis.design
    if not (setting := type(design).model_fields.get("method")):
        yield "method", f"has no choice under {design.standard}: leave it out"
    elif table.method not in (methods := get_args(setting.annotation)):
        yield "method", f"must be {' or '.join(map(shown, methods))} under {design.standard}"
    elif any(profile.geometry.sheeting and table.covers(profile) for profile in profiles):
        yield "method", "is for members, and sheeting keeps the hand rules: leave it out"
    else:
        try:
            table.own_basis(basis)
        except ValidationError as refusal:
            for fault in refusal.errors():
                yield "method", f"does not go with design.{fault['loc'][0]}: leave one of them out"


def _with_sound_names(table: Table, sound: Mapping[str, Collection[str]]) -> Table | None:
    """The table without its unknown or refused names, so that the rest can still be checked."""
    for key, names in sound.items():
        listed = getattr(table, key, ())
        kept = tuple(name for name in listed if name in names)
        if listed and not kept:
            return None
        if kept != listed:
            table = table.model_copy(update={key: kept})
    return table


def _greatest_span_problems(
    wanted: GreatestSpans, table: Table, basis: Basis, profiles: Sequence[Profile]
) -> Iterator[tuple[str, str]]:
    """Faults in a table's `greatest_spans`, as (key in that block, message)."""
    if table.unit == "kN/m2" and wanted.centres_m:
        yield "centres_m", f"a {table.kind} table is in kN/m2 already: leave them out"
    if table.unit != "kN/m2" and not wanted.centres_m:
        yield "centres_m", "is missing: give the spacings of the members, such as [0.4, 0.6]"
    if table.load_is_axial and not any(getattr(table, "lateral_loads_kN_m", ())):
        yield "loads", "are lateral in a column table: give it lateral_loads_kN_m and supports"
    if len({load.name for load in wanted.loads}) < len(wanted.loads):
        yield "loads", "two have the same name: give each its own"
    factor = table.load_factor_relied_on(basis, profiles)
    for number, load in enumerate(wanted.loads, 1):
        faults = _span_load_problems(load, table, factor)
        yield from ((f"loads[{number}].{key}", why) for key, why in faults)
    if (max(table.spans_m) - min(table.spans_m)) * 1e3 > _MOST_SPANS * wanted.step_mm:
        yield "step_mm", f"{wanted.step_mm:g} makes over {_MOST_SPANS} spans: take a longer step"
        return
    # The spans tried and the spacings must pass the checks on the table's own.
    spaced = table.print.model_copy(update={"centres_m": wanted.centres_m})
    sought = table.model_copy(update={"spans_m": wanted.tried(table.spans_m), "print": spaced})
    sought = sought.at_centres(*wanted.centres_m)
    reported = set(table.problems(basis, profiles))
    yield from (
        ("", why) for key, why in sought.problems(basis, profiles) if (key, why) not in reported
    )


def _span_load_problems(
    load: SpanLoad, table: Table, least_factor: float | None
) -> Iterator[tuple[str, str]]:
    limits, given = table.limits[1:], len(load.service_kN_m2)
    if given and not limits:
        yield "service_kN_m2", "has no effect without deflection_limits in the table"
    elif given not in (min(len(limits), 1), len(limits)):
        yield "service_kN_m2", f"give one load, or one for each of {', '.join(limits)}"
    if load.direction and load.direction not in (table.listed("directions") or ("down",)):
        yield "direction", f'"{load.direction}" is not among the directions of the table'
    if least_factor and given and load.direction != "up":
        factor = round(load.strength_kN_m2 / max(load.service_kN_m2), 9)
        if factor < least_factor:
            yield (
                "strength_kN_m2",
                f"is only {factor:.4g} times the service load, but the residual moments rely on "
                f"{least_factor:g}: lower the table's least_load_factor",
            )
    if load.axial_kN and not table.load_is_axial:
        yield "axial_kN", f"is for column tables: leave it out of a {table.kind} table"
