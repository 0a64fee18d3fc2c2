"""The gate: what a new edition changes, and whether a fall keeps it from being published."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from loadtables.catalogue.model import Catalogue
from loadtables.catalogue.problems import CatalogueError
from loadtables.catalogue.signature import Signature
from loadtables.reports.changes import stored
from loadtables.reports.changes.result import Changes, compare
from loadtables.reports.manifest import INPUTS
from loadtables.reports.publishing import lineage, signing
from loadtables.reports.publishing.folder import EditionFolder


class Ruling(NamedTuple):
    """The `changes` that are to be reported, if any, and why the gate fires, if it does."""

    changes: Changes | None = None
    objection: str | None = None


@dataclass(frozen=True)
class Gate:
    """The gate of `folder` for a new edition's `files`. Without a `percent` it never fires."""

    folder: Path
    files: Mapping[str, bytes]
    percent: float | None
    warn: Callable[[str], object]

    def against_published(self, catalogue: Catalogue) -> Ruling:
        """The ruling against the folder's edition, and those of the catalogue's former names."""
        for other in lineage.set_aside(self.folder, catalogue):
            former = EditionFolder(other, self.warn)
            with former.locked(lambda: None):
                former.recover()
        reported = None
        for baseline in lineage.baselines(self.folder, catalogue):
            if baseline != self.folder:
                self.warn(f"{catalogue.path} is taken for a new name of the range in {baseline}")
            changes, reason = self._against(baseline)
            if reason:
                renamed = baseline != self.folder
                return Ruling(changes, f"against {baseline}, {reason}" if renamed else reason)
            reported = reported or changes
        return Ruling(reported)

    def against_signed(self, signature: Signature | None) -> Ruling | None:
        """The ruling against the edition of a lapsed signature, if the gate fires against it."""
        if self.percent is None:
            return None
        if not (baseline := signature and signing.signed_baseline(self.folder, signature)):
            self.warn("the signed edition was never published here, so no fall is measured from it")
            return None
        changes, reason = self._against(baseline)
        return Ruling(changes, f"against the signed edition, {reason}") if reason else None

    def _against(self, baseline: Path) -> Ruling:
        try:
            changes = compare(stored.open_folder(baseline), stored.open_files(self.files))
        except CatalogueError as error:
            self.warn(f"no change report: {error}")
            changes = None
        if self.percent is None:
            return Ruling(changes)
        if changes is None or set(changes.old.altered) - {INPUTS}:
            reason = "the old edition is damaged or altered, so a decrease cannot be ruled out"
            return Ruling(changes, reason)
        return Ruling(changes, changes.objection(self.percent))
