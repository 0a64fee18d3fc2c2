"""Nothing is left off a page in silence, and what is too large is refused at once."""

import io
import os
import struct
import sys
import zlib

import pytest
from PIL import Image

from loadtables import CatalogueError
from loadtables.reports.paper import render
from loadtables.reports.paper.renderer import Renderer
from loadtables.sweep import engine
from loadtables.sweep.cache import Cache
from tests.support.catalogues import catalogue, write
from tests.support.editions import build, run

SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="20">{}</svg>'
FONT = b"@font-face { font-family: House; src: url(house.ttf) }"


def png(claimed_side=None):
    """A small picture, whose heading may claim another size (PNG specification, IHDR)."""
    Image.radial_gradient("L").save(buffer := io.BytesIO(), "PNG")
    content = buffer.getvalue()
    if not claimed_side:
        return content
    heading = b"IHDR" + struct.pack(">II", claimed_side, claimed_side) + content[24:29]
    return content[:12] + heading + struct.pack(">I", zlib.crc32(heading)) + content[33:]


def with_look(home, files):
    (home / "look").mkdir()
    for name, content in files.items():
        (home / "look" / name).write_bytes(content)
    return catalogue(page={"templates": "look"})


def chunk(html, **files):
    named = {name.replace("_", "."): content for name, content in files.items()}
    return render.Chunk(html, tuple(({"style.css": b""} | named).items()))


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"extra.css": b"@import url(lost.css);"}, 'look/extra.css: imports "lost.css"'),
        ({"extra.css": b"@import 'a.css';", "a.css": b'@import "b.css";'}, "a.css: imports"),
        ({"extra.css": FONT, "house.ttf": b"no font"}, "look/house.ttf: is not a sound"),
        ({"basis.html": b'<img src="a.png">', "a.png": png()[:-900]}, "look/a.png: is not a sound"),
        ({"basis.html": b'<img src="a.png">', "a.png": png(12_000)}, "12000 by 12000 pixels"),
        ({"cover.html": b"\n{% if %}"}, "look/cover.html, line 2: the template failed"),
        ({"cover.html": b"{% include 'a.html' %}", "a.html": b"{{ 1 +"}, "look/a.html, line 1"),
    ],
)
def test_check_and_build_find_it_before_the_sweep(tmp_path, files, message):
    source = with_look(tmp_path, files)
    checked = run("check", write(tmp_path, source))
    assert (checked.exit_code, message in checked.stderr) == (2, True)
    log = build(tmp_path, source, "--formats", "pdf", status=2)
    assert message in log and "computing" not in log


def test_what_no_page_loads_is_no_fault(tmp_path):
    files = {"old.png": b"damaged", "extra.css": b"/* @import 'old.css'; url(old.png) */"}
    assert run("check", write(tmp_path, with_look(tmp_path, files))).exit_code == 0


def test_an_import_after_other_rules_is_obeyed_in_its_place():
    import pikepdf

    sheet = b"@page { size: 100pt } @import url(wide.css); p { color: red }"
    pdf = render.render(chunk("", style_css=sheet, wide_css=b"@page { size: 300pt }"))
    with pikepdf.open(io.BytesIO(pdf)) as document:
        assert document.pages[0].MediaBox[2] == 300


@pytest.mark.parametrize(
    ("page", "message"),
    [
        (chunk("", style_css=b"p {} @import 'lost.css';"), "lost.css"),
        (chunk("<style>p {} @import 'a.css';</style>", a_css=b""), "a.css"),
        (chunk("", style_css=FONT, house_ttf=b"no font"), "house.ttf"),
        (chunk("", style_css=b"@font-face { font-family: A; src: local(Nowhere) }"), 'font "A"'),
        (chunk('<img src="a.png">', a_png=png()[:-900]), "a.png"),
        (chunk('<img src="data:image/png;base64,AAAA">'), "cannot be drawn"),
    ],
)
def test_rendering_refuses_what_it_would_drop(page, message):
    with pytest.raises(CatalogueError, match=message):
        render.render(page)


@pytest.mark.parametrize(("inside", "cached"), [("<text y='9'>Steel</text>", False), ("", True)])
def test_a_logo_with_text_depends_on_the_systems_fonts(tmp_path, inside, cached):
    renderer = Renderer(cache=Cache(tmp_path))
    renderer.pages([chunk('<img src="logo.svg">', logo_svg=SVG.format(inside).encode())])
    assert renderer.repeatable == any(tmp_path.iterdir()) == cached


@pytest.mark.parametrize("side", [12_000, 20_000])
def test_a_logo_of_too_many_pixels_is_refused(tmp_path, side):
    (tmp_path / "logo.png").write_bytes(png(side))
    log = build(tmp_path, catalogue(page={"logo": "logo.png"}), status=2)
    assert "a picture may have 60 million" in log and "computing" not in log


@pytest.mark.parametrize("part", ["a", '"a" ', "'#'"])
def test_a_key_of_very_many_parts_is_refused(tmp_path, part):
    source = 'title = """two\nlines"""\n' + ".".join([part] * 21) + " = 1"
    assert "20 parts, and line 3 has more" in run("check", write(tmp_path, source)).stderr


def test_dots_in_text_and_in_comments_are_no_key(tmp_path):
    path = write(tmp_path, catalogue(title='"' + "a." * 30))
    path.write_text(path.read_text() + "# " + "a." * 30)
    assert run("check", path).exit_code == 0


@pytest.mark.parametrize(
    ("system", "home", "file", "variable"),
    [
        (
            "win32",
            "LOCALAPPDATA",
            "msys64/ucrt64/bin/libpango-1.0-0.dll",
            "WEASYPRINT_DLL_DIRECTORIES",
        ),
        ("darwin", "HOMEBREW_PREFIX", "lib/libpango-1.0.dylib", "DYLD_FALLBACK_LIBRARY_PATH"),
    ],
)
def test_pango_is_found_and_asked_its_version(tmp_path, monkeypatch, system, home, file, variable):
    """WeasyPrint's "First Steps" gives the variables, under "Missing Library".

    "What's New in Python 3.8" says that ctypes finds no DLL on the PATH, so it needs the full path.
    """
    (library := tmp_path / file).parent.mkdir(parents=True)
    library.touch()

    class Library:
        def __init__(self, path):
            if path != str(library):
                raise OSError
            self.pango_version_string = lambda: b"1.57.0"

    render.engine()
    with monkeypatch.context() as patch:
        patch.setattr(os, "environ", {home: str(tmp_path)})
        patch.setattr(sys, "platform", system)
        patch.setattr("ctypes.CDLL", Library)
        assert engine.identity.__wrapped__("pages")["Pango"] == "1.57.0"
        render.engine.__wrapped__()
        assert os.environ[variable].startswith(str(library.parent))


@pytest.mark.parametrize(
    ("system", "step", "other"),
    [("win32", "mingw-w64-ucrt-x86_64-pango", "brew"), ("darwin", "brew install", "pacman")],
)
def test_the_steps_are_those_of_the_system(monkeypatch, system, step, other):
    monkeypatch.setattr(sys, "platform", system)
    without_pango(monkeypatch)
    with pytest.raises(render.MissingLibrary, match=step) as failure:
        render.engine()
    assert other not in str(failure.value)


def test_the_steps_come_before_the_sweep(tmp_path, monkeypatch):
    without_pango(monkeypatch)
    monkeypatch.setattr("loadtables.reports.pdf.files", lambda _: render.engine())
    log = build(tmp_path, catalogue(), "--formats", "pdf", status=3)
    assert log.index("needs the Pango library") < log.index("computing")


def without_pango(monkeypatch):
    class NoPango:
        def find_spec(self, name, *_):
            if name == "weasyprint":
                raise OSError("cannot load library 'libpango-1.0-0'")

    monkeypatch.delitem(sys.modules, "weasyprint", raising=False)
    monkeypatch.setattr(sys, "meta_path", [NoPango(), *sys.meta_path])
    render.engine.cache_clear()
