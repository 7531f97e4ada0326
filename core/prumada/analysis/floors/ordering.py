"""An order of elimination that keeps a floor's factors sparse."""

import numpy as np
from scipy.sparse import coo_array, csc_array, diags_array
from scipy.sparse.linalg import spilu

from prumada.arrays import BoolArray, FloatArray, IntArray

# Minimum degree does as well as dissection up to about this size, and takes twice the work at ten times it.
_LARGEST_PART = 3000
_TRIAL_CUTS = np.linspace(0.38, 0.62, 15)


def elimination_order(points: FloatArray, links: IntArray) -> IntArray:
    """The indices of the (items, 2) points, which the (links, 2) pairs connect, in a good order.

    Nested dissection (George, 1973): the two halves of a large floor come first, then the line between them.
    """
    if len(points) <= _LARGEST_PART:
        return _minimum_degree(len(points), links)
    along = points[:, np.ptp(points, axis=0).argmax()]
    trials = (_parted(along < cut - 1e-6, links) for cut in np.quantile(along, _TRIAL_CUTS))
    side = min(trials, key=lambda trial: np.count_nonzero(trial == 2))
    if side.min() == side.max():
        return _minimum_degree(len(points), links)
    order = []
    for half in (side == 0, side == 1):
        items, own_links = np.flatnonzero(half), (np.cumsum(half) - 1)[links[half[links].all(axis=1)]]
        order.append(items[elimination_order(points[items], own_links)])
    return np.concatenate([*order, np.flatnonzero(side == 2)])


def _parted(before: BoolArray, links: IntArray) -> IntArray:
    """0 for the items before a cut, 2 for those linked across it, and 1 for the rest."""
    side = np.where(before, 0, 1)
    across = links[before[links[:, 0]] != before[links[:, 1]]]
    side[across[~before[across]]] = 2
    return side


def _minimum_degree(count: int, links: IntArray) -> IntArray:
    if count == 0:
        return np.empty(0, dtype=np.intp)
    graph = coo_array((np.ones(len(links)), (links[:, 0], links[:, 1])), shape=(count, count))
    dominant = csc_array(graph + graph.T + diags_array(np.full(count, 1e3)))
    # SciPy offers its orderings only with a factorisation; dropping everything makes that one trivial.
    factor = spilu(dominant, drop_tol=1, fill_factor=1, permc_spec="MMD_AT_PLUS_A", options={"SymmetricMode": True})
    return np.argsort(factor.perm_c)
