"""The ways to an effective section: hand rules, finite strips (5.5.1(7)), and research models."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from typing import Literal

from pydantic import BaseModel, Field, ValidationInfo, field_validator

from loadtables.core.checks import Note, OutOfScope
from loadtables.core.text import Statement, Text, text
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.analytical import estimate
from loadtables.mechanics.signature import HOW, Signature, signature
from loadtables.sections.centre_line import Point
from loadtables.sections.layout import layout
from loadtables.sections.section import Section
from loadtables.standards.en1993 import research_models
from loadtables.standards.en1993.effective_section import EffectiveSection, effective_section
from loadtables.standards.en1993.local_and_distortional import CriticalStresses
from loadtables.standards.en1993.materials import E
from loadtables.standards.en1993.shallow_folds import by_depth_of_folds
from loadtables.standards.steel import NU

_ACTIONS: Mapping[str, Point | None] = {"N": None, "M": (0.0, 1.0)}


class MethodSettings(BaseModel):
    """The part of the `[design]` block that concerns the buckling of a member's cross-section."""

    method: Literal["effective-width", "finite-strip"] = Field(
        "effective-width",
        description="How a member's local and distortional buckling stresses are found: by the "
        "hand rules of 5.5, or by finite strips as 5.5.1(7) allows. Sheeting keeps the hand rules.",
    )
    distortional_model: Literal["eurocode", "schafer", "lau-hancock", "gbt"] = Field(
        "eurocode",
        description="With effective widths, the source of the distortional buckling stress in "
        'compression and in bending about y. "eurocode" is the spring of (5.10b). The others are '
        "not Eurocode rules. They need a C or Z with simple lips and flat parts, b/t from 15 to "
        '60, and c/b from 0.2 to 0.5, by outer dimensions. "schafer" is the model of AISI S100 '
        "Appendix 2: it needs h/b from 1.2 to 5 in bending, and in compression h/b from 1.2 to "
        '2.5 with c/b up to 0.28. "lau-hancock" has Hancock\'s form for bending and the correction '
        "of Davies and Jiang: it needs h/b from 1.2 to 4.5 in bending, and from 1.2 to 2 in "
        'compression. "gbt" is one mode of Generalized Beam Theory, or in bending the critical '
        "blend of its natural modes: it needs h/b from 2 to 4.5 in bending, and from 1.2 to 2 in "
        "compression.",
    )
    distortional_curve: Literal["eurocode", "kwon-hancock-1", "kwon-hancock-2"] = Field(
        "eurocode",
        description="The standard's reduction (5.12), or one of the two strength curves of Kwon "
        "and Hancock. Those are not Eurocode rules, and need finite strips or a "
        "`distortional_model`. The first gives no value below a buckling stress of f_y / 13.",
    )

    @field_validator("distortional_model")
    @classmethod
    def _has_effect(cls, model: str, info: ValidationInfo) -> str:
        if model != "eurocode" and info.data.get("method") == "finite-strip":
            raise ValueError('cannot be used with method = "finite-strip": leave one of them out')
        return model

    @field_validator("distortional_curve")
    @classmethod
    def _has_stress(cls, curve: str, info: ValidationInfo) -> str:
        """The standard's spring gives a stiffener's stress, far above that of a deep section."""
        chosen = info.data.get("method"), info.data.get("distortional_model")
        if curve != "eurocode" and chosen == ("effective-width", "eurocode"):
            raise ValueError(
                "needs the buckling stress of the whole section: "
                'set method = "finite-strip", or a distortional_model'
            )
        return curve

    def method_notes(self, section: Section) -> Iterator[Note]:
        """The note on a profile that falls to finite strips, though another method was chosen."""
        if self.method == "effective-width" and self._takes_finite_strips(section):
            yield Note(
                text(
                    "the hand rules of EN 1993-1-3 5.5.3 do not cover this profile, so its "
                    "buckling stresses are found by finite strips (5.5.1(7))"
                )
            )

    def _takes_finite_strips(self, section: Section) -> bool:
        return self.method == "finite-strip" or layout(section.line).form == "free"

    def effective_section(
        self, section: Section, f_yb: float, normal: Point | None, show: Working = SILENT
    ) -> EffectiveSection:
        """The effective section that is compressed towards `normal`, or with None uniformly."""
        rules = self
        if self._takes_finite_strips(section):  # and so does the same profile without its folds
            rules = self.model_copy(update={"method": "finite-strip"})
        return by_depth_of_folds(section, partial(rules._with_all_folds, f_yb, normal), show)

    def _with_all_folds(
        self, f_yb: float, normal: Point | None, section: Section, show: Working
    ) -> EffectiveSection:
        critical = self._critical(section, normal, show)
        # About other axes a model gives no stress, and the standard's rule stays whole.
        if self.distortional_curve == "eurocode" or not critical.distortional:
            return effective_section(section, f_yb, normal, critical, show)
        local = effective_section(section, f_yb, normal, critical, show, thinned=False)
        return research_models.on_curve(self.distortional_curve, section, local, show)

    def buckling_stresses(self, section: Section) -> Mapping[str, float]:
        row = {}
        for action, normal in _ACTIONS.items():
            with suppress(OutOfScope):
                critical = self._critical(section, normal, SILENT)
                for kind, stress in ("local", critical.local), ("dist", critical.distortional):
                    if stress and math.isfinite(stress):
                        row[f"sigma_{kind}_{action}_MPa"] = stress
        return row

    def edition(self) -> Text:
        """The name of the standard, with any departure from it, for the foot of every table."""
        names = research_models.names(self.distortional_model, self.distortional_curve)
        if names:
            return text(
                "EN 1993-1-3:2006 with AC:2009, but distortional buckling by {names}, "
                "which is not a Eurocode rule",
                names=names,
            )
        return text("EN 1993-1-3:2006 with AC:2009")

    def method_basis(self) -> Sequence[Statement]:
        method = text("Effective widths, and stiffeners reduced for distortional buckling (5.5).")
        if self.method == "finite-strip":
            method = text(
                "Effective widths from the lowest local buckling stress, and stiffeners reduced "
                "for the lowest distortional one, both found by finite strips (5.5.1(7))."
            )
        departures = research_models.departures(self.distortional_model, self.distortional_curve)
        return [Statement(text("Method"), method), *departures]

    def _critical(self, section: Section, normal: Point | None, show: Working) -> CriticalStresses:
        """The buckling stresses that the chosen method finds for the whole section."""
        if self._takes_finite_strips(section):
            return _by_finite_strips(_signature(section, section.upright(normal)), show)
        model = self.distortional_model
        if model != "eurocode" and (
            sigma_cr := research_models.by_model(model, section, normal, show)
        ):
            return CriticalStresses(distortional=sigma_cr)
        return CriticalStresses(together=_all_stiffeners_together(section, normal, show))


def _all_stiffeners_together(section: Section, normal: Point | None, show: Working) -> float:
    """The lowest pure distortional stress of a profile with folds; infinite for any other.

    The springs of 5.5.3 hold each stiffener on parts that stay straight and carry no load. They
    miss the mode in which the folds and the flanges move together.
    """
    if all(panel.plain for panel in layout(section.line).panels):
        return math.inf
    if section.paired and normal:
        normal = abs(normal[0]), normal[1]  # the piece that is analysed lies towards +y
    if not (mode := estimate("gbt", section, section.upright(normal), E, NU)):
        return math.inf
    meaning = "all stiffeners together: the lowest distortional mode of Generalized Beam Theory"
    return show("σ_cr,d", mode.stress, "MPa", meaning=meaning)


@lru_cache(maxsize=16)  # a sheet asks again for each state and each case of shallow folds
def _signature(section: Section, normal: Point | None) -> Signature:
    return signature(section, normal, E, NU)


def _by_finite_strips(curve: Signature, show: Working) -> CriticalStresses:
    for mark, mode in ("l", curve.local), ("d", curve.distortional):
        if mode:
            show(f"L_cr,{mark}", mode.half_wavelength, "mm", meaning=f"{mode.kind} half-wavelength")
            show(f"σ_cr,{mark}", mode.stress, "MPa", clause="5.5.1(7)", meaning=HOW[mode.found])
    distortional = curve.distortional.stress if curve.distortional else math.inf
    return CriticalStresses(curve.local.stress, distortional)
