"""A folder of results by key. It only ever saves time: whatever fails here is recomputed."""

import hashlib
import os
import re
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Self

from loadtables.sweep import engine

FOLDER = ".loadtables-cache"
LIMIT_MB = 500

# An entry, or one that a killed build left half written. Nothing else is ever deleted.
_ENTRY = re.compile(r"[0-9a-f]{64}\.entry(\.[0-9a-f]{16})?")
_CHECKSUM = hashlib.sha256().digest_size
_BLOCK = 4096  # a file takes whole blocks of the disk


class Cache:
    """A folder of entries, each a checksum and bytes. Without a folder, nothing is kept.

    Builds may share a folder. `failure` is the first write that failed.
    """

    def __init__(self, folder: Path | None = None, limit_mb: float = LIMIT_MB) -> None:
        self.folder, self.limit = folder, limit_mb * 1e6
        self.failure: OSError | None = None
        self._written: list[Path] = []
        self._opened = time.time_ns()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if not self._written:
            return
        # After an upgrade in mid-build, modules loaded late were not those that the keys name.
        if engine.code_on_disk() != engine.CODE:
            for path in self._written:
                _remove(path)
        self._prune()

    def get(self, key: str) -> bytes | None:
        if self.folder is None:
            return None
        path = _path(self.folder, key)
        try:
            with open(path, "rb", buffering=0) as file:  # noqa: PTH123 - a Path is slower
                stored = file.read()
        except OSError:
            return None
        content = stored[_CHECKSUM:]
        if stored[:_CHECKSUM] != _checksum(key, content):
            return None
        with suppress(OSError):
            os.utime(path)
        return content

    def put(self, key: str, content: bytes) -> None:
        if self.folder is None:
            return
        path = Path(_path(self.folder, key))
        draft = path.with_name(f"{path.name}.{os.urandom(8).hex()}")
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(_checksum(key, content) + content)
            draft.replace(path)
            self._written.append(path)
        except OSError as error:
            self.failure = self.failure or error
            _remove(draft)

    def kept(self, key: str, make: Callable[[], bytes]) -> bytes:
        """The entry of a key, which is made and kept if there is none."""
        if (content := self.get(key)) is None:
            self.put(key, content := make())
        return content

    def _prune(self) -> None:
        """Drop what was used longest ago, until the rest fits, and drafts of earlier builds."""
        room = self.limit
        for used, size, path in sorted(self._entries(), reverse=True):
            room -= -(-size // _BLOCK) * _BLOCK
            if room < 0 or (not path.endswith(".entry") and used < self._opened):
                _remove(Path(path))

    def _entries(self) -> Iterator[tuple[int, int, str]]:
        for part in self.folder.glob("[0-9a-f]") if self.folder else ():
            with suppress(OSError), os.scandir(part) as listing:
                for entry in filter(lambda each: _ENTRY.fullmatch(each.name), listing):
                    with suppress(FileNotFoundError):
                        status = entry.stat()
                        yield status.st_mtime_ns, status.st_size, entry.path


def _path(folder: Path, key: str) -> str:
    return f"{folder}/{key[0]}/{key}.entry"


def _checksum(key: str, content: bytes) -> bytes:
    """The checksum of an entry and its key, so that one under the wrong name is damaged too."""
    return hashlib.sha256(key.encode() + content).digest()


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()
