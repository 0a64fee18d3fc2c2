"""Which profiles carry the loads of one member, and the lightest for each of many members.

A profile's section work is done once, and the members that share a case are swept together.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from loadtables.catalogue.model import Catalogue, Profile
from loadtables.catalogue.problems import CatalogueError
from loadtables.catalogue.question import LIMIT_SETTINGS, NarrowedTable, Question
from loadtables.catalogue.settings.table import STRENGTH
from loadtables.core.arrays import round_significant
from loadtables.tables.answer import Answer, answer_among
from loadtables.tables.cells import OK, OUT_OF_SCOPE, WARNING, Cells, reduce
from loadtables.tables.demands import DEFLECTION, UPLIFT, Demand, Request, Wanted, request
from loadtables.tables.kinds import lines
from loadtables.tables.lines import DesignedProfile, Line
from loadtables.tables.run_mass import ONE_PIECE, RunMass, own_weight, run_mass


@dataclass(frozen=True)
class Candidate:
    """One row of a selection. `requirement` names the demand with the greatest utilisation.

    `run_mass_kg_m` has the laps, sleeves and end bays in it, and sets the order. `own_weight` is
    unfactored, in the table's unit, and None unless it is added to a load.
    """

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
    run_mass_kg_m: float
    run_length_m: float
    end_profile: str | None
    end_t_mm: float | None
    own_weight: float | None


@dataclass(frozen=True)
class Selection:
    """The answer to a request. `candidates` are lightest first."""

    request: Request
    candidates: Sequence[Candidate]

    @property
    def demands(self) -> Sequence[Demand]:
        """Those on the first catalogue."""
        return self.request.demands[0]

    @property
    def adequate(self) -> list[Candidate]:
        return [candidate for candidate in self.candidates if candidate.adequate]

    @property
    def nearest_miss(self) -> Candidate | None:
        """If nothing fits, the one that exceeds a load or the depth by the least share."""

        def excess(candidate: Candidate) -> float:
            depth = candidate.depth_mm / (self.request.max_depth_mm or math.inf)
            return max(candidate.utilisation or math.inf, depth)

        return None if self.adequate else min(self.candidates, key=excess)


def select(catalogues: Sequence[Catalogue], question: Question, wanted: Wanted) -> Selection:
    """Every profile of the table. Raises `CatalogueError` for bad input."""
    (found,) = selections([request(catalogues, question, wanted)], only_lightest=False)
    if isinstance(found, CatalogueError):
        raise found
    return found


def selections(
    requests: Sequence[Request], *, only_lightest: bool
) -> list[Selection | CatalogueError]:
    """The selection of each request, or its fault.

    With `only_lightest`, a profile is not tried once a lighter one is known to be adequate.
    """
    batches = _batches(d.asked for each in requests for own in each.demands for d in own)
    searches = [_Search(each, batches, only_lightest) for each in requests]
    catalogues = {id(each.catalogue): each.catalogue for each in batches.values()}.values()
    listed = [(catalogue, profile) for catalogue in catalogues for profile in catalogue.profiles]
    for catalogue, profile in sorted(listed, key=lambda pair: pair[1].geometry.mass):
        trial = _Trial(DesignedProfile(profile, catalogue.basis))
        for search in searches:
            search.consider(catalogue, trial)
    order = {id(profile): place for place, (_, profile) in enumerate(listed)}
    return [search.fault or search.selection(order) for search in searches]


class _Batch:
    """The questions on one case of a table, as a table that has all their spans and limits."""

    def __init__(self, asked: Sequence[NarrowedTable]) -> None:
        first, spans = asked[0], sorted({each.span_m for each in asked})
        limits = {
            key: tuple(dict.fromkeys(one for each in asked for one in getattr(each.table, key)))
            for key in LIMIT_SETTINGS.values()
            if hasattr(first.table, key)
        }
        self.catalogue = first.catalogue
        self.table = first.table.model_copy(update={"spans_m": tuple(spans), **limits})
        self.system = next(iter(self.table.used_systems(first.catalogue.basis).values()), ONE_PIECE)
        self.column = {span: i for i, span in enumerate(spans)}


def _batches(questions: Iterable[NarrowedTable]) -> dict[int, _Batch]:
    """The batch of each question, by the question's identity."""
    cases: dict[tuple[int, str], list[NarrowedTable]] = {}
    for asked in questions:
        case = asked.table.model_dump(exclude={"spans_m", *LIMIT_SETTINGS.values()})
        cases.setdefault((id(asked.catalogue), f"{asked.name} {case}"), []).append(asked)
    batches = ((_Batch(alike), alike) for alike in cases.values())
    return {id(asked): batch for batch, alike in batches for asked in alike}


class _Trial:
    """One profile. It works a batch out when that is first asked for."""

    def __init__(self, subject: DesignedProfile) -> None:
        self.subject, self.profile = subject, subject.profile
        self._cells: dict[_Batch, tuple[list[Line], Cells]] = {}
        self._masses: dict[_Batch, RunMass] = {}

    def answer(self, batch: _Batch, asked: NarrowedTable) -> Answer:
        if batch not in self._cells:
            found = [replace(line, forces=None) for line in lines(self.subject, batch.table)]
            self._cells[batch] = found, reduce(found, len(batch.column))
        return answer_among(*self._cells[batch], asked, batch.column[asked.span_m])

    def mass(self, batch: _Batch) -> RunMass:
        if batch not in self._masses:
            spans = np.array(batch.table.spans_m)
            self._masses[batch] = run_mass(self.subject, batch.system, spans)
        return self._masses[batch]


class _Search:
    """The candidates for one request, as the profiles are tried one after another."""

    def __init__(self, request: Request, batches: dict[int, _Batch], only_lightest: bool) -> None:
        self.request, self.batches, self.only_lightest = request, batches, only_lightest
        self.found: list[tuple[Profile, Candidate]] = []
        self.fault: CatalogueError | None = None
        self.lightest = math.inf

    def consider(self, catalogue: Catalogue, trial: _Trial) -> None:
        for demands in self.request.demands:
            asked = demands[0].asked
            if self.fault or asked.catalogue is not catalogue:
                continue
            if not asked.table.covers(trial.profile) or self._mass(asked, trial) > self.lightest:
                continue
            try:
                candidate = self._candidate(demands, trial)
            except CatalogueError as fault:
                self.fault = fault
                return
            self.found.append((trial.profile, candidate))
            if candidate.adequate and self.only_lightest:
                self.lightest = candidate.run_mass_kg_m

    def selection(self, order: dict[int, int]) -> Selection:
        """Among profiles of one mass, the least used comes first, and then the first listed."""
        listed = [each for _, each in sorted(self.found, key=lambda pair: order[id(pair[0])])]
        listed.sort(key=lambda each: (each.run_mass_kg_m, each.utilisation or math.inf))
        return Selection(self.request, listed)

    def _mass(self, asked: NarrowedTable, trial: _Trial) -> float:
        batch = self.batches[id(asked)]
        return round_significant(trial.mass(batch).mass_kg_m[batch.column[asked.span_m]], figures=6)

    def _candidate(self, demands: Sequence[Demand], trial: _Trial) -> Candidate:
        profile, asked = trial.profile, demands[0].asked
        batch = self.batches[id(asked)]
        answers = {d.requirement: trial.answer(self.batches[id(d.asked)], d.asked) for d in demands}
        values = {requirement: each.value for requirement, each in answers.items()}
        weight = own_weight(profile, batch.system)
        weight *= asked.span_m if asked.table.load_is_axial else 1.0
        used = {
            each.requirement: (each.load + each.weight_factor * weight) / value
            if (value := values[each.requirement])
            else math.inf
            for each in demands
        }
        worst = max(used, key=used.__getitem__)
        depth, run = round(profile.geometry.depth, 6), trial.mass(batch)
        statuses = {each.status for each in answers.values()}
        notes = dict.fromkeys(each.note for each in answers.values() if each.status != OK)
        return Candidate(
            catalogue=asked.catalogue.path.stem,
            profile=profile.name,
            t_mm=profile.t_mm,
            mass_kg_m=round_significant(profile.geometry.mass, figures=6),
            depth_mm=depth,
            adequate=used[worst] <= 1 and depth <= (self.request.max_depth_mm or math.inf),
            utilisation=used[worst] if used[worst] < math.inf else None,
            requirement=worst,
            governing=answers[worst].governing,
            strength_value=values[STRENGTH],
            deflection_value=values.get(DEFLECTION),
            uplift_value=values.get(UPLIFT),
            status=next((each for each in (OUT_OF_SCOPE, WARNING) if each in statuses), OK),
            note="; ".join(filter(None, notes)) or None,
            run_mass_kg_m=self._mass(asked, trial),
            run_length_m=round(float(run.length_m[batch.column[asked.span_m]]), 6),
            end_profile=run.end_bay.name if run.end_bay else None,
            end_t_mm=run.end_bay.t_mm if run.end_bay else None,
            own_weight=round_significant(weight, figures=6) if demands[0].weight_factor else None,
        )
