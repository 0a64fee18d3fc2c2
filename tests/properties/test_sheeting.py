"""What must hold for any sheet or tray, whatever the formulas. Sizes are seeded and random."""

from random import Random

import numpy as np
import pytest

from tests.support.catalogues import catalogue

TABLE = {
    "kind": "sheeting",
    "spans_m": [1.0, 2.5, 5.0],
    "systems": ["1-span", "2-span"],
    "deflection_limits": [200],
    "supports": {"end_mm": 60, "inner_mm": 120},
    "s1_mm": 500,
}
SCREWS = {"d_mm": 5.5, "washer_mm": 16, "support_t_mm": 3.0, "support_fu_MPa": 420}
SYSTEMS = {"eaves": {"spans": 2, "overhang_mm": 400}}
SHAPES = ["sheet", "tray"]
REAL_SHAPES = [*SHAPES, "ribbed sheet", "nesting tray"]
ROUNDING = 1 + 2e-5  # of a cell, which has six figures


def plain(shape, random):
    steel = {"shape": shape, "coating_mm": 0.04, "grade": random.choice(["S280GD", "S350GD"])}
    steel |= {"t_mm": random.choice([0.88, 1.0, 1.25]), "r_mm": random.choice([1, 2])}
    h = random.randrange(70, 140)
    if shape == "tray":
        flanges = {"b_mm": random.randrange(32, 42), "b2_mm": random.choice([400, 500, 600])}
        return steel | flanges | {"h_mm": h, "c_mm": random.randrange(11, 16)}
    b, b2, run = random.randrange(80, 180), random.randrange(70, 140), random.uniform(0.2, 0.5) * h
    return steel | {"h_mm": h, "b_mm": b, "b2_mm": b2, "pitch_mm": b + b2 + 2 * run}


def grooves(random, depth, mark):
    sizes = {f"groove{mark}_width_mm": random.randrange(12, 18), f"groove{mark}_depth_mm": depth}
    return sizes | {f"grooves{mark}": random.randrange(1, 4)}


def folds(profile, random, offset):
    """One or two folds 6 mm high, each `offset` wider than the straight web over that height."""
    h, run = profile["h_mm"], (profile["pitch_mm"] - profile["b_mm"] - profile["b2_mm"]) / 2
    depths = [random.uniform(0.15, 0.45) * h, random.uniform(0.6, 0.8) * h]
    depths = random.choice([depths, depths[:1], depths[1:]])
    return {"folds_at_mm": depths, "fold_height_mm": 6, "fold_width_mm": 6 * run / h + offset}


def featured(profile, feature, seed, size):
    """The same places and counts for every size."""
    random = Random(seed)
    if feature == "outward":
        return profile | grooves(random, -size, "")
    if feature.startswith("differing"):
        mark, count = feature.removeprefix("differing"), random.choice([2, 3])
        depths = [size * random.uniform(0.5, 1) * sign for sign in (1, -1 + 2 * bool(mark), 1)]
        sizes = {f"groove{mark}_width_mm": [random.randrange(12, 18) for _ in range(count)]}
        sizes |= {f"grooves{mark}": count, f"groove{mark}_depth_mm": depths[:count]}
        return profile | sizes
    if feature == "steps":
        depths = [random.uniform(0.15, 0.7) * profile["h_mm"]]
        return profile | {"folds_at_mm": depths, "fold_height_mm": 6, "fold_width_mm": size}
    if feature == "flanges":
        return profile | {"b3_mm": profile["b_mm"] + size, "c3_mm": profile["c_mm"] + size / 3}
    if feature == "folds":
        return profile | folds(profile, random, size)
    if feature == "both":
        return profile | folds(profile, random, size) | grooves(random, size, "")
    return profile | grooves(random, size, feature.removeprefix("grooves"))


def stiffened(shape, random):
    profile = plain(shape.split()[-1], random)
    if shape == "ribbed sheet":
        return featured(profile, random.choice(["outward", "differing"]), random.random(), 6)
    if shape == "nesting tray":
        for feature in ("steps", "flanges", "differing2"):
            profile = featured(profile, feature, random.random(), 4)
        return profile
    if shape == "tray":
        return profile | grooves(random, 4, "2")
    return featured(profile, random.choice(["grooves", "both"]), random.random(), 6)


@pytest.fixture
def values(compute):
    """`values(profiles, tables)` has a row of cells for each table and profile. A blank is 0."""

    def rows(profiles, tables=({},), **blocks):
        named = [profile | {"name": f"P{i}"} for i, profile in enumerate(profiles)]
        settings = {f"T{i}": TABLE | table for i, table in enumerate(tables)}
        cells = compute(catalogue(profile=named, tables=settings, systems=SYSTEMS, **blocks)).cells
        found = cells["value"].fill_null(0.0).to_numpy()
        return np.array(
            [
                found[((cells["table"] == table) & (cells["profile"] == each["name"])).to_numpy()]
                for table in settings
                for each in named
            ]
        )

    return rows


FEATURES = [("sheet", each) for each in ("grooves", "grooves2", "folds", "both")]
FEATURES += [("sheet", each) for each in ("outward", "differing", "differing2")]
FEATURES += [("tray", each) for each in ("grooves2", "differing2", "steps", "flanges")]


@pytest.mark.seeds(2)
@pytest.mark.parametrize(("shape", "feature"), FEATURES)
def test_a_stiffener_shrunk_to_nothing_leaves_the_plain_value(values, shape, feature, seed):
    profile = plain(shape, Random(f"{shape} {feature} {seed}"))
    shrunk = [featured(profile, feature, seed, size) for size in (0.1, 0.01)]
    without, slight, least = values([profile, *shrunk])
    assert without.min() > 0
    assert slight == pytest.approx(without, rel=0.01)
    assert least == pytest.approx(without, rel=0.001)


@pytest.mark.seeds(2)
@pytest.mark.parametrize("feature", ["grooves", "folds"])
def test_a_slight_stiffener_takes_nothing_from_a_real_one(values, feature, seed):
    """5.5.3.4.4 joins the critical stresses of grooves and folds, however slight one of them is."""
    other = "folds" if feature == "grooves" else "grooves"
    profile = featured(plain("sheet", Random(f"beside {seed}")), other, seed, 6)
    without, slight = values([profile, featured(profile, feature, seed, 0.01)])
    assert slight == pytest.approx(without, rel=0.002)


@pytest.mark.seeds(3)
def test_grooves_that_barely_differ_give_no_more_than_equal_ones(values, seed):
    random = Random(f"differ {seed}")
    count, depth = 2 + seed % 3, random.uniform(3, 7)
    equal = plain("sheet", random) | {"grooves": count, "groove_width_mm": 12}
    equal |= {"groove_depth_mm": depth, "b_mm": 150}
    equal["pitch_mm"] = 150 + equal["b2_mm"] + equal["h_mm"] / 2
    alike, barely = values(
        [equal, equal | {"groove_depth_mm": [depth] * (count - 1) + [depth - 1e-3]}]
    )
    assert (barely <= 1.0005 * alike).all()
    assert (barely >= 0.98 * alike).all()


@pytest.mark.seeds(2)
def test_a_tray_with_unequal_flanges_is_like_one_with_their_mean(values, seed):
    """It is also the same steel whichever of its two flanges is the wider."""
    narrow = plain("tray", Random(f"unequal {seed}")) | {"b_mm": 34, "c_mm": 11}
    wide = narrow | {"b_mm": 44, "c_mm": 15}
    unequal = narrow | {"b3_mm": 44, "c3_mm": 15}, wide | {"b3_mm": 34, "c3_mm": 11}
    least, mean, first, second = values([narrow, narrow | {"b_mm": 39, "c_mm": 13}, *unequal])
    assert first == pytest.approx(second, rel=2e-5)
    assert (first <= 1.005 * mean).all()
    assert (first >= 0.975 * mean).all()
    assert (first > 1.02 * least).any()


@pytest.mark.seeds(2)
@pytest.mark.parametrize("shape", REAL_SHAPES[2:])
def test_a_longer_span_never_carries_more(values, shape, seed):
    profile = stiffened(shape, Random(f"span {shape} {seed}"))
    (row,) = values([profile], [{"spans_m": {"from": 1, "to": 9, "step": 0.2}}])
    assert row.min() > 0
    assert (np.diff(row.reshape(-1, 41)) < 0).all()


@pytest.mark.seeds(2)
def test_a_lip_shrunk_to_its_bend_leaves_the_value_without_one(values, seed):
    """Its steel still counts in tension, and is at most 2 % of the two narrow flanges."""
    profile = plain("tray", Random(f"lip {seed}")) | {"r_mm": 0, "b_mm": 40}
    without, slight = values([profile | {"c_mm": 0}, profile | {"c_mm": 0.7}])
    assert slight == pytest.approx(without, rel=0.02)


@pytest.mark.seeds(2)
@pytest.mark.parametrize(("shape", "part"), [("sheet", "web"), ("sheet", "b"), ("tray", "b2")])
def test_a_narrow_band_of_holes_gains_nothing(values, shape, part, seed):
    """An exception: under 10.4 the whole part takes t_b,eff, so the plain value is not reached.

    Shear loses most: it is in proportion to t_a,eff t_b,eff^2, which is 0.52 t^3 for d/a = 0.4.
    """
    profile = plain(shape, Random(f"holes {part} {seed}"))
    holes = {"hole_mm": 0.04, "hole_spacing_mm": 0.1, "hole_pattern": "triangular"}
    without, slight = values([profile, profile | holes | {f"perforated_{part}_mm": 0.1}])
    assert (slight <= 1.002 * without).all()
    assert (slight >= 0.52 * without).all()


def bearings(**changed):
    return {"supports": TABLE["supports"] | changed}


def screws(**changed):
    return {"screws": SCREWS | changed}


# Each runs from the strongest setting to the weakest.
WEAKER = {
    "end bearing": [bearings(end_mm=mm) for mm in (200, 40, 10, 5)],
    "inner bearing": [bearings(inner_mm=mm) for mm in (300, 200, 60, 10, 5)],
    "clear end": [bearings(end_clear_mm=mm) for mm in (400, 150, 40)],
    "screws": [screws(count=count) for count in (3, 2, 1)],
    "washer": [screws(washer_mm=mm) for mm in (29, 19, 12)],
    "support": [screws(support_t_mm=mm, thread_mm=1.8) for mm in (6, 1.8, 1.7, 0.9, 0.5)],
    "troughs fixed": [screws() | {"fixed_every": every} for every in (1, 2)],
    "s_1": [{"s1_mm": mm} for mm in (200, 600, 1000, 1100)],
    "pattern": [{"pattern": pattern} for pattern in ("all-spans", "worst")],
}


@pytest.mark.seeds(1)
@pytest.mark.parametrize("shape", REAL_SHAPES)
@pytest.mark.parametrize("setting", WEAKER)
def test_a_weaker_setting_never_raises_a_value(values, setting, shape, seed):
    profile = stiffened(shape, Random(f"{setting} {shape} {seed}"))
    strength = {"systems": ["1-span", "3-span", "eaves"], "deflection_limits": []}
    if setting == "end bearing":
        strength["systems"].remove("eaves")  # see the next test
    rows = values([profile], [strength | table for table in WEAKER[setting]])
    assert rows[0].max() > 0
    assert (rows[1:] <= ROUNDING * rows[:-1]).all()


@pytest.mark.seeds(2)
@pytest.mark.parametrize("shape", SHAPES)
def test_a_shorter_bearing_under_an_overhang_gains_at_most_a_category(values, shape, seed):
    """An exception: it lengthens the clear end, and beyond 1.5 h the support is in category 2.

    The bound is that of (6.18), with twice the alpha and l_a = 100 mm for 10.
    """
    profile = plain(shape, Random(f"overhang {shape} {seed}"))
    table = {"systems": ["eaves"], "deflection_limits": []}
    long, short = values([profile], [table | bearings(end_mm=mm) for mm in (700, 100)])
    t = profile["t_mm"] - 0.04
    gain = 0.115 / 0.057 * (0.5 + (2 / t) ** 0.5) / (0.5 + (0.2 / t) ** 0.5)
    assert (short <= gain * ROUNDING * long).all()


@pytest.mark.seeds(2)
@pytest.mark.parametrize("shape", REAL_SHAPES)
def test_thinner_or_weaker_steel_is_never_stronger(values, shape, seed):
    profile = stiffened(shape, Random(f"steel {shape} {seed}")) | {"grade": "S350GD"}
    weaker = profile | {"t_mm": 0.98 * profile["t_mm"]}, profile | {"grade": "S320GD"}
    first, *others = values([profile, *weaker], [{"deflection_limits": []}])
    assert (np.array(others) <= ROUNDING * first).all()


@pytest.mark.seeds(2)
def test_a_weaker_setting_never_lifts_the_warning_of_a_concentrated_load(compute, seed):
    profile = plain("sheet", Random(f"load {seed}")) | {"name": "P", "t_mm": 0.88}
    load = {"F_kN": 1.0, "length_mm": 200, "width_mm": 400}
    table = TABLE | {"spans_m": {"from": 1, "to": 15, "step": 0.25}, "deflection_limits": []}
    table |= {"systems": ["1-span", "eaves", "cantilever"], "directions": ["down"]}
    weaker = [{}, {"F_kN": 1.4}, {"length_mm": 10}, {"width_mm": 300}]
    tables = {f"T{i}": table | {"point_load": load | each} for i, each in enumerate(weaker)}
    cells = compute(catalogue(profile=[profile], tables=tables, systems=SYSTEMS)).cells
    first, *others = ((cells.filter(table=name)["status"] == "ok").to_numpy() for name in tables)
    assert first.any()
    assert not first.all()
    assert not (np.array(others) & ~first).any()


@pytest.mark.seeds(3)
def test_a_sheet_drawn_upside_down_is_the_same_steel(values, seed):
    profile = stiffened("sheet", Random(f"turned {seed}"))
    turned = {key.replace("groove_", "groove2_"): value for key, value in profile.items()}
    turned |= {"grooves2": turned.pop("grooves")} | {"grooves": 0}
    turned |= {"b_mm": profile["b2_mm"], "b2_mm": profile["b_mm"]}
    if depths := profile.get("folds_at_mm"):
        turned["folds_at_mm"] = sorted(profile["h_mm"] - 6 - depth for depth in depths)
    tables = [screws() | {"positions": [position]} for position in ("positive", "negative")]
    drawn, upside_down, drawn_and_turned, turned_back = values([profile, turned], tables)
    assert drawn.max() > 0
    assert turned_back == pytest.approx(drawn, rel=2e-5)
    assert upside_down == pytest.approx(drawn_and_turned, rel=2e-5)


@pytest.mark.seeds(2)
@pytest.mark.parametrize("shape", SHAPES)
def test_a_groove_with_a_vanishing_base_is_a_v(values, shape, seed):
    profile = plain(shape, Random(f"base {shape} {seed}")) | {"r_mm": 0}
    profile |= {"grooves2": 2, "groove2_width_mm": 24, "groove2_depth_mm": 3}
    pointed, blunt = values([profile, profile | {"groove2_base_mm": 0.2}])
    assert blunt == pytest.approx(pointed, rel=0.01)


@pytest.mark.seeds(2)
def test_a_tray_is_no_stronger_than_the_sheet_that_holds_it(values, seed):
    """An exception: 10.2 and (6.20) have rules of their own for trays, and each gives less.

    The sheet has the tray's webs and wide flange, with both narrow flanges joined into one.
    Values are compared for one pitch.
    """
    tray = plain("tray", Random(f"name {seed}")) | {"b2_mm": 400, "c_mm": 0}
    b = 2 * tray["b_mm"]
    sheet = {key: value for key, value in tray.items() if key != "c_mm"}
    sheet |= {"shape": "sheet", "b_mm": b, "pitch_mm": 400 + b}
    as_tray, as_sheet = values([tray, sheet], [{"deflection_limits": [], "s1_mm": 300}])
    assert (400 * as_tray <= ROUNDING * (400 + b) * as_sheet).all()
