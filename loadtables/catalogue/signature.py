"""The record of who approved a catalogue's values and printed basis, in a file beside it."""

import datetime
from collections.abc import Mapping
from pathlib import Path
from typing import Literal

from pydantic import BaseModel, Field, ValidationError

from loadtables.catalogue.problems import refusal
from loadtables.catalogue.reading.files import Inputs
from loadtables.core.patience import patiently

_MOST_NAMED = 6
PROFILE = "profile "  # how the name of a profile's checksum begins


class Signature(BaseModel):
    """An approval. `covers` has a checksum for each thing approved, under its name in words."""

    format: Literal[1] = 1
    by: str = Field(min_length=1)
    signed: datetime.datetime
    revision: str
    covers: dict[str, str]

    def lapse(self, covered: Mapping[str, str]) -> str | None:
        """Why it does not hold for a catalogue of which these are the checksums, if so."""
        names = [n for n in {**covered, **self.covers} if covered.get(n) != self.covers.get(n)]
        if not names:
            return None
        # Many profiles are counted, so that they do not hide the tables.
        if len(profiles := [name for name in names if name.startswith(PROFILE)]) > 3:
            names = [*(name for name in names if name not in profiles), f"{len(profiles)} profiles"]
        more = [f"{len(names) - _MOST_NAMED} more"] if len(names) > _MOST_NAMED else []
        listed = "; ".join([*names[:_MOST_NAMED], *more])
        return f"the signature of {self.by} from {self.signed.date()} has lapsed; changed: {listed}"


def signature_path(catalogue: Path) -> Path:
    return catalogue.with_suffix(".signature.json")


def read_signature(catalogue: Path) -> Signature | None:
    """The signature beside a catalogue, if it has one. Raises `CatalogueError` if it is damaged."""
    path = signature_path(catalogue)
    if not path.exists():
        return None
    try:
        return Signature.model_validate_json(Inputs(path.parent).read(path, path))
    except ValidationError:
        message = "is damaged, or from a later release: sign the catalogue again, or delete it"
        raise refusal(path, message) from None


def write_signature(catalogue: Path, signature: Signature) -> Path:
    """Replace the signature beside a catalogue whole, and return its path."""
    path = signature_path(catalogue)
    unfinished = path.with_name(f".{path.name}.new")
    unfinished.write_bytes(signature.model_dump_json(indent=2).encode() + b"\n")
    patiently(unfinished.replace, path)
    return path
