"""The one way to write a clause: a value and its printed formula stand in one statement.

    lambda_p = show("λ_p", b_p / t / (28.4 * eps * sqrt(k)), "", "(b_p / t) / (28.4 ε √(k))")

A sweep passes `SILENT` as `show`, which hands each value straight back. A calculation sheet runs
the same code again with a `Working`, which also notes each value as a `Step`.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from loadtables.core.arrays import Floats

Number = TypeVar("Number", bound=Floats | float)


class PrintedUnit(NamedTuple):
    """A unit on a calculation sheet, with its size in N and mm."""

    symbol: str
    size: float


# Sheeting is worked as a strip one metre wide, and its values are printed for each metre of width.
STRIP_LOAD = PrintedUnit("kN/m²", 1.0)
STRIP_FORCE = PrintedUnit("kN/m", 1e3)
STRIP_MOMENT = PrintedUnit("kNm/m", 1e6)
# Any other unit that is given by its symbol is one of N and mm, or a pure number.
_SIZES = {"kN": 1e3, "kNm": 1e6, "m": 1e3, "kN/m²": 1e-3, "1/m²": 1e-6}


@dataclass(frozen=True)
class Step:
    """One named value on a calculation sheet, in the unit that it states.

    `formula` is mathematics alone, in the symbols of earlier steps, and `meaning` is words.
    `part` names the part of the section that the value belongs to, the innermost first.
    """

    symbol: str
    value: float | str
    unit: str = ""
    formula: str = ""
    clause: str = ""
    meaning: str = ""
    part: str = ""

    def printed(self) -> "Step":
        """The step as a page has it: the part follows the symbol, and the meaning the formula."""
        symbol = ", ".join(filter(None, (self.symbol, self.part)))
        formula = ": ".join(filter(None, (self.formula, self.meaning)))
        return replace(self, symbol=symbol, formula=formula, meaning="", part="")


class Working:
    """The steps of one calculation. Call it with each value, in N and mm, and use what it returns.

    Of an array it notes the element at `index`. A symbol is noted once in each part, so two
    resistances may both show the steps that they share. It is false if it notes nothing.
    """

    def __init__(self, index: tuple[int, ...] | None = ()) -> None:
        self._index, self._part = index, ""
        self._steps: dict[tuple[str, str], Step] = {}

    def __bool__(self) -> bool:
        return self._index is not None

    def __call__(
        self,
        symbol: str,
        value: Number,
        unit: str | PrintedUnit = "",
        formula: str = "",
        clause: str = "",
        *,
        meaning: str = "",
    ) -> Number:
        if self._index is not None:
            name, size = (unit, _SIZES.get(unit, 1.0)) if isinstance(unit, str) else unit
            self._note(Step(symbol, self.pick(value) / size, name, formula, clause, meaning))
        return value

    def state(self, symbol: str, words: str, unit: str = "", *, meaning: str = "") -> None:
        """Note a fact that is no number, such as the spans that are loaded."""
        if self:
            self._note(Step(symbol, words, unit, meaning=meaning))

    def part(self, name: str) -> "Working":
        """The same working, for the steps of one part, such as the web.

        A formula finds a symbol in its own part first, and then outside. From outside, "A[web]"
        is the value of one part, and "Σ(A z)" sums over the parts.
        """
        if not self:
            return self
        return self._view(self._index, ", ".join(filter(None, (name, self._part))))

    def at(self, *index: int) -> "Working":
        """The same working, for arrays of another shape."""
        return self._view(index, self._part) if self else self

    def where(self, applies: ArrayLike) -> "Working":
        """The same working if a rule applies to the element in question, and else a silent one."""
        return self if self and self.pick(applies) else SILENT

    def pick(self, value: ArrayLike) -> float:
        """The element in question, of an array that broadcasts to the shape that is indexed."""
        assert self._index is not None
        array = np.asarray(value)
        index = ((0,) * array.ndim + self._index)[len(self._index) :]
        pairs = zip(index, array.shape, strict=True)
        return float(array[tuple(i if size > 1 else 0 for i, size in pairs)])

    @property
    def steps(self) -> list[Step]:
        return list(self._steps.values())

    def _note(self, step: Step) -> None:
        self._steps.setdefault((step.symbol, self._part), replace(step, part=self._part))

    def _view(self, index: tuple[int, ...] | None, part: str) -> "Working":
        view = Working(index)
        view._steps, view._part = self._steps, part
        return view


class _Silent(Working):
    """The working of a sweep, which asks it thousands of times for each profile."""

    __bool__ = staticmethod(bool)  # false, without a call into Python

    def part(self, name: str) -> Working:
        return self


SILENT: Working = _Silent(None)
