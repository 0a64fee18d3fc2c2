"""Which profiles carry the loads of one member, and the lightest for each of many members.

A profile's section work is done once, and the members that share a case are swept together.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from loadtables.catalogue.model import Catalogue, Profile
from loadtables.catalogue.problems import CatalogueError
from loadtables.catalogue.question import Question
from loadtables.catalogue.settings.table import STRENGTH
from loadtables.core.arrays import round_significant
from loadtables.tables.answer import Cell, cells_of
from loadtables.tables.cells import OK, OUT_OF_SCOPE, WARNING
from loadtables.tables.demands import DEFLECTION, UPLIFT, Demand, Request, Wanted, request
from loadtables.tables.lines import DesignedProfile
from loadtables.tables.run_mass import RunMass, own_weight, run_masses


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

    With `only_lightest`, it holds only enough candidates to show the lightest or the nearest miss.
    """
    searches = [_Search(each, only_lightest) for each in requests]
    used = (own[0].asked.catalogue for each in requests for own in each.demands)
    listed = [(c, profile) for c in {id(c): c for c in used}.values() for profile in c.profiles]
    for place in sorted(range(len(listed)), key=lambda i: listed[i][1].geometry.mass):
        catalogue, profile = listed[place]
        subject = DesignedProfile(profile, catalogue.basis)
        asking = [
            (search, own)
            for search in searches
            for own in search.request.demands
            if own[0].asked.catalogue is catalogue and search.may_choose(profile, own[0])
        ]
        runs = _run_masses(subject, [own[0] for _, own in asking])
        trials = [_Trial(search, own, subject, place, runs[own[0]]) for search, own in asking]
        trials = [trial for trial in trials if trial.run.mass_kg_m <= trial.search.lightest]
        # Strength takes by far the longest, and a profile that has failed already is spared it.
        for requirement in DEFLECTION, UPLIFT, STRENGTH:
            _work([t for t in trials if not (only_lightest and t.excess > 1)], requirement)
        for trial in trials:
            trial.search.note(trial)
    return [search.finished() for search in searches]


@dataclass(eq=False)
class _Trial:
    """One profile for one request. `place` is the profile's among all those listed."""

    search: "_Search"
    demands: Sequence[Demand]
    subject: DesignedProfile
    place: int
    run: RunMass
    cells: dict[str, Cell] = field(default_factory=dict)

    @cached_property
    def weight(self) -> float:
        """Own weight, in the unit of the table's loads."""
        asked = self.demands[0].asked
        length = asked.span_m if asked.table.load_is_axial else 1.0
        return own_weight(self.subject.profile, self.demands[0].system) * length

    @cached_property
    def depth(self) -> float:
        return round(self.subject.profile.geometry.depth, 6)

    @property
    def utilisations(self) -> dict[str, float]:
        """Those under the demands that have been worked out. Without a value it is infinite."""
        return {
            each.requirement: (each.load + each.weight_factor * self.weight) / cell.value
            if cell.value
            else math.inf
            for each in self.demands
            if (cell := self.cells.get(each.requirement))
        }

    @property
    def excess(self) -> float:
        """The greatest share of a capacity, or of the greatest depth, that is known to be used."""
        depth = self.depth / (self.search.request.max_depth_mm or math.inf)
        return max([depth, *self.utilisations.values()])

    @property
    def is_whole(self) -> bool:
        return len(self.cells) == len(self.demands)

    def candidate(self) -> Candidate:
        profile, end, used = self.subject.profile, self.run.end_bay, self.utilisations
        cells = {requirement: self.cells[requirement] for requirement in used}
        values = {requirement: cell.value for requirement, cell in cells.items()}
        worst, statuses = max(used, key=used.__getitem__), {c.status for c in cells.values()}
        notes = dict.fromkeys(cell.note for cell in cells.values() if cell.status != OK)
        added = self.demands[0].weight_factor
        return Candidate(
            catalogue=self.demands[0].asked.catalogue.path.stem,
            profile=profile.name,
            t_mm=profile.t_mm,
            mass_kg_m=round_significant(profile.geometry.mass, figures=6),
            depth_mm=self.depth,
            adequate=self.excess <= 1,
            utilisation=used[worst] if used[worst] < math.inf else None,
            requirement=worst,
            governing=cells[worst].governing,
            strength_value=values[STRENGTH],
            deflection_value=values.get(DEFLECTION),
            uplift_value=values.get(UPLIFT),
            status=next((each for each in (OUT_OF_SCOPE, WARNING) if each in statuses), OK),
            note="; ".join(filter(None, notes)) or None,
            run_mass_kg_m=self.run.mass_kg_m,
            run_length_m=self.run.length_m,
            end_profile=end.name if end else None,
            end_t_mm=end.t_mm if end else None,
            own_weight=round_significant(self.weight, figures=6) if added else None,
        )


@dataclass(eq=False)
class _Search:
    """The trials for one request. `lightest` is the mass beyond which no more are needed."""

    request: Request
    only_lightest: bool
    trials: list[_Trial] = field(default_factory=list)
    lightest: float = math.inf
    fault: CatalogueError | None = None

    def may_choose(self, profile: Profile, strength: Demand) -> bool:
        return not self.fault and strength.asked.table.covers(profile)

    def note(self, trial: _Trial) -> None:
        self.trials.append(trial)
        if self.only_lightest and trial.is_whole and trial.excess <= 1:
            self.lightest = trial.run.mass_kg_m

    def finished(self) -> Selection | CatalogueError:
        """Among profiles of one mass, the least used comes first, and then the first listed."""
        if self.only_lightest and self.lightest == math.inf:
            self._find_nearest_miss()
        whole = sorted((t for t in self.trials if t.is_whole), key=lambda trial: trial.place)
        found = [trial.candidate() for trial in whole]
        found.sort(key=lambda each: (each.run_mass_kg_m, each.utilisation or math.inf))
        return self.fault or Selection(self.request, found)

    def _find_nearest_miss(self) -> None:
        """Finish the trials that were broken off, as long as one may yet be the nearest."""
        nearest = math.inf
        for trial in sorted(self.trials, key=lambda trial: trial.excess):
            if trial.excess > nearest or self.fault:
                return
            for demand in trial.demands:
                _work([trial], demand.requirement)
            nearest = min(nearest, trial.excess)


def _run_masses(subject: DesignedProfile, demands: Sequence[Demand]) -> dict[Demand, RunMass]:
    found: dict[Demand, RunMass] = {}
    for alike in _by_case(demands):
        spans = [each.asked.span_m for each in alike]
        found |= zip(alike, run_masses(subject, alike[0].system, spans), strict=True)
    return found


def _work(trials: Sequence[_Trial], requirement: str) -> None:
    """Give some trials of one profile their cells for one requirement, case by case."""
    waiting = {
        demand: trial
        for trial in trials
        for demand in trial.demands
        if demand.requirement == requirement and requirement not in trial.cells
    }
    for alike in _by_case(waiting):
        try:
            cells = cells_of(waiting[alike[0]].subject, [each.asked for each in alike])
        except CatalogueError as fault:
            for demand in alike:
                waiting[demand].search.fault = fault
        else:
            for demand, cell in zip(alike, cells, strict=True):
                waiting[demand].cells[requirement] = cell


def _by_case(demands: Iterable[Demand]) -> Iterable[list[Demand]]:
    cases: dict[str, list[Demand]] = {}
    for demand in demands:
        cases.setdefault(demand.case, []).append(demand)
    return cases.values()
