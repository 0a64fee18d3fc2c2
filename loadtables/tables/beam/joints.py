"""The checks of a lap or a sleeve over its support."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from loadtables.catalogue.kinds.beam import Supports
from loadtables.catalogue.settings.tested_joints import TestedJoint
from loadtables.core.arrays import quotient
from loadtables.core.checks import Check, OutOfScope
from loadtables.core.text import remedied, text
from loadtables.standards.member import CrossSection, Interaction, Resistance
from loadtables.standards.purlins import CoversLaps, summed, summed_rule
from loadtables.standards.standard import Standard
from loadtables.tables.beam import bearings, checks
from loadtables.tables.beam.checks import ANY_MOMENT, SIGNS, Loading
from loadtables.tables.beam.statics import Joints

# In depths: past this run-on, every standard takes a bearing for an inner one.
_FAR, _FAR_IF_OPPOSED = 1.5, 2.5


def doubled(
    loading: Loading,
    which: Joints,
    pair: tuple[CrossSection, CrossSection],
    free: bool,
    supports: Supports,
    design: Standard,
    depth: float,
) -> Iterator[Check]:
    """The checks of rigid laps, where both sections act."""
    joints, cleated = partial(loading.statics.joint_shears, which), supports.cleats
    if not (shears := joints(ANY_MOMENT)):
        return
    senses = [(at, loading.sense(sign)) for sign in SIGNS if (at := joints(sign))]
    for at, sense in senses:
        yield checks.bending(
            loading, at, summed((one.moment(sense, free) for one in pair), unit="kNm")
        )
    yield checks.force(
        loading, "shear", "V", shears, summed((one.shear(cleated) for one in pair), unit="kN")
    )
    for at, sense in senses:
        rule = summed_rule(*(one.bending_shear(sense, free, cleated) for one in pair))
        yield checks.interaction(loading, "bending+shear", "V", at, rule)
    if supports.inner_mm:
        assert design.laps
        yield from _lapped_webs(loading, which, pair, free, supports, design.laps, depth)


def _lapped_webs(
    loading: Loading,
    which: Joints,
    pair: tuple[CrossSection, CrossSection],
    free: bool,
    supports: Supports,
    design: CoversLaps,
    depth: float,
) -> Iterator[Check]:
    """The checks of a lap on its bearing. Each section ends with it, so a short lap has two ends.

    A lap that does not even cover the bearing earns no more than one unbroken section.
    """
    assert supports.inner_mm
    reactions = partial(loading.statics.joint_reactions, which)
    inner = bearings.bearing(supports, supports.inner_mm, at_end=False)
    past = loading.statics.least_reach(which) * loading.spans - supports.inner_mm / 2
    far = (_FAR_IF_OPPOSED if supports.opposed else _FAR) * depth

    def both(clear_end: float) -> Iterator[Check]:
        return bearings.crippling(
            loading,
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
            single = bearings.crippling(loading, reactions, inner, *rules, free)
            yield from checks.only(past < 0, [*single])


def require_elastic(joint: TestedJoint) -> None:
    if not joint.M_kNm:
        reason = text("the tests of the joint do not cover this case")
        raise OutOfScope(remedied(reason, "it needs the joint's stiffness_kNm_rad and M_kNm"))


def tested(
    loading: Loading, joint: TestedJoint, source: str, single: CrossSection, supports: Supports
) -> Iterator[Check]:
    """The checks of a tested joint, whose resistances are joined by a straight line.

    One section takes the whole shear.
    """
    assert joint.M_kNm
    shears, clause = partial(loading.statics.joint_shears, "all"), f"tests: {source}"
    reactions = partial(loading.statics.joint_reactions, "all")
    moment = _from_tests("M_j,Rd", joint.M_kNm * 1e6, "kNm", clause)
    for sign in SIGNS:
        if at := shears(sign):
            yield checks.bending(loading, at, moment, "joint")
    yield checks.force(loading, "shear", "V", shears(ANY_MOMENT), single.shear(supports.cleats))
    if supports.cleats or not (
        ways := [way for way in loading.pressing if reactions(way, ANY_MOMENT)]
    ):
        return
    if not joint.R_kN:
        reason = text("the joint has not been tested on a bearing")
        raise OutOfScope(remedied(reason, "it needs its tested R_kN"))
    if supports.opposed:
        raise OutOfScope(text("the tests of the joint do not cover an opposed load"))
    force = _from_tests("R_j,Rd", joint.R_kN * 1e3, "kN", clause)
    criterion = "M_Ed / {M} + F_Ed / {F} ≤ 1"
    rule = Interaction(moment, force, lambda m, f: quotient(1.0, m + f), criterion, clause)
    for pressing in ways:
        yield checks.force(loading, "joint", "F", reactions(pressing, ANY_MOMENT), force)
        for sign in SIGNS:
            if at := reactions(pressing, sign):
                yield checks.interaction(loading, "joint", "F", at, rule)


def _from_tests(symbol: str, value: float, unit: str, clause: str) -> Resistance:
    meaning = "from tests on the joint"
    return Resistance.of(lambda show: show(symbol, value, unit, meaning=meaning), symbol, clause)
