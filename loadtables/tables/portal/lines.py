"""Tables of kind `portal`: the roof load at which a frame first fails a check, in kN/m2.

Each trial load needs an analysis of the frame. So a combination is solved only for the check that
it fails first, whose working lists how far the others are used.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import product
from typing import Protocol

import numpy as np

from loadtables.catalogue.kinds.portal import EAVES_HEIGHT, SPACING, PortalTable, sway_name
from loadtables.catalogue.settings.table import STRENGTH, DeflectionLimit
from loadtables.core.arrays import Floats, Ints, quotient
from loadtables.core.checks import Check, Note, OutOfScope, Place, Step
from loadtables.core.memo import memo
from loadtables.core.text import CheckName, text
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.frame import Mechanism
from loadtables.mechanics.limit_load import limit_load
from loadtables.mechanics.portal import COLUMN, RAFTER, KneeBrace, Portal
from loadtables.tables.column.web_rules import working
from loadtables.tables.lines import Case, DesignedProfile, Diagram, Line, refused
from loadtables.tables.portal.loads import KN_M2, LEAST_ALPHA_CR, Loaded, loaded_portal
from loadtables.tables.portal.members import Braces, FrameProfile, Framing, MemberRule

_TOLERANCE = 1e-8


def portal_lines(subject: DesignedProfile, table: PortalTable) -> Iterator[Line]:
    limits: dict[str, tuple[DeflectionLimit, bool] | None] = {STRENGTH: None}
    limits |= {limit.name: (limit, False) for limit in table.deflection_limits}
    limits |= {sway_name(limit): (limit, True) for limit in table.sway_limits}
    pieces = _FrameProfiles(subject, table)
    for height in table.eaves_heights_m:
        frames = Frames(pieces, height)
        for (index, spacing), name in product(enumerate(table.spacings_m), limits):
            case = Case("", "", "down", name, ((EAVES_HEIGHT, height), (SPACING, spacing)))
            try:
                yield frames.line(case, index, limits[name])
            except OutOfScope as refusal:
                yield refused(case, refusal)
            except Mechanism:
                yield refused(case, OutOfScope(text("the frame is a mechanism")))


@dataclass(frozen=True)
class _Label:
    name: str
    clause: str
    criterion: str
    member: str


_STABILITY = _Label(
    "frame-stability", "EN 1993-1-1 5.2.1", f"α_cr ≥ {LEAST_ALPHA_CR:g}", "whole frame"
)


def _everywhere(place: Place, span: int) -> Place:
    return place


class _Test(Protocol):
    """The checks behind one limit."""

    def usage(self, loaded: Loaded, p: Floats) -> tuple[Sequence[_Label], Floats]:
        """The checks, and their utilisations: (checks, spans, load cases)."""

    def steps(self, loaded: Loaded, p: Floats, check: int, at: tuple[int, int]) -> list[Step]: ...


class _FrameProfiles:
    """The profiles of a table, which all its heights share."""

    def __init__(self, subject: DesignedProfile, table: PortalTable) -> None:
        self.subject, self.table = subject, table

    @memo
    def named(self, name: str) -> FrameProfile:
        table, subject = self.table, self.subject
        keys = {"column": table.partner("columns"), "knee brace": table.partner("knee")}
        if not (other := keys.get(name)):
            return FrameProfile(name, subject, table.connector_spacing_mm)
        try:
            return FrameProfile(
                name, DesignedProfile(other, subject.basis), table.connector_spacing_mm
            )
        except OutOfScope as refusal:
            reason = text("{profile}: {reason}", profile=other.name, reason=refusal.reason)
            raise OutOfScope(reason) from None


class Frames:
    """The frames of one eaves height. All spans, spacings and combinations are solved together."""

    def __init__(self, pieces: _FrameProfiles, height_m: float) -> None:
        self.pieces, self.table, self.height = pieces, pieces.table, height_m * 1e3

    @cached_property
    def portal(self) -> Portal:
        table, named, knee = self.table, self.pieces.named, self.table.knee
        return Portal(
            np.array(table.spans_m) * 1e3,
            self.height,
            math.radians(table.pitch_deg),
            named("column").bar,
            named("rafter").bar,
            table.bases,
            table.eaves != "rigid",
            table.apex == "pinned",
            KneeBrace(knee.drop_m * 1e3, knee.reach_m * 1e3, named("knee brace").bar)
            if knee
            else None,
        )

    @cached_property
    def members(self) -> list[Framing | Braces]:
        table, named, portal = self.table, self.pieces.named, self.portal
        return [
            Framing(named("column"), portal, COLUMN, table.girts),
            Framing(named("rafter"), portal, RAFTER, table.purlins),
            *([Braces(named("knee brace"), portal)] if table.knee else []),
        ]

    @memo
    def _loaded(self, ultimate: bool) -> tuple[Loaded, list[str]]:
        """With the names of the combinations."""
        table, design = self.table, self.pieces.subject.basis.design.frames
        assert design
        winds = [case.name for case in table.wind]
        combinations = design.combinations(table.roof_load, winds, table.factors, ultimate)
        lean = design.sway_imperfection(self.height) if ultimate else 0.0
        return loaded_portal(self.portal, table, combinations, lean), [c.name for c in combinations]

    @memo
    def _search(self, limit: tuple[DeflectionLimit, bool] | None) -> "_Search":
        test = _Movement(*limit) if limit else _Strength(self.members)
        return _Search(*self._loaded(not limit), test)

    def line(self, case: Case, spacing: int, limit: tuple[DeflectionLimit, bool] | None) -> Line:
        search = self._search(limit)
        checks, refusals = search.checks(spacing), search.refusals(spacing)
        if limit:
            notes = (note for each in self.members for note in each.piece.member.notes)
        else:
            notes = (note for each in self.members for note in each.piece.notes(each.strut))
        distinct = {note.text: note for note in notes}.values()
        forces = None if limit else partial(search.reactions, spacing)
        return Line(case, checks, [*distinct, *refusals], forces, search.diagram)


class _Search:
    """For each span, spacing and combination: the greatest roof load, and what sets it."""

    def __init__(self, loaded: Loaded, combinations: Sequence[str], test: _Test) -> None:
        self.loaded, self.combinations, self.test = loaded, combinations, test
        stable = loaded.stable_load
        unloaded = test.usage(loaded, np.zeros(stable.shape))[1].max(axis=0)

        def utilisation(p: Floats) -> Floats:
            """Load cases whose search has ended come with no load, and need no new analysis."""
            usage: Floats = unloaded.copy()
            if len(cases := np.flatnonzero(p.any(axis=0))):
                usage[:, cases] = test.usage(loaded.only(cases), p[:, cases])[1].max(axis=0)
            return usage

        found = limit_load(utilisation, np.where(np.isfinite(stable), stable, 0.0), _TOLERANCE)
        self.loads = np.minimum(found, stable)
        labels, usage = test.usage(loaded, np.where(np.isfinite(found), found, 0.0))
        self.labels = [*labels, _STABILITY]
        first = (usage >= usage.max(axis=0) * (1 - _TOLERANCE)).argmax(axis=0)
        self.governing: Ints = np.where(np.isfinite(found), first, len(labels))

    def _cases(self, spacing: int) -> Iterator[tuple[int, str]]:
        return enumerate(self.combinations, spacing * len(self.combinations))

    def _at(self, spacing: int) -> Loaded:
        count = len(self.combinations)
        return self.loaded.only(slice(spacing * count, (spacing + 1) * count))

    def checks(self, spacing: int) -> list[Check]:
        found: list[Check] = []
        for case, combination in self._cases(spacing):
            loads, governing = self.loads[:, case], self.governing[:, case]
            for index in np.unique(governing[np.isfinite(loads)]).tolist():
                label, own = self.labels[index], np.where(governing == index, loads, np.inf)
                place = Place(label.member, pattern=case, combination=combination)
                remark = text(
                    "{member}; {combination}", member=place.member, combination=combination
                )
                steps: Callable[[int], Sequence[Step]] = partial(self._steps, index, case)
                words = label.name, label.clause, label.criterion
                found.append(Check(*words, own / KN_M2, steps, partial(_everywhere, place), remark))
        return found

    def refusals(self, spacing: int) -> list[Note]:
        """For each span that fails without any roof load, the first combination that does it."""
        found, unexplained = [], np.ones(len(self.loads), dtype=bool)
        for case, combination in self._cases(spacing):
            spent, governing = unexplained & (self.loads[:, case] == 0), self.governing[:, case]
            unexplained = unexplained & ~spent
            for index in np.unique(governing[spent]).tolist():
                label = self.labels[index]
                reason = text(
                    "fails without any roof load: {check} of the {member} under {combination}",
                    check=CheckName(label.name),
                    member=label.member,
                    combination=combination,
                )
                if label is _STABILITY:
                    reason = text(
                        "unstable without any roof load: α_cr is below {least:g} under "
                        "{combination}",
                        least=LEAST_ALPHA_CR,
                        combination=combination,
                    )
                found.append(Note(reason, out_of_scope=True, where=spent & (governing == index)))
        return found

    def reactions(self, spacing: int, values: Floats) -> Mapping[str, Floats]:
        found = self._at(spacing).reactions(np.nan_to_num(values) * KN_M2)
        return {name: np.where(np.isnan(values), np.nan, force) for name, force in found.items()}

    def diagram(self, check: Check, span: int) -> Diagram:
        case = check.place(span).pattern
        loaded = self.loaded.only(slice(case, case + 1))
        return loaded.diagram(np.minimum(check.load[span] * KN_M2, loaded.stable_load), span)

    def _steps(self, check: int, case: int, span: int) -> list[Step]:
        spacing, combination = divmod(case, len(self.combinations))
        loaded, at = self._at(spacing), (span, combination)
        load = self.loads[span, case]
        p = np.minimum(np.full((1, 1), load if np.isfinite(load) else 0.0), loaded.stable_load)
        show = Working(at)
        loaded.show(p, show)
        own: list[Step] = []
        if self.labels[check] is _STABILITY:
            rest, unit = loaded.criticality, loaded.roof_criticality
            show("α_0", quotient(1.0, rest), "", "α_cr without the roof load")
            show("p_cr", quotient(1.0, unit), "kN/m²", "the roof load that alone buckles the frame")
            show("α_cr,low", quotient(1.0, rest + p * unit), "", "1 / (1 / α_0 + p / p_cr)")
        else:
            own = self.test.steps(loaded, p, check, at)
        labels, usage = self.test.usage(loaded, p)
        others: dict[str, float] = {}
        for label, value in zip(labels, usage[:, span, combination].tolist(), strict=True):
            key = f"Utilisation, {label.member}, {label.name}"
            others[key] = max(value, others.get(key, 0.0))
        for each, value in zip(self.combinations, usage[:, span].max(axis=0), strict=True):
            others[f"Greatest utilisation under {each}"] = float(value)
        return [
            Step("Combination", self.combinations[combination]),
            *show.steps,
            *own,
            *(Step(key, value) for key, value in others.items() if value > 0),
        ]


@dataclass(frozen=True, eq=False)
class _Strength:
    members: Sequence[Framing | Braces]

    def _trials(self, loaded: Loaded, p: Floats) -> list[MemberRule]:
        response = loaded.response(p)
        return [trial for member in self.members for trial in member.trials(response)]

    def usage(self, loaded: Loaded, p: Floats) -> tuple[Sequence[_Label], Floats]:
        trials = self._trials(loaded, p)
        labels = [_Label(t.rule.name, t.rule.clause, t.rule.criterion, t.member) for t in trials]
        return labels, np.array([trial.utilisation().max(axis=(2, 3)) for trial in trials])

    def steps(self, loaded: Loaded, p: Floats, check: int, at: tuple[int, int]) -> list[Step]:
        trial = self._trials(loaded, p)[check]
        usage = trial.utilisation()[at]
        side, place = divmod(int(usage.argmax()), usage.shape[1])
        show = Working((*at, side, place))
        trial.place(show)
        member = Step(
            "Member", f"{('left', 'right')[side]} {trial.member}", "", "wind from the left"
        )
        return [member, *working(trial.rule, trial.actions, show)]


@dataclass(frozen=True)
class _Movement:
    limit: DeflectionLimit
    sway: bool

    def _usage(self, loaded: Loaded, p: Floats, show: Working) -> Floats:
        portal, response = loaded.portal, loaded.response(p)
        if self.sway:
            length, moved = np.full(1, portal.height), np.abs(portal.sway(response)).max(axis=-1)
        else:
            length, moved = portal.spans[:, None], portal.sag(response)
        allowed = np.minimum(length / self.limit.ratio, self.limit.max_mm or np.inf)
        show("δ_max", allowed, "mm", self._name)
        return np.asarray(show("δ", moved, "mm", "by second-order analysis") / allowed)

    @property
    def _name(self) -> str:
        return sway_name(self.limit) if self.sway else self.limit.name

    def usage(self, loaded: Loaded, p: Floats) -> tuple[Sequence[_Label], Floats]:
        name, member = ("sway", "eaves") if self.sway else ("deflection", "rafter")
        label = _Label(name, "EN 1990 A1.4", f"δ ≤ {self._name}", member)
        return [label], self._usage(loaded, p, SILENT)[None]

    def steps(self, loaded: Loaded, p: Floats, check: int, at: tuple[int, int]) -> list[Step]:
        show = Working(at)
        self._usage(loaded, p, show)
        return show.steps
