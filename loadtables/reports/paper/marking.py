"""Calm tables: of the checks that govern, only those that differ from the usual one are marked."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from loadtables.core.text import text
from loadtables.reports.content.wording import Wording

# How many cells have each (case, mark).
Tally: TypeAlias = Counter[tuple[str, str]]


class Marking(NamedTuple):
    """The `usual` mark that each case of a page leaves out, and its numbered `notes`."""

    usual: frozenset[tuple[str, str]] = frozenset()
    notes: tuple[str, ...] = ()

    def of(self, mark: str, note: str, case: str) -> str:
        """What follows a figure: its sign, and the number of its note."""
        sign = "" if (case, mark) in self.usual else mark
        return f"{sign}{self.notes.index(note) + 1}" if note in self.notes else sign


def usual_marks(tally: Tally) -> dict[str, str]:
    """The commonest mark of each case. Cells without a case always show theirs."""
    usual: dict[str, str] = {}
    for (case, mark), _ in tally.most_common():
        if case and mark:
            usual.setdefault(case, mark)
    return {case: usual[case] for case, _ in tally if case in usual}


def legend(tally: Tally, meanings: Mapping[str, str], say: Wording) -> dict[str, str]:
    """What governs the unmarked cells, and then the meaning of each mark that is shown."""
    usual = usual_marks(tally)
    shown = {mark for case, mark in tally if usual.get(case) != mark}
    cases: dict[str, list[str]] = {}
    for case, mark in usual.items():
        if meanings[mark] != case:  # that deflection governs a deflection value needs no saying
            cases.setdefault(meanings[mark], []).append(case)
    words = say.listed(f"{check} ({', '.join(each)})" for check, each in cases.items())
    unmarked = {say(text("unmarked")): words} if words else {}
    return unmarked | {mark: meaning for mark, meaning in meanings.items() if mark in shown}
