"""One package a standard. They are imported late, since each imports modules of this package."""

from collections.abc import Mapping
from functools import cache

from loadtables.standards.standard import Standard
from loadtables.standards.steel import Steel


@cache
def standards() -> Mapping[str, type[Standard]]:
    """Every standard, by the name that `[design]` gives it."""
    from loadtables.standards.aisi.standard import Aisi
    from loadtables.standards.asnzs4600.standard import AsNzs
    from loadtables.standards.bs5950.standard import British
    from loadtables.standards.en1993.standard import Eurocode
    from loadtables.standards.is801.standard import Indian

    return {
        "AISI S100-16": Aisi,
        "AS/NZS 4600": AsNzs,
        "BS 5950-5": British,
        "EN 1993-1-3": Eurocode,
        "IS 801": Indian,
    }


@cache
def grades() -> Mapping[str, Steel]:
    """Every named steel. A grade of one market may be used under another market's standard."""
    from loadtables.standards.aisi.materials import GRADES as AMERICAN
    from loadtables.standards.asnzs4600.clauses import GRADES as AUSTRALIAN
    from loadtables.standards.bs5950.materials import GRADES as BRITISH
    from loadtables.standards.en1993.materials import GRADES as EUROPEAN
    from loadtables.standards.is801.materials import GRADES as INDIAN

    return AMERICAN | AUSTRALIAN | BRITISH | EUROPEAN | INDIAN
