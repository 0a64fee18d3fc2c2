"""The steel that a profile takes in a system, and the load that its own weight is."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from loadtables.catalogue.model import Profile
from loadtables.catalogue.settings.end_bays import weight_ratio
from loadtables.catalogue.settings.systems import System
from loadtables.core.arrays import round_significant
from loadtables.core.checks import OutOfScope
from loadtables.core.units import GRAVITY
from loadtables.tables.beam.assembly import end_bay
from loadtables.tables.lines import DesignedProfile


class RunMass(NamedTuple):
    """One run of a system. `end_bay` is its end spans' profile, if another.

    The length is that from end to end. The mass of each metre of it includes the laps, the
    sleeves and the end bays, but no cleats, bolts or bars.
    """

    length_m: float
    mass_kg_m: float
    end_bay: Profile | None


def run_masses(subject: DesignedProfile, system: System, spans: Sequence[float]) -> list[RunMass]:
    """The run at each of some spans in m. A sleeve counts as a length of the inner profile."""
    profile, spans_m = subject.profile, np.array(spans)
    try:
        end = end_bay(subject, system).profile if system.end_bays else profile
    except OutOfScope:  # its cells have no value, and say why
        end = profile
    masses = np.full(system.spans, profile.geometry.mass)
    masses[[0, -1]] = end.geometry.mass
    # Lengths are shares of the span. A lap is the end of one bay that runs on into the next.
    overhangs = system.overhang(spans_m * 1e3) * (1 if system.overhangs == "one" else 2)
    reaches = (system.sized_for(profile) or system).reaches(spans_m * 1e3)
    if system.joint == "lap":
        joints = reaches[:, 1:, 0] @ masses[:-1] + reaches[:, :-1, 1] @ masses[1:]
    else:
        joints = reaches.sum(axis=(1, 2)) * profile.geometry.mass
    length = sum(system.span_shares) + overhangs
    mass = masses @ system.span_shares + overhangs * masses[0] + joints
    other = None if end is profile else end
    each = zip((length * spans_m).tolist(), (mass / length).tolist(), strict=True)
    return [RunMass(round(m, 6), round_significant(kg_m, figures=6), other) for m, kg_m in each]


def own_weight(profile: Profile, system: System) -> float:
    """The unfactored weight in kN/m, or for sheeting in kN/m², as the printed tables deduct it.

    Heavier end bays count in every span. Laps and sleeves lie over the supports, and do not count.
    """
    heavier, lighter = weight_ratio(system, profile) or (1.0, 1.0)
    return profile.geometry.mass * GRAVITY * heavier / lighter
