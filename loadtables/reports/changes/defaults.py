"""The defaults of settings, by which the change report knows one that the user never touched.

An edition records every setting with its default filled in. One that was built before a setting
existed lacks its key, and so differs from a later edition of the very same catalogue.
"""

from collections.abc import Mapping, Sequence
from typing import Any, get_args

from pydantic import BaseModel
from pydantic_core import to_jsonable_python

from loadtables.catalogue.profiles.columns import COMMON, shape_columns
from loadtables.catalogue.reading import annotations
from loadtables.catalogue.reading.schema import block_types
from loadtables.sections.shapes import shapes


def setting_default(key: Sequence[str], old: Mapping[str, Any], new: Mapping[str, Any]) -> Any:
    """The default of a setting, as it is recorded. None unless both editions have such a block."""
    *path, name = key
    model = _model_at(path, new) if path else None
    if model is None or model is not _model_at(path, old):
        return None
    info = {info.alias or field: info for field, info in model.model_fields.items()}.get(name)
    if info is None or info.is_required():
        return None
    default = info.get_default(call_default_factory=True)
    return to_jsonable_python(default, by_alias=True, exclude_none=True)


def column_default(key: Sequence[str], old: Mapping[str, Any], new: Mapping[str, Any]) -> Any:
    """The default of a profile's column. None unless both editions give it the same shape."""
    shape = new.get("shape", "")
    if shape != old.get("shape") or shape not in shapes():
        return None
    column = {**COMMON, **shape_columns(shape)}.get(key[0])
    return column and column.default


def _model_at(path: Sequence[str], recorded: Mapping[str, Any]) -> type[BaseModel] | None:
    """The class of the block that a path of keys leads to, if this release knows it."""
    annotation, block = block_types().get(path[0]), recorded.get(path[0])
    for name in path[1:]:
        if isinstance(block, list):
            items = [
                get_args(each)[0] for each in annotations.options(annotation) if get_args(each)
            ]
            annotation, block = next(iter(items), None), block[int(name) - 1]
        elif not isinstance(block, dict):
            return None
        elif model := _model(annotation, block):
            annotation, block = annotations.fields(model).get(name), block.get(name)
        else:  # blocks that the user names, as in [tables.NAME]
            annotation, block = next(reversed(get_args(annotation)), None), block.get(name)
    return _model(annotation, block) if isinstance(block, dict) else None


def _model(annotation: Any, block: Mapping[str, Any]) -> type[BaseModel] | None:
    """The class, among those that a type allows, of which a recorded block is one."""
    models = list(filter(annotations.is_model, annotations.options(annotation)))
    if len(models) > 1 and (tag := annotations.tag(models)):
        key, by_value = tag
        return by_value.get(block.get(key, ""))
    return models[0] if len(models) == 1 else None
