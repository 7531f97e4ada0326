"""A floor's slabs in plan: a map of one value, with the bars and the averaging strips of the chosen slab."""

from collections.abc import Sequence
from typing import Literal

import numpy as np
import pyqtgraph as pg
import shapely
from PySide6.QtCore import Signal
from scipy.spatial import Delaunay

from prumada.arrays import FloatArray
from prumada.design.floors import FloorDesign
from prumada.design.slabs import SlabDesign
from prumada.design.slabs.bars import BarSet, SlabBar
from prumada.model.own_slab_steel import FACES
from prumada.model.record import Point, Ring
from prumada_desktop import theme
from prumada_desktop.i18n import tr
from prumada_desktop.views.map_chart import MapChart
from prumada_desktop.views.raster import as_triangles
from prumada_desktop.views.slab_map import SlabMap, map_of

MapValue = Literal["moment", "required", "provided", "nbr", "ceb"]
Layer = tuple[int, int]  # face and direction

UNITS: dict[MapValue, str] = {"moment": "kN·m/m", "required": "cm²/m", "provided": "cm²/m", "nbr": "mm", "ceb": "mm"}
_RISING = ["#ffffff", "#fdf0c2", "#fbc97f", "#f29559", "#d9604c"]
if theme.DARK:
    _RISING = ["#2b2f36", "#4d4530", "#75542c", "#9c522e", "#b8402f"]
_MARGIN = 0.8
_MOST_LABELS = 24


def design_map(floor: FloorDesign, value: MapValue, layer: Layer) -> SlabMap | None:
    if value == "nbr" or value == "ceb":
        layout = floor.group.layout
        corners = np.column_stack([layout.nodes, 1000 * floor.deflections[value].long_term])
        return map_of([corners[as_triangles(cells.corners)] for cells in layout.cells])
    parts = []
    for design in (each.design for each in floor.slabs):
        if design.demands:
            points = design.demands.points
            values = (
                design.demands.ultimate if value == "moment" else 1e4 * design.steel_at_stations()[value != "required"]
            )
            triangles = np.column_stack([points, values[:, *layer]])[
                Delaunay(points - points[0], qhull_options="QJ").simplices
            ]
            parts.append(triangles[shapely.contains_xy(design.panel.clear, *triangles[..., :2].mean(axis=1).T)])
    return map_of(parts)


class SlabPlan(MapChart):
    picked = Signal(str)  # the name of a slab that was clicked

    def __init__(self) -> None:
        super().__init__(_RISING)
        self._designs: Sequence[SlabDesign] = ()
        self._framed: Ring | None = None
        self.clicked.connect(self._pick)

    def show_floor(self, floor: FloorDesign, design: SlabDesign, found: SlabMap | None, unit: str) -> None:
        self._designs = [each.design for each in floor.slabs]
        low, high = found.extremes if found else (0.0, 0.0)
        self.show_map(found, (min(low, 0.0), max(high, 1e-6)), unit)
        self.outline([each.panel.shape for each in self._designs], theme.FAINT)
        self.outline([*design.panel.floor.beams, *(post.shape for post in design.panel.floor.posts)], theme.INK)
        self.outline([design.panel.shape], theme.SELECTED, width=2)
        if self._framed != design.slab.outline:
            self._framed = design.slab.outline
            left, bottom, right, top = design.panel.shape.buffer(_MARGIN).bounds
            self.plot.setRange(xRange=(left, right), yRange=(bottom, top), padding=0)
        greatest = tr("Greatest on the floor: {value:.2f} {unit}.", value=high, unit=unit) + " " if found else ""
        self.say(greatest + tr("Click a slab to inspect it."))

    def draw_strips(self, design: SlabDesign, direction: int) -> None:
        strips = [strip.polygon for strip in design.averaging if strip.direction == direction]
        self.outline(strips, theme.LOAD, tr("Averaging strips"), dashed=True)

    def draw_bars(self, design: SlabDesign, layer: Layer, marked: BarSet | None) -> None:
        """One bar stands for each set, with its label; the marked set shows them all."""
        sets = [bars for bars in design.bar_sets if (FACES.index(bars.face), bars.direction) == layer and bars.bars]
        concrete = design.panel.floor.host()
        zones = [bars.polygon.intersection(concrete) for bars in sets if not bars.is_mesh]
        self.outline([zone for zone in zones if zone.area], theme.SERIES[2], tr("Zones of extra bars"), dashed=True)
        if marked in sets and marked:
            self._bars(marked.bars, theme.SELECTED, "", 1)
        self._bars([bar for edge in design.edge_bars for bar in edge.bars], theme.SERIES[5], tr("Edge bars"), 1)
        typical = [_typical_bar(bars, design) for bars in sets]
        self._bars(typical, theme.ACCENT, tr("One bar of each set"), 2)
        for bars, bar in zip(sets, typical, strict=True):
            if len(sets) <= _MOST_LABELS or bars.is_mesh or bars is marked:
                inside = shapely.LineString([bar.start, bar.end]).intersection(design.panel.shape.buffer(_MARGIN / 2))
                x, y = bar.start if inside.is_empty else inside.centroid.coords[0]
                run = design.axes[:, bars.direction]
                label = pg.TextItem(bars.label, theme.ACCENT, anchor=(0.5, 0.9), rotateAxis=tuple(run))
                label.setPos(x, y)
                self.plot.addItem(label, ignoreBounds=True)

    def _bars(self, bars: Sequence[SlabBar], colour: str, name: str, width: float) -> None:
        if bars:
            points: FloatArray = np.array([(bar.start, bar.end) for bar in bars]).reshape(-1, 2)
            self.line(points, colour, name, width, pairs=True)

    def _pick(self, point: Point) -> None:
        for design in self._designs:
            if shapely.contains_xy(design.panel.shape, *point):
                self.picked.emit(design.slab.name)
                return


def _typical_bar(bars: BarSet, design: SlabDesign) -> SlabBar:
    """The one nearest the middle of the set's part in this slab; off the middle for a mesh, to leave that to zones."""
    x0, y0, x1, y1 = (bars.polygon.intersection(design.panel.shape) or bars.polygon).bounds
    share = 0.38 if bars.is_mesh else 0.5
    middle = shapely.Point(x0 + share * (x1 - x0), y0 + share * (y1 - y0))
    lines = shapely.linestrings([(bar.start, bar.end) for bar in bars.bars])
    return bars.bars[int(np.argmin(shapely.distance(lines, middle)))]
