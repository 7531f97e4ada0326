"""Natural periods and mode shapes in sway, by block Lanczos on the factors that the load cases already made."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from prumada.analysis.dynamics.masses import Masses, masses_of
from prumada.analysis.response import LinearSolver, Response
from prumada.arrays import FloatArray
from prumada.language import Message, msg

ModeDirection = Literal["x", "y", "twist"]

DIRECTION_NAMES: dict[ModeDirection, Message] = {"x": msg("along x"), "y": msg("along y"), "twist": msg("twist")}

MODE_COUNT = 6
MOST_MODES = 24  # how far the search goes on for the main sway along x and along y

_RESIDUAL = 1e-4  # of each eigenvalue, whose own error is about the square of this
_ROUND_OFF = 1e-11
_LEAST_SHARE = 0.01  # of the mass: below it, the shares do not tell a mode's direction
_MAIN_SHARE = 0.15  # a building's first mode in a direction moves more of the mass than this


@dataclass(frozen=True)
class Modes:
    """Longest first, at full stiffness. Each of the `shapes` is scaled to a largest movement in plan of 1 m."""

    periods: FloatArray  # (modes,) s
    shapes: Response
    participation: FloatArray  # (modes, 3): x, y and twist; its square is the share of the mass
    directions: tuple[ModeDirection, ...]
    masses: Masses

    @property
    def shares(self) -> FloatArray:
        """(modes, 3): effective mass along x and y, and effective inertia in twist, over the whole."""
        return self.participation**2

    def along(self, vector: FloatArray) -> int | None:
        """The longest mode that sways much of the building along a unit vector, if one was found."""
        shares = (self.participation[:, :2] @ vector) ** 2
        return int(np.argmax(shares >= shares.max() / 3)) if shares.max() > _MAIN_SHARE else None

    def by_height(self) -> FloatArray:
        """(storeys, 3, modes): ux, uy, and the twist as a movement at the radius of gyration of the mass."""
        radius = np.sqrt(self.masses.diagonal @ self.masses.rigid_motions()[:, 2] ** 2 / self.masses.total)
        return np.asarray(self.shapes.sway() * np.array([1, 1, radius])[:, None])


def natural_modes(solver: LinearSolver) -> Modes:
    masses = masses_of(solver.structure)
    roots = np.sqrt(masses.diagonal)[:, None]

    def deflect(vectors: FloatArray) -> tuple[FloatArray, FloatArray]:
        displacements = solver.factor.solve(masses.motion.T @ (roots * vectors))
        return roots * (masses.motion @ displacements), displacements

    # Shapes that grow with height lie near the answers. The noise reaches any mode that symmetry hides from them.
    rigid = roots * masses.rigid_motions()
    rigid /= np.maximum(np.linalg.norm(rigid, axis=0), 1e-300)
    height = np.repeat(masses.centres[:, 2] / masses.centres[:, 2].max(), 3)[:, None]
    start = np.hstack([rigid * height, rigid * np.sin(1.5 * np.pi * height)])
    start += np.random.default_rng(0).normal(size=start.shape) * (roots > 0) * 0.1 / np.sqrt(len(start))
    for count in (MODE_COUNT, MOST_MODES):
        values, vectors, displacements = _largest_eigenpairs(deflect, start, count)
        is_main = (vectors.T @ rigid[:, :2]) ** 2 > _MAIN_SHARE
        if is_main.any(axis=0).all() or len(values) < count:
            break
    count = max(MODE_COUNT, int(is_main.argmax(axis=0).max()) + 1)
    values, vectors, displacements = values[:count], vectors[:, :count], displacements[:, :count]

    turn = _untangled(values, vectors.T @ rigid)
    vectors, displacements = vectors @ turn, displacements @ turn
    participation = vectors.T @ rigid
    energy = (vectors**2).reshape(-1, 3, len(values)).sum(axis=0).T
    telling = np.where((participation**2).max(axis=1, keepdims=True) > _LEAST_SHARE, participation**2, energy)
    kinds = telling.argmax(axis=1)
    signs = np.where(participation[np.arange(len(values)), kinds] < 0, -1.0, 1.0)
    displacements *= signs / _largest_movement(solver, masses, displacements)
    shapes = solver.response(displacements, solver.mode_stiffness[..., None] * solver.deformations(displacements))
    directions = tuple(list(DIRECTION_NAMES)[kind] for kind in kinds.tolist())
    return Modes(2 * np.pi * np.sqrt(values), shapes, participation * signs[:, None], directions, masses)


def _largest_eigenpairs(
    apply: Callable[[FloatArray], tuple[FloatArray, FloatArray]], block: FloatArray, count: int
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Of a symmetric operator: values, vectors, and the operator's second output for those vectors."""
    basis, images, extras = np.empty((len(block), 0)), np.empty((len(block), 0)), []
    block = _new_directions(block, basis)
    while True:
        image, extra = apply(block)
        basis, images = np.hstack([basis, block]), np.hstack([images, image])
        extras.append(extra)
        values, mix = np.linalg.eigh(basis.T @ images)
        kept = np.flatnonzero(values > _ROUND_OFF * values[-1])[::-1][:count]
        values, mix = values[kept], mix[:, kept]
        residuals = np.linalg.norm(images @ mix - basis @ mix * values, axis=0)
        block = _new_directions(image, basis)
        if not block.shape[1] or (len(basis.T) > count and (residuals < _RESIDUAL * values).all()):
            return values, basis @ mix, np.hstack(extras) @ mix


def _new_directions(block: FloatArray, basis: FloatArray) -> FloatArray:
    """Orthonormal columns for what `block` adds to the `basis`."""
    block = block / np.maximum(np.linalg.norm(block, axis=0), 1e-300)
    for least in (_ROUND_OFF, 0.5):  # the second pass takes out the round-off that the first one magnified
        directions, sizes, _ = np.linalg.svd(block - basis @ (basis.T @ block), full_matrices=False)
        block = directions[:, sizes > least]
    return block


def _untangled(values: FloatArray, participation: FloatArray) -> FloatArray:
    """Any mix of two modes of one period is a mode too: this turns such a pair onto x and y."""
    turn = np.eye(len(values))
    for first in np.flatnonzero(np.isclose(values[:-1], values[1:], rtol=1e-6, atol=0)).tolist():
        pair = slice(first, first + 2)
        turn[:, pair] = turn[:, pair] @ np.linalg.qr((turn.T @ participation)[pair, :2])[0]
    return turn


def _largest_movement(solver: LinearSolver, masses: Masses, displacements: FloatArray) -> FloatArray:
    """Per mode, of any joint or node; or of a body's radius of gyration, where a lone pillar only twists."""
    maps, count = solver.structure.maps, displacements.shape[1]
    moved = np.vstack([maps.joints @ displacements, maps.nodes @ displacements]).reshape(-1, 6, count)
    swept = np.sqrt(masses.inertia / masses.mass)[:, None] * (masses.motion @ displacements)[2::3]
    return np.asarray(np.vstack([np.hypot(moved[:, 0], moved[:, 1]), np.abs(swept)]).max(axis=0))
