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
        released = first_release(folder / "released")
        trees = CHECKOUT, released
        for tree in trees:
            warm_up(folder, tree)
        rounds = [[_cold(released / "catalogues", tree) for tree in trees] for _ in range(3)]
        seconds = map(min, zip(*rounds, strict=True))
        yield share_of_release("The released examples, on one core", *seconds, at_most=50)
        cost = build(EXAMPLES, folder / "output", jobs=2)
    detail = f"{len(list(EXAMPLES.glob('*.toml')))} catalogues; {cost.total:.0f} MB in all"
    yield Figure("All examples, with two workers", cost.seconds, "s", at_most=60, detail=detail)
    yield Figure("Their largest process", cost.largest, "MB", at_most=400)


def _cold(catalogues: Path, tree: Path) -> float:
    """The processor time of a build that starts with no cache."""
    with tempfile.TemporaryDirectory() as output:
        return build(catalogues, Path(output), tree=tree).processor
