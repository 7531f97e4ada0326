"""The mean and fluctuating wind of the simplified model of NBR 6123, level by level."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from prumada.arrays import FloatArray
from prumada.findings import InputError
from prumada.language import Message, msg
from prumada.loads.directions import Direction
from prumada.model.project import DynamicWind
from prumada.standards.nbr6123.dynamic import SimplifiedModel, design_speed
from prumada.standards.nbr6123.pressure import WindProfile

Origin = Literal["typed", "spectrum"]

ORIGIN_NAMES: dict[Origin, Message] = {
    "typed": msg("typed in"),
    "spectrum": msg("computed from the wind spectrum, not read from the charts"),
}


@dataclass(frozen=True)
class DynamicLoad:
    """Arrays are by storey, at its top. `period` is that of the sway along the wind, if it is known."""

    model: SimplifiedModel
    damping: float
    period: float | None
    amplification: float  # ξ
    origin: Origin
    speed: float  # Vp at 10 m
    areas: FloatArray  # Ca·Ae
    mean_pressures: FloatArray
    fluctuating_pressures: FloatArray
    static_pressures: FloatArray

    @property
    def mean_forces(self) -> FloatArray:
        return self.areas * self.mean_pressures

    @property
    def fluctuating_forces(self) -> FloatArray:
        return self.areas * self.fluctuating_pressures

    @property
    def static_forces(self) -> FloatArray:
        return self.areas * self.static_pressures

    @property
    def forces(self) -> FloatArray:
        """Of the dynamic model alone."""
        return self.mean_forces + self.fluctuating_forces

    @property
    def design_forces(self) -> FloatArray:
        """Those that give each storey the greater of its dynamic and static shears, and so cover both moments too."""
        return -np.diff(np.maximum(_shears(self.forces), _shears(self.static_forces)), append=0)

    def fluctuation_scale(self, s3_ratio: float) -> float:
        """The factor on the fluctuating forces under another S3. A typed ξ is kept; a spectral one follows the wind."""
        if self.origin == "typed" or self.period is None:
            return s3_ratio**2
        speed, frequency = self.speed * s3_ratio, 1 / self.period
        amplification = self.model.spectral_amplification(speed=speed, frequency=frequency, damping=self.damping)
        return s3_ratio**2 * amplification / self.amplification


def dynamic_load(
    options: DynamicWind,
    profile: WindProfile,
    levels: Sequence[float],
    areas: FloatArray,
    direction: Direction,
    period: float | None,
) -> DynamicLoad:
    """Raises InputError if there is neither a typed ξ nor a period."""
    wind, model = profile.wind, SimplifiedModel(profile.wind.category, levels[-1], options.mode_exponent)

    def speed(z: float) -> float:
        return design_speed(v0=wind.v0, s1=profile.s1(z), s3=wind.s3)

    if options.amplification:
        along_x, along_y = options.amplification
        amplification = {"x": along_x, "y": along_y}.get(direction.axis_name, max(along_x, along_y))
    elif period:
        amplification = model.spectral_amplification(speed=speed(10), frequency=1 / period, damping=options.damping)
    else:
        message = msg("The dynamic wind needs its amplification ξ, or a period to compute it from.")
        raise InputError("no-amplification", "dynamic", message)
    return DynamicLoad(
        model=model,
        damping=options.damping,
        period=period,
        amplification=amplification,
        origin="typed" if options.amplification else "spectrum",
        speed=speed(10),
        areas=areas,
        mean_pressures=np.array([model.mean_pressure(z, speed(z)) for z in levels[1:]]),
        fluctuating_pressures=np.array([model.fluctuating_pressure(z, speed(z), amplification) for z in levels[1:]]),
        static_pressures=np.array([profile.pressure(z) for z in levels[1:]]),
    )


def _shears(forces: FloatArray) -> FloatArray:
    return np.cumsum(forces[::-1])[::-1]
