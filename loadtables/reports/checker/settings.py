"""Every setting of the blocks that are in use, marked as written or as a default."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from pathlib import PurePath
from typing import NamedTuple

from pydantic import BaseModel

from loadtables.catalogue.model import Catalogue
from loadtables.catalogue.settings.presentation import Page
from loadtables.catalogue.settings.systems import BUILT_IN
from loadtables.catalogue.settings.table import DeflectionLimit, Table
from loadtables.reports.checker.listing import Chapter, Listing, counted, some
from loadtables.reports.content.style import load_style
from loadtables.reports.content.units import Units
from loadtables.reports.content.values import quantities

_MOST_ITEMS = 12
_MOST_BLOCKS = 40
_LEAST_SHARED = 6


class _Setting(NamedTuple):
    """`key` is dotted within its block. A default that is nothing at all has no `value`."""

    key: str
    value: str
    is_written: bool
    meaning: str


def chapter(catalogue: Catalogue) -> Chapter:
    groups = {
        title: {name: _in_force(block, catalogue) for name, block in blocks.items()}
        for title, blocks in _blocks(catalogue).items()
        if blocks
    }
    every = [each for blocks in groups.values() for found in blocks.values() for each in found]
    count = sum(each.is_written for each in every)
    finding = f"{count:,} are written, and {len(every) - count:,} take their defaults."
    lead = (
        "Values are metric, whatever unit they were written in. A setting counts as written also "
        "if it comes through extends, like or --set. A default that depends on other settings is "
        "shown with the value that it takes here. One that is not given has no value, or takes the "
        "one that its meaning states."
    )
    listings = [each for title, blocks in groups.items() for each in _listings(title, blocks)]
    return Chapter("Settings and defaults", finding, lead, [*listings, _meanings(every)])


def _blocks(catalogue: Catalogue) -> dict[str, Mapping[str, BaseModel]]:
    basis, tables = catalogue.basis, catalogue.basis.tables.values()
    systems = {name for table in tables for name in table.listed("systems")} - BUILT_IN.keys()
    restraints = {name for table in tables for name in table.listed("restraints")}
    return {
        "Design": {"design": basis.design},
        "Systems": {name: each for name, each in basis.systems.items() if name in systems},
        "Restraints": {name: each for name, each in basis.restraints.items() if name in restraints},
        "Tables": basis.tables,
        "Declared values": basis.declared,
        "Page": {"page": catalogue.page},
    }


def _in_force(block: BaseModel, catalogue: Catalogue) -> list[_Setting]:
    """A block's settings, with the value of each default that depends on other settings."""
    computed = dict(_computed(block, catalogue))
    return [
        each._replace(value=written(computed[each.key]))
        if each.key in computed and not each.value
        else each
        for each in _settings(block)
    ]


def _computed(block: BaseModel, catalogue: Catalogue) -> Iterator[tuple[str, object]]:
    basis = catalogue.basis
    if isinstance(block, Page):
        yield "paper", block.paper_size
        yield "decimal", "comma" if load_style(block).units.comma else "point"
    if not isinstance(block, Table):
        return
    if method := getattr(basis.design, "method", None):
        yield "method", method
    if reports_forces := getattr(block, "reports_forces", None):
        held = block.listed("restraints")
        under = [name for name in held if reports_forces(basis.restraints[name])]
        yield "forces", bool(under) if len(under) in (0, len(held)) else f"true for {some(under)}"
    if block.unit == "kN/m":
        yield "print.loads", block.print.shown_loads
    yield "print.deduct_own_weight", block.deducts
    if block.deducts:
        yield "print.own_weight_factor", block.print.weight_factor(basis.design.load_basis)
    yield "print.cap_deflection", block.print.caps
    printed = quantities(block, Units.named(catalogue.page.units, comma=False))
    yield "print.decimals", " and ".join(dict.fromkeys(str(each.decimals) for each in printed))


def _settings(block: BaseModel, within: str = "") -> Iterator[_Setting]:
    for name, field in type(block).model_fields.items():
        key, value = within + (field.alias or name), getattr(block, name)
        if isinstance(block, Table) and block.profiles and name in ("profiles", "families"):
            # Reading has turned families and wildcards into names.
            if name == "profiles":
                yield _Setting("profiles or families", f"[{some(block.profiles, 3)}]", True, "")
        elif isinstance(value, BaseModel):
            yield from _settings(value, f"{key}.")
        else:
            given = value not in (None, (), "")
            is_written = given and name in block.model_fields_set
            yield _Setting(
                key, written(value) if given else "", is_written, field.description or ""
            )


def written(value: object) -> str:
    """A value much as TOML has it. Even steps are given by their ends."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.6g}"
    if isinstance(value, PurePath):
        return value.name
    if isinstance(value, DeflectionLimit):
        return value.name
    if isinstance(value, BaseModel):
        given = (f"{each.key} = {each.value}" for each in _settings(value) if each.value)
        return f"{{ {', '.join(given)} }}"
    if isinstance(value, tuple | list):
        return _list(value)
    return str(value)


def _list(values: Sequence[object]) -> str:
    numbers = [value for value in values if isinstance(value, float)]
    steps = {round(after - before, 6) for before, after in pairwise(numbers)}
    if len(numbers) > 4 and len(steps) == 1 and 0 not in steps:
        return f"{numbers[0]:.6g} to {numbers[-1]:.6g} in steps of {steps.pop():.6g}"
    most = len(values) if numbers else _MOST_ITEMS
    rest = f" and {len(values) - most:,} more" if len(values) > most else ""
    return f"[{', '.join(map(written, values[:most]))}{rest}]"


def _listings(title: str, blocks: Mapping[str, Sequence[_Setting]]) -> Iterator[Listing]:
    """Defaults that every block of a group takes are stated once, below them."""
    shown = dict(list(blocks.items())[:_MOST_BLOCKS])
    common = [
        each
        for each in next(iter(shown.values()))
        if len(shown) > 1 and not each.is_written and all(each in s for s in shown.values())
    ]
    rows: list[tuple[str, str, tuple[str, ...]]] = []
    earlier: dict[str, list[_Setting]] = {}
    last: tuple[str, ...] = ()
    for name, found in shown.items():
        own, defaults = [each for each in found if each.is_written], _defaults(found, leave=common)
        repeated = defaults == last and any(defaults)
        rows.append((name, _like(own, earlier), ("As above",) if repeated else defaults))
        earlier[name], last = own, defaults
    if common:
        rows.append(("each of these", "", _defaults(common)))
    lead = ""
    if rest := len(blocks) - len(shown):
        lead = f"The file inputs.json has {counted(rest, 'further block')}."
    yield Listing(title, (("Block", 14), ("Written", 48), ("Default", 38)), rows, lead)


def _like(own: Sequence[_Setting], earlier: Mapping[str, Sequence[_Setting]]) -> str:
    """A block's written settings, by their differences from an earlier block's if they are few."""
    keys = {each.key for each in own}
    differences = {
        name: [each for each in own if each not in other]
        for name, other in earlier.items()
        if keys.issuperset(each.key for each in other)
    }
    nearest = min(differences, key=lambda name: len(differences[name]), default=None)
    if nearest is None or len(own) - len(differences[nearest]) < _LEAST_SHARED:
        return _pairs(own)
    return f"As “{nearest}”" + (
        f", with {_pairs(differences[nearest])}" * bool(differences[nearest])
    )


def _pairs(settings: Sequence[_Setting]) -> str:
    return "; ".join(f"{each.key}\u00a0=\u00a0{each.value}" for each in settings)


def _defaults(settings: Sequence[_Setting], leave: Sequence[_Setting] = ()) -> tuple[str, ...]:
    own = [each for each in settings if not each.is_written and each not in leave]
    absent = [each.key for each in own if not each.value]
    valued = _pairs([each for each in own if each.value])
    return (valued, f"Not given: {some(absent, len(absent))}") if absent else (valued,)


def _meanings(settings: Sequence[_Setting]) -> Listing:
    """The settings that have a value, or whose meaning says what holds without one."""
    telling = (s for s in settings if s.meaning and (s.value or "default" in s.meaning))
    rows = sorted(
        {(each.key, each.meaning.replace("`", "")) for each in telling},
        key=lambda row: (row[0].lower(), row),
    )
    return Listing("What the settings mean", (("Setting", 27), ("Meaning", 73)), rows)
