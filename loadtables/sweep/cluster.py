"""The same jobs on a Dask cluster. Inputs and results travel in the messages, never as files."""

import importlib
import pickle
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import CancelledError
from functools import cached_property
from multiprocessing import TimeoutError as NoResult
from typing import Any

from loadtables.sweep import engine
from loadtables.sweep.engine import Stage
from loadtables.sweep.workers import Item, Result, WorkerFailure, Workers, batches, each

CONNECT_S = 30
# A batch takes seconds. Dask would wait for ever for workers to come back.
SILENCE_S = 600

# Pango is not safe in threads, and a Dask worker may run several.
_ONE_AT_A_TIME = threading.Lock()


class Cluster(Workers):
    """The workers of a Dask cluster, reached on first use. Dask repeats a lost worker's work."""

    def __init__(self, address: str) -> None:
        super().__init__()
        self.address = address

    @cached_property
    def _client(self) -> Any:
        try:
            connect = importlib.import_module("distributed").Client
        except ImportError:
            message = '--scheduler needs Dask: pip install "loadtables[cluster]"'
            raise WorkerFailure(message) from None
        try:
            client = connect(self.address, timeout=CONNECT_S, set_as_default=False)
        except (OSError, ValueError) as error:
            raise WorkerFailure(f"no Dask scheduler answers at {self.address}: {error}") from error
        self._stack.callback(client.close)
        return client

    def _results(
        self, stage: Stage, function: Callable[[Item], Result], items: Sequence[Item]
    ) -> Iterator[Result]:
        from joblib import Parallel, delayed, parallel_config

        client = self._client
        try:
            count = self._check(stage)
            # As bytes, a batch is not scattered to one worker, with which it would be lost.
            calls = (
                delayed(_checked_call)(stage, engine.identity(stage), pickle.dumps((function, b)))
                for b in batches(stage, items, count)
            )
            with parallel_config("dask", client=client) as config:
                # Told of one worker, joblib would quietly do the work in this process.
                config["backend"].effective_n_jobs = lambda _: max(count, 2)
                parallel = Parallel(
                    -1,
                    return_as="generator",
                    batch_size=1,
                    pre_dispatch=4 * count,
                    timeout=SILENCE_S,
                )
            yield from self._flattened(parallel(calls))
        except (OSError, NoResult, CancelledError) as error:
            reason = " ".join(str(error).split()) or f"no result came for {SILENCE_S} s"
            raise WorkerFailure(f"the cluster at {self.address} failed: {reason}") from error

    def _check(self, stage: Stage) -> int:
        """Refuse the cluster if any worker differs from us. Returns their number."""
        self._client.wait_for_workers(1, timeout=CONNECT_S)
        answers = self._client.run(engine.identity, stage, on_error="return")
        for address, theirs in sorted(answers.items()):
            if isinstance(theirs, Mapping):
                _require(engine.identity(stage), theirs, f"the worker at {address}")
            elif not isinstance(theirs, OSError):  # one that has just died does no harm
                message = f"the worker at {address} cannot run loadtables: {theirs}"
                raise WorkerFailure(message)
        return max(len(answers), 1)


def _checked_call(stage: Stage, wanted: Mapping[str, str], call: bytes) -> list[Any]:
    """Run a batch on a worker, checking it first: it may have joined since the last check."""
    _require(wanted, engine.identity(stage), "a worker")
    with _ONE_AT_A_TIME:
        return each(*pickle.loads(call))


def _require(ours: Mapping[str, str], theirs: Mapping[str, str], who: str) -> None:
    differing = [name for name in ours if theirs.get(name) != ours[name]]
    if differing:
        listed = ", ".join(f"{n} {theirs.get(n, 'missing')} (here {ours[n]})" for n in differing)
        raise WorkerFailure(f"{who} runs another engine version: {listed}; install the same there")
