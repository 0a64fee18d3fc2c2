"""The local and distortional buckling stresses of a section, read from its signature curve.

A minimum of the signature curve is named by the shape of its mode. A mode that has no minimum is
read at the half-wavelength of its pure form. While a minimum fades into a shoulder the value moves
gradually from the one to the other, so that it never jumps.

Pure distortional modes come from the cross-section analysis of Generalized Beam Theory, and pure
local ones from holding every bend.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from loadtables.core.arrays import Floats, Ints
from loadtables.mechanics import gbt
from loadtables.mechanics.curve_features import STEEPEST, CurveFeature, features, interpolate
from loadtables.mechanics.finite_strip import NodeSpring, StripModel, StripModes, not_converged
from loadtables.mechanics.mesh import Mesh, mesh, relative_stresses
from loadtables.mechanics.mode_shapes import Kind, ModeShares, distortional_share, shares
from loadtables.sections.centre_line import CentreLine, Point
from loadtables.sections.layout import layout
from loadtables.sections.section import Section

Found: TypeAlias = Literal["minimum", "shoulder", "pure-mode", "constrained"]

HOW: dict[Found, str] = {
    "minimum": "finite strips: a minimum of the curve",
    "shoulder": "finite strips: between a shoulder or minimum and the pure mode's reading",
    "pure-mode": "finite strips: the curve at the pure mode's half-wavelength",
    "constrained": "finite strips: at the pure mode's half-wavelength, with global buckling held",
}

_GRID = math.sqrt(2)
_SETTLED = 5e-4  # what a further step towards a minimum may still gain
_RIVAL = 0.1  # a pure mode that is this much above the lowest does not count


class FlangeSprings(NamedTuple):
    """Springs at the middle of the top flange: in N mm/mm per radian, and in N/mm per mm."""

    rotational: float = 0.0
    lateral: float = 0.0


@dataclass(frozen=True, eq=False)
class Mode:
    """A buckling mode. `stress` is at the centre line's most compressed point."""

    kind: Kind
    stress: float
    half_wavelength: float
    found: Found
    shape: Floats  # by node: y, along, z, theta


@dataclass(frozen=True, eq=False)
class Signature:
    """The local and distortional modes of a section under one pattern of stress.

    `distortional` is None where no stiffener is compressed, as in a plain channel. `minima` are all
    those of the curve, in order of length. The load factors of `strips` are stresses too, so
    `strips.curve(lengths)` is the signature curve, global buckling included.
    """

    local: Mode
    distortional: Mode | None
    minima: tuple[Mode, ...]
    mesh: Mesh
    strips: StripModel


def resultant(section: Section, normal: Point | None) -> float:
    """The factor that turns a `Mode.stress` into a force, or a moment about the neutral axis.

    Where that axis is inclined, divide by abs(normal[1]) to have the moment about y.
    """
    gross = section.gross
    return gross.second_moment(normal) / _extreme_distance(section, normal) if normal else gross.A


def signature(
    section: Section,
    normal: Point | None,
    E: float,
    nu: float,
    sheeting: FlangeSprings | None = None,
) -> Signature:
    """The buckling modes in compression, or in bending that compresses the side of a unit `normal`.

    Raises `OutOfScope` if the solution does not converge.
    """
    return analysis(section, normal, E, nu, sheeting).signature()


def analysis(
    section: Section,
    normal: Point | None,
    E: float,
    nu: float,
    sheeting: FlangeSprings | None = None,
) -> "Analysis":
    """The search behind `signature`, not yet run. The pieces of a pair buckle separately."""
    line = section.line
    if section.paired and normal and normal[0] < 0:
        normal = -normal[0], normal[1]  # the piece that is analysed lies towards +y
    centroid, peak = (section.gross.y, section.gross.z), _extreme_distance(section, normal)
    nodes_and_corners = (mesh(line).nodes, np.array(line.points))
    stresses, at_corners = (
        relative_stresses(points, centroid, normal) / peak for points in nodes_and_corners
    )
    return Analysis(line, mesh(line), section.t, stresses, at_corners, E, nu, sheeting)


def _extreme_distance(section: Section, normal: Point | None) -> float:
    if not normal:
        return 1.0
    n_y, n_z = normal
    greatest = max(y * n_y + z * n_z for line in section.lines for y, z in line.path)
    return greatest - section.gross.y * n_y - section.gross.z * n_z


class _Reading(NamedTuple):
    """A point of the curve. `weight` says how far it stands for a mode, whatever its shape."""

    mode: Mode
    weight: float
    shares: ModeShares


@dataclass(frozen=True, eq=False)
class Analysis:
    """The search for the modes on any mesh, with `stresses` at its nodes and `at_corners` too.

    Each mode is sought when it is first asked for, and may then raise `OutOfScope`.
    """

    line: CentreLine
    mesh: Mesh
    t: float
    stresses: Floats
    at_corners: Floats
    E: float
    nu: float
    sheeting: FlangeSprings | None = None

    def signature(self) -> Signature:
        minima = (r for r in self._readings[0] if r.mode.found == "minimum" and r.shares.kind)
        named = tuple(replace(r.mode, kind=r.shares.kind or "local") for r in minima)
        return Signature(self.local, self.distortional, named, self.mesh, self._strips)

    @cached_property
    def local(self) -> Mode:
        """With no stiffener to distort, whatever deforms the section counts as local."""
        local = [
            (r.mode, r.weight * max(r.shares.local, 0.0 if self._pure else r.shares.distortional))
            for r in self._readings[0]
        ]
        if not any(weight == 1 for _, weight in local):
            length = self._pure_local(self._curve.lengths)
            mark = CurveFeature(length, interpolate(self._curve, length), weight=1.0)
            local.insert(0, (self._read([mark], on_curve=0)[0].mode, 1.0))
        return _lowest("local", local)

    @cached_property
    def distortional(self) -> Mode | None:
        """The lowest pure mode always counts, since the minima may all belong to other modes."""
        if not self._pure:
            return None
        marked, at_pure = self._readings
        pairs = zip(at_pure, self._pure, strict=True)
        modes = [(self._without_global(r, mark), r.weight) for r, mark in pairs]
        modes += [(r.mode, r.weight * r.shares.distortional) for r in marked]
        return _lowest("distortional", modes)

    @cached_property
    def _curve(self) -> StripModes:
        """The signature curve, roughly, on a grid of half-wavelengths."""
        reach = [mark.length for mark in self._pure]
        if self._distortion and reach:
            # The lowest pure mode can hide another, which may still make a minimum of the curve.
            reach.append(self._distortion.natural_lengths.max())
        curve = self._strips.solve(self._grid(reach))
        return self._strips.solve(_with_shorter(curve.lengths)) if curve.slopes[0] > 0 else curve

    @cached_property
    def _readings(self) -> tuple[list[_Reading], list[_Reading]]:
        """The readings at the features of the curve, and those at the pure distortional modes."""
        marks = features(self._curve)
        pure = [mark._replace(factor=interpolate(self._curve, mark.length)) for mark in self._pure]
        readings = self._read([*marks, *pure], on_curve=len(marks))
        return readings[: len(marks)], readings[len(marks) :]

    @cached_property
    def _strips(self) -> StripModel:
        return StripModel(self.mesh.nodes, self.t, self.stresses, self.E, self.nu, self._springs())

    def _springs(self) -> list[NodeSpring]:
        if not self.sheeting:
            return []
        first, last = self.mesh.folds[self._top_flat : self._top_flat + 2]
        nodes = self.mesh.nodes[first : last + 1]
        middle = np.mean(self.line.flats[self._top_flat].corners, axis=0)
        node = int(first + np.hypot(*(nodes - middle).T).argmin())
        return [NodeSpring(node, y=self.sheeting.lateral, rotation=self.sheeting.rotational)]

    @cached_property
    def _top_flat(self) -> int:
        """The index of the highest of the flats that are nearer level than upright."""
        flats = self.line.flats
        level = (i for i, flat in enumerate(flats) if abs(flat.direction[0]) > 0.7)
        return max(level, key=lambda i: flats[i].corners[0][1] + flats[i].corners[1][1], default=0)

    @cached_property
    def _distortion(self) -> gbt.Distortion | None:
        held, last = layout(self.line).held, len(self.at_corners) - 1
        loose = [n for n in range(1, last) if n not in held]
        loose += [edge for edge, bend in ((0, 1), (last, last - 1)) if bend in loose]
        if not loose or self.at_corners[loose].max() <= 1e-9:
            return None
        springs = self.sheeting
        restraint = springs and gbt.FlatSprings(self._top_flat, springs.lateral, springs.rotational)
        corners = np.array(self.line.points)
        return gbt.distortion(corners, self.t, self.at_corners, self.E, self.nu, restraint)

    @cached_property
    def _pure(self) -> list[CurveFeature]:
        """The lowest pure distortional mode, and any that are nearly as low."""
        if not (modes := self._distortion):
            return []
        minima = modes.minima()
        if len(minima) > 1:
            # A groove that goes with its plate is no distortional mode, unless there is no other.
            for i, (factor, length) in enumerate(minima):
                bends = np.hypot(*(modes.moves @ modes.shape(length)).T)
                share = distortional_share(self.line, [0.0, *(bends / bends.max()), 0.0], length)
                minima[i] = factor / max(share, 0.05), length
            minima.sort()
        weights = (1 - (factor / minima[0][0] - 1) / _RIVAL for factor, _ in minima)
        marks = zip(minima, weights, strict=True)
        return [CurveFeature(length, factor, w) for (factor, length), w in marks if w > 0]

    def _without_global(self, reading: _Reading, pure: CurveFeature) -> Mode:
        """A reading's mode with global buckling held, if the curve is global as for most hats."""
        mode, rigid, held = reading.mode, 1 - reading.shares.deformed, layout(self.line).held
        if not rigid or not held:
            return mode
        braced = self._held_at(self.mesh.folds[list(held)]).solve(np.array([mode.half_wavelength]))
        # The supports also stiffen the mode, so its pure form may be the lower.
        stress = mode.stress + rigid * (min(float(braced.factors[0]), pure.factor) - mode.stress)
        return replace(mode, stress=stress, found="constrained", shape=braced.shapes[0])

    def _held_at(self, nodes: Ints) -> StripModel:
        springs = [*(NodeSpring(int(node), math.inf, math.inf) for node in nodes), *self._springs()]
        return StripModel(self.mesh.nodes, self.t, self.stresses, self.E, self.nu, springs)

    def _pure_local(self, lengths: Floats) -> float:
        """The critical half-wavelength when no bend can move."""
        strips = self._held_at(self.mesh.folds[1:-1])
        curve = strips.solve(_with_shorter(lengths))
        minima = [mark for mark in features(curve) if mark.curvature]
        if not minima:
            raise not_converged()
        return min(minima, key=lambda mark: mark.factor).length

    def _grid(self, pure: Sequence[float]) -> Floats:
        """The half-wavelengths to try, from below any critical flat's to past each pure mode."""
        flats, stresses, parts = self.line.flats, self.at_corners.tolist(), []
        for i, flat in enumerate(flats):
            low, high = sorted(stresses[i : i + 2])
            if high > 1e-9:
                # In bending, a plate has about the half-wave of a uniform one 0.4 times as wide.
                width = flat.width / (1.6 - 0.6 * low / high - 0.3 * min(low / high, 0.0))
                width *= 2 if i in (0, len(flats) - 1) else 1
                parts.append((high * width**2, width))
        slenderest = max(parts)[0]
        shortest = 0.55 * min(width for load, width in parts if load > slenderest / 3)
        longest = max([1.5 * max(pure, default=0.0), 2.5 * max(width for _, width in parts)])
        first, last = (math.log(length, _GRID) for length in (shortest, longest))
        return _GRID ** np.arange(math.floor(first), math.ceil(last) + 1.0)

    def _read(self, marks: Sequence[CurveFeature], on_curve: int) -> list[_Reading]:
        """The readings at marks, of which the first `on_curve` are features and the rest pure."""
        if not marks:
            return []
        lengths, factors, _, curvatures = np.array(marks).T
        modes = self._descend(self._strips.polish(lengths, factors), curvatures)
        readings = []
        for i, share in enumerate(shares(self.line, self.mesh, modes)):
            weight = marks[i].weight
            how: Found = "minimum" if marks[i].curvature else "shoulder"
            if i >= on_curve:
                how = "pure-mode"
            elif (slope := abs(float(modes.slopes[i]))) > STEEPEST / 2:
                # Where two modes cross, the cubics show features that the curve does not have.
                how, weight = "shoulder", min(weight, 2 - 2 * slope / STEEPEST)
            point = float(modes.factors[i]), float(modes.lengths[i])
            readings.append(_Reading(Mode("local", *point, how, modes.shapes[i]), weight, share))
        return readings

    def _descend(self, modes: StripModes, curvatures: Floats) -> StripModes:
        """The modes after Newton's steps towards each minimum, where those would gain anything."""
        for _ in range(4):
            steps = np.clip(-modes.slopes / np.maximum(curvatures, 1e-9), -0.1, 0.1)
            steps[(curvatures == 0) | (-steps * modes.slopes / 2 < _SETTLED)] = 0.0
            if not steps.any():
                break
            moved = self._strips.polish(modes.lengths * np.exp(steps), modes.factors)
            better = moved.factors < modes.factors
            curvatures = np.where(better, curvatures, 3 * curvatures)
            for kept, new in zip(modes, moved, strict=True):
                kept[better] = new[better]
        return modes


def _with_shorter(lengths: Floats) -> Floats:
    return np.concatenate([lengths[0] / _GRID ** np.arange(4, 0, -1), lengths])


def _lowest(kind: Kind, candidates: Sequence[tuple[Mode, float]]) -> Mode:
    """The lowest mode of full weight, drawn down towards each lower one by that one's weight."""

    def height(candidate: tuple[Mode, float]) -> float:
        """The stress for ranking, by which a minimum wins over a reading that all but equals it."""
        return candidate[0].stress * (1 if candidate[0].found == "minimum" else 1 + 4 * _SETTLED)

    sure = min((candidate for candidate in candidates if candidate[1] == 1), key=height)
    leader, stress, how = sure[0], sure[0].stress, sure[0].found
    for mode, weight in sorted(candidates, key=height, reverse=True):
        if weight > 0 and height((mode, weight)) < height(sure):
            stress += weight * (mode.stress - stress)
            leader, how = mode if weight > 0.5 else leader, "shoulder"
    return replace(leader, kind=kind, stress=stress, found=how)
