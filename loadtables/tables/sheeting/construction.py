"""The construction span of a deck: the longest on which it carries a worker at mid-span.

The load stands on one simple span, or on the first of two equal ones. Two spans stand for any
greater number, which are a little stiffer. Forces are in N on a width of one metre.
"""

from typing import NamedTuple

import numpy as np

from loadtables.catalogue.kinds.sheeting import Construction
from loadtables.catalogue.settings.table import Direction
from loadtables.core.arrays import Floats
from loadtables.core.checks import OutOfScope
from loadtables.core.memo import memo
from loadtables.core.text import text
from loadtables.core.units import GRAVITY
from loadtables.standards.sheeting import Zone
from loadtables.tables.sheeting.resistances import LaidSheet

_SPANS = np.arange(100.0, 15_001.0)
_ANY = Zone("concentrated load", length=np.array([[np.inf]]), longest=np.array([[np.inf]]))
_LIVE_LOAD_FACTOR = 1.6  # the greatest that the standards put on a live load


class _Actions(NamedTuple):
    """Moments over P L in the span and at the inner support, and the deflection over P L³ / E I."""

    span: float
    support: float
    deflection: float
    own_weight: float  # the span moment over g L², beside the load


_SIMPLE = _Actions(span=1 / 4, support=0.0, deflection=1 / 48, own_weight=1 / 8)
_TWO_SPANS = _Actions(span=13 / 64, support=3 / 32, deflection=0.015, own_weight=1 / 16)


@memo
def construction_span(laid: LaidSheet, load: Construction, *, continuous: bool) -> float:
    """The longest span in mm, rounded down to 1. Raises `OutOfScope` if there is none."""
    actions, L = _TWO_SPANS if continuous else _SIMPLE, _SPANS
    P = load.F_kN * 1e6 / load.width_mm
    inertia = _second_moment(laid, "down", actions.span * P * L)
    if continuous and load.stiffness == "mean":
        inertia = (inertia + _second_moment(laid, "up", actions.support * P * L)) / 2
    carried = actions.deflection * P * L**3 / (laid.rules.E * inertia) <= L / load.deflection_limit

    allowable = laid.subject.basis.design.load_basis == "allowable"
    P_d = P * (load.load_factor or (1.0 if allowable else _LIVE_LOAD_FACTOR))
    g = laid.rules.own_weight_factor * GRAVITY * laid.subject.profile.geometry.mass
    M = actions.span * P_d * L + actions.own_weight * g * L**2
    carried &= np.ravel(laid.span_moment("down", _ANY).value) >= M
    if continuous:
        M = actions.support * P_d * L + g * L**2 / 8
        carried &= np.ravel(laid.support_moment("down", _ANY, None).value) >= M
    if not carried[0]:
        raise OutOfScope(text("the sheet does not resist it at any span"))
    return float(L[np.logical_and.accumulate(carried)][-1])


def _second_moment(laid: LaidSheet, direction: Direction, M: Floats) -> Floats:
    stiffness = laid.stiffness(direction, 0.0)
    return np.asarray(np.interp(M, stiffness.moments, stiffness.second_moments))
