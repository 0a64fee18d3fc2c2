"""What sheeting gives a purlin: shear stiffness (10.1.1) and a rotational spring (10.1.5).

A rotational spring is in Nmm/mm per radian, and 1 kNm/m is 1000 of them.
"""

import math
from dataclasses import dataclass

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import OutOfScope, Step
from loadtables.core.text import text
from loadtables.sections.gross import Gross
from loadtables.standards.cladding import CladdingSheet
from loadtables.standards.en1993.limits import require
from loadtables.standards.en1993.materials import E, G
from loadtables.standards.steel import NU

MOST_LOAD = 12.0  # kN/m: the A up to which k_A holds
_LEAST_CORE = 0.66
_WASHER_DOWN, _WASHER_UP = 22.0, 16.0  # mm: the diameters for which Table 10.3 holds

# Table 10.3, by (downward, position, fixed in): C_100 for every rib and every second; b_T,max.
_C_100 = {
    (True, "positive", "trough"): (5.2, 3.1, 40.0),
    (True, "negative", "trough"): (3.1, 2.0, 120.0),
    (True, "negative", "crest"): (10.0, 5.2, 40.0),
    (False, "positive", "trough"): (2.6, 1.7, 40.0),
}


def required_shear_stiffness(gross: Gross, h: float, L: Floats) -> Floats:
    """(10.1a)."""
    return (math.pi**2 * E * (gross.Iw + gross.Iz * h**2 / 4) / L**2 + G * gross.It) * (70 / h**2)


def shear_stiffness(sheet: CladdingSheet) -> float:
    """(10.1b), at the least spacing."""
    b_roof, s = sheet.roof_width_m * 1e3, min(sheet.centres_m) * 1e3
    S = 1000 * math.sqrt(sheet.t_core**3) * (50 + 10 * math.cbrt(b_roof)) * s / sheet.h_mm
    return S if sheet.fixed_every == 1 else 0.2 * S


def sheet_spring(sheet: CladdingSheet) -> float:
    """C_D,C of (10.16) at the greatest spacing. k = 2 holds for any purlin and any twist."""
    return 2 * E * (sheet.I_eff_mm4_m / 1e3) / (max(sheet.centres_m) * 1e3)


def web_flexibility(h: float, h_d: float, b_mod: float, t: float) -> float:
    """1 / K_B, the first term of (10.13)."""
    return 4 * (1 - NU**2) * h**2 * (h_d + b_mod) / (E * t**3)


@dataclass(frozen=True)
class Connection:
    """C_D,A at k_A = 1, and the x of k_A = 1 + (A - 1) x, which holds up to `most_load`."""

    stiffness: float
    x: float
    steps: tuple[Step, ...]
    most_load: float = MOST_LOAD


def tabulated_connection(
    sheet: CladdingSheet, b_a: float, a: float, *, downward: bool
) -> Connection:
    """(10.17) with Table 10.3."""
    row = _C_100.get((downward, sheet.position, sheet.fixed_at))
    if not row:
        raise OutOfScope(
            text("EN 1993-1-3 Table 10.3 has no C_100 for this sheet position, fixing and load")
        )
    require(text("core thickness of the sheet"), sheet.t_core, "Table 10.3", low=_LEAST_CORE)
    require(text("flange width in mm"), b_a, "(10.17)", high=200)
    require(text("for screws at mid-flange, a/b"), a / b_a, "(10.17)", low=1 / 3, high=2 / 3)
    if sheet.fixed_at == "trough":
        washer = _WASHER_DOWN if downward else _WASHER_UP
        what = text("for the washers, the width of the sheet's trough in mm")
        require(what, sheet.trough_mm, "Table 10.3", low=washer)
    C_100, t_nom, positive = (
        row[sheet.fixed_every - 1],
        sheet.t_mm,
        sheet.position == "positive",
    )
    k_ba = (b_a / 100) ** 2 if b_a < 125 else 1.25 * b_a / 100
    power = 1.1 if t_nom >= 0.75 and positive else 1.5
    k_t = (t_nom / 0.75) ** power
    k_bR = min(185 / sheet.pitch_mm, 1.0)
    k_bT = min(math.sqrt(row[2] / sheet.trough_mm), 1.0)
    x = float(np.interp(t_nom, (0.75, 1.0), (0.08 if positive else 0.16, 0.095)))
    C = C_100 * k_ba * k_t * k_bR * k_bT
    ribs = "every rib" if sheet.fixed_every == 1 else "every second rib"
    where = f"{sheet.position} position, screwed in the {sheet.fixed_at} of {ribs}"
    steps = (
        Step("C_100", C_100, "kNm/m", where, "Table 10.3"),
        Step("t_sheet", t_nom, "mm", "nominal, of the sheeting"),
        Step("b_R", sheet.pitch_mm, "mm", "pitch of its ribs"),
        Step("b_T", sheet.trough_mm, "mm", "width of its flange on the member"),
        Step("k_ba", k_ba, "", "(b / 100)²" if b_a < 125 else "1.25 b / 100"),
        Step("k_t", k_t, "", f"(t_sheet / 0.75)^{power}"),
        Step("k_bR", k_bR, "", "min(185 / b_R, 1)"),
        Step("k_bT", k_bT, "", f"min(√({row[2]:g} / b_T), 1)"),
        Step("C_A", C, "kNm/m", "C_100 k_ba k_t k_bR k_bT", "(10.17)"),
    )
    # k_A is not given below 0.75 mm. Such a sheet gains nothing from a heavy load, and loses as
    # much as a thicker one under a light load.
    return Connection(C * 1e3, x if downward else 0.0, steps, MOST_LOAD if t_nom >= 0.75 else 1.0)


def screwed_connection(sheet: CladdingSheet, lever: float) -> Connection:
    """130 p, where `lever` runs from the screws to the edge that bears on the sheet."""
    clause = "10.1.5.2"
    if sheet.fixed_at != "trough":
        raise OutOfScope(text("the rule 130 p needs screws in the troughs (EN 1993-1-3 10.1.5.2)"))
    require(text("core thickness of the sheet"), sheet.t_core, clause, low=_LEAST_CORE)
    require(text("width of the sheet's trough in mm"), sheet.trough_mm, clause, high=120)
    require(text("distance in mm from the screws to the bearing edge"), lever, clause, low=25)
    p = 1e3 / sheet.fastener_spacing
    steps = Step("p", p, "1/m", "screws a metre"), Step("C_A", 0.13 * p, "kNm/m", "0.130 p", clause)
    return Connection(130 * p, 0.0, steps)


@dataclass(frozen=True)
class LateralSpring:
    """The lateral spring K of one free flange, (10.13). Flexibilities are in mm²/N.

    `fixed` is all of 1 / K but the connection's part, which is `arm` / C_D,A.
    """

    fixed: float
    steps: tuple[Step, ...]
    terms: str
    connection: Connection | None = None
    arm: float = 0.0

    @property
    def most_load(self) -> float:
        """The load in kN/m up to which pressing the sheet down stiffens the connection, or 0."""
        return self.connection.most_load if self.connection and self.connection.x else 0.0

    def K(self, A: Floats | float) -> Floats | float:
        """Under a line load A from the sheeting, in kN/m."""
        if not self.connection:
            return 1 / self.fixed
        k_A = 1 + (A - 1) * self.connection.x
        return 1 / (self.fixed + self.arm / (self.connection.stiffness * k_A))

    def working(self, A: float) -> list[Step]:
        steps = list(self.steps)
        if self.connection:
            x = self.connection.x
            k_A = 1 + (A - 1) * x
            steps += self.connection.steps
            if x:
                origin = f"what the free flange resists with A = 0, ≤ {self.most_load:g}"
                steps.append(Step("A", A, "kN/m", origin))
            steps.append(
                Step("k_A", k_A, "", f"1 + {x:g} (A − 1)" if x else "no gain from the load")
            )
            steps.append(Step("C_D,A", self.connection.stiffness * k_A / 1e3, "kNm/m", "k_A C_A"))
        return [*steps, Step("K", float(self.K(A)), "N/mm²", f"1 / ({self.terms})", "(10.13)")]
