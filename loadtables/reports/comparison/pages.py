"""The comparison as a document: a short PDF, and a page for the screen with every case."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import polars as pl
from markupsafe import Markup

from loadtables.catalogue.settings.table import STRENGTH
from loadtables.core.arrays import round_down
from loadtables.core.text import Value, text
from loadtables.core.version import __version__
from loadtables.reports.comparison import figures
from loadtables.reports.comparison.findings import Conclusions, mean_saving
from loadtables.reports.comparison.matching import RangePair, SharedCase, number_ranges
from loadtables.reports.comparison.ranges import ComparedRange
from loadtables.reports.content import labels
from loadtables.reports.content.sheets import TableSheet
from loadtables.reports.paper.document import document
from loadtables.reports.paper.look import DocumentPart, Look
from loadtables.reports.paper.render import STYLESHEET

_PRINTED_FIGURES, _PRINTED_CASES, _GAPS = 4, 24, 3
_CHART_SHARE, _FIGURE_GAP = 0.42, 9.0
_CAPTIONS = 165.0  # points of a page that its two figures leave for words
_NOTHING = "–"


@dataclass(frozen=True)
class Listing:
    """A table of words. `numbers` are the columns that align to the right."""

    title: Value
    lead: Value
    heads: Sequence[Value]
    rows: Sequence[Sequence[Value]]
    numbers: Sequence[int] = ()


def pdf(findings: Conclusions, look: Look) -> bytes:
    return document(look, list(_ComparisonPages(findings, look, brief=True).parts()))


def html(findings: Conclusions, look: Look) -> bytes:
    parts = _ComparisonPages(findings, look, brief=False).parts()
    body = Markup("").join(Markup(part.html) for part in parts)
    rules = str(look.fill(STYLESHEET)).splitlines()
    style = "\n".join(rule for rule in rules if not rule.startswith("@font-face"))
    return look.fill("comparison-page.html", body=body, style=Markup(style)).encode()


@dataclass(frozen=True)
class _ComparisonPages:
    """The pages of a comparison. The `brief` form, for print, has only the first cases."""

    findings: Conclusions
    look: Look
    brief: bool

    def parts(self) -> Iterator[DocumentPart]:
        findings, look = self.findings, self.look
        yield look.part(
            "comparison.html",
            look.heading(text("Comparison of ranges")),
            ranges=[(side.letter, findings.about(side)) for side in findings.records.ranges],
            sentences=findings.sentences,
            unlike=[self._unlike(pair) for pair in findings.records.pairs if pair.differences],
            listings=[
                *map(self._cases, findings.records.pairs),
                self._never_lightest(),
                self._gaps(),
            ],
            version=__version__,
        )
        for pair in findings.records.pairs:
            drawn = self._printed_figures(pair) if self.brief else pair.lines
            part = look.part(
                "comparison-pair.html",
                look.heading(text("{b} against {a}", **pair.letters)),
                figures=[self._figure(match, limit) for match, limit in drawn],
                more=len(pair.lines) - len(drawn),
                folded=not self.brief,
                listings=[
                    self._same_profiles(pair),
                    self._counterparts(pair.first, pair.second),
                    self._counterparts(pair.second, pair.first),
                ],
                **pair.letters,
            )
            yield replace(part, follows=True)

    def _unlike(self, pair: RangePair) -> Listing:
        rows = [(d.topic, d.first, d.second, number_ranges(n)) for d, n in pair.differences.items()]
        heads = "", pair.first.letter, pair.second.letter, text("Cases")
        return Listing(text("Unlike bases"), "", heads, rows)

    def _cases(self, pair: RangePair) -> Listing:
        listed = pair.matches[:_PRINTED_CASES] if self.brief else pair.matches
        lead = text(
            "Of {ours} cases in {a} and {theirs} in {b}, {count} are shared{cut}. The figures are "
            "the mean of what {b} saves; a negative one is spent.",
            ours=len(pair.first.cases),
            theirs=len(pair.second.cases),
            count=len(pair.matches),
            cut=text(" (the first {count} are listed)", count=len(listed))
            if len(listed) < len(pair.matches)
            else "",
            **pair.letters,
        )
        heads = (
            *(text("Case"), text("As {a} names it", a=pair.first.letter), text("Spans")),
            *(text("Steel for strength, %"), text("Steel for deflection, %"), text("Cost, %")),
        )
        title = text("The cases that {a} and {b} share", **pair.letters)
        return Listing(title, lead, heads, list(map(self._case, listed)), numbers=(3, 4, 5))

    def _case(self, match: SharedCase) -> tuple[Value, ...]:
        points = self.findings.records.map.filter(case=match.number)
        strength, span = pl.col("limit") == STRENGTH, self.look.style.units.span
        savings = (
            mean_saving(points.filter(strength)),
            mean_saving(points.filter(~strength)),
            None if match.mixed else mean_saving(points, "cost_saving_percent"),
        )
        return (
            str(match.number),
            self._title(match),
            f"{span(match.first.spans[0])}–{span(match.first.spans[-1], symbol=True)}",
            *map(self._signed, savings),
        )

    def _never_lightest(self) -> Listing:
        idle = self.findings.records.profiles.filter(ever_lightest=False)
        names = {
            owner.letter: map(self.findings.name, idle.filter(range=owner.letter).to_dicts())
            for owner in self.findings.records.ranges
        }
        rows = [(letter, ", ".join(unused) or text("none")) for letter, unused in names.items()]
        lead = text(
            "Profiles for which a lighter one carries as much in every case, limit and span of "
            "their range. They may still be wanted for their depth or their price."
        )
        return Listing(text("Never the lightest choice"), lead, (), rows)

    def _gaps(self) -> Listing:
        name, units = self.findings.name, self.look.style.units
        steps = self.findings.records.gaps.unique(
            ["range", "profile", "t_mm"], keep="first", maintain_order=True
        )
        rows = [
            (
                *(gap["range"], name(gap), name(gap, "next_")),
                " · ".join(
                    filter(None, map(gap.get, ("table", "system", "restraint", "direction")))
                ),
                units.span(gap["span_m"], symbol=True),
                *(
                    self._signed(gap[key], decimals=0)
                    for key in ("step_percent", "mass_step_percent")
                ),
            )
            for gap in steps.group_by("range", maintain_order=True).head(_GAPS).to_dicts()
        ]
        heads = "", text("From"), text("To"), text("Case"), text("Span")
        rises = text("Strength, %"), text("Mass, %")
        lead = text("Steps between neighbours on the efficient front, at a case's middle span.")
        return Listing(text("The largest gaps"), lead, (*heads, *rises), rows, numbers=(4, 5, 6))

    def _printed_figures(self, pair: RangePair) -> list[tuple[SharedCase, str]]:
        """The figures to print: the first case under two limits, then the others for strength."""
        first, *others = pair.matches
        chosen = [(first, limit) for limit in first.limits[:2]]
        chosen += [(match, STRENGTH) for match in others if not match.mixed]
        return chosen[:_PRINTED_FIGURES]

    def _figure(self, match: SharedCase, limit: str) -> dict[str, object]:
        say, width, case = self.look.style.say, self.look.width, match.first
        points = self.findings.records.map.filter(case=match.number, limit=limit)
        height = (self.look.height - _CAPTIONS) // 2
        chart = round(width * _CHART_SHARE - _FIGURE_GAP), height
        grid = round(width * (1 - _CHART_SHARE) - _FIGURE_GAP), height
        return {
            "title": text(
                "Case {number}, {limit}: {case}",
                number=match.number,
                limit=labels.limit(limit, say),
                case=self._title(match),
            ),
            "span": say.units.span(case.spans[case.middle], symbol=True),
            "chart": figures.fronts(match, limit, chart, say),
            "map": figures.load_map(match, points, grid, say) if points.height else "",
            "mixed": limit not in match.ranked,
        }

    def _same_profiles(self, pair: RangePair) -> Listing:
        a, b, units = pair.first.letter, pair.second.letter, self.look.style.units
        match = next((shared for shared in pair.matches if shared.differences), pair.matches[0])
        span, unit = match.first.spans[match.first.middle], units.unit(match.first.table.unit)
        cells = self.findings.records.same_profiles.filter(case=match.number, span_m=span)
        limits, rows = match.limits[:2], []
        for profile in cells.partition_by("profile", "t_mm", maintain_order=True):
            by_limit = {row["limit"]: row for row in profile.to_dicts()}
            values = [
                word for limit in limits for word in self._values(by_limit.get(limit, {}), match)
            ]
            rows.append((self.findings.name(profile.row(0, named=True)), *values))
        heads: list[Value] = [text("Profile")]
        for limit in limits:
            for side in pair.sides:
                what = labels.limit(limit, self.look.style.say)
                what = self._load_basis(match, side) if limit == STRENGTH else what
                heads.append(f"{side.letter}, {what}")
            heads.append(f"{b} / {a}")
        lead = text(
            "Case {number} at {span}, in {unit}. Deflection values are unfactored loads in both.",
            number=match.number,
            span=units.span(span, symbol=True),
            unit=unit.symbol,
        )
        title = text("The same profile on both bases")
        return Listing(title, lead, heads, rows if match.differences else (), range(1, len(heads)))

    def _load_basis(self, match: SharedCase, side: ComparedRange) -> str:
        if side.catalogue.basis.design.load_basis == "allowable":
            return self.look.say(text("allowable"))
        divided = f" / {self.look.say(match.load_factor)}" if match.load_factor else ""
        return self.look.say(text("design")) + divided

    def _values(self, row: dict[str, Any], match: SharedCase) -> list[str]:
        unit = self.look.style.units.unit(match.first.table.unit)
        loads = [
            row.get(key) and float(round_down(np.array(row[key] * unit.factor), unit.decimals))
            for key in ("value", "other_value")
        ]
        return [*(self._number(v, unit.decimals) for v in loads), self._number(row.get("ratio"))]

    def _counterparts(self, owner: ComparedRange, other: ComparedRange) -> Listing:
        counterparts, name = self.findings.counterparts(owner, other), self.findings.name
        priced = bool(counterparts["cost_saving_percent"].count())
        sheets = {profile.name for profile in owner.catalogue.profiles if profile.geometry.sheeting}
        rows, symbols = [], set()
        for row in counterparts.to_dicts():
            unit = self.look.style.units.unit("kg/m2" if row["profile"] in sheets else "kg/m")
            symbols.add(unit.symbol)
            nearer = name(row, "own_lightest_")
            rows.append(
                (
                    name(row) + f" ({nearer})" * (nearer != name(row)),
                    self._number(row["mass_kg_m"] * unit.factor),
                    name(row, "other_") + " !" * row["other_warning"]
                    if row["other_profile"]
                    else text("none"),
                    self._number(row["other_mass_kg_m"] and row["other_mass_kg_m"] * unit.factor),
                    self._signed(row["saving_percent"]),
                    *[self._signed(row["cost_saving_percent"])] * priced,
                )
            )
        mass = " | ".join(sorted(symbols))
        heads = owner.letter, mass, other.letter, mass, text("Steel saved, %")
        lead = text(
            "The lightest profile of {b} that carries as much in every shared case, limit and "
            "span. Where {a} has a lighter one itself, it is in brackets and the saving is "
            "counted from it. “!” marks a profile whose cells carry a warning.",
            a=owner.letter,
            b=other.letter,
        )
        title = text("Counterparts in {b} for the profiles of {a}", a=owner.letter, b=other.letter)
        cost = [text("Cost saved, %")] if priced else []
        return Listing(title, lead, (*heads, *cost), rows, numbers=(1, 3, 4, 5))

    def _title(self, match: SharedCase) -> str:
        case, unlike = match.first, bool(match.differences)
        say, sheet = self.look.style.say, TableSheet(case.name, case.table, case.keys)
        title = labels.sheet_title(sheet, case.range.catalogue.basis, say)
        return f"{case.name} · {title}" + f" ({say(text('unlike bases'))})" * unlike

    def _number(self, value: float | None, decimals: int = 2) -> str:
        return _NOTHING if value is None else self.look.style.units.number(value, f".{decimals}f")

    def _signed(self, value: float | None, decimals: int = 1) -> str:
        shown = None if value is None else round(value, decimals) + 0.0
        return "+" * (shown is not None and shown > 0) + self._number(shown, decimals)
