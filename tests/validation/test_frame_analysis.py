"""The plane-frame solver against Pynite's P-Delta analysis, and against closed forms."""

import math

import numpy as np
import pytest
from numpy.polynomial import polynomial
from pytest import approx

from loadtables.mechanics.frame import Element, Frame, Loads, Mechanism
from loadtables.mechanics.portal import BASES, COLUMN, RAFTER, Bar, KneeBrace, Portal
from tests.validation.independent.frames import PyniteFrame

BARS = {
    "column": (6.0e8, 7.3e12, 0.22),
    "rafter": (5.2e8, 5.2e12, 0.19),
    "brace": (1.6e8, 1.7e11, 0.06),
}
WIND = (2.5, -1.0, -0.5, -0.8)
FRAMES = {
    "pinned": ({"span": 12000, "height": 4000, "pitch_deg": 15}, 11.0),
    "fixed": ({"span": 15000, "height": 5000, "pitch_deg": 6, "fixed": True}, 16.0),
    "knee-braced": ({"span": 11800, "height": 4035, "pitch_deg": 10, "knee": (800, 1000)}, 14.0),
    "three-pinned": ({"span": 8000, "height": 3000, "pitch_deg": 30, "hinges": ["apex"]}, 25.0),
    "pinned-eaves": (
        {"span": 9000, "height": 3000, "pitch_deg": 20, "fixed": True, "hinges": ["eaves"]},
        20.0,
    ),
    "uplift": ({"span": 12000, "height": 4000, "pitch_deg": 15}, -8.0),
}


def portal(span, height, pitch_deg, fixed=False, knee=None, hinges=()):
    column, rafter, brace = (Bar(*values) for values in BARS.values())
    return Portal(
        np.array([float(span)]),
        height,
        math.radians(pitch_deg),
        column,
        rafter,
        "fixed" if fixed else "pinned",
        bool(knee) or "eaves" in hinges,
        "apex" in hinges,
        knee and KneeBrace(*knee, brace),
    )


def differences(name):
    """The greatest of each kind, as a share of the greatest value of that kind; then alpha_cr."""
    size, roof = FRAMES[name]
    theirs = PyniteFrame(bars=BARS, **size).solve(1.35, 1.0, roof, WIND, 0.004)
    ours = portal(**size)
    wind = np.array([[WIND[:2], WIND[:1:-1]]])
    spread = ours.spread(np.array([1.35]), np.ones(1), np.array([roof]), wind)
    response = ours.frame.solve(ours.loads(spread, 0.004))
    pairs = {"moment": [], "axial": []}
    for member, kind in (COLUMN, "column"), (RAFTER, "rafter"):
        for side, where in enumerate(("left", "right")):
            _, N, M = theirs.forces(kind, where)
            s = np.linspace(0, 1, 5).repeat(2)[1:-1]
            moments = ours.moments(response, member)[0, 0, side]
            ends = ours.of_member(response.axial, member)[0, 0, side]
            pairs["moment"] += zip(polynomial.polyval(s, moments.T).ravel(), M, strict=True)
            pairs["axial"] += zip((ends @ [s**0, s]).ravel(), N, strict=True)
    reactions, printed = np.array([response.reaction(b)[0, 0] for b in BASES]), theirs.reactions()
    pairs["reaction"] = list(zip(reactions[:, :2].ravel(), printed[:, :2].ravel(), strict=True))
    pairs["moment"] += zip(reactions[:, 2], printed[:, 2], strict=True)
    pairs["sway"] = list(zip(ours.sway(response)[0, 0], theirs.sway(), strict=True))
    apex = max(theirs.model.nodes.values(), key=lambda node: node.Y)
    pairs["apex"] = [(response.displacements[0, 0, 4, 1], apex.DY["Combo 1"])]
    if roof > 0:
        pairs["alpha_cr"] = [(1 / ours.frame.criticality(response.loads).item(), theirs.alpha_cr())]
    found = {kind: np.array(each).T for kind, each in pairs.items()}
    return {kind: np.abs(a - b).max() / np.abs(b).max() for kind, (a, b) in found.items()}, found


@pytest.mark.parametrize("name", FRAMES)
def test_frames_match_pynite(name):
    shares, found = differences(name)
    assert max(shares.values()) < 0.01, shares
    if "alpha_cr" in found:  # the loads are great enough for the second order to show
        assert 2 < found["alpha_cr"][1] < 10


def beam_column(share, q=2.0, L=4000.0, EI=5e12):
    """Half a pin-ended member, as a cantilever from its middle, under `share` of Euler's load."""
    frame = Frame(np.array([[[0, 0], [L / 2, 0]]]), [Element(0, 1, 1e9, EI)], {0: "fixed"})
    N = share * np.pi**2 * EI / L**2
    loads = Loads(np.array([[[[0, -q]]]]), np.array([[[[0, 0], [-N, q * L / 2]]]]))
    return frame, loads, L / 2 * math.sqrt(N / EI)


@pytest.mark.parametrize("share", [0.1, 1 / 3, 0.6, 0.9])
def test_a_beam_column_matches_the_closed_form(share):
    """Timoshenko and Gere, Theory of Elastic Stability, 1.5."""
    frame, loads, u = beam_column(share)
    response, secant = frame.solve(loads), 1 / math.cos(u)
    bow = 5 * 2 * 4000**4 / (384 * 5e12) * 12 * (2 * secant - 2 - u**2) / (5 * u**4)
    assert response.displacements[0, 0, 1, 1] == approx(bow, rel=1e-4)
    assert response.moments[0, 0, 0, 0] == approx(4e6 * 2 * (secant - 1) / u**2, rel=1e-4)
    inside = 4e6 * 2 * (math.cos(u / 2) * secant - 1) / u**2
    assert polynomial.polyval(0.5, response.moments[0, 0, 0]) == approx(inside, rel=1e-4)
    assert frame.criticality(loads).item() == approx(share, rel=1e-4)


def test_a_rectangular_frame_sways_at_the_classical_load():
    """Pinned bases: k h tan(k h) = 6 I_b h / (I_c L), which gives 1.3496 for equal members."""
    stiff = Bar(1e14, 5e12, 0.0)
    frame = Portal(np.array([4000.0]), 4000.0, 0.0, stiff, stiff, "pinned").frame
    nodal = np.zeros((1, 1, 5, 2))
    nodal[..., 2:4, 1] = -1.0
    critical = 1 / frame.criticality(Loads(np.zeros((1, 1, 4, 2)), nodal)).item()
    assert critical == approx(1.34955**2 * 5e12 / 4000**2, rel=1e-4)


@pytest.mark.parametrize(
    "joints",
    [
        {"hinges": ["eaves"], "pitch_deg": 10},
        {"hinges": ["eaves", "apex"], "pitch_deg": 0, "fixed": True},
    ],
)
def test_a_mechanism_is_refused(joints):
    with pytest.raises(Mechanism):
        _ = portal(10000, 4000, **joints).frame
