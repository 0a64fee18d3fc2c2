"""The moment resistance of sheets, step by step.

Expected values are those of the second calculation in `tests/validation/independent`, and the
clauses written out. With sharp corners both are exact.
"""

from dataclasses import dataclass

import pytest
from pytest import approx
from scipy.optimize import brentq

import loadtables
from tests.support.bent_ribs import DIRECTIONS, EXACT, SHEETS, TRAY, assert_parts, bent
from tests.support.sheeting_steps import GAMMA_M0, checks, columns, loaded, sharp
from tests.validation.independent.ribs import Flat, Sheet, Tray
from tests.validation.independent.walls import area, joined, moments


@dataclass(frozen=True)
class AtAxis(Sheet):
    """A sheet whose webs are worked out for a given neutral axis."""

    e_c: float = 0.0

    def effective(self, stress):
        sigma_s = self.groove_stress(stress) if self.near.grooves else None
        return self.section_for(self.e_c, stress, sigma_s)


@DIRECTIONS
@pytest.mark.parametrize("name", SHEETS)
def test_the_moment_of_a_sheet_6_4(tmp_path, name, direction):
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
