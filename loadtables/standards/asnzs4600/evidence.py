"""The rules whose evidence in `docs/verification.md` is "none yet"."""

from loadtables.core.text import Text, text
from loadtables.standards.aisi.evidence import shared

_EVERY_KIND = (
    text("AS 1397 grades, and the limits and clause numbers of AS/NZS 4600"),
    text("The use under AS/NZS 4600 of the crippling coefficients and factors of AISI S100"),
)
_BY_KIND = {
    "purlin": (text("The bending strength of a Z on a soft shear spring"),),
    "bolts": (text("Shear, bearing and tear-out of the bolts at cleats, AS/NZS 4600 5.3"),),
}


def unverified(kind: str) -> tuple[Text, ...]:
    return (*_EVERY_KIND, *shared(kind), *_BY_KIND.get(kind, ()))
