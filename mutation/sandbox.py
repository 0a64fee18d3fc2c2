"""A copy of the checkout, and pytest run on it in a child process.

The copy has no ../shared beside it, so the tests that need published figures skip themselves.
Libraries are imported once, and each child is forked with them where the platform allows.
"""

import copy
import gc
import importlib.util
import multiprocessing
import os
import shutil
import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

import coverage
import psutil
import pytest

_LIBRARIES = (
    "numpy scipy.linalg scipy.optimize polars pydantic.main pydantic.fields jinja2 typer "
    "rich.console hypothesis.strategies tomli_w joblib"
)
_NOT_COPIED = shutil.ignore_patterns(".*", "__pycache__", "output", "dist")
_ONE_THREAD = "OPENBLAS_NUM_THREADS OMP_NUM_THREADS MKL_NUM_THREADS POLARS_MAX_THREADS"
_OPTIONS = ["-q", "--tb=no", "--assert=plain", "--capture=sys", "-p", "no:cacheprovider"]
# A child that has used a small share of the processor for this long is stuck, not computing.
_WAITING_FACTOR = 20
PROCESSES = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")


class Broken(Exception):
    """The run itself failed, which says nothing about a mutant."""


@dataclass
class Outcome:
    """What one child did. A name is a test's node id, or a file that could not be imported.

    `passed` has each test's processor time in seconds. `lines` has, for each test and source file,
    a number whose bit n is set if line n ran. Its test "" stands for importing.
    """

    passed: dict[str, float] = field(default_factory=dict)
    failed: list[str] = field(default_factory=list)
    timed_out: str | None = None
    import_error: str | None = None
    lines: dict[str, dict[str, int]] = field(default_factory=dict)


class Sandbox:
    """`package` is the folder of the rules, from the root of the checkout."""

    def __init__(self, checkout: Path, folder: Path, package: str) -> None:
        self.checkout, self.root, self.package = checkout.resolve(), folder / "checkout", package
        shutil.copytree(checkout, self.root, ignore=_NOT_COPIED)

    def copy(self, name: str) -> "Sandbox":
        other = copy.copy(self)
        other.root = self.root.parent / name / self.root.name
        shutil.copytree(self.root, other.root)
        return other

    def read(self, path: str) -> str:
        return (self.root / path).read_text("utf-8")

    def files(self, folder: str, pattern: str, within: Sequence[str] = ()) -> list[str]:
        """With `within`, only those in these files or folders of the checkout."""
        found = [p.relative_to(self.root).as_posix() for p in (self.root / folder).rglob(pattern)]
        chosen = set()
        for path in within or [folder]:
            place = (self.checkout / path).resolve()
            if not (some := [f for f in found if (self.checkout / f).is_relative_to(place)]):
                raise Broken(f"{path} holds no file {pattern} of {folder}")
            chosen.update(some)
        return sorted(chosen)

    @contextmanager
    def changed(self, sources: Mapping[str, str]) -> Iterator[None]:
        before = {path: self.read(path) for path in sources}
        self._write(sources)
        try:
            yield
        finally:
            self._write(before)

    def _write(self, sources: Mapping[str, str]) -> None:
        for path, source in sources.items():
            (file := self.root / path).write_text(source, "utf-8")
            # Python would trust old bytecode for a file of the same size and second.
            Path(importlib.util.cache_from_source(str(file))).unlink(missing_ok=True)

    def run(
        self,
        batches: Sequence[Sequence[str]],
        *,
        imported: Sequence[str] = (),
        seconds: float = float("inf"),
        stop_early: bool = False,
        trace: bool = False,
    ) -> Outcome:
        """Run tests or whole files in their order. A batch is collected only when it is reached.

        The source files in `imported` are imported first. `seconds` is processor time, so that a
        busy machine does not cause a time-out.
        """
        ours, theirs = PROCESSES.Pipe(duplex=False)
        arguments = self, batches, imported, stop_early, trace, theirs
        child = PROCESSES.Process(target=_child, args=arguments)
        child.start()
        theirs.close()
        process, start, running = psutil.Process(child.pid), time.monotonic(), None
        try:
            while True:
                if ours.poll(0.5):
                    if isinstance(message := ours.recv(), Outcome):
                        return message
                    if isinstance(message, Broken):
                        raise message
                    running = message
                elif running and sum(process.cpu_times()[:2]) > seconds:
                    return Outcome(timed_out=running)
                elif time.monotonic() - start > _WAITING_FACTOR * seconds:
                    raise Broken(f"the tests hung at {running}")
        except EOFError:
            raise Broken(f"the test process died at {running}") from None
        finally:
            child.kill()
            child.join()
            ours.close()


def import_libraries() -> None:
    os.environ.update(dict.fromkeys(_ONE_THREAD.split(), "1"))
    for name in _LIBRARIES.split():
        importlib.import_module(name)
    gc.freeze()


def _child(sandbox: Sandbox, batches, imported, stop_early: bool, trace: bool, pipe) -> None:
    top = sandbox.package.partition("/")[0]
    _enter(sandbox, ours=(top, "tests"))
    tracer = None
    if trace:
        files = f"{sandbox.root.resolve() / sandbox.package}/*"
        tracer = coverage.Coverage(data_file=None, config_file=False, include=[files])
        tracer.start()
    for path in imported:
        pipe.send(path)
        try:
            importlib.import_module(
                path.removesuffix(".py").removesuffix("/__init__").replace("/", ".")
            )
        except Exception as error:
            pipe.send(Outcome(import_error=repr(error).partition("\n")[0]))
            return
    outcome = Outcome()
    options = [*_OPTIONS, "-x" if stop_early else "--continue-on-collection-errors"]
    for batch in batches:
        files = dict.fromkeys(name.partition("::")[0] for name in batch)
        watcher = _Watcher(batch, outcome, pipe, tracer, ours=(top, "tests"))
        status = pytest.main(
            [*options, f"--basetemp={sandbox.root.parent / 'tmp'}", *files], [watcher]
        )
        if stop_early and outcome.failed:
            break
        if status not in (
            pytest.ExitCode.OK,
            pytest.ExitCode.TESTS_FAILED,
            pytest.ExitCode.NO_TESTS_COLLECTED,
        ):
            pipe.send(Broken(f"pytest ended with {status!r}"))
            return
    if tracer:
        tracer.stop()
        outcome.lines = _lines(tracer.get_data(), sandbox.root.resolve())
    pipe.send(outcome)


def _enter(sandbox: Sandbox, ours: tuple[str, ...]) -> None:
    """Make this process, and any that it starts, see the copy alone."""
    os.chdir(sandbox.root)
    sys.path[:] = [str(sandbox.root), *(p for p in sys.path if p and Path(p) != sandbox.checkout)]
    for name in [name for name in sys.modules if name.partition(".")[0] in ours]:
        del sys.modules[name]
    sys.dont_write_bytecode = False
    os.environ.pop("PYTEST_ADDOPTS", None)
    os.environ.update(
        PYTHONPATH=str(sandbox.root), PYTEST_DISABLE_PLUGIN_AUTOLOAD="1", LOKY_MAX_CPU_COUNT="1"
    )
    sys.stdout = Path(os.devnull).open("w", encoding="utf-8")  # noqa: SIM115 - for the child's life


def _lines(data: coverage.CoverageData, root: Path) -> dict[str, dict[str, int]]:
    found: dict[str, dict[str, int]] = {}
    for file in data.measured_files():
        path = Path(file).relative_to(root).as_posix()
        for line, tests in data.contexts_by_lineno(file).items():
            for test in tests:
                own = found.setdefault(test, {})
                own[path] = own.get(path, 0) | 1 << line
    return found


class _Watcher:
    """A pytest plugin that chooses and orders the tests, and notes what becomes of them."""

    def __init__(self, names, outcome: Outcome, pipe, tracer, ours: tuple[str, ...]) -> None:
        self.order = {name: i for i, name in enumerate(names)}
        self.outcome, self.pipe, self.tracer, self.ours = outcome, pipe, tracer, ours

    def pytest_collectstart(self, collector) -> None:
        if isinstance(collector, pytest.Module):
            self.pipe.send(collector.nodeid)

    def pytest_collectreport(self, report) -> None:
        if report.failed:
            self.outcome.failed.append(report.nodeid)

    @pytest.hookimpl(trylast=True)
    def pytest_collection_modifyitems(self, items) -> None:
        def place(item) -> int | None:
            return self.order.get(item.nodeid, self.order.get(item.nodeid.partition("::")[0]))

        items[:] = sorted((item for item in items if place(item) is not None), key=place)

    def pytest_runtest_logstart(self, nodeid) -> None:
        self.pipe.send(nodeid)
        if self.tracer:
            self._empty_caches()
            self.tracer.switch_context(nodeid)
        self.start = time.process_time()

    def pytest_runtest_logreport(self, report) -> None:
        if report.failed:
            self.outcome.failed.append(report.nodeid)
            self.outcome.passed.pop(report.nodeid, None)
        elif report.passed and report.when == "call":
            self.outcome.passed[report.nodeid] = time.process_time() - self.start

    def _empty_caches(self) -> None:
        """Otherwise only the first test to call a cached function would be seen to run it."""
        for name, module in list(sys.modules.items()):
            for value in vars(module).values() if name.partition(".")[0] in self.ours else ():
                if hasattr(type(value), "cache_clear"):
                    value.cache_clear()
