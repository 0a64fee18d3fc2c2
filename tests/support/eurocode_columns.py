"""The settings and the buckling curve that the tests of columns to the Eurocode share."""

from math import sqrt

from tests.support.columns import STOCKY

E, G, F_Y, M0, M1 = 210e3, 81e3, 300, 1.05, 1.1
EN = {"standard": "EN 1993-1-3", "gamma_M0": M0, "gamma_M1": M1}
A, B, GENERAL = (EN | {"interaction": name} for name in ("annex-a", "annex-b", "general"))
PLAIN = {key: value for key, value in STOCKY.items() if key != "c_mm"} | {"shape": "U", "b_mm": 30}
BOTH = "buckling+bending"


def chi(slenderness, alpha):
    phi = 0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2)
    return min(1 / (phi + sqrt(phi**2 - slenderness**2)), 1)
