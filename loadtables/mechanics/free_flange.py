"""The places at which to check the free flange of a beam whose other flange is held.

Supports and equally spaced sag bars hold the free flange sideways, and cut it into segments. Each
segment is checked in its span, under the greatest moment anywhere along it, and at each end where
it is continuous, under the moment there.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias, get_args

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.mechanics.beam import Beam
from loadtables.mechanics.demands import Demands

Bay: TypeAlias = Literal["single", "end", "inner"]  # by how many of its ends are joined

_NOISE = 1e-12


class FlangePosition(NamedTuple):
    """A kind of place on the free flange.

    `continuous` counts the ends of the segment that carry a lateral moment. `share` is this bay's
    part of the actions, which is under 1 inside a lap.
    """

    point: Literal["span", "end", "overhang", "unloaded"]
    continuous: int
    bay: Bay
    all_loaded: bool = False
    share: float = 1.0


@dataclass(frozen=True, eq=False)
class FlangePlaces:
    """Places whose moment compresses the free flange, or is zero. Arrays are (geometries, places).

    `segment` is the distance between lateral supports; for an overhang, that in the span beside it.
    `offset` is how far a lap or sleeve moves the "end" of a segment from its support.
    """

    demands: Demands
    kinds: tuple[FlangePosition, ...]
    segment: Floats
    overhang: Floats
    offset: Floats

    def only(self, kept: list[int]) -> "FlangePlaces":
        every = self.demands
        actions = every.moment[:, kept], every.force[:, kept], every.x[:, kept], every.pattern[kept]
        sizes = self.segment[:, kept], self.overhang[:, kept], self.offset[:, kept]
        return FlangePlaces(Demands(*actions), tuple(self.kinds[i] for i in kept), *sizes)


def flange_places(
    beam: Beam, bays: Sequence[bool], bars: int, *, downward: bool, everywhere: bool
) -> FlangePlaces:
    """The worst place of each kind in `bays`, for a free flange at the bottom.

    `everywhere` keeps the places that no moment compresses, for a member with an axial force.
    """
    groups: dict[tuple[FlangePosition, bytes], list[tuple[Floats, Floats, Floats]]] = {}
    for bay in np.flatnonzero(bays).tolist():
        beside = bay if beam.spanning[bay] else bay + (1 if bay == 0 else -1)
        segment = beam.lengths[:, beside] / (bars + 1)
        overhang = beam.lengths[:, bay] * (beside != bay)
        loaded, full = beam.loaded[:, bay], beam.loaded.all(axis=1)
        for kind, x, offset in _points(beam, bay, bars):
            sizes = np.array([segment, overhang, offset])
            M = np.maximum((-1 if downward else 1) * _moment(beam, bay, x), 0.0)
            unloaded = FlangePosition("unloaded", continuous=0, bay="single", share=kind.share)
            cases = (kind._replace(all_loaded=True), full), (kind, loaded & ~full)
            for case, patterns in (*cases, (unloaded, ~loaded & (beside == bay))):
                if patterns.any():
                    candidates = (
                        np.where(patterns, M, -1.0),
                        x + beam.positions[:, bay, None],
                        sizes,
                    )
                    groups.setdefault((case, sizes.round(10).tobytes()), []).append(candidates)
    return _worst(groups, beam, everywhere=everywhere)


def _points(beam: Beam, bay: int, bars: int) -> Iterator[tuple[FlangePosition, Floats, Floats]]:
    """Kinds of place, each with its distances into the bay, (geometries, patterns), and offset."""
    length = np.broadcast_to(beam.lengths[:, bay, None], beam.moments.shape[:2])
    none = np.zeros(len(length))
    if not beam.spanning[bay]:
        yield FlangePosition("overhang", continuous=1, bay="single"), length * (bay == 0), none
        return
    joined = [
        0 <= other < beam.bays and bool(beam.spanning[other] and not beam.hinged[node])
        for other, node in ((bay - 1, bay), (bay + 1, bay + 1))
    ]
    position = get_args(Bay)[sum(joined)]
    start, peak, end = np.moveaxis(beam.stations[:, :, bay], -1, 0)
    continuous = [joined[0], *[True] * bars, joined[1]]
    # Joints that are not rigid are left to their tests, and relieve no span of lateral moment.
    rigid = beam.springs is None
    relieving = [joined[0] and rigid, *[True] * bars, joined[1] and rigid]
    for i in range(bars + 1):
        ends = [np.clip(length * k / (bars + 1), start, end) for k in (i, i + 1)]
        in_span = FlangePosition("span", sum(relieving[i : i + 2]), position)
        for x in (*ends, np.clip(peak, *ends)):
            yield in_span, x, none
        at_end = FlangePosition("end", sum(continuous[i : i + 2]), position)
        for k, x in zip((i, i + 1), ends, strict=True):
            side, supported = k // (bars + 1), k in (0, bars + 1)
            if continuous[k]:
                yield at_end, x, np.abs(x - length * side)[:, 0] * supported
            unbroken = beam.joints is not None and not beam.joints[0, bay, side]
            if joined[side] and unbroken and not (rigid or bars):  # its far end may be pinned
                yield at_end._replace(continuous=1), x, none
            if supported and joined[side] and rigid and beam.rigidity is not None:
                share = beam.rigidity[bay, 1] / beam.rigidity[bay, 2 * side]
                yield at_end._replace(share=float(share)), length * side, none


def _moment(beam: Beam, bay: int, x: Floats) -> Floats:
    return beam.moments[..., bay] + x * (beam.shears[..., bay, 0] - beam.loaded[:, bay] * x / 2)


def _worst(
    groups: dict[tuple[FlangePosition, bytes], list[tuple[Floats, Floats, Floats]]],
    beam: Beam,
    *,
    everywhere: bool,
) -> FlangePlaces:
    """The place of each group with the greatest moment in each geometry. Nothing else differs."""
    kinds, columns, patterns = [], [], []
    for (kind, _), members in groups.items():
        M, x = (np.concatenate([member[i] for member in members], axis=1) for i in (0, 1))
        for best in np.unique(M.round(12).argmax(axis=1)).tolist():
            if everywhere or M[:, best].max() > _NOISE:
                kinds.append(kind)
                columns.append([np.maximum(M[:, best], 0.0), x[:, best], *members[0][2]])
                patterns.append(best % len(beam.loaded))
    table = np.array(columns).reshape(len(kinds), 5, len(beam.lengths))
    moment, x, segment, overhang, offset = table.transpose(1, 2, 0)
    demands = Demands(moment, np.zeros_like(moment), x, np.array(patterns, dtype=np.intp))
    return FlangePlaces(demands, tuple(kinds), segment, overhang, offset)
