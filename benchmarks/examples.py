"""Cold builds of the examples: the first release's beside that release, and all of today's."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.builds import build, share_of_release, warm_up
from benchmarks.harness import CHECKOUT, Figure, first_release
from tests.support.catalogues import EXAMPLES


def measure() -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        released, seconds = first_release(folder / "released"), []
        for tree in CHECKOUT, released:
            warm_up(folder, tree)
            output = folder / f"output-{len(seconds)}"
            seconds.append(build(released / "catalogues", output, tree=tree).processor)
        yield share_of_release("The released examples, on one core", *seconds, at_most=50)
        cost = build(EXAMPLES, folder / "output", jobs=2)
    detail = f"{len(list(EXAMPLES.glob('*.toml')))} catalogues; {cost.total:.0f} MB in all"
    yield Figure("All examples, with two workers", cost.seconds, "s", at_most=60, detail=detail)
    yield Figure("Their largest process", cost.largest, "MB", at_most=400)
