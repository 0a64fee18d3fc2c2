"""A lettered drawing of each shape of member. Sheeting has a chapter of its own."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from loadtables.catalogue.model import Profile
from loadtables.core.memo import memo
from loadtables.core.text import Text, text
from loadtables.reports.book import Book
from loadtables.reports.graphics.lettered import Lettered, lettered_drawing, lettering, outline
from loadtables.reports.graphics.section import Measure, drawing, measures
from loadtables.reports.paper.flow import Figure, Figures
from loadtables.reports.paper.look import batched
from loadtables.sweep.outcomes import LARGE_RANGE, profile_key

_HEIGHT, _MOST_IN_A_ROW = 215.0, 3
_SURVEYED_TOGETHER = 16  # profiles to an entry of the cache
# Grooves are too small for a drawing's dimensions. These parts can have them.
GROOVED = {"web": text("Web"), "flange": text("Flanges")}


@dataclass(frozen=True)
class Shape:
    """The members that one lettered drawing stands for, each with its depth.

    `grooved` names their grooved parts.
    """

    members: Sequence[tuple[Profile, float]]
    grooved: tuple[str, ...]
    letters: Sequence[Lettered]

    @property
    def profiles(self) -> list[Profile]:
        return [profile for profile, _ in self.members]

    @property
    def name(self) -> str:
        return names(self.profiles)


def names(profiles: Sequence[Profile]) -> str:
    """The name of some profiles, or the first and the last if they differ."""
    first, last = profiles[0].name, profiles[-1].name
    return first if first == last else f"{first} – {last}"


@memo
def shapes_of(book: Book) -> list[Shape]:
    drawn = [p for p in book.catalogue.profiles if p.drawn and not p.geometry.sheeting]
    alike: dict[str, tuple[list[tuple[Profile, float]], list[list[Measure]]]] = {}
    for some in batched(drawn, _SURVEYED_TOGETHER):
        for profile, (form, depth, sizes) in zip(some, _surveys(book, some), strict=True):
            members, measured = alike.setdefault(form, ([], []))
            members.append((profile, depth))
            measured.append([Measure(*size) for size in sizes])
    return [
        Shape(members, _grooved(members[0][0]), lettering(measured))
        for members, measured in alike.values()
    ]


def _surveys(book: Book, profiles: Sequence[Profile]) -> Any:
    """The outline, the depth and the measures of each profile, from the cache if it has them."""

    def survey(profile: Profile) -> object:
        section, grooved = profile.section, _grooved(profile)
        sizes = measures(section, grooved)
        form, depth = repr((grooved, outline(section, sizes))), section.depth
        if len(book.catalogue.profiles) > LARGE_RANGE:
            section.forget()
        return form, depth, [(s.role, s.length, s.slope, s.is_whole_depth) for s in sizes]

    key = book.look.key(lambda: ["surveys", *map(profile_key, profiles)])
    return json.loads(
        book.look.cache.kept(key, lambda: json.dumps([*map(survey, profiles)]).encode())
    )


def _grooved(profile: Profile) -> tuple[str, ...]:
    return tuple(part for part in GROOVED if profile.columns.get(f"{part}_groove_width_mm"))


def named_sizes(profiles: Sequence[Profile]) -> list[list[Profile]]:
    """The drawn profiles, grouped where they differ in neither name nor outline."""
    sizes: dict[tuple[str, str], list[Profile]] = {}
    for profile in (profile for profile in profiles if profile.drawn):
        sizes.setdefault((profile.name, profile.size), []).append(profile)
    return list(sizes.values())


def parts(book: Book) -> Iterator[Figures]:
    every = shapes_of(book)
    columns = min(len(every), _MOST_IN_A_ROW) or 1
    width = book.look.width / columns - 8
    centres = text("G is the centroid, and S the shear centre.")
    figures = [_lettered(book, shape, width) for shape in every]
    yield _chapter(book, figures, columns, centres)


def _chapter(book: Book, figures: Sequence[Figure], columns: int, *more: Text) -> Figures:
    lead = " ".join(map(book.say, (in_units(book), text("Lengths are outer ones."), *more)))
    heading = book.look.heading(text("Profiles"))
    return Figures("drawings.html", heading, lead, figures, columns, {"unit": unit_name(book)})


def unit_name(book: Book) -> Text | str:
    return text("inches") if book.units.us else "mm"


def in_units(book: Book) -> Text:
    return text(
        "Dimensions in {unit}; t is the nominal thickness and r the inner radius.",
        unit=unit_name(book),
    )


def _lettered(book: Book, shape: Shape, width: float) -> Figure:
    """The drawing is that of one of the smaller sizes, whose lips and bends show best."""
    by_depth = sorted(shape.members, key=lambda member: member[1])
    section, ink = by_depth[(len(by_depth) - 1) // 3][0].section, book.look.colours["ink"]
    svg = lettered_drawing(section, shape.grooved, shape.letters, (width, _HEIGHT), ink)
    return Figure(shape.name, [_steels(book, shape.profiles)], svg, width)


def in_figures(book: Book) -> Iterator[Figures]:
    """Each size of member with its dimensions in figures, for a data sheet."""
    sizes = [size for size in named_sizes(book.catalogue.profiles) if not size[0].geometry.sheeting]
    columns = min(len(sizes), _MOST_IN_A_ROW) or 1
    width, ink = book.look.width / columns - 8, book.look.colours["ink"]
    figures = []
    for size in sizes:
        svg = drawing(size[0].section, (width, 0.7 * _HEIGHT), book.units, ink)
        figures.append(Figure(size[0].name, caption(book, size), svg, width))
    yield _chapter(book, figures, columns)


def radius_range(profile: Profile) -> list[float]:
    """The inner radius of the bends, or the least and the greatest if they differ."""
    given = profile.columns.get("radii_mm")
    if not (given and isinstance(given, tuple)):
        return [profile.section.wall.r]
    return sorted({min(given), max(given)})


def caption(book: Book, size: Sequence[Profile]) -> list[str]:
    units = book.units
    joint = "; " if units.comma else ", "
    radii = dict.fromkeys(
        "–".join(units.measure(r, "mm", symbol=False) for r in radius_range(p)) for p in size
    )
    return [
        "t = " + joint.join(units.thickness(profile.t_mm) for profile in size),
        f"r = {joint.join(radii)} · {_steels(book, size)}",
        *_grooves(book, size[0]),
    ]


def _steels(book: Book, profiles: Sequence[Profile]) -> str:
    joint = "; " if book.units.comma else ", "
    return joint.join(dict.fromkeys(steel_name(book, profile) for profile in profiles))


def steel_name(book: Book, profile: Profile) -> str:
    return profile.steel.grade or f"f_y = {book.units.measure(profile.steel.fy, 'MPa')}"


def _grooves(book: Book, profile: Profile) -> Iterator[str]:
    for part in _grooved(profile):
        width, depth = (profile.columns[f"{part}_groove_{n}_mm"] for n in ("width", "depth"))
        assert isinstance(width, float) and isinstance(depth, float)
        words = text(
            "{side}: grooves {width:g} mm wide, {depth:g} mm deep",
            side=GROOVED[part],
            width=width,
            depth=depth,
        )
        yield book.say(words)
