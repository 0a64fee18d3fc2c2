"""A folder whose edition is replaced whole, and in which other people's files survive.

The work is done in a hidden folder beside it, and any step may be the last:

    draft    the new edition while it is written, with second names for the user's files
    swap     the finished draft; after the exchange, the old edition
    aside    the old edition, where the system cannot exchange two folders

`recover` finishes from any of these states. What it cannot remove yet stays for a later build,
and the three names then take a number, as in `swap-1`.
"""

import filecmp
import itertools
import os
import shutil
import unicodedata
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from loadtables.catalogue.problems import CatalogueError, refusal
from loadtables.core.patience import FileInUse, patiently
from loadtables.reports.manifest import MANIFEST, REPORT, listed, on_disk
from loadtables.reports.publishing import disk

WORK = ".loadtables-work"
HELD = ".held"
_STATES = ("draft", "swap", "aside")


class EditionFolder:
    """The folder of an edition. `warn` is told of what had to be renamed or left behind."""

    def __init__(self, path: Path, warn: Callable[[str], object]) -> None:
        self.named, self.warn = path, warn
        # A link stays as it is. The folder that it leads to is swapped, on its own file system.
        self.path = Path(os.path.realpath(path))
        self.work = self.path.parent / WORK / f"{self.path.name}.work"
        self._stuck: set[Path] = set()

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

    def refuse_mounts(self) -> None:
        """A mounted folder cannot be moved into the new edition, so it would leave with the old."""
        for name, path in disk.contents(self.path) if self.path.exists() else ():
            if disk.is_mount(path):
                message = "is a mounted folder, which cannot move to a new edition"
                raise refusal(self.named / name, f"{message}: mount it elsewhere, and link to it")

    def replace(self, files: Mapping[str, disk.FileContent]) -> None:
        self.refuse_mounts()
        endings = itertools.chain([""], (f"-{number}" for number in itertools.count(1)))
        choices = ([self.work / f"{state}{ending}" for state in _STATES] for ending in endings)
        draft, swap, aside = next(paths for paths in choices if all(map(_is_free, paths)))
        try:
            self._write(draft, files)
            patiently(draft.rename, swap)
            self._swap(swap, aside)
            disk.flush(self.path.parent)
        except BaseException:
            with suppress(OSError):
                self.recover()
            raise
        self.recover()

    def discard(self) -> None:
        """Remove the edition, or warn. The folder stays only if the user has files in it."""
        try:
            if ours(self.path):
                self.replace({})
        except (OSError, CatalogueError) as error:
            self.warn(f"{self.named} is out of date, and stays for now: {_reason(error)}")
        with suppress(OSError):
            self.path.rmdir()

    def recover(self) -> None:
        """Put back an edition that was moved aside, and clear away what a build left, or warn."""
        for aside in self.work.glob("aside*"):
            # Without its `swap`, it is an edition that was replaced, and may be half removed.
            unfinished = aside.with_name(aside.name.replace("aside", "swap")).exists()
            if unfinished and not self.path.exists():
                patiently(aside.rename, self.path)
        for state in _STATES:
            for left in sorted(set(self.work.glob(f"{state}*")) - self._stuck):
                try:
                    patiently(shutil.rmtree if state == "draft" else self._drain, left)
                except OSError as error:
                    self._stuck.add(left)
                    self.warn(f"{left} stays until a later build can remove it: {_reason(error)}")
        with suppress(OSError):
            self.work.rmdir()

    def _write(self, draft: Path, files: Mapping[str, disk.FileContent]) -> None:
        draft.mkdir(parents=True)
        if self.path.exists():
            disk.copy_access(self.path, draft)
        for name, content in files.items():
            try:
                disk.write(draft / on_disk(name), content)
            except OSError as error:
                raise OSError(error.errno, error.strerror, str(self.named / name)) from error
        for name, path in _theirs(self.path) if self.path.exists() else ():
            # A junction can have no second name. It is moved over after the swap.
            if not disk.is_junction(path) and (target := self._place(path, draft, name)):
                patiently(disk.duplicate, path, target)
        for parent in {draft, *((draft / on_disk(name)).parent for name in files)}:
            disk.flush(parent)

    def _swap(self, swap: Path, aside: Path) -> None:
        try:
            if self.path.exists():
                if patiently(disk.exchange, swap, self.path):
                    return
                patiently(self.path.rename, aside)
        except FileInUse as error:
            # Windows refuses the whole folder, and does not say for which file.
            if not (held := [str(self.named / name) for name in disk.open_files(self.path)]):
                raise
            words = "in use by another program, so the edition cannot be replaced"
            advice = f"close {'them' if held[1:] else 'it'} and build again"
            raise FileInUse(error.errno, f"{words}: {advice}", ", ".join(held)) from error
        patiently(swap.rename, self.path)

    def _drain(self, retired: Path) -> None:
        """Remove a retired folder, first rescuing any file that the user saved during the swap."""
        failures = []
        for name, path in list(_theirs(retired)):
            disk.allow_writing(path.parent)
            try:
                if target := self._place(path, self.path, name):
                    path.rename(target)
                elif not disk.is_folder(path):
                    path.unlink()
            except OSError as error:  # One file that is held must not strand the others.
                failures.append(error)
        if failures:
            raise failures[0]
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
    names = [*listed(folder / REPORT), *listed(folder / MANIFEST)]
    # Some of Apple's file systems hand back a letter and its accent as two characters.
    spelt = (unicodedata.normalize(form, name) for name in names for form in ("NFD", "NFC"))
    return list(dict.fromkeys(map(on_disk, spelt)))


def _theirs(folder: Path) -> Iterator[tuple[str, Path]]:
    own = set(ours(folder))
    own_folders = {parent.as_posix() for name in own for parent in Path(name).parents}
    for name, path in disk.contents(folder):
        if name not in (own_folders if disk.is_folder(path) else own):
            yield name, path


def _reason(error: Exception) -> str:
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}"
    return str(error)


def _choices(path: Path) -> Iterator[Path]:
    yield path
    for number in itertools.count(1):
        yield path.with_stem(f"{path.stem}.kept-{number}")


def _is_free(path: Path) -> bool:
    return not os.path.lexists(path)


def _same(first: Path, second: Path) -> bool:
    if first.is_symlink() and second.is_symlink():
        return first.readlink() == second.readlink()
    if any(path.is_symlink() or path.is_dir() for path in (first, second)):
        return False
    filecmp.clear_cache()
    return first.samefile(second) or filecmp.cmp(first, second, shallow=False)
