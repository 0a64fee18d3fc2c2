"""A line of thin-walled beams that twists about its top flange, which sheeting holds sideways.

The only unknown is the twist φ(x), positive when the bottom flange moves towards the tip of the top
one. With a load q that is positive downwards, and a moment M that is positive in sagging,

    (EI_D φ'')'' − (G I_t φ')' + C φ − (r_N M φ')' = q e

The load acts on the top face, so its height has no term. The twist is nil at every support and at
every row of sag bars or bridging: with the top flange held, to hold the bottom one sideways is to
hold the twist. Warping is free at the ends, and at any joint that is not rigid.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import ceil
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from loadtables.core.arrays import Floats, Ints
from loadtables.mechanics.beam import Beam
from loadtables.sections.section import Section

_nodes, _weights = legendre.leggauss(4)
_X, _W = (_nodes + 1) / 2, _weights / 2

_ELEMENTS = 24  # in a span, for a critical load
_CLOSEST = 2e-3  # of a span: the end of a lap that is nearer to a node shares that node


class TwistRigidity(NamedTuple):
    """What one section and its sheeting put into the equation of twist."""

    EI_D: float  # the warping rigidity about the held flange
    GI_t: float
    C: float  # the twist spring, in Nmm/mm per radian
    r_N: float  # a sagging moment M stiffens the section as a torsional rigidity r_N M would


def twist_rigidity(section: Section, E: float, G: float, C: float) -> TwistRigidity:
    """The rigidities of a gross section that is held at its top face, on a twist spring C."""
    gross = section.gross
    r, g = gross.Iyz / gross.Iy, section.faces[1] - gross.shear_centre[1]
    I_D = gross.Iw + g * g * (gross.Iz - r * gross.Iyz)
    return TwistRigidity(E * I_D, G * gross.It, C, 2 * g * (1 + r * r) - wagner_length(section))


def wagner_length(section: Section) -> float:
    """β = ∫ z ρ² dA / I_y, with z from the centroid and ρ from the shear centre."""
    gross, points = section.gross, np.array(section.line.path)
    start, step = points[:-1, None], np.diff(points, axis=0)[:, None]
    at = start + step * _X[:, None]
    squared = ((at - gross.shear_centre) ** 2).sum(axis=-1)
    area = np.hypot(step[..., 0], step[..., 1]) * _W * section.t
    return float(((at[..., 1] - gross.z) * squared * area).sum() / gross.Iy)


def critical_line_loads(
    beam: Beam,
    spans: Floats,
    sections: Sequence[TwistRigidity],
    rows: int | Sequence[Sequence[float]],
    *,
    downward: bool,
    lapped: bool,
) -> Floats:
    """The lowest load at which the line buckles, in N/mm: (spans, patterns). It may be infinite.

    `sections` has one entry a bay. `rows` is the number of equally spaced restraints in each span,
    or for each bay their places as shares of its length. If the line is `lapped`, two sections act
    along each of the beam's joints; otherwise one does.
    """
    loads = np.empty((len(spans), len(beam.loaded)))
    meshes = [
        LineMesh(beam, geometry, row_places(beam, rows), _ELEMENTS, lapped=lapped)
        for geometry in range(len(beam.lengths))
    ]
    EI_D, GI_t, C, r_N = np.array(sections).T
    for i, L in enumerate(spans.tolist()):
        mesh = meshes[i if len(meshes) > 1 else 0]
        own, other = mesh.bay, mesh.partner
        stiffness = mesh.assembled(
            mesh.summed(EI_D)[:, None, None] * mesh.curvatures / L**2
            + mesh.summed(GI_t)[:, None, None] * mesh.slopes
            + C[own, None, None] * mesh.twists * L**2
        )
        inverse = np.linalg.inv(np.linalg.cholesky(stiffness))
        # The two sections of a lap share the moment equally.
        lever = np.where(other < 0, r_N[own], (r_N[own] + r_N[other]) / 2)
        softening = mesh.assembled(mesh.moment_slopes * lever[:, None, None])
        softening *= (-1 if downward else 1) * L**2
        roots = np.linalg.eigvalsh(inverse @ softening @ inverse.T)
        buckles = roots[:, -1] > 1e-12 * np.abs(roots).max(axis=1)
        loads[i] = np.divide(1, roots[:, -1], out=np.full(len(roots), np.inf), where=buckles)
    return loads


def row_places(beam: Beam, rows: int | Sequence[Sequence[float]]) -> tuple[tuple[float, ...], ...]:
    """The restraints of each bay, as shares of its length. A number leaves overhangs without."""
    if isinstance(rows, int):
        return tuple(
            tuple(k / count for k in range(1, count))
            for count in beam.segment_counts(rows).tolist()
        )
    return tuple(tuple(sorted(places)) for places in rows)


class _Element(NamedTuple):
    bay: int
    partner: int  # the bay whose section also lies here, in a lap; otherwise -1
    start: float  # from the left end of the bay
    length: float
    freedoms: tuple[int, int, int, int]  # φ and φ' at each end; -1 where it is held


@dataclass(frozen=True, eq=False)
class LineMesh:
    """Cubic elements along one geometry of a beam, in its unit terms.

    Nodes lie at supports, restraints and the ends of laps. A bay has about `per_span` elements.
    """

    beam: Beam
    geometry: int
    rows: tuple[tuple[float, ...], ...]
    per_span: int
    lapped: bool

    @cached_property
    def _elements(self) -> list[_Element]:
        beam, elements, count = self.beam, [], 0

        def fresh() -> int:
            nonlocal count
            count += 1
            return count - 1

        twist, slope = -1 if beam.supported[0] else fresh(), -1
        for bay, length in enumerate(beam.lengths[self.geometry].tolist()):
            if bay == 0 or (beam.springs is not None and beam.springs[self.geometry, bay] > 0):
                slope = fresh()
            first, last = (float(edge[self.geometry, bay]) for edge in beam.clear)
            held = {share * length for share in self.rows[bay]}
            cuts = [0.0, *held, length]
            for edge in (first, last) if self.lapped else ():
                cuts += [edge] if min(abs(edge - cut) for cut in cuts) > _CLOSEST else []
            held |= {length} if beam.supported[bay + 1] else set()
            for start, end in pairwise(sorted(cuts)):
                middle, number = (start + end) / 2, self._count(start / length, end / length)
                partner = bay - 1 if middle < first else bay + 1 if middle > last else -1
                partner = partner if self.lapped and partner < beam.bays else -1
                size = (end - start) / number
                for k in range(number):
                    after = -1 if k == number - 1 and end in held else fresh(), fresh()
                    freedoms = (twist, slope, *after)
                    elements.append(_Element(bay, partner, start + k * size, size, freedoms))
                    twist, slope = after
        return elements

    def _count(self, start: float, end: float) -> int:
        """The number of elements between two shares of a bay."""
        return max(ceil((end - start) * self.per_span - 1e-9), 2)

    @cached_property
    def bay(self) -> Ints:
        return np.array([element.bay for element in self._elements])

    @cached_property
    def partner(self) -> Ints:
        return np.array([element.partner for element in self._elements])

    @cached_property
    def start(self) -> Floats:
        return np.array([element.start for element in self._elements])

    @cached_property
    def length(self) -> Floats:
        return np.array([element.length for element in self._elements])

    @cached_property
    def freedoms(self) -> Ints:
        return np.array([element.freedoms for element in self._elements])

    @property
    def size(self) -> int:
        return int(self.freedoms.max()) + 1

    def summed(self, by_bay: Floats) -> Floats:
        """A property of the sections, added up over those that lie in each element."""
        return np.asarray(by_bay[self.bay] + np.where(self.partner < 0, 0.0, by_bay[self.partner]))

    def shapes(self, s: Floats, order: int) -> Floats:
        """A derivative of the four shape functions at shares s of a length: (elements, s, 4)."""
        cubics = np.array([[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]], float).T
        values = np.polynomial.polynomial.polyval(
            s, np.polynomial.polynomial.polyder(cubics, order)
        )
        scale = self.length[:, None] ** (np.array([0, 1, 0, 1]) - order)
        return np.asarray(values.T * scale[:, None, :])

    def moments(self, s: Floats) -> Floats:
        """The moments under a unit downward load, at shares s: (patterns, elements, s)."""
        beam, x = self.beam, self.start[:, None] + self.length[:, None] * s
        M, V = beam.moments[self.geometry][:, self.bay], beam.shears[self.geometry][:, self.bay, 0]
        return np.asarray(
            M[..., None] + x * (V[..., None] - beam.loaded[:, self.bay, None] * x / 2)
        )

    def _integrals(self, order: int, factor: Floats | float = 1.0) -> Floats:
        shapes = self.shapes(_X, order)
        weights = factor * _W * self.length[:, None]
        return np.asarray((shapes * weights[..., None]).mT @ shapes)

    @cached_property
    def twists(self) -> Floats:
        """Each element's matrix of ∫ φ². The next three are of ∫ φ'², ∫ φ''² and ∫ M φ'²."""
        return self._integrals(0)

    @cached_property
    def slopes(self) -> Floats:
        return self._integrals(1)

    @cached_property
    def curvatures(self) -> Floats:
        return self._integrals(2)

    @cached_property
    def moment_slopes(self) -> Floats:
        return self._integrals(1, self.moments(_X))

    def assembled(self, matrices: Floats) -> Floats:
        """The line's matrix from those of its elements, which are the last three axes."""
        whole = np.zeros((*matrices.shape[:-3], self.size + 1, self.size + 1))
        np.add.at(whole, (..., self.freedoms[:, :, None], self.freedoms[:, None, :]), matrices)
        return whole[..., :-1, :-1]
