"""What decides a result besides the inputs: our own code, and the libraries beneath it."""

import ctypes
import hashlib
import importlib.util
import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from typing import Literal, TypeAlias

from loadtables.core.resources import FONT_FILES, PACKAGE, TEMPLATES, is_stray_name
from loadtables.core.version import __version__
from loadtables.sweep import pango

Stage: TypeAlias = Literal["cells", "pages"]

_LIBRARIES = {
    "cells": ("numpy", "scipy"),
    "pages": ("weasyprint", "pydyf", "fonttools", "pillow", "tinycss2", "tinyhtml5", "cssselect2"),
}
# The function that gives a version, and the names that the library's file can have.
_SYSTEM_LIBRARIES = {
    "Pango": ("pango_version_string", pango.PANGO),
    "HarfBuzz": ("hb_version_string", pango.HARFBUZZ),
}


def code_on_disk() -> str:
    """The fingerprint of the package's files and built-in templates, in a checkout or a wheel."""
    folders = (sorted(_files(str(folder), "")) for folder in (PACKAGE, TEMPLATES))
    return _fingerprint(file for files in folders for file in files)


def _fingerprint(files: Iterable[tuple[str, str]]) -> str:
    """That of some files, each given by its name and its path."""
    total = hashlib.sha256()
    for name, path in files:
        with open(path, "rb", buffering=0) as file:  # noqa: PTH123 - a Path is slower
            total.update(ascii(name).encode() + hashlib.sha256(file.read()).digest())
    return total.hexdigest()


def _files(folder: str, prefix: str) -> Iterator[tuple[str, str]]:
    """The relative name and the path of each file within a folder."""
    with os.scandir(folder) as entries:
        for entry in entries:
            if entry.name in ("__pycache__", "_bundled") or is_stray_name(entry.name):
                continue
            if entry.is_dir():
                yield from _files(entry.path, f"{prefix}{entry.name}/")
            else:
                yield prefix + entry.name, entry.path


# Taken on import, so that it describes the code that runs.
CODE = code_on_disk()


@cache
def identity(stage: Stage) -> dict[str, str]:
    """The version of each part that one stage's results depend on."""
    found = {
        "loadtables": __version__,
        "loadtables code": CODE[:16],
        "Python": "{}.{}".format(*sys.version_info),
    }
    packages = _packages()
    found |= {name: _version(name, packages) for name in _LIBRARIES[stage]}
    if stage == "pages":
        found |= {name: _system_version(*where) for name, where in _SYSTEM_LIBRARIES.items()}
    return found


@cache
def installation() -> list[object]:
    """What a whole edition depends on. Any format may use any package, so all of them count."""
    fonts = importlib.util.find_spec("fontpkg_fira_sans")
    folders = (fonts and fonts.submodule_search_locations) or ()
    used = ((name, f"{folder}/{name}") for folder in folders for name in FONT_FILES)
    return [identity("cells"), identity("pages"), sorted(_packages()), _fingerprint(used)]


def _packages() -> list[str]:
    """The folder "NAME-VERSION.dist-info" of each installed package."""
    names: list[str] = []
    for each in sys.path:
        with suppress(OSError), os.scandir(each or ".") as entries:
            names += (entry.name for entry in entries if entry.name.endswith(".dist-info"))
    return names


def _version(package: str, packages: list[str]) -> str:
    """A package's version, from its folder's name if that is clear: metadata is slow to read."""
    named = [each for each in packages if each.lower().startswith(f"{package}-")]
    if len(named) == 1:
        return named[0].removesuffix(".dist-info").partition("-")[2]
    from importlib.metadata import version

    return version(package)


def _system_version(function: str, files: Sequence[str]) -> str:
    """A library's version, asked directly, since WeasyPrint loads slower than a rebuild."""
    folder = pango.library_folder()
    for file in [*(str(folder / file) for file in files if folder), *files]:
        with suppress(OSError):
            version = getattr(ctypes.CDLL(file), function)
            version.restype = ctypes.c_char_p
            return str(version().decode())
    return "not found"
