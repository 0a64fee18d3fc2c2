"""The cases that two ranges share."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from loadtables.catalogue.problems import CatalogueError, refusal
from loadtables.catalogue.table import STRENGTH
from loadtables.reports.comparison.bases import Difference, differences, is_linear, meaning
from loadtables.reports.comparison.offers import Offer, Range
from loadtables.sweep.workers import Workers

_SAME_SPAN_M = 1e-6


@dataclass(frozen=True, eq=False)
class Match:
    """One case in two ranges, at the same spans.

    `mixed` says that one's strength values are design loads and the other's allowable loads.
    `load_factor` is what the design loads have been divided by, so that they are not.
    """

    number: int
    first: Offer
    second: Offer
    differences: Sequence[Difference]
    mixed: bool
    load_factor: float | None

    @property
    def sides(self) -> tuple[Offer, Offer]:
        return self.first, self.second

    @property
    def limits(self) -> list[str]:
        return [limit for limit in self.first.values if limit in self.second.values]

    @property
    def ranked(self) -> list[str]:
        """The limits under which one range can be said to beat the other."""
        return [limit for limit in self.limits if limit != STRENGTH or not self.mixed]


@dataclass(frozen=True, eq=False)
class Pair:
    """The first range and one other."""

    first: Range
    second: Range
    matches: Sequence[Match]

    @property
    def sides(self) -> tuple[Range, Range]:
        return self.first, self.second

    @property
    def lines(self) -> list[tuple[Match, str]]:
        """Each case under each of its limits."""
        return [(match, limit) for match in self.matches for limit in match.limits]

    @property
    def differences(self) -> dict[Difference, list[int]]:
        """Each with the numbers of the cases that have it."""
        found: dict[Difference, list[int]] = {}
        for match in self.matches:
            for difference in match.differences:
                found.setdefault(difference, []).append(match.number)
        return found

    def warnings(self) -> Iterator[str]:
        a, b = self.first.letter, self.second.letter
        for each, numbers in self.differences.items():
            where = (
                "" if len(numbers) == len(self.matches) else f" in case {number_ranges(numbers)}"
            )
            topic = str(each.topic).lower()
            yield f"unlike {topic}{where}: {a} has {each.first}; {b} has {each.second}"


def number_ranges(numbers: Sequence[int]) -> str:
    """Case numbers written as "1–3, 5"."""
    starts = [n for n in numbers if n - 1 not in numbers]
    ends = [n for n in numbers if n + 1 not in numbers]
    return ", ".join(f"{a}–{b}" if a < b else str(a) for a, b in zip(starts, ends, strict=True))


def pair(
    first: Range, second: Range, start: int, load_factor: float | None, workers: Workers
) -> Pair:
    """Cases are numbered from `start`. Raises `CatalogueError` if none is shared."""
    matches = []
    for number, (ours, theirs) in enumerate(_partners(first, second), start):
        spans, unlike = _shared_spans(ours, theirs), differences(ours, theirs)
        sides = [first.at(ours, spans, workers), second.at(theirs, spans, workers)]
        bases = [each.catalogue.basis.design.load_basis for each in (first, second)]
        mixed = bases[0] != bases[1]
        factor = load_factor if mixed and all(map(is_linear, sides)) else None
        if factor:
            sides[bases.index("design")] = sides[bases.index("design")].unfactored(factor)
        matches.append(Match(number, sides[0], sides[1], unlike, mixed and not factor, factor))
    if not matches:
        raise _nothing_shared(first, second)
    return Pair(first, second, matches)


def _partners(first: Range, second: Range) -> list[tuple[Offer, Offer]]:
    """Each case is used once, and goes to the most alike. Names only settle a tie."""
    rivals: dict[tuple[str, ...], list[Offer]] = {}
    for offer in _usable(second):
        rivals.setdefault(tuple(meaning(offer).values()), []).append(offer)
    candidates = [
        (ours, theirs)
        for ours in _usable(first)
        for theirs in rivals.get(tuple(meaning(ours).values()), ())
        if _shared_spans(ours, theirs)
    ]

    def distance(both: tuple[Offer, Offer]) -> tuple[int, bool, bool]:
        ours, theirs = both
        return len(differences(ours, theirs)), ours.name != theirs.name, ours.keys != theirs.keys

    chosen: dict[Offer, Offer] = {}
    for ours, theirs in sorted(candidates, key=distance):
        if ours not in chosen and theirs not in chosen.values():
            chosen[ours] = theirs
    return [(ours, chosen[ours]) for ours in first.offers if ours in chosen]


def _usable(owner: Range) -> list[Offer]:
    return [offer for offer in owner.offers if offer.tabulated.any()]


def _shared_spans(first: Offer, second: Offer) -> tuple[float, ...]:
    """Those of either grid that both cover."""
    low, high = max(first.spans[0], second.spans[0]), min(first.spans[-1], second.spans[-1])
    spans: list[float] = []
    for span in sorted({*first.spans, *second.spans}):
        inside = low - _SAME_SPAN_M <= span <= high + _SAME_SPAN_M
        if inside and not (spans and span - spans[-1] < _SAME_SPAN_M):
            spans.append(span)
    return tuple(spans)


def _nothing_shared(first: Range, second: Range) -> CatalogueError:
    """Narrows both to what they do share, until one part of a case sets them apart."""
    ranges = first, second
    place = f"{first.catalogue.path} and {second.catalogue.path}"
    left = [_usable(each) for each in ranges]
    for owner in (owner for owner, offers in zip(ranges, left, strict=True) if not offers):
        return refusal(place, f"have nothing in common: no cell of {owner.letter} has a value")
    parts = list(meaning(left[0][0]))
    for count, part in enumerate(parts, 1):
        keys = [[tuple(meaning(offer).values())[:count] for offer in side] for side in left]
        if not (shared := set(keys[0]) & set(keys[1])):
            return _differing(place, part, [[key[-1] or "none" for key in side] for side in keys])
        left = [
            [offer for offer, key in zip(side, own, strict=True) if key in shared]
            for side, own in zip(left, keys, strict=True)
        ]
    spans = [[f"{each.spans[0]:g} to {each.spans[-1]:g} m" for each in side] for side in left]
    return _differing(place, "spans", spans)


def _differing(place: str, part: str, choices: Sequence[Sequence[str]]) -> CatalogueError:
    ours, theirs = (", ".join(dict.fromkeys(side)) for side in choices)
    return refusal(
        place,
        f"have no case in common, since their {part} differ: the first has {ours}; the second "
        f"has {theirs}. Give one of them a table with a case of the other",
    )
