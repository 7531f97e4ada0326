"""The loads drawn on a plan, brought to its nodes and bars with their resultants kept in place."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from prumada.analysis.floors.bays import Bays
from prumada.analysis.floors.decks import CONCRETE, JOINT, STEEL, DeckStrips
from prumada.analysis.floors.layout import Layout
from prumada.analysis.floors.planar_graph import cross
from prumada.analysis.floors.plates import corner_areas
from prumada.arrays import BoolArray, FloatArray, IntArray, ShapeArray
from prumada.findings import InputError
from prumada.language import msg
from prumada.loads.gravity import BAY_CLASSES, COLUMNS, CONSTRUCTION, DEAD, LIVE, REDUCIBLE, SELF_WEIGHT
from prumada.model.geometry import JOIN_TOLERANCE, areas_of, segments_of
from prumada.model.profiles import profile_named
from prumada.model.project import AreaLoad, LineLoad, Load, PointLoad
from prumada.standards.nbr6118.materials import UNIT_WEIGHT

_LINE_STEP = 0.1
_PARALLEL = 0.996  # cosine of 5°


@dataclass(frozen=True)
class SteelDrops:
    """Downward point loads on a plan's steel beams, in order along each beam in turn."""

    beam: IntArray
    share: FloatArray  # of its span
    weights: FloatArray  # (points, columns)


@dataclass(frozen=True)
class FloorLoads:
    nodal: FloatArray  # (nodes, 6, columns): fx, fy, fz, mx, my, mz
    on_bars: FloatArray  # (bars, columns): uniform, downwards
    on_steel: SteelDrops
    decks: tuple[DeckStrips, ...]


def floor_loads(layout: Layout, patterned: bool) -> FloorLoads:
    loader = _Loader(layout, Bays(layout) if patterned else None)
    loader.add_slabs()
    loader.add_beams()
    loader.add_decks()
    for load in layout.plan.loads:
        if isinstance(load, PointLoad):
            loader.add_point(load)
        elif isinstance(load, LineLoad):
            loader.add_line(load)
        else:
            loader.add_area(load)
    return FloorLoads(loader.nodal, loader.on_bars, loader.steel_drops(), loader.decks)


class _Loader:
    def __init__(self, layout: Layout, bays: Bays | None) -> None:
        self._layout = layout
        self._bays = bays
        self.nodal = np.zeros((len(layout.nodes), 6, COLUMNS))
        self.on_bars = np.zeros((len(layout.bar_nodes), COLUMNS))
        self.decks = tuple(DeckStrips(deck, layout) for deck in layout.plan.decks)
        self._on_steel = [(np.empty(0, np.intp), np.empty(0), np.empty((0, COLUMNS)))]

    def steel_drops(self) -> SteelDrops:
        """Those at one place are merged."""
        beam, share, weights = (np.concatenate(part) for part in zip(*self._on_steel, strict=True))
        _, first, place = np.unique(2 * beam + share.round(7), return_index=True, return_inverse=True)
        merged = np.zeros((len(first), COLUMNS))
        np.add.at(merged, place, weights)
        return SteelDrops(beam[first], share[first], merged)

    def add_decks(self) -> None:
        for strips in self.decks:
            deck, (points, areas) = strips.deck, strips.pieces(strips.shape)
            pressure = self._columns(points, deck.finishes, deck.live)
            pressure[:, [SELF_WEIGHT, REDUCIBLE, CONSTRUCTION]] = deck.weight, deck.live * deck.reducible, 1
            self._bear(strips, points, pressure * areas[:, None])

    def add_slabs(self) -> None:
        slabs = self._layout.plan.slabs
        values = np.array([(slab.thickness, slab.finishes, slab.live, slab.reducible) for slab in slabs])
        for group in self._layout.cells:
            corners = self._layout.nodes[group.corners]
            thickness, finishes, live, reducible = values[group.slab].T
            pressure = self._columns(corners.mean(axis=1), finishes, live)
            pressure[:, SELF_WEIGHT] = UNIT_WEIGHT * thickness
            pressure[:, REDUCIBLE] = live * reducible
            np.add.at(self.nodal[:, 2], group.corners, -corner_areas(corners)[..., None] * pressure[:, None])

    def add_beams(self) -> None:
        layout = self._layout
        loads = np.zeros((len(layout.plan.beams), COLUMNS))
        loads[:, SELF_WEIGHT] = [UNIT_WEIGHT * beam.section.b * beam.section.h for beam in layout.plan.beams]
        loads[:, DEAD] = [beam.wall_load for beam in layout.plan.beams]
        loads = loads[layout.bar_beam]
        self.on_bars += loads
        # What was carried on into a pillar is either not drawn or loaded already as a buried bar.
        bar, end = np.nonzero(layout.bar_insets)
        nodes, insets = layout.bar_nodes[bar, end], layout.bar_insets[bar, end]
        outward = layout.bar_runs[bar] * ((1 - 2 * end) / layout.bar_lengths[bar])[:, None]
        middles = layout.nodes[nodes] + outward * insets[:, None] / 2
        self._transfer(nodes, middles, _downwards(-loads[bar] * insets[:, None]))

    def add_point(self, load: PointLoad) -> None:
        points = np.array([load.at])
        forces = _downwards(self._columns(points, load.dead, load.live))
        forces[0, [0, 1, 3, 4], DEAD] = *load.horizontal, *load.moment
        self._drop(load, points, forces)

    def add_line(self, load: LineLoad) -> None:
        layout = self._layout
        for start, end in segments_of(shapely.LineString(load.path)):
            length = float(np.hypot(*(end - start)))
            direction = (end - start) / length
            # Cutting at the beams' nodes too keeps each piece on one bar.
            at_nodes = np.clip((layout.nodes[layout.bar_nodes.ravel()] - start) @ direction, 0, length)
            cuts = np.union1d(np.linspace(0, length, int(length / _LINE_STEP + 0.37) + 2), at_nodes)
            points = start + direction * (cuts[:-1, None] + cuts[1:, None]) / 2
            weights = self._columns(points, load.dead, load.live) * np.diff(cuts)[:, None]
            bar = self._bar_under(points, np.abs(layout.bar_runs @ direction) > _PARALLEL * layout.bar_lengths)
            self._spread(bar[bar >= 0], points[bar >= 0], weights[bar >= 0])
            self._drop(load, points[bar < 0], _downwards(weights[bar < 0]))

    def add_area(self, load: AreaLoad) -> None:
        outline = shapely.Polygon(load.outline)
        cells = np.concatenate([np.empty(0, dtype=object), *(tree.geometries for tree in self._cell_trees)])
        pieces = shapely.intersection(cells[shapely.intersects(outline, cells)], outline)
        pieces = pieces[shapely.area(pieces) > 1e-12]
        parts = [(strips, areas_of(strips.shape.intersection(outline))) for strips in self.decks]
        parts = [(strips, part) for strips, part in parts if part.area > 1e-9]
        if not (len(pieces) or parts):
            raise self._unsupported(load, np.array(load.outline[0]))
        for strips, part in parts:
            points, areas = strips.pieces(part)
            self._bear(strips, points, self._columns(points, load.dead, load.live) * areas[:, None])
        points = shapely.get_coordinates(shapely.centroid(pieces))
        weights = self._columns(points, load.dead, load.live) * shapely.area(pieces)[:, None]
        self._drop(load, points, _downwards(weights))

    def _columns(self, points: FloatArray, dead: FloatArray | float, live: FloatArray | float) -> FloatArray:
        columns = np.zeros((len(points), COLUMNS))
        columns[:, DEAD], columns[:, LIVE] = dead, live
        if self._bays:
            columns[np.arange(len(points)), BAY_CLASSES.start + self._bays.class_of(points)] = live
        return columns

    def _drop(self, load: Load, points: FloatArray, forces: FloatArray) -> None:
        """Each of the (points, 6, columns) forces goes to the pillar, slab, beam or deck under it."""
        layout = self._layout
        pending = np.ones(len(points), dtype=bool)
        point, joint = _first_hits(shapely.STRtree([joint.shape for joint in layout.joints]), points, pending, 0)
        self._transfer(layout.joint_nodes[joint], points[point], forces[point])
        for reach in (0, JOIN_TOLERANCE):
            for group, tree in zip(layout.cells, self._cell_trees, strict=True):
                point, cell = _first_hits(tree, points, pending, reach)
                shares = _corner_shares(layout.nodes[group.corners[cell]], points[point])
                np.add.at(self.nodal, group.corners[cell], shares[..., None, None] * forces[point, None])
        points, forces = points[pending], forces[pending]
        bar = self._bar_under(points, np.ones(len(layout.bar_nodes), dtype=bool))
        if (bar < 0).any():
            self._drop_on_steel(load, points[bar < 0], forces[bar < 0])
            points, forces, bar = points[bar >= 0], forces[bar >= 0], bar[bar >= 0]
        ends = layout.bar_nodes[bar]
        nearer = np.linalg.norm(layout.nodes[ends] - points[:, None], axis=2).argmin(axis=1)
        self._transfer(ends[np.arange(len(ends)), nearer], points, forces)

    def _drop_on_steel(self, load: Load, points: FloatArray, forces: FloatArray) -> None:
        layout, weights, pending = self._layout, -forces[:, 2], np.ones(len(points), dtype=bool)
        flanges = [
            shapely.LineString(span).buffer(profile_named(beam.profile).width / 2, cap_style="flat")
            for beam, span in zip(layout.plan.steel_beams, layout.steel_spans, strict=True)
        ]
        point, beam = _first_hits(shapely.STRtree(flanges), points, pending, JOIN_TOLERANCE)
        self._add_on_steel(beam, points[point], weights[point])
        for strips in self.decks:
            point, _ = _first_hits(shapely.STRtree([strips.shape]), points, pending, JOIN_TOLERANCE)
            self._bear(strips, points[point], weights[point])
        if pending.any():
            raise self._unsupported(load, points[pending.argmax()])
        if np.delete(forces, 2, axis=1).any():
            message = msg(
                "Load {name} of plan {plan} lies on a deck or a steel beam, which take only downward loads. "
                "Put its moment or horizontal force on a pillar or a column.",
                name=load.name,
                plan=layout.plan.name,
            )
            raise InputError("unsupported-load", load.name, message)

    def _bear(self, strips: DeckStrips, points: FloatArray, weights: FloatArray) -> None:
        if not len(points):
            return
        found = strips.bearings(points)
        weights, support = weights[found.load] * found.share[:, None], strips.support[found.line]
        steel, concrete, joint = (strips.kind[found.line] == kind for kind in (STEEL, CONCRETE, JOINT))
        self._add_on_steel(support[steel], found.points[steel], weights[steel])
        self._spread(support[concrete], found.points[concrete], weights[concrete])
        self._transfer(self._layout.joint_nodes[support[joint]], found.points[joint], _downwards(weights[joint]))

    def _add_on_steel(self, beams: IntArray, points: FloatArray, weights: FloatArray) -> None:
        start, end = np.moveaxis(self._layout.steel_spans[beams], 1, 0)
        share = ((points - start) * (end - start)).sum(axis=1) / ((end - start) ** 2).sum(axis=1)
        self._on_steel.append((beams, np.clip(share, 0, 1), weights))

    def _spread(self, bars: IntArray, points: FloatArray, weights: FloatArray) -> None:
        """As uniform load on the bars, with the couple that restores the true position."""
        layout = self._layout
        np.add.at(self.on_bars, bars, weights / layout.bar_lengths[bars, None])
        middles = layout.nodes[layout.bar_nodes[bars]].mean(axis=1)
        for nodes in layout.bar_nodes[bars].T:
            self._transfer(nodes, points, _downwards(weights / 2))
            self._transfer(nodes, middles, _downwards(-weights / 2))

    def _transfer(self, nodes: IntArray, points: FloatArray, forces: FloatArray) -> None:
        np.add.at(self.nodal, nodes, moved(forces, points - self._layout.nodes[nodes]))

    def _bar_under(self, points: FloatArray, eligible: BoolArray) -> IntArray:
        """The nearest eligible bar whose width covers each point, or -1."""
        layout = self._layout
        bars = np.flatnonzero(eligible)
        if not len(bars):
            return np.full(len(points), -1, dtype=np.intp)
        ends = layout.nodes[layout.bar_nodes[bars]]
        directions = layout.bar_runs[bars] / layout.bar_lengths[bars, None]
        drawn = ends + (layout.bar_insets[bars] * [1, -1])[..., None] * directions[:, None]
        distances = shapely.distance(np.asarray(shapely.points(points))[:, None], shapely.linestrings(drawn))
        nearest = bars[distances.argmin(axis=1)]
        half_widths = np.array([beam.section.b / 2 for beam in layout.plan.beams])[layout.bar_beam[nearest]]
        return np.where(distances.min(axis=1) <= half_widths + JOIN_TOLERANCE, nearest, -1)

    @cached_property
    def _cell_trees(self) -> list[shapely.STRtree]:
        nodes = self._layout.nodes
        shapes: list[ShapeArray] = [np.asarray(shapely.polygons(nodes[g.corners])) for g in self._layout.cells]
        return [shapely.STRtree(group) for group in shapes]

    def _unsupported(self, load: Load, point: FloatArray) -> InputError:
        message = msg(
            "Load {name} of plan {plan} has no slab, beam or pillar under it at ({x:.2f}, {y:.2f}).",
            name=load.name,
            plan=self._layout.plan.name,
            x=point[0],
            y=point[1],
        )
        return InputError("unsupported-load", load.name, message)


def moved(forces: FloatArray, arms: FloatArray) -> FloatArray:
    """(…, 6, cases) forces that act at the (…, 2) arms from a point, as forces and moments at that point."""
    x, y = arms[..., 0, None], arms[..., 1, None]
    result = forces.copy()
    result[..., 3, :] += y * forces[..., 2, :]
    result[..., 4, :] -= x * forces[..., 2, :]
    result[..., 5, :] += x * forces[..., 1, :] - y * forces[..., 0, :]
    return result


def _downwards(weights: FloatArray) -> FloatArray:
    forces = np.zeros((len(weights), 6, COLUMNS))
    forces[:, 2] = -weights
    return forces


def _first_hits(
    tree: shapely.STRtree, points: FloatArray, pending: BoolArray, reach: float
) -> tuple[IntArray, IntArray]:
    """The pending points that lie on a shape, each with one such shape; they are pending no more."""
    rows = np.flatnonzero(pending)
    point, shape = tree.query(shapely.points(points[rows]), predicate="dwithin", distance=reach)
    point, first = np.unique(point, return_index=True)
    pending[rows[point]] = False
    return rows[point], shape[first]


def _corner_shares(corners: FloatArray, points: FloatArray) -> FloatArray:
    """Wachspress coordinates in convex cells: shares that put the resultant on the point."""
    sides = np.roll(corners, -1, axis=1) - corners
    areas = cross(sides, points[:, None] - corners)
    weights = cross(np.roll(sides, 1, axis=1), sides)
    for shift in range(1, corners.shape[1] - 1):
        weights = weights * np.roll(areas, -shift, axis=1)
    shares: FloatArray = weights / weights.sum(axis=1, keepdims=True)
    return shares
