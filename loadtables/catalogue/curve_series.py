"""Raw load-deflection curves from tests on a support, and the design curve that they give."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Literal

import numpy as np
from pydantic import Field, model_validator

from loadtables.catalogue.settings.base import MayRepeat, NotNegative, Positive, Settings
from loadtables.catalogue.settings.tested_joints import TestedJoint
from loadtables.core.arrays import round_down_significant
from loadtables.core.working import Step, Working
from loadtables.standards.en1993 import evaluation, support_tests

_Readings = Annotated[tuple[NotNegative, ...], MayRepeat]
_FIGURES = 4


class SupportTest(Settings):
    """The readings of one test, in the order in which they were taken."""

    measured_t_core_mm: Positive = Field(description="The specimen's core thickness.")
    measured_fy_MPa: Positive = Field(description="The specimen's yield strength.")
    load_kN: _Readings = Field(
        description="The load on the joint: at least three readings, which go on past the peak."
    )
    deflection_mm: _Readings = Field(
        description="The deflection of the joint under each load. It must never fall."
    )
    end_deflection_mm: _Readings = Field(
        (), description="The mean deflection at e_mm from the two supports, under each load."
    )

    @model_validator(mode="after")
    def _sound(self) -> "SupportTest":
        loads = self.load_kN
        if {len(self.deflection_mm), len(self.end_deflection_mm or loads)} != {len(loads)}:
            raise ValueError("give one deflection for each load")
        if sum(map(bool, loads)) < 3 or loads.index(max(loads)) == len(loads) - 1:
            raise ValueError("is too short: give at least three loads, and go on past the peak")
        for before, after in pairwise(self.deflection_mm):
            if after < before:
                raise ValueError(f"runs backwards: a deflection of {after:g} follows {before:g} mm")
        return self


@dataclass(frozen=True)
class DesignCurve:
    """The keys of a system's `tested` entry, with the working of the characteristic peak."""

    source: str
    keys: dict[str, float | tuple[float, ...]]
    steps: list[Step]

    def faults(self) -> Iterator[str]:
        """The reasons why a system would refuse it."""
        return TestedJoint.model_construct(None, **self.keys).faults(jointed=True)


class CurveSeries(Settings):
    """Like tests on the sleeve, the lap or the cleated support of one profile."""

    source: str = Field(description="Name the test report.")
    joint: Literal["continuous", "sleeve", "lap"] = Field(description="As in the system.")
    gamma_M: float = Field(ge=1, le=3, description="The partial factor of the design curve.")
    failure: evaluation.Failure = Field(
        "instability", description="How the specimens failed. The default is the most onerous."
    )
    t_core_mm: Positive = Field(description="The nominal core thickness, without the coating.")
    fy_MPa: Positive = Field(description="The nominal yield strength.")
    span_mm: Positive = Field(description="The test span s, with the joint at its middle.")
    e_mm: NotNegative = Field(0.0, description="From each support to where its end is measured.")
    I_eff_mm4: Positive | None = Field(
        None,
        description="The effective second moment of one section, which tells slip from bending. "
        "An unbroken member may leave it out; its elastic deflection is then the rising reading "
        "at that load.",
    )
    tests: Annotated[tuple[SupportTest, ...], MayRepeat] = Field(
        min_length=2, description="Add a [[curves.NAME.tests]] block for each test."
    )

    @model_validator(mode="after")
    def _complete(self) -> "CurveSeries":
        if not self.source.strip():
            raise ValueError("source is empty: name the test report")
        if self.joint != "continuous" and not self.I_eff_mm4:
            raise ValueError(f"I_eff_mm4 is missing: it tells the {self.joint}'s slip from bending")
        if self.e_mm >= self.span_mm / 4:
            raise ValueError("e_mm must be under a quarter of span_mm")
        if self.e_mm and not all(test.end_deflection_mm for test in self.tests):
            raise ValueError("with e_mm, each test needs its end_deflection_mm")
        return self

    def design(self) -> DesignCurve:
        """Raises `OutOfScope` if the tests give no characteristic peak."""
        rig, show = support_tests.SupportRig(self.span_mm, self.e_mm, self.I_eff_mm4), Working()
        measured = []
        for test in self.tests:
            R = np.array(test.load_kN) * 1e3
            delta = np.array(test.deflection_mm) - np.array(test.end_deflection_mm or 0.0)
            ratios = test.measured_t_core_mm / self.t_core_mm, test.measured_fy_MPa / self.fy_MPa
            theta, M_kNm = support_tests.rotations(rig, R, delta), R * self.span_mm / 4e6
            measured.append(support_tests.MeasuredCurve(theta, M_kNm, *ratios))
        theta, M = support_tests.design_curve(measured, self.failure, self.gamma_M, show)
        M = np.nan_to_num(round_down_significant(M, _FIGURES))
        keys: dict[str, float | tuple[float, ...]] = {
            "curve_rotation_rad": tuple(theta.tolist()),
            "curve_M_kNm": tuple(M.tolist()),
            "curve_R_kN": float(round_down_significant(4e3 * M.max() / self.span_mm, _FIGURES)),
        }
        return DesignCurve(self.source, keys, show.steps)
