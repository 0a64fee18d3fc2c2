"""Printed units. Everything arrives in metric units, named as the columns name them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from loadtables.catalogue.units import split_unit
from loadtables.core.arrays import round_down_significant, round_significant
from loadtables.core.units import FOOT, INCH, KIP, POUND_MASS

_FOOT = FOOT / 1e3  # m
_KIP = KIP / 1e3  # kN


class Unit(NamedTuple):
    """A printed unit. `factor` turns a metric value into it, and a load has `decimals`."""

    symbol: str
    factor: float = 1.0
    decimals: int = 2

    @property
    def plain(self) -> str:
        """The symbol in ASCII, for a CSV file."""
        return self.symbol.translate(str.maketrans("²³⁴⁶", "2346"))


_METRIC = {
    "mm2": Unit("cm²", factor=1e-2),
    "mm3": Unit("cm³", factor=1e-3),
    "mm4": Unit("cm⁴", factor=1e-4),
    "mm6": Unit("cm⁶", factor=1e-6),
    "kN/m2": Unit("kN/m²"),
    "kg/m2": Unit("kg/m²"),
    "deg": Unit("°"),
}
_US = {
    "mm": Unit("in", 1 / INCH),
    "mm2": Unit("in²", INCH**-2),
    "mm3": Unit("in³", INCH**-3),
    "mm4": Unit("in⁴", INCH**-4),
    "mm6": Unit("in⁶", INCH**-6),
    "m": Unit("ft", 1 / _FOOT),
    "kg/m": Unit("lb/ft", _FOOT / POUND_MASS),
    "kg/m2": Unit("psf", _FOOT**2 / POUND_MASS),
    "kN": Unit("kips", 1 / _KIP),
    "kN/m": Unit("plf", 1e3 * _FOOT / _KIP, decimals=0),
    "kN/m2": Unit("psf", 1e3 * _FOOT**2 / _KIP, decimals=1),
    "kNm": Unit("kip-in", 1e3 / INCH / _KIP),
    "MPa": Unit("ksi", INCH**2 / 1e3 / _KIP),
}
# A whole daN is the hundredth of a kN to which other metric pages print.
_DECANEWTONS = {
    metric: Unit(metric.replace("kN", "daN").replace("2", "²"), factor=100, decimals=0)
    for metric in ("kN", "kN/m", "kN/m2", "kNm", "kNm/m")
}


@dataclass(frozen=True)
class Units:
    """A system of units and a decimal sign. `decanewtons` is metric, with daN in place of kN."""

    us: bool = False
    comma: bool = False
    decanewtons: bool = False

    @classmethod
    def named(cls, units: str, *, comma: bool = False) -> "Units":
        """Those that `[page] units` names."""
        return cls(us=units == "us", comma=comma, decanewtons=units == "daN")

    @property
    def _converted(self) -> Mapping[str, Unit]:
        return _US if self.us else _DECANEWTONS if self.decanewtons else {}

    def converts(self, metric: str) -> bool:
        """Whether a unit of the results, such as "kN/m2", gives way to another."""
        return metric in self._converted

    def unit(self, metric: str) -> Unit:
        """The printed unit for one such as "kN/m2"."""
        return self._converted.get(metric) or _METRIC.get(metric) or Unit(metric)

    def number(self, value: float, spec: str = "g") -> str:
        written = format(value, spec).replace("-", "−", value < 0)
        return written.replace(".", ",") if self.comma else written

    def capacity(self, value: float, figures: int) -> str:
        """A capacity, rounded down to a number of significant figures."""
        rounded = float(round_down_significant(np.array(value), figures)) if value > 0 else 0.0
        return self.number(rounded, f".{decimals_for(rounded, figures)}f")

    def dimension(self, mm: float) -> str:
        """A length in a drawing, without its unit."""
        return self.measure(mm if self.us else round(mm, 1), "mm", symbol=False)

    def measure(self, value: float, metric: str, *, symbol: bool = True) -> str:
        """A dimension or a setting, to the figures that it needs. Not for capacities."""
        unit = self.unit(metric)
        if symbol and unit.symbol == "kips" and abs(value * unit.factor) < 1:
            unit = Unit("lb", 1e3 * unit.factor)
        written = self.number(
            round_significant(value * unit.factor, figures=4 if self.us else 6), ".10g"
        )
        return f"{written}\u00a0{unit.symbol}" if symbol and unit.symbol else written

    def thickness(self, mm: float) -> str:
        return self.number(mm / INCH, ".4f") if self.us else self._exact(mm)

    def span(self, metres: float, *, symbol: bool = False) -> str:
        """A tabulated span, in metres or in feet and inches."""
        if not self.us:
            return self._exact(metres) + "\u00a0m" * symbol
        feet, tenths = divmod(math.floor(metres * 1e4 / INCH + 1e-4), 120)
        return f"{feet}′-{self.number(tenths / 10)}″"

    def greatest_span(self, metres: float) -> str:
        """A solved span, rounded down to a centimetre or to an inch."""
        step = INCH / 1e3 if self.us else 0.01
        return self.span(math.floor(metres / step + 1e-9) * step)

    def centres(self, metres: float) -> str:
        """A spacing of members: inches in US practice."""
        return self.measure(metres * 1e3, "mm") if self.us else self.span(metres, symbol=True)

    def _exact(self, value: float) -> str:
        """A number to two decimals, or to as many more as it has, up to four."""
        shown = math.floor(value * 1e4 + 1e-6) / 1e4
        decimals = next(n for n in (2, 3, 4) if abs(round(shown, n) - shown) < 1e-9)
        return self.number(shown, f".{decimals}f")


def decimals_for(value: float, figures: int) -> int:
    """The decimal places that show a number of significant figures of a value."""
    return max(figures - 1 - math.floor(math.log10(value)), 0) if value else 0


def split_column(column: str) -> tuple[str, str]:
    """A column's name without its unit, and the unit: "wind_kN_m2" gives ("wind", "kN/m2")."""
    name, unit = split_unit(column)
    return name, unit.replace("_", "/")
