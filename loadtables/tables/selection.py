"""Which profiles carry some loads at one span."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from loadtables.catalogue.model import Catalogue, Profile
from loadtables.catalogue.problems import refusal
from loadtables.catalogue.question import (
    Amount,
    NarrowedTable,
    Question,
    amount,
    holders,
    load_amount,
    narrow,
)
from loadtables.catalogue.settings.base import differing_keys
from loadtables.catalogue.settings.table import STRENGTH
from loadtables.core.arrays import round_significant
from loadtables.tables.answer import answer
from loadtables.tables.cells import OK, OUT_OF_SCOPE, WARNING
from loadtables.tables.lines import DesignedProfile

DEFLECTION, UPLIFT = "deflection", "uplift"


@dataclass(frozen=True)
class Wanted:
    """Loads are in the table's unit."""

    load: Amount
    service_load: Amount | None = None
    limit: str | None = None
    uplift: Amount | None = None
    max_depth_mm: Amount | None = None


@dataclass(frozen=True)
class Demand:
    requirement: str
    load: float
    asked: NarrowedTable


@dataclass(frozen=True)
class Candidate:
    """One row of a selection. `requirement` names the demand with the greatest utilisation."""

    catalogue: str
    profile: str
    t_mm: float
    mass_kg_m: float
    depth_mm: float
    adequate: bool
    utilisation: float | None
    requirement: str
    governing: str | None
    strength_value: float | None
    deflection_value: float | None
    uplift_value: float | None
    status: str
    note: str | None


@dataclass(frozen=True)
class Selection:
    """`demands` are those on the first catalogue. `candidates` are lightest first."""

    demands: Sequence[Demand]
    max_depth_mm: float | None
    candidates: Sequence[Candidate]
    warnings: Sequence[str]

    @property
    def adequate(self) -> list[Candidate]:
        return [candidate for candidate in self.candidates if candidate.adequate]

    @property
    def nearest_miss(self) -> Candidate | None:
        """If nothing fits, the one that exceeds a load or the depth by the least share."""

        def excess(candidate: Candidate) -> float:
            depth = candidate.depth_mm / (self.max_depth_mm or math.inf)
            return max(candidate.utilisation or math.inf, depth)

        return None if self.adequate else min(self.candidates, key=excess)


def select(catalogues: Sequence[Catalogue], question: Question, wanted: Wanted) -> Selection:
    """Catalogues without the table are passed over. Raises `CatalogueError` for bad input."""
    having = holders(catalogues, question.table)
    warnings = [
        f"{each.path} has no table {question.table}, and is left out"
        for each in catalogues
        if question.table not in each.basis.tables
    ]
    _refuse_unlike_loads(having, question.table)
    demands = [_demands(each, question, wanted) for each in having]
    warnings += filter(None, (_unlike(demands[0][0].asked, own[0].asked) for own in demands[1:]))
    depth = wanted.max_depth_mm
    depth = None if depth is None else amount("greatest depth", depth, "depth_mm")
    candidates = [
        _candidate(profile, own, depth)
        for catalogue, own in zip(having, demands, strict=True)
        for profile in filter(own[0].asked.table.covers, catalogue.profiles)
    ]
    candidates.sort(key=lambda each: (each.mass_kg_m, each.utilisation or math.inf))
    return Selection(demands[0], depth, candidates, warnings)


def _demands(catalogue: Catalogue, question: Question, wanted: Wanted) -> list[Demand]:
    if wanted.uplift is not None:
        if question.direction == "up":
            raise refusal("uplift", 'it goes with a downward load: leave out the direction "up"')
        question = replace(question, direction=question.direction or "down")
    asked = narrow(catalogue, question)
    found = [Demand(STRENGTH, load_amount("load", wanted.load, asked.table), asked)]
    if wanted.service_load is not None:
        limits = catalogue.basis.tables[question.table].limits[1:]
        limit = wanted.limit or (limits[0] if len(limits) == 1 else STRENGTH)
        if limit == STRENGTH:
            examples = " or ".join(limits) or "L/200"
            raise refusal("service load", f"it needs a deflection limit, such as {examples}")
        load = load_amount("service load", wanted.service_load, asked.table)
        found.append(Demand(DEFLECTION, load, narrow(catalogue, question, limit)))
    elif wanted.limit not in (None, STRENGTH):
        raise refusal("limit", f"{wanted.limit} needs a service load, which is unfactored")
    if wanted.uplift is not None:
        if "up" not in getattr(catalogue.basis.tables[question.table], "directions", ()):
            raise asked.refusal('an uplift load needs a table with the direction "up"')
        load = load_amount("uplift", wanted.uplift, asked.table)
        found.append(Demand(UPLIFT, load, narrow(catalogue, replace(question, direction="up"))))
    return found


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


def _candidate(profile: Profile, demands: Sequence[Demand], most_depth: float | None) -> Candidate:
    catalogue = demands[0].asked.catalogue
    subject = DesignedProfile(profile, catalogue.basis)
    answers = {each.requirement: answer(subject, each.asked) for each in demands}
    values = {requirement: each.value for requirement, each in answers.items()}
    used = {
        each.requirement: each.load / value if (value := values[each.requirement]) else math.inf
        for each in demands
    }
    worst = max(used, key=used.__getitem__)
    depth = round(profile.geometry.depth, 6)
    statuses = {each.status for each in answers.values()}
    notes = dict.fromkeys(each.note for each in answers.values() if each.status != OK)
    return Candidate(
        catalogue=catalogue.path.stem,
        profile=profile.name,
        t_mm=profile.t_mm,
        mass_kg_m=round_significant(profile.geometry.mass, figures=6),
        depth_mm=depth,
        adequate=used[worst] <= 1 and depth <= (most_depth or math.inf),
        utilisation=used[worst] if used[worst] < math.inf else None,
        requirement=worst,
        governing=answers[worst].governing,
        strength_value=values[STRENGTH],
        deflection_value=values.get(DEFLECTION),
        uplift_value=values.get(UPLIFT),
        status=next((each for each in (OUT_OF_SCOPE, WARNING) if each in statuses), OK),
        note="; ".join(filter(None, notes)) or None,
    )
