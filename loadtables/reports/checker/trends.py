"""Values that run the wrong way, found by setting each cell against its neighbours."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import permutations, product
from typing import Any

import polars as pl

from loadtables.catalogue.model import Basis, Catalogue, Profile
from loadtables.catalogue.settings.restraints import Full, Points, Restraint, SheetingRestraint
from loadtables.catalogue.settings.systems import Cantilever, System
from loadtables.reports.checker.listing import Chapter, Listing, counted, profile_names, some
from loadtables.sweep.results import KEYS, Results

# Less than this is the noise of rounding and of iteration.
_LEAST_PERCENT = 0.1
_MOST_ROWS = 25
_CASE = ("table", "system", "restraint")
_COLUMNS = (("Cells", 8), ("Most", 8), ("Where", 34), ("The worst of them", 50))
# What may change with the thickness, in a range of one size.
_WITH_THICKNESS = ("name", "t_mm", "t_core_mm", "mils", "r_mm", "c_mm", "c2_mm")


@dataclass(frozen=True, eq=False)
class Trend:
    """Cells that should be no lower than others. `pairs` has the others' columns with "_other".

    `remedies` gives the advice that applies to some wrong pairs, which are all of one table.
    """

    title: str
    cause: str
    pairs: pl.DataFrame
    remedies: Callable[[pl.DataFrame, Catalogue], Iterator[str]] = lambda *_: iter(())

    @property
    def wrong(self) -> pl.DataFrame:
        """The pairs in which the cell is the lower, by `percent`, with the worst first."""
        percent = 100 * (1 - pl.col("value") / pl.col("value_other"))
        found = self.pairs.with_columns(percent=percent).filter(percent > _LEAST_PERCENT)
        return found.sort("percent", descending=True, maintain_order=True)


def trends(results: Results) -> list[Trend]:
    cells, basis = results.cells.drop_nulls("value"), results.catalogue.basis
    keys = [*KEYS, *results.axes]
    return [
        Trend(
            "A longer span carries more",
            "A lap, sleeve or overhang of fixed length changes its share of the span, and a rule "
            "may change its form at a limit.",
            _along_spans(cells, keys),
        ),
        Trend(
            "A thicker profile carries less",
            "Look for a slip in the spreadsheet or in a declared value. Own weight, a lip or a "
            "radius that changes with the thickness, and a limit of the standard can cause it too.",
            _along_thicknesses(cells, keys, results.catalogue.profiles),
        ),
        Trend(
            "More restraint carries less",
            "A brace under an eccentric load adds a bimoment, a sag bar attracts sideways bending, "
            "and the standard's coefficients change with the number of rows.",
            _between_cases(cells, keys, list(_by_restraint(basis))),
        ),
        Trend(
            "A sleeved or lapped line carries less than a butted one",
            "A jointed line has a moment and a greater reaction at each inner support, which a "
            "butted one is spared.",
            _between_cases(cells, keys, list(_by_joint(basis))),
            _joint_remedies,
        ),
    ]


def _beside_next(ordered: pl.DataFrame, within: list[str], step: int) -> pl.DataFrame:
    others = pl.col(*KEYS, "value", "governing").shift(step).over(within).name.suffix("_other")
    return ordered.with_columns(others).drop_nulls("value_other")


def _along_spans(cells: pl.DataFrame, keys: list[str]) -> pl.DataFrame:
    """Each cell, beside that of the next longer span."""
    ordered = cells.sort("span_m", maintain_order=True)
    return _beside_next(ordered, [key for key in keys if key != "span_m"], -1)


def _along_thicknesses(
    cells: pl.DataFrame, keys: list[str], profiles: tuple[Profile, ...]
) -> pl.DataFrame:
    """Each cell, beside that of the next thinner profile of its size, whatever its name."""
    sizes: dict[object, int] = {}
    numbered = pl.DataFrame(
        [(p.name, p.t_mm, sizes.setdefault(size_of(p), len(sizes))) for p in profiles],
        schema={"profile": pl.String, "t_mm": pl.Float64, "size": pl.Int64},
        orient="row",
    )
    sized = cells.join(numbered, on=["profile", "t_mm"], maintain_order="left")
    within = ["size", *(key for key in keys if key not in ("profile", "t_mm"))]
    pairs = _beside_next(sized.sort("t_mm", maintain_order=True), within, 1)
    return pairs.filter(pl.col("t_mm") > pl.col("t_mm_other"))


def size_of(profile: Profile) -> object:
    """What the thicknesses of one size have in common, whether or not they share a name."""
    columns = {k: v for k, v in profile.columns.items() if v and k not in _WITH_THICKNESS}
    named = "" if profile.drawn else profile.name
    return repr(sorted(columns.items())), profile.family, named


def _between_cases(
    cells: pl.DataFrame, keys: list[str], cases: list[tuple[str, ...]]
) -> pl.DataFrame:
    """`cases` are a table, system and restraint, and then those that should carry no more."""
    others = [f"{key}_other" for key in _CASE]
    pairs = pl.DataFrame(cases, dict.fromkeys([*_CASE, *others], pl.String), orient="row")
    shared = [key for key in keys if key not in _CASE]
    weaker = cells.select(*shared, pl.col(*KEYS, "value", "governing").name.suffix("_other"))
    return cells.join(pairs, on=_CASE, nulls_equal=True, maintain_order="left_right").join(
        weaker, on=[*shared, *others], nulls_equal=True, maintain_order="left_right"
    )


def _by_restraint(basis: Basis) -> Iterator[tuple[Any, ...]]:
    for name, table in basis.tables.items():
        for more, less in permutations(table.listed("restraints"), 2):
            if _holds_more(basis.restraints[more], basis.restraints[less]):
                for system in table.listed("systems") or [None]:
                    yield name, system, more, name, system, less


def _holds_more(first: Restraint, second: Restraint) -> bool:
    """Whether a restraint is full, or is another with more rows of bracing or sag bars."""
    if isinstance(first, Full) or isinstance(second, Full):
        return not isinstance(second, Full)
    rows = "per_span" if isinstance(first, Points) else "sag_bars"
    return _alike(first, second, rows) and bool(getattr(first, rows) > getattr(second, rows))


def _alike(first: Restraint, second: Restraint, *but: str) -> bool:
    """Whether two restraints are one structure, apart from some settings."""
    leave = {*but, "analysis", "source"}
    return first.model_dump(exclude=leave) == second.model_dump(exclude=leave)


def _by_joint(basis: Basis) -> Iterator[tuple[str, ...]]:
    """Each jointed case with the butted ones of any table that has the same slope and restraint."""
    cases = [
        (name, system, restraint)
        for name, table in basis.tables.items()
        for system, restraint in product(table.listed("systems"), table.listed("restraints"))
    ]
    jointed = [case for case in cases if basis.systems[case[1]].jointed]
    butted = [case for case in cases if _is_butted(basis.systems[case[1]])]
    for first, second in product(jointed, butted):
        settings = {"kind", "slope_deg", "wall", "method"}
        one, other = (
            basis.tables[case[0]].model_dump(include=settings) for case in (first, second)
        )
        if one == other and _alike(basis.restraints[first[2]], basis.restraints[second[2]]):
            yield *first, *second


def _is_butted(system: System) -> bool:
    plain = not (system.has_overhang or isinstance(system, Cantilever))
    return plain and not system.crosses_support and system.end_span_percent == 100


def _joint_remedies(wrong: pl.DataFrame, catalogue: Catalogue) -> Iterator[str]:
    if getattr(catalogue.basis.tables[wrong["table"][0]], "pattern", None) == "worst":
        yield (
            'with pattern = "worst", the line is also checked with some spans unloaded, which '
            'costs a butted one nothing. Set pattern = "all-spans" only if the load always lies on '
            "every span."
        )
    flanged = {p.name for p in catalogue.profiles if p.geometry.shape in ("C", "Z")}
    free = wrong.filter(pl.col("profile").is_in(flanged), governing="free-flange", direction="down")
    cases = free.select("system", "restraint").unique(maintain_order=True).iter_rows()
    if held := some(r for system, r in cases if _may_be_a_line(catalogue.basis, system, r)):
        yield f'the free flange governs under {held}, where analysis = "line" often gives more.'
    governing = set(wrong["governing"])
    if "joint" in governing:
        yield "the joint's tested resistance governs, so only a stronger joint gives more."
    if any("crippling" in check for check in governing):
        yield "the web governs at a bearing, so a longer bearing or cleats give more."


def _may_be_a_line(basis: Basis, system_name: str, restraint_name: str) -> bool:
    """Whether a case does without the analysis of the whole line, though that would cover it."""
    system, held = basis.systems[system_name], basis.restraints[restraint_name]
    rules = basis.design.purlins
    if not (rules and isinstance(held, SheetingRestraint)) or held.analysis == "line":
        return False
    refused = rules.cladding_problems(held.model_copy(update={"analysis": "line"}))
    beyond = system.slips or system.has_overhang or held.axial_kN or held.horizontal_kN_m
    return not (beyond or list(refused))


def chapter(results: Results) -> Chapter:
    found = [(trend, trend.wrong) for trend in trends(results)]
    counts = [
        f"{trend.title}: {counted(wrong.height, 'case')}, by up to {wrong['percent'][0]:.1f} %."
        for trend, wrong in found
        if wrong.height
    ]
    compared = sum(trend.pairs.height for trend, _ in found)
    finding = " ".join(counts) or f"None, in {counted(compared, 'comparison')}."
    lead = (
        "Each cell is set against the next span, the next thickness of its size, the same case "
        "with less restraint, and the same member butted. The values are those of results.csv, "
        f"before own weight is deducted, and differences up to {_LEAST_PERCENT} % are passed over. "
        "A customer will ask about any that is listed: correct its cause, or know the answer."
    )
    overview = [
        (trend.title, f"{trend.pairs.height:,}", f"{wrong.height:,}") for trend, wrong in found
    ]
    columns = ("Looked for", 64), ("Comparisons", 18), ("Found", 18)
    listings = [Listing("", columns, overview, numbers=(1, 2))]
    listings += [_listing(trend, wrong, results) for trend, wrong in found if wrong.height]
    return Chapter("Values that run the wrong way", finding, lead, listings, bool(counts))


def _listing(trend: Trend, wrong: pl.DataFrame, results: Results) -> Listing:
    """One row for each table, system, direction and limit, with its worst pair."""
    names = profile_names(results.catalogue)
    groups = wrong.partition_by("table", "system", "direction", "limit", maintain_order=True)
    rows = []
    for group in groups[:_MOST_ROWS]:
        worst = group.row(0, named=True)
        case = [worst[key] for key in ("table", "system", "direction", "limit")]
        profiles = some((names[each] for each in group.select("profile", "t_mm").iter_rows()), 3)
        where = " · ".join(filter(None, case)), profiles
        pair = _pair(worst, names, results.axes)
        rows.append((f"{group.height:,}", f"{worst['percent']:.1f} %", where, pair))
    rest = sum(group.height for group in groups[_MOST_ROWS:])
    advised: dict[str, list[str]] = {}
    for own in wrong.partition_by("table", maintain_order=True):
        for remedy in trend.remedies(own, results.catalogue):
            advised.setdefault(remedy, []).append(own["table"][0])
    advice = "".join(f" In {some(tables)}: {remedy}" for remedy, tables in advised.items())
    unlisted = f" {counted(rest, 'lesser case')} are not listed." if rest else ""
    lead = trend.cause + advice + unlisted
    return Listing(trend.title, _COLUMNS, rows, lead, numbers=(0, 1))


def _pair(
    row: dict[str, Any], names: dict[tuple[str, float], str], axes: list[str]
) -> tuple[str, ...]:
    """What two cells share, and then each with what sets it apart."""

    def parts(suffix: str) -> list[str]:
        profile = names[row[f"profile{suffix}"], row[f"t_mm{suffix}"]]
        table, system, restraint = (row[f"{key}{suffix}"] for key in _CASE)
        held = f"restraint {restraint}" if restraint and restraint.isdigit() else restraint
        return [profile, table, system, held, f"{row[f'span_m{suffix}']:.4g} m"]

    own, other = parts(""), parts("_other")
    shared = [
        a for i, (a, b) in enumerate(zip(own, other, strict=True)) if a == b and i not in (1, 2)
    ]
    shared += [f"{axis} = {row[axis]}" for axis in axes if row[axis] is not None]
    sides = (
        f"{', '.join(a for a, b in zip(first, second, strict=True) if a != b)}: "
        f"{row[f'value{suffix}']:.4g} {row['unit']}, by {row[f'governing{suffix}']}"
        for first, second, suffix in ((own, other, ""), (other, own, "_other"))
    )
    return " · ".join(filter(None, shared)), *sides
