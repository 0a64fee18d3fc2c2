"""What must hold for any beam or stud: seeded sections of every shape, under every standard."""

from itertools import pairwise
from random import Random

import polars as pl
import pytest

from tests.support.catalogues import EUROCODE, catalogue

DESIGNS = {
    "EN": EUROCODE,
    "AISI": {"standard": "AISI S100-16", "basis": "ASD"},
    "AS-NZS": {"standard": "AS/NZS 4600"},
    "BS": {"standard": "BS 5950-5"},
    "IS": {"standard": "IS 801"},
}
SHAPES = "C", "unequal C", "U", "Z", "sigma", "hat"
SYSTEMS = {
    "butted": {"spans": 2, "joint": "butt"},
    "overhung": {"spans": 2, "overhang_mm": 450},
    "sleeved": {"spans": 3, "joint": "sleeve", "sleeve_percent": 15, "rigid": True},
}
BEAM = {
    "kind": "beam",
    "spans_m": [1.2, 2.5, 6.0],
    "systems": ["1-span", "cantilever", *SYSTEMS],
    "restraints": ["r"],
    "supports": {"cleats": True},
}
STUD = {
    "kind": "column",
    "spans_m": [1.5, 3.0],
    "restraints": ["r"],
    "lateral_loads_kN_m": [2.0],
    "supports": {"cleats": True},
}
FULL, BRACED = {"type": "full"}, {"type": "points", "per_span": 3}
CENTRED = BRACED | {"load_line": "shear-centre"}
BEARINGS = {"end_mm": 30, "inner_mm": 60, "fastened": True}
SHEETED = {"type": "sheeting", "fastener_mm": 25, "C_D_kNm_m": 1.0}

pytestmark = pytest.mark.seeds(1)
every_standard = pytest.mark.parametrize("design", DESIGNS)
both_kinds = pytest.mark.parametrize("table", [BEAM, STUD], ids=["beam", "stud"])


def random_profile(random, shape):
    t = round(random.uniform(1.4, 2.8), 1)
    h, b = random.randrange(110, 220), random.randrange(50, 70)
    sizes = {"h_mm": h, "b_mm": b, "c_mm": round(b * random.uniform(0.28, 0.36))}
    if shape == "unequal C":
        sizes["b2_mm"] = b - random.randrange(2, 8)
    elif shape == "U":
        sizes = {"h_mm": h, "b_mm": b - 15}
    elif shape == "sigma":
        sizes |= {"web_outer_mm": 0.22 * h, "web_inner_mm": 0.4 * h, "web_inset_mm": 0.25 * b}
    elif shape == "hat":
        sizes = {"h_mm": h // 2, "b_mm": b, "b2_mm": 25}
    steel = {"fy_MPa": random.choice([280, 350]), "fu_MPa": 450, "coating_mm": 0}
    return {"name": shape, "shape": shape.split()[-1], "t_mm": t, "r_mm": t, **sizes, **steel}


@pytest.fixture
def values(compute, seed, request):
    """The cells of each (table, restraint), as the columns "0", "1" and so on. A blank is 0.

    The sections are two of any shape, and a pair, which every standard covers in every table.
    """

    def run(design, cases, shapes=None):
        random = Random(f"{seed} {request.node.name}")
        shapes = shapes or ["2C", *random.sample(SHAPES, 2)]
        source = catalogue(
            design=DESIGNS[design],
            profile=[random_profile(random, shape) for shape in shapes],
            systems=SYSTEMS,
            restraints={f"r{i}": restraint for i, (_, restraint) in enumerate(cases)},
            tables={str(i): t | {"restraints": [f"r{i}"]} for i, (t, _) in enumerate(cases)},
        )
        cells = compute(source).cells.with_columns(pl.col("value").fill_null(0.0))
        keys = ["profile", "system", "direction", "span_m", "limit", "lateral_load_kN_m"]
        wide = cells.pivot("table", index=[k for k in keys if k in cells.columns], values="value")
        assert (wide["0"] > 0).mean() > 0.2, "too few cells have a value to show anything"
        return wide

    return run


def assert_never_rises(wide, by=0.0):
    """From each column to the next."""
    for stronger, weaker in pairwise(name for name in wide.columns if name.isdigit()):
        risen = wide.filter(pl.col(weaker) > pl.col(stronger) * (1 + by + 2e-5))
        assert risen.is_empty(), (stronger, weaker, (risen[weaker] / risen[stronger]).max(), risen)


@every_standard
@both_kinds
def test_torsion_grows_from_nothing_with_the_offset(values, design, table):
    """The exception: EN 1993-1-3 6.1.6 limits direct and shear stress together, which a standard's
    own rule for bending with shear does less strictly. On a short span that takes up to 15 %, and
    up to 35 % under IS 801. Its 8.2.1 also refuses an overhang of over a quarter of the span."""
    cases = [(table, CENTRED | {"load_offset_mm": mm}) for mm in (0, 1e-3, 20, 1000)]
    wide = values(design, cases)
    assert_never_rises(wide)
    assert (wide["3"] < wide["0"]).any()
    if design == "IS" and table is BEAM:
        wide = wide.remove(system="overhung", span_m=1.2)
    least = pl.when(pl.col("span_m") < 3).then(0.65 if design == "IS" else 0.85).otherwise(0.999)
    assert wide.filter(pl.col("1") < least * pl.col("0")).to_dicts() == []


@every_standard
def test_fewer_braces_never_raise_a_value_by_more_than_their_places_explain(values, design):
    """The exceptions: a brace at mid-span puts its bimoment (6.1.6, H4) on the greatest moment,
    which costs up to 5 %. And C_b of BS 5950-5 5.6 and IS 801 6.3 is 1 for a length that has the
    peak inside it, but 1.75 for half a span, which is worth up to 20 %."""
    table = BEAM | {"systems": ["1-span", "2-span"]}
    points = [BRACED | {"per_span": count} for count in (5, 4, 3, 2, 1, 0)]
    wide = values(design, [(table, restraint) for restraint in (FULL, *points)])
    assert_never_rises(wide, by=0.2 if design in ("BS", "IS") else 0.05)
    for column in "123456":
        assert_never_rises(wide.select("0", column))


@every_standard
def test_a_weaker_bearing_never_raises_a_value(values, design):
    """Each step keeps those before it. The overhang ends over 1.5 depths past every bearing.

    Where it does not, a shorter bearing leaves a longer clear end, and may so earn the resistance
    of an inner one (6.1.7.2, G5, BS 5950-5 5.3, IS 801 6.5), but no more.
    """
    steps = [{"end_mm": 140, "inner_mm": 200, "end_clear_mm": 700, "fastened": True}]
    changes = {"inner_mm": 90}, {"end_clear_mm": 200}, {"end_mm": 70}, {"end_clear_mm": 0}
    for change in *changes, {"end_mm": 25, "inner_mm": 40}, {"opposed": True}:
        steps.append(steps[-1] | change)
    wide = values(design, [(BEAM | {"supports": supports}, FULL) for supports in steps])
    assert_never_rises(wide)
    assert (wide["4"] < wide["0"]).any()


@every_standard
def test_a_track_never_gives_more_than_bolts(values, design):
    each = BEARINGS | {"suction_into_bolts": True}, BEARINGS
    wide = values(design, [(BEAM | {"wall": True, "supports": one}, FULL) for one in each])
    assert_never_rises(wide)
    assert (wide["1"] < wide["0"]).any()


@pytest.mark.parametrize(
    ("key", "steps"), [("S_kN", (1e5, 2500, 1000, 10)), ("C_D_kNm_m", (5, 1, 0.3, 0.05))]
)
@pytest.mark.parametrize("bars", [0, 2])
def test_softer_sheeting_never_raises_a_value(values, key, steps, bars):
    table = BEAM | {"systems": ["1-span", *SYSTEMS], "deflection_limits": [200]}
    sheeting = SHEETED | {"sag_bars": bars, "S_kN": 2500}
    cases = [(table, sheeting | {key: step}) for step in steps]
    wide = values("EN", cases, shapes=("C", "Z") if bars else ("unequal C", "sigma"))
    assert_never_rises(wide)
    assert (wide["3"] < wide["0"]).any()
