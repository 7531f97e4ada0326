"""Shear, bending in the plane, and detailing of walls (chapters 11, 22 and 25)."""

import math

import numpy as np

from prumada.arrays import FloatArray
from prumada.standards.aci318.slender_walls import PHI_BENDING, TENSION_CONTROLLED, Materials

PHI_SHEAR = 0.75
PHI_COMPRESSION = 0.65
SHEAR_DEPTH = 0.8  # of the wall's length, 11.5.4.2
LEAST_RATIO = 0.0025  # each way, 11.6.2
UNTIED_RATIO = 0.01  # 11.7.4.1
THICKEST_WITH_ONE_LAYER = 0.25  # 11.7.2.3
LAYER_GAP = 0.025  # clear, 25.2.2
TIE_MM = 10.0  # 25.7.2.2
TIED_REACH = 0.15  # clear, from a bar that a tie holds, 25.7.2.3


def _root(materials: Materials) -> float:
    """√f'c as a stress. 22.5.3.1."""
    return 1000 * min(math.sqrt(materials.fck_mpa), 8.3)


def concrete_shear(materials: Materials, area: float, stress: FloatArray | float = 0.0) -> FloatArray:
    """φVc on b·d. An axial `stress` counts only as tension, which is negative. 11.5.4.5, 22.5.5.1 and 22.5.7.1."""
    return np.asarray(PHI_SHEAR * 0.166 * _root(materials) * area * np.clip(1 + stress / 3500, 0, 1))


def in_plane_shear(
    materials: Materials, *, length: float, thickness: float, steel_per_m: float, stress: FloatArray | float = 0.0
) -> FloatArray:
    """φVn, with Av/s of all the layers. 11.5.4.3 to 11.5.4.8."""
    depth = SHEAR_DEPTH * length
    found = concrete_shear(materials, thickness * depth, stress) + PHI_SHEAR * steel_per_m * materials.fy * depth
    return np.asarray(np.minimum(found, PHI_SHEAR * 0.83 * _root(materials) * thickness * depth))


def in_plane_moment(
    materials: Materials, *, length: float, thickness: float, steel: float, axial: FloatArray
) -> FloatArray:
    """φMn with `steel` spread evenly along the wall, all of it yielding (22.2; Cardenas and Magura's form)."""
    yielding = steel * materials.fy
    share = (yielding + axial) / (2 * yielding + 0.85 * materials.beta1 * materials.fc * length * thickness)
    phi = np.where(share <= TENSION_CONTROLLED * SHEAR_DEPTH, PHI_BENDING, PHI_COMPRESSION)
    return np.asarray(phi * (yielding + axial) * length / 2 * (1 - share))


def bearing_stress(materials: Materials) -> float:
    """22.8.3.2."""
    return PHI_COMPRESSION * 0.85 * materials.fc


def least_vertical_ratio(*, height: float, length: float, horizontal_ratio: float) -> float:
    """Of a wall that needs `horizontal_ratio` for shear. 11.6.2(a)."""
    return LEAST_RATIO + float(np.clip(0.5 * (2.5 - height / length), 0, 1)) * max(horizontal_ratio - LEAST_RATIO, 0)


def widest_spacing(thickness: float) -> float:
    """11.7.2.1 and 11.7.3.1."""
    return min(3 * thickness, 0.45)


def closest_spacing(diameter_mm: float) -> float:
    """Between axes, with room for a lapped bar (25.2.1) and two diameters clear (table 25.4.2.2)."""
    return (2 * diameter_mm + max(2 * diameter_mm, 26)) / 1000


def tie_spacing(diameter_mm: float, least_side: float) -> float:
    """25.7.2.1."""
    return min(0.016 * diameter_mm, 0.048 * TIE_MM, least_side)


def development_length(materials: Materials, diameter_mm: float) -> float:
    """Table 25.4.2.2."""
    return max(materials.fy / ((2.1 if diameter_mm <= 19 else 1.7) * _root(materials)) * diameter_mm / 1000, 0.3)


def lap_length(materials: Materials, diameter_mm: float) -> float:
    """Class B, for all the bars at one section. Table 25.5.2.1."""
    return 1.3 * development_length(materials, diameter_mm)
