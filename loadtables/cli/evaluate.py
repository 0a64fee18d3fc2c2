"""`loadtables evaluate`."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

_FIGURES = 4


def evaluate(
    file: Annotated[Path, typer.Argument(help="A TOML file of raw test results.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
) -> None:
    """Turn raw test results into characteristic values to declare (EN 1993-1-3 Annex A)."""
    import numpy as np

    from loadtables.catalogue import series
    from loadtables.core.arrays import round_down_significant

    workings = series.evaluate(file)
    values = {
        name: float(round_down_significant(np.array([steps[-1].value]), _FIGURES)[0])
        for name, steps in workings.items()
    }
    if as_json:
        found = {
            name: {"value": values[name], "steps": [asdict(step) for step in steps]}
            for name, steps in workings.items()
        }
        typer.echo(json.dumps(found, indent=2))
        return
    for name, steps in workings.items():
        typer.echo(f"{name} = {values[name]:.12g}")
        for step in steps:
            line = f"  {step.symbol:<9}{step.value:>11.5g}  {step.formula:<35}{step.clause}"
            typer.echo(line.rstrip())
