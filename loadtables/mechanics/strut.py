"""Elastic buckling of a compressed member, and the shape of its moment diagram."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from loadtables.core.arrays import Bools, Floats
from loadtables.core.working import Working
from loadtables.sections.gross import Gross

_ON_AXIS = 1e-6  # mm
_TINY = 1e-9


@dataclass(frozen=True, eq=False)
class Strut:
    """Buckling lengths, and the critical forces of the gross section. Held modes are infinite.

    y is the mode in the plane of the web, and z the one across it. Where the principal axes are
    inclined and the member is not held, they stand for the major and the minor axis.
    `dataclasses.replace` with other critical forces couples them anew.
    """

    gross: Gross
    L_y: Floats
    L_z: Floats
    L_T: Floats
    I_y: float  # the second moments behind N_y and N_z
    I_z: float
    N_y: Floats
    N_z: Floats
    N_T: Floats
    held: bool = False  # against sway and twist, all along
    connectors: float | None = None  # their spacing along a pair, if the user gave it
    sway: bool = False  # its ends can move apart sideways, in the plane of the web
    K_y: float = 1.0  # L_y over the member's length
    K_z: float = 1.0  # L_z and L_T over the length between restraints
    K_T: float = 1.0

    @cached_property
    def offsets(self) -> tuple[float, float]:
        return _offsets(self.gross)

    @property
    def coupled(self) -> bool:
        """Whether twisting goes with bending, the shear centre being off the centroid."""
        return any(self.offsets) and not self.held

    @cached_property
    def i_0(self) -> float:
        return _polar_radius(self.gross)

    @cached_property
    def N_TF(self) -> Floats:
        """The lowest mode that twists: flexural-torsional if `coupled`, and else `N_T`."""
        if not self.coupled:
            return self.N_T
        u_0, v_0 = (offset / self.i_0 for offset in self.offsets)
        if u_0 and v_0:
            return _lowest_root(self.N_y, self.N_z, self.N_T, u_0, v_0)
        f, t = 1 / (self.N_y if u_0 else self.N_z), 1 / self.N_T
        return 2 / (f + t + np.sqrt((f - t) ** 2 + 4 * (u_0**2 + v_0**2) * f * t))

    @cached_property
    def N_cr(self) -> Floats:
        return np.minimum(np.minimum(self.N_y, self.N_z), self.N_TF)

    def uniform_moment(self, sign: int) -> Floats:
        """The critical moment about y, when it is constant. `sign` 1 compresses the top flange."""
        if self.held:
            return self.N_z
        half = sign * self.gross.beta_u / 2
        root = np.sqrt(half**2 + self.i_0**2 * self.N_T / self.N_z)
        return self.N_z * (half + root) / self.gross.u[0]

    def show(self, mode: str, show: Working) -> Floats:
        """The critical force of mode "y", "z" or "T", with its working. "T" gives `N_TF`."""
        if mode != "T":
            L, inertia, N = (
                (self.L_y, self.I_y, self.N_y) if mode == "y" else (self.L_z, self.I_z, self.N_z)
            )
            inclined = self.gross.Iyz and not self.held
            show(f"L_cr,{mode}", L, "mm")
            show(
                f"I_{mode}",
                inertia,
                "mm⁴",
                "for this mode, the axes being inclined" * bool(inclined),
            )
            return show(f"N_cr,{mode}", N, "kN", f"π² E I_{mode} / L_cr,{mode}²")
        show("l_T", self.L_T, "mm")
        show("I_t", self.gross.It, "mm⁴")
        show("I_w", self.gross.Iw, "mm⁶")
        show("i_0", self.i_0, "mm", "polar radius of gyration about the shear centre")
        show("N_cr,T", self.N_T, "kN", "(G I_t + π² E I_w / l_T²) / i_0²")
        if not self.coupled:
            return self.N_T
        terms = {"y": "N² y_0² (N − N_cr,z)", "z": "N² z_0² (N − N_cr,y)"}
        axes = [axis for axis, offset in zip("yz", self.offsets, strict=True) if offset]
        for axis in axes:
            self.show(axis, show)
            show(f"{axis}_0", abs(self.offsets[axis == "z"]), "mm", "centroid to shear centre")
        equation = f"i_0² (N − N_cr,{axes[0]}) (N − N_cr,T) = N² {axes[0]}_0²"
        if len(axes) == 2:
            equation = "i_0² (N − N_cr,y) (N − N_cr,z) (N − N_cr,T) = " + " + ".join(terms.values())
        return show("N_cr,TF", self.N_TF, "kN", f"the least root N of {equation}")


def held_strut(gross: Gross, E: float, L_y: Floats) -> Strut:
    """Held against sway and twist all along, so that it can only bend about y."""
    none, never = np.zeros_like(L_y), np.full_like(L_y, np.inf)
    N_y = np.pi**2 * E * gross.Iy / L_y**2
    return Strut(gross, L_y, none, none, gross.Iy, gross.Iz, N_y, never, never, held=True)


def free_strut(
    gross: Gross, E: float, G: float, lengths: tuple[Floats, Floats, Floats], *, braced: bool
) -> Strut:
    """`lengths` are L_y, L_z and L_T. `braced` says that it is held sideways between its ends.

    Bracing turns the long mode of a section with inclined axes into the plane of the web.
    """
    L_y, L_z, L_T = lengths
    I_y = gross.Iy if braced else gross.Iu
    N_y, N_z = np.pi**2 * E * I_y / L_y**2, np.pi**2 * E * gross.Iv / L_z**2
    N_T = (G * gross.It + np.pi**2 * E * gross.Iw / L_T**2) / _polar_radius(gross) ** 2
    return Strut(gross, L_y, L_z, L_T, I_y, gross.Iv, N_y, N_z, N_T)


def _offsets(gross: Gross) -> tuple[float, float]:
    """From the centroid to the shear centre, along u and v."""
    u_0, v_0 = (gross.offset(gross.shear_centre, axis) for axis in (gross.u, gross.v))
    return u_0 * (abs(u_0) > _ON_AXIS), v_0 * (abs(v_0) > _ON_AXIS)


def _polar_radius(gross: Gross) -> float:
    return float(np.sqrt((gross.Iy + gross.Iz) / gross.A + sum(x * x for x in _offsets(gross))))


def _lowest_root(N_u: Floats, N_v: Floats, N_T: Floats, u_0: float, v_0: float) -> Floats:
    """Of the general cubic, from the largest eigenvalue of a flexibility. Offsets are over i_0."""
    u, v, t = np.broadcast_arrays(1 / N_u, 1 / N_v, 1 / N_T)
    matrix = np.zeros((*u.shape, 3, 3))
    matrix[..., 0, 0], matrix[..., 1, 1], matrix[..., 2, 2] = u, v, t
    matrix[..., 2, 0], matrix[..., 2, 1] = u_0 * np.sqrt(u * t), v_0 * np.sqrt(v * t)
    return np.asarray(1 / np.linalg.eigvalsh(matrix, UPLO="L")[..., -1], dtype=np.float64)


@dataclass(frozen=True, eq=False)
class Moments:
    """A moment diagram, by its signed values at the ends and the middle.

    `span` is its extreme between the ends, or the middle value if it has none there.
    """

    left: Floats
    middle: Floats
    right: Floats
    span: Floats

    @staticmethod
    def parabola(left: Floats, right: Floats, bulge: Floats) -> "Moments":
        """`bulge` is the q l^2 / 8 of a uniform load."""
        middle, half = (left + right) / 2 + bulge, (right - left) / 2
        inside = np.abs(half) < 2 * np.abs(bulge)
        rise = np.where(inside, half**2 / np.where(inside, 4 * bulge, 1.0), 0.0)
        return Moments(left, middle, right, middle + rise)

    def plus(self, uniform: Floats) -> "Moments":
        values = self.left, self.middle, self.right, self.span
        return Moments(*(value + uniform for value in values))

    def times(self, factor: float) -> "Moments":
        values = self.left, self.middle, self.right, self.span
        return Moments(*(value * factor for value in values))

    @cached_property
    def bulge(self) -> Floats:
        """The middle value less that of the straight line between the ends."""
        return self.middle - (self.left + self.right) / 2

    @cached_property
    def end(self) -> Floats:
        """The end moment of greater magnitude."""
        return np.where(np.abs(self.left) >= np.abs(self.right), self.left, self.right)

    @cached_property
    def psi(self) -> Floats:
        """The other end moment over `end`: 1 in uniform bending, and where both are zero."""
        some = np.abs(self.end) > _TINY
        return np.where(some, (self.left + self.right) / np.where(some, self.end, 1.0) - 1, 1.0)

    @cached_property
    def peak(self) -> Floats:
        return np.maximum(np.abs(self.end), np.abs(self.span))

    @cached_property
    def straight(self) -> Bools:
        """Where no load acts between the ends."""
        return np.abs(self.bulge) <= _TINY * (1 + self.peak)

    @cached_property
    def sag(self) -> Floats:
        """The greatest deflection from the chord, times E I / (peak l^2)."""
        x = np.linspace(0.3, 0.7, 9).reshape(-1, *[1] * np.ndim(self.peak))
        curve = self.left * (2 - x) + self.right * (1 + x) + 2 * self.bulge * (1 + x - x * x)
        return np.asarray(np.abs(x * (1 - x) * curve / 6).max(axis=0) / (self.peak + _TINY))


UNIFORM = Moments(*np.ones((4, 1)))
