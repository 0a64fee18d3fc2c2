"""The files of a change report."""

from collections.abc import Collection, Iterator

from loadtables.reports import csv, manifest
from loadtables.reports.changes import REPORT_FORMATS
from loadtables.reports.changes.comparison import EditionChanges
from loadtables.reports.changes.phrases import Phrases
from loadtables.reports.changes.plain import markdown
from loadtables.reports.content.style import Style
from loadtables.reports.content.wording import Wording
from loadtables.reports.paper.renderer import Renderer
from loadtables.reports.publishing.disk import FileContent

_CELLS_AT_ONCE = 2_000


def report_files(
    changes: EditionChanges,
    formats: Collection[str],
    style: Style | None = None,
    renderer: Renderer | None = None,
) -> dict[str, FileContent]:
    """The files of a change report, by name. `style` and `renderer` are for the PDF."""
    names = [f"changes.{suffix}" for suffix in REPORT_FORMATS if suffix in formats]
    files: dict[str, FileContent] = {}
    if "md" in formats:
        files["changes.md"] = markdown(changes).encode()
    if "csv" in formats:
        files["changes.csv"] = csv.encode(changes.cells)
    if "json" in formats:
        files["changes.json"] = _json(changes, names)
    if "pdf" in formats:
        from loadtables.reports.changes.notice import notice

        files["changes.pdf"] = notice(changes, style, renderer)
    return files


def _json(changes: EditionChanges, files: list[str]) -> Iterator[bytes]:
    def profiles(identities: Collection[tuple[str, float]]) -> list[dict[str, object]]:
        return [{"profile": name, "t_mm": t_mm} for name, t_mm in identities]

    phrases, decreases = Phrases(changes, Wording()), changes.decreases["change_percent"]
    sides = {"old": changes.old, "new": changes.new}
    report = {
        "format": manifest.FORMAT,
        "engine": manifest.engine(),
        "files": files,
        **{
            side: {**stored.about.model_dump(exclude={"files"}), "altered": stored.altered}
            for side, stored in sides.items()
        },
        "counts": {"decreases": len(decreases), **changes.counts},
        "largest_decrease_percent": -decreases[0] if len(decreases) else 0.0,
        "inputs": [
            {
                "text": phrases.of(change),
                "key": change.key,
                "old": change.old,
                "new": change.new,
                "profiles": profiles(change.profiles),
            }
            for change in changes.inputs
        ],
        "profiles_added": profiles(changes.profiles_added),
        "profiles_removed": profiles(changes.profiles_removed),
        "tables_added": changes.tables_added,
        "tables_removed": changes.tables_removed,
    }
    yield manifest.encode(report).removesuffix(b"\n}\n") + manifest.REPORT_CELLS
    # There may be a million cells, so polars writes them, one on a line and some at a time.
    for i, cells in enumerate(changes.cells.iter_slices(_CELLS_AT_ONCE)):
        lines = cells.write_ndjson().removesuffix("\n").replace("\n", ",\n")
        yield f"{',' * bool(i)}\n{lines}".encode()
    yield b"\n  ]\n}\n"
