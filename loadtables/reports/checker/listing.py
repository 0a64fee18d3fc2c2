"""What a chapter of the checker's report is made of, and the words that all of them use."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from loadtables.catalogue.model import Catalogue
from loadtables.reports.content.labels import product_name
from loadtables.reports.content.units import Units


@dataclass(frozen=True)
class Listing:
    """A table of words. `columns` are (heading, width in per cent).

    A cell is a text, or several: the first leads and the others follow in grey. The columns in
    `numbers` are set to the right. With `symbols`, subscripts are lowered.
    """

    title: str
    columns: Sequence[tuple[str, float]] = ()
    rows: Sequence[Sequence[str | tuple[str, ...]]] = ()
    lead: str = ""
    numbers: tuple[int, ...] = ()
    symbols: bool = False


@dataclass(frozen=True)
class Chapter:
    """`finding` is its line in the summary. `attention` says that the signer must weigh it.

    `gist` are listings for the summary.
    """

    title: str
    finding: str
    lead: str
    listings: Sequence[Listing] = ()
    attention: bool = False
    gist: Sequence[Listing] = ()


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def some(names: Iterable[str], most: int = 6, between: str = ", ") -> str:
    """The first of some names, each once, and the number of the rest."""
    listed = list(dict.fromkeys(names))
    if len(listed) <= most + 1:
        return between.join(listed)
    return f"{between.join(listed[:most])} and {len(listed) - most:,} more"


def extent(low: float, high: float, spec: str = "g") -> str:
    first, last = format(low, spec), format(high, spec)
    return first if first == last else f"{first} to {last}"


def tables_named(names: Collection[str], catalogue: Catalogue) -> str:
    listed = [name for name in catalogue.basis.tables if name in names]
    return "all" if len(listed) == len(catalogue.basis.tables) > 1 else some(listed)


def profile_names(catalogue: Catalogue) -> dict[tuple[str, float], str]:
    """The printed name of each profile, by its name and thickness."""
    units = Units()
    return {
        (p.name, p.t_mm): product_name(catalogue, p.name, p.t_mm, units) for p in catalogue.profiles
    }
