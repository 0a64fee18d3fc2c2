"""The typeface of the pages: the widths of its letters, and a small font of those that are used.

That font has tabular figures and no kerning, so the width of a line is the sum of its letters'
widths, and Python can wrap and paginate. It is embedded once, for all pages.
"""

import io
import json
import re
import string
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property, lru_cache
from typing import Any, NamedTuple

import fontpkg_fira_sans

from loadtables.core.resources import FONT_FILES

FAMILY = "Loadtables Sans"
# The maker's font files as they are, for the scripts whose letters join or change places.
WHOLE_FAMILY = "Loadtables Whole"
EM, ASCENT, DESCENT = 1000, 935, 265

_SPACES = {"\u2003": 1000, "\u2005": 250, "\u2006": 167, "\u2009": 200}
# Letters that a typeface may lack, and those whose outlines stand in for them.
_STAND_INS = {"′": "’", "″": "”", "\u00a0": " "}
_ALWAYS = {
    *map(chr, [*range(0x20, 0x7F), *range(0xA0, 0x100)]),
    *"αβγδελμνπρστφχψωΔ–—−‘’“”„•…≤≥≈√→↑↓⁴⁶₁₂Ω†‡◊",
    *_SPACES,
    *_STAND_INS,
}
_SHAPED_SCRIPTS = range(0x0590, 0x1D00)  # Hebrew and Arabic to the scripts of south-east Asia
_INDIC_SCRIPTS = range(0x0900, 0x0E00)
_REGULAR_WEIGHT, _BOLD_WEIGHT = 400, 600
_AS_ZEROS = str.maketrans(string.digits, "0" * 10)
_SAMPLE = "Design load, kN/m: C200 × 1.50 at a span of 6.75 m"


class _Letter(NamedTuple):
    """A letter's glyph in a font, and its width. A space has no glyph."""

    font: "_FontFile | None"
    glyph: str
    width: int


@dataclass(frozen=True)
class Typeface:
    """The maker's `regular` and `bold` font files, if any. Fira Sans gives what they lack.

    A typeface that runs wider than Fira Sans is reduced to its width, for which the drawings and
    the templates are made.
    """

    regular: bytes = field(default=b"", repr=False)
    bold: bytes = field(default=b"", repr=False)

    def width(self, line: str, bold: bool = False) -> int:
        """The width of a line in thousandths of the font size; estimated unless it is covered."""
        known = self._widths[bold]
        if (found := known.get(line)) is None:
            letters = self._advances[bold]
            found = known[line] = sum([letters[c] if c in letters else _guess(c) for c in line])
        return found

    def widest_figure(self, figures: Iterable[str]) -> int:
        """The width of the widest of some figures, in bold. All digits are equally wide."""
        forms = "\0".join(figures).translate(_AS_ZEROS).split("\0")
        return max(self.width(form, bold=True) for form in set(forms))

    def recall(self, measured: bytes) -> None:
        """Take the widths of the letters from `measure`, so that no font need be opened."""
        if "_advances" not in vars(self):
            vars(self)["_advances"] = json.loads(measured)

    def covers(self, line: str) -> bool:
        """Whether every letter is in the small font, so that the line needs no shaping."""
        return self._covered.issuperset(line)

    def wrap(self, sentence: str, room: float, bold: bool = False) -> list[str]:
        """Lines no wider than `room` thousandths of the font size. A longer word is cut."""
        lines = [""]
        for word in words(sentence):
            if lines[-1] and self.width((lines[-1] + word).rstrip(" "), bold) > room:
                lines.append("")
            for piece in self._pieces(word, room, bold):
                if lines[-1] and self.width((lines[-1] + piece).rstrip(" "), bold) > room:
                    lines.append("")
                lines[-1] += piece
        return [line.rstrip(" ") for line in lines]

    def _pieces(self, word: str, room: float, bold: bool) -> Iterator[str]:
        """A word, cut if it is too long: at its no-break spaces, so that a number stays whole."""
        fits = self.width(word.rstrip(" "), bold) <= room
        for part in [word] if fits else re.split("(?<=\u00a0)", word):
            yield from [part] if self.width(part.rstrip(" "), bold) <= room else part

    def repertoire(self, characters: set[str]) -> str:
        """The usual characters, and those of `characters` that the small font can have."""
        wanted = _ALWAYS | characters
        capitals = set("".join(wanted).upper())  # which a stylesheet may turn them into
        return "".join(sorted((wanted | capitals) & self._covered - set("\n\t")))

    @cached_property
    def _widths(self) -> tuple[dict[str, int], dict[str, int]]:
        return {}, {}

    @cached_property
    def _advances(self) -> list[dict[str, int]]:
        """The width of each regular and of each bold letter."""
        return [{char: each.width for char, each in weight.items()} for weight in self._letters]

    @cached_property
    def _covered(self) -> frozenset[str]:
        regular, bold = self._advances
        return frozenset(regular.keys() & bold.keys() | set("\n\t"))

    @cached_property
    def _letters(self) -> tuple[dict[str, _Letter], dict[str, _Letter]]:
        """The regular and the bold letters. Figures are as wide in both, so that points align."""
        own = [_FontFile(self.regular, _REGULAR_WEIGHT)] if self.regular else []
        own += [_FontFile(self.bold, _BOLD_WEIGHT)] if self.bold else []
        reduction = _reduction(own[0]) if own else 1.0
        for font in own:
            font.scale *= reduction
        weights = _weight(own[:1], bold=False), _weight(own[1:], bold=True)
        for alike in string.digits, ".,":
            widest = max(letters[char].width for letters in weights for char in alike)
            for letters in weights:
                letters |= {char: letters[char]._replace(width=widest) for char in alike}
        return weights


BUILT_IN = Typeface()
width = BUILT_IN.width


def measure(typeface: Typeface) -> bytes:
    """The widths of a typeface's letters, to keep for `recall`."""
    return json.dumps(typeface._advances).encode()


def baseline(size: float, leading: float) -> float:
    """How far the baseline lies below the top of a line, in the unit of its size and leading."""
    return (leading + size * (ASCENT - DESCENT) / EM) / 2


def words(sentence: str) -> list[str]:
    """The pieces between which a line may break, each with the space that follows it."""
    spaced = sentence.replace("\n", " ").replace("\t", " ").replace("\r", " ")
    return [f"{word} " for word in spaced.split(" ") if word]


@lru_cache(maxsize=8)
def small_font(typeface: Typeface, bold: bool, characters: str) -> bytes:
    """A TrueType file of a repertoire. Its glyphs are in that order, after the missing glyph."""
    from fontTools.fontBuilder import FontBuilder

    letters = typeface._letters[bold]
    source = letters["0"].font
    assert source is not None
    names = {ord(char): f"uni{ord(char):04X}" for char in characters}
    chosen = {".notdef": _Letter(source, source.tables.getGlyphName(0), letters["0"].width)}
    chosen |= {names[ord(char)]: letters[char] for char in characters}
    glyphs = {name: _outline(letter) for name, letter in chosen.items()}
    builder = FontBuilder(EM, isTTF=True)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap(names)
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics({n: (chosen[n].width, glyphs[n].xMin) for n in glyphs})
    builder.setupHorizontalHeader(ascent=ASCENT, descent=-DESCENT)
    builder.setupNameTable(
        {
            "familyName": FAMILY,
            "styleName": "Bold" if bold else "Regular",
            "copyright": source.tables["name"].getDebugName(0) or "",
            "licenseDescription": source.tables["name"].getDebugName(13) or "",
        },
        mac=False,
    )
    builder.setupOS2(
        usWeightClass=700 if bold else 400, usWinAscent=ASCENT, usWinDescent=DESCENT, fsType=0
    )
    builder.setupPost(keepGlyphNames=False)
    head = source.tables["head"]
    builder.updateHead(created=head.created, modified=head.modified)
    buffer = io.BytesIO()
    builder.save(buffer)
    return buffer.getvalue()


class _FontFile:
    """A font file at one weight. Only a variable font has a choice of weights."""

    def __init__(self, content: bytes, weight: int) -> None:
        from fontTools.ttLib import TTFont

        self.tables = TTFont(io.BytesIO(content), lazy=True)
        self.scale: float = EM / self.tables["head"].unitsPerEm
        self._location = {"wght": weight} if "fvar" in self.tables else None

    @cached_property
    def outlines(self) -> Any:
        return self.tables.getGlyphSet(location=self._location)

    def letters(self) -> Iterator[tuple[str, _Letter]]:
        """The letters that can be set one after another, from left to right."""
        lining, tabular, metrics = self._swaps("lnum"), self._swaps("tnum"), self.tables["hmtx"]
        for code, glyph in self.tables.getBestCmap().items():
            if _stands_alone(char := chr(code)):
                for swaps in (lining, tabular) if char in string.digits else ():
                    glyph = swaps.get(glyph, glyph)
                advance = self.outlines[glyph].width if self._location else metrics[glyph][0]
                yield char, _Letter(self, glyph, round(advance * self.scale))

    def _swaps(self, tag: str) -> dict[str, str]:
        """The glyphs that one of the font's features puts in the place of others."""
        table = self.tables["GSUB"].table if "GSUB" in self.tables else None
        if not (table and table.FeatureList):
            return {}
        features = (f.Feature for f in table.FeatureList.FeatureRecord if f.FeatureTag == tag)
        found: dict[str, str] = {}
        for index in getattr(next(features, None), "LookupListIndex", ()):
            for rule in table.LookupList.Lookup[index].SubTable:
                swaps = getattr(getattr(rule, "ExtSubTable", rule), "mapping", {})
                found |= {old: new for old, new in swaps.items() if isinstance(new, str)}
        return found


def _reduction(regular: _FontFile) -> float:
    """The factor that makes a font no wider than Fira Sans."""
    fira = _fira_sans(bold=False)
    own = fira | dict(regular.letters())
    return min(1.0, sum(fira[c].width for c in _SAMPLE) / sum(own[c].width for c in _SAMPLE))


def _weight(own: list[_FontFile], *, bold: bool) -> dict[str, _Letter]:
    letters = dict(_fira_sans(bold=bold))
    for font in own:
        letters |= font.letters()
    spaces = {space: _Letter(None, "", advance) for space, advance in _SPACES.items()}
    return {char: letters[other] for char, other in _STAND_INS.items()} | letters | spaces


@cache
def _fira_sans(*, bold: bool) -> dict[str, _Letter]:
    content = (fontpkg_fira_sans.ROOT / FONT_FILES[bold]).read_bytes()
    return dict(_FontFile(content, _BOLD_WEIGHT if bold else _REGULAR_WEIGHT).letters())


@lru_cache(maxsize=2048)  # the fonts of most documents differ in a letter or two
def _outline(letter: _Letter) -> Any:
    """A letter as a TrueType glyph, in the middle of its width."""
    from fontTools.pens.cu2quPen import Cu2QuPen
    from fontTools.pens.recordingPen import DecomposingRecordingPen
    from fontTools.pens.transformPen import TransformPen
    from fontTools.pens.ttGlyphPen import TTGlyphPen

    pen = TTGlyphPen(None)
    if font := letter.font:
        glyph, drawn = font.outlines[letter.glyph], DecomposingRecordingPen(font.outlines)
        glyph.draw(drawn)
        shift = (letter.width - font.scale * glyph.width) / 2
        curves = pen if "glyf" in font.tables else Cu2QuPen(pen, 0.5, reverse_direction=True)
        drawn.replay(TransformPen(curves, (font.scale, 0, 0, font.scale, shift, 0)))
    return pen.glyph()


def _stands_alone(char: str) -> bool:
    return (
        ord(char) <= 0xFFFF
        and ord(char) not in _SHAPED_SCRIPTS
        and unicodedata.category(char)[0] not in "MC"
        and unicodedata.bidirectional(char) not in ("R", "AL")
    )


def _guess(char: str) -> int:
    """A generous width for a letter that another font will give."""
    if unicodedata.category(char) in ("Mn", "Me", "Cc", "Cf"):
        return 0
    wide = unicodedata.east_asian_width(char) in "WF" or ord(char) in _INDIC_SCRIPTS
    return EM if wide else 700
