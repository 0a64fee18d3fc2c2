"""Elastic local and distortional buckling, AISI S100-16 Appendix 2.

Nothing restrains a flange against turning, and the moment is taken as uniform.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from loadtables.core.checks import Step
from loadtables.mechanics.distortional import LippedFlange, Schafer, lipped_flange, schafer
from loadtables.mechanics.signature import HOW, Mode, Signature, resultant, signature
from loadtables.sections.centre_line import Point
from loadtables.sections.layout import has_real_lip, layout, without_faint_folds
from loadtables.sections.outline import reach
from loadtables.sections.section import Section
from loadtables.standards.aisi.code import Code
from loadtables.standards.steel import NU


class CriticalAction(NamedTuple):
    """A force or a moment, and the `stress` that it puts on the most compressed centre line."""

    value: float
    stress: float
    steps: Sequence[Step]


@dataclass(frozen=True, eq=False)
class Elastic:
    """A section that is compressed towards `normal`, or uniformly."""

    section: Section
    normal: Point | None
    code: Code

    @cached_property
    def local(self) -> CriticalAction:
        """Beside a token lip, the distortional mode is the flange's own, and so is local too."""
        line, found = self.section.line, self._signature
        mode, lipped = found.local, (tail for tail in layout(line).tails if tail.lip is not None)
        if found.distortional and not all(has_real_lip(line, tail) for tail in lipped):
            mode = min(mode, found.distortional, key=lambda each: each.stress)
        return self._by_strips(mode, "crl")

    @cached_property
    def distortional(self) -> CriticalAction | None:
        """None where no stiffener is compressed."""
        drawn, code = layout(self.section.line), self.code
        lipped = [tail.lip is not None for tail in drawn.tails]
        if drawn.simple and not any(lipped):
            return None
        about_y = not self.normal or not self.normal[0]
        if code.closed_form and not code.direct and drawn.simple and all(lipped) and about_y:
            return self._closed_form()
        mode = self._signature.distortional
        return self._by_strips(mode, "crd") if mode else None

    @cached_property
    def _signature(self) -> Signature:
        """A faint fold is left out: its plate's own buckling would pass for distortion."""
        section = self.section
        if (line := without_faint_folds(section.line)) is not section.line:
            section = replace(section, line=line)
        return signature(section, self.normal, self.code.E, NU)

    @cached_property
    def _resultant(self) -> float:
        return resultant(self.section, self.normal)

    def _by_strips(self, mode: Mode, name: str) -> CriticalAction:
        stress, how = mode.stress, HOW[mode.found]
        if hole := self.code.hole(self.section):
            share = max(hole.solid_share(mode.half_wavelength), 1e-6)
            stress, how = stress * share, f"{how}; times the solid share of the web, {share:.3f}"
        value = stress * self._resultant
        steps = [
            Step(f"L_{name}", mode.half_wavelength, "mm", "half-wavelength"),
            Step(f"F_{name}", stress, "MPa", how, self.code.clauses.elastic),
        ]
        if self.normal:
            steps.append(Step("S_m", self._resultant, "mm³", "gross, to the centre line"))
            steps.append(Step(f"M_{name}", value / 1e6, "kNm", f"S_m F_{name}"))
        else:
            steps.append(Step(f"P_{name}", value / 1e3, "kN", f"A_g F_{name}"))
        return CriticalAction(value, stress, steps)

    def _closed_form(self) -> CriticalAction:
        """2.3.1.3 for the weaker flange, or 2.3.3.3 for the compressed one."""
        section, gross, normal = self.section, self.section.gross, self.normal
        tails, xi, modulus = list(layout(section.line).tails), None, gross.A
        if normal:
            c, opposite = reach(section, normal)
            xi, modulus = (c + opposite) / c, gross.Iy / c
            tails = [t for t in tails if t.flange and gross.offset(t.flange.corners[0], normal) > 0]
        flanges = [lipped_flange(section, tail) for tail in tails]
        found, flange = min((schafer(f, section.depth, self.code.E, NU, xi), f) for f in flanges)
        steps = _schafer_steps(flange, section.depth, xi, found)
        if hole := self.code.hole(section):
            steps += _punched_steps(found, hole.solid_share(found.L))
        value, symbol = float(steps[-1].value) * modulus, steps[-1].symbol
        last = Step("P_crd", value / 1e3, "kN", f"A_g {symbol}")
        if normal:
            last = Step("M_crd", value / 1e6, "kNm", f"S_f {symbol}")
        return CriticalAction(value, value / self._resultant, [*steps, last])


def _punched_steps(found: Schafer, share: float) -> list[Step]:
    """The web counts with the thickness t share^(1/3). A hole never raises the stress."""
    stress = (found.k_fe + share * found.k_we) / (found.k_fg + math.cbrt(share) * found.k_wg)
    formula = "min((k_φfe + s_h k_φwe) / (k_φfg + s_h^(1/3) k_φwg), F_crd)"
    return [
        Step("s_h", share, "", "the share of a half-wave that has no punch-out"),
        Step("F_crdh", min(stress, found.stress), "MPa", formula, "Appendix 2"),
    ]


def _schafer_steps(
    flange: LippedFlange, h_o: float, xi: float | None, found: Schafer
) -> list[Step]:
    clause = "Appendix 2, " + ("2.3.1.3" if xi is None else "2.3.3.3")
    return [
        Step("h_o", h_o, "mm", "overall depth"),
        Step("b_f", flange.b, "mm", "flange, on the centre line"),
        Step("d_f", flange.d, "mm", "lip, on the centre line"),
        *([] if xi is None else [Step("ξ_web", xi, "", "stress gradient of the web")]),
        Step("L_crd", found.L, "mm", "half-wavelength", clause),
        Step("k_φfe", found.k_fe, "N", "elastic stiffness of the flange", clause),
        Step("k_φwe", found.k_we, "N", "elastic stiffness of the web", clause),
        Step("k_φfg", found.k_fg, "mm²", "geometric stiffness of the flange", clause),
        Step("k_φwg", found.k_wg, "mm²", "geometric stiffness of the web", clause),
        Step("F_crd", found.stress, "MPa", "(k_φfe + k_φwe) / (k_φfg + k_φwg)", clause),
    ]
