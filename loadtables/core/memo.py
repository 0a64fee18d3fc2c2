"""Keeping a method's results for as long as its object lives."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

Method = TypeVar("Method", bound=Callable[..., Any])


def memo(method: Method) -> Method:
    """Keep a method's results on its object. `functools.cache` would keep every object alive.

    An argument is to be passed in the same way every time, by position or by name.
    """
    store = f"_kept_{method.__name__}"

    @wraps(method)
    def keeping(self: object, *args: Any, **named: Any) -> Any:
        key = (*args, *named.items()) if named else args
        try:
            return self.__dict__[store][key]
        except KeyError:
            pass
        result = self.__dict__.setdefault(store, {})[key] = method(self, *args, **named)
        return result

    return cast(Method, keeping)
