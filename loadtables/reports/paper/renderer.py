"""Rendering through the cache, on the workers of the build."""

import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from loadtables.reports.paper.render import Chunk, engine, render, render_with_gaps
from loadtables.reports.paper.typeface import Typeface, measure
from loadtables.sweep.cache import Cache
from loadtables.sweep.engine import identity, installation
from loadtables.sweep.keys import digest
from loadtables.sweep.workers import Workers

_MOST_NAMED = 40


@dataclass
class Renderer:
    """The slow steps of making a PDF. By default they run in this process, without a cache.

    `repeatable` turns false once a page has needed the system's fonts. No key covers those, so
    such a page is rendered here, and every time. `warn` is told of letters that no font has.
    """

    workers: Workers = field(default_factory=lambda: Workers(jobs=1))
    cache: Cache = field(default_factory=Cache)
    warn: Callable[[str], object] = warnings.warn
    repeatable: bool = True
    _reported: set[str] = field(default_factory=set)

    def load(self) -> None:
        """Raise `MissingLibrary` now, if pages will. A rebuild is spared the slow import."""
        key = digest(installation(), "WeasyPrint loads")
        if self.cache.get(key) is None:
            engine()
            self.cache.put(key, b"")

    def cached(self, make: Callable[..., bytes], *arguments: object) -> bytes:
        """The result of a pure function."""
        key = digest(installation(), make.__module__, make.__qualname__, arguments)
        return self.cache.kept(key, lambda: make(*arguments))

    def measure(self, typeface: Typeface) -> None:
        """Give a typeface the widths of its letters from the cache."""
        if self.cache.folder:
            typeface.recall(self.cached(measure, typeface))

    def pages(self, chunks: Sequence[Chunk]) -> list[bytes]:
        """The PDF of each chunk. Chunks that are alike are rendered once."""
        keys = {chunk: digest(identity("pages"), chunk) for chunk in dict.fromkeys(chunks)}
        pure = [chunk for chunk in keys if chunk.is_repeatable]
        found = {chunk: content for chunk in pure if (content := self.cache.get(keys[chunk]))}
        missing = [chunk for chunk in pure if chunk not in found]
        for chunk, content in zip(missing, self.workers.map("pages", render, missing), strict=True):
            found[chunk] = content
            self.cache.put(keys[chunk], content)
        self.repeatable &= len(found) == len(keys)
        lacking: set[str] = set()
        for chunk in keys:
            if chunk not in found:
                found[chunk], gaps = render_with_gaps(chunk)
                lacking |= gaps
                self.workers.done["pages"] += 1
        if lacking - self._reported:
            self.warn(_no_font_has(sorted(lacking - self._reported)))
            self._reported |= lacking
        return [found[chunk] for chunk in chunks]


def _no_font_has(letters: Sequence[str]) -> str:
    named = [
        f"{letter} (U+{ord(letter):04X})" if letter.isprintable() else f"U+{ord(letter):04X}"
        for letter in letters[:_MOST_NAMED]
    ]
    more = f" and {len(letters) - _MOST_NAMED} more" if len(letters) > _MOST_NAMED else ""
    return (
        f"no font has {', '.join(named)}{more}, so the PDF shows a box for each: "
        "install a font that has them, or name one as [page] typeface"
    )
