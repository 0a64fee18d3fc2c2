"""Self-tapping screws in tension under wind, Table 8.2."""

import math
from functools import partial

from loadtables.core.checks import OutOfScope
from loadtables.core.text import text
from loadtables.core.working import Working
from loadtables.standards.en1993.limits import require
from loadtables.standards.member import Resistance
from loadtables.standards.sheeting import Screw

_TABLE = "Table 8.2"
_LEAST_SPACING = 3.0  # diameters between two screws


def tension(screw: Screw, t: float, f_u: float, gamma_M2: float) -> dict[str, Resistance]:
    """The tension that one screw resists in a sheet of the thickness `t`, by the failure."""
    if screw.perforated:
        raise OutOfScope(text("the standard has no rule for screws in a perforated flange"))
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
    through, out = (
        partial(_pull_through, screw, t, f_u, gamma_M2),
        partial(_pull_out, screw, gamma_M2),
    )
    clause = f"EN 1993-1-3 {_TABLE}"
    return {
        "pull-through": Resistance.of(through, "F_p,Rd", clause),
        "pull-out": Resistance.of(out, "F_o,Rd", clause),
    }


def _pull_through(screw: Screw, t: float, f_u: float, gamma_M2: float, show: Working) -> float:
    d_w = show("d_w", screw.washer, "mm", meaning="diameter of the washer")
    k_e = 1.0 if _is_central(screw) else 0.7
    show("k_e", k_e, clause="8.3(7)", meaning="1 for one central screw, or else 0.7")
    F = k_e * 0.5 * d_w * t * min(f_u, 550) / gamma_M2
    return show("F_p,Rd", F, "kN", "k_e 0.5 d_w t min(f_u, 550) / γ_M2", _TABLE)


def _pull_out(screw: Screw, gamma_M2: float, show: Working) -> float:
    d = show("d", screw.diameter, "mm", meaning="diameter of the screw")
    t_sup = show("t_sup", screw.support_t, "mm", meaning="of the support")
    f_u_sup = show("f_u,sup", screw.support_fu, "MPa", meaning="of the support")
    k_o = 0.65 if screw.thread and t_sup >= screw.thread else 0.45
    show("k_o", k_o, meaning="0.65 if t_sup is at least the pitch of the thread, or else 0.45")
    F = k_o * d * t_sup * min(f_u_sup, 550) / gamma_M2
    return show("F_o,Rd", F, "kN", "k_o d t_sup min(f_u,sup, 550) / γ_M2", _TABLE)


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
