"""Sheets and trays in bending, with sharp corners, and the steps that they print."""

from dataclasses import replace
from math import sqrt

import pytest
from pytest import approx

from tests.support.sheeting_steps import checks, columns, loaded, sharp
from tests.validation.independent.ribs import Flat, Sheet, Tray, chi_d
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


def assert_chi_d(steps, part, f_yb, sigma_cr):
    lambda_d = sqrt(f_yb / sigma_cr)
    assert steps[f"λ_d, {part}"] == approx(lambda_d)
    assert steps[f"χ_d, {part}"] == approx(chi_d(f_yb, sigma_cr))
