"""Refusing a value that lies outside the limits of a rule."""

import math

from loadtables.core.checks import OutOfScope
from loadtables.core.text import Text, text

_SLACK = 1 + 1e-9  # a ratio that is on its limit is inside it


def breach(
    what: Text | str, value: float, clause: str, low: float = 0.0, high: float = math.inf
) -> Text | None:
    """Why a value is outside a rule's limits, if it is. `clause` names its standard."""
    if low / _SLACK <= value <= high * _SLACK:
        return None
    return text(
        "{what} = {value:.4g} {side} {limit:.4g} ({clause})",
        what=what,
        value=value,
        side=text("exceeds") if value > high else text("is below"),
        limit=high if value > high else low,
        clause=clause,
    )


def require(
    what: Text | str, value: float, clause: str, low: float = 0.0, high: float = math.inf
) -> None:
    if reason := breach(what, value, clause, low, high):
        raise OutOfScope(reason)
