"""The sweep of sheeting on one core, against PyCBA solving one beam a cell."""

import shutil
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.harness import Figure
from benchmarks.sweep import EXAMPLES, TARGET, against_pycba, released_examples

# As many cases and spans as the beam sweep has, with positions in place of its restraints.
RANGE = """
format = 1
title = "Sheeting benchmark"
profiles = "roof-sheets.csv"

[design]
standard = "EN 1993-1-3"
gamma_M0 = 1.0
gamma_M1 = 1.0

[defaults]
grade = "S320GD"
coating_mm = 0.04

[tables.sheets]
kind = "sheeting"
profiles = ["RS 45", "RS 85", "RS 135", "RS 135 A"]
spans_m = { from = 1.0, to = 10.0, step = 0.25 }
systems = ["1-span", "2-span", "3-span", "4-span"]
positions = ["positive", "negative"]
directions = ["down", "up"]
deflection_limits = [200, 300]
supports = { end_mm = 40, inner_mm = 100 }
"""


def measure() -> Iterator[Figure]:
    with TemporaryDirectory() as folder:
        shutil.copy(EXAMPLES / "roof-sheets.csv", folder)
        path = Path(folder, "range.toml")
        path.write_text(RANGE, "utf-8")
        yield against_pycba("sheeting on 1 to 4 spans, every check", path, TARGET)
    yield from released_examples("roof-sheets", "liner-trays")
