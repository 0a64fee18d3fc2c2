"""Joining rendered chunks: page numbers, links, bookmarks, and one copy of each font and image."""

import hashlib
import io
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

import pikepdf
from pikepdf import Array, Dictionary, Name

from loadtables.reports.paper.embedding import SmallFonts
from loadtables.reports.paper.operators import shown
from loadtables.reports.paper.render import SPACE_MARK
from loadtables.reports.paper.typeface import EM, Typeface

LINK = "goto:"  # an href that starts so leads to an id in any chunk
_PAGE_NUMBER_SIZE = 7.5
_NOT_COPIED = ("/Type", "/Parent", "/Contents")

# Gives a content stream of a frame with its spaces filled, compressed by zlib.
Writer: TypeAlias = Callable[[bytes], bytes]


class PagePosition(NamedTuple):
    """A page, counted from 0, and a level on it in points from the bottom."""

    page: int
    top: float


class LetteredChunk(NamedTuple):
    """The finished pages of a chunk, and where its ids are."""

    pages: Sequence[Any]
    anchors: Mapping[str, PagePosition]


@dataclass(frozen=True)
class Numbering:
    """The page numbers. They are stamped last, so that a chunk does not depend on its place.

    `first` is the first page to show its number, which ends `right` points from the right edge
    and stands `bottom` points above the lower one.
    """

    first: int
    right: float
    bottom: float


class _Frame(NamedTuple):
    """A rendered chunk: the entries and the content of each page, and where its ids are.

    It is `reusable` unless it has links, or lettering within a group, which copies would share.
    """

    pages: list[tuple[dict[str, Any], bytes]]
    anchors: dict[str, PagePosition]
    reusable: bool


class Binder:
    """One PDF in the making. A frame is copied in once, however many pages are lettered on it."""

    def __init__(self, fonts: SmallFonts) -> None:
        self._pdf = pikepdf.new()
        self._typeface, self._fonts = fonts.typeface, fonts.embed(self._pdf)
        self._frames: dict[bytes, _Frame] = {}
        self._images: dict[bytes, Any] = {}

    def letter(
        self, rendered: bytes, written: Writer, levels: Mapping[str, float]
    ) -> LetteredChunk:
        """The pages of a rendered frame, with the operators of its spaces written in.

        `levels` are those of further ids on its first page.
        """
        frame = self._frames.get(rendered) or self._copy_in(rendered, written)
        if frame.reusable:
            self._frames[rendered] = frame
        pages = []
        for entries, content in frame.pages:
            page = self._pdf.make_indirect(Dictionary(entries))
            page.Type, page.Contents = Name.Page, self._pdf.make_stream(b"")
            _write_in(page.Contents, written(content))
            pages.append(page)
        anchors = {name: PagePosition(0, level) for name, level in levels.items()}
        return LetteredChunk(pages, frame.anchors | anchors)

    def bind(
        self,
        chunks: Sequence[LetteredChunk],
        bookmarks: Sequence[tuple[int, str, str]],
        info: Mapping[str, str],
        language: str,
        numbering: Numbering,
    ) -> bytes:
        """The PDF of some chunks. `bookmarks` are (level from 1, title, id); `info` is metadata."""
        pdf, pages = self._pdf, [page for chunk in chunks for page in chunk.pages]
        for page in pages:
            pdf.pages.append(pikepdf.Page(page))
        targets = {
            name: Array([pages[place.page], Name.XYZ, None, place.top, None])
            for name, place in places(chunks).items()
        }
        _link(pages, targets)
        _bookmark(pdf, bookmarks, targets)
        _number(pdf, pages, numbering, self._typeface)
        for key, value in info.items():
            pdf.docinfo[f"/{key}"] = value
        pdf.Root.Lang = language
        pdf.Root.ViewerPreferences = Dictionary(DisplayDocTitle=True)
        buffer, packed = io.BytesIO(), pikepdf.ObjectStreamMode.generate
        pdf.save(buffer, deterministic_id=True, object_stream_mode=packed)
        return buffer.getvalue()

    def _copy_in(self, rendered: bytes, written: Writer) -> _Frame:
        pages, reusable = [], True
        with pikepdf.open(io.BytesIO(rendered)) as source:
            for page in source.pages:
                own = {key: value for key, value in page.obj.items() if key not in _NOT_COPIED}
                entries = self._pdf.copy_foreign(source.make_indirect(Dictionary(own)))
                pages.append((dict(entries.items()), page.obj.Contents.read_bytes()))
                reusable &= "/Annots" not in own
            anchors = _anchors(source)
        resources = pages[0][0]["/Resources"]  # which all the pages of a chunk share
        self._share(resources)
        for group in _groups(resources, set()):
            self._share(group.Resources)
            if SPACE_MARK.encode() in (content := group.read_bytes()):
                _write_in(group, written(content))
                reusable = False
        return _Frame(pages, anchors, reusable)

    def _share(self, resources: Any) -> None:
        """Give a frame the document's one copy of each small font, and of each image."""
        if "/Font" not in resources:
            resources.Font = Dictionary()
        fonts, images = resources.Font, resources.get("/XObject", Dictionary())
        for key, font in list(fonts.items()):
            if isinstance(font, Name):
                fonts[key] = self._fonts.of_frames[str(font)]
        for key, font in self._fonts.of_lettering.items():
            fonts[key] = font
        for key, image in sorted(images.items()):
            if image.get("/Subtype") == Name.Image:
                streams = (each for each in (image, image.get("/SMask")) if each is not None)
                digest = hashlib.sha256(b"".join(each.read_raw_bytes() for each in streams))
                images[key] = self._images.setdefault(digest.digest(), image)


def places(chunks: Iterable[LetteredChunk]) -> dict[str, PagePosition]:
    """Where each id lies once these chunks are bound in this order."""
    found: dict[str, PagePosition] = {}
    start = 0
    for chunk in chunks:
        for name, place in chunk.anchors.items():
            found.setdefault(name, PagePosition(start + place.page, place.top))
        start += len(chunk.pages)
    return found


def _write_in(stream: Any, compressed: bytes) -> None:
    stream.write(compressed, filter=Name.FlateDecode, type_check=False)


def _anchors(pdf: pikepdf.Pdf) -> dict[str, PagePosition]:
    if "/Dests" not in pdf.Root.get("/Names", Dictionary()):
        return {}
    index = {page.obj.objgen: i for i, page in enumerate(pdf.pages)}
    targets = pikepdf.NameTree(pdf.Root.Names.Dests).items()
    return {name: PagePosition(index[to[0].objgen], float(to[3])) for name, to in targets}


def _groups(resources: Any, seen: set[tuple[int, int]]) -> Iterator[Any]:
    """Each group that is drawn apart from its page, such as a translucent element."""
    for _, group in sorted(resources.get("/XObject", Dictionary()).items()):
        if group.get("/Subtype") == Name.Form and group.objgen not in seen:
            seen.add(group.objgen)
            yield group
            yield from _groups(group.Resources, seen)


def _number(
    pdf: pikepdf.Pdf, pages: Sequence[Any], numbering: Numbering, typeface: Typeface
) -> None:
    opening = pdf.make_stream(b"q\n")
    for index, page in list(enumerate(pages))[numbering.first :]:
        label = f"{index + 1} / {len(pages)}"
        length = typeface.width(label) * _PAGE_NUMBER_SIZE / EM
        x = float(page.MediaBox[2]) - numbering.right - length
        stamp = f"\nQ BT 0.1 g {x:.2f} {numbering.bottom} Td {shown(label, _PAGE_NUMBER_SIZE)} ET"
        page.Contents = Array([opening, page.Contents, pdf.make_stream(stamp.encode())])


def _link(pages: Sequence[Any], targets: Mapping[str, Array]) -> None:
    """Lead each link to its id, whether that lies in the link's own chunk or in another."""
    for page in pages:
        for link in page.get("/Annots", ()):
            address = str(link.get("/A", Dictionary()).get("/URI", ""))
            if "/Dest" in link:
                name = str(link.Dest)
                del link["/Dest"]
            elif address.startswith(LINK):
                name = address.removeprefix(LINK)
                del link["/A"]
            else:
                continue
            if target := targets.get(name):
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
