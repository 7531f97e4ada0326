"""The sizes that a member may take, and the search for the least that holds.

A ladder is the sections of one width, shortest or shallowest first. Ladders come narrowest first.
"""

import math
from collections.abc import Callable, Sequence
from typing import TypeVar

import numpy as np
import shapely

from prumada.design.pillars.single import first_that_holds
from prumada.model.geometry import as_ring, section_outline
from prumada.model.project import Circle, Polygon, Rectangle, Section
from prumada.sections.properties import least_side, properties_of
from prumada.sizing.limits import Limits, Widths
from prumada.standards.nbr6118.beams import LEAST_WIDTH
from prumada.standards.nbr6118.pillars import MINIMUM_AREA, MINIMUM_SIDE, is_large_enough

S = TypeVar("S", bound=Section)

SLACK = 1e-6


def rungs(size: float, limit: float, step: float) -> list[float]:
    """`size`, the multiples of `step` above it, and `limit`."""
    multiples = range(math.floor((size + SLACK) / step) + 1, math.ceil((limit - SLACK) / step))
    return [size, *(round(each * step, 6) for each in multiples), *([limit] if limit > size + SLACK else [])]


def rung_for(size: float, wanted: float, limit: float, step: float) -> float:
    """The first above `size` that reaches `wanted`, or else the last."""
    sizes = rungs(size, limit, step)
    return next((each for each in sizes[1:] if each >= wanted - SLACK), sizes[-1])


def widths_from(width: float, least: float, limit: float, limits: Limits) -> list[float]:
    """A width that must be kept still rises to the standard's `least`."""
    if width < least - SLACK:
        if least > limit + SLACK:
            return []
        width = least
    if limits.widths == "keep":
        return [width]
    wider = rungs(width, limit, limits.step)[1:]
    # A centimetre more is not worth leaving the wall for.
    return [width, *(each for each in wider if each >= width + limits.step / 2 or each == limit)]


def beam_ladders(section: Rectangle, deepest: float, limits: Limits) -> list[list[Rectangle]]:
    depths = rungs(section.h, deepest, limits.step)
    widths = widths_from(section.b, LEAST_WIDTH, limits.beam_width, limits)
    return [[Rectangle(width, depth) for depth in depths] for width in widths]


def pillar_ladders(section: Section, limits: Limits) -> list[list[Section]]:
    """Only what the standard allows (NBR 6118, 13.2.3). A square has ladders along each side."""
    width = least_side(section)
    widths = widths_from(width, MINIMUM_SIDE, min(limits.pillar_width, limits.pillar_length), limits)
    ladders: list[list[Section]] = []
    if isinstance(section, Rectangle):
        lengths = rungs(max(section.b, section.h), limits.pillar_length, limits.step)
        for each in widths:
            if section.b <= section.h + SLACK:
                ladders.append([Rectangle(each, length) for length in lengths])
            if section.h <= section.b + SLACK:
                ladders.append([Rectangle(length, each) for length in lengths])
    elif isinstance(section, Circle):
        least = max(width, math.ceil(200 * math.sqrt(MINIMUM_AREA / math.pi)) / 100)
        limit = min(limits.pillar_width, limits.pillar_length)
        ladders = [[Circle(each)] for each in widths_from(width, least, limit, limits)]
    else:
        longest = max(_extent(section), limits.pillar_length) + SLACK
        thicker = (_thickened(section, each - width) for each in widths)
        ladders = [[each] for each in thicker if _extent(each) <= longest]
    lawful = ([each for each in ladder if is_lawful(each)] for ladder in ladders)
    return [ladder for ladder in lawful if ladder]


def is_lawful(section: Section) -> bool:
    return is_large_enough(least_side=least_side(section), area=area_of(section))


def area_of(section: Section) -> float:
    return properties_of(section).area


def least_holding(ladders: Sequence[Sequence[S]], holds: Callable[[S], bool], widths: Widths) -> S | None:
    """The least area among the narrowest that hold or, if widths are free, among all."""
    best: S | None = None
    for ladder in ladders:
        if best:
            if widths != "free" and least_side(ladder[0]) > least_side(best) + SLACK:
                break
            ladder = [each for each in ladder if area_of(each) < area_of(best) - SLACK]
        best = first_that_holds(ladder, holds) or best
    return best


def _extent(section: Section) -> float:
    return float(np.ptp(np.array(section_outline(section)), axis=0).max())


def _thickened(section: Polygon, by: float) -> Polygon:
    if by < SLACK:
        return section
    shape = shapely.Polygon(section_outline(section)).buffer(by / 2, join_style="mitre")
    points = shapely.get_coordinates(shape.exterior)[:-1] - shapely.get_coordinates(shape.centroid)
    return Polygon(as_ring(points.round(6)))
