"""`loadtables build`."""

import time
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from loadtables.catalogue.problems import refusal
from loadtables.cli.arguments import (
    Assignments,
    Catalogues,
    FailOnDecrease,
    Jobs,
    chosen_formats,
    chosen_settings,
)
from loadtables.cli.console import counted, progress, say, say_lines, warn
from loadtables.cli.failures import Attempts, Status
from loadtables.cli.translate import report_language
from loadtables.core.garbage import collector_paused
from loadtables.reports import CHECKERS_REPORT, FORMATS, manifest
from loadtables.sweep.cache import FOLDER, LIMIT_MB, Cache
from loadtables.sweep.pango import MissingLibrary

if TYPE_CHECKING:
    from loadtables.catalogue.model import Catalogue
    from loadtables.reports.publishing.last_reading import Readings
    from loadtables.reports.publishing.release import Release
    from loadtables.sweep.results import Results
    from loadtables.sweep.workers import Workers


def build(
    catalogues: Catalogues,
    output: Annotated[
        Path,
        typer.Option(
            "--output", "-o", metavar="FOLDER", help="Each catalogue gets a folder in this one."
        ),
    ] = Path("output"),
    formats: Annotated[
        str,
        typer.Option(
            metavar="LIST",
            help="From csv, pdf, xlsx, html, parquet and report, the checker's. "
            "CSV is always written.",
        ),
    ] = "csv,pdf",
    assignments: Assignments = None,
    jobs: Jobs = None,
    fail_on_decrease: FailOnDecrease = None,
    require_signed: Annotated[
        bool,
        typer.Option("--require-signed", help="Hold back an edition unless its signature holds."),
    ] = False,
    cache: Annotated[
        Path | None,
        typer.Option(metavar="FOLDER", help=f"Keep the cache here, not in the output's {FOLDER}."),
    ] = None,
    cache_limit_mb: Annotated[
        int, typer.Option(min=0, metavar="MB", help="The size that the cache is trimmed to.")
    ] = LIMIT_MB,
    no_cache: Annotated[
        bool, typer.Option("--no-cache", help="Neither read nor write the cache.")
    ] = False,
    scheduler: Annotated[
        str | None,
        typer.Option(metavar="ADDRESS", help="Run the jobs on this Dask scheduler's workers."),
    ] = None,
) -> None:
    """Compute the load tables, and replace each catalogue's edition whole.

    Only what changed is redone. If --fail-on-decrease fires, the old edition stays published.
    """
    from loadtables.catalogue.reading.load import find
    from loadtables.reports.publishing.lineage import abandoned
    from loadtables.reports.publishing.release import Release

    wanted, paths = chosen_formats(formats, FORMATS), find(catalogues)
    settings = chosen_settings(assignments)
    _check_destinations(paths, output)
    attempts, warning = Attempts(), partial(say, label="warning")
    store = Cache(None if no_cache else cache or output / FOLDER, cache_limit_mb)
    with store, _workers(jobs, scheduler) as workers:
        for path in paths:
            with attempts.attempt():
                release = Release(
                    output / path.stem, wanted, workers, store, warning, require_signed
                )
                _build_one(path, settings, release, fail_on_decrease)
    for folder in abandoned(output, paths):
        advice = "delete or move it once any successor is published"
        warning(f"{folder} is still published, but its catalogue is gone: {advice}")
    if store.failure:
        warning(f"the cache in {store.folder} could not be written: {store.failure.strerror}")
    attempts.finish()


def _check_destinations(paths: Sequence[Path], output: Path) -> None:
    if output.exists() and not output.is_dir():
        raise refusal("--output", f"{output} is a file: name a folder")
    first: dict[str, Path] = {}
    for path in paths:
        if path.suffix and not path.stem.strip(". "):
            raise refusal(path, "has no name that its output folder could take: rename it")
        # Windows and macOS take names that differ only in case for the same folder.
        if (other := first.setdefault(path.stem.casefold(), path)) != path:
            message = f"would be written to {output / path.stem}, and so would {other}: rename one"
            raise refusal(path, message)


def _workers(jobs: int | None, scheduler: str | None) -> "Workers":
    from loadtables.sweep.workers import Workers

    if scheduler is None:
        return Workers(jobs)
    if not scheduler.strip():
        raise refusal("--scheduler", "is empty: give an address, such as tcp://HOST:8786")
    from loadtables.sweep.cluster import Cluster

    return Cluster(scheduler)


def _build_one(
    path: Path, settings: Mapping[str, object], release: "Release", fail_on_decrease: float | None
) -> None:
    from loadtables.catalogue.reading.load import load
    from loadtables.reports.publishing.last_reading import Readings
    from loadtables.reports.publishing.release import EditionHeld
    from loadtables.sweep.workers import WorkerFailure

    readings = Readings(path, settings, release.formats, release.cache)
    waiting = partial(say, f"{path.stem}: waiting for another build of {release.folder}")
    if _is_as_last_read(path, readings, release, waiting):
        return
    # Bad input must leave nothing behind, yet not keep a killed build from being cleared up.
    with collector_paused(lasting=True):
        early = None if release.interrupted else load(path, set=settings)
    with release.locked(waiting) as waited:
        catalogue = load(path, set=settings) if waited or early is None else early
        warn(catalogue.warnings)
        report_language(catalogue.page)
        if release.confirm(path, release.key(catalogue)):
            say(f"{path.stem}: unchanged; {release.folder} is up to date")
            return
        try:
            _rebuild(catalogue, release, fail_on_decrease)
        except (EditionHeld, WorkerFailure) as error:
            say(f"{path.stem}: {error}", "error")
            gate = isinstance(error, EditionHeld)
            raise typer.Exit(Status.GATE if gate else Status.FAILURE) from None
        release.remember(catalogue)
        readings.keep(catalogue, release.key(catalogue))


def _is_as_last_read(
    path: Path, readings: "Readings", release: "Release", waiting: Callable[[], object]
) -> bool:
    """Whether neither the files nor the edition have changed. If so, say what reading them said."""
    from loadtables.catalogue.settings.presentation import Page

    if not (last := readings.recall()):
        return False
    with release.locked(waiting) as waited:
        if waited or not release.confirm(path, last.edition):
            return False
    for warning in last.warnings:
        say(warning, "warning")
    report_language(Page.model_construct(language=last.language))
    say(f"{path.stem}: unchanged; {release.folder} is up to date")
    return True


def _rebuild(catalogue: "Catalogue", release: "Release", fail_on_decrease: float | None) -> None:
    from loadtables.sweep.outcomes import sweep
    from loadtables.sweep.results import assemble

    name, count, start = catalogue.path.stem, len(catalogue.profiles), time.monotonic()
    release.workers.done.clear()
    release.prepare(catalogue)
    try:
        release.check_libraries()
    except MissingLibrary as error:  # It is said before the long work, which goes on.
        say_lines(error, "warning")
    with progress(f"{name}: computing {counted(count, 'profile')}", count) as advance:
        outcomes = sweep(
            catalogue.profiles, catalogue.basis, release.workers, release.cache, advance
        )
        results = assemble(catalogue, outcomes)
    del outcomes
    try:
        with progress(f"{name}: writing"):
            written = release.publish(results, fail_on_decrease)
        _summarise(results, written, release, start)
    except MissingLibrary as error:
        if error.written:
            _summarise(results, error.written, release, start)
        raise
    finally:
        _announce(release)


def _summarise(
    results: "Results", written: Sequence[Path], release: "Release", start: float
) -> None:
    status, folder, done = results.cells["status"], release.folder, release.workers.done
    files = f"{counted(len(written), 'file')} written to {folder}"
    say(
        f"{folder.name}: {done['cells']:,} of {counted(results.properties.height, 'profile')} "
        f"computed and {counted(done['pages'], 'PDF part')} rendered "
        f"in {time.monotonic() - start:.1f} s"
    )
    say(
        f"{folder.name}: {counted(len(status), 'cell')}, "
        f"{(status == 'warning').sum():,} with warnings, "
        f"{(status == 'out-of-scope').sum():,} out-of-scope; "
        + (files if release.replaced else f"unchanged; {folder} is up to date")
    )
    if CHECKERS_REPORT in (path.name for path in written):
        say(f"{folder.name}: the checker's report is {folder / CHECKERS_REPORT}")
    elif not (manifest.read(folder / manifest.MANIFEST) or {}).get("signature"):
        formats = ",".join(sorted({*release.formats, "report"}))
        say(f"{folder.name}: a draft; for the checker's report, build with --formats {formats}")


def _announce(release: "Release") -> None:
    """Say whether anything fell, and why, in lines that each name the catalogue."""
    if release.changes and release.report:
        from loadtables.reports.changes.plain import log_lines

        for line in (*log_lines(release.changes), f"the change report is {release.report}"):
            say(f"{release.folder.name}: {line}")
