"""What swapping a folder needs from the operating system."""

import ctypes
import errno
import os
import re
import shutil
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import TypeAlias

from loadtables.core.patience import is_refusal

_AT_FDCWD, _RENAME_EXCHANGE, _RENAME_SWAP = -100, 2, 2
_UNSUPPORTED = (errno.EINVAL, errno.ENOSYS, errno.ENOTSUP, errno.EXDEV, errno.EPERM)
_JUNCTION = 0xA0000003  # Windows' IO_REPARSE_TAG_MOUNT_POINT
MOUNT_TABLE = Path("/proc/self/mountinfo")

# The bytes of a file: whole, or in pieces that are made as they are written.
FileContent: TypeAlias = bytes | Iterator[bytes]


def exchange(first: Path, second: Path) -> bool:
    """Swap two folders in one step. False where the system or the file system cannot."""
    if sys.platform == "win32":
        return False
    system, a, b = ctypes.CDLL(None, use_errno=True), os.fsencode(first), os.fsencode(second)
    if hasattr(system, "renameat2"):
        failed = system.renameat2(_AT_FDCWD, a, _AT_FDCWD, b, _RENAME_EXCHANGE)
    elif hasattr(system, "renamex_np"):
        failed = system.renamex_np(a, b, _RENAME_SWAP)
    else:
        return False
    if failed and (code := ctypes.get_errno()) not in _UNSUPPORTED:
        raise OSError(code, os.strerror(code), str(second))
    return not failed


def pieces(content: FileContent) -> Iterable[bytes]:
    return [content] if isinstance(content, bytes) else content


def write(path: Path, content: FileContent) -> None:
    """Write a new file through to the disk, which may only then say that it is full."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("xb") as file:
        file.writelines(pieces(content))
        file.flush()
        os.fsync(file.fileno())


def flush(folder: Path) -> None:
    """Make a folder's list of names outlast a power cut, where folders can be opened."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def duplicate(source: Path, target: Path) -> None:
    """Give a file a second name, so that a program that has it open loses nothing, or copy it."""
    if not source.is_symlink():
        with suppress(OSError):
            return target.hardlink_to(source)
    shutil.copy2(source, target, follow_symlinks=False)
    return None


def copy_access(source: Path, target: Path) -> None:
    """Give a folder the group, permissions and access list of the one that it replaces."""
    if sys.platform != "win32":
        with suppress(OSError):
            os.chown(target, -1, source.stat().st_gid)
    with suppress(OSError):
        shutil.copystat(source, target)
        os.utime(target)
    allow_writing(target)


def allow_writing(folder: Path) -> None:
    with suppress(OSError):
        folder.chmod(folder.stat().st_mode | stat.S_IRWXU)


def is_junction(path: Path) -> bool:
    """Whether a path is Windows' other kind of link to a folder, which `is_symlink` denies."""
    try:
        return getattr(os.lstat(path), "st_reparse_tag", 0) == _JUNCTION
    except OSError:
        return False


def is_mount(path: Path) -> bool:
    """Whether a folder is mounted here. One from the same disk shows only in Linux's table."""
    if not path.is_dir() or path.is_symlink() or is_junction(path):
        return False
    try:
        points = [line.split(b" ")[4] for line in MOUNT_TABLE.read_bytes().splitlines()]
    except OSError:
        points = []
    # The table writes these four characters in octal.
    spelt = re.sub(rb"[ \t\n\\]", lambda found: b"\\%03o" % ord(found[0]), os.fsencode(path))
    return spelt in points or os.path.ismount(path)


def is_folder(path: Path) -> bool:
    """Whether a path is a folder whose contents lie in it, and not behind a link or a mount."""
    return path.is_dir() and not (path.is_symlink() or is_junction(path) or is_mount(path))


def contents(folder: Path, prefix: str = "") -> Iterator[tuple[str, Path]]:
    """All that is in a folder, by relative name, parents first. No link or mount is entered."""
    for path in sorted(folder.iterdir()):
        yield prefix + path.name, path
        if is_folder(path):
            yield from contents(path, f"{prefix}{path.name}/")


def open_files(folder: Path) -> Iterator[str]:
    """The files that another program holds. Windows refuses to give such a file its own name."""
    for name, path in contents(folder):
        try:
            if path.is_file():
                path.rename(path)
        except OSError as error:
            if is_refusal(error) and os.access(path.parent, os.W_OK):
                yield name
