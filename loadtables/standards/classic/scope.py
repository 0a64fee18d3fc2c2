"""The shapes and the widths of flats that BS 5950-5 and IS 801 cover."""

from loadtables.core.checks import OutOfScope
from loadtables.core.text import text
from loadtables.sections.layout import layout
from loadtables.sections.outline import lips
from loadtables.sections.section import Section
from loadtables.standards.common.limits import require
from loadtables.standards.common.web_edges import require_supported


def check_section(section: Section, standard: str, clause: str) -> None:
    """Refuse a shape that has no rules here, or a flat that is wider than `clause` allows."""
    drawn = layout(section.line)
    grooved = not all(panel.plain for panel in drawn.panels[::2])
    if drawn.form == "free" or grooved or any(tail.back is not None for tail in drawn.tails):
        reason = text(
            "{standard} is not built for free-form profiles, grooved flanges or return lips",
            standard=standard,
        )
        raise OutOfScope(reason)
    require_supported(section)
    last, lipped = len(section.line.flats) - 1, lips(section.line)
    for i in range(last + 1):
        check_width(section, i, clause, outer=i in lipped or i in (0, last))


def check_width(section: Section, i: int, clause: str, *, outer: bool) -> None:
    """Refuse flat `i` beyond w/t = 500, or 60 if it ends in a free edge or a simple lip."""
    what = text("flat width over thickness of {part}", part=section.line.sides[i].called)
    require(what, section.line.flats[i].straight / section.t, clause, high=60 if outer else 500)
