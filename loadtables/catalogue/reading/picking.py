"""The profiles that a table picks by `families`, or by wildcards in `profiles`."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from fnmatch import fnmatchcase

from loadtables.catalogue.model import Profile
from loadtables.catalogue.problems import advice, shown
from loadtables.catalogue.settings.table import Table


def matching(entry: str, names: Collection[str]) -> list[str]:
    """The names that an entry stands for: itself if it is one, or else those that it matches."""
    if entry in names:
        return [entry]
    if "*" not in entry and "?" not in entry:
        return []
    pattern = entry.replace("[", "[[]")  # a bracket is only itself, as in the name "[ 200"
    return [name for name in names if fnmatchcase(name, pattern)]


def spelt_out(table: Table, profiles: Sequence[Profile]) -> Table:
    """The table with the names of its profiles listed, just as if they had been written so."""
    if table.profiles is None and table.families is None:
        return table
    families = _families(table, profiles)
    listed = dict.fromkeys(name for _, names in _picks(table, profiles) for name in names)
    # Names alone will not do where one name has rows in several families.
    divided = any(p.name in listed and p.family not in families for p in profiles)
    update = {"profiles": tuple(listed), "families": tuple(families) if divided else None}
    return table.model_copy(update=update)


def picking_problems(table: Table, profiles: Sequence[Profile]) -> Iterator[tuple[str, str]]:
    """The entries that pick nothing, as (key in the table, message)."""
    known = dict.fromkeys(profile.family for profile in profiles)
    unknown = [entry for entry in table.families or () if not _families_for(entry, known)]
    for entry in unknown:
        named = list(filter(None, known))
        hint = advice(entry, named) if named else "give the profiles a column family"
        yield "families", f"{shown(entry)} is not among the families; {hint}"
    names = dict.fromkeys(profile.name for profile in profiles)
    for entry, picked in _picks(table, profiles) if table.profiles and not unknown else ():
        if not picked and matching(entry, names):
            among = " in its families" if table.families else ""
            yield "profiles", f"{shown(entry)} picks no profile{among} for a {table.kind} table"


def without_family(tables: Mapping[str, Table], profiles: Sequence[Profile]) -> list[str]:
    """The names of the profiles that have no family, and that no table holds."""
    lost = (p for p in profiles if not p.family and not any(t.covers(p) for t in tables.values()))
    return list(dict.fromkeys(profile.name for profile in lost))


def _picks(table: Table, profiles: Sequence[Profile]) -> Iterator[tuple[str, list[str]]]:
    """The names that each entry picks. A wildcard passes over those that do not suit the kind."""
    families = _families(table, profiles)
    names = dict.fromkeys(profile.name for profile in profiles)
    kin = [profile for profile in profiles if profile.family in families]
    related, suited = {p.name for p in kin}, dict.fromkeys(p.name for p in kin if table.suits(p))
    if table.profiles is None:
        yield "", list(suited)
    for entry in table.profiles or ():
        allowed = related if entry in names else suited
        yield entry, [name for name in matching(entry, names) if name in allowed]


def _families(table: Table, profiles: Sequence[Profile]) -> dict[str, None]:
    """The table's families, in each spelling that the profiles have."""
    known = dict.fromkeys(profile.family for profile in profiles)
    if table.families is None:
        return known
    return {family: None for entry in table.families for family in _families_for(entry, known)}


def _families_for(entry: str, known: Collection[str]) -> list[str]:
    folded = {family: family.casefold() for family in known}
    matched = set(matching(" ".join(entry.casefold().split()), set(folded.values())))
    return [family for family in known if folded[family] in matched]
