"""What reading a catalogue last gave, so that one whose files are the same need not be read again.

A catalogue with a folder of templates is always read, since a file that is added there counts too.
"""

import json
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from loadtables.catalogue.model import Catalogue
from loadtables.catalogue.signature import signature_path
from loadtables.reports import manifest
from loadtables.sweep.cache import Cache
from loadtables.sweep.engine import installation
from loadtables.sweep.keys import digest


class LastReading(NamedTuple):
    """The checksums of the `inputs`, the cache's key of their `edition`, and what was said."""

    inputs: dict[str, str]
    edition: str
    warnings: list[str]
    language: str


class Readings:
    """The last reading of the catalogue at `path`, with these `settings`, for these `formats`."""

    def __init__(
        self, path: Path, settings: Mapping[str, object], formats: Iterable[str], cache: Cache
    ) -> None:
        self._path, self._cache = path, cache
        self._given = str(path), str(path.absolute()), repr(settings), list(formats)
        self._signature = self._signed()

    def recall(self) -> LastReading | None:
        """The last reading, if every file is still as it was then."""
        content = self._cache.get(self._key()) if self._cache.folder else None
        last = LastReading(*json.loads(content)) if content else None
        return last if last and manifest.matches(self._path.parent, last.inputs) else None

    def keep(self, catalogue: Catalogue, edition: str) -> None:
        if (
            self._cache.folder
            and not catalogue.page.templates
            and self._signed() == self._signature
        ):
            said = list(map(str, catalogue.warnings))
            last = LastReading(dict(catalogue.fingerprints), edition, said, catalogue.page.language)
            self._cache.put(self._key(), json.dumps(last).encode())

    def _key(self) -> str:
        return digest(installation(), "last reading", self._given, self._signature)

    def _signed(self) -> bytes | None:
        with suppress(OSError):
            return signature_path(self._path).read_bytes()
        return None
