"""`loadtables init`."""

import os
import shlex
from pathlib import Path
from typing import Annotated

import typer

from loadtables.catalogue.problems import CatalogueError, Problem, refusal
from loadtables.cli.console import say
from loadtables.core.resources import EXAMPLES


def init(
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help="It is made if need be.")],
) -> None:
    """Write a small starter catalogue and its spreadsheet. Nothing is overwritten."""
    if folder.exists() and not folder.is_dir():
        raise refusal(folder, "is a file: name a folder")
    copies = {folder / file.name: file for file in sorted((EXAMPLES / "starter").iterdir())}
    if taken := [target for target in copies if os.path.lexists(target)]:
        raise CatalogueError(
            [Problem(str(t), "exists already: name another folder") for t in taken]
        )
    folder.mkdir(parents=True, exist_ok=True)
    for target, source in copies.items():
        with target.open("xb") as file:
            file.write(source.read_bytes())
        say(f"Wrote {target}")
    say(f"Edit them, then run: loadtables build {shlex.quote(folder.as_posix())}")
