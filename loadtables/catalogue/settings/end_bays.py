"""The heavier end bays of a system, set against the profiles that the range lists."""

from collections.abc import Iterator, Sequence

from loadtables.catalogue.model import Basis, Profile
from loadtables.catalogue.profiles.variants import label
from loadtables.catalogue.settings.systems import System
from loadtables.core.text import Text, text


def bound_systems(basis: Basis, profiles: Sequence[Profile]) -> dict[str, System]:
    """The systems, each with the profiles of its end bays, since a job sees only one profile."""
    systems = dict(basis.systems)
    for name, system in basis.systems.items():
        users = [table for table in basis.tables.values() if name in table.listed("systems")]
        if system.end_bays and users:
            tabulated = [p for p in profiles if any(table.covers(p) for table in users)]
            systems[name] = system.with_ends(dict(_unlike_ends(system, tabulated, profiles)))
    return systems


def cautions(basis: Basis, profiles: Sequence[Profile]) -> Iterator[tuple[str, str]]:
    """Warnings, as (key, message), for each end bay of a system that the range does not make."""
    for name, system in basis.systems.items():
        lacking = {key for key, listed in system.listed_ends.items() if not listed}
        for profile in (p for p in profiles if lacking and label(p) in lacking):
            yield f"systems.{name}.end_bays", str(not_made(system, profile))


def weight_ratio(system: System, profile: Profile) -> tuple[float, float] | None:
    """The end bay's mass and the profile's, or for a thicker strip their thicknesses."""
    bay = system.end_bay(profile)
    if bay and bay.end_profile and (end := system.listed_ends.get(label(profile))):
        return max(end.geometry.mass, profile.geometry.mass), profile.geometry.mass
    return (bay.end_t_mm, profile.t_mm) if bay and bay.end_t_mm else None


def not_made(system: System, profile: Profile) -> Text:
    bay = system.end_bay(profile)
    return text(
        "the end bays of {name} at t = {t:g} mm are {end:g} mm thick, and the range has no such "
        "profile",
        name=profile.name,
        t=profile.t_mm,
        end=(bay and bay.end_t_mm) or 0.0,
    )


def _unlike_ends(
    system: System, tabulated: Sequence[Profile], profiles: Sequence[Profile]
) -> Iterator[tuple[str, Profile | None]]:
    """The profiles whose end bay is not simply their own section in a thicker strip.

    Each comes with the product that the system names, or the listed profile of its own name in
    that thickness, or with None if the range has neither that nor the same section under any name.
    """
    named = {(profile.name, profile.t_mm): profile for profile in profiles}
    made = {(_section_and_steel(profile), profile.t_mm) for profile in profiles}
    for profile in tabulated:
        bay = system.end_bay(profile)
        if bay and bay.end_profile:
            yield label(profile), bay.products(profiles)[0]
            continue
        if not (end := bay and bay.end_t_mm):
            continue
        section, listed = _section_and_steel(profile), named.get((profile.name, end))
        is_made = _section_and_steel(listed) == section if listed else (section, end) in made
        if not is_made:
            yield label(profile), listed


def _section_and_steel(profile: Profile) -> str:
    """A text of all that sets a profile's strength, other than its thickness."""
    aside = ("name", "t_mm", "price_per_m", "drawing")
    columns = {k: v for k, v in profile.columns.items() if k not in aside}
    return repr((sorted(columns.items()), profile.steel))
