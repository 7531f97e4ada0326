"""The six sums of loads and reactions, checked on every run."""

from collections.abc import Sequence

import numpy as np

from prumada.analysis.floors.loads import moved
from prumada.analysis.response import Loading, Response
from prumada.analysis.structure import Structure
from prumada.arrays import FloatArray
from prumada.findings import UnstableStructureError
from prumada.language import msg

_ACCEPTED_IMBALANCE = 1e-5


def applied_resultant(structure: Structure, loading: Loading) -> FloatArray:
    """(6, cases) about the middle of the building's base."""
    levels = np.array(structure.project.levels())
    on_floors = np.array([floor.resultant for floor in structure.floors]) @ loading.floor_factors
    weights = np.zeros((len(structure.lifts), 6, loading.lift_weights.shape[1]))
    weights[:, 2] = -loading.lift_weights
    nodes = structure.frame.network.points
    on_nodes = structure.frame.on_nodes(loading.held).reshape(len(nodes), 6, weights.shape[-1])
    return (
        _about_base(structure, on_nodes, nodes[:, :2], nodes[:, 2])
        + _about_base(structure, on_floors, structure.joint_points[structure.first_joint[1:-1]], levels[1:])
        + _about_base(structure, loading.on_joints, structure.joint_points, structure.joint_heights)
        + _about_base(structure, weights, structure.centroids, levels[structure.storey_of])
    )


def imbalance(response: Response, applied: FloatArray) -> FloatArray:
    """Per case, the worst of the six sums relative to the load."""
    structure = response.structure
    points = structure.centroids[structure.supports]
    reactions = _about_base(structure, response.reactions, points, np.zeros(len(points)))
    size = max(float(np.ptp(structure.joint_points, axis=0).max()), structure.project.levels()[-1])
    scale = np.array([1, 1, 1, size, size, size])[:, None]
    load = np.maximum(np.abs(applied / scale).max(axis=0), 1e-3)
    errors: FloatArray = np.abs((applied + reactions) / scale).max(axis=0) / load
    return errors


def require_balance(errors: FloatArray, names: Sequence[str]) -> None:
    worst = int(np.argmax(np.nan_to_num(errors, nan=np.inf)))
    if not errors[worst] <= _ACCEPTED_IMBALANCE:
        message = msg(
            "The reactions of case {case} miss the loads by {error:.1e} of their size. "
            "The structure is nearly a mechanism, or has members only millimetres apart.",
            case=names[worst],
            error=errors[worst],
        )
        raise UnstableStructureError("out-of-balance", names[worst], message)


def _about_base(structure: Structure, forces: FloatArray, points: FloatArray, heights: FloatArray) -> FloatArray:
    total = moved(forces, points - structure.joint_points.mean(axis=0))
    total[:, 3] -= heights[:, None] * forces[:, 1]
    total[:, 4] += heights[:, None] * forces[:, 0]
    resultant: FloatArray = total.sum(axis=0)
    return resultant
