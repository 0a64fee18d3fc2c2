"""The text of one cell of a schedule as the value that `select` takes."""

import re

from loadtables.catalogue import units
from loadtables.catalogue.problems import printable
from loadtables.catalogue.spreadsheets import cell_text
from loadtables.catalogue.spreadsheets.cell_text import EMPTY, Numbers, unit_factor
from loadtables.catalogue.spreadsheets.schedule_headings import ScheduleColumn

_LIMIT = re.compile(r"(?:(l|h|1|span) ?[/:] ?)?(\d+(?:[.,]\d\d?)?)( max .*)?", re.IGNORECASE)
_LEAST_BARE_RATIO = 60  # a smaller number under "Deflection" is more likely in mm
_THOUSANDS = re.compile(r"[1-9]\d?[.,]\d{3}")
_FEET_AND_INCHES = re.compile(r"""(\d+) ?['′’](?: ?-? ?(\d[\d.,/ ]*) ?(?:"|″|”|''))?""")


def cell_value(meant: ScheduleColumn, text: str, marks: frozenset[str]) -> float | str | None:
    """An amount is text with its unit, or a number if no unit is stated. None means "none".

    `marks` are the file's decimal marks. Raises `ValueError`, saying what would be right.
    """
    if text.casefold() in EMPTY:
        return None
    if meant.number_keys:
        value, unit = _amount(meant, text, marks)
        if meant.key == "uplift" and value < 0:
            raise ValueError("must be positive: an uplift acts upwards, and needs no sign")
        if meant.key == "uplift" and not value:
            return None
        return f"{value:.12g} {unit.replace('_', '/')}" if unit else value
    if meant.key == "quantity":
        count, _ = Numbers("quantity", 1.0, frozenset()).one(text)
        if not 0 <= count < 1e9:
            raise ValueError("must be a number of members")
        return count
    if meant.key == "own_weight":
        return cell_text.truth(text)
    cell_text.refuse_timestamp(text)
    text = printable(text.removeprefix("'"))
    return _limit(text) if meant.key == "limit" else text


def _amount(meant: ScheduleColumn, text: str, marks: frozenset[str]) -> tuple[float, str]:
    """A number, and its unit if the cell or the heading states one. The cell's comes first."""
    if meant.key in ("span_m", "centres_m") and (length := _FEET_AND_INCHES.fullmatch(text)):
        inch = units.factors("mm")["in"]
        inches, _ = Numbers("length_mm", inch, marks).one(length[2] or "0")
        return 12 * int(length[1]) + inches, "in"
    if meant.key in ("span_m", "centres_m") and meant.unit == "mm" and _THOUSANDS.fullmatch(text):
        text = re.sub("[.,]", "", text)  # nothing spans 4.3 mm
    errors = []
    # The key that the heading names comes first, so that its complaint is the one given.
    for key in sorted(meant.number_keys, key=lambda key: not unit_factor(meant.unit, key)):
        try:
            number = Numbers(key, unit_factor(meant.unit, key), marks).one(text)
        except ValueError as error:
            errors.append(error)
        else:
            return units.convert(*number), units.split_unit(key)[1]
    if meant.unit:
        raise errors[0]
    return Numbers(meant.number_keys[0], 1.0, marks).one(text)[0], ""


def _limit(text: str) -> str:
    """`200`, `1/200` and `span/200` are all L/200. What is no limit at all is refused later."""
    if not (match := _LIMIT.fullmatch(text)):
        return text.casefold() if text.casefold() == "strength" else text
    ratio = float(match[2].replace(",", "."))
    if not match[1] and ratio < _LEAST_BARE_RATIO:
        raise ValueError('must be a share of the span, such as L/200 or "L/200 max 20 mm"')
    return f"{'H' if match[1] in ('h', 'H') else 'L'}/{ratio:g}{match[3] or ''}"
