"""How much of each resistance a given load uses, and the load that uses all of one.

A section with Iyz ≠ 0 between point restraints bends about both principal axes. It is taken as
fully effective here, so for a slender one these loads are only an upper bound.
"""

from dataclasses import dataclass
from functools import cached_property
from math import cos, sin, sqrt

import numpy as np
from scipy.optimize import brentq

from tests.validation.independent import E, buckling, effective, webs
from tests.validation.independent.geometry import Member, open_section, turned
from tests.validation.independent.statics import STATIONS, actions


def chi_LT(lam):
    """Curve b, 6.2.4."""
    phi = 0.5 * (1 + 0.34 * (lam - 0.2) + lam**2)
    return min(1.0, 1 / (phi + sqrt(phi**2 - lam**2)))


def load_at_unity(utilisation):
    return brentq(lambda q: utilisation(q) - 1, 1e-6, 1e5, rtol=1e-9)


@dataclass(frozen=True)
class Beam:
    """`restraint` and `supports` are the catalogue's blocks."""

    member: Member
    system: str
    span: float
    direction: str
    restraint: dict
    supports: dict
    pattern: str = "worst"
    gamma_M0: float = 1.0
    gamma_M1: float = 1.0

    @property
    def sign(self):
        return 1 if self.direction == "down" else -1

    @property
    def skew(self):
        gross = self.member.gross
        return self.restraint["type"] == "points" and abs(gross.Iyz) > 1e-9 * gross.Iy

    @cached_property
    def sections(self):
        """By whether the top flange is compressed."""
        return {top: effective.bending(self.member, top) for top in (True, False)}

    @cached_property
    def principal(self):
        """The gross section in principal axes, then vertical moment over stress about each."""
        angle = self.member.gross.major_axis
        points = turned(self.member.points, angle)
        gross = open_section(points, self.member.t)
        W_u = gross.Iy / max(abs(z - gross.z_c) for _, z in points)
        W_v = gross.Iz / max(abs(y - gross.y_c) for y, _ in points)
        return gross, W_u / cos(angle), W_v / abs(sin(angle))

    def M_c(self, sagging):
        if self.skew:
            _, major, minor = self.principal
            modulus = 1 / (1 / major + 1 / minor)
        else:
            modulus = np.where(sagging, self.sections[True].modulus, self.sections[False].modulus)
        return modulus * self.member.fy_MPa / self.gamma_M0

    def bending(self, unit_moment, q):
        moment = self.sign * unit_moment * q * self.span**2
        return abs(moment) / self.M_c(moment > 0)

    def along_the_spans(self, q):
        spans, _ = actions(self.system, self.pattern)
        V_b = webs.shear(self.member, self.supports.get("cleats", False)) / self.gamma_M0
        m = self.bending(np.array([span.moment(STATIONS) for span in spans]), q)
        v = abs(np.array([span.shear(STATIONS) for span in spans])) * q * self.span / V_b
        both = np.where(v > 0.5, m + (2 * v - 1) ** 2, 0)
        return {"bending": m.max(), "shear": v.max(), "bending+shear": both.max()}

    def at_the_supports(self, q):
        """Only a reaction that pushes on the web counts, whichever way the load acts."""
        given = self.supports
        if given.get("cleats"):
            return {}
        alone, both = [0.0], [0.0]
        for support in actions(self.system, self.pattern)[1]:
            force = self.sign * support.reaction * q * self.span
            if force <= 0:
                continue
            length = given["end_mm" if support.at_end else "inner_mm"]
            end = support.at_end and given.get("end_clear_mm", 0) <= 1.5 * self.member.h_w
            R_w = min(
                webs.crippling(self.member, length, end, opposed, given.get("web_held", False))[0]
                for opposed in {given.get("opposed", False), False}
            )
            alone.append(force / (R_w / self.gamma_M1))
            both.append((alone[-1] + self.bending(support.moment, q)) / 1.25)
        return {"web-crippling": max(alone), "bending+crippling": max(both)}

    @property
    def load_height(self):
        member = self.member
        centre = member.gross.z_c + member.gross.z_s
        top, bottom = member.h_w + member.t_mm / 2 - centre, -member.t_mm / 2 - centre
        heights = {"top": top, "bottom": bottom, "shear-centre": 0.0}
        heights["worst"] = top if self.direction == "down" else bottom
        return heights[self.restraint.get("load_at", "worst")]

    @cached_property
    def buckling_per_load(self):
        count = self.restraint["per_span"] + 1
        spans, _ = actions(self.system, self.pattern)
        return max(self._length(span, i, count) for span in spans for i in range(count))

    def _length(self, span, index, count):
        """The utilisation of one length between restraints under 1 N/mm."""

        def moment(x):
            return self.sign * span.moment((index + x) / count) * self.span**2

        member, f_yb = self.member, self.member.fy_MPa
        moments = moment(STATIONS)
        peak = moments[np.abs(moments).argmax()]
        gross, modulus, minor, share = member.gross, self.sections[peak > 0].modulus, np.inf, 1
        if self.skew:
            (gross, modulus, minor), share = self.principal, cos(gross.major_axis)
        factor = buckling.load_factor(
            gross,
            self.span / count,
            lambda x: share * moment(x),
            self.sign * span.load,
            self.load_height,
            free_end=span.free_end and index == count - 1,
        )
        chi = chi_LT(sqrt(modulus * f_yb / (factor * abs(peak))))
        return abs(peak) * (1 / (chi * modulus) + 1 / minor) / (f_yb / self.gamma_M1)

    def utilisations(self, q):
        used = self.along_the_spans(q) | self.at_the_supports(q)
        if self.restraint["type"] == "points":
            used["lateral-torsional-buckling"] = q * self.buckling_per_load
        return used

    def strength(self):
        return load_at_unity(lambda q: max(self.utilisations(q).values()))

    def I_fic(self, moment, top_compressed):
        """(7.1), with the effective section at yield."""
        gross, I_eff = self.member.gross, self.sections[top_compressed].second_moment
        Iyz, side = gross.Iyz if self.skew else 0.0, 1 if top_compressed else -1
        free = 1 - Iyz**2 / (gross.Iy * gross.Iz)
        fibre = max(
            side * (z - gross.z_c - (y - gross.y_c) * Iyz / gross.Iz) for y, z in self.member.points
        )
        stress_ratio = min(1.0, moment * fibre / (free * gross.Iy) / self.member.fy_MPa)
        return free * (gross.Iy - stress_ratio * (gross.Iy - I_eff))

    def deflection(self, q):
        worst = 0.0
        for span in actions(self.system, self.pattern)[0]:
            moment = -span.left if span.free_end else max(0, span.moment(STATIONS).max())
            I_fic = self.I_fic(moment * q * self.span**2, (self.sign > 0) != span.free_end)
            worst = max(worst, span.deflection(STATIONS).max() * q * self.span**4 / (E * I_fic))
        return worst

    def load_for(self, deflection):
        return load_at_unity(lambda q: self.deflection(q) / deflection)
