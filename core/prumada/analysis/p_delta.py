"""Global second order: what axial force adds to a first-order solution at reduced stiffness."""

from collections.abc import Sequence

import numpy as np

from prumada.analysis.block_cholesky import BlockCholesky
from prumada.analysis.condensation import MechanismError
from prumada.analysis.response import LinearSolver, Response
from prumada.analysis.sparse_factor import SparseFactor
from prumada.arrays import FloatArray
from prumada.findings import UnstableStructureError
from prumada.language import msg

_TOLERANCE = 1e-5  # of the first-order displacement
_ITERATIONS = 20


def p_delta_increment(solver: LinearSolver, first_order: Response, names: Sequence[str]) -> Response:
    """Solve (K + ΔK)·δ = −ΔK·u for every combination, ΔK being the bars' softening under its axial forces."""
    structure = solver.structure
    softening = stable_softening(solver, first_order, names)
    (term,) = first_order.terms
    spread = structure.mode_map.T.tocsr()
    scale = _TOLERANCE * np.abs(term.displacements).max(axis=0)

    def push(displacements: FloatArray) -> tuple[FloatArray, FloatArray]:
        """The mode forces that softening takes away, and the loads that stand for them."""
        lost = softening * solver.deformations(displacements)
        return lost, -(spread @ lost.reshape(-1, len(names)))

    increment = np.zeros_like(term.displacements)
    for _ in range(_ITERATIONS):
        lost, loads = push(term.displacements + increment)
        previous, increment = increment, solver.factor.solve(loads)
        unsettled = np.abs(increment - previous).max(axis=0) > scale
        if not unsettled.any():
            break
    else:
        # Near buckling the iteration crawls; those combinations get a factorisation of their own.
        loads = push(term.displacements)[1]
        for index in np.flatnonzero(unsettled).tolist():
            factor = _softened(solver, softening[..., index], names[index])
            increment[:, [index]] = factor.solve(loads[:, [index]])
        lost = push(term.displacements + increment)[0]

    mode_forces = solver.mode_stiffness[..., None] * solver.deformations(increment) + lost
    return solver.response(increment, mode_forces)


def stable_softening(solver: LinearSolver, first_order: Response, names: Sequence[str]) -> FloatArray:
    """The (lifts and segments, modes, combinations) ΔK. Raises UnstableStructureError if a combination buckles.

    Convergence proves nothing about a mode that the loads do not excite, so test the matrix itself.

    If it stays positive definite with every bar at its greatest force, it does in every combination.
    """
    n = first_order.lift_forces[:, :, 0].mean(axis=1)
    softening, buckled = solver.structure.bars.softening(n, solver.lift_flexure)
    if buckled.any():
        lift, combination = np.argwhere(buckled)[0].tolist()
        raise _buckling(solver, lift, names[combination])
    in_frame = -np.diff(first_order.frame_actions[:, :, 2], axis=1)[:, 0] / 2
    softening = np.concatenate([softening, -solver.structure.frame.bars.geometric[..., None] * in_frame[:, None]])
    n = np.concatenate([n, in_frame])
    worst = np.take_along_axis(softening, n.argmax(axis=1)[:, None, None], axis=2)[..., 0]
    try:
        solver.structure.factorise(solver.stiffness, solver.mode_stiffness + worst)
    except MechanismError:
        for index, name in enumerate(names):
            _softened(solver, softening[..., index], name)
    return softening


def _softened(solver: LinearSolver, softening: FloatArray, name: str) -> BlockCholesky | SparseFactor:
    try:
        return solver.structure.factorise(solver.stiffness, solver.mode_stiffness + softening)
    except MechanismError as error:
        raise _buckling(solver, _leader(solver, softening), name) from error


def _leader(solver: LinearSolver, softening: FloatArray) -> int:
    """The bar that drives the buckling mode most, by power iteration."""
    structure = solver.structure
    mode = np.random.default_rng(0).normal(size=(structure.mode_map.shape[1], 1))
    loss = np.maximum(-softening, 0)[..., None]
    for _ in range(30):
        mode = solver.factor.solve(structure.mode_map.T @ (loss * solver.deformations(mode)).reshape(-1, 1))
        mode /= np.abs(mode).max()
    return int((loss * solver.deformations(mode) ** 2).sum(axis=(1, 2)).argmax())


def _buckling(solver: LinearSolver, bar: int, combination: str) -> UnstableStructureError:
    name, storey = solver.structure.member_of(bar)
    values = {"combination": combination, "name": name, "storey": storey}
    if bar < len(solver.structure.lifts) and solver.structure.lifts[bar].is_pillar:
        message = msg(
            "The structure buckles under {combination}, led by pillar {name} in storey {storey}. "
            "Enlarge the pillars there, or brace them.",
            **values,
        )
    else:
        message = msg(
            "The structure buckles under {combination}, led by {name} in storey {storey}. Enlarge it, or brace it.",
            **values,
        )
    return UnstableStructureError("buckling", name, message, storey)
