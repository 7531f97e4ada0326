"""Pressure coefficients of closed rectangular buildings with gable roofs (tables 4 and 5 of 1988, and annex D).

a is the long side, along the ridge; b the span; h the height of the walls. Pressure is positive onto a surface.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

MOST_HEIGHT_RATIO = 1.5  # h/b: the walls' table goes on to 6, the roofs' stops here
MOST_LENGTH_RATIO = 4.0
STEEPEST_DEG = 60.0
# 6.2.5: with no dominant opening, the walls' own leaks give internal coefficients between these.
CLOSED_INTERNAL = (-0.3, 0.2)

_FAR_SUCTION = -0.2
# By h/b, for a/b up to 1.5 and from 2. Along: first zone, second, front, back. Across: front, back, first, second.
_WALLS = {
    0.5: ((-0.8, -0.5, 0.7, -0.4, 0.7, -0.4, -0.8, -0.4), (-0.8, -0.4, 0.7, -0.3, 0.7, -0.5, -0.9, -0.5)),
    1.5: ((-0.9, -0.5, 0.7, -0.5, 0.7, -0.5, -0.9, -0.5), (-0.9, -0.4, 0.7, -0.3, 0.7, -0.6, -0.9, -0.5)),
}
# By h/b, at each pitch. Across: windward and leeward slopes. Along: near and middle zones.
_PITCHES_DEG = (0, 5, 10, 15, 20, 30, 45, 60)
_ROOFS = {
    0.5: (
        (-0.8, -0.9, -1.2, -1.0, -0.4, 0.0, 0.3, 0.7),
        (-0.4, -0.4, -0.4, -0.4, -0.4, -0.4, -0.5, -0.6),
        (-0.8, -0.8, -0.8, -0.8, -0.7, -0.7, -0.7, -0.7),
        (-0.4, -0.4, -0.6, -0.6, -0.6, -0.6, -0.6, -0.6),
    ),
    1.5: (
        (-0.8, -0.9, -1.1, -1.0, -0.7, -0.2, 0.2, 0.6),
        (-0.6, -0.6, -0.6, -0.6, -0.5, -0.5, -0.5, -0.5),
        (-1.0, -0.9, -0.8, -0.8, -0.8, -0.8, -0.8, -0.8),
        (-0.6, -0.6, -0.6, -0.6, -0.6, -0.8, -0.8, -0.8),
    ),
}

Bands = tuple[tuple[float, float], ...]  # how far downwind each ends, and its coefficient


@dataclass(frozen=True)
class Coefficients:
    """For one direction of the wind."""

    front: float
    back: float
    sides: Bands
    roof: Bands


def external_coefficients(*, a: float, b: float, h: float, pitch_deg: float, along: bool) -> Coefficients:
    """With the wind `along` the ridge or across it. The sizes must lie within the tables."""
    row = 0.5 if h / b <= 0.5 else 1.5
    walls = [float(np.interp(a / b, (1.5, 2), pair)) for pair in zip(*_WALLS[row], strict=True)]
    windward, leeward, near, middle = (float(np.interp(pitch_deg, _PITCHES_DEG, each)) for each in _ROOFS[row])
    if not along:
        front, back, first, second = walls[4:]
        return Coefficients(front, back, ((min(2 * h, b / 2), first), (b, second)), ((b / 2, windward), (b, leeward)))

    def bands(first: float, second: float) -> Bands:
        far = float(np.interp(a / b, (1, 2), (second, _FAR_SUCTION)))
        return (min(max(b / 3, a / 4), 2 * h), first), (a / 2, second), (a, far)

    return Coefficients(walls[2], walls[3], bands(walls[0], walls[1]), bands(near, middle))


def internal_coefficient(openings: Sequence[tuple[float, float]]) -> float:
    """The root of Σ ±A·√|Ce − Ci| = 0 over one or more (area, external coefficient). Annex D."""
    from scipy.optimize import brentq

    areas, external = np.array(openings).T
    if np.ptp(external) == 0:
        return float(external[0])

    def inflow(internal: float) -> float:
        return float(areas @ (np.sign(external - internal) * np.sqrt(np.abs(external - internal))))

    return float(brentq(inflow, external.min(), external.max(), xtol=1e-9))
