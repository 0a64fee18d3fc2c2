"""The curves of the Direct Strength Method, as AISI S100-16 numbers them. Any units serve.

Each is capped where its rounded constants would lift it a trace above its plateau.
"""

from typing import NamedTuple, TypeAlias

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.working import SILENT, Working

Values: TypeAlias = Floats | float


class CurveSymbols(NamedTuple):
    """What a sheet calls the strength on a curve, its plateau and the elastic buckling value."""

    strength: str = "M_n"
    plateau: str = "M_y"
    critical: str = "M_cr"
    clause: str = ""

    @property
    def slenderness(self) -> str:
        return f"λ_{self.critical[-1]}"

    @property
    def unit(self) -> str:
        return "kNm" if self.strength.startswith("M") else "kN"


_UNNAMED = CurveSymbols()


def local_strength(
    overall: Values, critical: float, show: Working = SILENT, symbols: CurveSymbols = _UNNAMED
) -> Floats:
    """P_nl from P_ne and P_crl by E3.2, or M_nl from M_ne and M_crl by F3.2."""
    return _curve(overall, critical, show, symbols, limit=0.776, a=0.15, power=0.4)


def distortional_column(
    P_y: Values, P_crd: float, show: Working = SILENT, symbols: CurveSymbols = _UNNAMED
) -> Floats:
    """P_nd, the strength of a column in distortional buckling, E4.1."""
    return _curve(P_y, P_crd, show, symbols, limit=0.561, a=0.25, power=0.6)


def distortional_beam(
    M_y: Values, M_crd: float, show: Working = SILENT, symbols: CurveSymbols = _UNNAMED
) -> Floats:
    """M_nd, the strength of a beam in distortional buckling, F4.1."""
    return _curve(M_y, M_crd, show, symbols, limit=0.673, a=0.22, power=0.5)


def slenderness(plateau: Values, critical: float, show: Working, symbols: CurveSymbols) -> Values:
    """The slenderness at which a curve is read."""
    formula = f"√({symbols.plateau} / {symbols.critical})"
    return show(symbols.slenderness, np.sqrt(plateau / critical), "", formula)


def _curve(
    plateau: Values,
    critical: float,
    show: Working,
    symbols: CurveSymbols,
    *,
    limit: float,
    a: float,
    power: float,
) -> Floats:
    """The form that the three curves share."""
    squared = plateau / critical
    r = np.maximum(squared, limit**2) ** -power
    strength = plateau * np.where(squared <= limit**2, 1.0, np.minimum((1 - a * r) * r, 1.0))
    if show:
        slenderness(plateau, critical, show, symbols)
        X, ratio = symbols.plateau, f"({symbols.critical} / {symbols.plateau})^{power}"
        formula = (
            f"{X} if {symbols.slenderness} ≤ {limit}; else min((1 − {a} {ratio}) {ratio}, 1) {X}"
        )
        show(symbols.strength, strength, symbols.unit, formula, symbols.clause)
    return np.asarray(strength)
