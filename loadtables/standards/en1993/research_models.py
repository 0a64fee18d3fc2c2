"""Distortional models and strength curves from research. None is a rule of EN 1993-1-3."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from loadtables.core.checks import OutOfScope
from loadtables.core.text import Statement, Text, text
from loadtables.core.working import Working
from loadtables.mechanics.analytical import Model, estimate
from loadtables.mechanics.distortional import kwon_hancock_1, kwon_hancock_2
from loadtables.sections.area import Area, area_of, whole
from loadtables.sections.axes import extreme_fibres
from loadtables.sections.centre_line import Point
from loadtables.sections.layout import layout
from loadtables.sections.section import Section
from loadtables.standards.en1993.effective_section import EffectiveSection
from loadtables.standards.en1993.limits import edges
from loadtables.standards.en1993.materials import E
from loadtables.standards.steel import NU

_NAMES = {
    "schafer": text("Schafer's model"),
    "lau-hancock": text("the model of Lau and Hancock"),
    "gbt": text("single-mode Generalized Beam Theory"),
    "kwon-hancock-1": text("the first curve of Kwon and Hancock"),
    "kwon-hancock-2": text("the second curve of Kwon and Hancock"),
}


class Trusted(NamedTuple):
    """The outer proportions within which a model was never over 10 % above finite strips."""

    h_b: tuple[float, float]
    c_b: tuple[float, float] = (0.2, 0.5)
    b_t: tuple[float, float] = (15.0, 60.0)


# By model, and whether in bending. `python -m benchmarks distortional_models` measures them.
TRUSTED: Mapping[tuple[Model, bool], Trusted] = {
    ("schafer", False): Trusted((1.2, 2.5), (0.2, 0.28)),
    ("schafer", True): Trusted((1.2, 5.0)),
    ("lau-hancock", False): Trusted((1.2, 2.0)),
    ("lau-hancock", True): Trusted((1.2, 4.5)),
    ("gbt", False): Trusted((1.2, 2.0)),
    ("gbt", True): Trusted((2.0, 4.5)),
}


def names(model: str, curve: str) -> Text | None:
    """The names of the chosen model and curve, or None if both are the standard's."""
    chosen = [_NAMES[name] for name in (model, curve) if name in _NAMES]
    if len(chosen) == 2:
        return text("{first} with {second}", first=chosen[0], second=chosen[1])
    return chosen[0] if chosen else None


def departures(model: str, curve: str) -> Iterator[Statement]:
    """What the basis page says about a model or a curve."""
    if model in _NAMES:
        sentence = text(
            "Not a Eurocode rule: in compression and in bending about y it is found by {name}, "
            "within the proportions for which that agrees with finite strips.",
            name=_NAMES[model],
        )
        yield Statement(text("Distortional stress"), sentence)
    if curve in _NAMES:
        sentence = text(
            "Not a Eurocode rule: {name} limits the stress on the whole gross section, and "
            "stiffeners keep their thickness.",
            name=_NAMES[curve],
        )
        yield Statement(text("Distortional strength"), sentence)


def by_model(model: Model, section: Section, normal: Point | None, show: Working) -> float | None:
    """The distortional buckling stress by a model.

    It is None about other axes than y and without a stiffener, where the standard's rule serves.
    """
    parts = layout(section.line)
    unstiffened = parts.simple and not any(edge.stiffened for edge in edges(section.line))
    if unstiffened or (normal and normal[0]):
        return None
    check_trusted(model, section, bending=bool(normal))
    mode, name = estimate(model, section, normal, E, NU), _NAMES[model]
    if not mode or (normal and mode.web_first):
        raise OutOfScope(text("{name} gives no stress for this profile", name=name))
    show("L_cr,d", mode.half_wavelength, "mm", meaning="distortional half-wavelength")
    return show("σ_cr,d", mode.stress, "MPa", clause="not a Eurocode rule", meaning=f"by {name}")


def check_trusted(model: Model, section: Section, *, bending: bool) -> None:
    """Refuse a profile whose shape or proportions the model cannot be trusted for."""
    parts, name, trusted = layout(section.line), _NAMES[model], TRUSTED[model, bending]
    if not parts.simple or not all(edge.stiffened for edge in edges(section.line)):
        raise OutOfScope(
            text(
                "{name} is for a C or Z with simple lips and flat parts: finite strips are needed",
                name=name,
            )
        )
    for edge in edges(section.line):
        assert edge.lip is not None
        lip = section.line.flats[edge.lip].outer
        ratios = parts.webs[0].outer / edge.b, lip / edge.b, edge.b / section.t
        for what, ratio, (low, high) in zip(("h/b", "c/b", "b/t"), ratios, trusted, strict=True):
            if not low <= round(ratio, 9) <= high:
                raise OutOfScope(
                    text(
                        "{what} = {ratio:.3g} is outside {low:g} to {high:g}, where {name} can be "
                        "trusted {action}: finite strips are needed",
                        what=what,
                        ratio=ratio,
                        low=low,
                        high=high,
                        name=name,
                        action=text("in bending") if bending else text("in compression"),
                    )
                )


def on_curve(
    curve: str, section: Section, local: EffectiveSection, show: Working
) -> EffectiveSection:
    """The effective section by a strength curve, from the one that has only buckled locally.

    That is thinned all over, until it resists no more than the gross section at the curve's stress.
    """
    if not local.stiffeners:
        return local
    chi = _strength(curve, local.stiffeners[0].lambda_d, show)
    counted = area_of(whole(dict.fromkeys(patch.flat for patch in local.patches), section.t))
    X, unit = ("W", "mm³") if local.normal else ("A", "mm²")
    gross = show(f"{X}_gr", _size(section, counted, local.normal), unit, meaning="gross")
    left = _size(section, local.area, local.normal)
    show(f"{X}_loc", left, unit, meaning="after local buckling alone")
    factor = show("t_red/t", min(chi * gross / left, 1.0), "", f"min(χ_KH {X}_gr / {X}_loc, 1)")
    patches = tuple(patch._replace(t=patch.t * factor) for patch in local.patches)
    return replace(local, patches=patches, area=area_of(patches))


def _strength(curve: str, lambda_d: float, show: Working) -> float:
    """The greatest stress over the yield strength, on a curve of Kwon and Hancock."""
    first = curve == "kwon-hancock-1"
    if first and lambda_d**2 > 13:
        raise OutOfScope(text("{name} ends at a buckling stress of f_y / 13", name=_NAMES[curve]))
    return show(
        "χ_KH",
        kwon_hancock_1(lambda_d) if first else kwon_hancock_2(lambda_d),
        "",
        "1 − λ_d² / 4 if λ_d² ≤ 2; else 0.055 (λ_d − 3.6)² + 0.237"
        if first
        else "1 if λ_d ≤ 0.561; else min((1 − 0.25 λ_d^(−1.2)) λ_d^(−1.2), 1)",
        "Kwon and Hancock; not a Eurocode rule",
        meaning="f_max / f_y",
    )


def _size(section: Section, area: Area, normal: Point | None) -> float:
    """The area, or in bending the lesser modulus."""
    if not normal:
        return area.A
    return area.second_moment(normal) / max(extreme_fibres(section, area, normal))
