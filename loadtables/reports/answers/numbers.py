"""Numbers as text. A capacity rounds down, a utilisation up, and the working to the nearest."""

import math

from loadtables.core.arrays import round_up
from loadtables.reports.content.units import Units
from loadtables.tables.cells import FIGURES

_NONE = "–"
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_WORKING_FIGURES = 5


def capacity(value: float | None, figures: int = FIGURES) -> str:
    return _NONE if value is None else Units().capacity(value, figures)


def utilisation(value: float | None) -> str:
    return _NONE if value is None else f"{round_up(value, decimals=3):.3f}"


def number(value: float | str) -> str:
    if isinstance(value, str):
        return value
    if not math.isfinite(value):
        return "∞" if value > 0 else _NONE
    if 1e5 <= abs(value) < 1e6:
        return f"{value:.0f}".replace("-", "−")
    # What is this small is the noise of a value that is zero.
    digits, _, power = f"{value if abs(value) > 1e-9 else 0:.{_WORKING_FIGURES}g}".partition("e")
    digits = digits.replace("-", "−")
    return f"{digits}·10{str(int(power)).translate(_RAISED)}" if power else digits
