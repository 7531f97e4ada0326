"""Grouping things by what links them."""

from collections.abc import Sequence

import numpy as np
import shapely

from prumada.arrays import IntArray


def components(count: int, links: IntArray) -> IntArray:
    """A label for each of `count` items, shared by those that the (links, 2) pairs connect."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    graph = coo_array((np.ones(len(links)), (links[:, 0], links[:, 1])), shape=(count, count))
    return connected_components(graph, directed=False)[1].astype(np.intp)


def touching_groups(shapes: Sequence[shapely.Geometry], gap: float) -> IntArray:
    """A label per shape, shared by those that a chain of gaps no wider than `gap` connects."""
    tree = shapely.STRtree(shapes)
    return components(len(shapes), np.transpose(tree.query(tree.geometries, predicate="dwithin", distance=gap)))
