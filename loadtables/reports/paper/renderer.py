"""Rendering through the cache, on the workers of the build."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from loadtables.reports.paper.render import Chunk, MissingLibrary, engine, render
from loadtables.sweep.cache import Cache
from loadtables.sweep.engine import identity, installation
from loadtables.sweep.keys import digest
from loadtables.sweep.workers import Workers


@dataclass
class Renderer:
    """The slow steps of making a PDF. By default they run in this process, without a cache.

    `repeatable` turns false once a page has needed the system's fonts. No key covers those, so
    such a page is rendered here, and every time.
    """

    workers: Workers = field(default_factory=lambda: Workers(jobs=1))
    cache: Cache = field(default_factory=Cache)
    repeatable: bool = True

    def prepare(self) -> None:
        self.workers.prepare("pages", _load_engine)

    def cached(self, make: Callable[..., bytes], *arguments: object) -> bytes:
        """The result of a pure function."""
        key = digest(installation(), make.__module__, make.__qualname__, arguments)
        if (content := self.cache.get(key)) is None:
            self.cache.put(key, content := make(*arguments))
        return content

    def pages(self, chunks: Sequence[Chunk]) -> list[bytes]:
        """The PDF of each chunk. Chunks that are alike are rendered once."""
        keys = {chunk: digest(identity("pages"), chunk) for chunk in dict.fromkeys(chunks)}
        pure = [chunk for chunk in keys if chunk.whole_fonts]
        found = {chunk: content for chunk in pure if (content := self.cache.get(keys[chunk]))}
        missing = [chunk for chunk in pure if chunk not in found]
        for chunk, content in zip(missing, self.workers.map("pages", render, missing), strict=True):
            found[chunk] = content
            self.cache.put(keys[chunk], content)
        self.repeatable &= len(found) == len(keys)
        found |= {chunk: render(chunk) for chunk in keys if chunk not in found}
        return [found[chunk] for chunk in chunks]


def _load_engine(_worker: int) -> None:
    with suppress(MissingLibrary):  # the first page will say so
        engine()
