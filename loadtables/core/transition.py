"""TRANSITION: lets a working be written, and called, in either of two forms."""

import inspect
from typing import Any

from loadtables.core.working import Working


def either(working: Any, count: int) -> Any:
    """`working` takes `count` arguments and returns steps, or takes those and `show`."""
    if getattr(working, "is_either", False):
        return working

    def call(*arguments: Any) -> Any:
        show = arguments[count] if len(arguments) > count else Working()
        if len(inspect.signature(working).parameters) > count:
            working(*arguments[:count], show)
        else:
            show.include(lambda: working(*arguments[:count]))
        return show.steps

    call.is_either = True  # type: ignore[attr-defined]
    return call
