"""The decks that the standard covers: the limits of applicability, Table B4.1-1."""

from collections.abc import Iterator

from loadtables.core.checks import OutOfScope
from loadtables.core.text import Text, text
from loadtables.sections.sheet import Sheet
from loadtables.standards.aisi.code import Code
from loadtables.standards.aisi.decks.rib import Rib
from loadtables.standards.aisi.materials import KSI
from loadtables.standards.common.limits import breach

# Our own limit, in degrees. The standard sets none, and would let a crease hold a flange's edge.
_LEAST_SLOPE = 15.0


def require_deck(sheet: Sheet, standard: str) -> None:
    """Refuse a sheet that has no rule at all."""
    if sheet.shape != "sheet":
        reason = text(
            "{standard} has no rule for the shape {shape}", standard=standard, shape=sheet.shape
        )
        raise OutOfScope(reason)
    if sheet.holes.diameter:
        raise OutOfScope(text("{standard} has no rule for a perforated sheet", standard=standard))
    if min(sum(flat.straight for flat in part.plates) for part in sheet.parts) <= 0:
        reason = text("{standard} needs a flat in every flange and web", standard=standard)
        raise OutOfScope(reason)
    if sheet.slope < _LEAST_SLOPE * (1 - 1e-9):
        reason = text("a web that slopes under {least:g}° holds no flange", least=_LEAST_SLOPE)
        raise OutOfScope(reason)


def breaches(rib: Rib, F_y: float, code: Code) -> Iterator[Text | None]:
    """For each limit of the method, why the deck is outside it, if it is."""
    clause, t, direct = code.cite(code.clauses.limits), rib.t, code.direct
    if F_y * (1 + 1e-9) >= (limit := (95 if direct else 80) * KSI):
        yield text("the yield stress is not below {f:.0f} MPa ({clause})", f=limit, clause=clause)
    yield breach("R/t", rib.sheet.wall.r / t, clause, high=20 if direct else 10)
    yield breach(text("web h/t"), rib.web.h / t, clause, high=300 if direct else 200)
    for flange in rib.flanges.values():
        yield breach(text("stiffened element w/t"), flange.b_o / t, clause, high=500)
        yield breach(text("grooves in a flange"), len(flange.grooves), clause, high=4)
