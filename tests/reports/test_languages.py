"""Language files: the built-in ones, a user's own, and `loadtables translate`."""

import ast
import re
import subprocess
import sys
import tomllib

import pytest
from typer.testing import CliRunner

from loadtables import CatalogueError
from loadtables.catalogue.settings.presentation import Page
from loadtables.cli import application
from loadtables.core.resources import PACKAGE, TEMPLATES
from loadtables.core.text import Text, text
from loadtables.reports.content.style import load_style
from loadtables.reports.languages.blanks import explanation, hints
from loadtables.reports.languages.files import former_keys
from loadtables.reports.languages.placeholders import pieces, placeholders
from loadtables.reports.languages.review import Language
from loadtables.reports.languages.sentences import keys, sentences
from loadtables.reports.paper.typeface import BUILT_IN
from tests.support.catalogues import catalogue, write
from tests.support.released import STORED

BUILT_IN_LANGUAGES = sorted({path.stem for path in TEMPLATES.glob("languages/*.toml")} - {"en"})
SIMPLE_LIPS = "{name} is for a C or Z with simple lips and flat parts: "
FORMER = SIMPLE_LIPS + 'set method = "finite-strip" in its place'
PRESENT = SIMPLE_LIPS + "finite strips are needed"


def run(*arguments):
    return CliRunner().invoke(application(), [str(each) for each in arguments])


def own(folder, entries, language="sv"):
    """A catalogue with a language file of the user's."""
    (folder / "look/languages").mkdir(parents=True, exist_ok=True)
    (folder / f"look/languages/{language}.toml").write_text(f"[wording]\n{entries}\n", "utf-8")
    return write(folder, catalogue(page={"templates": "look", "language": language}))


def wording(folder, language="sv"):
    return load_style(Page(templates=folder / "look", language=language)).say


def slips(folder, language="sv"):
    return [each.message for each in Language(language, folder / "look").warnings(gaps=False)]


def forms(language):
    file = Language(language).built_in
    for english, given in ((key, file.translations[key]) for key in file.keys):
        for translated in [given] if isinstance(given, str) else given.values():
            yield english, translated


def test_the_search_finds_what_pythons_own_parser_does():
    parsed = {
        node.args[0].value
        for path in PACKAGE.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "text"
        if isinstance(node.args[0], ast.Constant)
    }
    assert len(parsed) > 800 and parsed <= keys()
    assert {"Contents", "{count} spans", "rafter"} <= sentences().keys()


def test_what_is_only_printed_in_english_needs_no_translation():
    assert "The first curve of Kwon and Hancock" in keys() - sentences().keys()


@pytest.mark.parametrize("language", BUILT_IN_LANGUAGES)
def test_a_built_in_language_has_every_sentence(language):
    advice = f"loadtables translate --language {language} -o templates/languages/{language}.toml"
    assert not Language(language).missing(), advice


@pytest.mark.parametrize("language", BUILT_IN_LANGUAGES)
def test_a_built_in_language_has_no_stale_or_faulty_entry(language):
    file, former = Language(language).built_in, former_keys()
    assert not file.faults and not file.misplaced
    stale = set(file.keys) - keys() - former.withdrawn
    assert not stale, "put each that was released in reports/languages/former.toml"
    assert "model-written" in (TEMPLATES / f"languages/{language}.toml").read_text("utf-8")[:200]


@pytest.mark.parametrize("language", BUILT_IN_LANGUAGES)
def test_a_built_in_language_keeps_the_figures_symbols_and_joints_of_each_sentence(language):
    def kept(sentence):
        words = re.sub(r"\{\w+(:[^}]*)?\}", " ", sentence)
        figures = re.findall(r"\d+", re.sub(r"(?<=\d)\s(?=\d{3})", "", words))
        symbols = re.findall(r"\b\w{1,2}_\w+", words)
        units = {each.name: each.unit for each in pieces(sentence) if each.unit}
        return sorted(figures), set(symbols), units, sentence[0] == " ", sentence[-1] == " "

    assert [(a, b) for a, b in forms(language) if kept(a) != kept(b)] == []


@pytest.mark.parametrize("language", BUILT_IN_LANGUAGES)
def test_the_typeface_has_every_letter_of_a_built_in_language(language):
    added = {letter for a, b in forms(language) for letter in set(b) - set(a)}
    assert [letter for letter in added if not BUILT_IN.covers(letter)] == []


def test_the_cover_has_the_capitals_of_a_polish_heading():
    assert {"Ą", "Ń"} <= set(BUILT_IN.repertoire(set("Tablice obciążeń")))


def test_every_placeholder_is_explained():
    bare = {p.name for each in sentences() for p in pieces(each) if p.name and not explanation(p)}
    assert not bare, "explain them in reports/languages/hints.toml"
    assert hints()["sentences"].keys() <= keys()


def test_a_count_takes_its_plural_form(tmp_path):
    own(tmp_path, '"{count} spans" = { one = "{count} A", other = "{count} B" }', "zq")
    say = wording(tmp_path, "zq")
    assert [say(text("{count} spans", count=n)) for n in (1, 2, "n")] == ["1 A", "2 B", "n B"]


def test_polish_counts_its_spans():
    say = load_style(Page(language="pl")).say
    said = [say(text("{count} spans", count=count)) for count in (2, 5, 12, 22)]
    assert said == ["2 przęsła", "5 przęseł", "12 przęseł", "22 przęsła"]


def test_french_spaces_its_punctuation_and_no_users():
    say = load_style(Page(language="fr")).say
    title = text("Table {number}: {title}", number=1, title="Z: 2")
    assert say(title) == "Tableau 1\u00a0: Z: 2"
    assert say.listed([1.5, 2.25]) == "1,5\u00a0; 2,25"


def test_former_keys_lead_to_present_sentences_with_the_same_placeholders():
    former = former_keys()
    for old, new in former.reworded.items():
        assert new in keys() and placeholders(old) == placeholders(new)
    assert not (former.withdrawn | former.reworded.keys()) & keys()


@pytest.mark.parametrize("key", [FORMER, PRESENT])
def test_one_translation_serves_the_former_and_the_present_words(tmp_path, key):
    own(tmp_path, f"'{key}' = 'bara {{name}}'")
    for asked in FORMER, PRESENT:
        assert wording(tmp_path)(Text(asked, (("name", "X"),))) == "bara X"
    assert slips(tmp_path) == [] and PRESENT not in Language("sv", tmp_path / "look").missing()


def test_the_present_key_wins_over_the_former(tmp_path):
    own(tmp_path, f"'{PRESENT}' = 'ny {{name}}'\n'{FORMER}' = 'gammal {{name}}'")
    assert wording(tmp_path)(Text(PRESENT, (("name", "X"),))) == "ny X"


def test_a_released_language_file_has_retired_keys_and_no_misspelt_one():
    (message,) = [each.message for each in Language("zq", STORED / "look").warnings(gaps=False)]
    assert message.startswith("no longer printed")


@pytest.mark.parametrize(
    ("entry", "warning"),
    [
        ('"Desing basis" = "Grund"', 'did you mean "Design basis"?'),
        ('"{cuont} spans" = "{count} fack"', 'did you mean "{count} spans"?'),
        ('"{count} spans" = "{antal} fack"', "must have its placeholders: {count}"),
        ('"{count} spans" = { one = "{count} fack" }', 'needs the plural form "other"'),
        ('"{count} spans" = { few = "fack", other = "{count} fack" }', "its placeholders"),
        ("Contents = 3", "text as its value"),
        ('"{mm:g} mm" = "{mm} cm"', "gives {mm} in mm, not cm"),
        ('[words]\nContents = "Innehåll"', 'sentences go under [wording]: "words"'),
    ],
)
def test_a_faulty_entry_is_named_and_left_out(tmp_path, entry, warning):
    own(tmp_path, f'Notes = "Noter"\n{entry}')
    (message,) = slips(tmp_path)
    assert warning in message
    said = text("Notes"), text("Contents"), text("{count} spans", count=2), text("{mm:g} mm", mm=5)
    assert [*map(wording(tmp_path), said)] == ["Noter", "Contents", "2 spans", "5\u00a0mm"]


@pytest.mark.parametrize("content", ["[wording", 'decimal = "dot"', 'wording = "none"'])
def test_a_file_that_cannot_be_read_is_refused(tmp_path, content):
    own(tmp_path, "")
    (tmp_path / "look/languages/sv.toml").write_text(content)
    with pytest.raises(CatalogueError, match=r"sv\.toml"):
        wording(tmp_path)


def test_an_empty_translation_is_missing_and_hides_no_built_in_one(tmp_path):
    own(tmp_path, 'Contents = " "')
    own(tmp_path, 'Contents = ""', "de")
    assert "Contents" in Language("sv", tmp_path / "look").missing()
    assert wording(tmp_path)(text("Contents")) == "Contents"
    assert wording(tmp_path, "de")(text("Contents")) == "Inhalt"


def test_the_sentences_of_a_users_template_count(tmp_path):
    own(tmp_path, '"Our cleats" = "Våra fästen"')
    (tmp_path / "look/usage.html").write_text("{{ text('Our cleats') }} {{ text(\"Our bolts\") }}")
    assert slips(tmp_path) == [] and "Our bolts" in Language("sv", tmp_path / "look").missing()


def test_check_and_every_build_warn_and_succeed(tmp_path):
    path = own(tmp_path, '"Desing basis" = "Grund"')
    build = "build", path, "-o", tmp_path / "out", "--formats", "csv", "-j", 1
    outcomes = [run("check", path), run(*build), run(*build)]
    assert "unchanged" in outcomes[-1].stderr
    for outcome in outcomes:
        assert outcome.exit_code == 0 and "model-written" not in outcome.stderr
        assert 'look/languages/sv.toml: the key "Desing basis"' in outcome.stderr
        assert "no translation for" in outcome.stderr


def test_a_rewording_of_english_lacks_nothing_but_may_be_misspelt(tmp_path):
    said = run("check", own(tmp_path, 'Contnets = "Index"', "en")).stderr
    assert 'did you mean "Contents"?' in said and "no translation" not in said


def test_a_built_in_language_is_called_model_written(tmp_path):
    path = write(tmp_path, catalogue(page={"language": "de"}))
    assert "model-written" in run("check", path).stderr


def test_an_english_catalogue_is_not_reviewed():
    script = (
        "import sys; from loadtables.catalogue.settings.presentation import Page\n"
        "from loadtables.cli.translate import report_language; report_language(Page())\n"
        "assert not {'babel', 'loadtables.reports.languages.review'} & sys.modules.keys()"
    )
    subprocess.run([sys.executable, "-c", script], check=True, cwd=PACKAGE.parent)


def test_translate_gives_a_file_to_fill_in():
    blank = run("translate", "--language", "cs").stdout
    assert tomllib.loads(blank)["wording"] == dict.fromkeys(sentences(), "")
    assert "# {mm}: a number, in mm\n" in blank and "2 is few, 5 is other" in blank


def test_translate_adds_to_a_file_and_keeps_what_it_held(tmp_path):
    path = own(tmp_path, '# by Åsa\nContents = "Innehåll"\nNotes = ""')
    file = tmp_path / "look/languages/sv.toml"
    before = file.read_bytes()
    assert run("translate", path, "-o", file).exit_code == 0
    once = file.read_bytes()
    assert once.startswith(before)
    assert tomllib.loads(once.decode())["wording"].keys() == sentences().keys()
    assert run("translate", path, "-o", file).exit_code == 0 and file.read_bytes() == once


def test_translate_leaves_another_file_alone(tmp_path):
    path = own(tmp_path, "")
    before = path.read_bytes()
    assert run("translate", path, "-o", path).exit_code == 2 and path.read_bytes() == before


def test_translate_can_keep_to_what_a_catalogue_prints(tmp_path):
    path = write(tmp_path, catalogue(page={"language": "sv"}))  # which has no file yet
    blank = run("translate", path, "--language", "sv", "--printed", "-j", 1).stdout
    listed = tomllib.loads(blank)["wording"]
    assert {"Contents", "Find a profile", "Signed by {name} on {day}"} <= listed.keys()
    assert "Eaves height" not in listed and len(listed) < len(sentences()) / 3
    assert "# As printed: Cold-formed steel to EN 1993-1-3" in blank


@pytest.mark.parametrize("options", [(), ("--language", "a b"), ("--language", "sv", "--printed")])
def test_translate_says_what_it_needs(options):
    outcome = run("translate", *options)
    assert outcome.exit_code == 2 and not outcome.stdout
