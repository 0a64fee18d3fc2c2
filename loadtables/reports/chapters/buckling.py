"""Each member's effective sections, signature curves and mode shapes."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

import numpy as np
from markupsafe import Markup

from loadtables.catalogue.model import Profile
from loadtables.core.arrays import round_down
from loadtables.core.checks import OutOfScope
from loadtables.core.text import Text, text
from loadtables.mechanics.signature import Found, Mode, Signature
from loadtables.reports.book import Book
from loadtables.reports.chapters.drawings import named_sizes
from loadtables.reports.graphics.buckling import draw_effective, draw_mode
from loadtables.reports.graphics.chart import Axis, ChartCurve, Plot
from loadtables.reports.graphics.section import SectionView
from loadtables.reports.graphics.svg import GREY, Canvas, shortened
from loadtables.reports.paper.look import DocumentPart, batched
from loadtables.sections.area import Patch
from loadtables.sections.centre_line import Point
from loadtables.sections.section import Section
from loadtables.tables.lines import DesignedProfile
from loadtables.tables.section_figures import effective_sections, signatures

_ROWS = 3
_CURVE_SHARE = 0.54  # of the page's width
_FONT = 6.5
_MARKS: Mapping[Found, str] = {
    "minimum": "",
    "shoulder": " *",
    "pure-mode": " **",
    "constrained": " †",
}
_NAMES = text("Compression"), text("Bending")


def parts(book: Book) -> Iterator[DocumentPart]:
    size = book.look.width, (book.look.height - 100) / _ROWS - 24
    rows = []
    for profile in _profiles(book):
        with suppress(OutOfScope):
            rows.append(_row(book, profile, size))
    pages = ({"rows": page, "used": _analysed(book)} for page in batched(rows, _ROWS))
    return book.look.figure_pages("buckling.html", text("Buckling of the cross-section"), pages)


def _analysed(book: Book) -> bool:
    return bool(book.results.properties["sigma_local_M_MPa"].count())


def _profiles(book: Book) -> list[Profile]:
    shown = book.catalogue.page.section_buckling or ("thinnest" if _analysed(book) else "none")
    members = [
        family for family in named_sizes(book.catalogue.profiles) if not family[0].geometry.sheeting
    ]
    if shown == "all":
        return [profile for family in members for profile in family]
    return [min(family, key=lambda p: p.t_mm) for family in members if shown == "thinnest"]


def _row(book: Book, profile: Profile, size: Point) -> dict[str, object]:
    section, subject = profile.section, DesignedProfile(profile, book.basis)
    found, sections = signatures(subject), effective_sections(subject, ("down", "compression"))
    effective = [sections.get(state, ()) for state in ("compression", "down")]
    width = size[0] * _CURVE_SHARE
    return {
        "name": book.product(profile.name, profile.t_mm),
        "curves": _curves(book, found, (width, size[1])),
        "shapes": _shapes(book, section, found, effective, (size[0] - width - 2, size[1])),
    }


def _modes(found: Signature) -> list[Mode]:
    return [mode for mode in (found.local, found.distortional) if mode]


def _curves(book: Book, found: Sequence[Signature], size: Point) -> Markup:
    length, stress = book.units.unit("mm"), book.units.unit("MPa")
    waves = [mode.half_wavelength for each in found for mode in _modes(each)]
    lengths = np.geomspace(min(waves) / 2.5, max(max(waves) * 4, min(waves) * 30), 60)
    curves = []
    for each, name, colour, dash in zip(found, _NAMES, book.palette, ("4 1.5", ""), strict=False):
        x, y = lengths * length.factor, each.strips.curve(lengths) * stress.factor
        curves.append(ChartCurve(book.say(name), x.tolist(), y.tolist(), colour, dash))
        at = [mode.half_wavelength * length.factor for mode in _modes(each)]
        stresses = [mode.stress * stress.factor for mode in _modes(each)]
        curves.append(ChartCurve("", at, stresses, colour, line=False))
    x_axis = Axis(f"{book.say(text('Half-wavelength'))}, {length.symbol}", log=True)
    y_axis = Axis(f"{book.say(text('Elastic buckling stress'))}, {stress.symbol}", log=True)
    return Plot(curves, x_axis, y_axis, size, book.units).svg()


def _shapes(
    book: Book,
    section: Section,
    found: Sequence[Signature],
    effective: Sequence[Sequence[Patch]],
    size: Point,
) -> Markup:
    """A picture with a row for each action: effective section, local and distortional mode."""
    canvas = Canvas(*size)
    width, height = (size[0] - 14) / 3, (size[1] - 10) / 2
    heads: Sequence[Text] = text("Effective section"), text("Local"), text("Distortional")
    for column, head in enumerate(heads):
        label = shortened(book.say(head), width, _FONT)
        canvas.text((14 + (column + 0.5) * width, 5), label, _FONT, colour=GREY)
    for row, (each, colour) in enumerate(zip(found, book.palette, strict=False)):
        top = 10 + row * height
        canvas.text(
            (9, top + height / 2 - 5), book.say(_NAMES[row]), _FONT, colour=colour, angle=-90
        )
        for column, mode in enumerate((None, each.local, each.distortional)):
            left = 14 + column * width
            view = SectionView(section, (left + 8, top + 9, left + width - 8, top + height - 19))
            if mode:
                draw_mode(canvas, view, each.mesh.nodes, mode.shape, colour)
                canvas.text((left + width / 2, top + height - 6), _caption(book, mode), _FONT)
            elif not column and effective[row]:
                draw_effective(canvas, view, effective[row], colour)
            else:
                canvas.text((left + width / 2, top + height / 2 - 5), "–", colour=GREY)
    return canvas.svg()


def _caption(book: Book, mode: Mode) -> str:
    units, stress = book.units, book.units.unit("MPa")
    shown = round_down(np.array(mode.stress * stress.factor), decimals=1 if units.us else 0)
    value = units.number(float(shown))
    return f"{value} {stress.symbol}{_MARKS[mode.found]}"
