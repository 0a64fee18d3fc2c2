"""The bolts of a web cleat in single shear, AS/NZS 4600 5.3."""

from loadtables.core.checks import OutOfScope
from loadtables.core.text import text
from loadtables.core.working import Working
from loadtables.standards.bolts import CORE_AREAS, Bolts
from loadtables.standards.member import Resistance
from loadtables.standards.steel import Steel

_CLAUSE = "AS/NZS 4600 5.3"
_TENSILE_STRENGTHS = {"4.6": 400.0, "8.8": 830.0}
_THICKEST = 3.0  # mm: from here on, AS 4100 applies


def cleat_resistance(bolts: Bolts, t: float, steel: Steel, webs: int) -> Resistance:
    """The reaction that the bolts carry from some webs, which lie on one side of the cleat."""
    if t >= _THICKEST:
        reason = text("bolts in steel of 3 mm or more are outside {clause}", clause=_CLAUSE)
        raise OutOfScope(reason)

    def resistance(show: Working) -> float:
        n_f = show("n_f", bolts.count, meaning="number of bolts")
        n_p = show("n_p", webs, meaning="number of webs on them")
        show("t_p", t, "mm", meaning="design thickness of a web")
        show("f_up", steel.fu, "MPa", meaning="its tensile strength")
        in_web = min(bearing(bolts, t, steel, show), tear_out(bolts, t, steel, show))
        R_a = n_f * min(bolt_shear(bolts, show), n_p * in_web)
        return show("R_a", R_a, "kN", "n_f min(V_fv, n_p V_b, n_p V_f)")

    return Resistance.of(resistance, "R_a", _CLAUSE)


def bolt_shear(bolts: Bolts, show: Working) -> float:
    """The design shear capacity of one bolt, through its thread."""
    f_uf = show("f_uf", _TENSILE_STRENGTHS[bolts.grade], "MPa", meaning=f"grade {bolts.grade}")
    A_c = show("A_c", CORE_AREAS[bolts.d_mm], "mm²", meaning="at the root of the thread")
    return show("V_fv", 0.80 * 0.62 * f_uf * A_c, "kN", "0.80 × 0.62 f_uf A_c", "5.3")


def bearing(bolts: Bolts, t: float, steel: Steel, show: Working) -> float:
    """The design bearing capacity of one web on one bolt, whatever the hole's deformation."""
    d_f = show("d_f", bolts.d_mm, "mm", meaning="diameter of the bolts")
    alpha = 0.55 if bolts.slotted else 1.0 if bolts.washers else 0.75
    show("α_b", alpha, meaning="for the washers, or for a slot across the load")
    C_f = show(
        "C_f", min(max(4 - 0.1 * d_f / t, 1.8), 3.0), "", "min(max(4 − 0.1 d_f / t_p, 1.8), 3)"
    )
    V_b = 0.60 * alpha * C_f * d_f * t * steel.fu
    return show("V_b", V_b, "kN", "0.60 α_b C_f d_f t_p f_up", "5.3")


def tear_out(bolts: Bolts, t: float, steel: Steel, show: Working) -> float:
    """The design tear-out capacity of one web at one bolt."""
    e = show("e", bolts.edge_mm, "mm", meaning="from the bolt to the next hole or edge")
    phi = 0.70 if steel.fu >= 1.08 * steel.fy else 0.60
    show("φ_f", phi, meaning="0.70 if f_u / f_y is at least 1.08, and otherwise 0.60")
    return show("V_f", phi * t * e * steel.fu, "kN", "φ_f t_p e f_up", "5.3")
