"""Timing contenders against each other, and stating a figure beside its target."""

import io
import math
import subprocess
import tarfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

CHECKOUT = Path(__file__).parents[1]
_FIRST_RELEASE = "e5a057f"


@dataclass(frozen=True)
class Figure:
    """A measured value. Without `at_least` or `at_most` it is only reported."""

    name: str
    value: float
    unit: str = "times"
    at_least: float | None = None
    at_most: float | None = None
    detail: str = ""

    @property
    def met(self) -> bool:
        low = -math.inf if self.at_least is None else self.at_least
        high = math.inf if self.at_most is None else self.at_most
        return low <= self.value <= high

    def __str__(self) -> str:
        bounds = [("at least", self.at_least), ("at most", self.at_most)]
        target = " and ".join(f"{word} {bound:g}" for word, bound in bounds if bound is not None)
        verdict = f" (target {target}: {'met' if self.met else 'MISSED'})" if target else ""
        detail = f"\n    {self.detail}" if self.detail else ""
        return f"  {self.name}: {_figures(self.value)} {self.unit}{verdict}{detail}"


def best_seconds(
    *contenders: Callable[[], object],
    rounds: int = 5,
    clock: Callable[[], float] = time.process_time,
    before: Callable[[], object] = lambda: None,
) -> list[float]:
    """The least time of each contender. They take turns, so a busy machine slows all alike.

    The default clock is this process's CPU time, summed over its threads, which is the time on one
    core. Work done in other processes needs `clock=time.perf_counter`. `before` runs ahead of
    each turn, and is not timed.
    """
    best = [math.inf] * len(contenders)
    for _ in range(rounds):
        for index, contender in enumerate(contenders):
            before()
            start = clock()
            contender()
            best[index] = min(best[index], clock() - start)
    return best


def speed_ratio(
    name: str, ours: float, theirs: float, rival: str, unit: str, at_least: float | None = None
) -> Figure:
    """Two rates, such as cells a second, as the ratio of ours to theirs."""
    detail = f"loadtables {_figures(ours)} {unit}; {rival} {_figures(theirs)} {unit}"
    return Figure(name, ours / theirs, at_least=at_least, detail=detail)


def first_release(folder: Path) -> Path:
    """Write the code and the examples of the first release into `folder`, from the Git history."""
    command = ["git", "archive", _FIRST_RELEASE, "loadtables", "templates", "catalogues"]
    archive = subprocess.run(command, cwd=CHECKOUT, capture_output=True, check=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    return folder


def _figures(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"
