"""The critical stresses of grooves and folds (5.5.3.4) against finite strips.

The strips model the gross section. The formulas are taken like for like, with every flat fully
effective, and also as the tables use them, with the effective strips of a 320 MPa steel.
`python -m tests.validation.test_sheet_stiffeners` prints the ranges.
"""

import math
from itertools import pairwise, product

import numpy as np
import pytest

from loadtables.core.working import SILENT, Working
from loadtables.mechanics.finite_strip import NodeSpring, StripModel
from loadtables.sections.area import area_of
from loadtables.sections.section import Wall
from loadtables.sections.shapes.sheets import sheet
from loadtables.standards.en1993.sheeting.effective_section import GrossPitch, modified_stress
from loadtables.standards.en1993.sheeting.flanges import CompressedFlange
from loadtables.standards.en1993.sheeting.perforation import Plating

STRESSES = (1e-3, 320.0)  # in the flange, MPa
LENGTHS = np.geomspace(150, 2500, 22)


def bent(t, h=135, b=140, **columns):
    wall = Wall(t, t, t, 0.0, rounded=False)
    made = sheet(wall, h_mm=h, b_mm=b, b2_mm=40, pitch_mm=b + 40 + 0.9 * h, **columns)
    return made, GrossPitch(made, [Plating.of(made, part) for part in made.parts], "down")


def grooves(count, depth):
    return {"grooves": count, "groove_width_mm": 18, "groove_depth_mm": depth}


def fold(at, width):
    return {"folds_at_mm": at, "fold_height_mm": 6, "fold_width_mm": width}


def mesh(corners):
    pieces = [
        np.linspace(a, b, max(2, math.ceil(math.dist(a, b) / 14)), endpoint=False)
        for a, b in pairwise(corners)
    ]
    return np.concatenate([*pieces, [corners[-1]]])


def stiffener_mode(strips):
    """The lowest dip of the curve beyond the short waves of the flats; None without a dip."""
    curve = strips.curve(LENGTHS)
    dips = curve[1:-1][(curve[1:-1] < curve[:-2]) & (curve[1:-1] < curve[2:])]
    return dips.min() if len(dips) else None


def hinged_flange(made):
    nodes = mesh([made.top.ends[0], *(flat.corners[1] for flat in made.top.flats)])
    edges = [NodeSpring(0, y=math.inf, z=math.inf), NodeSpring(len(nodes) - 1, z=math.inf)]
    return stiffener_mode(StripModel(nodes, made.t, np.ones(len(nodes)), 210e3, 0.3, edges))


def whole_rib(made, section):
    """In bending, between the middles of two troughs; the stress is that in the top flange."""
    points = np.array(made.line.points)
    points[0, 0] += 20
    points[-1, 0] -= 20
    nodes, e_c = mesh(points), section.unreduced.e_c
    stresses = 1 - (made.h - nodes[:, 1]) / e_c
    symmetry = [NodeSpring(node, y=math.inf, rotation=math.inf) for node in (0, len(nodes) - 1)]
    return stiffener_mode(StripModel(nodes, made.t, stresses, 210e3, 0.3, symmetry))


def groove_stress(section, sigma, with_webs=True):
    flange = CompressedFlange(section.compressed, section.web, sigma, show := Working())
    k_w = next((step.value for step in show.steps if step.symbol == "k_w"), 1.0)
    return flange.sigma_cr if with_webs else flange.sigma_cr / k_w


def fold_stress(section, sigma):
    """In the flange, when the fold buckles."""
    e_c, web = section.unreduced.e_c, section.bent_web
    above, below, *_ = web.strips(e_c, sigma, SILENT)
    A_sa = area_of(web.fold(above.second, below.first)).A
    stress, beta_s = web.fold_stress(A_sa, above.first, SILENT), web.fold_level(e_c, SILENT)
    if section.compressed.part.stiffeners:
        return modified_stress(groove_stress(section, sigma), stress, beta_s, SILENT)
    return stress / beta_s


def groove_study(counts, with_webs):
    for count, t, b, depth in product(counts, (0.71, 1.21), (110, 170), (4, 7)):
        made, section = bent(t, 85, b, **grooves(count, depth))
        strips = whole_rib(made, section) if with_webs else hinged_flange(made)
        yield [groove_stress(section, sigma, with_webs) for sigma in STRESSES], strips


def differing_study(patterns):
    """Each pattern has the depths of its grooves; a negative one points outwards."""
    for depths, t, b in product(patterns, (0.71, 1.21), (120, 170)):
        made, section = bent(t, 85, b, **grooves(len(depths), depths))
        yield [groove_stress(section, sigma) for sigma in STRESSES], whole_rib(made, section)


def fold_study(places, counts):
    for count, t, at, width in product(counts, (0.71, 1.21), places, (8, 12)):
        flange = grooves(count, 6) if count else {}
        made, section = bent(t, 160, 130 if count else 40, **fold(at, width), **flange)
        yield [fold_stress(section, sigma) for sigma in STRESSES], whole_rib(made, section)


# Each study, and the least ratio that it has given: a formula that fell further would be a slip.
STUDIES = {
    "one groove, hinged": (lambda: groove_study([1], False), 0.55),
    "two grooves, hinged": (lambda: groove_study([2], False), 0.6),
    "three or four grooves, hinged": (lambda: groove_study([3, 4], False), 0.35),
    "one groove, with webs": (lambda: groove_study([1], True), 0.55),
    "two grooves, with webs": (lambda: groove_study([2], True), 0.65),
    "three or four grooves, with webs": (lambda: groove_study([3, 4], True), 0.22),
    "outward grooves": (lambda: differing_study([(-4,), (-7,), (-4, -4), (-7, -7)]), 0.55),
    "grooves that differ": (
        lambda: differing_study([(4, 6), (5, -5), (7, 4, 7), (5, -5, 5)]),
        0.18,
    ),
    "one fold": (lambda: fold_study([(25,), (40,)], [0]), 0.28),
    "two folds": (lambda: fold_study([(25, 120), (40, 110)], [0]), 0.32),
    "grooves and a fold": (lambda: fold_study([(30,)], [1, 2]), 0.4),
}


def ratios(study):
    """Formula over finite strips: like for like, and as used."""
    return np.array([np.divide(each, strips) for each, strips in STUDIES[study][0]() if strips]).T


@pytest.mark.parametrize("study", STUDIES)
def test_the_formulas_lie_below_finite_strips(study):
    alike, used = ratios(study)
    assert len(alike) >= 7
    assert STUDIES[study][1] < alike.min() <= alike.max() < 1
    # Where the flats have buckled, less steel drives the groove than in the gross section.
    assert used.max() < (1.2 if study.startswith(("one groove", "outward")) else 1)


if __name__ == "__main__":
    for name in STUDIES:
        found = ratios(name)
        spreads = "; ".join(f"{each.min():.2f} to {each.max():.2f}" for each in found)
        print(f"{name}: {found.shape[1]} sections, {spreads}")
