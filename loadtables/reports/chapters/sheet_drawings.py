"""A drawing of each sheet and tray, in every position that is tabulated."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from loadtables.catalogue.kinds.sheeting import POSITIONS, SheetingTable
from loadtables.catalogue.model import Profile
from loadtables.core.text import Text, text
from loadtables.reports.book import Book
from loadtables.reports.chapters.drawings import caption, in_units, names, unit_name
from loadtables.reports.graphics.sheet import sheet_drawing, sheet_scale
from loadtables.reports.paper.flow import Content, Figure, Figures
from loadtables.sections.centre_line import Flat
from loadtables.sections.sheet import Sheet, Sheeting

_HEIGHT = 150.0
# One scale shows the sizes of a range, but no drawing shrinks to less than this for it.
_LEAST_SHARE = 0.6


def parts(book: Book, tables: Mapping[str, SheetingTable]) -> Iterator[Content]:
    sizes: dict[str, list[Profile]] = {}
    for profile in book.catalogue.profiles:
        sizes.setdefault(book.sizes[profile.name, profile.t_mm], []).append(profile)
    drawn = [
        (alike, sheet)
        for alike in sizes.values()
        if isinstance(sheet := alike[0].geometry, Sheeting)
    ]
    if not drawn:
        return
    size = book.look.width / 2 - 8, _HEIGHT
    scales = [sheet_scale(sheet, size) for _, sheet in drawn]
    figures = [
        Figure(
            f"{names(alike)}, {book.say(POSITIONS[position])}",
            [*caption(book, alike), *map(book.say, _features(sheet, position))],
            sheet_drawing(
                sheet,
                size[0],
                max(min(scales), _LEAST_SHARE * most),
                book.units,
                book.look.colours["ink"],
                turned=position == "negative",
            ),
            size[0],
        )
        for (alike, sheet), most in zip(drawn, scales, strict=True)
        for position in _positions(tables.values(), alike)
    ]
    lengths = text(
        "Lengths are to where the centre lines meet. The grey bar is the support: pressure acts "
        "towards it, and suction away from it."
    )
    lead = f"{book.say(in_units(book))} {book.say(lengths)}"
    heading = book.look.heading(text("Sheets and trays"))
    yield Figures("sheets.html", heading, lead, figures, context={"unit": unit_name(book)})


def _positions(tables: Iterable[SheetingTable], alike: Sequence[Profile]) -> list[str]:
    covering = (table for table in tables if any(map(table.covers, alike)))
    used = {position for table in covering for position in table.positions}
    return [position for position in POSITIONS if position in used] or ["positive"]


def _features(sheet: Sheeting, position: str) -> Iterator[Text]:
    """The cover width, and the sizes of the features that are too small to dimension."""
    if sheet.cover and sheet.shape != "tray":
        yield text("Cover width {mm:g} mm", mm=sheet.cover)
    if not isinstance(sheet, Sheet):
        return
    above, below = (sheet.top, sheet.bottom)[:: 1 if position == "positive" else -1]
    for side, flange in (text("Upper flange"), above), (text("Lower flange"), below):
        yield from dict.fromkeys(_groove(side, groove) for groove in flange.stiffeners)
    if sheet.web.stiffeners:
        (y0, z0), (y1, z1) = sheet.web.stiffeners[0][0].corners
        yield text("Web folds {width:g} mm wide, {height:g} mm high", width=y1 - y0, height=z0 - z1)
    lips = dict.fromkeys(round(flat.length, 6) for flat in sheet.top.flats if flat.role == "lip")
    if len(lips) == 2:
        first, second = lips
        yield text("Lips of {first:g} and {second:g} mm", first=first, second=second)
    elif lips:
        yield text("Lips of {mm:g} mm", mm=next(iter(lips)))
    if (holes := sheet.holes).diameter:
        yield text(
            "Dotted: holes of {d:g} mm at {a:g} mm centres", d=holes.diameter, a=holes.spacing
        )


def _groove(side: Text, flats: Sequence[Flat]) -> Text:
    first, *_, last = flats
    return text(
        "{side}: grooves {width:g} mm wide, {depth:g} mm deep",
        side=side,
        width=round(last.corners[1][0] - first.corners[0][0], 6),
        depth=round(abs(first.corners[1][1] - first.corners[0][1]), 6),
    )
