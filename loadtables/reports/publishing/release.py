"""Publishing one catalogue: its files, the report of what changed, and the gate."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from loadtables.catalogue.model import Catalogue
from loadtables.catalogue.problems import CatalogueError, refusal
from loadtables.catalogue.signature import Signature, read_signature
from loadtables.catalogue.spreadsheets.record import SpreadsheetReading
from loadtables.core.memo import memo
from loadtables.core.patience import patiently
from loadtables.reports import FORMATS, manifest
from loadtables.reports.changes import REPORT_FORMATS
from loadtables.reports.manifest import INPUTS, MANIFEST, REPORT
from loadtables.reports.paper.render import MissingLibrary
from loadtables.reports.paper.renderer import Renderer
from loadtables.reports.publishing import lineage
from loadtables.reports.publishing.folder import HELD, EditionFolder
from loadtables.sweep import engine
from loadtables.sweep.cache import Cache
from loadtables.sweep.keys import digest
from loadtables.sweep.workers import Workers

if TYPE_CHECKING:
    from loadtables.reports.changes.result import Changes
    from loadtables.reports.edition import Edition
    from loadtables.sweep.results import Results

# Beside the editions: the last copy of each file whose format a build left out.
WITHDRAWN = ".loadtables-withdrawn"
# What an edition's folder may not be called, lest it be taken for one of the build's own.
_RESERVED_START = ".loadtables-"
_MANY_PROFILES = 100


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

    def confirm(self, catalogue: Catalogue) -> bool:
        """Whether the published edition is this catalogue's, by the cache and by its checksums."""
        known = self.cache.get(self._key(catalogue))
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
        """Before the sweep: find what would stop the pages, and start the workers for them."""
        from loadtables.reports.content.assets import inspect_pictures
        from loadtables.reports.content.inspection import inspect_templates
        from loadtables.reports.content.style import load_style

        self._published.refuse_mounts()
        style = load_style(catalogue.page)
        inspect_pictures(catalogue.own_pages)
        if "pdf" not in self.formats:
            return
        inspect_templates(style)
        if len(catalogue.profiles) >= _MANY_PROFILES:
            self._renderer.prepare()

    def remember(self, catalogue: Catalogue) -> None:
        """Let `confirm` know the edition just published, whose results were this catalogue's."""
        # Templates are read again for the pages, and might have been saved in between.
        steady = manifest.matches(catalogue.path.parent, catalogue.fingerprints)
        if steady and self._renderer.repeatable:
            self.cache.put(self._key(catalogue), self._manifest)

    def publish(self, results: "Results", fail_on_decrease: float | None = None) -> list[Path]:
        """Publish, and return the files. Raises `EditionHeld`, or `MissingLibrary` at the end."""
        from loadtables.reports.edition import Edition
        from loadtables.reports.publishing import signing

        signature = self._signature(results.catalogue.path)
        lapse = signature.lapse(signing.covered(results)) if signature else None
        if lapse:
            self.warn(lapse)
        edition = Edition(results, self._renderer, None if lapse else signature, lapse)
        files, lacking = _files(edition, self.formats)
        self._manifest = files[MANIFEST]
        if not self._is_current(self._manifest) or self._unsigned(edition):
            self._replace(edition, files, lacking, fail_on_decrease)
        if edition.signature:
            try:
                signing.keep_signed(self.folder, files)
            except OSError as error:
                self.warn(f"the gate's copy of the signed edition is not kept: {error}")
        lineage.note_source(self.folder, results.catalogue)
        self._held.discard()
        written = [self.folder / manifest.on_disk(name) for name in files]
        if missing := next(iter(lacking.values()), None):
            missing.written = written
            raise missing
        return written

    def _is_current(self, wanted: bytes) -> bool:
        """Whether the edition of a manifest is published whole, and is the range's latest."""
        return manifest.is_whole(self.folder, wanted) and not lineage.is_taken_again(self.folder)

    def _replace(
        self,
        edition: "Edition",
        files: dict[str, bytes],
        lacking: dict[str, MissingLibrary],
        fail_on_decrease: float | None,
    ) -> None:
        old = manifest.read(self.folder / MANIFEST) or {}
        same = old == manifest.parse(self._manifest)  # and so only in need of repair
        catalogue = edition.results.catalogue
        settled = same and not lineage.is_taken_again(self.folder)
        objection = None if settled else self._compare(catalogue, files, fail_on_decrease)
        if not objection and edition.lapse and fail_on_decrease is not None:
            objection = self._below_signed(catalogue, files, fail_on_decrease)
        objection = objection or self._unsigned(edition)
        if lost := sorted(lacking.keys() & set(old.get("formats", ()))):
            objection = f"the new edition lacks its {' and '.join(lost)}"
        target = self._held if objection else self._published
        if not objection:
            self._withdraw(old)
        revised = self.changes and self.changes.old.about.revision != catalogue.revision
        if self.changes and self.changes.cells.height and catalogue.revision and not revised:
            self.warn(f"cells have changed, but the revision is still {catalogue.revision}")
        if reported := self.changes is not None and not self.changes.empty:
            files = files | self._report(self.changes, edition, "catalogue.pdf" in files)
        elif self.changes or same:
            files = files | self._last_report()
        try:
            target.replace(files)
        except OSError:
            if objection:
                self.warn(f"{self.folder} stays as it is: {objection}")
            raise
        self.report = target.named / "changes.md" if reported else None
        if objection:
            held = EditionHeld(objection, target.named)
            raise (
                MissingLibrary("\n".join(map(str, (*lacking.values(), held)))) if lacking else held
            )
        self.replaced = True

    @memo
    def _signature(self, catalogue: Path) -> Signature | None:
        """The catalogue's signature, read once, so that one edition sees one state of it."""
        return read_signature(catalogue)

    def _unsigned(self, edition: "Edition") -> str | None:
        """Why an edition is held back for want of a signature, if it is."""
        if self.require_signed and not edition.signature:
            return "its signature has lapsed" if edition.lapse else "it is not signed"
        return None

    def _below_signed(
        self, catalogue: Catalogue, files: dict[str, bytes], percent: float
    ) -> str | None:
        """Why the gate fires against the signed edition, if it does. `changes` is then from it."""
        from loadtables.reports.publishing.signing import signed_baseline

        signature = self._signature(catalogue.path)
        if not (baseline := signature and signed_baseline(self.folder, signature)):
            self.warn("the signed edition was never published here, so no fall is measured from it")
            return None
        changes = self._changes_from(baseline, files)
        if not (reason := _objection(changes, percent)):
            return None
        self.changes = changes
        return f"against the signed edition, {reason}"

    def _withdraw(self, old: dict[str, Any]) -> None:
        """Keep a copy of the files whose format is left out. They would not match the new ones."""
        left_out = set(old.get("formats", ())) - set(self.formats)
        for path in sorted(self.folder.glob("*")):
            if (name := path.suffix[1:]) in left_out and path.name in old["files"]:
                copy = self.folder.parent / WITHDRAWN / self.folder.name / path.name
                copy.parent.mkdir(parents=True, exist_ok=True)
                patiently(copy.write_bytes, patiently(path.read_bytes))
                self.warn(
                    f"{path} leaves the edition, since {name} is not among the formats; "
                    f"it is kept as {copy}"
                )

    def _compare(
        self, catalogue: Catalogue, files: dict[str, bytes], fail_on_decrease: float | None
    ) -> str | None:
        """Set `changes`, and return why the gate fires, if it does."""
        for other in lineage.set_aside(self.folder, catalogue):
            former = EditionFolder(other, self.warn)
            with former.locked(lambda: None):
                former.recover()
        for baseline in lineage.baselines(self.folder, catalogue):
            if baseline != self.folder:
                self.warn(f"{catalogue.path} is taken for a new name of the range in {baseline}")
            changes = self._changes_from(baseline, files)
            if fail_on_decrease is not None and (reason := _objection(changes, fail_on_decrease)):
                self.changes = changes
                return reason if baseline == self.folder else f"against {baseline}, {reason}"
            self.changes = self.changes or changes
        return None

    def _changes_from(self, baseline: Path, files: dict[str, bytes]) -> "Changes | None":
        from loadtables.reports.changes import stored
        from loadtables.reports.changes.result import compare

        try:
            old = stored.open_folder(baseline)
        except CatalogueError as error:
            self.warn(f"no change report: {error}")
            return None
        return compare(old, stored.open_files(files))

    def _report(
        self, changes: "Changes", edition: "Edition", with_notice: bool
    ) -> dict[str, bytes]:
        from loadtables.reports.changes.files import report_files

        formats = [name for name in REPORT_FORMATS if with_notice or name != "pdf"]
        renderer = replace(self._renderer)  # the notice has no say in `repeatable`
        return report_files(changes, formats, edition.style, renderer)

    def _last_report(self) -> dict[str, bytes]:
        names = manifest.listed(self.folder / REPORT)
        paths = (path for path in self.folder.glob("*") if path.name in names and path.is_file())
        return {path.name: path.read_bytes() for path in paths}

    def _key(self, catalogue: Catalogue) -> str:
        # The fingerprints of the files that they were read from stand for the profiles.
        anywhere = replace(catalogue, path=Path(catalogue.path.name), profiles=(), warnings=())
        anywhere = replace(anywhere, reading=SpreadsheetReading())
        signature = self._signature(catalogue.path)
        signed = signature and signature.model_dump_json()
        return digest(engine.installation(), self.formats, anywhere, signed)


def _objection(changes: "Changes | None", percent: float) -> str | None:
    if changes is None or set(changes.old.altered) - {INPUTS}:
        return "the old edition is damaged or altered, so a decrease cannot be ruled out"
    return changes.objection(percent)


def _files(
    edition: "Edition", formats: Iterable[str]
) -> tuple[dict[str, bytes], dict[str, MissingLibrary]]:
    """Every file by its relative name, and the formats that this machine cannot make."""
    from loadtables.reports.changes.inputs import record

    files, made, lacking = {INPUTS: manifest.encode(record(edition.results.catalogue))}, [], {}
    for name in formats:
        try:
            files |= dict(import_module(f"loadtables.reports.{name}").files(edition))
            made.append(name)
        except MissingLibrary as error:
            lacking[name] = error
    return {**files, MANIFEST: manifest.manifest(edition, made, files)}, lacking
