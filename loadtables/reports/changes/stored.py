"""Reading back an edition that this release, or any earlier one, wrote."""

import io
import json
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import polars as pl
from pydantic import BaseModel, ValidationError

from loadtables.catalogue.problems import CatalogueError, refusal
from loadtables.core.patience import patiently
from loadtables.reports import manifest
from loadtables.reports.csv import unguard
from loadtables.reports.manifest import INPUTS, MANIFEST, RESULTS, SPANS
from loadtables.sweep.results import CELL_COLUMNS

_NUMBERS = ("t_mm", "span_m", "value")
# Lines that begin with the same three fields, which are the cells of one profile in one table.
_PROFILE_LINES = re.compile(rb"(?:((?:[^,\n]*+,){3}).*+\n(?:\1.*+\n)*+|.*+\n|.++)")


class Engine(BaseModel):
    """The version of loadtables that built an edition, and a fingerprint of its source."""

    version: str
    code: str


class StoredManifest(BaseModel):
    """The part of a manifest that a comparison uses."""

    engine: Engine
    title: str
    manufacturer: str
    revision: str
    date: str | None
    standard: str
    files: dict[str, str]
    notes: dict[str, str] = {}


class StoredProfile(BaseModel):
    """A recorded profile. `columns` may bear on its cells; `other` has its price and the rest."""

    name: str
    t_mm: float
    columns: dict[str, Any]
    other: dict[str, Any]


class StoredInputs(BaseModel):
    """The contents of `inputs.json`. Cells depend on `basis`, and never on `catalogue`."""

    catalogue: dict[str, Any]
    basis: dict[str, Any]
    profiles: list[StoredProfile]


@dataclass(frozen=True, eq=False)
class StoredEdition:
    """An edition read back. `altered` files fail their checksums.

    `records` are the CSV files of its cells, by name.
    """

    folder: Path
    about: StoredManifest
    inputs: StoredInputs
    records: Mapping[str, bytes]
    altered: tuple[str, ...] = ()

    def emptied(self) -> "StoredEdition":
        """The edition without tables or profiles, which stands in where a folder lacks it."""
        inputs = self.inputs.model_copy(
            update={"basis": {**self.inputs.basis, "tables": {}}, "profiles": []}
        )
        headings = {name: _heading(content) for name, content in self.records.items()}
        return replace(self, inputs=inputs, records=headings, altered=())

    def cells(self) -> pl.DataFrame:
        """Its cells, their further axes as text. Raises `CatalogueError` for a damaged file."""
        frames = []
        for name, content in self.records.items():
            try:
                frames.append((_cells if name == RESULTS else _spans)(_text_frame(content)))
            except pl.exceptions.PolarsError:
                raise _damaged(self.folder / name) from None
        return pl.concat(frames, how="diagonal")


def differing_cells(old: StoredEdition, new: StoredEdition) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The cells of two editions, less those of the profiles whose lines are the same in both."""
    before, after = dict(old.records), dict(new.records)
    for name in (before.keys() & after.keys()) - {*old.altered, *new.altered}:
        before[name], after[name] = _without_common(before[name], after[name])
    return replace(old, records=before).cells(), replace(new, records=after).cells()


def _without_common(old: bytes, new: bytes) -> tuple[bytes, bytes]:
    """Two CSV files, without the runs of lines that they share."""
    heading = _heading(old)
    if heading != _heading(new):
        return old, new
    runs = [[run[0] for run in _PROFILE_LINES.finditer(each, len(heading))] for each in (old, new)]
    quoted = (run for each in runs for run in each if b'"' in run)
    if any(run.count(b'"') % 2 for run in quoted):  # a line break within a field
        return old, new
    common = set(runs[0]).intersection(runs[1])
    before, after = (b"".join([heading, *(r for r in each if r not in common)]) for each in runs)
    return before, after


def _heading(content: bytes) -> bytes:
    return content[: content.find(b"\n") + 1] or content


def open_folder(folder: Path) -> StoredEdition:
    """The edition in a folder. Raises `CatalogueError` if there is none that can be read."""

    def read(name: str) -> bytes:
        try:
            return patiently((folder / name).read_bytes)
        except OSError as error:
            raise refusal(folder / name, f"cannot be read: {error.strerror}") from None

    return _open(folder, read)


def open_files(files: Mapping[str, bytes]) -> StoredEdition:
    """An edition that has just been made, whose files nobody can have altered."""
    return _open(Path(), files.__getitem__, verify=False)


def _open(folder: Path, read: Callable[[str], bytes], *, verify: bool = True) -> StoredEdition:
    record = manifest.parse(read(MANIFEST))
    if reason := manifest.too_new(record or {}):
        raise refusal(folder, reason)
    name = MANIFEST
    try:
        about = StoredManifest.model_validate(record)
        contents = {file: read(file) for file in (INPUTS, RESULTS, *about.files.keys() & {SPANS})}
        name = INPUTS
        inputs = StoredInputs.model_validate(json.loads(contents[INPUTS]))
    except (ValidationError, json.JSONDecodeError, UnicodeError):
        raise _damaged(folder / name) from None
    doubted = contents if verify else {}
    altered = tuple(n for n in doubted if manifest.checksum(contents[n]) != about.files.get(n))
    records = {name: content for name, content in contents.items() if name != INPUTS}
    edition = StoredEdition(folder, about, inputs, records, altered)
    if altered:
        edition.cells()  # a file that fails its checksum may be unreadable
    return edition


def _damaged(path: Path) -> CatalogueError:
    return refusal(path, "is damaged, or was not written by loadtables")


def _text_frame(content: bytes) -> pl.DataFrame:
    """A CSV file read as text, or a profile named 0750 would become a number."""
    words = pl.read_csv(io.BytesIO(content), infer_schema=False)
    return unguard(words) if b"'" in content else words


def _spans(words: pl.DataFrame) -> pl.DataFrame:
    """The greatest spans, as cells whose values are in metres, since they are published too."""
    return _cells(words.with_columns(value="span_m", span_m=None, unit=pl.lit("m")))


def _cells(words: pl.DataFrame) -> pl.DataFrame:
    axes = [column for column in words.columns if column not in CELL_COLUMNS]
    # As categories the texts take a quarter of the memory, also while two editions are joined.
    fixed = (pl.col(c).cast(pl.Float64 if c in _NUMBERS else pl.Categorical) for c in CELL_COLUMNS)
    return words.select(*fixed, *axes)
