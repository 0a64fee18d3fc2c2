"""settings.md: every key of a catalogue and every column of a profile, from their own types."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from pydantic import BaseModel

from loadtables.catalogue.profiles.columns import COMMON, ProfileColumn, shape_columns
from loadtables.sections.shapes import shapes
from manual import DOCS, quantities, values
from manual.blocks import Block, Key, chapters, top_level
from manual.markdown import code, link, page, prose, table

INTRODUCTION = """\
This page lists every key of a [catalogue file](catalogue.md) and every column of a profile. To find
one by its name, use the [index](#index). A key that ends in a unit may be written in
[another unit](#units); its default and its limits are given here in the unit of its name. Where a
list is wanted, one value will do. Where the default is blank, the key may be left out."""

TOP, COLUMNS, EVERY_PROFILE = "Top level", "Profile columns", "Every profile"
# Where the keys of each block of the top level are listed.
_CHAPTER_OF = {
    "profile": COLUMNS,
    "defaults": COLUMNS,
    "design": "Design",
    "restraints": "Restraints",
    "systems": "Systems",
    "tables": "Tables",
    "declared": "Declared values",
}


def files() -> dict[str, str]:
    parts = {
        TOP: [_keys(top_level(), _CHAPTER_OF)],
        COLUMNS: _column_parts(),
        "Grades": quantities.grade_parts(),
        **{name: _block_parts(blocks) for name, blocks in chapters().items()},
        "Units": quantities.unit_parts(),
        "Limits": quantities.limit_parts(),
        "Index": [_index()],
    }
    body = (part for name, each in parts.items() for part in (f"## {name}", *each))
    return {"settings.md": page("Settings", [INTRODUCTION, _contents(parts), *body])}


def keys_by_heading() -> dict[str, list[Key]]:
    """Every key and column, by the heading of the table that lists it."""
    blocks = (block for blocks in chapters().values() for block in blocks)
    return {
        TOP: top_level(),
        EVERY_PROFILE: _columns(COMMON),
        **{_shape_heading(alike): _columns(shape_columns(alike[0])) for alike in _alike_shapes()},
        **{block.heading: block.keys for block in blocks},
    }


def _contents(names: Iterable[str]) -> str:
    within = {
        name: [link(block.heading) for block in blocks if block.level == 3]
        for name, blocks in chapters().items()
    }
    within[COLUMNS] = [
        link(EVERY_PROFILE),
        *(link(_shape_heading(alike), code(alike)) for alike in _alike_shapes()),
    ]
    return "\n".join(
        f"- {link(name)}"
        + (f": {' · '.join(within[name])}" if len(within.get(name, ())) > 1 else "")
        for name in names
    )


def _block_parts(blocks: list[Block]) -> Iterator[str]:
    for block in blocks:
        written = " with ".join(f"`{line}`" for line in (block.written, block.tag) if line)
        yield f"{'#' * block.level} {block.heading}"
        yield written and f"This block is {written}."
        yield prose(block.about)
        yield _keys(block.keys)


def _column_parts() -> Iterator[str]:
    yield "These are the columns of a spreadsheet, and the keys of `[[profile]]` and `[defaults]`."
    yield f"### {EVERY_PROFILE}"
    yield _keys(_columns(COMMON), first="Column")
    for alike in _alike_shapes():
        yield f"### {_shape_heading(alike)}"
        if len(alike) > 2:
            yield f"The shapes {code(alike)} have the same columns."
        pictures = {shape: f"images/shape-{shape}.svg" for shape in alike}
        drawn = {shape: path for shape, path in pictures.items() if (DOCS / path).exists()}
        yield "\n".join(f"![The columns of shape {s}]({path})" for s, path in drawn.items())
        yield _keys(_columns(shape_columns(alike[0])), first="Column")


def _alike_shapes() -> list[list[str]]:
    """The shapes, with those together whose columns are all the same."""
    groups = defaultdict(list)
    for shape in shapes():
        groups[_keys(_columns(shape_columns(shape)))].append(shape)
    return list(groups.values())


def _shape_heading(alike: list[str]) -> str:
    if len(alike) > 2:
        return f"Shape `{alike[0]}` and its like"
    return "Shape " + " and ".join(f"`{shape}`" for shape in alike)


def _columns(columns: Mapping[str, ProfileColumn]) -> list[Key]:
    keys = (Key(n, c.annotation, c.required, c.default, c.description) for n, c in columns.items())
    return sorted(keys, key=lambda key: not key.required)


def _keys(keys: list[Key], chapter_of: Mapping[str, str] = {}, first: str = "Key") -> str:
    rows = (
        (
            f"`{key.name}`",
            link(chapter_of[key.name], "block")
            if key.name in chapter_of
            else values.allowed(key.hint, _block_link),
            "required" if key.required else values.default(key.default),
            prose(key.description),
        )
        for key in keys
    )
    return table((first, "Value", "Default", "Meaning"), rows)


def _block_link(model: type[BaseModel], words: str) -> str:
    blocks = (block for blocks in chapters().values() for block in blocks)
    return link(next(block.heading for block in blocks if block.model is model), words)


def _index() -> str:
    places = defaultdict(list)
    for heading, keys in keys_by_heading().items():
        for key in keys:
            places[key.name].append(link(heading, heading.replace("`", "")))
    names = sorted(places, key=lambda name: (name.casefold(), name))
    return table(("Key or column", "Where"), ((f"`{n}`", " · ".join(places[n])) for n in names))
