"""The walk must serve settings that do not exist yet, so these models are its own."""

from typing import Annotated, Literal

import pytest
from pydantic import model_validator

from loadtables.catalogue import units
from loadtables.catalogue.problems import InputPlace
from loadtables.catalogue.reading.blocks import REFUSED, Reader
from loadtables.catalogue.reading.files import Inputs
from loadtables.catalogue.settings.base import MayRepeat, Positive, Settings


class Spring(Settings):
    C_D_kNm_m: Positive


class Screws(Settings):
    pitch_mm: Positive
    rows: int = 1

    @model_validator(mode="after")
    def _few_rows(self):
        if self.rows > 2:
            raise ValueError("use one or two rows")
        return self


class Roof(Settings):
    fixing: Spring | Screws | None = None
    lap_mm: Positive | Literal["auto"] = "auto"
    reactions_kN: Annotated[tuple[Positive, ...], MayRepeat] = ()
    corner_mm: tuple[float, float] = (0, 0)
    winds_kN_m2: dict[str, tuple[float, ...]] | None = None


@pytest.fixture
def reader(tmp_path):
    return Reader(Inputs(tmp_path))


def test_unions_mappings_and_lists(reader):
    written = {
        "fixing": {"pitch_in": 12},
        "lap_ft": 2,
        "reactions_N": [500, 500],
        "corner_cm": [1, 1],
        "winds_kPa": {"gable": -0.5},
    }
    assert reader.model(Roof, written, InputPlace("roof")) == Roof(
        fixing=Screws(pitch_mm=304.8),
        lap_mm=609.6,
        reactions_kN=(0.5, 0.5),
        corner_mm=(10, 10),
        winds_kN_m2={"gable": (-0.5,)},
    )


@pytest.mark.parametrize(
    ("written", "message"),
    [
        ({"lap_mm": "atuo"}, 'lap_mm: "atuo" must be "auto" or a number; did you mean "auto"?'),
        ({"lap_in": -1}, "lap_in: -1 must be greater than 0 (as lap_mm)"),
        ({"lap_kN": 1}, "lap_kN: unknown key; did you mean lap_mm?"),
        ({"fixing": {"pitch_mm": 9, "rows": 3}}, "fixing: use one or two rows"),
        ({"fixing": {"rows": 2}}, "fixing.pitch_mm: is missing: it must be a number"),
        ({"corner_mm": [1]}, "corner_mm: [1] must be a list of 2 values"),
    ],
)
def test_faults(reader, written, message):
    assert reader.model(Roof, written, InputPlace("roof")) is REFUSED
    assert [str(problem) for problem in reader.findings.problems] == [f"roof, {message}"]


@pytest.mark.parametrize(
    ("key", "other", "factor"),
    [
        ("fy_MPa", "fy_ksi", 6.894757),
        ("q_kN_m2", "q_psf", 0.04788026),
        ("q_kN_m", "q_plf", 0.01459390),
        ("N_kN", "N_kip", 4.448222),
        ("M_kNm", "M_kipft", 1.355818),
        ("M_kNm", "M_kipin", 0.1129848),
        ("M_kNm_m", "M_kipin_ft", 0.3706851),
        ("I_mm4", "I_in4", 416231.4),
        ("I_mm4_m", "I_cm4_m", 1e4),
        ("I_mm4_m", "I_in4_ft", 416231.4 / 0.3048),
        ("mass_kg_m2", "mass_lb_ft2", 4.882428),
    ],
)
def test_factors_are_the_usual_si_conversions(key, other, factor):
    assert units.spellings([key])[other] == (key, pytest.approx(factor, rel=1e-6))
