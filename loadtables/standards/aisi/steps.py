"""Writing the working of one part, and telling it from that of the others."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from loadtables.core.checks import Step
from loadtables.core.working import SILENT, Working
from loadtables.standards.member import Resistance

# These mean the same in every part.
_SHARED = frozenset(("t", "E", "G", "A_g", "k_h"))


def noted(calculation: Callable[[Working], object]) -> list[Step]:
    """The steps of a calculation on single values."""
    show = Working((0,))
    calculation(show)
    return show.steps


def resistance(calculation: Callable[[Working], float], symbol: str, clause: str) -> Resistance:
    return Resistance(calculation(SILENT), symbol, clause, lambda: noted(calculation))


def subscripted(symbol: str, tag: str) -> str:
    return f"{symbol},{tag}" if "_" in symbol else f"{symbol}_{tag}"


def tagged(steps: Sequence[Step], tag: str) -> list[Step]:
    """With a further subscript on each symbol that the steps define, also in their formulas."""
    own = sorted({step.symbol for step in steps} - _SHARED, key=len, reverse=True)
    if not own:
        return list(steps)
    pattern = re.compile(rf"(?<![\w,])({'|'.join(map(re.escape, own))})(?![^\W²³⁴]|,\w)")

    def renamed(words: str) -> str:
        return pattern.sub(lambda match: subscripted(match[1], tag), words)

    return [replace(s, symbol=renamed(s.symbol), formula=renamed(s.formula)) for s in steps]


def part(show: Working, tag: str, calculation: Callable[[Working], object]) -> None:
    """Add to `show` the steps of a calculation on single values, under a tag."""
    show.include(lambda: tagged(noted(calculation), tag))
