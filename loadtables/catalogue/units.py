"""Units, written as the last part of a name: `h_mm`, `C_D_kNm_m`. An underscore is "per"."""

from collections.abc import Iterable, Mapping
from functools import cache

from loadtables.core.arrays import round_significant
from loadtables.core.units import FOOT, INCH, KIP, POUND_FORCE, POUND_MASS


def _powers(n: int) -> dict[str, float]:
    return {f"mm{n}": 1.0, f"cm{n}": 10.0**n, f"in{n}": INCH**n}


def _powers_per_width(n: int) -> dict[str, float]:
    return {f"mm{n}_m": 1e-3, f"cm{n}_m": 10.0**n / 1e3, f"in{n}_ft": INCH**n / FOOT}


_MOMENTS = {
    "kNm": 1e6,
    "kNcm": 1e4,
    "daNm": 1e4,
    "daNcm": 1e2,
    "Nm": 1e3,
    "Nmm": 1.0,
    "kipin": KIP * INCH,
    "kipft": KIP * FOOT,
    "lbin": POUND_FORCE * INCH,
    "lbft": POUND_FORCE * FOOT,
}

# Units that can stand for each other, with their sizes in N, mm and kg.
_FAMILIES: tuple[Mapping[str, float], ...] = (
    {"mm": 1.0, "cm": 10.0, "m": 1e3, "in": INCH, "ft": FOOT},
    _powers(2) | {"m2": 1e6, "ft2": FOOT**2},
    *(_powers(n) for n in (3, 4, 6)),
    *(_powers_per_width(n) for n in (2, 3, 4)),
    {"kN": 1e3, "daN": 10.0, "N": 1.0, "kip": KIP, "lb": POUND_FORCE},
    {"kN_m": 1.0, "daN_m": 1e-2, "N_m": 1e-3, "N_mm": 1.0, "kN_mm": 1e3, "daN_mm": 10.0}
    | {"plf": POUND_FORCE / FOOT, "klf": KIP / FOOT, "kip_in": KIP / INCH},
    {"MPa": 1.0, "N_mm2": 1.0, "kN_cm2": 10.0, "GPa": 1e3, "kN_m2": 1e-3, "kPa": 1e-3}
    | {"daN_m2": 1e-5, "daN_cm2": 0.1, "daN_mm2": 10.0}
    | {"ksi": KIP / INCH**2, "psi": POUND_FORCE / INCH**2, "psf": POUND_FORCE / FOOT**2},
    _MOMENTS,
    {f"{unit}_rad": size for unit, size in _MOMENTS.items()},
    {"kNm_m": 1e3, "kNcm_m": 10.0, "daNm_m": 10.0, "daNcm_m": 0.1, "Nm_m": 1.0, "Nmm_mm": 1.0}
    | {
        "kipft_ft": KIP,
        "kipin_ft": KIP / 12,
        "kipin_in": KIP,
        "lbin_in": POUND_FORCE,
        "lbft_ft": POUND_FORCE,
    },
    {"mm_N": 1.0, "mm_kN": 1e-3, "mm_daN": 0.1, "in_kip": INCH / KIP},
    {"mm2_N": 1.0, "in2_lb": INCH**2 / POUND_FORCE},
    {"kg_m": 1e-3, "lb_ft": POUND_MASS / FOOT},
    {"kg_m2": 1e-6, "lb_ft2": POUND_MASS / FOOT**2},
    {"per_m": 1e-3, "per_ft": 1 / FOOT},
    {"deg": 1.0},
    {"percent": 1.0},
)
_FAMILY_OF = {unit: family for family in _FAMILIES for unit in family}
_LONGEST_FIRST = sorted(_FAMILY_OF, key=len, reverse=True)
UNITS = tuple(_FAMILY_OF)


@cache
def split_unit(key: str) -> tuple[str, str]:
    """The stem and the unit of a key, as ("C_D", "kNm_m") for `C_D_kNm_m`. The unit may be ""."""
    unit = next((unit for unit in _LONGEST_FIRST if key.endswith(f"_{unit}")), "")
    return key.removesuffix(f"_{unit}") if unit else key, unit


def factors(unit: str) -> dict[str, float]:
    """Every unit of the same dimension, with the factor that turns it into this one."""
    family = _FAMILY_OF.get(unit, {})
    return {other: size / family[unit] for other, size in family.items()}


def spellings(keys: Iterable[str]) -> dict[str, tuple[str, float]]:
    """Every name under which these keys may be given, with the key and the factor to its unit."""
    keys = list(keys)
    converted = {
        f"{split_unit(key)[0]}_{unit}": (key, factor)
        for key in keys
        for unit, factor in factors(split_unit(key)[1]).items()
    }
    return converted | {key: (key, 1.0) for key in keys}


def convert(value: float, factor: float) -> float:
    """A value times a unit's factor. Twelve figures keep what was typed, and drop binary noise."""
    return value if factor == 1 else round_significant(value * factor, figures=12)
