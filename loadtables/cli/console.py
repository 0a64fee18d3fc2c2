"""Messages and progress. All go to standard error, and none can steer the terminal."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn
from rich.text import Text

from loadtables.catalogue.problems import Problem, printable
from loadtables.reports.paper.render import MissingLibrary, engine

_COLOURS = {"error": "bold red", "warning": "yellow"}


def say(message: object, label: str = "") -> None:
    """Print one line, never wrapped, so that a log can be searched."""
    prefix = f"{label}: " if label else ""
    line = Text.assemble((prefix, _COLOURS.get(label, "")), printable(str(message)))
    Console(stderr=True).print(line, soft_wrap=True)


def warn(warnings: Iterable[Problem]) -> None:
    for warning in warnings:
        say(warning, "warning")


def say_lines(message: object, label: str) -> None:
    """Print a message of several lines, with the label on the first."""
    for i, line in enumerate(str(message).splitlines()):
        say(line, "" if i else label)


def warn_without_pango(formats: Iterable[str]) -> None:
    """Say how to install Pango before the long work, if a PDF is wanted and it is missing."""
    try:
        if "pdf" in formats:
            engine()
    except MissingLibrary as error:
        say_lines(error, "warning")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


@contextmanager
def progress(title: str, total: int | None = None) -> Iterator[Callable[[], None]]:
    """Show a bar, and yield the function that advances it. Off a terminal it is one line."""
    console = Console(stderr=True)
    if not console.is_interactive:
        say(title)
        yield lambda: None
        return
    count = [MofNCompleteColumn()] if total else []
    columns = [TextColumn("{task.description}", markup=False), BarColumn(), *count]
    with Progress(*columns, TimeElapsedColumn(), console=console, transient=True) as bar:
        task = bar.add_task(printable(title), total=total)
        yield lambda: bar.advance(task)
