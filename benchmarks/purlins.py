"""The sweep of purlins under sheeting on one core, against PyCBA solving one beam a cell."""

import shutil
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import loadtables
from benchmarks.harness import Figure, best_seconds, speed_ratio
from benchmarks.sweep import (
    EXAMPLES,
    RIVAL_CELLS,
    TARGET,
    against_pycba,
    forget,
    released_examples,
    solve_with_pycba,
)

RANGE = """
format = 1
title = "Purlin benchmark"
profiles = "z-purlins.csv"

[design]
standard = "EN 1993-1-3"
gamma_M0 = 1.0
gamma_M1 = 1.0

[defaults]
grade = "S450GD"
coating_mm = 0.04
r_mm = 3

[restraints]
no-bars = { type = "sheeting", sag_bars = 0, fastener_mm = 30, C_D_kNm_m = 0.8, S_kN = 9000 }
one-bar = { type = "sheeting", sag_bars = 1, fastener_mm = 30, C_D_kNm_m = 0.8, S_kN = 9000 }
two-bars = { type = "sheeting", sag_bars = 2, fastener_mm = 30, C_D_kNm_m = 0.8, S_kN = 9000 }

[systems]
sleeved = { spans = 4, joint = "sleeve", sleeve_percent = 15, rigid = true }
lapped = { spans = 4, joint = "lap", lap_percent = 20, rigid = true }

[tables.purlins]
kind = "beam"
spans_m = { from = 3.0, to = 12.0, step = 0.25 }
systems = ["1-span", "2-span", "sleeved", "lapped"]
restraints = ["no-bars", "one-bar", "two-bars"]
directions = ["down", "up"]
deflection_limits = [200, 300]
supports = { cleats = true }
"""


def _by_the_line(folder: Path) -> Iterator[Figure]:
    """Forty zeds with unequal flanges. There is one round, so that all set-up is in it."""
    rows = [
        f"Z{h},Z,{h},{48 + h // 8},{42 + h // 8},{12 + h // 25},1.5;1.6;1.8;2.0;2.4"
        for h in range(140, 300, 20)
    ]
    columns = "name,shape,h_mm,b_mm,b2_mm,c_mm,t_mm"
    (folder / "z-purlins.csv").write_text("\n".join([columns, *rows]), "utf-8")
    path = folder / "line.toml"
    path.write_text(RANGE.replace('"sheeting",', '"sheeting", analysis = "line",'), "utf-8")
    catalogue, found = loadtables.load(path), []
    beams = [(spans, 6.0) for spans in (1, 2, 4, 4)] * RIVAL_CELLS
    solve_with_pycba(*beams[0])
    ours, theirs = best_seconds(
        lambda: found.append(loadtables.compute(catalogue, jobs=1).cells["value"].count()),
        lambda: [solve_with_pycba(*beam) for beam in beams],
        rounds=1,
        before=forget,
    )
    label = f'the same with analysis = "line" ({found[0]:,} cells, 40 profiles)'
    yield speed_ratio(label, found[0] / ours, len(beams) / theirs, "PyCBA", "cells/s", at_least=1)


def measure() -> Iterator[Figure]:
    with TemporaryDirectory() as folder:
        shutil.copy(EXAMPLES / "z-purlins.csv", folder)
        path = Path(folder, "range.toml")
        path.write_text(RANGE, "utf-8")
        yield against_pycba("single, continuous, sleeved and lapped, with forces", path, TARGET)
        yield from _by_the_line(Path(folder))
    yield from released_examples("z-purlins", "sigma-purlins")
