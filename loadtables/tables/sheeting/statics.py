"""What sheeting needs from a system's statics: its kinds of support, and its zones of moment."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TypeAlias

import numpy as np

from loadtables.catalogue.settings.systems import System
from loadtables.catalogue.settings.table import Direction
from loadtables.core.arrays import Bools, Floats
from loadtables.core.memo import memo
from loadtables.core.working import STRIP_FORCE, STRIP_LOAD, STRIP_MOMENT
from loadtables.mechanics import demands
from loadtables.mechanics.beam import Beam
from loadtables.mechanics.demands import Demands
from loadtables.standards.sheeting import Seat, Zone, ZoneKind
from loadtables.tables.beam.checks import ANY_MOMENT, HOGGING, ActionUnits, Loading
from loadtables.tables.beam.statics import Statics, statics

_NOISE = 1e-12
_STRIP = ActionUnits(STRIP_LOAD, STRIP_MOMENT, STRIP_FORCE)
_EMPTY = np.zeros((1, 0))
_NO_REACTIONS = Demands(_EMPTY, _EMPTY, _EMPTY, pattern=np.zeros(0, dtype=np.intp))
_Rows: TypeAlias = tuple[tuple[float, ...], ...]


@dataclass(frozen=True, eq=False)
class SupportGroup:
    """Supports that are alike. `overhang` is the length beyond them at each span, in mm.

    `pressing` is 1 for reactions that push up under a downward load, and -1 for those that pull
    down. `sign` is that of the moment beside them.
    """

    beam: Beam
    nodes: Bools
    at_end: bool
    zone: Zone | None  # None where there is no moment
    overhang: Floats | None = None

    @cached_property
    def hogging(self) -> Demands:
        return demands.at_supports(self.beam, self.nodes, HOGGING)

    @memo
    def reactions(self, sign: int) -> Demands:
        """The reactions that act against the load, with the moments beside them."""
        return demands.reactions(self.beam, self.nodes, pressing=1, sign=sign)

    def clear_ends(self, length: float, stated: float = np.inf) -> Floats:
        """The distance from a bearing to the end of the sheet. An overhang sets its own."""
        if self.overhang is not None:
            return self.overhang - length / 2
        return np.array([[stated if self.at_end else np.inf]])

    @memo
    def seat(self, pressing: int, sign: int, length: float, stated_clear: float) -> Seat:
        """The seat of each reaction of `bearing`."""
        _, imbalance = self.bearing(pressing, sign)
        return _shared_seat(
            _rows(self.clear_ends(length, stated_clear)), _rows(imbalance.round(12))
        )

    @memo
    def bearing(self, pressing: int, sign: int) -> tuple[Demands, Floats]:
        """The reactions that may govern, and the imbalance of the shears, which makes one worse."""
        beam = self.beam
        force, moment = pressing * beam.reactions, sign * beam.moments
        keep = self.nodes & (force > _NOISE) & ((moment > _NOISE) | (sign == ANY_MOMENT))
        if not keep.any():
            return _NO_REACTIONS, _EMPTY
        imbalance = self._imbalance
        x = np.broadcast_to(beam.positions[:, None], force.shape)
        # The imbalance rides along as further geometries, so that it too keeps a candidate in.
        both = demands.governing(
            np.concatenate([moment, imbalance]),
            np.concatenate([force, force]),
            np.concatenate([x, x]),
            keep=np.concatenate([keep, keep]),
        )
        n = len(force)
        return Demands(both.moment[:n], both.force[:n], both.x[:n], both.pattern), both.moment[n:]

    @cached_property
    def _imbalance(self) -> Floats:
        left, right = np.abs(self.beam.either_side)
        return np.asarray(np.abs(left - right) / np.maximum(left + right, _NOISE))


@dataclass(frozen=True, eq=False)
class SheetSystem:
    """One system at each of `spans`, in mm."""

    statics: Statics
    spans: Floats

    @memo
    def loading(self, direction: Direction) -> Loading:
        return Loading(self.statics, direction, self.spans, units=_STRIP)

    @cached_property
    def lengths(self) -> Floats:
        """The lengths of the bays: (spans, bays)."""
        return self.statics.beam.lengths * self.spans[:, None]

    @cached_property
    def longest(self) -> Floats:
        return np.asarray(self.lengths.max(axis=1))

    @cached_property
    def sagging(self) -> Zone:
        beam = self.statics.beam
        return self._zone("span", self.lengths[:, beam.spanning], beam.bays)

    @cached_property
    def overhanging(self) -> Zone:
        return self._zone("overhang", self.lengths[:, ~self.statics.beam.spanning])

    @cached_property
    def supports(self) -> list[SupportGroup]:
        beam, overhanging = self.statics.beam, self.overhanging
        if not self.has_spans:
            return [SupportGroup(beam, beam.supported, at_end=False, zone=overhanging)]
        left, right = np.append(False, beam.spanning), np.append(beam.spanning, False)
        outer, inner, tip = left ^ right, left & right, np.zeros_like(left)
        tip[[0, -1]] = True
        pairs = (self.lengths[:, :-1] + self.lengths[:, 1:])[:, inner[1:-1]]
        groups = (
            SupportGroup(beam, outer & tip, at_end=True, zone=None),
            SupportGroup(
                beam, outer & ~tip, at_end=True, zone=overhanging, overhang=overhanging.length
            ),
            SupportGroup(beam, inner, at_end=False, zone=self._zone("inner support", pairs)),
        )
        return [group for group in groups if group.nodes.any()]

    @cached_property
    def roots(self) -> list[SupportGroup]:
        """The supports that carry an overhang or a cantilever."""
        return [group for group in self.supports if group.zone is self.overhanging]

    @cached_property
    def has_spans(self) -> bool:
        """Whether any bay is supported at both ends, which a cantilever is not."""
        return bool(self.statics.beam.spanning.any())

    @cached_property
    def continuous(self) -> bool:
        """Whether the sheet runs over a support between two spans."""
        return bool(self.statics.beam.spanning.sum() > 1)

    def _zone(self, kind: ZoneKind, lengths: Floats, bays: int = 1) -> Zone:
        least = lengths.min(axis=1, initial=np.inf, keepdims=True)
        return _shared_zone(kind, _rows(least), _rows(self.longest[:, None]), bays)


def _rows(array: Floats) -> _Rows:
    return tuple(map(tuple, array.tolist()))


@lru_cache(maxsize=256)
def _shared_zone(kind: ZoneKind, length: _Rows, longest: _Rows, bays: int) -> Zone:
    """One object for equal zones, so that systems share a profile's resistances."""
    return Zone(kind, np.array(length), np.array(longest), bays)


@lru_cache(maxsize=256)
def _shared_seat(clear: _Rows, imbalance: _Rows) -> Seat:
    """One object for equal seats, for the same reason."""
    return Seat(np.array(clear), np.array(imbalance))


@lru_cache(maxsize=256)
def layout(system: System, pattern: str, spans_m: tuple[float, ...]) -> SheetSystem:
    return SheetSystem(statics(system, pattern, spans_m), np.array(spans_m) * 1e3)
