"""One row of `properties.csv`."""

from loadtables.sections.section import Section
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
    "mass_kg_m2",
    "R_end_40_kN",
    "R_inner_60_kN",
    "R_inner_160_kN",
    "I_ser_down_mm4",
    "I_ser_up_mm4",
)


def properties(subject: DesignedProfile) -> dict[str, float]:
    """The columns that apply. A profile outside the standard still has its gross properties."""
    geometry = subject.profile.geometry
    row = {"t_design_mm": geometry.wall.t, "mass_kg_m": geometry.mass}
    if geometry.sheeting:
        from loadtables.tables.sheeting.properties import sheeting_columns

        return row | sheeting_columns(subject)
    if isinstance(geometry, Section):
        row |= gross_columns(geometry) | dict(subject.basis.design.buckling_stresses(geometry))
    return row | resistance_columns(subject)
