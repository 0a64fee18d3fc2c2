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

    strength: str
    full: str
    critical: str
    clause: str = ""

    @property
    def slenderness(self) -> str:
        return f"λ_{self.critical[-1]}"

    @property
    def unit(self) -> str:
        return "kNm" if self.strength.startswith("M") else "kN"


_ANY = CurveSymbols("M_n", "M_y", "M_cr")


def slenderness(full: Values, critical: float, show: Working, symbols: CurveSymbols) -> Values:
    """The slenderness at which a curve is read."""
    formula = f"√({symbols.full} / {symbols.critical})"
    return show(symbols.slenderness, np.sqrt(full / critical), "", formula)


class DirectCurve(NamedTuple):
    """A strength against an elastic buckling value. It leaves its plateau at the slenderness
    `limit`, and `a` and `power` give its shape."""

    limit: float
    a: float
    power: float

    def __call__(
        self, full: Values, critical: float, show: Working = SILENT, symbols: CurveSymbols = _ANY
    ) -> Floats:
        (limit, a, power), squared = self, full / critical
        r = np.maximum(squared, limit**2) ** -power
        strength = full * np.where(squared <= limit**2, 1.0, np.minimum((1 - a * r) * r, 1.0))
        if show:
            slenderness(full, critical, show, symbols)
            X, ratio = symbols.full, f"({symbols.critical} / {symbols.full})^{power}"
            reduced = f"min((1 − {a} {ratio}) {ratio}, 1) {X}"
            formula = f"{X} if {symbols.slenderness} ≤ {limit}; else {reduced}"
            show(symbols.strength, strength, symbols.unit, formula, symbols.clause)
        return np.asarray(strength)


local_strength = DirectCurve(limit=0.776, a=0.15, power=0.4)  # P_nl by E3.2, and M_nl by F3.2
distortional_column = DirectCurve(limit=0.561, a=0.25, power=0.6)  # P_nd, E4.1
distortional_beam = DirectCurve(limit=0.673, a=0.22, power=0.5)  # M_nd, F4.1
