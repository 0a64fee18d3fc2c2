"""The measures of a comparison, as pure functions of arrays with one row a profile.

NaN is "no value": such a profile carries nothing. A profile is named by its row, and none by -1.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from loadtables.core.arrays import Floats, Ints

NONE = -1
_PREFERRED = (1.0, 1.25, 1.6, 2.0, 2.5, 3.15, 4.0, 5.0, 6.3, 8.0)  # the R10 series


def front(values: Floats, masses: Floats) -> list[int]:
    """The efficient front: the profiles, lightest first, that carry more than every lighter one."""
    rows: list[int] = []
    for row in np.lexsort((-values, masses)).tolist():
        best = values[rows[-1]] if rows else 0.0
        if values[row] > best or (values[row] == best and masses[row] == masses[rows[-1]]):
            rows.append(row)
    return rows


def counterpart(needs: Floats, values: Floats, costs: Floats) -> int:
    """The least costly profile that reaches `needs` in every column that has one."""
    asked = np.isfinite(needs)
    return int(_cheapest((values[:, asked] >= needs[asked]).all(axis=1), costs))


def spans_as_lightest(values: Floats, masses: Floats) -> Ints:
    """The number of spans where no lighter profile is as good, from (profiles, limits, spans)."""
    carried = np.nan_to_num(values)
    counts = np.zeros(len(masses), np.intp)
    for row in np.flatnonzero(carried.any(axis=(1, 2))):
        beaten = (carried[masses < masses[row]] >= carried[row]).all(axis=1).any(axis=0)
        counts[row] = (~beaten & carried[row].any(axis=0)).sum()
    return counts


def map_points(values: Floats) -> tuple[Ints, Floats]:
    """The index of the span, and the load, of each point of a map.

    At each span, preferred loads run from the last that every profile carries to the last that any
    does. Lighter loads would only repeat the first, and weigh on the mean.
    """
    spans, loads = [], []
    for span, column in enumerate(values.T):
        if len(carried := column[np.isfinite(column)]):
            low, high = carried.min(), carried.max()
            powers = range(math.floor(math.log10(low)) - 1, math.floor(math.log10(high)) + 1)
            steps = [float(f"{step}e{power}") for power in powers for step in _PREFERRED]
            first = max(step for step in steps if step <= low)
            loads += (kept := [step for step in steps if first <= step <= high])
            spans += [span] * len(kept)
    return np.array(spans, np.intp), np.array(loads, float)


def choices(values: Floats, costs: Floats, spans: Ints, loads: Floats) -> Ints:
    """The least costly adequate profile at each point of a map."""
    return _cheapest((values[:, spans] >= loads).T, costs)


def _cheapest(adequate: ArrayLike, costs: Floats) -> Ints:
    offered = np.where(np.logical_and(adequate, np.isfinite(costs)), costs, np.inf)
    return np.where(np.isfinite(offered.min(axis=-1)), offered.argmin(axis=-1), NONE)
