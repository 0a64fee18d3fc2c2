"""A purlin that is fully effective in bending, with its properties in closed form."""

import math

from tests.support.eurocode import Beam, E, centred

H, B, C, T = 147.0, 57.0, 18.5, 3.0  # the centre line
DEPTH, WIDTH, SCREW = H + T, B + T, 28.0
ZED, CHANNEL = centred("Z", H, B, C, T, fy_MPa=280), centred("C", H, B, C, T, fy_MPa=280)
F_Y = 280.0
I_Y = T * (H**3 / 12 + B * H**2 / 2 + 2 * (C**3 / 12 + C * (H - C) ** 2 / 4))
W_Y = I_Y / (H / 2)
K_H0 = H * T * (B**2 + 2 * C * B - 2 * C**2 * B / H) / (4 * I_Y)  # of the zed, Figure 10.3
SHEAR_CENTRE = T * B * (3 * H**2 * B + 6 * H**2 * C - 8 * C**3) / (12 * I_Y)  # of the channel

A_FZ = T * (H / 5 + B + C)
_CENTROID = T * (B * B / 2 + C * B) / A_FZ
I_FZ = T * (B**3 / 3 + C * B * B) - A_FZ * _CENTROID**2
W_FZ = I_FZ / max(_CENTROID, B - _CENTROID)

SHEET = {"t_mm": 0.88, "h_mm": 35, "pitch_mm": 207, "trough_mm": 50, "I_eff_mm4_m": 150e3}
SHEET |= {"position": "positive", "fixed_every": 1, "centres_m": [1.5, 2.2], "roof_width_m": 8}

# By the point and the number of continuous ends: M_0,fz / (q_h L_a²), and the terms of kappa_R.
TABLE_10_1 = {
    ("span", 0): (1 / 8, -0.0225, 1.013),
    ("span", 1): (9 / 128, -0.0141, 0.416),
    ("end", 1): (1 / 8, 0.0314, 0.396),
    ("span", 2): (1 / 24, -0.0125, 0.198),
    ("end", 2): (1 / 12, 0.0178, 0.191),
}
SET_A, SET_B = (0.414, 1.72, 1.11, -0.178), (0.657, 8.17, 2.22, -0.107)
SET_C, SET_D = (0.515, 1.26, 0.868, -0.242), (0.596, 2.33, 1.15, -0.192)
SET_E, SET_F = (0.694, 5.45, 1.27, -0.168), (0.306, 0.232, 0.742, -0.279)
SET_G, SET_H = (0.800, 6.75, 1.49, -0.155), (0.902, 8.55, 2.18, -0.111)
# eta_1 to eta_4 for 0 to 4 sag bars.
TABLE_10_2 = {
    ("down", "end"): (SET_A, SET_C, SET_D, SET_E, SET_E),
    ("down", "inner"): (SET_B, SET_D, SET_D, SET_E, SET_E),
    ("up", "single"): (SET_E, SET_G, SET_H, SET_H, SET_H),
    ("up", "end"): (SET_C, SET_G, SET_G, SET_H, SET_H),
    ("up", "inner"): (SET_F, SET_C, SET_G, SET_G, SET_G),
}


def sheeting(sheet=None, **keys):
    """With a described sheet, which `sheet` amends, or else with a given spring."""
    spring = {"C_D_kNm_m": 0.8} if sheet is None else {"sheet": SHEET | sheet}
    return {"type": "sheeting", "fastener_mm": SCREW} | spring | keys


def purlin(direction="up", profile=ZED, L=6000.0, spans=1, restraint=None, **settings):
    settings = {"system": {"spans": spans}, "restraint": restraint or sheeting()} | settings
    return Beam(profile, L, direction, **settings)


def eaves_beam(slope, bottom_slope=0.0, *, zed=False):
    """The channel or zed above with sloping flanges. A positive slope raises a flange's tip."""
    sizes = ("h_mm", "b_mm", "c_mm")
    lengths = [C + T / 2, WIDTH, DEPTH, WIDTH, C + T / 2]
    way = -1 if zed else 1
    angles = [90, 90 - slope, way * (90 + bottom_slope), way * 90]
    drawn = {"lengths_mm": lengths, "angles_deg": angles, "start_deg": 90 + slope}
    return (
        {key: CHANNEL[key] for key in CHANNEL if key not in sizes} | drawn | {"shape": "polyline"}
    )


def lateral_spring(C_D=800.0, b_mod=2 * SCREW + WIDTH):
    """K of (10.13)."""
    return 1 / (4 * (1 - 0.3**2) * DEPTH**2 * (H + b_mod) / (E * T**3) + DEPTH**2 / C_D)


def stiffness_ratio(K, L_a):
    """R of (10.6)."""
    return K * L_a**4 / (math.pi**4 * E * I_FZ)


def constant_force(R):
    """l_fz / L_a of a pinned strut on an elastic foundation."""
    return min(n**2 + R / n**2 for n in range(1, 30)) ** -0.5


def reduction(l_fz):
    """(10.8), and chi_LT of EN 1993-1-1 6.3.2.3."""
    slenderness = l_fz / math.sqrt(I_FZ / A_FZ) / (math.pi * math.sqrt(E / F_Y))
    Phi = 0.5 * (1 + 0.34 * (slenderness - 0.4) + 0.75 * slenderness**2)
    return min(1 / (Phi + math.sqrt(Phi**2 - 0.75 * slenderness**2)), 1, 1 / slenderness**2)


def lap_support_moment(x):
    """Over q L², for two spans, by virtual work with twice the stiffness for x L on each side."""
    return (1 / 24 + (1 - x) ** 3 / 6 - (1 - x) ** 4 / 8) / (1 / 3 + (1 - x) ** 3 / 3)
