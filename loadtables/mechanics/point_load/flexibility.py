"""A beam's deflection under a concentrated load, and its lowest natural frequency.

Both come from the deflection at one place under a force at another, by virtual work.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.mechanics.beam import Beam
from loadtables.mechanics.point_load.beam import PointLoadedBeam, point_loaded

_SHARES = np.linspace(0.0, 1.0, 41)
_GAUSS = (1 + np.array([-1.0, 1.0]) / np.sqrt(3)) / 2  # exact for two straight moment diagrams


class Flexibility(NamedTuple):
    """Arrays are (geometries,), in the unit terms of `Beam`. The force is at its worst for each.

    `frequency` is f L^2 sqrt(m / EI), for a mass m on each unit length of all the bays.
    """

    deflection: Floats
    sagging: Floats
    hogging: Floats
    frequency: Floats


@lru_cache(maxsize=256)
def flexibility(beam: Beam) -> Flexibility:
    bay, share = np.repeat(np.arange(beam.bays), len(_SHARES)), np.tile(_SHARES, beam.bays)
    unloaded = np.zeros((len(bay), beam.bays), dtype=bool)
    forces = point_loaded(beam, bay, share, np.zeros(len(beam.lengths)), unloaded)
    roots, M = _work_roots(forces), forces.moment(forces.stations)
    # The mass is lumped at every second place, and the lowest mode is the most flexible.
    lumps = np.where(np.isin(_SHARES, (0.0, 1.0)), 1.0, 2.0) * (np.arange(len(_SHARES)) % 2 == 0)
    mass = np.tile(lumps * _SHARES[1], beam.bays) * beam.lengths[:, bay]
    weighted = (roots * np.sqrt(mass)[..., None])[:, mass[0] > 0]
    softest = np.linalg.eigvalsh(weighted @ weighted.mT)[:, -1]
    return Flexibility(
        (roots**2).sum(axis=-1).max(axis=1),
        M.max(axis=(1, 2, 3)),
        -M.min(axis=(1, 2, 3)),
        1 / (2 * np.pi * np.sqrt(softest)),
    )


def _work_roots(beam: PointLoadedBeam) -> Floats:
    """The R for which R R' is the deflection at each force under each: (geometries, forces, n)."""
    start, end = (edge[..., None] for edge in beam.clear)
    edges = np.sort(np.concatenate([beam.lengths[..., None] * _SHARES, start, end], axis=-1))
    step = np.diff(edges).repeat(len(_GAUSS), axis=-1)
    x = edges[..., :-1].repeat(len(_GAUSS), axis=-1) + step * np.resize(_GAUSS, step.shape[-1])
    rigidity = np.ones((beam.bays, 3)) if beam.rigidity is None else beam.rigidity
    EI = rigidity[np.arange(beam.bays)[:, None], (x > start).astype(np.intp) + (x > end)]
    bent = beam.moment(x[:, None]) * np.sqrt(step / 2 / EI)[:, None]
    roots: Floats = bent.reshape(*beam.share.shape, -1)
    if beam.springs is None:
        return roots
    turned = beam.moments * np.sqrt(np.where(beam.hinged, 0.0, beam.springs))[:, None]
    return np.concatenate([roots, turned], axis=-1)
