"""The nodes, bars and plate cells of one floor. The mesh follows beams, pillar outlines and openings."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from prumada.analysis.floors.planar_graph import edge_keys, join, subdivide
from prumada.analysis.floors.tessellation import TessellationError, tessellate
from prumada.arrays import BoolArray, FloatArray, IntArray, ShapeArray
from prumada.findings import InputError
from prumada.language import msg
from prumada.model.geometry import JOIN_TOLERANCE, segments_of, slab_shape
from prumada.model.project import Plan

MAX_FLOOR_NODES = 250_000
_CELLS_ACROSS_A_PANEL = 10
_CLEARANCE = 0.57  # of the cell size, between a grid point and any edge


@dataclass(frozen=True)
class Cells:
    """Plate cells with one number of corners."""

    corners: IntArray  # (cells, 3 or 4), anticlockwise
    slab: IntArray
    buried: BoolArray  # inside a pillar: it carries load but does not bend


@dataclass(frozen=True)
class Mesh:
    """The first `drawn_nodes` nodes are where drawn lines end or meet; the rest are subdivisions."""

    nodes: FloatArray
    drawn_nodes: int
    bar_nodes: IntArray  # (bars, 2), in order along each beam
    bar_beam: IntArray
    cells: tuple[Cells, ...]


def mesh_floor(plan: Plan, solids: Sequence[shapely.Geometry], points: FloatArray, size: float) -> Mesh:
    """`solids` are pillar outlines to follow; `points` become nodes of the beams that they lie on."""
    slabs = [slab_shape(slab) for slab in plan.slabs]
    paths = [segments_of(shapely.LineString(beam.path)) for beam in plan.beams]
    outlines = [segments_of(shape) for shape in (*slabs, *solids)]
    graph = join(np.concatenate([np.empty((0, 2, 2)), *paths, *outlines]), points)
    beam_of_segment = np.repeat(np.arange(len(paths)), [len(path) for path in paths])
    if not slabs:
        fine = subdivide(graph, _under_decks(plan, graph.vertices[graph.pieces], size)) if plan.decks else graph
        on_beam = fine.source < len(beam_of_segment)
        bar_beam = beam_of_segment[fine.source[on_beam]]
        return Mesh(fine.vertices, len(graph.vertices), fine.pieces[on_beam], bar_beam, ())

    if shapely.area(slabs).sum() / size**2 > MAX_FLOOR_NODES:
        message = msg(
            "Plan {plan} would need over {limit} mesh nodes. Raise the mesh size, or check the plan's units.",
            plan=plan.name,
            limit=MAX_FLOOR_NODES,
        )
        raise InputError("mesh-too-large", plan.name, message)
    _, first_piece, edge_of_piece = np.unique(edge_keys(graph.pieces), return_index=True, return_inverse=True)
    edges = graph.pieces[first_piece]
    lines = np.asarray(shapely.linestrings(graph.vertices[edges]))
    faces = shapely.get_parts(shapely.polygonize(lines.tolist()))
    inner = shapely.point_on_surface(faces)
    panels = faces[(_containing(slabs, inner) >= 0) & (_containing(solids, inner) < 0)]
    widths = 4 * shapely.area(panels) / shapely.length(panels)
    sizes = np.clip(widths / _CELLS_ACROSS_A_PANEL, size / 2, size)

    divisions = _edge_divisions(graph.vertices[edges], panels, sizes)
    divisions = np.where(divisions > 1, divisions, _under_decks(plan, graph.vertices[edges], size))
    fine = subdivide(graph, divisions[edge_of_piece])
    nodes, constraints = fine.vertices, fine.pieces[np.unique(edge_keys(fine.pieces), return_index=True)[1]]
    nodes = np.concatenate([nodes, _grid_points(panels, sizes, nodes[constraints])])
    try:
        tessellation = tessellate(nodes, constraints)
    except TessellationError as error:
        x, y = error.near
        message = msg(
            "Plan {plan} cannot be meshed near ({x:.2f}, {y:.2f}): lines there almost coincide. Make them meet.",
            plan=plan.name,
            x=x,
            y=y,
        )
        raise InputError("unmeshable", plan.name, message) from error

    on_beam = fine.source < len(beam_of_segment)
    cells = (
        _classify(tessellation.points, tessellation.triangles, tessellation.triangle_region, slabs, solids),
        _classify(tessellation.points, tessellation.quads, tessellation.quad_region, slabs, solids),
    )
    return Mesh(
        nodes=tessellation.points,
        drawn_nodes=len(graph.vertices),
        bar_nodes=fine.pieces[on_beam],
        bar_beam=beam_of_segment[fine.source[on_beam]],
        cells=tuple(group for group in cells if len(group.corners)),
    )


def _containing(shapes: Sequence[shapely.Geometry], points: ShapeArray) -> IntArray:
    """The index of a shape under each point, or -1."""
    found = np.full(len(points), -1, dtype=np.intp)
    point, shape = shapely.STRtree(shapes).query(points, predicate="intersects")
    found[point] = shape
    return found


def _edge_divisions(edges: FloatArray, panels: ShapeArray, sizes: FloatArray) -> IntArray:
    """An edge is cut for the finest panel that it bounds; with none, it stays whole."""
    middles = shapely.points(edges.mean(axis=1))
    edge, panel = shapely.STRtree(panels).query(middles, predicate="dwithin", distance=JOIN_TOLERANCE / 10)
    edge_sizes = np.full(len(edges), np.inf)
    np.minimum.at(edge_sizes, edge, sizes[panel])
    return _divisions(np.hypot(*(edges[:, 1] - edges[:, 0]).T), edge_sizes)


def _under_decks(plan: Plan, edges: FloatArray, size: float) -> IntArray:
    """The parts that edges are cut into. A bar's load is uniform, so a beam under a deck needs short bars."""
    middles, decks = shapely.points(edges.mean(axis=1)), shapely.union_all([slab_shape(deck) for deck in plan.decks])
    beams = shapely.MultiLineString([beam.path for beam in plan.beams] if plan.decks else [])
    loaded = shapely.dwithin(decks, middles, size) & shapely.dwithin(beams, middles, JOIN_TOLERANCE)
    return np.where(loaded, _divisions(np.hypot(*(edges[:, 1] - edges[:, 0]).T), size), 1)


def _divisions(length: FloatArray, size: FloatArray | float) -> IntArray:
    """One, or an even number: a node at midspan catches the largest deflection and moment."""
    # The allowance keeps a span that is a whole number of cells from gaining one by round-off.
    count = np.ceil(length / size - 1e-3).astype(np.intp)
    return np.where(count > 1, count + count % 2, 1)


def _grid_points(panels: ShapeArray, sizes: FloatArray, edges: FloatArray) -> FloatArray:
    """Interior nodes on a grid fitted to each panel, so that the grid turns and moves with it."""
    from scipy.spatial import KDTree

    grids = [_panel_grid(panel, size) for panel, size in zip(panels, sizes, strict=True)]
    points = np.concatenate([np.empty((0, 2)), *grids])
    clearance = _CLEARANCE * np.repeat(sizes, [len(grid) for grid in grids])
    lengths = np.hypot(*(edges[:, 1] - edges[:, 0]).T)
    # Edges longer than a cell bound no panel, so the search need not reach them.
    reach = (_CLEARANCE + 0.501) * sizes.max(initial=0)
    pairs = KDTree(points).sparse_distance_matrix(KDTree(edges.mean(axis=1)), reach, output_type="ndarray")
    point, edge = pairs["i"], pairs["j"]
    run, offset = edges[edge, 1] - edges[edge, 0], points[point] - edges[edge, 0]
    share = np.clip((offset * run).sum(axis=1) / lengths[edge] ** 2, 0, 1)
    crowded = np.hypot(*(offset - share[:, None] * run).T) < clearance[point]
    return np.delete(points, point[crowded], axis=0)


def _panel_grid(panel: shapely.Polygon, size: float) -> FloatArray:
    ring = shapely.get_coordinates(panel.exterior)
    axes = main_axes(np.diff(ring, axis=0))
    local = (ring - ring[0]) @ axes
    low, high = local.min(axis=0), local.max(axis=0)
    steps = (
        np.linspace(start, end, count + 1)[1:-1]
        for start, end, count in zip(low, high, _divisions(high - low, size), strict=True)
    )
    grid: FloatArray = np.stack(np.meshgrid(*steps), axis=-1).reshape(-1, 2) @ axes.T + ring[0]
    return grid[shapely.contains_xy(panel, grid[:, 0], grid[:, 1])]


def main_axes(runs: FloatArray) -> FloatArray:
    """As columns, the pair of square directions along which most of the (runs, 2) length lies."""
    lengths = np.hypot(*runs.T)
    turns = np.exp(4j * np.arctan2(runs[:, 1], runs[:, 0]))
    agreement = np.maximum((turns[:, None] * turns.conj()).real, 0) ** 200
    cos, sin = (runs / lengths[:, None])[np.argmax(agreement @ lengths)]
    return np.array([[cos, -sin], [sin, cos]])


def _classify(
    nodes: FloatArray,
    corners: IntArray,
    region: IntArray,
    slabs: Sequence[shapely.Geometry],
    solids: Sequence[shapely.Geometry],
) -> Cells:
    """Keep the cells under a slab. A region lies in one slab, so its roomiest cell speaks for all."""
    sides = nodes[np.roll(corners, -1, axis=1)] - nodes[corners]
    room = np.abs(sides[:, 0, 0] * sides[:, 1, 1] - sides[:, 0, 1] * sides[:, 1, 0])
    by_room = np.argsort(-room)
    labels, first = np.unique(region[by_room], return_index=True)
    probes = np.asarray(shapely.points(nodes[corners[by_room[first]]].mean(axis=1)))
    index = np.searchsorted(labels, region)
    slab, buried = _containing(slabs, probes)[index], _containing(solids, probes)[index] >= 0
    return Cells(corners[slab >= 0], slab[slab >= 0], buried[slab >= 0])
