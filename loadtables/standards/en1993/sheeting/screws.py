"""Self-tapping screws in tension under wind, Table 8.2."""

import math

from loadtables.core.checks import OutOfScope, Step
from loadtables.core.text import text
from loadtables.standards.en1993.limits import require
from loadtables.standards.member import Resistance
from loadtables.standards.sheeting import Screw

_TABLE = "Table 8.2"
_STRONGEST = 550.0  # MPa, the greatest f_u that the table counts
_OFF_CENTRE = 0.7
_LEAST_SPACING = 3.0  # diameters between two screws


def tension(screw: Screw, t: float, f_u: float, gamma_M2: float) -> dict[str, Resistance]:
    require(text("screw diameter in mm"), screw.diameter, _TABLE, low=3, high=8)
    require(text("for screws, the sheet's thickness in mm"), t, _TABLE, low=0.5, high=1.5)
    require(text("for screws, the support's thickness in mm"), screw.support_t, _TABLE, low=0.9)
    if (room := _room(screw)) < screw.count:
        reason = text(
            "the fixed flange has room for {room} of these screws with their washers, not {count}",
            room=room,
            count=screw.count,
        )
        raise OutOfScope(reason)
    f_u, f_u_sup = min(f_u, _STRONGEST), min(screw.support_fu, _STRONGEST)
    k_e = 1.0 if _is_central(screw) else _OFF_CENTRE
    k_o = 0.65 if screw.thread and screw.support_t >= screw.thread else 0.45
    F_p = k_e * 0.5 * screw.washer * t * f_u / gamma_M2
    F_o = k_o * screw.diameter * screw.support_t * f_u_sup / gamma_M2
    through = [
        Step("d_w", screw.washer, "mm"),
        Step("f_u", f_u, "MPa", "of the sheet, at most 550"),
        Step("k_e", k_e, "", "1 for one central screw, or else 0.7", "8.3(7)"),
        Step("F_p,Rd", F_p / 1e3, "kN", "k_e 0.5 d_w t f_u / γ_M2", _TABLE),
    ]
    out = [
        Step("d", screw.diameter, "mm"),
        Step("t_sup", screw.support_t, "mm"),
        Step("f_u,sup", f_u_sup, "MPa", "of the support, at most 550"),
        Step("F_o,Rd", F_o / 1e3, "kN", f"{k_o:g} d t_sup f_u,sup / γ_M2", _TABLE),
    ]
    clause = f"EN 1993-1-3 {_TABLE}"
    return {
        "pull-through": Resistance(F_p, "F_p,Rd", clause, lambda: through),
        "pull-out": Resistance(F_o, "F_o,Rd", clause, lambda: out),
    }


def _room(screw: Screw) -> int:
    """The number of screws that fit, with each washer on a flat and clear of the next."""
    radius, spacing = screw.washer / 2, max(_LEAST_SPACING * screw.diameter, screw.washer)
    count, centre = 0, -math.inf
    for start, end in screw.flats:
        while (following := max(start + radius, centre + spacing)) + radius <= end:
            count, centre = count + 1, following
    return count


def _is_central(screw: Screw) -> bool:
    """Whether a single screw can stand in the middle of the flange, where a groove may lie."""
    radius = screw.washer / 2
    return screw.count == 1 and any(
        start <= -radius and radius <= end for start, end in screw.flats
    )
