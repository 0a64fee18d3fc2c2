"""The simplified method for purlins, EN 1993-1-3 Annex E.

The shortcut (E.7), which jumps to chi_LT = 1, is left out. That errs on the safe side.
"""

import math
from functools import partial

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import Note, OutOfScope, Step
from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
from loadtables.sections.axes import extreme_fibres
from loadtables.sections.flanges import Flanges
from loadtables.sections.section import Section
from loadtables.standards.en1993.buckling_curves import IMPERFECTION, reduction
from loadtables.standards.en1993.limits import edges, require
from loadtables.standards.en1993.materials import E, G
from loadtables.standards.en1993.purlins import folds
from loadtables.standards.en1993.purlins.connection import Fixing
from loadtables.standards.en1993.purlins.cross_section import HeldSection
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
    """The factor k_d of Table E.2, for a `slenderness` L / h."""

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
    short = run.spans < _LEAST_SLENDERNESS * section.depth * (1 - 1e-9)
    reason = text("L/h is below 15 (EN 1993-1-3 Table E.1)")
    return [Note(reason, out_of_scope=True, where=short)] if short.any() else []


def verify(held: HeldSection, fixing: Fixing, run: Run) -> list[Verification]:
    beam = run.actions.beam
    if run.joint in ("lap", "sleeve") or (beam.lengths != 1).any():
        raise OutOfScope(
            text("EN 1993-1-3 Annex E needs equal spans, without laps, sleeves or overhangs")
        )
    spans = 1 if run.joint == "butt" else beam.bays
    if spans > 1 and not beam.loaded.all():
        raise OutOfScope(text('EN 1993-1-3 Annex E needs pattern = "all-spans"'))
    return [
        _buckling(held, fixing, run, spans, sign) for sign in (1, -1) if run.actions.sections(sign)
    ]


def _buckling(held: HeldSection, fixing: Fixing, run: Run, spans: int, sign: int) -> Verification:
    section, f_yb, gamma_M1 = held.member.section, held.member.steel.fy, held.member.design.gamma_M1
    gross, h, L, downward = section.gross, section.depth, run.spans, run.sign > 0
    sense: Sense = "down" if sign == run.sign else "up"
    W_eff, W_el = held.W_eff(sense), gross.Iy / max(extreme_fibres(section, gross, (0.0, 1.0)))
    lateral = partial(lateral_factor, fixing.shape, L / h, continuous=spans > 1, downward=downward)
    k_d, k = lateral(SILENT), _BUCKLING[downward][min(spans, 4) - 1]
    # The spring is that of no load at all, and includes the web's: C_D,B = K_B h^2.
    C_D = float(fixing.spring(downward).K(0.0)) * h**2 if k < math.inf else 0.0
    I_t = gross.It + C_D * L**2 / (math.pi**2 * G)
    M_cr = k / L * np.sqrt(G * I_t * E * gross.Iv)
    slenderness = np.sqrt(W_eff * f_yb / M_cr)
    alpha = IMPERFECTION["b"] * math.sqrt(W_el / W_eff)
    chi = reduction(slenderness, alpha)
    M = f_yb / gamma_M1 * W_eff * chi / k_d
    at = run.actions.sections(sign)
    loads = (M / L**2)[:, None] / at.moment

    def buckling_steps(span: int) -> list[Step]:
        curve = "1 / (Φ + √(Φ² − λ_LT²)) ≤ 1, Φ = 0.5 (1 + α_LT (λ_LT − 0.2) + λ_LT²)"
        return [
            *fixing.spring(downward).working(0.0),
            Step("C_D,E", C_D / 1e3, "kNm/m", "K h²"),
            Step("I_t", gross.It, "mm⁴"),
            Step("I_t,E", float(I_t[span]), "mm⁴", "I_t + C_D,E L² / (π² G)"),
            Step("I_v", gross.Iv, "mm⁴", "about the minor principal axis"),
            Step("M_cr", M_cr[span] / 1e6, "kNm", f"({k:g} / L) √(G I_t,E E I_v)", "(E.9)"),
            Step("λ_LT", float(slenderness[span]), "", "√(W_eff f_yb / M_cr)"),
            Step("W_el", W_el, "mm³"),
            Step("α_LT", alpha, "", "0.34 √(W_el / W_eff)"),
            Step("χ_LT", float(chi[span]), "", curve),
        ]

    def working(span: int, place: int) -> list[Step]:
        whole = [Step("χ_LT", 1.0, "", "the free flange is stretched")]
        lateral(show := Working((span,)))
        return [
            *held.section_steps(sense),
            Step("h", h, "mm", "overall depth"),
            *(buckling_steps(span) if k < math.inf else whole),
            *show.steps,
            Step("M_LT,Rd", M[span] / 1e6, "kNm", "(f_yb / γ_M1) W_eff χ_LT / k_d"),
            Step("q", float(loads[span, place]), "kN/m", "M_LT,Rd / (c_M L²)"),
        ]

    name, clause = "lateral-torsional-buckling", "EN 1993-1-3 Annex E"
    return Verification(name, clause, "M_Ed ≤ M_LT,Rd", at, loads, working)
