"""A file of raw test results, and the characteristic values that it gives."""

import os
from pathlib import Path
from typing import Annotated, Literal

from pydantic import Field, model_validator

from loadtables.catalogue.curve_series import CurveSeries, DesignCurve
from loadtables.catalogue.problems import CatalogueError, InputPlace
from loadtables.catalogue.reading.blocks import Reader
from loadtables.catalogue.reading.document import read_document
from loadtables.catalogue.reading.files import Inputs
from loadtables.catalogue.settings.base import MayRepeat, Positive, Settings
from loadtables.core.checks import OutOfScope
from loadtables.core.working import Step, Working
from loadtables.standards.en1993 import evaluation

_Measured = Annotated[tuple[Positive, ...], MayRepeat]


class Series(Settings):
    """Like tests on one profile at one nominal thickness."""

    quantity: Literal["resistance", "stiffness", "spring", "spring-flexibility"] = Field(
        "resistance",
        description='"resistance" is a moment or a force, and "stiffness" a second moment. '
        '"spring" is a purlin\'s C_D. "spring-flexibility" is its 1/K_A + 1/K_B in mm²/N, for '
        "`tested`, and is rounded up.",
    )
    failure: evaluation.Failure = Field(
        "instability", description="How the specimens failed. The default is the most onerous."
    )
    t_core_mm: Positive = Field(description="The nominal core thickness, without the coating.")
    fy_MPa: Positive | None = Field(
        None, description="The nominal yield strength. A spring needs none."
    )
    results: _Measured = Field(min_length=1, description="One for each test, in any one unit.")
    measured_t_core_mm: _Measured = Field(description="One for each test, or one for all.")
    measured_fy_MPa: _Measured = Field((), description="One for each test, or one for all.")
    sheet_t_core_mm: Positive | None = Field(
        None, description="For a spring: the nominal core thickness of the sheeting."
    )
    measured_sheet_t_core_mm: _Measured = Field(
        (), description="One for each test, or one for all."
    )

    @property
    def _is_spring(self) -> bool:
        return self.quantity in ("spring", "spring-flexibility")

    @model_validator(mode="after")
    def _complete(self) -> "Series":
        if not self._is_spring and (self.sheet_t_core_mm or self.measured_sheet_t_core_mm):
            raise ValueError("the sheeting's thickness is only for a spring: leave it out")
        for key in ("t_core_mm", "sheet_t_core_mm" if self._is_spring else "fy_MPa"):
            for needed in (key, f"measured_{key}"):
                if not getattr(self, needed):
                    raise ValueError(f"{needed} is missing: a {self.quantity} is adjusted by it")
            if (count := len(getattr(self, f"measured_{key}"))) not in (1, len(self.results)):
                raise ValueError(
                    f"measured_{key} has {count} values for {len(self.results)} results: "
                    "give one for each test, or one for all"
                )
        return self

    def _ratios(self, measured: tuple[float, ...], nominal: float | None) -> list[float]:
        """The measured value over the nominal one, for each test."""
        assert nominal
        return [value / nominal for value in measured * (len(self.results) // len(measured))]

    def characteristic(self, show: Working, *, sheeting: bool) -> float:
        """The characteristic value, in the unit of the results."""
        thicknesses = self._ratios(self.measured_t_core_mm, self.t_core_mm)
        if self._is_spring:
            sheets = self._ratios(self.measured_sheet_t_core_mm, self.sheet_t_core_mm)
            springs = list(map(evaluation.SpringSpecimen, self.results, thicknesses, sheets))
            return evaluation.spring(springs, show, as_flexibility=self.quantity != "spring")
        strengths = self._ratios(self.measured_fy_MPa, self.fy_MPa)
        specimens = list(map(evaluation.Specimen, self.results, thicknesses, strengths))
        if self.quantity == "stiffness":
            return evaluation.stiffness(specimens, show)
        return evaluation.resistance(specimens, self.failure, show, sheeting=sheeting)


class Report(Settings):
    """A whole file of test results."""

    kind: Literal["sheeting", "beam"] = Field(description='Write "sheeting" or "beam".')
    series: dict[str, Series] = Field({}, description="A [series.NAME] block for each value.")
    curves: dict[str, CurveSeries] = Field({}, description="One for each moment-rotation curve.")

    @model_validator(mode="after")
    def _complete(self) -> "Report":
        if not self.series and not self.curves:
            raise ValueError("series is missing: add a [series.NAME] or a [curves.NAME] block")
        if self.curves and self.kind != "beam":
            raise ValueError('curves are for the supports of members: write kind = "beam"')
        for name in self.series.keys() & self.curves.keys():
            raise ValueError(f'"{name}" names both a series and a curve: rename one')
        return self


def evaluate(path: str | os.PathLike[str]) -> dict[str, list[Step] | DesignCurve]:
    """Each series' working, which ends with its value, and each curve. Raises `CatalogueError`."""
    path = Path(path)
    reader, place = Reader(Inputs(path.parent)), InputPlace(str(path))
    report = reader.model(Report, read_document(path, reader), place)
    if reader.findings.problems:
        raise CatalogueError(list(reader.findings.problems))
    workings: dict[str, list[Step] | DesignCurve] = {}
    for name, series in report.series.items():
        reader.name(name, place / "series")
        try:
            series.characteristic(show := Working(), sheeting=report.kind == "sheeting")
            workings[name] = show.steps
        except OutOfScope as refusal:
            reader.findings.refuse(place / "series" / name, str(refusal.reason))
    for name, tests in report.curves.items():
        reader.name(name, place / "curves")
        try:
            workings[name] = curve = tests.design()
            for fault in curve.faults():
                reader.findings.refuse(place / "curves" / name, fault)
        except OutOfScope as refusal:
            reader.findings.refuse(place / "curves" / name, str(refusal.reason))
    if reader.findings.problems:
        raise CatalogueError(list(reader.findings.problems))
    return workings
