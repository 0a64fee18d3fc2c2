"""The base of every block of settings, and the value types that they share."""

import codecs
from collections.abc import Mapping
from typing import Annotated, Literal, TypeAlias

from pydantic import BaseModel, ConfigDict, Field

Direction: TypeAlias = Literal["down", "up"]
Positive = Annotated[float, Field(gt=0)]
NotNegative = Annotated[float, Field(ge=0)]


class Settings(BaseModel):
    """A block of settings. A field names its unit, and the reader accepts others like it."""

    # A catalogue uses few kinds of block, so each one's validator is built when it is needed.
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


class MayRepeat:
    """The mark of a list that may hold a value twice: `Annotated[tuple[...], MayRepeat]`."""


def differing_keys(first: Mapping[str, object], second: Mapping[str, object]) -> list[str]:
    """The settings whose values differ, in their order. One that is absent counts as None."""
    return [key for key in {**first, **second} if first.get(key) != second.get(key)]


def known_encoding(name: str) -> str:
    """The standard name of a text encoding. Raises `ValueError` if there is no such encoding."""
    try:
        "a".encode(name)
    except (LookupError, UnicodeError):
        raise ValueError('name an encoding such as "utf-8" or "cp1250"') from None
    return codecs.lookup(name).name
