"""The outcomes of a sweep as polars frames."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate

import numpy as np
import polars as pl

from loadtables.catalogue.model import Catalogue, Profile
from loadtables.core.arrays import Ints, round_down_significant, round_significant, round_up
from loadtables.core.checks import Place
from loadtables.core.text import Text
from loadtables.sweep.job import Outcome
from loadtables.tables.cells import FIGURES, Cells, Verdict
from loadtables.tables.greatest_spans import CENTRES, LOAD, LOAD_ON_AREA
from loadtables.tables.lines import Case, force_unit
from loadtables.tables.properties import COLUMNS

KEYS = ("table", "profile", "t_mm", "system", "restraint", "direction", "span_m", "limit")
CELL_COLUMNS = (*KEYS, "value", "unit", "governing", "status", "note")
SPAN_COLUMNS = (
    *(key for key in KEYS if key != "span_m"),
    *(LOAD, LOAD_ON_AREA, CENTRES, "span_m", "governing", "status", "note"),
)


@dataclass(frozen=True, eq=False)
class Results:
    """`cells` is `results.csv`, `properties` is `properties.csv` and `forces` is `forces.csv`.

    `greatest_spans` is `greatest-spans.csv`.
    Text that does not apply is null. Further axes follow the fixed columns. `notes` holds the
    sentence behind each entry of a `note` column, for a page to put in its own language and units.
    `places` holds the member and the combination of loads that a note names.
    """

    catalogue: Catalogue
    cells: pl.DataFrame
    properties: pl.DataFrame
    forces: pl.DataFrame
    greatest_spans: pl.DataFrame = field(default_factory=pl.DataFrame)
    notes: Mapping[str, Text] = field(default_factory=dict)
    places: Mapping[str, Place] = field(default_factory=dict)

    @property
    def axes(self) -> list[str]:
        """The columns that tell cells apart, beside the fixed ones."""
        return self.cells.columns[len(CELL_COLUMNS) :]


def assemble(catalogue: Catalogue, outcomes: Sequence[Outcome]) -> Results:
    cells, forces, spans = [], [], []
    verdicts = _verdicts(outcomes)
    written = {verdict: str(verdict.note) for verdict in verdicts if verdict.note}
    for name, table in catalogue.basis.tables.items():
        pairs = zip(catalogue.profiles, outcomes, strict=True)
        blocks = [(profile, got.tables[name]) for profile, got in pairs if name in got.tables]
        keys = _keys(name, blocks, table.spans_m)
        cells.append(keys.hstack(_values([block for _, block in blocks], table.unit, written)))
        forces.append(_forces(keys, [block for _, block in blocks]))
        if solved := [(p, block.greatest_spans) for p, block in blocks if block.greatest_spans]:
            spans.append(_greatest_spans(name, solved, written))
    joined = pl.concat(cells, how="diagonal_relaxed")
    axes = [column for column in joined.columns if column not in CELL_COLUMNS]
    return Results(
        catalogue,
        joined.select(*CELL_COLUMNS, *axes),
        _properties(catalogue.profiles, outcomes),
        pl.concat(forces, how="diagonal_relaxed").select(*KEYS, "force", "value", "unit", *axes),
        pl.concat(spans, how="diagonal_relaxed") if spans else pl.DataFrame(),
        {words: verdict.note for verdict, words in written.items() if verdict.note},
        {words: verdict.place for verdict, words in written.items() if verdict.place},
    )


def _verdicts(outcomes: Sequence[Outcome]) -> list[Verdict]:
    blocks = [block for outcome in outcomes for block in outcome.tables.values()]
    blocks += [block.greatest_spans for block in blocks if block.greatest_spans]
    return list(dict.fromkeys(verdict for block in blocks for verdict in block.verdicts))


def _greatest_spans(
    table: str, blocks: Sequence[tuple[Profile, Cells]], written: Mapping[Verdict, str]
) -> pl.DataFrame:
    values = _values([block for _, block in blocks], "m", written)
    values = values.drop("unit").rename({"value": "span_m"})
    frame = _keys(table, blocks, [0.0]).drop("span_m").hstack(values)
    if CENTRES not in frame.columns:
        frame = frame.with_columns(pl.lit(None, pl.Float64).alias(CENTRES))
    return frame.select(*SPAN_COLUMNS, pl.exclude(SPAN_COLUMNS))


def _keys(
    table: str, blocks: Sequence[tuple[Profile, Cells]], spans: Sequence[float]
) -> pl.DataFrame:
    """One row a cell. Profiles mostly share their cases, so each set of them is listed once."""
    starts: dict[tuple[Case, ...], int] = {}
    cases: list[Case] = []
    picks = []
    for _, block in blocks:
        start = starts.setdefault(block.cases, len(cases))
        if start == len(cases):
            cases += block.cases
        picks.append(np.arange(start, start + len(block.cases)))
    case_of_cell = np.repeat(np.concatenate(picks), len(spans))
    profile_of_cell = np.repeat(np.arange(len(blocks)), [b.values.size for _, b in blocks])
    profiles = pl.DataFrame(
        [(table, profile.name, profile.t_mm) for profile, _ in blocks],
        schema={"table": pl.String, "profile": pl.String, "t_mm": pl.Float64},
        orient="row",
    )
    fixed = ("system", "restraint", "direction", "limit")
    case_frame = pl.DataFrame(
        [
            {**{key: getattr(case, key) or None for key in fixed}, **dict(case.axes)}
            for case in cases
        ],
        schema_overrides=dict.fromkeys(fixed, pl.String),
        infer_schema_length=None,
    )
    span = pl.Series("span_m", np.tile(spans, len(case_of_cell) // len(spans)), pl.Float64)
    return profiles[profile_of_cell].hstack(case_frame[case_of_cell]).hstack([span])


def _values(blocks: Sequence[Cells], unit: str, written: Mapping[Verdict, str]) -> pl.DataFrame:
    """`written` has the words of each verdict with a note."""
    offsets = np.cumsum([0, *(len(block.verdicts) for block in blocks)])
    codes = [block.codes.ravel() + offset for block, offset in zip(blocks, offsets, strict=False)]
    verdicts = pl.DataFrame(
        [(unit, v.governing or None, v.status, written.get(v)) for b in blocks for v in b.verdicts],
        schema=dict.fromkeys(("unit", "governing", "status", "note"), pl.String),
        orient="row",
    )
    values = np.concatenate([block.values.ravel() for block in blocks])
    return verdicts[np.concatenate(codes)].hstack([pl.Series("value", values, nan_to_null=True)])


def _forces(keys: pl.DataFrame, blocks: Sequence[Cells]) -> pl.DataFrame:
    starts = accumulate((len(block.cases) for block in blocks), initial=0)
    found = [
        (start + case, name, values)
        for block, start in zip(blocks, starts, strict=False)
        for case, name, values in block.forces
    ]
    lines, names, values = zip(*found, strict=True) if found else ((), (), ())
    spans = blocks[0].values.shape[1]
    rows: Ints = (np.array(lines, np.intp)[:, None] * spans + np.arange(spans)).ravel()
    which = np.arange(len(found)).repeat(spans)
    # A force is a demand on a cleat or a screw, so it rounds up.
    rounded = round_up(np.array(values, np.float64).ravel(), decimals=3)
    units = {name: force_unit(name) for name in set(names)}
    columns = [
        pl.Series("force", names, pl.String).gather(which),
        pl.Series("value", rounded, nan_to_null=True),
        pl.Series("unit", [units[name] for name in names], pl.String).gather(which),
    ]
    return keys[rows].hstack(columns).drop_nulls("value")


def _properties(profiles: Sequence[Profile], outcomes: Sequence[Outcome]) -> pl.DataFrame:
    columns = [
        pl.Series("profile", [profile.name for profile in profiles], pl.String),
        pl.Series("t_mm", [profile.t_mm for profile in profiles], pl.Float64),
    ]
    for name in COLUMNS:
        values = np.array([outcome.properties.get(name, np.nan) for outcome in outcomes], float)
        if name.endswith(("_kN", "_kNm")):  # a resistance
            values = round_down_significant(values, FIGURES)
        else:
            known = ~np.isnan(values)
            values[known] = [round_significant(value, FIGURES) for value in values[known].tolist()]
        columns.append(pl.Series(name, values, nan_to_null=True))
    return pl.DataFrame(columns)
