"""Lists written as `{ from, to, step }`, counted in decimals so that the end is met exactly."""

import math
from collections.abc import Mapping
from decimal import Decimal

from loadtables.catalogue import limits
from loadtables.catalogue.problems import shown

KEYS = ("from", "to", "step")


def expand(written: Mapping[str, object]) -> list[float]:
    """The values of a range. Raises `ValueError`, saying what would be right."""
    if set(written) != set(KEYS):
        raise ValueError(f"a range has the keys from, to and step, not {shown(list(written))}")
    start, end, step = (_decimal(key, written[key]) for key in KEYS)
    if step <= 0:
        raise ValueError(f"step = {step} must be greater than 0")
    if end < start:
        raise ValueError(f"to = {end} must not be less than from = {start}")
    steps = (end - start) / step
    if steps >= limits.LIST_ITEMS:
        raise ValueError(
            f"step = {step} gives more than the limit of {limits.LIST_ITEMS} values: lengthen it"
        )
    values = [start + i * step for i in range(int(steps) + 1)]
    if values[-1] != end:
        raise ValueError(
            f"steps of {step} from {start} miss to = {end}: "
            f"end at {values[-1]} or {values[-1] + step}, or give a list"
        )
    whole = all(isinstance(written[key], int) for key in KEYS)
    return [int(value) if whole else float(value) for value in values]


def _decimal(key: str, value: object) -> Decimal:
    if isinstance(value, bool) or not isinstance(value, int | float) or not is_finite(value):
        raise ValueError(f"{key} = {shown(value)} must be a finite number")
    return Decimal(repr(value))


def is_finite(number: float) -> bool:
    """Whether a number is finite. Unlike `math.isfinite`, it takes an integer of any size."""
    return abs(number) < 2**63 if isinstance(number, int) else math.isfinite(number)
