"""Where the formwork of a floor is raised, and by how much. Deflections pass only if it is."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import shapely

from prumada.design.floors import FloorDesign
from prumada.model.record import Point
from prumada.pipeline import Results

_SAME_PLACE = 0.75  # m between the low points of floors that share a drawing


class Camber(NamedTuple):
    member: tuple[str, str]
    at: Point
    rise: float


def cambers_of(results: Results, storeys: Sequence[int]) -> list[Camber]:
    """The largest at each place, among the storeys."""
    floors = [floor for floor in results.floors if set(storeys).intersection(floor.group.storeys)]
    kept: list[Camber] = []
    for camber in sorted((each for floor in floors for each in _cambers(floor)), key=lambda each: -each.rise):
        shown = any(each.member == camber.member and math.dist(each.at, camber.at) < _SAME_PLACE for each in kept)
        if camber.rise and not shown:
            kept.append(camber)
    return kept


def _cambers(floor: FloorDesign) -> Iterator[Camber]:
    """At the middle of a span, the tip of a cantilever, and each low point of a slab."""
    for beam in floor.beams:
        design = beam.design
        for span, rise in zip(design.spans, beam.deflection.cambers, strict=True):
            along = (span.start + span.end) / 2
            if span.is_cantilever:
                along = max(span.start, span.end, key=lambda end: min(abs(each.axis - end) for each in design.supports))
            point = shapely.LineString(design.beam.path).interpolate(max(along, 0))
            yield Camber(("beam", design.beam.name), (point.x, point.y), rise)
    for slab in floor.slabs:
        yield from (Camber(("slab", slab.design.slab.name), each.at, each.sag.camber) for each in slab.sags)
