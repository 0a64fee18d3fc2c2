"""Studs and columns: limiting heights for deflection, and N-M interaction charts."""

from collections.abc import Iterator, Mapping

import numpy as np

from loadtables.catalogue.kinds.column import ColumnTable
from loadtables.catalogue.model import Profile
from loadtables.core.checks import OutOfScope
from loadtables.core.text import Statement, text, without_remedies
from loadtables.reports.book import Book
from loadtables.reports.chapters.tables import BLANK, basis_facts
from loadtables.reports.content import labels
from loadtables.reports.content.sheets import PROFILE
from loadtables.reports.graphics.chart import Axis, ChartCurve, Plot
from loadtables.reports.paper.flow import Content, Figure, Figures, Grids
from loadtables.reports.paper.grid import Cell, GridRow, NumberGrid
from loadtables.reports.paper.pages import GridBlock, PageFrame
from loadtables.tables.column_figures import greatest_heights, interaction_curves
from loadtables.tables.lines import DesignedProfile

_COLUMNS, _ROWS = 2, 3


def _subjects(book: Book, table: ColumnTable) -> list[DesignedProfile]:
    basis = table.own_basis(book.basis)
    return [DesignedProfile(each, basis) for each in book.catalogue.profiles if table.covers(each)]


def limiting_heights(book: Book, tables: Mapping[str, ColumnTable]) -> Iterator[Content]:
    say = book.say
    for name, table in tables.items():
        if not table.bowing_cases:
            continue
        use = text(
            "The unfactored lateral load alone just reaches the limit at this height. Axial load "
            "lowers it, and strength must be checked too: see the table."
        )
        heights = text("Greatest heights in {unit}", unit=book.units.unit("m").symbol)
        frame = PageFrame(
            book.look.heading(text("{table}: limiting heights", table=book.table_title(name))),
            book.say(heights),
            [*say.statements([Statement(text("Deflection"), use)]), basis_facts(book, name)[-1]],
        )
        subjects = _subjects(book, table)
        grids = {each: _heights(book, table, each, subjects) for each in table.restraints or ("",)}
        first = next(iter(grids.values()))
        blocks = [GridBlock(first)]
        if any(grid != first for grid in grids.values()):  # only inclined axes make a difference
            blocks = [
                GridBlock(g, book.look.heading(r, name, "heights", level=2))
                for r, g in grids.items()
            ]
        yield Grids(frame, blocks)


def _heights(
    book: Book, table: ColumnTable, restraint: str, subjects: list[DesignedProfile]
) -> NumberGrid:
    say, units = book.say, book.units
    cases = table.bowing_cases
    rows = []
    for subject in subjects:
        try:
            heights = greatest_heights(subject, table, restraint)
            cells = [Cell(units.greatest_span(height)) for height in heights]
        except OutOfScope as refusal:
            cells = [Cell(BLANK, note=say(without_remedies(refusal.reason)))] * len(cases)
        rows.append(GridRow((subject.profile.name, units.thickness(subject.profile.t_mm)), cells))
    heads = [(units.measure(q, "kN/m"), labels.limit(limit.name, say)) for q, limit in cases]
    return NumberGrid(tuple(labels.key_head(key, say) for key in PROFILE), heads, rows)


def interaction_charts(book: Book, tables: Mapping[str, ColumnTable]) -> Iterator[Content]:
    charts = [chart for name, table in tables.items() for chart in _charts(book, name, table)]
    lead = text(
        "Compression N beside the moment M = q H² / 8 of a uniform lateral load, for several "
        "heights. A flat top is the limit in shear or web crippling. For a first choice: design "
        "from the tables."
    )
    heading = book.look.heading(text("Interaction charts"))
    yield Figures("figures.html", heading, book.say(lead), charts, _COLUMNS)


def _charts(book: Book, name: str, table: ColumnTable) -> Iterator[Figure]:
    """The interaction charts of a table, if it says how its ends take a lateral load."""
    if table.print.charts == "none" or not table.supports or "down" not in table.directions:
        return
    restraints, subjects = table.restraints or ("",), _subjects(book, table)
    for restraint in restraints if table.print.charts == "all" else restraints[:1]:
        for subject in subjects:
            try:
                curves = _curves(book, subject, table, restraint)
            except OutOfScope:
                continue  # the table gives the reason
            if curves:
                yield _chart(book, name, subject.profile, restraint, curves)


def _curves(
    book: Book, subject: DesignedProfile, table: ColumnTable, restraint: str
) -> list[ChartCurve]:
    units, factor = book.units, table.print.load_factor or 1.0
    force, moment = (units.unit(metric).factor for metric in ("kN", "kNm"))
    curves = zip(interaction_curves(subject, table, restraint), book.palette, strict=False)
    # Drawn from the moment axis to the force axis, where the curves lie furthest apart.
    return [
        ChartCurve(
            units.span(height, symbol=True),
            (N[::-1] * force / factor).tolist(),
            (M[::-1] * moment / factor).tolist(),
            colour,
        )
        for (height, N, M), colour in curves
        if np.isfinite(N).all()
    ]


def _chart(
    book: Book, name: str, profile: Profile, restraint: str, curves: list[ChartCurve]
) -> Figure:
    units, basis = book.units, book.basis
    size = book.look.width / _COLUMNS - 8, (book.look.height - 65) / _ROWS - 38
    loads = book.say(labels.strength_name(basis.tables[name], basis))
    x = Axis(f"{loads}: N, {units.unit('kN').symbol}", from_zero=True)
    y = Axis(f"M, {units.unit('kNm').symbol}", from_zero=True)
    case = " · ".join(filter(None, (book.table_title(name), restraint)))
    svg = Plot(curves, x, y, size, units).svg()
    return Figure(book.product(profile.name, profile.t_mm), [case], svg, size[0])
