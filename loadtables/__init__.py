"""Load-table catalogues for cold-formed steel.

    import loadtables

    results = loadtables.compute(loadtables.load("c-joists.toml"))
    loadtables.publish(results, "output")

The public API is what `__all__` names. Everything else is private.
"""

import importlib
from typing import TYPE_CHECKING, Any

from loadtables.core.version import __version__ as __version__

if TYPE_CHECKING:
    from loadtables.api import (
        Catalogue,
        CatalogueError,
        EditionHeld,
        Results,
        compare,
        compute,
        diff,
        explain,
        load,
        publish,
        select,
        select_schedule,
        sign,
    )

__all__ = [
    "Catalogue",
    "CatalogueError",
    "EditionHeld",
    "Results",
    "compare",
    "compute",
    "diff",
    "explain",
    "load",
    "publish",
    "select",
    "select_schedule",
    "sign",
]


def __getattr__(name: str) -> Any:
    # Importing late keeps polars out of the workers, and `--help` quick.
    if name in __all__:
        return getattr(importlib.import_module("loadtables.api"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
