"""Standard output and error, made safe for any console and for a reader that goes away."""

import codecs
import errno
import io
import sys
from typing import TYPE_CHECKING, TextIO

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

# Windows gives EINVAL for a pipe that its reader has closed.
_CLOSED_PIPE = (errno.EPIPE, errno.EINVAL)


class _Outlet(io.FileIO):
    """A file or a pipe. Once nobody reads it, the work goes on and ends with its own status."""

    def write(self, content: "ReadableBuffer", /) -> int:
        try:
            return super().write(content)
        except OSError as error:
            if error.errno not in _CLOSED_PIPE:
                raise
            return memoryview(content).nbytes


def prepare_streams() -> None:
    sys.stdout, sys.stderr = _prepared(sys.stdout), _prepared(sys.stderr)


def _prepared(stream: TextIO) -> TextIO:
    """Redirected text is Unicode. A terminal keeps its encoding, and gets escapes for the rest."""
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    if stream.isatty():
        stream.reconfigure(errors="backslashreplace")
        return stream
    try:
        outlet = _Outlet(stream.fileno(), "w", closefd=False)
    except OSError:  # A program that calls `main` has put its own stream there.
        return stream
    stream.flush()
    is_unicode = codecs.lookup(stream.encoding).name.startswith("utf")
    return io.TextIOWrapper(
        io.BufferedWriter(outlet),
        encoding=stream.encoding if is_unicode else "utf-8",
        errors="backslashreplace",
        line_buffering=True,
    )
