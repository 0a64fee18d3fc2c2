"""The places at which to check the free flange of a beam whose other flange is held.

Supports and equally spaced sag bars hold the free flange sideways, and cut it into segments. Each
segment is checked in its span, under the greatest moment anywhere along it, and at each end where
it is continuous, under the moment there.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias, get_args

import numpy as np

from loadtables.core.arrays import Floats, Ints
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
    every = _candidates(beam, tuple(bays), bars)
    M = np.maximum(-every.M if downward else every.M, 0.0)
    rounded, kept = M.round(12), (everywhere | (M.max(axis=0) > _NOISE)).tolist()
    # Within a group only the moment differs, so each geometry needs only its greatest.
    worst = [
        (kind, best)
        for kind, members in every.groups
        for best in sorted(set(members[rounded[:, members].argmax(axis=1)].tolist()))
        if kept[best]
    ]
    places = np.array([best for _, best in worst], dtype=np.intp)
    point, pattern = np.divmod(places, len(beam.loaded))
    moment = M[:, places]
    demands = Demands(moment, np.zeros(moment.shape), every.x[:, places], pattern)
    return FlangePlaces(demands, tuple(kind for kind, _ in worst), *every.sizes[..., point])


class _Candidates(NamedTuple):
    """Every point under every load pattern, numbered point by point.

    `M` and `x` are (geometries, candidates). `sizes` holds the segment, overhang and offset, each
    (geometries, points). The members of a group have one kind and the same sizes.
    """

    M: Floats
    x: Floats
    sizes: Floats
    groups: list[tuple[FlangePosition, Ints]]


@lru_cache(maxsize=16)  # both directions of the load share them
def _candidates(beam: Beam, bays: tuple[bool, ...], bars: int) -> _Candidates:
    distinct = beam.without_mirror_images(np.array(bays))
    points = [(i, *point) for i in distinct for point in _points(beam, i, bars)]
    geometries, patterns = beam.moments.shape[:2]
    x, offset = np.empty((geometries, patterns, len(points))), np.empty((geometries, len(points)))
    for i, (_, _, along, moved) in enumerate(points):
        x[..., i], offset[:, i : i + 1] = along, moved
    bay = np.array([point[0] for point in points])
    spanning = beam.spanning[bay]
    beside = np.where(spanning, bay, np.where(bay == 0, 1, bay - 1))
    segment, overhang = beam.lengths[:, beside] / (bars + 1), beam.lengths[:, bay] * ~spanning
    sizes = np.array([segment, overhang, offset])
    M = beam.moments[..., bay] + x * (beam.shears[..., bay, 0] - beam.loaded[:, bay] * x / 2)

    cases = {each: _load_cases(beam, each) for each in distinct}
    groups: dict[tuple[FlangePosition, bytes], list[int]] = {}
    for i, ((own, kind, _, _), size) in enumerate(zip(points, sizes.round(10).T, strict=True)):
        full = FlangePosition(kind.point, kind.continuous, kind.bay, True, kind.share)
        unloaded = FlangePosition("unloaded", continuous=0, bay="single", share=kind.share)
        for case, among in zip((full, kind, unloaded), cases[own], strict=True):
            if among:
                members = groups.setdefault((case, size.tobytes()), [])
                members += [i * patterns + pattern for pattern in among]
    moment, along = (a.mT.reshape(geometries, -1) for a in (M, x + beam.positions[:, None, bay]))
    numbered = [(kind, np.array(members)) for (kind, _), members in groups.items()]
    return _Candidates(moment, along, sizes, numbered)


def _load_cases(beam: Beam, bay: int) -> list[list[int]]:
    """The patterns that load every bay, the others that load this one, and those that do not."""
    loaded, full = beam.loaded[:, bay], beam.loaded.all(axis=1)
    cases = full, loaded & ~full, ~loaded & beam.spanning[bay]
    return [np.flatnonzero(each).tolist() for each in cases]


def _points(
    beam: Beam, bay: int, bars: int
) -> Iterator[tuple[FlangePosition, Floats, Floats | float]]:
    """Kinds of place, each with its distances into the bay and its offset.

    Distances broadcast to (geometries, patterns), and offsets to (geometries, 1).
    """
    length = beam.lengths[:, bay, None]
    if not beam.spanning[bay]:
        yield FlangePosition("overhang", continuous=1, bay="single"), length * (bay == 0), 0.0
        return
    joined = [
        0 <= other < beam.bays and bool(beam.spanning[other] and not beam.hinged[node])
        for other, node in ((bay - 1, bay), (bay + 1, bay + 1))
    ]
    position = get_args(Bay)[sum(joined)]
    start, end = (edge[:, bay, None] for edge in beam.clear)
    held = (length * np.arange(bars + 2)[:, None, None] / (bars + 1)).clip(start, end)
    peaks = beam.stations[:, :, bay, 1].clip(held[:-1], held[1:])
    continuous = [joined[0], *[True] * bars, joined[1]]
    # Joints that are not rigid are left to their tests, and relieve no span of lateral moment.
    rigid = beam.springs is None
    relieving = [joined[0] and rigid, *[True] * bars, joined[1] and rigid]
    for i in range(bars + 1):
        in_span = FlangePosition("span", sum(relieving[i : i + 2]), position)
        for x in held[i], held[i + 1], peaks[i]:
            yield in_span, x, 0.0
        at_end = FlangePosition("end", sum(continuous[i : i + 2]), position)
        for k in i, i + 1:
            x, side, supported = held[k], k // (bars + 1), k in (0, bars + 1)
            if continuous[k]:
                yield at_end, x, np.abs(x - length * side) if supported else 0.0
            unbroken = beam.joints is not None and not beam.joints[0, bay, side]
            if joined[side] and unbroken and not (rigid or bars):  # its far end may be pinned
                yield at_end._replace(continuous=1), x, 0.0
            if supported and joined[side] and rigid and beam.rigidity is not None:
                share = beam.rigidity[bay, 1] / beam.rigidity[bay, 2 * side]
                yield at_end._replace(share=float(share)), length * side, 0.0
