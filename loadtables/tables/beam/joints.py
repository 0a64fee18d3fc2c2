"""The checks of a lap or a sleeve over its support."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from loadtables.catalogue.kinds.beam import Supports
from loadtables.catalogue.settings.systems import TestedJoint
from loadtables.core.arrays import quotient
from loadtables.core.checks import Check, OutOfScope
from loadtables.core.text import text
from loadtables.standards.member import CrossSection, Interaction, Resistance
from loadtables.standards.purlins import CoversLaps, summed, summed_rule
from loadtables.standards.standard import Standard
from loadtables.tables.beam import bearings, checks
from loadtables.tables.beam.checks import SIGNS, Loading

# In depths: past this run-on, every standard takes a bearing for an inner one.
_FAR, _FAR_IF_OPPOSED = 1.5, 2.5


def doubled(
    on: Loading,
    first: bool | None,
    pair: tuple[CrossSection, CrossSection],
    free: bool,
    supports: Supports,
    design: Standard,
    depth: float,
) -> Iterator[Check]:
    """Rigid laps, where both sections act. `first` picks among them as in `Statics.joints`."""
    joints, cleated = on.statics.joints, supports.cleats
    if not (shears := joints(first, 0, 0)):
        return
    senses = [(at, on.sense(sign)) for sign in SIGNS if (at := joints(first, 0, sign))]
    for at, sense in senses:
        yield checks.bending(on, at, summed((one.moment(sense, free) for one in pair), unit="kNm"))
    yield checks.force(
        on, "shear", "V", shears, summed((one.shear(cleated) for one in pair), unit="kN")
    )
    for at, sense in senses:
        rule = summed_rule(*(one.bending_shear(sense, free, cleated) for one in pair))
        yield checks.interaction(on, "bending+shear", "V", at, rule)
    if supports.inner_mm:
        assert design.laps
        yield from _lapped_webs(on, first, pair, free, supports, design.laps, depth)


def _lapped_webs(
    on: Loading,
    first: bool | None,
    pair: tuple[CrossSection, CrossSection],
    free: bool,
    supports: Supports,
    design: CoversLaps,
    depth: float,
) -> Iterator[Check]:
    """Each section ends where the lap does, so a short lap bears on two ends.

    A lap that does not even cover the bearing earns no more than one unbroken section.
    """
    assert supports.inner_mm
    reactions = partial(on.statics.joints, first)
    inner = bearings.bearing(supports, supports.inner_mm, at_end=False)
    past = on.statics.least_reach(first) * on.spans - supports.inner_mm / 2
    far = (_FAR_IF_OPPOSED if supports.opposed else _FAR) * depth

    def both(clear_end: float) -> Iterator[Check]:
        return bearings.crippling(
            on,
            reactions,
            replace(inner, clear_end=clear_end),
            lambda seat: summed((one.crippling(seat) for one in pair), unit="kN"),
            partial(design.lapped_crippling, pair),
            free,
        )

    yield from bearings.for_each(np.where(past > far, np.inf, 0.0), both)
    if (past < 0).any():
        for one in dict.fromkeys(pair):
            rules = one.crippling, one.bending_crippling
            single = bearings.crippling(on, reactions, inner, *rules, free)
            yield from checks.only(past < 0, [*single])


def tested(
    on: Loading, joint: TestedJoint, source: str, single: CrossSection, supports: Supports
) -> Iterator[Check]:
    """Tested resistances, joined by a straight line. One section takes the whole shear."""
    joints, clause = on.statics.joints, f"tests: {source}"
    moment = _from_tests("M_j,Rd", joint.M_kNm * 1e6, "kNm", clause)
    for sign in SIGNS:
        if at := joints(None, 0, sign):
            yield checks.bending(on, at, moment, "joint")
    yield checks.force(on, "shear", "V", joints(None, 0, 0), single.shear(supports.cleats))
    if supports.cleats or not (ways := [way for way in on.pressing if joints(None, way, 0)]):
        return
    if not joint.R_kN:
        raise OutOfScope(text("a tested joint on a bearing needs its tested R_kN"))
    if supports.opposed:
        raise OutOfScope(text("a tested joint's R_kN does not cover an opposed load"))
    force = _from_tests("R_j,Rd", joint.R_kN * 1e3, "kN", clause)
    criterion = "M_Ed / {M} + F_Ed / {F} ≤ 1"
    rule = Interaction(moment, force, lambda m, f: quotient(1.0, m + f), criterion, clause)
    for pressing in ways:
        yield checks.force(on, "joint", "F", joints(None, pressing, 0), force)
        for sign in SIGNS:
            if at := joints(None, pressing, sign):
                yield checks.interaction(on, "joint", "F", at, rule)


def _from_tests(symbol: str, value: float, unit: str, clause: str) -> Resistance:
    meaning = "from tests on the joint"
    return Resistance.of(lambda show: show(symbol, value, unit, meaning=meaning), symbol, clause)
