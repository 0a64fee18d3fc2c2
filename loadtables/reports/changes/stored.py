"""Reading back an edition that this release, or any earlier one, wrote."""

import io
import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import polars as pl
from pydantic import BaseModel, ValidationError

from loadtables.catalogue.problems import refusal
from loadtables.core.patience import patiently
from loadtables.reports import manifest
from loadtables.reports.csv import unguard
from loadtables.reports.manifest import INPUTS, MANIFEST, RESULTS, SPANS
from loadtables.sweep.results import CELL_COLUMNS

_NUMBERS = ("t_mm", "span_m", "value")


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
    """An edition read back, its further axes as text. `altered` files fail their checksums."""

    about: StoredManifest
    inputs: StoredInputs
    cells: pl.DataFrame
    altered: tuple[str, ...] = ()

    def emptied(self) -> "StoredEdition":
        """The edition without tables or profiles, which stands in where a folder lacks it."""
        inputs = self.inputs.model_copy(
            update={"basis": {**self.inputs.basis, "tables": {}}, "profiles": []}
        )
        return replace(self, inputs=inputs, cells=self.cells.clear(), altered=())


def open_folder(folder: Path) -> StoredEdition:
    """The edition in a folder. Raises `CatalogueError` if there is none that can be read."""

    def read(name: str) -> bytes:
        try:
            return patiently((folder / name).read_bytes)
        except OSError as error:
            raise refusal(folder / name, f"cannot be read: {error.strerror}") from None

    return _open(folder, read)


def open_files(files: Mapping[str, bytes]) -> StoredEdition:
    return _open(Path(), files.__getitem__)


def _open(folder: Path, read: Callable[[str], bytes]) -> StoredEdition:
    record = manifest.parse(read(MANIFEST))
    if reason := manifest.too_new(record or {}):
        raise refusal(folder, reason)
    name = MANIFEST
    try:
        about = StoredManifest.model_validate(record)
        contents = {file: read(file) for file in (INPUTS, RESULTS, *about.files.keys() & {SPANS})}
        name = INPUTS
        inputs = StoredInputs.model_validate(json.loads(contents[INPUTS]))
        name = RESULTS
        cells = _cells(_text_frame(contents[RESULTS]))
        if SPANS in contents:
            name = SPANS
            cells = pl.concat([cells, _spans(_text_frame(contents[SPANS]))], how="diagonal")
    except (ValidationError, json.JSONDecodeError, UnicodeError, pl.exceptions.PolarsError):
        raise refusal(folder / name, "is damaged, or was not written by loadtables") from None
    altered = (n for n in contents if manifest.checksum(contents[n]) != about.files.get(n))
    return StoredEdition(about, inputs, cells, tuple(altered))


def _text_frame(content: bytes) -> pl.DataFrame:
    """A CSV file read as text, or a profile named 0750 would become a number."""
    words = pl.read_csv(io.BytesIO(content), infer_schema=False)
    return unguard(words) if b"'" in content else words


def _spans(words: pl.DataFrame) -> pl.DataFrame:
    """The greatest spans, as cells whose values are in metres, since they are published too."""
    return _cells(words.with_columns(value="span_m", span_m=None, unit=pl.lit("m")))


def _cells(words: pl.DataFrame) -> pl.DataFrame:
    axes = [column for column in words.columns if column not in CELL_COLUMNS]
    return words.select(*CELL_COLUMNS, *axes).cast(dict.fromkeys(_NUMBERS, pl.Float64))
