"""What one section puts into the numerical analysis of a line of purlins, EN 1993-1-3 10.1.2."""

from typing import NamedTuple

import numpy as np

from loadtables.core.arrays import Floats
from loadtables.core.working import SILENT, Working
from loadtables.mechanics.twisting_line import TwistRigidity, wagner_length, warping_ordinates
from loadtables.standards.en1993.limits import edges
from loadtables.standards.en1993.materials import E, G
from loadtables.standards.en1993.member import NORMALS, EurocodeMember
from loadtables.standards.en1993.purlins import folds, springs
from loadtables.standards.en1993.purlins.fixing import Fixing
from loadtables.standards.member import SENSES

# A web with less than this share of a sigma's folds is flat: for a flange of 60 mm, 0.3 mm.
_FLAT_WEB = 0.05


class LineSection(NamedTuple):
    """A section as the line takes it. Pairs are for a sagging and then for a hogging moment.

    The free flange is checked at its `points`: each bend from the web outwards, and its free edge.
    """

    rigidity: TwistRigidity
    e: float  # k_h h with its sign: the arm at which a downward load twists the section
    f_yb: float
    W_eff: tuple[float, float]
    points: tuple[str, ...]
    psi: tuple[float, ...]  # the compression at each point, over E φ''
    s: tuple[tuple[float, ...], ...]  # the compression at each point, over the sagging moment


def is_covered(fixing: Fixing) -> bool:
    """Whether the section is a Z or C with a flat web and two lips that count."""
    shape = fixing.shape
    return (
        shape.form in ("zed", "channel")
        and folds.sigma_share(shape) < _FLAT_WEB
        and all(edge.stiffened for edge in edges(fixing.section.line))
    )


def line_section(member: EurocodeMember, fixing: Fixing, show: Working = SILENT) -> LineSection:
    """The rigidities about the held flange, and the stresses that a moment and a twist cause.

    The warping rigidity is reduced by ρ, the least W_eff of either sense over W_el, which is our
    reading of 10.1.2(6). A buckle twists both ways, so it has the softer of the two springs.
    """
    section, shape, gross = fixing.section, fixing.shape, fixing.section.gross
    (k_h,) = fixing.lateral_load(show, downward=True).sways
    h, g_s = section.depth, section.faces[1] - gross.shear_centre[1]
    r = show("r_yz", gross.Iyz * shape.side / gross.Iy, "", "I_yz / I_y")
    e = show("e", k_h * h, "mm", "r_yz g_s + y_s", meaning="k_h h, with its sign")
    I_z, I_w = show("I_z", gross.Iz, "mm⁴"), show("I_w", gross.Iw, "mm⁶")
    I_D = I_w + g_s**2 * (I_z - r * r * gross.Iy)
    show("I_D", I_D, "mm⁶", "I_w + g_s² (I_z − r_yz I_yz)", meaning="warping, about the top face")
    beta = show("β", wagner_length(section), "mm", meaning="∫ z ((y − y_s)² + (z − z_s)²) dA / I_y")
    r_N = show("r_N", 2 * g_s * (1 + r * r) - beta, "mm", "2 g_s (1 + r_yz²) − β")

    W_sag, W_hog = (member.modulus(NORMALS[sense]) for sense in SENSES)
    show("W_eff,sag", W_sag, "mm³", meaning="the lesser modulus, with the top flange compressed")
    show("W_eff,hog", W_hog, "mm³", meaning="likewise, with the free flange compressed")
    W_el = gross.Iy / max(abs(z - gross.z) for _, z in section.line.path)
    show("W_el", W_el, "mm³", meaning="the lesser gross modulus, to the centre line")
    rho = min(W_sag / W_el, W_hog / W_el, 1.0)
    show("ρ", rho, "", "min(W_eff,sag / W_el, W_eff,hog / W_el, 1)", "10.1.2(6)")
    EI_D = show("EI_D", rho * E * I_D, "N mm⁴", "ρ E I_D")
    GI_t = show("GI_t", G * show("I_t", gross.It, "mm⁴"), "N mm²", "G I_t")
    K = springs.softer_spring(section, shape, fixing.cladding, fixing.name, show)
    C = show("C", K * h * h, springs.ROTATIONAL, "K h²")

    names, psi, levels = _free_flange(fixing)
    effective = (member.reduced(NORMALS[sense]) for sense in SENSES)
    s = tuple(tuple(((levels - each.area.z) / each.second_moment).tolist()) for each in effective)
    rigidity, f_yb = TwistRigidity(EI_D, GI_t, C, r_N), member.steel.fy
    return LineSection(rigidity, e, f_yb, (W_sag, W_hog), names, tuple(psi.tolist()), s)


def _free_flange(fixing: Fixing) -> tuple[tuple[str, ...], Floats, Floats]:
    """The points that are checked, their ψ, and their levels with a bend taken at its corner."""
    section, (leg,) = fixing.section, fixing.shape.legs
    path, psi = section.line.path, fixing.shape.side * warping_ordinates(section)
    outwards = leg.flange[0].corners[0] == leg.foot
    flats, near, far = (leg.flange, 0, -1) if outwards else (leg.flange[::-1], -1, 0)
    ends = [(flats[0], near), *((flat, far) for flat in flats)]
    index = [np.hypot(*(np.array(path) - flat.path[end]).T).argmin() for flat, end in ends]
    bends = (f"the bend before the {flat.name}" for flat in flats)
    levels = np.array([flat.corners[end][1] for flat, end in ends])
    return (*bends, "the free edge"), psi[index], levels
