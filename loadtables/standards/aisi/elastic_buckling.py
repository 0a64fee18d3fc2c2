"""Elastic local and distortional buckling, AISI S100-16 Appendix 2.

Nothing restrains a flange against turning, and the moment is taken as uniform.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial
from typing import NamedTuple

from loadtables.core.working import SILENT, Working
from loadtables.mechanics.distortional import lipped_flange, schafer
from loadtables.mechanics.signature import HOW, Analysis, Mode, analysis, resultant
from loadtables.sections.centre_line import Point
from loadtables.sections.layout import has_real_lip, layout, without_faint_folds
from loadtables.sections.outline import reach
from loadtables.sections.section import Section
from loadtables.standards.aisi.code import Code
from loadtables.standards.steel import NU

_analysis = lru_cache(maxsize=4)(analysis)  # a symmetric section has one for both senses


class CriticalAction(NamedTuple):
    """A buckling force or moment, and its `stress` on the most compressed centre line."""

    value: float
    stress: float
    working: Callable[[Working], object]

    def shown(self, show: Working) -> float:
        """The value, after its working has been added to `show`."""
        if show:
            self.working(show)
        return self.value


@dataclass(frozen=True, eq=False)
class Elastic:
    """The buckling modes of a section that is compressed towards `normal`, or uniformly."""

    section: Section
    normal: Point | None
    code: Code

    @cached_property
    def local(self) -> CriticalAction:
        """The local mode. Beside a token lip, the distortional one counts as local too."""
        line, modes = self.section.line, self._analysis
        mode, lipped = modes.local, (tail for tail in layout(line).tails if tail.lip is not None)
        if modes.distortional and not all(has_real_lip(line, tail) for tail in lipped):
            mode = min(mode, modes.distortional, key=lambda each: each.stress)
        return self._by_strips(mode, "crl")

    @cached_property
    def distortional(self) -> CriticalAction | None:
        """The distortional mode, or None where no stiffener is compressed."""
        drawn, code = layout(self.section.line), self.code
        lipped = [tail.lip is not None for tail in drawn.tails]
        if drawn.simple and not any(lipped):
            return None
        about_y = not self.normal or not self.normal[0]
        if code.closed_form and not code.direct and drawn.simple and all(lipped) and about_y:
            return self._closed_form()
        mode = self._analysis.distortional
        return self._by_strips(mode, "crd") if mode else None

    @cached_property
    def _analysis(self) -> Analysis:
        """The finite-strip modes, without faint folds: their plate would seem to distort."""
        section = self.section
        if (line := without_faint_folds(section.line)) is not section.line:
            section = replace(section, line=line)
        return _analysis(section, section.upright(self.normal), self.code.E, NU)

    @cached_property
    def _resultant(self) -> float:
        return resultant(self.section, self.normal)

    def _by_strips(self, mode: Mode, name: str, show: Working = SILENT) -> CriticalAction:
        """The action at which a finite-strip mode buckles. `name` is its subscript."""
        L = show(f"L_{name}", mode.half_wavelength, "mm", meaning="half-wavelength")
        symbol, clause = f"F_{name}", self.code.clauses.elastic
        stress = show(symbol, mode.stress, "MPa", "", clause, meaning=HOW[mode.found])
        if hole := self.code.hole(self.section):
            stress *= max(hole.solid_share(L, show), 1e-6)
            show(f"{symbol}h", stress, "MPa", f"max(s_h, 0.000001) {symbol}")
            symbol += "h"
        if self.normal:
            S_m = show("S_m", self._resultant, "mm³", meaning="gross, to the centre line")
            value = show(f"M_{name}", S_m * stress, "kNm", f"S_m {symbol}")
        else:
            value = show(f"P_{name}", self._resultant * stress, "kN", f"A_g {symbol}")
        return CriticalAction(value, stress, partial(self._by_strips, mode, name))

    def _closed_form(self, show: Working = SILENT) -> CriticalAction:
        """Distortion of the weaker flange by 2.3.1.3, or of the compressed one by 2.3.3.3."""
        section, gross, normal = self.section, self.section.gross, self.normal
        tails, xi, modulus = list(layout(section.line).tails), None, gross.A
        if normal:
            c, opposite = reach(section, normal)
            xi, modulus = (c + opposite) / c, gross.Iy / c
            tails = [t for t in tails if t.flange and gross.offset(t.flange.corners[0], normal) > 0]
        buckle = partial(schafer, h_o=section.depth, E=self.code.E, nu=NU, xi=xi)
        mode = buckle(min((lipped_flange(section, tail) for tail in tails), key=buckle), show=show)
        stress, symbol = mode.stress, "F_crd"
        if hole := self.code.hole(section):
            # The web counts with the thickness t s_h^(1/3). A hole never raises the stress.
            s_h = hole.solid_share(mode.L, show)
            punched = (mode.k_fe + s_h * mode.k_we) / (mode.k_fg + math.cbrt(s_h) * mode.k_wg)
            formula, symbol = "min((k_φfe + s_h k_φwe) / (k_φfg + ∛(s_h) k_φwg), F_crd)", "F_crdh"
            stress = show(symbol, min(punched, stress), "MPa", formula, "Appendix 2, 2.3.2.3")
        if normal:
            value = show("M_crd", modulus * stress, "kNm", f"S_f {symbol}")
        else:
            value = show("P_crd", modulus * stress, "kN", f"A_g {symbol}")
        return CriticalAction(value, value / self._resultant, self._closed_form)
