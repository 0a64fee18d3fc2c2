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


def sheeting(sheet=None, **keys):
    """With a described sheet, which `sheet` amends, or else with a given spring."""
    spring = {"C_D_kNm_m": 0.8} if sheet is None else {"sheet": SHEET | sheet}
    return {"type": "sheeting", "fastener_mm": SCREW} | spring | keys


def purlin(direction="up", profile=ZED, L=6000.0, spans=1, restraint=None, **settings):
    settings = {"system": {"spans": spans}, "restraint": restraint or sheeting()} | settings
    return Beam(profile, L, direction, **settings)


def lateral_spring(C_D=800.0, b_mod=2 * SCREW + WIDTH):
    """K of (10.13)."""
    return 1 / (4 * (1 - 0.3**2) * DEPTH**2 * (H + b_mod) / (E * T**3) + DEPTH**2 / C_D)


def stiffness_ratio(K, L_a):
    """R of (10.6)."""
    return K * L_a**4 / (math.pi**4 * E * I_FZ)
