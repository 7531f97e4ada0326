"""The frame as part of the building: its freedoms follow those of the floors, and its modes those of the lifts."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy.sparse import coo_array, csr_array, vstack

from prumada.analysis.floors.floor import Floor
from prumada.analysis.floors.freedoms import IN_PLANE
from prumada.analysis.frame.bar_loads import BarLoads
from prumada.analysis.frame.chords import slips_of
from prumada.analysis.frame.elements import FrameBars
from prumada.analysis.frame.members import SteelMember, frame_members, local_axes
from prumada.analysis.frame.network import connect
from prumada.analysis.frame.sheeting import Sheeting
from prumada.analysis.joints import Joint
from prumada.analysis.lift_bars import MODES
from prumada.arrays import BoolArray, FloatArray, IntArray
from prumada.loads.gravity import DEAD, SELF_WEIGHT, STEEL_WEIGHT
from prumada.model.geometry import Lift
from prumada.model.profiles import IShape
from prumada.model.project import Project
from prumada.model.shed_geometry import ShedFrame
from prumada.model.steel import SteelBeam
from prumada.sections.composite import CompositeSection
from prumada.sections.steel import SHEAR_MODULUS_RATIO, UNIT_WEIGHT, steel_properties
from prumada.standards.nbr6118.materials import secant_modulus

_NARROWEST_FLANGE = 0.05


@dataclass(frozen=True)
class FrameMaps:
    """From the building's freedoms, to which the frame has added its own."""

    joints: csr_array  # six per joint
    floors: csr_array  # the same without the slips: what the floor does at each joint
    nodes: csr_array  # six per node
    turns: BoolArray  # by freedom: the rotations of the frame's own nodes


class Frame:
    """Without steel beams or bars, it is empty."""

    def __init__(
        self, project: Project, floors: Sequence[Floor], joints: Sequence[Sequence[Joint]], lifts: Sequence[Lift]
    ) -> None:
        self._project, self._floors = project, floors
        self._joint_points = np.array(
            [(*j.at, z) for own, z in zip(joints, project.levels(), strict=True) for j in own]
        )
        self._first_joint = np.cumsum([0, *map(len, joints)])
        self.members = frame_members(project, [floor.layout for floor in floors])
        self.network = network = connect(project, self.members, joints, lifts)
        # What each node follows in plan: a joint, or a node numbered on from the joints; -1 outside a diaphragm.
        self.diaphragm, cast_in = self._diaphragms()
        self.slips = slips_of(self.members, network, self.diaphragm, cast_in | project.analysis.rigid_chords)
        self.sheeting = project.roof and Sheeting(ShedFrame.of(project, project.roof), self.members)
        self.composites = self._composites()
        self.bars = self._bars()

    def maps(self, joint_map: csr_array, spare: int) -> FrameMaps:
        """The last `spare` freedoms are left to the caller."""
        network, slips, joints = self.network, self.slips, len(self._joint_points)
        count, first = len(network.points), joint_map.shape[1]
        leader = np.repeat(np.where(network.joint >= 0, network.joint, joints + np.arange(count))[:, None], 6, axis=1)
        follows = (network.joint < 0) & (self.diaphragm >= 0)
        leader[np.flatnonzero(follows)[:, None], IN_PLANE] = self.diaphragm[follows, None]
        own = np.flatnonzero((leader == joints + np.arange(count)[:, None]).ravel())
        size = first + len(own) + slips.count + spare
        floors = csr_array((joint_map.data, joint_map.indices, joint_map.indptr), shape=(6 * joints, size))
        unit = coo_array((np.ones(len(own)), (own, first + np.arange(len(own)))), shape=(6 * count, size))

        places = (6 * slips.body[:, None] + [0, 1]).ravel(), np.repeat(first + len(own) + slips.freedom, 2)
        sliding = coo_array((slips.direction.ravel(), places), shape=(6 * (count + joints), size)).tocsr()
        nodes = self._links(leader) @ vstack([floors, unit], format="csr")
        nodes += sliding[(6 * network.body[:, None] + np.arange(6)).ravel()]
        turns = np.zeros(size, dtype=bool)
        turns[first : first + len(own)] = own % 6 >= 3
        return FrameMaps(csr_array(floors + sliding[6 * count :]), floors, csr_array(nodes), turns)

    @cached_property
    def end_map(self) -> csr_array:
        """The twelve end freedoms of each segment, from the six of each node."""
        transforms = np.repeat(self.bars.end_transforms(), 2, axis=0)
        end, row, column = np.nonzero(transforms)
        places = 6 * end + row, 6 * self.network.nodes.ravel()[end] + column
        shape = 6 * len(transforms), 6 * len(self.network.points)
        return coo_array((transforms[end, row, column], places), shape=shape).tocsr()

    def mode_map(self, node_map: csr_array) -> csr_array:
        modes = self.bars.modes
        segment, mode, freedom = np.nonzero(modes)
        places = MODES * segment + mode, 12 * segment + freedom
        shape = MODES * len(modes), 12 * len(modes)
        return csr_array(coo_array((modes[segment, mode, freedom], places), shape=shape) @ self.end_map @ node_map)

    def on_nodes(self, actions: FloatArray) -> FloatArray:
        """(6·nodes, cases): what the segments exert on the nodes, given their end actions."""
        forces: FloatArray = -(self.end_map.T @ actions.reshape(-1, actions.shape[-1]))
        return forces

    def on_joints(self, actions: FloatArray) -> FloatArray:
        """(joints, 6, cases): what they exert on the joints, about each joint's point."""
        forces: FloatArray = self._joint_links.T @ self.on_nodes(actions)
        return forces.reshape(len(self._joint_points), 6, -1)

    def gravity(self, factors: FloatArray) -> BarLoads:
        """From the (storeys, columns, cases) factors on the floors' load columns."""
        network, downwards = self.network, -self.bars.axes[:, :, 2]
        storeys = np.array([member.storey for member in self.members], dtype=np.intp)
        weights = np.array([UNIT_WEIGHT * steel_properties(member.profile).area for member in self.members])
        walls = np.array([each.drawn.wall_load if isinstance(each.drawn, SteelBeam) else 0 for each in self.members])
        own = factors[storeys, SELF_WEIGHT] + factors[storeys, STEEL_WEIGHT]
        uniform = (weights[:, None] * own + walls[:, None] * factors[storeys, DEAD])[network.member]

        drops = [floor.loads.on_steel for floor in self._floors]
        firsts = np.cumsum([0, *(len(floor.layout.steel_spans) for floor in self._floors)])
        points = [
            (first + each.beam, each.share, each.weights @ own)
            for first, each, own in zip(firsts, drops, factors, strict=False)
        ]
        if self.sheeting:
            purlins, on_roof = self.sheeting.gravity()
            points.append((purlins.member, purlins.share, on_roof @ factors[-1]))
        member, share, sizes = (np.concatenate(each) for each in zip(*points, strict=True))
        segment, share = self.locate(member, share)
        return BarLoads.of(downwards[..., None] * uniform[:, None], segment, share, downwards[segment], sizes)

    def locate(self, member: IntArray, share: FloatArray) -> tuple[IntArray, FloatArray]:
        """Shares of members' lengths, as segments and shares of those."""
        network = self.network
        starts = np.concatenate([[0], np.cumsum(network.lengths)])
        first, last = network.first_segment[member], network.first_segment[member + 1]
        places = starts[first] + share * (starts[last] - starts[first])
        segment = np.clip(np.searchsorted(starts, places) - 1, first, last - 1)
        return segment, np.clip((places - starts[segment]) / network.lengths[segment], 0, 1)

    @cached_property
    def _joint_links(self) -> csr_array:
        links = self._links(np.repeat(self.network.joint[:, None], 6, axis=1))
        return csr_array(links[:, : 6 * len(self._joint_points)])

    def _links(self, leader: IntArray) -> csr_array:
        """Each of the (nodes, 6) freedoms from those of its leader, to which it is linked level and rigidly."""
        points = self.network.points
        anchors = np.concatenate([self._joint_points, points])
        x, y = np.moveaxis(points[:, None, :2] - anchors[leader, :2], -1, 0)
        links = np.tile(np.eye(6), (len(points), 1, 1))
        links[:, 0, 5], links[:, 1, 5], links[:, 2, 3], links[:, 2, 4] = -y[:, 0], x[:, 1], y[:, 2], -x[:, 2]
        node, row, column = np.nonzero(links * (leader >= 0)[..., None])
        places = 6 * node + row, 6 * leader[node, row] + column
        return coo_array((links[node, row, column], places), shape=(6 * len(points), 6 * len(anchors))).tocsr()

    def _diaphragms(self) -> tuple[IntArray, BoolArray]:
        network = self.network
        diaphragm, cast_in = np.full(len(network.points), -1, dtype=np.intp), np.zeros(len(network.points), dtype=bool)
        for level, floor in enumerate(self._floors, start=1):
            layout, first, nodes = floor.layout, self._first_joint[level], np.flatnonzero(network.level == level)
            linked = nodes[network.joint[nodes] >= 0]
            joint, loose = network.joint[linked] - first, nodes[network.joint[nodes] < 0]
            diaphragm[linked] = np.where(layout.joint_leader[joint] >= 0, first + layout.joint_leader[joint], -1)
            cast_in[linked] = layout.joint_is_cast[joint]
            for shape, leader in layout.deck_leaders:
                inside = loose[shapely.intersects_xy(shape, *network.points[loose, :2].T)]
                diaphragm[inside] = first + leader if leader >= 0 else len(self._joint_points) + inside[:1]
        return diaphragm, cast_in

    def _composites(self) -> dict[int, CompositeSection]:
        """The beams that act with their deck: simple spans under steel deck, which no bar props or pulls."""
        network, project, found = self.network, self._project, {}
        is_bar = np.array([member.kind == "bar" for member in self.members], dtype=bool)
        later = np.flatnonzero(network.member[1:] == network.member[:-1]) + 1
        propped = set(
            network.member[later[np.isin(network.nodes[later, 0], network.nodes[is_bar[network.member]])]].tolist()
        )
        for index, member in enumerate(self.members):
            flange, shape = member.flange, member.profile
            if not (isinstance(member.drawn, SteelBeam) and member.drawn.composite and isinstance(shape, IShape)):
                continue
            simple = not any(member.fixed) and index not in propped
            if simple and flange and flange.deck.kind == "steel-deck" and flange.width >= _NARROWEST_FLANGE:
                ratio = 1000 * project.steel.modulus_mpa / secant_modulus(project.floor_fck_mpa(member.storey))
                found[index] = CompositeSection(shape, flange.width, flange.deck.rib_height, flange.deck.topping, ratio)
        return found

    def _bars(self) -> FrameBars:
        network, project = self.network, self._project
        known: dict[tuple[int, int, CompositeSection | None], tuple[float, ...]] = {}
        rows = []
        for index, member in enumerate(self.members):
            key = id(member.drawn), id(member.profile), self.composites.get(index)
            if key not in known:
                known[key] = _rigidities(member, key[2], project.analysis.shear_deformation)
            rows.append(known[key])
        rigidities = 1000 * project.steel.modulus_mpa * np.array(rows).reshape(-1, 6)[network.member]
        fixed = np.ones(network.nodes.shape, dtype=bool)
        ends = np.array([member.fixed for member in self.members], dtype=bool).reshape(-1, 2)
        fixed[network.first_segment[:-1], 0], fixed[network.first_segment[1:] - 1, 1] = ends.T
        rolls = np.array([member.roll for member in self.members], dtype=float)[network.member]
        return FrameBars.of(local_axes(network.points[network.nodes], rolls), network.lengths, rigidities, fixed)


def _rigidities(member: SteelMember, composite: CompositeSection | None, with_shear: bool) -> tuple[float, ...]:
    """Per unit of the steel's modulus."""
    section = steel_properties(member.profile)
    inertia = section.inertia_x
    if composite and isinstance(member.drawn, SteelBeam) and member.drawn.composite:
        inertia = composite.effective_inertia(member.drawn.composite.interaction)
    shear = SHEAR_MODULUS_RATIO if with_shear else np.inf
    twisting = SHEAR_MODULUS_RATIO * section.torsion
    return (
        section.area,
        twisting,
        section.inertia_y,
        inertia,
        shear * section.shear_area_x,
        shear * section.shear_area_y,
    )
