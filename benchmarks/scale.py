"""Cold builds of 300 and 3,000 profiles with their PDF, one worker against two, and a rebuild."""

import json
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.builds import build, catalogue_of, warm_up
from benchmarks.harness import Figure

_TABLE = {
    "spans_m": {"from": 3.0, "to": 7.5, "step": 0.5},
    "systems": ["2-span"],
    "restraints": ["one-row"],
    "directions": ["down"],
    "deflection_limits": [200],
}


def measure() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        warm_up(folder)
        small = build(catalogue_of(folder, 300, _TABLE), folder / "one")
        large = build(source := catalogue_of(folder, 3000, _TABLE), folder / "one")
        shared = build(source, folder / "two", jobs=2)
        # A thicker coating leaves less steel, which lowers every cell.
        source.write_text(source.read_text().replace("[defaults]", "[defaults]\ncoating_mm = 0.05"))
        changed = build(source, folder / "one")
        report = json.loads((folder / "one" / source.stem / "changes.json").read_bytes())
    ratio = large.processor / small.processor
    times = f"{large.processor:.1f} s against {small.processor:.1f} s of processor time"
    yield Figure("3,000 against 300", ratio, at_most=10, detail=times)
    for jobs, cost in (1, large), (2, shared):
        yield Figure(f"Largest process at 3,000 with -j {jobs}", cost.largest, "MB", at_most=400)
    cells = f"{report['counts']['decreases']:,} cells fell"
    name = "Largest process when every cell changes"
    yield Figure(name, changed.largest, "MB", at_most=400, detail=cells)
    yield Figure("All processes at 3,000 with -j 2", shared.total, "MB", at_most=2000)
    times = f"{large.seconds:.1f} s with one, {shared.seconds:.1f} s with two, at 3,000 profiles"
    yield Figure(
        "Two workers against one", large.seconds / shared.seconds, at_least=1.6, detail=times
    )
