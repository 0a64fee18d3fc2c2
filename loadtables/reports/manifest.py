"""`manifest.json`, which makes a folder an edition. Every later release must be able to read it.

Within a format, keys and files may be added. None may be removed or change its meaning.
"""

import hashlib
import json
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from loadtables.core.patience import patiently
from loadtables.core.version import __version__
from loadtables.sweep.engine import CODE

if TYPE_CHECKING:
    from loadtables.catalogue.signature import Signature
    from loadtables.reports.edition import Edition

FORMAT = 1
MANIFEST, INPUTS, RESULTS = "manifest.json", "inputs.json", "results.csv"
SPANS = "greatest-spans.csv"
# It lists the files of the change report, which the manifest must not depend on.
REPORT = "changes.json"
# In that file the cells come last, after this.
REPORT_CELLS = b',\n  "cells": ['
_NAME = "loadtables"


def engine() -> dict[str, str]:
    """The program that built an edition. `code` tells apart two sources of one version."""
    return {"name": _NAME, "version": __version__, "code": CODE}


def manifest(edition: "Edition", formats: Sequence[str], files: Mapping[str, bytes]) -> bytes:
    """`notes` holds the translated notes of the cells, for a change notice that is made later."""
    results, catalogue = edition.results, edition.results.catalogue
    translated = sorted(results.notes) if catalogue.page.language != "en" else []
    statuses = dict(results.cells["status"].value_counts().iter_rows())
    return encode(
        {
            "format": FORMAT,
            "engine": engine(),
            "title": catalogue.title,
            "manufacturer": catalogue.manufacturer,
            "revision": catalogue.revision,
            "date": catalogue.date.isoformat() if catalogue.date else None,
            "standard": catalogue.basis.design.standard,
            "inputs": dict(sorted(catalogue.fingerprints.items())),
            "counts": {
                "profiles": len(catalogue.profiles),
                "tables": len(catalogue.basis.tables),
                "cells": results.cells.height,
                "warnings": statuses.get("warning", 0),
                "out_of_scope": statuses.get("out-of-scope", 0),
            },
            "formats": sorted(formats),
            "files": {name: checksum(files[name]) for name in sorted(files)},
            "signature": edition.signature and signer(edition.signature),
            "lapse": edition.lapse,
            "notes": {english: edition.style.say.note(english) for english in translated},
        }
    )


def signer(signature: "Signature") -> dict[str, str]:
    return {"by": signature.by, "signed": signature.signed.isoformat()}


def encode(record: object) -> bytes:
    return (json.dumps(record, indent=2, ensure_ascii=False) + "\n").encode()


def checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def parse(content: bytes) -> dict[str, Any] | None:
    """A manifest or a change report, of any format; None if it is damaged or another program's."""
    try:
        record: dict[str, Any] = json.loads(content)
        sound = record["engine"]["name"] == _NAME and isinstance(record.get("format", 0), int)
        return record if sound and all(isinstance(n, str) for n in record["files"]) else None
    except (ValueError, TypeError, KeyError):
        return None


def read(path: Path) -> dict[str, Any] | None:
    """The manifest in a file, or a change report without its cells, which may be a million."""
    if not path.is_file():
        return None
    content = patiently(path.read_bytes)
    end = content.find(REPORT_CELLS)
    return parse(content if end < 0 else content[:end] + b"}")


def listed(path: Path) -> list[str]:
    """The files that a manifest or a change report vouches for, itself last."""
    record = read(path)
    return [*(name for name in record["files"] if name != path.name), path.name] if record else []


def is_whole(folder: Path, content: bytes) -> bool:
    """Whether a folder holds every file of a manifest that we made."""
    files = {on_disk(name): mark for name, mark in json.loads(content)["files"].items()}
    return matches(folder, {MANIFEST: checksum(content), **files})


def on_disk(name: str) -> str:
    """The name of an edition's file as this system takes it: in UTF-8, whatever the locale."""
    return os.fsdecode(name.encode(errors="replace"))


def matches(folder: Path, wanted: Mapping[str, str]) -> bool:
    """Whether these files have these checksums."""
    try:
        return all(checksum((folder / name).read_bytes()) == wanted[name] for name in wanted)
    except OSError:
        return False


def too_new(record: Mapping[str, Any]) -> str | None:
    """Why this release cannot use an edition, if a later one wrote it."""
    if record.get("format", 0) <= FORMAT:
        return None
    return (
        f"is an edition of format {record['format']}, and loadtables {__version__} knows only "
        f"format {FORMAT}: upgrade loadtables"
    )
