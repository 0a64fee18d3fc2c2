"""Rebuilding 300 profiles with their PDF, beside the first release, by processor time."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.builds import catalogue_of
from benchmarks.harness import CHECKOUT, Figure, first_release

# Much of a rebuild is the start of Python, which weighs more beside a shorter book.
_FULL = {
    "spans_m": {"from": 3.0, "to": 7.5, "step": 0.25},
    "systems": ["1-span", "2-span"],
    "restraints": ["braced", "one-row"],
    "directions": ["down", "up"],
    "deflection_limits": [200, 300],
}
_SHORT = _FULL | {"spans_m": {"from": 3.0, "to": 7.5, "step": 0.5}, "directions": ["down"]}


def measure() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as name:
        released = first_release(Path(name) / "released")
        for cells, table in (120, _SHORT), (456, _FULL):
            folder = Path(name) / str(cells)
            folder.mkdir()
            yield from _ratios(cells, catalogue_of(folder, 300, table), released)


def _ratios(cells: int, source: Path, released: Path) -> Iterator[Figure]:
    def both() -> list[float]:
        return [_seconds(CHECKOUT, source, "ours"), _seconds(released, source, "theirs")]

    both()  # the cold builds
    profiles, unchanged, changed = source.with_suffix(".csv"), [], []
    for depth in (150, 270):
        unchanged.append(both())
        row = f"C{depth}-60,C,{depth},60,20,"
        profiles.write_text(profiles.read_text().replace(f"{row}2.0", f"{row}1.9"))
        changed.append(both())
    builds = ("Unchanged", unchanged, 100), ("One changed", changed, 33.3)
    for title, rounds, most in builds:
        ours, theirs = map(min, zip(*rounds, strict=True))
        name, detail = f"{title}, {cells} cells a profile", f"{ours:.2f} s against {theirs:.2f} s"
        yield Figure(name, 100 * ours / theirs, "% of the release", at_most=most, detail=detail)


def _seconds(tree: Path, source: Path, output: str) -> float:
    """The processor time of a build in one process, with the code in `tree`."""
    command = [sys.executable, "-m", "loadtables", "build", source, "-o", source.parent / output]
    # An installed package has its bytecode.
    environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": "", "PYTHONPATH": str(tree)}
    before = os.times()
    subprocess.run(
        [*command, "-j", "1"], cwd=tree, env=environment, capture_output=True, check=True
    )
    after = os.times()
    return sum(after[2:4]) - sum(before[2:4])  # the children's user and system time
