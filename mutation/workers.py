"""Processes that each work in a sandbox of their own."""

import os
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from itertools import islice
from typing import Any

from mutation.sandbox import PROCESSES, Sandbox

_own: Sandbox  # in a worker


class Workers(ProcessPoolExecutor):
    def __init__(self, sandbox: Sandbox, count: int) -> None:
        super().__init__(count, PROCESSES, _start, (sandbox,))
        self.count = count

    def each(self, function: Callable, tasks: Iterable[tuple]) -> Iterator[tuple[tuple, Any]]:
        """Each task with `function(sandbox, *task)`, as they finish.

        A task is taken only when a worker is free, so it can depend on the results before it.
        """
        waiting, running = iter(tasks), dict[Future, tuple]()
        while True:
            for task in islice(waiting, self.count - len(running)):
                running[self.submit(_call, function, task)] = task
            if not running:
                return
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                yield running.pop(future), future.result()


def _start(sandbox: Sandbox) -> None:
    global _own
    _own = sandbox.copy(str(os.getpid()))


def _call(function: Callable, task: tuple) -> Any:
    return function(_own, *task)
