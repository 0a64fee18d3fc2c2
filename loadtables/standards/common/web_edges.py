"""A limit on the shear rules of every standard, which take both edges of a web as supported."""

from loadtables.core.checks import OutOfScope
from loadtables.core.text import text
from loadtables.sections.layout import layout
from loadtables.sections.section import Section

# In thicknesses. The narrowest edge stiffener that a standard accepts: IS 801 5.2.2.1.
_NARROWEST = 4.8
# With one edge free, a long plate has k = 0.66 in shear, for 5.34. At this depth over thickness it
# buckles at about 310 MPa, so a stockier web needs no flange.
_STOCKY = 20


def require_supported(section: Section) -> None:
    """Refuse a slender web if the steel beyond either edge barely leaves its plane."""
    line, t = section.line, section.wall.t_nom
    for web in layout(line).webs:
        for beyond in line.points[: web.start], line.points[web.end + 1 :]:
            width = max(map(web.distance, beyond)) + t / 2
            if width < _NARROWEST * t - 1e-9 and web.length > _STOCKY * t:
                raise OutOfScope(
                    text("a flange or brim narrower than 4.8 t cannot hold its web in shear")
                )
