"""`loadtables compare`."""

from pathlib import Path
from typing import Annotated

import typer

from loadtables.cli.arguments import Assignments, Catalogues, Jobs, chosen_formats, chosen_settings
from loadtables.cli.console import counted, progress, say, warn, warn_without_pango
from loadtables.cli.failures import Attempts
from loadtables.reports.comparison import FILE_FORMATS


def compare(
    catalogues: Catalogues,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FOLDER", help="Where the files go.")
    ] = Path("output/comparison"),
    formats: Annotated[
        str,
        typer.Option(
            metavar="LIST",
            help="From csv, html and pdf. CSV is always written. The PDF draws up to "
            "four charts and maps for each range, and the web page draws all. "
            "Both take the look and language of the first catalogue.",
        ),
    ] = ",".join(FILE_FORMATS),
    load_factor: Annotated[
        float | None,
        typer.Option(
            metavar="FACTOR",
            help="Divide design loads by this, to set them against allowable ones.",
        ),
    ] = None,
    assignments: Assignments = None,
    jobs: Jobs = None,
) -> None:
    """Set each range against the first: capacity for mass and cost, in the cases they share."""
    from loadtables.catalogue.reading.load import find, load
    from loadtables.reports.comparison import result

    wanted, attempts, ranges = chosen_formats(formats, FILE_FORMATS), Attempts(), []
    settings = chosen_settings(assignments)
    # One at a time, since `find` would drop a catalogue that is named twice.
    for path in (path for given in catalogues for path in find([given])):
        with attempts.attempt():
            ranges.append(load(path, set=settings))
            warn(ranges[-1].warnings)
    attempts.finish()
    warn_without_pango(wanted)
    with progress(f"Comparing {counted(len(ranges), 'range')}"):
        comparison = result.compare(ranges, load_factor, jobs)
    for warning in comparison.warnings:
        say(warning, "warning")
    typer.echo(str(comparison))
    with progress("Writing the comparison"):
        written = comparison.save(output, wanted)
    say(f"{counted(len(written), 'file')} written to {output}")
