"""A cut of Fira Sans in which the width of a line is the sum of its characters' widths.

That lets Python wrap, align and paginate exactly, and a table row be one run of text. The cut
has tabular figures, no kerning, raised letters and digits of one width, and spaces to pad with.
It is small enough to embed whole, so that all the chunks of a document share one copy.
"""

import io
import string
import unicodedata
from functools import cache, lru_cache
from typing import Any

import fontpkg_fira_sans
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

FAMILY = "Loadtables Sans"
EM = 1000
DIGIT = 560
RAISED_WIDTH = 380
RAISED = dict(zip("abcdefghijklmnoprstuvwxyz", "ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ", strict=True))
RAISED |= dict(zip(string.digits + "+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺", strict=True))

_SPACES = {
    "\u2003": 1000,
    "\u2007": DIGIT,
    "\u2005": 250,
    "\u2006": 125,
    "\u2009": 60,
    "\u200a": 30,
}
_RAISED_SCALE, _RAISED_BY = 0.68, 270
_PRIMES = {"′": "'", "″": '"'}  # which Fira Sans lacks
_LOWERED = {raised: plain for plain, raised in RAISED.items()}
_ALWAYS = {
    *map(chr, [*range(0x20, 0x7F), *range(0xA0, 0x100)]),
    *"αβγδελμνπρστφχψωΔ–—−‘’“”„•…≤≥≈√→↑↓",
    *_SPACES,
    *_LOWERED,
    *_PRIMES,
}


@lru_cache(maxsize=1 << 16)
def width(line: str, bold: bool = False) -> int:
    """The width of a line in thousandths of the font size, estimated where Fira Sans lacks it."""
    known = _advances(bold)
    return sum(known[char] if char in known else _guess(char) for char in line)


def covers(line: str) -> bool:
    return _advances(bold=False).keys() >= set(line) - {"\n", "\t"}


@lru_cache(maxsize=1 << 14)
def padding(wanted: int) -> tuple[str, int]:
    """Spaces that come within 0.015 em of a width, and their true width."""
    spaces, left = "", max(wanted, 0) + 15
    for space, advance in _SPACES.items():
        count, left = divmod(left, advance)
        spaces += space * count
    return spaces, width(spaces)


def wrap(sentence: str, room: float, bold: bool = False) -> list[str]:
    """Lines no wider than `room` thousandths of the font size. A longer word is cut."""
    lines = [""]
    for word in words(sentence):
        if lines[-1] and width((lines[-1] + word).rstrip(" "), bold) > room:
            lines.append("")
        for piece in [word] if width(word.rstrip(" "), bold) <= room else word:
            if lines[-1] and width((lines[-1] + piece).rstrip(" "), bold) > room:
                lines.append("")
            lines[-1] += piece
    return [line.rstrip(" ") for line in lines]


def words(sentence: str) -> list[str]:
    """The pieces between which a line may break, each with the space that follows it."""
    spaced = sentence.replace("\n", " ").replace("\t", " ").replace("\r", " ")
    return [f"{word} " for word in spaced.split(" ") if word]


def repertoire(bold: bool, characters: set[str]) -> str:
    """The usual characters, and those of `characters` that a cut can have."""
    return "".join(sorted((_ALWAYS | characters) & _advances(bold).keys()))


@lru_cache(maxsize=8)
def cut(bold: bool, characters: str) -> bytes:
    """A TrueType file of a repertoire."""
    source = _source(bold)
    names = {ord(char): f"uni{ord(char):04X}" for char in characters}
    glyphs = {".notdef": _glyph(bold, None)} | {names[ord(c)]: _glyph(bold, c) for c in characters}
    advances = {".notdef": DIGIT} | {names[ord(c)]: _advances(bold)[c] for c in characters}
    builder = FontBuilder(EM, isTTF=True)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap(names)
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics({n: (advances[n], glyphs[n].xMin) for n in glyphs})
    builder.setupHorizontalHeader(ascent=935, descent=-265)
    builder.setupNameTable(
        {
            "familyName": FAMILY,
            "styleName": "Bold" if bold else "Regular",
            "copyright": source["name"].getDebugName(0),
            "licenseDescription": source["name"].getDebugName(13),
        },
        mac=False,
    )
    builder.setupOS2(
        usWeightClass=700 if bold else 400, usWinAscent=935, usWinDescent=265, fsType=0
    )
    builder.setupPost(keepGlyphNames=False)
    builder.updateHead(created=source["head"].created, modified=source["head"].modified)
    buffer = io.BytesIO()
    builder.save(buffer)
    return buffer.getvalue()


def _glyph(bold: bool, char: str | None) -> Any:
    pen = TTGlyphPen(None)
    if char not in _SPACES:
        source = _source(bold)
        plain = _LOWERED.get(char or "") or _PRIMES.get(char or "") or char
        name = source.getBestCmap()[ord(plain)] if plain else ".notdef"
        if plain and plain in string.digits:
            name += ".tf"
        outlines = source.getGlyphSet()
        drawn = DecomposingRecordingPen(outlines)
        outlines[name].draw(drawn)
        scale, rise = (_RAISED_SCALE, _RAISED_BY) if char in _LOWERED else (1.0, 0)
        advance = _advances(bold)[char] if char else DIGIT
        shift = (advance - scale * outlines[name].width) / 2
        slant = 0.2 if char in _PRIMES else 0.0
        drawn.replay(TransformPen(pen, (scale, 0, slant, scale, shift - 550 * slant, rise)))
    return pen.glyph()


@cache
def _advances(bold: bool) -> dict[str, int]:
    source = _source(bold)
    metrics = source["hmtx"]
    found = {chr(code): metrics[name][0] for code, name in source.getBestCmap().items()}
    # Marks and controls need the shaping tables that the cut leaves out.
    found = {c: w for c, w in found.items() if unicodedata.category(c)[0] not in "MC"}
    return {
        **found,
        **dict.fromkeys(string.digits, DIGIT),
        **dict.fromkeys(".,", 250),
        **dict.fromkeys(_LOWERED, RAISED_WIDTH),
        **{prime: found[quote] + 40 for prime, quote in _PRIMES.items()},
        **_SPACES,
    }


@cache
def _source(bold: bool) -> TTFont:
    name = "FiraSans-SemiBold.ttf" if bold else "FiraSans-Regular.ttf"
    return TTFont(io.BytesIO((fontpkg_fira_sans.ROOT / "files" / name).read_bytes()), lazy=True)


def _guess(char: str) -> int:
    if unicodedata.category(char)[0] in "MC":
        return 0
    return EM if unicodedata.east_asian_width(char) in "WF" else 600
