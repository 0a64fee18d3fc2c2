"""The faults of a templates folder that show without rendering a page."""

import posixpath
import re
from collections.abc import Iterator, Mapping
from urllib.parse import unquote

import jinja2
from jinja2.meta import find_referenced_templates

from loadtables.catalogue.problems import CatalogueError, Problem, shown
from loadtables.reports.content import assets
from loadtables.reports.content.style import Style

_TEXT = (".html", ".css", ".svg")
_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)|<!--.*?(?:-->|\Z)", re.DOTALL)
_IMPORT = re.compile(r"""@import\s*(?:url\(\s*)?(?:"([^"]*)"|'([^']*)'|([^\s);]+))""", re.I)
# The page for a browser is not rendered here, and may load what its reader can reach.
_FOR_A_BROWSER = "catalogue-page."


def inspect_templates(style: Style) -> None:
    """Raise `CatalogueError` for bad syntax, a lost `@import`, or a damaged picture or font."""
    if style.page.templates is None:
        return
    own = {
        name: content
        for name, content in style.files.items()
        if not name.startswith("default/") and content != style.files.get(f"default/{name}")
    }
    texts = {n: own[n].decode("utf-8-sig", "replace") for n in own if n.lower().endswith(_TEXT)}
    overrides = [name for name in texts if f"default/{name}" in style.files]
    templates: list[str] = []
    faults = list(_syntax_faults(own, overrides, templates))
    texts = {name: _COMMENT.sub("", text) for name, text in texts.items()}
    printed = [n for n in templates if n in texts and not n.startswith(_FOR_A_BROWSER)]
    faults += _lost_imports(texts, printed, style.files)
    # A file that no template names may be anything.
    written = unquote(" ".join(texts.values()))
    for name in own:
        named = re.search(rf"(?<![\w.-]){re.escape(posixpath.basename(name))}(?![\w.-])", written)
        if named and (fault := assets.fault(name, own[name])):
            faults.append((name, fault))
    if faults:
        folder = style.page.templates.name
        raise CatalogueError([Problem(f"{folder}/{place}", fault) for place, fault in faults])


def _syntax_faults(
    own: Mapping[str, bytes], names: list[str], seen: list[str]
) -> Iterator[tuple[str, str]]:
    """Those of some templates and of all that they include. Each is added to `seen`."""
    for name in names:
        if name in seen or name not in own:
            continue
        seen.append(name)
        try:
            parsed = jinja2.Environment().parse(own[name].decode("utf-8-sig"))
        except UnicodeError:
            yield name, "is not UTF-8 text: save it as that"
        except jinja2.TemplateSyntaxError as error:
            yield f"{name}, line {error.lineno}", f"the template failed: {error.message}"
        else:
            included = list(filter(None, find_referenced_templates(parsed)))
            yield from _syntax_faults(own, included, seen)


def _lost_imports(
    texts: Mapping[str, str], templates: list[str], files: Mapping[str, bytes]
) -> Iterator[tuple[str, str]]:
    """The imports that lead nowhere. In a template, an address starts from the top folder."""
    sheets = [(name, "") for name in templates]
    for name, folder in sheets:
        for address in map("".join, _IMPORT.findall(texts.get(name, ""))):
            if address.startswith("data:") or "{" in address:
                continue
            target = posixpath.normpath(posixpath.join(folder, unquote(address)))
            if target not in files:
                yield name, f"imports {shown(address)}, which is no file of the templates folder"
            elif (sheet := (target, posixpath.dirname(target))) not in sheets:
                sheets.append(sheet)
