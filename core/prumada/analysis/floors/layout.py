"""A floor's mesh tied to its joints: which nodes move with a pillar, which with a diaphragm."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from prumada.analysis.floors.mesh import Cells, mesh_floor
from prumada.analysis.floors.steel_spans import steel_spans
from prumada.analysis.joints import Joint
from prumada.arrays import BoolArray, FloatArray, IntArray, ShapeArray
from prumada.graphs import components
from prumada.model.geometry import JOIN_TOLERANCE, slab_shape
from prumada.model.project import AnalysisOptions, LineLoad, Plan, PointLoad
from prumada.sections.properties import is_convex, is_wall
from prumada.standards.nbr6118.stability import RIGID_END_INSET

_TOUCH = 1.001 * JOIN_TOLERANCE


@dataclass(frozen=True)
class Layout:
    """The last nodes are the joints' own, in order."""

    plan: Plan
    joints: tuple[Joint, ...]
    nodes: FloatArray
    owner: IntArray  # the joint that a node is rigidly linked to, or -1
    bar_nodes: IntArray
    bar_beam: IntArray
    bar_buried: BoolArray  # inside a pillar: it carries load but does not bend
    bar_insets: FloatArray  # (bars, 2): how far each end was carried on into its pillar
    cells: tuple[Cells, ...]
    steel_spans: FloatArray  # (steel beams, 2, 2)

    @property
    def joint_nodes(self) -> IntArray:
        return np.arange(len(self.nodes) - len(self.joints), len(self.nodes))

    @cached_property
    def bar_runs(self) -> FloatArray:
        return self.nodes[self.bar_nodes[:, 1]] - self.nodes[self.bar_nodes[:, 0]]

    @cached_property
    def bar_lengths(self) -> FloatArray:
        lengths: FloatArray = np.hypot(*self.bar_runs.T)
        return lengths

    @cached_property
    def cell_links(self) -> IntArray:
        """Every pair of nodes that share a cell."""
        pairs = [
            group.corners[:, np.transpose(np.triu_indices(group.corners.shape[1], 1))].reshape(-1, 2)
            for group in self.cells
        ]
        return np.concatenate([np.empty((0, 2), np.intp), *pairs])

    @cached_property
    def decks(self) -> list[tuple[shapely.Geometry, IntArray]]:
        """Each set of decks that touch: their shape, a hair wider, and the nodes that they hold."""
        shapes = np.array([slab_shape(deck).buffer(2 * _TOUCH, join_style="mitre") for deck in self.plan.decks])
        found = []
        for whole in shapely.get_parts(shapely.union_all(shapes)):
            shapely.prepare(whole)
            held = shapely.intersects_xy(whole, *self.nodes.T)
            held[self.joint_nodes] = shapely.intersects(whole, [joint.shape for joint in self.joints])
            found.append((whole, np.flatnonzero(held)))
        return found

    @cached_property
    def diaphragm_links(self) -> IntArray:
        """Pairs of nodes that a slab or a deck keeps at their distance."""
        decks = (np.column_stack([nodes, np.roll(nodes, 1)]) for _, nodes in self.decks)
        return np.concatenate([self.cell_links, *decks])

    @cached_property
    def joint_leader(self) -> IntArray:
        """For each joint, the first joint of its diaphragm, or -1 outside one."""
        bodies = self.rigid_body[self.joint_nodes]
        _, first, label = np.unique(bodies, return_index=True, return_inverse=True)
        return np.where(np.isin(bodies, self.rigid_body[self.diaphragm_links[:, 0]]), first[label], -1)

    @cached_property
    def deck_leaders(self) -> list[tuple[shapely.Geometry, int]]:
        """Each set of decks with the first joint of its diaphragm, or -1 if it reaches none."""
        bodies = self.rigid_body[self.joint_nodes].tolist()
        own = (int(self.rigid_body[nodes[0]]) if len(nodes) else -1 for _, nodes in self.decks)
        return [
            (shape, bodies.index(body) if body in bodies else -1)
            for (shape, _), body in zip(self.decks, own, strict=True)
        ]

    @cached_property
    def joint_is_cast(self) -> BoolArray:
        """Whether a joint is of concrete, or has concrete members on it."""
        met = self.owner[np.concatenate([self.bar_nodes, self.cell_links])]
        return np.isin(np.arange(len(self.joints)), met) | [not joint.is_steel for joint in self.joints]

    @cached_property
    def rigid_body(self) -> IntArray:
        """A label per node, shared by those that keep their distances in plan: a diaphragm, or a lone joint."""
        owned = np.flatnonzero(self.owner >= 0)
        links = np.column_stack([owned, self.joint_nodes[self.owner[owned]]])
        return components(len(self.nodes), np.concatenate([self.diaphragm_links, links]))

    @cached_property
    def part(self) -> IntArray:
        """A label per node, shared by all that are connected within the floor."""
        return components(self.rigid_body.max() + 1, self.rigid_body[self.bar_nodes])[self.rigid_body]

    def member_at(self, nodes: IntArray) -> str | None:
        """The name of a beam, or else a slab, that uses one of these nodes."""
        if (bars := np.flatnonzero(np.isin(self.bar_nodes, nodes).any(axis=1))).size:
            return self.plan.beams[int(self.bar_beam[bars[0]])].name
        for group in self.cells:
            if (cells := np.flatnonzero(np.isin(group.corners, nodes).any(axis=1))).size:
                return self.plan.slabs[int(group.slab[cells[0]])].name
        return None


def lay_out(plan: Plan, joints: tuple[Joint, ...], options: AnalysisOptions) -> Layout:
    shapes = np.array([joint.shape for joint in joints], dtype=object)
    centres = np.array([joint.at for joint in joints])
    axes = np.array([shapely.LineString(beam.path) for beam in plan.beams], dtype=object)

    # Without rigid ends, beams run on to the middle of a compact pillar and carry the slab there themselves.
    as_point = np.zeros(len(joints), dtype=bool)
    stops = [_load_stops(plan, axes)]
    if not options.rigid_ends:
        joint, beam = shapely.STRtree(axes).query(shapes, predicate="dwithin", distance=JOIN_TOLERANCE)
        compact = np.array([_is_compact(joints[index]) for index in joint], dtype=bool)
        joint, beam = joint[compact], beam[compact]
        as_point[joint] = True
        chords = shapely.intersection(axes[beam], shapely.buffer(shapes[joint], _TOUCH))
        stops.append(_nearest_points(chords, centres[joint]))
    # Outline by outline: which vertices a union keeps along flush faces depends on round-off.
    solids = [part.shape for index in np.flatnonzero(~as_point) for part in joints[index].footprints]
    mesh = mesh_floor(plan, solids, np.concatenate(stops), options.mesh_size)

    node, joint = shapely.STRtree(shapes).query(shapely.points(mesh.nodes), "dwithin", _TOUCH)
    linked = ~as_point[joint] | ((node < mesh.drawn_nodes) & np.isin(node, mesh.bar_nodes))
    owner = np.full(len(mesh.nodes), -1, dtype=np.intp)
    owner[node[linked]] = joint[linked]

    bar_nodes, ends = mesh.bar_nodes.copy(), owner[mesh.bar_nodes]
    buried = (ends[:, 0] >= 0) & (ends[:, 0] == ends[:, 1])
    middles = shapely.points(mesh.nodes[bar_nodes[buried]].mean(axis=1))
    buried[buried] = shapely.dwithin(shapes[ends[buried, 0]], middles, _TOUCH)

    # NBR 6118, 14.6.2.1: a beam stays flexible for 0.3·h inside the pillar's face, but not past its middle.
    bar, end = np.nonzero((ends >= 0) & ~as_point[ends] & ~buried[:, None])
    faces = mesh.nodes[bar_nodes[bar, end]]
    inward = faces - mesh.nodes[bar_nodes[bar, 1 - end]]
    inward /= np.hypot(*inward.T)[:, None]
    depths = np.array([beam.section.h for beam in plan.beams])[mesh.bar_beam[bar]]
    probes = shapely.linestrings(np.stack([faces, faces + inward * 2 * RIGID_END_INSET * depths[:, None]], axis=1))
    # The hair of margin settles a beam whose axis runs along the pillar's face.
    widened = shapely.buffer(shapes, 1e-5, join_style="mitre")
    insets = np.zeros(bar_nodes.shape)
    insets[bar, end] = shapely.length(shapely.intersection(probes, widened[ends[bar, end]])) / 2
    bar_nodes[bar, end] = len(mesh.nodes) + np.arange(len(bar))
    return Layout(
        plan=plan,
        joints=joints,
        nodes=np.concatenate([mesh.nodes, faces + inward * insets[bar, end, None], centres]),
        owner=np.concatenate([owner, ends[bar, end], np.arange(len(joints))]),
        bar_nodes=bar_nodes,
        bar_beam=mesh.bar_beam,
        bar_buried=buried,
        bar_insets=insets,
        cells=mesh.cells,
        steel_spans=steel_spans(plan, joints),
    )


def _is_compact(joint: Joint) -> bool:
    return all(is_convex(part.section) and not is_wall(part.section) for part in joint.footprints)


def _nearest_points(shapes: ShapeArray, points: FloatArray) -> FloatArray:
    lines = shapely.shortest_line(shapes, shapely.points(points))
    return shapely.get_coordinates(lines)[::2]


def _load_stops(plan: Plan, axes: ShapeArray) -> FloatArray:
    """A beam needs a node under each point load, and where a line load starts or ends on it."""
    listed = [load.at for load in plan.loads if isinstance(load, PointLoad)]
    listed += [point for load in plan.loads if isinstance(load, LineLoad) for point in load.path]
    points = np.array(listed).reshape(-1, 2)
    if not plan.beams or not listed:
        return np.empty((0, 2))
    distances = shapely.distance(np.asarray(shapely.points(points))[:, None], axes)
    beam = distances.argmin(axis=1)
    on_beam = distances.min(axis=1) <= np.array([beam.section.b for beam in plan.beams])[beam] / 2 + _TOUCH
    return _nearest_points(axes[beam[on_beam]], points[on_beam])
