"""What a signature covers, and the copy of a signed edition from which the gate measures."""

import datetime
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

import polars as pl

from loadtables.catalogue.problems import refusal, shown
from loadtables.catalogue.settings.presentation import Page
from loadtables.catalogue.signature import PROFILE, Signature, write_signature
from loadtables.core.patience import patiently
from loadtables.reports import manifest
from loadtables.reports.book import Book
from loadtables.reports.chapters import basis
from loadtables.reports.chapters.order import SHEET_RESISTANCES
from loadtables.reports.content.values import printed
from loadtables.reports.edition import Edition
from loadtables.reports.manifest import INPUTS, MANIFEST, RESULTS, SPANS
from loadtables.reports.paper.flow import Grids
from loadtables.sweep.results import Results

# Beside the editions: the cells and inputs of each one's last signed edition.
SIGNED = ".loadtables-signed"
_LONGEST_NAME = 60  # that the foot of a page has room for


def sign(results: Results, by: str) -> Path:
    """Record that someone approved these results, and return the file that holds it."""
    name, catalogue = " ".join(by.split()), results.catalogue
    if not name or len(name) > _LONGEST_NAME or not name.isprintable():
        raise refusal("--by", f"{shown(by)} must be a name of 1 to {_LONGEST_NAME} characters")
    now = datetime.datetime.now().astimezone().replace(microsecond=0)
    signature = Signature(by=name, signed=now, revision=catalogue.revision, covers=covered(results))
    return write_signature(catalogue.path, signature)


def covered(results: Results) -> dict[str, str]:
    """A checksum of each thing that a signer approves, under its name in words."""
    return {name: manifest.checksum(repr(what).encode())[:16] for name, what in _approved(results)}


def _approved(results: Results) -> Iterator[tuple[str, object]]:
    """The basis is taken in English and metric units, so that the look of a page has no say."""
    catalogue = results.catalogue
    plain = replace(results, catalogue=replace(catalogue, page=Page()))
    book, blocks = Book(Edition(plain)), catalogue.basis
    for topic, words in basis.general(book):
        yield f'the basis, under "{topic}"', words
    yield "what is not checked", basis.not_checked(book)
    yield "the rules without evidence", basis.unverified(book)
    yield "the notes of the basis page", list(catalogue.page.notes)
    logo = catalogue.page.logo.read_bytes() if catalogue.page.logo else None
    for page in catalogue.own_pages:
        # The logo is not covered, wherever it stands. Git may change the line ends of an SVG file.
        others = (content for content in page.pictures.values() if content != logo)
        pictures = [content.replace(b"\r\n", b"\n") for content in others]
        yield f"the page {page.name}", (page.markdown, [*map(manifest.checksum, pictures)])
    for (name,), rows in results.properties.partition_by("profile", as_dict=True).items():
        variants = (profile for profile in catalogue.profiles if profile.name == name)
        given = [sorted((k, v) for k, v in profile.columns.items() if v) for profile in variants]
        yield f"{PROFILE}{name}", (given, _as_text(rows))
    for name, table in blocks.tables.items():
        described = [system.describe() for system in table.used_systems(blocks).values()]
        described += (
            table.describe_restraint(blocks.restraints[key]) for key in table.listed("restraints")
        )
        said = book.say.statements(table.statements(blocks))
        yield f"the basis of table {name}", (said, [*map(book.say, described)])
        frames = results.cells, results.forces, results.greatest_spans
        values = [frame.filter(table=name) for frame in frames if frame.height]
        values.append(printed(plain, name, book.units).select("value"))
        yield f"the values of table {name}", [_as_text(frame) for frame in values if frame.height]
        if table.greatest_spans and table.load_is_axial:
            yield (
                f"the axial loads of table {name}",
                [e.axial_kN for e in table.greatest_spans.loads],
            )
    for chapter in SHEET_RESISTANCES(book):
        assert isinstance(chapter, Grids)
        yield "the resistances of sheeting", [(e.facts, e.grid.rows) for e in chapter.blocks]


def _as_text(frame: pl.DataFrame) -> str:
    """A frame without its empty columns, which only other tables or profiles use."""
    return frame.select(column for column in frame if column.count()).write_csv()


def keep_signed(folder: Path, files: Mapping[str, bytes]) -> None:
    """Keep what the gate needs of a signed edition. The manifest vouches for it, and comes last."""
    copy = folder.parent / SIGNED / folder.name
    copy.mkdir(parents=True, exist_ok=True)
    for name in (INPUTS, RESULTS, SPANS, MANIFEST):
        if name in files:
            patiently((copy / name).write_bytes, files[name])


def signed_baseline(folder: Path, signature: Signature) -> Path | None:
    """The copy of the edition that has this signature, under the catalogue's name or a former."""
    copies = sorted((folder.parent / SIGNED).glob(f"*/{MANIFEST}"))
    signer = manifest.signer(signature)
    signed = [
        path.parent for path in copies if (manifest.read(path) or {}).get("signature") == signer
    ]
    own = folder.parent / SIGNED / folder.name
    return own if own in signed else next(iter(signed), None)
