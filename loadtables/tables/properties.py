"""One row of `properties.csv`."""

from contextlib import suppress
from itertools import chain

from loadtables.catalogue.settings.declared import DeclaredSheeting
from loadtables.core.checks import OutOfScope
from loadtables.sections.area import area_of, whole
from loadtables.sections.section import Section
from loadtables.sections.sheet import Sheet
from loadtables.standards.member import SENSES
from loadtables.tables.lines import DesignedProfile
from loadtables.tables.member_properties import gross_columns, resistance_columns

COLUMNS = (
    "t_design_mm",
    "mass_kg_m",
    "A_mm2",
    "Iy_mm4",
    "Iz_mm4",
    "Iyz_mm4",
    "It_mm4",
    "Iw_mm6",
    "A_eff_mm2",
    "I_eff_down_mm4",
    "I_eff_up_mm4",
    "W_eff_down_mm3",
    "W_eff_up_mm3",
    "M_down_kNm",
    "M_up_kNm",
    "V_kN",
    "sigma_local_N_MPa",
    "sigma_dist_N_MPa",
    "sigma_local_M_MPa",
    "sigma_dist_M_MPa",
    "strip_mm",
    "ey_mm",
    "ez_mm",
    "y0_mm",
    "z0_mm",
    "Wy_mm3",
    "Wz_mm3",
    "ry_mm",
    "rz_mm",
    "r_min_mm",
    "Mz_kNm",
    "R_end_kN",
    "R_inner_kN",
)


def properties(subject: DesignedProfile) -> dict[str, float]:
    """The columns that apply. A profile outside the standard still has its gross properties."""
    geometry = subject.profile.geometry
    row = {"t_design_mm": geometry.wall.t, "mass_kg_m": geometry.mass}
    if geometry.sheeting:
        return row | _sheeting(subject)
    if isinstance(geometry, Section):
        row |= gross_columns(geometry) | dict(subject.basis.design.buckling_stresses(geometry))
    return row | resistance_columns(subject)


def _sheeting(subject: DesignedProfile) -> dict[str, float]:
    """For a width of one metre, as drawn. The moments are those in a span."""
    row, sheet = {}, subject.profile.geometry
    if isinstance(sheet, Sheet) and not sheet.holes.diameter:
        steel = (whole(part.flats, part.count * sheet.per_metre * sheet.t) for part in sheet.parts)
        gross = area_of(chain(*steel))
        row = {"A_mm2": gross.A, "Iy_mm4": gross.Iy}
    with suppress(OutOfScope):
        row |= subject.sheeting.properties()
    shears = []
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
