"""`loadtables check`."""

from loadtables.catalogue.problems import CatalogueError
from loadtables.catalogue.spreadsheets.record import SpreadsheetReading
from loadtables.cli.arguments import Assignments, Catalogues, chosen_settings
from loadtables.cli.console import counted, say, warn
from loadtables.cli.failures import Attempts
from loadtables.cli.translate import report_language


def check(catalogues: Catalogues, assignments: Assignments = None) -> None:
    """Show how each spreadsheet is read, and report every fault. Nothing is computed or written."""
    from loadtables.catalogue.reading.load import find, load
    from loadtables.reports.content.assets import inspect_pictures
    from loadtables.reports.content.inspection import inspect_templates
    from loadtables.reports.content.style import load_style

    attempts, settings = Attempts(), chosen_settings(assignments)
    for path in find(catalogues):
        with attempts.attempt():
            try:
                catalogue = load(path, set=settings)
            except CatalogueError as error:
                _show(error.reading)
                raise
            _show(catalogue.reading)
            inspect_templates(load_style(catalogue.page))
            inspect_pictures(catalogue.own_pages)
            warn(catalogue.warnings)
            report_language(catalogue.page)
            tables, profiles = catalogue.basis.tables.values(), catalogue.profiles
            cells = sum(table.cells() * sum(map(table.covers, profiles)) for table in tables)
            counts = (len(profiles), "profile"), (len(tables), "table"), (cells, "cell")
            say(f"{path} is sound: {', '.join(counted(*count) for count in counts)}")
    attempts.finish()


def _show(reading: SpreadsheetReading) -> None:
    for line in reading.lines():
        say(line)
