"""Bending with torsion, AISI S100-16 H4, and the braces that Appendix B asks for in Canada."""

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.checks import Note
from loadtables.core.text import text
from loadtables.core.working import Working
from loadtables.mechanics.torsion import TorsionActions
from loadtables.mechanics.torsion_stresses import unit_stresses
from loadtables.sections.layout import layout
from loadtables.sections.section import Section
from loadtables.standards.common.braces import beyond_quarter_points
from loadtables.standards.member import Bracing, Resistance, TorsionRule

_AT_THE_WEB = 1.15


def covers(section: Section) -> bool:
    """Whether y is an axis of symmetry. Any other section needs a rational analysis."""
    return section.line.flip == (1.0, -1.0) or bool(section.paired and section.line.flip)


def bending_torsion(section: Section, M_alo: Resistance) -> TorsionRule:
    """M ≤ R M_alo with R = f_b,max / (f_b + f_w), written as a stress so that it holds at M = 0.

    The gain of a lipped C counts at its web's corners alone, so its lips are still checked in full.
    """
    stresses, drawn = unit_stresses(section), layout(section.line)
    lipped = all(tail.lip is not None for tail in drawn.tails)
    relief = np.ones(len(stresses.omega))
    if lipped and drawn.form == "channel" and drawn.webs[0].plain and not section.paired:
        relief[[drawn.webs[0].start, drawn.webs[0].end]] = _AT_THE_WEB

    def utilisation(actions: TorsionActions, show: Working) -> Floats:
        M_alo.shown(show)
        W_g = show("W_g", stresses.modulus, "mm³", meaning="gross, to the centre line")
        sigma = stresses.direct_stress(actions, show, relief=relief)
        return show("u_T", sigma * (W_g / M_alo.value), "", f"σ_Ed W_g / {M_alo.symbol}")

    criterion = "u_T ≤ 1: that is M_Ed ≤ R M_alo, with R = k_R (M_Ed / W_g) / |σ_M + σ_w|"
    return TorsionRule("AISI S100-16 H4", criterion, utilisation, with_axial=False)


def canadian_braces(section: Section, bracing: Bracing) -> list[Note]:
    """A note where braces are beyond the quarter points: C2.2.2 then asks for an analysis."""
    where = beyond_quarter_points(section, bracing)
    words = text(
        "braces are over a quarter of the span apart, so the value rests on a first-order "
        "analysis of twist and sideways bending (AISI S100-16 Appendix B C2.2.2)"
    )
    return [Note(words, where=where)] if where.any() else []
