"""Settings given from outside a catalogue's file: `--set KEY=VALUE`, or `set` of `load`."""

import hashlib
import os
import re
import tomllib
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from loadtables.catalogue import limits
from loadtables.catalogue.problems import printable, refusal, shown
from loadtables.catalogue.reading.document import refuse_long_keys

SET = "--set"

# A part of a dotted key. Unlike TOML, it may hold spaces unquoted, since shells eat quotes.
_PART = r"""\s*"[^"]+"\s*|\s*'[^']+'\s*|[^."'=]+"""
_KEY = rf"(?:{_PART})(?:\.(?:{_PART})){{0,{limits.KEY_DEPTH - 1}}}"


@dataclass(frozen=True)
class Override:
    """A value for the key at the end of `path`, in the form that TOML would give it."""

    path: tuple[str, ...]
    value: Any

    def fingerprint(self, number: int) -> dict[str, str]:
        """Its entry among the fingerprints of the inputs. Its `number` counts, as order does."""
        name = printable(f"{SET} {'.'.join(self.path)}={shown(self.value)}")
        return {name: hashlib.sha256(ascii((number, self.path, self.value)).encode()).hexdigest()}


def read_overrides(settings: Mapping[str, object]) -> list[Override]:
    """The overrides for values by their dotted keys. Raises `CatalogueError`."""
    return [Override(_path(key), _as_toml(value)) for key, value in settings.items()]


def parse_assignments(assignments: Iterable[str]) -> dict[str, object]:
    """The value for each key of some `KEY=VALUE`. One that is no TOML value is taken as text."""
    settings: dict[str, object] = {}
    for assignment in assignments:
        match = re.fullmatch(rf"({_KEY})=\s*(\S.*)", assignment, re.DOTALL)
        if not match:
            raise refusal(
                SET, f"{shown(assignment)} must read KEY=VALUE, as in design.gamma_M0=1.1"
            )
        if _path(match[1]) in map(_path, settings):
            raise refusal(SET, f"{shown(match[1])} is given twice: choose one value")
        settings[match[1]] = _value(match[2].strip(), assignment)
    return settings


def _value(written: str, assignment: str) -> object:
    refuse_long_keys(written, SET)
    try:
        (value,) = tomllib.loads(f"value = {written}").values()
    except (ValueError, RecursionError):
        if written[0] in "[{\"'":
            remedy = "put text in quotation marks, and keep the shell from removing them"
            raise refusal(SET, f"{shown(assignment)} holds no TOML value: {remedy}") from None
        return written
    # A "#" in bare text belongs to the value, although TOML would start a comment there.
    return written if "#" in written and written[0] not in "[{\"'" else value


def _path(key: str) -> tuple[str, ...]:
    if not isinstance(key, str) or not re.fullmatch(_KEY, key):
        raise refusal(SET, f"{shown(key)} must be a dotted key, such as design.gamma_M0")
    parts = (part.strip() for part in re.findall(_PART, unicodedata.normalize("NFC", key)))
    return tuple(part[1:-1] if part.startswith(('"', "'")) else part for part in parts)


def _as_toml(value: Any) -> Any:
    """A Python value in the types that the reader knows."""
    if hasattr(value, "tolist"):  # a number or an array of numpy
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): _as_toml(item) for key, item in value.items()}
    if isinstance(value, list | tuple | range):
        return [_as_toml(item) for item in value]
    if isinstance(value, str | os.PathLike):
        return unicodedata.normalize("NFC", os.fspath(value))
    return value
