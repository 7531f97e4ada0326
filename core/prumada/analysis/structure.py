"""The whole building as condensed floors, lifts and a steel frame.

Level 0 is the foundations; level i tops storey i − 1.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import block_diag, coo_array, csc_array, csr_array, diags_array, vstack

from prumada.analysis.block_cholesky import BlockCholesky
from prumada.analysis.floors.bracing import Surroundings, surroundings_of
from prumada.analysis.floors.floor import Floor, FloorKey
from prumada.analysis.frame.model import Frame
from prumada.analysis.joints import Joint, joints_of
from prumada.analysis.lift_bars import MODES, LiftBars
from prumada.analysis.sparse_factor import SparseFactor
from prumada.analysis.stiffness import Stiffness
from prumada.arrays import FloatArray, IntArray
from prumada.findings import UnstableStructureError
from prumada.graphs import components
from prumada.language import msg
from prumada.model.foundation import Foundation
from prumada.model.geometry import Footprint, rotation, section_outline
from prumada.model.project import Project
from prumada.model.steel_geometry import every_lift
from prumada.progress import Progress
from prumada.sections.properties import properties_of
from prumada.standards.nbr6118.materials import secant_modulus
from prumada.standards.nbr6118.stability import RIGID_END_INSET

_LONGEST_RIGID_END = 0.25  # of the lift's height
_ROCKER = Foundation("springs", krx=0)  # a panel is fixed in its own plane, and pinned out of it


@dataclass(frozen=True)
class SharedFloor:
    """A floor with what is derived from it once."""

    floor: Floor
    surroundings: list[Surroundings]
    joint_map: csr_array


class FloorCache:
    """Keeps the floors of the last analysis, so that the next one redoes only those that changed."""

    def __init__(self) -> None:
        self._floors: dict[FloorKey, SharedFloor] = {}

    def floors_for(self, keys: Sequence[FloorKey], progress: Progress) -> list[SharedFloor]:
        distinct = list(dict.fromkeys(keys))
        self._floors = {key: self._floors[key] for key in distinct if key in self._floors}
        for done, key in enumerate(distinct):
            if key not in self._floors:
                progress(done / len(distinct), msg("Meshing and condensing plan {plan}", plan=key.plan.name))
                floor = Floor(key)
                self._floors[key] = SharedFloor(floor, surroundings_of(floor.layout), floor.joint_map())
        return [self._floors[key] for key in keys]


class Structure:
    def __init__(self, project: Project, patterned: bool, cache: FloorCache, progress: Progress) -> None:
        self.project = project
        self.lifts = every_lift(project)
        self.storey_of = np.array([lift.storey for lift in self.lifts])
        self.joints, self.lift_joints = self._find_joints()
        self.first_joint: IntArray = np.cumsum([0, *map(len, self.joints)])
        self.joint_points = np.array([joint.at for level in self.joints for joint in level])
        self.joint_level = np.repeat(np.arange(len(self.joints)), np.diff(self.first_joint))
        self.joint_heights: FloatArray = np.array(project.levels())[self.joint_level]

        keys = [
            FloorKey(
                project.plan_of(storey),
                joints,
                secant_modulus(project.floor_fck_mpa(storey)),
                project.analysis,
                patterned,
            )
            for storey, joints in enumerate(self.joints[1:])
        ]
        shared = cache.floors_for(keys, progress)
        self.floors = [entry.floor for entry in shared]
        # By joint; the foundations have none.
        self.surroundings: list[Surroundings | None] = [None] * len(self.joints[0])
        self.surroundings += [around for entry in shared for around in entry.surroundings]
        self.frame = Frame(project, self.floors, self.joints, self.lifts)
        self._require_grounded()

        ground_map, self._springs = self._foundations()
        self.first_freedom: IntArray = np.cumsum([0, len(self._springs), *(floor.size for floor in self.floors)])
        self.hinged = self._hinged_panels()
        joint_map = csr_array(block_diag([ground_map, *(entry.joint_map for entry in shared)]))
        self.maps = self.frame.maps(joint_map, len(self.hinged))
        self.joint_map = self.maps.joints
        self.bars = LiftBars.of(self.lifts, self._rigid_ends(), project)
        self.centroids = np.array([lift.footprint.at for lift in self.lifts])
        self.end_transforms = self.bars.end_transforms(self.centroids[:, None] - self.joint_points[self.lift_joints])
        # The modes of the lifts, then those of the frame's segments.
        self.mode_map = csr_array(vstack([self._mode_map(), self.frame.mode_map(self.maps.nodes)]))

    @cached_property
    def supports(self) -> IntArray:
        """The lifts that stand on the foundations."""
        return np.flatnonzero(self.storey_of == 0)

    @cached_property
    def joint_part(self) -> IntArray:
        """A label per joint, shared by those that their floor connects."""
        labels = [np.zeros(len(self.joints[0]), dtype=np.intp)]
        for floor in self.floors:
            local = np.unique(floor.layout.part[floor.layout.joint_nodes], return_inverse=True)[1]
            labels.append(labels[-1].max() + 1 + local)
        return np.concatenate(labels)

    def joints_at(self, level: int) -> slice:
        return slice(*self.first_joint[level : level + 2].tolist())

    def freedoms_at(self, level: int) -> slice:
        return slice(*self.first_freedom[level : level + 2].tolist())

    def factorise(self, stiffness: Stiffness, mode_stiffness: FloatArray) -> BlockCholesky | SparseFactor:
        """With the floors at `stiffness` and the bars at the (bars, modes) given. Raises MechanismError."""
        distinct = {floor: floor.condensed_stiffness(stiffness) for floor in set(self.floors)}
        ties = self.mode_map.T @ (diags_array(mode_stiffness.ravel()) @ self.mode_map)
        if not (self.frame.members or len(self.hinged)):
            return BlockCholesky([np.diag(self._springs), *(distinct[floor] for floor in self.floors)], csr_array(ties))
        sparse = {floor: coo_array(matrix) for floor, matrix in distinct.items()}
        floors = block_diag([coo_array(np.diag(self._springs)), *(sparse[floor] for floor in self.floors)], "coo")
        floors.resize(ties.shape)
        return SparseFactor(csc_array(floors + ties), self.maps.turns)

    def member_of(self, bar: int) -> tuple[str, str]:
        """The name and the storey of a lift, or of the member of a segment numbered on from the lifts."""
        if bar < len(self.lifts):
            return self.lifts[bar].pillar, self.project.storeys[self.lifts[bar].storey].name
        member = self.frame.members[self.frame.network.member[bar - len(self.lifts)]]
        return member.name, self.project.storeys[member.storey].name

    def bar_at_freedom(self, freedom: int) -> int:
        """A lift that moves with a freedom, the one below its level if there is one; or else a segment."""
        if (rows := self.joint_map[:, [freedom]].tocoo().row).size:
            return int(np.nonzero(self.lift_joints.T[::-1] == rows[0] // 6)[1][0])
        if (hinge := freedom - self.joint_map.shape[1]) >= -len(self.hinged):
            return int(self.hinged[hinge])
        node = self.maps.nodes[:, [freedom]].tocoo().row[0] // 6
        return len(self.lifts) + int(np.nonzero(self.frame.network.nodes == node)[0][0])

    def _find_joints(self) -> tuple[list[tuple[Joint, ...]], IntArray]:
        """The joints of each level, and the (lifts, 2) joints at each lift's ends, numbered through the building."""
        levels: list[tuple[Joint, ...]] = []
        lift_joints = np.empty((len(self.lifts), 2), dtype=np.intp)
        known: dict[tuple[Footprint, ...], tuple[tuple[Joint, ...], list[int]]] = {}
        for level in range(len(self.project.storeys) + 1):
            below, above = (np.flatnonzero(self.storey_of == storey) for storey in (level - 1, level))
            footprints = tuple(self.lifts[index].footprint for index in (*below, *above))
            if level == 0:
                # Pillars that touch still stand each on its own foundation.
                joints, labels = tuple(Joint((each,)) for each in footprints), list(range(len(footprints)))
            elif found := known.get(footprints):
                joints, labels = found
            else:
                joints, labels = known[footprints] = joints_of(footprints)
            numbers = np.array(labels) + sum(map(len, levels))
            lift_joints[below, 1], lift_joints[above, 0] = numbers[: len(below)], numbers[len(below) :]
            levels.append(joints)
        return levels, lift_joints

    def _require_grounded(self) -> None:
        ends = self.joint_part[self.lift_joints]
        network, parts = self.frame.network, self.joint_part.max() + 1
        node_part = np.where(network.joint >= 0, self.joint_part[network.joint], parts + np.arange(len(network.joint)))
        connected = components(parts + len(node_part), np.concatenate([ends, node_part[network.nodes]]))
        if (adrift := np.flatnonzero(connected[ends[:, 0]] != connected[0])).size:
            lift = self.lifts[int(adrift[self.storey_of[adrift].argmin()])]
            storey = self.project.storeys[lift.storey].name
            message = msg(
                "Pillar {name} starts in storey {storey} on nothing that reaches the foundations.",
                name=lift.pillar,
                storey=storey,
            )
            raise UnstableStructureError("unsupported", lift.pillar, message, storey)
        for segment in np.flatnonzero(connected[node_part[network.nodes[:, 0]]] != connected[0]).tolist():
            name, storey = self.member_of(len(self.lifts) + segment)
            message = msg(
                "{name} in storey {storey} is joined to nothing that reaches a pillar.", name=name, storey=storey
            )
            raise UnstableStructureError("unsupported", name, message, storey)

    def _foundations(self) -> tuple[csr_array, FloatArray]:
        """The freedoms of the foundation joints from those left free, and the springs on these."""
        foundations = {pillar.name: pillar.foundation for pillar in self.project.stacks}
        blocks, springs = [], []
        for lift in (self.lifts[index] for index in self.supports):
            stiffness = _spring_stiffness(_ROCKER if lift.panel else foundations[lift.pillar])
            axes = np.eye(6)
            axes[:2, :2] = axes[3:5, 3:5] = lift.footprint.axes
            blocks.append(csr_array(axes[:, np.isfinite(stiffness)]))
            springs.append(stiffness[np.isfinite(stiffness)])
        return csr_array(block_diag(blocks)), np.concatenate(springs)

    def _rigid_ends(self) -> FloatArray:
        """(lifts, 2 ends, 2 planes): half the beams' depth less 0.3·h of the pillar. NBR 6118, 14.6.2.1."""
        lengths = np.zeros((len(self.lifts), 2, 2))
        if not self.project.analysis.rigid_ends:
            return lengths
        known: dict[tuple[int, Footprint], FloatArray] = {}
        for index, (lift, joints) in enumerate(zip(self.lifts, self.lift_joints.tolist(), strict=True)):
            for end, joint in enumerate(joints):
                if (around := self.surroundings[joint]) is not None and lift.is_pillar:
                    key = id(around), lift.footprint
                    if key not in known:
                        known[key] = _rigid_end(around, lift.footprint)
                    lengths[index, end] = known[key]
        heights = np.array([lift.height for lift in self.lifts])
        return np.clip(lengths, 0, _LONGEST_RIGID_END * heights[:, None, None])

    def _mode_map(self) -> csr_array:
        """Every mode of every lift, from the building's freedoms."""
        count = len(self.lifts)
        by_end = self.bars.modes.reshape(count, MODES, 2, 6).swapaxes(1, 2) @ self.end_transforms
        lift, end, mode, freedom = np.nonzero(by_end)
        places = MODES * lift + mode, 6 * self.lift_joints[lift, end] + freedom
        shape = MODES * count, self.joint_map.shape[0]
        joined = coo_array((by_end[lift, end, mode, freedom], places), shape=shape) @ self.joint_map
        # A hinge adds its own turn to the slope at the bottom of its lift.
        hinges = np.repeat(np.arange(-len(self.hinged), 0) + joined.shape[1], MODES)
        places = (MODES * self.hinged[:, None] + np.arange(MODES)).ravel(), hinges
        return csr_array(joined + coo_array((self.bars.modes[self.hinged, :, 4].ravel(), places), shape=joined.shape))

    def _hinged_panels(self) -> IntArray:
        """The lifts of panels that stand on a floor's diaphragm, hinged there out of their plane.

        Cracked concrete cannot be trusted to steady the roof as a cantilever from that floor.
        """
        propped = np.concatenate(
            [np.zeros(len(self.joints[0]), bool), *(f.layout.joint_leader >= 0 for f in self.floors)]
        )
        return np.flatnonzero(propped[self.lift_joints[:, 0]] & [lift.panel is not None for lift in self.lifts])


def _rigid_end(around: Surroundings, footprint: Footprint) -> FloatArray:
    principal = rotation(properties_of(footprint.section).principal_angle)
    sizes = np.ptp(np.array(section_outline(footprint.section)) @ principal, axis=0)
    depths = np.array([around.beam_depth(direction) for direction in (footprint.axes @ principal).T])
    lengths: FloatArray = depths / 2 - RIGID_END_INSET * sizes
    return lengths


def _spring_stiffness(foundation: Foundation) -> FloatArray:
    """On local axes, infinite where held. Twist is always held."""
    if foundation.kind == "pinned":
        return np.array([np.inf, np.inf, np.inf, 0, 0, np.inf])
    springs = foundation.kx, foundation.ky, foundation.kz, foundation.krx, foundation.kry, None
    return np.array([np.inf if spring is None else spring for spring in springs])
