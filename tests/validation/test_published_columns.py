"""Published examples of compressed members, with the section properties that they print."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import loadtables
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.strut import Moments, free_strut
from loadtables.standards.columns import Actions
from loadtables.standards.en1993.bending import modulus
from loadtables.standards.en1993.column_buckling import eroded_imperfection, eroded_reduction
from loadtables.tables.kinds import lines
from loadtables.tables.lines import DesignedProfile
from tests.support.catalogues import write
from tests.validation.test_published_eurocode import BRACE, COLUMN, RAFTER, STUD, example

TABLES = {"studs": {"kind": "column", "spans_m": [3.0]}}
PRINTED = {
    "column": (COLUMN, {"Iy": 36.45e6, "Iz": 3.36e6, "It": 8390, "Iw": 71.5e9}, 1691, 227.7e3),
    "rafter": (RAFTER, {"Iy": 25.28e6, "Iz": 1.568e6, "It": 7200, "Iw": 27.434e9}, 1498, 178.1e3),
    "brace": (BRACE | {"connected": True}, {"Iy": 811e3, "Iz": 431.4e3}, 648, None),
}


def subject(folder, size, gross, corners="rounded"):
    loaded = loadtables.load(write(folder, example(size, corners, tables=TABLES)))
    section = loaded.profiles[0].section
    principal = {"Iu": gross.get("Iy", section.gross.Iy), "Iv": gross.get("Iz", section.gross.Iz)}
    vars(section)["gross"] = replace(section.gross, **gross, **principal)
    return DesignedProfile(loaded.profiles[0], loaded.basis)


def test_the_stud_of_the_course(tmp_path):
    """Dubina, Resistance of Members: an internal wall stud, 3 m high."""
    stud = subject(tmp_path, STUD, {"Iz": 19.13e4, "Iw": 4.931e8}, "sharp")
    (line,) = lines(stud, stud.basis.tables["studs"])
    governing = min(line.checks, key=lambda check: round(check.load[0], 6))
    assert (governing.name, governing.load[0]) == ("torsional-buckling", approx(30.429, rel=0.002))
    steps = {s.symbol: s.value for c in line.checks if c.load[0] < np.inf for s in c.steps(0)}
    found = [steps[symbol] for symbol in ("χ_y", "χ_z", "χ_T", "N_cr,T")]
    assert found == approx([0.924, 0.309, 0.270, 37.59], rel=0.005)


class Printed:
    """A member of Example D, Portal frames, of the UERJ course notes."""

    def __init__(self, folder, name, L_y, L_z, *, sway=False, printed=True):
        size, gross, A_eff, W_eff = PRINTED[name]
        self.subject = subject(folder, size | {"connected": True}, gross if printed else {})
        self.member = member = self.subject.calculated
        if printed:
            squashed, bent = member.reduced(None), member.reduced((0.0, 1.0))
            Iy = bent.area.Iy * (W_eff / modulus(member.section, bent) if W_eff else 1.0)
            squashed = replace(squashed, area=replace(squashed.area, A=A_eff))
            bent = replace(bent, area=replace(bent.area, Iy=Iy))
            member.reduced = lambda normal: bent if normal else squashed
        lengths = (np.array([float(length)]) for length in (L_y, L_z, L_z))
        strut = free_strut(member.section.gross, member.E, member.G, tuple(lengths), braced=True)
        self.strut = replace(strut, sway=sway)

    def column(self, interaction="annex-b"):
        design = self.subject.basis.design.model_copy(update={"interaction": interaction})
        return design.column(self.member)

    def actions(self, N, M, C_1, member=None, segment=None):
        """Diagrams are (left, span, right) in kNm; C_1 is the example's."""
        member, segment = (
            Moments(*1e6 * np.array([[a], [b], [c], [b]]))
            for a, b, c in (diagram or (M, M, M) for diagram in (member, segment))
        )
        M_cr = C_1 * self.strut.uniform_moment(1)
        N, M = np.array([N * 1e3]), np.array([M * 1e6])
        return Actions(N, M, M_cr=M_cr, member=member, segment=segment)

    def usage(self, actions, interaction="annex-b"):
        """Of the interactions, and then chi_LT."""
        rules, show = self.column(interaction).compressed_length(self.strut, "down"), Working((0,))
        found = [r.utilisation(actions, show).item() for r in rules if r.name == "buckling+bending"]
        return *found, {step.symbol: step.value for step in show.steps}["χ_LT"]


def portal_checks(folder, printed=True):
    """Each result, beside the example's own on curve b; it prints them on curve a."""
    column = Printed(folder, "column", 12260, 4035, sway=True, printed=printed)
    on = column.actions(34.6, 50.2, 1.49, member=(0, 25.1, 50.2), segment=(0, 50.2, 0))
    yield from zip(column.usage(on), (1.01, 1.07, 0.655), strict=True)
    yield column.usage(on, "0.8-power")[0], 1.15

    corner = Printed(folder, "rafter", 870, 1387, printed=printed)
    on = corner.actions(54.7, 27.5, 1.35, (0, 13.75, 27.5), (0, 27.5, 23.1))
    yield from zip(corner.usage(on)[1:], (0.607, 0.905), strict=True)
    on = corner.actions(72.0, 36.11, 1.35)
    (lateral,) = corner.column().stretched_length(corner.strut, "down")
    yield lateral.utilisation(on, SILENT).item(), 0.547
    section = corner.column().stretched_section("down", True, False, 0.0)[1]
    yield section.utilisation(on, SILENT).item(), 0.647

    span = Printed(folder, "rafter", 4840, 1387, printed=printed)
    on = span.actions(17.29, 25.38, 1.0, (-27.24, 25.38, 24.39))
    yield from zip(span.usage(on), (0.474, 0.505, 0.873), strict=True)

    brace = Printed(folder, "brace", 1414, 1414, printed=printed)
    minor = brace.column().compressed_length(brace.strut, "down")[1]
    yield 1e-3 / minor.utilisation(Actions(np.ones(1)), SILENT).item(), 176.9 if printed else 165


def test_the_members_of_the_portal_example(tmp_path):
    ours, published = zip(*portal_checks(tmp_path), strict=True)
    assert ours == approx(published, rel=0.011)
    assert min(ours[0], ours[1], ours[3]) > 1  # the column fails


def test_the_same_with_our_own_section_properties(tmp_path):
    """They are up to 2.8 % above the printed ones."""
    ours, published = zip(*portal_checks(tmp_path, printed=False), strict=True)
    assert ours == approx(published, rel=0.03)
    assert min(ours[1], ours[3]) > 1


@pytest.mark.parametrize(("psi", "Q"), [(0.3, 0.7), (0.45, 0.4), (0.2, 1.0)])
def test_ecbl_erodes_the_coupling_point_by_psi(psi, Q):
    """That is its definition in Dubina's course. The effective slenderness is 1 there."""
    assert eroded_reduction(np.ones(1), eroded_imperfection(psi, Q), Q).item() == approx(1 - psi)
