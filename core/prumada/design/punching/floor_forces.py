"""What the slab itself hands to each pillar and to each wall's ends."""

from dataclasses import dataclass, field

import numpy as np
import shapely

from prumada.analysis.floors.loads import moved
from prumada.analysis.floors.planar_graph import cross
from prumada.analysis.floors.plates import Plates
from prumada.analysis.floors.response import FloorResponse
from prumada.arrays import BoolArray, FloatArray
from prumada.design.floor_group import FloorGroup, StoreyForces
from prumada.design.joint_shares import SlabJoint, held_up_by, slab_joints
from prumada.graphs import touching_groups
from prumada.model.geometry import beam_shape, segments_of
from prumada.sections.properties import is_wall, least_side

_END_LENGTH = 1.5  # in the slab's thickness


@dataclass
class Support:
    """A pillar or, with `tips`, an end or corner of a wall. Forces are by storey: (combinations, 3) of the
    upward force and its product with its eccentricity along the plan's x and y."""

    joint: int
    thickness: float
    deep_beams: list[int]
    tips: FloatArray | None = None
    reach: float = 0.0
    forces: dict[int, FloatArray] = field(default_factory=dict)


class PunchingForces:
    def __init__(self, group: FloorGroup) -> None:
        self.group = group
        self.supports = [
            support
            for joint, around in slab_joints(group).items()
            for support in self._supports_at(joint, around)
            if not (around.beams_carry_all and self._has_deep_beam(support))
        ]

    def add(self, forces: StoreyForces) -> None:
        at_walls = [support for support in self.supports if support.tips is not None]
        reactions = self._plate_reactions(forces.ultimate) if at_walls else np.empty(0)
        for support in self.supports:
            if support.tips is None:
                support.forces[forces.storey] = self._on_pillar(support, forces)
            else:
                vertical = self._end_weights(support, support.tips) @ reactions
                support.forces[forces.storey] = np.column_stack([vertical, np.zeros((len(vertical), 2))])

    def _supports_at(self, index: int, around: SlabJoint) -> list[Support]:
        layout, thickness = self.group.layout, around.thickness
        joint = layout.joints[index]
        touching = np.unique(layout.bar_beam[(layout.owner[layout.bar_nodes] == index).any(axis=1)]).tolist()
        deep = [beam for beam in touching if layout.plan.beams[beam].section.h >= around.deep_from]
        if not any(is_wall(footprint.section) for footprint in joint.footprints):
            return [Support(index, thickness, deep)]
        sides = segments_of(shapely.orient_polygons(shapely.simplify(joint.shape, 1e-4)))
        runs = sides[:, 1] - sides[:, 0]
        following = runs[np.linalg.norm(sides[:, 1, None] - sides[:, 0], axis=2).argmin(axis=1)]
        tips = sides[cross(runs, following) > 0, 1]
        wall = max(least_side(footprint.section) for footprint in joint.footprints)
        ends = touching_groups([shapely.Point(tip) for tip in tips], 1.5 * wall)
        reach = max(_END_LENGTH * thickness, wall) + self.group.project.analysis.mesh_size / 2
        return [Support(index, thickness, deep, tips[ends == end], reach) for end in np.unique(ends)]

    def _has_deep_beam(self, support: Support) -> bool:
        """Beams at one end of a wall do nothing for its other ends."""
        if support.tips is None:
            return True
        beams = [beam_shape(self.group.plan.beams[beam]) for beam in support.deep_beams]
        return bool(shapely.dwithin(shapely.MultiPoint(support.tips), beams, support.reach).any())

    def _on_pillar(self, support: Support, forces: StoreyForces) -> FloatArray:
        """All that the floor hands to the lifts there, less what deep beams bring."""
        layout, total = self.group.layout, held_up_by(self.group.analysis.ultimate, forces.storey, support.joint)
        deep: BoolArray = np.isin(layout.bar_beam, support.deep_beams) & ~layout.bar_buried
        bars, ends = np.nonzero((layout.owner[layout.bar_nodes] == support.joint) & deep[:, None])
        if len(bars):
            on_bars = np.zeros((len(bars), 6, total.shape[1]))
            on_bars[:, 2:5] = _bar_actions(forces.ultimate)[bars, ends]
            arms = layout.nodes[layout.bar_nodes[bars, ends]] - layout.joints[support.joint].at
            total -= moved(on_bars, arms).sum(axis=0)
        return np.column_stack([total[2], -total[4], total[3]])

    def _end_weights(self, support: Support, tips: FloatArray) -> FloatArray:
        """A node stands for half a cell to either side, so its share fades over one cell round the reach."""
        layout = self.group.layout
        distances = np.linalg.norm(layout.nodes[:, None] - tips, axis=2).min(axis=1)
        shares = np.clip(0.5 + (support.reach - distances) / self.group.project.analysis.mesh_size, 0, 1)
        return np.asarray(shares * (layout.owner == support.joint))

    def _plate_reactions(self, response: FloorResponse) -> FloatArray:
        """(nodes, combinations): the upward force on the plates at each node that a joint holds."""
        floor, owner = response.floor, self.group.layout.owner
        displacements = response.plate_displacements
        reactions = np.zeros((len(owner), displacements.shape[-1]))
        for group in floor.plates:
            held = (owner[group.corners] >= 0).any(axis=1)
            if len(corners := group.corners[held]):
                stiffness = Plates.of(self.group.layout.nodes[corners]).stiffness(group.rigidity[held])
                moved_by = displacements[corners].reshape(len(corners), -1, reactions.shape[1])
                np.add.at(reactions, corners, stiffness[:, ::3] @ moved_by)
        return reactions


def _bar_actions(response: FloorResponse) -> FloatArray:
    """(bars, 2 ends, 3, combinations): the force and moments (fz, mx, my) that the nodes exert on each bar."""
    forces, layout = response.bar_forces, response.floor.layout
    natural = np.stack([-forces[:, 0, 3], forces[:, 1, 3], forces[:, 0, 2]], axis=1)
    actions = (response.floor.bars.out_of_plane.deformations.swapaxes(1, 2) @ natural).reshape(len(forces), 2, 3, -1)
    actions[:, :, 0] += (response.bar_loads * layout.bar_lengths[:, None] / 2)[:, None]
    return np.asarray(actions)
