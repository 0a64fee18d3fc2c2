"""What must hold for the cross-section of any member, under every standard and method.

Each test compares seeded random profiles through the public API: their properties, and the cells
of fully restrained beams and of a short column. `--trials` multiplies the seeds.
"""

from random import Random

import pytest

import loadtables
from tests.support import profiles
from tests.support.catalogues import EUROCODE, catalogue, write
from tests.support.profiles import KINDS, as_polyline, random_profile, without

AISI = {"standard": "AISI S100-16", "basis": "LRFD"}
DIRECT = {"method": "direct-strength"}
DESIGNS = {
    "EN": EUROCODE,
    "EN strips": EUROCODE | {"method": "finite-strip"},
    "AISI": AISI,
    "AISI direct": AISI | DIRECT,
    "AS/NZS": {"standard": "AS/NZS 4600"},
    "AS/NZS direct": {"standard": "AS/NZS 4600"} | DIRECT,
    "BS": {"standard": "BS 5950-5"},
    "IS": {"standard": "IS 801"},
}
_BEAM = {"kind": "beam", "restraints": ["braced"]}
TABLES = {
    "cleats": _BEAM
    | {"spans_m": [0.6, 4.0], "supports": {"cleats": True}, "deflection_limits": [200]},
    "bearing": _BEAM
    | {
        "spans_m": [1.0],
        "systems": ["1-span", "2-span"],
        "supports": {"end_mm": 60, "inner_mm": 90, "end_clear_mm": 40},
    },
    "column": {"kind": "column", "spans_m": [0.4], "restraints": ["braced"]},
}
# The family of each column of properties.csv. That of a cell is its table's name, or "deflection".
PROPERTIES = {
    "A_eff_mm2": "area",
    "I_eff_down_mm4": "second moment",
    "I_eff_up_mm4": "second moment",
    "M_down_kNm": "moment",
    "M_up_kNm": "moment",
    "V_kN": "shear",
}
ROUNDING = 1.0001

pytestmark = pytest.mark.seeds(1)
each_design = pytest.mark.parametrize("design", DESIGNS)


def values(folder, design: dict, rows: list[dict]) -> list[dict]:
    """For each profile, its values by a key that starts with their family."""
    named = [row | {"name": str(i)} for i, row in enumerate(rows)]
    source = catalogue(design=design, profile=named, tables=TABLES)
    results = loadtables.compute(loadtables.load(write(folder, source)), jobs=1)
    found = [
        {(family, column): row[column] for column, family in PROPERTIES.items()}
        for row in results.properties.to_dicts()
    ]
    for cell in results.cells.to_dicts():
        family = cell["table"] if cell["limit"] == "strength" else "deflection"
        key = family, cell["system"], cell["direction"], cell["span_m"]
        found[int(cell["profile"])][key] = cell["value"]
        assert cell["value"] is not None or cell["note"]
    return found


def compared(folder, design: str, pairs: list[tuple[dict, dict]]):
    """For each pair, the first profile and the values of both."""
    distinct = {repr(row): row for pair in pairs for row in pair}
    found = dict(zip(distinct, values(folder, DESIGNS[design], [*distinct.values()]), strict=True))
    return [(first, found[repr(first)], found[repr(second)]) for first, second in pairs]


def assert_within(comparisons, most: dict | None = None, least: float = 0.0):
    """Each first value over the second. `most` has the bounds of the families that exceed 1.

    The first profile may lack a value, but may not have one that the second lacks.
    """
    checked = 0
    for profile, own, other in comparisons:
        for key, value in own.items():
            if value is not None:
                assert other[key] is not None, (key, profile)
                bound = (most or {}).get(key[0], ROUNDING)
                assert least <= value / other[key] <= bound, (key, profile)
                checked += 1
    assert checked > 3 * len(comparisons)


def everywhere(bound: float) -> dict:
    return dict.fromkeys([*PROPERTIES.values(), *TABLES, "deflection"], bound)


def drawn(seed, kinds=KINDS):
    random = Random(seed)
    return [random_profile(random, kind) for kind in kinds]


@each_design
def test_a_fold_shrunk_to_nothing_gives_the_plain_value(tmp_path, design, seed):
    c, z, pair, hat, sigma, returned = drawn(seed, ("C", "Z", "2C", "hat", "sigma", "return"))
    depth = Random(seed).choice([0.001, 0.01])
    flange = {"flange_groove_width_mm": 12, "flange_groove_depth_mm": depth}
    web = {"web_groove_width_mm": 12, "web_groove_depth_mm": depth}
    pairs = [(plain | flange, plain) for plain in (z, pair, hat, sigma, returned)]
    pairs += [(plain | web, plain) for plain in (c, z, pair)]
    pairs.append((c | web | {"web_groove_at_mm": c["h_mm"] / 4}, c))
    pairs.append((sigma | {"web_inset_mm": depth}, without(sigma, "web_") | {"shape": "C"}))
    pairs += [(profiles.divided_polyline(as_polyline(z), i, kink_deg=0.02), z) for i in (1, 2)]
    # BS 5950-5 Annex B raises K only for a channel whose web is flat, so a fold may lose that.
    least = 0.97 if design == "BS" else 0.999
    comparisons = compared(tmp_path, design, pairs)
    if design in ("AISI", "AS/NZS"):
        # Their effective widths refuse every fold.
        assert not any(value for _, own, _ in comparisons for value in own.values())
    else:
        assert_within(comparisons, everywhere(1.001), least)


@each_design
def test_a_lip_or_return_shrunk_to_its_bend_gains_no_more_than_that_steel(tmp_path, design, seed):
    u, pair, hat, c = (row | {"r_mm": 0.01} for row in drawn(seed, ("U", "2U", "hat", "C")))
    pairs = [
        (u | {"shape": "C", "c_mm": 1.05 * u["t_mm"]}, u),
        (pair | {"shape": "2C", "c_mm": 1.05 * pair["t_mm"]}, pair),
        (hat | {"c_mm": 1.05 * hat["t_mm"]}, hat),
        (c | {"d_mm": 1.05 * c["t_mm"]}, c),
    ]
    # The bend is real steel, and shortens the flat beside it by t (AISI S100 Appendix 1).
    most = everywhere(1.05)
    # It also lessens the shift of the centroid, EN 1993-1-3 6.1.3(3).
    most["column"] = 1.07
    assert_within(compared(tmp_path, design, pairs), most)


@each_design
def test_a_brim_shrunk_to_its_bend_leaves_a_plain_channel(tmp_path, design, seed):
    (hat,) = drawn(seed, ("hat",))
    hat |= {"r_mm": 0.01, "web_deg": 90, "b2_mm": 1.05 * hat["t_mm"]}
    sizes = {"shape": "U", "h_mm": hat["b_mm"], "b_mm": hat["h_mm"]}
    own, plain = values(tmp_path, DESIGNS[design], [hat, without(hat, "b2", "web_") | sizes])
    assert all(value is None for key, value in own.items() if key[0] in ("shear", "cleats"))
    # By direct strength, A_eff leaves out the distortional mode, which the column includes.
    key = next(key for key in own if key[0] == ("column" if "direct" in design else "area"))
    assert plain[key] and (own[key] or 0) <= 1.05 * plain[key]


@each_design
def test_the_same_steel_gives_the_same_values_as_a_polyline(tmp_path, design, seed):
    random, pairs = Random(seed), []
    for named in drawn(seed, [kind for kind in KINDS if not kind.startswith("2")]):
        traced = as_polyline(named)
        divided = profiles.divided_polyline(traced, random.randrange(len(traced["lengths_mm"])))
        others = profiles.reversed_polyline(divided), profiles.mirrored_polyline(traced)
        pairs += [(other, named) for other in others]
    comparisons = compared(tmp_path, design, pairs)
    assert_within(comparisons)
    assert_within([(profile, named, own) for profile, own, named in comparisons])


@each_design
def test_thinner_steel_never_raises_a_value(tmp_path, design, seed):
    rows = drawn(seed)
    # The least lip of IS 801 5.2.2.1 falls with t, so thinner steel may just pass that test. It
    # then gives no more than the thicker steel with lips 4 % deeper.
    deeper = 1.04 if design == "IS" else 1.0
    pairs = [
        (row | thinner, row | ({"c_mm": deeper * row["c_mm"]} if "c_mm" in row else {}))
        for row in rows
        for thinner in ({"t_mm": 0.97 * row["t_mm"]}, {"tolerance_percent": 8})
    ]
    assert_within(compared(tmp_path, design, pairs))


@each_design
def test_a_lower_yield_strength_never_raises_a_resistance(tmp_path, design, seed):
    pairs = [(row | {"fy_MPa": 0.95 * row["fy_MPa"]}, row) for row in drawn(seed)]
    # An effective section is that at yield, so less of it is lost. So is that for deflection under
    # BS 5950-5 5.7 and IS 801 5.2.1.1, and the end of the curves of EN (7.1) and AISI Chapter L.
    most = dict.fromkeys(("area", "second moment", "deflection"), 1 / 0.95)
    if design.startswith("EN"):
        most |= {"shear": 1.004, "cleats": 1.004}  # the steps of Table 6.1, at 0.83 and 1.40
    if design in ("EN", "EN strips", "BS", "IS"):
        # Crippling factors such as 1.49 − 0.53 k fall faster than f_y rises: EN 1993-1-3 6.1.7.2,
        # BS 5950-5 5.3 and IS 801 6.5.
        most["bearing"] = 1.05
    if design in ("EN", "EN strips", "AS/NZS", "BS"):
        # The centroid shifts less: EN 1993-1-3 6.1.3(3), AS/NZS 4600 3.4.1, BS 5950-5 6.2.4.
        most["column"] = 1.05
    assert_within(compared(tmp_path, design, pairs), most)


def test_greater_punch_outs_never_raise_a_value(tmp_path, seed):
    rows = [row | {"h_mm": row["h_mm"] + 60} for row in drawn(seed, ("2C", "2U", "2C", "2U"))]
    rows += [row | {"shape": row["shape"][1]} for row in rows]
    holes = {"depth_mm": 20.0, "length_mm": 50.0, "spacing_mm": 1200.0, "bearing_clear_mm": 250.0}
    before = values(tmp_path, AISI, rows)
    for worse in (
        {},
        {"depth_mm": 50.0},
        {"length_mm": 110.0},
        {"spacing_mm": 610.0},
        {"bearing_clear_mm": 0.0},
    ):
        holes |= worse
        after = values(tmp_path, AISI | {"punchouts": holes}, rows)
        assert_within(list(zip(rows, after, before, strict=True)))
        before = after


@each_design
def test_a_pair_gives_no_more_than_two_singles(tmp_path, design, seed):
    rows = drawn(seed, ("2C", "2U", "2C", "2U"))
    comparisons = compared(tmp_path, design, [(p, p | {"shape": p["shape"][1]}) for p in rows])
    for pair, own, single in comparisons:
        if design in ("EN", "EN strips", "AS/NZS", "BS"):
            # Joined pieces hold each other against the shift of their centroids (the clauses are
            # above). That earns at most the squash load of their effective sections.
            (column,) = (key for key in single if key[0] == "column")
            single[column] = single["area", "A_eff_mm2"] * pair["fy_MPa"] / 1e3
        own |= {key: value / 2 for key, value in own.items() if value}
    assert_within(comparisons)
