"""What a beam table's criteria for floors need of its other settings, and leave unchecked."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from loadtables.catalogue.model import Basis
from loadtables.catalogue.settings.restraints import SheetingRestraint
from loadtables.core.text import Statement, Text, text

if TYPE_CHECKING:
    from loadtables.catalogue.kinds.beam import BeamTable


def on_area(table: "BeamTable") -> list[str]:
    """The settings whose effect depends on the members' centres."""
    given = {
        "point_load.permanent_kN_m2": table.point_load and table.point_load.permanent_kN_m2,
        "point_deflection.sharing": table.point_deflection and table.point_deflection.sharing,
        "frequency.load_kN_m2": table.frequency and table.frequency.load_kN_m2,
    }
    return [key for key, value in given.items() if value]


def problems(table: "BeamTable", basis: Basis) -> Iterator[tuple[str, str]]:
    yield from _centres_problems(table)
    if table.point_load and not table.point_load.above_bearings and table.supports.cleats:
        yield "point_load.above_bearings", "is for bearings, not for cleats: leave it out"
    if table.point_deflection:
        faults = table.point_deflection.problems(table.centres_m)
        yield from ((f"point_deflection.{key}", why) for key, why in faults)
    if table.frequency:
        yield from ((f"frequency.{key}", why) for key, why in table.frequency.problems())
    for key in table.criteria:
        if "down" not in table.directions:
            yield key, 'limits the spans under the direction "down": add that, or leave this out'
        for name in table.restraints:
            if not isinstance(held := basis.restraints[name], SheetingRestraint):
                continue
            if held.horizontal_kN_m:
                yield key, f'has no rule beside the horizontal load of "{name}": use another table'
            if held.simplified and key == "point_load":
                yield key, f'is outside the simplified method of "{name}": use another table'


def _centres_problems(table: "BeamTable") -> Iterator[tuple[str, str]]:
    needing = on_area(table)
    if needing and not table.centres_m:
        yield "centres_m", f"is missing: {needing[0]} needs the spacings, such as [0.4, 0.6]"
    elif table.centres_m and not needing:
        fault = "no criterion depends on them: for loads on an area, give print.centres_m instead"
        yield "centres_m", fault
    elif needing and not set(table.print.centres_m) <= set(table.centres_m):
        yield (
            "print.centres_m",
            "must be among the table's centres_m, where its criteria are checked",
        )


def statements(table: "BeamTable", basis: Basis) -> Iterator[Statement]:
    if load := table.point_load:
        yield Statement(text("Concentrated load"), load.describe(basis.design.load_basis))
        if any(isinstance(basis.restraints[name], SheetingRestraint) for name in table.restraints):
            words = text(
                "For the free flange, by our own rule, the concentrated load counts as a uniform "
                "one of at least twice its total, and of three times on an overhang."
            )
            yield Statement(text("Concentrated load under sheeting"), words, detail=True)
    if table.point_deflection:
        yield Statement(text("Floor stiffness"), table.point_deflection.describe())
    if table.frequency:
        yield Statement(text("Frequency"), table.frequency.describe())


def not_checked(table: "BeamTable") -> list[Text]:
    """The items that the criteria bear on, in their place beside that on shear lag."""
    loads = text("Notches, concentrated loads, and holes that the basis does not name")
    if table.point_load:
        loads = text(
            "Notches, holes that the basis does not name, any other concentrated load, and the "
            "reactions under the concentrated load on the supporting structure"
        )
    items = [loads, text("Shear lag and flange curling")]
    if not table.frequency and not table.point_deflection:
        return [*items, text("Fire, vibration, fatigue and durability")]
    vibration = text(
        "Vibration beyond the stated limits: the response to footfall, flexible supports, and the "
        "boarding that shares a load"
    )
    return [*items, vibration, text("Fire, fatigue and durability")]
