"""The answer to a schedule of members: the lightest profile for each row."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

from loadtables.catalogue.model import Catalogue
from loadtables.catalogue.problems import CatalogueError, Problem, refusal, shown
from loadtables.catalogue.question import CENTRES, Question, axis_settings, holders
from loadtables.catalogue.spreadsheets.schedule import Member, read_schedule
from loadtables.tables.demands import Request, Wanted, request
from loadtables.tables.selection import Candidate, Selection, selections

_CASE = [field.name for field in fields(Question)]
_LOADS = [field.name for field in fields(Wanted)]
_REQUIRED = ("table", "span_m", "load")


@dataclass(frozen=True)
class AnsweredRow:
    """A member with its selection, or with the faults for which it has none."""

    member: Member
    selection: Selection | None
    faults: Sequence[Problem] = ()

    @property
    def chosen(self) -> Candidate | None:
        return next(iter(self.selection.adequate), None) if self.selection else None

    @property
    def quantity(self) -> float:
        given = self.member.given.get("quantity")
        return 1.0 if given is None else float(given)

    @property
    def total_mass_kg(self) -> float | None:
        """That of all the row's runs. A frame has none, as its profile is only a part of it."""
        if not (self.selection and (chosen := self.chosen)):
            return None
        if self.selection.demands[0].asked.table.includes_other_loads:
            return None
        return self.quantity * chosen.run_length_m * chosen.run_mass_kg_m


@dataclass(frozen=True)
class AnsweredSchedule:
    """The rows of the schedule in `file`, in its order."""

    file: Path
    catalogues: Sequence[Catalogue]
    rows: Sequence[AnsweredRow]
    warnings: Sequence[Problem | str]

    @property
    def problems(self) -> list[Problem]:
        return [fault for row in self.rows for fault in row.faults]


def question_and_loads(given: Mapping[str, Any]) -> tuple[Question, Wanted]:
    """One member, from the keywords of `select`."""
    case, loads = (
        {k: given[k] for k in keys if given.get(k) is not None} for keys in (_CASE, _LOADS)
    )
    return Question(**case), Wanted(**loads)


def answer_schedule(
    catalogues: Sequence[Catalogue], file: Path, defaults: Mapping[str, Any]
) -> AnsweredSchedule:
    """`defaults` are keywords of `select`, for what a row leaves blank.

    Raises `CatalogueError` if the file or its header cannot be read, but not for a bad row.
    """
    if unknown := defaults.keys() - {*_CASE, *_LOADS}:
        raise TypeError(f"a schedule has no default {min(unknown)!r}")
    table = defaults.get("table")
    tables = [
        each
        for catalogue in (holders(catalogues, table) if table else catalogues)
        for name, each in catalogue.basis.tables.items()
        if table in (None, name)
    ]
    axes = list(dict.fromkeys(axis for each in tables for axis in axis_settings(each)))
    axes = [axis for axis in axes if axis != CENTRES]
    schedule = read_schedule(file, axes, [key for key in _REQUIRED if defaults.get(key) is None])
    asked = [_request(catalogues, member, defaults, axes) for member in schedule.members]
    sound = [each for each in asked if isinstance(each, Request)]
    answers = iter(selections(sound, only_lightest=True))
    rows = [
        _row(member, next(answers) if isinstance(each, Request) else each)
        for member, each in zip(schedule.members, asked, strict=True)
    ]
    marks = Counter(member.given.get("mark") for member in schedule.members)
    warnings: list[Problem | str] = [*schedule.findings.warnings]
    if repeated := [mark for mark, count in marks.items() if mark and count > 1]:
        warnings.append(f"{file}: several rows have the mark {shown(repeated)}; each is counted")
    warnings += dict.fromkeys(warning for each in sound for warning in each.warnings)
    return AnsweredSchedule(file, catalogues, rows, warnings)


def _request(
    catalogues: Sequence[Catalogue],
    member: Member,
    defaults: Mapping[str, Any],
    axes: Sequence[str],
) -> Request | CatalogueError:
    if member.faults:
        return CatalogueError(member.faults)
    given = {**defaults, **member.given}
    # An axis is in the unit that ends its name, and so takes the number alone.
    own = {axis: given[axis] for axis in axes if given.get(axis) is not None}
    own = {
        k: v.split()[0] if isinstance(v, str) and v[0] in "-0123456789" else v
        for k, v in own.items()
    }
    given["where"] = {**(defaults.get("where") or {}), **own}
    given["direction"] = given.get("direction") or "down"
    if member.given.get("service_load", "") is None and "limit" not in member.given:
        given["limit"] = None  # the row says that deflection is not to be checked
    if missing := [key.removesuffix("_m") for key in _REQUIRED if given.get(key) is None]:
        return refusal(member.place, f"has no {' and no '.join(missing)}")
    try:
        return request(catalogues, *question_and_loads(given))
    except CatalogueError as error:
        return error


def _row(member: Member, found: Selection | CatalogueError) -> AnsweredRow:
    if isinstance(found, Selection):
        return AnsweredRow(member, found)
    place = str(member.place)
    faults = [
        fault if fault.place.startswith(place) else Problem(place, str(fault))
        for fault in found.problems
    ]
    return AnsweredRow(member, None, faults)
