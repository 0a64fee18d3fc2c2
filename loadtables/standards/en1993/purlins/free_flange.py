"""The check of the free flange along a beam, EN 1993-1-3 (10.7)."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from loadtables.core.arrays import Bools, Floats, Ints
from loadtables.core.checks import Step
from loadtables.mechanics.free_flange import FlangePlaces
from loadtables.standards.en1993.materials import E
from loadtables.standards.en1993.purlins import free_flange_factors
from loadtables.standards.en1993.purlins.connection import Fixing
from loadtables.standards.en1993.purlins.cross_section import HeldSection
from loadtables.standards.purlins import Run, Verification

_TINY = 1e-100  # keeps a place without any action from dividing by zero
_POINTS = {
    "span": "M_0,fz / (q_h L_a²) in the segment's span",
    "end": "M_0,fz / (q_h L_a²) at the segment's continuous end; less at a joint's end, "
    "more in a lap",
    "overhang": "M_0,fz / (q_h L_a²) at the root of the overhang",
    "unloaded": "this span is not loaded",
}


@dataclass(frozen=True, eq=False)
class Coefficients:
    """For each of `places`. `c_0` and `overhang` are (geometries, places)."""

    places: FlangePlaces
    sets: tuple[str | None, ...]
    eta: Floats  # (4, places)
    uniform: Ints  # the places without a set
    overhang: Floats | None  # over L_a
    loaded: Bools
    share: Floats
    c_0: Floats
    above: Floats
    below: Floats


@lru_cache(maxsize=256)
def coefficients(
    places: FlangePlaces, bars: int, downward: bool, regular: bool, axial: bool
) -> Coefficients:
    """For those of the places that can govern, whatever the profile."""
    table = _coefficients(places, bars, downward, regular, axial)
    R = np.linspace(0, math.sqrt(free_flange_factors.MOST_R_BENDING), 25)[:, None, None] ** 2
    lateral = table.c_0 * free_flange_factors.correction(table.above, table.below, R)
    actions = np.vstack([places.at.moment, *lateral]) * table.share
    struts = [
        (name, loaded, places.segment[:, i].tobytes(), places.overhang[:, i].tobytes())
        for i, (name, loaded) in enumerate(zip(table.sets, table.loaded, strict=True))
    ]
    kept: list[int] = []
    for i in np.argsort(-actions.sum(axis=0).round(10), kind="stable").tolist():
        rivals = [j for j in kept if struts[j] == struts[i]]
        if not (actions[:, rivals] >= actions[:, [i]] - 1e-12).all(axis=0).any():
            kept.append(i)
    return _coefficients(places.only(kept), bars, downward, regular, axial)


def _coefficients(
    places: FlangePlaces, bars: int, downward: bool, regular: bool, axial: bool
) -> Coefficients:
    kinds, jointed = places.kinds, places.jointed
    sets = tuple(
        None
        if axial
        else free_flange_factors.length_set(
            kind, bars, downward=downward, regular=regular, jointed=jointed
        )
        for kind in kinds
    )
    eta = np.array([free_flange_factors.ETA[name or "E"] for name in sets]).T
    if downward and jointed:
        eta[0] *= free_flange_factors.beside_joint(bars)
    # An overhang is a bare cantilever, and a span without load has no lateral load.
    rules = [
        free_flange_factors.BENDING.get((kind.point, kind.continuous), (0, 0, 0)) for kind in kinds
    ]
    c_0, above, below = np.array(rules, dtype=float).T
    overhang = places.overhang / places.segment
    c_0 = c_0 * free_flange_factors.off_support(places.offset / places.segment) + overhang**2 / 2
    share = np.array([kind.share for kind in kinds])
    c_0 *= free_flange_factors.in_lap(share)
    return Coefficients(
        places,
        sets,
        eta,
        np.flatnonzero([name is None for name in sets]),
        overhang if overhang.any() else None,
        np.array([kind.point != "unloaded" for kind in kinds]),
        share,
        c_0 * (axial | (places.at.moment > 1e-12)),  # a stretched flange does not bend sideways
        above,
        below,
    )


def buckling_length(table: Coefficients, R: Floats) -> Floats:
    """l_fz / L_a, for R as (spans, places)."""
    ratio = free_flange_factors.tabulated_length(table.eta, R)
    if len(some := table.uniform):
        R = R[:, some]
        longer = free_flange_factors.uniform_length(R)
        if table.overhang is not None:
            longer = np.minimum(
                longer + table.overhang[:, some], free_flange_factors.free_length(R)
            )
        ratio[:, some] = longer
    return ratio


def verify(held: HeldSection, fixing: Fixing, bars: int, run: Run) -> list[Verification]:
    places = run.actions.flange(bars, -run.sign, held.N > 0)
    if not places.kinds:
        return []
    table = coefficients(places, bars, run.sign > 0, run.actions.regular, held.N > 0)
    found = _FreeFlange(held, fixing, table, run, 0.0)
    if found.spring.most_load:  # any load above this first result presses at least that hard
        A = np.clip(found.loads.min(axis=1, keepdims=True), 0.0, found.spring.most_load)
        found = _FreeFlange(held, fixing, table, run, A * table.loaded)
    stress = "(M_Ed / W_eff + N_Ed / A_eff) / χ_LT" if held.N else "M_Ed / (χ_LT W_eff)"
    criterion = f"{stress} + M_fz,Ed / W_fz ≤ f_yb / γ_M"
    clause, at = "EN 1993-1-3 10.1.4.2", table.places.at
    return [Verification("free-flange", clause, criterion, at, found.loads, found.working)]


class _FreeFlange:
    """The free flange on the spring that a load A gives. Arrays are (spans, places).

    It takes the greater partial factor, so that (10.7) covers (10.3b).
    """

    def __init__(
        self, held: HeldSection, fixing: Fixing, table: Coefficients, run: Run, A: Floats | float
    ) -> None:
        self.held, self.fixing, self.table, self.run, self.A = held, fixing, table, run, A
        self.twist, self.spring = fixing.twist(run.sign > 0), fixing.spring(run.sign > 0)
        self.gamma_M = max(held.gamma_M("up"), held.member.design.gamma_M1)
        free, f_yb, L = fixing.free, held.member.steel.fy, run.spans[:, None]
        self.L_a = table.places.segment * L
        squares = self.L_a * self.L_a
        self.R = squares * squares * (self.spring.K(A) / (math.pi**4 * E * free.I_fz))
        self.l_fz = self.L_a * buckling_length(table, self.R)
        self.slenderness = self.l_fz / (free.i_fz * math.pi * math.sqrt(E / f_yb))
        self.chi_LT = free_flange_factors.reduction(self.slenderness)
        self.kappa_R = free_flange_factors.correction(table.above, table.below, self.R)

        vertical = table.places.at.moment / held.W_eff("up") * (L * L) / self.chi_LT
        lateral = table.c_0 * (self.twist.on_flange / free.W_fz) * self.kappa_R * squares
        axial = held.N / held.A_eff / self.chi_LT if held.N else 0.0
        self.loads = (f_yb / self.gamma_M - axial) / (table.share * (vertical + lateral) + _TINY)

    def working(self, span: int, i: int) -> list[Step]:
        table, free, at = self.table, self.fixing.free, (span, i)
        c_0, A = (float(np.broadcast_to(each, self.R.shape)[at]) for each in (table.c_0, self.A))
        kappa = f"(1 + ({table.above[i]:g}) min(R, 40)) / (1 + {table.below[i]:g} min(R, 40))"
        curve = (
            "1 / (Φ + √(Φ² − 0.75 λ_fz²)) ≤ min(1, 1 / λ_fz²), "
            "Φ = 0.5 (1 + 0.34 (λ_fz − 0.4) + 0.75 λ_fz²)"
        )
        return [
            *self.held.section_steps("up"),
            *self.twist.steps,
            *self.spring.working(A),
            *free.steps(),
            Step("L_a", float(self.L_a[at]), "mm", "between supports or sag bars"),
            Step("R", float(self.R[at]), "", "K L_a⁴ / (π⁴ E I_fz)", "(10.6)"),
            self._length_step(span, i),
            Step("λ_fz", float(self.slenderness[at]), "", "l_fz / (i_fz π √(E / f_yb))", "(10.8)"),
            Step("χ_LT", float(self.chi_LT[at]), "", curve, "curve b"),
            Step("κ_R", float(self.kappa_R[at]), "", kappa, "Table 10.1"),
            Step("c_0", c_0, "", _POINTS[table.places.kinds[i].point]),
            Step("γ_M", self.gamma_M, "", "γ_M1, or the γ_M of (10.3) if that is greater"),
            *self._load_steps(float(table.share[i]), float(self.loads[at])),
        ]

    def _length_step(self, span: int, i: int) -> Step:
        table, l_fz = self.table, float(self.l_fz[span, i])
        if name := table.sets[i]:
            eta = table.eta[:, i]
            formula = f"{eta[0]:g} L_a (1 + {eta[1]:g} min(R, 200)^{eta[2]:g})^({eta[3]:g})"
            longer = eta[0] / free_flange_factors.ETA[name][0]
            clause = "(10.9)" if longer == 1 else f"(10.9), times {longer:g} beside a joint"
            return Step("l_fz", l_fz, "mm", formula, clause)
        formula = "L_a / √(n² + R / n²), for the whole number n that makes it longest"
        if a := (table.places.overhang * self.run.spans[:, None])[span, i]:
            formula = f"the lesser of L_a / R^0.25 and the overhang of {a:g} mm + {formula}"
        return Step("l_fz", l_fz, "mm", formula)

    def _load_steps(self, share: float, q: float) -> list[Step]:
        left = "(f_yb / γ_M − N_Ed / (χ_LT A_eff))" if self.held.N else "(f_yb / γ_M)"
        stress = f"(c_M L² / (χ_LT W_eff) + κ_R c_0 {self.twist.symbol} L_a² / W_fz)"
        if share == 1:
            return [Step("q", q, "kN/m", f"{left} / {stress}", "(10.7)")]
        return [
            Step("s", share, "", "this section's share of the lap's I_y"),
            Step("q", q, "kN/m", f"{left} / (s {stress})", "(10.7)"),
        ]
