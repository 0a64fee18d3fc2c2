"""AISI S100-16 and AS/NZS 4600 against published tables. `aisi_tables` finds the ratios."""

from dataclasses import replace

import numpy as np
import pytest

from loadtables.mechanics.strut import free_strut
from loadtables.sections.gross import gross_properties
from loadtables.standards.aisi import curves, effective_widths
from loadtables.standards.common import direct_strength
from tests.support.aisi import C9, IN, KIP, KSI, S362, member
from tests.validation import aisi_tables as tables


def count(ratios: dict[str, float], tolerance: float) -> tuple[int, int, int]:
    """How many are within the tolerance, above it, and below it."""
    high, low = (sum(side * (v - 1) > tolerance for v in ratios.values()) for side in (1, -1))
    return len(ratios) - high - low, high, low


def test_sfia_shear():
    assert count(tables.shear(), 0.01) == (425, 0, 5)
    assert count(tables.punched_shear(), 0.01) == (196, 0, 1)


@pytest.mark.parametrize(
    ("kind", "rows", "covered"), [("single", 848, 776), ("back_to_back", 272, 272)]
)
def test_sfia_web_crippling(kind, rows, covered):
    equation, tabulated = tables.web_crippling(kind)
    assert count(equation, 0.005) == (rows, 0, 0)
    assert count(tabulated, 0.005) == (covered, 0, 0)
    assert all(
        name[:4] in ("350S", "400S") and "ITF" in name for name in equation.keys() - tabulated
    )


def test_sfia_effective_sections():
    assert count(tables.moduli(), 0.03) == (413, 0, 17)
    assert count(tables.second_moments(), 0.012) == (430, 0, 0)


def test_sfia_distortional_strength_is_low_only_for_want_of_cold_work():
    ratios = tables.distortional()
    assert count(ratios, 0.05) == (173, 6, 18)
    assert count(ratios, 0.02) == (169, 7, 21)
    assert max(ratios.values()) < 1.09
    assert count(tables.distortional(any_cold_work=True), 0.05) == (191, 6, 0)


def test_sfia_local_strength_with_cold_work():
    ratios = tables.local_strengths()
    studs = {name: ratio for name, ratio in ratios.items() if "S" in name}
    tracks = {name: ratio for name, ratio in ratios.items() if name not in studs}
    assert count(studs, 0.02) == (141, 0, 56)
    assert count(tracks, 0.02) == (223, 0, 10)


def test_sfia_is_lower_only_where_it_mixes_two_yield_stresses():
    assert count(tables.distortional_with_two_stresses(), 0.011) == (7, 0, 0)


def test_sfia_joists(tmp_path):
    total, live = tables.joists(tmp_path)
    assert count(total, 0.03) == (612, 0, 85)
    assert count(live, 0.03) == (648, 30, 19)


def test_sfia_wall_heights(tmp_path):
    ours, without_distortion = tables.walls(tmp_path)
    assert count(ours, 0.03) == (2293, 0, 311)
    assert count(without_distortion, 0.03) == (2574, 0, 30)


def test_lysaght():
    moduli, areas = tables.lysaght()
    assert (count(moduli, 0.03), count(areas, 0.03)) == ((18, 2, 0), (14, 6, 0))
    assert max(*moduli.values(), *areas.values()) < 1.04


def test_lysaght_is_met_with_the_older_exponent_for_a_lip(monkeypatch):
    """Earlier editions had n = 1/2 up to w/t = S, and 1/3 beyond."""
    current = effective_widths.adequacy

    def older(plate, lip, f, show):
        stocky = plate.w / plate.t < 1.28 * np.sqrt(plate.E / f)
        return current(plate, lip, f, show)[0], np.where(stocky, 1 / 2, 1 / 3)

    monkeypatch.setattr(effective_widths, "adequacy", older)
    moduli, areas = tables.lysaght()
    assert (count(moduli, 0.025), count(areas, 0.003)) == ((20, 0, 0), (20, 0, 0))


def test_manual_from_geometry():
    ratios = tables.manual_from_geometry()
    assert ratios.pop("I-8B 9CS2.5x059 Pnl") == pytest.approx(1.014, abs=0.001)
    assert ratios.pop("III-3 362S162-54 Pne") == pytest.approx(0.964, abs=0.001)
    assert count(ratios, 0.003) == (9, 0, 0)


def test_manual_curves_from_its_printed_elastic_values():
    """Examples I-8B, II-1B, II-2B and II-13 of the AISI Design Manual (2017)."""
    assert direct_strength.local_strength(48.5, 0.12 * 48.5) == pytest.approx(19.4, rel=0.003)
    for M_y, M_crl, M_crd, M_nl, M_nd in (
        (126, 84.4, 132, 93.6, 99.9),
        (107, 91.0, 101, 86.2, 81.7),
        (86.4, 0.96 * 86.4, 1.16 * 86.4, 72.4, 71.0),
    ):
        assert direct_strength.local_strength(M_y, M_crl) == pytest.approx(M_nl, rel=0.003)
        assert direct_strength.distortional_beam(M_y, M_crd) == pytest.approx(M_nd, rel=0.003)


def square_cornered(found):
    """The manual takes C_w and the shear centre for square corners, and the rest as rounded."""
    section, rounded = found.section, found.section.gross
    line = replace(section.line, rounded=False)
    sharp = gross_properties(line, section.t, paired=False, connected=False)
    return replace(rounded, Iw=sharp.Iw, shear_centre=sharp.shear_centre)


def test_manual_column_with_its_square_corners():
    """Example III-3: F_cre 18.5 ksi, F_n 16.3 ksi, P_ne 6.88 kips."""
    stud = member(S362)
    gross, lengths = square_cornered(stud), tuple(np.array([L * IN]) for L in (120, 60, 60))
    F_cre = free_strut(gross, stud.E, stud.G, lengths, braced=True).N_cr[0] / gross.A
    assert F_cre / KSI == pytest.approx(18.5, rel=0.005)
    P_ne = curves.column_stress(stud.steel.fy, F_cre) * gross.A
    assert P_ne / KIP == pytest.approx(6.88, rel=0.005)


def test_manual_beam_with_its_square_corners():
    """Example II-1A: 56.3 in unbraced and C_b = 1.67 give F_cre = 194 ksi."""
    purlin = member(C9)
    lengths = (np.array([56.3 * IN]),) * 3
    strut = free_strut(square_cornered(purlin), purlin.E, purlin.G, lengths, braced=True)
    F_cre = 1.67 * strut.uniform_moment(1)[0] / purlin.held("down").moduli[0]
    assert F_cre / KSI == pytest.approx(194, rel=0.005)


def test_uplift_tests_against_the_r_factor():
    """Only two are inside the limits. Both failed a little below the nominal strength."""
    assert tables.uplift_tests() == pytest.approx({"Z10D-1": 0.982, "Z10D-2": 0.960}, abs=0.001)
