"""`select` and `explain` on each example catalogue, from the start of Python to the answer."""

import os
import subprocess
import sys
import time
from collections.abc import Iterator
from functools import partial

import loadtables
from benchmarks.harness import Figure, best_seconds
from loadtables.tables.kinds import lines
from loadtables.tables.lines import DesignedProfile
from tests.support.catalogues import EXAMPLES


def measure() -> Iterator[Figure]:
    seconds: dict[str, dict[str, float]] = {"select": {}, "explain": {}}
    for path in sorted(EXAMPLES.glob("*.toml")):
        commands = _commands(loadtables.load(path))
        runs = (partial(_run, name, str(path), *words) for name, words in commands.items())
        best = best_seconds(*runs, rounds=3, clock=time.perf_counter)
        for name, each in zip(commands, best, strict=True):
            seconds[name][path.stem] = each
    for name, each in seconds.items():
        detail = "; ".join(f"{stem} {value:.2f}" for stem, value in each.items())
        yield Figure(f"Slowest {name}", max(each.values()), "s", at_most=2, detail=detail)


def _commands(catalogue: "loadtables.Catalogue") -> dict[str, list[str]]:
    """For the last case of the first table, at a span that is not tabulated."""
    name, table = next(iter(catalogue.basis.tables.items()))
    profile = next(filter(table.covers, catalogue.profiles))
    case = list(lines(DesignedProfile(profile, catalogue.basis), table))[-1].case
    words = [f"--table={name}", f"--span={min(table.spans_m) + 0.37:g}"]
    for key in ("system", "restraint", "direction"):
        words += [f"--{key}={getattr(case, key)}"] if getattr(case, key) else []
    words += [f"--where={axis}={value}" for axis, value in case.axes]
    service = ["--service-load=0.1", f"--limit={case.limit}"] if case.limit != "strength" else []
    return {
        "select": [*words, "--load=0.2", *service],
        "explain": [*words, f"--profile={profile.name}", f"--thickness={profile.t_mm}"],
    }


def _run(*words: str) -> None:
    # An installed package has its bytecode.
    environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": ""}
    command = [sys.executable, "-m", "loadtables", *words]
    subprocess.run(command, env=environment, capture_output=True, check=True)
