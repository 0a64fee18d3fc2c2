"""One document made of a catalogue's layers: the files that it `extends`, `--set`, and `like`.

The rest of the reader sees only that document, so nothing after it depends on how it was written.
Each value keeps the place at which it stands, for the messages and for the files that it names.
"""

import os
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from loadtables.catalogue import limits, units
from loadtables.catalogue.problems import (
    CatalogueError,
    InputPlace,
    Problem,
    advice,
    refusal,
    shown,
)
from loadtables.catalogue.profiles.columns import SIGMA_MIDDLE
from loadtables.catalogue.profiles.shorthand import THICKNESSES
from loadtables.catalogue.reading.blocks import Reader
from loadtables.catalogue.reading.document import named_blocks, read_document
from loadtables.catalogue.reading.files import Inputs
from loadtables.catalogue.reading.overrides import SET, Override
from loadtables.catalogue.settings.systems import BUILT_IN

EXTENDS, LIKE = "extends", "like"
# Declared values are left out: a test holds for one profile, and is never copied to another.
MAY_BE_ALIKE = ("restraints", "systems", "tables")
PLAIN_BLOCKS = ("design", "page", "defaults")
# A file is a whole catalogue if it has one key of each group. Any other can only be extended.
WHOLE = (("title",), ("design",), ("tables",), ("profiles", "profile"))

_TAKEN_BY = ", as taken by "
_STRENGTHS = ("fy_MPa", "fu_MPa")
# The other ways to give what a key gives.
_RIVALS = {
    "grade": _STRENGTHS,
    **dict.fromkeys(units.spellings(_STRENGTHS), ("grade",)),
    **dict.fromkeys(units.spellings(THICKNESSES), THICKNESSES),
    **dict.fromkeys(units.spellings(SIGMA_MIDDLE), SIGMA_MIDDLE),
}


@dataclass(frozen=True)
class LayeredPlace(InputPlace):
    """A key of the merged document. It prints as the place at which that key was written."""

    origins: Mapping[str, tuple[InputPlace, str]] = field(default_factory=dict, compare=False)

    def __truediv__(self, key: str) -> InputPlace:
        return replace(self, key=super().__truediv__(key).key)

    def item(self, index: int) -> InputPlace:
        return replace(self, key=super().item(index).key)

    def __str__(self) -> str:
        ends = [len(self.key), *(mark.start() for mark in re.finditer(r"[.\[]", self.key))]
        for end in sorted(ends, reverse=True):
            if self.key[:end] in self.origins:
                place, taker = self.origins[self.key[:end]]
                return f"{place}{self.key[end:]}" + (f"{_TAKEN_BY}{taker}" if taker else "")
        return super().__str__()


@dataclass(frozen=True)
class _Entry:
    """A value and its place. `taker` is the block that has it through `like`."""

    place: InputPlace
    value: Any = None
    keys: Mapping[str, "_Entry"] | None = None  # those of a block, which has no `value`
    taker: str = ""

    @classmethod
    def of(cls, raw: object, place: InputPlace, depth: int = limits.KEY_DEPTH) -> "_Entry":
        if not isinstance(raw, dict) or not depth:
            return cls(place, raw)
        return cls(place, keys={k: cls.of(v, place / k, depth - 1) for k, v in raw.items()})

    @property
    def inside(self) -> Mapping[str, "_Entry"]:
        return self.keys or {}

    @property
    def raw(self) -> Any:
        return self.value if self.keys is None else {k: v.raw for k, v in self.keys.items()}

    def taken_by(self, taker: str) -> "_Entry":
        keys = self.keys and {key: entry.taken_by(taker) for key, entry in self.keys.items()}
        return replace(self, keys=keys, taker=taker)

    def origins(self, at: InputPlace) -> Iterator[tuple[str, tuple[InputPlace, str]]]:
        for key, entry in self.inside.items():
            yield (at / key).key, (entry.place, entry.taker)
            yield from entry.origins(at / key)


def read_layers(
    path: Path, overrides: Sequence[Override], reader: Reader
) -> tuple[dict[str, Any], InputPlace]:
    """A catalogue's merged document, and the place of its top level. Raises `CatalogueError`."""
    top, _ = _with_bases(path, reader)
    for number, override in enumerate(overrides):
        top = _with_override(top, override)
        reader.inputs.fingerprints |= override.fingerprint(number)
    top = _with_likes(top)
    return top.raw, LayeredPlace(str(path), origins=dict(top.origins(InputPlace(""))))


def without_echoes(problems: Collection[Problem]) -> list[Problem]:
    """The problems, less those that a block only repeats from the one that it is like."""
    firsts = {p: Problem(p.place.partition(_TAKEN_BY)[0], p.message) for p in problems}
    return [p for p, first in firsts.items() if first == p or first not in firsts]


def without_bases(paths: Sequence[Path]) -> list[Path]:
    """The files, less those that another of them extends and that are no whole catalogue."""
    extended: set[str] = set()
    partial: list[Path] = []
    for path in paths if len(paths) > 1 else ():
        try:
            top, bases = _with_bases(path, Reader(Inputs(path.parent)))
        except CatalogueError:
            continue  # it is reported when the file is loaded
        extended.update(map(os.path.realpath, bases))
        if not all(top.inside.keys() & group for group in WHOLE):
            partial.append(path)
    return [path for path in paths if path not in partial or os.path.realpath(path) not in extended]


def _with_bases(path: Path, reader: Reader) -> tuple[_Entry, list[Path]]:
    """A file laid over those that it extends, and their paths."""
    paths, layers = [path], []
    while True:
        document, place = read_document(paths[-1], reader), InputPlace(str(paths[-1]))
        name = document.pop(EXTENDS, None)
        layers.append(_Entry.of(document, place))
        if name is None:
            break
        paths.append(_base_path(name, place / EXTENDS, paths, reader))
    top = layers.pop()
    for layer in reversed(layers):
        top = _extended(top, layer)
    return top, paths[1:]


def _base_path(name: object, place: InputPlace, chain: Sequence[Path], reader: Reader) -> Path:
    if not isinstance(name, str) or not name.strip() or not name.isprintable():
        raise refusal(place, f'{shown(name)} must name one TOML file, as in "basis.toml"')
    path = reader.inputs.locate(name, place)
    if os.path.realpath(path) in map(os.path.realpath, chain):
        circle = " extends ".join(each.name for each in (*chain, path))
        raise refusal(place, f"{shown(name)} closes a circle: {circle}; remove one of them")
    if len(chain) > limits.CHAIN:
        raise refusal(place, f"makes a chain of more than the limit of {limits.CHAIN} files")
    reader.inputs.read(path, place, limits.TOML_BYTES)  # so that a missing one is reported here
    return path


def _extended(base: _Entry, own: _Entry) -> _Entry:
    """A file's top level over that of its base."""
    keys = {**base.inside, **own.inside}
    for key, entry in own.inside.items():
        below = base.inside.get(key)
        if below is None or below.keys is None or entry.keys is None:
            continue
        if key in PLAIN_BLOCKS:
            keys[key] = _overlaid(below, entry)
        elif key in named_blocks():
            blocks = {**below.keys, **entry.keys}
            for name in below.keys.keys() & entry.keys.keys():
                if key in MAY_BE_ALIKE and not _starts_afresh(below.keys[name], entry.keys[name]):
                    blocks[name] = _overlaid(below.keys[name], entry.keys[name])
            keys[key] = replace(entry, keys=blocks)
    return replace(own, keys=keys)


def _starts_afresh(base: _Entry, own: _Entry) -> bool:
    """Whether a block is of another sort than its namesake in the base, and so replaces it."""
    sorts = {"type", "kind"} & base.inside.keys() & own.inside.keys()
    differs = any(base.inside[key].value != own.inside[key].value for key in sorts)
    return own.keys is None or LIKE in own.inside or differs


def _overlaid(base: _Entry, own: _Entry) -> _Entry:
    """A block over another. A key replaces the same quantity, in any unit or form."""
    rivals = [rival for key in own.inside for rival in _RIVALS.get(key, ())]
    replaced = units.spellings([*own.inside, *rivals]).keys() - own.inside.keys()
    kept = {key: entry for key, entry in base.inside.items() if key not in replaced}
    return replace(own, keys={**kept, **own.inside})


def _with_override(top: _Entry, override: Override) -> _Entry:
    """The document with one key set. Its neighbours stay, also those that come through `like`."""
    path, place = override.path, InputPlace(SET, ".".join(override.path))
    entry = _Entry.of(override.value, place)
    if path[0] == EXTENDS:
        raise refusal(place, "cannot be set: write it in the catalogue's file")
    own, inherited = [top], _with_likes(top) if path[0] in MAY_BE_ALIKE and path[3:] else top
    for depth, key in enumerate(path[:-1]):
        names_block = depth == 1 and path[0] in named_blocks()
        if names_block and key not in inherited.inside:
            hint = advice(key, inherited.inside)
            raise refusal(place, f"{shown(key)} is not among the file's {path[0]}; {hint}")
        inherited = inherited.inside.get(key, _Entry(InputPlace(SET, key), keys={}))
        if inherited.keys is None:
            raise refusal(
                place, f"{key} is {shown(inherited.value)}, and has no keys: set it whole"
            )
        own.append(own[-1].inside.get(key, inherited))
    for depth, (key, block) in reversed(list(enumerate(zip(path, own, strict=True)))):
        if depth == 1 and path[0] in named_blocks():
            entry = replace(block, keys={**block.inside, key: entry})
        else:
            entry = _overlaid(block, replace(block, keys={key: entry}))
    return entry


def _with_likes(top: _Entry) -> _Entry:
    """The document with each block laid over the one that it is `like`."""
    keys = dict(top.inside)
    problems: dict[Problem, None] = {}
    for key in (key for key in MAY_BE_ALIKE if key in keys):
        blocks = dict(keys[key].inside)
        for name in blocks if len(blocks) <= limits.BLOCKS else ():
            try:
                blocks[name] = _alike(key, [name], keys[key].inside)
            except CatalogueError as error:
                problems |= dict.fromkeys(error.problems)
        keys[key] = replace(keys[key], keys=blocks) if blocks else keys[key]
    if problems:
        raise CatalogueError(list(problems))
    return replace(top, keys=keys)


def _alike(key: str, chain: Sequence[str], blocks: Mapping[str, _Entry]) -> _Entry:
    """The last block of a chain, each of which is like the next, with all that it takes."""
    block = blocks[chain[-1]]
    if (like := block.inside.get(LIKE)) is None:
        return block
    name = str(like.value) if type(like.value) is int else like.value
    if not isinstance(name, str):
        raise refusal(like.place, f"{shown(like.raw)} must name one of the {key}, in quotes")
    if name in chain:
        raise _circle(chain[chain.index(name) :], blocks)
    if len(chain) > limits.CHAIN:
        raise refusal(like.place, f"makes a chain of more than the limit of {limits.CHAIN} blocks")
    built_in = BUILT_IN if key == "systems" else {}
    if name in blocks:
        base = _alike(key, [*chain, name], blocks)
    elif name in built_in:
        base = _Entry.of(built_in[name].model_dump(by_alias=True, exclude_unset=True), like.place)
    else:
        others = [other for other in (*blocks, *built_in) if other != chain[-1]]
        raise refusal(like.place, f"{shown(name)} is not among the {key}; {advice(name, others)}")
    # A table's title is its own, or two tables would be printed under one heading.
    taken = replace(base, keys={k: v for k, v in base.inside.items() if k != "title"})
    own = replace(block, keys={k: v for k, v in block.inside.items() if k != LIKE})
    return _overlaid(taken.taken_by(f"{key}.{chain[-1]}"), own)


def _circle(names: Sequence[str], blocks: Mapping[str, _Entry]) -> CatalogueError:
    """The error for a circle of blocks, which is the same from whichever it was entered."""
    start = names.index(min(names))
    circle = " is like ".join(map(shown, (*names[start:], *names[: start + 1])))
    place = blocks[names[start]].inside[LIKE].place
    return refusal(place, f"closes a circle: {circle}; write one of them out")
