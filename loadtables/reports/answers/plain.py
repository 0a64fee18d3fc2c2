"""A calculation sheet as text."""

import textwrap
from collections.abc import Iterator, Sequence

from loadtables.catalogue.problems import printable
from loadtables.core.working import Step
from loadtables.reports.answers.calculation import CalculationSheet
from loadtables.reports.answers.numbers import capacity, number, utilisation
from loadtables.reports.answers.working import Parts
from loadtables.reports.content.terminal import aligned

_WIDTH = 100


def as_text(sheet: CalculationSheet) -> str:
    groups = sheet.groups
    lines = [f"{sheet.asked.catalogue.title}: {sheet.title}", sheet.case, ""]
    lines += [line for sentence in sheet.verdict for line in _wrapped(sentence, "")]
    lines += _section("As the printed table converts it", _steps(groups["printed"]))
    lines += _section("Checks", _summary(sheet))
    lines += _section("Basis", [line for t, s in sheet.basis for line in _wrapped(f"{t}: {s}")])
    lines += _section("Inputs", _steps(groups["inputs"]))
    lines += _section("Dimensions", _run_on(groups["dimensions"]))
    lines += _section("Section properties", _run_on(groups["properties"]))
    lines += _section("Actions at the cell's value", _steps(groups["actions"]))
    for i, (shown, working) in enumerate(zip(sheet.checks, sheet.workings, strict=True), 1):
        check, body = shown.check, [shown.check.criterion]
        if working.shared:
            body.append(f"What is left out stands in check {', '.join(map(str, working.shared))}.")
        for block in working.blocks:
            body += ["", *(_parts(block) if isinstance(block, Parts) else _steps(block))]
        met = f"Just met at {capacity(shown.own_load)} {sheet.unit}"
        used = utilisation(shown.utilisation)
        if shown.stated or shown.load > 0:
            body += ["", f"Utilisation {used}" if shown.stated else f"{met}; utilisation {used}"]
        lines += _section(f"Check {i}: {check.name}, {check.clause}", body)
    lines += _section("Not checked", _wrapped(f"{'. '.join(sheet.not_checked)}.", ""))
    return "\n".join(map(printable, lines))


def _section(title: str, body: Sequence[str]) -> list[str]:
    indented = (f"  {line}".rstrip() for line in body)
    return ["", title, "-" * len(title), *indented] if body else []


def _wrapped(sentence: str, hanging: str = "  ") -> list[str]:
    return textwrap.wrap(sentence, _WIDTH - 2, subsequent_indent=hanging, break_on_hyphens=False)


def _summary(sheet: CalculationSheet) -> list[str]:
    if not sheet.checks:
        return []
    rows = [
        [str(i), s.check.name, capacity(s.own_load), utilisation(s.utilisation), s.where]
        for i, s in enumerate(sheet.checks, 1)
    ]
    head = ["", "Check", sheet.unit, "Utilisation", "Where" * any(s.where for s in sheet.checks)]
    return [*aligned([head, *rows], "><>><"), *_wrapped(sheet.reading, "")]


def _source(step: Step) -> str:
    clause = step.clause if step.clause[:1] in ("", "(") else f"[{step.clause}]"
    return "  ".join(filter(None, (step.formula, clause)))


def _steps(steps: Sequence[Step]) -> list[str]:
    rows = [[step.symbol, number(step.value), step.unit, _source(step)] for step in steps]
    return aligned(rows, "<><<") if rows else []


def _run_on(steps: Sequence[Step]) -> list[str]:
    items = (f"{s.symbol} = {number(s.value)} {s.unit}".strip().replace(" ", "\0") for s in steps)
    return [line.replace("\0", " ") for line in _wrapped(";  ".join(items), "")]


def _parts(parts: Parts) -> Iterator[str]:
    heads = ["", *(f"{step.symbol} {step.unit}".strip() for step in parts.rows[0])]
    named = zip(parts.names, parts.rows, strict=True)
    rows = [[name, *(number(step.value) for step in row)] for name, row in named]
    yield from aligned([heads, *rows], "<" + ">" * len(parts.rows[0]))
    for step in parts.formulas:
        yield f"  {step.symbol}{f' ({step.value})' if step.value else ''}: {_source(step)}"
