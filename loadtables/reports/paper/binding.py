"""Joining rendered chunks: page numbers, links, bookmarks, and one copy of each font and image."""

import hashlib
import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pikepdf
from pikepdf import Array, Dictionary, Name

from loadtables.reports.paper import typeface

LINK = "goto:"  # an href that starts so leads to an id in any chunk
_PAGE_NUMBER_SIZE = 7.5


@dataclass(frozen=True)
class PagePosition:
    """A page, counted from 0, and a level on it in points from the bottom."""

    page: int
    top: float | None = None


class RenderedChunk:
    """A rendered chunk, and where its ids are."""

    def __init__(self, content: bytes) -> None:
        self.pdf = pikepdf.open(io.BytesIO(content))
        self.count = len(self.pdf.pages)
        self.anchors: dict[str, PagePosition] = {}
        if "/Dests" in self.pdf.Root.get("/Names", Dictionary()):
            index = {page.obj.objgen: i for i, page in enumerate(self.pdf.pages)}
            for name, target in pikepdf.NameTree(self.pdf.Root.Names.Dests).items():
                self.anchors[name] = PagePosition(index[target[0].objgen], float(target[3]))


def places(chunks: Iterable[RenderedChunk]) -> dict[str, PagePosition]:
    """Where each id lies once these chunks are bound in this order."""
    found: dict[str, PagePosition] = {}
    start = 0
    for chunk in chunks:
        for name, place in chunk.anchors.items():
            found.setdefault(name, PagePosition(start + place.page, place.top))
        start += chunk.count
    return found


def bind(
    chunks: Sequence[RenderedChunk],
    bookmarks: Sequence[tuple[int, str, str]],
    info: Mapping[str, str],
    language: str,
    numbering: "Numbering",
) -> bytes:
    """One PDF of the chunks. `bookmarks` are (level from 1, title, id); `info` is metadata."""
    pdf = pikepdf.new()
    for chunk in chunks:
        for page in chunk.pdf.pages:
            _detach_links(page)
        pdf.pages.extend(chunk.pdf.pages)
    pages = list(pdf.pages)
    targets = {
        name: Array([pages[place.page].obj, Name.XYZ, None, place.top, None])
        for name, place in places(chunks).items()
    }
    _share_resources(pages)
    _link(pages, targets)
    _bookmark(pdf, bookmarks, targets)
    _number(pdf, pages, numbering)
    for key, value in info.items():
        pdf.docinfo[f"/{key}"] = value
    pdf.Root.Lang = language
    pdf.Root.ViewerPreferences = Dictionary(DisplayDocTitle=True)
    buffer = io.BytesIO()
    pdf.save(buffer, deterministic_id=True, object_stream_mode=pikepdf.ObjectStreamMode.generate)
    return buffer.getvalue()


@dataclass(frozen=True)
class Numbering:
    """The page numbers. They are stamped last, so that a chunk does not depend on its place.

    `first` is the first page to show its number, which ends `right` points from the right edge
    and stands `bottom` points above the lower one.
    """

    font: bytes
    first: int
    right: float
    bottom: float


def _number(pdf: pikepdf.Pdf, pages: Sequence[pikepdf.Page], numbering: Numbering) -> None:
    name = Name(f"/{typeface.FAMILY.replace(' ', '')}")
    descriptor = Dictionary(
        Type=Name.FontDescriptor,
        FontName=name,
        Flags=32,
        FontBBox=[0, -265, 1000, 935],
        ItalicAngle=0,
        Ascent=935,
        Descent=-265,
        CapHeight=690,
        StemV=80,
        FontFile2=pdf.make_stream(numbering.font, Length1=len(numbering.font)),
    )
    font = Dictionary(
        Type=Name.Font,
        Subtype=Name.TrueType,
        BaseFont=name,
        Encoding=Name.WinAnsiEncoding,
        FirstChar=ord(" "),
        LastChar=ord("9"),
        Widths=[typeface.width(chr(code)) for code in range(ord(" "), ord("9") + 1)],
        FontDescriptor=pdf.make_indirect(descriptor),
    )
    shared, opening = pdf.make_indirect(font), pdf.make_stream(b"q\n")
    for index, page in list(enumerate(pages))[numbering.first :]:
        label = f"{index + 1} / {len(pages)}"
        length = typeface.width(label) * _PAGE_NUMBER_SIZE / typeface.EM
        x = float(page.mediabox[2]) - numbering.right - length
        stamp = (
            f"\nQ BT 0.1 g /Folio {_PAGE_NUMBER_SIZE} Tf {x:.2f} {numbering.bottom} Td "
            f"({label}) Tj ET"
        )
        page.add_resource(shared, Name.Font, Name("/Folio"))
        page.contents_add(opening, prepend=True)
        page.contents_add(stamp.encode())


def _links(page: pikepdf.Page) -> Iterator[Any]:
    yield from (a for a in page.obj.get("/Annots", Array()) if a.get("/Subtype") == Name.Link)


def _detach_links(page: pikepdf.Page) -> None:
    """Turn a page's links into addresses, since copying it would lose their destinations."""
    for link in _links(page):
        if "/Dest" in link:
            link.A = Dictionary(S=Name.URI, URI=f"{LINK}{link.Dest}")
            del link["/Dest"]


def _link(pages: Sequence[pikepdf.Page], targets: Mapping[str, Array]) -> None:
    for page in pages:
        for link in _links(page):
            address = str(link.get("/A", Dictionary()).get("/URI", ""))
            if address.startswith(LINK):
                del link["/A"]
                if target := targets.get(address.removeprefix(LINK)):
                    link.Dest = target


def _bookmark(
    pdf: pikepdf.Pdf, bookmarks: Sequence[tuple[int, str, str]], targets: Mapping[str, Array]
) -> None:
    with pdf.open_outline() as outline:
        branches = [outline.root]
        for level, title, anchor in bookmarks:
            if anchor in targets:
                item = pikepdf.OutlineItem(title, targets[anchor])
                del branches[level:]
                branches[-1].append(item)
                branches.append(item.children)


def _share_resources(pages: Sequence[pikepdf.Page]) -> None:
    first: dict[bytes, Any] = {}
    seen = set()
    for page in pages:
        resources = page.obj.Resources
        if resources.is_indirect and resources.objgen in seen:
            continue
        seen.add(resources.objgen)
        for kind in ("/Font", "/XObject"):
            group = resources.get(kind, Dictionary())
            for key in sorted(group.keys()):
                if digest := _digest(group[key]):
                    group[key] = first.setdefault(digest, group[key])


def _digest(resource: Any) -> bytes | None:
    """What identifies an embedded font or an image; None for anything else."""
    if resource.get("/Subtype") == Name.Image:
        streams = [resource, resource.get("/SMask")]
    elif "/DescendantFonts" in resource:
        descriptor = resource.DescendantFonts[0].FontDescriptor
        streams = [resource.ToUnicode, descriptor.get("/FontFile2"), descriptor.get("/FontFile3")]
    else:
        return None
    content = b"".join(stream.read_raw_bytes() for stream in streams if stream is not None)
    return hashlib.sha256(content).digest()
