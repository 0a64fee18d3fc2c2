"""The rules whose evidence in `docs/verification.md` is "None yet"."""

from loadtables.core.text import Text, text
from loadtables.standards.common import torsion

_EVERY_KIND = (text("Steel grades, and the limits of 3.2.4, 5.1 and 5.2"),)
_INCLINED = text("The effective section about an inclined principal axis")
_SHAPES = text(
    "Where a profile has them: a hat's brims, a groove in a lipped flange, and free-form stiffeners"
)
_STRUTS = (
    text("The buckling curves of Table 6.3 for shapes other than a pair or a lipped C"),
    text("Cold work in compression (6.3), and shear beside an axial force (6.27)"),
    text("Connectors of pairs (EN 1993-1-1 6.4.4), and the net section in tension"),
)
_BY_KIND = {
    "beam": (_INCLINED, _SHAPES, torsion.UNVERIFIED),
    "column": (_INCLINED, _SHAPES, torsion.UNVERIFIED, *_STRUTS),
    "portal": (_SHAPES, *_STRUTS),
    "purlin": (
        text("The rows of Table 10.3 for alternate ribs and for crest fixing"),
        text("The limits, k_d and M_cr of Annex E"),
        text("Fastener and sideways forces of Tables 10.4 and 10.5"),
        text("The two free flanges of a hat under sheeting"),
    ),
    "sheeting": (
        text("Strength of sheets and trays against a published example or a test"),
        text("The factors 0.8, β_b and t_eq of liner trays"),
        text("The use of t_b,eff and t_a,eff in a perforated effective section"),
        text("Shear of a web with folds, and the limits of its crippling factor"),
    ),
}
_RESEARCH_CURVE = text("The first curve of Kwon and Hancock")


def unverified(kind: str, *, first_curve: bool) -> tuple[Text, ...]:
    return (*_EVERY_KIND, *_BY_KIND.get(kind, ()), *([_RESEARCH_CURVE] if first_curve else []))
