"""How steel beams and bars join: at their ends, or where one ends on another. Those that only cross do not."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from prumada.analysis.frame.members import SteelMember
from prumada.analysis.joints import Joint
from prumada.arrays import FloatArray, IntArray
from prumada.findings import InputError
from prumada.graphs import components
from prumada.language import Message, msg
from prumada.model.geometry import JOIN_TOLERANCE, Lift
from prumada.model.project import Project

_TOUCH = 2 * JOIN_TOLERANCE


@dataclass(frozen=True)
class Network:
    """Members cut into segments, which are listed member by member and in order along each."""

    points: FloatArray  # (nodes, 3)
    level: IntArray  # that a node lies on, or -1
    joint: IntArray  # that a node is rigidly linked to, or -1
    nodes: IntArray  # (segments, 2)
    member: IntArray  # (segments,)

    @cached_property
    def first_segment(self) -> IntArray:
        """Of each member, and one past the last."""
        return np.searchsorted(self.member, np.arange(self.member.max(initial=-1) + 2))

    @cached_property
    def lengths(self) -> FloatArray:
        lengths: FloatArray = np.linalg.norm(np.diff(self.points[self.nodes], axis=1)[:, 0], axis=1)
        return lengths

    @cached_property
    def body(self) -> IntArray:
        """A label per node, shared by those of one joint."""
        return np.where(self.joint >= 0, len(self.points) + self.joint, np.arange(len(self.points)))

    def segments_of(self, member: int) -> slice:
        return slice(*self.first_segment[member : member + 2].tolist())

    def nodes_of(self, member: int) -> IntArray:
        pairs = self.nodes[self.segments_of(member)]
        return np.append(pairs[:, 0], pairs[-1, 1])


def connect(
    project: Project, members: Sequence[SteelMember], joints: Sequence[Sequence[Joint]], lifts: Sequence[Lift]
) -> Network:
    """`joints` are by level. Raises InputError for an end that meets nothing."""
    from scipy.spatial import KDTree

    if not members:
        none = np.empty(0, dtype=np.intp)
        return Network(np.empty((0, 3)), none, none, none.reshape(0, 2), none)
    ends = np.array([member.ends for member in members]).reshape(-1, 3)
    label = components(len(ends), KDTree(ends).query_pairs(JOIN_TOLERANCE, output_type="ndarray"))
    points, end_nodes = ends[np.unique(label, return_index=True)[1]], label.reshape(-1, 2)
    gaps = np.abs(points[:, 2:] - project.levels())
    level = np.where(gaps.min(axis=1) <= JOIN_TOLERANCE, gaps.argmin(axis=1), -1)
    joint = _joints_under(points, level, joints)

    member, node, share = _landings(points, end_nodes)
    # Within the joint at its own end, a landing would clamp a pinned member.
    kept = (joint[node] < 0) | (joint[end_nodes[member]] != joint[node, None]).all(axis=1)
    count = len(members)
    owners = np.concatenate([np.repeat(np.arange(count), 2), member[kept]])
    order = np.lexsort((np.concatenate([np.tile([0.0, 1.0], count), share[kept]]), owners))
    chain, owners = np.concatenate([label, node[kept]])[order], owners[order]
    joined = owners[:-1] == owners[1:]
    network = Network(points, level, joint, np.column_stack([chain[:-1], chain[1:]])[joined], owners[:-1][joined])
    _require_met(project, members, network, lifts)
    return network


def _joints_under(points: FloatArray, level: IntArray, joints: Sequence[Sequence[Joint]]) -> IntArray:
    found, first = np.full(len(points), -1, dtype=np.intp), 0
    spots = np.asarray(shapely.points(points[:, :2]))
    trees = {key: shapely.STRtree([joint.shape for joint in own]) for key, own in {id(j): j for j in joints}.items()}
    for index, own in enumerate(joints):
        nodes = np.flatnonzero(level == index)
        node, joint = trees[id(own)].query(spots[nodes], "dwithin", _TOUCH)
        found[nodes[node]] = first + joint
        first += len(own)
    return found


def _landings(points: FloatArray, end_nodes: IntArray) -> tuple[IntArray, IntArray, FloatArray]:
    """The nodes that lie between a member's ends: the member, the node, and how far along, from 0 to 1."""
    from scipy.spatial import KDTree

    ends = points[end_nodes]
    runs = ends[:, 1] - ends[:, 0]
    lengths = np.linalg.norm(runs, axis=1)
    nearby = KDTree(points).query_ball_point(ends.mean(axis=1), lengths / 2, return_sorted=False)
    member = np.repeat(np.arange(len(ends)), [len(each) for each in nearby])
    node = np.concatenate(nearby).astype(np.intp)
    offsets = points[node] - ends[member, 0]
    share = (offsets * runs[member]).sum(axis=1) / lengths[member] ** 2
    on_axis = np.linalg.norm(offsets - share[:, None] * runs[member], axis=1) <= JOIN_TOLERANCE
    lands = on_axis & (node[:, None] != end_nodes[member]).all(axis=1)
    return member[lands], node[lands], share[lands]


def _require_met(project: Project, members: Sequence[SteelMember], network: Network, lifts: Sequence[Lift]) -> None:
    def refusal(node: int, segment: int, code: str, cause: Message) -> InputError:
        member, (x, y, z) = members[network.member[segment]], network.points[node].tolist()
        message = msg("{name}, at ({x:.2f}, {y:.2f}, {z:.2f}), {cause}.", name=member.name, x=x, y=y, z=z, cause=cause)
        return InputError(code, member.name, message, project.storeys[member.storey].name)

    afloat = np.flatnonzero(network.level < 0)
    outlines = shapely.STRtree([lift.footprint.shape for lift in lifts] if len(afloat) else [])
    node, lift = outlines.query(shapely.points(network.points[afloat, :2]), "intersects")
    storeys = np.searchsorted(project.levels(), network.points[afloat[node], 2]) - 1
    for hit in np.flatnonzero(np.array([each.storey for each in lifts])[lift] == storeys).tolist():
        cause = msg("meets {pillar} between two floors. Move its end to a floor", pillar=lifts[lift[hit]].pillar)
        raise refusal(afloat[node[hit]], np.argwhere(network.nodes == afloat[node[hit]])[0, 0], "meets-nothing", cause)

    alone = (np.bincount(network.nodes.ravel()) == 1) & (network.joint < 0)
    for segment, end in np.argwhere(alone[network.nodes]).tolist():
        member = members[network.member[segment]]
        is_cantilever = member.kind == "steel_beam" and member.fixed[1 - end] and not member.fixed[end]
        overhangs = (
            getattr(member.drawn, "role", None) == "purlin" and (network.member == network.member[segment]).sum() > 1
        )
        if not (is_cantilever or overhangs):
            cause = msg("meets nothing. End it on a pillar, a column, a steel beam or another bar")
            raise refusal(network.nodes[segment, end], segment, "meets-nothing", cause)

    _, first, twin = np.unique(np.sort(network.nodes, axis=1), axis=0, return_index=True, return_inverse=True)
    for segment in np.flatnonzero(first[twin] != np.arange(len(twin))).tolist():
        cause = msg("overlaps {other}. Delete one of them", other=members[network.member[first[twin[segment]]]].name)
        raise refusal(network.nodes[segment, 0], segment, "overlap", cause)
