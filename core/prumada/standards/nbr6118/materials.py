"""Concrete and reinforcing steel (sections 6 to 9 and 12)."""

import math
from dataclasses import dataclass, replace

from prumada.model.project import Edition, Exposure

UNIT_WEIGHT = 25.0  # 8.2.2
POISSON = 0.2  # 8.2.9
GAMMA_C = 1.4  # table 12.1
GAMMA_S = 1.15
STEEL_MODULUS = 210e6  # 8.3.5
STEEL_DENSITY_KG_M3 = 7850.0  # 8.3.3
FYK = 500e3  # CA-50
FYD = FYK / GAMMA_S
STEEL_STRAIN_LIMIT = 0.010  # figure 17.1
AGGREGATE_SIZE = 0.019  # brita 1

PILLAR_COVER: dict[Exposure, float] = {"I": 0.025, "II": 0.03, "III": 0.04, "IV": 0.05}  # table 7.2
MINIMUM_FCK_MPA: dict[Exposure, float] = {"I": 20, "II": 25, "III": 30, "IV": 40}  # table 7.1


@dataclass(frozen=True, slots=True)
class StressLaw:
    """Parabola-rectangle: σ = peak·[1 − (1 − ε/peak_strain)^exponent], then flat up to `ultimate_strain`."""

    peak: float
    peak_strain: float
    ultimate_strain: float
    exponent: float


def design_strength(fck_mpa: float) -> float:
    """fcd. 12.3.3."""
    return 1000 * fck_mpa / GAMMA_C


def brittleness(fck_mpa: float, edition: Edition) -> float:
    """ηc. 8.2.10.1; the 2014 edition has none."""
    return (40 / fck_mpa) ** (1 / 3) if edition == "2026" and fck_mpa > 40 else 1.0


def stress_law(fck_mpa: float, edition: Edition) -> StressLaw:
    """8.2.10.1."""
    peak = 0.85 * brittleness(fck_mpa, edition) * design_strength(fck_mpa)
    if fck_mpa <= 50:
        return StressLaw(peak, 0.002, 0.0035, 2.0)
    decay = ((90 - fck_mpa) / 100) ** 4
    ultimate = 0.0026 + 0.035 * decay
    # At C90 the two formulas cross by a rounding of their constants.
    peak_strain = min(0.002 + 0.000085 * (fck_mpa - 50) ** 0.53, ultimate)
    return StressLaw(peak, peak_strain, ultimate, 1.4 + 23.4 * decay)


def deformation_law(law: StressLaw) -> StressLaw:
    """For moment-curvature diagrams, the peak is 1.10·fcd in place of 0.85·fcd. 15.3.1."""
    return replace(law, peak=law.peak * 1.10 / 0.85)


def initial_modulus(fck_mpa: float) -> float:
    """Eci for granite or gneiss aggregate (αE = 1). 8.2.8."""
    return 1000 * (5600 * math.sqrt(fck_mpa) if fck_mpa <= 50 else 21500 * math.cbrt(fck_mpa / 10 + 1.25))


def secant_modulus(fck_mpa: float) -> float:
    """Ecs. 8.2.8."""
    return initial_modulus(fck_mpa) * min(0.8 + 0.2 * fck_mpa / 80, 1.0)


def mean_tensile_strength(fck_mpa: float, edition: Edition) -> float:
    """fct,m. 8.2.5."""
    if fck_mpa <= 50:
        return 300 * math.cbrt(fck_mpa**2)
    return 2120 * math.log(1 + (0.11 * fck_mpa if edition == "2014" else 0.1 * (fck_mpa + 8)))


def lower_tensile_strength(fck_mpa: float, edition: Edition) -> float:
    """fctk,inf. 8.2.5."""
    return 0.7 * mean_tensile_strength(fck_mpa, edition)


def design_tensile_strength(fck_mpa: float, edition: Edition) -> float:
    """fctd. 9.3.2.1."""
    return lower_tensile_strength(fck_mpa, edition) / GAMMA_C


def bar_area(diameter_mm: float) -> float:
    return math.pi * (diameter_mm / 2000) ** 2
