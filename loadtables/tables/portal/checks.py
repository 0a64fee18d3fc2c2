"""The checks of a portal under one limit, by a search for the greatest roof load.

Each trial load needs an analysis of the frame. So a combination is solved only for the rule that
it fails first, whose working lists how far the others are used.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from loadtables.core.arrays import Floats, Ints
from loadtables.core.checks import Check, Note, Place
from loadtables.core.text import CheckName, text
from loadtables.core.working import Working
from loadtables.mechanics.frame import Response
from loadtables.mechanics.limit_load import limit_load
from loadtables.tables.lines import Diagram
from loadtables.tables.portal.loads import KN_M2, LoadedPortal
from loadtables.tables.portal.rules import MemberRule, stability_rule

_TOLERANCE = 1e-8


@dataclass(frozen=True, eq=False)
class FrameLimit:
    """The greatest roof load in N/mm2 for each span and load case, and the rule that sets it.

    `governing` indexes `rules`, which are those of `rules_under` and then that of stability.
    """

    loaded: LoadedPortal
    rules_under: Callable[[Response], Sequence[MemberRule]]
    rules: Sequence[MemberRule]
    loads: Floats
    governing: Ints

    @staticmethod
    def search(
        loaded: LoadedPortal, rules_under: Callable[[Response], Sequence[MemberRule]]
    ) -> "FrameLimit":
        """Search up to the load that stability allows, which needs no search."""
        stable = loaded.stable_load
        unloaded = _utilisations(rules_under(loaded.without_roof_load)).max(axis=0)

        def utilisation(p: Floats) -> Floats:
            """The greatest of any rule. A case whose search has ended comes with no load."""
            greatest: Floats = unloaded.copy()
            if len(cases := np.flatnonzero(p.any(axis=0))):
                response = loaded.only(cases).response(p[:, cases])
                greatest[:, cases] = _utilisations(rules_under(response)).max(axis=0)
            return greatest

        p = limit_load(utilisation, np.where(np.isfinite(stable), stable, 0.0), _TOLERANCE)
        rules = rules_under(loaded.response(np.where(np.isfinite(p), p, 0.0)))
        used = _utilisations(rules)
        first = (used >= used.max(axis=0) * (1 - _TOLERANCE)).argmax(axis=0)
        loads, governing = np.minimum(p, stable), np.where(np.isfinite(p), first, len(rules))
        rules = [*rules, stability_rule(loaded, np.zeros(1))]
        return FrameLimit(loaded, rules_under, rules, loads, governing)

    def at_spacing(self, spacing_m: float) -> "FrameLimit":
        """The load cases of one line of the table, which are its combinations."""
        cases = np.flatnonzero([case.spacing_m == spacing_m for case in self.loaded.cases])
        loads, governing = self.loads[:, cases], self.governing[:, cases]
        return replace(self, loaded=self.loaded.only(cases), loads=loads, governing=governing)

    def checks(self) -> Iterator[Check]:
        """A check for each combination, and each rule that governs it at some span."""
        for case, (loads, governing) in enumerate(zip(self.loads.T, self.governing.T, strict=True)):
            for index in np.unique(governing[np.isfinite(loads)]).tolist():
                yield self._check(index, case, np.where(governing == index, loads, np.inf))

    def refusals(self) -> Iterator[Note]:
        """For each span that fails without any roof load, the first combination that does it."""
        spent = self.loads == 0
        first_spent = spent & (spent.cumsum(axis=1) == 1)
        for case, combination in enumerate(self.loaded.combinations):
            spans, governing = first_spent[:, case], self.governing[:, case]
            for index in np.unique(governing[spans]).tolist():
                reason = text(
                    "fails without any roof load: {check} of the {member} under {combination}",
                    check=CheckName(self.rules[index].rule.name),
                    member=self.rules[index].member,
                    combination=combination,
                )
                if index == len(self.rules) - 1:
                    reason = text(
                        "unstable without any roof load: α_cr is below {least:g} under "
                        "{combination}",
                        least=self.loaded.frames.least_alpha_cr,
                        combination=combination,
                    )
                yield Note(reason, out_of_scope=True, where=spans & (governing == index))

    def diagram(self, check: Check, span: int) -> Diagram:
        case = self.loaded.combinations.index(check.place(span).combination)
        return self.loaded.diagram(self._trial_load(span, case), span, case)

    def _check(self, index: int, case: int, loads: Floats) -> Check:
        rule, member = self.rules[index].rule, self.rules[index].member
        place = Place(member, combination=self.loaded.combinations[case])
        remark = text("{member}; {combination}", member=member, combination=place.combination)
        working, load = partial(self._working, index, case), loads / KN_M2
        return Check(rule.name, rule.clause, rule.criterion, load, working, lambda _: place, remark)

    def _trial_load(self, span: int, case: int) -> Floats:
        """The greatest load of one span and case, on all the others as far as they are stable."""
        load = float(np.nan_to_num(self.loads[span, case], posinf=0.0))
        return np.minimum(self.loaded.stable_load, load)

    def _working(self, index: int, case: int, span: int, show: Working) -> None:
        loaded, p, show = self.loaded, self._trial_load(span, case), show.at(span, case)
        loaded.show_loads(p, case, show)
        rules = self.rules_under(loaded.response(p))
        [*rules, stability_rule(loaded, p)][index].show_worst(span, case, show)
        used, by_name = _utilisations(rules)[:, span], dict[str, float]()
        for placed, utilisation in zip(rules, used[:, case].tolist(), strict=True):
            name = f"Utilisation, {placed.member}, {placed.rule.name}"
            by_name[name] = max(utilisation, by_name.get(name, 0.0))
        for combination, utilisation in zip(loaded.combinations, used.max(axis=0), strict=True):
            by_name[f"Greatest utilisation under {combination}"] = utilisation
        for name, utilisation in by_name.items():
            if utilisation > 0:
                show(name, utilisation)


def _utilisations(rules: Sequence[MemberRule]) -> Floats:
    """The utilisation of each rule at its worst place: (rules, spans, load cases)."""
    return np.array([rule.utilisation().max(axis=(2, 3)) for rule in rules])
