"""Where the templates and example catalogues are, in a wheel or in a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent.parent
_ROOT = PACKAGE / "_bundled" if (PACKAGE / "_bundled").is_dir() else PACKAGE.parent

TEMPLATES = _ROOT / "templates"
EXAMPLES = _ROOT / "catalogues"
# The regular and the bold typeface, within the package `fontpkg_fira_sans`.
FONT_FILES = ("files/FiraSans-Regular.ttf", "files/FiraSans-SemiBold.ttf")

_LEFT_BY_WINDOWS = ("thumbs.db", "ehthumbs.db", "desktop.ini")


def is_stray(relative: Path) -> bool:
    """Whether a file among templates is hidden, or was left by a file manager or an editor."""
    return any(map(is_stray_name, relative.parts))


def is_stray_name(name: str) -> bool:
    return name.startswith((".", "~$")) or name.endswith("~") or name.lower() in _LEFT_BY_WINDOWS
