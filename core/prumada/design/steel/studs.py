"""How many studs a composite beam gets, and how they stand in the ribs."""

import math
from functools import lru_cache
from typing import NamedTuple

from prumada.design.steel.demands import Slab
from prumada.model.profiles import IShape
from prumada.model.steel import Steel
from prumada.sections.steel import steel_properties
from prumada.standards.nbr8800 import composite as clauses
from prumada.standards.nbr8800.basis import Metal, Resistance

_MOST_IN_A_RIB, _MOST_ROWS = 3, 2


class Connection(NamedTuple):
    """The studs of half a span, at most `abreast` of them side by side."""

    count_per_half: int
    abreast: int
    stud: Resistance

    @property
    def force(self) -> float:
        return self.count_per_half * self.stud.value


def full_force(shape: IShape, slab: Slab, metal: Metal) -> float:
    """Fhd: what the steel or the slab can take, whichever is less."""
    concrete = clauses.block_stress(slab.fck_mpa, metal.edition) * slab.width * slab.deck.topping
    return min(steel_properties(shape).area * metal.fyd, concrete)


def flow_per_force(slab: Slab) -> float:
    """On the slab's wider side, which is taken as wide as it may be."""
    return min(slab.span / 8 / slab.width, 1) / (slab.span / 2)


def stud_length(slab: Slab, steel: Steel) -> float:
    least = clauses.STUD_LENGTH_DIAMETERS * steel.stud_diameter_mm / 1000
    return math.ceil(200 * max(least, slab.deck.rib_height + clauses.STUD_PROJECTION) - 1e-9) / 200


@lru_cache(maxsize=8192)
def connection_for(shape: IShape, slab: Slab, steel: Steel, wanted: float, least: float) -> Connection:
    """The fewest studs for the `wanted` degree, or else the most that fit.

    Beyond the `least` degree, none is added that would crush the slab along the beam.
    """
    metal, deck, diameter = Metal.of(steel), slab.deck, steel.stud_diameter_mm / 1000
    full = full_force(shape, slab, metal)
    crushing = clauses.greatest_shear_flow(deck.topping, slab.fck_mpa, metal.edition) / flow_per_force(slab)
    across = slab.ribs_across and deck.rib_height > 0
    pitch = deck.rib_spacing if across else clauses.STUD_PITCH_DIAMETERS * diameter
    places = max(int(slab.span / 2 / pitch + 1e-9), 1)
    widest = clauses.widest_stud_spacing(deck.thickness)
    fewest = min(math.ceil(slab.span / 2 / (max(widest // pitch, 1) * pitch if across else widest)), places)

    options = []
    for abreast in range(1, _most_abreast(shape, slab, diameter, across) + 1):
        rg, rp = clauses.stud_factors(
            across=across,
            abreast=abreast,
            rib_width=deck.rib_spacing / 2,
            rib_height=deck.rib_height,
            diameter=diameter,
            edition=metal.edition,
        )
        stud = clauses.stud_resistance(diameter, 1000 * steel.stud_fu_mpa, rg * rp, slab.fck_mpa, slab.modulus)
        count = math.ceil(wanted * full / stud.value - 1e-9)
        if min(count * stud.value, full) > crushing:
            count = int(crushing / stud.value)
        count = max(count, math.ceil(least * full / stud.value - 1e-9), fewest)
        stud = Resistance(stud.value, (f"Rg = {rg:g}; Rp = {rp:g}", *stud.steps))
        options.append(Connection(min(count, abreast * places), abreast, stud))
        if count <= abreast * places:
            return options[-1]
    return max(options, key=lambda each: each.force)


def _most_abreast(shape: IShape, slab: Slab, diameter: float, across: bool) -> int:
    if diameter > clauses.STUD_OVER_FLANGE * shape.tf:
        return 1
    room = shape.bf if across or not slab.deck.rib_height else min(shape.bf, slab.deck.rib_spacing / 2)
    fitting = 1 + int((room - 2 * clauses.STUD_EDGE) / (clauses.STUD_GAUGE_DIAMETERS * diameter))
    return min(max(fitting, 1), _MOST_IN_A_RIB if across else _MOST_ROWS)
