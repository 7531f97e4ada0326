"""Limits of deflection (table B.1) and the frequency of floors (annex I)."""

import math

# The span over the greatest deflection. A cantilever's span is twice its length.
FLOOR_BEAM, ROOF_BEAM, PURLIN_DOWN, PURLIN_UP = 350, 250, 180, 120
UNDER_MASONRY = 0.015

DYNAMIC_MODULUS = 38e6  # of concrete; I.1.7
VIBRATING_LIVE_SHARE = 0.1  # I.1.5


def floor_frequency_hz(sag: float) -> float:
    """f0 = 18/√δ, with δ in mm. I.2.2."""
    return 18 / math.sqrt(1000 * max(sag, 1e-9))


def sag_at_frequency(frequency_hz: float) -> float:
    return (18 / frequency_hz) ** 2 / 1000
