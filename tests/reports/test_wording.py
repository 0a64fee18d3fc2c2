from dataclasses import replace

import pytest

from loadtables.catalogue.settings.presentation import Page
from loadtables.core.text import CheckName, Text, joined, text
from loadtables.reports.content.marks import marks
from loadtables.reports.content.style import load_style
from loadtables.reports.content.units import Units
from loadtables.reports.content.wording import Wording

LIMIT = "b/t = {ratio:.1f} exceeds {most:g}; see clause {clause}"
GERMAN = Wording(Units(comma=True), {LIMIT: "b/t = {ratio} ist größer als {most}; siehe {clause}"})


def test_a_translation_keeps_the_format_of_its_numbers():
    assert (
        GERMAN(text(LIMIT, ratio=61.26, most=60, clause="5.2"))
        == "b/t = 61,3 ist größer als 60; siehe 5.2"
    )


def test_a_missing_translation_falls_back_to_english():
    assert GERMAN(text("Gap of {gap:g}", gap=1.5)) == "Gap of 1,5"


def test_a_note_of_the_results_is_translated_piece_by_piece():
    note = joined([Text("something new"), text(LIMIT, ratio=61.26, most=60, clause="5.2")])
    say = replace(GERMAN, notes={str(note): note})
    assert say.note(str(note)) == "something new; b/t = 61,3 ist größer als 60; siehe 5.2"


def test_us_pages_convert_the_quantities_in_a_sentence():
    say = Wording(Units(us=True))
    assert say(text("{a:g} mm and {b:g} mm²", a=76.2, b=2)) == "3\u00a0in and 2 mm²"


@pytest.mark.parametrize(
    ("metres", "shown"), [(3.048, "10′-0″"), (3.6575, "11′-11″"), (3.81, "12′-6″")]
)
def test_a_greatest_span_rounds_down_to_the_inch(metres, shown):
    assert Units(us=True).greatest_span(metres) == shown


def test_a_tabulated_span_is_never_rounded_up():
    assert [Units().span(x) for x in (3.0, 3.125, 3.33336)] == ["3.00", "3.125", "3.3333"]


def test_a_translation_cannot_reach_into_a_value():
    say = Wording(translations={"{count} spans": "{count.__class__} fack"})
    assert say(text("{count} spans", count=2)) == "2 fack"


def test_unknown_checks_get_signs_of_their_own():
    found = marks(["post-twist", "bending", "member-buckling", "post-tilt", None])
    assert {name: sign for name, (sign, _) in found.items()} == {
        "bending": "*",
        "member-buckling": "†",
        "post-tilt": "‡",
        "post-twist": "§",
    }


def test_german_is_built_in():
    say = load_style(Page(language="de")).say
    assert say(text("{count} spans", count=3)) == "3 Felder"
    assert say.units.span(4.5) == "4,50"


def test_checks_never_share_a_sign_however_many_there_are():
    found = marks(["free-flange", "flexural-torsional-buckling", *map(str, range(20))])
    assert len({sign for sign, _ in found.values()}) == 22


def test_a_note_names_a_check_as_the_legend_does():
    note = text(
        "fails without any roof load: {check} of the {member} under {combination}",
        check=CheckName("buckling+bending"),
        member="rafter",
        combination="1 G",
    )
    english = "fails without any roof load: buckling+bending of the rafter under 1 G"
    assert str(note) == english
    assert "buckling with bending of the rafter" in Wording(notes={english: note}).note(english)
    german = load_style(Page(language="de")).with_notes({english: note})
    assert "Knicken mit Biegung (Riegel)" in german.say.note(english)
