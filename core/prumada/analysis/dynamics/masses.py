"""The building's mass for sway: its lasting load, gathered on the bodies that move in plan."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_array, csr_array, vstack
from scipy.spatial import KDTree

from prumada.analysis.floors.floor import Floor
from prumada.analysis.floors.freedoms import IN_PLANE
from prumada.analysis.structure import Structure
from prumada.arrays import FloatArray, IntArray
from prumada.loads.gravity import COLUMNS, DEAD, LIVE, SELF_WEIGHT
from prumada.sections.properties import properties_of
from prumada.standards.nbr6118.actions import LIVE_PSI
from prumada.standards.nbr6120 import GRAVITY

_LIGHTEST = 1e-9  # kN


@dataclass(frozen=True)
class Masses:
    """A body is a diaphragm, or a joint or a node outside one. What lies on the foundations is left out."""

    mass: FloatArray  # (bodies,) t
    inertia: FloatArray  # (bodies,) t·m², about the upright through each centre
    centres: FloatArray  # (bodies, 3)
    motion: csr_array  # ux, uy and rz at each centre, from the building's freedoms

    @property
    def total(self) -> float:
        return float(self.mass.sum())

    @property
    def diagonal(self) -> FloatArray:
        return np.column_stack([self.mass, self.mass, self.inertia]).ravel()

    def rigid_motions(self) -> FloatArray:
        """(3·bodies, 3): the building shifted along x and y, and turned about its centre of mass."""
        x, y = (self.centres[:, :2] - self.mass @ self.centres[:, :2] / self.total).T
        motions = np.tile(np.eye(3), (len(x), 1, 1))
        motions[:, 0, 2], motions[:, 1, 2] = -y, x
        return motions.reshape(-1, 3)


class _Tally:
    """Weights and their first and second moments in plan, by body: the joints, then the frame's nodes."""

    def __init__(self, anchors: FloatArray) -> None:
        self.anchors = anchors
        self.sums = np.zeros((len(anchors), 4))

    def add(self, body: IntArray, points: FloatArray, weights: FloatArray, gyration: FloatArray | float = 0.0) -> None:
        """`gyration` is the square of each weight's own polar radius."""
        self.sums += _moments(body, points - self.anchors[body, :2], weights, gyration, len(self.sums))


def masses_of(structure: Structure) -> Masses:
    """The permanent load and ψ2 of the live load, each where it acts."""
    project, frame = structure.project, structure.frame
    factors = np.zeros(COLUMNS)
    factors[[SELF_WEIGHT, DEAD, LIVE]] = 1, 1, LIVE_PSI[project.occupancy].quasi_permanent
    joints = np.column_stack([structure.joint_points, structure.joint_heights])
    tally = _Tally(np.concatenate([joints, frame.network.points]))

    leader = np.arange(len(joints))
    distinct = {floor: _floor_moments(floor, factors) for floor in set(structure.floors)}
    for level, floor in enumerate(structure.floors, start=1):
        span, own = structure.joints_at(level), floor.layout.joint_leader
        leader[span] = np.where(own >= 0, span.start + own, leader[span])
        tally.sums[span] += distinct[floor]

    gyration = np.zeros(len(structure.lifts))
    for index in np.flatnonzero(~structure.bars.is_steel).tolist():
        section = properties_of(structure.lifts[index].footprint.section)
        gyration[index] = (section.inertia_x + section.inertia_y) / section.area
    for ends in structure.lift_joints.T:
        tally.add(leader[ends], structure.centroids, structure.bars.weights / 2, gyration)
    if frame.members:
        _add_frame(tally, structure, factors)
    tally.sums[structure.joints_at(0)] = 0

    bodies = np.flatnonzero(tally.sums[:, 0] > _LIGHTEST)
    sums = tally.sums[bodies] / GRAVITY
    mass, arms = sums[:, 0], sums[:, 1:3] / sums[:, :1]
    inertia = np.maximum(sums[:, 3] - mass * (arms**2).sum(axis=1), 0)
    links = np.tile(np.eye(3), (len(bodies), 1, 1))
    links[:, 0, 2], links[:, 1, 2] = -arms[:, 1], arms[:, 0]
    body, row, column = np.nonzero(links)
    places = 3 * body + row, 6 * bodies[body] + np.array(IN_PLANE)[column]
    to_centres = coo_array((links[body, row, column], places), shape=(3 * len(bodies), 6 * len(tally.sums)))
    motion = csr_array(to_centres.tocsr() @ vstack([structure.maps.floors, structure.maps.nodes], format="csr"))
    return Masses(mass, inertia, tally.anchors[bodies] + np.pad(arms, ((0, 0), (0, 1))), motion)


def _moments(
    body: IntArray, arms: FloatArray, weights: FloatArray, gyration: FloatArray | float, count: int
) -> FloatArray:
    terms = 1.0, arms[:, 0], arms[:, 1], (arms**2).sum(axis=1) + gyration
    return np.column_stack([np.bincount(body, weights * term, count) for term in terms]).astype(np.float64)


def _floor_moments(floor: Floor, factors: FloatArray) -> FloatArray:
    """(joints, 4). Beams outside a diaphragm give their weight to the nearest joint that they are tied to."""
    layout = floor.layout
    weights = -floor.loads.nodal[:, 2] @ factors
    np.add.at(weights, layout.bar_nodes, (floor.loads.on_bars @ factors * layout.bar_lengths / 2)[:, None])
    at, parts = layout.nodes[layout.joint_nodes], layout.part[layout.joint_nodes]
    of_body = np.full(layout.rigid_body.max() + 1, -1)
    leaders = np.where(layout.joint_leader >= 0, layout.joint_leader, np.arange(len(at)))
    of_body[layout.rigid_body[layout.joint_nodes]] = leaders
    joint, points = of_body[layout.rigid_body], layout.nodes.copy()
    for part in np.unique(layout.part[(joint < 0) & (weights != 0)]):
        nodes, near = np.flatnonzero((joint < 0) & (layout.part == part)), np.flatnonzero(parts == part)
        if len(near):
            nearest = near[KDTree(at[near]).query(points[nodes])[1]]
            joint[nodes] = leaders[nearest]
            # A beam between lone pillars does not swing with the twist of either.
            lone = (layout.joint_leader[nearest] < 0) & (len(near) > 1)
            points[nodes[lone]] = at[nearest[lone]]
    used = joint >= 0
    return _moments(joint[used], points[used] - at[joint[used]], weights[used], 0.0, len(at))


def _add_frame(tally: _Tally, structure: Structure, factors: FloatArray) -> None:
    """A segment within a diaphragm keeps its loads in place; any other shares them between its ends."""
    frame, network = structure.frame, structure.frame.network
    loads = frame.gravity(np.tile(factors[:, None], (len(structure.floors), 1, 1)))
    uniform = -(loads.uniform[..., 0] * frame.bars.axes[:, :, 2]).sum(axis=1) * network.lengths
    alone = np.where(network.joint >= 0, network.joint, len(structure.joint_points) + np.arange(len(network.joint)))
    bodies = np.where(frame.diaphragm >= 0, frame.diaphragm, alone)[network.nodes]
    ends, count = network.points[network.nodes, :2], len(uniform)
    runs = ends[:, 1] - ends[:, 0]

    segment = np.concatenate([np.arange(count), loads.segment])
    share = np.concatenate([np.full(count, 0.5), loads.share])
    weights = np.concatenate([uniform, loads.size[:, 0]])
    gyration = np.pad((runs**2).sum(axis=1) / 12, (0, len(loads.segment)))
    within = (bodies[:, 0] == bodies[:, 1])[segment]
    points = ends[segment, 0] + share[:, None] * runs[segment]
    tally.add(bodies[segment[within], 0], points[within], weights[within], gyration[within])
    for end, part in enumerate((1 - share, share)):
        tally.add(bodies[segment[~within], end], ends[segment[~within], end], (weights * part)[~within])
