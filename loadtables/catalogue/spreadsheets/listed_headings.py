"""The headings of a sheet's own properties: `Mass kg/m`, `A [cm²]`, `Ix (10⁶ mm⁴)`."""

import re
from collections.abc import Mapping

from loadtables.catalogue import units
from loadtables.catalogue.problems import InputPlace
from loadtables.catalogue.profiles.listed import ListedColumn, Quantity
from loadtables.catalogue.spreadsheets.cell_text import words

_POUNDS_A_FOOT = units.factors("kg_m")["lb_ft"]
_UNITS: Mapping[Quantity, Mapping[str, float]] = {
    "mass": {"kg_m": 1.0, **dict.fromkeys(("lb_ft", "lbs_ft", "plf", "ft"), _POUNDS_A_FOOT)},
    "area": {unit: units.factors("mm2")[unit] for unit in ("mm2", "cm2", "in2")},
    "second moment": units.factors("mm4"),
}
# Names that say what a column is without its unit, then symbols that need one.
_NAMES: Mapping[Quantity, tuple[str, str]] = {
    "mass": (
        "(unit_|self_|linear_)?(mass|weight|wt)(_per_(m|unit_length))?"
        "|masse|gewicht|poids|masa|ciezar|peso|massa",
        "[gmpw]",
    ),
    "area": (
        "(gross_|section_|cross_section(al)?_)?area|(querschnitts)?flache|aire|pole|oppervlakte",
        "a_?(g|gr|br|gross)?",
    ),
    "second moment": (
        "((second_)?moment_of_(area|inertia)_)?(I_?(x|y|z|xx|yy|zz|u|v)(_?g)?)",
        "i|j_?[xyz]|(second_)?moment_of_(area|inertia)|tragheitsmoment|inertie|inercia|inerzia",
    ),
}


def listed_column(title: str, unit: str, place: InputPlace) -> ListedColumn | None:
    """The property that a heading names, with any `unit` that stands under it; or None."""
    written = words(f"{title} {unit}")
    for quantity, (names, symbols) in _NAMES.items():
        known = _UNITS[quantity]
        with_unit = re.fullmatch(
            rf"(?:.+_)??(?:{names.lower()})(?:_(?:{symbols}))?_(?P<rest>.+)|(?:{symbols})_(?P<own>.+)",
            written,
        )
        scaled = with_unit and re.fullmatch(
            rf"(?:(?:x_?)?(?:10_?|1?e)([1-9])_?)?({'|'.join(known)})(?:_x?_?10_?([1-9]))?",
            with_unit["rest"] or with_unit["own"],
        )
        if scaled and not re.search("eff|net", written):
            power = int(scaled[1] or scaled[3] or 0)
            return ListedColumn(place, quantity, (known[scaled[2]] * 10.0**power,))
        # A small i is a radius of gyration.
        if re.fullmatch(names.lower(), written) and not title.startswith("i"):
            millions = [1e6] if quantity == "second moment" else []
            return ListedColumn(place, quantity, (*known.values(), *millions))
    return None
