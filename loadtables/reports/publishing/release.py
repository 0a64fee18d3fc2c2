"""Publishing one catalogue: its files, the report of what changed, and the gate."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from loadtables.catalogue.model import Catalogue
from loadtables.catalogue.problems import refusal
from loadtables.catalogue.signature import Signature, read_signature
from loadtables.catalogue.spreadsheets.record import SpreadsheetReading
from loadtables.core.memo import memo
from loadtables.reports import FORMATS, manifest
from loadtables.reports.changes import REPORT_FORMATS
from loadtables.reports.manifest import MANIFEST
from loadtables.reports.paper.renderer import Renderer
from loadtables.reports.publishing import lineage
from loadtables.reports.publishing.disk import FileContent
from loadtables.reports.publishing.folder import HELD, EditionFolder
from loadtables.sweep import engine
from loadtables.sweep.cache import Cache
from loadtables.sweep.keys import digest
from loadtables.sweep.pango import MissingLibrary
from loadtables.sweep.workers import Workers

if TYPE_CHECKING:
    from loadtables.reports.changes.result import Changes
    from loadtables.reports.edition import Edition
    from loadtables.reports.publishing.contents import Contents
    from loadtables.sweep.results import Results

# What an edition's folder may not be called, lest it be taken for one of the build's own.
_RESERVED_START = ".loadtables-"


class EditionHeld(RuntimeError):
    """The error when the gate fires. The old edition stays, and the new one is in `folder`."""

    def __init__(self, reason: str, folder: Path) -> None:
        super().__init__(reason, folder)
        self.reason, self.folder = reason, folder

    def __str__(self) -> str:
        return (
            f"{self.reason}; the old edition stays published, and the new one is in {self.folder}"
        )


@dataclass
class Release:
    """One attempt to publish into `folder`. Use it inside `locked`.

    Afterwards `changes` is what differs from the old edition, if there was one, `report` is
    where that was newly written, and `replaced` says whether the folder had to be touched.
    With `require_signed`, an edition is held back unless a signature holds for it.
    """

    folder: Path
    formats: Iterable[str]
    workers: Workers
    cache: Cache
    warn: Callable[[str], object]
    require_signed: bool = False
    changes: "Changes | None" = field(default=None, init=False)
    report: Path | None = field(default=None, init=False)
    replaced: bool = field(default=False, init=False)

    def __post_init__(self) -> None:
        self.formats = sorted({"csv", *self.formats})
        if unknown := [name for name in self.formats if name not in FORMATS]:
            raise ValueError(f"no format {unknown[0]!r}: choose from {', '.join(FORMATS)}")
        name = self.folder.name.casefold()
        if name.endswith(HELD) or name.startswith(_RESERVED_START):
            raise refusal(self.folder, "is a name that builds use themselves: rename the catalogue")
        self._published = EditionFolder(self.folder, self.warn)
        self._held = EditionFolder(self.folder.with_name(self.folder.name + HELD), self.warn)
        self._renderer = Renderer(self.workers, self.cache, self.warn)
        self._manifest = b""

    @property
    def interrupted(self) -> bool:
        """Whether another build of the folder was killed, or is swapping it now."""
        return self._published.work.exists() or self._held.work.exists()

    @contextmanager
    def locked(self, waiting: Callable[[], object] = lambda: None) -> Iterator[bool]:
        """Hold the lock, and yield whether it had to wait for another build, calling `waiting`."""
        with self._published.locked(waiting) as waited:
            for folder in (self._published, self._held):
                if folder.path.is_file():
                    raise refusal(folder.named, "is a file, where the edition's folder must go")
                folder.recover()
            if reason := manifest.too_new(manifest.read(self.folder / MANIFEST) or {}):
                raise refusal(self.folder, f"{reason}, or build into another folder")
            yield waited

    def confirm(self, catalogue: Path, key: str) -> bool:
        """Whether the published edition is that of a `key`, by the cache and by its checksums."""
        known = self.cache.get(key)
        if known is None or not self._is_current(known):
            return False
        record = manifest.parse(known) or {}
        if self.require_signed and not record["signature"]:
            return False
        if record["lapse"]:
            self.warn(record["lapse"])
        lineage.note_source(self.folder, catalogue)
        self._held.discard()
        return True

    def prepare(self, catalogue: Catalogue) -> None:
        """Before the sweep: find what would stop the pages."""
        from loadtables.reports.content.assets import inspect_pictures
        from loadtables.reports.content.inspection import inspect_templates
        from loadtables.reports.content.style import load_style

        self._published.refuse_mounts()
        style = load_style(catalogue.page)
        inspect_pictures(catalogue.own_pages)
        if {"pdf", "report"}.isdisjoint(self.formats):
            return
        inspect_templates(style)

    def check_libraries(self) -> None:
        """Raise `MissingLibrary` if a format will lack one."""
        if not {"pdf", "report"}.isdisjoint(self.formats):
            self._renderer.load()

    def remember(self, catalogue: Catalogue) -> None:
        """Let `confirm` know the edition just published, whose results were this catalogue's."""
        # Templates are read again for the pages, and might have been saved in between.
        steady = manifest.matches(catalogue.path.parent, catalogue.fingerprints)
        if steady and self._renderer.repeatable:
            self.cache.put(self.key(catalogue), self._manifest)

    def publish(self, results: "Results", fail_on_decrease: float | None = None) -> list[Path]:
        """Publish, and return the files. Raises `EditionHeld`, or `MissingLibrary` at the end."""
        from loadtables.reports.edition import Edition
        from loadtables.reports.publishing import contents, signing

        signature = self._signature(results.catalogue.path)
        lapse = signature.lapse(signing.covered(results)) if signature else None
        if lapse:
            self.warn(lapse)
        edition = Edition(results, self._renderer, None if lapse else signature, lapse)
        files, lacking = new = contents.made(edition, self.formats)
        self._manifest = files[MANIFEST]
        if not self._is_current(self._manifest) or self._unsigned(edition):
            self._replace(edition, new, fail_on_decrease)
        if "catalogue.pdf" in files and self._renderer.repeatable and not self.report:
            from loadtables.reports.changes.notice import prepare_notice

            prepare_notice(results.catalogue, edition.style, replace(self._renderer))
        if edition.signature:
            try:
                signing.keep_signed(self.folder, files)
            except OSError as error:
                self.warn(f"the gate's copy of the signed edition is not kept: {error}")
        lineage.note_source(self.folder, results.catalogue.path)
        self._held.discard()
        written = [self.folder / manifest.on_disk(name) for name in files]
        if missing := next(iter(lacking.values()), None):
            missing.written = written
            raise missing
        return written

    def _is_current(self, wanted: bytes) -> bool:
        """Whether the edition of a manifest is published whole, and is the range's latest."""
        return manifest.is_whole(self.folder, wanted) and not lineage.is_taken_again(self.folder)

    def _replace(self, edition: "Edition", new: "Contents", percent: float | None) -> None:
        """Write the new edition with its report: in the place of the old one, or held beside it."""
        from loadtables.reports.publishing import contents

        old = manifest.read(self.folder / MANIFEST) or {}
        same = old == manifest.parse(self._manifest)  # and so only in need of repair
        objection = self._judge(edition, new.files, percent, same) or self._unsigned(edition)
        objection = _lost_formats(old, new) or objection
        if not objection:
            contents.withdraw(self.folder, old, list(self.formats), self.warn)
        self._check_revision(edition.results.catalogue)
        report = self._new_report(edition, with_notice="catalogue.pdf" in new.files)
        kept = contents.last_report(self.folder) if not report and (self.changes or same) else {}
        target = self._held if objection else self._published
        try:
            target.replace({**new.files, **report, **kept})
        except OSError:
            if objection:
                self.warn(f"{self.folder} stays as it is: {objection}")
            raise
        self.report = target.named / "changes.md" if report else None
        if objection:
            held, lacking = EditionHeld(objection, target.named), new.lacking.values()
            raise MissingLibrary("\n".join(map(str, (*lacking, held)))) if lacking else held
        self.replaced = True

    def _judge(
        self, edition: "Edition", files: dict[str, bytes], percent: float | None, same: bool
    ) -> str | None:
        """Set `changes`, and return why the gate fires, if it does."""
        from loadtables.reports.publishing.gate import Gate, Ruling

        catalogue, gate = edition.results.catalogue, Gate(self.folder, files, percent, self.warn)
        settled = same and not lineage.is_taken_again(self.folder)
        ruling = Ruling() if settled else gate.against_published(catalogue)
        if edition.lapse and not ruling.objection:
            ruling = gate.against_signed(self._signature(catalogue.path)) or ruling
        self.changes = ruling.changes
        return ruling.objection

    def _check_revision(self, catalogue: Catalogue) -> None:
        changed = self.changes if self.changes and self.changes.cells.height else None
        if changed and catalogue.revision and changed.old.about.revision == catalogue.revision:
            self.warn(f"cells have changed, but the revision is still {catalogue.revision}")

    @memo
    def _signature(self, catalogue: Path) -> Signature | None:
        """The catalogue's signature, read once, so that one edition sees one state of it."""
        return read_signature(catalogue)

    def _unsigned(self, edition: "Edition") -> str | None:
        """Why an edition is held back for want of a signature, if it is."""
        if self.require_signed and not edition.signature:
            return "its signature has lapsed" if edition.lapse else "it is not signed"
        return None

    def _new_report(self, edition: "Edition", with_notice: bool) -> dict[str, FileContent]:
        """The files of the change report; none if nothing changed."""
        from loadtables.reports.changes.files import report_files

        formats = [name for name in REPORT_FORMATS if with_notice or name != "pdf"]
        renderer = replace(self._renderer)  # the notice has no say in `repeatable`
        if self.changes is None or self.changes.empty:
            return {}
        return report_files(self.changes, formats, edition.style, renderer)

    def key(self, catalogue: Catalogue) -> str:
        """The key under which the cache knows the edition of a catalogue."""
        # The fingerprints of the files that they were read from stand for the profiles.
        anywhere = replace(catalogue, path=Path(catalogue.path.name), profiles=(), warnings=())
        anywhere = replace(anywhere, reading=SpreadsheetReading())
        signature = self._signature(catalogue.path)
        signed = signature and signature.model_dump_json()
        return digest(engine.installation(), self.formats, anywhere, signed)


def _lost_formats(old: dict[str, Any], new: "Contents") -> str | None:
    """Why an edition is held back for a format that the old one has and this machine lacks."""
    lost = sorted(new.lacking.keys() & set(old.get("formats", ())))
    return f"the new edition lacks its {' and '.join(lost)}" if lost else None
