"""Reading input files: their size, their fingerprints and their encoding."""

import codecs
import hashlib
import itertools
import os
import re
import unicodedata
from dataclasses import dataclass, field
from pathlib import Path

from loadtables.catalogue import limits
from loadtables.catalogue.problems import Findings, InputPlace, advice, refusal, shown
from loadtables.core.patience import patiently
from loadtables.core.resources import is_stray

# UTF-32 comes first, because its mark begins like that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1257", "cp932", "gbk", "cp949"]
# Central European letters, read as Western ones, are signs at the start or in the middle of words.
_SIGN_IN_WORD = re.compile("[³¹¿£¥¯¾][a-z]")


@dataclass
class Inputs:
    """The files that one catalogue reads. `fingerprints` is keyed by path from `folder`.

    `homes` has, for each `asset`, the folder of the file that named it.
    """

    folder: Path
    fingerprints: dict[str, str] = field(default_factory=dict)
    homes: dict[Path, Path] = field(default_factory=dict)
    _files: set[str] = field(default_factory=set)

    def locate(self, name: str, place: object) -> Path:
        """The path for a name, which starts from the folder of the file that holds `place`."""
        return self._folder_of(place) / name.replace("\\", "/")

    def _folder_of(self, place: object) -> Path:
        starts = itertools.accumulate(str(place).split(", "), lambda a, b: f"{a}, {b}")
        return next((Path(file).parent for file in starts if file in self._files), self.folder)

    def read(self, path: Path, place: object, most: int = limits.FILE_BYTES) -> bytes:
        try:
            if not path.is_file():
                raise refusal(place, _not_a_file(path))
            if (size := path.stat().st_size) > most:
                excess = f"is {size / 1e6:.1f} MB, and the limit is {most / 1e6:g} MB"
                raise refusal(place, f"{shown(path.name)} {excess}")
            data = patiently(path.read_bytes)
        except OSError as error:
            raise refusal(place, f"{shown(path.name)} cannot be read: {error.strerror}") from None
        self.fingerprints[self.name(path)] = hashlib.sha256(data).hexdigest()
        self._files.add(str(path))
        return data

    def name(self, path: Path) -> str:
        """A file's path from the catalogue's folder."""
        same_drive = path.absolute().drive == self.folder.absolute().drive
        return Path(os.path.relpath(path, self.folder) if same_drive else path).as_posix()

    def as_named(self, real: Path) -> Path:
        """An absolute path without links, led from the catalogue's folder if it lies there."""
        home = Path(os.path.realpath(self.folder))
        return self.folder / real.relative_to(home) if home in real.parents else real

    def asset(self, name: str, place: InputPlace) -> Path:
        """The absolute path of a file or folder that a page uses. No link may lead outside."""
        path = self.locate(name, place)
        home, real = Path(os.path.realpath(self._folder_of(place))), Path(os.path.realpath(path))
        if home not in real.parents:
            raise refusal(place, f"{shown(name)} must lie inside the catalogue's folder")
        self.homes[real] = home
        if not os.path.isdir(real):  # noqa: PTH112 - Path.is_dir raises on an overlong name
            self.read(path, place)
            return real
        meant = (item for item in path.rglob("*") if not is_stray(item.relative_to(path)))
        contents = list(itertools.islice(meant, limits.FOLDER_FILES + 1))
        if len(contents) > limits.FOLDER_FILES:
            raise refusal(place, f"{shown(name)} holds over {limits.FOLDER_FILES} files")
        for item in sorted(contents):
            if home not in Path(os.path.realpath(item)).parents:
                raise refusal(place, f"{shown(item.name)} leads outside the catalogue's folder")
            if item.is_file():
                self.read(item, place)
        return real


def _not_a_file(path: Path) -> str:
    if path.exists():
        return f"{shown(path.name)} is not a file"
    beside = sorted(
        p.name for p in path.parent.glob("*") if p.suffix.lower() == path.suffix.lower()
    )
    hint = f"; {advice(path.name, beside)}" if beside else ""
    return f"{shown(path.name)} does not exist in {path.parent.absolute()}{hint}"


def decode(data: bytes, place: InputPlace, findings: Findings, encoding: str | None = None) -> str:
    """A file's text, with Unix line ends. A byte-order mark in it overrules `encoding`."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), encoding)
    if encoding is None and data[:200].count(0) > len(data[:200]) // 4:
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeError:
        if encoding:
            raise refusal(place, f"is not text in {encoding}: save it as UTF-8") from None
        text = _from_code_page(data, place, findings)
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise refusal(place, f"holds a NUL character in line {line}: save it as plain UTF-8 text")
    text = text.replace("\ufeff", "").rstrip("\x1a").replace("\r\r\n", "\n")
    return unicodedata.normalize("NFC", text.replace("\r\n", "\n").replace("\r", "\n"))


def _from_code_page(data: bytes, place: InputPlace, findings: Findings) -> str:
    """The text in its likeliest code page. Numbers read alike in all, so the guess only warns."""
    from charset_normalizer import from_bytes

    if any(map(_is_mostly_utf8, data.splitlines())):
        raise refusal(place, "mixes UTF-8 with another encoding: save all of it as UTF-8")
    matches = list(from_bytes(data, cp_isolation=_CODE_PAGES))
    least = min((match.chaos for match in matches), default=0.0)
    likely = {page for m in matches if m.chaos <= least + 0.02 for page in m.could_be_from_charset}
    if "cp1250" in likely and _SIGN_IN_WORD.search(data.decode("cp1252", "replace")):
        likely.discard("cp1252")
    page = next((page for page in _CODE_PAGES if page in likely), _CODE_PAGES[0])
    if page != "cp1253" and _reads_as_russian(data):
        page = "cp1251"
    try:
        text = data.decode(page)
    except UnicodeError:
        raise refusal(place, "is in an unknown encoding: save it as UTF-8") from None
    sample = next(line for line in text.splitlines() if not line.isascii())
    start = max(0, next(i for i, c in enumerate(sample) if not c.isascii()) - 20)
    findings.warn(
        place,
        f"is not UTF-8, and was read as {page}, which gives {shown(sample[start:])}; "
        "if those letters are wrong, save it as UTF-8",
    )
    return text


def _reads_as_russian(data: bytes) -> bool:
    """Whether cp1251 gives whole Cyrillic words, in capitals only where words have them.

    A few such words are too little for statistics, and are valid in the other code pages too.
    """
    text = data.decode("cp1251", "replace")
    found = [word for word in re.findall(r"[^\x00-@\[-`{-\x7f°№«»–—]+", text) if not word.isascii()]
    is_russian = re.compile("[А-ЯЁ]+[а-яё]*|[а-яё]+|кН[а-я]?").fullmatch
    return any(len(word) > 1 for word in found) and all(map(is_russian, found))


def _is_mostly_utf8(line: bytes) -> bool:
    """Whether a line has characters beyond ASCII, and most of them are valid UTF-8."""
    beyond = [c for c in line.decode("utf-8", "replace") if not c.isascii()]
    return len(beyond) > 3 * beyond.count("\ufffd")
