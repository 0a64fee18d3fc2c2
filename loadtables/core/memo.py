"""Keeping a method's results for as long as its object lives."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

Method = TypeVar("Method", bound=Callable[..., Any])
_MISSING = object()


def memo(method: Method) -> Method:
    """Keep a method's results on its object. `functools.cache` would keep every object alive."""
    store, parameters = f"_kept_{method.__name__}", [*inspect.signature(method).parameters][1:]

    @wraps(method)
    def keeping(self: object, *args: Any, **named: Any) -> Any:
        key = args
        if named:
            left = parameters[len(args) :]
            key += (*named.values(),) if [*named] == left else (*[named.get(n, ...) for n in left],)
        kept = self.__dict__.get(store)
        if kept is None:
            kept = self.__dict__[store] = {}
        elif (result := kept.get(key, _MISSING)) is not _MISSING:
            return result
        result = kept[key] = method(self, *args, **named)
        return result

    return cast(Method, keeping)
