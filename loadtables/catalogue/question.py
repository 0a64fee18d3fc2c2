"""A question about one case of a table, at any span, and the table narrowed to answer it."""

import difflib
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

from pydantic import BaseModel, TypeAdapter, ValidationError

from loadtables.catalogue import limits, units
from loadtables.catalogue.kinds.beam import BeamTable
from loadtables.catalogue.model import Catalogue, Profile
from loadtables.catalogue.problems import CatalogueError, refusal, shown
from loadtables.catalogue.reading import annotations
from loadtables.catalogue.settings.table import STRENGTH, DeflectionLimit, Table

# A number in the unit that is asked for, or text with a unit of its own, such as "20 ft".
Amount: TypeAlias = float | str

CENTRES = "centres_m"
_MOST_LISTED = 40
_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_AMOUNT = re.compile(rf"\s*({_NUMBER})\s*([A-Za-z][\w/²]*)?\s*")
_LIMIT = re.compile(rf"(?:([LH])/)?({_NUMBER})(?: max ({_NUMBER}) mm)?", re.IGNORECASE)
LIMIT_SETTINGS = {"L": "deflection_limits", "H": "sway_limits"}
_SETTING_OF = {"system": "systems", "restraint": "restraints", "direction": "directions"}
_NOT_AXES = ("spans_m", "profiles", *_SETTING_OF.values(), *LIMIT_SETTINGS.values())


@dataclass(frozen=True)
class Question:
    """One case of a table at one span. A choice may be None where the table has only one.

    `where` gives the values of further axes, such as a bearing length.
    """

    table: str
    span_m: Amount
    system: str | None = None
    restraint: str | None = None
    direction: str | None = None
    where: Mapping[str, Amount] = field(default_factory=dict)


@dataclass(frozen=True)
class NarrowedTable:
    """A table cut down to the one span, system, restraint and direction of a question.

    It has `limit` beside strength. `axes` are the further axes that the question chose. Others may
    still have several values.
    """

    catalogue: Catalogue
    name: str
    table: Table
    limit: str
    axes: Mapping[str, float | str]

    @property
    def span_m(self) -> float:
        return self.table.spans_m[0]

    @property
    def direction(self) -> str:
        return next(iter(self.table.listed("directions")), "down")

    @property
    def own_weight_words(self) -> str:
        """What the designer must do about own weight, unless it is added to the load."""
        if self.table.on_wall:
            return "On a wall, own weight acts across the load, and is no part of it."
        if self.direction == "up" and not self.table.has_axial_force:
            return "Own weight is not set against an upward load."
        return str(self.table.own_weight_words)

    def refusal(self, message: str) -> CatalogueError:
        return refusal(f"{self.catalogue.path}, tables.{self.name}", message)


def holders(catalogues: Sequence[Catalogue], table: str) -> list[Catalogue]:
    """The catalogues that have a table of this name. Raises `CatalogueError` if none has."""
    if having := [catalogue for catalogue in catalogues if table in catalogue.basis.tables]:
        return having
    if not catalogues:
        raise refusal("catalogues", "give at least one")
    names = (name for catalogue in catalogues for name in catalogue.basis.tables)
    raise refusal(
        ", ".join(str(catalogue.path) for catalogue in catalogues), _unknown("table", table, names)
    )


def holder(catalogues: Sequence[Catalogue], table: str) -> Catalogue:
    first, *others = holders(catalogues, table)
    if others:
        raise refusal(first.path, f"{others[0].path} has a table {table} too: name one file")
    return first


def narrow(
    catalogue: Catalogue, question: Question, limit: str = STRENGTH, centres_m: float | None = None
) -> NarrowedTable:
    """The table cut down to a question. Raises `CatalogueError` if it cannot answer that."""
    table = holder([catalogue], question.table).basis.tables[question.table]
    table = table.at_centres(centres_m) if centres_m else table
    whole = NarrowedTable(catalogue, question.table, table, STRENGTH, {})
    case = _case(whole, question)
    span = {"spans_m": (amount("span", question.span_m, "spans_m"),)}
    axes = dict(_axis(whole, name, value) for name, value in question.where.items())
    if centres_m and axes.get(CENTRES, centres_m) != centres_m:
        raise whole.refusal(f"the centres are given as {centres_m:g} and {axes[CENTRES]} m")
    # The check keeps the other directions and axis values, since some settings need one of them.
    wider = table.model_copy(update=span | {k: v for k, v in case.items() if k != "directions"})
    wider = _with_axes(wider, axes, keep=True)
    # A beam's faults beside its profiles do not depend on the span, and were sought on loading.
    profiles = () if isinstance(table, BeamTable) else catalogue.profiles
    for _, fault in wider.problems(catalogue.basis, profiles):
        raise whole.refusal(f"at a span of {span['spans_m'][0]:g} m: {fault}")
    update = span | case | _limits(whole, limit) | {"greatest_spans": None}
    table = _with_axes(table.model_copy(update=update), axes, keep=False)
    return replace(whole, table=table, limit=table.limits[-1], axes=axes)


def amount(what: str, given: Amount, key: str) -> float:
    """A positive quantity from the user, converted to the unit that ends `key`."""
    unit = units.split_unit(key)[1]
    factors = units.factors(unit)
    match = _AMOUNT.fullmatch(str(given))
    written = unit_of(given) or unit
    if not match or written not in factors or not 0 < float(match[1]) < math.inf:
        others = ", ".join(other.replace("_", "/") for other in factors if other != unit)
        wanted = f"a positive number in {unit.replace('_', '/')}, or one followed by {others}"
        raise refusal(what, f"{shown(given)} must be {wanted}")
    value = units.convert(float(match[1]), factors[written])
    if fault := limits.implausible(key, value):
        raise refusal(what, f"{shown(given)} {fault}")
    return value


def unit_of(given: Amount) -> str:
    """The unit that follows an amount, as a key would end in it; "" for a bare number."""
    match = _AMOUNT.fullmatch(str(given))
    return ((match and match[2]) or "").replace("/", "_").replace("²", "2")


def load_amount(what: str, given: Amount, table: Table) -> float:
    """A load from the user, converted to the unit of the table's values."""
    return amount(what, given, f"load_{table.unit.replace('/', '_')}")


def find_profile(asked: NarrowedTable, name: str, t_mm: Amount | None) -> Profile:
    """The table's profile of this name and thickness, which may be None if it has only one."""
    covered = list(filter(asked.table.covers, asked.catalogue.profiles))
    named = {profile.t_mm: profile for profile in covered if profile.name == name}
    if not named:
        raise asked.refusal(_unknown("profile", name, (profile.name for profile in covered)))
    if t_mm is None:
        if len(named) > 1:
            choices = ", ".join(map(shown, named))
            raise asked.refusal(f"{name} has several thicknesses: choose from {choices} mm")
        return next(iter(named.values()))
    t = amount("thickness", t_mm, "t_mm")
    ranked = sorted(named, key=lambda made: abs(made - t))
    if not math.isclose(ranked[0], t, rel_tol=1e-9):
        choices = ", ".join(map(shown, ranked))
        raise asked.refusal(f"{name} has no thickness of {t:g} mm: choose from {choices} mm")
    return named[ranked[0]]


def _unknown(what: str, name: str, valid: Iterable[str]) -> str:
    """The complaint about a name, with the valid ones, nearest first."""

    def distance(other: str) -> float:
        return -difflib.SequenceMatcher(None, name.casefold()[:200], other.casefold()).ratio()

    ranked = sorted(dict.fromkeys(valid), key=distance)
    hint = f"choose from {_listed(ranked)}" if ranked else "this table has none, so leave it out"
    return f"there is no {what} {shown(name)}: {hint}"


def _listed(names: Sequence[str]) -> str:
    rest = f" and {len(names) - _MOST_LISTED} more" if len(names) > _MOST_LISTED else ""
    return ", ".join(map(shown, names[:_MOST_LISTED])) + rest


def _case(whole: NarrowedTable, question: Question) -> dict[str, Any]:
    """The settings that leave a table only the system, restraint and direction asked for."""
    update, faults = {}, []
    for what, setting in _SETTING_OF.items():
        choices = getattr(whole.table, setting, ("down",) if what == "direction" else ())
        chosen = getattr(question, what)
        alike = [each for each in choices if each.casefold() == str(chosen).casefold()]
        chosen = alike[0] if chosen and len(alike) == 1 else chosen
        if chosen is None and len(choices) > 1:
            faults.append(f"it has several {setting}: give a {what}, from {_listed(choices)}")
        elif chosen is not None and chosen not in choices:
            faults.append(_unknown(what, chosen, choices))
        elif chosen is not None and hasattr(whole.table, setting):
            update[setting] = (chosen,)
    if faults:
        raise CatalogueError([whole.refusal(fault).problems[0] for fault in faults])
    return update


def _limits(whole: NarrowedTable, limit: str) -> dict[str, Any]:
    """The settings that leave a table only one deflection or sway limit, or none."""
    settings = {k: name for k, name in LIMIT_SETTINGS.items() if hasattr(whole.table, name)}
    update: dict[str, Any] = dict.fromkeys(settings.values(), ())
    if limit == STRENGTH:
        return update
    match = _LIMIT.fullmatch(limit.strip())
    if match and (setting := settings.get((match[1] or "L").upper())):
        ratio, cap = float(match[2]), float(match[3]) if match[3] else None
        # A limit's name has rounded figures, so the name of a tabulated one stands for that limit.
        for tabulated in getattr(whole.table, setting):
            if tabulated.name[2:] == limit[2:]:
                return update | {setting: (tabulated,)}
        if 10 <= ratio <= 5000 and (cap is None or 0 < cap < math.inf):
            return update | {setting: (DeflectionLimit(ratio=ratio, max_mm=cap),)}
    forms = " or ".join(f"{letter}/n" for letter in settings)
    complaint = _unknown("limit", limit, whole.table.limits)
    raise whole.refusal(f"{complaint}, or any {forms} with n from 10 to 5000")


def axis_settings(table: Table) -> dict[str, tuple[BaseModel, str]]:
    """The block and setting of each further axis, whose name is the setting's in the singular."""
    axes = {}
    for block in filter(None, (table, getattr(table, "supports", None))):
        for name, values in block:
            listed = isinstance(values, tuple) and values and isinstance(values[0], float | str)
            if listed and name not in _NOT_AXES:
                stem, unit = units.split_unit(name)
                singular = f"{stem.removesuffix('s')}_{unit}".removesuffix("_")
                axes[name if name == CENTRES else singular] = block, name
    return axes


def _axis(whole: NarrowedTable, name: str, given: Amount) -> tuple[str, float | str]:
    """The name and metric value of an axis. It may be any that its setting allows."""
    settings = axis_settings(whole.table)
    spellings = units.spellings(settings)
    if name not in spellings:
        raise whole.refusal(_unknown("further axis", name, settings))
    axis, factor = spellings[name]
    block, setting = settings[axis]
    try:
        (value,) = TypeAdapter(annotations.fields(type(block))[setting]).validate_python((given,))
    except ValidationError as error:
        wanted = error.errors()[0]["msg"].replace("Input", "it")
        raise whole.refusal(f"{name} is {shown(given)}, but {wanted}") from None
    if isinstance(value, str):
        return axis, value
    value = units.convert(value, factor)
    if fault := limits.implausible(axis, value):
        raise whole.refusal(f"{name} = {shown(given)} {fault}")
    return axis, value


def _with_axes(table: Table, axes: Mapping[str, float | str], *, keep: bool) -> Table:
    """The table with these values on its further axes, after its own if it is to `keep` them."""
    for axis, value in axes.items():
        block, setting = axis_settings(table)[axis]
        kept = getattr(block, setting) if keep else ()
        block = block.model_copy(update={setting: (*kept, value)})
        table = block if isinstance(block, Table) else table.model_copy(update={"supports": block})
    return table
