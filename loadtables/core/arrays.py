"""Array types, and the rounding that never flatters a capacity."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.intp]
Bools: TypeAlias = NDArray[np.bool_]

# Binary noise must not turn an exact 2.30 into 2.29.
_NOISE = 1.0 + 1e-12


def round_down(values: Floats, decimals: int) -> Floats:
    """Round towards minus infinity to a number of decimal places."""
    scale = 10.0**decimals
    return np.floor(values * scale * _NOISE) / scale


def round_up(values: Floats | float, decimals: int) -> Floats:
    """Round a demand towards plus infinity. Binary noise does not turn an exact 2.30 into 2.31."""
    scale = 10.0**decimals
    return np.asarray(np.ceil(values * scale - 1e-9) / scale + 0.0)


def round_significant(value: float, figures: int) -> float:
    """Round to the nearest, to a number of significant figures. It is not for capacities."""
    return float(f"{value:.{figures}g}")


def round_down_significant(values: Floats, figures: int) -> Floats:
    """Round positive values down to a number of significant figures. NaN stays NaN."""
    with np.errstate(divide="ignore", invalid="ignore"):
        decimals = (figures - 1 - np.floor(np.log10(values))).clip(0, 22)
        scale = 10.0**decimals
        rounded: Floats = np.floor(values * scale * _NOISE) / scale
    return rounded


@np.errstate(divide="ignore")
def quotient(capacity: Floats | float, demand: Floats | float) -> Floats:
    """Capacity over demand, infinite where there is no demand."""
    return np.asarray(np.divide(capacity, demand), dtype=np.float64)
