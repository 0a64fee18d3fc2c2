"""An endless deck to AISI S100-16 or AS/NZS 4600, over equal spans.

Forces are for one pitch, and a load q is in kN/m². z runs down from the compressed flange.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from math import copysign, cos, hypot, pi, remainder, sin, sqrt, tan, tau

import numpy as np
from scipy.optimize import brentq

from tests.validation.independent.continuous import patterns
from tests.validation.independent.deck_strips import critical_moments
from tests.validation.independent.statics import STATIONS, Span, actions, solve
from tests.validation.independent.walls import Piece, area, heading, joined, moments, scaled

KSI = 6.894757
# Ω, then φ for LRFD and for LSD. AS/NZS 4600 takes the LRFD ones but for bending and shear.
FACTORS = {
    "bending": (1.67, 0.90, 0.90),
    "shear": (1.60, 0.95, 0.80),
    "fastened end": (1.70, 0.90, 0.80),
    "loose end": (2.45, 0.60, 0.50),
    "inner": (1.75, 0.85, 0.75),
    "H3": (1.70, 0.90, 0.75),
}
TABLE_G5_5 = {
    "fastened end": (4, 0.04, 0.25, 0.025),
    "loose end": (3, 0.04, 0.29, 0.028),
    "inner": (8, 0.10, 0.17, 0.004),
}


@dataclass(frozen=True)
class Flange:
    b: float
    grooves: int = 0
    mouth: float = 0.0
    depth: float = 0.0
    base: float = 0.0

    def corners(self):
        """From the left, as (y, distance into the rib)."""
        flat, points = (self.b - self.grooves * self.mouth) / (self.grooves + 1), [(0.0, 0.0)]
        for i in range(self.grooves):
            y = flat + i * (flat + self.mouth)
            feet = sorted({y + (self.mouth + side * self.base) / 2 for side in (-1, 1)})
            points += [(y, 0.0), *((foot, self.depth) for foot in feet), (y + self.mouth, 0.0)]
        return [*points, (self.b, 0.0)]


def bend(before, corner, after, radius, chords):
    """Points on the arc that rounds a corner."""
    start = heading(before, corner)
    turn = remainder(heading(corner, after) - start, tau)
    reach, r = radius * tan(abs(turn) / 2), copysign(radius, turn)
    y = corner[0] - reach * cos(start) - r * sin(start)
    z = corner[1] - reach * sin(start) + r * cos(start)
    return [(y + r * sin(a), z - r * cos(a)) for a in start + np.linspace(0, turn, chords + 1)]


def length(piece):
    return piece.area / piece.t


def part(piece, low, high):
    """Between two distances along it."""
    start, step = np.array(piece[1:3]), np.subtract(piece[3:], piece[1:3]) / length(piece)
    return Piece(piece.t, *start + low * step, *start + high * step)


@dataclass(frozen=True)
class Rib:
    """`near` is the compressed flange. A fold is (its depth, its height, its width)."""

    h: float
    near: Flange
    far: Flange
    pitch: float
    t: float
    r: float
    F_y: float
    basis: str  # "ASD", "LRFD", "LSD" or "AS/NZS"
    folds: tuple = ()

    @property
    def E(self):
        return 200_000 if self.basis == "AS/NZS" else 29_500 * KSI

    def factor(self, name):
        omega, lrfd, lsd = FACTORS[name]
        australian = {"bending": 0.90 if self.folds else 0.95, "shear": 0.90}.get(name, lrfd)
        return {"ASD": 1 / omega, "LRFD": lrfd, "LSD": lsd, "AS/NZS": australian}[self.basis]

    @cached_property
    def turned(self):
        folds = tuple((self.h - at - high, high, wide) for at, high, wide in self.folds[::-1])
        return replace(self, near=self.far, far=self.near, folds=folds)

    @property
    def run(self):
        return (self.pitch - self.near.b - self.far.b) / 2

    @property
    def s_w(self):
        return hypot(self.run, self.h)

    @property
    def setback(self):
        """From a corner to the end of its bend, per unit radius."""
        return (self.s_w - self.run) / self.h

    @property
    def flat_web(self):
        return self.s_w - (2 * self.r + self.t) * self.setback

    def fold_corners(self):
        slope = (self.run - sum(f[2] for f in self.folds)) / (
            self.h - sum(f[1] for f in self.folds)
        )
        y, z = self.near.b, 0.0
        for at, high, wide in self.folds:
            y += slope * (at - z)
            yield y, at
            y, z = y + wide, at + high
            yield y, z

    def bends(self, chords):
        """Those of the near flange, one web and the far flange, in turn."""
        far = [(self.near.b + self.run + y, self.h - z) for y, z in self.far.corners()]
        folds = list(self.fold_corners())
        mirrored = folds[0] if folds else far[0], folds[-1] if folds else (self.near.b, 0)
        first = (self.near.b - mirrored[0][0], mirrored[0][1])
        last = (far[0][0] + far[-1][0] - mirrored[1][0], mirrored[1][1])
        line = [first, *self.near.corners(), *folds, *far, last]
        radius = self.r + self.t / 2
        return [bend(*line[i : i + 3], radius, chords) for i in range(len(line) - 2)]

    @cached_property
    def parts(self):
        """The pieces of the near flange between its corner bends, of one web, and of the rest."""
        bends, count = self.bends(12), len(self.near.corners())
        last = count + 2 * len(self.folds)

        def pieces(points):
            return [Piece(self.t, *a, *b) for a, b in pairwise(points)]

        def between(i, j):
            return pieces([bends[i][-1], *joined(bends[i + 1 : j]), bends[j][0]])

        return (
            between(0, count - 1),
            between(count - 1, last),
            [*pieces(bends[0]), *pieces(bends[count - 1]), *pieces(joined(bends[last:]))],
        )

    @cached_property
    def gross(self):
        """(depth of the axis, second moment)"""
        flange, web, rest = self.parts
        return moments(flange + 2 * web + rest)

    def rho(self, w, k, f):
        lam = sqrt(f / (k * pi**2 * self.E / 10.92 * (self.t / w) ** 2))
        return 1.0 if lam <= 0.673 else min(1.0, (1 - 0.22 / lam) / lam)

    def effective_flange(self, f):
        """Appendix 1.1, or 1.4.1.2 with grooves."""
        pieces = self.parts[0]
        b_o = pieces[-1].y2 - pieces[0].y1
        if not self.near.grooves:
            return scaled(pieces, self.rho(b_o, 4, f))
        flats = [0, *(i for i, p in enumerate(pieces) if i and abs(p.z1) + abs(p.z2) < 1e-9)]
        G = D = 0.0
        for i, j in pairwise(flats):
            groove = pieces[i + 1 : j]
            A_s, (centre, own) = area(groove), moments(groove)
            omega = sin(pi * ((groove[0].y1 + groove[-1].y2) / 2 - pieces[0].y1) / b_o) ** 2
            G += 2 * omega * 10.92 * (own + A_s * centre**2) / (b_o * self.t**3)
            D += 2 * omega * A_s / (b_o * self.t)
        beta = (1 + G) ** 0.25
        k_d = ((1 + beta**2) ** 2 + G) / (beta**2 * (1 + D))
        R = 2 if b_o < self.flat_web else max((11 - b_o / self.flat_web) / 5, 0.5)
        k_loc = 4 * (b_o / max(map(length, pieces))) ** 2
        return scaled(pieces, self.rho(b_o, min(R * k_d, k_loc), f))

    def effective_web(self, axis, gradient):
        """Appendix 1.1.2."""
        (web,) = self.parts[1]
        w, psi = length(web), (web.z2 - axis) / (axis - web.z1)
        b_e = w * self.rho(w, 4 + 2 * (1 + psi) ** 3 + 2 * (1 + psi), gradient * (axis - web.z1))
        b_1, compressed, outer = b_e / (3 + psi), w / (1 + psi), self.t * self.setback
        b_2 = b_e / 2 if psi > 0.236 else b_e - b_1
        if self.basis != "AS/NZS" and self.s_w + outer > 4 * (self.near.b + outer):
            b_2 = b_e / (1 + psi) - b_1
        if b_1 + b_2 >= compressed:
            return [web]
        return [part(web, 0, b_1), part(web, compressed - b_2, w)]

    def effective(self, stress):
        """(moment, second moment) with this stress in the outer face that is further out."""
        axis = self.gross[0]
        for _ in range(200):
            gradient = stress / (max(axis, self.h - axis) + self.t / 2)
            flange = self.effective_flange(gradient * (axis + self.t / 2))
            pieces = flange + 2 * self.effective_web(axis, gradient) + self.parts[2]
            before, (axis, second) = axis, moments(pieces)
            if abs(axis - before) < 1e-6:
                break
        return gradient * second, second

    @cached_property
    def buckling_moments(self):
        """(local, distortional)"""
        return critical_moments(self)

    def direct_strength(self, M_y):
        """F3.2 and F4.1."""
        M_crl, M_crd = self.buckling_moments
        local, distortional = (M_crl / M_y) ** 0.4, (M_crd / M_y) ** 0.5
        return M_y * min(
            1 if sqrt(M_y / M_crl) <= 0.776 else (1 - 0.15 * local) * local,
            1 if sqrt(M_y / M_crd) <= 0.673 else (1 - 0.22 * distortional) * distortional,
        )

    @cached_property
    def M_y(self):
        axis, second = self.gross
        return self.F_y * second / (max(axis, self.h - axis) + self.t / 2)

    @cached_property
    def M_n(self):
        return self.direct_strength(self.M_y) if self.folds else self.effective(self.F_y)[0]

    @cached_property
    def service_curve(self):
        return np.array([self.effective(f) for f in np.linspace(0.01, 1, 100) * self.F_y]).T

    def second_moment(self, moment):
        """L1 or L2, and no less than at first yield."""
        if not self.folds:
            return np.interp(moment, *self.service_curve)
        moment = min(moment, self.M_y)
        return self.gross[1] * min(1, self.direct_strength(moment) / moment)

    @cached_property
    def V_n(self):
        """Of two webs, square to the deck."""
        h, t, F_y = self.flat_web, self.t, self.F_y
        developed = sum(map(length, self.parts[1]))
        if self.basis == "AS/NZS" and not self.folds:
            z = sqrt(self.E * 5.34 / F_y)
            V = (
                0.64 * F_y * t * min(h, t * z)
                if h / t <= 1.415 * z
                else 0.905 * z**2 * F_y * t**3 / h
            )
        else:
            V_y, V_cr = (
                0.6 * F_y * h * t,
                h * t * pi**2 * self.E * 5.34 / 10.92 * (t / developed) ** 2,
            )
            V = V_cr if sqrt(V_y / V_cr) > 1.227 else min(V_y, 0.815 * sqrt(V_cr * V_y))
        return 2 * V * self.h / self.s_w

    def P_n(self, case, bearing):
        """Of two webs, G5."""
        (C, C_R, C_N, C_h), h, t = TABLE_G5_5[case], self.flat_web, self.t
        N = min(bearing, 210 * t, 3 * h)
        P = C * t**2 * self.F_y * self.h / self.s_w * (1 - C_R * sqrt(self.r / t))
        return (
            2 * P * (1 + C_N * sqrt(N / t)) * (1 - C_h * sqrt(h / t)) * (0.85 if self.folds else 1)
        )


@dataclass(frozen=True)
class Deck:
    """`rib` has its top flange as `near`, and is fastened in every trough."""

    rib: Rib
    system: str
    span: float
    direction: str
    pattern: str
    end_mm: float
    inner_mm: float

    @property
    def sign(self):
        return 1 if self.direction == "down" else -1

    @property
    def waived(self):
        rib = self.rib
        return rib.pitch - min(rib.near.b, rib.far.b) <= (250 if rib.basis == "AS/NZS" else 254)

    def utilisations(self):
        """Under 1 kN/m²."""
        rib, (spans, supports) = self.rib, actions(self.system, self.pattern)
        W, phi_b = self.sign * 1e-3 * rib.pitch * self.span, rib.factor("bending")
        M = np.array([span.moment(STATIONS) for span in spans]) * W * self.span
        V = np.array([span.shear(STATIONS) for span in spans]) * W
        m = abs(M) / (phi_b * np.where(M > 0, rib.M_n, rib.turned.M_n))
        yield np.hypot(m, V / (rib.factor("shear") * rib.V_n)).max()
        for support in supports:
            P, M = support.reaction * W, support.moment * W * self.span
            if P <= 0:
                continue
            end = "fastened end" if rib.pitch <= 457.2 else "loose end"
            case, bearing = (end, self.end_mm) if support.at_end else ("inner", self.inner_mm)
            p, m = P / rib.P_n(case, bearing), abs(M) / (rib if M > 0 else rib.turned).M_n
            yield p / rib.factor(case)
            if not (support.at_end or self.waived):
                yield (0.91 * p + m) / (1.33 * rib.factor("H3"))
                if rib.basis == "AS/NZS":
                    yield (1.07 * p / rib.factor(case) + m / phi_b) / 1.42

    def strength(self):
        return 1 / max(self.utilisations())

    def load_for(self, deflection):
        rib, L = self.rib, self.span
        senses = [rib, rib.turned][:: self.sign][: int(self.system[0])]
        beams = [solve(loads) for loads in patterns(int(self.system[0]), self.pattern)]
        cases = [
            [max(f(span, STATIONS).max() for span in beam) for f in (Span.moment, Span.deflection)]
            for beam in beams
        ]

        def sag(q):
            w = 1e-3 * q * rib.pitch
            return max(
                unit * w * L**4 / (rib.E * min(s.second_moment(m * w * L**2) for s in senses))
                for m, unit in cases
            )

        return brentq(lambda q: sag(q) - deflection, 1e-4, 1e5, rtol=1e-8)
