"""Sparse factors of a building with a frame, whose bars may skip levels."""

import numpy as np
from scipy.sparse import csc_array, diags_array
from scipy.sparse.linalg import SuperLU, splu

from prumada.analysis.condensation import MechanismError
from prumada.arrays import BoolArray, FloatArray

_STEADYING = 1e-12
_MECHANISM_ENERGY = 1e-11


class SparseFactor:
    """Raises MechanismError unless positive definite.

    A node where only pins meet may spin, which moves nothing. The faintest of springs on the `turns` stop that.
    """

    def __init__(self, matrix: csc_array, turns: BoolArray) -> None:
        diagonal = matrix.diagonal()
        if (loose := (diagonal <= 0) & ~turns).any():
            raise MechanismError(int(loose.argmax()))
        # A node's rotations are numbered together, and round-off passes from one to the next.
        nearby = np.maximum.reduce([np.roll(diagonal * turns, shift) for shift in range(-2, 3)])
        matrix = csc_array(matrix + diags_array(turns * _STEADYING * np.maximum(nearby, 1.0)))
        try:
            self._factor = _factorise(matrix)
        except RuntimeError:
            # An exactly zero pivot stops SuperLU without saying where; a nudge lets the tests below tell.
            self._factor = _factorise(csc_array(matrix + diags_array(diagonal * _STEADYING / 100)))
        definite = (self._factor.U.diagonal() > 0).all() and (self._factor.perm_r == self._factor.perm_c).all()

        # The softest motion swamps the answer to arbitrary loads. Its energy is compared with that of its parts.
        weights = diagonal * ~turns
        probe = weights * self._factor.solve(np.sqrt(weights) * np.random.default_rng(0).normal(size=len(weights)))
        motion = self._factor.solve(probe)
        if not (definite and motion @ probe > _MECHANISM_ENERGY * (weights @ motion**2)):
            raise MechanismError(int(np.argmax(np.nan_to_num(weights * motion**2))), motion)

    def solve(self, loads: FloatArray) -> FloatArray:
        return np.ascontiguousarray(self._factor.solve(loads))


def _factorise(matrix: csc_array) -> "SuperLU[np.float64]":
    return splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
