"""One pitch of a trapezoidal sheet or a liner tray in bending: 5.4, 5.5.3.4, 6.1.4.3, 10.2, 10.4.

The rules are those of the clauses, and the choices those of the manual. z runs from the compressed
flange towards the stretched one. A section is three lists of pieces: those flanges, then the webs.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from math import hypot, pi, sin, sqrt

from tests.validation.independent import NU, E
from tests.validation.independent.effective import rho_internal, rho_outstand
from tests.validation.independent.walls import (
    area,
    banded,
    joined,
    moments,
    scaled,
    walls_through,
    whole,
)


@dataclass(frozen=True)
class Flat:
    """A flange. `band` is its perforated width."""

    b: float
    grooves: int = 0
    mouth: float = 0.0
    depth: float = 0.0
    base: float = 0.0
    band: float = 0.0

    def corners(self, y, z, inwards):
        flat = (self.b - self.grooves * self.mouth) / (self.grooves + 1)
        floor = sorted({(self.mouth - self.base) / 2, (self.mouth + self.base) / 2})
        points = [(y, z)]
        for i in range(self.grooves):
            lip = y + flat + i * (flat + self.mouth)
            points += [(lip, z), *((lip + u, z + inwards * self.depth) for u in floor)]
            points.append((lip + self.mouth, z))
        return [*points, (y + self.b, z)]

    @property
    def step(self):
        """The walls from one flat to the next."""
        return 4 if self.base else 3

    @property
    def groove_length(self):
        return self.grooves * (self.base + 2 * hypot((self.mouth - self.base) / 2, self.depth))

    @property
    def developed(self):
        return self.b - self.grooves * self.mouth + self.groove_length


def chi_d(f_yb, sigma_cr):
    lam = sqrt(f_yb / sigma_cr)
    return 1.0 if lam <= 0.65 else min(1.0, 1.47 - 0.723 * lam) if lam < 1.38 else 0.66 / lam


def slenderness(width, t, stress, k_sigma=4.0):
    return width / t / (28.4 * sqrt(235 / stress) * sqrt(k_sigma))


def without(walls, low, high, t):
    """The walls, less what lies between two places along them."""
    pieces, start = [], 0.0
    for wall in walls:
        pieces += wall.between(0, low - start, t) + wall.between(
            max(low, high) - start, wall.b_p, t
        )
        start += wall.b_p
    return pieces


def credited(clause, plain, k_s, A_0):
    """The manual's mean of a part by 5.5.3.4 and as a plain plate, which keeps A_0."""
    eta, added = min(k_s - 1, 1), area(clause) - area(plain)
    if added > 0:
        eta = min(eta, A_0 * (sqrt(k_s) - 1) / added)
    return scaled(clause, eta) + scaled(plain, 1 - eta)


def mean_curl(sigma_a, b, t, z):
    """u of (5.3a), and the mean movement of the flange."""
    u = 2 * sigma_a**2 * (b / 2) ** 4 / (E**2 * t**2 * z)
    return u, 2 * u / pi / (1 + pi * u / (4 * z))


def moved(pieces, move):
    return [p._replace(z1=p.z1 + move, z2=p.z2 + move) for p in pieces]


def shear_lag(kappa, over_support):
    if kappa <= 0.02:
        return 1.0
    if kappa > 0.7:
        return 1 / ((8.6 if over_support else 5.9) * kappa)
    if over_support:
        return 1 / (1 + 6 * (kappa - 1 / (2500 * kappa)) + 1.6 * kappa**2)
    return 1 / (1 + 6.4 * kappa**2)


@dataclass(frozen=True)
class Rib:
    """What sheets and trays share. `near` is the compressed flange, and `holes` is d/a."""

    h: float
    near: Flat
    far: Flat
    pitch: float
    t_nom: float
    r: float
    f_yb: float
    holes: float = 0.0
    web_band: float = 0.0

    @property
    def t(self):
        return self.t_nom - 0.04

    @property
    def t_a(self):
        return 1.18 * self.t * (1 - self.holes / 0.9)

    def t_b(self, band):
        return self.t * (1.18 * (1 - self.holes)) ** (1 / 3) if band else self.t

    @property
    def run(self):
        return (self.pitch - self.near.b - self.far.b) / 2

    @property
    def s_w(self):
        return hypot(self.h, self.run)

    def perforated(self, pieces, flange, walls):
        return banded(pieces, walls, flange.band, self.t_a / self.t)

    def half_width(self, wall, stress):
        return rho_internal(slenderness(wall.b_p, self.t_b(self.near.band), stress)) * wall.b_p / 2

    def half_widths(self, stress):
        return [self.half_width(flat, stress) for flat in self.walls[0][:: self.near.step]]

    def groove(self, index, before, after, stress=None):
        """With a stress, its own flats buckle too."""
        walls, step, t = self.walls[0], self.near.step, self.t
        left, *inner, right = walls[index * step : (index + 1) * step + 1]
        pieces = left.last(before, t) + right.first(after, t)
        for wall in inner:
            half = self.half_width(wall, stress) if stress else wall.b_p / 2
            pieces += wall.first(half, t) + wall.last(half, t)
        return self.perforated(pieces, self.near, walls)

    def groove_stress(self, stress):
        """σ_cr,s of (5.22), (5.23a), or the rule for three or more."""
        flange, walls, t = self.near, self.walls[0], self.t_b(self.near.band)
        b_e, flats = sum(wall.b_p for wall in walls), walls[:: flange.step]
        if flange.grooves > 2:
            I_s = moments(self.gross[0])[1]
            return 1.8 * E * sqrt(I_s * t / (flange.b**2 * b_e**3)) + 3.6 * E * t**2 / flange.b**2
        A_s = area(self.groove(0, *self.half_widths(stress)[:2]))
        strips = [min(15 * t, flat.b_p / 2) for flat in flats[:2]]
        I_s, b_p, s_w = moments(self.groove(0, *strips))[1], flats[0].b_p, self.s_w
        if flange.grooves == 1:
            shape = b_p**2 * (2 * b_p + 3 * (b_e - 2 * b_p))
            factor, l_b = 4, 3.07 * (I_s * shape / t**3) ** 0.25
            k_wo = sqrt((s_w + 2 * b_e) / (s_w + 0.5 * b_e))
        else:
            b_1 = b_p + flange.mouth / 2
            rest = 3 * b_e - 4 * b_1
            shape = b_1**2 * rest
            factor, l_b = 8, 3.65 * (I_s * shape / t**3) ** 0.25
            k_wo = sqrt((2 * b_e + s_w) * rest / (b_1 * (4 * b_e - 6 * b_1) + s_w * rest))
        x = l_b / s_w
        k_w = k_wo if x >= 2 else k_wo - (k_wo - 1) * (2 * x - x * x)
        return 4.2 * (1 if self.web_band else k_w) * E / A_s * sqrt(I_s * t**3 / (factor * shape))

    def gain(self, I_st, b):
        """k_s of the manual."""
        return (1 + sqrt(1 + 2 * 12 * (1 - NU**2) * I_st / (b * self.t**3))) / 2

    @cached_property
    def groove_gain(self):
        strips = [min(15 * self.t, flat.b_p / 2) for flat in self.walls[0][:: self.near.step]]
        grooves = [self.groove(i, *strips[i : i + 2]) for i in range(self.near.grooves)]
        return self.gain(sum(moments(groove)[1] for groove in grooves), self.near.b)

    def compressed_flange(self, stress, sigma_cr):
        clause, walls = self.flange_by_clause(stress, sigma_cr), self.walls[0]
        if not self.near.grooves:
            return clause
        b_e = sum(wall.b_p for wall in walls)
        half = rho_internal(slenderness(b_e, self.t_b(self.near.band), stress)) * b_e / 2
        plain = self.perforated(without(walls, half, b_e - half, self.t), self.near, walls)
        return credited(clause, plain, self.groove_gain, area(plain))

    def flange_by_clause(self, stress, sigma_cr):
        flange, walls, t = self.near, self.walls[0], self.t
        halves = self.half_widths(stress)
        chi = chi_d(stress, sigma_cr) if flange.grooves in (1, 2) else 1.0
        pieces = walls[0].first(halves[0], t) + walls[-1].last(halves[-1], t)
        pieces = self.perforated(pieces, flange, walls)
        for i in range(flange.grooves):
            pieces += scaled(self.groove(i, halves[i], halves[i + 1], stress), chi)
        if flange.grooves > 2:
            most = rho_internal(sqrt(stress / sigma_cr)) * area(self.gross[0])
            return scaled(pieces, min(1.0, most / area(pieces)))
        return pieces

    def lag(self, L_e, over_support):
        """(β, κ) of each flange."""
        kappas = [
            sqrt(1 + min(rib.groove_gain - 1, 1) * rib.near.groove_length / rib.near.b) * b_0 / L_e
            for rib, b_0 in zip((self, self.turned), self.b_0, strict=True)
        ]
        return [(shear_lag(kappa, over_support), kappa) for kappa in kappas]

    def moduli(self, section, L_e, over_support):
        """To the compressed and the stretched flange, after shear lag."""
        near, far = (max(beta**kappa, beta) for beta, kappa in self.lag(L_e, over_support))
        e_c, second = moments(scaled(section[0], near) + scaled(section[1], far) + section[2])
        return second / e_c, second / (self.h - e_c)

    def stiffness_left(self, L_e):
        (near, _), (far, _) = self.lag(L_e, over_support=False)
        a, b, webs = self.gross
        return moments(scaled(a, near) + scaled(b, far) + webs)[1] / moments(a + b + webs)[1]


@dataclass(frozen=True)
class Sheet(Rib):
    """`folds` are the depths at which they begin."""

    folds: tuple = ()
    fold_height: float = 0.0
    fold_width: float = 0.0

    @cached_property
    def turned(self):
        folds = tuple(sorted(self.h - depth - self.fold_height for depth in self.folds))
        return replace(self, near=self.far, far=self.near, folds=folds)

    @property
    def b_0(self):
        return self.near.b / 2, self.far.b / 2

    @cached_property
    def walls(self):
        count, b = len(self.folds), self.near.b
        slope = (self.run - count * self.fold_width) / (self.h - count * self.fold_height)
        web = []
        for i, depth in enumerate(self.folds):
            y = b + slope * (depth - i * self.fold_height) + i * self.fold_width
            web += [(y, depth), (y + self.fold_width, depth + self.fold_height)]
        near, far = self.near.corners(0, 0, 1), self.far.corners(b + self.run, self.h, -1)
        corners = [(-slope, 1), *near, *web, *far, (far[-1][0] + slope, self.h - 1)]
        walls = walls_through(corners, self.r + self.t_nom / 2)[1:-1]
        i, j = len(near) - 1, len(near) + len(web)
        return walls[:i], walls[j:], walls[i:j]

    def in_web(self, pieces):
        return banded(pieces, self.walls[2], self.web_band, self.t_a / self.t)

    @cached_property
    def gross(self):
        near, far, web = self.walls
        return (
            self.perforated(whole(near, self.t), self.near, near),
            self.perforated(whole(far, self.t), self.far, far),
            2 * self.in_web(whole(web, self.t)),
        )

    def web_strips(self, e_c, stress):
        """The strip at each end of each compressed flat. The last takes in what is stretched."""
        s0 = 0.76 * self.t_b(self.web_band) * sqrt(E / stress)
        count = sum(depth + self.fold_height <= e_c for depth in self.folds)
        strips = []
        for i, flat in enumerate(self.walls[2][: 2 * count + 1 : 2]):
            upper, lower = (s0 * (1 + 0.5 * z / e_c) for _, z in (flat.start, flat.end))
            length = flat.b_p
            if i == count:
                to_axis = (e_c - flat.start[1]) / sin(flat.heading) - flat.g_r
                lower, length = 1.5 * s0, max(0.0, min(length, to_axis))
            fill = min(1.0, length / (upper + lower))
            strips.append((fill * upper, fill * lower + flat.b_p - length))
        return strips

    def fold(self, index, before, after):
        (upper, fold, lower), t = self.walls[2][2 * index : 2 * index + 3], self.t
        return self.in_web(upper.last(before, t) + whole([fold], t) + lower.first(after, t))

    def fold_inertia(self, index, before, after):
        return moments(self.fold(index, before, after), self.walls[2][0].heading)[1]

    def fold_stress(self, strips):
        """(5.39)."""
        web, t = self.walls[2], self.t_b(self.web_band)
        s = [wall.b_p for wall in web]
        s_1 = 0.9 * sum(s) if len(self.folds) == 1 else sum(s[:3]) + 0.5 * sum(s[3:])
        s_2 = s_1 - s[0] - 0.5 * s[1]
        A_sa = area(self.fold(0, strips[0][1], strips[1][0]))
        I_s = self.fold_inertia(0, strips[0][0], strips[0][0])
        return 1.05 * E * sqrt(I_s * t**3 * s_1) / (A_sa * s_2 * (s_1 - s_2))

    @cached_property
    def fold_gain(self):
        strips = [min(15 * self.t, flat.b_p / 2) for flat in self.walls[2][::2]]
        I_st = sum(self.fold_inertia(i, *strips[i : i + 2]) for i in range(len(self.folds)))
        return self.gain(I_st, self.s_w)

    def credited_web(self, clause, e_c, stress):
        if not self.folds or self.folds[0] >= e_c:
            return clause
        web, s0 = self.walls[2], 0.76 * self.t_b(self.web_band) * sqrt(E / stress)
        s_n = 0.0
        for wall in web:
            if wall.end[1] <= e_c:
                s_n += wall.b_p
            elif wall.start[1] < e_c:
                to_axis = (e_c - wall.start[1]) / sin(wall.heading) - wall.g_r
                s_n += max(0.0, min(wall.b_p, to_axis))
        plain = self.in_web(without(web, s0, s_n - 1.5 * s0, self.t))
        return credited(clause, plain, self.fold_gain, self.t * min(s_n, 2.5 * s0))

    def section_for(self, e_c, stress, sigma_s):
        strips, web, chi = self.web_strips(e_c, stress), self.walls[2], 1.0
        if len(strips) > 1:
            sigma_sa = self.fold_stress(strips)
            if sigma_s:
                beta_s = 1 - (self.folds[0] + 0.5 * self.fold_height) / e_c
                both = sigma_s / (1 + (beta_s * sigma_s / sigma_sa) ** 4) ** 0.25
                sigma_s += min(self.fold_gain - 1, 1) * (both - sigma_s)
                sigma_sa += min(self.groove_gain - 1, 1) * (both - sigma_sa)
            chi = chi_d(stress, sigma_sa)
        pieces = whole(web[2 * len(strips) - 1 :], self.t)
        for i, (upper, lower) in enumerate(strips):
            above, below = self.t * (chi if i == 1 else 1), self.t * (chi if i == 0 else 1)
            pieces += web[2 * i].first(upper, above) + web[2 * i].last(lower, below)
            pieces += whole([web[2 * i - 1]], above) if i else []
        webs = 2 * self.credited_web(self.in_web(pieces), e_c, stress)
        return self.compressed_flange(stress, sigma_s), self.gross[1], webs

    def in_service(self, stress):
        return self.effective(stress)

    def effective(self, stress):
        sigma_s = self.groove_stress(stress) if self.near.grooves else None
        _, far, webs = self.gross
        e_c = moments(self.compressed_flange(stress, sigma_s) + far + webs)[0]
        passes = []
        while len(passes) < 2 or passes[-1][0] > passes[-2][0] + 1e-3:
            section = self.section_for(e_c, stress, sigma_s)
            e_c = moments(joined(section))[0]
            passes.append((e_c, section))
        return max(passes)[1]

    @cached_property
    def curled(self):
        section = list(self.effective(self.f_yb))
        e_c = moments(joined(section))[0]
        for i, (flange, z, inwards) in enumerate(
            [(self.near, e_c, 1), (self.far, self.h - e_c, -1)]
        ):
            stress = self.f_yb * z / max(e_c, self.h - e_c) * area(section[i]) / area(self.gross[i])
            u, mean = mean_curl(stress, flange.b, self.t_b(flange.band), z)
            if u >= 0.05 * self.h:
                section[i] = moved(section[i], inwards * mean)
        return section

    def M_Rk(self, L_e, over_support, span, s_1):
        return min(self.moduli(self.curled, L_e, over_support)) * self.f_yb


@dataclass(frozen=True)
class Tray(Rib):
    """Its pitch is its wide flange."""

    lip: float = 0.0
    folds = ()
    run = 0.0

    @cached_property
    def turned(self):
        return replace(self, near=self.far, far=self.near)

    @property
    def wide_compressed(self):
        return self.near.b > self.far.b

    @property
    def b_0(self):
        return [f.b / 2 if f.b == self.pitch else f.b for f in (self.near, self.far)]

    @cached_property
    def walls(self):
        """The web runs from the wide flange to a narrow one."""
        wide, narrow = (self.near, self.far) if self.wide_compressed else (self.far, self.near)
        z, inwards = (0, 1) if self.wide_compressed else (self.h, -1)
        top, tip = self.h - z, wide.b - narrow.b
        points = wide.corners(0, z, inwards)
        corners = [(0, top), *points, (wide.b, top), (tip, top)]
        corners += [(tip, top - inwards * self.lip)] if self.lip else []
        walls = walls_through(corners, self.r + self.t_nom / 2)[1:]
        i = len(points) - 1
        flanges = walls[:i], walls[i + 1 :]
        return *(flanges if self.wide_compressed else flanges[::-1]), walls[i : i + 1]

    @cached_property
    def gross(self):
        flanges = [
            self.perforated(whole(walls, self.t), flange, walls)
            * (1 if flange.b == self.pitch else 2)
            for flange, walls in zip((self.near, self.far), self.walls, strict=False)
        ]
        return *flanges, 2 * whole(self.walls[2], self.t)

    def narrow_flanges(self, stress):
        t, flat = self.t, self.walls[0][0]
        if not self.lip:
            return 2 * flat.first(
                rho_outstand(slenderness(flat.b_p, t, stress, 0.43)) * flat.b_p, t
            )
        lip = self.walls[0][1]
        half = rho_internal(slenderness(flat.b_p, t, stress)) * flat.b_p / 2
        k_sigma = 0.5 + 0.83 * max(0.0, lip.b_p / flat.b_p - 0.35) ** (2 / 3)
        c_eff = rho_outstand(slenderness(lip.b_p, t, stress, k_sigma)) * lip.b_p
        edge = flat.last(half, t) + lip.first(c_eff, t)
        b1 = self.pitch + moments(edge, pi / 2)[0]
        K = E * t**3 / (4 * (1 - NU**2)) / (b1**2 * self.h + b1**3)
        sigma_cr = 2 * sqrt(K * E * moments(edge)[1]) / area(edge)
        return 2 * (flat.first(half, t) + scaled(edge, chi_d(stress, sigma_cr)))

    def in_service(self, stress):
        """A stretched wide flange curls, and the axis is found for it with gross webs."""
        if self.wide_compressed:
            return self.effective(stress)
        others, rise = self.narrow_flanges(stress) + self.gross[2], 0.0
        for _ in range(12):
            e_c = moments(others + moved(self.gross[1], -rise))[0]
            z = self.h - e_c
            _, rise = mean_curl(stress * z / e_c, self.pitch, self.t_b(self.far.band), z)
        return self.effective(stress, rise=rise)

    def effective(self, stress, stretched_share=1.0, rise=0.0):
        if self.wide_compressed:
            sigma_s = self.groove_stress(stress) if self.near.grooves else None
            near = self.compressed_flange(stress, sigma_s)
        else:
            near = self.narrow_flanges(stress)
        far, (web,) = moved(scaled(self.gross[1], stretched_share), -rise), self.walls[2]
        e_c = moments(near + far + self.gross[2])[0]
        psi = (e_c - web.g_r - web.b_p) / (e_c - web.g_r)
        k_sigma = 7.81 - 6.29 * psi + 9.78 * psi**2 if psi > -1 else 5.98 * (1 - max(psi, -3)) ** 2
        b_c = web.b_p / (1 - psi)
        b_eff = rho_internal(slenderness(web.b_p, self.t, stress, k_sigma), max(psi, -3)) * b_c
        ends = [0.4 * b_eff, web.b_p - b_c + 0.6 * b_eff][:: 1 if self.wide_compressed else -1]
        return near, far, 2 * (web.first(ends[0], self.t) + web.last(ends[1], self.t))

    def M_Rk(self, L_e, over_support, span, s_1):
        share = beta_b = 1.0
        if not self.wide_compressed:
            b_u, t = self.pitch, self.t_b(self.far.band)
            e_0 = moments(joined(self.gross))[0]
            t_eq = (12 * moments(self.gross[1])[1] / b_u + t**3) ** (1 / 3)
            share = min(1.0, 53.3e10 * e_0**2 * t**3 * t_eq / (self.h * span * b_u**3) / b_u)
            beta_b = min(1.0, 1.15 - s_1 / 2000)
        section = self.effective(self.f_yb, stretched_share=share)
        return 0.8 * beta_b * min(self.moduli(section, L_e, over_support)) * self.f_yb
