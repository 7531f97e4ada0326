"""The response to turbulence along the wind, by the simplified continuous model (section 9)."""

import math
from dataclasses import dataclass

import numpy as np

from prumada.arrays import FloatArray
from prumada.model.project import TerrainCategory

LONGEST_STATIC_PERIOD = 1.0  # s; 9.1
TALLEST_SIMPLIFIED = 150.0  # m; 9.3.1 of the 1988 edition
PEAK_FACTOR = 4.0

_TEN_MINUTE_FACTOR = 0.69
_REFERENCE_HEIGHT = 10.0
_HARRIS_LENGTH = 1800.0
_COHERENCE_DECAY = 10.0

# b and p of the ten-minute mean (table A.1), and the surface drag coefficient.
_TERRAIN: dict[TerrainCategory, tuple[float, float, float]] = {
    "I": (1.23, 0.095, 0.0028),
    "II": (1.00, 0.15, 0.0065),
    "III": (0.86, 0.185, 0.0105),
    "IV": (0.71, 0.23, 0.0226),
    "V": (0.50, 0.31, 0.0527),
}


def design_speed(*, v0: float, s1: float, s3: float) -> float:
    """Vp, the ten-minute mean at 10 m over open ground. 9.2."""
    return _TEN_MINUTE_FACTOR * v0 * s1 * s3


@dataclass(frozen=True, slots=True)
class SimplifiedModel:
    """A building of uniform section and mass, whose first mode is (z/h)^γ. Pressures are in kN/m²."""

    category: TerrainCategory
    height: float
    mode_exponent: float

    @property
    def b(self) -> float:
        return _TERRAIN[self.category][0]

    @property
    def p(self) -> float:
        return _TERRAIN[self.category][1]

    def mean_pressure(self, z: float, speed: float) -> float:
        return float(self._pressure(speed) * (z / _REFERENCE_HEIGHT) ** (2 * self.p))

    def fluctuating_pressure(self, z: float, speed: float, amplification: float) -> float:
        gamma = self.mode_exponent
        shape = (self.height / _REFERENCE_HEIGHT) ** self.p * (z / self.height) ** gamma
        return float(self._pressure(speed) * shape * (1 + 2 * gamma) / (1 + gamma + self.p) * amplification)

    def spectral_amplification(self, *, speed: float, frequency: float, damping: float) -> float:
        """ξ = 2·g·(σv/V10)·√∫ (Sv/σv²)·J²·|H|² df, on Harris's spectrum. It is no reading of the charts.

        Gusts are taken as alike across the whole facade, and the air adds no damping: both err on the safe side.
        """
        mean = self.b * speed
        intensity, scale = 2.58 * math.sqrt(_TERRAIN[self.category][2]), _HARRIS_LENGTH / mean
        coarse = np.geomspace(1e-3 / scale, 100 * max(frequency, 1 / scale), 120)
        # Steps that shrink towards the resonant peak, whose width is the damping.
        near = frequency * (1 + damping * np.sinh(np.linspace(-1, 1, 601) * np.arcsinh(0.9 / damping)))
        f = np.unique(np.concatenate([[0], np.geomspace(coarse[0], coarse[-1], 600), near]))
        spectrum = 0.61 * scale / (2 + (f * scale) ** 2) ** (5 / 6)
        acceptance = np.exp(np.interp(f, coarse, np.log(self._joint_acceptance(coarse / mean))))
        gain = 1 / ((1 - (f / frequency) ** 2) ** 2 + (2 * damping * f / frequency) ** 2)
        density = spectrum * acceptance * gain
        return 2 * PEAK_FACTOR * intensity * math.sqrt(np.diff(f) @ (density[1:] + density[:-1]) / 2)

    def _pressure(self, speed: float) -> float:
        return 0.613e-3 * (speed * self.b) ** 2

    def _joint_acceptance(self, wave_numbers: FloatArray) -> FloatArray:
        """J² at each f/V10: the power of the modal force, over what it would be if gusts spanned the height."""
        nodes, weights = np.polynomial.legendre.leggauss(24)
        nodes, weights = (nodes + 1) / 2, weights / 2
        # Over pairs of heights, by the upper one and the gap below it; small gaps, where coherence lives, are crowded.
        upper, power = nodes[:, None], self.mode_exponent + self.p
        gap, area = upper * nodes**3, np.outer(weights * nodes, 3 * nodes**2 * weights)
        decay = _COHERENCE_DECAY * gap * self.height * ((upper - gap / 2) * self.height / _REFERENCE_HEIGHT) ** -0.3
        shares = 2 * (1 + power) ** 2 * (upper * (upper - gap)) ** power * area
        return np.asarray(np.exp(-np.outer(wave_numbers, decay)) @ shares.ravel())
