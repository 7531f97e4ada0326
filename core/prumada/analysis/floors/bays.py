"""Alternate bays of a floor, for patterned live load (NBR 6118, 14.6.6.3 and 14.7.6)."""

import numpy as np
import shapely

from prumada.analysis.floors.layout import Layout
from prumada.analysis.floors.mesh import main_axes
from prumada.arrays import BoolArray, FloatArray, IntArray
from prumada.model.geometry import segments_of

_SAME_LINE = 1.0  # pillars closer than this, across, stand on one line


class Bays:
    """A bay ends at a beam across it, or at a line of pillars that have no such beam."""

    def __init__(self, layout: Layout) -> None:
        plan = layout.plan
        beams = [segments_of(shapely.LineString(beam.path)) for beam in plan.beams]
        edges = [segments_of(shapely.Polygon(slab.outline)) for slab in plan.slabs]
        drawn = np.concatenate([np.array([[[0.0, 0.0], [1e-3, 0.0]]]), *beams, *edges])
        runs = drawn[:, 1] - drawn[:, 0]
        self._axes = main_axes(runs[np.hypot(*runs.T) > 0])
        segments = np.concatenate([np.empty((0, 2, 2)), *beams]) @ self._axes
        pillars = layout.nodes[layout.joint_nodes] @ self._axes
        self._middle = pillars.mean(axis=0)
        self._supports = []
        for order in ([0, 1], [1, 0]):
            framed = layout.owner[layout.bar_nodes[_is_transverse((layout.bar_runs @ self._axes)[:, order])]]
            bare = np.setdiff1d(np.arange(len(pillars)), framed)
            self._supports.append(_Supports(segments[..., order], pillars[bare][:, order]))

    def class_of(self, points: FloatArray) -> IntArray:
        """0 to 3: the parity of the bay along the first axis, plus twice that along the second."""
        local = points @ self._axes
        # Nudged inwards, so that a load on an edge beam alternates as the slab beside it does.
        local += 1e-4 * np.sign(self._middle - local)
        first, second = self._supports
        return first.behind(local) % 2 + 2 * (second.behind(local[:, ::-1]) % 2)


class _Supports:
    """What ends the bays along one axis. Coordinates are along it, then across it."""

    def __init__(self, beams: FloatArray, bare_pillars: FloatArray) -> None:
        transverse = _is_transverse(beams[:, 1] - beams[:, 0])
        self._beams = beams[transverse]
        self._lines = line_positions(bare_pillars[:, 0])
        self._line_of = np.array([np.abs(self._lines - along).argmin() for along in bare_pillars[:, 0]])
        # A pillar's line reaches across as far as the next lengthwise beam on either side.
        across, met = _crossings(beams[~transverse][..., ::-1], bare_pillars[:, 0])
        offsets = np.where(met, across - bare_pillars[:, 1:], 0)
        self._from = bare_pillars[:, 1] + np.max(offsets, axis=1, where=offsets < -_SAME_LINE, initial=-np.inf)
        self._to = bare_pillars[:, 1] + np.min(offsets, axis=1, where=offsets > _SAME_LINE, initial=np.inf)

    def behind(self, points: FloatArray) -> IntArray:
        along, across = points.T
        positions, met = _crossings(self._beams, across)
        count: IntArray = (met & (positions < along[:, None])).sum(axis=1)
        for index, line in enumerate(self._lines):
            own = self._line_of == index
            reached = ((self._from[own] < across[:, None]) & (across[:, None] < self._to[own])).any(axis=1)
            # A beam on the same line is the same support; counting both would load its two sides alike.
            counted = (met & (np.abs(positions - line) < _SAME_LINE)).any(axis=1)
            count += reached & ~counted & (line < along)
        return count


def _is_transverse(runs: FloatArray) -> BoolArray:
    return np.abs(runs[:, 1]) >= np.abs(runs[:, 0])


def _crossings(segments: FloatArray, across: FloatArray) -> tuple[FloatArray, BoolArray]:
    """(lines, segments): where lengthwise lines at these positions meet transverse segments, and if they do."""
    (start, end), (first, second) = segments[..., 0].T, segments[..., 1].T
    positions = start + (across[:, None] - first) / (second - first) * (end - start)
    return positions, (first <= across[:, None]) != (second <= across[:, None])


def line_positions(coordinates: FloatArray) -> FloatArray:
    """The middles of the clusters into which pillars' coordinates fall."""
    ordered = np.sort(coordinates)
    clusters = np.split(ordered, np.flatnonzero(np.diff(ordered) > _SAME_LINE) + 1)
    return np.array([cluster.mean() for cluster in clusters if cluster.size])
