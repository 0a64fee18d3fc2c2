"""Messages and progress. All go to standard error, and none can steer the terminal."""

import os
import shlex
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from loadtables.catalogue.problems import Problem, printable
from loadtables.sweep.pango import MissingLibrary

_COLOURS = {"error": "bold red", "warning": "yellow"}
# The variables by which a user has rich treat a pipe as a terminal.
_FORCING = ("FORCE_COLOR", "TTY_COMPATIBLE", "TTY_INTERACTIVE")


def say(message: object, label: str = "") -> None:
    """Print one line, never wrapped, so that a log can be searched."""
    prefix = f"{label}: " if label else ""
    if _is_log():
        print(prefix + printable(str(message)), file=sys.stderr, flush=True)
        return
    from rich.console import Console
    from rich.text import Text

    line = Text.assemble((prefix, _COLOURS.get(label, "")), printable(str(message)))
    Console(stderr=True).print(line, soft_wrap=True)


def _is_log() -> bool:
    """Whether messages go to a file or a pipe. They are then plain, and rich is not loaded."""
    return bool(sys.stderr) and not sys.stderr.isatty() and not any(map(os.getenv, _FORCING))


def _is_interactive() -> bool:
    from rich.console import Console

    return Console(stderr=True).is_interactive


def warn(warnings: Iterable[Problem]) -> None:
    for warning in warnings:
        say(warning, "warning")


def say_lines(message: object, label: str) -> None:
    """Print a message of several lines, with the label on the first."""
    for i, line in enumerate(str(message).splitlines()):
        say(line, "" if i else label)


def warn_without_pango(formats: Iterable[str]) -> None:
    """Say how to install Pango before the long work, if a PDF is wanted and it is missing."""
    from loadtables.reports.paper.render import engine

    try:
        if "pdf" in formats:
            engine()
    except MissingLibrary as error:
        say_lines(error, "warning")


def report_command(catalogue: Path) -> str:
    """The command that adds the checker's report to a catalogue's edition."""
    return f"loadtables build {shlex.quote(catalogue.as_posix())} --formats pdf,report"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


@contextmanager
def progress(title: str, total: int | None = None) -> Iterator[Callable[[], None]]:
    """Show a bar, and yield the function that advances it. Off a terminal it is one line."""
    if _is_log() or not _is_interactive():
        say(title)
        yield lambda: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

    console = Console(stderr=True)
    count = [MofNCompleteColumn()] if total else []
    columns = [TextColumn("{task.description}", markup=False), BarColumn(), *count]
    with Progress(*columns, TimeElapsedColumn(), console=console, transient=True) as bar:
        task = bar.add_task(printable(title), total=total)
        yield lambda: bar.advance(task)
