"""The calculation sheet of one cell. It shows the checks that fill the table, and has no other."""

import json
import math
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from loadtables.catalogue.question import NarrowedTable
from loadtables.catalogue.settings.table import STRENGTH
from loadtables.core.checks import Check, TwistedShape
from loadtables.core.version import __version__
from loadtables.core.working import Step
from loadtables.reports.answers import inputs, numbers
from loadtables.reports.answers.working import PrintedWorking, arrange
from loadtables.tables.answer import Answer
from loadtables.tables.lines import DesignedProfile, Diagram

if TYPE_CHECKING:
    import polars as pl

# A check that this load would not reach has nothing acting on it.
_UNREACHED = 1e12


@dataclass(frozen=True, eq=False)
class WorkedCheck:
    """A check at the one span. `utilisation` is the sheet's load over `load`."""

    check: Check
    load: float
    utilisation: float | None
    steps: tuple[Step, ...]

    @property
    def stated(self) -> bool:
        """Whether it is of a stated load, and so has a utilisation but no load of its own."""
        return self.check.usage is not None

    @property
    def own_load(self) -> float | None:
        return None if self.stated else self.load

    @property
    def where(self) -> str:
        """What tells it from other checks of the same name."""
        place = self.check.place(0)
        if self.check.remark:
            return str(self.check.remark)
        along = "" if place.x_m is None else f"x = {place.x_m:.3g} m"
        return ", ".join(filter(None, (along, place.member)))


@dataclass(frozen=True, eq=False)
class CalculationSheet:
    """The calculation sheet of one cell. `applied` is the user's load for the utilisations."""

    subject: DesignedProfile
    asked: NarrowedTable
    cell: Answer
    applied: float | None

    @property
    def load(self) -> float | None:
        return self.applied or self.cell.value

    @property
    def unit(self) -> str:
        return self.asked.table.unit.replace("2", "²")

    @cached_property
    def checks(self) -> list[WorkedCheck]:
        """The governing one, then the others by their loads.

        Outside the rules no load is given, so only checks that fail unloaded are then shown.
        Those of a stated load come last, by their utilisations, but the cell's reason is first.
        """
        most = _UNREACHED if self.cell.value else 0.0
        every = self.cell.line.checks
        stated = {check: float(check.usage[0]) for check in every if check.usage is not None}
        found = [check for check in every if check.load[0] <= most and check not in stated]
        if self.cell.value or max(stated.values(), default=0.0) > 1:
            reached = (check for check, usage in stated.items() if usage * _UNREACHED > 1)
            reason = next((check.name for check, usage in stated.items() if usage > 1), "")
            found += sorted(reached, key=lambda check: (check.name != reason, -stated[check]))
        # As in a cell, the first listed of those that tie is the one that governs.
        least = min((float(check.load[0]) for check in found), default=0.0)
        found.sort(key=lambda check: max(float(check.load[0]), least * (1 + 1e-9)))
        shown = []
        for check in found:
            load = float(check.load[0])
            steps = tuple(check.steps(0))
            used = self.load / load if self.load and load > 0 else None
            used = stated[check] if math.isfinite(stated.get(check, math.inf)) else used
            shown.append(WorkedCheck(check, load, used, steps))
        # Both senses of a symmetric section can give the very same check.
        return list({(s.check.name, s.check.criterion, s.steps): s for s in shown}.values())

    @cached_property
    def workings(self) -> list[PrintedWorking]:
        return list(arrange([(shown.check.criterion, shown.steps) for shown in self.checks]))

    @cached_property
    def diagram(self) -> Diagram | None:
        """The moment diagram at the cell's value, under the pattern that governs."""
        draw = self.cell.line.diagram
        return draw(self.checks[0].check, 0) if draw and self.cell.value else None

    @cached_property
    def twisted(self) -> tuple[int, TwistedShape] | None:
        """The number of the first check that solves a twisting line, and the shape at its load."""
        shapes = ((i, shown.check.shape(0)) for i, shown in enumerate(self.checks, 1))
        return next(((i, shape) for i, shape in shapes if shape and self.cell.value), None)

    @cached_property
    def groups(self) -> dict[str, list[Step]]:
        """The steps that belong to no check, as they are printed."""
        return {key: [step.printed() for step in steps] for key, steps in self.givens.items()}

    @cached_property
    def givens(self) -> dict[str, list[Step]]:
        """The steps that belong to no check, by their key in the JSON."""
        steps = [step for shown in self.checks for step in shown.steps]
        return {
            "inputs": inputs.given(self.subject, self.asked, steps),
            "dimensions": inputs.dimensions(self.subject),
            "properties": inputs.section_properties(self.subject),
            "actions": self._actions(),
            "printed": list(inputs.printed(self.subject, self.asked, self.cell)),
        }

    @cached_property
    def basis(self) -> list[tuple[str, str]]:
        found = inputs.statements(self.asked, self.cell.line.case)
        return [(str(each.topic), str(each.text)) for each in found]

    @property
    def not_checked(self) -> list[str]:
        table = self.asked.catalogue.basis.tables[self.asked.name]
        return list(map(str, table.not_checked(self.subject.basis)))

    @property
    def keys(self) -> dict[str, Any]:
        """The fixed keys of the cell's row in `results.csv`."""
        case, profile = self.cell.line.case, self.subject.profile
        return {
            "table": self.asked.name,
            "profile": profile.name,
            "t_mm": profile.t_mm,
            **{key: getattr(case, key) or None for key in ("system", "restraint", "direction")},
            "span_m": self.asked.span_m,
            "limit": case.limit,
        }

    @property
    def axes(self) -> dict[str, float | str]:
        return {**self.asked.axes, **dict(self.cell.line.case.axes)}

    @property
    def title(self) -> str:
        profile, units = self.subject.profile, inputs.page_units(self.asked)
        span = units.measure(self.asked.span_m, "m")
        coded = profile.name in self.asked.catalogue.codes
        thickness = "" if coded else f" × {units.thickness(profile.t_mm)}"
        return f"{profile.name}{thickness} at {span}"

    @property
    def case(self) -> str:
        case = self.cell.line.case
        axes = (f"{axis} = {numbers.number(value)}" for axis, value in self.axes.items())
        way = str(self.asked.table.loading(case.direction))
        parts = case.system, case.restraint, way, *axes, case.limit
        return f"Table {self.asked.name}: {' · '.join(filter(None, parts))}"

    @property
    def verdict(self) -> list[str]:
        """The result, then what is to be known with it."""
        cell = self.cell
        if cell.value is None:
            return ["No value: out of scope", f"Reason: {cell.note}."]
        found = [f"{numbers.capacity(cell.value)} {self.unit}, governed by {cell.governing}"]
        found.append(self._meaning())
        if cell.note:
            found.append(f"{'Warning' if cell.status == 'warning' else 'Note'}: {cell.note}.")
        if self.applied:
            fit = "adequate" if self.applied <= cell.value else "NOT adequate"
            used = numbers.utilisation(self.applied / cell.value)
            found.append(f"Under {self.applied:g} {self.unit} it is {fit}: utilisation {used}.")
        return found

    @property
    def reading(self) -> str:
        """How the list of checks and their steps are to be read."""
        stated = (
            " A check without a load of its own is of the stated loads alone, and leaves the span "
            "without a value if its utilisation exceeds 1."
        ) * any(shown.stated for shown in self.checks)
        if self.cell.value is None:
            return stated.strip() or "These fail before any of the tabulated load acts."
        strip = ", for a strip one metre wide" * self.subject.profile.geometry.sheeting
        return (
            "The cell is the least of the loads at which a check is just met, rounded down. "
            f"Utilisation is {self.load:g} {self.unit} over that load. Each check is worked at "
            f"its own load. Put values into the formulas in N and mm{strip}.{stated}"
        )

    def _meaning(self) -> str:
        what = "Unfactored load that reaches the limit; strength is not included"
        if self.asked.limit == STRENGTH:
            factored = self.subject.basis.design.load_basis == "design"
            what = "Design load, to compare with factored loads" if factored else "Allowable load"
        return f"{what}. {self.asked.own_weight_words}"

    def _actions(self) -> list[Step]:
        if not self.diagram:
            return []
        x, M = self.diagram.x, self.diagram.M
        unit = "kNm/m" if self.subject.profile.geometry.sheeting else "kNm"
        peaks = ("M_max", int(M.argmax()), 1), ("M_min", int(M.argmin()), -1)
        return [
            Step(symbol, float(M[i]), unit, meaning=f"on the diagram, near x = {x[i]:.2f} m")
            for symbol, i, sign in peaks
            if sign * M[i] > 1e-9 * np.abs(M).max()
        ]


class CalculationRecord:
    """The calculation behind one cell, as values, a frame and JSON.

    `value`, `unit`, `governing`, `status` and `note` are as in `results.csv`.
    """

    def __init__(self, sheet: CalculationSheet) -> None:
        self._sheet, cell = sheet, sheet.cell
        self.value, self.unit = cell.value, sheet.asked.table.unit
        self.governing, self.status, self.note = cell.governing, cell.status, cell.note

    def __repr__(self) -> str:
        return f"<Calculation {self._sheet.title}: {self._sheet.verdict[0]}>"

    @property
    def checks(self) -> "pl.DataFrame":
        """One row a check, the governing one first. `steps` holds its working."""
        import polars as pl

        step = dict.fromkeys(("symbol", "unit", "formula", "clause", "text"), pl.String)
        further = dict.fromkeys(("expression", "part"), pl.String)
        schema: dict[str, Any] = dict.fromkeys(("name", "clause", "criterion", "where"), pl.String)
        schema |= dict.fromkeys(("load", "utilisation"), pl.Float64)
        schema["steps"] = pl.List(pl.Struct(step | {"value": pl.Float64} | further))
        return pl.DataFrame([_check(shown) for shown in self._sheet.checks], schema=schema)

    def to_dict(self) -> dict[str, Any]:
        """What `loadtables explain --json` prints."""
        sheet = self._sheet
        return {
            "catalogue": sheet.asked.catalogue.path.stem,
            **sheet.keys,
            "axes": sheet.axes,
            **{key: getattr(self, key) for key in ("value", "unit", "governing", "status", "note")},
            "load": sheet.load,
            "standard": sheet.subject.basis.design.standard,
            "engine": __version__,
            "basis": [{"topic": topic, "text": words} for topic, words in sheet.basis],
            **{key: list(map(_step, steps)) for key, steps in sheet.givens.items()},
            "checks": list(map(_check, sheet.checks)),
            "not_checked": sheet.not_checked,
        }

    def to_json(self) -> str:
        return json.dumps(self.to_dict(), indent=2, allow_nan=False)


def _check(shown: WorkedCheck) -> dict[str, Any]:
    return {
        "name": shown.check.name,
        "clause": shown.check.clause,
        "criterion": shown.check.criterion,
        "where": shown.where or None,
        "load": shown.own_load,
        "utilisation": shown.utilisation,
        "steps": list(map(_step, shown.steps)),
    }


def _step(step: Step) -> dict[str, Any]:
    """A step as a record. A value that is no finite number goes under `text`.

    `symbol` and `formula` are as printed. `expression` is the formula without its words.
    """
    value, printed = step.value, step.printed()
    number = None if isinstance(value, str) or not math.isfinite(value) else float(value)
    return {
        "symbol": printed.symbol,
        "value": number,
        "unit": step.unit,
        "formula": printed.formula,
        "clause": step.clause,
        "text": numbers.number(value) if number is None else None,
        "expression": step.formula,
        "part": step.part,
    }
