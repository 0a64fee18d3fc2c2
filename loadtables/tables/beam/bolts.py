"""The checks of the bolts that join a beam to its web cleats."""

from collections.abc import Iterator
from dataclasses import replace

from loadtables.core.checks import Check
from loadtables.standards.bolts import Bolts
from loadtables.tables.beam import checks
from loadtables.tables.beam.assembly import Assembly
from loadtables.tables.beam.checks import ANY_MOMENT, SIGNS, Loading


def bolted_cleats(loading: Loading, assembly: Assembly, bolts: Bolts) -> Iterator[Check]:
    """The reactions of either sign, against the bolts with one web on them or the two of a lap."""
    parts = *assembly.inner[:1], *assembly.ends[:1]
    rules = parts[0].subject.basis.design.bolts
    assert rules
    for part in parts:
        own, statics = replace(loading, member=part.words), part.statics
        single = rules.bolted_cleat(bolts, part.subject.calculated, webs=1)
        for sign in SIGNS:
            plain = (statics.reactions(at_end, sign, ANY_MOMENT) for at_end in (True, False))
            for at in filter(None, (*plain, statics.roots(sign, ANY_MOMENT))):
                yield checks.force(own, "bolts", "R", at, single)
    webs = 2 if assembly.system.joint == "lap" and not assembly.tested else 1
    for sign in SIGNS:
        if at := loading.statics.joint_reactions("all", sign, ANY_MOMENT):
            for part in parts:
                joined = rules.bolted_cleat(bolts, part.subject.calculated, webs)
                yield checks.force(replace(loading, member="the joint"), "bolts", "R", at, joined)
