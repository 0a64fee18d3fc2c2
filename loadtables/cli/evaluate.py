"""`loadtables evaluate`."""

import json
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from loadtables.core.working import Step

_FIGURES = 4
_KEYS = "symbol", "value", "unit", "formula", "clause"  # of a step in JSON


def evaluate(
    file: Annotated[Path, typer.Argument(help="A TOML file of raw test results.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
) -> None:
    """Turn raw test results into characteristic values to declare (EN 1993-1-3 Annex A)."""
    from loadtables.catalogue import series

    workings = {
        name: [step.printed() for step in steps] for name, steps in series.evaluate(file).items()
    }
    if as_json:
        typer.echo(json.dumps({name: _record(steps) for name, steps in workings.items()}, indent=2))
        return
    for name, steps in workings.items():
        typer.echo(f"{name} = {_rounded_safely(steps[-1]):.12g}")
        width = max(len(step.formula) for step in steps) + 2
        for step in steps:
            line = f"  {step.symbol:<9}{step.value:>11.5g}  {step.formula:<{width}}{step.clause}"
            typer.echo(line.rstrip())


def _record(steps: "list[Step]") -> dict[str, object]:
    listed = [{key: getattr(step, key) for key in _KEYS} for step in steps]
    return {"value": _rounded_safely(steps[-1]), "steps": listed}


def _rounded_safely(result: "Step") -> float:
    """A characteristic value, rounded up if it is a flexibility, and otherwise down."""
    from loadtables.standards.en1993.evaluation import FLEXIBILITY

    rounding = ROUND_CEILING if result.symbol == FLEXIBILITY else ROUND_FLOOR
    # Twelve figures drop the binary noise, which would turn an exact 6.3 into 6.299.
    return float(Context(_FIGURES, rounding).create_decimal(f"{result.value:.12g}"))
