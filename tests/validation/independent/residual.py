"""The strength of a declared sheet that keeps a residual moment at its inner supports.

Units are kN and m, for a width of one metre. The blocks are those of a catalogue.
"""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from tests.validation.independent import continuous


def load_at_unity(utilisation):
    return brentq(lambda q: utilisation(q) - 1, 1e-3, 1e3, rtol=1e-8)


@dataclass(frozen=True)
class Roof:
    down: dict
    gamma_M: float
    inner_mm: float
    count: int
    end_share: float
    pattern: str
    least_load_factor: float

    def inner(self, key, block=lambda row: row):
        rows = self.down["inner"]
        bearings = [row["bearing_mm"] for row in rows]
        return np.interp(self.inner_mm, bearings, [block(row)[key] for row in rows])

    def M_R(self, span):
        keys = "min_span_m", "max_span_m", "M_kNm_m"
        low, high, most = (self.inner(key, lambda row: row["residual"]) for key in keys)
        return most * np.clip((span - low) / (high - low), 0, 1) / self.gamma_M

    def cases(self, span, q):
        """The spans, loads and elastic support moments of each pattern."""
        spans = continuous.lengths(self.count, span, self.end_share)
        for loaded in continuous.patterns(self.count, self.pattern):
            yield spans, q * loaded, continuous.elastic_moments(spans, q * loaded)

    def at_the_supports(self, span, q, share):
        """Elastic, against this share of the characteristic values."""
        M_B, R_B, M0, R0 = (
            share * self.inner(key) for key in ("M_kNm_m", "R_kN_m", "M0_kNm_m", "R0_kN_m")
        )
        power, used = {"linear": 1, "quadratic": 2}[self.down["interaction"]], [0]
        for case in self.cases(span, q):
            M = np.maximum(-case[2][1:-1], 0)
            left, right = continuous.end_shears(*case)
            R = np.maximum(continuous.reactions(left, right)[1:-1], 0)
            v = np.maximum(abs(left[1:]), abs(right[:-1])) / (share * self.down["V_kN_m"])
            used += [*(M / M_B + np.maximum(2 * v - 1, 0) ** 2)]
            used += [*R / R_B, *(M / M0 + (R / R0) ** power)]
        return max(used)

    def span_and_reactions(self, spans, loads, moments):
        R = continuous.reactions(*continuous.end_shears(spans, loads, moments))
        return self.gamma_M * max(
            continuous.greatest_sagging(spans, loads, moments) / self.down["M_span_kNm_m"],
            max(R[0], R[-1]) / self.down["end"][0]["R_kN_m"],
            max(R[1:-1]) / self.inner("R_kN_m"),
        )

    def shear(self, span):
        V = max(np.abs(continuous.end_shears(*case)).max() for case in self.cases(span, 1))
        return self.down["V_kN_m"] / self.gamma_M / V

    def elastic(self, span):
        return min(
            1 / max(self.span_and_reactions(*case) for case in self.cases(span, 1)),
            load_at_unity(lambda q: self.at_the_supports(span, q, 1 / self.gamma_M)),
            self.shear(span),
        )

    def collapse(self, span):
        def utilisation(q):
            used = []
            for spans, loads, elastic in self.cases(span, q):
                kept = np.array([0, *self.M_R(np.minimum(spans[:-1], spans[1:])), 0])
                used.append(self.span_and_reactions(spans, loads, np.maximum(elastic, -kept)))
            return max(used)

        return load_at_unity(utilisation)

    def redistributed(self, span):
        """The load can only begin to rise with the span where a residual moment begins."""
        begins = self.inner("min_span_m", lambda row: row["residual"])
        tried = [s for s in (begins, begins / self.end_share) if s < span] + [span]
        service = load_at_unity(lambda q: self.at_the_supports(span, q, 0.9))
        return min(*map(self.collapse, tried), self.least_load_factor * service, self.shear(span))

    def strength(self, span):
        return max(self.elastic(span), self.redistributed(span))
