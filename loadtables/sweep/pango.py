"""Where Pango is on Windows and macOS, and how to install it. WeasyPrint needs it for a PDF."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path

# The variable by which WeasyPrint's documentation has each system pointed at the libraries.
_VARIABLES = {"win32": "WEASYPRINT_DLL_DIRECTORIES", "darwin": "DYLD_FALLBACK_LIBRARY_PATH"}
# The files on Linux, on macOS, and on Windows from MSYS2 or from conda.
PANGO = ("libpango-1.0.so.0", "libpango-1.0.dylib", "libpango-1.0-0.dll", "pango-1.0-0.dll")
HARFBUZZ = ("libharfbuzz.so.0", "libharfbuzz.0.dylib", "libharfbuzz-0.dll", "harfbuzz.dll")

_STEPS = {
    "win32": (
        "1. Install MSYS2 from https://www.msys2.org, with its default options.",
        '2. In the "MSYS2 UCRT64" shell, run: pacman -S mingw-w64-ucrt-x86_64-pango',
        "3. Close that shell, and run loadtables again.",
        "If MSYS2 is not in C:\\msys64, set WEASYPRINT_DLL_DIRECTORIES to its ucrt64\\bin.",
    ),
    "darwin": (
        "1. Install Homebrew from https://brew.sh.",
        "2. Run: brew install pango",
        "If Homebrew is not in its usual place, set DYLD_FALLBACK_LIBRARY_PATH to its lib.",
    ),
    "linux": (
        "On Debian or Ubuntu: apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
        "On Fedora: dnf install pango",
    ),
}


class MissingLibrary(RuntimeError):
    """The error when a format lacks a system library. The message says what to install.

    `written` lists the files of the other formats, which are complete.
    """

    written: Sequence[Path] = ()


def installation_steps() -> str:
    opening = "The PDF needs the Pango library, which could not be loaded. The other files do not."
    return "\n".join((opening, *_STEPS.get(sys.platform, _STEPS["linux"])))


def library_folder() -> Path | None:
    """The folder that has Pango, where the system does not find it by itself."""
    if sys.platform not in _VARIABLES:
        return None
    folders = [*_listed(_VARIABLES[sys.platform]), *_usual_folders()]
    return next((f for f in folders if any(os.path.lexists(f / file) for file in PANGO)), None)


def point_at_library() -> None:
    """Tell WeasyPrint, before it is imported, of the folder that was found."""
    if folder := library_folder():
        variable = _VARIABLES[sys.platform]
        # On macOS the variable replaces the default folders, which other libraries need.
        defaults = [Path("/usr/local/lib"), Path("/usr/lib")] if sys.platform == "darwin" else []
        folders = dict.fromkeys([folder, *(_listed(variable) or defaults)])
        os.environ[variable] = os.pathsep.join(map(str, folders))


def _listed(variable: str) -> list[Path]:
    return [Path(each) for each in os.environ.get(variable, "").split(os.pathsep) if each]


def _usual_folders() -> list[Path]:
    """Those of MSYS2, GTK and conda, and the PATH; or those of Homebrew, MacPorts and conda."""
    if sys.platform == "darwin":
        prefixes = [*_listed("HOMEBREW_PREFIX"), "/opt/homebrew", "/usr/local", "/opt/local"]
        return [Path(prefix, "lib") for prefix in (*prefixes, sys.prefix)]
    drive = Path(os.environ.get("SYSTEMDRIVE", "C:") + os.sep)
    homes = [drive, drive / "tools", *_listed("LOCALAPPDATA")]
    return [
        *(home / "msys64" / system / "bin" for home in homes for system in ("ucrt64", "mingw64")),
        *(home / "GTK3-Runtime Win64" / "bin" for home in _listed("PROGRAMFILES")),
        Path(sys.prefix, "Library", "bin"),
        *_listed("PATH"),
    ]
