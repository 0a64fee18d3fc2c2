"""The simplified method for purlins, EN 1993-1-3 Annex E.

The shortcut (E.7), which jumps to chi_LT = 1, is left out. That errs on the safe side.
"""

import math

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import Note, OutOfScope
from loadtables.core.text import remedied, text
from loadtables.core.working import Working
from loadtables.sections.axes import extreme_fibres
from loadtables.sections.flanges import Flanges
from loadtables.sections.section import Section
from loadtables.standards.en1993.buckling_curves import IMPERFECTION, reduction
from loadtables.standards.en1993.limits import edges, require
from loadtables.standards.en1993.materials import E, G
from loadtables.standards.en1993.purlins import folds, springs
from loadtables.standards.en1993.purlins.cross_section import HeldSection
from loadtables.standards.en1993.purlins.fixing import Fixing
from loadtables.standards.member import Sense
from loadtables.standards.purlins import Run, Verification

_LEAST_SLENDERNESS = 15

# Table E.2, by (continuous, downward): a_1 and a_2.
_LATERAL = {
    (False, True): {"Z": (1.0, 0.0), "C": (1.1, 0.002), "sigma": (1.1, 0.002)},
    (False, False): {"Z": (1.3, 0.0), "C": (3.5, 0.050), "sigma": (1.9, 0.020)},
    (True, True): {"Z": (1.0, 0.0), "C": (1.6, 0.020), "sigma": (1.6, 0.020)},
    (True, False): {"Z": (1.4, 0.010), "C": (2.7, 0.040), "sigma": (1.0, 0.0)},
}
# Table E.4, by whether the load is downward: k for 1, 2, 3, and 4 or more spans.
_BUCKLING = {True: (math.inf, 17.7, 12.2, 14.6), False: (10.3, 27.7, 18.3, 20.5)}


def check_section(section: Section, shape: Flanges) -> None:
    """Refuse all but a lipped Z, C or sigma within Table E.1, whatever shape drew it."""
    if not _is_drawn_in_annex(section, shape):
        raise OutOfScope(text("EN 1993-1-3 Annex E covers only Z, C and sigma sections"))
    t, h = section.t, section.depth
    require(text("design thickness in mm"), t, "Table E.1", low=1.25)
    require(text("web h/t"), h / t, "Table E.1", high=160)
    for edge in edges(section.line):
        assert edge.lip is not None
        require(text("flange b/t"), edge.b / t, "Table E.1", high=55)
        require("h/b", h / edge.b, "Table E.1", high=3.43)
        require("b/c", edge.b / section.line.flats[edge.lip].outer, "Table E.1", high=4.0)


def _is_drawn_in_annex(section: Section, shape: Flanges) -> bool:
    """Whether there is one upright web, and both flanges have a lip that turns inwards.

    The web of a channel may be set in, but not out. That of a Z may have no more than grooves.
    """
    leg = shape.legs[0]
    lips = [flat for flat in section.line.flats if flat.role == "lip"]
    inwards = all(leg.foot[1] < (lip.ends[0][1] + lip.ends[1][1]) / 2 < leg.head[1] for lip in lips)
    if shape.form == "hat" or leg.web.slope < 89.9 or len(lips) != 2 or not inwards:
        return False
    return folds.sigma_share(shape) < 0.5 if shape.form == "zed" else leg.mean_inset > -1e-6


def lateral_factor(
    shape: Flanges, slenderness: Floats, show: Working, *, continuous: bool, downward: bool
) -> Floats:
    """The factor k_d of Table E.2, for a `slenderness` L / h.

    For a channel with folds in its web, it runs from that of a C to that of a sigma with s_Σ.
    """

    def tabulated(symbol: str, column: str) -> Floats:
        a_1, a_2 = _LATERAL[continuous, downward][column]
        k_d = np.maximum(a_1 - a_2 * slenderness, 1.0)
        return show(symbol, k_d, "", f"max({a_1:g} − {a_2:g} L / h, 1)", "Table E.2")

    if shape.form == "zed":
        return tabulated("k_d", "Z")
    if shape.legs[0].web.plain:
        return tabulated("k_d", "C")
    s = folds.sigma_share(shape, show)
    k_d = (1 - s) * tabulated("k_d,C", "C") + s * tabulated("k_d,Σ", "sigma")
    return show("k_d", k_d, "", "(1 − s_Σ) k_d,C + s_Σ k_d,Σ")


def notes(section: Section, run: Run) -> list[Note]:
    """The spans that are too short for Table E.1."""
    short = run.spans < _LEAST_SLENDERNESS * section.depth * (1 - 1e-9)
    reason = text("L/h is below 15 (EN 1993-1-3 Table E.1)")
    return [Note(reason, out_of_scope=True, where=short)] if short.any() else []


def verify(held: HeldSection, fixing: Fixing, run: Run) -> list[Verification]:
    """The checks of Annex E, one for each sense of moment."""
    beam = run.beam
    if run.joint in ("lap", "sleeve") or (beam.lengths != 1).any():
        raise OutOfScope(
            text("EN 1993-1-3 Annex E needs equal spans, without laps, sleeves or overhangs")
        )
    spans = 1 if run.joint == "butt" else beam.bays
    if spans > 1 and not beam.loaded.all():
        reason = text("EN 1993-1-3 Annex E holds only where all spans are loaded at once")
        raise OutOfScope(remedied(reason, 'it needs pattern = "all-spans"'))
    return [_buckling(held, fixing, run, spans, sense) for sense in run.sections]


def _buckling(
    held: HeldSection, fixing: Fixing, run: Run, spans: int, sense: Sense
) -> Verification:
    """The moments of one sense against M_LT,Rd, in a beam that is continuous over `spans`."""
    f_yb, gamma_M1 = held.member.steel.fy, held.member.design.gamma_M1
    k, places = _BUCKLING[run.downward][min(spans, 4) - 1], run.sections[sense]

    def loads(show: Working) -> Floats:
        W_eff = held.W_eff(sense, show)
        h = show("h", fixing.section.depth, "mm", meaning="overall depth")
        if k < math.inf:
            chi = _reduction(
                fixing.section, W_eff, f_yb, critical_moment(fixing, run, k, show), show
            )
        else:
            chi = show("χ_LT", np.ones(1), meaning="the free flange is stretched")
        shape, downward = fixing.shape, run.downward
        k_d = lateral_factor(shape, run.L / h, show, continuous=spans > 1, downward=downward)
        M = f_yb / gamma_M1 * W_eff * chi / k_d
        show("M_LT,Rd", M, "kNm", "(f_yb / γ_M1) W_eff χ_LT / k_d")
        return run.load_at(M, "M_LT,Rd", places, show)

    name, clause = "lateral-torsional-buckling", "EN 1993-1-3 Annex E"
    return Verification(name, clause, "M_Ed ≤ M_LT,Rd", places, loads)


def critical_moment(fixing: Fixing, run: Run, k: float, show: Working) -> Floats:
    """The elastic critical moment, (E.9). The spring is that of no load, and includes the web's."""
    gross, h, L = fixing.section.gross, fixing.section.depth, run.L
    K = fixing.spring(show, downward=run.downward).K(0.0, show)
    C_D = show("C_D,E", K * h**2, springs.ROTATIONAL, "K h²")
    I_t = show("I_t", gross.It, "mm⁴")
    I_tE = show("I_t,E", I_t + C_D * L**2 / (math.pi**2 * G), "mm⁴", "I_t + C_D,E L² / (π² G)")
    I_v = show("I_v", gross.Iv, "mm⁴", meaning="about the minor principal axis")
    M_cr = show("k", k, clause="Table E.4") / L * np.sqrt(G * I_tE * E * I_v)
    return show("M_cr", M_cr, "kNm", "(k / L) √(G I_t,E E I_v)", "(E.9)")


def _reduction(section: Section, W_eff: float, f_yb: float, M_cr: Floats, show: Working) -> Floats:
    """The reduction factor χ_LT on curve b, with the imperfection that local buckling enlarges."""
    lambda_LT = show("λ_LT", np.sqrt(W_eff * f_yb / M_cr), "", "√(W_eff f_yb / M_cr)")
    fibre = max(extreme_fibres(section, section.gross, (0.0, 1.0)))
    W_el = show("W_el", section.gross.Iy / fibre, "mm³", meaning="the lesser gross modulus")
    alpha = show("α_LT", IMPERFECTION["b"] * math.sqrt(W_el / W_eff), "", "0.34 √(W_el / W_eff)")
    return reduction(lambda_LT, alpha, show, "_LT")
