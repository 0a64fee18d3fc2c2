"""`loadtables translate`, and what `check` and `build` say of a catalogue's language."""

import re
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from loadtables.catalogue.problems import refusal, shown
from loadtables.cli.arguments import Jobs
from loadtables.cli.console import counted, progress, say, warn

if TYPE_CHECKING:
    from loadtables.catalogue.model import Catalogue
    from loadtables.catalogue.settings.presentation import Page


def translate(
    catalogue: Annotated[
        Path | None,
        typer.Argument(metavar="CATALOGUE", help="Gives the language, and your own files for it."),
    ] = None,
    language: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Such as sv, in place of the catalogue's language."),
    ] = None,
    printed: Annotated[
        bool, typer.Option("--printed", help="Only those that the catalogue prints, with examples.")
    ] = False,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="Write here. A language file is added to."
        ),
    ] = None,
    jobs: Jobs = None,
) -> None:
    """List the sentences that a language lacks, as a language file that is ready to fill in."""
    from loadtables.catalogue.reading.load import load
    from loadtables.reports.languages.blanks import blank_file, extended_file
    from loadtables.reports.languages.review import Language

    if printed and not catalogue:
        raise refusal("--printed", "needs a catalogue")
    if language is not None and not re.fullmatch(r"[\w-]+", language):
        raise refusal("--language", f"{shown(language)} must be a name such as sv or pt-BR")
    # A new language has no file yet, and the catalogue would be refused for naming it.
    read = catalogue and load(catalogue, set={"page.language": "en"} if language else None)
    name = language or (read.page.language if read else "en")
    if not language and name == "en":
        raise refusal("--language", "is missing: name one, or a catalogue that is not in English")
    chosen = Language(name, read.page.templates if read else None)
    warn(chosen.warnings(gaps=False))
    missing, uses = chosen.missing(), {}
    if read and printed:
        uses = _printed(read, jobs)
        missing = {sentence: place for sentence, place in missing.items() if sentence in uses}
    if not output:
        typer.echo(blank_file(chosen, missing, uses), nl=False)
    elif output.is_dir():
        raise refusal("--output", f"{output} is a folder: name a file, such as {name}.toml")
    elif output.exists():
        _write(output, extended_file(output, chosen, missing, uses))
    else:
        _write(output, blank_file(chosen, missing, uses).encode())
    say(f"{name} lacks {counted(len(missing), 'sentence')}" + (f": see {output}" if output else ""))


def _printed(catalogue: "Catalogue", jobs: int | None) -> dict[str, str]:
    from loadtables import api
    from loadtables.reports.languages.printed import printed_sentences

    with progress(f"{catalogue.path.stem}: making its pages"):
        return printed_sentences(api.compute(catalogue, jobs=jobs))


def _write(path: Path, content: bytes) -> None:
    """Replace a file whole, so that a full disk cannot cost a translator's work."""
    target = path.resolve()
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".{target.name}.new")
    draft.write_bytes(content)
    draft.replace(target)


def report_language(page: "Page") -> None:
    """Warn of the gaps and slips in a catalogue's language, and say who wrote it."""
    reworded = page.templates and (page.templates / "languages/en.toml").is_file()
    if page.language == "en" and not reworded:
        return
    from loadtables.reports.languages.review import Language

    language = Language(page.language, page.templates)
    warn(language.warnings())
    if language.is_model_written:
        advice = "have an engineer who reads it check the pages"
        say(f'the built-in wording of "{page.language}" is model-written: {advice}', "note")
