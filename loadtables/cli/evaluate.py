"""`loadtables evaluate`."""

import json
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from loadtables.catalogue.curve_series import DesignCurve
    from loadtables.core.working import Step

_FIGURES = 4
_KEYS = "symbol", "value", "unit", "formula", "clause"  # of a step in JSON


def evaluate(
    file: Annotated[Path, typer.Argument(help="A TOML file of raw test results.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
) -> None:
    """Turn raw test results into values and curves to declare (EN 1993-1-3 Annex A)."""
    from loadtables.catalogue import series

    results = series.evaluate(file)
    if as_json:
        typer.echo(json.dumps({name: _record(each) for name, each in results.items()}, indent=2))
        return
    for name, result in results.items():
        steps = _steps(result)
        if isinstance(result, list):
            typer.echo(f"{name} = {_rounded_safely(steps[-1]):.12g}")
        else:
            typer.echo(f"{name}: the design curve, for a system's tested joint")
            for key, value in {"source": result.source, **result.keys}.items():
                typer.echo(f"{key} = {json.dumps(value, ensure_ascii=False)}")
        width = max(len(step.formula) for step in steps) + 2
        for step in steps:
            line = f"  {step.symbol:<9}{step.value:>11.5g}  {step.formula:<{width}}{step.clause}"
            typer.echo(line.rstrip())


def _steps(result: "list[Step] | DesignCurve") -> "list[Step]":
    return [step.printed() for step in (result if isinstance(result, list) else result.steps)]


def _record(result: "list[Step] | DesignCurve") -> dict[str, object]:
    steps = _steps(result)
    listed = [{key: getattr(step, key) for key in _KEYS} for step in steps]
    if isinstance(result, list):
        return {"value": _rounded_safely(steps[-1]), "steps": listed}
    return {"source": result.source, **result.keys, "steps": listed}


def _rounded_safely(result: "Step") -> float:
    """A characteristic value, rounded up if it is a flexibility, and otherwise down."""
    from loadtables.standards.en1993.evaluation import FLEXIBILITY

    rounding = ROUND_CEILING if result.symbol == FLEXIBILITY else ROUND_FLOOR
    # Twelve figures drop the binary noise, which would turn an exact 6.3 into 6.299.
    return float(Context(_FIGURES, rounding).create_decimal(f"{result.value:.12g}"))
