"""The files of a comparison. Only a file that an earlier one wrote, unchanged, is ever replaced."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from loadtables.catalogue.problems import CatalogueError, Problem, advice, refusal, shown
from loadtables.core.patience import patiently
from loadtables.core.text import text
from loadtables.reports import csv, manifest
from loadtables.reports.comparison import FILE_FORMATS, pages
from loadtables.reports.comparison.findings import Conclusions
from loadtables.reports.comparison.records import ComparisonRecords
from loadtables.reports.content.style import load_style
from loadtables.reports.paper.look import Look
from loadtables.reports.paper.render import MissingLibrary
from loadtables.reports.publishing import disk

RECORD, _PDF, _HTML = "comparison.json", "comparison.pdf", "comparison.html"
_FRAMES = {
    f"{name.replace('_', '-')}.csv": name
    for name in (
        *("cases", "differences", "capacities", "counterparts", "map", "same_profiles"),
        *("profiles", "gaps"),
    )
}


def save(records: ComparisonRecords, folder: Path, formats: Sequence[str]) -> list[Path]:
    """Write the files, always with CSV. Without Pango, `MissingLibrary` follows the rest."""
    for name in (name for name in formats if name not in FILE_FORMATS):
        raise refusal("formats", f"{shown(name)} is unknown; {advice(name, FILE_FORMATS)}")
    documents = [name for name in (_HTML, _PDF) if name.partition(".")[2] in formats]
    earlier = _replaceable(folder, [*_FRAMES, *documents])
    style = load_style(records.ranges[0].catalogue.page)
    titles = " · ".join(f"{owner.letter}: {owner.catalogue.title}" for owner in records.ranges)
    look = Look(style, style.say(text("Comparison of ranges")), footer=titles)
    findings = Conclusions(records, style.say)
    files = {name: csv.encode(getattr(records, frame)) for name, frame in _FRAMES.items()}
    missing = None
    try:
        for name in documents:
            files[name] = (pages.pdf if name == _PDF else pages.html)(findings, look)
    except MissingLibrary as error:
        missing = error
    for path in earlier:
        patiently(path.unlink)
    # The record goes first, so that a run that is cut short leaves no file that it does not own.
    for name, content in {RECORD: _record(findings, files), **files}.items():
        disk.write(folder / name, content)
    written = [folder / name for name in (*files, RECORD)]
    if missing:
        missing.written = written
        raise missing
    return written


def _record(findings: Conclusions, files: dict[str, bytes]) -> bytes:
    ranges = {
        owner.letter: {"title": owner.catalogue.title, "inputs": dict(owner.catalogue.fingerprints)}
        for owner in findings.records.ranges
    }
    return manifest.encode(
        {
            "format": manifest.FORMAT,
            "engine": manifest.engine(),
            "ranges": ranges,
            "findings": findings.sentences,
            "warnings": findings.records.warnings,
            "files": {name: manifest.checksum(files[name]) for name in sorted(files)},
        }
    )


def _replaceable(folder: Path, wanted: Iterable[str]) -> list[Path]:
    """The files of the last comparison, its record last. Raises if another is in the way."""
    if folder.exists() and not folder.is_dir():
        raise refusal(folder, "is a file: name a folder for the comparison")
    if manifest.read(folder / manifest.MANIFEST):
        raise refusal(folder, "is an edition, which only a build may change: name another folder")
    record = None if (folder / RECORD).is_symlink() else manifest.read(folder / RECORD)
    sums = record["files"] if record and isinstance(record["files"], dict) else {}

    def is_ours(path: Path) -> bool:
        plain = path.is_file() and not path.is_symlink()
        return plain and sums.get(path.name) == manifest.checksum(path.read_bytes())

    ours = [path for name in (*_FRAMES, _HTML, _PDF) if is_ours(path := folder / name)]
    ours += [folder / RECORD] if record else []
    paths = (folder / name for name in (*wanted, RECORD))
    if others := [p for p in paths if p not in ours and (p.exists() or p.is_symlink())]:
        message = "is not as a comparison wrote it, and is kept: move it, or name another folder"
        raise CatalogueError([Problem(str(path), message) for path in others])
    return ours
