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

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from loadtables.core.arrays import Bools, Floats, Ints, quotient
from loadtables.mechanics.beam import Beam
from loadtables.mechanics.line_mesh import LEVELS, LineMesh, LinePoints, Rows, line_mesh
from loadtables.sections.section import Section

_nodes, _weights = legendre.leggauss(2)
_X, _W = (_nodes + 1) / 2, _weights / 2

_BATCH = 192  # cases that are solved together on the coarsest mesh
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
    loads = np.empty((len(spans), len(beam.loaded)))
    geometries = np.arange(len(spans)) * (len(beam.lengths) > 1)
    for batch in batches(geometries, LEVELS[-1], len(beam.loaded)):
        geometry = int(geometries[batch[0]])
        among, before = batch, np.zeros((len(batch), 1))
        for level in LEVELS[1:]:
            mesh = line_mesh(beam, geometry, rows, level, lapped=lapped)
            first = _first_roots(mesh, beam, geometry, sections, spans[among], downward=downward)
            moved, greatest = (first - before).max(axis=1), first.max(axis=1)
            loads[among] = quotient(1.0, first)
            loads[among[moved > TOLERANCE * greatest]] = 0.0
            unsettled = moved > 1e-4 * greatest
            among, before = among[unsettled], first[unsettled]
            if not len(among):
                break
    return loads


def _first_roots(
    mesh: LineMesh,
    beam: Beam,
    geometry: int,
    sections: Sequence[TwistRigidity],
    spans: Floats,
    *,
    downward: bool,
) -> Floats:
    """The inverse of the lowest critical load, or zero if there is none: (spans, patterns)."""
    points, weights = mesh.quadrature, np.ones(beam.bays)  # a lap's sections share M equally
    softening = _softening(points, points.moments(beam, geometry), sections, weights)
    if not downward:
        lifted = beam.loaded * np.array([section.r_q for section in sections])
        softening = points.integral(0, lifted[:, points.bay]) - softening
    basis = _unit_energy(_stiffness(points, sections, spans))[:, None]
    roots = np.linalg.eigvalsh(basis @ softening @ basis.mT) * spans[:, None, None] ** 2
    first = roots[..., -1]
    return np.where(first > 1e-12 * np.abs(roots).max(axis=-1), first, 0.0)


def batches(groups: Ints, level: int, cases: int = 1) -> Iterator[Ints]:
    """The indices of each group, some at a time. Each index stands for so many `cases`.

    A finer mesh has larger matrices, and so takes fewer at once.
    """
    size = max(_BATCH // (level + 1) // cases, 1)
    for group in sorted(set(groups.tolist())):
        (members,) = (groups == group).nonzero()
        yield from (members[start : start + size] for start in range(0, len(members), size))


def _stiffness(points: LinePoints, sections: Sequence[TwistRigidity], spans: Floats) -> Floats:
    """The matrix of the strain energy at each span."""
    EI_D, GI_t, C, *_ = np.array(sections).T
    rigidities = C[points.bay], points.summed(GI_t), points.summed(EI_D)
    terms = np.array([points.integral(order, each) for order, each in enumerate(rigidities)])
    scales = spans[:, None] ** np.array([2.0, 0.0, -2.0])
    return np.asarray(scales @ terms.reshape(3, -1)).reshape(-1, *terms.shape[1:])


def _softening(
    points: LinePoints, moments: Floats, sections: Sequence[TwistRigidity], weights: Floats
) -> Floats:
    """What a downward load takes from that energy, over q L², for each row of `moments`."""
    r_N = np.array([section.r_N for section in sections])
    return points.integral(1, -points.summed(weights * r_N) / points.summed(weights) * moments)


def _unit_energy(stiffness: Floats) -> Floats:
    """For each matrix, a basis whose rows have unit strain energy."""
    return _triangle_inverse(np.asarray(np.linalg.cholesky(stiffness), np.float64))


def _triangle_inverse(lower: Floats) -> Floats:
    """The inverses of lower triangles, by halves. numpy's own inverse would ignore the zeros."""
    half = lower.shape[-1] // 2
    if half < 12:
        return np.asarray(np.linalg.inv(lower))
    inverse = np.zeros(lower.shape)
    first = inverse[:, :half, :half] = _triangle_inverse(lower[:, :half, :half])
    last = inverse[:, half:, half:] = _triangle_inverse(lower[:, half:, half:])
    inverse[:, half:, :half] = -last @ lower[:, half:, :half] @ first
    return inverse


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
        points, squared = mesh.quadrature, spans[:, None] ** 2
        (lengths, span), (distinct, pattern) = _distinct(spans), _distinct(patterns)
        basis = _unit_energy(_stiffness(points, sections, lengths))[span]
        softening = _softening(points, points.moments(beam, geometry)[distinct], sections, weights)
        roots, vectors = np.linalg.eigh(basis @ (-softening)[pattern] @ basis.mT)
        self.roots: Floats = -roots * squared
        self.modes: Floats = vectors.mT @ basis  # (cases, modes, unknowns)
        torque = (beam.loaded * arms)[:, points.bay] * points.weight @ points.shapes[0]
        self._shares = (self.modes @ torque[patterns, :, None])[..., 0] * squared

    def twist(self, q: Floats) -> Floats:
        """The unknowns of the straight line in second order, under a load below the critical."""
        amplitudes = q[:, None] * self._shares / (1 - q[:, None] * self.roots)
        return np.asarray((amplitudes[:, None] @ self.modes)[:, 0])


def _distinct(values: NDArray[Any]) -> tuple[NDArray[Any], Ints]:
    """The values that differ, and the index of each value among them."""
    distinct = np.array(sorted(set(values.tolist())))
    return distinct, distinct.searchsorted(values)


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
