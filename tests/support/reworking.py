"""Working a calculation sheet again, from nothing but what it prints."""

import ast
import math
import sys
from collections import defaultdict
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from unittest.mock import patch

from loadtables.core.resources import PACKAGE
from loadtables.core.working import Working
from tests.support.calculator import LOWERED, RAISED, Formula, Scope, Unreadable

SIZES = {"N": 1, "kN": 1e3, "mm": 1, "m": 1e3, "Nmm": 1, "kNm": 1e6, "MPa": 1}
SIZES |= dict.fromkeys(("", "1", "Hz", "rad", "°", "%", "kg"), 1)
_FAILURES = (Unreadable, ArithmeticError, ValueError, TypeError)


def size(unit, strip=False):
    """The size of a unit in N and mm. On a `strip` of sheeting, "per metre" is for the strip."""
    if unit == "kgf/cm²":  # IS 801 works in it, and its formulas print the factor to MPa
        return 1
    above, *below = unit.split("/")
    found = math.prod(map(_factor, above.split(" "))) / math.prod(map(_factor, below))
    return found * 1e3 if strip and {"m", "m²"} & set(below) else found


def _factor(unit):
    name = unit.rstrip(RAISED)
    return SIZES[name] ** int(unit[len(name) :].translate(LOWERED) or 1)


@cache
def _formula(written, criterion=False):
    return Formula(written, criterion=criterion)


class Reworking:
    """Each formula, criterion and load of some sheets, worked again.

    `faults` lists (formula, message). `taken` holds the cases that applied, for each formula.
    """

    def __init__(self):
        self.faults, self.taken = [], defaultdict(set)

    def sheet(self, record):
        """`record` is what `explain` gives as JSON."""
        strip = any(step["unit"] == "kg/m²" for step in record["properties"])
        given = [*record["dimensions"], *record["properties"], *record["inputs"]]
        values = {_key(step): _value(step, strip) for step in given if step["value"] is not None}
        for check in record["checks"]:
            where = f"{record['profile']} at {record['span_m']} m, {check['name']}"
            known = dict(values)
            for step in check["steps"]:
                self._step(step, known, strip, where)
            self._criterion(check, known, where)

    def _step(self, step, known, strip, where):
        if step["text"] not in (None, "∞"):
            return
        written, where = step["expression"], f"{where}: {step['symbol']}"
        try:
            printed = _value(step, strip)
        except KeyError:
            self.faults.append((written, f"{where} has the unknown unit {step['unit']}"))
            return
        if written:
            scope = Scope(known, step["part"], taken=self.taken[written])
            try:
                again = _formula(written)(scope)
                if not math.isclose(again, printed, rel_tol=1e-5, abs_tol=1e-7):
                    raise Unreadable(f"it gives {again:.7g}, and the sheet {printed:.7g}")
            except _FAILURES as error:
                self.faults.append((written, f"{where} = {written}: {error}"))
        known[_key(step)] = printed

    def _criterion(self, check, known, where):
        """It is just met at the check's load, or fails without any. That load is a step.

        A check of a stated load has none of its own, and its criterion gives its utilisation.
        """
        written, load = check["criterion"].partition(": ")[0], check["load"]
        try:
            used = _formula(written, criterion=True)(Scope(known))
            if load is None:
                if not math.isclose(used, check["utilisation"], rel_tol=1e-5):
                    raise Unreadable(f"its utilisation is {used:.6g}")
                return
            if not (math.isclose(used, 1, rel_tol=1e-4) if load > 0 else used >= 1 - 1e-4):
                raise Unreadable(f"its utilisation at the check's load is {used:.6g}")
            printed = (step["value"] for step in check["steps"] if step["value"])
            if load > 0 and not any(math.isclose(each, load, rel_tol=1e-5) for each in printed):
                raise Unreadable("no step gives the check's load")
        except _FAILURES as error:
            self.faults.append((None, f"{where}: criterion {written}: {error}"))


def _key(step):
    return step["part"], step["symbol"].removesuffix(f", {step['part']}")


def _value(step, strip):
    return math.inf if step["text"] == "∞" else step["value"] * size(step["unit"], strip)


def faults(calculations):
    """All that the calculator finds wrong on some sheets."""
    reworking = Reworking()
    for calculation in calculations:
        reworking.sheet(calculation.to_dict())
    return [message for _, message in reworking.faults]


def audit(calculations, *places, never=()):
    """The faults of the formulas that some source files print, and of every criterion.

    It is a fault, too, if no sheet works one of those formulas, or one of its cases. `places` are
    files or folders in the package. `never` names formulas with a case that no input can reach.
    """
    files = {path for place in places for path in _files(PACKAGE / place)}
    reworking = Reworking()
    with _printed() as printed:
        for calculation in calculations:
            reworking.sheet(calculation.to_dict())
    own = {formula for path in files for each in printed[path].values() for formula in each}
    found = {formula or message: message for formula, message in reworking.faults[::-1]}
    found = [found[key] for key in found if key in own or found[key] == key]
    for path in sorted(files):
        for line, spelt in _statements(path):
            worked = printed[path].get(line, set()) & reworking.taken.keys()
            if not worked or spelt - worked:
                found.append(f"{path.name}:{line}: no sheet works {spelt - worked or 'this'}")
    for formula in own & reworking.taken.keys() - {*never, *(f for f, _ in reworking.faults)}:
        if missed := set(range(_formula(formula).cases)) - reworking.taken[formula]:
            found.append(f"no sheet takes case {min(missed) + 1} of {formula}")
    return found


def _files(path):
    assert path.exists(), path
    return path.rglob("*.py") if path.is_dir() else [path]


@contextmanager
def _printed():
    """The formulas that are shown meanwhile, by the file and line that show them."""
    printed, show = defaultdict(dict), Working.__call__

    def noting(self, symbol, value, unit="", formula="", *more, **words):
        if self and formula:
            caller = sys._getframe(1)
            lines = printed[Path(caller.f_code.co_filename)]
            lines.setdefault(caller.f_lineno, set()).add(formula)
        return show(self, symbol, value, unit, formula, *more, **words)

    with patch.object(Working, "__call__", noting):
        yield printed


def _statements(path):
    """The line of each `show(...)` with a formula, and the formulas that it spells out."""
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Call) and ast.unparse(node.func).startswith("show"):
            named = [each.value for each in node.keywords if each.arg == "formula"]
            for formula in node.args[3:4] * _is_working(node.func) + named:
                if (spelt := set(_spelt(formula))) != {""}:
                    yield node.lineno, spelt - {""}


def _is_working(callee):
    return not isinstance(callee, ast.Attribute)


def _spelt(node):
    if isinstance(node, ast.Constant):
        yield node.value
    elif isinstance(node, ast.IfExp):
        yield from (*_spelt(node.body), *_spelt(node.orelse))
