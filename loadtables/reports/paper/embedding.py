"""The small fonts as objects of a PDF, which all its pages share."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import pikepdf
from pikepdf import Dictionary, Name

from loadtables.reports.paper.lettering import RAISED
from loadtables.reports.paper.operators import FONTS
from loadtables.reports.paper.render import SHARED_FONTS
from loadtables.reports.paper.typeface import ASCENT, DESCENT, EM, FAMILY, Typeface

_MOST_IN_A_BLOCK = 100  # of a character map, by the PDF standard


class EmbeddedFonts(NamedTuple):
    """Fonts by their names in the operators of lettering, and by their stand-ins in a frame."""

    of_lettering: dict[str, Any]
    of_frames: dict[str, Any]


@dataclass(frozen=True)
class SmallFonts:
    """The `regular` and `bold` font files of a typeface's `repertoire`.

    The frames were laid out with fonts of the repertoire `framed`, which is a part of it.
    """

    typeface: Typeface
    repertoire: str
    framed: str
    regular: bytes
    bold: bytes

    def embed(self, pdf: pikepdf.Pdf) -> EmbeddedFonts:
        """Add the fonts to a PDF.

        In lettering a character's code is its Unicode number, and in a frame its glyph's number.
        """
        by_unicode = {ord(char): char for char in self.repertoire}
        by_glyph = dict(enumerate(self.framed, 1))
        raised = by_unicode | {ord(char): copied for char, copied in RAISED.items()}
        plain_map, raised_map, frame_map = (
            _meanings(pdf, meanings) for meanings in (by_unicode, raised, by_glyph)
        )
        fonts = EmbeddedFonts({}, {})
        for bold in (False, True):
            descriptor = self._descriptor(pdf, bold)
            glyphs = self._glyphs(pdf, descriptor, by_unicode, bold)
            fonts.of_lettering[FONTS[bold, False]] = _font(pdf, glyphs, plain_map)
            fonts.of_lettering[FONTS[bold, True]] = _font(pdf, glyphs, raised_map)
            glyphs = self._glyphs(pdf, descriptor, by_glyph, bold)
            fonts.of_frames[SHARED_FONTS[bold].stand_in] = _font(pdf, glyphs, frame_map)
        return fonts

    def _descriptor(self, pdf: pikepdf.Pdf, bold: bool) -> Any:
        name = Name(f"/{FAMILY.replace(' ', '')}{'-Bold' if bold else ''}")
        content = self.bold if bold else self.regular
        descriptor = Dictionary(
            Type=Name.FontDescriptor,
            FontName=name,
            Flags=4,
            FontBBox=[0, -DESCENT, EM, ASCENT],
            ItalicAngle=0,
            Ascent=ASCENT,
            Descent=-DESCENT,
            CapHeight=690,
            StemV=80,
            FontFile2=pdf.make_stream(content, Length1=len(content)),
        )
        return pdf.make_indirect(descriptor)

    def _glyphs(
        self, pdf: pikepdf.Pdf, descriptor: Any, codes: Mapping[int, str], bold: bool
    ) -> Any:
        """One weight, in which the characters have these codes."""
        numbers = bytearray(2 * max(codes) + 2)
        glyphs = {char: number for number, char in enumerate(self.repertoire, 1)}
        for code, char in codes.items():
            numbers[2 * code : 2 * code + 2] = glyphs[char].to_bytes(2)
        widths = "".join(f"{code}[{self.typeface.width(c, bold)}]" for code, c in codes.items())
        font = Dictionary(
            Type=Name.Font,
            Subtype=Name.CIDFontType2,
            BaseFont=descriptor.FontName,
            CIDSystemInfo=Dictionary(Registry="Adobe", Ordering="Identity", Supplement=0),
            CIDToGIDMap=pdf.make_stream(bytes(numbers)),
            W=pikepdf.Object.parse(f"[{widths}]".encode()),
            FontDescriptor=descriptor,
        )
        return pdf.make_indirect(font)


def _font(pdf: pikepdf.Pdf, glyphs: Any, meanings: Any) -> Any:
    font = Dictionary(
        Type=Name.Font,
        Subtype=Name.Type0,
        BaseFont=glyphs.BaseFont,
        Encoding=Name("/Identity-H"),
        DescendantFonts=[glyphs],
        ToUnicode=meanings,
    )
    return pdf.make_indirect(font)


def _meanings(pdf: pikepdf.Pdf, copied: Mapping[int, str]) -> Any:
    """The character map that tells a viewer what each code is when it is copied."""
    pairs = [f"<{code:04x}> <{ord(meaning):04x}>" for code, meaning in copied.items()]
    blocks = (pairs[i : i + _MOST_IN_A_BLOCK] for i in range(0, len(pairs), _MOST_IN_A_BLOCK))
    lines = [
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
        "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def",
        "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
        "1 begincodespacerange <0000> <ffff> endcodespacerange",
        *(line for b in blocks for line in (f"{len(b)} beginbfchar", *b, "endbfchar")),
        "endcmap CMapName currentdict /CMap defineresource pop end end",
    ]
    return pdf.make_stream("\n".join(lines).encode())
