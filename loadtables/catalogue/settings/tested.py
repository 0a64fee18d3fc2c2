"""Faults in a list of values from tests, which has one entry for a profile and thickness."""

from collections.abc import Iterator, Sequence
from typing import Protocol

from loadtables.catalogue.problems import advice, shown
from loadtables.catalogue.profiles.profile import Profile


class TestedEntry(Protocol):
    """A set of values from tests, for one profile at one thickness."""

    profile: str
    t_mm: float


def tested_problems(
    entries: Sequence[TestedEntry], source: str, profiles: Sequence[Profile]
) -> Iterator[tuple[str, str]]:
    if entries and not source.strip():
        yield "source", "is missing: name the report that the tested values come from"
    if len({(entry.profile, entry.t_mm) for entry in entries}) < len(entries):
        yield "tested", "lists a profile and thickness twice"
    for entry in entries if profiles else ():
        made = [profile.t_mm for profile in profiles if profile.name == entry.profile]
        if not made:
            hint = advice(entry.profile, dict.fromkeys(profile.name for profile in profiles))
            yield "tested", f"{shown(entry.profile)} is not among the profiles; {hint}"
        elif entry.t_mm not in made:
            known = ", ".join(f"{t:g}" for t in made)
            yield "tested", f"{shown(entry.profile)} is not made in {entry.t_mm:g} mm, but {known}"
