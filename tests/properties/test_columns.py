"""What must hold for any column or portal, on seeded random members. `--trials` runs more."""

from functools import cache
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import numpy as np
import pytest

from tests.support.catalogues import EUROCODE, catalogue, compute
from tests.support.frames import SHED, wind

INTERACTIONS = "0.8-power", "annex-a", "annex-b", "general"
DESIGNS = {
    **{f"EN {name}": EUROCODE | {"interaction": name} for name in INTERACTIONS},
    "AISI ASD": {"standard": "AISI S100-16", "basis": "ASD"},
    "AISI direct": {"standard": "AISI S100-16", "basis": "LRFD", "method": "direct-strength"},
    "AS/NZS": {"standard": "AS/NZS 4600"},
    "BS": {"standard": "BS 5950-5"},
    "IS": {"standard": "IS 801"},
}
RESTRAINTS = {
    "held": {"type": "full"},
    "ends": {"type": "points", "load_at": "shear-centre"},
    "row": {"type": "points", "per_span": 1, "load_at": "shear-centre"},
    "on the web": {"type": "points", "load_at": "worst"},
}
HEIGHTS = [1.2, 2.0, 3.0]
ROUNDING = 2e-5  # cells keep six figures
# Where a clause itself lets a longer member carry more, and by how much at most.
LONGER = {
    ("EN annex-a", "K_z"): 0.05,  # μ_z of Table A.1 falls, while twist still sets χ_z
    ("EN annex-b", "K_z"): 0.02,  # so does k_zy of Table B.2
    # S_e F_n of F3.1 can rise as F_n falls, where a plain flange is bent in its own plane.
    **{("AISI ASD", axis): 0.005 for axis in ("K_y", "K_T")},
    # The shift of the centroid is that at f_n (3.4.1), and shrinks with it.
    **{("AS/NZS", axis): 0.02 for axis in ("K_y", "K_z", "K_T")},
}


def shapes(random):
    """One of each shape, and polylines that trace four of them."""
    t, b = round(random.uniform(1.8, 2.6), 1), random.randint(45, 70)
    h, c = round(b * random.uniform(1.6, 3)), round(b * random.uniform(0.3, 0.36))
    steel = {"t_mm": t, "r_mm": 2, "fy_MPa": 300, "fu_MPa": 400, "coating_mm": 0}
    lipped, plain = {"h_mm": h, "b_mm": b, "c_mm": c}, {"h_mm": h, "b_mm": b - 15}
    folds = {"web_outer_mm": 0.22 * h, "web_inner_mm": 0.36 * h, "web_inset_mm": 12}
    named = {
        **dict.fromkeys(("C", "Z", "2C"), lipped),
        **dict.fromkeys(("U", "2U"), plain),
        "sigma": lipped | folds,
        "hat": {"h_mm": b + 20, "b_mm": b, "b2_mm": 25},
    }
    traced = {
        "C": (90, [c, b, h, b, c], [90, 90, 90, 90]),
        "Z": (90, [c, b, h, b, c], [90, 90, -90, -90]),
        "U": (180, [b - 15, h, b - 15], [90, 90]),
        "hat": (0, [25, b + 20, b, b + 20, 25], [90, -90, -90, 90]),
    }
    keys = "start_deg", "lengths_mm", "angles_deg"
    return [
        *({"name": name, "shape": name} | size | steel for name, size in named.items()),
        *(
            {"name": f"traced {name}", "shape": "polyline"} | dict(zip(keys, line)) | steel  # noqa: B905
            for name, line in traced.items()
        ),
    ]


def values(source):
    """By table and profile. A cell without a value counts as zero."""
    with TemporaryDirectory() as folder:
        cells = compute(Path(folder), source).cells
    groups = cells.group_by("table", "profile", maintain_order=True)
    return {key: rows["value"].fill_null(0.0).to_numpy() for key, rows in groups}


@cache
def columns(design, seed):
    """The shapes take turns, so that six seeds bring each under every design."""
    random = Random(f"{design}{seed}")
    turn, q = seed + list(DESIGNS).index(design), round(random.uniform(0.05, 0.5), 2)
    channel, other = "CU"[turn % 2], ("Z", "sigma", "hat")[turn % 3]
    chosen = channel, f"2{channel}", other
    profiles = [p for p in shapes(random) if p["name"].removeprefix("traced ") in chosen]
    K = [round(random.uniform(0.6, 1), 2), round(random.uniform(1.05, 1.8), 2)]
    offset = {"z_mm": random.choice([0, 15, 60]), "at": random.choice(["top", "both-ends"])}
    offset["y_mm"] = random.choice([0, 0, 4])
    base = {
        "kind": "column",
        "profiles": chosen,
        "spans_m": HEIGHTS,
        "restraints": [random.choice(["ends", "row"])],
        "eccentricity": offset,
        "connector_spacing_mm": 150,
    }
    pairs = {"profiles": [f"2{channel}"], "restraints": list(RESTRAINTS)}
    windy = {"supports": {"cleats": True}, "directions": ["down", "up"]}
    # In a tie, the end connectors alone let a pair bend about z as one section.
    blown = pairs | windy | {"eccentricity": offset | {"y_mm": 0}}
    changes = {
        "base": {"profiles": [each["name"] for each in profiles]},
        "held": {"restraints": ["held"]},
        "held, long": {"restraints": ["held"], "K_y": K[1]},
        **{f"{axis}, short": {axis: K[0]} for axis in ("K_y", "K_z", "K_T")},
        **{f"{axis}, long": {axis: K[1]} for axis in ("K_y", "K_z", "K_T")},
        "eccentric": {"eccentricity": offset | {"z_mm": offset["z_mm"] + 10}},
        "wind": windy | {"lateral_loads_kN_m": [0, q, 2 * q]},
        **{f"{a} mm": pairs | {"connector_spacing_mm": a} for a in (150, 400, 900, 3000)},
        "singles": pairs | {"profiles": [channel]},
        "3000 mm, wind": blown | {"connector_spacing_mm": 3000, "lateral_loads_kN_m": [q]},
        "singles, wind": blown | {"profiles": [channel], "lateral_loads_kN_m": [q / 2]},
    }
    tables = {name: base | change for name, change in changes.items()}
    return values(
        catalogue(design=DESIGNS[design], profile=profiles, restraints=RESTRAINTS, tables=tables)
    )


def rises(found, strong, weak, bound=0.0):
    """The profiles for which the table `weak` gives more than the table `strong`."""
    shared = [name for table, name in found if table == weak and (strong, name) in found]
    assert any(found[strong, name].any() for name in shared)
    return {
        name: (found[strong, name], found[weak, name])
        for name in shared
        if (found[weak, name] > found[strong, name] * (1 + bound + ROUNDING)).any()
    }


every_design = pytest.mark.parametrize("design", DESIGNS)


@every_design
@pytest.mark.seeds(1)
def test_a_longer_effective_length_never_raises_a_value(design, seed):
    found = columns(design, seed)
    assert not rises(found, "held", "held, long")
    for axis in "K_y", "K_z", "K_T":
        bound = LONGER.get((design, axis), 0.0)
        assert not rises(found, f"{axis}, short", "base", bound), axis
        assert not rises(found, "base", f"{axis}, long", bound), axis


@every_design
@pytest.mark.seeds(1)
def test_more_height_or_less_restraint_never_raises_a_value(design, seed):
    found = columns(design, seed)
    assert not rises(found, "held", "base")
    for (table, name), cells in found.items():
        assert (np.diff(cells.reshape(-1, len(HEIGHTS))) <= ROUNDING * cells.max()).all() or (
            "mm" in table and not cells.all()  # a spacing that is too wide for the short ones
        ), (table, name, cells)


@every_design
@pytest.mark.seeds(1)
def test_more_lateral_load_or_eccentricity_never_raises_a_value(design, seed):
    found = columns(design, seed)
    assert not rises(found, "base", "eccentric")
    for (table, name), cells in found.items():
        if table == "wind":
            by_load = cells.reshape(2, 3, len(HEIGHTS))
            assert (np.diff(by_load, axis=1) <= ROUNDING * cells.max()).all(), (name, by_load)


@every_design
@pytest.mark.seeds(1)
def test_connectors_farther_apart_never_raise_a_value(design, seed):
    found = columns(design, seed)
    for close, wide in (150, 400), (400, 900), (900, 3000):
        assert not rises(found, f"{close} mm", f"{wide} mm")


@every_design
@pytest.mark.seeds(1)
def test_a_pair_joined_only_at_its_ends_never_exceeds_two_singles(design, seed):
    found = columns(design, seed)
    (shape,) = (name for table, name in found if table == "singles")
    for loading in "", ", wind":
        pair, single = found[f"3000 mm{loading}", f"2{shape}"], found[f"singles{loading}", shape]
        assert pair.any() and (pair <= 2 * single * (1 + ROUNDING)).all(), (loading, pair, single)


@every_design
@pytest.mark.seeds(1)
def test_the_same_steel_gives_the_same_value_under_any_name(design, seed):
    found = columns(design, seed)
    traced = [name for _, name in found if name.startswith("traced")]
    assert traced
    for name in traced:
        named = found["base", name.removeprefix("traced ")]
        assert found["base", name] == pytest.approx(named, rel=1e-4)


@cache
def portals(interaction, seed):
    random = Random(f"{interaction}{seed}")
    profiles = [each for each in shapes(random) if each["name"] in ("C", "traced C", "2C")]
    gust = np.array([0.06, 0.02, -0.02, -0.04]) * random.uniform(0.5, 1.5)
    base = SHED | {
        "profiles": ["C", "2C"],
        "spans_m": [3.0, 4.0],
        "eaves_heights_m": [2.4],
        "spacings_m": [2.0],
        "bases": random.choice(["pinned", "fixed"]),
        "dead_kN_m2": 0.05,
        "purlins": {"spacing_m": 0.5, "stays_every": random.choice([1, 2])},
        "wind": [wind("side", *gust.tolist())],
    }
    pair, limits = {"profiles": ["2C"]}, {"deflection_limits": [200], "sway_limits": [60]}
    changes = {
        "base": {"profiles": ["C", "traced C", "2C"]},
        "no stays": {"purlins": {"spacing_m": 0.5}},
        "900 mm": pair | {"connector_spacing_mm": 900},
        "3000 mm": pair | {"connector_spacing_mm": 3000},
        "singles": {"profiles": ["C"], "spacings_m": [1.0]},
        "stiff": pair | limits | {"bases": "fixed"},
        "pinned bases": pair | limits | {"bases": "pinned"},
        "pinned apex": pair | limits | {"bases": "fixed", "apex": "pinned"},
    }
    tables = {name: base | change for name, change in changes.items()}
    design = EUROCODE | {"interaction": interaction}
    return values(catalogue(design=design, profile=profiles, tables=tables))


@pytest.mark.parametrize("interaction", ["0.8-power", "annex-b"])
@pytest.mark.seeds(1)
class TestPortals:
    def test_fewer_stays_or_connectors_never_raise_a_value(self, interaction, seed):
        found = portals(interaction, seed)
        for strong, weak in ("base", "no stays"), ("base", "900 mm"), ("900 mm", "3000 mm"):
            assert not rises(found, strong, weak)

    def test_a_pair_joined_at_its_ends_never_exceeds_two_frames(self, interaction, seed):
        found = portals(interaction, seed)
        assert found["3000 mm", "2C"].all()
        assert (found["3000 mm", "2C"] <= found["singles", "C"] * (1 + ROUNDING)).all()

    def test_a_hinge_never_raises_the_load_at_a_limit_of_movement(self, interaction, seed):
        """Strength is left out: a hinge moves the moments of an elastic frame, either way."""
        found = {key: cells[2:] for key, cells in portals(interaction, seed).items()}
        for hinged in "pinned bases", "pinned apex":
            assert not rises(found, "stiff", hinged)

    def test_the_same_steel_gives_the_same_value_under_any_name(self, interaction, seed):
        found = portals(interaction, seed)
        assert found["base", "traced C"] == pytest.approx(found["base", "C"], rel=1e-4)
