"""Stand-ins for what Windows does to folders. They follow its documents, and were not run there.

Junctions: Python's documentation of `os.lstat` says that from 3.8 it opens a directory junction
itself, and that of `os.stat_result.st_reparse_tag` that the tag tells its type. "What's New in
Python 3.8" says that only a symbolic link has `S_IFLNK`, so `is_symlink()` denies a junction.

Open files: Microsoft's documentation of CreateFile says that a file which is open without
FILE_SHARE_DELETE can be neither deleted nor renamed, and that of FILE_RENAME_INFORMATION that a
folder cannot be renamed while it holds an open file. Python raises `PermissionError` for both.
"""

import errno
import os
import stat
from pathlib import Path
from types import SimpleNamespace

from loadtables.reports.publishing import disk

IO_REPARSE_TAG_MOUNT_POINT = 0xA0000003


def links_as_junctions(monkeypatch) -> None:
    """Make every symbolic link look like a junction."""
    lstat = os.lstat

    def tagged(path, **options):
        found = lstat(path, **options)
        if not stat.S_ISLNK(found.st_mode):
            return found
        fields = {name: getattr(found, name) for name in dir(found) if name.startswith("st_")}
        junction = {"st_mode": stat.S_IFDIR | 0o777, "st_reparse_tag": IO_REPARSE_TAG_MOUNT_POINT}
        return SimpleNamespace(**fields | junction)

    monkeypatch.setattr(os, "lstat", tagged)
    monkeypatch.setattr(Path, "is_symlink", lambda _: False)


class OtherProgram:
    """A program that holds a file of some name, wherever it is under a folder. No time passes."""

    def __init__(self, monkeypatch) -> None:
        self.close()
        self.waited_s = 0.0
        monkeypatch.setattr(disk, "exchange", lambda *_: False)
        monkeypatch.setattr("time.sleep", self._wait)
        for owner, name in (os, "rename"), (os, "unlink"), (Path, "write_bytes"):
            monkeypatch.setattr(owner, name, self._guarded(getattr(owner, name)))

    def open(self, folder: Path, name: str, for_s: float = 1e9) -> None:
        self._folder, self._name, self._left_s = folder, name, for_s

    def close(self) -> None:
        self._left_s = 0.0

    def _wait(self, seconds: float) -> None:
        self.waited_s += seconds
        self._left_s -= seconds

    def _guarded(self, action):
        def attempt(path, *arguments, **options):
            watched = self._left_s > 0 and Path(path).is_relative_to(self._folder)
            if watched and any(f.is_relative_to(path) for f in self._folder.rglob(self._name)):
                raise PermissionError(errno.EACCES, "Access is denied", str(path))
            return action(path, *arguments, **options)

        return attempt
