"""A sheet or tray over equal spans: 6.1.5, 6.1.7.3, 6.1.7.4, 6.1.10, 6.1.11 and 7.1.

Forces are for one pitch, and a load q is in kN/m². `rib` has its top flange as `near`.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, product
from math import asin, degrees, sqrt

from scipy.optimize import brentq

from tests.validation.independent import E
from tests.validation.independent.checks import load_at_unity
from tests.validation.independent.ribs import Rib, Tray
from tests.validation.independent.statics import STATIONS, actions, solve
from tests.validation.independent.walls import joined, moments


def V_Rk(rib):
    """Square to the sheet: s_w sin φ is h."""
    t, f_yb = rib.t_b(rib.web_band), rib.f_yb
    lam = 0.346 * rib.s_w / t * sqrt(f_yb / E)
    if rib.folds:
        web, s0 = rib.walls[2], 0.76 * t * sqrt(E / f_yb)
        strips = [min(s0, flat.b_p / 2) for flat in web[::2]]
        I_s = sum(rib.fold_inertia(i, *strips[i : i + 2]) for i in range(len(rib.folds)))
        s_d, s_p = sum(wall.length for wall in web), max(wall.length for wall in web)
        k_tau = 5.34 + min(rib.fold_gain - 1, 1) * 2.10 / t * (I_s / s_d) ** (1 / 3)
        lam = 0.346 * max(s_d * sqrt(5.34 / k_tau), s_p) / t * sqrt(f_yb / E)
    f_bv = f_yb * (0.58 if lam <= 0.83 else 0.48 / lam if lam < 1.4 else 0.67 / lam**2)
    return 2 * rib.h * (rib.t_a if rib.web_band else rib.t) * f_bv


def fold_offsets(rib):
    """Of each corner of a fold, from the straight between the ends of the web."""
    corners = [wall.start for wall in rib.walls[2][1:]]
    return [((y - rib.near.b) * rib.h - z * rib.run) / rib.s_w for y, z in corners]


def R_Rk(rib, category, l_a):
    t = rib.t * (1 - rib.holes**2 * rib.web_band / rib.s_w) ** 1.5
    alpha = ((0.057, 0.115) if isinstance(rib, Tray) else (0.075, 0.15))[category - 1]
    phi = degrees(asin(rib.h / rib.s_w))
    R = alpha * t**2 * sqrt(rib.f_yb * E) * (1 - 0.1 * sqrt(rib.r / t))
    R *= (0.5 + sqrt(0.02 * l_a / t)) * (2.4 + (phi / 90) ** 2)
    if rib.folds:
        e, s_p = [abs(e) for e in fold_offsets(rib)], rib.walls[2][-1].length
        flange = 0.95 + 35000 * t**2 * min(e) / (rib.far.developed**2 * s_p)
        kappa, size = min(1.45 - 0.05 * max(e) / t, flange), max(e) / rib.t
        R *= 1 + (kappa - 1) * min(1, size / 2 if kappa < 1 else max(0, size - 2))
    return 2 * R


@dataclass(frozen=True)
class Deck:
    rib: Rib
    count: int
    span: float
    direction: str
    inner_mm: float
    s_1: float = 0.0
    pattern: str = "worst"
    gamma_M0: float = 1.0
    gamma_M1: float = 1.0

    @property
    def in_span(self):
        return self.rib if self.direction == "down" else self.rib.turned

    @property
    def L_e(self):
        return self.span * (1.0, 0.85, 0.70)[min(self.count, 3) - 1]

    @cached_property
    def M_Rd(self):
        """By whether the moment has the sense of that in a loaded span."""
        span = self.in_span.M_Rk(self.L_e, False, self.span, self.s_1)
        support = self.in_span.turned.M_Rk(self.span / 2, True, self.span, self.s_1)
        return {True: span / self.gamma_M0, False: support / self.gamma_M0}

    def reactions(self):
        """(pressing reaction, moment, its resistance) at each support under each pattern."""
        sign, choices = 1 if self.direction == "down" else -1, (0, 1)[self.pattern != "worst" :]
        for loads in filter(any, product(choices, repeat=self.count)):
            spans = solve(loads)
            for end in spans[0].shear(0), -spans[-1].shear(1):
                yield sign * end, 0.0, R_Rk(self.rib, 1, 10)
            for before, after in pairwise(spans):
                left, right = before.shear(1), after.shear(0)
                beta_V = abs(abs(left) - abs(right)) / (abs(left) + abs(right))
                share = min(1.0, max(0.0, (beta_V - 0.2) / 0.1))
                l_a = min(200, self.inner_mm + share * (10 - self.inner_mm))
                yield sign * (right - left), after.left, R_Rk(self.rib, 2, l_a)

    @cached_property
    def unit_use(self):
        """Under 1 kN/m²: (moment, shear) along the spans, and (moment, force) at the supports."""
        force, V_Rd = self.rib.pitch / 1e3 * self.span, V_Rk(self.rib) / self.gamma_M0

        def bending(moment):
            return abs(moment) * force * self.span / self.M_Rd[bool(moment > 0)]

        spans = actions(f"{self.count}-span", self.pattern)[0]
        along = [
            (bending(span.moment(x)), abs(span.shear(x)) * force / V_Rd)
            for span in spans
            for x in STATIONS.tolist()
        ]
        pressed = [
            (bending(moment), reaction * force * self.gamma_M1 / R)
            for reaction, moment, R in self.reactions()
            if reaction > 0
        ]
        return along, pressed

    def utilisations(self, q):
        along, pressed = self.unit_use
        return {
            "bending": q * max(m for m, _ in along),
            "shear": q * max(v for _, v in along),
            "bending+shear": max(q * m + max(0, 2 * q * v - 1) ** 2 for m, v in along),
            "web-crippling": q * max((f for _, f in pressed), default=0),
            "bending+crippling": q * max((m + f for m, f in pressed), default=0) / 1.25,
        }

    def strength(self):
        return load_at_unity(lambda q: max(self.utilisations(q).values()))

    def load_for(self, deflection):
        """The stress in the compressed flange is sought, since the load follows from it."""
        rib = self.in_span

        def state(stress):
            e_c, second = moments(joined(rib.in_service(stress)))
            return stress * second / e_c, second

        def load(span):
            sag = span.deflection(STATIONS).max() * self.span**4 / E
            peak = span.moment(STATIONS).max() * self.span**2

            def excess(stress):
                moment, second = state(stress)
                return moment / peak * sag / second - deflection

            stress = rib.f_yb if excess(rib.f_yb) < 0 else brentq(excess, 1, rib.f_yb, rtol=1e-4)
            return deflection * state(stress)[1] / sag

        spans = actions(f"{self.count}-span", self.pattern)[0]
        least = min(load(span) for span in spans if span.load)
        return least * rib.stiffness_left(self.L_e) * 1e3 / rib.pitch
