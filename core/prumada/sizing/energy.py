"""Where a building stores its strain energy under one sideways load: there, stiffness pays most."""

from collections import defaultdict

import numpy as np
import shapely

from prumada.analysis.floors.response import FloorResponse
from prumada.analysis.response import Response
from prumada.arrays import FloatArray
from prumada.model.geometry import slab_shape
from prumada.sections.properties import properties_of
from prumada.sizing.parts import Part, Size
from prumada.sizing.sizes import Sizes


def compliances(size: Size) -> FloatArray:
    """To an axial force, to mx and to my; a slab's are per metre."""
    if isinstance(size, float):
        return np.array([0, 12 / size**3, 0])
    properties = properties_of(size)
    return np.array([1 / properties.area, 1 / properties.inertia_x, 1 / properties.inertia_y])


def squared_forces(
    sizes: Sizes, response: Response, weights: FloatArray, softness: tuple[float, float, float]
) -> dict[Part, FloatArray]:
    """Their integrals over each part. Times its `compliances`, they are in proportion to its energy.

    `response` has one case. `weights` are by storey; `softness` is of pillars, beams and slabs.
    """
    structure = response.structure
    found: dict[Part, FloatArray] = defaultdict(lambda: np.zeros(3))
    for lift, forces in zip(structure.lifts, response.lift_forces[..., 0], strict=True):
        if not lift.is_pillar:
            continue
        squares = mean_square(*forces[:, [0, 4, 5]]) * [1, softness[0], softness[0]]
        found[sizes.part("pillar", lift.pillar, lift.storey)] += weights[lift.storey] * lift.height * squares
    for storey, floor in enumerate(structure.floors):
        layout, forces_in, weight = floor.layout, FloorResponse(response, storey), weights[storey : storey + 2].max()
        if layout.plan.beams:
            bars = mean_square(*forces_in.bar_forces[:, :, 3, 0].T) * layout.bar_lengths * ~layout.bar_buried
            totals = np.bincount(layout.bar_beam, bars, len(layout.plan.beams))
            for beam, total in zip(layout.plan.beams, totals, strict=True):
                found[sizes.part("beam", beam.name, storey)][1] += weight * softness[1] * total
        for slab, field in zip(layout.plan.slabs, forces_in.slabs if layout.plan.slabs else (), strict=True):
            if len(field.nodes):
                total = (field.moments[..., 0] ** 2 @ [1, 1, 2]).mean() * shapely.area(slab_shape(slab))
                found[sizes.part("slab", slab.name, storey)][1] += weight * softness[2] * total
    return dict(found)


def mean_square(start: FloatArray, end: FloatArray) -> FloatArray:
    """Of what varies linearly."""
    return (start**2 + start * end + end**2) / 3
