"""Rules for beams: sizes, shear by both models, and the spacing of bars (13.2, 14.6, 17.3, 17.4 and 18.3)."""

import math
from typing import NamedTuple

import numpy as np

from prumada.arrays import FloatArray
from prumada.model.project import Edition
from prumada.standards.nbr6118 import shear as model_one
from prumada.standards.nbr6118.materials import AGGREGATE_SIZE, FYD

LEAST_WIDTH = 0.12  # 13.2.2
SKIN_FROM_HEIGHT = 0.6  # 17.3.5.2.3
SKIN_SPACING = 0.2  # 18.3.5
CENTROID_SHARE = 0.1  # of h, from the outer layer to the centroid of the bars, 17.2.4.1
FRAME_BEND_RADIUS = 7.5  # diameters: half the pin of 18.2.2
BUCKLING_SPACING = 12  # diameters of a compressed bar, 18.3.3.2 and 18.4.3
LAP_STIRRUP_SPACING = 0.15  # 9.5.2.4.1
UNBRACED_WIDTHS = 50  # 15.10
FLANGE_SHARE = 0.1  # of the distance between points of zero moment, to each side, 14.6.2.2
ZERO_MOMENT_SHARE = (1.0, 0.75, 0.6)  # of the span, by how many of its ends have a moment


class WebShear(NamedTuple):
    strut: FloatArray  # VRd2
    concrete: FloatArray  # Vc
    per_stirrups: FloatArray  # Vsw for a unit Asw/s


def web_shear(
    *, shear: FloatArray, depth: FloatArray, width: float, fck_mpa: float, edition: Edition, angle_deg: float | None
) -> WebShear:
    """With vertical stirrups: model I (17.4.2.2) without an angle, and model II (17.4.2.3) with one."""
    strut = depth * model_one.strut_resistance(fck_mpa=fck_mpa, width=width, depth=1.0)
    concrete = depth * model_one.concrete_resistance(fck_mpa=fck_mpa, edition=edition, width=width, depth=1.0)
    if angle_deg is None:
        return WebShear(strut, concrete, 0.9 * depth * FYD)
    angle = math.radians(angle_deg)
    strut = strut * math.sin(2 * angle)
    remaining = np.clip((strut - shear) / (strut - concrete), 0, 1)
    return WebShear(strut, concrete * remaining, 0.9 * depth * FYD / math.tan(angle))


def shift_ratio(angle_deg: float | None) -> float:
    """al/d: its upper bound in model I (17.4.2.2 c), and 0.5·cot θ in model II (17.4.2.3 c)."""
    return 1.0 if angle_deg is None else 0.5 / math.tan(math.radians(angle_deg))


def leg_spacing(*, strut_share: FloatArray, depth: FloatArray) -> FloatArray:
    """The greatest across the beam. 18.3.3.2."""
    return np.where(strut_share <= 0.2, np.minimum(depth, 0.8), np.minimum(0.6 * depth, 0.35))


def horizontal_gap(diameter: FloatArray | float) -> FloatArray:
    """18.3.2.2 a."""
    return np.asarray(np.maximum(diameter, max(0.02, 1.2 * AGGREGATE_SIZE)))


def vertical_gap(diameter: float) -> float:
    """18.3.2.2 b."""
    return max(0.02, diameter, 0.5 * AGGREGATE_SIZE)


def skin_steel(*, width: float, height: float) -> float:
    """On each side: 0.10% of the web, and no more than 5 cm²/m. 17.3.5.2.3."""
    return min(0.001 * width, 5e-4) * height if height > SKIN_FROM_HEIGHT + 1e-9 else 0.0


def share_to_support(*, support_moment: float, span_moment: float) -> float:
    """How much of a span's bottom steel reaches a support with that hogging moment. 18.3.2.4 c."""
    return 1 / 3 if support_moment <= 0.5 * span_moment else 1 / 4


def is_deep(*, span: float, height: float, continuous: bool) -> bool:
    """22.4.1."""
    return span < (3 if continuous else 2) * height - 1e-9
