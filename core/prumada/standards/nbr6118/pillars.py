"""Pillars: sizes (13.2.3), local second order (15.8) and reinforcement limits (17.3.5.3, 18.2.4, 18.4)."""

import math

import numpy as np

from prumada.arrays import FloatArray
from prumada.checks import Check
from prumada.language import msg
from prumada.standards.nbr6118.materials import AGGREGATE_SIZE, FYD

MINIMUM_SIDE = 0.14  # 13.2.3
MINIMUM_AREA = 0.036
WALL_ASPECT = 5.0  # 14.4.2.4
APPROXIMATE_METHOD_SLENDERNESS = 90.0  # 15.8.3.3.2 and 15.8.3.3.3
DIAGRAM_SLENDERNESS = 140.0  # 15.8.3.3.4
MAXIMUM_SLENDERNESS = 200.0  # 15.8.1
CREEP_SLENDERNESS = 90.0  # 15.8.4
GAMMA_F3 = 1.1  # 15.3.1
STRIP_ALPHA_B = 0.6  # 15.9.3
STRIP_SLENDERNESS = 35.0  # 15.9.2
MINIMUM_BAR_MM = 10.0  # 18.4.2.1
MINIMUM_STIRRUP_MM = 5.0  # 18.4.3
MAXIMUM_STEEL_RATIO = 0.08  # 17.3.5.3.2, laps included
WALL_TRANSVERSE_RATIO = 0.25  # 18.5
PROTECTED_STIRRUP_DIAMETERS = 20  # 18.2.4
PROTECTED_BARS = 2
LARGEST_LAPPED_MM = 32.0  # 9.5.2
LAP_STIRRUP_SPACING = 0.15  # figure 9.5
STIRRUP_BEYOND_LAP = 4  # bar diameters, 9.5.2.4.2


def size_checks(*, least_side: float, area: float) -> tuple[Check, Check]:
    """13.2.3."""
    return (
        Check("13.2.3", msg("Least side"), 100 * MINIMUM_SIDE, 100 * least_side, "cm", rule=True),
        Check("13.2.3", msg("Least area"), 1e4 * MINIMUM_AREA, 1e4 * area, "cm²", rule=True),
    )


def is_large_enough(*, least_side: float, area: float) -> bool:
    return all(check.passes for check in size_checks(least_side=least_side, area=area))


def thin_pillar_factor(least_side: float) -> float:
    """γn. Table 13.1."""
    return max(1.0, 1.95 - 5 * least_side)


def slender_pillar_factor(slenderness: float) -> float:
    """γn1. 15.8.1."""
    return max(1.0, 1 + 0.01 * (slenderness - 140) / 1.4)


def accidental_eccentricity(effective_length: float, length: float) -> float:
    """θ1·le/2: lack of straightness, or the lean of a cantilever. 11.3.3.4.2."""
    return min(max(1 / (100 * math.sqrt(length)), 1 / 300), 1 / 200) * effective_length / 2


def creep_eccentricity(*, n: float, eccentricity: float, creep: float, bending: float, length: float) -> float:
    """ecc under the quasi-permanent n, with Eci·Ic as `bending`; infinite near the Euler load. 15.8.4."""
    euler = 10 * bending / length**2
    if n >= 0.95 * euler:
        return math.inf
    return eccentricity * math.expm1(creep * max(n, 0) / (euler - n))


def effective_length(*, clear_length: float, depth: float, axis_length: float) -> float:
    """le of a pillar held at both ends. 15.6."""
    return min(clear_length + depth, axis_length)


def minimum_eccentricity(depth: FloatArray) -> FloatArray:
    """M1d,min/Nd. 11.3.3.4.3."""
    return 0.015 + 0.03 * depth


def moment_shape_factor(larger: FloatArray, smaller: FloatArray, minimum: FloatArray) -> FloatArray:
    """αb from the signed end moments MA and MB, with no transverse load. 15.8.2 a and d."""
    ratio = np.divide(smaller, larger, out=np.ones_like(larger), where=larger != 0)
    return np.where(np.abs(larger) < minimum, 1.0, np.maximum(0.6 + 0.4 * ratio, 0.4))


def limit_slenderness(eccentricity: FloatArray, depth: FloatArray, alpha_b: FloatArray) -> FloatArray:
    """λ1, up to which local second order may be ignored. 15.8.2."""
    return np.clip((25 + 12.5 * eccentricity / depth) / alpha_b, 35, 90)


def approximate_curvature(nu: FloatArray, depth: FloatArray) -> FloatArray:
    """1/r at the critical section. 15.8.3.3.2."""
    return 0.005 / (depth * np.maximum(nu + 0.5, 1.0))


def total_moment_by_curvature(
    *, n: FloatArray, moment: FloatArray, alpha_b: FloatArray, length: FloatArray, curvature: FloatArray
) -> FloatArray:
    """Md,tot of the standard pillar with approximate curvature. 15.8.3.3.2."""
    return np.maximum(alpha_b * moment + n * length**2 / 10 * curvature, moment)


def total_moment_by_stiffness(
    *, n: FloatArray, moment: FloatArray, alpha_b: FloatArray, length: FloatArray, depth: FloatArray
) -> FloatArray:
    """Md,tot of the standard pillar with approximate stiffness κ, in its direct form. 15.8.3.3.3."""
    a = 5 * depth
    b = depth**2 * n - n * length**2 / 320 - 5 * depth * alpha_b * moment
    c = -n * depth**2 * alpha_b * moment
    return np.maximum((np.sqrt(b**2 - 4 * a * c) - b) / (2 * a), moment)


def total_moment_by_diagram(
    *,
    n: FloatArray,
    moment: FloatArray,
    equivalent: FloatArray,
    length: FloatArray,
    secant_stiffness: FloatArray,
) -> FloatArray:
    """Md,tot of the standard pillar on M-N-1/r diagrams; infinite if it is unstable. 15.8.3.3.4."""
    reserve = secant_stiffness - n * length**2 / 10
    amplification = np.divide(secant_stiffness, reserve, out=np.ones_like(reserve), where=reserve > 0)
    return np.where(reserve > 0, np.maximum(equivalent * amplification, moment), np.inf)


def blade_length(*, length: float, width: float, held_edges: int) -> float:
    """le of a wall's blade with none, one or both of its vertical edges held. 15.9.2, figure 15.4."""
    beta = length / width
    if held_edges == 0:
        return length
    if held_edges == 1:
        return max(length / (1 + (beta / 3) ** 2), 0.3 * length)
    return length / (1 + beta**2) if beta <= 1 else length / (2 * beta)


def strip_width(thickness: float) -> float:
    """Greatest width of a wall pillar's strips. 15.9.3."""
    return min(3 * thickness, 1.0)


def minimum_steel(n: float, concrete_area: float) -> float:
    """17.3.5.3.1."""
    return max(0.15 * n / FYD, 0.004 * concrete_area)


def maximum_bar_mm(least_side: float) -> float:
    """18.4.2.1."""
    return 1000 * least_side / 8


def minimum_clear_spacing(diameter_mm: float) -> float:
    """Between bars, at laps too. 18.4.2.2."""
    return max(0.02, diameter_mm / 1000, 1.2 * AGGREGATE_SIZE)


def maximum_bar_spacing(least_side: float) -> float:
    """Between bar axes. 18.4.2.2."""
    return min(2 * least_side, 0.4)


def minimum_stirrup_mm(bar_mm: float) -> float:
    """18.4.3."""
    return max(MINIMUM_STIRRUP_MM, bar_mm / 4)


def lap_stirrups(bar_mm: float, stirrup_mm: float) -> int:
    """In each end third of a lap, so that one leg of them all carries the force of one bar. 9.5.2.4."""
    return math.ceil((bar_mm / stirrup_mm) ** 2 / 2 - 1e-9)


def maximum_stirrup_spacing(least_side: float, bar_mm: float, fck_mpa: float) -> float:
    """18.4.3 for CA-50 bars, with the halving that its note recommends above C50."""
    spacing = min(0.2, least_side, 0.012 * bar_mm)
    return spacing / 2 if fck_mpa > 50 else spacing
