"""The moment resistance of sheets and trays, step by step.

Expected values are those of the second calculation in `tests/validation/independent`, and the
clauses written out. With sharp corners both are exact.
"""

from dataclasses import dataclass, replace
from math import hypot, sqrt

import pytest
from pytest import approx
from scipy.optimize import brentq

import loadtables
from tests.support.sheeting_steps import GAMMA_M0, S_1, E, checks, columns, loaded, sharp
from tests.validation.independent.effective import rho_internal
from tests.validation.independent.ribs import Flat, Sheet, Tray, chi_d, mean_curl, shear_lag
from tests.validation.independent.walls import area, joined, moments, scaled

EXACT = 1e-7
PLAIN = Sheet(110, Flat(90), Flat(50), 260, 0.75, 0, 350)
FOLDED = replace(PLAIN, h=150, pitch=280, folds=(35,), fold_height=7, fold_width=12)
ONE, TWO = Flat(150, 1, 22, 7), Flat(150, 2, 20, 6)
SHEETS = {
    "plain": PLAIN,
    "stocky": Sheet(40, Flat(30), Flat(50), 120, 1.5, 0, 280),
    "wide and shallow": Sheet(32, Flat(190), Flat(160), 400, 0.7, 0, 350),
    "curls by just over 5 %": Sheet(40, Flat(40), Flat(141), 230, 0.7, 0, 350),
    "one groove": replace(PLAIN, near=ONE, pitch=320),
    "one groove on a deep web": Sheet(190, Flat(60, 1, 12, 3), Flat(50), 200, 1.25, 0, 350),
    "one stiff groove": Sheet(60, Flat(70, 1, 20, 12), Flat(50), 180, 1.0, 0, 280),
    "two grooves": replace(PLAIN, near=TWO, far=Flat(70, 1, 16, 4), pitch=340),
    "two wide grooves": replace(PLAIN, near=Flat(320, 2, 80, 9, 60), pitch=480),
    "three grooves": replace(PLAIN, near=Flat(200, 3, 18, 4), pitch=370),
    "three stiff grooves": Sheet(80, Flat(190, 3, 18, 20), Flat(50), 310, 0.75, 0, 280),
    "slight groove": replace(PLAIN, near=Flat(150, 1, 14, 1.2), pitch=320),
    "slight grooves": replace(PLAIN, near=Flat(150, 2, 14, 0.6), pitch=320),
    "one fold": FOLDED,
    "two folds": replace(FOLDED, folds=(25, 105)),
    "two compressed folds": replace(FOLDED, near=Flat(40), far=Flat(100), folds=(20, 55)),
    "slight fold": replace(FOLDED, fold_width=4.5),
    "slight folds": replace(FOLDED, h=220, folds=(50, 95), fold_width=3.6),
    "fold across the axis": replace(FOLDED, folds=(86,), fold_width=4.5),
    "grooves and a fold": replace(FOLDED, near=TWO, pitch=340),
    "grooves and a slight fold": replace(FOLDED, near=TWO, pitch=340, fold_width=4.5),
    "slight grooves and a fold": replace(FOLDED, near=Flat(150, 2, 14, 1), pitch=340),
    "perforated": replace(FOLDED, near=replace(ONE, band=90), pitch=340, holes=0.4, web_band=95),
    "perforated up to a fold": replace(FOLDED, far=Flat(50, band=30), holes=0.3, web_band=40),
}
TRAY = Tray(130, Flat(45), Flat(600, 2, 50, 6, 30), 600, 0.88, 0, 350, lip=14)
TRAYS = {
    "lipped": TRAY,
    "long lip": replace(TRAY, near=Flat(50), t_nom=0.75, lip=27),
    "no lip": replace(TRAY, far=Flat(400), pitch=400, lip=0),
    "perforated": replace(TRAY, far=Flat(500, 3, 20, 5, band=300), pitch=500, holes=0.4),
    "narrow and thick": replace(TRAY, h=190, far=Flat(300, 1, 20, 5), pitch=300, t_nom=1.5),
}
DIRECTIONS = pytest.mark.parametrize("direction", ["down", "up"])


@dataclass(frozen=True)
class AtAxis(Sheet):
    """A sheet whose webs are worked out for a given neutral axis."""

    e_c: float = 0.0

    def effective(self, stress):
        sigma_s = self.groove_stress(stress) if self.near.grooves else None
        return self.section_for(self.e_c, stress, sigma_s)


def bent(folder, rib, direction="down", span_m=1.5):
    """The steps of a simple span, and the rib as seen from its compressed flange.

    A sheet is turned over and sucked up in place of pressure, so that no web need bear.
    """
    turned = direction == "down" and isinstance(rib, Sheet)
    catalogue = loaded(folder, columns(rib), {"positions": ["negative" if turned else "positive"]})
    (steps,) = checks(catalogue, "bending", span_m, direction="up" if turned else direction)
    return steps, sharp(rib) if direction == "down" else sharp(rib).turned


def assert_parts(steps, rib, section, L_e, names):
    near, far = (max(beta**kappa, beta) for beta, kappa in rib.lag(L_e, False))
    parts = scaled(section[0], near), scaled(section[1], far), section[2]
    for name, part in zip((*names, "webs"), parts, strict=True):
        printed = [steps[f"{symbol}, {name}"] for symbol in ("A", "z", "I_0")]
        assert printed == approx([area(part), *moments(part)], rel=EXACT, abs=1e-6), name
    z_c, second = moments(joined(parts))
    I_eff = second * 1e3 / rib.pitch
    expected = [z_c, rib.h - z_c, I_eff, I_eff / max(z_c, rib.h - z_c)]
    assert [steps[symbol] for symbol in ("z_c", "z_t", "I_eff", "W_eff")] == approx(expected, EXACT)


@DIRECTIONS
@pytest.mark.parametrize("name", SHEETS)
def test_the_effective_section_of_a_sheet(tmp_path, name, direction):
    steps, rib = bent(tmp_path, SHEETS[name], direction)
    names = ("top flange", "bottom flange")[:: 1 if direction == "down" else -1]
    fields = {key: getattr(rib, key) for key in Sheet.__dataclass_fields__}
    last_pass = AtAxis(**fields, e_c=steps["e_c"])
    assert_parts(steps, rib, last_pass.curled, 1500, names)
    axis, settled = (moments(joined(each.effective(rib.f_yb)))[0] for each in (last_pass, rib))
    assert axis == approx(settled, abs=rib.h / 5000)
    assert steps["M_c,Rd"] == approx(steps["W_eff"] * rib.f_yb / GAMMA_M0 / 1e6, rel=EXACT)
    assert steps.load == approx(8 * steps["M_c,Rd"] / 1.5**2)
    assert steps.clause == "EN 1993-1-3 6.1.4"


@DIRECTIONS
@pytest.mark.parametrize("name", TRAYS)
def test_the_effective_section_of_a_tray(tmp_path, name, direction):
    steps, rib = bent(tmp_path, TRAYS[name], direction, 4.0)
    names, share, beta_b = ("bottom flange", "top flanges"), 1.0, 1.0
    if direction == "down":
        b_u, t = rib.pitch, rib.t_b(rib.far.band)
        e_0, I_a = moments(joined(rib.gross))[0], moments(rib.gross[1])[1] + b_u * t**3 / 12
        t_eq = (12 * I_a / b_u) ** (1 / 3)
        b_eff = min(53.3e10 * e_0**2 * t**3 * t_eq / (rib.h * 4000 * b_u**3), b_u)
        names, share, beta_b = names[::-1], b_eff / b_u, 1.15 - S_1 / 2000
        printed = [steps[symbol] for symbol in ("e_0", "I_a", "t_eq", "b_u,eff", "β_b")]
        assert printed == approx([e_0, I_a, t_eq, b_eff, beta_b], rel=EXACT)
    assert_parts(steps, rib, rib.effective(rib.f_yb, stretched_share=share), 4000, names)
    M = 0.8 * beta_b * steps["W_eff"] * rib.f_yb / GAMMA_M0 / 1e6
    assert (steps["M_c,Rd"], steps.load) == approx((M, 8 * M / 4.0**2), rel=EXACT)


def test_close_fasteners_gain_a_tray_nothing(tmp_path):
    (steps,) = checks(loaded(tmp_path, columns(TRAY), {"s1_mm": 150}), "bending", 4.0)
    assert steps["β_b"] == 1


def test_a_short_lip_is_dropped(tmp_path):
    with_lip, without = (bent(tmp_path, replace(TRAY, lip=lip))[0] for lip in (6, 0))
    for symbol in ("A, top flanges", "z, top flanges"):
        assert with_lip[symbol] == approx(without[symbol], abs=1e-9)


@pytest.mark.parametrize("rib", [SHEETS["wide and shallow"], SHEETS["grooves and a fold"], TRAY])
def test_the_properties(tmp_path, rib):
    """They leave out shear lag, and only the moment has curling."""
    (row,) = loadtables.compute(loaded(tmp_path, columns(rib))).properties.to_dicts()
    rib, n = sharp(rib), 1e3 / rib.pitch
    expected = {"A_mm2": n * area(joined(rib.gross)), "Iy_mm4": n * moments(joined(rib.gross))[1]}
    for sense, side in [("down", rib), ("up", rib.turned)][isinstance(rib, Tray) :]:
        e_c, second = moments(joined(side.effective(rib.f_yb)))
        expected[f"I_eff_{sense}_mm4"] = n * second
        expected[f"W_eff_{sense}_mm3"] = n * second / max(e_c, rib.h - e_c)
        expected[f"M_{sense}_kNm"] = n * side.M_Rk(1e9, False, 1e9, 0) / GAMMA_M0 / 1e6
    assert {key: row[key] for key in expected} == approx(expected, rel=3e-4)
    assert (row.get("M_down_kNm") is None) == isinstance(rib, Tray)


def assert_chi_d(steps, part, f_yb, sigma_cr):
    lambda_d = sqrt(f_yb / sigma_cr)
    assert steps[f"λ_d, {part}"] == approx(lambda_d)
    assert steps[f"χ_d, {part}"] == approx(chi_d(f_yb, sigma_cr))
    branch = "1, as" if lambda_d <= 0.65 else "1.47 −" if lambda_d < 1.38 else "0.66 /"
    assert steps.formulas[f"χ_d, {part}"].startswith(branch)


# Deeper grooves take lambda_d through each branch of (5.12), and l_b / s_w through 2.
@pytest.mark.parametrize("depth", [2.0, 2.6, 3.0, 4.5, 8.0, 10.0, 12.0, 13.0, 14.0, 16.0])
def test_the_steps_of_one_groove(tmp_path, depth):
    steps, rib = bent(tmp_path, Sheet(85, Flat(90, 1, 20, depth), Flat(50), 200, 1.0, 0, 350))
    b_s, t, I_s = 2 * hypot(10, depth), rib.t, steps["I_s"]
    assert (steps["b_s"], steps["b_e"]) == approx((b_s, 70 + b_s))
    assert steps["l_b"] == approx(3.07 * (I_s * 35**2 * (70 + 3 * b_s) / t**3) ** 0.25)
    assert steps.formulas["k_w"].startswith("k_wo, as") == (steps["l_b"] >= 2 * rib.s_w)
    assert steps["σ_cr,s"] == approx(rib.groove_stress(350), rel=EXACT)
    assert_chi_d(steps, "groove", 350, steps["σ_cr,s"])


@pytest.mark.parametrize("name", ["three grooves", "three stiff grooves"])
def test_the_steps_of_three_grooves(tmp_path, name):
    steps, rib = bent(tmp_path, SHEETS[name])
    lambda_p = sqrt(rib.f_yb / rib.groove_stress(rib.f_yb))
    assert steps["λ_p, whole flange"] == approx(lambda_p)
    assert steps["ρ, whole flange"] == approx(rho_internal(lambda_p))
    assert steps.formulas["ρ, whole flange"].startswith("1, as") == (lambda_p <= 0.673)


def test_each_flat_that_differs_is_shown(tmp_path):
    row = columns(SHEETS["two wide grooves"])
    (even,) = checks(loaded(tmp_path, row), "bending", 2.0)
    (uneven,) = checks(loaded(tmp_path, row | {"groove_spacing_mm": 150}), "bending", 2.0)
    assert "b_p, top flange between grooves" not in even
    flats = "top flange", "top flange between grooves", "flat of a groove"
    assert [uneven[f"b_p, {name}"] for name in flats] == approx([45, 70, 60])
    assert uneven["b_1"] == approx(45 + 80 / 2)
    assert "b_p, flat of a groove" not in bent(tmp_path, SHEETS["two grooves"])[0]


@pytest.mark.parametrize("name", ["plain", "stocky", "one fold", "two compressed folds"])
def test_the_strips_of_a_web(tmp_path, name):
    steps, rib = bent(tmp_path, SHEETS[name])
    e_c, s_0 = steps["e_c"], 0.76 * rib.t * sqrt(E / rib.f_yb)
    assert steps["s_eff,0"] == approx(s_0)
    flats = [flat for flat in rib.walls[2][::2] if flat.start[1] < e_c]
    symbols = [("s_a", "1", "2"), ("s_b", "3", "4")][: len(flats) - 1]
    symbols.append(("s_n", str(2 * len(flats) - 1), "n"))
    for flat, (length, first, second) in zip(flats, symbols, strict=True):
        (_, top), (_, bottom) = flat.start, flat.end
        compressed = flat.length * min((e_c - top) / (bottom - top), 1)
        strips = 1 + 0.5 * top / e_c, 1.5 if second == "n" else 1 + 0.5 * bottom / e_c
        unit = min(s_0, compressed / sum(strips))
        printed = [steps[length], steps[f"s_eff,{first}"], steps[f"s_eff,{second}"]]
        assert printed == approx([compressed, unit * strips[0], unit * strips[1]])
        assert ("fills" in steps.formulas[f"s_eff,{first}"]) == (unit < s_0)
    if rib.folds:
        assert_chi_d(steps, "fold", rib.f_yb, rib.fold_stress(rib.web_strips(e_c, rib.f_yb)))


def test_the_steps_of_the_credit_by_size(tmp_path):
    steps, rib = bent(tmp_path, SHEETS["slight grooves and a fold"])
    k_s = rib.groove_gain
    assert 1 < k_s < 2 < rib.fold_gain
    assert (steps["k_s, top flange"], steps["η_s, top flange"]) == approx((k_s, k_s - 1))
    most = steps["A_0, top flange"] * (sqrt(k_s) - 1) / steps["A_add, top flange"]
    assert steps["η, top flange"] == approx(min(k_s - 1, most))
    assert "σ_cr,sa,mod" in steps
    assert not {"σ_cr,s,mod", "η, web"} & set(steps)


def test_the_steps_of_curling(tmp_path):
    steps, rib = bent(tmp_path, SHEETS["wide and shallow"])
    u, mean = mean_curl(steps["σ_a, bottom flange"], 160, rib.t, rib.h - steps["e_c"])
    assert (steps["u, bottom flange"], steps["ū, bottom flange"]) == approx((u, mean), rel=2e-3)


@pytest.mark.parametrize("kappa", [0.019, 0.021, 0.3, 0.68, 0.74, 1.05])
@pytest.mark.parametrize("over_support", [False, True])
def test_shear_lag(tmp_path, kappa, over_support):
    """Of a flange 420 mm wide: L_e is the span, or half of it over the support of two."""
    rib = Sheet(40, Flat(420), Flat(40), 520, 1.0, 0, 280)
    span_m = 0.210 / kappa * (2 if over_support else 1)
    catalogue = loaded(tmp_path, columns(rib), {"pattern": "all-spans"})
    found = checks(catalogue, "bending", span_m, system="2-span" if over_support else "1-span")
    (steps,) = (each for each in found if each["c_M"] == approx(0.125))
    if kappa <= 0.02:
        assert "β, top flange" not in steps
        return
    beta = shear_lag(kappa, over_support)
    printed = [steps[f"{symbol}, top flange"] for symbol in ("κ", "β", "k_lag")]
    assert printed == approx([kappa, beta, max(beta**kappa, beta)])
    formulas = ("1 / (1 + 6.4 κ²)", "1 / (1 + 6 (κ"), ("1 / (5.9 κ)", "1 / (8.6 κ)")
    assert steps.formulas["β, top flange"].startswith(formulas[kappa > 0.7][over_support])


@DIRECTIONS
def test_the_plastic_reserve_is_lowered_with_the_elastic_moduli(tmp_path, direction):
    """Upright webs, 2 mm thick. The compressed depth c is matched by c in elastic tension."""
    wide, narrow = Flat(60), Flat(20)
    rib = Sheet(60, *((wide, narrow) if direction == "down" else (narrow, wide)), 80, 2.04, 0, 320)
    catalogue = loaded(tmp_path, columns(rib), design={"plastic_reserve": True})
    (steps,) = checks(catalogue, "bending", 0.4, direction=direction)
    c = brentq(lambda c: 60 - 2 * (60 - 2 * c) - 20, 1, 30)
    W_pp = 2 * (60 * c + 2 * 2 * c**2 / 3 + 2 * (60 - 2 * c) * 30 + 20 * (60 - c))
    side = sharp(rib) if direction == "down" else sharp(rib).turned
    lagged, whole = (side.moduli(side.gross, L_e, False) for L_e in (400, 1e9))
    expected = 12.5 * W_pp * min(a / b for a, b in zip(lagged, whole, strict=True))
    assert steps["W_pp,eff"] == approx(expected, rel=1e-4)
    assert steps["M_c,Rd"] == approx(expected * 320 / GAMMA_M0 / 1e6, rel=1e-4)
    other = "up" if direction == "down" else "down"
    assert "W_pp,eff" not in checks(catalogue, "bending", 0.4, direction=other)[0]


def test_the_plastic_reserve_falls_with_a_wide_stretched_flange(tmp_path):
    """It is perforated, so it yields first. Shear lag then takes most from its modulus."""
    rib = sharp(Sheet(40, Flat(70), Flat(110, band=110), 180, 2.0, 0, 280, holes=0.6))
    catalogue = loaded(tmp_path, columns(rib), design={"plastic_reserve": True})
    short, long = (checks(catalogue, "bending", span_m)[0] for span_m in (0.4, 20.0))
    whole = rib.moduli(rib.effective(280), 1e9, False)

    def kept(L_e):
        return [a / b for a, b in zip(rib.moduli(rib.curled, L_e, False), whole, strict=True)]

    assert kept(400)[1] < kept(400)[0]
    assert short["W_pp,eff"] / long["W_pp,eff"] == approx(min(kept(400)) / min(kept(20e3)), 1e-4)
