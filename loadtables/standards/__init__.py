"""One package a standard. They are imported late, since each imports modules of this package."""

from collections.abc import Iterator, Mapping
from functools import cache
from importlib import import_module

from loadtables.standards.standard import Standard
from loadtables.standards.steel import Steel

# The package and the class of each standard, by the name that `[design]` gives it.
_CLASSES = {
    "AISI S100-16": ("aisi", "Aisi"),
    "AS/NZS 4600": ("asnzs4600", "AsNzs"),
    "BS 5950-5": ("bs5950", "British"),
    "EN 1993-1-3": ("en1993", "Eurocode"),
    "IS 801": ("is801", "Indian"),
}


class _Standards(Mapping[str, type[Standard]]):
    """A standard is imported when it is asked for, since a catalogue uses only one."""

    def __getitem__(self, name: str) -> type[Standard]:
        package, kind = _CLASSES[name]
        standard: type[Standard] = getattr(import_module(f"{__name__}.{package}.standard"), kind)
        return standard

    def __iter__(self) -> Iterator[str]:
        return iter(_CLASSES)

    def __len__(self) -> int:
        return len(_CLASSES)


def standards() -> Mapping[str, type[Standard]]:
    """Every standard, by the name that `[design]` gives it."""
    return _Standards()


@cache
def grades() -> Mapping[str, Steel]:
    """Every named steel. A grade of one market may be used under another market's standard."""
    from loadtables.standards.aisi.materials import GRADES as AMERICAN
    from loadtables.standards.asnzs4600.materials import GRADES as AUSTRALIAN
    from loadtables.standards.bs5950.materials import GRADES as BRITISH
    from loadtables.standards.en1993.materials import GRADES as EUROPEAN
    from loadtables.standards.is801.materials import GRADES as INDIAN

    return AMERICAN | AUSTRALIAN | BRITISH | EUROPEAN | INDIAN
