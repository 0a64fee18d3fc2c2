"""The blocks of settings that a user can write, in the order of settings.md."""

import inspect
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from pydantic import BaseModel

from loadtables.catalogue import series
from loadtables.catalogue.kinds import kinds
from loadtables.catalogue.reading import annotations
from loadtables.catalogue.reading.document import named_blocks
from loadtables.catalogue.reading.layers import EXTENDS, LIKE, MAY_BE_ALIKE
from loadtables.catalogue.reading.schema import document_model, json_schema, like_description
from loadtables.catalogue.settings.presentation import Page
from loadtables.catalogue.settings.table import Table
from loadtables.catalogue.settings.tested_file import DeclaredFile, DeclaredSheetingFile
from loadtables.catalogue.spreadsheets.source import Source
from loadtables.standards import standards
from manual.values import blocks_in

_TAGS = ("standard", "kind", "type")  # the keys that say which sort a block is


class Key(NamedTuple):
    """One setting or column."""

    name: str
    hint: Any
    required: bool
    default: object
    description: str


@dataclass(frozen=True)
class Block:
    """One table of keys. `level` is that of its heading, and `written` how TOML opens it.

    The blocks within it are headed by their key and its `name`, as in "`supports` in a beam table".
    """

    heading: str
    level: int
    model: type[BaseModel]
    written: str = ""
    name: str = ""

    @property
    def about(self) -> str:
        """The first paragraph of the docstring. That of a shared base speaks to programmers."""
        if self.model is Table:
            return "Every kind of table has these keys, beside its own."
        return inspect.cleandoc(self.model.__doc__ or "").split("\n\n")[0]

    @property
    def tag(self) -> str:
        """The line that chooses this sort of block, such as `kind = "beam"`, if one does."""
        return next((f'{key} = "{value}"' for key, value in _tags(self.model).items()), "")

    @property
    def keys(self) -> list[Key]:
        """The required keys come first. A kind of table leaves out those of every table."""
        shared = _keys(Table) if Table in self.model.__mro__[1:] else []
        said = {*_tags(self.model), *(["kind"] if self.model is Table else [])}
        keys = [key for key in _keys(self.model) if key not in shared and key.name not in said]
        group = self.written.removeprefix("[").removesuffix(".NAME]")
        if group in MAY_BE_ALIKE and not shared:
            keys.append(Key(LIKE, str, False, None, like_description(group)))
        return sorted(keys, key=lambda key: not key.required)


@cache
def top_level() -> list[Key]:
    """The keys of the file itself, with those that open a block."""
    extends = Key(EXTENDS, str, False, None, json_schema()["properties"][EXTENDS]["description"])
    return [*_keys(document_model()), extends]


@cache
def chapters() -> dict[str, list[Block]]:
    """The blocks by the heading that they stand under. One that is used twice stands once."""
    seen: set[type[BaseModel]] = set()
    return {
        heading: [block for outer in blocks for block in _with_inner(outer, seen)]
        for heading, blocks in _outer_blocks().items()
    }


def _outer_blocks() -> dict[str, list[Block]]:
    named = named_blocks()
    (system,) = blocks_in(named["systems"])
    files = DeclaredFile, DeclaredSheetingFile
    return {
        "Spreadsheet": [Block("Spreadsheet of profiles", 3, Source, "[profiles]")],
        "Design": [Block(name, 3, model, "[design]", name) for name, model in standards().items()],
        "Restraints": _sorts("a {} restraint", "restraints", *blocks_in(named["restraints"])),
        "Systems": [Block("System", 3, system, "[systems.NAME]", "a system")],
        "Tables": [
            Block("Every table", 3, Table, "[tables.NAME]", "every table"),
            *_sorts("a {} table", "tables", *kinds().values()),
        ],
        "Declared values": [
            *_sorts("a {} declaration", "declared", *blocks_in(named["declared"])),
            *_sorts("a {} file", "declared", *files),
        ],
        "Pages": [Block("Page", 3, Page, "[page]", "the page")],
        "Raw test results": [
            Block("File for `evaluate`", 3, series.Report, name="raw test results")
        ],
    }


def _sorts(pattern: str, group: str, *models: type[BaseModel]) -> list[Block]:
    """One block for each sort of `[group.NAME]`, named by putting its tag into the pattern."""
    names = {model: pattern.format(*_tags(model).values()) for model in models}
    return [
        Block(name.removeprefix("a ").capitalize(), 3, model, f"[{group}.NAME]", name)
        for model, name in names.items()
    ]


def _with_inner(block: Block, seen: set[type[BaseModel]], outer: str = "") -> Iterator[Block]:
    """A block, and after it those that its keys hold, each headed by its dotted key."""
    yield block
    for key in block.keys:
        for model in blocks_in(key.hint):
            if model not in seen:
                seen.add(model)
                path = outer + key.name
                inner = Block(f"`{path}` in {block.name}", 4, model, name=block.name)
                yield from _with_inner(inner, seen, f"{path}.")


def _tags(model: type[BaseModel]) -> dict[str, str]:
    fields = annotations.fields(model)
    choices = {key: annotations.literals(fields[key]) for key in _TAGS if key in fields}
    return {key: values[0] for key, values in choices.items() if len(values) == 1}


def _keys(model: type[BaseModel]) -> list[Key]:
    hints = annotations.fields(model).items()
    return [
        Key(
            name,
            hint,
            field.is_required(),
            None if field.is_required() else field.get_default(call_default_factory=True),
            field.description or "",
        )
        for (name, hint), field in zip(hints, model.model_fields.values(), strict=True)
    ]
