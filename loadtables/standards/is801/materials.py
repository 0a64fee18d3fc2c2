"""The steels of IS 801. Its stresses are in kgf/cm², on which its constants depend."""

from loadtables.core.working import Working
from loadtables.standards.steel import Steel

KGF = 0.0980665  # MPa in one kgf/cm², printed as g
UNIT = "kgf/cm²"
E = 2_074_000.0
G = 795_000.0

_IS_1079 = {34: 2100, 42: 2400, 50: 3000, 52: 3600}  # tensile strength in kgf/mm², and F_y
GRADES = {f"St {fu}": Steel(f"St {fu}", fy * KGF, 100 * fu * KGF) for fu, fy in _IS_1079.items()}


def yield_stress(steel: Steel, show: Working) -> float:
    """F_y in kgf/cm²."""
    f_y, g = show("f_y", steel.fy, "MPa"), show("g", KGF, meaning="MPa in one kgf/cm²")
    return show("F_y", f_y / g, UNIT, "f_y / g")
