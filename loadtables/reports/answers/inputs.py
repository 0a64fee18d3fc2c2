"""What a calculation sheet states above its checks, and the way from its value to the page."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from loadtables.catalogue.model import Profile
from loadtables.catalogue.problems import shown
from loadtables.catalogue.question import NarrowedTable
from loadtables.catalogue.settings.end_bays import weight_ratio
from loadtables.catalogue.settings.table import STRENGTH
from loadtables.catalogue.units import split_unit
from loadtables.core.checks import OutOfScope
from loadtables.core.text import Statement, text
from loadtables.core.units import GRAVITY
from loadtables.core.working import Step, Working
from loadtables.reports.answers.working import mentions
from loadtables.reports.content.units import Units
from loadtables.tables.answer import Answer
from loadtables.tables.lines import Case, DesignedProfile
from loadtables.tables.properties import properties

# As the standards write the yield strength and the tensile strength.
_YIELD, _TENSILE = ("f_y", "f_yb", "F_y", "Y_s"), ("f_u", "F_u", "U_s")
_STATED = ("shape", "t_mm", "grade", "fy_MPa", "fu_MPa")
_POWERS = str.maketrans("2346", "²³⁴⁶")
_PROPERTY = re.compile(r"([IWMeryz])(yz|[yztw0])|sigma(_\w+?)_([NM])|(\w+)_(down|up|\d+)")


def page_units(asked: NarrowedTable) -> Units:
    return Units.named(asked.catalogue.page.units)


def statements(asked: NarrowedTable, case: Case) -> list[Statement]:
    basis, found = asked.table.own_basis(asked.catalogue.basis), []
    if case.system:
        found.append(Statement(text("System"), basis.systems[case.system].describe()))
    if case.restraint:
        held = asked.table.describe_restraint(basis.restraints[case.restraint])
        found.append(Statement(text("Restraint"), held))
    found += [*asked.table.statements(basis), *basis.design_statements()]
    if basis.design.corners == "sharp":
        found.append(Statement(text("Corners"), text("Taken as sharp.")))
    return found


def given(subject: DesignedProfile, asked: NarrowedTable, steps: Sequence[Step]) -> list[Step]:
    """The values that formulas take for granted, under the symbols that `steps` use."""
    profile, wall = subject.profile, subject.profile.geometry.wall
    formulas = " ".join(step.formula for step in steps)
    # A bare step only restates an input, as for the member of a frame.
    defined = {step.symbol for step in steps if step.formula or step.meaning}

    def written(symbols: Sequence[str]) -> str:
        return next((s for s in symbols if s not in defined and mentions(formulas, s)), symbols[0])

    strength = f"yield strength {profile.steel.grade}".strip()
    show = Working()
    show("L", asked.span_m * 1e3, "mm", meaning=str(asked.table.span_name).lower())
    show("t_nom", wall.t_nom, "mm", meaning="nominal thickness")
    show("t", wall.t, "mm", meaning="design thickness")
    show(written(_YIELD), profile.steel.fy, "MPa", meaning=strength)
    show(written(_TENSILE), profile.steel.fu, "MPa", meaning="tensile strength")
    with suppress(OutOfScope):
        if profile.geometry.sheeting:
            show("E", subject.sheeting_design.E, "MPa")
        else:
            show("E", subject.member.E, "MPa")
            show("G", subject.member.G, "MPa")
    for name, value in subject.basis.design:
        if name.startswith("gamma_") and isinstance(value, float):
            show(name.replace("gamma", "γ"), value, meaning="partial factor")
    for key, other in asked.table.partners.items():
        show.part(key)("t", other.geometry.wall.t, "mm", meaning=f"{other.name} × {other.t_mm:g}")
        show.part(key)(written(_YIELD), other.steel.fy, "MPa")
    return show.steps


def dimensions(subject: DesignedProfile) -> list[Step]:
    """The profile's own columns. One that is zero stands for a feature that it lacks."""
    found = [Step("shape", subject.profile.geometry.shape)]
    for column, value in subject.profile.columns.items():
        if value and column not in _STATED:
            name, unit = split_unit(column)
            size = value if isinstance(value, float | str) else shown(value)
            found.append(Step(name.replace("_", " "), size, _unit(unit)))
    return found


def section_properties(subject: DesignedProfile) -> list[Step]:
    """The row of `properties.csv`."""
    found, sheeting = [], subject.profile.geometry.sheeting
    for column, value in properties(subject).items():
        name, unit = split_unit(column)
        unit = _unit(unit)
        if sheeting and unit not in ("mm", "MPa"):
            unit = "kg/m²" if unit == "kg/m" else f"{unit}/m"
        if name != "t_design" and column != "mass_kg_m2":
            found.append(Step(_symbol(name), value, unit))
    return found


def printed(subject: DesignedProfile, asked: NarrowedTable, cell: Answer) -> Iterator[Step]:
    """Each number that the printed table makes of the cell, if that is more than rounding."""
    catalogue, table, settings = asked.catalogue, asked.table, asked.table.print
    units = page_units(asked)
    converts = table.deducts or settings.load_factor or settings.caps or units.converts(table.unit)
    if cell.value is None or not (converts or settings.shown_loads != ("line",)):
        return
    from loadtables.reports.content import values
    from loadtables.sweep.job import Outcome
    from loadtables.sweep.results import assemble

    basis = replace(catalogue.basis, tables={asked.name: table})
    alone = replace(catalogue, basis=basis, profiles=(subject.profile,))
    outcome = Outcome({"mass_kg_m": subject.profile.geometry.mass}, {asked.name: cell.cells})
    rows = values.printed(assemble(alone, [outcome]), asked.name, units).filter(limit=asked.limit)
    net = _net(asked, cell.line.case, subject.profile)
    kinds = values.quantities(table, units)
    for quantity, value in ((kinds[i], value) for i, value in rows["quantity", "value"].rows()):
        name, formula = "total" if quantity.load == "total" else "load", net
        if quantity.load == "total":
            formula += " × span"
        if quantity.centres_m:
            name = f"load at {units.centres(quantity.centres_m)}"
            formula += f" / {quantity.centres_m:g} m"
        if settings.caps and asked.limit != STRENGTH:
            formula += ", or the printed strength value if that is less"
        figures = "none" if value is None else f"{value:.{quantity.decimals}f}"
        yield Step(name, figures, quantity.unit.symbol, f"{formula}, rounded down")


def _net(asked: NarrowedTable, case: Case, profile: Profile) -> str:
    settings, basis, strength = asked.table.print, asked.catalogue.basis, case.limit == STRENGTH
    formula = "value"
    if asked.table.deducts and case.direction != "up":
        factors = [f"{settings.weight_factor(basis.design.load_basis):g}"] * strength
        if pair := weight_ratio(basis.systems[case.system], profile):
            factors.append(f"{pair[0]:g} / {pair[1]:g}")
        per_kg = f"{GRAVITY:g} kN/kg"
        formula = f"(value − {' × '.join([*factors, 'mass', per_kg])})"
    return f"{formula} / {settings.load_factor:g}" if strength and settings.load_factor else formula


def _unit(suffix: str) -> str:
    return {"deg": "°", "percent": "%"}.get(suffix) or suffix.replace("_", "/").translate(_POWERS)


def _symbol(name: str) -> str:
    match = _PROPERTY.fullmatch(name)
    if not match:
        return name
    if match[1]:
        return f"{match[1]}_{match[2]}"
    if match[3]:
        return f"σ{match[3]},{match[4]}"
    return f"{match[5]}, {match[6]}{' mm' * match[6].isdigit()}"
