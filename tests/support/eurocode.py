"""One Eurocode beam through `loadtables.explain`, for tests that pin a clause by its steps.

Corners are sharp and there is no coating, so that closed forms are exact. The two partial factors
differ from 1 and from each other, so that a wrong one shows.
"""

import math
import tempfile
from functools import cached_property
from pathlib import Path

from pytest import approx

import loadtables
from tests.support.catalogues import catalogue, write

E, G, F_YB, F_U = 210_000.0, 81_000.0, 350.0, 420.0
GAMMA_M0, GAMMA_M1 = 1.05, 1.15
DESIGN = {"standard": "EN 1993-1-3", "gamma_M0": GAMMA_M0, "gamma_M1": GAMMA_M1}
JUST = 1e-5  # the share by which a value lies beyond a limit


def outer(shape, h, b, c=None, t=2.0, **columns):
    """A profile by its outer dimensions."""
    profile = {"name": "P", "shape": shape, "h_mm": h, "b_mm": b, "t_mm": t, "r_mm": 1.0}
    steel = {} if "grade" in columns else {"fy_MPa": F_YB, "fu_MPa": F_U}
    return profile | steel | {"coating_mm": 0} | ({"c_mm": c} if c else {}) | columns


def centred(shape, h, b, c=None, t=2.0, b2=None, c2=None, **columns):
    """A channel or zed by the dimensions of its centre line."""
    margin = t if c else t / 2
    columns |= ({"b2_mm": b2 + margin} if b2 else {}) | ({"c2_mm": c2 + t / 2} if c2 else {})
    return outer(shape, h + t, b + margin, c and c + t / 2, t, **columns)


def polyline(lengths, angles, start, t=2.0):
    common = {k: v for k, v in outer("polyline", 0, 0, t=t).items() if k not in ("h_mm", "b_mm")}
    return common | {"lengths_mm": lengths, "angles_deg": angles, "start_deg": start}


def load(profile, design=(), restraint=None, system=None, **table):
    table = {"kind": "beam", "spans_m": [4.0], "supports": {"cleats": True}} | table
    source = catalogue(
        design=DESIGN | {"corners": "sharp"} | dict(design),
        profile=profile if isinstance(profile, list) else [profile],
        restraints={"r": restraint or {"type": "full"}},
        systems={"s": system or {"spans": 1}},
        tables={"t": {"systems": ["s"], "restraints": ["r"], "pattern": "all-spans"} | table},
    )
    with tempfile.TemporaryDirectory() as folder:
        return loadtables.load(write(Path(folder), source))


class Beam:
    """The calculation sheet of one cell. Further keywords are those of `load`."""

    def __init__(self, profile, L=4000.0, direction="down", limit="strength", **settings):
        asked = {"span_m": L / 1e3, "direction": direction, "limit": limit}
        source = load(profile, spans_m=[L / 1e3], **settings)
        self.sheet = loadtables.explain(source, table="t", profile="P", **asked)
        self.value, self.note = self.sheet.value, self.sheet.note or ""

    @cached_property
    def parts(self):
        return self.sheet.to_dict()

    @cached_property
    def properties(self):
        return {step["symbol"]: step["value"] for step in self.parts["properties"]}

    def checks(self, name):
        return [Check(check) for check in self.parts["checks"] if check["name"] == name]

    def check(self, name):
        """The one of that name which gives the least load."""
        found = self.checks(name)
        assert found, (name, self.note)
        return found[0]


class Check(dict):
    """The values of a check's steps by their symbols, in the units of the sheet."""

    def __init__(self, check):
        super().__init__({step["symbol"]: step["value"] for step in check["steps"]})
        self.load, self.clause, self.criterion = check["load"], check["clause"], check["criterion"]
        self.steps = {step["symbol"]: step for step in check["steps"]}

    def holds(self, expected, rel=1e-6):
        """Assert these values."""
        assert {symbol: self[symbol] for symbol in expected} == approx(expected, rel=rel)


def assert_limit(beam, inside, words, *, lower=False, refused=True):
    """`beam(x)` has a value and lacks these words at the limit, and has them just beyond it."""
    on, beyond = beam(inside), beam(inside * (1 - JUST if lower else 1 + JUST))
    assert on.value
    assert words not in on.note
    assert words in beyond.note
    assert (beyond.value is None) == refused


def buckling_curve(slenderness, alpha):
    """chi of EN 1993-1-1 (6.49)."""
    Phi = 0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2)
    return min(1 / (Phi + math.sqrt(Phi**2 - slenderness**2)), 1)


def plate_slenderness(b_p, t, k_sigma, f_yb=F_YB):
    return (b_p / t) / (28.4 * math.sqrt(235 / f_yb) * math.sqrt(k_sigma))


def rho_internal(lambda_p, psi=1.0):
    """EN 1993-1-5 (4.2)."""
    if lambda_p <= 0.5 + math.sqrt(0.085 - 0.055 * psi):
        return 1.0
    return min((lambda_p - 0.055 * (3 + psi)) / lambda_p**2, 1)


def rho_outstand(lambda_p):
    """EN 1993-1-5 (4.3)."""
    return 1.0 if lambda_p <= 0.748 else min((lambda_p - 0.188) / lambda_p**2, 1)


def summed(strips):
    """Area, centroid and second moment of strips (length, thickness, level of each end)."""
    A = sum(s * t for s, t, _, _ in strips)
    z = sum(s * t * (a + b) / 2 for s, t, a, b in strips) / A
    return A, z, sum(s * t * ((a * a + a * b + b * b) / 3 - z * z) for s, t, a, b in strips)


def k_internal(psi):
    """k_sigma of EN 1993-1-5 Table 4.1."""
    if psi >= 0:
        return 8.2 / (1.05 + psi)
    return 7.81 - 6.29 * psi + 9.78 * psi**2 if psi > -1 else 5.98 * (1 - psi) ** 2


def distortional_curve(lambda_d):
    """chi_d of (5.12)."""
    if lambda_d <= 0.65:
        return 1.0
    return min(1.47 - 0.723 * lambda_d, 1) if lambda_d < 1.38 else 0.66 / lambda_d
