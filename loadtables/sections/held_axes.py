"""A section in the axes of its top flange, which sheeting holds in its own plane.

n is normal to that flange and points up. s runs along it, from the web to the tip.
"""

from itertools import pairwise
from math import dist
from typing import NamedTuple

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.sections.centre_line import Point
from loadtables.sections.flanges import Flanges
from loadtables.sections.section import Section


class HeldAxes(NamedTuple):
    """The gross properties that the twist of a held section depends on."""

    I_n: float  # the second moment for a load along n
    I_sn: float  # the product of area
    g_s: float  # along n, from the shear centre to the top face
    y_s: float  # along s, from the head of the web to the shear centre
    centre: Point  # of twist: the point in the plane of the top face that faces the shear centre
    h_f: float  # from that centre to the plane of the bottom flange's face; at most the depth


def held_axes(section: Section, shape: Flanges) -> HeldAxes:
    gross, leg, half = section.gross, shape.legs[0], section.wall.t_nom / 2
    (n_y, n_z), (y_c, z_c) = shape.normal, gross.shear_centre
    s_y, s_z = shape.side * n_z, -shape.side * n_y
    I_sn = gross.Iz * s_y * n_y + gross.Iy * s_z * n_z + gross.Iyz * (s_y * n_z + s_z * n_y)
    to_y, to_z = y_c - leg.head[0], z_c - leg.head[1]
    g_s = half - (to_y * n_y + to_z * n_z)
    centre = y_c + g_s * n_y, z_c + g_s * n_z
    a_y, a_z = leg.along
    h_f = abs((centre[1] - leg.foot[1]) * a_y - (centre[0] - leg.foot[0]) * a_z) + half
    I_n = gross.second_moment(shape.normal)
    return HeldAxes(I_n, I_sn, g_s, to_y * s_y + to_z * s_z, centre, min(h_f, section.depth))


def twisting_modulus(section: Section, shape: Flanges) -> float:
    """The bimoment that gives a unit stress, in a section that twists with its top flange held.

    The warping is that about the centre of twist, less what stretching and bending along n undo.
    """
    points = np.array(section.line.path) - held_axes(section, shape).centre
    (y, z), areas = points.T, section.t * np.hypot(*np.diff(points, axis=0).T)
    omega = np.concatenate([[0.0], np.cumsum(y[:-1] * z[1:] - y[1:] * z[:-1])])

    def integral(f: Floats, g: Floats) -> float:
        return float(areas @ ((2 * f[:-1] + f[1:]) * g[:-1] + (f[:-1] + 2 * f[1:]) * g[1:])) / 6

    one, n = np.ones(len(points)), points @ shape.normal
    for field in one, n - integral(n, one) / integral(one, one):
        omega = omega - integral(omega, field) / integral(field, field) * field
    return integral(omega, omega) / float(np.abs(omega).max())


def web_shear_share(section: Section, shape: Flanges) -> float:
    """The force along z of the shear flow in the web, over a shear force along n."""
    gross, web, Q, force = section.gross, shape.legs[0].web, 0.0, 0.0
    for i, flat in enumerate(section.line.flats):
        for start, end in pairwise(flat.path):
            first, last = gross.offset(start, shape.normal), gross.offset(end, shape.normal)
            area = section.t * dist(start, end)
            if web.start <= i < web.end:
                force += (Q + area * (2 * first + last) / 6) * (end[1] - start[1])
            Q += area * (first + last) / 2
    return abs(force) / gross.second_moment(shape.normal)
