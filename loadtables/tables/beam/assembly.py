"""The sections that one profile puts in a system: itself, thicker in end bays, or turned over."""

from dataclasses import dataclass
from functools import lru_cache

from loadtables.catalogue.kinds.beam import BeamTable
from loadtables.catalogue.profiles import variants
from loadtables.catalogue.settings import end_bays
from loadtables.catalogue.settings.declared import Declared
from loadtables.catalogue.settings.systems import System
from loadtables.catalogue.settings.tested_joints import TestedJoint
from loadtables.core.checks import Note, OutOfScope
from loadtables.core.text import text
from loadtables.sections.centre_line import ImpossibleGeometry
from loadtables.tables.beam.statics import Statics, statics
from loadtables.tables.lines import DesignedProfile, designed


@dataclass(frozen=True, eq=False)
class BaySection:
    """One section, and the statics of the bays where it may lie."""

    subject: DesignedProfile
    statics: Statics
    words: str = ""


@dataclass(frozen=True, eq=False)
class Assembly:
    """`inner` is the profile itself, then turned over if that differs. `ends` is the same for
    thicker end bays, and empty without them."""

    system: System
    statics: Statics
    inner: tuple[BaySection, ...]
    ends: tuple[BaySection, ...]
    tested: TestedJoint | None
    notes: tuple[Note, ...] = ()


def assemble(subject: DesignedProfile, system: System, table: BeamTable) -> Assembly:
    """Raises `OutOfScope` if the system has no end bay or no joint for the profile."""
    if not (sized := system.sized_for(subject.profile)):
        raise OutOfScope(text("the system has no length of joint for this profile"))
    system = sized
    tested = _tested(subject, system) if system.tested else None
    heavy = end_bay(subject, system) if system.end_bays else subject
    joint, ratio = 0.0, 1.0
    if tested and tested.stiffness_kNm_rad:
        joint = subject.member.E * _gross(subject) / (tested.stiffness_kNm_rad * 1e6)
    if heavy is not subject:
        ratio = _gross(heavy) / _gross(subject)
    whole = statics(system, table.pattern, table.spans_m, ratio, joint)
    if heavy is subject:
        return Assembly(
            system, whole, _both_ways(subject, system, whole, "the profile"), (), tested
        )
    inner = _both_ways(subject, system, whole.part(at_end=False), "the inner spans' section")
    words = f"the end spans' section (t = {heavy.profile.t_mm:g} mm)"
    if heavy.profile.name != subject.profile.name:
        words = f"the end spans' section ({heavy.profile.name}, t = {heavy.profile.t_mm:g} mm)"
    ends = _both_ways(heavy, system, whole.part(at_end=True), words)
    made = system.listed_ends.get(variants.label(subject.profile), heavy.profile)
    notes = () if made else (Note(end_bays.not_made(system, subject.profile)),)
    return Assembly(system, whole, inner, ends, tested, notes)


def _gross(subject: DesignedProfile) -> float:
    return subject.profile.section.gross.Iy


def _both_ways(
    subject: DesignedProfile, system: System, part: Statics, words: str
) -> tuple[BaySection, ...]:
    """Zeds with unequal flanges nest because every second one is turned over. Any may be."""
    upright = BaySection(subject, part, words if system.end_bays else "")
    if system.joint == "lap" and (turned := _turned(subject)):
        return upright, BaySection(turned, part, f"{words}, turned over to nest")
    return (upright,)


def _tested(subject: DesignedProfile, system: System) -> TestedJoint | None:
    """The profile's entry. An unbroken member needs none, and is then elastic."""
    profile = subject.profile
    for joint in system.tested:
        if (joint.profile, joint.t_mm) == (profile.name, profile.t_mm):
            return joint
    if not system.jointed:
        return None
    raise OutOfScope(text("the system has no tested joint for this profile and thickness"))


def end_bay(subject: DesignedProfile, system: System) -> DesignedProfile:
    if listed := system.listed_ends.get(variants.label(subject.profile)):
        return designed(listed, subject.basis)
    if not (bay := system.end_bay(subject.profile)) or not (t_mm := bay.end_t_mm):
        if any(each.profile for each in system.end_bays):
            raise OutOfScope(text("the system has no end bay for this profile"))
        raise OutOfScope(text("the system has no end bay for this thickness"))
    return subject if t_mm == subject.profile.t_mm else _thicker(subject, t_mm)


@lru_cache(maxsize=8)
def _thicker(subject: DesignedProfile, t_mm: float) -> DesignedProfile:
    try:
        profile = variants.in_thickness(subject.profile, t_mm, subject.basis.design)
    except ImpossibleGeometry:
        raise OutOfScope(text("the end bay cannot be formed at {t:g} mm", t=t_mm)) from None
    return designed(profile, subject.basis)


@lru_cache(maxsize=8)
def _turned(subject: DesignedProfile) -> DesignedProfile | None:
    profile = variants.turned_over(subject.profile, subject.basis.design)
    if not profile:
        return None
    turned = DesignedProfile(profile, subject.basis)
    turned.declared = tuple(map(_exchanged, subject.declared))
    return turned


def _exchanged(block: Declared) -> Declared:
    """What was declared for one sense of bending now holds for the other."""
    pairs = [("M_down_kNm", "M_up_kNm"), ("I_eff_down_mm4", "I_eff_up_mm4")]
    swapped = {a: getattr(block, b) for pair in pairs for a, b in (pair, pair[::-1])}
    return block.model_copy(update=swapped)
