"""`loadtables schema`."""

import json

import typer


def schema() -> None:
    """Print a JSON Schema of the catalogue file, for editors to complete and check it."""
    from loadtables.catalogue.reading.schema import json_schema

    typer.echo(json.dumps(json_schema(), indent=2))
