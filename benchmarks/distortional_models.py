"""Finite strips against cufsm-rs-py, and the analytical models against finite strips.

Over the 200 seeded random sections, in compression and in bending. It takes about three minutes.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import suppress
from itertools import product

import numpy as np

from benchmarks.harness import Figure
from loadtables.core.checks import OutOfScope
from loadtables.mechanics.analytical import estimate
from loadtables.mechanics.signature import signature
from loadtables.sections.layout import layout
from loadtables.standards.en1993.effective_section import effective_section
from loadtables.standards.en1993.research_models import check_trusted
from tests.support.random_sections import ACTIONS, NU, E, cufsm_minima, greatest_jump, samples

_MODELS = ("schafer", "lau-hancock", "gbt")
_F_YB = 350.0


def measure() -> Iterator[Figure]:
    yield from _against_cufsm()
    jump = max(greatest_jump(*case) for case in product(samples(), ACTIONS.values()))
    yield Figure("greatest jump for 1 % more thickness", 100 * jump, "%", at_most=1)
    yield from _models(samples(), "200 sections")
    yield from _models(samples(1200, seed=7), "1200 others", only_trusted=True)


def _against_cufsm() -> Iterator[Figure]:
    errors, lower, found = [], [], Counter()
    for sample, (action, normal) in product(samples(), ACTIONS.items()):
        section = sample.section()
        ours = signature(section, normal, E, NU)
        found.update(f"{mode.kind} {mode.found}" for mode in (ours.local, ours.distortional))
        for kind, stress in cufsm_minima(section, normal).items():
            minima = [mode.stress for mode in ours.minima if mode.kind == kind]
            governing = getattr(ours, kind).stress / stress - 1
            errors.append(min(minima) / stress - 1 if minima else governing)
            if abs(governing) > 0.01:
                lower.append(f"{sample.shape} in {action}, {kind} {governing:+.0%}")
    detail = f"{len(errors)} minima; found as: {dict(sorted(found.items()))}"
    worst = 100 * max(map(abs, errors))
    yield Figure("greatest difference from a minimum", worst, "%", at_most=1, detail=detail)
    yield Figure("stresses that are not that minimum", len(lower), "cases", detail="; ".join(lower))


def _models(sections, name: str, *, only_trusted: bool = False) -> Iterator[Figure]:
    ratios = defaultdict(list)
    for sample, (action, normal) in product(sections, ACTIONS.items()):
        section = sample.section()
        simple = layout(section.line).simple
        if only_trusted and not simple:
            continue
        family = "C and Z" if simple else "sigma"
        exact = signature(section, normal, E, NU).distortional.stress
        if springs := effective_section(section, _F_YB, normal).stiffeners:
            ratios["eurocode", action, family].append(min(s.sigma_cr for s in springs) / exact)
        for model in _MODELS if simple else ("gbt",):
            ratio = estimate(model, section, normal, E, NU).stress / exact
            ratios[model, action, family].append(ratio)
            with suppress(OutOfScope):
                check_trusted(model, section, bending=bool(normal))
                ratios[model, action, "trusted range"].append(ratio)
    for key, values in sorted(ratios.items()):
        trusted = key[2] == "trusted range"
        if trusted or not only_trusted:
            detail = f"least {min(values):.2f}, median {np.median(values):.2f}, of {len(values)}"
            title = f"{name}: {', '.join(key)}: greatest"
            yield Figure(title, max(values), at_most=1.1 if trusted else None, detail=detail)
