"""options.md: every command with its arguments and options, from the commands' own help."""

from collections.abc import Iterator
from typing import Any

import typer

from loadtables.cli import application
from manual.markdown import code, link, page, prose, table

INTRODUCTION = """\
This page lists every command with its arguments and options, as `loadtables COMMAND --help` does.
[Commands](commands.md) says what the commands have in common, and leads to the guide for each."""


def files() -> dict[str, str]:
    listed = sorted(commands().items())
    contents = " · ".join(link(f"`{name}`") for name, _ in listed)
    sections = (part for name, command in listed for part in _section(name, command))
    return {"options.md": page("Options of the commands", [INTRODUCTION, contents, *sections])}


def commands() -> dict[str, Any]:
    return typer.main.get_command(application()).commands


def _section(name: str, command: Any) -> Iterator[str]:
    needed = [each for each in command.params if each.required or _is_argument(each)]
    usage = ["loadtables", name, *map(_in_usage, needed)]
    if len(needed) < len(command.params):
        usage.append("[OPTIONS]")
    yield f"## `{name}`"
    yield f"```text\n{' '.join(usage)}\n```"
    yield from map(prose, command.help.split("\n\n"))
    rows = ((code(_spellings(each)), _default(each), _meaning(each)) for each in command.params)
    yield table(("Argument or option", "Default", "Meaning"), rows)


def _is_argument(parameter: Any) -> bool:
    return parameter.param_type_name == "argument"


def _spellings(parameter: Any) -> list[str]:
    value = parameter.metavar or parameter.name.upper()
    if _is_argument(parameter):
        return [value + ("..." if parameter.nargs == -1 else "")]
    return [flag if parameter.is_flag else f"{flag} {value}" for flag in parameter.opts]


def _in_usage(parameter: Any) -> str:
    written = _spellings(parameter)[0]
    return written if parameter.required else f"[{written}]"


def _default(parameter: Any) -> str:
    if parameter.required:
        return "required"
    if parameter.default is False:
        return "off"
    return "" if parameter.default is None else f"`{parameter.default}`".replace("\\", "/")


def _meaning(parameter: Any) -> str:
    least, most = getattr(parameter, "min", None), getattr(parameter, "max", None)
    bounds = "" if None in (least, most) else f" From {least:,} to {most:,}."
    return prose(parameter.help or "") + bounds
