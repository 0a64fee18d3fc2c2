"""Which declared values the tables use, and a warning for each that they do not."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from loadtables.catalogue.kinds.beam import BeamTable
from loadtables.catalogue.model import Basis, Profile
from loadtables.catalogue.settings.declared import Declared, DeclaredMember
from loadtables.catalogue.settings.restraints import Full
from loadtables.catalogue.settings.table import Table
from loadtables.core.checks import OutOfScope
from loadtables.standards.member import SENSES


def bound_declared(basis: Basis, profiles: Sequence[Profile]) -> dict[str, Declared]:
    """The blocks, each told which of its moments exceed the calculated ones where that matters."""
    blocks = dict(basis.declared)
    for name, block in basis.declared.items():
        profile = next(filter(block.is_for, profiles))
        tables = _tables(block, profile, basis).values()
        used = (basis.restraints[each] for table in tables for each in table.listed("restraints"))
        given = [sense for sense in SENSES if getattr(block, f"M_{sense}_kNm", None)]
        if given and not all(isinstance(restraint, Full) for restraint in used):
            assert isinstance(block, DeclaredMember)
            with suppress(OutOfScope):
                member = basis.design.member(profile.section, profile.steel)
                blocks[name] = block.compared_with(member)
    return blocks


def cautions(basis: Basis, profiles: Sequence[Profile]) -> Iterator[tuple[str, str]]:
    """Warnings, as (key, message), of the declared values that are not used."""
    for name, block in basis.declared.items():
        key, tables = (
            f"declared.{name}",
            _tables(block, next(filter(block.is_for, profiles)), basis),
        )
        if not tables:
            yield key, f"is not used: no {block.kind} table holds {block.profile}"
            continue
        unused = [table.unused_declared(block, basis) for table in tables.values()]
        for symbol, reason in unused[0].items():
            if all(symbol in each for each in unused):
                yield key, f"{symbol} is not used, and no table cites it: {reason}"
        for (table_name, table), left_out in zip(tables.items(), unused, strict=True):
            for symbol, reason in table.declared_set_aside(block, basis).items():
                if symbol not in left_out or not all(symbol in each for each in unused):
                    yield key, f"{symbol} is not used in parts of [tables.{table_name}]: {reason}"


def curve_cautions(basis: Basis, profiles: Sequence[Profile]) -> Iterator[tuple[str, str]]:
    """Warnings of tested curves that a table does not use, or does not check in service."""
    for name, table in basis.tables.items():
        if not isinstance(table, BeamTable):
            continue
        curved = [key for key, system in table.used_systems(basis).items() if system.has_curves]
        for system in curved:
            if system not in table.redistributed(basis):
                yield (
                    f"tables.{name}",
                    f'does not use the curves of "{system}": they need cleats = true, a load '
                    '"down", and the restraint "full" or "sheeting" without simplified = true',
                )
            elif not table.deflection_limits:
                yield (
                    f"tables.{name}",
                    f'redistributes the moments of "{system}", but has no deflection_limits, with '
                    "which the joints are checked in service",
                )


def _tables(block: Declared, profile: Profile, basis: Basis) -> dict[str, Table]:
    return {
        name: table
        for name, table in basis.tables.items()
        if table.kind == block.kind
        and (table.covers(profile) or profile.name in table.end_products(basis))
    }
