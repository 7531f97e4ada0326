"""Limits on the acceleration that occupants feel, and the winds that they go with."""

import math

from prumada.language import Message, msg
from prumada.model.project import Occupancy
from prumada.standards.nbr6120 import GRAVITY

LIMIT_1988 = 0.1  # m/s², once in ten years; 9.5 of the 1988 edition
LIMIT_FREQUENCIES = 0.06, 1.0  # Hz, the reach of the 2023 curve

# Chang's bands, by their upper ends in thousandths of g.
_PERCEPTION = (
    (5, msg("unnoticed")),
    (15, msg("perceptible")),
    (50, msg("annoying")),
    (150, msg("very annoying")),
)


def statistical_factor(*, years: float, probability: float = 0.63) -> float:
    """S3 of the wind exceeded in so many years with that probability; at 0.63 they are its return period. Annex B."""
    return float(0.54 * (-math.log(1 - probability) / years) ** -0.157)


def peak_acceleration(*, period: float, sway: float) -> float:
    """a = 4π²·f²·u, with u the fluctuating part of the sway."""
    return (2 * math.pi / period) ** 2 * sway


def comfort_factor(occupancy: Occupancy) -> float:
    """kc."""
    return 4.08 if occupancy == "residential" else 6.12


def curve_frequency(period: float) -> float:
    """Beyond its reach, the curve is read at the nearer end."""
    return min(max(1 / period, LIMIT_FREQUENCIES[0]), LIMIT_FREQUENCIES[1])


def acceleration_limit(*, period: float, occupancy: Occupancy) -> float:
    """0.01·kc·f^−0.445 in m/s², under the one-year wind. 2023 edition."""
    return float(0.01 * comfort_factor(occupancy) * curve_frequency(period) ** -0.445)


def perception(acceleration: float) -> Message:
    return next((name for end, name in _PERCEPTION if 1000 * acceleration / GRAVITY < end), msg("intolerable"))
