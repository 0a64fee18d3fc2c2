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
        keys = [digest(identity("pages"), chunk) for chunk in chunks]
        pure = {key: chunk for key, chunk in zip(keys, chunks, strict=True) if chunk.is_repeatable}
        found = {key: content for key in pure if (content := self.cache.get(key))}
        missing = [key for key in pure if key not in found]
        rendered = self.workers.map("pages", render, [pure[key] for key in missing])
        for key, content in zip(missing, rendered, strict=True):
            found[key] = content
            self.cache.put(key, content)
        self.repeatable &= all(key in found for key in keys)
        return [found.get(key) or render(chunk) for key, chunk in zip(keys, chunks, strict=True)]


def _load_engine(_worker: int) -> None:
    with suppress(MissingLibrary):  # the first page will say so
        engine()
