"""A comparison as frames, which are also its CSV files. Everything else is drawn from them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
import polars as pl

from loadtables.catalogue.model import Profile
from loadtables.catalogue.problems import printable
from loadtables.catalogue.settings.table import STRENGTH
from loadtables.core.arrays import Floats, Ints, round_down_significant
from loadtables.reports.comparison import measures
from loadtables.reports.comparison.matching import RangePair, SharedCase
from loadtables.reports.comparison.measures import NONE
from loadtables.reports.comparison.ranges import CASE, ComparedRange, RangeCase
from loadtables.tables.cells import FIGURES

ALL = 0  # the number that stands for all the cases of a pair at once
TIE = "tie"

_TEXT, _NUMBER = pl.String, pl.Float64


@dataclass(frozen=True, eq=False, repr=False)
class ComparisonRecords:
    """The frames of a comparison. Each is the CSV file of its name."""

    ranges: Sequence[ComparedRange]
    pairs: Sequence[RangePair]

    @cached_property
    def cases(self) -> pl.DataFrame:
        return pl.concat(map(cases, self.pairs))

    @cached_property
    def differences(self) -> pl.DataFrame:
        return pl.concat(map(differences, self.pairs))

    @cached_property
    def capacities(self) -> pl.DataFrame:
        return pl.concat(map(capacities, self.pairs))

    @cached_property
    def counterparts(self) -> pl.DataFrame:
        return pl.concat(map(counterparts, self.pairs))

    @cached_property
    def map(self) -> pl.DataFrame:
        return pl.concat(map(load_map, self.pairs))

    @cached_property
    def same_profiles(self) -> pl.DataFrame:
        return pl.concat(map(same_profiles, self.pairs))

    @cached_property
    def profiles(self) -> pl.DataFrame:
        return pl.concat(map(profiles, self.ranges))

    @cached_property
    def gaps(self) -> pl.DataFrame:
        return pl.concat(map(gaps, self.ranges))

    @property
    def warnings(self) -> list[str]:
        """The assumptions in which the ranges differ."""
        return [printable(line) for pair in self.pairs for line in pair.warnings()]


def cases(pair: RangePair) -> pl.DataFrame:
    rows = [
        {
            "case": match.number,
            "range": case.range.letter,
            "catalogue": case.range.catalogue.path.name,
            "standard": case.range.catalogue.basis.design.standard,
            "load_basis": case.range.catalogue.basis.design.load_basis,
            **_case_columns(case),
            "limits": " | ".join(match.limits),
            "from_m": case.spans[0],
            "to_m": case.spans[-1],
            "load_factor": match.load_factor,
            "unlike": _unlike([match]),
        }
        for match in pair.matches
        for case in match.sides
    ]
    texts = dict.fromkeys((*CASE, "axes", "unlike"), _TEXT)
    return pl.DataFrame(rows, schema_overrides={**texts, "load_factor": _NUMBER})


def differences(pair: RangePair) -> pl.DataFrame:
    rows = [
        (match.number, str(unlike.topic), pair.second.letter, str(unlike.first), str(unlike.second))
        for match in pair.matches
        for unlike in match.differences
    ]
    texts = dict.fromkeys(("topic", "other_range", "setting", "other_setting"), _TEXT)
    return pl.DataFrame(rows, {"case": pl.Int64, **texts}, orient="row")


def capacities(pair: RangePair) -> pl.DataFrame:
    parts = []
    for match in pair.matches:
        for case, limit in ((o, limit) for o in match.sides for limit in match.limits):
            values, efficient = case.values[limit], np.zeros(case.values[limit].shape, bool)
            for span, column in enumerate(values.T):
                efficient[measures.front(column, case.range.masses), span] = True
            rows, spans = np.nonzero(np.isfinite(values))
            columns = {
                "range": case.range.letter,
                **_profiles(case.range, rows),
                **_costs(case.range, rows),
                "span_m": np.array(case.spans)[spans],
                "limit": limit,
                "value": round_down_significant(values[rows, spans], FIGURES),
                "unit": case.table.unit,
                "efficient": efficient[rows, spans],
            }
            parts.append(_frame(match.number, [match], columns))
    return pl.concat(parts)


def counterparts(pair: RangePair) -> pl.DataFrame:
    """The counterparts both ways round, in all cases and then in each, on like load bases."""
    unmixed = [match for match in pair.matches if not match.mixed]
    groups = {ALL: unmixed, **{match.number: [match] for match in pair.matches}}
    return pl.concat(
        _counterparts(number, matches, side)
        for number, matches in groups.items()
        for side in (0, 1)
        if matches
    )


def _counterparts(number: int, matches: Sequence[SharedCase], side: int) -> pl.DataFrame:
    owner, other = (matches[0].sides[i].range for i in (side, 1 - side))
    ours, theirs = (
        np.hstack([match.sides[i].values[limit] for match in matches for limit in match.limits])
        for i in (side, 1 - side)
    )
    rows = np.flatnonzero(np.isfinite(ours).any(axis=1))
    nearer = np.array([measures.counterpart(ours[r], ours, owner.masses) for r in rows], np.intp)
    nearer = np.where(owner.masses[nearer] < owner.masses[rows], nearer, rows)
    rivals = np.array([measures.counterpart(ours[r], theirs, other.masses) for r in rows], np.intp)
    if matches[0].mixed:
        rivals[:] = NONE
    warned = np.any([match.sides[1 - side].warned for match in matches], axis=0)
    # A saving that the range already offers within itself is not the other range's doing.
    columns = {
        "range": owner.letter,
        **_profiles(owner, rows),
        **_costs(owner, rows),
        **_profiles(owner, nearer, "own_lightest_"),
        "other_range": other.letter,
        **_profiles(other, rivals, "other_"),
        **_costs(other, rivals, "other_"),
        "other_warning": warned[rivals] & (rivals != NONE),
        "saving_kg_m": np.round(owner.masses[nearer] - _pick(other.masses, rivals), FIGURES),
        "saving_percent": _saving(owner.masses[nearer], _pick(other.masses, rivals)),
        "cost_saving_percent": _saving(owner.prices[nearer], _pick(other.prices, rivals)),
    }
    return _frame(number, matches, columns)


def load_map(pair: RangePair) -> pl.DataFrame:
    return pl.concat(_map(match, limit) for match, limit in pair.lines)


def _is_priced(match: SharedCase) -> bool:
    """Whether every profile has a price, without which the cheapest is not known."""
    return all(np.isfinite(case.range.prices[case.tabulated]).all() for case in match.sides)


def _map(match: SharedCase, limit: str) -> pl.DataFrame:
    first, second = (case.range for case in match.sides)
    values = [case.values[limit] for case in match.sides]
    spans, loads = measures.map_points(np.vstack(values))
    if limit not in match.ranked:
        spans, loads = spans[:0], loads[:0]
    lightest, masses, prices = [], [], []
    for owner, carried in zip((first, second), values, strict=True):
        lightest.append(measures.choices(carried, owner.masses, spans, loads))
        masses.append(_pick(owner.masses, lightest[-1]))
        cheapest = _pick(owner.prices, measures.choices(carried, owner.prices, spans, loads))
        prices.append(cheapest if _is_priced(match) else cheapest * np.nan)
    ours, theirs = (np.nan_to_num(mass, nan=np.inf) for mass in masses)
    winner = np.select([ours < theirs, theirs < ours], [first.letter, second.letter], TIE)
    columns = {
        "limit": limit,
        "span_m": np.array(match.first.spans)[spans],
        "load": loads,
        "unit": match.first.table.unit,
        **_profiles(first, lightest[0]),
        "mass_kg_m": masses[0],
        "other_range": second.letter,
        **_profiles(second, lightest[1], "other_"),
        "other_mass_kg_m": masses[1],
        "winner": pl.Series(winner.tolist(), dtype=_TEXT),
        "saving_percent": _saving(*masses),
        "least_price_per_m": prices[0],
        "other_least_price_per_m": prices[1],
        "cost_saving_percent": _saving(*prices),
    }
    return _frame(match.number, [match], columns)


def common_profiles(pair: RangePair) -> dict[int, int]:
    """The row in the second range of each profile of the first that it has, under any name."""
    theirs: dict[object, int] = {}
    for row, profile in enumerate(pair.second.catalogue.profiles):
        theirs.setdefault(_definition(profile), row)
        theirs[profile.name, _definition(profile)] = row
    rows = {
        row: theirs.get(
            (profile.name, _definition(profile)), theirs.get(_definition(profile), NONE)
        )
        for row, profile in enumerate(pair.first.catalogue.profiles)
    }
    return {row: other for row, other in rows.items() if other != NONE}


def same_profiles(pair: RangePair) -> pl.DataFrame:
    """The values that one and the same profile has on the two design bases."""
    same = common_profiles(pair)
    ours, theirs = np.array(list(same), np.intp), np.array(list(same.values()), np.intp)
    parts = []
    for match, limit in pair.lines:
        first, second = match.first.values[limit][ours], match.second.values[limit][theirs]
        rows, spans = np.nonzero(np.isfinite(first) | np.isfinite(second))
        columns = {
            **_profiles(pair.first, ours[rows]),
            "span_m": np.array(match.first.spans)[spans],
            "limit": limit,
            "value": round_down_significant(first[rows, spans], FIGURES),
            "other_range": pair.second.letter,
            "other_value": round_down_significant(second[rows, spans], FIGURES),
            "unit": match.first.table.unit,
            "ratio": np.round(second[rows, spans] / first[rows, spans], 4),
        }
        parts.append(_frame(match.number, [match], columns))
    return pl.concat(parts)


def profiles(owner: ComparedRange) -> pl.DataFrame:
    """The profiles of a range, and whether each is ever the lightest in any of its cases."""
    cases = owner.cases
    stacks = (np.stack(list(case.values.values()), axis=1) for case in cases)
    counts = np.sum([measures.spans_as_lightest(stack, owner.masses) for stack in stacks], axis=0)
    rows = np.flatnonzero(np.any([case.tabulated for case in cases], axis=0))
    columns = {**_profiles(owner, rows), **_costs(owner, rows), "ever_lightest": counts[rows] > 0}
    return pl.DataFrame(columns, nan_to_null=True).select(
        pl.lit(owner.letter).alias("range"), pl.all()
    )


def gaps(owner: ComparedRange) -> pl.DataFrame:
    """The steps along the strength front at each case's middle span, the largest first."""
    schema = {
        **dict.fromkeys(("range", "table", *CASE, "axes"), _TEXT),
        "span_m": _NUMBER,
        "profile": _TEXT,
        "t_mm": _NUMBER,
        "next_profile": _TEXT,
        "next_t_mm": _NUMBER,
        "step_percent": _NUMBER,
        "mass_step_percent": _NUMBER,
    }
    rows = [row for case in owner.cases for row in _gaps(case)]
    steps = pl.DataFrame(rows, schema, orient="row")
    return steps.sort("step_percent", descending=True, maintain_order=True)


def _gaps(case: RangeCase) -> Iterator[tuple[object, ...]]:
    owner, values = case.range, case.values[STRENGTH][:, case.middle]
    for step in pairwise(measures.front(values, owner.masses)):
        named = [owner.catalogue.profiles[row] for row in step]
        rises = [
            round(100 * (measure[step[1]] / measure[step[0]] - 1), 2)
            for measure in (values, owner.masses)
        ]
        if rises[0]:
            names = (part for profile in named for part in (profile.name, profile.t_mm))
            yield (
                owner.letter,
                *_case_columns(case).values(),
                case.spans[case.middle],
                *names,
                *rises,
            )


def _definition(profile: Profile) -> str:
    """A text that is equal for equal profiles. One without dimensions has only its name."""
    shape = sorted(profile.columns.items()) if profile.drawn else profile.name
    return repr((shape, profile.t_mm, profile.steel.fy, profile.steel.fu))


def _case_columns(case: RangeCase) -> dict[str, str | None]:
    axes = " ".join(f"{key}={value}" for key, value in case.axes.items())
    return {"table": case.name, **{key: case.keys.get(key) for key in CASE}, "axes": axes or None}


def _unlike(matches: Sequence[SharedCase]) -> str | None:
    topics = (
        str(difference.topic).lower() for match in matches for difference in match.differences
    )
    return "; ".join(dict.fromkeys(topics)) or None


def _frame(number: int, matches: Sequence[SharedCase], columns: Mapping[str, Any]) -> pl.DataFrame:
    """A frame whose every row names the unlike assumptions, so that no extract hides them."""
    every = {"case": number, **columns, "unlike": _unlike(matches)}
    words = {
        name: pl.lit(value, pl.Int64 if name == "case" else _TEXT)
        for name, value in every.items()
        if not isinstance(value, np.ndarray | pl.Series)
    }
    arrays = {name: value for name, value in every.items() if name not in words}
    return pl.DataFrame(arrays, nan_to_null=True).with_columns(**words).select(list(every))


def _profiles(owner: ComparedRange, rows: Ints, prefix: str = "") -> dict[str, Any]:
    listed = owner.catalogue.profiles
    names = pl.Series([*(profile.name for profile in listed), None], dtype=_TEXT)
    return {
        f"{prefix}profile": names.gather(rows),
        f"{prefix}t_mm": _pick(np.array([profile.t_mm for profile in listed], float), rows),
    }


def _costs(owner: ComparedRange, rows: Ints, prefix: str = "") -> dict[str, Floats]:
    return {
        f"{prefix}mass_kg_m": _pick(owner.masses, rows),
        f"{prefix}price_per_m": _pick(owner.prices, rows),
    }


def _pick(values: Floats, rows: Ints) -> Floats:
    return np.where(rows == NONE, np.nan, values[rows])


def _saving(ours: Floats, theirs: Floats) -> Floats:
    return np.round(100 * (1 - theirs / ours), 2) + 0.0
