"""Waiting for a file that a viewer, a virus scanner or a sync client holds for a while."""

import errno
import time
from collections.abc import Callable
from typing import TypeVar

Result = TypeVar("Result")

PAUSES_S = (0.05, 0.15, 0.3, 0.5, 1.0, 1.0)
# Python gives Windows' "access is denied" and "sharing violation" as EACCES. A Windows share that
# is mounted on another system gives EBUSY.
_REFUSALS = (errno.EACCES, errno.EBUSY)


class FileInUse(PermissionError):
    """The error when the system keeps refusing a file. Its words say what to close."""


def is_refusal(error: OSError) -> bool:
    return error.errno in _REFUSALS


def patiently(action: Callable[..., Result], *arguments: object) -> Result:
    """The result of an action on a file, which is tried again while the system refuses it."""
    pauses = iter(PAUSES_S)
    while True:
        try:
            return action(*arguments)
        except OSError as error:
            if not is_refusal(error):
                raise
            if (pause := next(pauses, None)) is None:
                words = f"{error.strerror}; if another program has it open, close it and try again"
                raise FileInUse(error.errno, words, error.filename) from error
        time.sleep(pause)
