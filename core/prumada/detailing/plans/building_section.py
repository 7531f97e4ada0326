"""A schematic section through the building, with its storeys and levels."""

import math

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from prumada.detailing.drawing import layers
from prumada.detailing.drawing.dimensions import chain, level_names, text_along
from prumada.detailing.drawing.figures import Box, Figure
from prumada.detailing.drawing.labels import Labeller
from prumada.detailing.drawing.primitives import Fill, Line, Primitive
from prumada.detailing.names import level_titles
from prumada.detailing.plans.floor_outlines import distinct_floors
from prumada.detailing.plans.grid import Grid
from prumada.detailing.sheets.packing import Detail, Packer, titled
from prumada.detailing.sheets.sheet import SCALES
from prumada.language import Language
from prumada.model.geometry import as_ring, beam_shape, rotation, slab_shape
from prumada.model.project import Project
from prumada.model.shed_geometry import panel_footprint, panel_height
from prumada.pipeline import Results

_LARGEST_SIZE = 330.0


def building_section(results: Results, grid: Grid, packer: Packer, tr: Language) -> Detail:
    title, project = tr("Section S1 (schematic)"), results.project
    size = 1000 * max(project.levels()[-1], grid.extent.width)

    def detail(scale: int) -> Detail:
        figure = Figure.of(
            [
                *_steel(results, grid, 1000 / scale),
                *_concrete(project, grid, 1000 / scale),
                *_annotations(project, grid, scale, tr),
            ]
        )
        lines = [tr("Scale 1:{scale}", scale=scale)]
        figure = titled(figure, title, lines, [], max(figure.box.width, 80))
        return Detail(figure, (tr("section"),), results.status, (scale,))

    scales = [scale for scale in SCALES if scale >= 100 and size / scale <= _LARGEST_SIZE] or SCALES[-1:]
    return packer.first_fitting(map(detail, scales), title)


def _concrete(project: Project, grid: Grid, mm: float) -> list[Primitive]:
    """What the plane cuts is solid; what lies beyond it is in outline."""
    extent, levels = grid.extent.grown(1), project.levels()
    plane = shapely.LineString([(extent.left, grid.cut), (extent.right, grid.cut)])
    far = shapely.box(extent.left, grid.cut, extent.right, extent.top)

    def spans(shape: BaseGeometry, region: BaseGeometry) -> list[tuple[float, float]]:
        parts = shapely.get_parts(grid.turned(shape).intersection(region))
        return [(mm * part.bounds[0], mm * part.bounds[2]) for part in parts if part.length]

    beyond: list[Primitive] = []
    cut: list[Primitive] = []
    for floor, storeys in distinct_floors(project).items():
        members: list[tuple[BaseGeometry, float | None]] = [(each.shape, None) for _, each in floor.below]
        members += [(beam_shape(beam), beam.section.h) for beam in floor.plan.beams]
        members += [(slab_shape(slab), slab.thickness) for slab in floor.plan.floors]
        seen = [(spans(shape, far), spans(shape, plane), depth) for shape, depth in members]
        for storey in storeys:
            top, outlines = mm * levels[storey + 1], []
            for behind, crossed, depth in seen:
                bottom = top - mm * (depth or project.storeys[storey].height)
                outlines += [Box(left, bottom, right, top) for left, right in behind]
                cut += [Fill(layers.PILLAR_ENDS, (Box(a, bottom, b, top).corners,)) for a, b in crossed]
            silhouette = shapely.union_all([shapely.box(*box.grown(0.001)) for box in set(outlines)])
            for ring in shapely.get_rings(shapely.get_parts(silhouette)):
                beyond.append(Line(layers.BEYOND, tuple((x, y) for x, y in ring.simplify(0.01).coords)))
    for panel in project.panels:
        crossed, top = spans(panel_footprint(panel).shape, plane), mm * panel_height(project, panel)
        cut += [Fill(layers.PILLAR_ENDS, (Box(a, 0, b, top).corners,)) for a, b in crossed]
    return beyond + cut


def _steel(results: Results, grid: Grid, mm: float) -> list[Primitive]:
    """The axes of the members beyond the plane, once where one hides another."""
    turn, axes = rotation(math.radians(grid.angle_deg)), {}
    for each in results.steel.members:
        plan, heights = each.member.ends[:, :2] @ turn, each.member.ends[:, 2]
        ends = tuple(sorted(as_ring(np.column_stack([mm * plan[:, 0], mm * heights]).round(2))))
        if plan[:, 1].mean() >= grid.cut and ends[0] != ends[1]:
            axes[ends] = Line(layers.BEYOND, ends)
    return list(axes.values())


def _annotations(project: Project, grid: Grid, scale: int, tr: Language) -> list[Primitive]:
    mm, labeller = 1000 / scale, Labeller()
    left, right = mm * grid.extent.left, mm * grid.extent.right
    levels = project.levels()
    heights = (mm * np.array(levels)).tolist()
    names = level_titles(project, tr)
    drawn: list[Primitive] = [Line(layers.CONCRETE_CUT, ((left - 3, 0), (right + 3, 0)))]
    drawn += level_names(names, levels, mm, right)
    if min(np.diff(heights)) > 5:
        drawn += chain([(left, y) for y in heights], scale, labeller, 5)
    drawn += chain([(left, 0), (left, heights[-1])], scale, labeller, 11)
    for name, x in grid.axes[0].items():
        drawn.append(Line(layers.LEADER, ((mm * x, 0), (mm * x, -3))))
        drawn += labeller.place(text_along(name, 0, layers.AXIS_NAME), [(mm * x, -5)], (mm * x, -3))
    return drawn
