"""The stiffnesses that an analysis runs with."""

from dataclasses import dataclass

from prumada.standards.nbr6118 import stability
from prumada.standards.nbr8800.actions import REDUCED_STIFFNESS


@dataclass(frozen=True, slots=True)
class Stiffness:
    """Factors on the flexural stiffness of a floor's members, and on the modulus of concrete and of steel."""

    slab: float
    beam: float
    modulus: float
    steel: float = 1.0


FULL = Stiffness(slab=1.0, beam=1.0, modulus=1.0)


def reduced(modulus_factor: float) -> Stiffness:
    """NBR 6118, 15.7.3, and NBR 8800, 4.10."""
    return Stiffness(stability.SLAB_STIFFNESS, stability.BEAM_STIFFNESS, modulus_factor, REDUCED_STIFFNESS)
