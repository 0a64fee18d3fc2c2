"""The generated parts of docs/. Run `python -m manual [NAME...]` from the checkout to write them.

A generator is a module here whose `files()` returns the content of each file by its path within
docs/. To add one, put the module's name in one of the two lists below.
"""

from importlib import import_module
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
DOCS = ROOT / "docs"

# These write the same text on every machine, so a test fails while one of their files is behind.
# The shapes come before the settings, which show them.
CHECKED = [
    "members",
    "sheets",
    "cases",
    "settings",
    "options",
    "clauses",
]
# These are too slow for a test, or their files depend on the machine.
UNCHECKED = [
    "layouts",
    "tutorial",
    "laboratory",
]


def generated(name: str) -> dict[Path, bytes]:
    """The files of one generator, as they should be."""
    files: dict[str, str | bytes] = import_module(f"{__name__}.{name}").files()
    return {
        DOCS / path: content.encode() if isinstance(content, str) else content
        for path, content in files.items()
    }


def behind(name: str) -> dict[Path, bytes]:
    """Those of a generator's files that are missing or differ, as they should be."""
    return {path: content for path, content in generated(name).items() if not _holds(path, content)}


def _holds(path: Path, content: bytes) -> bool:
    """Whether a file has this content. Git may have changed the ends of its lines on Windows."""
    if not path.is_file():
        return False
    written = path.read_bytes()
    return content in (written, written.replace(b"\r\n", b"\n"))
