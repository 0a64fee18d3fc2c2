"""An eaves beam against thin-walled theory for a section that twists about its held flange."""

import math
from itertools import pairwise

import numpy as np
import pytest

from tests.support.eurocode import GAMMA_M1, Beam
from tests.support.eurocode_purlins import F_Y, SCREW, T, eaves_beam, sheeting

L, W = 3000.0, 0.3


class ThinWalled:
    """The centre line in short pieces, and the stresses that leave its top flange straight.

    The stress is a + b n + c ω, with ω about any pole in the plane of the sheeting. No shear
    centre, free flange or lever of the product is used.
    """

    def __init__(self, profile):
        lengths, angles = profile["lengths_mm"], profile["angles_deg"]
        cuts = [0, *(T / 2 * math.tan(math.radians(abs(a)) / 2) for a in angles), 0]
        headings = np.exp(1j * np.radians(profile["start_deg"] + np.cumsum([0, *angles])))
        steps = (np.array(lengths) - cuts[:-1] - cuts[1:]) * headings
        corners = np.concatenate([[0], steps.cumsum()])
        self.along = -headings[1]  # the top flange, from the web to the tip
        self.normal = 1j * self.along
        corners -= corners[2] + self.normal * T / 2  # the pole: the top face, over the web
        at = np.concatenate([np.linspace(a, b, 200) for a, b in pairwise(corners)])
        omega = np.concatenate([[0], (at[:-1].conj() * at[1:]).imag.cumsum()])
        self.fields = np.array([0 * omega + 1, (at / self.normal).real, omega])
        middles = (self.fields[:, 1:] + self.fields[:, :-1]) / 2
        self.stiffness = middles * T * np.abs(np.diff(at)) @ middles.T
        self.at, self.free = at, slice(600, None)

    def stresses(self, force, point):
        """In the free flange, where a line load at a point makes a unit moment."""
        work = [0, (force / self.normal).real, (np.conj(point) * force).imag]
        return np.linalg.solve(self.stiffness, work) @ self.fields[:, self.free]

    def under_uplift(self):
        return np.abs(self.stresses(self.normal, SCREW * self.along)).max()

    def under_wind(self):
        levels = self.at.imag.min() - T / 2, self.at.imag.max() + T / 2
        return max(np.abs(self.stresses(1, 1j * z)).max() for z in levels)


def shares(slope, bottom_slope, zed):
    """Our stress over the theory's: under uplift without a spring, and under the wind alone."""
    profile = eaves_beam(slope, bottom_slope, zed=zed)
    cell = Beam(profile, L, "up", restraint=sheeting(C_D_kNm_m=0, horizontal_kN_m=W))
    ours, theory = cell.check("free-flange"), ThinWalled(profile)
    uplift = 1 / ours["W_eff"] + ours["k_h"] / ours["W_fz"]
    wind = ours["u_w"] * F_Y / GAMMA_M1 / (W * L**2 / 8)
    wind += abs(math.sin(math.radians(slope))) / ours["W_eff"]
    return uplift / theory.under_uplift(), wind / theory.under_wind()


@pytest.mark.parametrize(
    ("slope", "bottom_slope", "zed"),
    [(10, 0, False), (-30, 0, False), (30, 0, False), (1, -20, False), (-15, 0, True)],
)
def test_the_free_flange_is_stressed_at_least_as_much_as_by_theory(slope, bottom_slope, zed):
    for share in shares(slope, bottom_slope, zed):
        assert 0.99 < share < 2
