"""Joining rendered chunks: page numbers, links, bookmarks, and one copy of each font and image."""

import copy
import hashlib
import io
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pikepdf
from pikepdf import Array, Dictionary, Name

from loadtables.reports.paper import lettering
from loadtables.reports.paper.embedding import SmallFonts
from loadtables.reports.paper.typeface import EM, Typeface

LINK = "goto:"  # an href that starts so leads to an id in any chunk
_PAGE_NUMBER_SIZE = 7.5
_QUICK_COMPRESSION = 4


@dataclass(frozen=True)
class PagePosition:
    """A page, counted from 0, and a level on it in points from the bottom."""

    page: int
    top: float | None = None


class RenderedChunk:
    """A rendered chunk with the lettering of its `spaces` written in, and where its ids are."""

    def __init__(self, content: bytes, spaces: Sequence[str] = ()) -> None:
        self.pdf = pikepdf.open(io.BytesIO(content))
        self.pages = list(self.pdf.pages)
        self.count = len(self.pages)
        drawn = [stream for _, stream in _drawn(self.pages)] if spaces else []
        self._frames = [stream.read_bytes() for stream in drawn]
        self._write_in(drawn, spaces)
        self.anchors: dict[str, PagePosition] = {}
        if "/Dests" in self.pdf.Root.get("/Names", Dictionary()):
            index = {page.obj.objgen: i for i, page in enumerate(self.pdf.pages)}
            for name, target in pikepdf.NameTree(self.pdf.Root.Names.Dests).items():
                self.anchors[name] = PagePosition(index[target[0].objgen], float(target[3]))

    @property
    def is_reusable(self) -> bool:
        """Whether its pages have lettering, but no links or groups that a copy would share."""
        return len(self._frames) == self.count and not any("/Annots" in p.obj for p in self.pages)

    def with_lettering(self, spaces: Sequence[str]) -> "RenderedChunk":
        """The same frame with other lettering. It shares the fonts, which saves their memory."""
        other = copy.copy(self)
        other.pages = []
        for page in self.pages:
            entries = {**dict(page.obj.items()), "/Contents": self.pdf.make_stream(b"")}
            other.pages.append(pikepdf.Page(self.pdf.make_indirect(Dictionary(entries))))
        self._write_in([page.obj.Contents for page in other.pages], spaces)
        return other

    def _write_in(self, streams: Sequence[Any], spaces: Sequence[str]) -> None:
        for stream, frame in zip(streams, self._frames, strict=True):
            written = zlib.compress(lettering.write_in(frame, spaces), _QUICK_COMPRESSION)
            stream.write(written, filter=Name.FlateDecode)


def lettered(contents: Iterable[bytes], spaces: Iterable[Sequence[str]]) -> Iterator[RenderedChunk]:
    """Each rendered frame with the lettering of its spaces."""
    opened: dict[bytes, RenderedChunk] = {}
    for content, each in zip(contents, spaces, strict=True):
        if content in opened and opened[content].is_reusable:
            yield opened[content].with_lettering(each)
        else:
            opened[content] = RenderedChunk(content, each)
            yield opened[content]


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
    fonts: SmallFonts,
) -> bytes:
    """One PDF of the chunks. `bookmarks` are (level from 1, title, id); `info` is metadata."""
    pdf = pikepdf.new()
    for chunk in chunks:
        for page in chunk.pages:
            _detach_links(page)
        pdf.pages.extend(chunk.pages)
    pages = list(pdf.pages)
    targets = {
        name: Array([pages[place.page].obj, Name.XYZ, None, place.top, None])
        for name, place in places(chunks).items()
    }
    _share_resources(pages)
    _link(pages, targets)
    _bookmark(pdf, bookmarks, targets)
    _number(pdf, pages, numbering, fonts.typeface)
    embedded = fonts.embed(pdf)
    for owner, _ in _drawn(pages):
        if "/Font" not in owner.Resources:
            owner.Resources.Font = Dictionary()
        for name, font in embedded.items():
            owner.Resources.Font[name] = font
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

    first: int
    right: float
    bottom: float


def _drawn(pages: Iterable[pikepdf.Page]) -> Iterator[tuple[Any, Any]]:
    """Each page, and each group such as a translucent element, with its content stream."""
    seen = set()

    def groups(owner: Any) -> Iterator[tuple[Any, Any]]:
        for _, group in sorted(owner.Resources.get("/XObject", Dictionary()).items()):
            if group.get("/Subtype") == Name.Form and group.objgen not in seen:
                seen.add(group.objgen)
                yield group, group
                yield from groups(group)

    for page in pages:
        yield page.obj, page.obj.Contents
        yield from groups(page.obj)


def _number(
    pdf: pikepdf.Pdf, pages: Sequence[pikepdf.Page], numbering: Numbering, typeface: Typeface
) -> None:
    opening = pdf.make_stream(b"q\n")
    for index, page in list(enumerate(pages))[numbering.first :]:
        label = f"{index + 1} / {len(pages)}"
        length = typeface.width(label) * _PAGE_NUMBER_SIZE / EM
        x = float(page.mediabox[2]) - numbering.right - length
        shown = lettering.shown(label, _PAGE_NUMBER_SIZE)
        stamp = f"\nQ BT 0.1 g {x:.2f} {numbering.bottom} Td {shown} ET"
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
