"""The sweep: what the cache holds is read, and the rest becomes jobs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from loadtables.catalogue.model import Basis, Profile
from loadtables.catalogue.settings.table import Table
from loadtables.core.memo import memo
from loadtables.sweep.cache import Cache
from loadtables.sweep.engine import identity
from loadtables.sweep.job import Job, Outcome, run
from loadtables.sweep.keys import digest
from loadtables.sweep.packing import pack, unpack
from loadtables.sweep.workers import Workers

# The settings of a table that no cell depends on.
NOT_COMPUTED = ("title", "print", "profiles", "families")
# With more profiles than this, a section is worked out again in preference to being kept.
LARGE_RANGE = 500
_PROPERTIES = ""  # no table has this name


@dataclass
class _CachedResults:
    """A profile's properties and its cells in each table, which are cached one by one."""

    keys: dict[str, str] = field(default_factory=dict)
    found: dict[str, Any] = field(default_factory=dict)

    @property
    def outcome(self) -> Outcome:
        tables = {name: cells for name, cells in self.found.items() if name != _PROPERTIES}
        return Outcome(self.found[_PROPERTIES], tables)


def sweep(
    profiles: Sequence[Profile],
    basis: Basis,
    workers: Workers,
    cache: Cache,
    advance: Callable[[], object] = lambda: None,
) -> list[Outcome]:
    """Outcomes in the order of the profiles. `advance` is called once for each."""
    # Jobs are not shown what their keys leave out, so they cannot come to depend on it.
    shared = replace(basis, tables={})
    tables = {name: _bare(table) for name, table in basis.tables.items()}
    kept = {_PROPERTIES: None, **tables} if cache.folder else {}
    stems = {name: digest(identity("cells"), shared, table) for name, table in kept.items()}
    every, jobs = [_CachedResults() for _ in profiles], {}
    for index, (profile, pieces) in enumerate(zip(profiles, every, strict=True)):
        covering = [name for name, table in basis.tables.items() if table.covers(profile)]
        if cache.folder:
            own = profile_key(profile)
            pieces.keys = {name: digest(stems[name], own) for name in (_PROPERTIES, *covering)}
            stored = {name: cache.get(key) for name, key in pieces.keys.items()}
            pieces.found = {name: unpack(content) for name, content in stored.items() if content}
        missing = {name: tables[name] for name in covering if name not in pieces.found}
        if missing or _PROPERTIES not in pieces.found:
            jobs[index] = Job(profile, shared, missing)
        else:
            advance()
    for index, outcome in zip(jobs, workers.map("cells", run, list(jobs.values())), strict=True):
        fresh = {_PROPERTIES: outcome.properties, **outcome.tables}
        every[index].found |= fresh
        if len(profiles) > LARGE_RANGE and profiles[index].drawn:
            profiles[index].section.forget()
        if cache.folder:
            for name, piece in fresh.items():
                cache.put(every[index].keys[name], pack(piece))
        advance()
    return [pieces.outcome for pieces in every]


@memo
def profile_key(profile: Profile) -> str:
    return digest(profile)


def _bare(table: Table) -> Table:
    fields = type(table).model_fields
    defaults = {name: fields[name].get_default(call_default_factory=True) for name in NOT_COMPUTED}
    return table.model_copy(update=defaults)
