"""A floor's deflection under a concentrated load, and its natural frequency. Units are N and mm."""

from collections.abc import Callable, Mapping

import numpy as np

from loadtables.catalogue.settings.floors import Frequency, PointDeflection
from loadtables.core.arrays import Floats
from loadtables.core.checks import Note
from loadtables.core.text import Text
from loadtables.core.units import GRAVITY
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.point_load.flexibility import flexibility
from loadtables.tables.beam.checks import HOGGING, SAGGING, SIGNS
from loadtables.tables.beam.floors.criterion import DEFLECTS, Findings, stated, too_slow
from loadtables.tables.beam.floors.strength import own_weight
from loadtables.tables.beam.lines import LoadedBeam

DEFLECTION, FREQUENCY = "point-deflection", "frequency"
_CLAUSE = "the stated limit"
_G = GRAVITY * 1e6  # mm/s²


def point_deflection(
    beam: LoadedBeam, wanted: PointDeflection, centres_m: float, free: bool
) -> Findings:
    """`beam` is under a downward uniform load, and `free` to bend about its principal axes."""
    plain, L = beam.assembly.statics.beam, beam.loading.spans
    unit = flexibility(plain)

    def usage(show: Working) -> Floats:
        F = show("Q", wanted.F_kN * 1e3, "kN", meaning="the concentrated load")
        n = show("N_eff", wanted.shared_by(centres_m), meaning="the joists that share it")
        moments = {SAGGING: unit.sagging * F / n * L, HOGGING: unit.hogging * F / n * L}
        EI = _rigidity(beam, moments, free, show)
        c = show("c_δ", unit.deflection, meaning="δ E I / (Q L³), with the load at its worst")
        delta = show("δ", c * F * L**3 / (n * EI), "mm", "c_δ Q L³ / (N_eff E I_Q)")
        allowed = _allowed(wanted, max(beam.assembly.system.span_shares) * L, show)
        return show("u", delta / allowed, "", "δ / δ_max")

    return _findings(DEFLECTION, "δ ≤ δ_max: under the concentrated load", usage, DEFLECTS)


def frequency(beam: LoadedBeam, wanted: Frequency, centres_m: float, free: bool) -> Findings:
    """The lowest mode of the whole beam. In that, neighbouring spans move opposite ways."""
    statics, L = beam.assembly.statics, beam.loading.spans

    def usage(show: Working) -> Floats:
        g_0 = show("g_0", own_weight(beam), "kN/m", meaning="own weight")
        g_1 = show("g_1", wanted.load(centres_m), "kN/m", meaning="the load that moves with it")
        w = show("w", g_0 + g_1, "kN/m", "g_0 + g_1")
        moments = {
            sign: statics.sections(sign).moment.max(axis=1, initial=0.0) * w * L**2
            for sign in SIGNS
        }
        EI = _rigidity(beam, moments, free, show)
        meaning = "of the lowest mode; π / 2 for a simple span"
        c = show("c_f", flexibility(statics.beam).frequency, meaning=meaning)
        f = show("f_1", c * np.sqrt(EI * _G / w) / L**2, "Hz", f"c_f √({_G:g} E I_Q / w) / L²")
        least = show("f_min", wanted.least_Hz, "Hz", meaning="the least that is allowed")
        return show("u", least / f, "", "f_min / f_1")

    return _findings(FREQUENCY, "f_min ≤ f_1", usage, too_slow(wanted.least_Hz))


def _findings(
    name: str, criterion: str, usage: Callable[[Working], Floats], reason: Text
) -> Findings:
    check = stated(name, _CLAUSE, criterion, usage(SILENT), lambda _, show: usage(show))
    return Findings([check], [Note(reason, out_of_scope=True, where=check.load == 0)])


def _rigidity(beam: LoadedBeam, moments: Mapping[int, Floats], free: bool, show: Working) -> Floats:
    """The least E I that the greatest `moments` leave: sagging in a span, hogging in an overhang.

    As for deflection, the whole beam loses stiffness as its profile does, or as an end bay does
    that is another product.
    """
    own, spanning = beam.inner[0].profile, beam.assembly.statics.beam.spanning
    options = [
        (
            part.member.stiffness(beam.loading.sense(sign), free),
            moments[sign],
            own.section.gross.Iy / part.profile.section.gross.Iy,
        )
        for part in (*beam.inner, *(end for end in beam.ends if end.profile.name != own.name))
        for sign, bays in ((SAGGING, spanning), (HOGGING, ~spanning))
        if bays.any()
    ]
    each = np.array([np.interp(M, s.moments, s.second_moments) * k for s, M, k in options])
    if show:
        stiffness, M, ratio = options[int(show.pick(each.argmin(axis=0)))]
        show("M_ser", M, "kNm", meaning="the greatest moment, which sets the stiffness")
        stiffness.working(show.pick(M), show)
        formula = stiffness.symbol if ratio == 1 else f"{ratio:.6g} {stiffness.symbol}"
        show("I_Q", each.min(axis=0), "mm⁴", formula, stiffness.clause)
    return np.asarray(beam.inner[0].member.E * each.min(axis=0))


def _allowed(wanted: PointDeflection, spans: Floats, show: Working) -> Floats:
    """Between two listed spans the limit is a power of the span, and outside them it is level."""
    allowed, meaning = np.full(len(spans), wanted.max_mm or np.inf), "the limit"
    if wanted.limits:
        listed = np.log([(each.span_m * 1e3, each.max_mm) for each in wanted.limits])
        allowed = np.minimum(allowed, np.exp(np.interp(np.log(spans), *listed.T)))
        meaning = "the limit at the longest span, on a power law between those listed"
    return show("δ_max", allowed, "mm", meaning=meaning)
