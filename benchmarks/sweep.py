"""The sweep on one core, against PyCBA solving one beam a cell."""

import gc
import shutil
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

import loadtables
from benchmarks.harness import CHECKOUT, Figure, best_seconds, first_release, speed_ratio
from loadtables.tables.lines import DesignedProfile
from loadtables.tables.properties import properties

EXAMPLES = CHECKOUT / "catalogues"
TARGET = 100
EXAMPLE_TARGET = 30  # small tables share each profile's section work among few cells
RIVAL_CELLS = 300
BEAM_EXAMPLES = (
    "c-joists",
    "z-and-paired-beams",
    "rival-joists",
    "sigma-beams",
    "bs-channels",
    "us-joists",
    "us-studs",
)

RANGE = """
format = 1
title = "Sweep benchmark"
profiles = "c-joists.csv"

[design]
standard = "EN 1993-1-3"
gamma_M0 = 1.0
gamma_M1 = 1.0

[defaults]
grade = "S350GD"
coating_mm = 0.04
r_mm = 3

[restraints]
braced = { type = "full" }
one-row = { type = "points", per_span = 1 }

[tables.beams]
kind = "beam"
spans_m = { from = 3.0, to = 12.0, step = 0.25 }
systems = ["1-span", "2-span", "3-span", "4-span"]
restraints = ["braced", "one-row"]
directions = ["down", "up"]
deflection_limits = [200, 300]
supports = { end_mm = 75, inner_mm = 100 }
"""


def measure() -> Iterator[Figure]:
    with TemporaryDirectory() as folder:
        shutil.copy(EXAMPLES / "c-joists.csv", folder)
        path = Path(folder, "range.toml")
        path.write_text(RANGE, "utf-8")
        yield against_pycba("1 to 4 spans, every check", path, TARGET)
    yield from released_examples(*BEAM_EXAMPLES)


def released_examples(*stems: str) -> Iterator[Figure]:
    """The examples as the first release had them, with today's code and checks."""
    with TemporaryDirectory() as folder:
        examples = first_release(Path(folder)) / "catalogues"
        for stem in stems:
            path = examples / f"{stem}.toml"
            yield against_pycba(f"the released example {stem}", path, EXAMPLE_TARGET)


def against_pycba(name: str, path: Path, target: float) -> Figure:
    """Cells a second of any catalogue of beams or sheeting, as a ratio to PyCBA's.

    Ours is all of `compute`: statics, sections, every load pattern and check, and the result
    frames, with nothing kept from an earlier round.
    PyCBA does one analysis of one load pattern, and no check, for a sample of the same cells.

    The detail also gives the ratio if only the rows of `properties.csv` took any time. No faster
    sweep over the spans could pass it.
    """
    catalogue = _without_columns(path)
    cells = loadtables.compute(catalogue, jobs=1).cells.drop_nulls("value")
    sample = cells.sample(RIVAL_CELLS, seed=0, with_replacement=True)
    systems = catalogue.basis.systems
    beams = [
        (0 if system == "cantilever" else systems[system].spans, span)
        for system, span in sample.select("system", "span_m").iter_rows()
    ]
    rounds = 5
    # A section keeps its gross properties, so each round gets a catalogue that is newly read.
    fresh = [_without_columns(path) for _ in range(2 * rounds)]
    ours, sections, theirs = best_seconds(
        lambda: loadtables.compute(fresh.pop(), jobs=1),
        lambda: _sections_alone(fresh.pop()),
        lambda: [solve_with_pycba(*beam) for beam in beams],
        rounds=rounds,
        before=forget,
    )
    label = f"{name} ({len(cells):,} cells, {len(catalogue.profiles)} profiles)"
    figure = speed_ratio(label, len(cells) / ours, len(beams) / theirs, "PyCBA", "cells/s", target)
    ceiling = figure.value * ours / sections
    return replace(figure, detail=f"{figure.detail}; the sections alone allow {ceiling:.1f} times")


def _without_columns(path: Path) -> loadtables.Catalogue:
    """A catalogue without its tables of columns, for which PyCBA has nothing to solve."""
    catalogue = loadtables.load(path)
    tables = {name: t for name, t in catalogue.basis.tables.items() if t.kind != "column"}
    return replace(catalogue, basis=replace(catalogue.basis, tables=tables))


def _sections_alone(catalogue: loadtables.Catalogue) -> None:
    for profile in catalogue.profiles:
        properties(DesignedProfile(profile, catalogue.basis))


def forget() -> None:
    """Empty all that the package keeps between calls, such as the statics of each system."""
    for name, module in list(sys.modules.items()):
        if name.startswith("loadtables."):
            for kept in vars(module).values():
                if hasattr(type(kept), "cache_clear"):
                    kept.cache_clear()
    gc.collect()


def solve_with_pycba(spans: int, span_m: float) -> float:
    """The greatest moment under 1 kN/m. No spans at all is a cantilever."""
    from pycba import BeamAnalysis

    bays = max(spans, 1)
    supports = [-1, 0] * (spans + 1) if spans else [-1, -1, 0, 0]
    loads = [[bay + 1, 1, 1.0, 0, 0] for bay in range(bays)]
    beam = BeamAnalysis([span_m] * bays, 1000.0, supports, loads)
    beam.analyze()
    return float(np.abs(beam.beam_results.results.M).max())
