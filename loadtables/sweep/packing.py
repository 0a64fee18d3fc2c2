"""A job's results as bytes: a line of JSON, then the arrays. Reading them runs no code."""

import json
import math
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from loadtables.core.checks import Place
from loadtables.core.text import CheckName, Text
from loadtables.sweep.keys import fields_of
from loadtables.tables.cells import Cells, Verdict
from loadtables.tables.lines import Case

_CLASSES = {kind.__name__: kind for kind in (Cells, Case, Verdict, Place, Text, CheckName)}
_TIGHT = ",", ":"
_NUMBERS = "biuf"  # numpy's kinds of truth values, integers and floats


def pack(value: object) -> bytes:
    """Raises `TypeError` for a type that `unpack` could not give back."""
    arrays = bytearray()

    def plain(item: Any) -> object:
        if item is None or isinstance(item, str | float | int):
            return item
        if isinstance(item, np.generic):
            return item.item()
        if type(item) is tuple and item and type(item[0]) in (Case, Verdict):
            return {"shared": [json.dumps([plain(each) for each in item], separators=_TIGHT)]}
        if type(item) is tuple:
            return [plain(each) for each in item]
        if isinstance(item, np.ndarray) and item.dtype.kind in _NUMBERS:
            arrays.extend(item.tobytes())
            return {"array": [item.dtype.str, item.shape, len(arrays) - item.nbytes]}
        if isinstance(item, Mapping):
            return {"mapping": [plain(tuple(item)), plain(tuple(item.values()))]}
        name = type(item).__name__
        if _CLASSES.get(name) is type(item):
            fields: Any = item if isinstance(item, tuple) else (fields_of(item) or {}).values()
            return {name: [plain(each) for each in fields]}
        raise TypeError(f"a {name} cannot be stored in the cache")

    return json.dumps(plain(value), separators=_TIGHT).encode() + b"\n" + arrays


def unpack(content: bytes) -> Any:
    tree, _, arrays = content.partition(b"\n")

    def revive(tagged: dict[str, list[Any]]) -> object:
        ((name, items),) = tagged.items()
        if name == "shared":
            return _shared(items[0])
        if name == "array":
            kind, shape, start = items
            return np.frombuffer(arrays, kind, math.prod(shape), start).reshape(shape)
        if name == "mapping":
            return dict(zip(*_tuples(items), strict=True))
        return _CLASSES[name](*_tuples(items))

    value = json.loads(tree, object_hook=revive)
    return _tuples(value) if isinstance(value, list) else value


@lru_cache(maxsize=64)
def _shared(tree: str) -> Any:
    """The cases or the verdicts of a table, read once since most profiles have the same."""
    return unpack(tree.encode())


def _tuples(items: list[Any]) -> tuple[Any, ...]:
    return tuple([_tuples(item) if isinstance(item, list) else item for item in items])
