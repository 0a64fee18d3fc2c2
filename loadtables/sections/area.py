"""Area, centroid and second moments of any set of thin strips, gross or effective."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from loadtables.sections.centre_line import Flat, Point


@dataclass(frozen=True)
class Area:
    """The area, the centroid (`y`, `z`) and the second moments about it, of some steel."""

    A: float
    y: float
    z: float
    Iy: float
    Iz: float
    Iyz: float

    def second_moment(self, normal: Point) -> float:
        """The second moment about the centroidal axis at right angles to the unit `normal`."""
        n_y, n_z = normal
        return self.Iy * n_z**2 + self.Iz * n_y**2 + 2 * self.Iyz * n_y * n_z

    def offset(self, point: Point, normal: Point) -> float:
        """The distance of a point from the centroid, measured along `normal`."""
        return (point[0] - self.y) * normal[0] + (point[1] - self.z) * normal[1]


class Patch(NamedTuple):
    """The steel of a flat between two stations, at some thickness."""

    flat: Flat
    start: float
    end: float
    t: float

    @property
    def path(self) -> tuple[Point, ...]:
        return self.flat.between(self.start, self.end)


def whole(flats: Iterable[Flat], t: float) -> list[Patch]:
    """The patches that cover some flats from end to end."""
    return [Patch(flat, 0.0, flat.width, t) for flat in flats]


def area_of(patches: Iterable[Patch], plus: Area | None = None) -> Area:
    """The area properties of some patches, together with any area that was summed before."""
    A = S_y = S_z = zz = yy = yz = 0.0
    if plus:
        A, S_y, S_z = plus.A, plus.A * plus.y, plus.A * plus.z
        zz, yy, yz = plus.Iy + S_z * plus.z, plus.Iz + S_y * plus.y, plus.Iyz + S_y * plus.z
    for flat, start, end, t in patches:
        integrals = flat.integrals
        A_0, S_y0, S_z0, zz_0, yy_0, yz_0 = integrals[start]
        A_1, S_y1, S_z1, zz_1, yy_1, yz_1 = integrals[end]
        A += t * (A_1 - A_0)
        S_y += t * (S_y1 - S_y0)
        S_z += t * (S_z1 - S_z0)
        zz += t * (zz_1 - zz_0)
        yy += t * (yy_1 - yy_0)
        yz += t * (yz_1 - yz_0)
    y, z = S_y / A, S_z / A
    return Area(A, y, z, zz - A * z * z, yy - A * y * y, yz - A * y * z)
