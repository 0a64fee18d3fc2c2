"""The forces that hold a purlin, against its free flange solved by finite elements on springs."""

import math
from itertools import product

import numpy as np
import pytest
from pytest import approx

from loadtables.mechanics import bedding
from loadtables.tables.kinds import lines
from loadtables.tables.lines import DesignedProfile
from tests.support.catalogues import C200, catalogue
from tests.validation.foundation import Flange

E = 210_000
# Each system, with its supports, its tips and half the length of its sleeves, over the span.
SYSTEMS = {
    "simple": ({"spans": 1}, [0, 1], [], 0),
    "two spans": ({"spans": 2}, [0, 1, 2], [], 0),
    "short ends": ({"spans": 3, "end_span_percent": 70}, [0, 0.7, 1.7, 2.4], [], 0),
    "overhangs": ({"spans": 1, "overhang_percent": 15}, [0, 1], [-0.15, 1.15], 0),
    "long overhangs": ({"spans": 2, "overhang_percent": 35}, [0, 1, 2], [-0.35, 2.35], 0),
    "sleeves": (
        {"spans": 3, "joint": "sleeve", "sleeve_percent": 20, "rigid": True},
        [0, 1, 2, 3],
        [],
        0.1,
    ),
}


@pytest.mark.parametrize("R", [0, 0.5, 20, 3000])
def test_the_closed_forms(R):
    def solved(held):
        return Flange(held, R * math.pi**4, parts=32).response(lambda x: True)

    reactions, pressures = solved([0, 1])
    assert bedding.pinned_reaction(R) == approx(2 * reactions[0], rel=1e-3)
    assert bedding.midspan_pressure(R) == approx(pressures[16], abs=1e-4)
    # The middle of many equal spans does not turn.
    assert bedding.clamped_reaction(R) == approx(solved(range(11))[0][5 * 32], rel=2e-3)


def test_the_reaction_of_a_zed_on_its_springs(compute):
    """At R = 20 the flange passes 0.209 of its load to the supports. Table 10.5 gives 0.087."""
    restraint = {"type": "sheeting", "fastener_mm": 32, "C_D_kNm_m": 1.0}
    table = {"kind": "beam", "spans_m": [8.0], "restraints": ["r"], "supports": {"cleats": True}}
    zed = C200 | {"shape": "Z", "b_mm": 65}
    results = compute(catalogue(profile=[zed], restraints={"r": restraint}, tables={"t": table}))
    force = results.forces.filter(force="sideways-free-flange", direction="down")["value"].item()
    assert force == approx(0.195, abs=0.0011)


def solved_shares(name, bars, stiffness):
    """The greatest reaction at a support over q_h L, and pressure over q_h, under any pattern."""
    _, supports, tips, reach = SYSTEMS[name]
    bays, inner = np.array(sorted([*supports, *tips])), np.array(supports[1:-1])
    held = np.interp(
        np.arange(0, len(supports) - 0.99, 1 / (bars + 1)), range(len(supports)), supports
    )
    flange = Flange(
        held,
        stiffness,
        marks=[*tips, *(inner - reach), *(inner + reach)],
        EI=lambda x: 2.0 if (np.abs(inner - x) < reach).any() else 1.0,
    )
    at_supports = np.isin(flange.x.round(6), supports)
    found = [
        flange.response(lambda x, on=on: on[np.searchsorted(bays, x) - 1])
        for on in product((False, True), repeat=len(bays) - 1)
    ]
    return max(r[at_supports].max() for r, _ in found), max(p.max() for _, p in found)


@pytest.mark.parametrize("bars", [0, 2])
@pytest.mark.parametrize("name", SYSTEMS)
def test_no_force_is_below_that_of_the_flange_on_springs(compute, name, bars):
    """Under uplift on a C, for the given spring and for a rigid connection."""
    restraint = {"type": "sheeting", "fastener_mm": 35, "C_D_kNm_m": 1.0, "sag_bars": bars}
    table = {"kind": "beam", "spans_m": [2.5, 4.0, 7.0, 12.0], "supports": {"cleats": True}}
    table |= {"systems": ["s"], "restraints": ["r"], "directions": ["up"]}
    blocks = {"restraints": {"r": restraint}, "systems": {"s": SYSTEMS[name][0]}}
    results = compute(catalogue(tables={"t": table}, **blocks))
    basis = results.catalogue.basis
    (line,) = lines(DesignedProfile(results.catalogue.profiles[0], basis), basis.tables["t"])
    check = next(check for check in line.checks if check.name == "free-flange")
    step = {step.symbol: step.value for step in check.steps(0)}
    # The statics take a rigid sleeve as one unbroken section, so it draws a little less there.
    least = 0.98 if name == "sleeves" else 0.999
    for span, q in results.cells["span_m", "value"].rows():
        forces = dict(results.forces.filter(span_m=span)["force", "value"].rows())
        scale = (span * 1e3) ** 4 / (E * step["I_fz"])
        for K in step["K"], 1 / step["f_B"]:
            reaction, pressure = solved_shares(name, bars, K * scale)
            assert forces["sideways-free-flange"] >= least * reaction * step["k_h"] * q * span
            assert forces["fastener-tension-per-m"] >= q * (1 + pressure * step["k_h"] * 200 / 35)
