"""Envelopes of the slabs' design moments and shears, gathered one storey at a time."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import coo_array, csr_array, diags_array, vstack

from prumada.analysis.floors.floor import PlateGroup
from prumada.analysis.floors.mesh import main_axes
from prumada.analysis.floors.plates import Plates, corner_areas
from prumada.analysis.floors.response import FloorResponse, SlabField
from prumada.arrays import FloatArray, IntArray
from prumada.design.floor_group import FloorGroup, StoreyForces
from prumada.model.geometry import JOIN_TOLERANCE, rotation
from prumada.model.project import Slab

_SLIVER = 0.08  # a cell narrower than this cannot resolve a gradient of moment


def bar_axes(slab: Slab) -> FloatArray:
    """As columns: along most of the outline, the first within 45° of the plan's x."""
    runs = np.roll(slab.outline, -1, axis=0) - np.array(slab.outline)
    axes = main_axes(runs[np.hypot(*runs.T) > JOIN_TOLERANCE])
    lean = np.pi / 4 - 1e-3
    return rotation((np.arctan2(axes[1, 0], axes[0, 0]) + lean) % (np.pi / 2) - lean)


def wood_armer(mx: FloatArray, my: FloatArray, mxy: FloatArray) -> FloatArray:
    """(2 faces, 2 directions, …): the moments that bottom and top bars must resist, none negative. Wood (1968)."""
    twist = np.abs(mxy) + 1e-12
    square = twist * twist
    moments = np.empty((2, 2, *mx.shape))
    for direction, (along, across) in enumerate(((mx, my), (my, mx))):
        moments[0, direction] = square / np.maximum(twist, -across) + along
        moments[1, direction] = square / np.maximum(twist, across) - along
    return np.maximum(moments, 0, out=moments)


@dataclass
class Envelope:
    """Of one slab. Moments are (nodes, 2 faces, 2 directions); `shear` is the principal one, by cell."""

    points: FloatArray
    triangles: IntArray
    cell_of_triangle: IntArray
    cell_centres: FloatArray
    ultimate: FloatArray
    frequent: FloatArray
    shear: FloatArray


class _CellsAtPillars:
    """The corners of cells that lie on a pillar's face, by `nodes` and `slab`."""

    def __init__(self, group: FloorGroup, plates: PlateGroup) -> None:
        points, on_pillar = group.layout.nodes[plates.corners], group.layout.owner[plates.corners] >= 0
        sides = np.linalg.norm(points - np.roll(points, 1, axis=1), axis=2)
        chosen = on_pillar.any(axis=1) & (corner_areas(points).sum(axis=1) / sides.max(axis=1) > _SLIVER / 2)
        self._corners, self._rigidity = plates.corners[chosen], plates.rigidity[chosen]
        self._points, self._on_pillar = points[chosen], on_pillar[chosen]
        self.nodes = self._corners[self._on_pillar]
        self.slab = plates.slab[chosen][np.nonzero(self._on_pillar)[0]]
        self.count = len(self._corners)

    @cached_property
    def _plates(self) -> Plates:
        return Plates.of(self._points)

    def moments(self, response: FloorResponse) -> FloatArray:
        ends = response.plate_displacements[self._corners].reshape(self.count, 3 * self._corners.shape[1], -1)
        return np.asarray(self._plates.corner_moments(self._rigidity, ends)[self._on_pillar])


class SlabForces:
    """The worst of every combination in every storey added."""

    def __init__(self, group: FloorGroup) -> None:
        self.group = group
        self.axes = [bar_axes(slab) for slab in group.plan.slabs]
        self.envelopes: dict[int, Envelope] = {}  # a slab that lies wholly within pillars has none
        self._shear_operators: dict[int, csr_array] = {}
        self._at_pillars = [cells for each in group.floor.plates if (cells := _CellsAtPillars(group, each)).count]

    def add(self, forces: StoreyForces) -> None:
        for index, (ultimate, frequent) in enumerate(zip(forces.ultimate.slabs, forces.frequent.slabs, strict=True)):
            if not len(ultimate.nodes):
                continue
            if index not in self.envelopes:
                self._begin(index, ultimate)
            envelope = self.envelopes[index]
            for kept, field in ((envelope.ultimate, ultimate), (envelope.frequent, frequent)):
                np.maximum(kept, _design_moments(field.moments, self.axes[index]), out=kept)
            shears = self._shear_operators[index] @ ultimate.moments.reshape(3 * len(ultimate.nodes), -1)
            squares = (shears * shears).reshape(2, len(envelope.shear), -1).sum(axis=0)
            np.maximum(envelope.shear, np.sqrt(squares.max(axis=1)), out=envelope.shear)
        for cells in self._at_pillars:
            self._add_pillar_faces(cells, forces)

    def _add_pillar_faces(self, cells: _CellsAtPillars, forces: StoreyForces) -> None:
        """A mean over the cells round a pillar's corner loses part of the moment on its face: the worst is kept."""
        ultimate, frequent = cells.moments(forces.ultimate), cells.moments(forces.frequent)
        for index in np.unique(cells.slab).tolist():
            own, envelope = cells.slab == index, self.envelopes[index]
            places = np.searchsorted(forces.ultimate.slabs[index].nodes, cells.nodes[own])
            for kept, moments in ((envelope.ultimate, ultimate), (envelope.frequent, frequent)):
                np.maximum.at(kept, places, _design_moments(moments[own], self.axes[index]))

    def _begin(self, index: int, field: SlabField) -> None:
        points = self.group.layout.nodes[field.nodes]
        groups = [cells for cells in field.cells if len(cells)]
        # A triangle is a quadrilateral whose last corner repeats its first.
        quads = np.concatenate([cells[:, [0, 1, 2, 3 % cells.shape[1]]] for cells in groups])
        whole = np.flatnonzero(quads[:, 3] != quads[:, 0])
        self.envelopes[index] = Envelope(
            points=points,
            triangles=np.concatenate([quads[:, :3], quads[whole][:, [0, 2, 3]]]),
            cell_of_triangle=np.concatenate([np.arange(len(quads)), whole]),
            cell_centres=np.concatenate([points[cells].mean(axis=1) for cells in groups]),
            ultimate=np.zeros((len(points), 2, 2)),
            frequent=np.zeros((len(points), 2, 2)),
            shear=np.zeros(len(quads)),
        )
        self._shear_operators[index] = _shear_operator(points, quads)


def _design_moments(moments: FloatArray, axes: FloatArray) -> FloatArray:
    cos, sin = axes[:, 0]
    turn = np.array(
        [
            [cos**2, sin**2, 2 * sin * cos],
            [sin**2, cos**2, -2 * sin * cos],
            [-sin * cos, sin * cos, cos**2 - sin**2],
        ]
    )
    mx, my, mxy = np.tensordot(turn, moments, axes=(1, 1))
    return np.asarray(wood_armer(mx, my, mxy).max(axis=-1)).transpose(2, 0, 1)


def _shear_operator(points: FloatArray, quads: IntArray) -> csr_array:
    """From nodal (mx, my, mxy) to each cell's vx = ∂mx/∂x + ∂mxy/∂y, then each one's vy = ∂mxy/∂x + ∂my/∂y."""
    corners = points[quads] - points[quads[:, :1]]
    chords = np.roll(corners, -1, axis=1) - np.roll(corners, 1, axis=1)
    areas = (corners[..., 0] * chords[..., 1]).sum(axis=1) / 2
    # Green's theorem gives the mean gradient over a cell.
    by_x, by_y = (chords[..., 1] / (2 * areas[:, None])).ravel(), (-chords[..., 0] / (2 * areas[:, None])).ravel()
    cell, node = np.repeat(np.arange(len(quads)), 4), quads.ravel()
    touching = coo_array((np.ones(len(node)), (cell, node))).tocsr()
    around = touching @ touching.T @ diags_array(areas)
    is_sliver = areas / np.linalg.norm(chords, axis=2).max(axis=1) < _SLIVER
    smoothing = diags_array(is_sliver / around.sum(axis=1)) @ around + diags_array(1.0 - is_sliver)

    def divergence(first: int, second: int) -> csr_array:
        places = np.tile(cell, 2), np.concatenate([3 * node + first, 3 * node + second])
        return csr_array(smoothing @ coo_array((np.r_[by_x, by_y], places), shape=(len(quads), 3 * len(points))))

    return csr_array(vstack([divergence(0, 2), divergence(2, 1)]))
