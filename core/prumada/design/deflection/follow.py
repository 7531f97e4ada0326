"""Follows cracking over a floor until its deflections settle.

As in the hand methods, a stretch of beam or a field of slab that bends one way takes the stiffness of its most
stressed section. The peaks of a slab's hogging are local, and soften only their own cells.
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np

from prumada.analysis.floors.planar_graph import edge_keys
from prumada.arrays import BoolArray, FloatArray, IntArray
from prumada.design.beams import BeamDesign
from prumada.design.cracked_sections import ServiceSection
from prumada.design.deflection.cracking import Cracking, Flexure
from prumada.design.deflection.floor_system import FloorState, FloorSystem, Softening
from prumada.design.floor_group import FloorGroup
from prumada.design.slabs import SlabDesign
from prumada.graphs import components
from prumada.language import msg
from prumada.model.project import DeflectionMethod
from prumada.progress import Progress
from prumada.standards.nbr6118.actions import LIVE_PSI

_ROUNDS = 12
_SETTLED = 0.01
_SHARES = np.linspace(0, 1, 21)
# Values at those shares of a bar, from the values at its start, middle and end.
_PARABOLA = np.column_stack(
    [(1 - _SHARES) * (1 - 2 * _SHARES), 4 * _SHARES * (1 - _SHARES), _SHARES * (2 * _SHARES - 1)]
)
_LEAST_STEEL = 2e-5  # keeps a face with no steel from having no stiffness at all


@dataclass(frozen=True)
class Shape:
    """Downward deflections of the nodes, and how the bars curve between them."""

    nodes: FloatArray  # (nodes, arrangements of live load)
    bar_curvatures: FloatArray  # (bars, start, middle and end, arrangements)


@dataclass(frozen=True)
class FloorDeflection:
    """Under the quasi-permanent load, but for `live`, which is the whole live load alone.

    Only by the project's own method does `live` take the further cracking that it causes.
    """

    method: DeflectionMethod
    at_first: Shape
    lasting: Shape
    after_walls: Shape
    live: Shape
    settled: bool

    @property
    def immediate(self) -> FloatArray:
        return np.asarray(self.at_first.nodes.max(axis=1))

    @property
    def long_term(self) -> FloatArray:
        return np.asarray(self.lasting.nodes.max(axis=1))


@dataclass
class _Met:
    """Cracks do not close: each place keeps the greatest moment that it has met, on each face."""

    bars: FloatArray
    cells: FloatArray


class CrackingFloor:
    def __init__(self, group: FloorGroup, beams: Sequence[BeamDesign], slabs: Sequence[SlabDesign]) -> None:
        self._group, self._beams, layout, plates = group, beams, group.layout, group.floor.plates
        self._system = FloorSystem(group, np.array([design.axes for design in slabs]).reshape(-1, 2, 2))
        self._psi = LIVE_PSI[group.project.occupancy].quasi_permanent
        self._bar_inertias = self._system.bar_inertias

        self._slab = np.concatenate([np.empty(0, np.intp), *(each.slab for each in plates)])
        centres = np.concatenate([np.empty((0, 2)), *(layout.nodes[each.corners].mean(axis=1) for each in plates)])
        self._areas, self._depths = np.zeros((2, len(centres), 2, 2))
        for index, design in enumerate(slabs):
            if (own := self._slab == index).any():
                self._areas[own], self._depths[own] = design.steel_at(centres[own])
        self._thickness = np.array([design.slab.thickness for design in slabs])[self._slab]
        self._in_cantilever = np.array([design.is_cantilever for design in slabs], dtype=bool)[self._slab]
        self._neighbours = _neighbours([each.corners for each in plates], self._slab)
        self._elastic = self._system.solve(Softening(np.ones(len(layout.bar_nodes)), np.ones((len(centres), 2))))
        self._bar_sections = self._beam_sections()

    def deflection(self, method: DeflectionMethod, progress: Progress) -> FloorDeflection:
        cracking, state = Cracking(self._group.project, method), self._elastic
        met, settled = _Met(np.zeros((len(self._bar_inertias), 2)), np.zeros(self._areas.shape)), False
        for turn in range(_ROUNDS):
            progress(1 - 0.6**turn, msg("Following the cracking of the floor"))
            at_first, lasting = self._softenings(cracking, state, self._psi, met)
            before, state = self._lasting_load(state.deflections), self._system.solve(lasting)
            after = self._lasting_load(state.deflections)
            if settled := bool(turn and np.abs(after - before).max() <= _SETTLED * np.abs(after).max() + 1e-6):
                break
        progress(0.99, msg("Following the cracking of the floor"))
        first = loaded = self._system.solve(at_first)
        if method == self._group.project.design.deflection_method:
            progress(1, msg("Following the cracking of the floor"))
            # The whole live load cracks what its lasting share leaves whole.
            loaded = self._system.solve(self._softenings(cracking, first, 1.0, met)[0])
        return self._shapes(method, first, state, loaded, settled)

    def _softenings(
        self, cracking: Cracking, state: FloorState, live_share: float, met: _Met
    ) -> tuple[Softening, Softening]:
        """At first loading and in the long term, once `met` has been raised to this state's moments."""
        bar_moments, cell_moments = (
            each[..., :1] + live_share * each[..., 1:-1] for each in (state.bar_moments, state.cell_moments)
        )
        on_bars = np.stack([bar_moments.max(axis=(1, 2)), -bar_moments.min(axis=(1, 2))], axis=1)
        bending, twisting = cell_moments[:, :2], np.abs(cell_moments[:, 2:])
        on_cells = np.stack([(twisting + bending).max(axis=2), (twisting - bending).max(axis=2)], axis=1)
        met.bars, met.cells = np.maximum(met.bars, on_bars), np.maximum(met.cells, on_cells)
        bars = self._bar_flexure(cracking, met.bars, _PARABOLA @ bar_moments[..., 0].T < 0)
        cells, cell_sign = self._cell_flexure(cracking, met.cells, bending[..., 0] < 0)
        gross = self._thickness[:, None] ** 3 / 12
        lasting = Softening(
            bars.lasting / self._bar_inertias,
            cells.lasting / gross,
            1 / (1 + cracking.creep),
            bars.shrinkage,
            cell_sign * cells.shrinkage,
        )
        return Softening(bars.immediate / self._bar_inertias, cells.immediate / gross), lasting

    def _lasting_load(self, cases: FloatArray) -> FloatArray:
        """From a state's cases to the quasi-permanent load in each arrangement."""
        return cases[..., :1] + self._psi * cases[..., 1:-1]

    def _shapes(
        self, method: DeflectionMethod, first: FloorState, last: FloorState, loaded: FloorState, settled: bool
    ) -> FloorDeflection:
        def shapes(early: FloatArray, late: FloatArray, live: FloatArray) -> tuple[FloatArray, ...]:
            lasting = self._lasting_load(late) + late[..., -1:]
            return self._lasting_load(early), lasting, lasting - early[..., :1], live[..., 1:-1]

        nodes = shapes(first.deflections, last.deflections, loaded.deflections)
        curvatures = shapes(first.bar_curvatures, last.bar_curvatures, loaded.bar_curvatures)
        at_first, lasting, after_walls, live = (Shape(*pair) for pair in zip(nodes, curvatures, strict=True))
        return FloorDeflection(method, at_first, lasting, after_walls, live, settled)

    def _beam_sections(self) -> FloatArray:
        """(bars, sagging and hogging, a section's fields), where each bar sags or hogs most."""
        layout = self._group.layout
        table = np.zeros((len(layout.bar_nodes), 2, len(fields(ServiceSection))))
        moments = _PARABOLA @ self._lasting_load(self._elastic.bar_moments)[..., 0].T
        worst = _SHARES[np.column_stack([moments.argmax(axis=0), moments.argmin(axis=0)])].clip(0.02, 0.98)
        for index, design in enumerate(self._beams):
            own = layout.bar_beam == index
            drawn = (layout.bar_lengths - layout.bar_insets.sum(axis=1))[own]
            for face in (0, 1):
                section = design.service_section(np.cumsum(drawn) - drawn * (1 - worst[own, face]), hogging=bool(face))
                values = np.broadcast_arrays(drawn, *(getattr(section, each.name) for each in fields(section)))
                table[own, face] = np.column_stack(values[1:])
        table[..., 2] = np.maximum(table[..., 2], _LEAST_STEEL)
        return table

    def _bar_flexure(self, cracking: Cracking, moments: FloatArray, hogs: BoolArray) -> Flexure:
        """`hogs` is (shares, bars). A bar that bends both ways is weighted by the length of each (figure 17.3)."""
        layout = self._group.layout
        apart = (np.diff(layout.bar_beam, prepend=-1) != 0) | np.diff(layout.bar_buried, prepend=False)
        weighted = np.zeros((3, len(moments)))
        for face, bends in enumerate((~hogs, hogs)):
            own = moments[:, face] * ~layout.bar_buried
            peak = _peaks(np.cumsum(apart | ~(bends[0] & np.roll(bends[-1], 1))), own)
            found = cracking.flexure(ServiceSection(*self._bar_sections[peak, face].T), own[peak])
            share = (bends[1:-1]).mean(axis=0)
            weighted += share * np.array([found.immediate, found.lasting, found.shrinkage * (1 - 2 * face)])
        return Flexure(*weighted)

    def _cell_flexure(self, cracking: Cracking, moments: FloatArray, hogs: BoolArray) -> tuple[Flexure, FloatArray]:
        face = hogs.astype(np.intp)
        cell, direction = (np.asarray(each, dtype=np.intp) for each in np.indices(hogs.shape))
        own = moments[cell, face, direction]
        for axis in (0, 1):
            first, second = hogs[self._neighbours, axis].T
            joined = (first == second) & (~first | self._in_cantilever[self._neighbours[:, 0]])
            cell[:, axis] = _peaks(components(len(hogs), self._neighbours[joined]), own[:, axis])
        thickness = self._thickness[cell]
        section = ServiceSection(
            1.0,
            thickness,
            np.maximum(self._areas[cell, face, direction], _LEAST_STEEL),
            self._depths[cell, face, direction],
            self._areas[cell, 1 - face, direction],
            thickness - self._depths[cell, 1 - face, direction],
        )
        return cracking.flexure(section, own[cell, direction]), np.where(hogs, -1.0, 1.0)


def _peaks(labels: IntArray, values: FloatArray) -> IntArray:
    """For each item, the one with the greatest value among those that share its label."""
    order = np.argsort(values, kind="stable")
    greatest = np.zeros(labels.max(initial=0) + 1, dtype=np.intp)
    greatest[labels[order]] = order
    return greatest[labels]


def _neighbours(groups: Sequence[IntArray], slab: IntArray) -> IntArray:
    """(pairs, 2): cells of one slab that share a side."""
    sides = [edge_keys(np.stack([corners, np.roll(corners, -1, axis=1)], axis=-1)) for corners in groups]
    keys = np.concatenate([np.empty(0, np.intp), *(each.ravel() for each in sides)])
    cell = np.repeat(
        np.arange(len(slab)),
        np.concatenate([np.empty(0, np.intp), *(np.full(len(each), each.shape[1]) for each in sides)]),
    )
    order = np.argsort(keys)
    shared = np.flatnonzero(keys[order[1:]] == keys[order[:-1]])
    pairs = np.column_stack([cell[order[shared]], cell[order[shared + 1]]])
    return np.asarray(pairs[slab[pairs[:, 0]] == slab[pairs[:, 1]]])
