"""What the drawings of a section show: its effective sections, and how it buckles."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Literal

from loadtables.core.checks import OutOfScope
from loadtables.mechanics.signature import Signature, signature
from loadtables.sections.area import Patch
from loadtables.standards.member import Sense
from loadtables.tables.lines import DesignedProfile

_POISSON = 0.3
_TOP_COMPRESSED = (0.0, 1.0)


def signatures(subject: DesignedProfile) -> list[Signature]:
    """The finite-strip solutions in compression and in bending down. May raise `OutOfScope`."""
    section, E = subject.profile.section, subject.calculated.E
    return [signature(section, normal, E, _POISSON) for normal in (None, _TOP_COMPRESSED)]


def effective_sections(
    subject: DesignedProfile, states: Sequence[Sense | Literal["compression"]]
) -> dict[str, Sequence[Patch]]:
    """The effective section in each state, up to the first that the standard does not cover."""
    found: dict[str, Sequence[Patch]] = {}
    with suppress(OutOfScope):
        for state in states:
            if not subject.profile.geometry.sheeting:
                found[state] = subject.calculated.effective(state)
            elif state != "compression":
                found[state] = subject.sheeting.patches(state)
    return {state: patches for state, patches in found.items() if patches}
