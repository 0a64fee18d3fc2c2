"""A web on a bearing."""

from collections.abc import Callable
from typing import NamedTuple

from loadtables.core.arrays import Floats, quotient
from loadtables.core.checks import OutOfScope
from loadtables.core.text import text
from loadtables.sections.layout import Panel, layout
from loadtables.sections.section import Section
from loadtables.standards.member import Bearing


class Seated(NamedTuple):
    """`r` is the larger inner radius of the `web`, and `webs` their number.

    `held` lists the states to try: two webs that merely touch may or may not hold each other.
    """

    web: Panel
    r: float
    webs: int
    held: tuple[bool, ...]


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
    return Seated(min(webs, key=lambda web: web.slope), r, len(webs) * len(section.lines), held)


def bending_with_reaction(weight: float) -> Callable[[Floats, Floats], Floats]:
    """The factor for `weight` f + m <= 1.5. Each of the two is also checked alone."""
    return lambda m, f: quotient(1.5, weight * f + m)
