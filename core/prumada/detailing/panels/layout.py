"""Where each panel stands: a plan with marks, types and joints, and the façades seen from outside."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np
import shapely

from prumada.arrays import FloatArray
from prumada.design.panels.result import DesignedPanel
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.dimensions import chain, level_names, text_along
from prumada.detailing.drawing.figures import Box, Figure, disc
from prumada.detailing.drawing.labels import Labeller
from prumada.detailing.drawing.lettering import NORMAL, cm, lettered
from prumada.detailing.drawing.primitives import Fill, Line, Primitive
from prumada.detailing.drawing.stamps import STATUS_LAYERS, status_of
from prumada.detailing.names import gathered, level_titles
from prumada.detailing.panels.form import opening_cross
from prumada.detailing.plans.grid import Grid
from prumada.detailing.plans.view import PlanView, fitted_plan
from prumada.detailing.sheets.packing import Detail, Packer, stamped, titled
from prumada.detailing.sheets.sheet import SCALES
from prumada.language import Language
from prumada.model.geometry import as_ring
from prumada.model.record import Point
from prumada.model.shed_geometry import ShedFrame, panel_footprint
from prumada.pipeline import Results

_CHAIN_OFFSET = 7.0
_WIDEST_JOINT = 0.05  # a wider gap is dimensioned
_LEAST_SCALE = 100  # these only place the panels; each type has its own drawing


@dataclass(frozen=True)
class _Wall:
    """`outward` is its normal on the plan."""

    name: str
    outward: FloatArray
    panels: Sequence[DesignedPanel]

    @property
    def rightward(self) -> FloatArray:
        """For someone who faces it from outside."""
        return self.outward[::-1] * [-1, 1]

    def station(self, designed: DesignedPanel, x: float) -> float:
        start, end = np.array(designed.panel.path, dtype=float)
        return round(float((start + (end - start) * x / designed.width) @ self.rightward), 6)


def layout_details(results: Results, grid: Grid, packer: Packer, tr: Language) -> list[Detail]:
    project = results.project
    if not (project.roof and results.panels):
        return []
    shed, walls = ShedFrame.of(project, project.roof), []
    for side, panels in gathered(results.panels, lambda each: shed.side_of(each.panel)).items():
        assert side is not None
        offsets = [grid.offsets(end) for end in panels[0].panel.path]
        name = min(zip(*offsets, strict=True), key=lambda ends: abs(ends[0][1]) + abs(ends[1][1]))[0][0]
        walls.append(_Wall(name, side[1] * shed.axes[:, side[0]], panels))
    first = max(packer.plan_scale, _LEAST_SCALE)
    details = fitted_plan(grid, first, packer, partial(_plan, results, walls, tr))
    for wall in sorted(walls, key=lambda each: each.name):
        facades = (_facade(results, shed, wall, scale, tr) for scale in SCALES if scale >= first)
        details.append(packer.first_fitting(facades, tr("Façade {axis}", axis=wall.name)))
    return details


def _plan(results: Results, walls: Sequence[_Wall], tr: Language, view: PlanView) -> Detail:
    labeller, drawn, labels = Labeller(view.axis_lines()), list[Primitive](), list[Primitive]()
    drawn += view.axes(labeller)
    on_paper = view.points_on_paper
    for wall in walls:
        outward, edges = on_paper(wall.outward[None])[0] / view.mm, set[float]()
        along = outward[::-1] * [-1, 1]
        for each in wall.panels:
            shape, path = view.pillar_shape(panel_footprint(each.panel)), on_paper(np.array(each.panel.path, float))
            drawn += view.fills(shape, layers.PILLAR_CONTINUES) + view.lines(shape.boundary, layers.CONCRETE)
            if not view.box.grown(0.01).holds(Box.around(path.tolist())):
                continue
            labeller.reserve_shape(shape)
            edges.update((path @ along).round(6).tolist())
            clear = outward * (view.mm * each.panel.thickness / 2 + 1)
            dot = path[0] + (path[1] - path[0]) / math.dist(*path.tolist()) * 2.5 + clear
            drawn.append(Fill(layers.TEXT, (disc(as_ring(dot[None])[0], 0.5, 10),)))
            angle = math.degrees(math.atan2(along[1], along[0]))
            mark = text_along(f"{each.panel.name} ({each.type_name})", angle, STATUS_LAYERS[each.status])
            labels += labeller.place(mark, as_ring((path.mean(axis=0) + clear + 2 * outward)[None]))
            line = float(path[0] @ outward)
        if edges:
            points = as_ring(line * outward + np.outer(sorted(edges), along))
            drawn += _widths(points, view.scale, labeller, _CHAIN_OFFSET)
    figure = Figure.of(drawn + labels)
    verdicts = [each for each in results.verdicts if each.kind == "panel"]
    lines = [
        tr("Scale 1:{scale}", scale=view.scale),
        tr("A dot marks the end that is on the left in a type's drawing."),
    ]
    lines += _joints(walls, tr)
    figure = stamped(figure, view.title(tr("Panel layout"), tr), lines, verdicts, tr)
    return Detail(figure, (tr("layout"),), status_of(results.panels), (view.scale,))


def _facade(results: Results, shed: ShedFrame, wall: _Wall, scale: int, tr: Language) -> Detail:
    mm, labeller, project = 1000 / scale, Labeller(), results.project

    def box(each: DesignedPanel, x: float, z: float, width: float, height: float) -> Box:
        left, right = sorted(wall.station(each, at) for at in (x, x + width))
        return Box(mm * left, mm * z, mm * right, mm * (z + height))

    faces = [box(each, 0, 0, each.width, each.height) for each in wall.panels]
    drawn = _roof_line(shed, wall, faces, mm)
    for each, face in zip(wall.panels, faces, strict=True):
        holes = [box(each, hole.x, hole.sill, hole.width, hole.height) for hole in each.panel.openings]
        drawn.append(Fill(layers.CONCRETE_TINT, tuple(part.corners for part in (face, *holes))))
        drawn += [Line(layers.CONCRETE, part.corners, closed=True) for part in (face, *holes)]
        drawn += [line for hole in holes for line in opening_cross(hole)]
        layer = STATUS_LAYERS[each.status]
        mark = lettered([each.panel.name, each.type_name], NORMAL, layer=layer, align="centre")
        if mark.box.width > face.width - 1:
            mark = text_along(f"{each.panel.name} ({each.type_name})", 90, layer)
        drawn += labeller.place(mark, [(face.centre[0], -mark.box.height / 2 - 1)])
    edges = sorted({at for face in faces for at in (face.left, face.right)})
    row = Figure.of(drawn).box.bottom - 6
    drawn += _widths([(at, row) for at in edges], scale, labeller)
    drawn += chain([(edges[0], row - 8), (edges[-1], row - 8)], scale, labeller)
    named = dict.fromkeys((round(each.height, 3) for each in wall.panels), tr("Top of the panels"))
    names = level_titles(project, tr)
    named = dict(sorted((named | {round(z, 3): name for z, name in zip(project.levels(), names, strict=True)}).items()))
    drawn += [Line(layers.AXIS, ((edges[0], mm * z), (edges[-1], mm * z))) for z in project.levels()[1:]]
    figure = Figure.of(drawn + level_names(list(named.values()), list(named), mm, edges[-1]))
    lines = [tr("Scale 1:{scale}", scale=scale) + "; " + tr("seen from outside"), *_joints([wall], tr)]
    figure = titled(figure, tr("Façade {axis}", axis=wall.name), lines, [], max(figure.box.width, 80))
    return Detail(figure, (tr("façades"),), status_of(wall.panels), (scale,))


def _widths(edges: Sequence[Point], scale: int, labeller: Labeller, offset: float = 0.0) -> list[Primitive]:
    """Between successive edges on paper. Joints are too narrow for a figure, so the caption gives them."""
    spans = (span for span in pairwise(edges) if math.dist(*span) * scale / 1000 > _WIDEST_JOINT)
    return [each for span in spans for each in chain(span, scale, labeller, offset, step=1e-4)]


def _joints(walls: Sequence[_Wall], tr: Language) -> list[str]:
    gaps = set[float]()
    for wall in walls:
        edges = sorted(wall.station(each, x) for each in wall.panels for x in (0, each.width))
        gaps.update(np.diff(edges)[1::2].round(3).tolist())
    sizes = [cm(gap) for gap in sorted(gaps) if gap <= _WIDEST_JOINT]
    return [tr("Joints between the panels: {sizes} cm.", sizes=", ".join(sizes))] if sizes else []


def _roof_line(shed: ShedFrame, wall: _Wall, faces: Sequence[Box], mm: float) -> list[Primitive]:
    """The outline of the sheeting, where the panels do not hide it."""
    corners = shed.halves * np.array([(u, v) for u in (-1, 1) for v in (-1, 0, 1)])
    stations = shed.on_plan(corners) @ wall.rightward
    top = min(shed.level + shed.roof.eave, *(face.top / mm for face in faces))
    points = [*zip(stations, shed.surface(corners[:, 1]), strict=True), *((at, top) for at in stations)]
    outline = shapely.multipoints(mm * np.array(points)).convex_hull.boundary
    hidden = shapely.union_all([shapely.box(*face.grown(0.3)) for face in faces])
    parts = shapely.get_parts(outline.difference(hidden))
    return [Line(layers.BEYOND, as_ring(shapely.get_coordinates(part))) for part in parts if part.length]
