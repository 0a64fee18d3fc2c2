"""The command line. A command is a typer function, which imports its heavy parts when it runs."""

import os
import sys
from collections.abc import Callable
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperGroup

from loadtables.cli import (
    build,
    check,
    compare,
    diff,
    evaluate,
    init,
    questions,
    schema,
    sign,
    translate,
)
from loadtables.cli.failures import guarded
from loadtables.cli.streams import prepare_streams
from loadtables.core.garbage import collect_seldom
from loadtables.core.version import __version__

# In the order of `--help`. Each takes the name of its function.
_COMMANDS: tuple[Callable[..., None], ...] = (
    build.build,
    check.check,
    compare.compare,
    diff.diff,
    evaluate.evaluate,
    init.init,
    questions.select,
    questions.explain,
    schema.schema,
    sign.sign,
    translate.translate,
)


class _Command(TyperCommand):
    def get_params(self, ctx: Any) -> list[Any]:
        return _with_bare_flags(super().get_params(ctx))


class _Program(TyperGroup):
    def get_params(self, ctx: Any) -> list[Any]:
        return _with_bare_flags(super().get_params(ctx))


def _with_bare_flags(parameters: list[Any]) -> list[Any]:
    """A flag takes no value, so `--help` shows no type beside it."""
    for parameter in parameters:
        if getattr(parameter, "is_flag", False):
            parameter.metavar = ""
    return parameters


def application(only: str = "") -> typer.Typer:
    """The program. If `only` names a command, the others are left out, which is quicker."""
    app = typer.Typer(
        cls=_Program, add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False
    )
    app.callback()(_options)
    for command in [each for each in _COMMANDS if each.__name__ == only] or _COMMANDS:
        app.command(cls=_Command)(guarded(command))
    return app


def main() -> None:
    collect_seldom()
    prepare_streams()
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # finding them reads every package
    # The threads of polars then use again the memory that the others have freed.
    os.environ.setdefault("_RJEM_MALLOC_CONF", "narenas:1")
    application(only="".join(sys.argv[1:2]))(prog_name="loadtables")


def _print_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"loadtables {__version__}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", help="Print the version.", callback=_print_version, is_eager=True
        ),
    ] = False,
) -> None:
    """Load tables for cold-formed steel, from a range file to PDF and CSV.

    Exit status: 0 done; 1 a gate fired or nothing fits; 2 bad input; 3 any other failure.
    """
