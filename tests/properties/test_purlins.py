"""What must hold for any purlin under sheeting, on seeded random ranges through the public API.

A cell without a value counts as zero. `--trials N` runs N times as many seeds.
"""

import math
from random import Random

import numpy as np
import pytest

from tests.support.catalogues import EUROCODE, catalogue

AISI = {"standard": "AISI S100-16", "basis": "LRFD", "method": "direct-strength"}
DESIGNS = {"full": EUROCODE, "simplified": EUROCODE, "R-factor": AISI, "line": EUROCODE}
SHAPES = {"full": ["Z", "C", "sigma", "U", "hat"], "simplified": ["Z", "C", "sigma"]}
SHAPES |= {"R-factor": ["Z", "C", "sigma"], "line": ["Z", "C"]}
CASES = [(method, shape) for method, shapes in SHAPES.items() for shape in shapes]
SHEET = {"t_mm": 0.88, "h_mm": 35, "pitch_mm": 150, "trough_mm": 35, "I_eff_mm4_m": 150e3}
SHEET |= {"position": "positive", "fixed_every": 1, "centres_m": [1.8], "roof_width_m": 12}
FULL = "full", "line"
ROUNDING = 2e-5  # results keep six figures


class Roof:
    """One random profile and table, inside the limits of every method."""

    def __init__(self, compute, method, shape, seed):
        self.compute, self.method, self.design = compute, method, DESIGNS[method]
        self.random = random = Random(f"{method} {shape} {seed}")
        h = random.randrange(180, 225)
        b, t = round(h / random.uniform(2.85, 3.3)), random.choice([1.7, 2.0, 2.5])
        self.profile = {"shape": shape, "h_mm": h, "b_mm": b, "t_mm": t, "r_mm": 3}
        if shape != "U":
            self.profile["c_mm"] = round(b * random.uniform(0.27, 0.36))
        if shape == "sigma":
            self.profile |= folds(h, inset=random.uniform(4, 20))
        self.restraint = {"type": "sheeting", "fastener_mm": round(b * random.uniform(0.4, 0.55))}
        if method == "R-factor":
            self.restraint["insulation_mm"] = 0
        else:
            self.restraint |= {"C_D_kNm_m": random.uniform(0.3, 3)}
            self.restraint |= {"sag_bars": random.choice([0, 0, 1, 2])} if method in FULL else {}
            self.restraint |= {"analysis": "line"} if method == "line" else {}
            self.restraint["simplified"] = method == "simplified"
        self.table = {"kind": "beam", "spans_m": [3.5, 5.0, 8.0], "deflection_limits": [200]}
        self.table |= {"supports": {"cleats": True}, "forces": False}
        self.table["pattern"] = "all-spans" if method == "simplified" else "worst"
        self.table["spans_m"] = [3.5, 8.0] if method == "line" else self.table["spans_m"]
        self.systems = {"simple": {"spans": 1}, "continuous": {"spans": random.choice([2, 3])}}
        if method != "simplified":
            self.systems["overhung"] = {"spans": 1, "overhang_mm": random.randrange(300, 1200)}
        if method != "simplified" and shape == "Z":
            self.systems["lapped"] = {"spans": 3, "joint": "lap", "lap_mm": 900, "rigid": True}

    def cells(self, profiles, restraints, **table):
        """The cells of each profile under each restraint, in that order."""
        profiles = [each | {"name": f"p{i}", "grade": "S350GD"} for i, each in enumerate(profiles)]
        restraints = {f"r{i}": each for i, each in enumerate(restraints)}
        table = self.table | {"systems": list(self.systems), "restraints": list(restraints)} | table
        blocks = {"profile": profiles, "restraints": restraints, "systems": self.systems}
        cells = self.compute(catalogue(design=self.design, tables={"t": table}, **blocks)).cells
        found = [cells.filter(profile=p["name"], restraint=r) for p in profiles for r in restraints]
        assert found[0].filter(limit="strength")["value"].count(), found[0]["note"][0]
        return found

    def under(self, *changes, described=False):
        """The cells under the restraint with each of some changes."""
        restraint = dict(self.restraint)
        if described:
            restraint.pop("C_D_kNm_m", None)
        return self.cells([self.profile], [restraint | change for change in changes])


def folds(h, inset):
    return {"web_outer_mm": 0.22 * h, "web_inner_mm": 0.38 * h, "web_inset_mm": inset}


def values(cells):
    return cells["value"].fill_null(0).to_numpy()


def assert_never_rises(found, bound=0.0):
    """Each set of cells is at most any before it."""
    for i, before in enumerate(found):
        for after in found[i + 1 :]:
            rises = values(after) > values(before) * (1 + bound + ROUNDING)
            assert not rises.any(), (before.filter(rises).row(0), after.filter(rises).row(0))


def assert_alike(first, second, tolerance=ROUNDING):
    np.testing.assert_allclose(values(second), values(first), rtol=tolerance)


def not_held(cells):
    return cells["note"].fill_null("").str.contains("(10.1a)", literal=True).to_numpy()


def cases(*methods):
    chosen = [case for case in CASES if case[0] in methods or not methods]
    return pytest.mark.parametrize("case", chosen, ids="-".join)


@pytest.fixture
def roof(compute, case, seed):
    return Roof(compute, *case, seed)


@pytest.mark.seeds(1)
@cases(*FULL, "simplified")
def test_a_softer_spring_never_raises_a_value(roof):
    assert_never_rises(roof.under(*({"C_D_kNm_m": C_D} for C_D in (20, 3, 1, 0.3, 0.05, 0))))


@pytest.mark.seeds(1)
@pytest.mark.parametrize("case", [("full", "Z"), ("full", "hat"), ("line", "C")], ids="-".join)
def test_a_softer_tested_spring_never_raises_a_value(roof):
    own = {"profile": "p0", "t_mm": roof.profile["t_mm"]}
    springs = ([own | {"down_mm2_N": f, "up_mm2_N": f}] for f in (45, 60, 150, 1000))
    assert_never_rises(roof.under(*({"tested": each, "source": "R1"} for each in springs)))


def weaker_sheets(roof):
    """The sheet, made weaker in one more way at each step."""
    sheets = [SHEET | {"t_mm": 1.25, "connection": roof.random.choice(["C100", "C100", "130p"])}]
    changes = [{"t_mm": t} for t in (1.0, 0.88, 0.75, 0.74, 0.7)]
    changes += [{"I_eff_mm4_m": 40e3}, {"trough_mm": 60}, {"fixed_every": 2}, {"roof_width_m": 3}]
    changes += [] if roof.method == "R-factor" else [{"pitch_mm": 300}]
    for change in changes:
        sheets.append(sheets[-1] | change)
    return roof.under(*({"sheet": sheet} for sheet in sheets), described=True)


@pytest.mark.seeds(1)
@cases()
def test_thinner_sheeting_or_fewer_screws_never_raise_a_value(roof):
    assert_never_rises(weaker_sheets(roof))


@pytest.mark.seeds(1)
@cases(*FULL, "simplified")
def test_sheeting_too_weak_to_hold_the_flange_never_raises_a_value(roof):
    found = roof.under(*({"S_kN": S} for S in (1e6, 3000, 1000, 300, 10)))
    assert not_held(found[-1]).all()
    assert_never_rises(found)


@pytest.mark.seeds(1)
@cases("R-factor")
def test_more_insulation_never_raises_a_value(roof):
    assert_never_rises(roof.under(*({"insulation_mm": mm} for mm in (0, 1, 50, 150))))


@pytest.mark.seeds(1)
@cases()
def test_a_greater_tolerance_never_raises_a_value(roof):
    found = roof.under(*({"fastener_tolerance_mm": mm} for mm in (0, 1e-3, 2, 6, 15)))
    assert_never_rises(found)
    assert_alike(*found[:2], tolerance=1e-4)


@pytest.mark.seeds(1)
@cases(*FULL)
def test_an_axial_force_never_raises_a_value(roof):
    assert_never_rises(roof.under(*({"axial_kN": N} for N in (0, 1e-6, 1, 5, 20))))


@pytest.mark.seeds(1)
@cases("full")
def test_a_vanishing_axial_force_costs_only_the_longer_buckling_length(roof):
    """An exception, on the safe side: Tables 10.2 are not for a constant force (10.1.4.2).

    So under any axial force the free flange is a strut, and that may cost half of a value.
    """
    none, token = roof.under({}, {"axial_kN": 1e-6})
    strut = token["governing"] == "free-flange"
    assert_alike(none.filter(~strut), token.filter(~strut), tolerance=1e-3)
    assert (values(token) >= 0.5 * values(none)).all()


@pytest.mark.seeds(1)
@cases()
def test_a_vanishing_slope_tends_to_a_flat_roof(roof):
    flat, sloped = (roof.cells([roof.profile], [roof.restraint], slope_deg=a) for a in (0, 0.01))
    assert_alike(*flat, *sloped)


@pytest.mark.seeds(1)
@cases()
def test_sheeting_never_gives_more_than_full_restraint(roof):
    assert_never_rises(roof.cells([roof.profile], [{"type": "full"}, roof.restraint]))


@pytest.mark.seeds(1)
@cases("line")
def test_by_the_line_another_sag_bar_never_lowers_a_value(roof):
    assert_never_rises(roof.under(*({"sag_bars": bars} for bars in (3, 2, 1, 0))))


@pytest.mark.seeds(1)
@cases("line")
def test_by_the_line_no_strength_rises_with_span_or_falls_with_thickness(roof):
    """The sheeting is too weak for the shorter spans."""
    profiles = [roof.profile | {"t_mm": t} for t in (2.6, 2.5, 1.8)]
    found = roof.cells(profiles, [roof.restraint | {"S_kN": 2000}], spans_m=[3, 4, 5, 6.5, 9])
    found = [cells.filter(limit="strength") for cells in found]
    assert 0 < not_held(found[0]).mean() < 1
    assert_never_rises(found)
    for cells in found:
        assert_never_rises(cells.sort("span_m").partition_by("span_m"))


@pytest.mark.seeds(1)
@cases("line")
def test_by_the_line_a_cell_does_not_depend_on_the_other_spans(roof):
    (among,) = roof.cells([roof.profile], [roof.restraint])
    (alone,) = roof.cells([roof.profile], [roof.restraint], spans_m=[8.0])
    assert_alike(among.filter(span_m=8.0), alone)


def as_polyline(profile):
    """The same steel, by its outer lengths and bends from the tip of the top flange."""
    shape, h, b, t = (profile[key] for key in ("shape", "h_mm", "b_mm", "t_mm"))
    lip = [profile["c_mm"]] if "c_mm" in profile else []
    web, bends = [h], []
    if shape == "sigma":
        outer, inner, inset = (profile[f"web_{key}_mm"] for key in ("outer", "inner", "inset"))
        gap = (h - inner) / 2 - outer
        angle = math.atan2(inset, gap)
        for _ in range(40):  # the outer faces of the two bends are on opposite sides
            angle = math.atan2(inset, gap + t * math.tan(angle / 2))
        step = inset / math.sin(angle) + t * math.tan(angle / 2)
        web = [outer, step, inner, step, outer]
        bends = [sign * math.degrees(angle) for sign in (1, -1, -1, 1)]
    if shape == "hat":
        lengths, angles, start = [*lip, b, h, b, h, b, *lip], [90, 90, -90, -90, 90, 90], -90
    else:
        lower = -90 if shape == "Z" else 90
        lengths, start = [*lip, b, *web, b, *lip], 90 if lip else 180
        angles = [90] * (1 + len(lip)) + bends + [lower] * (1 + len(lip))
    drawn = {"lengths_mm": lengths, "angles_deg": angles, "start_deg": start}
    return drawn | {"shape": "polyline", "t_mm": t, "r_mm": profile["r_mm"]}


@pytest.mark.seeds(1)
@cases()
def test_the_same_steel_gives_the_same_values_under_any_name(roof):
    profiles = [roof.profile, as_polyline(roof.profile)]
    if roof.profile["shape"] == "C":
        profiles.append(roof.profile | {"shape": "sigma"} | folds(roof.profile["h_mm"], inset=0))
    for change in [{}, {"axial_kN": 15}] if roof.method == "full" else [{}]:
        named, *others = roof.cells(profiles, [roof.restraint | change])
        for other in others:
            assert_alike(named, other, tolerance=1e-4)


@pytest.mark.seeds(1)
@pytest.mark.parametrize("case", [("full", "Z"), ("line", "Z")], ids="-".join)
def test_an_unequal_zed_is_lapped_both_ways_up_under_any_name(roof):
    drawn = as_polyline(roof.profile)
    drawn["lengths_mm"][3] -= 6
    named = roof.profile | {"b2_mm": roof.profile["b_mm"] - 6}
    assert_alike(*roof.cells([named, drawn], [roof.restraint]), tolerance=1e-4)


def assert_tends_to(roof, plain, token, bound):
    """A token feature gains at most `bound`, and loses no more than it does under full restraint.

    An exception: AISI S100-16 I6.2.1 has no R factor for a folded web.
    """
    held, plain, held_token, token = roof.cells([plain, token], [{"type": "full"}, roof.restraint])
    assert_never_rises([plain, token], bound)
    least = (1 - bound) * min((values(held_token) / values(held)).min(), 1)
    covered = ~token["note"].fill_null("").str.contains("plain C or Z").to_numpy()
    assert (values(token) >= least * values(plain))[covered].all()


@pytest.mark.seeds(1)
@pytest.mark.parametrize("case", [(method, "C") for method in DESIGNS], ids="-".join)
def test_a_vanishing_inset_tends_to_the_channel(roof):
    sigma = roof.profile | {"shape": "sigma"} | folds(roof.profile["h_mm"], inset=0.01)
    assert_tends_to(roof, roof.profile, sigma, bound=0.002)
    if roof.method == "full":
        strut = roof.restraint | {"axial_kN": 15}
        assert_never_rises(roof.cells([roof.profile, sigma], [strut]), bound=0.002)


@pytest.mark.seeds(1)
@pytest.mark.parametrize("case", [("full", "U"), ("line", "U"), ("R-factor", "C")], ids="-".join)
def test_a_vanishing_lip_tends_to_the_plain_flange(roof):
    plain = {key: size for key, size in roof.profile.items() if key != "c_mm"}
    plain |= {"shape": "U", "r_mm": 0, "t_mm": 2.5}
    token = plain | {"shape": "C", "c_mm": 2.51}
    # The least lip that can be drawn, half a thickness of steel, is still worth about 1 %.
    assert_tends_to(roof, plain, token, bound=0.02)


def sloping(profile, slope):
    """A Z or C as an eaves beam, with the tip of its top flange raised by a slope in degrees."""
    drawn = as_polyline(profile)
    drawn["angles_deg"][1] -= slope
    return drawn | {"start_deg": 90 + slope}


EAVES = pytest.mark.parametrize("case", [("full", "C"), ("full", "Z")], ids="-".join)


@pytest.mark.seeds(1)
@EAVES
def test_a_horizontal_load_never_raises_a_value(roof):
    roof.systems.pop("lapped", None)
    loads = [roof.restraint | {"horizontal_kN_m": w} for w in (0, 1e-9, 0.05, 0.3, 2)]
    for profile in roof.profile, sloping(roof.profile, roof.random.uniform(-30, 30)):
        found = roof.cells([profile], loads)
        assert_never_rises(found)
        assert (values(found[1]) >= 0.85 * values(found[0])).all()
        assert (values(found[3]) < values(found[1]))[found[1]["limit"] == "strength"].all()


@pytest.mark.seeds(1)
@EAVES
def test_a_vanishing_slope_of_the_flange_tends_to_the_level_one(roof):
    roof.systems.pop("lapped", None)
    both = [roof.profile, sloping(roof.profile, 0.15)]
    assert_alike(*roof.cells(both, [roof.restraint], method="finite-strip"), tolerance=0.015)


@pytest.mark.seeds(1)
@pytest.mark.parametrize("case", [("full", "C")], ids="-".join)
def test_an_eaves_beam_and_its_mirror_image_have_the_same_values(roof):
    drawn = sloping(roof.profile, roof.random.uniform(-30, 30))
    mirrored = drawn | {"angles_deg": [-angle for angle in drawn["angles_deg"]]}
    mirrored["start_deg"] = 180 - drawn["start_deg"]
    restraint = roof.restraint | {"horizontal_kN_m": 0.1}
    assert_alike(*roof.cells([drawn, mirrored], [restraint]), tolerance=1e-3)


@pytest.fixture
def australian(compute, shape, seed):
    """A roof to AS/NZS 4600, with every span loaded."""
    roof = Roof(compute, "R-factor", shape, seed)
    roof.design = {"standard": "AS/NZS 4600"}
    roof.restraint = {"type": "sheeting", "S_kN": 1000, "sag_bars": roof.random.choice([0, 1])}
    roof.table["pattern"] = "all-spans"
    return roof


@pytest.mark.seeds(1)
@pytest.mark.parametrize("shape", ["Z", "C"])
def test_softer_australian_springs_never_raise_a_value_nor_pass_full_restraint(australian):
    springs = [(1e9, 3), (1000, 3), (1000, 0.3), (1000, 0), (100, 0), (1e-3, 0)]
    softer = (australian.restraint | {"S_kN": S, "C_D_kNm_m": C_D} for S, C_D in springs)
    assert_never_rises(australian.cells([australian.profile], [{"type": "full"}, *softer]))


@pytest.mark.seeds(1)
@pytest.mark.parametrize("shape", ["Z", "C"])
def test_less_bridging_or_a_longer_span_never_raises_an_australian_value(australian):
    del australian.systems["overhung"]
    found = australian.under(*({"sag_bars": rows} for rows in (3, 2, 1, 0)))
    assert_never_rises(found)
    for cells in found:
        assert_never_rises([cells.filter(span_m=span) for span in australian.table["spans_m"]])


@pytest.mark.seeds(1)
@pytest.mark.parametrize("shape", ["Z", "C"])
def test_the_same_australian_steel_gives_the_same_values_under_any_name(australian):
    both = [australian.profile, as_polyline(australian.profile)]
    assert_alike(*australian.cells(both, [australian.restraint]), tolerance=1e-4)
