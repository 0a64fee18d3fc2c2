"""The PDF operators that show words in the small fonts, each letter by its Unicode number."""

import re
from collections.abc import Iterable
from functools import lru_cache

# The names of the fonts in a page's resources, by (bold, raised).
FONTS = {
    (False, False): "/Lr",
    (True, False): "/Lb",
    (False, True): "/Mr",
    (True, True): "/Mb",
}
INKS = ("@plain", "@bold")  # these stand for the colours until the stylesheet has given them
SUBSCRIPT_SCALE = 0.75
_LOWERED_BY = 0.15  # a share of the font size

# A comment that stands before words which are not ASCII, so that they are quickly found again.
_BEYOND_ASCII = "%+\n"
_NOTED = re.compile(rf"{re.escape(_BEYOND_ASCII)}<([0-9a-f]+)>")


@lru_cache(maxsize=64)
def font(size: float, *, bold: bool = False, raised: bool = False) -> str:
    """The operator that chooses a font."""
    return f"{FONTS[bold, raised]} {size:.4g} Tf"


def written(words: str, back: int = 0) -> str:
    """The operator that shows words in the font last chosen, `back` thousandths of it earlier."""
    codes = words.replace("\n", " ").replace("\t", " ").encode("utf-16-be").hex()
    string = f"{'' if words.isascii() else _BEYOND_ASCII}<{codes}>"
    return f"[{back}{string}]TJ" if back else f"{string}Tj"


def shown(words: str, size: float, *, bold: bool = False, raised: bool = False) -> str:
    return font(size, bold=bold, raised=raised) + written(words)


def lowered(words: str, size: float, *, bold: bool) -> str:
    """The operators that show a subscript in text of this size."""
    return f" {-size * _LOWERED_BY:.2f} Ts{shown(words, size * SUBSCRIPT_SCALE, bold=bold)} 0 Ts"


def characters(spaces: Iterable[str]) -> set[str]:
    """The characters that some operators write, among them all that are not ASCII."""
    strings = {string for operators in spaces for string in _NOTED.findall(operators)}
    return set(bytes.fromhex("".join(strings)).decode("utf-16-be"))
