"""The words for a sheet: the labels of its keys, and the sentences that say what it holds."""

import re
from collections.abc import Mapping, Sequence
from functools import reduce
from typing import Any

from loadtables.catalogue.model import Basis, Catalogue
from loadtables.catalogue.settings.restraints import Restraint, SheetingRestraint
from loadtables.catalogue.settings.table import STRENGTH, Table
from loadtables.core.text import Statement, Text, Value, text
from loadtables.reports.content.sheets import TableSheet
from loadtables.reports.content.units import Units, split_column
from loadtables.reports.content.values import Quantity
from loadtables.reports.content.wording import Wording

_CAPPED = re.compile(r"(\S+) max (\S+) mm")


def key_head(key: str, say: Wording, table: Table | None = None) -> str:
    """The heading of a key, with its unit on a second line. `table` names its own axes."""
    known = {
        "profile": text("Profile"),
        "system": text("System"),
        "restraint": text("Restraint"),
        "direction": text("Load"),
        "limit": text("Limit"),
        "quantity": text("Unit"),
        "centres_m": text("Centres"),
    }
    if key in known:
        return say(known[key])
    name, unit = split_column(key)
    own = "t" if key == "t_mm" else table and table.axis_headings.get(key)
    words = say(own or say.word(name.replace("_", " ").capitalize()))
    return f"{words}\n{say.units.unit(unit).symbol}" if unit else words


def key_label(sheet: TableSheet, key: str, value: Any, say: Wording) -> str:
    """One choice of a key, without its unit."""
    units = say.units
    if value is None:
        return ""
    if key == "t_mm":
        return units.thickness(value)
    if key == "span_m":
        return units.span(value)
    if key == "centres_m":
        return units.centres(value)
    if key == "direction":
        return say(sheet.table.direction_name(value))
    if (
        key == "limit"
        and sheet.table.print.layout == "nordic"
        and not sheet.table.print.load_factor
    ):
        return say(
            text("design")
            if value == STRENGTH
            else text("characteristic, {limit}", limit=limit(value, say))
        )
    if key == "limit":
        return limit(value, say)
    if key == "quantity":
        return quantity_label(sheet.quantities[value], say)
    if isinstance(value, str):
        return value if key in ("profile", "system", "restraint") else say.word(value)
    return units.measure(value, split_column(key)[1], symbol=False)


def limit(name: str, say: Wording) -> str:
    if name == STRENGTH:
        return say(text("strength"))
    if capped := _CAPPED.fullmatch(name):
        return f"{capped[1]}, ≤\u00a0{say.units.measure(float(capped[2]), 'mm')}"
    return say.word(name)


def quantity_label(quantity: Quantity, say: Wording) -> str:
    if quantity.centres_m is None:
        return quantity.unit.symbol
    centres = say.units.centres(quantity.centres_m)
    return say(text("{unit} at {centres}", unit=quantity.unit.symbol, centres=centres))


def sheet_title(sheet: TableSheet, basis: Basis, say: Wording) -> str:
    parts = []
    for key, value in sheet.fixed.items():
        if value is None or key == "quantity":
            continue
        label = key_label(sheet, key, value, say)
        if key == "system":
            parts.append(say(system_name(value, basis)))
        elif key == "direction":
            words = say(sheet.table.loading(value))
            parts.append(words if parts else words[0].upper() + words[1:])
        elif key == "restraint":
            worded = any(char.isalpha() for char in label)
            parts.append(label if worded else say(text("Restraint “{name}”", name=label)))
        elif key in sheet.table.axis_choices:
            parts.append(say(sheet.table.axis_choices[key][value]))
        else:
            name, _, unit = key_head(key, say, sheet.table).partition("\n")
            parts.append(f"{name} {label} {unit}".strip())
    return " · ".join(parts) or sheet.table.title or sheet.name


def system_name(name: str, basis: Basis) -> Value:
    """The printed name of a system: words for a built-in one, and the user's own as it is."""
    if name == "cantilever":
        return text("Cantilever")
    if name in basis.systems and name == f"{basis.systems[name].spans}-span":
        count = basis.systems[name].spans
        return text("Single span") if count == 1 else text("{count} spans", count=count)
    return name


def sheet_facts(sheet: TableSheet, basis: Basis) -> list[Statement]:
    """The system, and every restraint on the sheet."""
    systems = [basis.systems[name] for name in sheet.choices("system") if name in basis.systems]
    facts = []
    if said := [system.describe() for system in systems]:
        words = reduce(lambda a, b: text("{first} {second}", first=a, second=b), said)
        facts.append(Statement(text("System"), words))
    names = sheet.choices("restraint") or sheet.table.listed("restraints")
    held = {name: basis.restraints[name] for name in names if name in basis.restraints}
    if shared := _by_sag_bars(held):
        return [*facts, Statement(text("Restraints"), shared)]
    for name, restraint in held.items():
        alone = sheet.fixed.get("restraint") == name
        topic = text("Restraint") if alone else text("Restraint “{name}”", name=name)
        facts.append(Statement(topic, sheet.table.describe_restraint(restraint)))
    return facts


def _by_sag_bars(held: Mapping[str, Restraint]) -> Text | None:
    """One sentence for several restraints whose own would differ only in their sag bars."""
    said = {name: restraint.describe() for name, restraint in held.items()}
    rests = {_with_bars(sentence, "") for sentence in said.values()}
    if (
        len(held) < 2
        or len(rests) > 1
        or not all(isinstance(r, SheetingRestraint) for r in held.values())
    ):
        return None
    *others, last = (
        text("{bars} (“{name}”)", bars=dict(sentence.values)["bars"], name=name)
        for name, sentence in said.items()
    )
    first = reduce(lambda a, b: text("{first}, {second}", first=a, second=b), others)
    return _with_bars(rests.pop(), text("{first} or {second}", first=first, second=last))


def _with_bars(sentence: Text, bars: Value) -> Text:
    return Text(sentence.template, tuple({**dict(sentence.values), "bars": bars}.items()))


def lead(table: Table, kinds: Sequence[Quantity], basis: Basis, say: Wording) -> str:
    """What the numbers are, in one line."""
    units = []
    for quantity in kinds:
        symbol = quantity.unit.symbol
        if quantity.load == "total":
            units.append(say(text("{unit} (total on each span)", unit=symbol)))
        elif quantity.centres_m and len(kinds) > 1:
            units.append(say(text("{unit} at the centres given", unit=symbol)))
        elif quantity.centres_m:
            centres = say.units.centres(quantity.centres_m)
            units.append(say(text("{unit} at {centres} centres", unit=symbol, centres=centres)))
        else:
            units.append(symbol)
    what = strength_name(table, basis)
    return say(text("{loads} in {units}", loads=what, units=say.listed(dict.fromkeys(units))))


def strength_name(table: Table, basis: Basis) -> Text:
    if basis.design.load_basis == "allowable":
        return text("Allowable loads")
    return text("Permissible loads") if table.print.load_factor else text("Design loads")


def is_factored(table: Table, basis: Basis) -> bool:
    """Whether a printed strength value is to be compared with factored loads."""
    return basis.design.load_basis == "design" and not table.print.load_factor


def reading(table: Table, basis: Basis, limits: Sequence[str]) -> list[Statement]:
    """How the values are to be used. `limits` are those that the table has."""
    settings = table.print
    if basis.design.load_basis == "allowable":
        strength = text("Allowable load: compare it with the unfactored load.")
    elif settings.load_factor:
        strength = text(
            "Design resistance divided by a load factor of {factor:g}: compare it with the "
            "unfactored load.",
            factor=settings.load_factor,
        )
    else:
        strength = text("Design resistance: compare it with the factored load.")
    found = [Statement(text("Strength"), strength)]
    if any(name != STRENGTH for name in limits):
        deflection = (
            text("Unfactored load that reaches the limit, or the strength value if that is less.")
            if settings.caps
            else text("Unfactored load that reaches the limit. It may exceed the strength value.")
        )
        found.append(Statement(text("Deflection"), deflection))
    if settings.layout in ("uk", "australian"):
        least = text(
            "Deflection values hold for each direction shown, and a column that names no "
            "restraint has the least value of them all."
        )
        found.append(Statement(text("Columns"), least))
    if settings.layout == "uk" and {"area"} < set(settings.shown_loads):
        leading = "down" if "down" in table.listed("directions") else "up"
        areas = text(
            "Only for strength under {direction}. Check every other column too: it may govern.",
            direction=table.direction_name(leading),
        )
        found.append(Statement(text("Loads at centres"), areas))
    if table.deducts:
        weight = text(
            "Deducted from downward loads, with a factor of {factor:g} for strength. It is not "
            "counted as a help against upward loads.",
            factor=settings.weight_factor(basis.design.load_basis),
        )
    else:
        weight = text("Not deducted: include it in the load.")
    if table.deducts or needs_own_weight(table, basis):
        found.append(Statement(text("Own weight"), weight))
    return found


def needs_own_weight(table: Table, basis: Basis) -> bool:
    """Whether the designer must count own weight in the load. A table may say otherwise."""
    stated = any(statement.topic == text("Own weight") for statement in table.statements(basis))
    return not (stated or table.deducts or table.on_wall)


def profile_name(name: str, t_mm: float, units: Units) -> str:
    return f"{name}\u00a0×\u00a0{units.thickness(t_mm)}"


def product_name(catalogue: Catalogue, name: str, t_mm: float, units: Units) -> str:
    """A product code as it is, and any other name with its thickness."""
    return name if name in catalogue.codes else profile_name(name, t_mm, units)
