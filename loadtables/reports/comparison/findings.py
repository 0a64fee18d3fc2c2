"""The findings of a comparison, in a few sentences."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import polars as pl

from loadtables.catalogue.settings.table import STRENGTH
from loadtables.core.text import Text, text
from loadtables.reports.comparison.bases import STANDARD, load_basis
from loadtables.reports.comparison.matching import RangePair, number_ranges
from loadtables.reports.comparison.ranges import ComparedRange
from loadtables.reports.comparison.records import ALL, ComparisonRecords, common_profiles
from loadtables.reports.content.labels import profile_name
from loadtables.reports.content.wording import Wording

_MOST_NAMED = 3


def mean_saving(points: pl.DataFrame, column: str = "saving_percent") -> float | None:
    """The geometric mean of the savings, so that swapping the ranges gives the reciprocal."""
    shares = 1 - points[column].drop_nulls().to_numpy() / 100
    return float(100 * (1 - np.exp(np.log(shares).mean()))) + 0.0 if len(shares) else None


@dataclass(frozen=True)
class Conclusions:
    """The findings that open a comparison, in one language and one system of units."""

    records: ComparisonRecords
    say: Wording

    @property
    def key(self) -> list[str]:
        return [f"{owner.letter}: {self.about(owner)}" for owner in self.records.ranges]

    @property
    def sentences(self) -> list[str]:
        said = [sentence for pair in self.records.pairs for sentence in self._pair(pair)]
        for owner in self.records.ranges:
            said += self._within_range(owner)
        return [self.say(sentence) for sentence in said]

    def about(self, owner: ComparedRange) -> str:
        catalogue = owner.catalogue
        issue, standard = catalogue.revision, catalogue.basis.design.standard
        revision = issue and self.say(text("Revision {revision}", revision=issue))
        parts = catalogue.title, catalogue.manufacturer, revision, standard, catalogue.path.name
        return " · ".join(filter(None, parts))

    def name(self, row: dict[str, Any], prefix: str = "") -> str:
        return profile_name(row[f"{prefix}profile"], row[f"{prefix}t_mm"], self.say.units)

    def counterparts(self, owner: ComparedRange, other: ComparedRange) -> pl.DataFrame:
        """The counterparts of one range's profiles in all the shared cases at once."""
        return self.records.counterparts.filter(
            case=ALL, range=owner.letter, other_range=other.letter
        )

    def _pair(self, pair: RangePair) -> Iterator[Text]:
        yield from self._bases(pair)
        if pair.differences:
            yield from self._same_profiles(pair)
        if unmixed := pair.numbers(mixed=False):
            points = self.records.map.filter(pl.col("case").is_in(unmixed))
            yield from self._steel(pair, points)
            yield from self._cost(pair, points)
            yield from self._counterparts(pair)
        if strength_only := [match.number for match in pair.matches if match.limits == [STRENGTH]]:
            yield text(
                "Stiffness is not compared where no deflection limit is shared (cases: {cases}).",
                cases=number_ranges(strength_only),
            )
        yield from self._unshared_profiles(pair)

    def _bases(self, pair: RangePair) -> Iterator[Text]:
        ours, theirs = (side.catalogue.basis.design for side in pair.sides)
        if topics := dict.fromkeys(self.say(unlike.topic) for unlike in pair.differences):
            yield text(
                "{a} and {b} are not on the same basis, so not every difference is the profiles' "
                "own. Unlike: {topics}.",
                topics=", ".join(topics),
                **pair.letters,
            )
        if ours.load_basis != theirs.load_basis:
            bases = {"ours": load_basis(ours), "theirs": load_basis(theirs)}
            yield text("{a} gives {ours}; {b} gives {theirs}.", **bases, **pair.letters)
        elif ours.load_basis == "design" and STANDARD in (d.topic for d in pair.differences):
            yield text("Both give design loads, but each standard has its own load factors.")
        if factor := next(filter(None, (match.load_factor for match in pair.matches)), None):
            yield text("Design loads are divided here by a load factor of {f:g}.", f=factor)
        if mixed := pair.numbers(mixed=True):
            yield text(
                "Their strength values are not alike, so no steel saving is drawn from them "
                "(cases: {cases}). {remedy}",
                cases=number_ranges(mixed),
                remedy=text("One factor cannot convert a case with a second load.")
                if factor
                else text("Give a load factor (--load-factor) to rank them."),
            )

    def _same_profiles(self, pair: RangePair) -> Iterator[Text]:
        mixed, unmixed = pair.numbers(mixed=True), pair.numbers(mixed=False)
        cells = self.records.same_profiles.filter(limit=STRENGTH).drop_nulls("ratio")
        ratios = cells.filter(pl.col("case").is_in(unmixed or mixed))["ratio"].to_numpy()
        if not len(ratios):
            return
        median = float(np.median(ratios))
        yield text(
            "For the same profile, the strength value of {b} is {median:.2f} times that of {a} "
            "(the median; from {low:.2f} to {high:.2f}).",
            median=median,
            low=float(ratios.min()),
            high=float(ratios.max()),
            **pair.letters,
        )
        if not unmixed:
            first = pair.first.catalogue.basis.design.load_basis == "design"
            yield text(
                "So the two agree at a mean load factor of {factor:.2f}. With a greater one the "
                "allowable loads are the more generous.",
                factor=1 / median if first else median,
            )

    def _steel(self, pair: RangePair, points: pl.DataFrame) -> Iterator[Text]:
        both, saving = points["saving_percent"].drop_nulls(), mean_saving(points)
        if saving is None:
            yield text("There is no span and load that both {a} and {b} carry.", **pair.letters)
        elif (both == 0).all():
            yield text(
                "Neither {a} nor {b} saves steel at any span and load mapped.", **pair.letters
            )
        else:
            yield text(
                "On average {b} takes {share} steel than {a}. Of the {count} points of span and "
                "load that both carry, {b} is the lighter at {wins} and {a} at {losses}.",
                share=_less_or_more(saving),
                count=len(both),
                wins=int((both > 0).sum()),
                losses=int((both < 0).sum()),
                **pair.letters,
            )
        alone = points.filter(pl.col("saving_percent").is_null())["winner"]
        for letter in pair.letters.values():
            if count := int((alone == letter).sum()):
                yield text("At {count} more, only {a} carries the load.", a=letter, count=count)
        if (both != 0).any():
            yield from _by_limit(points, pair.second.letter)

    def _cost(self, pair: RangePair, points: pl.DataFrame) -> Iterator[Text]:
        saving = mean_saving(points, "cost_saving_percent")
        if saving is None:
            if any(np.isfinite(owner.prices).any() for owner in pair.sides):
                yield text("Cost is not mapped, since some profiles have no price.")
        elif (points["cost_saving_percent"] != 0).any():
            yield text(
                "Taking the cheapest profile each time, {b} costs {share} than {a}, if their "
                "prices are in one currency.",
                share=_less_or_more(saving),
                **pair.letters,
            )

    def _counterparts(self, pair: RangePair) -> Iterator[Text]:
        rows = self.counterparts(*pair.sides)
        saved = rows.filter(pl.col("saving_percent") > 0)
        if saved.height:
            best = saved.sort("saving_percent", descending=True, maintain_order=True).to_dicts()[0]
            yield text(
                "{b} has a lighter counterpart, as good under every shared limit, for {count} of "
                "the {total} profiles of {a}. The best saves {share:.1f} %: {theirs} for {ours}.",
                count=saved.height,
                total=rows.height,
                share=best["saving_percent"],
                theirs=self.name(best, "other_"),
                ours=self.name(best),
                **pair.letters,
            )

    def _unshared_profiles(self, pair: RangePair) -> Iterator[Text]:
        """Sentences on the profiles that only one range has, where the two share others."""
        same = common_profiles(pair)
        alone = [
            [
                profile_name(profile.name, profile.t_mm, self.say.units)
                for row, profile in enumerate(owner.catalogue.profiles)
                if row not in shared
            ]
            for owner, shared in zip(pair.sides, (same, set(same.values())), strict=True)
        ]
        if not any(alone):
            yield text("{a} and {b} have the same profiles.", **pair.letters)
        for letter, names in zip(pair.letters.values(), alone, strict=True):
            if same and names:
                yield text(
                    "Beside the profiles that both have, only {a} has {names}.",
                    a=letter,
                    names=self._first_few(names),
                )

    def _within_range(self, owner: ComparedRange) -> Iterator[Text]:
        unused = self.records.profiles.filter(range=owner.letter, ever_lightest=False).to_dicts()
        if unused:
            names = self._first_few([self.name(row) for row in unused])
            yield text("Never the lightest choice in {a}: {names}.", a=owner.letter, names=names)
        for gap in self.records.gaps.filter(range=owner.letter).head(1).to_dicts():
            yield text(
                "The largest gap in {a} is {step:.0f} % in strength, from {low} to {high}.",
                a=owner.letter,
                step=gap["step_percent"],
                low=self.name(gap),
                high=self.name(gap, "next_"),
            )

    def _first_few(self, names: Sequence[str]) -> Text | str:
        listed, more = ", ".join(names[:_MOST_NAMED]), len(names) - _MOST_NAMED
        return text("{names} and {count} more", names=listed, count=more) if more > 0 else listed


def _by_limit(points: pl.DataFrame, letter: str) -> Iterator[Text]:
    """The savings for strength and deflection apart, since a higher grade gains only the first."""
    strength = pl.col("limit") == STRENGTH
    strong, stiff = mean_saving(points.filter(strength)), mean_saving(points.filter(~strength))
    if strong is not None and stiff is not None:
        shares = {"strong": _less_or_more(strong), "stiff": _less_or_more(stiff)}
        yield text(
            "{b} takes {strong} for strength, and {stiff} for deflection.", b=letter, **shares
        )


def _less_or_more(saving: float) -> Text:
    if saving > 0:
        return text("{share:.1f} % less", share=saving)
    return text("{share:.1f} % more", share=abs(saving))
