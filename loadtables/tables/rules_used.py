"""The rules that a catalogue's cells really rely on, found by working some of them again.

Profiles that are made alike ask the same of a standard, so a table's slenderest and stockiest of
each sort stand for the rest, at its shortest, middle and longest span.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from loadtables.catalogue.model import Basis, Catalogue, Profile
from loadtables.catalogue.settings.restraints import Points, SheetingRestraint
from loadtables.catalogue.settings.table import Table
from loadtables.core.checks import Check
from loadtables.standards.evidence import Evidence, RuleUse, is_within
from loadtables.tables.cells import reduce
from loadtables.tables.kinds import lines
from loadtables.tables.lines import DesignedProfile, Line


@dataclass
class RulesUsed:
    """`rules` has the names of the tables that rely on each, in the standard's order.

    `unlisted` has the same for each (check, clause) that no row of evidence covers. `worked` is
    the number of profiles that were worked again.
    """

    rules: dict[Evidence, list[str]] = field(default_factory=dict)
    unlisted: dict[tuple[str, str], list[str]] = field(default_factory=dict)
    worked: int = 0


def rules_used(
    catalogue: Catalogue,
    also: Collection[tuple[str, str, float]] = (),
    blank: Collection[tuple[str, str, float]] = (),
) -> RulesUsed:
    """`also` names further profiles to work, each as (table, name, thickness).

    `blank` names those that have no value, and so cannot stand for others.
    """
    basis = catalogue.basis
    users: dict[Evidence, dict[str, None]] = {row: {} for row in basis.design.evidence}
    unlisted: dict[tuple[str, str], dict[str, None]] = defaultdict(dict)
    subjects: dict[tuple[str, float], DesignedProfile] = {}
    for name, table in basis.tables.items():
        covered = list(filter(table.covers, catalogue.profiles))
        covered = [p for p in covered if (name, p.name, p.t_mm) not in blank]
        named = [p for p in covered if (name, p.name, p.t_mm) in also]
        for key, profile in {(p.name, p.t_mm): p for p in _typical(covered, basis) + named}.items():
            subject = subjects.setdefault(key, DesignedProfile(profile, basis))
            for use, checks in _uses(subject, table):
                rows = [row for row in users if row.is_used(use)]
                for row in rows:
                    users[row][name] = None
                for check, clause in checks:
                    if not any(is_within(clause, row.clause) for row in rows):
                        unlisted[check, clause][name] = None
    return RulesUsed(
        {row: list(tables) for row, tables in users.items() if tables},
        {key: list(tables) for key, tables in sorted(unlisted.items())},
        len(subjects),
    )


def _typical(profiles: Sequence[Profile], basis: Basis) -> list[Profile]:
    """The slenderest and the stockiest of each sort."""
    sorts: dict[object, list[Profile]] = defaultdict(list)
    for profile in profiles:
        # A size tells only whether a part is there. A count or a choice sets a profile apart.
        parts = frozenset(
            (key, None if isinstance(value, float | tuple) else value)
            for key, value in profile.columns.items()
            if value and key != "name"
        )
        declared = any(block.is_for(profile) for block in basis.declared.values())
        sorts[parts, profile.family, declared].append(profile)
    ranked = (sorted(each, key=lambda p: p.geometry.depth / p.t_mm) for each in sorts.values())
    return [profile for each in ranked for profile in (each[0], each[-1])]


def _uses(subject: DesignedProfile, table: Table) -> Iterator[tuple[RuleUse, set[tuple[str, str]]]]:
    """What each system and restraint asks of the standard, with each check's name and clause."""
    spans = sorted(table.spans_m)
    few = tuple(dict.fromkeys((spans[0], spans[len(spans) // 2], spans[-1])))
    found = list(lines(subject, table.model_copy(update={"spans_m": few, "greatest_spans": None})))
    valued = np.isfinite(reduce(found, len(few)).values)
    cases: dict[tuple[str, str], dict[tuple[str, ...], tuple[Check, int]]] = defaultdict(dict)
    for line, has_value in zip(found, valued, strict=True):
        for check in line.checks:
            applies = np.isfinite(check.load) if check.usage is None else check.usage > 0
            if (at := np.flatnonzero(has_value & applies)).size:
                key = check.name, check.clause, check.criterion, line.case.direction
                cases[_case(line)].setdefault(key, (check, int(at[0])))
    prefix = f"{subject.basis.design.standard} "
    for (system, restraint), worked in cases.items():
        checks = {(check.name, check.clause.removeprefix(prefix)) for check, _ in worked.values()}
        steps = (step for check, span in worked.values() for step in check.steps(span))
        clauses = {clause for _, clause in checks} | {step.clause for step in steps}
        yield _use(subject, table, system, restraint, {name for name, _ in checks}, clauses), checks


def _case(line: Line) -> tuple[str, str]:
    return line.case.system, line.case.restraint


def _use(
    subject: DesignedProfile,
    table: Table,
    system_name: str,
    restraint_name: str,
    checks: set[str],
    clauses: set[str],
) -> RuleUse:
    basis, profile = table.own_basis(subject.basis), subject.profile
    system = basis.systems.get(system_name)
    restraint = basis.restraints.get(restraint_name, table.default_restraint)
    cladding = restraint if isinstance(restraint, SheetingRestraint) else None
    supports = getattr(table, "supports", None)
    further = {"purlin": cladding, "bolts": getattr(supports, "bolts", None)}
    further["point-loaded purlin"] = cladding and getattr(table, "point_load", None)
    reports_forces = getattr(table, "reports_forces", None)
    return RuleUse(
        design=basis.design,
        tables=frozenset({table.kind, *(kind for kind, given in further.items() if given)}),
        section=profile.section if profile.drawn else None,
        checks=frozenset(checks),
        clauses=frozenset(clauses),
        cladding=cladding,
        held=restraint is not None and not isinstance(restraint, Points),
        jointed=bool(system and system.jointed),
        overhang=bool(system and system.has_overhang),
        opposed=getattr(supports, "opposed", False),
        fastened=getattr(supports, "fastened", False),
        forces=bool(restraint and reports_forces and reports_forces(restraint)),
        point_load=bool(getattr(table, "point_load", None)),
        spaced=isinstance(restraint, Points) and bool(restraint.spacing_mm),
    )
