"""The horizontal cases: wind, its torsion, and out-of-plumb by the 30% rules (NBR 6118, 11.3.3.4.1).

A building with steel has the notional loads of NBR 8800 too.
"""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from prumada.analysis.bays import line_positions
from prumada.analysis.facade import wind_on_joints
from prumada.analysis.modes import Modes
from prumada.analysis.response import Response
from prumada.analysis.structure import Structure
from prumada.arrays import FloatArray
from prumada.loads.combinations import HorizontalAction, notional_case
from prumada.loads.directions import Direction, directions_of
from prumada.loads.wind import WindLoad, blocks_of, wind_load
from prumada.standards.nbr6118.stability import ISOLATED_LEAN, NEGLIGIBLE_SHARE, lean
from prumada.standards.nbr8800.actions import NOTIONAL_SHARE


@dataclass(frozen=True)
class HorizontalCases:
    forces: dict[str, FloatArray]  # by case, (joints, 6)
    actions: list[HorizontalAction]  # what the ultimate combinations take, per direction
    wind_actions: list[HorizontalAction]  # the wind alone, however light, for the steel's combinations
    winds: dict[str, WindLoad]
    leans: dict[str, float]  # θa of each out-of-plumb case


def joint_weights(gravity: Response, held: FloatArray) -> FloatArray:
    """The weight that each joint brings to the building under one case, whose frame has the `held` actions.

    It is what the lifts take up there, less what bars merely pass on from other levels.
    """
    structure = gravity.structure
    weights = np.zeros(len(structure.joint_points))
    np.add.at(weights, structure.lift_joints, gravity.lift_forces[:, :, 0, 0].mean(axis=1, keepdims=True) * [-1, 1])
    if structure.frame.members:
        weights += gravity.frame_on_joints[:, 2, 0]
        points = structure.frame.network.points
        joints = np.column_stack([structure.joint_points, np.array(structure.project.levels())[structure.joint_level]])
        # Stretched upwards, so that a node's load goes to the nearest joint of the nearest level.
        nearest = KDTree(joints * [1, 1, 1e3]).query(points * [1, 1, 1e3])[1]
        np.subtract.at(weights, nearest, structure.frame.on_nodes(held)[2::6, 0])
    weights[structure.joints_at(0)] = 0
    return weights


def horizontal_cases(structure: Structure, weights: FloatArray, modes: Modes) -> HorizontalCases:
    """`weights` are characteristic, under all permanent and live load."""
    project = structure.project
    levels = project.levels()
    heights = np.array(levels)[structure.joint_level]

    cases = HorizontalCases({}, [], [], {}, {})
    blocks = blocks_of(project, structure.lifts) if project.wind else []
    for direction in directions_of(project):
        wind, plumb, torsion = f"wind{direction.name}", f"plumb{direction.name}", None
        wind_moment = 0.0
        if project.wind:
            # A sway stiffer than all the modes found takes the shortest of their periods, which overstates ξ.
            mode = modes.along(direction.vector)
            period = float(modes.periods[-1 if mode is None else mode])
            load = cases.winds[wind] = wind_load(project.wind, levels, blocks, direction, period)
            forces = wind_on_joints(structure, load, project.wind.eccentricity)
            cases.forces[wind] = forces[..., 0]
            wind_moment = float(load.storey_forces @ levels[1:])
            if project.wind.eccentricity:
                torsion = f"wind_torsion_{direction.axis_name}"
                cases.forces.setdefault(torsion, forces[..., 1])
        cases.wind_actions.append(HorizontalAction(direction, wind if project.wind else None, torsion, None))

        angle = _lean(structure, direction, with_minimum=False)
        plumb_moment = angle * float(weights @ heights)
        if NEGLIGIBLE_SHARE * wind_moment > plumb_moment:
            cases.actions.append(HorizontalAction(direction, wind, torsion, None))
            continue
        if wind_moment < NEGLIGIBLE_SHARE * plumb_moment:
            angle = _lean(structure, direction, with_minimum=True)
            cases.actions.append(HorizontalAction(direction, None, None, plumb))
        else:
            cases.actions.append(HorizontalAction(direction, wind, torsion, plumb))
        cases.leans[plumb] = angle
        cases.forces[plumb] = np.outer(angle * weights, [*direction.vector, 0, 0, 0, 0])
    for direction in directions_of(project) if project.has_steel else ():
        forces = np.outer(NOTIONAL_SHARE * weights, [*direction.vector, 0, 0, 0, 0])
        cases.forces[notional_case(direction)] = forces
    return cases


def _lean(structure: Structure, direction: Direction, with_minimum: bool) -> float:
    surroundings = [around for around in structure.surroundings if around is not None]
    framed = sum(len(around.depths) > 0 for around in surroundings)
    flat = sum((around.slab_thickness > 0 or around.on_deck) and not len(around.depths) for around in surroundings)
    if not framed and not flat:
        return ISOLATED_LEAN
    # n is the pillars of one plane frame: the fewer of the lines along the direction and the average per frame.
    points = structure.centroids[structure.supports]
    per_frame = len(points) // len(line_positions(points @ direction.across))
    lines = 1 if flat >= framed else min(per_frame, len(line_positions(points @ direction.vector)))
    return lean(height=structure.project.levels()[-1], pillar_lines=lines, with_minimum=with_minimum)
