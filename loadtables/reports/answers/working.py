"""The steps of several checks, arranged so that nothing is worked twice."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from itertools import groupby
from typing import TypeAlias

from loadtables.core.working import Step

# A shorter run of equal steps is a coincidence, and costs nothing to repeat.
_LEAST_RUN = 4
_MOST_COLUMNS = 8
_PLACE = "x"


@dataclass(frozen=True)
class Parts:
    """The same steps for several parts of a section, as a table with one row a part.

    In `formulas`, `value` names the parts of one that not all share.
    """

    names: tuple[str, ...]
    rows: tuple[tuple[Step, ...], ...]
    formulas: tuple[Step, ...]


_Item: TypeAlias = Step | Parts


@dataclass(frozen=True)
class PrintedWorking:
    """The printed working of a check.

    `shared` numbers the earlier checks, from 1, in which the rest of it stands.
    """

    blocks: Sequence[Parts | Sequence[Step]]
    shared: Sequence[int]


def arrange(checks: Sequence[tuple[str, Sequence[Step]]]) -> Iterator[PrintedWorking]:
    """The working of each check, given as its criterion and steps. The first is left whole."""
    each = [list(_items(steps)) for _, steps in checks]
    legends: dict[Step, int] = {}
    for number, ((criterion, _), items) in enumerate(zip(checks, each, strict=True), 1):
        sources = _sources(items, each[: number - 1])
        shared, blocks = set(sources.values()), list[Parts | Sequence[Step]]()
        for _, run in groupby(_needed(items, criterion, sources), type):
            alike = list(run)
            if steps := [item.printed() for item in alike if isinstance(item, Step)]:
                blocks.append(steps)
            for parts in (item for item in alike if isinstance(item, Parts)):
                first = {step: legends.setdefault(step, number) for step in parts.formulas}
                shared |= set(first.values()) - {number}
                blocks.append(
                    replace(parts, formulas=tuple(s for s in first if first[s] == number))
                )
        yield PrintedWorking(blocks, sorted(shared))


def mentions(formula: str, symbol: str) -> bool:
    """Whether a formula uses a symbol."""
    return bool(re.search(rf"(?<![\w]){re.escape(symbol)}(?![^\W²³⁴⁶]|,\w)", formula))


def _sources(items: Sequence[_Item], earlier: Sequence[Sequence[_Item]]) -> dict[int, int]:
    """For each item that is a repeat, the check with the longest run that holds it."""
    runs = [
        (-size, number, start)
        for number, other in enumerate(earlier, 1)
        for start, _, size in SequenceMatcher(None, items, other, False).get_matching_blocks()
        if size >= _LEAST_RUN or any(isinstance(i, Parts) for i in items[start : start + size])
    ]
    ranked = sorted(runs, reverse=True)
    return {i: number for size, number, start in ranked for i in range(start, start - size)}


def _needed(items: Sequence[_Item], criterion: str, sources: dict[int, int]) -> Iterator[_Item]:
    """A repeat is left out, unless it gives the place or the result, or a formula uses it."""
    own = [item for i, item in enumerate(items) if i not in sources or i == len(items) - 1]
    users = [("", criterion)]
    for item in own:
        if isinstance(item, Parts):
            users += [(name, step.formula) for name in item.names for step in item.formulas]
        else:
            users.append((item.part, item.formula))
    whole = {item.symbol for item in items if isinstance(item, Step) and not item.part}
    for i, item in enumerate(items):
        if i not in sources or i == len(items) - 1:
            yield item
        elif isinstance(item, Step):
            symbol, part = item.symbol, item.part
            named = f"{symbol}[{part}]"
            # A part's value is meant within that part, or where the symbol has no other value.
            meant = (f for p, f in users if p.endswith(part) or not (p or symbol in whole))
            if isinstance(item.value, str) or item.symbol == _PLACE:
                yield item
            elif any(mentions(f, symbol) for f in meant) or any(named in f for _, f in users):
                yield replace(item, formula="", clause="", meaning=f"from check {sources[i]}")


def _heads(steps: Sequence[Step]) -> list[tuple[str, str]]:
    return [(step.symbol, step.unit) for step in steps]


def _runs(steps: Sequence[Step]) -> Iterator[list[Step]]:
    """The steps of one part at a time. One that ends a table and begins the next is cut."""
    runs = [list(run) for _, run in groupby(steps, lambda step: step.part)]
    for i, run in enumerate(runs):
        before, after = (_heads(runs[k]) if 0 <= k < len(runs) else [] for k in (i - 1, i + 1))
        own = _heads(run)
        start = len(before) if own[: len(before)] == before else 0
        end = max(start, len(run) - len(after)) if own[-len(after) :] == after else len(run)
        yield from filter(None, (run[:start], run[start:end], run[end:]))


def _items(steps: Sequence[Step]) -> Iterator[_Item]:
    for heads, alike in groupby(_runs(steps), _heads):
        runs = list(alike)
        names = tuple(run[0].part for run in runs)
        if len(names) > 1 and all(names) and 1 < len(heads) <= _MOST_COLUMNS:
            rows = tuple(tuple(replace(s, part="").printed() for s in run) for run in runs)
            yield Parts(names, rows, tuple(_formulas(names, rows)))
        else:
            yield from (step for run in runs for step in run)


def _formulas(names: Sequence[str], rows: Sequence[Sequence[Step]]) -> Iterator[Step]:
    for column in zip(*rows, strict=True):
        users: dict[Step, list[str]] = {}
        for name, step in zip(names, column, strict=True):
            users.setdefault(replace(step, value=""), []).append(name)
        for step, own in users.items():
            if step.formula or step.clause:
                yield replace(step, value=", ".join(own) if len(users) > 1 else "")
