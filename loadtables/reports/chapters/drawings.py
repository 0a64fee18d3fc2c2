"""A dimensioned drawing of each member. Sheeting has a chapter of its own."""

from collections.abc import Iterator, Sequence

from loadtables.catalogue.model import Profile
from loadtables.core.text import text
from loadtables.reports.book import Book
from loadtables.reports.graphics.section import bounds, drawing, drawing_scale
from loadtables.reports.paper.look import DocumentPart, batched

_NOT_OUTLINE = ("t_mm", "r_mm", "coating_mm", "grade", "fy_MPa", "fu_MPa", "price_per_m")
# One scale shows the sizes of a range, but no drawing shrinks to less than this for it.
_LEAST_SHARE = 0.55


def families(book: Book) -> list[list[Profile]]:
    return families_of(book.catalogue.profiles)


def families_of(profiles: Sequence[Profile]) -> list[list[Profile]]:
    """The profiles of one name and outline, which share a drawing."""
    found: dict[str, list[Profile]] = {}
    for profile in (profile for profile in profiles if profile.drawn):
        outline = {k: v for k, v in profile.columns.items() if k not in _NOT_OUTLINE}
        found.setdefault(repr((profile.name, sorted(outline.items()))), []).append(profile)
    return list(found.values())


def parts(book: Book) -> Iterator[DocumentPart]:
    members = [family for family in families(book) if not family[0].geometry.sheeting]
    unit = text("inches") if book.units.us else "mm"
    pages = ({"figures": list(_figures(book, *page)), "unit": unit} for page in _pages(members))
    return book.look.figure_pages("drawings.html", text("Profiles"), pages)


def _pages(every: Sequence[list[Profile]]) -> Iterator[tuple[Sequence[list[Profile]], int, int]]:
    """The families of each page, with its columns and rows."""
    for wide in (False, True):
        alike = [family for family in every if _is_wide(family[0]) == wide]
        columns, rows = (2, 4) if wide else (4, 3) if len(alike) > 9 else (3, 3)
        if wide and len(alike) <= rows:
            columns = 1
        yield from ((page, columns, rows) for page in batched(alike, columns * rows))


def _is_wide(profile: Profile) -> bool:
    left, bottom, right, top = bounds(profile.section)
    return right - left > 1.5 * (top - bottom)


def _figures(
    book: Book, page: Sequence[Sequence[Profile]], columns: int, rows: int
) -> Iterator[dict[str, object]]:
    under = 50 + 20 * max(len(list(_grooves(book, family[0]))) for family in page)
    size = book.look.width / columns - 8, (book.look.height - 50) / rows - under
    scales = [drawing_scale(family[0].section, size) for family in page]
    for family, most in zip(page, scales, strict=True):
        scale = max(min(scales), _LEAST_SHARE * most)
        yield {
            "name": family[0].name,
            "svg": drawing(family[0].section, size, book.units, book.look.colours["ink"], scale),
            "width": size[0],
            "lines": caption(book, family),
        }


def caption(book: Book, family: Sequence[Profile]) -> list[str]:
    units = book.units
    joint = "; " if units.comma else ", "
    radii = dict.fromkeys(units.measure(p.section.wall.r, "mm", symbol=False) for p in family)
    steels = dict.fromkeys(profile.steel for profile in family)
    grades = (steel.grade or f"f_y = {units.measure(steel.fy, 'MPa')}" for steel in steels)
    return [
        "t = " + joint.join(units.thickness(profile.t_mm) for profile in family),
        f"r = {joint.join(radii)} · {joint.join(grades)}",
        *_grooves(book, family[0]),
    ]


def _grooves(book: Book, profile: Profile) -> Iterator[str]:
    """The sizes of a profile's grooves, which are too small to dimension in the drawing."""
    for part, name in ("web", text("Web")), ("flange", text("Flanges")):
        width, depth = (profile.columns.get(f"{part}_groove_{n}_mm") for n in ("width", "depth"))
        if isinstance(width, float) and isinstance(depth, float) and width:
            yield book.say(
                text(
                    "{side}: grooves {width:g} mm wide, {depth:g} mm deep",
                    side=name,
                    width=width,
                    depth=depth,
                )
            )
