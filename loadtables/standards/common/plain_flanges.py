"""A warning for the web crippling equations of every standard.

Plain channels that Young and Hancock (2001) left loose on their bearings failed well below them.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TypeAlias

from loadtables.core.text import text
from loadtables.sections.layout import bears_as_lipped, layout
from loadtables.sections.section import Section
from loadtables.standards.common.unchanged import Unchanged
from loadtables.standards.member import (
    Bearing,
    CrossSection,
    Interaction,
    Omission,
    Resistance,
    Sense,
)

# The least test load over the nominal resistance, by (at an end, opposed).
Shares: TypeAlias = Mapping[tuple[bool, bool], float]

# BS 5950-5, EN 1993-1-3 and IS 801, whose equations descend from the same tests.
LEAST = {(True, False): 0.82, (False, False): 0.59, (True, True): 0.60, (False, True): 0.48}
# AISI S100 G5. In its other cases no test inside the limits failed below the design strength.
LEAST_AISI = {(True, False): 0.57}


def omissions(
    member: CrossSection, section: Section, standard: str, least: Shares = LEAST
) -> Sequence[tuple[Omission, CrossSection]]:
    """The omission of early crippling, for a single channel or zed with a plain flange."""
    drawn, lipped = layout(section.line), bears_as_lipped(section.line)
    if lipped or section.connected or drawn.form not in ("channel", "zed"):
        return ()
    failure = text("the early crippling of a plain flange that is not fastened down")
    omission = Omission(failure, standard, "Young and Hancock 2001")
    return [(omission, _LooseFlange(member, section.depth, least))]


class _LooseFlange(Unchanged):
    """A member whose crippling resistance falls to the least share that the tests reached."""

    def __init__(self, member: CrossSection, depth: float, least: Shares) -> None:
        super().__init__(member)
        self.depth, self.least = depth, least

    def crippling(self, bearing: Bearing) -> Resistance:
        by_standard = self.member.crippling(bearing)
        if bearing.fastened or bearing.web_held:
            return by_standard
        share = self.least.get((bearing.clear_end <= 1.5 * self.depth, bearing.opposed), 1.0)
        return replace(by_standard, value=share * by_standard.value)

    def bending_crippling(self, sense: Sense, free: bool, bearing: Bearing) -> Interaction:
        rule = self.member.bending_crippling(sense, free, bearing)
        return replace(rule, force=self.crippling(bearing))
