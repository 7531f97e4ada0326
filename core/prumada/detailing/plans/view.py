"""What all plans share: a window on the grid at a scale, its axes, and fitting it to the paper."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from prumada.arrays import FloatArray
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.dimensions import axes_arrows, chain, text_along
from prumada.detailing.drawing.figures import Box, Figure
from prumada.detailing.drawing.labels import Labeller, around, spread
from prumada.detailing.drawing.lettering import NORMAL, SMALL, lettered
from prumada.detailing.drawing.primitives import Arc, Fill, Layer, Line, Primitive, Text
from prumada.detailing.plans.grid import Grid
from prumada.detailing.sheets.packing import Detail, Packer
from prumada.detailing.sheets.sheet import SCALES
from prumada.language import Language
from prumada.model.geometry import Footprint, as_ring, section_label
from prumada.model.project import Circle
from prumada.model.record import Point

_SMALLEST_SCALE = 200  # beyond it, labels crowd out the structure
BUBBLE = 3.5
_CHAIN_ROOM = 15.0  # between the structure and the chain of the axes
_OVERLAP = 1.0  # m shown on both sides of a split
_LEAST_WINDOW = 20.0


@dataclass(frozen=True)
class PlanView:
    """`window` is in metres on the turned plan. `part` is its number and how many there are."""

    grid: Grid
    scale: int
    window: Box
    part: tuple[int, int] = (1, 1)

    @property
    def mm(self) -> float:
        return 1000 / self.scale

    @property
    def box(self) -> Box:
        return Box(*(self.mm * edge for edge in self.window))

    def on_paper(self, shape: BaseGeometry) -> BaseGeometry:
        return shapely.transform(self.grid.turned(shape), lambda points: self.mm * points)

    def points_on_paper(self, points: FloatArray) -> FloatArray:
        return shapely.get_coordinates(self.on_paper(shapely.MultiPoint(points)))

    def clipped(self, shape: BaseGeometry) -> BaseGeometry:
        """Of a shape on paper."""
        return shape.intersection(shapely.box(*self.box.grown(0.01)))

    def lines(self, shape: BaseGeometry, layer: Layer) -> list[Primitive]:
        parts = shapely.get_parts(shapely.line_merge(self.clipped(shape)))
        return [Line(layer, as_ring(shapely.get_coordinates(part))) for part in parts]

    def fills(self, shape: BaseGeometry, layer: Layer) -> list[Primitive]:
        return polygon_fills(self.clipped(shape), layer)

    def pillar_shape(self, footprint: Footprint) -> BaseGeometry:
        if isinstance(footprint.section, Circle):
            return self.on_paper(shapely.Point(footprint.at).buffer(footprint.section.diameter / 2))
        return self.on_paper(footprint.shape)

    def title(self, text: str, tr: Language) -> str:
        if self.part[1] == 1:
            return text
        return tr("{title}, part {part} of {parts}", title=text, part=self.part[0], parts=self.part[1])

    def places(self, axis: int) -> dict[str, float]:
        """The axes in the window, on paper."""
        low, high = self.window[axis], self.window[axis + 2]
        return {name: self.mm * at for name, at in self.grid.axes[axis].items() if low <= at <= high}

    def axis_lines(self) -> list[BaseGeometry]:
        box = self.box.grown(_CHAIN_ROOM + 10)
        lines = [((x, box.bottom), (x, box.top)) for x in self.places(0).values()]
        lines += [((box.left, y), (box.right, y)) for y in self.places(1).values()]
        return [shapely.LineString(line) for line in lines]

    def axes(self, labeller: Labeller) -> list[Primitive]:
        """Named and dimensioned above and to the left, with the project's X and Y in the corner between."""
        box = self.box
        drawn = self._axes_along(0, lambda at, out: (at, box.top + out), box.height, labeller)
        drawn += self._axes_along(1, lambda at, out: (box.left - out, at), box.width, labeller)
        arrows = axes_arrows(("X", "Y"), -self.grid.angle_deg)
        corner = box.left - _CHAIN_ROOM - 9, box.top + _CHAIN_ROOM + 9
        return drawn + labeller.place(arrows, [corner])

    def pillar_label(
        self, name: str, footprint: Footprint, layer: Layer, labeller: Labeller, size: Sequence[str] | None = None
    ) -> list[Primitive]:
        """Name and size, and where it stands if that is off the axes. `size` replaces that of the section."""
        shape = self.clipped(self.pillar_shape(footprint))
        if shape.is_empty:
            return []
        lines = [section_label(footprint.section)] if size is None else list(size)
        if any(offset for _, offset in self.grid.offsets(footprint.at)):
            lines.append(self.grid.address(footprint.at))
        small = lettered(lines, layer=layer).moved(0, -1.7 * SMALL).primitives if lines else ()
        label = Figure.of([Text(layer, name, (0, 0), NORMAL, bold=True), *small])
        inside = shape.representative_point()
        return labeller.place(label, around(Box(*shape.bounds), label.box), (inside.x, inside.y))

    def _axes_along(
        self, axis: int, point: Callable[[float, float], Point], depth: float, labeller: Labeller
    ) -> list[Primitive]:
        places = self.places(axis)
        stations, outer = list(places.values()), _CHAIN_ROOM + 8
        drawn: list[Primitive] = []
        for name, at, aside in zip(places, stations, spread(stations, [2 * BUBBLE + 0.5] * len(places)), strict=True):
            centre = point(aside, outer + 3 + BUBBLE)
            drawn.append(Line(layers.AXIS, (point(at, outer), point(at, -depth - 4))))
            drawn.append(Line(layers.LEADER, (point(at, outer), point(aside, outer + 3))))
            drawn += axis_bubble(name, centre, labeller)
        if len(stations) > 1:
            drawn += chain([point(at, _CHAIN_ROOM) for at in stations], self.scale, labeller)
        if len(stations) > 2:
            drawn += chain([point(stations[end], _CHAIN_ROOM + 6) for end in (0, -1)], self.scale, labeller)
        return drawn


def axis_bubble(name: str, centre: Point, labeller: Labeller) -> list[Primitive]:
    labeller.reserve(Box(*centre, *centre).grown(BUBBLE))
    label = text_along(name, 0, layers.AXIS_NAME, NORMAL).centred_at(*centre)
    return [Arc(layers.AXIS_NAME, centre, BUBBLE), *label.primitives]


def polygon_fills(shape: BaseGeometry, layer: Layer) -> list[Primitive]:
    return [
        Fill(layer, tuple(as_ring(shapely.get_coordinates(ring)[:-1]) for ring in shapely.get_rings(part)))
        for part in shapely.get_parts(shape)
        if part.area > 1e-6
    ]


def fitted_plan(grid: Grid, scale: int, packer: Packer, draw: Callable[[PlanView], Detail]) -> list[Detail]:
    """At the scale asked for or the next that fits; failing that, in overlapping parts."""
    scales = [scale, *(each for each in SCALES if scale < each <= _SMALLEST_SCALE)]
    for each in scales:
        view = PlanView(grid, each, grid.extent)
        if view.box.width < packer.width and packer.fits(detail := draw(view)):
            return [detail]
    details: list[Detail] = []
    for attempt in count():
        width, height = (0.8**attempt * (size - 45) for size in (packer.width, packer.height))
        views = list(_parts(view, width / view.mm, height / view.mm))
        details = [draw(each) for each in views]
        if all(map(packer.fits, details)) or min(width, height) < _LEAST_WINDOW:
            break
    return details


def _parts(whole: PlanView, width: float, height: float) -> Iterator[PlanView]:
    extent = whole.window
    xs = np.linspace(extent.left, extent.right, math.ceil(extent.width / width) + 1).tolist()
    ys = np.linspace(extent.top, extent.bottom, math.ceil(extent.height / height) + 1).tolist()
    windows = [
        Box(xs[i], ys[j + 1], xs[i + 1], ys[j]).grown(_OVERLAP) for j in range(len(ys) - 1) for i in range(len(xs) - 1)
    ]
    for number, window in enumerate(windows, start=1):
        yield replace(whole, window=window, part=(number, len(windows)))
