"""The steels of BS 5950-5 3.3."""

import pytest
from pytest import approx

from tests.support.classic_clauses import British
from tests.support.one_beam import (
    BS,
    beam,
    graded,
    moment,
    profile,
    steel,
)

U = profile("U", h=150, b=50, t=1.5, r=2)


def test_3_3_2_the_material_factor_of_the_indian_adaptation():
    assert moment(BS | {"gamma_M": 1.15}, U) == approx(British(U, 1.15).moment(), rel=1e-4)


# Y_s and U_s in MPa, of BS EN 10147 and BS 1449-1, as Table 4 lists them.
GRADES = {
    "S220G": (220, 300),
    "S250G": (250, 330),
    "S280G": (280, 360),
    "S320G": (320, 390),
    "S350G": (350, 420),
    "BS 1449 34/20": (200, 340),
    "BS 1449 37/23": (230, 370),
    "BS 1449 43/25": (250, 430),
    "BS 1449 40/30": (300, 400),
    "BS 1449 43/35": (350, 430),
    "BS 1449 50/35": (350, 500),
}


@pytest.mark.parametrize("grade", GRADES)
def test_3_3_grades(grade):
    assert steel(BS, graded(U, grade)) == GRADES[grade]


def test_3_3_3_elastic_constants():
    given = {step["symbol"]: step["value"] for step in beam(BS, U).sheet.to_dict()["inputs"]}
    assert (given["E"], given["G"]) == (205_000, 79_000)
