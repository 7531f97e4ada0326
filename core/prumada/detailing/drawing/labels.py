"""Finding room for labels, so that none covers another."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, count, pairwise, product

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from prumada.detailing.drawing import layers
from prumada.detailing.drawing.figures import Box, Figure, text_corners
from prumada.detailing.drawing.primitives import Line, Primitive, Text
from prumada.model.record import Point

_CELL = 20.0
_CLEARANCE = 0.15
_SEARCH_STEP = 2.0
_NEARBY_RINGS, _FINE_RINGS = 5, 8
_SLICE = 2.0


class Labeller:
    """Labels never cover each other or a reserved box. They stay off the `linework` if there is room."""

    def __init__(self, linework: Iterable[BaseGeometry] = ()) -> None:
        self._linework = shapely.STRtree(list(linework))
        self._taken: defaultdict[tuple[int, int], list[Box]] = defaultdict(list)

    def reserve(self, box: Box) -> None:
        for cell in _cells(box):
            self._taken[cell].append(box)

    def reserve_shape(self, shape: BaseGeometry) -> None:
        """The hollow of an L or a U stays free."""
        if shape.area > 0.9 * shape.convex_hull.area:
            self.reserve(Box(*shape.bounds))
            return
        for triangle in shapely.get_parts(shapely.constrained_delaunay_triangles(shape)):
            self.reserve(Box(*triangle.bounds))

    def avoid(self, linework: Iterable[BaseGeometry]) -> None:
        self._linework = shapely.STRtree([*self._linework.geometries, *linework])

    def place(self, label: Figure, centres: Sequence[Point], anchor: Point | None = None) -> list[Primitive]:
        """At the best of `centres`; failing those, as near as it fits, with a leader to `anchor`."""
        half_x, half_y = label.box.width / 2, label.box.height / 2

        def box_at(centre: Point) -> Box:
            return Box(centre[0] - half_x, centre[1] - half_y, centre[0] + half_x, centre[1] + half_y)

        free = [box for box in map(box_at, centres) if self._is_free(box)]
        leader = []
        if free:
            box = next(filter(self._is_clear, free), free[0])
        else:
            nearby = map(box_at, _rings(centres[0], range(1, _NEARBY_RINGS)))
            anywhere = map(box_at, _rings(centres[0], count(1)))
            box = next(filter(self._is_free, chain(filter(self._is_clear, nearby), anywhere)))
            x, y = anchor or centres[0]
            nearest = min(max(x, box.left), box.right), min(max(y, box.bottom), box.top)
            leader = [Line(layers.LEADER, ((x, y), nearest))]
        self.reserve(box)
        return [*leader, *label.centred_at(*box.centre).primitives]

    def place_along(self, texts: Sequence[Text], origins: Sequence[Point]) -> list[Primitive]:
        """Moved to the best of `origins`. Sloping text takes only the room along it, not its whole box."""
        label, corners = Figure.of(texts), np.array([text_corners(text) for text in texts])
        slices = [box for text in texts for box in _slices(text)]

        def crossings(origin: Point) -> int:
            return int(self._linework.query(shapely.polygons(corners + origin), predicate="intersects").shape[1])

        for origin in sorted(origins, key=crossings):
            boxes = [box.moved(*origin) for box in slices]
            if all(map(self._is_free, boxes)):
                for box in boxes:
                    self.reserve(box)
                return list(label.moved(*origin).primitives)
        return self.place(label, [label.box.moved(*origins[0]).centre], origins[0])

    def _is_free(self, box: Box) -> bool:
        box = box.grown(_CLEARANCE)
        return not any(box.overlaps(other) for cell in _cells(box) for other in self._taken.get(cell, ()))

    def _is_clear(self, box: Box) -> bool:
        return not len(self._linework.query(shapely.box(*box), predicate="intersects"))


def linework(primitives: Iterable[Primitive]) -> list[BaseGeometry]:
    return [shapely.LineString(each.points) for each in primitives if isinstance(each, Line)]


def around(target: Box, label: Box, gap: float = 0.8) -> list[Point]:
    """Centres for a label beside a target: off its corners first, then off its sides."""
    x, y = target.centre
    dx, dy = (target.width + label.width) / 2 + gap, (target.height + label.height) / 2 + gap
    steps = ((1, 1), (1, -1), (-1, 1), (-1, -1), (1, 0), (-1, 0), (0, 1), (0, -1))
    return [(x + i * dx, y + j * dy) for i, j in steps]


def spread(wanted: Sequence[float], sizes: Sequence[float]) -> list[float]:
    """Centres along a line, in the ascending order of `wanted`, moved as little as keeps the items apart."""
    packed, end = [], 0.0
    for size in sizes:
        packed.append(end + size / 2)
        end += size
    pools: list[list[float]] = []
    for want, tight in zip(wanted, packed, strict=True):
        pools.append([want - tight])
        while len(pools) > 1 and sum(pools[-2]) / len(pools[-2]) > sum(pools[-1]) / len(pools[-1]):
            pools[-2:] = [pools[-2] + pools[-1]]
    shifts = [sum(pool) / len(pool) for pool in pools for _ in pool]
    return [tight + shift for tight, shift in zip(packed, shifts, strict=True)]


def _slices(text: Text) -> list[Box]:
    """Upright boxes that together cover a text."""
    corners = np.array(text_corners(text))
    pieces = math.ceil(math.dist(corners[0], corners[1]) / _SLICE) if text.angle_deg % 90 else 1
    cuts = np.linspace(corners[[0, 3]], corners[[1, 2]], pieces + 1).tolist()
    return [Box.around([*start, *end]) for start, end in pairwise(cuts)]


def _cells(box: Box) -> Iterator[tuple[int, int]]:
    left, bottom, right, top = (math.floor(edge / _CELL) for edge in box)
    return product(range(left, right + 1), range(bottom, top + 1))


def _rings(centre: Point, rings: Iterable[int]) -> Iterator[Point]:
    for ring in rings:
        # Far out, on a hopelessly crowded plan, the rings thin out so that the search stays short.
        fine = min(ring, _FINE_RINGS)
        radius = _SEARCH_STEP * fine * (1 + 1 / fine) ** (ring - fine)
        for step in range(8 * fine):
            angle = math.pi / 2 + math.tau * step / (8 * fine)
            yield centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)
