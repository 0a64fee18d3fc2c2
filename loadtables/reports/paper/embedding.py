"""The fonts of the text that is written by coordinate, as objects of a PDF."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pikepdf
from pikepdf import Dictionary, Name

from loadtables.reports.paper.lettering import FONTS, RAISED
from loadtables.reports.paper.typeface import ASCENT, DESCENT, EM, FAMILY, Typeface

_MOST_IN_A_BLOCK = 100  # of a character map, by the PDF standard


@dataclass(frozen=True)
class SmallFonts:
    """The `regular` and `bold` font files of a typeface's `repertoire`."""

    typeface: Typeface
    repertoire: str
    regular: bytes
    bold: bytes

    def embed(self, pdf: pikepdf.Pdf) -> dict[str, Any]:
        """Add the fonts to a PDF, and return them by their names in a page's resources."""
        glyphs = {bold: self._glyphs(pdf, bold) for bold in (False, True)}
        level = {char: char for char in self.repertoire}
        copied = {False: _meanings(pdf, level), True: _meanings(pdf, level | RAISED)}
        return {
            name: pdf.make_indirect(
                Dictionary(
                    Type=Name.Font,
                    Subtype=Name.Type0,
                    BaseFont=glyphs[bold].BaseFont,
                    Encoding=Name("/Identity-H"),
                    DescendantFonts=[glyphs[bold]],
                    ToUnicode=copied[raised],
                )
            )
            for (bold, raised), name in FONTS.items()
        }

    def _glyphs(self, pdf: pikepdf.Pdf, bold: bool) -> Any:
        """One weight, in which a character's code is its Unicode number."""
        name = Name(f"/{FAMILY.replace(' ', '')}{'-Bold' if bold else ''}")
        content = self.bold if bold else self.regular
        numbers = bytearray(2 * ord(self.repertoire[-1]) + 2)
        widths: list[object] = []
        for number, char in enumerate(self.repertoire, 1):
            numbers[2 * ord(char) : 2 * ord(char) + 2] = number.to_bytes(2)
            widths += ord(char), [self.typeface.width(char, bold)]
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
        font = Dictionary(
            Type=Name.Font,
            Subtype=Name.CIDFontType2,
            BaseFont=name,
            CIDSystemInfo=Dictionary(Registry="Adobe", Ordering="Identity", Supplement=0),
            CIDToGIDMap=pdf.make_stream(bytes(numbers)),
            W=widths,
            FontDescriptor=pdf.make_indirect(descriptor),
        )
        return pdf.make_indirect(font)


def _meanings(pdf: pikepdf.Pdf, copied: Mapping[str, str]) -> Any:
    """The character map that tells a viewer what each character is when it is copied."""
    pairs = [f"<{ord(char):04x}> <{ord(meaning):04x}>" for char, meaning in copied.items()]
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
