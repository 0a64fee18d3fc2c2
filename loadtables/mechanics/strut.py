"""Elastic buckling of a compressed member, and the shape of its moment diagram."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import compress

import numpy as np

from loadtables.core.arrays import Bools, Floats
from loadtables.core.working import SILENT, Working
from loadtables.sections.axes import inclination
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
    E: float
    G: float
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
        return _polar_radius(self.gross, SILENT)

    @cached_property
    def N_TF(self) -> Floats:
        """The lowest mode that twists: flexural-torsional if `coupled`, and else `N_T`."""
        return self.coupling(SILENT) if self.coupled else self.N_T

    @cached_property
    def N_cr(self) -> Floats:
        return np.minimum(np.minimum(self.N_y, self.N_z), self.N_TF)

    def symbol(self, mode: str) -> str:
        """The symbol under which `show` prints the critical force of a mode."""
        return "N_cr,TF" if mode == "T" and self.coupled else f"N_cr,{mode}"

    def show(self, mode: str, show: Working) -> Floats:
        """The critical force of mode "y", "z" or "T", with its working. "T" gives `N_TF`."""
        if show and mode == "T":
            _torsional(self.gross, self.E, self.G, self.L_T, show)
            if self.coupled:
                for axis in compress("yz", self.offsets):
                    self.show(axis, show)
                self.coupling(show)
        elif show:
            L, inertia = (self.L_y, self.I_y) if mode == "y" else (self.L_z, self.I_z)
            _flexural(mode, self.gross, self.E, inertia, L, show)
        return self.N_TF if mode == "T" else self.N_y if mode == "y" else self.N_z

    def coupling(self, show: Working, subscript: str = "") -> Floats:
        """The flexural-torsional critical force, from the separate ones, which are shown already.

        Where `N_z` and `N_T` were replaced, `subscript` ends their symbols and that of the result.
        """
        u_0, v_0 = (offset / self.i_0 for offset in self.offsets)
        symbol, z, T = (f"N_cr,{mode}{subscript}" for mode in ("TF", "z", "T"))
        if u_0 and v_0:
            cubic = (
                f"the least root N of i_0² (N − N_cr,y) (N − {z}) (N − {T}) = "
                f"N² y_0² (N − {z}) + N² z_s² (N − N_cr,y)"
            )
            root = _lowest_root(self.N_y, self.N_z, self.N_T, u_0, v_0)
            return show(symbol, root, "kN", meaning=cubic)
        N_F, F, k = (self.N_y, "N_cr,y", "(y_0 / i_0)²") if u_0 else (self.N_z, z, "(z_s / i_0)²")
        N_T, ratio = self.N_T, u_0**2 + v_0**2
        N_TF = (N_F + N_T - np.sqrt((N_F - N_T) ** 2 + 4 * ratio * N_F * N_T)) / (2 * (1 - ratio))
        formula = f"({F} + {T} − √(({F} − {T})² + 4 {k} {F} {T})) / (2 (1 − {k}))"
        return show(symbol, N_TF, "kN", formula)

    def uniform_moment(self, sign: int, show: Working = SILENT, subscript: str = "") -> Floats:
        """The critical moment about y, when it is constant. `sign` 1 compresses the top flange.

        `subscript` is as in `coupling`.
        """
        if self.held:
            return self.N_z
        gross, N_z, z, T = (
            self.gross,
            self.show("z", show),
            f"N_cr,z{subscript}",
            f"N_cr,T{subscript}",
        )
        if show:
            _torsional(gross, self.E, self.G, self.L_T, show)
        formula = f"i_0 √({z} {T})"
        if z_j := sign * gross.beta_u / 2:
            show("z_j", z_j, "mm", meaning="of monosymmetry, positive where it stiffens")
            formula = f"{z} (z_j + √(z_j² + i_0² {T} / {z}))"
        if gross.Iyz:
            inclination(gross, show)
            formula += " / cos θ"
        M_0 = N_z * (z_j + np.sqrt(z_j**2 + self.i_0**2 * self.N_T / N_z)) / gross.u[0]
        return show(f"M_cr,0{subscript}", M_0, "kNm", formula, meaning="under a uniform moment")


def held_strut(gross: Gross, E: float, L_y: Floats) -> Strut:
    """A member that is held against sway and twist all along, and so can only bend about y."""
    none, never = np.zeros_like(L_y), np.full_like(L_y, np.inf)
    N_y = _flexural("y", gross, E, gross.Iy, L_y, SILENT)
    return Strut(
        gross, E, np.inf, L_y, none, none, gross.Iy, gross.Iz, N_y, never, never, held=True
    )


def free_strut(
    gross: Gross, E: float, G: float, lengths: tuple[Floats, Floats, Floats], *, braced: bool
) -> Strut:
    """A member that can buckle in every mode, over the `lengths` L_y, L_z and L_T.

    `braced` says that it is held sideways between its ends, which turns the long mode of a section
    with inclined axes into the plane of the web.
    """
    L_y, L_z, L_T = lengths
    I_y = gross.Iy if braced else gross.Iu
    N_y = _flexural("y", gross, E, I_y, L_y, SILENT)
    N_z = _flexural("z", gross, E, gross.Iv, L_z, SILENT)
    N_T = _torsional(gross, E, G, L_T, SILENT)
    return Strut(gross, E, G, L_y, L_z, L_T, I_y, gross.Iv, N_y, N_z, N_T)


def _flexural(
    mode: str, gross: Gross, E: float, inertia: float, L: Floats, show: Working
) -> Floats:
    """Euler's force. `inertia` is about y or z, or about the principal axis that stands for it."""
    inclined = gross.Iyz and inertia != gross.Iy
    axis = {"y": "u", "z": "v"}[mode] if inclined else mode
    show(f"L_cr,{mode}", L, "mm")
    show(f"I_{axis}", inertia, "mm⁴", meaning="about the principal axis" if inclined else "")
    return show(
        f"N_cr,{mode}", np.pi**2 * E * inertia / L**2, "kN", f"π² E I_{axis} / L_cr,{mode}²"
    )


def _torsional(gross: Gross, E: float, G: float, L_T: Floats, show: Working) -> Floats:
    """The critical force for twisting alone."""
    l_T, i_0 = show("l_T", L_T, "mm"), _polar_radius(gross, show)
    I_t, I_w = show("I_t", gross.It, "mm⁴"), show("I_w", gross.Iw, "mm⁶")
    N_T = (G * I_t + np.pi**2 * E * I_w / l_T**2) / i_0**2
    return show("N_cr,T", N_T, "kN", "(G I_t + π² E I_w / l_T²) / i_0²")


def _polar_radius(gross: Gross, show: Working) -> float:
    """The polar radius of gyration about the shear centre.

    The second offset is z_s, since on a sheet z_0 is the level of an effective centroid.
    """
    polar = show("I_y", gross.Iy, "mm⁴") + show("I_z", gross.Iz, "mm⁴")
    square, formula = polar / show("A_g", gross.A, "mm²"), "(I_y + I_z) / A_g"
    for symbol, axis, offset in zip(("y_0", "z_s"), "uv", _offsets(gross), strict=True):
        if offset:
            meaning = f"from the centroid to the shear centre, along the principal axis {axis}"
            square += show(symbol, abs(offset), "mm", meaning=meaning) ** 2
            formula += f" + {symbol}²"
    return show("i_0", math.sqrt(square), "mm", f"√({formula})")


def _offsets(gross: Gross) -> tuple[float, float]:
    """The distances from the centroid to the shear centre, along u and v."""
    u_0, v_0 = (gross.offset(gross.shear_centre, axis) for axis in (gross.u, gross.v))
    return u_0 * (abs(u_0) > _ON_AXIS), v_0 * (abs(v_0) > _ON_AXIS)


def _lowest_root(N_u: Floats, N_v: Floats, N_T: Floats, u_0: float, v_0: float) -> Floats:
    """The least root of the general cubic, by a flexibility's eigenvalue. Offsets are over i_0."""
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
        """The diagram between two end moments. `bulge` is the q l^2 / 8 of a uniform load."""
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
