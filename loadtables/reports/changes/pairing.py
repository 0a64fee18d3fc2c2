"""The pairing of each profile of the old edition with the one that it became in the new."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Sequence
from typing import TypeAlias

Identity: TypeAlias = tuple[str, float]  # name and thickness


def successors(old: Sequence[Identity], new: Sequence[Identity]) -> dict[Identity, Identity]:
    """The new profile for each old one: itself, or one that plainly replaced its thickness.

    That is so where, between two thicknesses that stayed, as many came as went.
    """
    common = set(old) & set(new)
    stayed = defaultdict(list)
    for name, t in sorted(common):
        stayed[name].append(t)
    gaps: dict[tuple[str, int], tuple[list[Identity], list[Identity]]] = {}
    for side, profiles in enumerate((old, new)):
        for name, t in sorted(set(profiles) - common):
            gaps.setdefault((name, bisect(stayed[name], t)), ([], []))[side].append((name, t))
    became = {profile: profile for profile in common}
    for went, came in gaps.values():
        if len(went) == len(came):
            became |= zip(went, came, strict=True)
    return {profile: became[profile] for profile in old if profile in became}
