"""From exceptions to messages and exit statuses, for every command."""

import functools
import os
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from enum import IntEnum
from typing import ParamSpec

import typer

from loadtables.catalogue.problems import CatalogueError, merged
from loadtables.cli.console import counted, say, say_lines, warn
from loadtables.sweep.pango import MissingLibrary

P = ParamSpec("P")


class Status(IntEnum):
    DONE = 0
    GATE = 1  # a gate fired, or nothing fits
    BAD_INPUT = 2
    FAILURE = 3
    INTERRUPTED = 130  # as shells report Ctrl-C


@dataclass
class Attempts:
    """The worst status of the steps tried so far."""

    status: int = Status.DONE

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """Report a failure and carry on, so that one catalogue does not stop the others."""
        try:
            yield
        except (typer.Abort, typer.BadParameter, BrokenPipeError):
            raise
        except Exception as error:
            self.status = max(self.status, _report(error))

    def finish(self) -> None:
        if self.status:
            raise typer.Exit(int(self.status))


def guarded(command: Callable[P, None]) -> Callable[P, None]:
    """A command whose exceptions become messages and an exit status, such as 2 for bad input."""

    @functools.wraps(command)
    def run(*args: P.args, **kwargs: P.kwargs) -> None:
        attempts = Attempts()
        try:
            with attempts.attempt():
                command(*args, **kwargs)
        except KeyboardInterrupt:
            say("Interrupted.")
            attempts.status = Status.INTERRUPTED
        attempts.finish()

    return run


def _report(error: Exception) -> int:
    if isinstance(error, typer.Exit):
        return error.exit_code
    if isinstance(error, CatalogueError):
        warn(error.warnings)
        problems = merged(error.problems)
        for problem in problems:
            say(problem, "error")
        if len(problems) > 1:
            say(f"{counted(len(problems), 'problem')} found.")
        return Status.BAD_INPUT
    if os.environ.get("LOADTABLES_DEBUG"):
        traceback.print_exception(error)
    if isinstance(error, MissingLibrary):
        say_lines(error, "error")
    elif isinstance(error, OSError):
        say(f"{error.filename}: {error.strerror}" if error.filename else error, "error")
    else:
        say(f"loadtables failed with {type(error).__name__}: {error}", "error")
        say("Please report this, with what it prints when LOADTABLES_DEBUG=1 is set.")
    return Status.FAILURE
