"""Support and fastener forces at a beam's tabulated loads, in kN."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import reduce

import numpy as np

from loadtables.core.arrays import Bools, Floats
from loadtables.standards.purlins import Anchorage
from loadtables.tables.beam.checks import Loading


def forces(
    loading: Loading,
    slope_deg: float,
    anchorages: Sequence[Anchorage],
    fastener_spacing: float | None,
    unheld: Bools | None,
    loads: Floats,
    support_forces: Callable[[Floats], Mapping[str, Floats]] | None = None,
) -> Mapping[str, Floats]:
    """Each is the greatest under any load pattern, and of any of the system's sections.

    `support_forces` stands in for those of the statics where they depend on the load.
    """
    total = loads * loading.spans / 1e3
    shares = support_forces(loads) if support_forces else loading.statics.support_forces
    found = {name: share * total for name, share in shares.items()}
    # Wind acts normal to the roof, so only a downward load has a part along it.
    along = math.tan(math.radians(slope_deg)) * (loading.direction == "down")
    if along:
        found["down-slope"] = along * total * loading.statics.beam.lengths.max(axis=1)
    if not anchorages:
        return found

    def greatest(name: str) -> Floats:
        values: Floats = reduce(np.maximum, (getattr(each, name) for each in anchorages))
        return values if unheld is None else np.where(unheld, np.nan, values)

    reaction = reduce(np.maximum, shares.values()) * total
    found["sideways-free-flange"] = greatest("free_flange") * reaction
    found["sideways-held-flange"] = (greatest("held_flange") + along) * reaction
    ending, length = ("", fastener_spacing / 1e3) if fastener_spacing else ("-per-m", 1.0)
    found[f"fastener-tension{ending}"] = greatest("fastener_tension") * loads * length
    found[f"fastener-shear{ending}"] = (greatest("fastener_shear") + along) * loads * length
    least = reduce(np.maximum, (each.shear_stiffness for each in anchorages))
    found["sheeting-shear-stiffness"] = np.where(np.isnan(loads), np.nan, least / 1e3)
    return found
