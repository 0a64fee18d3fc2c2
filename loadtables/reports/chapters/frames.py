"""Portal frames: a drawing of each, and what governs each cell, with its base reactions."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from loadtables.catalogue.kinds.portal import EAVES_HEIGHT, SPACING, PortalTable
from loadtables.catalogue.settings.table import STRENGTH
from loadtables.core.arrays import round_up
from loadtables.core.text import Statement, Text, text
from loadtables.reports.book import Book
from loadtables.reports.chapters.tables import BLANK, basis_facts
from loadtables.reports.content import labels
from loadtables.reports.content.sheets import PROFILE
from loadtables.reports.graphics.frame import SIDES, Elevation
from loadtables.reports.graphics.svg import GREY, Canvas
from loadtables.reports.paper.flow import Content, Figure, Figures, Grids
from loadtables.reports.paper.grid import Cell, GridRow, NumberGrid
from loadtables.reports.paper.pages import GridBlock, PageFrame

_ON_A_PAGE, _FONT = 2, 7.5
_STUBS = (*PROFILE, EAVES_HEIGHT, SPACING)
_SHORT_NAMES = {"knee brace": "brace", "whole frame": "frame"}
_FORCES: Mapping[str, tuple[Text, str]] = {
    "base-down": (text("Down"), "kN"),
    "base-uplift": (text("Uplift"), "kN"),
    "base-shear": (text("Shear"), "kN"),
    "base-moment": (text("Moment"), "kNm"),
}


def drawings(book: Book, tables: Mapping[str, PortalTable]) -> Iterator[Content]:
    """The chapter that draws the frame of each table."""
    figures = [_figure(book, name, table) for name, table in tables.items()]
    lead = text(
        "To the centre lines. A dot is a purlin or a girt, a cross holds both flanges, and a ring "
        "is a hinge. Joints are not checked."
    )
    yield Figures("figures.html", book.look.heading(text("Frames")), book.say(lead), figures, 1)


def _figure(book: Book, name: str, table: PortalTable) -> Figure:
    width, ink, units = book.look.width - 10, book.look.colours["ink"], book.units
    room = width - 130, book.look.height / _ON_A_PAGE - 150
    trial = Elevation.fitted(table, (0.0, 0.0), room)
    ground = 42 - trial.apex[1]
    canvas, frame = Canvas(width, ground + 40), Elevation.fitted(table, (width / 2, ground), room)
    frame.draw(canvas, weight=2.0)
    frame.draw_restraints(canvas, ink)
    frame.draw_load(canvas, top=20, tip=33, colour=ink)
    canvas.text((width / 2, 13), book.say(text("tabulated load, on plan")), _FONT, colour=ink)
    (left, eaves), (right, _) = (frame.on_column(side, down=0.0) for side in SIDES)
    level, outside = ground + 26, left - 28
    ticks = [[(x, level - 3), (x, level + 3)] for x in (left, right)]
    ticks += [[(outside - 3, y), (outside + 3, y)] for y in (eaves, ground)]
    spans = [[(left, level), (right, level)], [(outside, eaves), (outside, ground)]]
    canvas.lines([*spans, *ticks], GREY, weight=0.4)
    span = text("Span, drawn for {length}", length=units.span(frame.span, symbol=True))
    canvas.text((width / 2, level - 6), book.say(span), _FONT, colour=GREY)
    height = text("Eaves height {length}", length=units.span(frame.height, symbol=True))
    canvas.text(
        (outside - 7, (eaves + ground) / 2), book.say(height), _FONT, colour=GREY, angle=-90
    )
    slope = frame.on_rafter(side=1, along=frame.rafter / 2, out=-11)
    canvas.text(
        slope, f"{units.number(table.pitch_deg)}°", _FONT, colour=GREY, angle=table.pitch_deg
    )
    words = f"{book.say(table.describe_frame())} {book.say(table.describe_rails())}"
    return Figure(book.table_title(name), [words], canvas.svg(), width)


def reactions(book: Book, tables: Mapping[str, PortalTable]) -> Iterator[Content]:
    """The chapter that gives the base reactions of each table."""
    say = book.say
    for name, table in tables.items():
        names = [each.name for each in table.combinations(book.basis, ultimate=True)]
        listed = book.say.listed(f"({i}) {each}" for i, each in enumerate(names, start=1))
        facts = [
            Statement(
                text("Reactions"),
                text(
                    "Design values at one base, rounded up. Each is the greatest of any "
                    "combination, with the tabulated load or with none; they need not act together."
                ),
            ),
            Statement(
                text("Governs"),
                text("The member, the combination and the check: {names}.", names=listed),
            ),
        ]
        frame = PageFrame(
            book.look.heading(text("{table}: reactions", table=book.table_title(name))),
            book.say(text("Base reactions at the strength values, and what governs those values")),
            [*say.statements(facts), *basis_facts(book, name)[-2:]],
            book.legend(book.results.cells.filter(table=name, limit=STRENGTH)["governing"]),
        )
        yield Grids(frame, [GridBlock(_grid(book, name, names))])


def _grid(book: Book, name: str, combinations: Sequence[str]) -> NumberGrid:
    say, units = book.say, book.units
    cells = book.results.cells.filter(table=name, limit=STRENGTH)
    forces = book.results.forces.filter(table=name)
    values = {
        row[:-1]: row[-1] for row in forces.select(*_STUBS, "force", "span_m", "value").rows()
    }
    rows = []
    for line in cells.partition_by(_STUBS, maintain_order=True):
        key = profile, t_mm, height, spacing = line.select(_STUBS).row(0)
        stubs = (
            profile,
            units.thickness(t_mm),
            *(units.measure(v, "m", symbol=False) for v in (height, spacing)),
        )
        governs = [_governs(book, cell, combinations) for cell in line.iter_rows(named=True)]
        rows.append(GridRow((*stubs, say(text("Governs"))), governs))
        for force, (label, metric) in _FORCES.items():
            amounts = [values.get((*key, force, span)) for span in line["span_m"]]
            if any(value is not None for value in amounts):
                heading = f"{say(label)}, {units.unit(metric).symbol}"
                rows.append(GridRow((*stubs, heading), [_force(book, v, metric) for v in amounts]))
    span = book.say(text("Span")) + ("" if units.us else ", m")
    heads = [(span, units.span(each)) for each in book.basis.tables[name].spans_m]
    return NumberGrid(
        (*(labels.key_head(key, say) for key in _STUBS), ""), heads, rows, len(_STUBS)
    )


def _governs(book: Book, cell: Mapping[str, Any], combinations: Sequence[str]) -> Cell:
    if cell["value"] is None:
        return Cell(BLANK, note=book.say(text("the table has no value here")))
    sign, place = book.marks[cell["governing"]].sign, book.results.places.get(cell["note"])
    if not place:
        return Cell("", sign)
    short = book.say.word(_SHORT_NAMES.get(place.member, place.member))
    return Cell(
        f"{short} {combinations.index(place.combination) + 1}",
        sign,
        case=book.say(text("strength")),
    )


def _force(book: Book, value: float | None, metric: str) -> Cell:
    if value is None:
        return Cell("")
    unit = book.units.unit(metric)
    decimals = min(unit.decimals, 1)
    rounded = round_up(value * unit.factor, decimals)
    return Cell(book.units.number(float(rounded), f".{decimals}f"))
