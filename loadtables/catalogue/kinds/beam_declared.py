"""The declared values of a member that a beam table has no use for, each with the reason."""

from collections.abc import Iterator, Sequence

from loadtables.catalogue.settings.base import Direction
from loadtables.catalogue.settings.declared import DeclaredMember
from loadtables.catalogue.settings.restraints import Full, Restraint, SheetingRestraint
from loadtables.catalogue.settings.systems import System
from loadtables.standards.member import SENSES, Sense


def held_senses(restraint: Restraint) -> tuple[Sense, ...]:
    """The senses of bending in which a declared moment may exceed the calculated one.

    They are those whose compressed flange is held. Annex E has its own formula for both.
    """
    if isinstance(restraint, SheetingRestraint):
        return () if restraint.simplified else ("down",)
    return SENSES if isinstance(restraint, Full) else ()


def set_aside(block: DeclaredMember, restraints: Sequence[Restraint]) -> Iterator[tuple[str, str]]:
    """The moments that exceed the calculated ones, under a restraint that does not allow it."""
    for sense, calculated in block.exceeded.items():
        if any(sense not in held_senses(restraint) for restraint in restraints):
            yield (
                f"M_{sense}",
                f"it exceeds the calculated {calculated / 1e6:.3g} kNm, which holds wherever the "
                "compressed flange is free, and with simplified = true",
            )


def unused_moments(
    block: DeclaredMember,
    restraints: Sequence[Restraint],
    systems: Sequence[System],
    directions: Sequence[Direction],
) -> Iterator[tuple[str, str]]:
    """Under sheeting, a low moment of either sense lowers the free flange's result."""
    if any(system.joint == "lap" for system in systems) and any(map(held_senses, restraints)):
        return  # every second Z may be turned over, which exchanges the senses
    reverses = any(system.crosses_support or system.has_overhang for system in systems)
    sheeted = any(isinstance(restraint, SheetingRestraint) for restraint in restraints)
    aside = dict(set_aside(block, restraints))
    for sense in SENSES:
        symbol, is_high = f"M_{sense}", sense in block.exceeded
        if is_high and not any(sense in held_senses(restraint) for restraint in restraints):
            yield symbol, aside[symbol]
        elif not (reverses or sense in directions or (sheeted and not is_high)):
            yield symbol, "no case bends the member that way"
