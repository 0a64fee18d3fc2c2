"""Arguments that several commands take."""

from collections.abc import Collection
from pathlib import Path
from typing import Annotated

import typer

from loadtables.catalogue.problems import advice, refusal, shown
from loadtables.reports.changes import check_gate

Catalogues = Annotated[
    list[Path],
    typer.Argument(metavar="CATALOGUE", help="TOML files, or folders of them.", readable=False),
]
Jobs = Annotated[
    int | None,
    typer.Option(
        "--jobs",
        "-j",
        min=1,
        max=256,
        metavar="N",
        help="Worker processes. By default one a core, up to 8, if that pays.",
    ),
]
Assignments = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="KEY=VALUE",
        help="A value in place of the file's, as in design.gamma_M0=1.1. Repeat it for each.",
    ),
]


def chosen_settings(assignments: list[str] | None) -> dict[str, object]:
    from loadtables.catalogue.reading.overrides import parse_assignments

    return parse_assignments(assignments or ())


def _percentage(percent: float | None) -> float | None:
    try:
        check_gate(percent)
    except ValueError as error:
        raise typer.BadParameter(str(error)) from None
    return percent


FailOnDecrease = Annotated[
    float | None,
    typer.Option(
        metavar="PERCENT",
        callback=_percentage,
        help="Exit with 1 if a cell fell by more than this, or lost its value.",
    ),
]


def chosen_formats(listed: str, known: Collection[str]) -> list[str]:
    names = listed.lower().replace(",", " ").split()
    for name in names:
        if name not in known:
            raise refusal("--formats", f"{shown(name)} is unknown; {advice(name, known)}")
    return names
