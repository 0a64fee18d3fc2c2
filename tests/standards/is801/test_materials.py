"""The steels of IS 801."""

import pytest
from pytest import approx

from tests.support.classic_clauses import KGF
from tests.support.one_beam import (
    IS,
    beam,
    graded,
    profile,
    steel,
)

E = 2_074_000
U = profile("U", h=150, b=45, t=2.5, r=2, fy=3600 * KGF)


@pytest.mark.parametrize(("F_u", "F_y"), [(34, 2100), (42, 2400), (50, 3000), (52, 3600)])
def test_the_grades_of_is_1079(F_u, F_y):
    """A grade is named for its tensile strength in kgf/mm²."""
    assert steel(IS, graded(U, f"St {F_u}")) == approx((F_y * KGF, 100 * F_u * KGF))


def test_clause_3_elastic_constants():
    given = {step["symbol"]: step["value"] for step in beam(IS, U).sheet.to_dict()["inputs"]}
    assert (given["E"], given["G"]) == approx((E * KGF, 795_000 * KGF))
