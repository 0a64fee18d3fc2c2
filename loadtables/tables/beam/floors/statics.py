"""The statics of a system under a concentrated load, in the form that a beam's checks take."""

from dataclasses import replace
from functools import cached_property, lru_cache

import numpy as np

from loadtables.core.arrays import Bools, Floats
from loadtables.core.memo import memo
from loadtables.mechanics import demands
from loadtables.mechanics.beam import Beam
from loadtables.mechanics.demands import Demands
from loadtables.mechanics.lateral_buckling import Segments
from loadtables.mechanics.point_load import buckling, torsion
from loadtables.mechanics.point_load.beam import CLEAR, PointLoadedBeam, anywhere
from loadtables.mechanics.torsion import TorsionPlaces
from loadtables.tables.beam.assembly import Assembly
from loadtables.tables.beam.statics import Statics

# The load is tried at the ends of so many parts of each bay, and of each length between restraints.
_PARTS_OF_A_BAY, _PARTS_OF_A_LENGTH = 40, 4


class PointStatics(Statics):
    """Its patterns are the places of the load, and it has a geometry for each span."""

    beam: PointLoadedBeam

    @memo
    def segments(self, per_bay: int) -> Segments:
        return buckling.segments(self.beam, per_bay, self.bays)

    def spaced_segments(self, spacing: Floats) -> Segments:
        return buckling.spaced_segments(self.beam, spacing, self.bays)

    @memo
    def twisted(self, per_bay: int, sign: int) -> TorsionPlaces:
        return self._twisted(per_bay).those_bent(sign)

    @memo
    def _twisted(self, per_bay: int) -> TorsionPlaces:
        return torsion.places(self.beam, per_bay, self.bays)

    def under_the_load(self, where: Bools, _pressing: int, sign: int) -> Demands:
        """The load at the places `where`, with the moment there, in the form of `reactions`."""
        beam, moment = self.beam, sign * self._under_the_load
        keep = where & self.bays[beam.bay] & ((moment > 0) | (sign == 0))
        return demands.governing(moment, np.ones_like(moment), beam.place, keep=keep)

    @cached_property
    def _under_the_load(self) -> Floats:
        beam = self.beam
        return beam.in_one_section(np.arange(len(beam.bay)), beam.bay, beam.into_bay)[0]

    def from_ends(self) -> Floats:
        """From each place of the load to the nearest end of a member."""
        ends = self.beam.hinged.copy()
        ends[[0, -1]] = [end != "fixed" for end in self.beam.ends]
        return self._from(ends)

    def from_supports(self) -> Floats:
        return self._from(self.beam.supported)

    def _from(self, nodes: Bools) -> Floats:
        gaps = self.beam.place[..., None] - self.beam.positions[:, None, nodes]
        return np.asarray(np.abs(gaps).min(axis=-1))


def under(assembly: Assembly, beam: Beam) -> Assembly:
    """The same sections under other loads."""
    kind = PointStatics if isinstance(beam, PointLoadedBeam) else Statics
    inner, ends = (
        tuple(replace(part, statics=kind(beam, part.statics.bays)) for part in parts)
        for parts in (assembly.inner, assembly.ends)
    )
    return replace(assembly, statics=kind(beam), inner=inner, ends=ends)


def overhung(assembly: Assembly) -> Assembly:
    """The same sections with a uniform load on one overhang at a time, and none in the spans."""
    return under(assembly, _overhung(assembly.statics.beam))


@lru_cache(maxsize=64)
def _overhung(beam: Beam) -> Beam:
    return replace(beam, loaded=np.eye(beam.bays, dtype=bool)[~beam.spanning])


def for_sections(beam: Beam, uniform: Floats, near: Floats) -> PointLoadedBeam:
    """The load all along each bay, just clear of its joints, and `near` each of its ends."""
    grid, shares = np.linspace(0.0, 1.0, _PARTS_OF_A_BAY + 1), []
    for a, start, end in zip(beam.lengths.T, *(edge.T for edge in beam.clear), strict=True):
        places = (*grid, start / a + CLEAR, end / a - CLEAR, near / a, 1 - near / a)
        shares.append(np.stack(np.broadcast_arrays(*places), axis=1))
    return anywhere(beam, shares, uniform)


def for_lengths(beam: Beam, uniform: Floats, per_bay: int) -> PointLoadedBeam:
    """The load all along each length between restraints, its middle and its ends included."""
    shares = []
    for count in beam.segment_counts(per_bay).tolist():
        parts = max(2 * -(-_PARTS_OF_A_BAY // (2 * count)), _PARTS_OF_A_LENGTH)
        own = np.clip(np.linspace(0.0, 1.0, parts + 1), CLEAR, 1 - CLEAR)
        shares.append(((np.arange(count)[:, None] + own) / count).reshape(1, -1))
    return anywhere(beam, shares, uniform)
