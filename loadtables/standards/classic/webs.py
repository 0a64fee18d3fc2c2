"""The webs of a section, in shear and on a bearing."""

from typing import NamedTuple

import numpy as np

from loadtables.core.arrays import Floats, quotient
from loadtables.core.checks import OutOfScope
from loadtables.core.text import text
from loadtables.core.working import Working
from loadtables.sections.layout import Panel, layout
from loadtables.sections.section import Section
from loadtables.standards.member import Bearing, Interaction, Resistance


class Seated(NamedTuple):
    """A `web` on a bearing, with the largest inner radius `r` of any web.

    `held` lists the states to try: two webs that merely touch may or may not hold each other.
    """

    web: Panel
    r: float
    held: tuple[bool, ...]


def flattest_web(section: Section) -> Panel:
    """The web that stands for all."""
    return min(layout(section.line).webs, key=lambda web: web.slope)


def web_count(section: Section, show: Working) -> float:
    count = len(layout(section.line).webs) * len(section.lines)
    return show("n_w", float(count), meaning="number of webs")


def seated(section: Section, bearing: Bearing, clause: str) -> Seated:
    webs, radii = layout(section.line).webs, section.line.radii
    if not all(web.plain for web in webs):
        reason = text(
            "a web with folds needs cleats or declared crippling values ({clause})", clause=clause
        )
        raise OutOfScope(reason)
    held: tuple[bool, ...] = (False, True) if section.paired else (False,)
    if bearing.web_held or section.connected:
        held = (True,)
    r = max(radii[node - 1] for web in webs for node in (web.start, web.end))
    return Seated(flattest_web(section), r, held)


def bending_with_shear(moment: Resistance, shear: Resistance, clause: str) -> Interaction:
    """The circle of BS 5950-5 5.5.2 and IS 801 6.4.3."""

    def factor(m: Floats, v: Floats) -> Floats:
        return quotient(1.0, np.hypot(m, v))

    return Interaction(moment, shear, factor, "(M_Ed / {M})² + (V_Ed / {F})² ≤ 1", clause)


def bending_with_reaction(section: Section, moment: Resistance, force: Resistance) -> Interaction:
    """The line of BS 5950-5 5.5.1, which IS 801 borrows for a warning."""
    weight = 1.1 if section.connected else 1.2

    def factor(m: Floats, f: Floats) -> Floats:
        return quotient(1.5, weight * f + m)

    inequality = f"{weight} F_Ed / {{F}} + M_Ed / {{M}} ≤ 1.5"
    return Interaction(moment, force, factor, inequality, "BS 5950-5 5.5.1")
