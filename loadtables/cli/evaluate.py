"""`loadtables evaluate`."""

import json
from dataclasses import asdict
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from loadtables.core.checks import Step

_FIGURES = 4


def evaluate(
    file: Annotated[Path, typer.Argument(help="A TOML file of raw test results.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
) -> None:
    """Turn raw test results into characteristic values to declare (EN 1993-1-3 Annex A)."""
    from loadtables.catalogue import series

    workings = series.evaluate(file)
    values = {name: _rounded_safely(steps[-1]) for name, steps in workings.items()}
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


def _rounded_safely(result: "Step") -> float:
    """A characteristic value, rounded up if it is a flexibility, and otherwise down."""
    from loadtables.standards.en1993.evaluation import FLEXIBILITY

    rounding = ROUND_CEILING if result.symbol == FLEXIBILITY else ROUND_FLOOR
    # Twelve figures drop the binary noise, which would turn an exact 6.3 into 6.299.
    return float(Context(_FIGURES, rounding).create_decimal(f"{result.value:.12g}"))
