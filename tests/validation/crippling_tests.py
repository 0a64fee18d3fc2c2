"""Web crippling against 215 laboratory tests: `python -m tests.validation.crippling_tests`.

Beshara and Schuster (2000) bolted lipped channels and zeds to the bearing. Young and Hancock (2001)
left plain channels unfastened. Ratios are the test load over the resistance without any partial
factor, at the measured yield stress.
"""

import math
import statistics
from collections.abc import Callable, Iterator
from typing import NamedTuple

from loadtables.core.checks import OutOfScope
from loadtables.sections.section import Section
from loadtables.standards.aisi import crippling
from loadtables.standards.aisi.standard import Aisi
from loadtables.standards.bs5950 import crushing
from loadtables.standards.bs5950.materials import Material
from loadtables.standards.en1993 import shear_and_crippling
from loadtables.standards.is801.member import IndianMember
from loadtables.standards.member import Bearing
from loadtables.standards.steel import Steel
from tests.support.classic import section, size
from tests.support.reference import reference_rows

LRFD = Aisi(standard="AISI S100-16", basis="LRFD").code()


class Specimen(NamedTuple):
    name: str
    case: str
    section: Section
    f_y: float
    bearing: Bearing
    lipped: bool
    load: float

    @property
    def end(self) -> bool:
        return self.case[0] == "E"


class Outcome(NamedTuple):
    """`factor` turns the resistance into the design value of a table."""

    specimen: Specimen
    inside: bool
    ratio: float
    factor: float = 1.0


def specimens() -> Iterator[Specimen]:
    for row in reference_rows("tests_web_crippling.csv"):
        t, r, lip, case = row["t_mm"], row["r_inner_mm"], row["lip_mm"], row["load_case"]
        # The lipped series gives its flat flange; the size of a lip plays no part in any rule.
        b, c = (row["B_mm"] + 2 * (r + t), max(lip, r + 2 * t)) if lip else (row["B_mm"], 0)
        drawn = size(row["shape"] if lip else "U", row["depth_out_mm"], b, c, t, r, row["fy_MPa"])
        clear = 0.0 if case[0] == "E" else math.inf
        bearing = Bearing(row["bearing_mm"], clear, opposed=case[1] == "T", fastened=bool(lip))
        load = 1e3 * row["P_test_kN"]
        yield Specimen(
            row["specimen"], case, section(drawn), row["fy_MPa"], bearing, bool(lip), load
        )


def eurocode(s: Specimen) -> Outcome:
    t, r = s.section.t, s.section.wall.r
    try:
        tabulated = shear_and_crippling.crippling(
            s.section, s.f_y, 1.0, s.bearing, lipped=s.lipped
        ).value
        return Outcome(s, True, s.load / tabulated)
    except OutOfScope:
        web = shear_and_crippling.LoadedWeb(s.section.depth - t, s.bearing.length, t, r, s.f_y)
        case = shear_and_crippling.free_web_case(
            web, end=s.end, opposed=s.bearing.opposed, lipped=s.lipped
        )
        C = shear_and_crippling.free_web(web, case)
        return Outcome(s, False, s.load / (C * t**2 * s.f_y))


def american(s: Specimen) -> Outcome:
    t, r = s.section.t, s.section.wall.r
    try:
        seat = crippling.BearingWeb(s.section, s.f_y, LRFD, s.bearing)
        return Outcome(s, True, s.load / seat.nominal(), seat.factor.value)
    except OutOfScope:
        family = "Z" if s.section.shape == "Z" else "C"
        row = crippling.coefficients(family, s.case, fastened=s.lipped, lipped=s.lipped)
        h = s.section.depth - 2 * (r + t)
        P_n = crippling.nominal_crippling(row, t, s.f_y, r, s.bearing.length, h)
        return Outcome(s, False, s.load / P_n, row.factors.LRFD)


def british(s: Specimen) -> Outcome:
    """The tensile strengths are not given, so p_y is the yield stress."""
    t, r, N = s.section.t, s.section.wall.r, s.bearing.length
    try:
        material = Material(Steel("", s.f_y, math.inf), 1.0)
        return Outcome(
            s, True, s.load / crushing.crushing(s.section, material, s.bearing, s.lipped)
        )
    except OutOfScope:
        web = crushing.CrushedWeb(
            t, s.section.depth, r, N, s.f_y, s.end, s.bearing.opposed, s.lipped
        )
        return Outcome(s, False, s.load / crushing.single_web(web))


def indian(s: Specimen) -> Outcome:
    """Over the allowable reaction, which holds its factor of safety."""
    member = IndianMember(s.section, Steel("", s.f_y, math.inf))
    return Outcome(s, True, s.load / member.crippling(s.bearing).value)


RULES: dict[str, Callable[[Specimen], Outcome]] = {
    "EN 1993-1-3": eurocode,
    "AISI S100-16": american,
    "BS 5950-5": british,
}


class Summary(NamedTuple):
    count: int
    mean: float
    scatter: float  # coefficient of variation
    least: float
    below: int  # tests that failed under the resistance


def summary(outcomes: list[Outcome]) -> Summary:
    ratios = [each.ratio for each in outcomes]
    mean, below = statistics.mean(ratios), sum(ratio < 1 for ratio in ratios)
    return Summary(len(ratios), mean, statistics.stdev(ratios) / mean, min(ratios), below)


def _print(label: str, outcomes: list[Outcome]) -> None:
    if len(outcomes) > 1:
        worst = min(outcomes, key=lambda each: each.ratio).specimen.name
        design = [each.ratio / each.factor for each in outcomes]
        figures = "n {} mean {:.2f} CoV {:.2f} least {:.2f} below 1: {}".format(*summary(outcomes))
        short = sum(ratio < 1 for ratio in design)
        print(f"{label:34} {figures} ({worst}); design: least {min(design):.2f}, below 1: {short}")


if __name__ == "__main__":
    tests = list(specimens())
    for name, rule in RULES.items():
        found = [rule(each) for each in tests]
        _print(f"{name}, all", found)
        for inside in True, False:
            own = [each for each in found if each.inside == inside]
            _print(f"{name}, {'inside' if inside else 'outside'}", own)
            for lipped, case in sorted({(o.specimen.lipped, o.specimen.case) for o in own}):
                group = [o for o in own if (o.specimen.lipped, o.specimen.case) == (lipped, case)]
                _print(f"    {'lipped' if lipped else 'plain'} {case}", group)
    _print("IS 801, allowable", [indian(each) for each in tests if not each.bearing.opposed])
