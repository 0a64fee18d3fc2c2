"""The files of an edition: those that are made, those that stay, and those that leave."""

from collections.abc import Callable, Collection, Iterable, Mapping
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

from loadtables.core.patience import patiently
from loadtables.reports import CHECKERS_REPORT, manifest
from loadtables.reports.changes.inputs import record
from loadtables.reports.edition import Edition
from loadtables.reports.manifest import INPUTS, MANIFEST, REPORT
from loadtables.sweep.pango import MissingLibrary

# Beside the editions: the last copy of each file whose format a build left out.
WITHDRAWN = ".loadtables-withdrawn"


class Contents(NamedTuple):
    """Every file by its relative name, and the formats that this machine is `lacking`."""

    files: dict[str, bytes]
    lacking: dict[str, MissingLibrary]


def made(edition: Edition, formats: Iterable[str]) -> Contents:
    files, done, lacking = {INPUTS: manifest.encode(record(edition.results.catalogue))}, [], {}
    for name in formats:
        try:
            files |= dict(import_module(f"loadtables.reports.{name}").files(edition))
            done.append(name)
        except MissingLibrary as error:
            lacking[name] = error
    return Contents({**files, MANIFEST: manifest.manifest(edition, done, files)}, lacking)


def last_report(folder: Path) -> dict[str, bytes]:
    """The files of the change report that a folder holds."""
    names = manifest.listed(folder / REPORT)
    paths = (path for path in folder.glob("*") if path.name in names and path.is_file())
    return {path.name: path.read_bytes() for path in paths}


def withdraw(
    folder: Path, old: Mapping[str, Any], formats: Collection[str], warn: Callable[[str], object]
) -> None:
    """Keep a copy of the files of the `old` manifest whose format is now left out.

    They leave the edition, since they would not match the new ones.
    """
    left_out = set(old.get("formats", ())) - set(formats)
    for path in sorted(folder.glob("*")):
        name = "report" if path.name == CHECKERS_REPORT else path.suffix[1:]
        if name in left_out and path.name in old["files"]:
            copy = folder.parent / WITHDRAWN / folder.name / path.name
            copy.parent.mkdir(parents=True, exist_ok=True)
            patiently(copy.write_bytes, patiently(path.read_bytes))
            warn(
                f"{path} leaves the edition, since {name} is not among the formats; "
                f"it is kept as {copy}"
            )
