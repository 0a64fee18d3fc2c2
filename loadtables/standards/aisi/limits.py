"""The limits of applicability, AISI S100-16 Table B4.1-1, and those of Appendix 1."""

import math
from collections.abc import Iterator

import numpy as np

from loadtables.core.checks import Note, OutOfScope
from loadtables.core.text import Text, text
from loadtables.core.working import SILENT
from loadtables.sections.layout import layout
from loadtables.sections.outline import lips
from loadtables.sections.section import Section
from loadtables.standards.aisi.code import Code
from loadtables.standards.aisi.effective_widths import FlatElement, adequacy
from loadtables.standards.aisi.holes import Hole
from loadtables.standards.aisi.materials import KSI
from loadtables.standards.aisi.shear import webs
from loadtables.standards.common.limits import breach, require

_SLACK = 1 + 1e-9  # a ratio that is on its limit is inside it


def applicability(section: Section, F_y: float, code: Code) -> Note | None:
    """Refuse what the method does not cover, or warn that the factors must be lower."""
    if not code.direct:
        _check_widths(section, code)
    if hole := code.hole(section):
        _check_hole(hole, code)
    reason = next(filter(None, _breaches(section, F_y, code)), None)
    if not reason:
        return None
    if not code.rational:
        raise OutOfScope(reason)
    return rational_note(reason, code)


def rational_note(reason: Text, code: Code) -> Note:
    """The warning on a profile that is outside the limits for this `reason`."""
    lower = text(
        "{reason}, so the factors for rational analysis are used ({clause})",
        reason=reason,
        clause=code.clauses.rational,
    )
    return Note(lower)


def beyond_widths(section: Section, standard: str) -> Text | None:
    """Why effective widths do not cover a shape, if they do not."""
    drawn = layout(section.line)
    folded = not all(panel.plain for panel in drawn.panels)
    if drawn.form == "free" or folded or any(tail.back is not None for tail in drawn.tails):
        return text(
            "effective widths to {standard} are built for a plain C, U, Z or hat only",
            standard=standard,
        )
    return None


def _check_widths(section: Section, code: Code) -> None:
    clause = code.cite(code.clauses.widths)
    if reason := beyond_widths(section, code.name):
        raise OutOfScope(text("{reason}: choose the Direct Strength Method", reason=reason))
    for i, (_, lip) in lips(section.line).items():
        require(text("lip angle in degrees"), math.degrees(lip.theta), clause, 40, 140)
        w = max(section.line.flats[i].straight, 1e-9)
        require(text("lip over flat flange D/w"), lip.D / w, clause, high=0.8)


def _check_hole(hole: Hole, code: Code) -> None:
    section, d_h, clause = hole.section, hole.size.depth_mm, code.cite("Appendix 1, G3")
    drawn, flats = layout(section.line), section.line.flats
    sizes, turns = [flat.length for flat in flats], section.line.turns
    equal = np.allclose(sizes, sizes[::-1]) and np.allclose(turns, turns[::-1])
    if drawn.form != "channel" or not drawn.simple or not equal:
        reason = text("punch-outs are for a C or U with equal flanges ({clause})", clause=clause)
        raise OutOfScope(reason)
    require(text("punch-out over overall depth"), d_h / section.depth, clause, high=0.5)
    require(text("punch-out over flat web d_h/h"), d_h / hole.web.straight, clause, high=0.7)
    require(text("web beside a punch-out c/t"), hole.strip / section.t, clause, low=5)


def _breaches(section: Section, F_y: float, code: Code) -> Iterator[Text | None]:
    line, t, direct = section.line, section.t, code.direct
    clause, drawn, lipped = code.cite(code.clauses.limits), layout(line), lips(line)
    if drawn.form == "free":
        yield text("this profile is no channel, zed or hat ({clause})", clause=clause)
    if F_y * _SLACK >= (limit := (95 if direct else 80) * KSI):
        yield text("the yield stress is not below {f:.0f} MPa ({clause})", f=limit, clause=clause)
    yield breach("R/t", max(line.radii) / t, clause, high=20 if direct else 10)
    for web in webs(section):
        yield breach(text("web h/t"), web.h / t, clause, high=300 if direct else 200)
    for i, flat in enumerate(line.flats):
        ratio = flat.straight / t
        if i in (0, len(line.flats) - 1):
            yield breach(text("unstiffened element d/t"), ratio, clause, high=60)
        elif i not in lipped:
            yield breach(text("stiffened element w/t"), ratio, clause, high=500)
        elif direct:
            yield breach(text("lipped flange b/t"), ratio, clause, high=160)
        else:
            R_I, _ = adequacy(
                FlatElement(flat.straight, t, code.E), lipped[i][1], np.array([F_y]), SILENT
            )
            most = code.lipped_limit if R_I[0] == 1 else 60
            yield breach(text("lipped flange b/t"), ratio, clause, high=most)
    for tail in drawn.tails:
        if tail.flange and tail.lip is not None and tail.back is None:
            ratio = line.flats[tail.lip].outer / tail.flange.outer
            yield breach(text("lip over flange d_o/b_o"), ratio, clause, high=0.7)
