"""Publishing one catalogue: its files, the report of what changed, and the gate."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from loadtables.catalogue.model import Catalogue
from loadtables.catalogue.problems import CatalogueError, refusal
from loadtables.reports import FORMATS, manifest
from loadtables.reports.changes import REPORT_FORMATS
from loadtables.reports.manifest import INPUTS, MANIFEST, REPORT, RESULTS
from loadtables.reports.paper.render import MissingLibrary
from loadtables.reports.paper.renderer import Renderer
from loadtables.reports.publishing.folder import EditionFolder
from loadtables.sweep import engine
from loadtables.sweep.cache import Cache
from loadtables.sweep.keys import digest
from loadtables.sweep.workers import Workers

if TYPE_CHECKING:
    from loadtables.reports.changes.result import Changes
    from loadtables.reports.edition import Edition
    from loadtables.sweep.results import Results

HELD = ".held"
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
    """

    folder: Path
    formats: Iterable[str]
    workers: Workers
    cache: Cache
    warn: Callable[[str], object]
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
        if known is None or not manifest.is_whole(self.folder, known):
            return False
        self._held.discard()
        return True

    def prepare(self, catalogue: Catalogue) -> None:
        """Start the workers ahead of the pages, if there will be enough to keep them busy."""
        if "pdf" in self.formats and len(catalogue.profiles) >= _MANY_PROFILES:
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

        edition = Edition(results, self._renderer)
        files, lacking = _files(edition, self.formats)
        self._manifest = files[MANIFEST]
        if not manifest.is_whole(self.folder, self._manifest):
            self._replace(edition, files, lacking, fail_on_decrease)
        self._held.discard()
        written = [self.folder / name for name in files]
        if missing := next(iter(lacking.values()), None):
            missing.written = written
            raise missing
        return written

    def _replace(
        self,
        edition: "Edition",
        files: dict[str, bytes],
        lacking: dict[str, MissingLibrary],
        fail_on_decrease: float | None,
    ) -> None:
        old = manifest.read(self.folder / MANIFEST) or {}
        same = old == manifest.parse(self._manifest)  # and so only in need of repair
        objection = None if same else self._compare(files, fail_on_decrease)
        if lost := sorted(lacking.keys() & set(old.get("formats", ()))):
            objection = f"the new edition lacks its {' and '.join(lost)}"
        target = self._held if objection else self._published
        if self.changes and not self.changes.empty:
            target.replace(files | self._report(self.changes, edition, "catalogue.pdf" in files))
            self.report = target.named / "changes.md"
        else:
            target.replace(files | (self._last_report() if self.changes or same else {}))
        if objection:
            held = EditionHeld(objection, target.named)
            raise (
                MissingLibrary("\n".join(map(str, (*lacking.values(), held)))) if lacking else held
            )
        self.replaced = True

    def _compare(self, files: dict[str, bytes], fail_on_decrease: float | None) -> str | None:
        """Set `changes`, and return why the gate fires, if it does."""
        from loadtables.reports.changes import stored
        from loadtables.reports.changes.result import compare

        if not any((self.folder / name).exists() for name in (MANIFEST, RESULTS)):
            return None
        try:
            old = stored.open_folder(self.folder)
        except CatalogueError as error:
            self.warn(f"no change report: {error}")
        else:
            self.changes = compare(old, stored.open_files(files))
        if fail_on_decrease is None:
            return None
        if self.changes is None or set(self.changes.old.altered) - {INPUTS}:
            return "the old edition is damaged or altered, so a decrease cannot be ruled out"
        return self.changes.objection(fail_on_decrease)

    def _report(
        self, changes: "Changes", edition: "Edition", with_notice: bool
    ) -> dict[str, bytes]:
        from loadtables.reports.changes.files import report_files

        formats = [name for name in REPORT_FORMATS if with_notice or name != "pdf"]
        renderer = replace(self._renderer)  # the notice has no say in `repeatable`
        return report_files(changes, formats, edition.style, renderer)

    def _last_report(self) -> dict[str, bytes]:
        names = manifest.listed(self.folder / REPORT)
        paths = (path for path in self.folder.iterdir() if path.name in names and path.is_file())
        return {path.name: path.read_bytes() for path in paths}

    def _key(self, catalogue: Catalogue) -> str:
        # The fingerprints of the files that they were read from stand for the profiles.
        anywhere = replace(catalogue, path=Path(catalogue.path.name), profiles=(), warnings=())
        return digest(engine.installation(), self.formats, anywhere)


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
