"""Shear in bars by model I, with vertical stirrups (17.4 and 18.3.3)."""

import numpy as np

from prumada.arrays import FloatArray
from prumada.model.project import Edition
from prumada.standards.nbr6118.materials import (
    FYD,
    FYK,
    design_strength,
    design_tensile_strength,
    mean_tensile_strength,
)


def strut_resistance(*, fck_mpa: float, width: float, depth: float) -> float:
    """Shear that crushes the web, VRd2. 17.4.2.2 a."""
    return 0.27 * (1 - fck_mpa / 250) * design_strength(fck_mpa) * width * depth


def concrete_resistance(*, fck_mpa: float, edition: Edition, width: float, depth: float) -> float:
    """Vc0. 17.4.2.2 b."""
    return 0.6 * design_tensile_strength(fck_mpa, edition) * width * depth


def axial_factor(*, n: FloatArray, decompression: FloatArray, moment: FloatArray) -> FloatArray:
    """Vc/Vc0: 1 + M0/MSd,max up to 2 in compression, and taken as nothing in tension. 17.4.2.2 b."""
    return np.where(n < 0, 0.0, 1 + np.minimum(decompression / np.maximum(moment, 1e-9), 1))


def stirrup_resistance(*, area_per_metre: float, depth: float) -> float:
    """Vsw. The stress is that of CA-50, which is also the cap for CA-60. 17.4.2.2 b."""
    return area_per_metre * 0.9 * depth * FYD


def minimum_stirrups(*, fck_mpa: float, edition: Edition, width: float) -> float:
    """Asw/s. 17.4.1.1.1."""
    return 0.2 * mean_tensile_strength(fck_mpa, edition) / FYK * width


def stirrup_spacing(*, strut_share: FloatArray | float, depth: FloatArray | float) -> FloatArray:
    """The greatest along the member, given VSd/VRd2. 18.3.3.2."""
    return np.where(strut_share <= 0.67, np.minimum(0.6 * depth, 0.3), np.minimum(0.3 * depth, 0.2))
