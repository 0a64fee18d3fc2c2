"""What one member is asked to carry: each load, with the cell that must reach it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from loadtables.catalogue import units
from loadtables.catalogue.model import Catalogue
from loadtables.catalogue.problems import refusal, shown
from loadtables.catalogue.question import (
    LIMIT_SETTINGS,
    Amount,
    NarrowedTable,
    Question,
    amount,
    holders,
    load_amount,
    narrow,
    unit_of,
)
from loadtables.catalogue.settings.base import differing_keys
from loadtables.catalogue.settings.systems import BUILT_IN, System
from loadtables.catalogue.settings.table import STRENGTH
from loadtables.core.arrays import round_significant
from loadtables.core.units import GRAVITY

DEFLECTION, UPLIFT = "deflection", "uplift"
_LINE_LOAD = "kN/m"
_PLAUSIBLE_CENTRES_M = 0.05, 20.0


@dataclass(frozen=True)
class Wanted:
    """A bare load is in the table's unit, or with `centres_m` in kN/m²."""

    load: Amount
    service_load: Amount | None = None
    limit: str | None = None
    uplift: Amount | None = None
    max_depth_mm: Amount | None = None
    centres_m: Amount | None = None
    own_weight: bool = False


@dataclass(frozen=True, eq=False)
class Demand:
    """`load` is in the table's unit, and `on_area` is the load in kN/m² that it came from.

    Each profile's own weight is added to it, times `weight_factor`.
    """

    requirement: str
    load: float
    asked: NarrowedTable
    on_area: float | None = None
    weight_factor: float = 0.0

    @cached_property
    def case(self) -> str:
        """A text that the demands on one table share if they differ only in span or limit."""
        settings = self.asked.table.model_dump(exclude={"spans_m", *LIMIT_SETTINGS.values()})
        return f"{self.asked.name} {settings}"

    @cached_property
    def system(self) -> System:
        """A table that has no systems is of single members."""
        used = self.asked.table.used_systems(self.asked.catalogue.basis)
        return next(iter(used.values()), BUILT_IN["1-span"])


@dataclass(frozen=True, eq=False)
class Request:
    """One member. `demands` has a list for each catalogue, with that of strength first."""

    demands: Sequence[Sequence[Demand]]
    max_depth_mm: float | None
    centres_m: float | None
    warnings: Sequence[str]


def request(catalogues: Sequence[Catalogue], question: Question, wanted: Wanted) -> Request:
    """Catalogues without the table are passed over. Raises `CatalogueError` for bad input."""
    having = holders(catalogues, question.table)
    warnings = [
        f"{each.path} has no table {question.table}, and is left out"
        for each in catalogues
        if question.table not in each.basis.tables
    ]
    _refuse_unlike_loads(having, question.table)
    centres = None if wanted.centres_m is None else _centres(wanted.centres_m)
    demands = [_demands(each, question, wanted, centres) for each in having]
    for own in demands:
        if lowered := _at_own_load_factor(own):
            own[0] = lowered
            warnings.append(
                f"the load is less than the least_load_factor of {question.table} times the "
                "service load, so residual moments are used only as far as the service load allows"
            )
    first = demands[0][0].asked
    warnings += filter(None, (_unlike(first, own[0].asked) for own in demands[1:]))
    if wanted.own_weight and first.table.on_wall:
        warnings.append(
            f"{first.name} is a wall, so own weight acts across the load: none is added"
        )
    depth = wanted.max_depth_mm
    depth = None if depth is None else amount("greatest depth", depth, "depth_mm")
    return Request(demands, depth, centres, warnings)


def _centres(given: Amount) -> float:
    centres, (low, high) = amount("centres", given, "centres_m"), _PLAUSIBLE_CENTRES_M
    if not low <= centres <= high:
        expected = f"expected {low:g} to {high:g} m; check the unit"
        raise refusal("centres", f"{shown(given)} is implausible: {expected}")
    return centres


def _demands(
    catalogue: Catalogue, question: Question, wanted: Wanted, centres: float | None
) -> list[Demand]:
    def demand(requirement: str, what: str, given: Amount, asked: NarrowedTable) -> Demand:
        load, on_area = _load(what, given, asked, centres)
        factor = _weight_factor(asked) if wanted.own_weight else 0.0
        return Demand(requirement, load, asked, on_area, factor)

    if wanted.uplift is not None:
        if (question.direction or "").casefold() == "up":
            raise refusal("uplift", 'it goes with a downward load: leave out the direction "up"')
        question = replace(question, direction=question.direction or "down")
    asked = narrow(catalogue, question, STRENGTH, centres)
    if centres:
        _check_centres(asked, centres)
    found = [demand(STRENGTH, "load", wanted.load, asked)]
    if wanted.service_load is not None:
        limits = catalogue.basis.tables[question.table].limits[1:]
        limit = wanted.limit or (limits[0] if len(limits) == 1 else STRENGTH)
        if limit == STRENGTH:
            examples = " or ".join(limits) or "L/200"
            raise refusal("service load", f"it needs a deflection limit, such as {examples}")
        limited = narrow(catalogue, question, limit, centres)
        found.append(demand(DEFLECTION, "service load", wanted.service_load, limited))
    elif wanted.limit not in (None, STRENGTH):
        raise refusal("limit", f"{wanted.limit} needs a service load, which is unfactored")
    if wanted.uplift is not None:
        if "up" not in getattr(catalogue.basis.tables[question.table], "directions", ()):
            raise asked.refusal('an uplift load needs a table with the direction "up"')
        lifted = narrow(catalogue, replace(question, direction="up"), STRENGTH, centres)
        found.append(demand(UPLIFT, "uplift", wanted.uplift, lifted))
    return found


def _at_own_load_factor(demands: Sequence[Demand]) -> Demand | None:
    """The demand for strength at the loads' own factor, if the table relies on a greater one."""
    strength, *others = demands
    asked, catalogue = strength.asked, strength.asked.catalogue
    service = next((each for each in others if each.requirement == DEFLECTION), None)
    relied_on = service and asked.table.load_factor_relied_on(catalogue.basis, catalogue.profiles)
    if not (service and relied_on):
        return None
    # Own weight may have a lower factor than the load, which tells most on the heaviest profile.
    heaviest = GRAVITY * max(p.geometry.mass for p in catalogue.profiles if asked.table.covers(p))
    factor = min(
        (strength.load + strength.weight_factor * g) / (service.load + service.weight_factor * g)
        for g in (0.0, heaviest)
    )
    if round(factor, 9) >= relied_on:
        return None
    table = asked.table.model_copy(update={"least_load_factor": factor})
    return replace(strength, asked=replace(asked, table=table))


def _check_centres(asked: NarrowedTable, centres: float) -> None:
    """Refuse centres that the table has no use for, or at which its sheeting is not described."""
    if asked.table.unit != _LINE_LOAD:
        raise asked.refusal(f"its loads are in {asked.table.unit}, so leave the centres out")
    for name in asked.table.listed("restraints"):
        sheet = getattr(asked.catalogue.basis.restraints[name], "sheet", None)
        if sheet and not (low := min(sheet.centres_m)) <= centres <= max(sheet.centres_m):
            covered = " to ".join(dict.fromkeys((f"{low:g}", f"{max(sheet.centres_m):g}")))
            raise asked.refusal(
                f"the sheeting of {shown(name)} is described for centres of {covered} m, "
                f"and not for {centres:g} m"
            )


def _load(
    what: str, given: Amount, asked: NarrowedTable, centres: float | None
) -> tuple[float, float | None]:
    """A load in the table's unit, and the load on the area if it was given as one."""
    unit = unit_of(given)
    if centres and unit not in units.factors("kN_m"):
        on_area = amount(what, given, "load_kN_m2")
        return round_significant(on_area * centres, figures=12), on_area
    if asked.table.unit == _LINE_LOAD and unit in units.factors("kN_m2"):
        raise refusal(what, f"{shown(given)} is a load on an area: give the centres too")
    return load_amount(what, given, asked.table), None


def _weight_factor(asked: NarrowedTable) -> float:
    """Own weight never helps against an upward load, and a frame's table has allowed for it."""
    table = asked.table
    if asked.direction == "up" or table.on_wall or table.includes_other_loads:
        return 0.0
    if asked.limit != STRENGTH:
        return 1.0
    return table.print.weight_factor(asked.catalogue.basis.design.load_basis)


def _refuse_unlike_loads(catalogues: Sequence[Catalogue], table: str) -> None:
    first, *others = (
        f"{each.basis.design.load_basis} loads in {each.basis.tables[table].unit} "
        f"on a {each.basis.tables[table].kind}"
        for each in catalogues
    )
    for catalogue, own in zip(catalogues[1:], others, strict=True):
        if own != first:
            theirs = f"that of {catalogues[0].path} gives {first}"
            raise refusal(catalogue.path, f"its table gives {own}, but {theirs}: ask them apart")


def _unlike(first: NarrowedTable, other: NarrowedTable) -> str | None:
    """A warning if two catalogues answer on different bases."""
    if not (differing := differing_keys(dict(_assumed(first)), dict(_assumed(other)))):
        return None
    return f"{other.catalogue.path} differs from {first.catalogue.path} in: {', '.join(differing)}"


def _assumed(asked: NarrowedTable) -> Iterator[tuple[str, object]]:
    basis = asked.catalogue.basis
    yield "design", basis.design.model_dump()
    own = {"title", "profiles", "families", "print", "deflection_limits", "sway_limits"}
    for key, value in asked.table.model_dump(exclude=own).items():
        named = getattr(basis, key, None)
        yield key, value if named is None else [named[name].model_dump() for name in value]
