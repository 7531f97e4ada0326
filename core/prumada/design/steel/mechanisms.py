"""How the frame could move if its members were only pinned bars: what cannot move then is really held."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import coo_array, csc_array, csr_array, eye_array, vstack
from scipy.sparse.linalg import splu

from prumada.arrays import BoolArray, FloatArray, IntArray

_SLACK = 1e-10  # a spring on every freedom, against the bars' unit stiffness
_TRIALS = 16
# A mechanism of n nodes moves each by about 1/√n. Coordinates rounded to a millimetre leak a few thousandths.
_STILL = 0.01


def constraints(count: int, bodies: IntArray, directions: FloatArray) -> csr_array:
    """Each row forbids a sum of movements: of its (rows, k) `bodies` along its (rows, k, 3) `directions`."""
    rows = np.repeat(np.arange(len(bodies)), 3 * bodies.shape[1])
    columns = (3 * bodies[..., None] + np.arange(3)).ravel()
    return coo_array((directions.ravel(), (rows, columns)), shape=(len(bodies), 3 * count)).tocsr()


def anchors(count: int, bodies: IntArray, axes: Sequence[int]) -> csr_array:
    """These bodies do not move along these of the global axes."""
    directions = np.tile(np.eye(3)[list(axes)], (len(bodies), 1))
    return constraints(count, np.repeat(bodies, len(axes))[:, None], directions[:, None])


def rigid_in_plan(count: int, bodies: IntArray, points: FloatArray) -> csr_array:
    """Two or more bodies, at these (bodies, 2) points, move in plan as one: as the first and the farthest from it."""
    arms = points - points[0]
    far = int(np.linalg.norm(arms, axis=1).argmax())
    across = arms[far, ::-1] * [-1, 1] / (arms[far] @ arms[far])
    turning = (arms[:, ::-1] * [-1, 1])[..., None] * across
    same = np.broadcast_to(np.eye(2), turning.shape)
    directions = np.stack([same, turning - same, -turning], axis=2).reshape(-1, 3, 2)
    triples = np.column_stack(np.broadcast_arrays(np.repeat(bodies, 2), bodies[0], bodies[far]))
    return constraints(count, triples, np.pad(directions, ((0, 0), (0, 0), (0, 1))))


def free_motions(parts: Sequence[csr_array]) -> FloatArray:
    """(bodies, 3, trials): arbitrary movements of about unit size, less all that the constraints forbid."""
    rows = vstack(parts, format="csr")
    size = rows.shape[1]
    factor = splu(csc_array(rows.T @ rows + _SLACK * eye_array(size)))
    motions = np.random.default_rng(0).normal(size=(size, _TRIALS))
    for _ in range(2):  # the second pass clears what is merely flexible, such as a long truss
        motions = factor.solve(_SLACK * motions)
    return motions.reshape(-1, 3, _TRIALS)


def is_still(movements: FloatArray) -> BoolArray:
    """Over the last axis, which is that of the trials."""
    still: BoolArray = (movements**2).sum(axis=-1) < _TRIALS * _STILL**2
    return still
