"""`loadtables diff`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from loadtables.catalogue.problems import printable, refusal
from loadtables.cli.arguments import FailOnDecrease, chosen_formats
from loadtables.cli.console import counted, say
from loadtables.cli.failures import Attempts, Status
from loadtables.core.patience import patiently
from loadtables.reports.changes import REPORT_FORMATS
from loadtables.reports.manifest import MANIFEST, read

if TYPE_CHECKING:
    from loadtables.reports.changes.result import Changes

_BUILT = "An edition's folder, or an output folder that holds several."


def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help=_BUILT)],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="The same, built later.")],
    fail_on_decrease: FailOnDecrease = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FOLDER", help="Also write the report here."),
    ] = None,
    formats: Annotated[
        str | None,
        typer.Option(
            metavar="LIST", help="From md, csv, json and pdf; the first three by default."
        ),
    ] = None,
) -> None:
    """Say what changed between two builds: the inputs, and every cell that fell or rose."""
    wanted = chosen_formats(formats or "md,csv,json", REPORT_FORMATS)
    if formats and not output:
        raise refusal("--formats", "needs a folder for the files: add --output FOLDER")
    olds, news = _editions(old), _editions(new)
    if ("" in olds) != ("" in news):
        one, several = (old, new) if "" in olds else (new, old)
        example = several / next(iter(filter(None, (*olds, *news))))
        raise refusal(several, f"holds editions, and {one} is one: name one, such as {example}")
    attempts = Attempts()
    for name in sorted(olds.keys() | news.keys()):
        with attempts.attempt():
            changes = _compare(olds.get(name), news.get(name))
            typer.echo(f"== {printable(name)}\n{changes}\n" if name else str(changes))
            if output:
                _write(changes, output / name, wanted)
            if fail_on_decrease is not None and (reason := changes.objection(fail_on_decrease)):
                say(f"{name}: {reason}" if name else reason, "error")
                raise typer.Exit(Status.GATE)
    attempts.finish()


def _editions(folder: Path) -> dict[str, Path]:
    """The editions in a folder, by name. A folder that is itself one has the empty name."""
    from loadtables.reports.publishing.folder import HELD

    if not folder.is_dir():
        raise refusal(folder, "is not a folder: name one that `loadtables build` wrote")
    if read(folder / MANIFEST):
        return {"": folder}
    inside = (path.parent for path in folder.glob(f"*/{MANIFEST}"))
    found = {path.name: path for path in sorted(inside) if not path.name.endswith(HELD)}
    if not found and not (folder / MANIFEST).exists():
        raise refusal(folder, f"holds no {MANIFEST}: name a folder that `loadtables build` wrote")
    return found or {"": folder}


def _compare(old: Path | None, new: Path | None) -> "Changes":
    """The changes between two folders. If one is absent, every cell was added or removed."""
    from loadtables.reports.changes.result import compare
    from loadtables.reports.changes.stored import open_folder

    sides = [open_folder(folder) for folder in (old, new) if folder]
    return compare(
        sides[0] if old else sides[0].emptied(), sides[-1] if new else sides[0].emptied()
    )


def _write(changes: "Changes", folder: Path, formats: list[str]) -> None:
    from loadtables.reports.changes.files import report_files
    from loadtables.reports.publishing.disk import pieces

    if read(folder / MANIFEST):
        raise refusal("--output", f"{folder} is an edition, which only a build may change")
    files = report_files(changes, formats)
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        patiently((folder / name).write_bytes, b"".join(pieces(content)))
    say(f"{counted(len(files), 'file')} written to {folder}")
