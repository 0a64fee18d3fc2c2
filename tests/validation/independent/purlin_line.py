"""A line of purlins by finite differences, with its sway v, its rise w and its twist φ all unknown.

It shares no code or reduction with the product. The energy is Vlasov's about the shear centre, a
stiff spring holds the top face, and the stress is E (y v'' + z w'' + ω φ''). The section is fully
effective, with sharp corners, equal flanges and square lips.
"""

import numpy as np
from scipy import linalg

E, G = 210e3, 81e3


class LippedSection:
    """By its centre line, from the top lip to the bottom one. The top flange points to +y."""

    def __init__(self, shape, h, b, c, t):
        far = b if shape == "C" else -b
        corners = np.array([(b, h / 2 - c), (b, h / 2), (0, h / 2), (0, -h / 2), (far, -h / 2)])
        corners = np.vstack([corners, (far, c - h / 2)])
        steps = np.arange(5 * 200 + 1) / 200
        y, z = (np.interp(steps, range(6), each) for each in corners.T)
        strips = t * np.hypot(np.diff(y), np.diff(z))
        dA = (np.append(strips, 0) + np.append(0, strips)) / 2
        self.y_web = -(dA @ y) / dA.sum()
        y = y + self.y_web
        self.I_y, self.I_z, self.I_yz = dA @ z**2, dA @ y**2, dA @ (y * z)
        omega = np.append(0, np.cumsum(y[:-1] * z[1:] - y[1:] * z[:-1]))
        # About the shear centre, the warping is orthogonal to 1, y and z.
        plane = np.array([1 + 0 * y, y, z])
        fit = np.linalg.solve(plane * dA @ plane.T, plane * dA @ omega)
        omega, self.y_s = omega - fit @ plane, fit[2]
        self.I_w, self.I_t, self.g = dA @ omega**2, dA.sum() * t * t / 3, (h + t) / 2
        self.W = self.I_y / (h / 2)
        self.free_flange = np.array([y, z, omega]).T[[600, 800, 1000]]


class ThreeFieldLine:
    """Equal spans L with `loaded` ones under 1 N/mm. A lap reaches `lap` of a span to each side.

    Unless it is `exact`, a Z buckles with w = −r v, and has no relief from the r² g q of its
    sideways load. The product omits both effects. A channel has neither.
    """

    def __init__(self, section, C, L, loaded, bars=0, lap=0.0, *, exact=False, n=60):
        s, spans, h = section, len(loaded), L / n
        nodes = np.arange(spans * n + 1)
        mids = nodes[:-1] + 0.5
        inner = n * np.arange(1, spans)
        plies = 1.0 + (np.abs(mids[:, None] - inner).min(axis=1) < lap * n)
        self.plies = 2 / (1 / plies[1:] + 1 / plies[:-1])
        self.single = np.minimum(plies[1:], plies[:-1])
        q = np.repeat(np.array(loaded, float), n)
        q = (np.append(q, 0) + np.append(0, q)) / 2
        one = np.eye(len(nodes))
        D1, D2 = np.diff(one, axis=0) / h, np.diff(one, 2, axis=0) / h**2
        B, on = D2.T * self.plies @ D2, nodes % n != 0

        deflection = np.zeros(len(nodes))
        deflection[on] = np.linalg.solve(B[np.ix_(on, on)], -q[on])
        self.M = M = self.plies * (D2 @ deflection)

        r, none, hold = s.I_yz / s.I_y, 0 * one, 1e4 * one
        twist = E * s.I_w * B + G * s.I_t * D1.T * plies @ D1 + C * one + s.g**2 * hold
        stiffness = np.block(
            [
                [E * s.I_z * B + hold, E * s.I_yz * B, -s.g * hold],
                [E * s.I_yz * B, E * s.I_y * B, none],
                [-s.g * hold, none, twist],
            ]
        )
        coupling = D2.T * M @ one[1:-1]
        height = np.diag(q) * s.g * (1 if exact else 1 + r * r)
        on_v, on_w = (coupling, -r * coupling) if exact else ((1 + r * r) * coupling, none)
        softening = np.block([[none, none, on_v], [none, none, on_w], [on_v.T, on_w.T, height]])
        free = np.concatenate([on, on, nodes % (n // (bars + 1)) != 0])
        self.stiffness, self.softening = (
            stiffness[np.ix_(free, free)],
            softening[np.ix_(free, free)],
        )
        self.load = np.concatenate([0 * q, -q, q * (s.y_s - s.y_web)])[free]
        self.in_plane = np.concatenate([0 * q, deflection / (E * s.I_y), 0 * q])[free]
        self.stress = np.array([E * np.kron(point, D2)[:, free] for point in s.free_flange])
        self.section, self.count = s, max(2 * spans, 6)
        lowest = len(self.load) - self.count, len(self.load) - 1
        roots, modes = linalg.eigh(self.softening, self.stiffness, subset_by_index=lowest)
        self.critical, self.modes = 1 / roots[::-1], modes[:, ::-1]

    def utilisation(self, q, f_y):
        """The greatest compression in the free flange with the bows of curve b, over f_y."""
        # The line is bent in its plane already, so only what the twist adds is of second order.
        straight = np.linalg.solve(self.stiffness, q * self.load)
        straight += np.linalg.solve(
            self.stiffness - q * self.softening, q * self.softening @ (straight - q * self.in_plane)
        )
        q_R = self.section.W * f_y / np.abs(self.M / self.single).max()
        slenderness = np.sqrt(q_R / self.critical)
        bows = 0.34 * np.maximum(slenderness - 0.2, 0) * f_y / slenderness**2
        # Where a lap ends, the single section has the greater curvature.
        step = self.plies / self.single
        shapes = np.abs(self.stress @ self.modes) * step[:, None]
        bows = (shapes / shapes.max(axis=(0, 1)) * bows * q / (self.critical - q)).max(axis=-1)
        return (self.stress @ straight * step + bows).max() / f_y
