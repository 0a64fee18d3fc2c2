"""Stepped stiffness and joint springs, against published examples and an independent solver."""

from dataclasses import replace
from itertools import pairwise, product

import numpy as np
import pytest
from pytest import approx

from loadtables.catalogue.settings.systems import System
from loadtables.tables.beam.statics import statics
from tests.support.reference import reference_rows

FOOT = 304.8
# AISI Cold-Formed Steel Design Manual (2017): four spans of 25 ft.
# Load in klf, I of the end and inner spans, the first lap, the middle lap and the overhang in ft.
EXAMPLES = {
    "II-1A": (0.162, 12.2 / 10.3, (2.0, 2.75), 2.5, 0),
    "II-2A": (0.115, 9.18 / 7.76, (2.5, 3.5), 2.0, 1.0),
}


def lapped_example(name):
    """Its moments in kip-ft and reactions in kips, named as the reference names them."""
    q, ratio, first, middle, overhang = EXAMPLES[name]
    system = System(
        spans=4,
        joint="lap",
        rigid=True,
        lap_mm=middle * FOOT,
        first_lap_mm=(first[0] * FOOT, first[1] * FOOT),
        overhang_mm=overhang * FOOT or None,
    )
    beam = statics(system, "all-spans", (25 * FOOT / 1e3,), ratio).beam
    end, inner = np.abs(beam.moment(beam.stations))[0, 0, beam.spanning][:2] * q * 25**2
    supports = np.abs(beam.moments[0, 0, beam.supported]) * q * 25**2
    reactions = beam.reactions[0, 0, beam.supported] * q * 25
    return {
        "M_end_span": end[1],
        "M_end_span_lap_end": end[2],
        "M_inner_left_lap_end": inner[0],
        "M_inner_span": inner[1],
        "M_inner_right_lap_end": inner[2],
        **{f"M_support{i + 1}": supports[i] for i in (1, 2)},
        **{f"R{i + 1}": reactions[i] for i in (0, 1, 2)},
    }


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_lapped_examples_of_the_aisi_manual(name):
    found = lapped_example(name)
    rows = (row for row in reference_rows("aisi_d100_examples.csv") if row["example"] == name)
    printed = {row["quantity"]: row["value"] for row in rows if row["quantity"] in found}
    assert found == approx(printed, rel=0.01)


def by_anastruct(pieces, supports):
    """`pieces` are (length, EI, loaded). Gives reactions, and deflections at the nodes."""
    from anastruct import SystemElements

    frame, nodes = SystemElements(EA=1e6), np.cumsum([0, *(piece[0] for piece in pieces)])
    for number, ((left, right), (_, EI, loaded)) in enumerate(
        zip(pairwise(nodes), pieces, strict=True), 1
    ):
        frame.add_element([[left, 0], [right, 0]], EI=EI)
        if loaded:
            frame.q_load(-1.0, number)
    held = [int(np.abs(nodes - x).argmin()) + 1 for x in supports]
    frame.add_support_hinged(held[0])
    for node in held[1:]:
        frame.add_support_roll(node)
    frame.solve()
    results = [frame.get_node_results_system(i + 1) for i in range(len(nodes))]
    return [-results[node - 1]["Fy"] for node in held], np.array([r["uy"] for r in results])


def test_laps_heavy_ends_and_an_overhang_against_anastruct():
    system = System(
        spans=3,
        joint="lap",
        rigid=True,
        lap_percent=20,
        first_lap_percent=(10, 20),
        end_span_percent=80,
        overhang_percent=30,
        overhangs="one",
    )
    beam = statics(system, "worst", (), 1.5).beam
    bays = [
        [(0.1, 1.5)] * 7 + [(0.1, 2.5)],
        [(0.1, 2.5)] * 2 + [(0.1, 1.0)] * 6 + [(0.1, 2.5)] * 2,
        [(0.1, 2.5)] + [(0.1, 1.5)] * 7,
        [(0.1, 1.5)] * 3,
    ]
    along = beam.deflection(np.arange(1, 11)[None, None, None] / 10)[0]
    for pattern in 0, 4, 9:
        loaded = beam.loaded[pattern]
        pieces = [(*piece, loaded[i]) for i, bay in enumerate(bays) for piece in bay]
        reactions, moved = by_anastruct(pieces, [0, 0.8, 1.8, 2.6])
        assert beam.reactions[0, pattern, :4] == approx(reactions, abs=1e-5)
        ours = np.concatenate([along[pattern, i, : len(bay)] for i, bay in enumerate(bays)])
        assert np.abs(ours) == approx(np.abs(moved[1:]), abs=1e-6)
        assert beam.deflections[0, pattern].max() == approx(np.abs(moved).max(), rel=0.03)


def test_a_spring_between_two_spans():
    """EN 1993-1-3 (10.2a): the joint turns by L (q L² - 8 M) / (12 E I), which is M / S."""
    joint = {"profile": "Z", "t_mm": 2, "stiffness_kNm_rad": 1, "M_kNm": 1}
    system = System(spans=2, joint="sleeve", sleeve_mm=600, tested=(joint,), source="report")
    beam = statics(system, "all-spans", (4.0, 8.0), 1.0, 2000.0).beam
    for L, M, sag in zip(
        (4e3, 8e3), -beam.moments[:, 0, 1], beam.deflections[:, 0, 0], strict=True
    ):
        assert approx(M * 2000 / L) == (1 - 8 * M) / 12
        x = np.linspace(0, 1, 2001)  # a simple span, less what its end moment lifts
        assert sag == approx((x * (1 - 2 * x**2 + x**3) / 24 - M * x * (1 - x**2) / 6).max())


def test_the_patterns_kept_give_the_envelope_of_all_with_laps_and_overhangs():
    system = System(spans=5, joint="lap", rigid=True, lap_percent=25, overhang_percent=30)
    kept = statics(system, "worst", (), 1.4).beam
    every = replace(kept, loaded=np.array(list(product((True, False), repeat=7))[:-1]))
    for action in (lambda b: b.moment(b.stations), lambda b: b.reactions, lambda b: b.deflections):
        for extreme in np.max, np.min:
            if extreme is np.max or action(kept).min() < 0:
                assert extreme(action(kept)) == approx(extreme(action(every)))
