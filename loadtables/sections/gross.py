"""Gross properties by the theory of open thin-walled sections."""

import math
from dataclasses import dataclass
from itertools import chain

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.sections.area import Area, area_of, whole
from loadtables.sections.centre_line import CentreLine, Point


@dataclass(frozen=True)
class Gross(Area):
    """The gross properties of a section, with those about its principal axes u and v.

    u and v are y and z if those are principal axes, and otherwise the major and the minor.

    `theta` turns y onto u. `beta_u` is Wagner's monosymmetry constant for bending about u,
    positive where the top flange is the larger; `beta_v` is its twin, positive towards +u.
    """

    It: float
    Iw: float
    shear_centre: Point
    theta: float
    Iu: float
    Iv: float
    beta_u: float
    beta_v: float

    @property
    def u(self) -> Point:
        return math.cos(self.theta), math.sin(self.theta)

    @property
    def v(self) -> Point:
        return -math.sin(self.theta), math.cos(self.theta)


def gross_properties(line: CentreLine, t: float, *, paired: bool, connected: bool) -> Gross:
    piece = area_of(whole(line.flats, t))
    strip = _LineIntegral(np.fromiter(chain(*line.path), float).reshape(-1, 2), t)
    shear_centre, Iw = _warping(strip, piece)
    area = piece
    if paired:
        Iz = 2 * (piece.Iz + piece.A * piece.y**2)
        area = Area(2 * piece.A, 0.0, piece.z, 2 * piece.Iy, Iz, 0.0)
        shear_centre, joined = _pair_warping(strip, line)
        Iw = joined if connected else 2 * Iw
    if abs(area.Iyz) < 1e-9 * (area.Iy + area.Iz):
        area = Area(area.A, area.y, area.z, area.Iy, area.Iz, 0.0)

    theta = math.atan2(-2 * area.Iyz, area.Iy - area.Iz) / 2 if area.Iyz else 0.0
    u, v = (math.cos(theta), math.sin(theta)), (-math.sin(theta), math.cos(theta))
    Iu, Iv = area.second_moment(v), area.second_moment(u)
    pieces = 2 if paired else 1
    return Gross(
        **vars(area),
        It=area.A * t**2 / 3,
        Iw=Iw,
        shear_centre=shear_centre,
        theta=theta,
        Iu=Iu,
        Iv=Iv,
        beta_u=_wagner(strip, area, shear_centre, v, Iu / pieces),
        beta_v=0.0 if paired else _wagner(strip, area, shear_centre, u, Iv),
    )


class _LineIntegral:
    """Integrals over the area of a polyline by Simpson's rule, exact for the cubics that arise."""

    def __init__(self, points: Floats, t: float) -> None:
        areas = t * np.hypot(*(points[1:] - points[:-1]).T)
        nodes = np.empty((2 * len(points) - 1, 2))
        nodes[::2], nodes[1::2] = points, (points[:-1] + points[1:]) / 2
        self.y: Floats = nodes[:, 0]
        self.z: Floats = nodes[:, 1]
        self._weights = np.zeros(len(nodes))
        self._weights[1::2] = areas * 2 / 3
        self._weights[:-1:2] += areas / 6
        self._weights[2::2] += areas / 6

    def integral(self, values: Floats) -> float:
        return float(self._weights @ values)

    def sectorial(self, pole: Point) -> Floats:
        y, z = self.y - pole[0], self.z - pole[1]
        return np.concatenate([[0.0], np.cumsum(y[:-1] * z[1:] - y[1:] * z[:-1])])


def _warping(strip: _LineIntegral, area: Area) -> tuple[Point, float]:
    """The shear centre, and the warping constant about it."""
    omega = strip.sectorial((area.y, area.z))
    I_wy = strip.integral(omega * (strip.y - area.y))
    I_wz = strip.integral(omega * (strip.z - area.z))
    determinant = area.Iy * area.Iz - area.Iyz**2
    centre = (
        area.y + (area.Iz * I_wz - area.Iyz * I_wy) / determinant,
        area.z - (area.Iy * I_wy - area.Iyz * I_wz) / determinant,
    )
    omega = strip.sectorial(centre)
    return centre, strip.integral((omega - strip.integral(omega) / area.A) ** 2)


def _pair_warping(strip: _LineIntegral, line: CentreLine) -> tuple[Point, float]:
    """The shear centre and warping constant of a pair whose webs act as one, and do not warp."""
    y_web = min(y for y, _ in line.points)
    omega = strip.sectorial((y_web, 0.0))
    # The grooves of two webs close a cell, so the webs do not warp on either side of it.
    along = np.concatenate([[0.0], np.cumsum(np.hypot(np.diff(strip.y), np.diff(strip.z)))])
    touching = strip.y <= strip.y.min() + 1e-9
    omega -= np.interp(along, along[touching], omega[touching])
    arm = strip.y - y_web
    z_s = -strip.integral(omega * arm) / strip.integral(arm * arm)
    return (0.0, z_s), 2 * strip.integral((omega + z_s * arm) ** 2)


def _wagner(
    strip: _LineIntegral, area: Area, centre: Point, normal: Point, inertia: float
) -> float:
    """Wagner's monosymmetry constant, for bending that compresses the side towards `normal`."""
    y, z = strip.y - area.y, strip.z - area.z
    moment = strip.integral((y * normal[0] + z * normal[1]) * (y * y + z * z))
    beta = 2 * area.offset(centre, normal) - moment / inertia
    return beta if abs(beta) > 1e-6 else 0.0
