"""What `init --from` writes: a catalogue for a spreadsheet, and a page of how it was understood."""

from collections.abc import Iterator, Sequence

from loadtables.catalogue.model import Profile
from loadtables.catalogue.problems import printable
from loadtables.catalogue.settings.presentation import Page
from loadtables.catalogue.spreadsheets.proposal import Proposal
from loadtables.catalogue.spreadsheets.source import setting
from loadtables.catalogue.units import split_unit
from loadtables.reports.chapters.drawings import named_sizes
from loadtables.reports.content.style import load_style
from loadtables.reports.content.units import Units
from loadtables.reports.graphics.section import drawing
from loadtables.reports.paper.look import Look

_MOST_DRAWINGS = 300
_DRAWING_SIZE = (130.0, 150.0)
_NEEDS = {
    "shape": "the shape: C, U, Z or another",
    "grade": "the steel: a grade, or else both strengths",
    "fu_MPa": "the tensile strength, which must go with the sheet's yield strength",
    "r_mm": "the inner radius of the bends",
    "name": "the name of each profile",
    "h_mm": "the depth",
    "b_mm": "the flange",
    "c_mm": "the lip; 0 if there is none",
    "t_mm": "the thickness",
    "web_outer_mm": "a sigma's web from each flange to the first fold",
    "web_inset_mm": "how far the middle of a sigma's web is set in",
    "web_fold_deg": "the angle of a sigma's folds to the line of its web; or else web_inner_mm",
}
_US_UNITS = {"mm": "in", "MPa": "ksi"}


def needs(proposal: Proposal) -> dict[str, str]:
    """What only the user can give: each key of `[defaults]`, in the sheet's units, explained."""
    found = {}
    for key in proposal.lacking:
        stem, unit = split_unit(key)
        spelt = f"{stem}_{_US_UNITS[unit]}" if proposal.in_inches and unit in _US_UNITS else key
        found[spelt] = _NEEDS.get(key, key)
    return found


def catalogue_text(proposal: Proposal, file: str, title: str) -> str:
    """The TOML of a catalogue with one table. `file` is the spreadsheet's path from its folder."""
    source = proposal.source
    chosen = source.model_dump(include={"sheet", "columns", "units"})
    text = _look(proposal, title).fill(
        "first-reading.toml",
        title=setting("title", printable(title)),
        source=[setting("file", file), *(setting(k, v) for k, v in chosen.items() if v)],
        ignore=setting("ignore", proposal.needless) if proposal.needless else "",
        guesses=list(map(printable, proposal.guesses)),
        shape=setting("shape", proposal.shape) if proposal.shape else "",
        needs=needs(proposal),
        us=proposal.in_inches,
    )
    return str(text).rstrip() + "\n"


def page(proposal: Proposal, title: str) -> str:
    """One HTML file: what is lacking or guessed, each column as it is read, and the drawings."""
    look = _look(proposal, title)
    families = named_sizes(proposal.profiles)
    return look.fill(
        "first-reading.html",
        name=proposal.source.file,
        proposal=proposal,
        needs=needs(proposal),
        figures=list(_figures(proposal, families[:_MOST_DRAWINGS], look)),
        undrawn=len(families[_MOST_DRAWINGS:]),
    )


def _look(proposal: Proposal, title: str) -> Look:
    return Look(load_style(Page(units="us" if proposal.in_inches else "metric")), title)


def _figures(
    proposal: Proposal, families: Sequence[Sequence[Profile]], look: Look
) -> Iterator[dict[str, object]]:
    units = look.style.units
    for family in families:
        section = family[0].section
        yield {
            "name": family[0].name,
            "shape": section.shape,
            "svg": drawing(section, _DRAWING_SIZE, units, look.colours["ink"]),
            "lines": _caption(proposal, family, units),
        }


def _caption(proposal: Proposal, family: Sequence[Profile], units: Units) -> list[str]:
    """The thicknesses, radii and steels of one outline. What the sheet lacks is shown as such."""
    radii = dict.fromkeys(units.measure(p.section.wall.r, "mm", symbol=False) for p in family)
    steels = dict.fromkeys(p.steel.grade or units.measure(p.steel.fy, "MPa") for p in family)
    return [
        "t = " + ", ".join(units.thickness(profile.t_mm) for profile in family),
        "r = " + ("?" if "r_mm" in proposal.lacking else ", ".join(radii)),
        "steel: " + ("?" if "grade" in proposal.lacking else ", ".join(steels)),
    ]
