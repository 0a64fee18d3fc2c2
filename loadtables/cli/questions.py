"""`loadtables select` and `loadtables explain`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from loadtables.catalogue.problems import refusal, shown
from loadtables.cli.arguments import Assignments, Catalogues, chosen_settings
from loadtables.cli.console import say, warn
from loadtables.cli.failures import Status

_CASE = "The case, where the table has several"
_Table = Annotated[str, typer.Option(metavar="NAME", help="The name of the table.")]
_Span = Annotated[
    str, typer.Option(metavar="M", help="Any span or height: in m, or with a unit, as in 20ft.")
]
_System = Annotated[
    str | None, typer.Option(metavar="NAME", help="A system of the table.", rich_help_panel=_CASE)
]
_Restraint = Annotated[
    str | None, typer.Option(metavar="NAME", help="One of its restraints.", rich_help_panel=_CASE)
]
_Direction = Annotated[
    str | None, typer.Option(metavar="down|up", help="That of the load.", rich_help_panel=_CASE)
]
_Where = Annotated[
    list[str] | None,
    typer.Option(
        metavar="AXIS=VALUE",
        help="A further column of results.csv, as in inner_mm=60. Repeat it for each.",
        rich_help_panel=_CASE,
    ),
]
_Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]


def select(
    catalogues: Catalogues,
    table: _Table,
    span: _Span,
    load: Annotated[
        str,
        typer.Option(
            metavar="Q",
            help="For strength, own weight included: in the table's unit, or as in 80plf.",
        ),
    ],
    service_load: Annotated[
        str | None, typer.Option(metavar="Q", help="The unfactored load for deflection.")
    ] = None,
    limit: Annotated[
        str | None, typer.Option(metavar="L/n", help="Any deflection limit, such as L/250.")
    ] = None,
    uplift: Annotated[
        str | None, typer.Option(metavar="Q", help="An upward load for strength, checked as well.")
    ] = None,
    max_depth: Annotated[
        str | None, typer.Option(metavar="MM", help="The greatest overall depth.")
    ] = None,
    system: _System = None,
    restraint: _Restraint = None,
    direction: _Direction = None,
    where: _Where = None,
    assignments: Assignments = None,
    as_json: _Json = False,
) -> None:
    """List the profiles that carry a load, lightest first. Exit 1 if none does."""
    from loadtables.catalogue.question import Question
    from loadtables.catalogue.reading import load as reader
    from loadtables.reports.answers import choice
    from loadtables.tables import selection

    question = Question(table, span, system, restraint, direction, _axes(where))
    settings = chosen_settings(assignments)
    ranges = [reader.load(path, set=settings) for path in reader.find(catalogues)]
    warn(warning for each in ranges for warning in each.warnings)
    wanted = selection.Wanted(load, service_load, limit, uplift, max_depth)
    found = selection.select(ranges, question, wanted)
    for warning in found.warnings:
        say(warning, "warning")
    typer.echo(json.dumps(choice.as_dict(found), indent=2) if as_json else choice.as_text(found))
    if not found.adequate:
        raise typer.Exit(Status.GATE)


def explain(
    catalogue: Annotated[
        Path, typer.Argument(help="A TOML file, or a folder in which one has the table.")
    ],
    table: _Table,
    profile: Annotated[str, typer.Option(metavar="NAME", help="The name of the profile.")],
    span: _Span,
    thickness: Annotated[
        str | None, typer.Option(metavar="MM", help="Nominal; needed if the profile has several.")
    ] = None,
    limit: Annotated[
        str, typer.Option(metavar="L/n", help="Strength, or any deflection limit.")
    ] = "strength",
    load: Annotated[
        str | None,
        typer.Option(metavar="Q", help="The load for the utilisations; the cell's by default."),
    ] = None,
    system: _System = None,
    restraint: _Restraint = None,
    direction: _Direction = None,
    where: _Where = None,
    assignments: Assignments = None,
    as_json: _Json = False,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Write a .pdf, .html, .json or .txt."),
    ] = None,
) -> None:
    """Show the calculation behind one cell: every check with its clause, formulas and numbers."""
    from loadtables.catalogue.question import Question, holder
    from loadtables.catalogue.reading import load as reader
    from loadtables.reports.answers import result

    question = Question(table, span, system, restraint, direction, _axes(where))
    settings = chosen_settings(assignments)
    source = holder([reader.load(path, set=settings) for path in reader.find([catalogue])], table)
    warn(source.warnings)
    found = result.explain(source, question, profile, thickness, limit, load)
    if output:
        say(f"Wrote {found.save(output)}")
    if as_json or not output:
        typer.echo(found.to_json() if as_json else str(found))


def _axes(pairs: list[str] | None) -> dict[str, str]:
    found: dict[str, str] = {}
    for pair in pairs or ():
        axis, _, value = (part.strip() for part in pair.partition("="))
        if not axis or not value:
            raise refusal("--where", f"{shown(pair)} must read AXIS=VALUE, as in inner_mm=60")
        if found.setdefault(axis, value) != value:
            raise refusal("--where", f"{shown(axis)} is given twice: choose one value")
    return found
