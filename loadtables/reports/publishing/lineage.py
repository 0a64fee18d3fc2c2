"""Which catalogue each edition of an output folder came from, so that a rename opens no gate.

An edition's bytes do not depend on where its catalogue lies. That path is kept beside the locks,
in `STEM.source`, which is emptied once the catalogue is seen to be gone.
"""

import os
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

from loadtables.catalogue.model import Catalogue
from loadtables.catalogue.problems import CatalogueError
from loadtables.reports import manifest
from loadtables.reports.manifest import MANIFEST, RESULTS
from loadtables.reports.publishing.folder import HELD, WORK

_GONE = b""


def note_source(folder: Path, catalogue: Path) -> None:
    _note(folder, os.fsencode(catalogue.absolute()))


def is_taken_again(folder: Path) -> bool:
    """Whether the catalogue has had another name since this edition, and so later editions."""
    return _noted(folder) == _GONE


def baselines(folder: Path, catalogue: Catalogue) -> list[Path]:
    """The published editions from which a catalogue's falls are measured, its own first.

    Under a name that is new, or that it takes again, they include those of its former names.
    """
    own = [folder] if any((folder / name).exists() for name in (MANIFEST, RESULTS)) else []
    if own and not is_taken_again(folder):
        return own
    others = _without_catalogue(folder.parent, [catalogue.path])
    former = [other for other in others if _is_same_range(other, catalogue)]
    for other in former:
        _note(other, _GONE)
    return own + former


def abandoned(output: Path, catalogues: Collection[Path]) -> list[Path]:
    """The editions that are still published, although their catalogue is known to be gone."""
    return [each for each in _without_catalogue(output, catalogues) if _noted(each) is not None]


def set_aside(folder: Path, catalogue: Catalogue) -> list[Path]:
    """The other editions that a killed build left aside, and whose own catalogue is gone."""
    works = sorted((folder.parent / WORK).glob("*.work"))
    others = (folder.with_name(work.stem) for work in works if work.stem != folder.name)
    return [
        other
        for other in others
        if not other.exists() and not _has_catalogue(other, [catalogue.path])
    ]


def _without_catalogue(output: Path, catalogues: Collection[Path]) -> list[Path]:
    folders = sorted(path.parent for path in output.glob(f"*/{MANIFEST}"))
    return [each for each in folders if not _has_catalogue(each, catalogues) and _is_original(each)]


def _is_original(folder: Path) -> bool:
    """Whether an edition has its catalogue's name, and so is not a user's copy of one."""
    inputs = (manifest.read(folder / MANIFEST) or {}).get("inputs", ())
    return any(Path(name).stem == folder.name for name in inputs)


def _has_catalogue(folder: Path, catalogues: Collection[Path]) -> bool:
    """Whether an edition's catalogue is where it was, or beside one of `catalogues`."""
    if folder.name.endswith(HELD):
        return True
    beside = (each for home in {path.parent for path in catalogues} for each in home.glob("*"))
    files = [*catalogues, *(each for each in beside if each.suffix.lower() == ".toml")]
    if any(file.stem == folder.name for file in files):
        return True
    source = _noted(folder)
    return bool(source and os.path.lexists(source))


def _is_same_range(folder: Path, catalogue: Catalogue) -> bool:
    """Whether an edition has the catalogue's title or one of its profiles, or cannot be read."""
    from loadtables.reports.changes.stored import open_folder

    try:
        old = open_folder(folder)
    except CatalogueError:
        return True
    shared = {p.name for p in old.inputs.profiles} & {p.name for p in catalogue.profiles}
    return bool(shared) or old.about.title == catalogue.title


def _source_file(folder: Path) -> Path:
    return folder.parent / WORK / f"{folder.name}.source"


def _noted(folder: Path) -> bytes | None:
    try:
        return _source_file(folder).read_bytes()
    except OSError:
        return None


def _note(folder: Path, source: bytes) -> None:
    """Keep an edition's source. Without it, only the files beside a catalogue are looked at."""
    if _noted(folder) != source:
        with suppress(OSError):
            _source_file(folder).parent.mkdir(exist_ok=True)
            _source_file(folder).write_bytes(source)
