"""Steel names as mills and engineers write them: `S350GD`, `s350gd+Z275`, `S 350 GD`."""

import math
import re
from functools import cache

from loadtables.catalogue.problems import nearest
from loadtables.catalogue.profiles.columns import COATING_MM
from loadtables.core.checks import OutOfScope
from loadtables.core.text import text
from loadtables.standards import grades
from loadtables.standards.steel import Steel

# Densities in kg/m3 of the EN 10346 coatings. Where an alloy has a range, its lower end.
_DENSITY = {"Z": 7100, "ZF": 7100, "ZA": 6600, "ZM": 6200, "AZ": 3750, "AS": 3000}
# The kind, its mass in g/m2, then letters for the surface's finish, quality and treatment.
_METRIC_COATING = r"(ZF|ZA|ZM|AZ|AS|Z)([1-9][0-9]{1,3}|0[0-9]{2})?[NM]?[ABC]?(?:CO|PO|[COPSU])?"
# The coatings of ASTM A653 and A792, named in hundredths of an oz/ft2, and their metric names.
_ASTM_COATINGS = {
    "G30": "Z90",
    "G40": "Z120",
    "G60": "Z180",
    "G90": "Z275",
    "G100": "Z305",
    "G115": "Z350",
    "G140": "Z450",
    "G165": "Z500",
    "G185": "Z550",
    "G210": "Z600",
    "G235": "Z700",
    "A25": "ZF75",
    "A40": "ZF120",
    "A60": "ZF180",
    "AZ50": "AZ150",
    "AZ55": "AZ165",
    "AZ60": "AZ180",
}
_COATING = "|".join((*_ASTM_COATINGS, _METRIC_COATING))

# Names in capitals, without spaces or punctuation. Aluminium coatings on steel do not match.
_OTHER_METALS = {
    "aluminium": r"(EN)?A[WA]\d{4}.*|ALUMINI?UM.*|ALU?(\d{4}.*)?|AL(MG|MN|SI|CU|ZN)\d*(MG|MN|SI).*"
    r"|AL(MG|MN)\d?|A9\d{4}|[35-8][01]\d\d([HT]\d+|O)?|[35][2-7]\d\d([HT]\d+|O)?",
    "stainless steel": r".*(STAINLESS|INOX|DUPLEX|EDELSTAHL).*|(EN)?14[0-6]\d\d.*|X\d+CR.*|V[24]A"
    r"|(AISI|SUS|SS|TYPE|(ASTM)?A240)?(20[12]|30[149]|31[067]|321|409|43[0469]|44[14])(L|LN|TI|S)?"
    r"|(UNS)?S[234]\d{4}|2205|2304|2507|3CR12",
}
# No listed grade is weaker than the forming grades of EN 1993-1-3 Table 3.1b, and none has f_u
# twice its f_y. Aluminium sheet is mostly below them, and austenitic stainless steel above.
_LEAST_FY, _LEAST_FU, _MOST_RATIO = 140.0, 270.0, 2.0


def parse_grade(written: str) -> tuple[Steel, float | None] | None:
    """The steel that a name means, and the coating in mm if the name gives its mass."""
    name, known = _squashed(written), _known()
    if name in known:
        return known[name], None
    match = re.fullmatch(f"(.+?)({_COATING})", name)
    if match and match[1] in known:
        return known[match[1]], parse_coating(match[2])
    return None


def parse_coating(written: str) -> float | None:
    """The thickness in mm of a coating such as `Z275` or `G90`, rounded up to a micron."""
    name = _squashed(written)
    match = re.fullmatch(_METRIC_COATING, _ASTM_COATINGS.get(name, name))
    if not match or not match[2]:
        return None
    kind, mass = match[1], int(match[2])
    if (kind, mass) == ("Z", 275):
        return COATING_MM  # as EN 1993-1-3 3.2.4 gives it
    return math.ceil(mass * 1e3 / _DENSITY[kind]) / 1e3


def unknown_grade(written: str) -> str:
    """The complaint about a name that is no known grade, with what the user can do."""
    for metal, pattern in _OTHER_METALS.items():
        if re.fullmatch(pattern, _squashed(written)):
            return f"looks like {metal}, and only carbon steel is covered"
    near = _nearest_grade(written)
    hint = f"did you mean {near}? Or give" if near else "give"
    return f"is not a known grade; {hint} fy_MPa and fu_MPa in its place, for carbon steel only"


def require_carbon_steel(steel: Steel) -> None:
    """Refuse strengths that suggest another metal, for which no modulus or rule here holds."""
    if steel.fy < _LEAST_FY or not _LEAST_FU <= steel.fu <= _MOST_RATIO * steel.fy:
        reason = text(
            "only carbon steel is covered: f_y must reach {fy:g} MPa, and f_u must lie between "
            "{fu:g} MPa and twice f_y",
            fy=_LEAST_FY,
            fu=_LEAST_FU,
        )
        raise OutOfScope(reason)


def _nearest_grade(written: str) -> str | None:
    near = nearest(_squashed(written.partition("+")[0]), _known())
    return _known()[near].grade if near else None


@cache
def _known() -> dict[str, Steel]:
    return {_squashed(name): steel for name, steel in grades().items()}


def _squashed(name: str) -> str:
    return re.sub(r"[\W_]", "", name.upper())
