"""The stresses in a gross section under bending with torsion. Compression is positive.

Direct stresses are linear along each flat, so they are taken at the free edges and where the
centre lines meet. That is a little outside a rounded bend, and so on the safe side.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from loadtables.core.arrays import Floats, Ints
from loadtables.core.memo import memo
from loadtables.core.working import Working
from loadtables.mechanics.torsion import TorsionActions
from loadtables.sections.centre_line import Flat, Point
from loadtables.sections.section import Section

_PARTS = 16  # of the straight of a flat, for its shear flow


@dataclass(frozen=True, eq=False)
class UnitStresses:
    """Under a unit value of each action, with columns in the order of `TorsionActions`.

    `direct` has a row for each point of the centre line, and `flow` one for each flat, with the
    greatest shear stress in it. A pair has the rows of one piece, and then those of the other.
    """

    section: Section
    omega: Floats  # the sectorial coordinate of each point
    I_w: float
    direct: Floats
    flow: Floats

    @cached_property
    def modulus(self) -> float:
        """A moment over the greatest stress that it causes in free bending."""
        return 1 / float(np.abs(self.direct[:, 0] + self.direct[:, 1]).max())

    def slenderness(self, E: float, G: float) -> float:
        """lambda, which is in 1/mm."""
        return math.sqrt(G * self.section.gross.It / (E * self.I_w))

    def about(self, z: float) -> "UnitStresses":
        """With the neutral axis of bending about y moved to the level `z`."""
        gross = self.section.gross
        return replace(self, direct=self.direct + np.array([(gross.z - z) / gross.Iy, 0, 0]))

    def direct_stress(
        self, actions: TorsionActions, show: Working, k_M: float = 1.0, relief: Floats | None = None
    ) -> Floats:
        """The greatest, with the part from bending times `k_M`, over each point's `relief`."""
        unit = self.direct * [k_M, k_M, 1.0]
        unit = unit if relief is None else unit / relief[:, None]
        each = unit @ actions.direct.reshape(3, -1)
        if show:
            here = np.array([show.pick(action) for action in actions.direct])
            self._show_point(int(np.abs(unit @ here).argmax()), here, relief, show)
        formula = "|σ_M + σ_w|" if k_M == 1 else "|k_M σ_M + σ_w|"
        formula += "" if relief is None else " / k_R"
        greatest: Floats = np.abs(each, out=each).max(axis=0).reshape(actions.T_t.shape)
        return show("σ_Ed", greatest, "MPa", formula)

    def shear_stress(self, actions: TorsionActions, show: Working) -> Floats:
        """The greatest in any flat. Its parts are added in size, each at its own peak."""
        t, I_t = show("t", self.section.t, "mm"), show("I_t", self.section.gross.It, "mm⁴")
        each = self.flow @ np.abs(actions.shear).reshape(3, -1)
        if show:
            here = np.abs([show.pick(action) for action in actions.shear])
            self._show_flat(int((self.flow @ here).argmax()), show)
        sway = " + k_s |V_s,Ed|" if self.section.gross.Iyz else ""
        formula = f"(|V_z,Ed| S_y / I_y + |T_w,Ed| S_ω / I_w) / t{sway}"
        flow = show("τ_f", each.max(axis=0).reshape(actions.T_t.shape), "MPa", formula)
        tau_t = show("τ_t", np.abs(actions.T_t) * (t / I_t), "MPa", "|T_t,Ed| t / I_t")
        return show("τ_Ed", np.asarray(flow + tau_t), "MPa", "τ_f + τ_t")

    def _show_flat(self, flat: int, show: Working) -> None:
        """Show the first moments behind the shear stress in one flat."""
        gross, t = self.section.gross, self.section.t
        bending, sway, warping = self.flow[flat].tolist()
        where = f"the greatest in {self.section.line.sides[flat].called}"
        show("S_y", bending * gross.Iy * t, "mm³", meaning=f"first moment of area: {where}")
        show("S_ω", warping * self.I_w * t, "mm⁴", meaning=f"sectorial moment: {where}")
        if gross.Iyz:
            show(
                "k_s", sway, "1/mm²", meaning="shear stress there from the sway, under a unit force"
            )

    def _show_point(self, point: int, acting: Floats, relief: Floats | None, show: Working) -> None:
        """Show the direct stress at one point, under the actions of one section."""
        sides = self.section.line.sides
        node, stress = point % (len(sides) + 1), self.direct[point] * acting
        names = [side.called for side in sides[max(node - 1, 0) : node + 1]]
        where = " meets ".join(names) if len(names) > 1 else f"{names[0]} ends"
        show("ω", self.omega[point], "mm²", meaning=f"sectorial coordinate, where {where}")
        gross, (y, z) = self.section.gross, self.section.line.points[node]
        show("z", self.direct[point, 0] * gross.Iy, "mm", meaning="above the neutral axis")
        show("I_y", gross.Iy, "mm⁴")
        formula = "M_Ed z / I_y"
        if gross.Iyz:
            show("y_g", y - gross.y, "mm", meaning="from the gross centroid")
            show("z_g", z - gross.z, "mm", meaning="from the gross centroid")
            show("I_z", gross.Iz, "mm⁴")
            show("I_yz", gross.Iyz, "mm⁴")
            formula += " + M_s,Ed I_yz (I_yz z_g − I_y y_g) / (I_y (I_y I_z − I_yz²))"
        show("σ_M", stress[0] + stress[1], "MPa", formula)
        show("σ_w", stress[2], "MPa", "B_Ed ω / I_w")
        if relief is not None:
            show("k_R", relief[point], meaning="the gain that the rule allows at this point")


@memo
def unit_stresses(section: Section) -> UnitStresses:
    """The pieces of a pair warp each on its own, even where they are connected."""
    piece = replace(section, paired=False, connected=False) if section.paired else section
    pole, line, t = np.array(piece.gross.shear_centre), section.line, section.t
    path, starts = _divided(line.flats)
    steps = np.hypot(*(path[1:] - path[:-1]).T)

    def running(values: Floats) -> Floats:
        """The integrals along the path from its start, for each row."""
        parts = (values[..., 1:] + values[..., :-1]) / 2 * steps
        return np.cumulative_sum(parts, axis=-1, include_initial=True)

    omega = np.cumulative_sum(_swept(path[:-1] - pole, path[1:] - pole), include_initial=True)
    omega -= running(omega)[-1] / steps.sum()
    points, nearest = np.array(line.points), np.minimum(starts, len(path) - 1)
    at_points = omega[nearest] + _swept(path[nearest] - pole, points - pole)
    # A section whose flats all meet in one point warps only through its thickness.
    I_w = len(section.lines) * max(piece.gross.Iw, piece.gross.It * t**2)
    flow = np.abs(running(_fields(section, path, omega / I_w).T))
    direct = _fields(section, points, at_points / I_w)
    if section.paired:
        direct, at_points = np.vstack([direct, direct * [1, 1, -1]]), np.r_[at_points, -at_points]
    return UnitStresses(section, at_points, I_w, direct, np.maximum.reduceat(flow.T, starts[:-1]))


def _fields(section: Section, points: Floats, warping: Floats) -> Floats:
    """Direct stresses from bending about y, from the sway that free bending adds, and from B."""
    gross = section.gross
    y, z = (points - [gross.y, gross.z]).T
    lean = gross.Iyz / gross.Iz
    held, free = z / gross.Iy, (z - lean * y) / (gross.Iy - lean * gross.Iyz)
    return np.array([held, free - held, warping]).T


def _swept(start: Floats, end: Floats) -> Floats:
    """Twice the areas that rays from the origin sweep, anticlockwise."""
    return start[:, 0] * end[:, 1] - start[:, 1] * end[:, 0]


def _divided(flats: Sequence[Flat]) -> tuple[Floats, Ints]:
    """The paths of the flats in a row, with each straight cut into parts, and where each starts.

    The last start is the number of points.
    """
    points: list[Point] = []
    places: list[float] = []  # of the new points, numbered as the old ones are
    starts = [0]
    for flat in flats:
        chords = list(map(math.dist, flat.path, flat.path[1:]))
        first, straight = len(points), len(points) + chords.index(max(chords))
        points += flat.path
        places += range(first, straight)
        places += [straight + part / _PARTS for part in range(_PARTS)]
        places += range(straight + 1, len(points))
        starts.append(len(places))
    at, numbers = np.array(places), np.arange(len(points))
    path = np.array([np.interp(at, numbers, each) for each in zip(*points, strict=True)])
    return path.T, np.array(starts)
