"""The curves of the Direct Strength Method, as AISI S100-16 numbers them. Any units serve.

Each is capped where its rounded constants would lift it a trace above its plateau.
"""

from typing import TypeAlias

import numpy as np

from loadtables.core.arrays import Floats

Values: TypeAlias = Floats | float


def local_strength(overall: Values, critical: float) -> Floats:
    """P_nl from P_ne and P_crl by E3.2, or M_nl from M_ne and M_crl by F3.2."""
    return _winter(overall, critical, 0.776, 0.15, 0.4)


def distortional_column(P_y: Values, P_crd: float) -> Floats:
    """P_nd, E4."""
    return _winter(P_y, P_crd, 0.561, 0.25, 0.6)


def distortional_beam(M_y: Values, M_crd: float) -> Floats:
    """M_nd, F4."""
    return _winter(M_y, M_crd, 0.673, 0.22, 0.5)


def _winter(full: Values, critical: float, limit: float, a: float, power: float) -> Floats:
    squared = full / critical
    r = np.maximum(squared, limit**2) ** -power
    return np.asarray(full * np.where(squared <= limit**2, 1.0, np.minimum((1 - a * r) * r, 1.0)))
