"""The rules whose evidence in `docs/verification.md` is "none yet"."""

from loadtables.core.text import Text, text
from loadtables.standards.common import torsion

_SHARED = {
    "beam": (text("Effective widths and distortion about an inclined principal axis"),),
    "column": (
        text("Effective widths and distortion about the minor or an inclined principal axis"),
        text("Lateral-torsional buckling under a moment about the minor axis"),
    ),
}
_CRIPPLING = text("Crippling coefficients for hats, zeds, and unfastened or plain flanges")
_EVERY_KIND = (text("ASTM grades, and the limits of Table B4.1-1, G5, H3 and I6.2.1"),)
_PUNCHED = text("Punch-outs: distortional buckling in compression, and lateral-torsional buckling")


def shared(kind: str) -> tuple[Text, ...]:
    """Those that AS/NZS 4600 relies on too."""
    return (*_SHARED[kind], _CRIPPLING, torsion.UNVERIFIED) if kind in _SHARED else ()


def unverified(kind: str, *, punched: bool) -> tuple[Text, ...]:
    return (*_EVERY_KIND, *shared(kind), *([_PUNCHED] if punched else []))
