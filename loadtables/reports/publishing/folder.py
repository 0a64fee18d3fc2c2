"""A folder whose edition is replaced whole, and in which other people's files survive.

The work is done in a hidden folder beside it, and any step may be the last:

    draft    the new edition while it is written, with second names for the user's files
    swap     the finished draft; after the exchange, the old edition
    aside    the old edition, where the system cannot exchange two folders

`recover` finishes from any of these states.
"""

import filecmp
import itertools
import os
import shutil
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from loadtables.reports.manifest import MANIFEST, REPORT, listed
from loadtables.reports.publishing import disk

WORK = ".loadtables-work"


class EditionFolder:
    """The folder of an edition. `warn` is told of a user's file that had to be renamed."""

    def __init__(self, path: Path, warn: Callable[[str], object]) -> None:
        self.named, self.warn = path, warn
        # A link stays as it is. The folder that it leads to is swapped, on its own file system.
        self.path = Path(os.path.realpath(path))
        self.work = self.path.parent / WORK / f"{self.path.name}.work"

    @contextmanager
    def locked(self, waiting: Callable[[], object]) -> Iterator[bool]:
        """Hold the folder's lock, and yield whether it had to wait. It lifts if its holder dies."""
        self.work.parent.mkdir(parents=True, exist_ok=True)
        lock = FileLock(self.work.with_suffix(".lock"))
        try:
            lock.acquire(blocking=False)
            waited = False
        except Timeout:
            waited = True
            waiting()
            lock.acquire()
        try:
            yield waited
        finally:
            lock.release()

    def replace(self, files: Mapping[str, bytes]) -> None:
        draft, swap = self.work / "draft", self.work / "swap"
        try:
            self._write(draft, files)
            draft.rename(swap)
            if not self.path.exists():
                swap.rename(self.path)
            elif not disk.exchange(swap, self.path):
                self.path.rename(self.work / "aside")
                swap.rename(self.path)
            disk.flush(self.path.parent)
        except BaseException:
            with suppress(OSError):
                self.recover()
            raise
        try:
            self.recover()
        except OSError as error:
            self.warn(f"the old edition stays in {self.work} until the next build: {error}")

    def discard(self) -> None:
        """Remove the edition. The folder stays only if the user has files in it."""
        if ours(self.path):
            self.replace({})
        with suppress(OSError):
            self.path.rmdir()

    def recover(self) -> None:
        """Put back an edition that was moved aside, and clear away what a build left."""
        if not self.work.exists():
            return
        draft, swap, aside = (self.work / name for name in ("draft", "swap", "aside"))
        if aside.exists() and not self.path.exists():
            aside.rename(self.path)
        if draft.exists():
            shutil.rmtree(draft)
        for retired in filter(Path.exists, (swap, aside)):
            try:
                self._drain(retired)
            except PermissionError as error:
                # Such as a colleague's subfolder. It must not stop every later build.
                left = next(filter(_is_free, _choices(self.work.with_suffix(".old"))))
                retired.rename(left)
                self.warn(f"part of the old edition is left in {left}: {error.strerror}")
        self.work.rmdir()

    def _write(self, draft: Path, files: Mapping[str, bytes]) -> None:
        draft.mkdir(parents=True)
        if self.path.exists():
            disk.copy_access(self.path, draft)
        for name, content in files.items():
            try:
                disk.write(draft / name, content)
            except OSError as error:
                raise OSError(error.errno, error.strerror, str(self.named / name)) from error
        for name, path in _theirs(self.path) if self.path.exists() else ():
            if target := self._place(path, draft, name):
                disk.duplicate(path, target)
        for parent in {draft, *((draft / name).parent for name in files)}:
            disk.flush(parent)

    def _drain(self, retired: Path) -> None:
        """Remove a retired folder, first rescuing any file that the user saved during the swap."""
        for name, path in list(_theirs(retired)):
            disk.allow_writing(path.parent)
            if target := self._place(path, self.path, name):
                path.rename(target)
            elif not disk.is_folder(path):
                path.unlink()
        # The lists go last, since they tell our files from the user's.
        found, order = dict(disk.contents(retired)), ours(retired)
        for name in order:
            if name in found and not disk.is_folder(found[name]):
                found.pop(name).unlink()
        for path in (*reversed(found.values()), retired):
            if path.exists():
                path.rmdir()

    def _place(self, theirs: Path, folder: Path, name: str) -> Path | None:
        """A free place for one of the user's files; None if it is there already, or is a folder."""
        *parents, last = name.split("/")
        folder.mkdir(exist_ok=True)
        for part in (*parents, *([last] if disk.is_folder(theirs) else [])):
            folder = next(p for p in _choices(folder / part) if disk.is_folder(p) or _is_free(p))
            folder.mkdir(exist_ok=True)
        if disk.is_folder(theirs):
            disk.copy_access(theirs, folder)
            return None
        target = next(p for p in _choices(folder / last) if _is_free(p) or _same(theirs, p))
        if not _is_free(target):
            return None
        if target.name != last:
            self.warn(f"{self.named / name} is not a build's own file: it is now {target.name}")
        return target


def ours(folder: Path) -> list[str]:
    """The files that builds wrote into a folder. Each list of files comes after those it names."""
    return [*listed(folder / REPORT), *listed(folder / MANIFEST)]


def _theirs(folder: Path) -> Iterator[tuple[str, Path]]:
    own = set(ours(folder))
    own_folders = {parent.as_posix() for name in own for parent in Path(name).parents}
    for name, path in disk.contents(folder):
        if name not in (own_folders if disk.is_folder(path) else own):
            yield name, path


def _choices(path: Path) -> Iterator[Path]:
    yield path
    for number in itertools.count(1):
        yield path.with_stem(f"{path.stem}.kept-{number}")


def _is_free(path: Path) -> bool:
    return not os.path.lexists(path)


def _same(first: Path, second: Path) -> bool:
    if first.is_symlink() and second.is_symlink():
        return first.readlink() == second.readlink()
    if first.is_symlink() or second.is_symlink():
        return False
    filecmp.clear_cache()
    return first.samefile(second) or filecmp.cmp(first, second, shallow=False)
