"""Questions about the type annotation of a setting: which values, lists and blocks it allows."""

from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeGuard, Union, get_args, get_origin

from pydantic import BaseModel


def options(annotation: Any) -> list[Any]:
    """The members of a union, without None and without their constraints."""
    origin = get_origin(annotation)
    if origin is Annotated:
        return options(get_args(annotation)[0])
    if origin in (Union, UnionType):
        return [option for member in get_args(annotation) for option in options(member)]
    return [] if annotation is NoneType else [annotation]


def marks(annotation: Any) -> list[Any]:
    """The marks that `Annotated` attaches to a type or to the members of a union."""
    origin = get_origin(annotation)
    if origin is Annotated:
        inner, *attached = get_args(annotation)
        return [*attached, *marks(inner)]
    if origin in (Union, UnionType):
        return [mark for member in get_args(annotation) for mark in marks(member)]
    return []


def is_model(option: Any) -> TypeGuard[type[BaseModel]]:
    return get_origin(option) is None and isinstance(option, type) and issubclass(option, BaseModel)


def is_list(option: Any) -> bool:
    return get_origin(option) in (tuple, list)


def is_numeric(annotation: Any) -> bool:
    return any(option in (int, float) for option in options(annotation))


def literals(annotation: Any) -> list[Any]:
    return [v for o in options(annotation) if get_origin(o) is Literal for v in get_args(o)]


@cache
def fields(model: type[BaseModel]) -> dict[str, Any]:
    """The type of each field with its constraints, by the key that a user writes."""
    return {
        info.alias or name: info.rebuild_annotation() for name, info in model.model_fields.items()
    }


def tag(models: list[type[BaseModel]]) -> tuple[str, dict[str, type[BaseModel]]] | None:
    """The key whose value tells the models apart, and the model for each value."""
    for key in fields(models[0]):
        values = [literals(fields(model).get(key)) for model in models]
        table = {value: m for m, choices in zip(models, values, strict=True) for value in choices}
        if all(values) and len(table) == sum(map(len, values)):
            return key, table
    return None
