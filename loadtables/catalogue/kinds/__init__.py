"""The settings of each kind of table, with its words and its axes."""

from collections.abc import Mapping

from loadtables.catalogue.kinds.beam import BeamTable
from loadtables.catalogue.kinds.column import ColumnTable
from loadtables.catalogue.kinds.portal import PortalTable
from loadtables.catalogue.kinds.sheeting import SheetingTable
from loadtables.catalogue.settings.table import Table


def kinds() -> Mapping[str, type[Table]]:
    return {
        "beam": BeamTable,
        "column": ColumnTable,
        "portal": PortalTable,
        "sheeting": SheetingTable,
    }
