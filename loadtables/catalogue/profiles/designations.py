"""What a profile's name says of it: an SFIA designation, or the letter of its shape."""

import re

from loadtables.core.units import INCH

# By mils: the design thickness and the inner radius in inches, as the SFIA tables have them.
_STRIP = {
    18: (0.0188, 0.0844),
    27: (0.0283, 0.0796),
    30: (0.0312, 0.0782),
    33: (0.0346, 0.0765),
    43: (0.0451, 0.0712),
    54: (0.0566, 0.0849),
    68: (0.0713, 0.1070),
    97: (0.1017, 0.1526),
    118: (0.1242, 0.1863),
}
# The lip of a stud in inches, by the figures of its flange.
_LIPS = {125: 0.188, 137: 0.375, 162: 0.5, 200: 0.625, 250: 0.625, 300: 0.625, 350: 1.0}
_SFIA = re.compile(r"([0-9]{2,4})([STU])([0-9]{2,3})-([0-9]{2,3})(?:[(,-]?(33|50)(?:KSI)?\)?)?")
_LETTERS = {"C": "C", "CS": "C", "Z": "Z", "ZS": "Z", "U": "U", "CU": "U", "ZU": "plain-Z"}
# A maker's initials before the letter. Three letters that end in C or U may be a word, as SEC is.
_AFTER_INITIALS = re.compile(r"[^CZU]{1,2}Z|[^CZU][CU]")


def thickness_of_mils(mils: float) -> float:
    """The design thickness in mm. A number that SFIA does not list is thousandths of an inch."""
    return INCH * (_STRIP[int(mils)][0] if mils in _STRIP else mils / 1e3)


def sfia_columns(name: str) -> dict[str, str | float]:
    """The columns that a designation such as 600S162-54 stands for, in inches; or none."""
    match = _SFIA.fullmatch("".join(name.upper().split()))
    if not match or int(match[4]) not in _STRIP:
        return {}
    depth, style, flange = int(match[1]), match[2], int(match[3])
    t, r = _STRIP[int(match[4])]
    # A track fits over the stud of its nominal depth.
    h = _inches(depth) + (2 * t + r if style == "T" else 0.0)
    sizes = {"h_mm": h, "b_mm": _inches(flange), "t_core_mm": t, "r_mm": r}
    if style == "S" and flange in _LIPS:
        sizes["c_mm"] = _LIPS[flange]
    columns: dict[str, str | float] = {key: round(size, 4) for key, size in sizes.items()}
    steel = {"grade": f"ST{match[5]}H"} if match[5] else {}
    return {"shape": "C" if style == "S" else "U", **columns, **steel}


def shape_in_name(name: str) -> str | None:
    """The shape whose letter stands in a name such as Z20015, PZ20215, 142 C 16 or 8ZS2.25x059."""
    if designation := _SFIA.fullmatch("".join(name.upper().split())):
        return "C" if designation[2] == "S" else "U"
    if re.match(r"2 ?[CU][ -]?[0-9]", name.upper()):
        return None  # it may be a pair
    match = re.match(r"[0-9.]* ?([A-Z]{1,3})[ -]?[0-9]", name.upper())
    if not match:
        return None
    return match[1][-1] if _AFTER_INITIALS.fullmatch(match[1]) else _LETTERS.get(match[1])


def _inches(hundredths: int) -> float:
    """A size whose last figure is cut off: 162 is 1.625."""
    return (hundredths + (0.5 if hundredths % 25 == 12 else 0.0)) / 100
