"""Calling a function on many items: in this process, or on joblib's worker processes."""

import os
import signal
import sys
import threading
import time
from collections import Counter
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import BrokenExecutor
from contextlib import ExitStack, contextmanager, suppress
from typing import Any, Self, TypeVar

from loadtables.core.garbage import collect_seldom
from loadtables.sweep.engine import Stage

Item = TypeVar("Item")
Result = TypeVar("Result")

# Cold workers cost up to 2 s, so they start only for more work than this.
_WORTH_WORKERS_S = 3.0
# The first items also pay for imports and for what later ones share.
_TRIAL = 3
# More than these would wait for this process, and each takes 100 MB.
_MOST_BY_DEFAULT = 8
_LARGEST_BATCH = {"cells": 16, "pages": 4}


class WorkerFailure(RuntimeError):
    """The error when the workers could not do the work. The message is for the user."""


class Workers:
    """A pool of `jobs` processes on this machine. With None, the cores are used once it pays.

    `done` counts the items of each stage. Leaving the context stops work that nobody has read.
    """

    def __init__(self, jobs: int | None = None) -> None:
        if jobs is not None and jobs < 1:
            raise ValueError(f"jobs is {jobs}: give 1 or more, or None for every core")
        self.jobs = jobs
        self.done: Counter[Stage] = Counter()
        self._alone_s = 0.0
        self._stack = ExitStack()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    def map(
        self, stage: Stage, function: Callable[[Item], Result], items: Sequence[Item]
    ) -> Iterator[Result]:
        """The results in order, each as soon as it is there."""
        self.done[stage] += len(items)
        return self._results(stage, function, items) if items else iter(())

    def _results(
        self, stage: Stage, function: Callable[[Item], Result], items: Sequence[Item]
    ) -> Iterator[Result]:
        seconds: list[float] = []
        for item in items:
            if self._pays(seconds, len(items)):
                yield from self._spread(stage, function, items[len(seconds) :])
                return
            start = time.perf_counter()
            result = function(item)
            seconds.append(time.perf_counter() - start)
            self._alone_s += seconds[-1]
            yield result

    def _pays(self, seconds: Sequence[float], count: int) -> bool:
        """Whether workers should take the items that are left."""
        left = count - len(seconds)
        if self.jobs is None and len(seconds) >= _TRIAL:
            usual = sorted(seconds[-_TRIAL:])[_TRIAL // 2]
            # A run that has long worked alone, through many small catalogues, will go on.
            pays = usual * left > _WORTH_WORKERS_S or self._alone_s > 2 * _WORTH_WORKERS_S
            self.jobs = _cores() if pays else None
        return min(self.jobs or 1, left) > 1

    def _spread(
        self, stage: Stage, function: Callable[[Item], Result], items: Sequence[Item]
    ) -> Iterator[Result]:
        """The results from the workers, which start at once."""
        from joblib import Parallel, delayed

        calls = [delayed(each)(function, batch) for batch in batches(stage, items, self.jobs or 1)]
        options = {"initializer": _serve, "initargs": (os.getpid(),), "max_nbytes": None}
        parallel = Parallel(self.jobs, "loky", "generator", batch_size=1, **options)
        self._stack.enter_context(parallel)
        with _interrupts_deferred():
            return self._flattened(parallel(calls))

    def _flattened(self, outputs: Generator[list[Result], None, None]) -> Iterator[Result]:
        def results() -> Iterator[Result]:
            try:
                for batch in outputs:
                    yield from batch
            except BrokenExecutor as error:
                message = "a worker process was killed; if memory ran out, give a smaller -j"
                raise WorkerFailure(message) from error

        self._stack.callback(_abandon, outputs)
        return results()


def batches(stage: Stage, items: Sequence[Item], workers: int) -> list[Sequence[Item]]:
    size = max(1, min(_LARGEST_BATCH[stage], len(items) // (8 * workers)))
    return [items[i : i + size] for i in range(0, len(items), size)]


def each(function: Callable[[Item], Result], batch: Sequence[Item]) -> list[Result]:
    return [function(item) for item in batch]


def _cores() -> int:
    from joblib import cpu_count

    return min(int(cpu_count()), _MOST_BY_DEFAULT)


def _abandon(outputs: Generator[Any, None, None]) -> None:
    """Stop joblib's workers with an error. Merely closed, it would also print a warning."""
    with suppress(WorkerFailure):
        outputs.throw(WorkerFailure())


@contextmanager
def _interrupts_deferred() -> Iterator[None]:
    """Hold Ctrl-C back, so that workers started meanwhile never see it. We stop them."""
    if sys.platform == "win32":
        yield
        return
    from multiprocessing import resource_tracker

    resource_tracker.ensure_running()  # starting it would lift the block
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(parent: int) -> None:
    """Make a worker end with its parent, even if that is killed outright."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.2)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_seldom()
    if sys.platform != "win32":  # which never gives an orphan a new parent
        threading.Thread(target=watch, daemon=True).start()
