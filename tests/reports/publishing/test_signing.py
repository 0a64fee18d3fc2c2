"""Signing, as a maker's engineer meets it."""

import json

import pytest
from PIL import Image

from loadtables.catalogue.signature import Signature
from tests.support.catalogues import C200, EUROCODE, JOISTS, catalogue, write
from tests.support.decks import WIDE_RIB, deck
from tests.support.editions import build, run
from tests.support.pages import page_texts

SOURCE = catalogue(revision="A", profile=[C200, C200 | {"name": "C160", "h_mm": 160}])
LAPSED = "has lapsed; changed: "


def sign(home, source=SOURCE, by="Technical office"):
    return run("sign", write(home, source), "--by", by, "--jobs", 1)


def signer(home, folder="range"):
    return json.loads((home / "output" / folder / "manifest.json").read_text("utf-8"))["signature"]


def with_factor(gamma):
    return SOURCE | {"design": EUROCODE | {"gamma_M0": gamma}}


def test_every_page_says_draft_until_it_is_signed(tmp_path):
    def pages():
        build(tmp_path, SOURCE, "--formats", "pdf")
        return page_texts((tmp_path / "output/range/catalogue.pdf").read_bytes())

    assert all("Draft" in page for page in pages())
    assert sign(tmp_path).exit_code == 0
    signed = pages()
    assert all("Signed by Technical office" in page and "Draft" not in page for page in signed)
    assert not any("An engineer must check" in page for page in signed)


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"profile": [C200 | {"c_mm": 20.1}, SOURCE["profile"][1]]}, "profile C200; the values"),
        ({"profile": [C200]}, "profile C160"),
        ({"design": EUROCODE | {"gamma_M1": 1.1}}, 'the basis, under "Partial factors"'),
        ({"page": {"notes": ["Indoors only."]}}, "the notes of the basis page"),
        (
            {"tables": {"joists": JOISTS | {"print": {"load_factor": 1.5}}}},
            "values of table joists",
        ),
        ({"tables": {"joists": JOISTS | {"pattern": "all-spans", "systems": ["2-span"]}}}, "basis"),
    ],
)
def test_a_signature_lapses_with_what_it_covers(tmp_path, change, named):
    sign(tmp_path)
    for _ in "built", "unchanged":
        assert named in build(tmp_path, SOURCE | change).partition(LAPSED)[2]
    assert signer(tmp_path) is None
    assert LAPSED not in build(tmp_path, SOURCE, "--require-signed")


def test_a_signature_lapses_with_a_printed_figure_that_changes_no_cell(tmp_path):
    """The factor on a worker's load changes only the construction span."""

    def loaded(factor):
        worker = {"F_lb": 200, "width_in": 12, "load_factor": factor}
        return deck(WIDE_RIB, {"construction": worker, "spans_m": [0.5]})

    sign(tmp_path, loaded(1.5))
    assert LAPSED not in build(tmp_path, loaded(1.5) | {"page": {"language": "de", "units": "us"}})
    assert f"{LAPSED}the resistances of sheeting" in build(tmp_path, loaded(3.0))


def test_the_look_of_the_pages_lapses_nothing(tmp_path):
    sign(tmp_path)
    Image.new("RGB", (4, 4)).save(tmp_path / "logo.png")
    page = {"logo": "logo.png", "language": "de", "units": "us"}
    build(tmp_path, SOURCE | {"page": page, "title": "New", "revision": "B"}, "--require-signed")
    assert signer(tmp_path)["by"] == "Technical office"


def test_an_edition_without_a_signature_that_holds_is_held_back(tmp_path):
    build(tmp_path, SOURCE)
    assert "is not signed" in build(tmp_path, SOURCE, "--require-signed", status=1)
    sign(tmp_path)
    build(tmp_path, SOURCE, "--require-signed")
    published = (tmp_path / "output/range/results.csv").read_bytes()
    assert LAPSED in build(tmp_path, with_factor(1.05), "--require-signed", status=1)
    assert (tmp_path / "output/range/results.csv").read_bytes() == published
    assert signer(tmp_path) and signer(tmp_path, "range.held") is None


def test_small_falls_add_up_from_the_signed_edition(tmp_path):
    """Bending falls by 1 − 1 / γ: 2.9 % at the first step, and 5.7 % after the second."""
    sign(tmp_path)
    build(tmp_path, SOURCE)
    build(tmp_path, with_factor(1.03), "--fail-on-decrease", 4)
    said = build(tmp_path, with_factor(1.06), "--fail-on-decrease", 4, status=1)
    assert "against the signed edition" in said
    sign(tmp_path, with_factor(1.06))
    build(tmp_path, with_factor(1.06), "--fail-on-decrease", 4)


def test_the_signed_edition_is_found_after_a_rename(tmp_path):
    sign(tmp_path)
    build(tmp_path, SOURCE)
    build(tmp_path, with_factor(1.03), "--fail-on-decrease", 4)
    (tmp_path / "range.toml").unlink()
    (tmp_path / "range.signature.json").rename(tmp_path / "new.signature.json")
    options = "-o", tmp_path / "output", "--formats", "csv", "--fail-on-decrease", 4
    done = run("build", write(tmp_path, with_factor(1.06), "new"), *options)
    assert done.exit_code == 1 and "against the signed edition" in done.stderr


def test_a_signed_edition_that_was_never_published_is_named(tmp_path):
    sign(tmp_path)
    assert "never published" in build(tmp_path, with_factor(1.03), "--fail-on-decrease", 4)


def test_values_that_change_under_one_revision_are_named(tmp_path):
    build(tmp_path, SOURCE)
    assert "revision is still A" in build(tmp_path, with_factor(1.03))
    assert "revision is still" not in build(tmp_path, with_factor(1.06) | {"revision": "B"})


def test_bad_input_is_named(tmp_path):
    refused = sign(tmp_path, by=" ")
    assert refused.exit_code == 2 and "--by" in refused.stderr
    (tmp_path / "range.signature.json").write_text("{")
    assert "range.signature.json: is damaged" in build(tmp_path, SOURCE, status=2)
    assert sign(tmp_path).exit_code == 0


def test_many_changed_profiles_do_not_hide_a_changed_table():
    covers = {**{f"profile C{h}": "a" for h in range(9)}, "the values of table joists": "a"}
    signature = Signature(by="Office", signed="2027-01-12T09:00:00Z", revision="", covers=covers)
    lapse = signature.lapse(dict.fromkeys(covers, "b"))
    assert lapse.endswith("changed: the values of table joists; 9 profiles")


def test_a_new_logo_on_an_own_page_lapses_nothing_but_another_picture_does(tmp_path):
    def paint(name, colour):
        Image.new("RGB", (4, 4), colour).save(tmp_path / name)

    (tmp_path / "us.md").write_text("# Us\n\n![Logo](logo.png)\n\n![Cleat](cleat.png)\n", "utf-8")
    source = SOURCE | {"page": {"logo": "logo.png", "own_pages": ["us.md"]}}
    paint("logo.png", "red")
    paint("cleat.png", "grey")
    sign(tmp_path, source)
    paint("logo.png", "blue")
    build(tmp_path, source, "--require-signed")
    paint("cleat.png", "black")
    assert f"{LAPSED}the page us.md" in build(tmp_path, source)
