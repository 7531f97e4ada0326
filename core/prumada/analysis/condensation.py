"""Static condensation of a floor onto the freedoms that it shares with the pillars."""

import numpy as np
from scipy.linalg import qr, solve_triangular
from scipy.sparse import csc_array, diags_array
from scipy.sparse.linalg import SuperLU, splu

from prumada.arrays import FloatArray, IntArray

# A stiffness this far below those that it was summed from is round-off: nothing resists that motion.
_ROUND_OFF = 1e-14

_DEPENDENT = 1e-12
_MOTION_SCALE = 1e4  # brings displacements to the size of load factors


class MechanismError(Exception):
    def __init__(self, freedom: int, motion: FloatArray | None = None) -> None:
        super().__init__(freedom)
        self.freedom, self.motion = freedom, motion


class Condensation:
    """Of a stiffness matrix already in a good order, and its (freedoms, columns) loads, onto the last `kept`.

    The condensed stiffness is read from the trailing block of the LU factors. The floor floats, so springs
    steady that block during factorisation and are taken off afterwards.
    """

    def __init__(self, matrix: csc_array, loads: FloatArray, kept: int) -> None:
        self._inner = inner = matrix.shape[0] - kept
        diagonal = matrix.diagonal()
        if (loose := np.flatnonzero(diagonal[:inner] <= 0)).size:
            raise MechanismError(int(loose[0]))
        springs = np.concatenate([np.zeros(inner), diagonal[inner:] + 1])
        self._factor = _factorise(csc_array(matrix + diags_array(springs)))
        trailing = self._factor.U[:, inner:][inner:].toarray()
        _release_copies(self._factor)
        self._steadied: FloatArray = trailing.T @ (trailing / trailing.diagonal()[:, None])
        self._drawn_loads = loads
        self.stiffness: FloatArray = self._steadied - np.diag(springs[inner:])
        self.loads: FloatArray = self._steadied @ self._solve(loads)[inner:]

    def expand(self, kept: FloatArray, factors: FloatArray) -> FloatArray:
        """All displacements, from the (kept, cases) ones and the (columns, cases) factors on the loads."""
        if not self._inner:
            return kept
        # Opposite winds, and combinations of a few cases, repeat one another: only the independent ones are solved.
        chosen, mix = _independent_columns(np.vstack([kept * _MOTION_SCALE, factors]))
        forces = self._drawn_loads @ factors[:, chosen]
        forces[self._inner :] += self._steadied @ kept[:, chosen] - self.loads @ factors[:, chosen]
        return np.asarray(self._solve(forces) @ mix)

    def _solve(self, forces: FloatArray) -> FloatArray:
        """Columns of zeros, such as the unused loads, are not worth solving."""
        result, used = np.zeros(forces.shape), forces.any(axis=0)
        if used.any():
            result[:, used] = self._factor.solve(forces[:, used])
        return result


def _independent_columns(matrix: FloatArray) -> tuple[IntArray, FloatArray]:
    """Some columns, and the (chosen, columns) factors that give them all from those."""
    sizes = np.maximum(np.linalg.norm(matrix, axis=0), 1e-300)
    upper, order = qr(matrix / sizes, mode="r", pivoting=True)
    rank = int((np.abs(upper.diagonal()) > _DEPENDENT).sum())
    mix = np.zeros((rank, len(sizes)))
    if rank:
        mix[:, order] = solve_triangular(upper[:rank, :rank], upper[:rank])
    chosen = order[:rank].astype(np.intp)
    return chosen, mix * sizes / sizes[chosen, None]


def _factorise(matrix: csc_array) -> "SuperLU[np.float64]":
    """Raises MechanismError unless the matrix is positive definite beyond round-off."""
    diagonal = matrix.diagonal()
    try:
        factor = _superlu(matrix)
    except RuntimeError:
        # An exactly zero pivot stops SuperLU without saying where; a nudge lets the tests below tell.
        factor = _superlu(csc_array(matrix + diags_array(diagonal * _ROUND_OFF / 10)))
    if (failed := ~(factor.U.diagonal() > 0) | (factor.perm_r != np.arange(len(diagonal)))).any():
        raise MechanismError(int(np.argmax(failed)))

    # A pivot can hide a mechanism, as it holds the round-off of far stiffer neighbours. Arbitrary loads cannot:
    # the softest motion swamps their answer, and its energy is then compared with that of its parts.
    probe = np.sqrt(diagonal) * np.random.default_rng(0).normal(size=len(diagonal))
    probe = diagonal * factor.solve(probe)
    motion = factor.solve(probe)
    if not motion @ probe > _ROUND_OFF * (diagonal @ motion**2):
        raise MechanismError(int(np.argmax(diagonal * motion**2)))
    return factor


def _superlu(matrix: csc_array) -> "SuperLU[np.float64]":
    return splu(matrix, permc_spec="NATURAL", diag_pivot_thresh=0, options={"SymmetricMode": True})


def _release_copies(factor: "SuperLU[np.float64]") -> None:
    """Once either is read, SciPy keeps copies of L and U that double the memory and that no solve uses."""
    for copy in (factor.L, factor.U):
        copy.resize((copy.shape[0], 0))  # type: ignore[arg-type]  # the stubs admit no shape here
        copy.prune()
