"""The public functions. `loadtables.__all__` names them."""

import warnings
from collections.abc import Callable, Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any

import polars as pl

from loadtables.catalogue.model import Catalogue as Catalogue
from loadtables.catalogue.problems import CatalogueError as CatalogueError
from loadtables.catalogue.question import Amount, Question
from loadtables.catalogue.reading.load import load as load
from loadtables.core.garbage import collecting_seldom
from loadtables.reports.answers import choice, schedules
from loadtables.reports.answers.result import Calculation
from loadtables.reports.answers.result import explain as explain_cell
from loadtables.reports.changes import check_gate
from loadtables.reports.changes.result import Changes
from loadtables.reports.changes.result import compare as compare_editions
from loadtables.reports.changes.stored import open_folder
from loadtables.reports.comparison import result
from loadtables.reports.publishing.release import EditionHeld as EditionHeld
from loadtables.reports.publishing.release import Release
from loadtables.sweep.cache import FOLDER, Cache
from loadtables.sweep.outcomes import sweep
from loadtables.sweep.results import Results as Results
from loadtables.sweep.results import assemble
from loadtables.sweep.workers import Workers
from loadtables.tables import selection
from loadtables.tables.demands import Wanted
from loadtables.tables.schedule import answer_schedule


def compute(
    catalogue: Catalogue, *, jobs: int | None = None, progress: Callable[[], object] = lambda: None
) -> Results:
    """Compute every cell. `progress` is called after each profile.

    `jobs` is the number of worker processes. By default all cores are used, if that pays.
    """
    with Workers(jobs) as workers, collecting_seldom():
        outcomes = sweep(catalogue.profiles, catalogue.basis, workers, Cache(), progress)
    return assemble(catalogue, outcomes)


def publish(
    results: Results,
    output: str | PathLike[str] = "output",
    *,
    formats: Iterable[str] = ("csv", "pdf"),
    jobs: int | None = None,
    fail_on_decrease: float | None = None,
    cache: bool = True,
    require_signed: bool = False,
) -> list[Path]:
    """Replace the edition in `output/<catalogue file's stem>/` whole, and return its files.

    As with `loadtables build`, a change report is written beside them. Raises `EditionHeld` if a
    cell lost its value or fell by more than `fail_on_decrease` percent, or with `require_signed` if
    no signature holds.
    """
    check_gate(fail_on_decrease)
    folder = Path(output) / results.catalogue.path.stem
    with Workers(jobs) as workers, Cache(Path(output, FOLDER) if cache else None) as pages:
        wanted = [formats] if isinstance(formats, str) else formats
        release = Release(folder, wanted, workers, pages, warnings.warn, require_signed)
        with release.locked():
            return release.publish(results, fail_on_decrease)


def sign(results: Results, *, by: str) -> Path:
    """Record who approved these results and their printed basis, in a file beside the catalogue.

    Returns that file. Editions name the signer until something that was approved changes.
    """
    from loadtables.reports.publishing import signing

    return signing.sign(results, by)


def diff(old: str | PathLike[str], new: str | PathLike[str]) -> Changes:
    """Compare the editions in two folders. Raises `CatalogueError` if one cannot be read.

    The result prints as a summary. Its `cells` and `decreases` are frames like `changes.csv`.
    """
    return compare_editions(open_folder(Path(old)), open_folder(Path(new)))


def compare(
    *catalogues: Catalogue, load_factor: float | None = None, jobs: int | None = None
) -> result.Comparison:
    """Set each of the other ranges against the first. Unlike bases give a warning.

    The result prints as its findings, and has a frame for each CSV file and `save(folder)`.
    `load_factor` divides design loads that meet allowable ones. Raises `CatalogueError` if two
    ranges share no case.
    """
    comparison = result.compare(catalogues, load_factor, jobs)
    for warning in comparison.warnings:
        warnings.warn(warning, stacklevel=2)
    return comparison


def select(
    catalogues: Catalogue | Iterable[Catalogue],
    *,
    table: str,
    span_m: Amount,
    load: Amount,
    service_load: Amount | None = None,
    limit: str | None = None,
    uplift: Amount | None = None,
    max_depth_mm: Amount | None = None,
    system: str | None = None,
    restraint: str | None = None,
    direction: str | None = None,
    where: Mapping[str, Amount] | None = None,
    misses: bool = False,
    centres_m: Amount | None = None,
    own_weight: bool = False,
) -> pl.DataFrame:
    """The adequate profiles, lightest first; with `misses`, the others after them.

    Loads are in the table's unit, or with `centres_m` in kN/m². `own_weight` adds each profile's
    to the downward ones. `where` chooses among further axes. Raises `CatalogueError` for bad input.
    """
    ranges = [catalogues] if isinstance(catalogues, Catalogue) else list(catalogues)
    question = Question(table, span_m, system, restraint, direction, where or {})
    wanted = Wanted(load, service_load, limit, uplift, max_depth_mm, centres_m, own_weight)
    found = selection.select(ranges, question, wanted)
    for warning in found.request.warnings:
        warnings.warn(warning, stacklevel=2)
    others = [each for each in found.candidates if misses and not each.adequate]
    return choice.frame([*found.adequate, *others])


def select_schedule(
    catalogues: Catalogue | Iterable[Catalogue],
    schedule: str | PathLike[str],
    *,
    output: str | PathLike[str] | None = None,
    **defaults: Any,
) -> pl.DataFrame:
    """The lightest profile for each member in a spreadsheet, also written to `output` if given.

    `defaults` are any keywords of `select` but `misses`, and stand for what a row leaves blank.
    A row's `status` tells if it is bad or nothing fits. Raises `CatalogueError` for a bad file.
    """
    ranges = [catalogues] if isinstance(catalogues, Catalogue) else list(catalogues)
    answered = answer_schedule(ranges, Path(schedule), defaults)
    for warning in (*answered.warnings, *answered.problems):
        warnings.warn(str(warning), stacklevel=2)
    if output is not None:
        schedules.save(answered, Path(output))
    return schedules.frame(answered)


def explain(
    catalogue: Catalogue,
    *,
    table: str,
    profile: str,
    span_m: Amount,
    t_mm: Amount | None = None,
    limit: str = "strength",
    load: Amount | None = None,
    system: str | None = None,
    restraint: str | None = None,
    direction: str | None = None,
    where: Mapping[str, Amount] | None = None,
) -> Calculation:
    """The calculation behind one cell, at any span. Utilisations are for `load`, if given.

    The result prints as the sheet, and has `value`, `checks`, `to_dict()` and `save(path)`.
    Raises `CatalogueError` for bad input.
    """
    question = Question(table, span_m, system, restraint, direction, where or {})
    return explain_cell(catalogue, question, profile, t_mm, limit, load)
