"""What sheeting needs from a system's statics: its kinds of support, and its zones of moment."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from loadtables.catalogue.settings.systems import System
from loadtables.core.arrays import Bools, Floats
from loadtables.core.memo import memo
from loadtables.mechanics import demands
from loadtables.mechanics.beam import Beam
from loadtables.mechanics.demands import Demands
from loadtables.standards.sheeting import Seat, Zone
from loadtables.tables.beam.statics import Statics, statics

# L_e of a span over its length, by the number of bays: EN 1993-1-5 Figure 3.1.
_SAGGING = {1: 1.0, 2: 0.85}
_SAGGING_OTHERWISE = 0.70
_NOISE = 1e-12


@dataclass(frozen=True, eq=False)
class SupportGroup:
    """Supports that are alike. `overhang` is the length beyond them at each span, in mm."""

    beam: Beam
    nodes: Bools
    at_end: bool
    zone: Zone | None  # None where there is no moment
    overhang: Floats

    @cached_property
    def hogging(self) -> Demands:
        return demands.at_supports(self.beam, self.nodes, -1)

    @memo
    def reactions(self, pressing: int, sign: int) -> Demands:
        return demands.reactions(self.beam, self.nodes, pressing, sign)

    def clear_ends(self, length: float, stated: float) -> Floats:
        """From a bearing of this length to the end of the sheet. An overhang sets its own."""
        if self.overhang.any():
            return self.overhang - length / 2
        return np.array([stated if self.at_end else np.inf])

    @memo
    def seats(
        self, pressing: int, sign: int, length: float, stated_clear: float
    ) -> tuple[Seat, ...]:
        """Of each candidate of `bearing`, and at each span if they differ."""
        imbalance = self.bearing(pressing, sign)[1]
        clear = self.clear_ends(length, stated_clear)
        pairs = np.broadcast_arrays(clear[:, None], imbalance.round(12))
        return tuple(map(Seat, *(each.ravel().tolist() for each in pairs)))

    @memo
    def bearing(self, pressing: int, sign: int) -> tuple[Demands, Floats]:
        """As `reactions`, with the imbalance of the shears, which makes a reaction worse."""
        beam = self.beam
        force, moment = pressing * beam.reactions, sign * beam.moments
        keep = self.nodes & (force > _NOISE) & ((moment > _NOISE) | (sign == 0))
        left = np.abs(np.pad(beam.shears[..., 1], ((0, 0), (0, 0), (1, 0))))
        right = np.abs(np.pad(beam.shears[..., 0], ((0, 0), (0, 0), (0, 1))))
        imbalance = np.abs(left - right) / np.maximum(left + right, _NOISE)
        x = np.broadcast_to(beam.positions[:, None], force.shape)
        # The imbalance rides along as further geometries, so that it too keeps a candidate in.
        both = demands.front(
            np.concatenate([moment, imbalance]),
            np.concatenate([force, force]),
            np.concatenate([x, x]),
            keep=np.concatenate([keep, keep]),
        )
        n = len(force)
        return Demands(both.moment[:n], both.force[:n], both.x[:n], both.pattern), both.moment[n:]


@dataclass(frozen=True, eq=False)
class SheetSystem:
    """One system at each of `spans`, in mm."""

    statics: Statics
    spans: Floats

    @cached_property
    def lengths(self) -> Floats:
        """Of the bays: (spans, bays)."""
        return self.statics.beam.lengths * self.spans[:, None]

    @cached_property
    def longest(self) -> Floats:
        return np.asarray(self.lengths.max(axis=1))

    @cached_property
    def sagging(self) -> Zone:
        beam = self.statics.beam
        shortest = self.lengths[:, beam.spanning].min(axis=1, initial=np.inf)
        return self._zone(_SAGGING.get(beam.bays, _SAGGING_OTHERWISE) * shortest, False)

    @cached_property
    def overhanging(self) -> Zone:
        tips = self.lengths[:, ~self.statics.beam.spanning]
        return self._zone(2 * tips.min(axis=1, initial=np.inf), True)

    @cached_property
    def supports(self) -> list[SupportGroup]:
        beam, nothing = self.statics.beam, np.zeros(1)
        if not self.has_spans:
            return [SupportGroup(beam, beam.supported, False, self.overhanging, nothing)]
        left, right = np.append(False, beam.spanning), np.append(beam.spanning, False)
        tip = np.zeros_like(left)
        tip[[0, -1]] = True
        pairs = (self.lengths[:, :-1] + self.lengths[:, 1:])[:, (left & right)[1:-1]]
        inner = self._zone(0.25 * pairs.min(axis=1, initial=np.inf), True)
        found = (
            SupportGroup(beam, (left ^ right) & tip, True, None, nothing),
            SupportGroup(
                beam, (left ^ right) & ~tip, True, self.overhanging, self.overhanging.length / 2
            ),
            SupportGroup(beam, left & right, False, inner, nothing),
        )
        return [each for each in found if each.nodes.any()]

    @property
    def roots(self) -> list[SupportGroup]:
        """The supports that carry an overhang or a cantilever."""
        return [each for each in self.supports if each.overhang.any() or not self.has_spans]

    @property
    def has_spans(self) -> bool:
        """False for a cantilever."""
        return bool(self.statics.beam.spanning.any())

    def _zone(self, length: Floats, peaked: bool) -> Zone:
        return _shared_zone(tuple(self.longest.tolist()), tuple(length.tolist()), peaked)


@lru_cache(maxsize=256)
def _shared_zone(span: tuple[float, ...], length: tuple[float, ...], peaked: bool) -> Zone:
    """Systems with equal zones then share a profile's resistances."""
    return Zone(np.array(span), np.array(length), peaked)


@lru_cache(maxsize=256)
def layout(system: System, pattern: str, spans_m: tuple[float, ...]) -> SheetSystem:
    return SheetSystem(statics(system, pattern, spans_m), np.array(spans_m) * 1e3)
