"""List the printed sentences that a language file lacks, ready to paste into it.

python -m tests.support.sentences de
"""

import ast
import json
import sys
import tomllib
from collections.abc import Iterator

import jinja2
from jinja2 import nodes

from loadtables.core.resources import PACKAGE, TEMPLATES

# Words of the results that reach a page without passing through `text`.
LABELS = (
    *("Eaves height", "Spacing", "Position", "Lateral load", "positive", "negative"),
    *("column", "rafter", "knee brace", "brace", "eaves", "whole frame", "frame"),
    *("ok", "warning", "out-of-scope", "distortional buckling"),
)


def sentences() -> dict[str, str]:
    """The template of each `text("...")` in the source and the templates, and where it first is."""
    found: dict[str, str] = {}
    for path in sorted(TEMPLATES.rglob("*.html")):
        for template in _in_template(path.read_text("utf-8")):
            found.setdefault(template, path.name)
    for path in sorted(PACKAGE.rglob("*.py")):
        for template in _in_source(path.read_text("utf-8")):
            found.setdefault(template, path.relative_to(PACKAGE).as_posix())
    found = dict.fromkeys(LABELS, "labels") | found
    return {template: place for template, place in found.items() if _has_words(template)}


def missing(language: str) -> dict[str, str]:
    known = translations(language)
    return {template: place for template, place in sentences().items() if template not in known}


def translations(language: str) -> dict[str, str]:
    path = TEMPLATES / "languages" / f"{language}.toml"
    return tomllib.loads(path.read_text("utf-8"))["wording"] if path.exists() else {}


def _in_source(source: str) -> Iterator[str]:
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Call(func=ast.Name(id="text"), args=[ast.Constant(value=str(template))]):
                yield template


def _in_template(source: str) -> Iterator[str]:
    for call in jinja2.Environment().parse(source).find_all(nodes.Call):
        match call:
            case nodes.Call(node=nodes.Name(name="text"), args=[nodes.Const(value=template)]):
                yield template


def _has_words(template: str) -> bool:
    literal = "".join(piece.rpartition("}")[2] for piece in template.split("{"))
    return any(char.isalpha() for char in literal)


if __name__ == "__main__":
    last = None
    for english, place in missing(sys.argv[1]).items():
        if place != last:
            print(f"\n# {place}")
        print(f'{json.dumps(english, ensure_ascii=False)} = ""')
        last = place
