"""A panel that stands on its temporary braces in the wind, before the roof props it."""

import math

import numpy as np
from msgspec.structs import replace

from prumada.design.panels.actions import GAMMA_PRECAST
from prumada.design.panels.beam import Beam, beam_of
from prumada.design.panels.proofs import Proof
from prumada.design.panels.result import Bracing
from prumada.design.panels.shape import PanelShape, Strip
from prumada.design.panels.strip_loads import StripLoads
from prumada.language import msg
from prumada.model.project import Wind
from prumada.model.tilt_up import TiltUp
from prumada.standards.nbr6118.materials import UNIT_WEIGHT
from prumada.standards.nbr6123.pressure import WindProfile, size_class
from prumada.standards.nbr8800.actions import GAMMA_WIND

_CONSTRUCTION_S3 = 0.83  # NBR 6123, table 4, group 5
_FORCE_COEFFICIENT = 1.3  # of a free-standing wall
_WIDTH_PER_BRACE = 3.0


def design_bracing(shape: PanelShape, wind: Wind, criteria: TiltUp) -> Bracing:
    """The openings count as solid, and the greatest pressure acts over the whole height."""
    profile = WindProfile(replace(wind, s3=_CONSTRUCTION_S3), size_class(max(shape.height, shape.width)))
    pressure = _FORCE_COEFFICIENT * max(map(profile.pressure, np.linspace(0, shape.height, 9).tolist()))
    height, angle = criteria.brace_share * shape.height, math.radians(criteria.brace_angle_deg)
    total, count = pressure * shape.width * shape.height, max(2, math.ceil(shape.width / _WIDTH_PER_BRACE))
    held = total * shape.height / 2 / height
    moment = pressure * shape.width * float(np.abs(_beam(shape, height).of_wind[0].sum(axis=1)).max())
    return Bracing(
        pressure, height, count, height / math.sin(angle), held / count / math.cos(angle), total - held, moment
    )


def uplift_proof(shape: PanelShape, bracing: Bracing) -> Proof:
    lift = GAMMA_WIND * _upwards(bracing)
    title, cure = msg("Uplift from the temporary braces"), msg("Set the braces flatter or higher.")
    return Proof("NBR 8681", title, lift, shape.weight, "kN", (f"1.4·{_upwards(bracing):.1f} ≤ 1.0·G",), cure=cure)


def braced_loads(shape: PanelShape, strip: Strip, bracing: Bracing) -> StripLoads:
    """With the braces pulling the panel down, and pushing it up."""
    beam = _beam(shape, bracing.height)
    own = UNIT_WEIGHT * shape.thickness * shape.area(strip.tributary, (beam.heights, shape.height))
    braces = GAMMA_WIND * _upwards(bracing) * strip.carried / shape.width * (beam.storey == 0)
    axial = np.array([GAMMA_PRECAST * own + braces, own - braces])[..., None]
    wind = GAMMA_WIND * bracing.pressure * strip.carried * beam.of_wind.sum(axis=2, keepdims=True)
    nothing = np.zeros_like(wind)
    name = f"1.4W (S3 = {_CONSTRUCTION_S3})"
    return StripLoads((name,), beam, axial, wind, nothing[None], nothing, nothing[0], nothing[0], nothing[0])


def _upwards(bracing: Bracing) -> float:
    return bracing.count * bracing.brace_force * bracing.height / bracing.length


def _beam(shape: PanelShape, height: float) -> Beam:
    return beam_of((0.0, height), (0, 1), shape.height)
