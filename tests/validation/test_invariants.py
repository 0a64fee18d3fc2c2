"""What must hold for any profile, with rounded corners too."""

from itertools import pairwise
from random import Random

import polars as pl
import pytest

from loadtables import compute as compute_loaded
from loadtables import load, publish
from tests.support.catalogues import EUROCODE, EXAMPLES, JOISTS, catalogue
from tests.validation import ranges

CASE = ["profile", "system", "direction", "span_m", "limit"]


def random_range(seed, each):
    random = Random(seed)
    members = [ranges.random_member(random, s, i == 0) for i in range(each) for s in ranges.SHAPES]
    return [ranges.profile(member, f"P{i}") for i, member in enumerate(members)]


def assert_never_falls(cells, column, order, keys=CASE):
    wide = cells.pivot(column, index=keys, values="value")
    assert wide.null_count().sum_horizontal().item() == 0
    for less, more in pairwise(order):
        assert wide.filter(pl.col(more) < pl.col(less) * (1 - 1e-5)).to_dicts() == [], (less, more)


@pytest.mark.seeds(1)
@pytest.mark.parametrize("corners", ["rounded", "sharp"])
def test_effective_never_exceeds_gross(compute, corners, seed):
    design = EUROCODE | {"corners": corners}
    results = compute(catalogue(design=design, profile=random_range(seed, 20)))
    rows = results.properties.to_dicts()
    for profile, row in zip(results.catalogue.profiles, rows, strict=True):
        centroid, (bottom, top) = profile.section.gross.z, profile.section.faces
        elastic = row["Iy_mm4"] / (max(top - centroid, centroid - bottom) - profile.t_mm / 2)
        assert 0 < row["A_eff_mm2"] <= row["A_mm2"]
        for sense in "down", "up":
            assert 0 < row[f"I_eff_{sense}_mm4"] <= row["Iy_mm4"]
            assert 0 < row[f"W_eff_{sense}_mm3"] <= elastic * (1 + 1e-5), profile.columns


@pytest.mark.seeds(1)
@pytest.mark.parametrize("load_at", ["worst", "top", "shear-centre", "bottom"])
def test_more_restraint_never_lowers_a_value(compute, load_at, seed):
    """With no torsion. `tests/properties/test_beams.py` bounds what a brace can cost with it."""
    points = {"type": "points", "load_at": load_at, "load_line": "shear-centre"}
    restraints = {f"{count}-rows": points | {"per_span": count} for count in (0, 1, 2, 3, 4, 12)}
    restraints |= {"full": {"type": "full"}}
    table = JOISTS | {
        "spans_m": [1.5, 3, 6, 12],
        "systems": ["1-span", "2-span", "5-span", "cantilever"],
        "restraints": list(restraints),
        "deflection_limits": [200],
        "supports": ranges.random_supports(Random(seed)),
    }
    source = catalogue(profile=random_range(seed, 3), restraints=restraints, tables={"t": table})
    assert_never_falls(compute(source).cells, "restraint", list(restraints))


@pytest.mark.seeds(1)
def test_the_worst_pattern_never_beats_all_spans_loaded(compute, seed):
    table = JOISTS | {
        "systems": ["2-span", "3-span", "8-span"],
        "deflection_limits": [200],
        "supports": {"end_mm": 60, "inner_mm": 100},
    }
    tables = {pattern: table | {"pattern": pattern} for pattern in ("worst", "all-spans")}
    source = catalogue(
        profile=random_range(seed, 2), restraints={"braced": {"type": "points"}}, tables=tables
    )
    assert_never_falls(compute(source).cells, "table", list(tables))


def test_one_worker_and_two_write_the_same_files(tmp_path):
    loaded = load(EXAMPLES / "z-and-paired-beams.toml")
    editions = []
    for jobs in 1, 2:
        folder = tmp_path / str(jobs)
        files = publish(compute_loaded(loaded, jobs=jobs), folder, formats=["csv"], jobs=jobs)
        editions.append({file.relative_to(folder): file.read_bytes() for file in files})
    assert len(editions[0]) >= 3
    assert editions[0] == editions[1]
