"""Python's cycle collector, tuned for work that makes many small objects."""

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager

_SELDOM = 100_000, 10, 10


def collect_seldom() -> None:
    """For a process that is ours alone.

    By default it searches the imported libraries again and again, and once more at exit.
    """
    gc.set_threshold(*_SELDOM)
    atexit.register(gc.freeze)


@contextmanager
def collecting_seldom() -> Iterator[None]:
    """For a while, in a caller's process. A setting that is off, or as seldom, is left alone."""
    own = gc.get_threshold()
    if not 0 < own[0] < _SELDOM[0]:
        yield
        return
    gc.set_threshold(*_SELDOM)
    try:
        yield
    finally:
        gc.set_threshold(*own)


@contextmanager
def collector_paused(*, lasting: bool = False) -> Iterator[None]:
    """Pause the collector, which would search the many objects of a long step repeatedly.

    If they are `lasting`, they then join the oldest generation unsearched.
    """
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if lasting and enabled and not gc.get_freeze_count():
            gc.freeze()
            gc.unfreeze()
        if enabled:
            gc.enable()
