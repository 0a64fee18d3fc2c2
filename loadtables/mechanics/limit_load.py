"""The load at which a utilisation reaches one, for many cells at once."""

from collections.abc import Callable

import numpy as np

from loadtables.core.arrays import Floats

_PASSES = 150
_CEILING = 1e3  # stands for the infinite utilisation beyond an elastic critical load


def limit_load(
    utilisation: Callable[[Floats], Floats], high: Floats, tolerance: float = 1e-12
) -> Floats:
    """The limit load between zero and `high`, by secant steps that are kept inside a bracket.

    The result is zero where the utilisation exceeds one without load, and infinite where it is
    below one at `high`. Each element stops on its own, so it does not depend on the others.
    """

    def excess(load: Floats) -> Floats:
        return np.fmin(utilisation(load), _CEILING) - 1

    f_last, f_before = excess(np.zeros(np.shape(high))), excess(high)
    bounded = (f_last >= 0) | (f_before >= 0)
    low = last = np.zeros(bounded.shape)
    before = high
    active = (f_last < 0) & bounded
    with np.errstate(divide="ignore", invalid="ignore"):
        for count in range(_PASSES):
            if not active.any():
                break
            secant = last - f_last * (last - before) / (f_last - f_before)
            load = (low + high) / 2
            # Halving now and then bounds the passes, even where the utilisation jumps.
            if count < 10 or count % 2:
                load = np.where((secant > low) & (secant < high), secant, load)
            load = np.where(active, load, 0.0)
            f = excess(load)
            low = np.where(active & (f <= tolerance), load, low)
            high = np.where(active & (f > tolerance), load, high)
            before, f_before, last, f_last = last, f_last, load, f
            active &= (np.abs(f) > tolerance) & (high - low > tolerance * high)
    return np.where(bounded, low, np.inf)
