"""A catalogue's TOML file, and the keys at its top level."""

import datetime
import re
import tomllib
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any, get_args, get_type_hints

from pydantic import Field, field_validator

from loadtables.catalogue import limits
from loadtables.catalogue.model import Basis
from loadtables.catalogue.problems import InputPlace, refusal, shown
from loadtables.catalogue.reading.blocks import Reader
from loadtables.catalogue.reading.files import decode
from loadtables.catalogue.settings.base import Settings

FORMAT = 1

_STRING_OR_COMMENT = re.compile(
    r'"""(?:\\.|[^\\])*?(?:"{3,5}|\\?\Z)|"(?:\\.|[^"\\\n])*+"?|#[^\n]*'
    r"|'''.*?(?:'{3,5}|\Z)|'[^'\n]*'?",
    re.DOTALL,
)
_LONG_KEY = re.compile(rf"(?:\.[ \t]*+[\w-]++[ \t]*+){{{limits.KEY_PARTS}}}")


class Front(Settings):
    """The plain values at the top of a catalogue."""

    format: int = Field(ge=1, description=f"Begin the file with format = {FORMAT}.")
    title: str = Field(min_length=1, description="The title on the cover.")
    manufacturer: str = Field("", description="Who publishes the tables.")
    revision: str = Field("", description="The edition, printed on every page.")
    date: datetime.date | None = Field(None, description="The date of issue, as in 2026-03-01.")

    @field_validator("date", mode="before")
    @classmethod
    def _calendar_date(cls, value: object) -> datetime.date:
        try:
            return datetime.date.fromisoformat(str(value))
        except ValueError:
            raise ValueError("write a date as year-month-day, as in 2026-03-01") from None


@cache
def named_blocks() -> Mapping[str, Any]:
    """The type of the `[key.NAME]` blocks for each key. The keys are the mappings of `Basis`."""
    hints = get_type_hints(Basis, include_extras=True)
    return {key: get_args(hint)[1] for key, hint in hints.items() if key != "design"}


def read_document(path: Path, reader: Reader) -> dict[str, Any]:
    place = InputPlace(str(path))
    data = reader.inputs.read(path, place, limits.TOML_BYTES)
    if path.suffix.lower() in (".csv", ".xlsx"):
        raise refusal(place, "is a spreadsheet: give the TOML file that names it as profiles")
    text = decode(data, place, reader.findings)
    refuse_long_keys(text, place)
    try:
        document = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise refusal(place, f"is not valid TOML: {_syntax(text, error)}") from None
    written = document.get("format")
    if isinstance(written, int) and written > FORMAT:
        message = f"{shown(written)} needs a newer loadtables: this one reads format {FORMAT}"
        raise refusal(place / "format", message)
    return document


def refuse_long_keys(text: str, place: object) -> None:
    """Refuse a dotted key of very many parts. The parser's memory grows with their square."""
    bare = _STRING_OR_COMMENT.sub(lambda found: "_" + "\n" * found[0].count("\n"), text)
    if key := _LONG_KEY.search(bare):
        line = bare.count("\n", 0, key.start()) + 1
        raise refusal(place, f"a key may have {limits.KEY_PARTS} parts, and line {line} has more")


def _syntax(text: str, error: Exception) -> str:
    """The message for a syntax error: the parser's words, their line, and the usual cause."""
    if isinstance(error, RecursionError):
        return "its brackets are nested too deeply"
    number = str(error).rpartition("(at line ")[2].partition(",")[0]
    if not number.isdigit():
        return str(error)
    line = text.split("\n")[int(number) - 1]
    causes = {
        "remove the lines of backticks": line.startswith("```"),
        "use straight quotation marks": any(mark in line for mark in "“”„‘’"),
        "use / in a path, not a backslash": "\\" in line,
        "replace the no-break space with a plain one": "\u00a0" in line,
        "write decimals with a point": "," in line and not any(c in line for c in "[{\"'"),
        "put text in quotation marks, and a unit in the key": "=" in line and '"' not in line,
    }
    duplicate = "Cannot" in str(error)
    cause = next((f"; {cause}" for cause, seen in causes.items() if seen and not duplicate), "")
    return f"{error}, in {shown(line.strip())}{cause}"
