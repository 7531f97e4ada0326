"""Constrained Delaunay cells of a point set.

Triangles that share a circumcircle are merged, because the choice between their diagonals is arbitrary and
would make a mirrored plan mesh differently. A regular grid so becomes quadrilaterals.
"""

from collections import deque
from dataclasses import dataclass

import numpy as np

from prumada.analysis.floors.planar_graph import cross, edge_keys
from prumada.arrays import FloatArray, IntArray
from prumada.graphs import components

_SIDES = np.array([[1, 2], [2, 0], [0, 1]])  # side i lies opposite corner i
_COCIRCULAR = 1e-4  # radians
_FLATTEST_CORNER = -0.75  # cosine; a flatter quadrilateral is split into triangles


class TessellationError(Exception):
    """A constraint could not be honoured, near the point given."""

    def __init__(self, near: FloatArray) -> None:
        super().__init__(near)
        self.near = near


@dataclass(frozen=True)
class Tessellation:
    """Anticlockwise cells. Cells with the same region label are not parted by any constraint."""

    points: FloatArray  # those given, then any added
    triangles: IntArray
    quads: IntArray
    triangle_region: IntArray
    quad_region: IntArray


def tessellate(points: FloatArray, constraints: IntArray) -> Tessellation:
    """The cells enclosed by the (edges, 2) constraints."""
    from scipy.spatial import Delaunay

    centred = points - points.mean(axis=0)
    # A distant frame keeps collinear boundary points off the hull, where round-off would make slivers.
    frame = 3 * np.abs(centred).max() * np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
    framed = np.concatenate([centred, frame])
    triangles = Delaunay(framed).simplices.astype(np.intp)
    missing = ~np.isin(edge_keys(constraints), edge_keys(triangles[:, _SIDES]))
    if missing.any():
        triangles = _Flipper(framed, triangles, constraints, points).recover(constraints[missing])

    # Each inner edge appears twice among the sides; sorting brings the two together.
    keys = edge_keys(triangles[:, _SIDES]).ravel()
    order = np.argsort(keys)
    twice = np.flatnonzero(keys[order[:-1]] == keys[order[1:]])
    sides = np.column_stack([order[twice], order[twice + 1]])
    sides = sides[~np.isin(keys[sides[:, 0]], edge_keys(constraints))]
    region = components(len(triangles), sides // 3)
    enclosed = ~np.isin(region, region[(triangles >= len(points)).any(axis=1)])

    corners = framed[triangles]
    legs = corners[:, _SIDES] - corners[:, :, None]
    angles = np.arctan2(cross(legs[:, :, 0], legs[:, :, 1]), legs.prod(axis=2).sum(axis=-1)).ravel()
    diagonals = sides[(np.abs(angles[sides].sum(axis=1) - np.pi) < _COCIRCULAR) & enclosed[sides[:, 0] // 3]]
    return _merge_cells(points, triangles, region, np.flatnonzero(enclosed), diagonals)


def _merge_cells(
    points: FloatArray, triangles: IntArray, region: IntArray, kept: IntArray, diagonals: IntArray
) -> Tessellation:
    cell = components(len(triangles), diagonals // 3)
    size = np.bincount(cell)[cell]
    pairs = diagonals[size[diagonals[:, 0] // 3] == 2]
    first, apex = np.divmod(pairs[:, 0], 3)
    quads = np.column_stack(
        [
            triangles[first, apex],
            triangles[first, (apex + 1) % 3],
            triangles.ravel()[pairs[:, 1]],
            triangles[first, (apex + 2) % 3],
        ]
    )
    sides = np.roll(points[quads], -1, axis=1) - points[quads]
    sides /= np.linalg.norm(sides, axis=2, keepdims=True)
    sound = (-(sides * np.roll(sides, 1, axis=1)).sum(axis=2)).min(axis=1) > _FLATTEST_CORNER

    # Any other merged cell becomes a fan about its centre, which favours no diagonal.
    fanned = kept[(size[kept] > 1) & ~np.isin(cell[kept], cell[first[sound]])]
    rim = np.setdiff1d((3 * fanned[:, None] + np.arange(3)).ravel(), diagonals)
    rim_edges = triangles[:, _SIDES].reshape(-1, 2)[rim]
    _, fan = np.unique(cell[rim // 3], return_inverse=True)
    sums = np.column_stack([np.bincount(fan, weights=column) for column in points[rim_edges[:, 0]].T])
    single = kept[size[kept] == 1]
    return Tessellation(
        points=np.concatenate([points, sums / np.bincount(fan)[:, None]]),
        triangles=np.concatenate([triangles[single], np.column_stack([rim_edges, len(points) + fan])]),
        quads=quads[sound],
        triangle_region=np.concatenate([region[single], region[rim // 3]]),
        quad_region=region[first[sound]],
    )


class _Flipper:
    """Forces edges into a triangulation by flipping those that cross them (Sloan, 1993)."""

    def __init__(self, points: FloatArray, triangles: IntArray, constraints: IntArray, original: FloatArray) -> None:
        self._points = points
        self._original = original
        self._xy: list[list[float]] = points.tolist()
        self._fixed = {frozenset(edge) for edge in constraints.tolist()}
        # For each directed edge, the third corner of the triangle on its left.
        self._apex: dict[tuple[int, int], int] = {}
        for a, b, c in triangles.tolist():
            self._put(a, b, c)

    def recover(self, missing: IntArray) -> IntArray:
        touched: list[tuple[int, int]] = []
        for start, end in missing.tolist():
            touched += self._force(start, end)
        self._restore_delaunay(touched, budget=100 * len(self._apex))
        return np.array([(a, b, c) for (a, b), c in self._apex.items() if a < b and a < c], dtype=np.intp)

    def _force(self, start: int, end: int) -> list[tuple[int, int]]:
        crossing = deque(self._edges_across(start, end))
        touched = []
        for _ in range(20 * len(crossing) ** 2):
            if not crossing:
                break
            a, b = crossing.popleft()
            c, d = self._apex[a, b], self._apex[b, a]
            if not self._parts(c, d, a, b):
                crossing.append((a, b))
                continue
            touched += [*self._flip(a, b), (c, d)]
            if self._parts(start, end, c, d):
                crossing.append((c, d))
        if (start, end) not in self._apex:
            raise TessellationError(self._original[start])
        return touched

    def _edges_across(self, start: int, end: int) -> list[tuple[int, int]]:
        """Walk from triangle to triangle along the segment."""
        if (start, end) in self._apex:
            return []
        for right in np.argsort(np.hypot(*(self._points - self._points[start]).T)).tolist():
            left = self._apex.get((start, right))
            if left is not None and self._side(start, end, right) < 0 < self._side(start, end, left):
                break
        else:
            raise TessellationError(self._original[start])
        edges = []
        while frozenset((left, right)) not in self._fixed and (left, right) in self._apex:
            edges.append((right, left))
            ahead = self._apex[left, right]
            if ahead == end:
                return edges
            left, right = (ahead, right) if self._side(start, end, ahead) > 0 else (left, ahead)
        raise TessellationError(self._original[start])

    def _restore_delaunay(self, suspects: list[tuple[int, int]], budget: int) -> None:
        while suspects and (budget := budget - 1):
            a, b = suspects.pop()
            if (a, b) not in self._apex or (b, a) not in self._apex or frozenset((a, b)) in self._fixed:
                continue
            if self._angle(self._apex[a, b], a, b) + self._angle(self._apex[b, a], b, a) > np.pi + 1e-9:
                suspects += self._flip(a, b)

    def _flip(self, a: int, b: int) -> list[tuple[int, int]]:
        """Swap the diagonal a-b for the other one, and return the sides of its quadrilateral."""
        c, d = self._apex.pop((a, b)), self._apex.pop((b, a))
        self._put(a, d, c)
        self._put(b, c, d)
        return [(a, d), (d, b), (b, c), (c, a)]

    def _put(self, a: int, b: int, c: int) -> None:
        self._apex[a, b], self._apex[b, c], self._apex[c, a] = c, a, b

    def _side(self, a: int, b: int, point: int) -> float:
        (ax, ay), (bx, by), (x, y) = self._xy[a], self._xy[b], self._xy[point]
        return (bx - ax) * (y - ay) - (by - ay) * (x - ax)

    def _parts(self, a: int, b: int, first: int, second: int) -> bool:
        """Whether the line a-b passes clearly between two points."""
        one, other = self._side(a, b, first), self._side(a, b, second)
        return one * other < 0 and min(abs(one), abs(other)) > 1e-10

    def _angle(self, corner: int, a: int, b: int) -> float:
        (x, y), (ax, ay), (bx, by) = self._xy[corner], self._xy[a], self._xy[b]
        return float(np.arctan2(self._side(corner, a, b), (ax - x) * (bx - x) + (ay - y) * (by - y)))
