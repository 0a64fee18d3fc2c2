"""`loadtables select` and `loadtables explain`."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from loadtables.catalogue.problems import refusal, shown
from loadtables.cli.arguments import Assignments, Catalogues, chosen_settings
from loadtables.cli.console import say, warn
from loadtables.cli.failures import Status

if TYPE_CHECKING:
    from loadtables.catalogue.model import Catalogue

_CASE = "The case, where the table has several"
_JOB = "A whole job, in which the other options stand for what a row leaves blank"
_TABLE = "The name of the table."
_SPAN = "Any span or height: in m, or with a unit, as in 20ft."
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
        help="A further column of results.csv, as in inner_mm=60. Repeat it for "
        "each. The value need not be a tabulated one.",
        rich_help_panel=_CASE,
    ),
]
_Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]


def select(
    catalogues: Catalogues,
    table: Annotated[str | None, typer.Option(metavar="NAME", help=_TABLE)] = None,
    span: Annotated[str | None, typer.Option(metavar="M", help=_SPAN)] = None,
    load: Annotated[
        str | None,
        typer.Option(
            metavar="Q",
            help="The load for strength, in the table's unit or as in 80plf. It is "
            "factored, unless the standard gives allowable loads.",
        ),
    ] = None,
    service_load: Annotated[
        str | None, typer.Option(metavar="Q", help="The unfactored load for deflection.")
    ] = None,
    limit: Annotated[
        str | None,
        typer.Option(
            metavar="L/n",
            help='Any deflection limit, such as L/250 or "L/250 max 20 mm", or H/150 '
            "for the sway of a frame. It may be left out if the table has only "
            "one.",
        ),
    ] = None,
    uplift: Annotated[
        str | None,
        typer.Option(
            metavar="Q",
            help="An upward load for strength, or tension on a stud, to be checked as "
            "well. The other loads then act down.",
        ),
    ] = None,
    max_depth: Annotated[
        str | None, typer.Option(metavar="MM", help="The greatest overall depth.")
    ] = None,
    centres: Annotated[
        str | None,
        typer.Option(
            metavar="M",
            help="The members' spacing. Bare loads are then in kN/m², and one such as "
            "2kN/m stays a line load. Centres beyond those of the restraint's "
            "sheeting are refused.",
        ),
    ] = None,
    own_weight: Annotated[
        bool,
        typer.Option(
            "--own-weight",
            help="Add each profile's weight to the downward loads, times the table's "
            "print.own_weight_factor for strength. It never helps against uplift, "
            "and nothing is added on a wall.",
        ),
    ] = False,
    system: _System = None,
    restraint: _Restraint = None,
    direction: _Direction = None,
    where: _Where = None,
    schedule: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="A spreadsheet of members. Its columns are Mark (or Member, Ref, "
            "Pos), Quantity (Qty, No off), Span (Height), Centres (Spacing, c/c), "
            "Load (ULS), Service load (SLS), Uplift (Suction), Limit and "
            "Greatest depth (Max depth).",
            rich_help_panel=_JOB,
        ),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="Write its answer as .csv, .xlsx or .json.",
            rich_help_panel=_JOB,
        ),
    ] = None,
    assignments: Assignments = None,
    as_json: _Json = False,
) -> None:
    """List the profiles that carry a load, lightest first, or answer a schedule of members.

    Exit 1 if a member has no profile.
    """
    from loadtables.catalogue.reading import load as reader

    given = {"table": table, "span_m": span, "load": load, "service_load": service_load}
    given |= {"limit": limit, "uplift": uplift, "max_depth_mm": max_depth, "centres_m": centres}
    given |= {"system": system, "restraint": restraint, "direction": direction}
    member = given | {"own_weight": own_weight, "where": _axes(where)}
    needed = {"--table": table, "--span": span, "--load": load}
    if not schedule and (missing := [name for name in needed if needed[name] is None]):
        raise refusal(", ".join(missing), "must be given, unless there is a --schedule")
    if output and not schedule:
        raise refusal("--output", "is for the answer to a --schedule: for one member, use --json")
    settings = chosen_settings(assignments)
    ranges = [reader.load(path, set=settings) for path in reader.find(catalogues)]
    warn(warning for each in ranges for warning in each.warnings)
    if schedule:
        status = _answer_schedule(ranges, schedule, member, output, as_json)
    else:
        status = _answer_member(ranges, member, as_json)
    if status:
        raise typer.Exit(status)


def _answer_member(ranges: "list[Catalogue]", member: dict[str, Any], as_json: bool) -> Status:
    from loadtables.reports.answers import choice
    from loadtables.tables.schedule import question_and_loads
    from loadtables.tables.selection import select

    found = select(ranges, *question_and_loads(member))
    for warning in found.request.warnings:
        say(warning, "warning")
    typer.echo(json.dumps(choice.as_dict(found), indent=2) if as_json else choice.as_text(found))
    return Status.DONE if found.adequate else Status.GATE


def _answer_schedule(
    ranges: "list[Catalogue]",
    file: Path,
    defaults: dict[str, Any],
    output: Path | None,
    as_json: bool,
) -> Status:
    from loadtables.reports.answers import schedules
    from loadtables.tables.schedule import answer_schedule

    if output:
        schedules.check_output(output, file, ranges)
    answered = answer_schedule(ranges, file, defaults)
    for warning in answered.warnings:
        say(warning, "warning")
    typer.echo(schedules.as_json(answered) if as_json else schedules.as_text(answered))
    for problem in answered.problems:
        say(problem, "error")
    if output:
        say(f"Wrote {schedules.save(answered, output)}")
    if answered.problems:
        return Status.BAD_INPUT
    return Status.DONE if all(row.chosen for row in answered.rows) else Status.GATE


def explain(
    catalogue: Annotated[
        Path, typer.Argument(help="A TOML file, or a folder in which one has the table.")
    ],
    table: Annotated[str, typer.Option(metavar="NAME", help=_TABLE)],
    profile: Annotated[str, typer.Option(metavar="NAME", help="The name of the profile.")],
    span: Annotated[str, typer.Option(metavar="M", help=_SPAN)],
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
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="Write a .pdf, .html, .json or .txt. The first two draw the effective "
            "sections, the moment diagram, and the twist of a line of purlins.",
        ),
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
