"""The lines across a section on which a load along z can act."""

from typing import NamedTuple

from loadtables.core.memo import memo
from loadtables.sections.layout import layout
from loadtables.sections.section import Section


class LoadedFlange(NamedTuple):
    """A loaded flange, by the y at which it meets the web and the y of its middle.

    Where there are several webs, as in a hat or a pair, the web's line lies midway between them.
    """

    web: float
    middle: float

    @property
    def side(self) -> float:
        """The side of the web that the flange is on: 1 for +y or for both, and otherwise -1."""
        return -1.0 if self.middle < self.web - 1e-9 else 1.0


@memo
def loaded_flange(section: Section, *, top: bool) -> LoadedFlange:
    """The highest flange, or the lowest. A section without a web is loaded over its centroid."""
    drawn, outward = layout(section.line), 1 if top else -1
    if section.paired or not drawn.webs:
        return LoadedFlange(section.gross.y, section.gross.y)
    ends = [max(web.corners, key=lambda corner: outward * corner[1])[0] for web in drawn.webs]
    web = (min(ends) + max(ends)) / 2
    flanges = [panel.corners for panel in drawn.panels if panel.role == "flange"]
    levels = [round(outward * (one[1] + other[1]), 6) for one, other in flanges]
    outermost = (flange for flange, z in zip(flanges, levels, strict=True) if z == max(levels))
    edges = [y for corners in outermost for y, _ in corners] or [web]
    return LoadedFlange(web, (min(edges) + max(edges)) / 2)
