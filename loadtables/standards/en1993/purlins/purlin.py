"""One member under one kind of sheeting, EN 1993-1-3 10.1."""

import math
from collections.abc import Sequence

import numpy as np

from loadtables.core.checks import Note, Step
from loadtables.core.text import text
from loadtables.core.working import SILENT, Working
from loadtables.sections.flanges import Flanges
from loadtables.sections.section import Section
from loadtables.standards.cladding import Cladding
from loadtables.standards.en1993 import buckling_curves
from loadtables.standards.en1993.limits import edges
from loadtables.standards.en1993.materials import E
from loadtables.standards.en1993.member import EurocodeMember
from loadtables.standards.en1993.purlins import folds, free_flange, simplified
from loadtables.standards.en1993.purlins.anchorage import anchorage
from loadtables.standards.en1993.purlins.connection import fixing
from loadtables.standards.en1993.purlins.cross_section import HeldSection, held
from loadtables.standards.member import Sense
from loadtables.standards.purlins import Anchorage, Run, Verification


class EurocodePurlin:
    def __init__(self, member: EurocodeMember, name: str, cladding: Cladding) -> None:
        self.fixing, self.cladding = fixing(member, name, cladding), cladding
        self.cross_section = held(member, cladding.axial_kN * 1e3)
        if cladding.simplified:
            simplified.check_section(member.section, self.fixing.shape)

    def notes(self, run: Run) -> Sequence[Note]:
        return simplified.notes(self.fixing.section, run) if self.cladding.simplified else ()

    def unheld(self, run: Run) -> Note | None:
        S = self.fixing.S
        required, most = self.fixing.required_stiffness(run.actions.span_shares[0], run.span_key)
        if most <= S:
            return None
        reason = text(
            "the sheeting's shear stiffness, {S:.0f} kN, is too low to hold the flange "
            "(EN 1993-1-3 (10.1a))",
            S=S / 1e3,
        )
        return Note(reason, where=required > S)

    def verify(self, run: Run) -> Sequence[Verification]:
        section = self.cross_section
        if self.cladding.simplified:
            return simplified.verify(section, self.fixing, run)
        found = free_flange.verify(section, self.fixing, self.cladding.sag_bars, run)
        signs = [sign for sign in (1, -1) if section.N and run.actions.sections(sign)]
        return [*found, *(_in_plane(section, self.fixing.shape, run, sign) for sign in signs)]

    def anchorage(self, run: Run) -> Anchorage:
        return anchorage(self.fixing, self.cladding.sag_bars, run)


def _imperfection(section: Section, shape: Flanges, show: Working) -> float:
    """The factor α of Table 6.3: curve b for a lipped C, and c for a sigma or any other shape."""
    b, c = buckling_curves.IMPERFECTION["b"], buckling_curves.IMPERFECTION["c"]
    if shape.form != "channel" or not all(edge.stiffened for edge in edges(section.line)):
        return show("α_y", c, "", "curve c", "Table 6.3")
    alpha = b + (c - b) * folds.sigma_share(shape, show)
    return show("α_y", alpha, "", f"{b} + ({c} − {b}) s_Σ", "curves b and c")


def _in_plane(held: HeldSection, shape: Flanges, run: Run, sign: int) -> Verification:
    """Flexural buckling about y over the longest span, with moments of one sign: (6.36)."""
    section, f_yb, gamma_M1 = held.member.section, held.member.steel.fy, held.member.design.gamma_M1
    sense: Sense = "down" if run.sign * sign > 0 else "up"
    L_cr, squash = run.actions.span_shares[1] * run.spans, held.A_eff * f_yb
    slenderness = math.sqrt(squash / (math.pi**2 * E * section.gross.Iy)) * L_cr
    chi = buckling_curves.reduction(slenderness, _imperfection(section, shape, SILENT))
    N_b, M_b = chi * squash / gamma_M1, held.W_eff(sense) * f_yb / gamma_M1
    M = M_b * np.maximum(1 - (held.N / N_b) ** 0.8, 0.0) ** 1.25
    at = run.actions.sections(sign)
    loads = (M / run.spans**2)[:, None] / np.maximum(at.moment, 1e-12)

    def working(span: int, i: int) -> list[Step]:
        _imperfection(section, shape, show := Working((span,)))
        reduction = "1 / (Φ + √(Φ² − λ_y²)) ≤ 1, Φ = 0.5 (1 + α_y (λ_y − 0.2) + λ_y²)"
        left = "M_b,Rd (1 − (N_Ed / N_b,Rd)^0.8)^1.25 / (c_M L²)"
        return [
            *held.section_steps(sense),
            Step("I_y", section.gross.Iy, "mm⁴"),
            Step("L_cr", float(L_cr[span]), "mm", "the longest span"),
            Step("λ_y", float(slenderness[span]), "", "L_cr √(A_eff f_yb / (π² E I_y))"),
            *show.steps,
            Step("χ_y", float(chi[span]), "", reduction),
            Step("N_b,Rd", N_b[span] / 1e3, "kN", "χ_y A_eff f_yb / γ_M1"),
            Step("M_b,Rd", M_b / 1e6, "kNm", "W_eff f_yb / γ_M1"),
            Step("q", float(loads[span, i]), "kN/m", left, "(6.36)"),
        ]

    criterion = "(N_Ed / N_b,Rd)^0.8 + (M_Ed / M_b,Rd)^0.8 ≤ 1"
    return Verification("bending+axial", "EN 1993-1-3 6.2.5", criterion, at, loads, working)
