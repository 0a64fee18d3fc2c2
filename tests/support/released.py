"""What users of the first release (format 1, commit e5a057f) hold, and ways to read our output.

Everything in `STORED`, and `RECORD`, was written by that release or for it. Never rebuild either:
a test that fails against them means that a user's program or files would break too.
"""

import html
import json
import re
import shutil
from pathlib import Path

from tests.support.pages import page_texts

STORED = Path(__file__).parents[1] / "released/stored"
RECORD = json.loads((STORED.parent / "record.json").read_text("utf-8"))
CATALOGUES = sorted(path.stem for path in STORED.glob("*.toml"))


def copied(folder):
    """The stored files, where a test may change them."""
    return Path(shutil.copytree(STORED, folder / "stored"))


def keys(value, path=""):
    """Each key of a JSON value by its path, with the kind of value that it holds unless null."""
    if isinstance(value, list):
        return {key for item in value for key in keys(item, f"{path}[]")}
    if isinstance(value, dict):
        inner = (keys(item, f"{path}.{name}".lstrip(".")) for name, item in value.items())
        return {f"{path}.{name}".lstrip(".") for name in value}.union(*inner)
    kinds = {bool: "boolean", int: "number", float: "number", str: "text"}
    return set() if value is None else {f"{path}: {kinds[type(value)]}"}


def header(path):
    return path.read_text("utf-8").partition("\n")[0].strip().split(",")


def shown(path):
    """The text of a PDF or of an HTML page, on one line."""
    if path.suffix == ".pdf":
        words = " ".join(page_texts(path.read_bytes()))
    else:
        page = re.sub(r"<(script|style)\b.*?</\1>", " ", path.read_text("utf-8"), flags=re.DOTALL)
        words = html.unescape(re.sub(r"<[^>]*>", " ", page))
    return " ".join(words.split())


def translated(text):
    """The numbers of the sentences that the stored language file translated in a text."""
    return {int(number) for number in re.findall(r"Zq(\d{3})", text, flags=re.IGNORECASE)}


def finder_keys(path):
    """The keys of the data that an HTML page hands to its script."""
    data = re.search(r'<script id="data"[^>]*>(.*?)</script>', path.read_text("utf-8"), re.DOTALL)
    return keys(json.loads(data[1]))
