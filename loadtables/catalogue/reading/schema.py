"""A JSON Schema of the catalogue file, so that editors can complete and check one.

Pydantic describes the models. This adds the freedoms that the reader allows on top of them.
"""

import functools
import operator
from collections.abc import Iterable
from types import GenericAlias
from typing import Annotated, Any, Literal, TypeAlias

from pydantic import BaseModel, Field, create_model
from pydantic.json_schema import GenerateJsonSchema

from loadtables.catalogue import units
from loadtables.catalogue.kinds import kinds
from loadtables.catalogue.profiles.columns import BY_NAME, all_columns, shape_columns
from loadtables.catalogue.reading import ranges
from loadtables.catalogue.reading.blocks import RATIO
from loadtables.catalogue.reading.document import Front, named_blocks
from loadtables.catalogue.reading.layers import EXTENDS, LIKE, MAY_BE_ALIKE, PLAIN_BLOCKS, WHOLE
from loadtables.catalogue.settings.base import Settings
from loadtables.catalogue.settings.presentation import Page
from loadtables.catalogue.settings.table import DeflectionLimit
from loadtables.catalogue.settings.tested_file import DeclaredFile, DeclaredSheetingFile
from loadtables.catalogue.spreadsheets.source import Source
from loadtables.sections.shapes import shapes
from loadtables.standards import grades, standards

Schema: TypeAlias = dict[str, Any]

_RANGE = {
    "type": "object",
    "description": "Equal steps, with both ends.",
    "properties": {key: {"type": "number"} for key in ranges.KEYS},
    "required": list(ranges.KEYS),
    "additionalProperties": False,
}
_BLOCKS = {
    "profiles": "The spreadsheet of profiles: a CSV, XLSX, XLS or ODS file, by its path from here.",
    "profile": "Each `[[profile]]` has one profile's columns as keys. They follow the sheet's.",
    "defaults": "Any profile column, for the profiles that leave it empty.",
    "design": "The design standard and its options.",
    "page": "The look of the handbook. The files that it names must lie inside this file's folder.",
    "restraints": "Each `[restraints.NAME]` says how a member is held against sway and twist.",
    "systems": "Each `[systems.NAME]` is a row of spans, with any laps, sleeves or overhangs.",
    "declared": "Each `[declared.NAME]` gives tested values in place of calculated ones.",
    "tables": "Each `[tables.NAME]` is one load table. A catalogue needs at least one.",
}
# Keywords of a schema that hold only in the unit of their own key.
_IN_ITS_UNIT = ("minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "default")
_DEMANDING = ("required", "allOf")  # the keywords by which a block requires keys


def json_schema() -> Schema:
    schema = document_model().model_json_schema(schema_generator=_ForToml)
    definitions = schema["$defs"]
    for definition in definitions.values():
        _accept_other_units(definition)
    designs = [d for d in definitions.values() if "standard" in d.get("properties", ())]
    every_key = {key for design in designs for key in design["properties"]}
    for design in designs:
        foreign = sorted(every_key - design["properties"].keys())
        if foreign:
            design["patternProperties"] = {f"^({'|'.join(foreign)})$": {}}
    limit = definitions[DeflectionLimit.__name__]
    bare = [limit["properties"]["ratio"], {"type": "string", "pattern": RATIO}]
    definitions[DeflectionLimit.__name__] = {"anyOf": [*bare, limit]}
    _accept_layers(schema)
    return {"$schema": _ForToml.schema_dialect, **schema, "title": "loadtables catalogue"}


def block_types() -> dict[str, Any]:
    """The type of each block of settings at the top level of a catalogue."""
    named = {**named_blocks(), "tables": _union(kinds().values())}
    by_name = {key: GenericAlias(dict, (str, block)) for key, block in named.items()}
    return {"design": _union(standards().values()), "page": Page, **by_name}


class _ForToml(GenerateJsonSchema):
    """The schema generator for TOML: it has no null, and a list may be one value or a range."""

    def nullable_schema(self, schema: Any) -> Schema:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: Any) -> Schema:
        described = super().default_schema(schema)
        return {k: v for k, v in described.items() if (k, v) != ("default", None)}

    def tuple_schema(self, schema: Any) -> Schema:
        array = super().tuple_schema(schema)
        if "items" not in array:
            return array
        numeric = array["items"].get("type") in ("number", "integer")
        return {"anyOf": [array, array["items"], *([_RANGE] if numeric else [])]}

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def like_description(group: str) -> str:
    return f"The name of another of the {group}, whose keys this one takes."


def document_model() -> type[BaseModel]:
    """The whole file as one block of settings."""
    columns = _columns()
    rows = GenericAlias(list, columns)
    fields: dict[str, Any] = {
        "profiles": (str | Source, Field(None, description=_BLOCKS["profiles"])),
        "profile": (rows, Field(None, description=_BLOCKS["profile"])),
        "defaults": (columns, Field(None, description=_BLOCKS["defaults"])),
    }
    declared = GenericAlias(
        dict, (str, named_blocks()["declared"] | DeclaredFile | DeclaredSheetingFile)
    )
    for key, annotation in (block_types() | {"declared": declared}).items():
        default: Any = ... if key in ("design", "tables") else None
        fields[key] = (annotation, Field(default, description=_BLOCKS[key]))
    return create_model("Catalogue", __base__=Front, __doc__="A range and its tables.", **fields)


def _columns() -> type[BaseModel]:
    fields: dict[str, Any] = {}
    for key, column in all_columns().items():
        about = _meanings(key) or column.description
        fields[key] = (column.annotation, Field(None, description=about))
    shape: Any = Literal[(*shapes(), BY_NAME)]
    fields["shape"] = (shape | GenericAlias(dict, (str, shape)), fields["shape"][1])
    fields["grade"] = (Annotated[str, Field(examples=list(grades()))], fields["grade"][1])
    return create_model("Columns", __base__=Settings, __doc__="The columns of a profile.", **fields)


def _meanings(column: str) -> str:
    """What a column means in each of the shapes that have it."""
    users: dict[str, list[str]] = {}
    for shape in shapes():
        if column in shape_columns(shape):
            users.setdefault(shape_columns(shape)[column].description, []).append(shape)
    return " ".join(f"For {', '.join(names)}: {meaning}" for meaning, names in users.items())


def _union(models: Iterable[type[BaseModel]]) -> Any:
    return functools.reduce(operator.or_, dict.fromkeys(models))


def _accept_other_units(definition: Schema) -> None:
    properties = definition.get("properties", {})
    spellings = units.spellings(properties)
    for spelling, (key, _) in spellings.items():
        if spelling != key:
            properties[spelling] = {**_unbounded(properties[key]), "description": f"See {key}."}
    for key in list(definition.get("required", ())):
        choices = [{"required": [s]} for s, (meant, _) in spellings.items() if meant == key]
        if len(choices) > 1:
            definition["required"].remove(key)
            definition.setdefault("allOf", []).append({"oneOf": choices})


def _accept_layers(schema: Schema) -> None:
    """Require keys only of a whole catalogue that extends none, and of blocks without `like`."""
    properties, demands = schema["properties"], dict[str, Schema]()
    for key in (*PLAIN_BLOCKS, *MAY_BE_ALIKE):
        block = properties[key]["additionalProperties"] if key in MAY_BE_ALIKE else properties[key]
        if block.pop("discriminator", None):  # a block may take its type from another
            block["anyOf"] = block.pop("oneOf")
        sorts = [each["$ref"].rpartition("/")[2] for each in block.get("anyOf", [block])]
        definitions = [schema["$defs"][sort] for sort in sorts]
        complete = [_take_demands(definition) for definition in definitions]
        if key in MAY_BE_ALIKE:
            like = {"type": "string", "description": like_description(key)}
            for definition in definitions:
                definition["properties"][LIKE] = like
            demands[key] = {"additionalProperties": {"anyOf": [{"required": [LIKE]}, *complete]}}
        else:
            demands[key] = {"anyOf": complete}
    properties[EXTENDS] = {
        "type": "string",
        "description": "Another TOML file, whose keys this one takes.",
    }
    groups = [{"anyOf": [{"required": [key]} for key in group]} for group in WHOLE]
    schema["if"] = {"allOf": groups, "not": {"required": [EXTENDS]}}
    schema["then"] = {"required": schema.pop("required"), "properties": demands}


def _take_demands(definition: Schema) -> Schema:
    """Remove the required keys from a block's definition, and return them with what names it."""
    demands = {word: definition.pop(word) for word in list(definition) if word in _DEMANDING}
    tags = definition["properties"].keys() & {"standard", "type", "kind"}
    return {**demands, "properties": {tag: definition["properties"][tag] for tag in tags}}


def _unbounded(schema: Any) -> Any:
    if isinstance(schema, list):
        return [_unbounded(item) for item in schema]
    if isinstance(schema, dict):
        return {key: _unbounded(value) for key, value in schema.items() if key not in _IN_ITS_UNIT}
    return schema
