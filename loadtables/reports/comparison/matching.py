"""The cases that two ranges share."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from loadtables.catalogue.problems import CatalogueError, refusal
from loadtables.catalogue.settings.table import STRENGTH
from loadtables.reports.comparison.bases import Difference, differences, is_linear, meaning
from loadtables.reports.comparison.ranges import ComparedRange, RangeCase
from loadtables.sweep.workers import Workers

_SAME_SPAN_M = 1e-6


@dataclass(frozen=True, eq=False)
class SharedCase:
    """One case in two ranges, at the same spans.

    `mixed` says that one's strength values are design loads and the other's allowable loads.
    `load_factor` is what the design loads have been divided by, so that they are not.
    """

    number: int
    first: RangeCase
    second: RangeCase
    differences: Sequence[Difference]
    mixed: bool
    load_factor: float | None

    @property
    def sides(self) -> tuple[RangeCase, RangeCase]:
        return self.first, self.second

    @property
    def limits(self) -> list[str]:
        return [limit for limit in self.first.values if limit in self.second.values]

    @property
    def ranked(self) -> list[str]:
        """The limits under which one range can be said to beat the other."""
        return [limit for limit in self.limits if limit != STRENGTH or not self.mixed]


@dataclass(frozen=True, eq=False)
class RangePair:
    """The first range and one other."""

    first: ComparedRange
    second: ComparedRange
    matches: Sequence[SharedCase]

    @property
    def sides(self) -> tuple[ComparedRange, ComparedRange]:
        return self.first, self.second

    @property
    def letters(self) -> dict[str, str]:
        """The letters of the two ranges, under the names that sentences have for them."""
        return {"a": self.first.letter, "b": self.second.letter}

    def numbers(self, *, mixed: bool) -> list[int]:
        """The numbers of the cases that set design against allowable loads, or of the others."""
        return [match.number for match in self.matches if match.mixed == mixed]

    @property
    def lines(self) -> list[tuple[SharedCase, str]]:
        """The shared cases, each once for every one of its limits."""
        return [(match, limit) for match in self.matches for limit in match.limits]

    @property
    def differences(self) -> dict[Difference, list[int]]:
        """The unlike assumptions, each with the numbers of the cases that have it."""
        cases: dict[Difference, list[int]] = {}
        for match in self.matches:
            for difference in match.differences:
                cases.setdefault(difference, []).append(match.number)
        return cases

    def warnings(self) -> Iterator[str]:
        a, b = self.first.letter, self.second.letter
        for unlike, numbers in self.differences.items():
            everywhere = len(numbers) == len(self.matches)
            where = "" if everywhere else f" in case {number_ranges(numbers)}"
            topic = str(unlike.topic).lower()
            yield f"unlike {topic}{where}: {a} has {unlike.first}; {b} has {unlike.second}"


def number_ranges(numbers: Sequence[int]) -> str:
    """Case numbers written as "1–3, 5"."""
    starts = [n for n in numbers if n - 1 not in numbers]
    ends = [n for n in numbers if n + 1 not in numbers]
    return ", ".join(f"{a}–{b}" if a < b else str(a) for a, b in zip(starts, ends, strict=True))


def pair(
    first: ComparedRange,
    second: ComparedRange,
    start: int,
    load_factor: float | None,
    workers: Workers,
) -> RangePair:
    """The shared cases of two ranges, numbered from `start`. Raises `CatalogueError` if none."""
    matches = []
    for number, (ours, theirs) in enumerate(_partners(first, second), start):
        spans, unlike = _shared_spans(ours, theirs), differences(ours, theirs)
        sides = [first.at_spans(ours, spans, workers), second.at_spans(theirs, spans, workers)]
        bases = [owner.catalogue.basis.design.load_basis for owner in (first, second)]
        mixed = bases[0] != bases[1]
        factor = load_factor if mixed and all(map(is_linear, sides)) else None
        if factor:
            sides[bases.index("design")] = sides[bases.index("design")].unfactored(factor)
        matches.append(SharedCase(number, sides[0], sides[1], unlike, mixed and not factor, factor))
    if not matches:
        raise _nothing_shared(first, second)
    return RangePair(first, second, matches)


def _partners(first: ComparedRange, second: ComparedRange) -> list[tuple[RangeCase, RangeCase]]:
    """The cases paired off, each once and with the most alike. Names only settle a tie."""
    rivals: dict[tuple[str, ...], list[RangeCase]] = {}
    for case in _usable(second):
        rivals.setdefault(tuple(meaning(case).values()), []).append(case)
    candidates = [
        (ours, theirs)
        for ours in _usable(first)
        for theirs in rivals.get(tuple(meaning(ours).values()), ())
        if _shared_spans(ours, theirs)
    ]

    def distance(both: tuple[RangeCase, RangeCase]) -> tuple[int, bool, bool]:
        ours, theirs = both
        return len(differences(ours, theirs)), ours.name != theirs.name, ours.keys != theirs.keys

    chosen: dict[RangeCase, RangeCase] = {}
    for ours, theirs in sorted(candidates, key=distance):
        if ours not in chosen and theirs not in chosen.values():
            chosen[ours] = theirs
    return [(ours, chosen[ours]) for ours in first.cases if ours in chosen]


def _usable(owner: ComparedRange) -> list[RangeCase]:
    return [case for case in owner.cases if case.tabulated.any()]


def _shared_spans(first: RangeCase, second: RangeCase) -> tuple[float, ...]:
    """The spans of either table that lie within both."""
    low, high = max(first.spans[0], second.spans[0]), min(first.spans[-1], second.spans[-1])
    spans: list[float] = []
    for span in sorted({*first.spans, *second.spans}):
        inside = low - _SAME_SPAN_M <= span <= high + _SAME_SPAN_M
        if inside and not (spans and span - spans[-1] < _SAME_SPAN_M):
            spans.append(span)
    return tuple(spans)


def _nothing_shared(first: ComparedRange, second: ComparedRange) -> CatalogueError:
    """The refusal of two ranges, which names the first part of a case that sets them apart."""
    ranges = first, second
    place = f"{first.catalogue.path} and {second.catalogue.path}"
    left = [_usable(side) for side in ranges]
    for owner in (owner for owner, cases in zip(ranges, left, strict=True) if not cases):
        return refusal(place, f"have nothing in common: no cell of {owner.letter} has a value")
    parts = list(meaning(left[0][0]))
    for count, part in enumerate(parts, 1):
        keys = [[tuple(meaning(case).values())[:count] for case in side] for side in left]
        if not (shared := set(keys[0]) & set(keys[1])):
            return _differing(place, part, [[key[-1] or "none" for key in side] for side in keys])
        left = [
            [case for case, key in zip(side, side_keys, strict=True) if key in shared]
            for side, side_keys in zip(left, keys, strict=True)
        ]
    spans = [[f"{case.spans[0]:g} to {case.spans[-1]:g} m" for case in side] for side in left]
    return _differing(place, "spans", spans)


def _differing(place: str, part: str, choices: Sequence[Sequence[str]]) -> CatalogueError:
    ours, theirs = (", ".join(dict.fromkeys(side)) for side in choices)
    return refusal(
        place,
        f"have no case in common, since their {part} differ: the first has {ours}; the second "
        f"has {theirs}. Give one of them a table with a case of the other",
    )
