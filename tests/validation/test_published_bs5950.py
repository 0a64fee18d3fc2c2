"""The three examples of "Cold Formed Steel Sections - I" (Indian teaching material, 2000).

The printed results hold slips, so the figures here are those of a recalculation from the same
inputs. The chapter divides the yield strength by 1.15.
"""

import numpy as np
import pytest

from loadtables.core.working import SILENT
from loadtables.standards.member import Bearing
from tests.support.classic import BS, INDIAN_BS, beam, cells, member, size

STUB = size("C", 200, 80, 25, 4.0, 6, 240)
JOIST = size("C", 220, 65, 15, 1.96, 3, 280)
PAIR = size("2C", 180, 50, 25, 4.0, 6, 240, connected=True)
PRINTED_I = 1036e4


@pytest.mark.parametrize(
    ("design", "A_eff", "kN"), [(INDIAN_BS, 1508.8, 314.9), (BS, 1499.6, 359.9)]
)
def test_example_1_the_stub_column(design, A_eff, kN):
    stub = member(STUB, design)
    assert stub.properties()["A_eff_mm2"] == pytest.approx(A_eff, rel=1e-3)
    assert stub.state(None).value / 1e3 == pytest.approx(kN, rel=1e-3)


@pytest.mark.parametrize(("design", "kNm"), [(INDIAN_BS, 10.65), (BS, 12.24)])
def test_example_2_the_section_in_bending(tmp_path, design, kNm):
    (cell,) = cells(tmp_path, JOIST, design | {"corners": "sharp"}, beam([6.0]))
    assert cell["value"] * 6**2 / 8 == pytest.approx(kNm, rel=1e-3)


@pytest.mark.parametrize(("bearing", "kN"), [(Bearing(50, 0), 90.1), (Bearing(100, np.inf), 89.9)])
def test_example_3_web_crushing(bearing, kN):
    assert member(PAIR, INDIAN_BS).crippling(bearing).value / 1e3 == pytest.approx(kN, rel=1e-3)


def test_example_3_the_section():
    pair = member(PAIR, INDIAN_BS)
    assert pair.moment("down", False).value == pytest.approx(24.6e6, rel=3e-3)
    assert pair.bending_shear("up", False, False).force.value == pytest.approx(180.3e3, rel=1e-3)
    assert pair.properties()["I_eff_down_mm4"] == pytest.approx(1062.8e4, rel=1e-3)


@pytest.mark.parametrize(("pattern", "mm"), [("worst", 7.66), ("all-spans", 4.53)])
def test_example_3_deflection_with_the_printed_second_moment(tmp_path, pattern, mm):
    table = beam([4.5], systems=["2-span"], deflection_limits=[360], pattern=pattern)
    printed = {"kind": "beam", "profile": "P", "t_mm": 4.0, "source": "chapter", "gamma_M": 1.0}
    printed |= {"I_eff_down_mm4": PRINTED_I, "I_eff_up_mm4": PRINTED_I}
    _, cell = cells(tmp_path, PAIR, INDIAN_BS, table, declared={"printed": printed})
    assert 29.3 / 1.5 / 4.5 / cell["value"] * 4500 / 360 == pytest.approx(mm, rel=3e-3)


def test_the_pair_of_example_3_in_lateral_buckling():
    """A recalculation with p_y = 240 MPa, L_E = 4.5 m, r_y = 23.35 mm and no connector term."""
    M_b = member(PAIR, BS).at_slenderness("down", np.array([4500 / 23.35]), np.ones(1), SILENT)
    assert M_b[0] == pytest.approx(12.42e6, rel=2e-3)
