"""Notes on the spans at which a system, its supports and a profile do not fit together."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np

from loadtables.catalogue.kinds.beam import Supports
from loadtables.catalogue.settings.systems import Cantilever, System
from loadtables.core.arrays import Floats
from loadtables.core.checks import Note
from loadtables.core.text import text

# Below this span over depth, plane sections do not stay plane and supports are near the ends.
_LEAST_SLENDERNESS = 2.0


@lru_cache(maxsize=64)  # both directions share them, and so do profiles of one depth
def misfits(
    system: System, supports: Supports, depth: float, spans_m: tuple[float, ...]
) -> Sequence[Note]:
    notes = _candidates(system, supports, depth, np.array(spans_m) * 1e3)
    return [note for note in notes if note.where is not None and note.where.any()]


def _candidates(system: System, supports: Supports, depth: float, spans: Floats) -> Iterator[Note]:
    end = 0.0 if isinstance(system, Cantilever) else supports.end_mm or 0.0
    inner = (supports.inner_mm or 0.0) if system.crosses_support else end
    borne = (inner + (max(end, inner) if system.spans > 2 else end)) / 2
    short = min(system.span_shares) * spans - borne < _LEAST_SLENDERNESS * depth
    reason = text("a clear span under twice the depth is outside beam theory")
    yield Note(reason, out_of_scope=True, where=short)
    if system.has_overhang:
        words = text("the overhang ends on its bearing, of which only the covered part counts")
        yield Note(words, where=system.overhang(spans) * spans < end / 2 - 1e-6)
    if not system.jointed:
        return
    reaches = system.reaches(spans)
    long = (reaches.max(axis=2) >= np.array(system.span_shares) / 2).any(axis=1)
    yield Note(text("the joint reaches mid-span"), out_of_scope=True, where=np.asarray(long))
    if system.rigid:
        lengths = reaches[:, :-1, 1] + reaches[:, 1:, 0]
        shortest = lengths[:, system.joined_supports].min(axis=1) * spans
        words = text("the joint is shorter than the member is deep, and can hardly be rigid")
        yield Note(words, where=shortest < depth - 1e-6)
