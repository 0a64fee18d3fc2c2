"""The rules that the cells rely on, each with its evidence."""

from collections import Counter
from collections.abc import Iterator, Sequence

import polars as pl

from loadtables.catalogue.model import Catalogue
from loadtables.catalogue.settings.declared import Declared
from loadtables.reports.checker.listing import Chapter, Listing, counted, some, tables_named
from loadtables.reports.checker.worked import WorkedCell
from loadtables.standards.evidence import EvidenceKind
from loadtables.sweep.results import Results
from loadtables.tables.rules_used import RulesUsed, rules_used

_COLUMNS = (("Clause", 15), ("Rule", 29), ("Evidence", 43), ("Tables", 13))
# The title of each kind's listing, and what that kind of evidence shows.
_KINDS: dict[EvidenceKind, tuple[str, str]] = {
    "none": (
        "Rules without evidence",
        "No published example, test or second calculation confirms these. Check them against the "
        "printed standard.",
    ),
    "laboratory": (
        "Rules that were set against laboratory tests",
        "A ratio is the test load over the prediction, so one below 1 is unsafe.",
    ),
    "published": (
        "Rules that were set against a published number",
        "A ratio is our value over the printed one. The sources were read as transcriptions.",
    ),
    "second": (
        "Rules that were set against a second calculation, or another solver",
        "This shows that the code follows our reading of the rule, and not that the reading is "
        "right. A model wrote the second calculations.",
    ),
}


def _used(results: Results, worked: Sequence[WorkedCell]) -> RulesUsed:
    keys = "table", "profile", "t_mm"
    asked = (each.sheet.keys for each in worked)
    also = {(each["table"], each["profile"], each["t_mm"]) for each in asked}
    counts = results.cells.group_by(keys).agg(pl.col("value").count())
    return rules_used(results.catalogue, also, set(counts.filter(value=0).select(keys).iter_rows()))


def chapter(results: Results, worked: Sequence[WorkedCell], not_checked: Sequence[str]) -> Chapter:
    catalogue, used = results.catalogue, _used(results, worked)
    count = Counter(row.kind for row in used.rules)
    lacking = count["none"] + len(used.unlisted)
    finding = (
        f"{counted(len(used.rules) + len(used.unlisted), 'rule')}: {count['published']} set "
        f"against a published number, {count['laboratory']} against laboratory tests, "
        f"{count['second']} against a second calculation only, and {lacking} without evidence."
    )
    lead = (
        "The rules were written from model-written restatements of the standards, not from the "
        "printed texts, and no engineer has reviewed them. Those below are the ones that this "
        f"catalogue's checks and their working cite, under {catalogue.basis.design.standard} "
        f"unless another standard is named. They were found by working {used.worked:,} of its "
        f"{counted(len(catalogue.profiles), 'profile')} again, with the slenderest and the "
        "stockiest of each sort. The manual's pages on verification explain the figures."
    )
    left = [(item,) for item in not_checked]
    unchecked = Listing("What the tables do not check", (("", 100),), left, symbols=True)
    listings = [*_listings(catalogue, used), *_declared(catalogue), unchecked]
    doubts = [("No evidence", str(row.subject)) for row in used.rules if row.kind == "none"]
    doubts += [("No evidence", f"The check {check}, {clause}") for check, clause in used.unlisted]
    doubts += [("Unsafe side", f"{row.subject}. {row.result}") for row in used.rules if row.unsafe]
    gist = Listing("Rules to look at first", (("", 13), ("", 87)), doubts, symbols=True)
    return Chapter("Rules and their evidence", finding, lead, listings, bool(doubts), [gist])


def _listings(catalogue: Catalogue, used: RulesUsed) -> Iterator[Listing]:
    for kind, (title, lead) in _KINDS.items():
        rows = [
            (row.clause, str(row.subject), row.result, tables_named(tables, catalogue))
            for row, tables in used.rules.items()
            if row.kind == kind
        ]
        if kind == "none":
            rows += [
                (clause, f"The check {check}", "None is recorded.", tables_named(tables, catalogue))
                for (check, clause), tables in used.unlisted.items()
            ]
        if rows:
            yield Listing(title, _COLUMNS, rows, lead, symbols=True)


def _declared(catalogue: Catalogue) -> Iterator[Listing]:
    """The maker's own sources, for which the program can give no evidence."""
    basis = catalogue.basis
    by_source: dict[str, list[Declared]] = {}
    for block in basis.declared.values():
        by_source.setdefault(block.source, []).append(block)
    rows = [
        (source, f"Declared values of {some(block.profile for block in blocks)}")
        for source, blocks in by_source.items()
    ]
    for what, blocks in ("system", basis.systems), ("restraint", basis.restraints):
        cited = ((name, getattr(block, "source", "")) for name, block in blocks.items())
        rows += [(source, f"The {what} {name}") for name, source in cited if source]
    if rows:
        lead = "Values from these were taken as they were typed. Check them against the reports."
        yield Listing("Your own sources", (("Source", 44), ("Used for", 56)), rows, lead)
