"""Running `loadtables build` as a user does, on an invented range of any size."""

import compileall
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

from benchmarks.harness import CHECKOUT, Figure
from tests.support.catalogues import JOISTS, catalogue, write

_THICKNESSES = (1.5, 1.8, 2.0, 2.5, 3.0)


class Cost(NamedTuple):
    """What a command took, with the start of Python and of the workers.

    `processor` is its processor time, workers included. The megabytes are resident sizes at their
    peak, sampled 20 times a second: of the `largest` process, and of all in `total`.
    """

    seconds: float
    processor: float
    largest: float
    total: float


def catalogue_of(folder: Path, count: int, table: dict) -> Path:
    """A beam table of lipped channels, no two alike, with their spreadsheet of the same stem."""
    rows, stem = ["name,shape,h_mm,b_mm,c_mm,t_mm"], f"range-{count}"
    for i in range(count // len(_THICKNESSES)):
        depth, flange = 120 + 3 * (i % 60), 60 + 2 * (i // 60)
        rows += [f"C{depth}-{flange},C,{depth},{flange},20,{t}" for t in _THICKNESSES]
    (folder / f"{stem}.csv").write_text("\n".join(rows) + "\n")
    source = catalogue(
        profiles=f"{stem}.csv",
        profile=[],
        defaults={"grade": "S350GD", "r_mm": 3},
        restraints={"braced": {"type": "full"}, "one-row": {"type": "points", "per_span": 1}},
        tables={"joists": JOISTS | table},
    )
    return write(folder, source, stem)


def build(source: Path, output: Path, jobs: int = 1, tree: Path = CHECKOUT) -> Cost:
    """Build with the code in `tree`."""
    command = [sys.executable, "-m", "loadtables", "build", source, "-o", output, "-j", str(jobs)]
    # An installed package has its bytecode.
    environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": "", "PYTHONPATH": str(tree)}
    start, before, largest, total = time.perf_counter(), os.times(), 0, 0
    with psutil.Popen(command, stderr=subprocess.DEVNULL, cwd=tree, env=environment) as process:
        while process.poll() is None:
            with suppress(psutil.Error):
                family = (process, *(process.children(recursive=True) if jobs > 1 else ()))
                sizes = [each.memory_info().rss for each in family]
                largest, total = max(largest, *sizes), max(total, sum(sizes))
            time.sleep(0.05)
    if process.returncode:
        raise RuntimeError(f"the build of {source} failed with status {process.returncode}")
    children = sum(os.times()[2:4]) - sum(before[2:4])  # their user and system time
    return Cost(time.perf_counter() - start, children, largest / 1e6, total / 1e6)


def warm_up(folder: Path, tree: Path = CHECKOUT) -> None:
    """So that no measured build compiles Python or waits for the disk."""
    compileall.compile_dir(tree / "loadtables", quiet=1)
    with tempfile.TemporaryDirectory(dir=folder) as output:
        build(tree / "catalogues" / "starter", Path(output), tree=tree)


def share_of_release(name: str, ours: float, theirs: float, at_most: float) -> Figure:
    """Our processor time as a percentage of the first release's."""
    detail = f"{ours:.2f} s against {theirs:.2f} s"
    return Figure(name, 100 * ours / theirs, "% of the release", at_most=at_most, detail=detail)
