"""A line of thin-walled beams that twists about its top flange, which sheeting holds sideways.

The only unknown is the twist φ(x), positive when the bottom flange moves towards the tip of the top
one. With a load q that is positive downwards, and a moment M that is positive in sagging,

    (EI_D φ'')'' − (G I_t φ')' + C φ − (r_N M φ')' = q e

The load acts on the top face, so its height has no term. The twist is nil at every support and at
every row of sag bars or bridging: with the top flange held, to hold the bottom one sideways is to
hold the twist. Warping is free at the ends, and at any joint that is not rigid.

The equation leaves out a spring r² g q, with r = I_yz / I_y and g from the shear centre to the top
face, which stiffens a Z under a downward load. Under uplift it softens the Z, and there it counts.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from loadtables.core.arrays import Bools, Floats, Ints
from loadtables.mechanics.beam import Beam
from loadtables.mechanics.line_mesh import LEVELS, LineMesh, Rows, line_mesh
from loadtables.sections.section import Section

_nodes, _weights = legendre.leggauss(2)
_X, _W = (_nodes + 1) / 2, _weights / 2

TOLERANCE = 0.005  # a load has converged once a finer mesh moves it by less than this share
_FIRST_DOUBT = 0.1  # the share by which a load on the coarsest mesh is taken to be too high


class TwistRigidity(NamedTuple):
    """What one section and its sheeting put into the equation of twist."""

    EI_D: float  # the warping rigidity about the held flange
    GI_t: float
    C: float  # the twist spring, in Nmm/mm per radian
    r_N: float  # a sagging moment M stiffens the section as a torsional rigidity r_N M would
    r_q: float = 0.0  # an upward load q softens the section as a twist spring −r_q q would


def twist_rigidity(section: Section, E: float, G: float, C: float) -> TwistRigidity:
    """The rigidities of a gross section that is held at its top face, on a twist spring C."""
    gross = section.gross
    r, g = gross.Iyz / gross.Iy, section.faces[1] - gross.shear_centre[1]
    I_D = gross.Iw + g * g * (gross.Iz - r * gross.Iyz)
    return TwistRigidity(
        E * I_D, G * gross.It, C, 2 * g * (1 + r * r) - wagner_length(section), r * r * g
    )


def wagner_length(section: Section) -> float:
    """β = ∫ z ρ² dA / I_y, with z from the centroid and ρ from the shear centre."""
    gross, points = section.gross, np.array(section.line.path)
    start, step = points[:-1, None], np.diff(points, axis=0)[:, None]
    at = start + step * _X[:, None]
    squared = ((at - gross.shear_centre) ** 2).sum(axis=-1)
    area = np.hypot(step[..., 0], step[..., 1]) * _W * section.t
    return float(((at[..., 1] - gross.z) * squared * area).sum() / gross.Iy)


def warping_ordinates(section: Section) -> Floats:
    """The ordinates ψ = g (y − r z) + ω along the centre line's path. The compression is E ψ φ''.

    Here φ is positive when the bottom flange moves towards +y.
    """
    gross, points = section.gross, np.array(section.line.path)
    y, z = (points - gross.shear_centre).T
    omega = np.concatenate([[0.0], np.cumsum(y[:-1] * z[1:] - y[1:] * z[:-1])])
    lengths = np.hypot(np.diff(y), np.diff(z))
    omega -= lengths @ (omega[:-1] + omega[1:]) / 2 / lengths.sum()
    sway = (points - (gross.y, gross.z)) @ (1.0, -gross.Iyz / gross.Iy)
    return np.asarray((section.faces[1] - gross.shear_centre[1]) * sway + omega)


def critical_line_loads(
    beam: Beam,
    spans: Floats,
    sections: Sequence[TwistRigidity],
    rows: Rows,
    *,
    downward: bool,
    lapped: bool,
) -> Floats:
    """The lowest load at which the line buckles, in N/mm: (spans, patterns). It may be infinite.

    `sections` has one entry a bay. `rows` is the number of equally spaced restraints in each span,
    or for each bay their places as shares of its length. If the line is `lapped`, two sections act
    along each of the beam's joints; otherwise one does. A load that does not converge is zero.
    """
    sign, every = 1 if downward else -1, np.arange(len(beam.loaded))
    weights = np.ones(beam.bays)  # the two sections of a lap share the moment equally
    r_q = np.array([section.r_q for section in sections])
    loads = np.empty((len(spans), len(every)))
    for i, L in enumerate(spans.tolist()):
        geometry = i if len(beam.lengths) > 1 else 0
        before = np.zeros(len(every))
        for level in LEVELS[1:]:
            mesh = line_mesh(beam, geometry, rows, level, lapped=lapped)
            basis, softening = _reduced(
                mesh, beam, geometry, sections, weights, np.full(len(every), L), every
            )
            softening *= sign
            if not downward:
                lifted = (beam.loaded * r_q)[:, mesh.quadrature.bay] * L**2
                softening += basis.mT @ mesh.quadrature.integral(0, lifted) @ basis
            roots = np.linalg.eigvalsh(softening)
            first = roots.max(axis=1) * (roots.max(axis=1) > 1e-12 * np.abs(roots).max(axis=1))
            moved, before = (first - before).max(), first
            if moved <= 1e-4 * first.max():
                break
        loads[i] = np.divide(1, first, out=np.full(len(every), np.inf), where=first > 0)
        if moved > TOLERANCE * first.max():
            loads[i] = 0.0
    return loads


def _reduced(
    mesh: LineMesh,
    beam: Beam,
    geometry: int,
    sections: Sequence[TwistRigidity],
    weights: Floats,
    spans: Floats,
    patterns: Ints,
) -> tuple[Floats, Floats]:
    """For each case: a basis of unit strain energy, and in it what a unit load takes from that."""
    points = mesh.quadrature
    EI_D, GI_t, C, r_N, _ = np.array(sections).T
    lengths, span = np.unique(spans, return_inverse=True)
    squared = lengths[:, None, None] ** 2
    stiffness = points.integral(2, points.summed(EI_D)) / squared
    stiffness += (
        points.integral(1, points.summed(GI_t)) + points.integral(0, C[points.bay]) * squared
    )
    basis = np.linalg.inv(np.linalg.cholesky(stiffness)).mT[span]
    distinct, pattern = np.unique(patterns, return_inverse=True)
    lever = points.summed(weights * r_N) / points.summed(weights)
    softening = points.integral(1, -lever * points.moments(beam, geometry)[distinct])
    return basis, basis.mT @ softening[pattern] @ basis * spans[:, None, None] ** 2


class LineModes:
    """Every buckling mode of some cases of one line under a downward load, and from them its twist.

    A case is one of `spans` with one of `patterns`, and is the first axis of every array. The two
    sections of a lap share the moment in proportion to their `weights`. `arms` are the e of each
    bay. `roots` are the inverses of the critical loads, the lowest positive load first.
    """

    def __init__(
        self,
        mesh: LineMesh,
        beam: Beam,
        geometry: int,
        sections: Sequence[TwistRigidity],
        weights: Floats,
        arms: Floats,
        spans: Floats,
        patterns: Ints,
    ) -> None:
        basis, softening = _reduced(mesh, beam, geometry, sections, weights, spans, patterns)
        roots, vectors = np.linalg.eigh(softening)
        self.roots: Floats = roots[:, ::-1].copy()
        self.modes: Floats = (basis @ vectors).mT[:, ::-1].copy()  # (cases, modes, unknowns)
        points = mesh.quadrature
        torque = (beam.loaded * arms)[:, points.bay] * points.weight @ points.shapes[0]
        self._shares = (self.modes @ torque[patterns, :, None])[..., 0] * spans[:, None] ** 2

    def twist(self, q: Floats) -> Floats:
        """The unknowns of the straight line in second order, under a load below the critical."""
        amplitudes = q[:, None] * self._shares / (1 - q[:, None] * self.roots)
        return np.asarray((amplitudes[:, None] @ self.modes)[:, 0])


class ConvergedLoads(NamedTuple):
    """Loads and the levels of mesh that gave them: (spans, cases). `converged` is for each span."""

    loads: Floats
    levels: Ints
    converged: Bools


def refined(solve: Callable[[int, Bools], Floats], shape: tuple[int, int]) -> ConvergedLoads:
    """The loads of some cases at each span, on meshes that are fine enough for the least of them.

    `solve(level, wanted)` gives the loads of the cases that are wanted. Each is solved on the
    coarsest mesh, and then on finer ones for as long as it is in doubt and might be the least. A
    case that is not yet refined is doubted three times as much as any other has moved.
    """
    loads = solve(LEVELS[0], np.ones(shape, dtype=bool)).reshape(shape)
    levels, moved = np.zeros(shape, dtype=np.intp), np.zeros(shape)
    most_moved = np.zeros((shape[0], 1))

    def doubtful() -> Bools:
        doubt = np.where(levels > 0, moved, np.maximum(3 * most_moved, _FIRST_DOUBT))
        might_govern = loads * (1 - doubt) <= loads.min(axis=1, keepdims=True)
        return np.asarray((doubt > TOLERANCE) & might_govern)

    for level in LEVELS[1:]:
        while (wanted := doubtful() & (levels < level)).any():
            finer = solve(level, wanted)
            moved[wanted] = np.abs(loads[wanted] / finer - 1)
            loads[wanted], levels[wanted] = finer, level
            most_moved = np.maximum(most_moved, moved.max(axis=1, keepdims=True))
    converged = ~doubtful().any(axis=1) & np.isfinite(loads).all(axis=1)
    return ConvergedLoads(loads, levels, np.asarray(converged))
