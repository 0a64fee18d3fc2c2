"""The forces that hold a purlin: 10.1.6 written out."""

import math

import pytest

import loadtables
from tests.support.eurocode import load, polyline
from tests.support.eurocode_purlins import (
    CHANNEL,
    DEPTH,
    K_H0,
    SHEAR_CENTRE,
    WIDTH,
    ZED,
    lateral_spring,
    purlin,
    sheeting,
    stiffness_ratio,
)


@pytest.mark.parametrize(
    ("profile", "a", "bars"), [(ZED, 40, 0), (CHANNEL, 22, 0), (CHANNEL, 40, 1)]
)
def test_no_force_is_below_tables_10_4_and_10_5(profile, a, bars):
    """In magnitudes, with the greater k_h under uplift and the shorter lever: docs/purlins.md."""
    zed, L = profile is ZED, 5000
    restraint = sheeting(fastener_mm=a, fastener_tolerance_mm=2, sag_bars=bars)
    results = loadtables.compute(load(profile, restraint=restraint, spans_m=[L / 1e3]))
    gravity = K_H0 if zed else SHEAR_CENTRE / DEPTH
    uplift = (a + 2) / DEPTH + (-K_H0 if zed else gravity)
    for direction, k_h in ("down", gravity), ("up", max(gravity, uplift)):
        up = direction == "up"
        b_mod = 2 * (a + 2) + WIDTH if zed or up else a + 2
        R = stiffness_ratio(lateral_spring(b_mod=b_mod), L / (bars + 1))
        zeta = 1 - ((1 - 0.0225 * R) / (1 + 1.013 * R)) ** (2 / 3)
        prying = 1.5 * zeta * k_h * DEPTH / (min(a, WIDTH - a) - 2)
        shares = {
            "fastener-tension-per-m": prying + 1 if up else 0 if zed else prying,
            "fastener-shear-per-m": k_h * abs(1 + (1.5 if zed else -1.5) * zeta),
            "sideways-free-flange": (1 - zeta) * k_h * L / 2e3,
            "sideways-held-flange": (1 + (zeta if zed else -zeta)) * k_h * L / 2e3,
        }
        q = results.cells.filter(direction=direction)["value"].item()
        found = dict(results.forces.filter(direction=direction)["force", "value"].rows())
        for name, share in shares.items():
            assert found[name] >= share * q - 1.1e-3, name


def test_a_lap_doubles_the_flange_that_carries_the_load_to_a_support():
    """Hetényi's clamped beam on springs, which here exceeds Table 10.5."""
    L, system = 8000, {"spans": 2, "joint": "lap", "lap_percent": 20, "rigid": True}
    results = loadtables.compute(load(ZED, restraint=sheeting(), system=system, spans_m=[L / 1e3]))
    forces = dict(results.forces.filter(direction="down")["force", "value"].rows())
    x = math.pi * (stiffness_ratio(lateral_spring(), L) / 2 / 4) ** 0.25
    share = 2 * (math.cosh(x) - math.cos(x)) / (x * (math.sinh(x) + math.sin(x)))
    expected = share * K_H0 * forces["inner-reaction"]
    assert forces["sideways-free-flange"] == pytest.approx(expected, abs=2e-3)


def test_both_brims_of_a_hat_push_on_a_support():
    """Each brim takes the greater k_leg q. On soft springs nearly all of it reaches a support."""
    hat = polyline([40, 102, 60, 102, 40], [90, -90, -90, 90], 0, 2.0)
    soft = {"restraint": sheeting(C_D_kNm_m=0.001)}
    results = loadtables.compute(load(hat, spans_m=[0.6], **soft))
    forces = dict(results.forces.filter(direction="up")["force", "value"].rows())
    two_spans = {"profile": hat, "L": 600, "spans": 2, **soft}
    k_leg = max(purlin(way, **two_spans).check("free-flange")["k_leg"] for way in ("down", "up"))
    assert forces["sideways-free-flange"] / forces["end-reaction"] == pytest.approx(2 * k_leg, 0.1)
