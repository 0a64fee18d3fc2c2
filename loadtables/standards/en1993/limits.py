"""What the standard covers without tests, EN 1993-1-3 3.2.4, 5.1 and 5.2."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from loadtables.core.checks import Note, OutOfScope
from loadtables.core.memo import memo
from loadtables.core.text import Text, text
from loadtables.sections.centre_line import CentreLine, Flat
from loadtables.sections.layout import HatLeg, Panel, Tail, layout, legs
from loadtables.sections.section import Section, Wall
from loadtables.standards.en1993.materials import E
from loadtables.standards.steel import Steel

_SLACK = 1 + 1e-9  # a ratio that is on its limit is inside it
_NARROW_BRIM = text(
    "a brim that is too narrow to stiffen its web is ignored where it is compressed ({clause})",
    clause="EN 1993-1-3 5.2",
)


def require(
    what: Text | str, value: float, clause: str, low: float = 0, high: float = math.inf
) -> None:
    """Refuse a value outside a rule's limits."""
    if value > high * _SLACK:
        template = text(
            "{what} = {value:.4g} exceeds {limit:.4g} (EN 1993-1-3 {clause})",
            what=what,
            value=value,
            limit=high,
            clause=clause,
        )
        raise OutOfScope(template)
    if value * _SLACK < low:
        template = text(
            "{what} = {value:.4g} is below {limit:.4g} (EN 1993-1-3 {clause})",
            what=what,
            value=value,
            limit=low,
            clause=clause,
        )
        raise OutOfScope(template)


@dataclass(frozen=True)
class FlangeEdge:
    """The outer flat of the flange at one end of a centre line, its lip and the lip's return.

    They are indices into the line's flats.
    """

    flange: int
    lip: int | None
    b: float  # the whole flange
    c: float = 0.0  # the lip's depth at right angles to the flange
    ignored: Text | None = None  # why the lip may not be counted
    back: int | None = None
    back_ignored: Text | None = None

    @property
    def stiffened(self) -> bool:
        return self.lip is not None and self.ignored is None

    @property
    def dropped(self) -> list[int]:
        """The flats that may not be counted."""
        flats = (self.lip, self.back) if self.ignored else (self.back,) if self.back_ignored else ()
        return [i for i in flats if i is not None]


@memo
def edges(line: CentreLine) -> tuple[FlangeEdge, FlangeEdge]:
    """The flanges and lips at the start and at the end of a centre line."""
    first, last = layout(line).tails
    return _edge(line, first, end=0), _edge(line, last, end=len(line.flats) - 1)


def _edge(line: CentreLine, tail: Tail, end: int) -> FlangeEdge:
    """The edge that ends in the flat `end`, with the limits of 5.2 and 5.5.3.2 on its lip."""
    if not tail.flange:
        return FlangeEdge(end, None, line.flats[end].outer)
    flange, b = tail.flange.end - 1 if end else tail.flange.start, tail.flange.outer
    if tail.lip is None:
        return FlangeEdge(flange, None, b)
    angle = abs(line.turns[min(tail.lip, flange)])
    c = line.flats[tail.lip].outer * math.sin(angle)
    ignored = back_ignored = None
    if not 45 / _SLACK <= math.degrees(angle) <= 135 * _SLACK:
        ignored = text(
            "a lip bent through less than 45° or more than 135° is ignored (EN 1993-1-3 5.5.3.2)"
        )
    elif c / b * _SLACK < 0.2:
        ignored = text("a lip with c/b below 0.2 is ignored (EN 1993-1-3 5.2)")
    elif tail.back is not None and line.flats[tail.back].outer / b * _SLACK < 0.1:
        back_ignored = text("a return with d/b below 0.1 is ignored (EN 1993-1-3 5.2)")
    return FlangeEdge(flange, tail.lip, b, c, ignored, tail.back, back_ignored)


@memo
def narrow_brims(line: CentreLine) -> tuple[HatLeg, ...]:
    """The legs of a hat whose brim, as the edge stiffener of its web, has c/b below 0.2."""
    flats = line.flats
    return tuple(
        leg
        for leg in legs(line)
        if flats[leg.brim].outer * math.sin(leg.turn) / flats[leg.web].outer * _SLACK < 0.2
    )


def check_loose_leg(line: CentreLine, leg: HatLeg, t: float) -> None:
    """Refuse a web whose brim is ignored, if it is too wide for a plain flange."""
    what = text("{reason}, so flange b/t", reason=_NARROW_BRIM)
    require(what, line.flats[leg.web].outer / t, "Table 5.1", high=50)


def check_strip(wall: Wall, steel: Steel) -> None:
    """Refuse a thickness, steel or radius outside the limits that members and sheeting share."""
    require(text("core thickness in mm"), wall.t_core, "3.2.4", low=0.45, high=15)
    require(text("yield strength in MPa"), steel.fy, "Table 3.1b", high=700)
    require(text("inner radius r/t"), wall.r / wall.t, "5.1(6)", high=0.04 * E / steel.fy)


def check_member(section: Section, steel: Steel) -> None:
    """Refuse a member outside the proportions of Table 5.1, 5.2 and 5.4."""
    check_strip(section.wall, steel)
    t, line, parts = section.t, section.line, layout(section.line)
    for web in parts.webs:
        require(text("web slope in degrees"), web.slope, "Table 5.1", low=45)
        slenderest = 500 * math.sin(math.radians(web.slope))
        require(
            text("web h/t"), web.outer * web.height / web.length / t, "Table 5.1", high=slenderest
        )
    for edge in edges(line):
        _check_edge(line, edge, t)
    for panel in parts.panels[1:-1]:
        if panel.role == "flange":
            require(text("flange b/t"), panel.outer / t, "Table 5.1", high=500)
            _check_curling(section, panel, steel.fy)
    for flat in line.flats:
        if flat.role == "stiffener":
            require(text("stiffener b/t"), flat.outer / t, "Table 5.1", high=90)


def _check_edge(line: CentreLine, edge: FlangeEdge, t: float) -> None:
    if not edge.stiffened:
        what = text("flange b/t")
        if edge.ignored:
            what = text("{reason}, so flange b/t", reason=edge.ignored)
            if line.flats[edge.flange].outer < edge.b:
                raise OutOfScope(
                    text("{reason}, so the grooved flange has no rule", reason=edge.ignored)
                )
        require(what, edge.b / t, "Table 5.1", high=50)
        return
    back = None if edge.back is None or edge.back_ignored else line.flats[edge.back]
    require(text("flange b/t"), edge.b / t, "Table 5.1", high=90 if back else 60)
    require(text("lip c/t"), edge.c / t, "Table 5.1", high=60 if back else 50)
    require(text("lip c/b"), edge.c / edge.b, "5.2", high=0.6)
    if back:
        require(text("return d/t"), back.outer / t, "Table 5.1", high=50)
        require(text("return d/b"), back.outer / edge.b, "5.2", high=0.3)


def _check_curling(section: Section, flange: Panel, f_yb: float) -> None:
    """Refuse a flange that curls, by (5.3a) at first yield, enough to shorten its lever arm."""
    levels = [abs(z - section.gross.z) for _, z in section.line.path]
    z = abs(flange.corners[0][1] - section.gross.z)
    u = 2 * (f_yb / max(levels) / E) ** 2 * z * (flange.length / 2) ** 4 / section.t**2
    require(text("flange curling over the depth"), u / section.depth, "5.4", high=0.05)


def check_major_axis(section: Section) -> None:
    """Refuse buckling under bending about the minor axis, which can twist all but a Z."""
    if abs(section.gross.theta) > math.pi / 4 and layout(section.line).form != "zed":
        raise OutOfScope(
            text(
                "lateral-torsional buckling is not covered for an unsymmetric profile that is "
                "bent mainly about its minor axis (EN 1993-1-3 6.2.4)"
            )
        )


def steel_warnings(steel: Steel) -> Iterator[Note]:
    if steel.fu < 1.05 * steel.fy:
        yield Note(text("steel with fu/fy below 1.05 needs the national annex or an approval"))


def member_warnings(section: Section, steel: Steel) -> Iterator[Note]:
    yield from steel_warnings(steel)
    reasons = (
        why for edge in edges(section.line) for why in (edge.ignored, edge.back_ignored) if why
    )
    yield from (Note(reason) for reason in dict.fromkeys(reasons))
    if narrow_brims(section.line):
        yield Note(_NARROW_BRIM)
    yield from corner_warnings(section)


def corner_warnings(section: Section) -> Iterator[Note]:
    if not section.wall.rounded and not all(_may_be_sharp(f, section) for f in section.line.flats):
        yield Note(text("these corners are too round to be taken as sharp (EN 1993-1-3 5.1(3))"))


def _may_be_sharp(flat: Flat, section: Section) -> bool:
    r = section.wall.r / _SLACK
    return flat.role not in ("flange", "web") or r <= min(5 * section.t, 0.10 * flat.width)
