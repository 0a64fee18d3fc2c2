"""The checks of one of the sections that a beam is made of."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial

from loadtables.catalogue.kinds.beam import Supports
from loadtables.catalogue.kinds.beam_declared import held_senses
from loadtables.catalogue.settings.restraints import Points, Restraint, SheetingRestraint
from loadtables.catalogue.settings.systems import System
from loadtables.core.checks import Check
from loadtables.mechanics.demands import Demands
from loadtables.sections.section import Section
from loadtables.standards.member import SENSES, Bearing, CrossSection, Sense
from loadtables.standards.purlins import (
    EavesRules,
    Purlin,
    Run,
    Verification,
)
from loadtables.tables.beam import (
    bearings,
    checks,
    eaves,
    torsion,
)
from loadtables.tables.beam.assembly import BaySection
from loadtables.tables.beam.checks import SIGNS, Loading
from loadtables.tables.beam.formula_buckling import by_formula
from loadtables.tables.declared import MemberWithDeclared, declared_share


class LoadedSection:
    """One section in the bays where it lies, clear of any lap."""

    def __init__(
        self, part: BaySection, whole: Loading, system: System, supports: Supports
    ) -> None:
        if system.joint == "butt":  # two ends that meet cannot run on past their bearing
            supports = supports.model_copy(update={"end_clear_mm": 0.0})
        self.system, self.bays = system, part
        self.subject, self.supports = part.subject, supports
        self.profile, self.member = part.subject.profile, part.subject.member
        self.loading = whole
        self.other: Section | None = None  # in the remaining bays
        if part.words:
            t = self.profile.geometry.wall.t if system.end_bays else None
            self.loading = replace(whole, statics=part.statics, member=part.words, t=t)

    @cached_property
    def run(self) -> Run:
        loading, statics = self.loading, self.loading.statics
        sections = {loading.sense(sign): at for sign in SIGNS if (at := statics.sections(sign))}
        bays, downward = tuple(statics.bays.tolist()), loading.direction == "down"
        joint = self.system.joint
        return Run(statics.beam, bays, joint, downward, loading.spans, sections, self.other)

    def under(self, restraint: Restraint) -> CrossSection:
        """Its resistances, with the declared moments that count under a restraint."""
        if isinstance(self.member, MemberWithDeclared):
            return self.member.held_in(held_senses(restraint))
        return self.member

    def sheeted(self, purlin: Purlin, sheeting: SheetingRestraint) -> CrossSection:
        return self.under(sheeting) if self.subject.declared else purlin.cross_section

    def tested_senses(self, restraint: Restraint) -> list[Sense]:
        """The senses in which a declared moment stands in for the calculated one, high or low."""
        blocks, senses = self.subject.declared, held_senses(restraint)
        return [s for s in senses if any(getattr(block, f"M_{s}_kNm") for block in blocks)]

    def declared_share(self) -> float:
        """The least ratio of a declared moment to the calculated one, up to 1."""
        if not self.subject.declared:
            return 1.0
        own, member = self.subject.calculated.moment, self.member.moment
        return min(1.0, *(member(s, free=False).value / own(s, free=False).value for s in SENSES))

    def weaker_when_free(self) -> bool:
        moment = self.member.moment
        return any(
            moment(sense, free=True).value != moment(sense, free=False).value for sense in SENSES
        )

    def cross_section(self, section: CrossSection, free: bool) -> Iterator[Check]:
        loading, cleated = self.loading, self.supports.cleats
        senses = [
            (at, loading.sense(sign)) for sign in SIGNS if (at := loading.statics.sections(sign))
        ]
        for at, sense in senses:
            yield checks.bending(loading, at, section.moment(sense, free))
        yield checks.force(loading, "shear", "V", loading.statics.shears, section.shear(cleated))
        for at, sense in senses:
            if at.has_force:
                rule = section.bending_shear(sense, free, cleated)
                yield checks.interaction(loading, "bending+shear", "V", at, rule)

    def bearings(self, section: CrossSection, free: bool) -> Iterator[Check]:
        loading, supports, system = self.loading, self.supports, self.system

        def checked(seat: Bearing, reactions: Callable[[int, int], Demands]) -> Iterator[Check]:
            rules = section.crippling, section.bending_crippling
            return bearings.crippling(loading, reactions, seat, *rules, free)

        for at_end, length in (True, supports.under_ends(system)), (False, supports.inner_mm):
            if length:
                seat = bearings.bearing(supports, length, at_end=at_end)
                yield from checked(seat, partial(loading.statics.reactions, at_end))
        if (end := supports.end_mm) and system.has_overhang:
            yield from bearings.for_each(
                bearings.run_on(system, end, self.profile.geometry.depth, loading.spans),
                lambda past: checked(
                    bearings.under_overhang(supports, end, past), loading.statics.roots
                ),
            )

    def lateral_torsional(self, restraint: Points) -> Iterator[Check]:
        section = self.profile.section
        height = checks.load_height(section, restraint, self.loading.direction)
        yield checks.lateral_torsional(self.loading, section, self.member, restraint, height)
        yield from by_formula(self.loading, self.subject, restraint, height)

    def eccentricity(self, restraint: Points) -> float:
        return torsion.eccentricity(self.profile.section, restraint, self.loading.direction)

    def twisted(self, restraint: Points, e: float) -> Sequence[Check]:
        return torsion.beam_checks(self.loading, self.profile.section, self.member, restraint, e)

    def at_eaves(self, rules: EavesRules) -> list[Check]:
        found = [*self.cross_section(rules.cross_section, free=False)]
        found += (checks.verified(self.loading, rule) for rule in rules.verify(self.run))
        if not rules.w:
            return found
        return [eaves.beside_horizontal_load(check, rules, self.run) for check in found]

    def under_sheeting(
        self, purlin: Purlin, rules: Sequence[Verification], sheeting: SheetingRestraint
    ) -> list[Check]:
        """A declared moment below the calculated one lowers the standard's results with it.

        A higher one counts only where it compresses the held flange.
        """
        loading = self.loading
        found: list[Check] = [checks.verified(loading, each) for each in rules]
        if not self.subject.declared:
            return found
        tested, moment = self.tested_senses(sheeting), purlin.cross_section.moment
        held = [(sense, at) for sense, at in self.run.sections.items() if sense not in tested]
        return [
            *lowered_by_declared(loading, found, self.declared_share()),
            *(checks.bending(loading, at, moment(sense, free=False)) for sense, at in held),
        ]


def lowered_by_declared(loading: Loading, found: list[Check], share: float) -> list[Check]:
    return (
        [checks.lowered(loading, c, declared_share(share)) for c in found] if share < 1 else found
    )
