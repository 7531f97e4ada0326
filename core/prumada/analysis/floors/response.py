"""Displacements and forces within a floor, recovered from the building's solution."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from prumada.analysis.floors.floor import Floor
from prumada.analysis.floors.freedoms import IN_PLANE, OUT_OF_PLANE
from prumada.analysis.response import Response
from prumada.analysis.stiffness import Stiffness
from prumada.arrays import FloatArray, IntArray


@dataclass(frozen=True)
class SlabField:
    """One slab's own nodes, so that moments may jump from one slab to the next."""

    nodes: IntArray
    cells: tuple[IntArray, ...]  # corners, as places in `nodes`
    moments: FloatArray  # (nodes, 3, cases): mx, my and mxy per metre on plan axes, sagging positive
    deflections: FloatArray  # (nodes, cases), downwards


class FloorResponse:
    def __init__(self, response: Response, storey: int) -> None:
        structure = response.structure
        self.floor: Floor = structure.floors[storey]
        kept = structure.freedoms_at(storey + 1)
        self._parts: list[tuple[Stiffness, FloatArray]] = [
            (term.stiffness, self.floor.displacements(term.stiffness, term.displacements[kept], factors))
            for term in response.terms
            for factors in [term.floor_factors[storey]]
        ]
        factors = np.sum([term.floor_factors[storey] for term in response.terms], axis=0)
        self.bar_loads: FloatArray = self.floor.loads.on_bars @ factors
        self.displacements: FloatArray = np.sum([part for _, part in self._parts], axis=0)

    @cached_property
    def bar_forces(self) -> FloatArray:
        """(bars, start and end, 4, cases): n (compression positive), v, t and m (sagging positive).

        Between its ends a bar's moment adds the parabola of `bar_loads`. A buried bar's forces mean nothing.
        """
        layout, bars = self.floor.layout, self.floor.bars
        cases = self.displacements.shape[-1]
        vertical, horizontal = np.zeros((2, len(layout.bar_nodes), 3, cases))
        for stiffness, displacements in self._parts:
            for forces, action, freedoms in (
                (vertical, bars.out_of_plane, OUT_OF_PLANE),
                (horizontal, bars.in_plane, IN_PLANE),
            ):
                ends = displacements[:, freedoms][layout.bar_nodes].reshape(-1, 6, cases)
                natural = action.natural_stiffness(stiffness.beam * stiffness.modulus, stiffness.modulus)
                forces += natural @ action.deformations @ ends
        moments = (vertical[:, :2] + bars.held_moments[..., None] * self.bar_loads[:, None]) * [[-1], [1]]
        lengths = layout.bar_lengths[:, None, None]
        shears = np.diff(moments, axis=1) / lengths + self.bar_loads[:, None] * lengths * [[0.5], [-0.5]]
        return np.stack(np.broadcast_arrays(-horizontal[:, 2:], shears, vertical[:, 2:], moments), axis=2)

    @cached_property
    def plate_displacements(self) -> FloatArray:
        """(nodes, 3, cases): those that give the slabs their forces at full stiffness."""
        return np.asarray(np.sum([part[:, OUT_OF_PLANE] * (s.slab * s.modulus) for s, part in self._parts], axis=0))

    @cached_property
    def slabs(self) -> list[SlabField]:
        floor = self.floor
        cases = self.displacements.shape[-1]
        corner_values = []
        for group in floor.plates:
            plates = floor.plates_of(group)
            ends = self.plate_displacements[group.corners].reshape(len(group.corners), -1, cases)
            corner_values.append((plates.corner_moments(group.rigidity, ends), plates.areas.sum(axis=1)))

        fields = []
        for slab in range(len(floor.layout.plan.slabs)):
            cells = [group.corners[group.slab == slab] for group in floor.plates]
            nodes = np.unique(np.concatenate([np.empty(0, np.intp), *(corners.ravel() for corners in cells)]))
            local = tuple(np.searchsorted(nodes, corners) for corners in cells)
            sums, weights = np.zeros((len(nodes), 3, cases)), np.zeros(len(nodes))
            # Weighting by area keeps a sliver's poor estimate out of the average.
            for group, corners, (moments, areas) in zip(floor.plates, local, corner_values, strict=True):
                own = group.slab == slab
                np.add.at(sums, corners, moments[own] * areas[own, None, None, None])
                np.add.at(weights, corners, areas[own, None])
            fields.append(SlabField(nodes, local, sums / weights[:, None, None], -self.displacements[nodes, 2]))
        return fields
