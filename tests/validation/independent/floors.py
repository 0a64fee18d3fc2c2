"""A joist that is held all along, under a concentrated load, and its lowest frequency."""

from dataclasses import dataclass
from functools import cached_property
from math import pi, sqrt

import numpy as np
from scipy.linalg import eigh

from tests.validation.independent import E, continuous, webs
from tests.validation.independent.buckling import hermite
from tests.validation.independent.checks import Beam
from tests.validation.independent.geometry import Member

GRAVITY = 9.81
PLACES = np.linspace(0, 1, 201)[1:-1]


@dataclass(frozen=True)
class Joist:
    """`supports` is the catalogue's block. The partial factors are 1."""

    member: Member
    count: int
    span: float
    supports: dict
    end_share: float = 1.0

    @cached_property
    def spans(self):
        return continuous.lengths(self.count, self.span, self.end_share)

    @cached_property
    def section(self):
        return Beam(self.member, "1-span", self.span, "down", {"type": "full"}, self.supports)

    @property
    def own_weight(self):
        member = self.member
        return member.gross.A * member.t_mm / member.t * 7850e-9 * GRAVITY

    def unit_loads(self, extra=()):
        """(span, distance into it, support moments, moment under the load) for each place."""
        for i, L in enumerate(self.spans):
            near_the_ends = [a for x in extra for a in (x, L - x) if 0 < a < L]
            for a in [1e-6, *PLACES * L, L - 1e-6, *near_the_ends]:
                b, (left, right) = L - a, np.zeros((2, self.count))
                left[i], right[i] = a * b * (L + b) / (6 * L), a * b * (L + a) / (6 * L)
                M = continuous.support_moments(self.spans, left, right)
                yield i, a, M, (a * b + M[i] * b + M[i + 1] * a) / L

    def deflection(self, force):
        """Under the load, at its worst place."""
        worst = moment = 0.0
        for i, a, M, under in self.unit_loads():
            L = self.spans[i]
            b = L - a
            worst = max(worst, a * b * (2 * a * b + M[i] * (L + b) + M[i + 1] * (L + a)) / (6 * L))
            moment = max(moment, under)
        return force * worst / (E * self.section.I_fic(force * moment, True))

    def frequency(self, load):
        """By cubic finite elements, whose unknowns are deflections and slopes."""
        q, elements = load + self.own_weight, 6
        moment = max(
            continuous.greatest_sagging(
                self.spans, loads, continuous.elastic_moments(self.spans, loads)
            )
            for loads in continuous.patterns(self.count, "worst")
        )
        _, weights, (shape, _, curve) = hermite(elements)
        size = 2 * elements * self.count + 2
        stiffness, mass = np.zeros((2, size, size))
        for i, L in enumerate(self.spans):
            scale, own = np.tile([1, L], elements + 1), slice(2 * elements * i, None)
            for matrix, values in (stiffness, curve * scale / L**2), (mass, shape * scale):
                matrix[own, own][: len(scale), : len(scale)] += L * values.T * weights @ values
        free = np.ix_(*2 * [[j for j in range(size) if j % (2 * elements)]])
        root = eigh(stiffness[free], mass[free], eigvals_only=True)[0]
        EI = E * self.section.I_fic(q * moment, True)
        return sqrt(root * EI / (q / (1e3 * GRAVITY))) / (2 * pi)

    def with_shear(self, moment, shear):
        """One over the factor that meets m + (2 v − 1)² = 1, or either limit alone."""
        m, v = self.bending(moment), abs(shear) / self.V_b
        if m >= 2 * v:
            return m
        return max(m, v, 4 * v**2 / (4 * v - m))

    def with_force(self, moment, force, length, at_end, opposed):
        R_w = min(
            webs.crippling(self.member, length, at_end, o, False)[0] for o in {False, opposed}
        )
        return max(force / R_w, (force / R_w + self.bending(moment)) / 1.25)

    def bending(self, moment):
        return abs(moment) / (self.section.sections[moment > 0].modulus * self.member.fy_MPa)

    @cached_property
    def V_b(self):
        return webs.shear(self.member, self.supports.get("cleats", False))

    def point_load(self, F, length, permanent, stiffened=False, above_bearings=True):
        """The greatest utilisation."""
        bearings = [self.supports.get(key, 0) for key in ("end_mm", "inner_mm")[: self.count]]
        near_end = 1.5 * self.member.h_mm + length / 2
        near_bearing = near_end + max(bearings) / 2
        opposable, used = any(bearings) and above_bearings, []
        for q in [permanent + 1.4 * self.own_weight, 0][: self.count]:
            loads = np.full(self.count, float(q))
            uniform = continuous.elastic_moments(self.spans, loads)
            for i, a, unit, _ in self.unit_loads([near_end - 1e-6, near_bearing - 1e-6]):
                L, M = self.spans[i], uniform + F * unit
                left, right = continuous.end_shears(self.spans, loads, M)
                left[i] += F * (L - a) / L
                right[i] += F * a / L
                under, before = M[i] + left[i] * a - q * a**2 / 2, left[i] - q * a
                used += [self.with_shear(under, V) for V in (before, before - F)]
                used += map(self.with_shear, [*M[:-1], *M[1:]], [*left, *right])
                if not stiffened:
                    x = self.spans[:i].sum() + a
                    at_end = min(x, self.spans.sum() - x) <= near_end
                    opposed = opposable and min(a, L - a) <= near_bearing
                    used.append(self.with_force(under, F, length, at_end, opposed))
                for j, R in enumerate(continuous.reactions(left, right) if any(bearings) else []):
                    at_end = j in (0, self.count)
                    used.append(self.with_force(M[j], R, bearings[not at_end], at_end, opposable))
        return max(used)
