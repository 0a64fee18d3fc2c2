"""The movement that a deflection limit allows."""

import numpy as np

from loadtables.catalogue.settings.table import DeflectionLimit
from loadtables.core.arrays import Floats
from loadtables.core.working import Working


def allowed_deflection(
    limit: DeflectionLimit, length: Floats, symbol: str, show: Working, *, meaning: str = ""
) -> Floats:
    """The deflection δ_max of a `length`, which the sheet has shown under `symbol`."""
    allowed, formula = length / limit.ratio, f"{symbol} / {limit.ratio:.10g}"
    if limit.max_mm:
        allowed, formula = np.minimum(allowed, limit.max_mm), f"min({formula}, {limit.max_mm})"
    return show("δ_max", allowed, "mm", formula, meaning=meaning)
