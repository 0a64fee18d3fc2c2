"""The text of a spreadsheet cell as a number, a list of numbers or a yes or no."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from loadtables.catalogue import units
from loadtables.core.units import INCH

EMPTY = frozenset({"", "-", "--", "–", "—", "n/a", "n.a."})
_TRUTH = {
    **dict.fromkeys(("true", "yes", "y", "x", "1", "wahr", "ja", "vrai", "oui"), True),
    **dict.fromkeys(("false", "no", "n", "0", "falsch", "nein", "faux", "non"), False),
}
_UNIT_WORDS = {
    **dict.fromkeys(("inch", "inches", "zoll", "pouces", "pulgadas", "pulg"), "in"),
    **dict.fromkeys(("degree", "degrees", "grad", "degres", "grados", "gradi", "graden"), "deg"),
    **dict.fromkeys(("millimetre", "millimetres", "millimeter", "millimeters"), "mm"),
    **dict.fromkeys(("metre", "metres", "meter", "meters"), "m"),
}
_SIGNS = str.maketrans({"°": " deg", "º": " deg", "%": " percent", '"': " in", "″": " in"})
# The true minus sign, and the full-width forms that East Asian keyboards type.
_LOOKALIKES = {0x2212: ord("-")} | {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_PLAIN = re.compile(r"[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]+)?")
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}([ '’.,])[0-9]{3}(\1[0-9]{3})*((?!\1)[.,][0-9]+)?")
_AMBIGUOUS = re.compile(r"[-+]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_WITH_UNIT = re.compile(r"([-+0-9.,'’ ]*[0-9.](?:[eE][-+]?[0-9]+)?) ?([^-+0-9.,].*)?")
_DATE = re.compile(
    r"[0-9]{1,4}([-./])[0-9]{1,2}\1[0-9]{2,4}( [0-9:.]+)?|[0-9:]+:[0-9]{2}"
    r"|[0-9]{1,2}(-|\. ?)[^\W\d]{3,9}\.?|[^\W\d]{3}[- ][0-9]{2}|0[1-9]\.[01][0-9]\.?"
)
_FRACTION = re.compile(
    r"(?:([0-9]+)(?: ?- ?| ))?([0-9]{1,2})[/⁄](2|4|8|16|32|64) ?([^-+0-9.,/].*)?"
)
_FRACTION_SIGN = re.compile("[¼-¾⅛-⅞]")
_THICKNESSES = ("t_mm", "t_core_mm")
CURRENCY = re.compile(r"[$€£¥₹]|\b(EUR|USD|GBP|CHF|AUD|INR|kr)\b")
_SEPARATOR = re.compile(r"\s*[;/|]\s*|,\s+|\s+(?=[-+.0-9])")
_DATE_COMPLAINT = (
    "is a date, which a spreadsheet makes of a number such as 1.5: "
    "format the column as numbers and type the value again"
)


def words(text: str) -> str:
    """A text's letters and digits, in lower case and joined by underscores: `N/mm²` is `n_mm2`.

    Accents are dropped, so `Épaisseur` and `Epaisseur` are one word.
    """
    plain = unicodedata.normalize("NFKD", text.translate(_SIGNS)).casefold()
    plain = re.sub("[\u0300-\u036f^]", "", plain).replace("ł", "l")
    return "_".join(_UNIT_WORDS.get(word, word) for word in re.findall(r"[^\W_]+", plain))


def unit_factor(written: str, key: str) -> float | None:
    """The factor from a unit as written to that of the key; None for another dimension."""
    known = {u.casefold(): f for u, f in units.factors(units.split_unit(key)[1]).items()}
    unit = words(CURRENCY.sub("", written))
    return known.get(unit) or known.get(f"per_{unit}")


def truth(text: str) -> bool:
    if text.casefold() not in _TRUTH:
        raise ValueError("must be yes or no")
    return _TRUTH[text.casefold()]


def refuse_timestamp(text: str) -> None:
    """Raise `ValueError` for a timestamp, which is what a workbook makes of a name like 10-2."""
    if re.fullmatch(r"[0-9-]{10} [0-9:]{8}", text):
        raise ValueError("is a date: format the column as text and type the value again")


def decimal_marks(cells: Iterable[str]) -> frozenset[str]:
    """The marks that some number in these cells shows beyond doubt to be decimal ones."""
    numbers = (n for cell in cells for n in re.findall(r"[0-9.,]*[0-9]", cell))
    plain = (n for n in numbers if _PLAIN.fullmatch(n) and not _AMBIGUOUS.fullmatch(n))
    return frozenset(mark for number in plain for mark in ".," if mark in number)


@dataclass(frozen=True)
class Numbers:
    """The reader of one column's numbers. It raises `ValueError`, saying what would be right.

    `factor` is that of the heading's unit, or None if each cell must give its own. `marks` are
    those that may be taken as decimal in a number such as 1,250.
    """

    key: str
    factor: float | None
    marks: frozenset[str]

    def one(self, text: str) -> tuple[float, float]:
        """The number, and the factor to the unit of the key."""
        number, unit = self._fraction(text) or self._split(text)
        return number, self._factor(unit)

    def many(self, text: str) -> tuple[list[float], float]:
        # Elsewhere a stroke separates the numbers of a list. No strip is a whole inch thick.
        if self.key in _THICKNESSES and self._in_inches(text) and self._fraction(text):
            number, factor = self.one(text)
            return [number], factor
        if _DATE.fullmatch(text) and not re.fullmatch(r"[0-9/]+(?<![0-9]{4})", text):
            raise ValueError(_DATE_COMPLAINT)
        text = text.strip("[]() ;")
        if "." in text and not _GROUPED.fullmatch(text) and not _SEPARATOR.search(text):
            text = text.replace(",", ";")
        parts = [self._split(part) for part in _SEPARATOR.split(text)]
        written = {words(unit) for _, unit in parts if unit}
        if len(written) > 1 or (written and not parts[-1][1]):
            raise ValueError("must have one unit for all its numbers")
        return [number for number, _ in parts], self._factor(parts[-1][1])

    def _in_inches(self, text: str) -> bool:
        unit = re.sub(r"^[-0-9/⁄ ¼-¾⅛-⅞]*", "", text)
        return (unit_factor(unit, self.key) if unit else self.factor) == INCH

    def _fraction(self, text: str) -> tuple[float, str] | None:
        """The number and the unit of a fraction of an inch, such as 1-5/8; None for other text."""
        spelt = _FRACTION_SIGN.sub(lambda sign: " " + unicodedata.normalize("NFKC", sign[0]), text)
        match = _FRACTION.fullmatch(" ".join(spelt.split()))
        if not match or int(match[2]) >= int(match[3]):
            return None
        if (match[4] or self.factor) and not self._in_inches(text):
            raise ValueError("is a fraction, which is read only in inches: write it as a decimal")
        return int(match[1] or 0) + int(match[2]) / int(match[3]), match[4] or ""

    def _split(self, text: str) -> tuple[float, str]:
        text = text.translate(_LOOKALIKES).removeprefix("'")
        if self.key == "price_per_m":
            text = CURRENCY.sub("", text).strip()
        if _DATE.fullmatch(text) and not _GROUPED.fullmatch(text):
            raise ValueError(_DATE_COMPLAINT)
        match = _WITH_UNIT.fullmatch(text)
        if not match:
            raise ValueError("must be a finite number")
        return self._number(match[1].strip()), match[2] or ""

    def _number(self, digits: str) -> float:
        if (either := _AMBIGUOUS.fullmatch(digits)) and either[1] not in self.marks:
            whole, part = digits.split(either[1])
            raise ValueError(
                f"is ambiguous: write {whole}{part}, or {whole}{either[1]}{part}0 for a decimal"
            )
        if not _PLAIN.fullmatch(digits):
            if not (grouped := _GROUPED.fullmatch(digits)):
                raise ValueError("is not a number; the numbers of a list are separated by spaces")
            digits = digits.replace(grouped[1], "")
        return float(digits.replace(",", "."))

    def _factor(self, unit: str) -> float:
        stem, key_unit = units.split_unit(self.key)
        if words(unit) in ("mil", "mils"):
            if self.key == "mils":
                return 1.0
            raise ValueError("is in mils, which name a bare thickness: read the column as mils")
        factor = unit_factor(unit, self.key) if unit else self.factor
        if factor is not None:
            return factor
        if not unit:
            raise ValueError(f'has no unit: head the column {self.key} or "{stem} [{key_unit}]"')
        known = ", ".join(units.factors(key_unit))
        raise ValueError("must be a number" + (f", in one of {known}" if key_unit else ""))
