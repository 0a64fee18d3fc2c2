"""A job: one profile at one thickness, through some tables. Workers import only this."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from loadtables.catalogue.model import Basis, Profile
from loadtables.catalogue.settings.table import Table
from loadtables.tables.cells import Cells, reduce
from loadtables.tables.greatest_spans import greatest_spans
from loadtables.tables.kinds import lines
from loadtables.tables.lines import DesignedProfile, designed
from loadtables.tables.properties import properties


@dataclass(frozen=True, eq=False)
class Job:
    profile: Profile
    basis: Basis
    tables: Mapping[str, Table]


@dataclass(frozen=True, eq=False)
class Outcome:
    """A profile's row of properties, and its cells in each table."""

    properties: Mapping[str, float]
    tables: Mapping[str, Cells]


def run(job: Job) -> Outcome:
    subject = designed(job.profile, job.basis)
    tables = {name: _cells(subject, table) for name, table in job.tables.items()}
    return Outcome(properties(subject), tables)


def _cells(subject: DesignedProfile, table: Table) -> Cells:
    cells = reduce(list(lines(subject, table)), len(table.spans_m))
    if wanted := table.greatest_spans:
        return replace(cells, greatest_spans=greatest_spans(subject, table, wanted))
    return cells
