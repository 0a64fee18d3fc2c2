"""The columns of `properties.csv` for sheeting: for a width of one metre, as it is drawn."""

from contextlib import suppress
from functools import partial

import numpy as np

from loadtables.catalogue.settings.declared import DeclaredSheeting
from loadtables.catalogue.settings.table import Direction
from loadtables.core.checks import OutOfScope
from loadtables.sections.sheet import Sheeting
from loadtables.standards.member import SENSES
from loadtables.standards.sheeting import BALANCED, Seat
from loadtables.tables.lines import DesignedProfile
from loadtables.tables.sheeting.resistances import LaidSheet

# The bearing lengths in mm for which makers print a reaction.
_END, _INNER = 40.0, (60.0, 160.0)
_LOAD_FACTOR = 1.5  # between first yield and the moment at which makers print a stiffness


def sheeting_columns(subject: DesignedProfile) -> dict[str, float]:
    """The columns that apply. A declared value takes the place of the calculated one."""
    sheet = subject.profile.geometry
    row = {"mass_kg_m2": sheet.mass}
    if isinstance(sheet, Sheeting):
        row |= {"strip_mm": sheet.whole_strip} if sheet.whole_strip else {}
        if not sheet.holed:
            t = sheet.t * sheet.per_metre
            row |= {"A_mm2": t * sheet.steel.A, "Iy_mm4": t * sheet.steel.Iy}
    with suppress(OutOfScope):
        row |= subject.sheeting.properties()
    # These values hold for any spacing of what holds a tray's flanges, so the closest is taken.
    laid = LaidSheet(subject, "positive", fixed_every=1, s_1=1.0)
    wanted = {
        f"R_end_{_END:g}_kN": partial(_reaction, laid, _END, at_end=True),
        **{f"R_inner_{mm:g}_kN": partial(_reaction, laid, mm, at_end=False) for mm in _INNER},
        **{f"I_ser_{sense}_mm4": partial(_service_inertia, laid, sense) for sense in SENSES},
    }
    for column, value in wanted.items():
        with suppress(OutOfScope):
            row[column] = value()
    return row | _declared(subject)


def _reaction(laid: LaidSheet, bearing: float, *, at_end: bool) -> float:
    """At an end, the sheet runs on past its bearing by the least that the rules allow."""
    seat = Seat(laid.rules.least_clear, imbalance=1.0) if at_end else BALANCED
    resistance = laid.crippling(bearing, seat, at_end=at_end)
    return float(np.min(resistance.value)) / 1e3


def _service_inertia(laid: LaidSheet, direction: Direction) -> float:
    """The second moment under two thirds of the moment at which the compressed flange yields."""
    at_yield = laid.stiffness(direction, np.inf)
    if not (M := at_yield.moments[-1] / _LOAD_FACTOR):
        return at_yield.second_moments[-1]
    sheet = laid.subject.profile.geometry
    assert isinstance(sheet, Sheeting)
    I_yield, I_gross = at_yield.second_moments[-1], sheet.t * sheet.per_metre * sheet.steel.Iy
    # M / I lies between these two. The curve is worked out only until it passes M.
    for share in 0.0, 0.25, 0.5, 0.75, 1.0:
        curve = laid.stiffness(direction, M / (I_yield + share * (I_gross - I_yield)))
        if curve.moments[1] <= M:
            break
    return float(np.interp(M, curve.moments, curve.second_moments))


def _declared(subject: DesignedProfile) -> dict[str, float]:
    """The declared values of a span."""
    row, shears = {}, []
    for block in subject.declared:
        if not isinstance(block, DeclaredSheeting) or block.position != "positive":
            continue
        for sense in SENSES:
            values = block.under(sense)
            if not values or (sense == "up" and block.fixed_every != 1):
                continue
            if values.M_span_kNm_m:
                row[f"M_{sense}_kNm"] = values.M_span_kNm_m / block.gamma_M
            if values.I_eff_mm4_m:
                row[f"I_eff_{sense}_mm4"] = values.I_eff_mm4_m
            if isinstance(values.V_kN_m, float):
                shears.append(values.V_kN_m / block.gamma_M)
    return row | ({"V_kN": min(shears)} if shears else {})
