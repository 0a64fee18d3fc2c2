"""The effective sections of BS 5950-5 and IS 801, written clause by clause for the tests.

Where a standard leaves a choice, it is the one that docs/bs5950-is801.md states. Stress ratios are
those of the gross centre line. Units are N and mm, and for the stresses of IS 801 kgf/cm².
"""

import math
from typing import NamedTuple

import numpy as np

from tests.support.line_model import UP, Flat, Line

KGF = 0.0980665


class Element(NamedTuple):
    """A compressed flat. The stresses are shares of the greatest in the section."""

    flat: Flat
    stiffened: bool
    root: float
    tip: float
    root_first: bool


class Section:
    """`normal` points to the compressed side, and is None in uniform compression."""

    def __init__(self, row):
        self.row, self.line, self.t = row, Line(row), row["t_mm"]

    def share(self, point, normal):
        if normal is None:
            return 1.0
        centroid = self.line.gross.centroid
        return (point - centroid) @ normal / ((self.line.points - centroid) @ normal).max()

    def elements(self, normal):
        """A stiffened flat that runs into tension is not reduced, and so is left out."""
        last = len(self.line.flats) - 1
        for i, flat in enumerate(self.line.flats):
            ends, root_first = [self.share(flat.at(x), normal) for x in (0, flat.w)], i > last / 2
            if min(ends) > 0 or (max(ends) > 0 and i in (0, last)):
                yield Element(flat, 0 < i < last, *(ends if root_first else ends[::-1]), root_first)

    def reduced(self, width, normal):
        """A stiffened flat keeps half its `width` at each edge, and any other all at its root."""
        lost = []
        for element in self.elements(normal):
            w, b = element.flat.w, width(element)
            gap = (b / 2, w - b / 2) if element.stiffened else (b, w)
            lost.append([element.flat.at(x if element.root_first else w - x) for x in gap])
        return self.line.without(lost)

    def bent_parts(self, sums, normal):
        """Each web or flange that crosses the gross axis: its outer and its centre-line length,
        and the share of it that is compressed in `sums`."""
        for i, flat in enumerate(self.line.flats):
            corners = self.line.corners(i)
            if flat.name != "lip" and math.prod(self.share(p, normal) for p in corners) < 0:
                low, high = sorted((p - sums.centroid) @ normal for p in corners)
                yield flat.outer, math.dist(*corners), min(high / (high - low), 1)


class British(Section):
    def __init__(self, row, gamma_M=1.0):
        super().__init__(row)
        self.Y_s, self.p_y = row["fy_MPa"], min(row["fy_MPa"], 0.84 * row["fu_MPa"]) / gamma_M

    def annex_b(self, name, normal):
        """K for a channel with equal flanges, or 0 where the annex gives none."""
        flats = {flat.name: flat.w for flat in self.line.flats}
        if (self.row["shape"] != "C" and self.row["shape"] != "U") or "b2_mm" in self.row:
            return 0
        if normal is not None:
            h = flats["web"] / flats["flange"]
            lipped = 5.4 - 1.4 * h / (0.6 + h) - 0.02 * h**3
            plain = 1.28 - 0.8 * h / (2 + h) - 0.0025 * h**2
            return (lipped if "lip" in flats else plain) if name == "flange" else 0
        h = flats["flange"] / flats["web"]
        q = math.sqrt(1 + 15 * h**3)
        K_1 = (
            7 - 1.8 * h / (0.15 + h) - 1.43 * h**3
            if "lip" in flats
            else 2 / q + (2 + 4.8 * h) / q**2
        )
        return {"web": K_1, "flange": K_1 * h**2}.get(name, 0) if h <= 1.2 else 0

    def effective(self, stress, normal=UP):
        """4.3 to 4.5."""

        def width(element):
            flat, stiffened, root, tip, _ = element
            K, share = (4, (root + tip) / 2) if stiffened else (0.425, max(root, tip))
            if not stiffened and flat.name == "flange" and not math.isclose(root, tip):
                if tip <= 0:
                    return flat.w
                K, share = 1.7 / (3 + max(root / tip, -1)), tip
            p_cr = 185_000 * max(K, self.annex_b(flat.name, normal)) * (self.t / flat.w) ** 2
            ratio = share * stress / p_cr
            kept = 1 if ratio <= 0.123 else (1 + 14 * (math.sqrt(ratio) - 0.35) ** 4) ** -0.2
            return flat.w * (kept if stiffened else 0.89 * kept + 0.11)

        return self.reduced(width, normal)

    def p_0(self, normal=UP):
        """5.2.2.2, with D_w from the section that is reduced at p_y."""
        parts = self.bent_parts(self.effective(self.p_y, normal), normal)
        D_w = max(max(D, D - length + 2 * share * length) for D, length, share in parts)
        return min(1, 1.13 - 0.0019 * D_w / self.t * math.sqrt(self.Y_s / 280)) * self.p_y

    def moment(self, normal=UP):
        p_0 = self.p_0(normal)
        Z_c, Z_t = self.line.moduli(self.effective(p_0, normal), normal)
        return min(p_0 * Z_c, self.p_y * Z_t)


class Indian(Section):
    def __init__(self, row):
        super().__init__(row)
        self.F_y = row["fy_MPa"] / KGF

    def F_c(self, w_t):
        """6.2."""
        F_y, root = self.F_y, math.sqrt(self.F_y)
        if w_t <= 530 / root:
            return 0.60 * F_y
        if F_y < 2320 and w_t <= 25:
            return 0.6 * F_y - (w_t - 530 / root) * (0.6 * F_y - 900) / (25 * (1 - 21.2 / root))
        if w_t <= 1210 / root and w_t <= 25:
            return F_y * (0.767 - 3.15e-4 * w_t * root)
        return 562_000 / w_t**2 if w_t <= 25 else 1390 - 20 * w_t

    def stress(self, normal=UP):
        """The least of 6.1, 6.2 and 6.4.2, at the most compressed point."""
        free = (each for each in self.elements(normal) if not each.stiffened)
        limits = [self.F_c(each.flat.w / self.t) / max(each.root, each.tip) for each in free]
        if normal is not None:
            clear = (2 * length - D for D, length, _ in self.bent_parts(self.line.gross, normal))
            limits += [36_560_000 / (h / self.t) ** 2 for h in clear]
        return min([0.60 * self.F_y, *limits])

    def effective(self, normal=UP, constants=(1435, 2120, 465)):
        """5.2.1.1."""
        limit, a, c = constants

        def width(element):
            w_t = element.flat.w / self.t
            root = math.sqrt(max(element.root, element.tip) * self.stress(normal))
            whole = not element.stiffened or w_t <= limit / root
            return self.t * (w_t if whole else min(a / root * (1 - c / (w_t * root)), w_t))

        return self.reduced(width, normal)

    def moment(self, normal=UP):
        S_c, S_t = self.line.moduli(self.effective(normal), normal)
        return KGF * min(self.stress(normal) * S_c, 0.60 * self.F_y * S_t)


def half_about_z(line, side=UP):
    """I_yc: the second moment about z of the steel on one side of the centroid."""
    share = np.linspace(0, 1, 401)[1::2, None, None]
    starts, runs = line.points[:-1], np.diff(line.points, axis=0)
    arms = starts + share * runs - line.gross.centroid
    return (line.t * np.hypot(*runs.T) / 200 * arms[..., 0] ** 2 * (arms @ side > 0)).sum()
