"""Purlins to AS/NZS 4600 against a model that sways, published capacities and laboratory tests."""

import numpy as np
import pytest
from scipy.linalg import eigh, null_space

from tests.support.one_beam import AS_NZS, beam, profile, properties
from tests.validation import australian_purlins, purlin_tests

E, G = 200_000.0, 80_000.0
CHANNEL = profile("C", h=203, b=76, c=16, t=1.5, r=5, fy=450)
SUPPORT_MOMENTS = {1: [0, 0], 2: [0, -1 / 8, 0], 3: [0, -0.1, -0.1, 0]}


def sway_and_twist(gross, S, L, spans, rows, sign):
    """The buckling load of a channel with its load and a shear spring S on the top face.

    It is the classical energy of lateral-torsional buckling, in sines along the whole line.
    """
    g, x = CHANNEL["h_mm"] / 2, (np.arange(600) + 0.5) / 600 * spans
    M = np.interp(x, range(spans + 1), SUPPORT_MOMENTS[spans]) + x % 1 * (1 - x % 1) / 2
    k = np.pi * np.arange(1, 16 * spans + 1) / (spans * L)
    held = np.arange(1, spans * (rows + 1)) / (rows + 1) * L
    free = null_space(np.sin(np.outer(held, k))) if len(held) else np.eye(len(k))
    sines, cosines = np.sin(np.outer(x * L, k)), np.cos(np.outer(x * L, k))
    shape, slope, curve = sines @ free, cosines * k @ free, -sines * k**2 @ free
    bends, shears = curve.T @ curve, slope.T @ slope
    twist = E * gross["Iw_mm6"] * bends + (G * gross["It_mm4"] + S * g * g) * shears
    sway = E * gross["Iz_mm4"] * bends + S * shears
    stiffness = np.block([[sway, S * g * shears], [S * g * shears, twist]])
    coupling = -(curve.T * M * L**2) @ shape
    softening = sign * np.block([[0 * bends, coupling], [coupling.T, g * shape.T @ shape]])
    return 1 / eigh(softening, stiffness, eigvals_only=True)[-1]


def shares(S_kN, L, spans, rows, direction):
    """Our buckling loads over that model's: on a rigid spring, and on the given one."""
    restraint = {"type": "sheeting", "S_kN": S_kN, "sag_bars": rows}
    case = {"system": {"spans": spans}, "span": L, "direction": direction}
    ours = beam(AS_NZS, CHANNEL, restraint=restraint, **case).steps("lateral-torsional-buckling")
    gross, sign = properties(AS_NZS, CHANNEL), 1 if direction == "down" else -1
    rigid, soft = (sway_and_twist(gross, S, L, spans, rows, sign) for S in (1e12, S_kN * 1e3))
    return ours["q_cr"] and ours["q_cr"] / rigid, ours["q_o"] / soft


@pytest.mark.parametrize(
    "case",
    [
        (1000, 6000, 1, 0, "up"),
        (1000, 6000, 1, 0, "down"),
        (100, 9000, 1, 0, "down"),
        (1000, 7000, 2, 1, "down"),
        (100, 7000, 3, 2, "up"),
    ],
)
def test_the_buckling_load_is_at_most_that_of_a_line_that_sways_on_its_spring(case):
    rigid, soft = shares(*case)
    assert rigid is None or rigid == pytest.approx(1, abs=0.005)
    assert 0.3 < soft < 1.001


def test_no_value_is_far_above_that_published_for_a_lapped_zed(tmp_path):
    found = australian_purlins.ratios(tmp_path, source="lysaght", spans_mm=[2400, 3900, 7500])
    values = [ratio for cells in found.values() for ratio, _ in cells.values()]
    assert len(values) == 24 and min(values) > 0.5 and max(values) < 1.02


def test_braced_channels_failed_above_their_nominal_strength(tmp_path):
    found = australian_purlins.laboratory(tmp_path, purlin_tests.hendrick_murray)
    assert len(found) == 14 and min(ratio.value for ratio in found) > 1
