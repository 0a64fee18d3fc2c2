"""The statics of a system, which every profile shares and so are solved once."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal, TypeAlias

import numpy as np

from loadtables.catalogue.settings.systems import Cantilever, System
from loadtables.core.arrays import Bools, Floats
from loadtables.core.memo import memo
from loadtables.mechanics import demands, lateral_buckling, spaced_rows, torsion
from loadtables.mechanics.beam import Beam, End, all_loaded, worst_patterns
from loadtables.mechanics.demands import Demands
from loadtables.tables.lines import Diagram

# The first joint from each end of a beam, the others, or all.
Joints: TypeAlias = Literal["first", "inner", "all"]


@dataclass(frozen=True, eq=False)
class Sag:
    """Candidates for the worst deflection, in unit terms: arrays are (geometries, candidates).

    `moment` is the one that sets the stiffness, and `length` that of the bay.
    """

    deflection: Floats
    moment: Floats
    length: Floats
    pattern: tuple[int, ...]


class Statics:
    """A beam under a downward unit load, and what in it can govern. `sign` 1 is sagging.

    It answers for the single section in `bays`, which are all of them by default. Laps and
    tested sleeves have a strength of their own, and their demands come from `joints`.
    """

    def __init__(self, beam: Beam, bays: Bools | None = None) -> None:
        self.beam = beam
        self.bays = np.ones(beam.bays, dtype=bool) if bays is None else bays

    @memo
    def part(self, at_end: bool) -> "Statics":
        """The statics of the two end spans with their overhangs, or of the inner spans."""
        return Statics(self.beam, self._end_bays == at_end)

    @memo
    def sections(self, sign: int) -> Demands:
        return demands.sections(self.beam, sign, self.bays)

    @cached_property
    def shears(self) -> Demands:
        return demands.shears(self.beam, self.bays)

    @memo
    def reactions(self, at_end: bool, pressing: int, sign: int) -> Demands:
        """The reactions of the sign `pressing` where a member ends, or at the inner supports.

        Each has beside it a moment of this `sign`, or with `ANY_MOMENT` of either or none.
        """
        nodes = (self._member_ends == at_end) & _beside(self.bays) & ~self._joined & ~self._roots
        return demands.reactions(self.beam, nodes, pressing, sign)

    @memo
    def roots(self, pressing: int, sign: int) -> Demands:
        """The same reactions at the end supports that have an overhang."""
        return demands.reactions(self.beam, self._roots & _beside(self.bays), pressing, sign)

    @memo
    def joint_shears(self, which: Joints, sign: int) -> Demands:
        """The shears at some joints, each with the moment beside it."""
        return demands.at_supports(self.beam, self._joints(which), sign)

    @memo
    def joint_reactions(self, which: Joints, pressing: int, sign: int) -> Demands:
        """The reactions at some joints, as in `reactions`."""
        return demands.reactions(self.beam, self._joints(which), pressing, sign)

    @memo
    def least_reach(self, which: Joints) -> Floats:
        """The least length by which some joints reach into a span, for each geometry."""
        assert self.beam.joints is not None
        nodes, reaches = self._joints(which), self.beam.joints
        sides = reaches[:, nodes[:-1], 0], reaches[:, nodes[1:], 1]
        return np.asarray(np.concatenate(sides, axis=1).min(axis=1))

    def _joints(self, which: Joints) -> Bools:
        if which == "all":
            return self._joined
        return np.asarray(self._joined & (_beside(self._end_bays) == (which == "first")))

    @memo
    def segments(self, per_bay: int) -> lateral_buckling.Segments:
        return lateral_buckling.segments(self.beam, per_bay, self.bays)

    def spaced_segments(self, spacing: Floats) -> lateral_buckling.Segments:
        return spaced_rows.segments(self.beam, spacing, self.bays)

    @memo
    def twisted(self, per_bay: int, sign: int) -> torsion.TorsionPlaces:
        return self._twisted(per_bay).those_bent(sign)

    @memo
    def _twisted(self, per_bay: int) -> torsion.TorsionPlaces:
        return torsion.places(self.beam, per_bay, self.bays)

    def unbraced_share(self, in_spans: Floats) -> Floats:
        """The greatest length without a restraint, over the span that it lies in or beside."""
        beam = self.beam
        overhang = beam.lengths[:, ~beam.spanning].max(axis=1, initial=0.0)
        beside = overhang / beam.lengths[:, -2] if beam.bays > 1 else 0 * overhang
        return np.asarray(np.maximum(beside, in_spans))

    @cached_property
    def support_forces(self) -> dict[str, Floats]:
        """The greatest whole reactions, for each geometry. A reversed one acts with the load."""
        beam = self.beam
        outer = np.zeros(beam.bays + 1, dtype=bool)
        outer[np.flatnonzero(beam.supported)[[0, -1]]] = True
        found = {
            "end-reaction": beam.reactions[..., outer],
            "inner-reaction": beam.reactions[..., beam.supported & ~outer],
            "reversed-reaction": -beam.reactions,
        }
        greatest = {name: each.max(axis=(1, 2), initial=0.0) for name, each in found.items()}
        return {name: force for name, force in greatest.items() if force.max() > 1e-9}

    @memo
    def sags(self, overhanging: bool) -> Sag | None:
        """The deflections of the overhangs, or of the spans, with the moments that soften them."""
        beam = self.beam
        bays = beam.without_mirror_images(beam.spanning != overhanging)
        if not bays:
            return None
        moments = beam.moment(beam.stations)
        peak = np.maximum((-moments if overhanging else moments).max(axis=(2, 3)), 0.0)
        if not overhanging and not beam.spanning.all():  # an overhang can lift the span beside it
            peak = np.maximum(peak, -moments[:, :, ~beam.spanning].min(axis=(2, 3)))
        found = {}
        for bay in bays:
            for deflection, length in self._movements(bay):
                worst = demands.governing(peak, deflection, peak, keep=deflection > 0)
                for i, pattern in enumerate(worst.pattern):
                    # Never quite zero, though at some geometries a candidate does not move.
                    columns = np.array([worst.force[:, i] + 1e-30, worst.moment[:, i], length])
                    found[np.round(columns, 10).tobytes()] = (*columns, int(pattern))
        deflections, peaks, lengths, patterns = zip(*found.values(), strict=True)
        return Sag(np.array(deflections).T, np.array(peaks).T, np.array(lengths).T, patterns)

    def _movements(self, bay: int) -> Iterator[tuple[Floats, Floats]]:
        """A bay's deflections, each with the length against which it is measured.

        A tip that its span lifts against the load is measured against that span.
        """
        beam = self.beam
        if beam.spanning[bay] or beam.bays == 1:
            yield beam.deflections[:, :, bay], beam.lengths[:, bay]
            return
        along = beam.deflection(beam.lengths[:, None, :, None] * np.linspace(0, 1, 11))[:, :, bay]
        yield along.max(axis=-1), beam.lengths[:, bay]
        yield -along.min(axis=-1), beam.lengths[:, 1 if bay == 0 else -2]

    def loaded(self, pattern: int) -> str:
        """The loaded bays in words, with spans counted from the left."""
        loaded = self.beam.loaded[pattern]
        if loaded.all():
            return "all"
        spanning = self.beam.spanning
        names = [str(number) for number in spanning.cumsum()]
        for bay in np.flatnonzero(~spanning):
            names[bay] = "right overhang" if bay else "left overhang"
        return ", ".join(names[bay] for bay in np.flatnonzero(loaded))

    def diagram(self, pattern: int, geometry: int, span_m: float, load: float) -> Diagram:
        """The moment diagram for a load in kN/m, which is negative if it acts upwards."""
        beam = self.beam
        x = beam.lengths[:, None, :, None] * np.linspace(0, 1, 33)
        M = beam.moment(x)[geometry, pattern] * load * span_m**2
        nodes = beam.positions[geometry] * span_m
        along = x[geometry, 0] * span_m + nodes[:-1, None]
        loaded = np.flatnonzero(beam.loaded[pattern])
        return Diagram(
            along.ravel(),
            M.ravel(),
            tuple(nodes[beam.supported].tolist()),
            tuple((float(nodes[i]), float(nodes[i + 1])) for i in loaded),
        )

    @cached_property
    def _member_ends(self) -> Bools:
        ends = self.beam.hinged.copy()
        ends[[0, -1]] = [end == "pinned" for end in self.beam.ends]
        return ends

    @cached_property
    def _roots(self) -> Bools:
        return _beside(self.beam.spanning) & _beside(~self.beam.spanning)

    @cached_property
    def _joined(self) -> Bools:
        if self.beam.joints is None:
            return np.zeros(self.beam.bays + 1, dtype=bool)
        return np.append(self.beam.joints[0, :, 0] > 0, False)

    @cached_property
    def _end_bays(self) -> Bools:
        ends = ~self.beam.spanning
        ends[np.flatnonzero(self.beam.spanning)[[0, -1]]] = True
        return ends


def _beside(bays: Bools) -> Bools:
    """The nodes at either end of some bays."""
    return np.asarray(np.append(bays, False) | np.append(False, bays))


def statics(
    system: System,
    pattern: str,
    spans_m: tuple[float, ...] = (),
    end_rigidity: float = 1.0,
    joint_length: float = 0.0,
) -> Statics:
    """The statics of a system. Unless it `scales`, it has a geometry for each of `spans_m`.

    `end_rigidity` is EI of the end spans over that of the others. `joint_length` is EI over the
    stiffness of a tested joint, in mm: the length of member that turns as much as the joint does.
    """
    return _statics(
        system, pattern, (1.0,) if system.scales else spans_m, end_rigidity, joint_length
    )


@lru_cache(maxsize=256)
def _statics(
    system: System, pattern: str, spans_m: tuple[float, ...], end_rigidity: float, joint: float
) -> Statics:
    if isinstance(system, Cantilever):
        return Statics(Beam(np.ones((1, 1)), all_loaded(1), ("fixed", "free")))
    assert spans_m, "a system with a fixed length needs the spans"
    spans = np.array(spans_m) * 1e3
    right = int(system.has_overhang)
    left = int(right and system.overhangs == "both")
    bays = left + system.spans + right
    inside, inner_nodes = slice(left, bays - right), slice(left + 1, bays - right)
    lengths = np.repeat(system.overhang(spans)[:, None], bays, axis=1)
    lengths[:, inside] = system.span_shares

    joints = springs = None
    if system.joint == "lap" or system.slips:
        joints = np.zeros((len(spans), bays, 2))
        # A joint that reaches mid-span has no value, and is cut short only to keep the beam sound.
        joints[:, inside] = np.minimum(system.reaches(spans), lengths[:, inside, None] / 2 - 1e-9)
    if system.joint == "butt" or system.slips:
        springs = np.zeros((len(spans), bays + 1))
        slip = joint / spans[:, None] * system.joined_supports
        springs[:, inner_nodes] = slip if system.slips else np.inf
    own = np.full(bays, end_rigidity)
    own[left + 1 : bays - right - 1] = 1.0
    rigidity = np.repeat(own[:, None], 3, axis=1)
    if system.joint == "lap" and not system.slips:
        rigidity[left + 1 : bays - right, 0] += own[left : bays - right - 1]
        rigidity[left : bays - right - 1, 2] += own[left + 1 : bays - right]

    loaded = worst_patterns(bays) if pattern == "worst" else all_loaded(bays)
    ends: tuple[End, End] = ("free" if left else "pinned", "free" if right else "pinned")
    return Statics(Beam(lengths, loaded, ends, joints, rigidity, springs))
