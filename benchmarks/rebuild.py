"""Rebuilding 300 profiles with their PDF, beside the first release, by processor time."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.builds import build, catalogue_of, share_of_release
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
        trees = {"ours": CHECKOUT, "theirs": released}
        return [build(source, source.parent / n, tree=tree).processor for n, tree in trees.items()]

    both()  # the cold builds
    profiles, unchanged, changed = source.with_suffix(".csv"), [], []
    for depth in (150, 210, 270):
        unchanged.append(both())
        row = f"C{depth}-60,C,{depth},60,20,"
        profiles.write_text(profiles.read_text().replace(f"{row}2.0", f"{row}1.9"))
        changed.append(both())
    for title, rounds, most in ("Unchanged", unchanged, 100), ("One changed", changed, 33.3):
        seconds = map(min, zip(*rounds, strict=True))
        yield share_of_release(f"{title}, {cells} cells a profile", *seconds, at_most=most)
