"""What a setting or a column may hold, and its default, in words."""

import json
from collections.abc import Callable, Iterator
from datetime import date
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from loadtables.catalogue.reading import annotations
from manual.markdown import either

# Makes some words a link to the keys of a block.
BlockLink = Callable[[type[BaseModel], str], str]

# The words for one value of a type, and for several.
_PLAIN = {
    bool: ("`true` or `false`", "`true` or `false`"),
    int: ("whole number", "whole numbers"),
    float: ("number", "numbers"),
    str: ("text", "texts"),
    Path: ("path", "paths"),
    date: ("date", "dates"),
}
_BOUNDS = {"gt": "above", "ge": "from", "lt": "below", "le": "up to"}


def allowed(hint: Any, block_link: BlockLink, *, many: bool = False) -> str:
    """The values of a type, such as "number from 1 to 2". With `many` it is in the plural."""
    limits = dict(_limits(hint))
    kinds = (_kind(option, limits, block_link, many) for option in annotations.options(hint))
    return ", or ".join(dict.fromkeys(kinds))


def default(value: object) -> str:
    """A default as TOML writes it. It is blank where leaving the key out gives no value."""
    if value is None or isinstance(value, BaseModel) or value in ("", (), {}):
        return ""
    return f"`{_toml(value)}`"


def blocks_in(hint: Any) -> Iterator[type[BaseModel]]:
    """The blocks of settings that a key holds, alone or in a list."""
    for option in annotations.options(hint):
        if annotations.is_model(option):
            yield option
        elif get_origin(option) is not Literal:
            for argument in get_args(option):
                yield from blocks_in(argument)


def _kind(option: Any, limits: dict[str, float], block_link: BlockLink, many: bool) -> str:
    arguments = get_args(option)
    if get_origin(option) is Literal:
        return either([f"`{_toml(choice)}`" for choice in arguments])
    if annotations.is_model(option):
        return block_link(option, "blocks" if many else "block")
    if get_origin(option) is dict:
        return f"{allowed(arguments[1], block_link, many=True)} by name"
    if annotations.is_list(option):
        return f"list of {_length(arguments, limits)}{allowed(arguments[0], block_link, many=True)}"
    if option in (int, float):
        return _PLAIN[option][many] + _range(limits)
    if option is str and "max_length" in limits:
        return f"text of up to {limits['max_length']} characters"
    return _PLAIN[option][many]


def _length(arguments: tuple[Any, ...], limits: dict[str, float]) -> str:
    if arguments[-1] is not ... and len(arguments) > 1:
        return f"{len(arguments)} "
    if "max_length" in limits:
        return f"up to {limits['max_length']} "
    return f"{limits['min_length']} or more " if limits.get("min_length", 0) > 1 else ""


def _range(limits: dict[str, float]) -> str:
    if {"ge", "le"} <= limits.keys():
        return f" from {limits['ge']:g} to {limits['le']:g}".replace("-", "−")
    if limits.keys() & _BOUNDS.keys() == {"ge"}:
        return f" of {limits['ge']:g} or more"
    bounds = [f"{words} {limits[name]:g}" for name, words in _BOUNDS.items() if name in limits]
    return " " + " and ".join(bounds) if bounds else ""


def _limits(hint: Any) -> Iterator[tuple[str, float]]:
    for mark in annotations.marks(hint):
        for constraint in mark.metadata if isinstance(mark, FieldInfo) else [mark]:
            for name in (*_BOUNDS, "min_length", "max_length"):
                if (limit := getattr(constraint, name, None)) is not None:
                    yield name, limit


def _toml(value: object) -> str:
    return f"{value:g}" if isinstance(value, float) else json.dumps(value, ensure_ascii=False)
