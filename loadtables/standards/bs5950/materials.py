"""Steels and their design strength, BS 5950-5 Section 3."""

from typing import NamedTuple

from loadtables.core.working import SILENT, Working
from loadtables.standards.steel import Steel

E = 205_000.0
G = 79_000.0

_STRENGTHS = {
    "S220G": (220, 300),  # BS EN 10147
    "S250G": (250, 330),
    "S280G": (280, 360),
    "S320G": (320, 390),
    "S350G": (350, 420),
    "BS 1449 34/20": (200, 340),
    "BS 1449 37/23": (230, 370),
    "BS 1449 43/25": (250, 430),
    "BS 1449 40/30": (300, 400),
    "BS 1449 43/35": (350, 430),
    "BS 1449 50/35": (350, 500),
}
GRADES = {name: Steel(name, float(fy), float(fu)) for name, (fy, fu) in _STRENGTHS.items()}


class Material(NamedTuple):
    """A steel, with the material factor of the Indian adaptation."""

    steel: Steel
    gamma_M: float

    def design_strength(self, show: Working = SILENT) -> float:
        """p_y, 3.3.2."""
        Y_s, U_s = show("Y_s", self.steel.fy, "MPa"), show("U_s", self.steel.fu, "MPa")
        p_y = min(Y_s, 0.84 * U_s) / show("γ_m", self.gamma_M)
        return show("p_y", p_y, "MPa", "min(Y_s, 0.84 U_s) / γ_m", "3.3.2")
