"""The second moment in service, against the second calculation at the stress itself."""

import math
from dataclasses import replace

import pytest
from pytest import approx
from scipy.optimize import brentq

from loadtables.tables.lines import DesignedProfile
from loadtables.tables.sheeting.lines import sheeting_lines
from tests.support.sheeting_steps import checks, columns, loaded, sharp
from tests.validation.independent.ribs import Flat, Sheet, Tray
from tests.validation.independent.sheeting import Deck
from tests.validation.independent.walls import joined, moments

TRAY = Tray(130, Flat(45), Flat(600, 2, 50, 6, 30), 600, 0.88, 0, 350, lip=14)
RIBS = {
    "plain": Sheet(60, Flat(150), Flat(50), 280, 0.75, 0, 350),
    "stiffened": Sheet(150, Flat(150, 2, 20, 5), Flat(50), 340, 0.75, 0, 350, 0, 0, (35,), 7, 12),
    "tray": TRAY,
    "perforated tray": replace(TRAY, far=Flat(500, band=300), pitch=500, holes=0.4),
}


def under(rib, M):
    """The stress in the compressed flange, up to f_yb, and the second moment of one pitch."""

    def excess(sigma):
        e_c, second = moments(joined(rib.in_service(sigma)))
        return sigma * second / e_c - M

    sigma = rib.f_yb if excess(rib.f_yb) < 0 else brentq(excess, 1, rib.f_yb, rtol=1e-4)
    return sigma, moments(joined(rib.in_service(sigma)))[1]


@pytest.mark.parametrize("direction", ["down", "up"])
@pytest.mark.parametrize("name", RIBS)
def test_the_second_moment_follows_the_stress(tmp_path, name, direction):
    rib = sharp(RIBS[name])
    catalogue, n = loaded(tmp_path, columns(rib)), 1e3 / rib.pitch
    for span in 12 * rib.h, 40 * rib.h, 150 * rib.h:
        deck = Deck(rib, 1, span, direction, 100)
        (steps,) = checks(catalogue, "deflection", span / 1e3, direction=direction, limit="L/200")
        sigma, second = under(deck.in_span, 1e6 * steps["M_ser"] / n)
        assert steps["I_eff,ser"] == approx(n * second, rel=0.003)
        assert steps["σ_com,ser"] == approx(sigma, rel=0.01)
        assert steps["I_gr"] == approx(n * moments(joined(rib.gross))[1], rel=6e-4)
        assert steps.get("k_lag", 1.0) == approx(deck.in_span.stiffness_left(span))
        assert ("q_red" in steps) == (steps.get("k_lag", 1.0) < 1) == ("k_lag" in steps)
        assert steps.load == approx(deck.load_for(span / 200), rel=0.003)
        assert ("curled" in steps.formulas["I_eff,ser"]) == ("tray" in name and direction == "down")


@pytest.mark.parametrize("limit", [200, {"ratio": 200, "max_mm": 5}])
def test_a_curve_that_stops_at_the_least_curvature_gives_the_same_loads(tmp_path, limit):
    table = {"systems": ["1-span", "3-span"], "deflection_limits": [limit]}
    catalogue = loaded(tmp_path, columns(sharp(TRAY)), table)

    def loads(subject):
        lines = sheeting_lines(subject, catalogue.basis.tables["roof"])
        return [check.load.tolist() for line in lines for check in line.checks]

    partly, wholly = (DesignedProfile(catalogue.profiles[0], catalogue.basis) for _ in range(2))
    whole_curves = [wholly.sheeting.stiffness(sense) for sense in ("down", "up")]
    assert loads(partly) == loads(wholly)
    assert len(partly.sheeting.stiffness("up", math.inf).moments) < len(whole_curves[1].moments)
