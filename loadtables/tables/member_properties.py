"""The columns of `properties.csv` that only members have, beside those of their standard."""

import math
from contextlib import suppress

import numpy as np

from loadtables.core.checks import OutOfScope
from loadtables.core.working import SILENT
from loadtables.sections.section import Section
from loadtables.standards.columns import Actions
from loadtables.standards.member import Bearing, Member
from loadtables.tables.lines import DesignedProfile

# The bearings that the listed reactions hold for. The flange is loose, and only it is loaded.
BEARINGS = {
    "R_end_kN": Bearing(length=50.0, clear_end=0.0),
    "R_inner_kN": Bearing(length=100.0, clear_end=math.inf),
}
_ONE_KNM = 1e6


def gross_columns(section: Section) -> dict[str, float]:
    """The gross properties. Levels and moduli are measured to the outer faces."""
    gross, (bottom, top), (left, right) = section.gross, section.faces, section.sides
    y_s, z_s = section.gross.shear_centre
    return {
        "A_mm2": gross.A,
        "Iy_mm4": gross.Iy,
        "Iz_mm4": gross.Iz,
        "Iyz_mm4": gross.Iyz,
        "It_mm4": gross.It,
        "Iw_mm6": gross.Iw,
        "strip_mm": section.strip_width,
        "ey_mm": gross.y - left,
        "ez_mm": gross.z - bottom,
        # The rounding removes what arithmetic leaves of a zero in a symmetric section.
        "y0_mm": round(y_s - gross.y, 6) + 0.0,
        "z0_mm": round(z_s - gross.z, 6) + 0.0,
        "Wy_mm3": gross.Iy / max(top - gross.z, gross.z - bottom),
        "Wz_mm3": gross.Iz / max(right - gross.y, gross.y - left),
        "ry_mm": math.sqrt(gross.Iy / gross.A),
        "rz_mm": math.sqrt(gross.Iz / gross.A),
        "r_min_mm": math.sqrt(min(gross.Iu, gross.Iv) / gross.A),
    }


def resistance_columns(subject: DesignedProfile) -> dict[str, float]:
    """The resistances, declared or calculated. Each is left out where it is beyond its limits."""
    row: dict[str, float] = {}
    with suppress(OutOfScope):
        row |= subject.member.properties()
    with suppress(OutOfScope):
        row["Mz_kNm"] = _moment_about_z(subject)
    for name, bearing in BEARINGS.items():
        with suppress(OutOfScope):
            row[name] = _reaction(subject.member, bearing) / 1e3
    return row


def _moment_about_z(subject: DesignedProfile) -> float:
    """In kNm, the weaker way: the moment that meets a column's section rules without a force."""
    column = subject.basis.design.column(subject.calculated)
    actions = Actions(N=np.zeros(1), M_z=np.full(1, _ONE_KNM))
    rules = column.compressed_section("down", free=False, cleated=False)
    return 1 / max(float(rule.utilisation(actions, SILENT).max()) for rule in rules)


def _reaction(member: Member, bearing: Bearing) -> float:
    """The resistance to crippling. A list has no warnings, so it takes what tests found lower."""
    cautious = []
    with suppress(OutOfScope):  # a profile outside the standard has only what is declared
        cautious = [section for _, section in member.omissions()]
    return min(section.crippling(bearing).value for section in (member, *cautious))
