"""A surface that spans one way, as strips that are simply supported on the lines which they cross."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from prumada.arrays import FloatArray, IntArray
from prumada.model.geometry import JOIN_TOLERANCE, rotation, segments_of

_STRIP = 0.25
_BEARING = 0.15  # a surface drawn this short of a beam's axis still rests on it
_LONGEST_STUB = 0.7  # a piece this short beside a lone support goes wholly to it


class UnsupportedStripError(Exception):
    def __init__(self, point: FloatArray) -> None:
        super().__init__(point)
        self.point = point


@dataclass(frozen=True)
class Bearings:
    """Where loads reach the supports: each is a `share` of one `load`, on one `line`.

    By load, `spans` is the way between its two supports, and `overhangs` the length of any overhang that it is on.
    """

    load: IntArray
    share: FloatArray
    points: FloatArray
    line: IntArray
    spans: FloatArray
    overhangs: FloatArray


class Strips:
    """Local coordinates run along the span, then across it. `solid` is the pillar that a line outlines, or -1."""

    def __init__(self, shape: BaseGeometry, angle: float, lines: FloatArray, solid: IntArray | None = None) -> None:
        self.shape, self._origin, self._axes = shape, shapely.get_coordinates(shape)[0], rotation(angle)
        reach = shape.buffer(_BEARING, join_style="mitre")
        self._bounds = self._local(segments_of(reach))
        crossed = np.abs(np.diff(self._local(lines)[..., 1])[:, 0]) > JOIN_TOLERANCE
        self._used = np.flatnonzero(crossed & shapely.intersects(shapely.linestrings(lines), reach))
        self._lines = self._local(lines[self._used])
        self._solid = np.full(len(self._used), -1) if solid is None else solid[self._used]

    def pieces(self, shape: shapely.Geometry) -> tuple[FloatArray, FloatArray]:
        """The middles and areas of small parts of a shape, none of which straddles a support."""
        edges = self._local(segments_of(shape))
        low, high = edges[..., 1].min(), edges[..., 1].max()
        stops = np.unique(np.clip(np.concatenate([edges[..., 1], self._lines[..., 1]]), low, high).round(7))
        bands = [np.linspace(a, b, math.ceil((b - a) / _STRIP - 1e-6) + 1)[:-1] for a, b in pairwise(stops)]
        cuts = np.concatenate([*bands, stops[-1:]])
        across = (cuts[:-1] + cuts[1:]) / 2
        events = np.sort(np.hstack([_crossings(edges, across, 0), _crossings(self._lines, across, 0)]), axis=1)
        strip, piece = np.nonzero(np.diff(events) > 1e-9)
        start, end = events[strip, piece], events[strip, piece + 1]
        points = self._on_plan((start + end) / 2, across[strip])
        inside = shapely.contains_xy(shape, *points.T)
        return points[inside], ((end - start) * np.diff(cuts)[strip])[inside]

    def bearings(self, points: FloatArray) -> Bearings:
        """By the lever rule, between the two supports round each point, or the last two before an overhang."""
        along, across = self._local(points).T
        bounds = _crossings(self._bounds, across, 0)
        low = np.max(bounds, axis=1, where=bounds <= along[:, None], initial=-np.inf)
        high = np.min(bounds, axis=1, where=bounds > along[:, None], initial=np.inf)
        places = self._places(across)
        places[(places < low[:, None]) | (places > high[:, None])] = np.nan
        count = np.isfinite(places).sum(axis=1)
        if (loose := (count == 0) | ((count == 1) & (high - low > _LONGEST_STUB + 2 * _BEARING))).any():
            raise UnsupportedStripError(points[loose.argmax()])

        order, rows = np.argsort(places, axis=1), np.arange(len(points))[:, None]
        second = np.clip((places < along[:, None]).sum(axis=1), 1, np.maximum(count - 1, 1))
        pair = order[rows, np.column_stack([second - 1, np.minimum(second, count - 1)])]
        first_at, second_at = places[rows, pair].T
        span = second_at - first_at
        share = np.divide(along - first_at, span, out=np.zeros(len(span)), where=span > 0)
        overhangs = np.maximum((along < first_at) * (first_at - low), (along > second_at) * (high - second_at))
        return Bearings(
            load=np.repeat(rows, 2),
            share=np.column_stack([1 - share, share]).ravel(),
            points=self._on_plan(places[rows, pair].ravel(), np.repeat(across, 2)),
            line=self._used[pair].ravel(),
            spans=span,
            overhangs=overhangs - _BEARING,
        )

    def _places(self, across: FloatArray) -> FloatArray:
        """(points, lines): where each strip crosses each support, or NaN. One place has one support."""
        places = _crossings(self._lines, across, 1e-7)
        beams = places[:, self._solid < 0]
        # A beam that runs into a pillar takes the strips there, as it does beside the pillar.
        for solid in np.unique(self._solid[self._solid >= 0]).tolist():
            own = np.flatnonzero(self._solid == solid)
            faces = places[:, own]
            enters = np.min(faces, axis=1, where=np.isfinite(faces), initial=np.inf) - JOIN_TOLERANCE
            leaves = np.max(faces, axis=1, where=np.isfinite(faces), initial=-np.inf) + JOIN_TOLERANCE
            places[np.ix_(((beams >= enters[:, None]) & (beams <= leaves[:, None])).any(axis=1), own)] = np.nan
        order = np.argsort(places, axis=1)
        row, twin = np.nonzero(np.diff(np.take_along_axis(places, order, axis=1)) < JOIN_TOLERANCE)
        places[row, order[row, twin + 1]] = np.nan
        return places

    def _local(self, points: FloatArray) -> FloatArray:
        return np.asarray((points - self._origin) @ self._axes)

    def _on_plan(self, along: FloatArray, across: FloatArray) -> FloatArray:
        points: FloatArray = np.column_stack([along, across]) @ self._axes.T + self._origin
        return points


def _crossings(segments: FloatArray, across: FloatArray, reach: float) -> FloatArray:
    """(strips, segments): how far along each strip a segment lies, or NaN where it misses by more than `reach`."""
    (start, end), (first, second) = segments[..., 0].T, segments[..., 1].T
    met = (across[:, None] >= np.minimum(first, second) - reach) & (across[:, None] < np.maximum(first, second) + reach)
    share = np.divide(across[:, None] - first, second - first, out=np.full(met.shape, np.nan), where=met)
    places: FloatArray = start + share * (end - start)
    return places
