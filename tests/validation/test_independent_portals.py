"""Each portal cell is put back on the frame in Pynite, and its members are checked in scalars."""

import math
from dataclasses import dataclass

import numpy as np
import pytest
from pytest import approx
from scipy.interpolate import interp1d

import loadtables
from loadtables.core.working import SILENT
from loadtables.mechanics.moment_gradient import KINKED, gradient_factor
from tests.support.catalogues import cell, write
from tests.support.frames import KNEES, SHED, sheds, wind
from tests.validation.independent import E, buckling
from tests.validation.independent.columns import Length, chi, critical_forces
from tests.validation.independent.frames import PyniteFrame
from tests.validation.independent.geometry import Gross

SIDE, LIFT = wind("side", 0.6, 0.1, -0.2, -0.2), wind("lift", 0.2, -0.6, -0.5, -0.3)
TABLES = {
    "no wind": ("0.8-power", {}),
    "snow and wind": ("annex-b", {"wind": [SIDE], "girts": {"spacing_m": 1.8, "stays_every": 1}}),
    "few stays": (
        "annex-b",
        {
            "bases": "fixed",
            "purlins": {"spacing_m": 1.2, "stays_every": 3},
            "columns": {"profile": "post"},
        },
    ),
    "knee-braced": ("annex-b", KNEES | {"wind": [LIFT], "roof_load": "imposed"}),
    "long knee-braced": ("general", KNEES | {"spans_m": [14.0], "bases": "fixed"}),
}


@dataclass(frozen=True)
class Pair:
    """The properties of a symmetric pair, as `properties.csv` gives them."""

    row: dict
    f: float = 350.0

    @property
    def gross(self):
        A, Iy, Iz, It, Iw = (self.row[k] for k in ("A_mm2", "Iy_mm4", "Iz_mm4", "It_mm4", "Iw_mm6"))
        return Gross(A, 0, 0, Iy, Iz, 0, It, Iw, 0, 0, 0)

    @property
    def bar(self):
        return E * self.gross.A, E * self.row["I_eff_down_mm4"], self.row["mass_kg_m"] * 9.81e-3

    def utilisation(self, method, N, M, length, L_y, L_z, sway, exact, k=1.0):
        """Of one length, whose diagram is M. With `exact`, M_cr is an eigenvalue."""
        N_Rk, M_Rk = self.row["A_eff_mm2"] * self.f, self.row["W_eff_down_mm3"] * self.f
        peak, x = np.abs(M).max() + 1e-9, np.linspace(0, 1, len(M))
        M_0 = 1e6 * buckling.load_factor(self.gross, length, lambda s: 1e6 + 0 * s)
        A, B, C = np.interp([0.25, 0.5, 0.75], x, M)
        M_cr = M_0 * np.clip(
            4 * k * peak / math.sqrt(peak**2 + 4 * A**2 + 7 * B**2 + 4 * C**2), 1, 2.5
        )
        if exact and peak > 1:
            M_cr = peak * buckling.load_factor(self.gross, length, lambda s: np.interp(s, x, M))
        if N < 0:
            n, m = -N / (self.gross.A * self.f), peak / M_Rk
            return max(n + m, (m - n) / chi(math.sqrt(M_Rk / M_cr), 0.34))
        rules = Length(N_Rk, M_Rk, critical_forces(self.gross, L_y, L_z, L_z), (0.21, 0.34))
        member = rules.utilisation(method, N, peak, 0, M_cr, M_0, M, M, 0.9 if sway else 1.0)
        return max(member, N / N_Rk + peak / M_Rk)


def combinations(table, ultimate):
    """EN 1990, as (dead, cladding, roof, wind pressures). The roof load holds its own factor."""
    G, Q = (1.35, 1.5) if ultimate else (1.0, 1.0)
    snow, dead = table.get("roof_load") != "imposed", table["dead_kN_m2"]
    yield G, dead, 1.0, np.zeros(4)
    for case in table.get("wind", ()):
        W = Q * np.array(list(case.values())[1:])
        if snow:
            yield G, dead, 1.0, 0.6 * W
        yield from ((G, dead, 0.7 * snow, W), (1.0, 0.0, 0.0, W))


class Shed:
    def __init__(self, folder, name):
        self.method, settings = TABLES[name]
        settings = settings | {"deflection_limits": [250], "sway_limits": [70]}
        self.table = SHED | settings
        source = sheds({"interaction": self.method}, **settings)
        self.results = loadtables.compute(loadtables.load(write(folder, source)))
        pairs = {row["profile"]: Pair(row) for row in self.results.properties.to_dicts()}
        post = pairs["post" if "columns" in settings else "rafter"]
        self.pairs = {"column": post, "rafter": pairs["rafter"], "brace": pairs["strut"]}
        self.span, self.height = 1e3 * self.table["spans_m"][0], 3600.0

    def frames(self, limit, share=1.0):
        table, ultimate = self.table, limit == "strength"
        p = share * cell(self.results, limit=limit)["value"]
        knee = (900, 1300) if "knee" in table else None
        bars = {name: pair.bar for name, pair in self.pairs.items()}
        lean = math.sqrt(0.75) / 200 * ultimate
        for G, dead, roof, W in combinations(table, ultimate):
            fixed = table.get("bases") == "fixed"
            frame = PyniteFrame(self.span, self.height, 12, bars, fixed, knee, cuts=5)
            yield frame.solve(G, G * dead * 4, roof * p * 4, W * 4, lean)

    def utilisations(self, frame, exact=False):
        for side in "left", "right":
            for member, rails in ("column", "girts"), ("rafter", "purlins"):
                yield from self._member(
                    member, self.table.get(rails), frame.forces(member, side), exact
                )
            if "knee" in self.table:
                x, N, _ = frame.forces("brace", side)
                l = x[-1]  # noqa: E741
                yield self.pairs["brace"].utilisation(
                    self.method, N.max(), np.zeros(3), l, l, l, False, False
                )

    def _member(self, member, rails, forces, exact):
        x, N, M = forces
        total, (nodes, first) = x[-1], np.unique(x.round(3), return_index=True)
        cut = 6 if "knee" in self.table else 0  # the diagram has a kink at the brace
        main = interp1d(
            nodes[max(cut - 1, 0) :],
            M[first][max(cut - 1, 0) :],
            "quadratic",
            fill_value="extrapolate",
        )
        outer = min(1e3 * rails["spacing_m"], total) if rails else total
        inner = min(outer * rails["stays_every"], total) if rails else total
        for length in {outer, inner}:
            for start in np.minimum(np.arange(0, total - 1, length), total - length):
                at = start + np.linspace(0, length, 81)
                diagram = np.where(at < nodes[max(cut - 1, 0)], np.interp(at, x, M), main(at))
                if length > outer:
                    diagram = np.maximum(-diagram, 0)
                L_y, sway = total * (1 + (member == "rafter")), member == "column"
                k = 0.9 if cut and start < nodes[cut - 1] < start + length else 1.0
                N_Ed = np.interp(at, x, N).max()
                yield self.pairs[member].utilisation(
                    self.method, N_Ed, diagram, length, L_y, inner, sway, exact, k
                )

    def measured(self):
        """The greatest utilisation at each limit's tabulated load, and the reactions' ratios."""
        frames = list(self.frames("strength"))
        found = {
            "strength": max(max(self.utilisations(frame)) for frame in frames),
            "eigenvalue": max(max(self.utilisations(frame, exact=True)) for frame in frames),
            "sag": max(frame.sag() for frame in self.frames("L/250")) / (self.span / 250),
        }
        if cell(self.results, limit="H/70")["governing"] == "sway":
            found["sway"] = np.abs([f.sway() for f in self.frames("H/70")]).max() / (
                self.height / 70
            )
        x, y, M = np.concatenate([frame.reactions() for frame in frames]).T / 1e3
        theirs = {
            "base-down": y,
            "base-uplift": -y,
            "base-shear": abs(x),
            "base-moment": abs(M) / 1e3,
        }
        for force, value in self.results.forces.select("force", "value").rows():
            if value:
                found[force] = theirs[force].max() / value
        return found


@pytest.mark.parametrize("name", TABLES)
def test_the_tabulated_load_just_meets_the_checks(tmp_path, name):
    found = Shed(tmp_path, name).measured()
    assert 0.9 < found.pop("eigenvalue") < 1.01
    assert found == approx(dict.fromkeys(found, 1.0), abs=0.01)


def gradient_ratios(kinked, count):
    """C_1 over its eigenvalue, for random end moments with a uniform and perhaps a point load."""
    random, x = np.random.default_rng(0), np.linspace(0, 1, 201)
    gross = Gross(2900, 0, 0, 36e6, 3.4e6, 0, 8400, 72e9, 0, 0, 0)
    for _ in range(count):
        left, right, uniform, point = random.uniform(-1, 1, 4) * random.random(4)
        length, at = random.uniform(1000, 6000), random.uniform(0.05, 0.95)
        M = left * (1 - x) + right * x + 6 * uniform * x * (1 - x)
        M += 3 * point * kinked * np.minimum(x / at, (1 - x) / (1 - at))
        M /= np.abs(M).max()
        factor = buckling.load_factor(gross, length, lambda s, M=M: np.interp(s, x, M))
        exact = factor / buckling.load_factor(gross, length, np.ones_like)
        k = KINKED if kinked else 1.0
        yield gradient_factor(np.ones(1), M[50:200:50], k, SILENT).item() / exact


@pytest.mark.parametrize("kinked", [False, True])
def test_the_gradient_factor_is_not_above_the_eigenvalue(kinked):
    assert max(gradient_ratios(kinked, 200)) < 1.015
