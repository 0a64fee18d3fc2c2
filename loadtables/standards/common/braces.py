"""The rule that a channel or a zed which is loaded in its web be braced at its quarter points."""

from loadtables.core.arrays import Bools
from loadtables.sections.layout import layout
from loadtables.sections.section import Section
from loadtables.standards.member import Bracing


def beyond_quarter_points(section: Section, bracing: Bracing) -> Bools:
    """The spans at which the braces are too far apart for a member that twists or leans.

    A pair, and a channel that is loaded through its shear centre, do neither.
    """
    single = not section.paired and layout(section.line).form != "hat"
    needs_braces = single and (bracing.eccentric or section.gross.Iyz != 0)
    return needs_braces & (bracing.spacing > 0.25 * (1 + 1e-9))
