"""The fingerprint of any input, derived from its fields so that a new one cannot be forgotten."""

import dataclasses
import datetime
import hashlib
import marshal
from collections.abc import Mapping
from enum import Enum
from functools import cache, lru_cache
from pathlib import PurePath
from typing import Any

import numpy as np
from pydantic import BaseModel

_SCALARS = frozenset({type(None), bool, int, float, str})
# Later versions of `marshal` also record which objects are shared, and that varies.
_BY_VALUE = 2


def digest(*values: object) -> str:
    """A SHA-256 that is the same in every process. Raises `TypeError` for an unknown type."""
    return hashlib.sha256(marshal.dumps(_canonical(values), _BY_VALUE)).hexdigest()


def fields_of(value: Any) -> dict[str, Any] | None:
    """All that defines a dataclass or a block of settings; None for anything else."""
    kind: type = type(value)
    if (names := _field_names(kind)) is None:
        return None
    declared = {alias: getattr(value, name) for alias, name in names}
    if BaseModel in kind.__mro__:  # which is quicker than `issubclass`
        return declared | (value.model_extra or {}) | (value.__pydantic_private__ or {})
    return declared


@cache
def _field_names(kind: type) -> list[tuple[str, str]] | None:
    """The name of each field of a class, as it is written and as an attribute."""
    if dataclasses.is_dataclass(kind):
        return [(field.name, field.name) for field in dataclasses.fields(kind)]
    if issubclass(kind, BaseModel):
        return [(info.alias or name, name) for name, info in kind.model_fields.items()]
    return None


def _canonical(value: Any) -> Any:
    """A value as nested lists for sequences and tuples for tagged values, ready to hash."""
    kind = type(value)
    if kind in _SCALARS:
        return value
    if isinstance(value, (tuple, list)):
        return [item if type(item) in _SCALARS else _canonical(item) for item in value]
    if (fields := fields_of(value)) is not None:
        # A rule may ask whether a setting was written or left to its default.
        written = sorted(getattr(value, "model_fields_set", ()))
        return kind.__module__, kind.__qualname__, _canonical(list(fields.values())), written
    if isinstance(value, Mapping):
        return "mapping", _canonical(list(value)), _canonical(list(value.values()))
    if isinstance(value, bytes):
        return "bytes", _hashed(value)
    if isinstance(value, np.ndarray | np.generic):
        return "array", value.dtype.str, _canonical(value.tolist())
    if isinstance(value, set | frozenset):
        return "set", sorted(digest(item) for item in value)
    if isinstance(value, datetime.date | PurePath | Enum | str):
        return kind.__qualname__, str(value)
    raise TypeError(f"no cache key can be made of a {kind.__qualname__}: make it a dataclass")


@lru_cache(maxsize=32)
def _hashed(content: bytes) -> str:
    """The hash of some bytes, kept since every chunk of a PDF brings the same fonts and logo."""
    return hashlib.sha256(content).hexdigest()
