"""`loadtables init`."""

import os
import shlex
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated

import typer

from loadtables.catalogue.problems import CatalogueError, Problem, refusal
from loadtables.cli.console import counted, report_command, say, warn
from loadtables.core.resources import EXAMPLES


def init(
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help="It is made if need be.")],
    sheet: Annotated[
        Path | None,
        typer.Option(
            "--from",
            metavar="FILE",
            help="Your own spreadsheet: write a catalogue for it, and a page of how it is read.",
        ),
    ] = None,
    sample: Annotated[
        bool,
        typer.Option("--sample", help="Write only the tutorial's workbook, to try --from on."),
    ] = False,
) -> None:
    """Write a starter catalogue, or one for your spreadsheet. Nothing is overwritten."""
    if folder.exists() and not folder.is_dir():
        raise refusal(folder, "is a file: name a folder")
    if sample:
        if sheet:
            raise refusal("--sample", "writes a workbook, and --from reads one: give one of them")
        _sample(folder)
        return
    build = f"loadtables build {shlex.quote(folder.as_posix())}"
    if sheet:
        _from_sheet(folder, sheet)
        say(f"Look at the page and edit the catalogue, then run: {build}")
    else:
        starter = sorted((EXAMPLES / "starter").iterdir())
        _write(folder, {file.name: file.read_bytes() for file in starter})
        say(f"Edit them, then run: {build}")
    say(f"For the checker's report, which is read before signing, run: {report_command(folder)}")


def _sample(folder: Path) -> None:
    from loadtables.reports.sample_workbook import NAME, workbook

    _write(folder, {NAME: workbook()})
    say(f"In that folder, run: loadtables init . --from {NAME}")


def _from_sheet(folder: Path, sheet: Path) -> None:
    from loadtables.catalogue.spreadsheets.proposal import propose
    from loadtables.reports import first_reading

    proposal = propose(sheet)
    stem = sheet.stem.lstrip(".~") or "range"
    # The catalogue names the maker's own file, so that a later change to it is built.
    home, real = folder.resolve(), sheet.parent.resolve() / sheet.name
    path = Path(os.path.relpath(real, home) if home.drive == real.drive else real).as_posix()
    files = {
        f"{stem}.toml": first_reading.catalogue_text(proposal, path, stem),
        f"{stem}-as-read.html": first_reading.page(proposal, stem),
    }
    _write(folder, {name: text.encode() for name, text in files.items()})
    for line in proposal.reading.lines():
        say(line)
    warn(proposal.warnings)
    for problem in proposal.problems:
        say(problem, "to mend")
    for guess in proposal.guesses:
        say(guess, "to check")
    for key, sense in first_reading.needs(proposal).items():
        say(f"{key}, {sense}", "to give")
    if proposal.lacking and not proposal.profiles:
        say("No profile can be drawn until the catalogue gives what is missing.")
    else:
        say(f"Understood {counted(len(proposal.profiles), 'profile')}.")


def _write(folder: Path, files: Mapping[str, bytes]) -> None:
    if taken := [folder / name for name in files if os.path.lexists(folder / name)]:
        raise CatalogueError(
            [Problem(str(t), "exists already: name another folder") for t in taken]
        )
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        with (folder / name).open("xb") as file:
            file.write(content)
        say(f"Wrote {folder / name}")
