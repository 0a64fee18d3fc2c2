"""`loadtables sign`."""

from pathlib import Path
from typing import Annotated

import typer

from loadtables.cli.arguments import Jobs
from loadtables.cli.console import counted, report_command, say, warn


def sign(
    catalogue: Annotated[Path, typer.Argument(metavar="CATALOGUE", help="Its TOML file.")],
    by: Annotated[str, typer.Option(metavar="NAME", help="Who approves it.")],
    jobs: Jobs = None,
) -> None:
    """Record who approved a catalogue's values and printed basis, in a file beside it.

    Read the checker's report first: build with --formats pdf,report.
    """
    from loadtables import api

    read = api.load(catalogue)
    warn(read.warnings)
    results = api.compute(read, jobs=jobs)
    path = api.sign(results, by=by)
    say(f"{counted(results.cells.height, 'cell')} and their basis are signed, in {path}")
    say(f"Build {catalogue} again, and its pages will name the signer.")
    say(f"For the checker's report on what you signed, run: {report_command(catalogue)}")
