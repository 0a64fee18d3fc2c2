"""The few places and load patterns of a beam that can govern a check.

Moment and force always come from one place under one pattern, never from separate envelopes.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from loadtables.core.arrays import Bools, Floats, Ints
from loadtables.mechanics.beam import Beam

_NOISE = 1e-12


@dataclass(frozen=True, eq=False)
class Demands:
    """The moments and forces that can govern, as magnitudes in the unit terms of `Beam`.

    Arrays are (geometries, candidates). `pattern` indexes `Beam.loaded`, and `x` is measured from
    the left end.
    """

    moment: Floats
    force: Floats
    x: Floats
    pattern: Ints

    def __bool__(self) -> bool:
        return len(self.pattern) > 0

    @cached_property
    def has_force(self) -> bool:
        return bool(self.force.max(initial=0.0) > 1e-9)


def sections(beam: Beam, sign: int, bays: Bools | None = None) -> Demands:
    """Sagging (`sign` 1) or hogging (-1) moments, with the shears beside them.

    They are those of some bays, or of all, clear of any lap or sleeve.
    """
    M, force, position = _at_stations(beam)
    moment = sign * M
    return governing(moment, force, position, keep=_in_bays(moment > _NOISE, bays))


def shears(beam: Beam, bays: Bools | None = None) -> Demands:
    """The shears that can govern in some bays, or in all, clear of any lap or sleeve."""
    _, force, position = _at_stations(beam)
    return governing(np.zeros_like(force), force, position, keep=_in_bays(force > _NOISE, bays))


@lru_cache(maxsize=2)
def _at_stations(beam: Beam) -> tuple[Floats, Floats, Floats]:
    """The moment, the size of the shear, and the distance from the left end."""
    x = beam.stations
    return beam.moment(x), np.abs(beam.shear(x)), x + beam.positions[:, None, :-1, None]


def _in_bays(keep: Bools, bays: Bools | None) -> Bools:
    return keep if bays is None else keep & bays[:, None]


def at_supports(beam: Beam, nodes: Bools, sign: int) -> Demands:
    """Moments at `nodes`, with the greater of the two shears there. `sign` is as in `reactions`."""
    force = np.abs(beam.either_side).max(axis=0)
    return _at_nodes(beam, nodes, force, sign)


def reactions(beam: Beam, nodes: Bools, pressing: int, sign: int) -> Demands:
    """Reactions at `nodes` that push up (`pressing` 1) or down (-1), with the moments there.

    `sign` picks sagging (1) or hogging (-1) moments, or ignores the moment (0). At a hinge the
    two bays bear apart, so the greater of their reactions counts.
    """
    force = pressing * beam.reactions
    if beam.hinged.any():
        force = np.where(beam.hinged, (pressing * beam.either_side).max(axis=0), force)
    return _at_nodes(beam, nodes, force, sign)


def _at_nodes(beam: Beam, nodes: Bools, force: Floats, sign: int) -> Demands:
    moment = sign * beam.moments
    keep = nodes & (force > _NOISE) & ((moment > _NOISE) | (sign == 0))
    return governing(
        moment, force, np.broadcast_to(beam.positions[:, None], force.shape), keep=keep
    )


def governing(moment: Floats, force: Floats, x: Floats, *, keep: Bools) -> Demands:
    """The candidates that no other equals or exceeds, in both actions and in every geometry.

    Arguments are (geometries, patterns, ...). Where `keep` is false the actions count as zero.
    """
    geometries, patterns = moment.shape[:2]
    keep = keep.reshape(geometries, -1)
    kept = np.flatnonzero(keep.any(axis=0))
    if not len(kept):
        none = np.zeros((geometries, 0))
        return Demands(none, none, none, kept)
    own = keep[:, kept]
    m, f = (np.where(own, a.reshape(geometries, -1)[:, kept], 0.0) for a in (moment, force))
    pairs = np.ascontiguousarray(np.concatenate([m, f]).T)
    rest, chosen = np.argsort(-pairs.sum(axis=1).round(10), kind="stable"), []
    while len(rest):
        chosen.append(best := rest[0])
        rest = rest[(pairs[rest] > pairs[best] + _NOISE).any(axis=1)]
    index = np.array(chosen, dtype=np.intp)
    place, per_pattern = kept[index], keep.shape[1] // patterns
    return Demands(
        m[:, index], f[:, index], x.reshape(geometries, -1)[:, place], place // per_pattern
    )
