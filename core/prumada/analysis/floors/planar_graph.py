"""Loose segments and points joined, within the tolerance, into vertices and edges that meet only at their ends.

Nothing is rounded to a grid, so a turned or shifted plan gives the same graph.
"""

from dataclasses import dataclass

import numpy as np
import shapely

from prumada.arrays import FloatArray, IntArray
from prumada.graphs import components
from prumada.model.geometry import JOIN_TOLERANCE

_MAX_PASSES = 6


@dataclass(frozen=True)
class PlanarGraph:
    """Pieces keep the order and direction of the segments that they came from; overlapping ones repeat."""

    vertices: FloatArray  # (vertices, 2)
    pieces: IntArray  # (pieces, 2)
    source: IntArray  # (pieces,) index of the segment


def cross(first: FloatArray, second: FloatArray) -> FloatArray:
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def edge_keys(edges: IntArray) -> IntArray:
    """One number per (…, 2) pair of vertices, whichever way round it is."""
    first, second = edges[..., 0].astype(np.intp), edges[..., 1].astype(np.intp)
    keys: IntArray = (np.minimum(first, second) << 32) | np.maximum(first, second)
    return keys


def join(segments: FloatArray, points: FloatArray) -> PlanarGraph:
    """Split (segments, 2, 2) wherever they cross, touch, or pass one of the (points, 2)."""
    return _settled(_join_once(segments, points))


def subdivide(graph: PlanarGraph, divisions: IntArray) -> PlanarGraph:
    """Cut each piece into equal parts; pieces that overlap must have equal numbers. The old vertices stay first.

    Where two lines part at a very small angle, the new vertices of one fall within the tolerance of the other.
    They are joined too, or the cells between them would be too thin to solve.
    """
    piece = np.repeat(np.arange(len(divisions)), divisions)
    step = np.arange(len(piece)) - (np.cumsum(divisions) - divisions)[piece]
    ends = graph.vertices[graph.pieces[piece]]
    shares = np.column_stack([step, step + 1]) / divisions[piece, None]
    parts = ends[:, :1] + shares[..., None] * (ends[:, 1:] - ends[:, :1])
    vertices, label = _merge(np.concatenate([graph.vertices, parts.reshape(-1, 2)]))
    pieces = label[len(graph.vertices) :].reshape(-1, 2)
    kept = pieces[:, 0] != pieces[:, 1]
    return _settled(PlanarGraph(vertices, pieces[kept], graph.source[piece[kept]]))


def _settled(graph: PlanarGraph) -> PlanarGraph:
    """Joining moves vertices by up to the tolerance, which may bring others within it."""
    for _ in range(_MAX_PASSES):
        again = _join_once(graph.vertices[graph.pieces], graph.vertices)
        if len(again.pieces) == len(graph.pieces) and len(again.vertices) == len(graph.vertices):
            break
        graph = PlanarGraph(again.vertices, again.pieces, graph.source[again.source])
    return graph


def _join_once(segments: FloatArray, points: FloatArray) -> PlanarGraph:
    if not len(segments):
        return PlanarGraph(_merge(points)[0], np.empty((0, 2), np.intp), np.empty(0, np.intp))
    tree = shapely.STRtree(np.asarray(shapely.linestrings(segments)))
    vertices, label = _merge(np.concatenate([points, segments.reshape(-1, 2), _crossings(segments, tree)]))
    ends = label[len(points) : len(points) + 2 * len(segments)].reshape(-1, 2)

    near, passed = tree.query(shapely.points(vertices), predicate="dwithin", distance=JOIN_TOLERANCE)
    start, run = segments[passed, 0], segments[passed, 1] - segments[passed, 0]
    position = ((vertices[near] - start) * run).sum(axis=1)
    between = (near != ends[passed, 0]) & (near != ends[passed, 1]) & (position > 0)
    between &= position < (run**2).sum(axis=1)

    every = np.arange(len(segments))
    stops = np.concatenate([ends[:, 0], near[between], ends[:, 1]])
    source = np.concatenate([every, passed[between], every])
    position = np.concatenate([np.full(len(every), -np.inf), position[between], np.full(len(every), np.inf)])
    order = np.lexsort((position, source))
    stops, source = stops[order], source[order]
    is_piece = (source[:-1] == source[1:]) & (stops[:-1] != stops[1:])
    return PlanarGraph(vertices, np.column_stack([stops[:-1], stops[1:]])[is_piece], source[:-1][is_piece])


def _crossings(segments: FloatArray, tree: shapely.STRtree) -> FloatArray:
    """Where segments cross away from their ends; an end that touches a segment is a vertex already."""
    first, second = tree.query(tree.geometries)
    first, second = first[first < second], second[first < second]
    runs = segments[:, 1] - segments[:, 0]
    lengths = np.hypot(*runs.T)

    def offsets(of: IntArray, to: IntArray) -> FloatArray:
        return np.asarray(cross(runs[to, None], segments[of] - segments[to, :1]) / np.maximum(lengths[to, None], 1e-12))

    mine, theirs = offsets(first, second), offsets(second, first)
    crossing = (mine.prod(axis=1) < 0) & (theirs.prod(axis=1) < 0)
    crossing &= np.abs(np.hstack([mine, theirs])).min(axis=1) > 1e-7
    share = mine[crossing, :1] / (mine[crossing, :1] - mine[crossing, 1:])
    found: FloatArray = segments[first[crossing], 0] + share * runs[first[crossing]]
    return found


def _merge(points: FloatArray) -> tuple[FloatArray, IntArray]:
    """Clusters of close points, each at the middle of its members, and every point's cluster."""
    from scipy.spatial import KDTree

    label = components(len(points), KDTree(points).query_pairs(JOIN_TOLERANCE, output_type="ndarray"))
    sums = np.column_stack([np.bincount(label, weights=column) for column in points.T])
    return np.asarray(sums / np.bincount(label)[:, None]), label
