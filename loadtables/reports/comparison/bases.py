"""The meaning of a case, whatever it was named, and the assumptions behind it.

Two cases are the same if their meanings are. Every other setting that a cell can depend on is an
assumption, so a new setting is compared without a word here.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel

from loadtables.catalogue.problems import shown
from loadtables.catalogue.settings.base import differing_keys
from loadtables.catalogue.settings.restraints import Full, Points, Restraint, SheetingRestraint
from loadtables.catalogue.settings.systems import Cantilever, System
from loadtables.catalogue.settings.table import CASE_SETTINGS
from loadtables.core.text import Text, Value, text
from loadtables.reports.comparison.ranges import RangeCase
from loadtables.standards.standard import Standard
from loadtables.sweep.outcomes import NOT_COMPUTED

_TOPICS = {"pattern": text("Load pattern"), "supports": text("Supports")}
_MOST_SETTINGS = 6

LOAD_BASIS = text("Load basis")
STANDARD = text("Standard")


@dataclass(frozen=True)
class Difference:
    """One assumption, as each of two ranges has it."""

    topic: Text
    first: Value
    second: Value


def meaning(case: RangeCase) -> dict[str, str]:
    """The parts of a case in words, the broadest first. Cases are matched on them."""
    swept, usual = case.table.axis_settings, case.table.axis_defaults
    axes = {k: v for k, v in case.axes.items() if k not in swept and usual.get(k) != v}
    system, restraint = _system(case), _restraint(case)
    return {
        "table kinds": case.table.compared_as,
        "systems": _system_meaning(system) if system else "",
        "restraints": _restraint_meaning(restraint) if restraint else "",
        "directions": case.keys["direction"],
        "further axes": " with ".join(f"{k} = {_written(v)}" for k, v in sorted(axes.items())),
    }


def differences(first: RangeCase, second: RangeCase) -> list[Difference]:
    """The assumptions in which two cases of the same meaning differ."""
    bases = (case.table.own_basis(case.range.catalogue.basis) for case in (first, second))
    unlike = list(_designs(*(basis.design for basis in bases)))
    ours, theirs = _assumptions(first), _assumptions(second)
    for topic in ours | theirs:
        unlike += _unlike(topic, ours.get(topic, {}), theirs.get(topic, {}))
    sources = [_declared(case) for case in (first, second)]
    if sources[0] != sources[1]:
        unlike.append(Difference(text("Declared values"), *sources))
    return unlike


def is_linear(case: RangeCase) -> bool:
    """Whether the tabulated load acts alone, so that one load factor converts the whole case."""
    table = case.table
    beside = any(case.axes.get(axis) for axis in table.load_axes) or table.includes_other_loads
    restraint = _restraint(case)
    if isinstance(restraint, SheetingRestraint):
        beside = beside or bool(restraint.axial_kN or restraint.horizontal_kN_m)
    return not beside


def load_basis(design: Standard) -> Text:
    if design.load_basis == "allowable":
        return text("allowable loads, to be set against unfactored loads")
    return text("design loads, to be set against factored loads")


def _system(case: RangeCase) -> System | None:
    return case.range.catalogue.basis.systems.get(case.keys.get("system", ""))


def _restraint(case: RangeCase) -> Restraint | None:
    restraints = case.range.catalogue.basis.restraints
    return restraints.get(case.keys.get("restraint", ""), case.table.default_restraint)


def _system_meaning(system: System) -> str:
    if isinstance(system, Cantilever):
        return "cantilever"
    parts = [
        f"{system.spans}-span",
        f"with {system.joint} joints" * (system.joint != "continuous"),
        "at alternate supports" * (system.sleeves_at == "alternate"),
        "with heavier end spans" * bool(system.end_bays),
        f"with an overhang at {system.overhangs} end(s)" * system.has_overhang,
    ]
    return " ".join(filter(None, parts))


def _restraint_meaning(restraint: Restraint) -> str:
    if isinstance(restraint, Full):
        return "full"
    if isinstance(restraint, Points) and restraint.spacing_mm:
        return f"points with spacing_mm = {restraint.spacing_mm:g}"
    if isinstance(restraint, Points):
        return f"points with per_span = {restraint.per_span}"
    return f"sheeting with sag_bars = {restraint.sag_bars}"


def _designs(first: Standard, second: Standard) -> Iterator[Difference]:
    if first.standard != second.standard:
        yield Difference(STANDARD, first.standard, second.standard)
    if first.load_basis != second.load_basis:
        yield Difference(LOAD_BASIS, load_basis(first), load_basis(second))
    # Two standards have different settings, of which only those that were changed say much.
    brief = first.standard != second.standard
    ours, theirs = (
        dict(_flat(design.model_dump(by_alias=True, exclude={"standard"}, exclude_defaults=brief)))
        for design in (first, second)
    )
    yield from _unlike(text("Factors and methods"), ours, theirs)


def _assumptions(case: RangeCase) -> dict[Text, dict[str, str]]:
    system, table, swept = _system(case), case.table, case.table.axis_settings
    elsewhere = {"kind", "method", *NOT_COMPUTED, *CASE_SETTINGS, *table.case_settings}
    settings = _settings(table, elsewhere)
    # Cases that differ in an axis that sweeps an assumption are compared, and flagged.
    settings |= {swept[k]: _written(v) for k, v in case.axes.items() if k in swept}
    if system and not system.crosses_support:
        settings.pop("supports.inner_mm", None)
    if isinstance(system, Cantilever):
        settings.pop("supports.end_mm", None)
    if system and (isinstance(system, Cantilever) or not system.crosses_support):
        settings.pop("pattern", None)
    unused = {"load_at"} if table.load_is_axial else set()  # an axial load has no level
    by_topic = {
        text("System"): _settings(system, set()),
        text("Restraint"): _settings(_restraint(case), unused),
    }
    for key, value in settings.items():
        topic = _TOPICS.get(key.partition(".")[0], text("Table settings"))
        by_topic.setdefault(topic, {})[key] = value
    return by_topic


def _declared(case: RangeCase) -> Value:
    statements = case.table.describe_declared(case.range.catalogue.basis)
    sources = " ".join(str(statement.text) for statement in statements)
    return sources or text("none: all are calculated")


def _settings(block: BaseModel | None, leave_out: set[str]) -> dict[str, str]:
    return dict(_flat(block.model_dump(by_alias=True, exclude=leave_out))) if block else {}


def _flat(value: Any, key: str = "") -> Iterator[tuple[str, str]]:
    """Dotted keys with their values as written. A name that the user gave is no assumption."""
    if isinstance(value, Mapping):
        for name in (name for name in value if name != "name"):
            yield from _flat(value[name], f"{key}.{name}" if key else name)
    elif isinstance(value, tuple) and len(value) == 1:
        yield from _flat(value[0], key)
    elif isinstance(value, tuple):
        for number, item in enumerate(value, 1):
            yield from _flat(item, f"{key}[{number}]")
    elif value is not None and value is not False and value != "":
        yield key, _written(value)


def _written(value: object) -> str:
    return f"{value:.6g}" if isinstance(value, float) else shown(value)


def _unlike(topic: Text, ours: Mapping[str, str], theirs: Mapping[str, str]) -> list[Difference]:
    keys = differing_keys(ours, theirs)

    def listed(settings: Mapping[str, str]) -> Value:
        written = [f"{key} = {settings[key]}" for key in keys if key in settings]
        more = ", …" * (len(written) > _MOST_SETTINGS)
        return ", ".join(written[:_MOST_SETTINGS]) + more or text("no such setting")

    return [Difference(topic, listed(ours), listed(theirs))] if keys else []
