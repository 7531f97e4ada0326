"""The horizontal cases: wind, its torsion, and out-of-plumb by the 30% rules (NBR 6118, 11.3.3.4.1).

A building with steel has the notional loads of NBR 8800 too.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from scipy.spatial import KDTree

from prumada.analysis.dynamics.modes import Modes
from prumada.analysis.facade import wind_on_joints
from prumada.analysis.floors.bays import line_positions
from prumada.analysis.frame.bar_loads import BarLoads
from prumada.analysis.response import Loading, Response
from prumada.analysis.shed_loads import wind_on_panels, wind_on_purlins
from prumada.analysis.structure import Structure
from prumada.arrays import FloatArray
from prumada.loads.combinations import HorizontalAction, notional_case
from prumada.loads.directions import Direction, directions_of
from prumada.loads.shed_wind import ShedWind, shed_winds
from prumada.loads.wind import Block, WindLoad, blocks_of, wind_load
from prumada.standards.nbr6118.stability import ISOLATED_LEAN, NEGLIGIBLE_SHARE, lean
from prumada.standards.nbr8800.actions import NOTIONAL_SHARE


@dataclass(frozen=True)
class HorizontalCases:
    """A building has `winds`, by drag on its outline. A shed has the `shed` winds instead, by zones."""

    forces: dict[str, FloatArray] = field(default_factory=dict)  # by case, (joints, 6)
    on_bars: dict[str, BarLoads] = field(default_factory=dict)
    actions: list[HorizontalAction] = field(default_factory=list)  # what the combinations of NBR 6118 take
    wind_actions: list[HorizontalAction] = field(default_factory=list)  # the wind alone, for those of NBR 8800
    winds: dict[str, WindLoad] = field(default_factory=dict)
    shed: dict[str, ShedWind] = field(default_factory=dict)
    leans: dict[str, float] = field(default_factory=dict)  # θa of each out-of-plumb case

    @property
    def wind_directions(self) -> dict[str, Direction]:
        """By case, of either kind of wind."""
        return {each.wind: each.direction for each in self.wind_actions if each.wind}

    def loading(self, structure: Structure) -> Loading:
        unloaded = BarLoads.none(len(structure.frame.network.nodes), 1)
        on_bars = BarLoads.side_by_side([self.on_bars.get(case, unloaded) for case in self.forces])
        return Loading.of_joints(structure, np.stack(list(self.forces.values()), axis=-1), on_bars)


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
        joints = np.column_stack([structure.joint_points, structure.joint_heights])
        # Stretched upwards, so that a node's load goes to the nearest joint of the nearest level.
        nearest = KDTree(joints * [1, 1, 1e3]).query(points * [1, 1, 1e3])[1]
        np.subtract.at(weights, nearest, structure.frame.on_nodes(held)[2::6, 0])
    weights[structure.joints_at(0)] = 0
    return weights


def horizontal_cases(structure: Structure, weights: FloatArray, modes: Modes) -> HorizontalCases:
    """`weights` are characteristic, under all permanent and live load."""
    project, cases = structure.project, HorizontalCases()
    heights = structure.joint_heights
    if project.wind and structure.frame.sheeting:
        cases.shed.update(shed_winds(project, project.wind, structure.frame.sheeting.shed))
    blocks = blocks_of(project, structure.lifts) if project.wind and not cases.shed else []
    for direction in directions_of(project):
        winds = _add_shed_winds(cases, structure, direction) or [_add_drag(cases, structure, blocks, modes, direction)]
        cases.wind_actions.extend(winds)
        pushes = (cases.forces[each.wind][:, :2] @ direction.vector for each in winds if each.wind)
        wind_moment = min((float(each @ heights) for each in pushes), default=0.0)

        plumb, angle = f"plumb{direction.name}", _lean(structure, direction, with_minimum=False)
        plumb_moment = angle * float(weights @ heights)
        if NEGLIGIBLE_SHARE * wind_moment > plumb_moment:
            cases.actions.extend(winds)
            continue
        if wind_moment < NEGLIGIBLE_SHARE * plumb_moment and not cases.shed:
            angle = _lean(structure, direction, with_minimum=True)
            cases.actions.append(HorizontalAction(direction, None, None, plumb))
        else:
            cases.actions.extend(replace(each, plumb=plumb) for each in winds)
        cases.leans[plumb] = angle
        cases.forces[plumb] = np.outer(angle * weights, [*direction.vector, 0, 0, 0, 0])
    for direction in directions_of(project) if project.has_steel else ():
        forces = np.outer(NOTIONAL_SHARE * weights, [*direction.vector, 0, 0, 0, 0])
        cases.forces[notional_case(direction)] = forces
    return cases


def _add_drag(
    cases: HorizontalCases, structure: Structure, blocks: Sequence[Block], modes: Modes, direction: Direction
) -> HorizontalAction:
    wind, case, torsion = structure.project.wind, f"wind{direction.name}", f"wind_torsion_{direction.axis_name}"
    if not wind:
        return HorizontalAction(direction, None, None, None)
    # A sway stiffer than all the modes found takes the shortest of their periods, which overstates ξ.
    mode = modes.along(direction.vector)
    period = float(modes.periods[-1 if mode is None else mode])
    load = cases.winds[case] = wind_load(wind, structure.project.levels(), blocks, direction, period)
    forces = wind_on_joints(structure, load, wind.eccentricity)
    cases.forces[case] = forces[..., 0]
    if wind.eccentricity:
        cases.forces.setdefault(torsion, forces[..., 1])
    return HorizontalAction(direction, case, torsion if wind.eccentricity else None, None)


def _add_shed_winds(cases: HorizontalCases, structure: Structure, direction: Direction) -> list[HorizontalAction]:
    actions = []
    for case, wind in cases.shed.items():
        if wind.direction == direction and structure.frame.sheeting:
            cases.forces[case] = wind_on_panels(structure, wind)
            cases.on_bars[case] = wind_on_purlins(structure, structure.frame.sheeting, wind)
            actions.append(HorizontalAction(direction, case, None, None))
    return actions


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
