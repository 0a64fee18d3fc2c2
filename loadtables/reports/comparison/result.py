"""The comparison of several catalogues, as `loadtables.compare` returns it."""

from collections.abc import Iterable, Sequence
from os import PathLike
from pathlib import Path
from string import ascii_uppercase

from loadtables.catalogue.model import Catalogue
from loadtables.catalogue.problems import printable, refusal
from loadtables.reports.comparison import FILE_FORMATS
from loadtables.reports.comparison.findings import Conclusions
from loadtables.reports.comparison.matching import RangePair, pair
from loadtables.reports.comparison.ranges import ComparedRange
from loadtables.reports.comparison.records import ComparisonRecords
from loadtables.reports.content.units import Units
from loadtables.reports.content.wording import Wording
from loadtables.sweep.workers import Workers

_LOAD_FACTORS = 1.0, 3.0


class Comparison(ComparisonRecords):
    """Several ranges compared. It prints as its findings."""

    def save(
        self, folder: str | PathLike[str], formats: Iterable[str] = FILE_FORMATS
    ) -> list[Path]:
        """Write the files. Raises `CatalogueError` if another's file is in the way."""
        from loadtables.reports.comparison.files import save

        return save(self, Path(folder), list(formats))

    def __str__(self) -> str:
        units = Units.named(self.ranges[0].catalogue.page.units)
        findings = Conclusions(self, Wording(units))
        lines = [*findings.key, "", *findings.sentences]
        return "\n".join(printable(line.replace("\u00a0", " ")) for line in lines)


def compare(
    catalogues: Sequence[Catalogue], load_factor: float | None, jobs: int | None
) -> Comparison:
    """Set each of the other ranges against the first. Raises `CatalogueError`."""
    if not 2 <= len(catalogues) <= len(ascii_uppercase):
        message = f"needs 2 to {len(ascii_uppercase)} catalogues, and has {len(catalogues)}"
        raise refusal("compare", message)
    _check_factor(catalogues, load_factor)
    ranges = [ComparedRange(*args) for args in zip(ascii_uppercase, catalogues, strict=False)]
    pairs: list[RangePair] = []
    with Workers(jobs) as workers:
        for owner in ranges:
            tables = owner.catalogue.basis.tables
            owner.compute({name: table.spans_m for name, table in tables.items()}, workers)
        for other in ranges[1:]:
            start = 1 + sum(len(done.matches) for done in pairs)
            pairs.append(pair(ranges[0], other, start, load_factor, workers))
    return Comparison(ranges, pairs)


def _check_factor(catalogues: Sequence[Catalogue], factor: float | None) -> None:
    if factor is None:
        return
    low, high = _LOAD_FACTORS
    if not low <= factor <= high:
        raise refusal("load factor", f"{factor:g} must be from {low:g} to {high:g}, such as 1.5")
    if len({catalogue.basis.design.load_basis for catalogue in catalogues}) == 1:
        raise refusal("load factor", "has no effect, since the load bases agree: leave it out")
