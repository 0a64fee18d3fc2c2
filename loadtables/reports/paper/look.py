"""The paper, the templates and the running head that the pages of a document share."""

import hashlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from types import CodeType
from typing import NamedTuple, TypeVar

import jinja2
from jinja2.bccache import Bucket
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup, escape

from loadtables.catalogue.problems import CatalogueError, Problem
from loadtables.core.text import Text, Value
from loadtables.reports.content.as_written import SUBSCRIPT, UsersTexts, unguarded
from loadtables.reports.content.style import OWN_FONTS, Style
from loadtables.reports.paper.typeface import BUILT_IN, Typeface
from loadtables.sweep.cache import Cache
from loadtables.sweep.engine import installation
from loadtables.sweep.keys import digest, fields_of

Item = TypeVar("Item")

# Lengths are in points throughout.
_PAPER = {"A4": (595.28, 841.89), "Letter": (612.0, 792.0)}
SIDE, TOP, BOTTOM = 42.0, 60.0, 50.0


class _CompiledTemplates(jinja2.BytecodeCache):
    """The templates that this process has compiled, by their source, for all its documents."""

    def __init__(self) -> None:
        self._code: dict[tuple[str, str], CodeType | None] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.code = self._code.get((bucket.key, bucket.checksum))

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._code[bucket.key, bucket.checksum] = bucket.code


_COMPILED = _CompiledTemplates()


@dataclass(frozen=True)
class ContentsEntry:
    """A line of the contents and a bookmark. `anchor` is the id of an element."""

    level: int
    title: str
    anchor: str


class DeferredHtml(NamedTuple):
    """HTML that is filled only if the cache lacks its page. All that decides it is in `key`."""

    key: str
    fill: Callable[[], str]


@dataclass(frozen=True)
class DocumentPart:
    """HTML that starts on a new page and flows over as many as it needs. It is one chunk.

    One that `follows` runs on from the part before, in the same chunk.
    """

    source: str | DeferredHtml
    headings: tuple[ContentsEntry, ...] = ()
    follows: bool = False

    @property
    def html(self) -> str:
        return self.source if isinstance(self.source, str) else self.source.fill()

    @property
    def key(self) -> str:
        """What tells it from any other part."""
        return self.source if isinstance(self.source, str) else self.source.key or self.html


@dataclass(frozen=True, eq=False)
class Look:
    """The look of a document. `title` and `owner` head each page, and `footer` is at its foot.

    `as_written` are the texts of the user's in which no subscript may be lowered.
    Within a `family`, headings stand one level lower in the contents.
    """

    style: Style
    title: str
    owner: str = ""
    footer: str = ""
    as_written: UsersTexts = field(default_factory=UsersTexts)
    family: str = ""
    cache: Cache = field(default_factory=Cache)

    def within(self, family: str) -> "Look":
        """The same look for a family. It shares the templates that have been compiled."""
        inner = replace(self, family=family)
        vars(inner).update(typeface=self.typeface, _environment=self._environment)
        return inner

    @cached_property
    def paper(self) -> tuple[float, float]:
        page = self.style.page
        return _PAPER[page.paper_size]

    @property
    def width(self) -> float:
        """The width of the area inside the margins."""
        return self.paper[0] - 2 * SIDE

    @property
    def height(self) -> float:
        return self.paper[1] - TOP - BOTTOM

    @cached_property
    def typeface(self) -> Typeface:
        own = self.style.page.typeface
        return Typeface(*(self.style.files[name] for name in OWN_FONTS)) if own else BUILT_IN

    @cached_property
    def colours(self) -> dict[str, str]:
        """The user's colour, a shade of it that reads on white, and a tint for backgrounds."""
        colour = self.style.page.colour
        rgb = [int(colour[i : i + 2], 16) for i in (1, 3, 5)]
        lightness = (0.299 * rgb[0] + 0.587 * rgb[1] + 0.114 * rgb[2]) / 255
        shade = min(1.0, 0.38 / max(lightness, 0.01))
        return {
            "colour": colour,
            "on_colour": "#ffffff" if lightness < 0.6 else "#1a1a1a",
            "ink": "#" + "".join(f"{round(c * shade):02x}" for c in rgb),
            "tint": "#" + "".join(f"{round(255 - 0.075 * (255 - c)):02x}" for c in rgb),
        }

    def key(self, inputs: Callable[[], Iterable[str]]) -> str:
        """The cache's key for what this look makes of some inputs. Without a cache it is empty."""
        if not self.cache.folder:
            return ""
        spelt = "\0".join([self._key, *inputs()])
        return hashlib.sha256(spelt.encode(errors="surrogatepass")).hexdigest()

    @cached_property
    def _key(self) -> str:
        own = {k: v for k, v in (fields_of(self) or {}).items() if k not in ("style", "cache")}
        return digest(installation(), self.style.page, self.style.files, own)

    def say(self, sentence: Value) -> str:
        return self.style.say(sentence)

    def heading(self, title: Value, *keys: object, level: int = 1) -> ContentsEntry:
        """A heading for the contents. `keys` tell apart headings of the same title."""
        said = self.say(title)
        # No user's text can break this id, and it stays the same from build to build.
        anchor = "at-" + hashlib.sha256(repr((self.family, said, *keys)).encode()).hexdigest()[:12]
        return ContentsEntry(level + bool(self.family), said, anchor)

    def part(self, template: str, *headings: ContentsEntry, **context: object) -> DocumentPart:
        """A template's pages. It is given the first heading as `heading`, and all as `headings`."""
        first = headings[0] if headings else None
        context |= {"heading": first, "headings": headings}
        key = self.key(lambda: ["part", digest(template, context)])
        return DocumentPart(DeferredHtml(key, lambda: self.fill(template, **context)), headings)

    def figure_pages(
        self, template: str, title: Value, pages: Iterable[Mapping[str, object]]
    ) -> Iterator[DocumentPart]:
        """A chapter that fills one template for each page. Only the first is in the contents."""
        heading = self.heading(title)
        for i, context in enumerate(pages):
            yield self.part(template, *([] if i else [heading]), chapter=heading.title, **context)

    def fill(self, template: str, **context: object) -> Markup:
        try:
            return Markup(self._environment.get_template(template).render(context))
        except Exception as error:
            if self.style.page.templates is None:
                raise
            name = getattr(error, "name", None) or template
            line = f", line {error.lineno}" if isinstance(error, jinja2.TemplateSyntaxError) else ""
            place = f"{self.style.page.templates.name}/{name}{line}"
            raise CatalogueError([Problem(place, f"the template failed: {error}")]) from None

    @cached_property
    def _environment(self) -> jinja2.Environment:
        files, say, guard = self.style.files, self.style.say, self.as_written.guard
        environment = ImmutableSandboxedEnvironment(
            loader=jinja2.FunctionLoader(
                lambda name: files[name].decode("utf-8-sig") if name in files else None
            ),
            bytecode_cache=_COMPILED,
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            finalize=lambda value: say(value) if isinstance(value, Text) else value,
        )
        # Taking the context keeps one look's result out of the code that all looks share.
        environment.filters["symbols"] = jinja2.pass_context(
            lambda _, sentence: symbols(guard(say(sentence)))
        )
        del environment.filters["random"], environment.globals["lipsum"]  # bytes must repeat
        environment.globals.update(
            self.colours,
            text=lambda template, **values: Text(template, tuple(values.items())),
            title=self.title,
            owner=self.owner,
            footer=self.footer,
            logo=self.style.logo,
            language=self.style.page.language,
            paper={"width": self.paper[0], "height": self.paper[1]},
            margin={"side": SIDE, "top": TOP, "bottom": BOTTOM},
        )
        return environment


def symbols(sentence: str) -> Markup:
    """Escape a sentence, and lower the subscripts of its symbols."""
    return Markup(unguarded(SUBSCRIPT.sub(r"\1<sub>\2</sub>", str(escape(sentence)))))


def batched(items: Sequence[Item], count: int) -> list[Sequence[Item]]:
    """The items in groups of `count`, such as fill a page or a row."""
    return [items[start : start + count] for start in range(0, len(items), count)]
