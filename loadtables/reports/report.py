"""The checker's report, for the engineer who signs the tables."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from loadtables.catalogue.model import Profile
from loadtables.catalogue.settings.presentation import Page
from loadtables.core.version import __version__
from loadtables.reports import CHECKERS_REPORT
from loadtables.reports.answers import pages
from loadtables.reports.book import Book
from loadtables.reports.chapters import basis, buckling
from loadtables.reports.checker import inputs, notes, rules, settings, trends, worked
from loadtables.reports.checker.listing import Chapter, counted
from loadtables.reports.checker.signature import signature_chapter
from loadtables.reports.edition import Edition
from loadtables.reports.paper.document import document
from loadtables.reports.paper.look import ContentsEntry, DocumentPart, Look
from loadtables.sweep.results import Results

_MOST_CURVES = 18  # profiles, three to a page


def files(edition: Edition) -> Iterator[tuple[str, bytes]]:
    results, catalogue = edition.results, edition.results.catalogue
    look = pages.working_look(catalogue, f"{catalogue.title}: checker's report")
    look = replace(look, footer=f"{look.footer} · {edition.approval}")
    cells = worked.worked_cells(results)
    not_checked = basis.not_checked(_book(results, look.style.page, catalogue.profiles))
    chapters = [
        inputs.chapter(catalogue),
        settings.chapter(catalogue),
        rules.chapter(results, cells, not_checked),
        notes.chapter(results),
        trends.chapter(results),
        worked.chapter(results, cells),
        signature_chapter(edition),
    ]
    headings = [look.heading(f"{i}. {each.title}") for i, each in enumerate(chapters, 1)]
    *opening, closing = (
        look.part("checker-chapter.html", heading, chapter=chapter, signs=chapter is chapters[-1])
        for heading, chapter in zip(headings, chapters, strict=True)
    )
    sheets = (
        pages.governing_part(each.sheet, look, f"Sheet {number}: {each.name}, {each.clause}")
        for number, each in enumerate(cells, 1)
    )
    running_on = (replace(part, follows=True) for part in (*opening, *sheets))
    parts = [*running_on, *_section_buckling(edition, look), closing]
    summary = _summary(edition, look, list(zip(headings, chapters, strict=True)))
    yield CHECKERS_REPORT, document(look, parts, cover=summary, renderer=edition.renderer)


def _book(results: Results, page: Page, profiles: tuple[Profile, ...]) -> Book:
    """A book of some of the profiles, for borrowing its chapters in the report's language."""
    catalogue = replace(results.catalogue, page=page, profiles=profiles)
    return Book(Edition(replace(results, catalogue=catalogue)))


def _summary(
    edition: Edition, look: Look, chapters: Sequence[tuple[ContentsEntry, Chapter]]
) -> DocumentPart:
    catalogue = edition.results.catalogue
    sizes = (
        counted(len(catalogue.profiles), "profile"),
        counted(len(catalogue.basis.tables), "table"),
        counted(edition.results.cells.height, "cell"),
    )
    return look.part(
        "checker-summary.html",
        catalogue=catalogue.title,
        sizes=", ".join(sizes),
        version=__version__,
        chapters=chapters,
    )


def _section_buckling(edition: Edition, look: Look) -> Iterator[DocumentPart]:
    """Effective sections and signature curves, unless the handbook has them.

    They are drawn where finite strips are used: for the thinnest of each size, or for an even
    choice of those in a large range.
    """
    results, catalogue = edition.results, edition.results.catalogue
    analysed = results.properties["sigma_local_M_MPa"].is_not_null()
    if catalogue.page.section_buckling in ("thinnest", "all") or not analysed.any():
        return
    thinnest: dict[object, int] = {}
    profiles = catalogue.profiles
    for index in sorted(analysed.arg_true(), key=lambda index: profiles[index].t_mm):
        thinnest.setdefault(trends.size_of(profiles[index]), index)
    indices = sorted(thinnest.values())
    chosen = tuple(profiles[index] for index in indices[:: math.ceil(len(indices) / _MOST_CURVES)])
    page = look.style.page.model_copy(update={"section_buckling": "all"})
    for part in buckling.parts(_book(results, page, chosen)):
        yield replace(part, headings=tuple(replace(each, level=2) for each in part.headings))
