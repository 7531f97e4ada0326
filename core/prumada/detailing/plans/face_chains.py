"""The few dimension chains that place every beam face and slab edge square to the axes."""

from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from prumada.detailing.drawing.dimensions import chain
from prumada.detailing.drawing.labels import Labeller
from prumada.detailing.drawing.primitives import Primitive
from prumada.detailing.plans.view import PlanView
from prumada.model.geometry import segments_of
from prumada.model.record import Point

_SQUARE = 0.01  # the steepest slope of an edge that counts as following an axis
_ACROSS_THE_BAY = (0.22, 0.78)  # clear of the slab's label in the middle and the beams' names at the sides
_TIE_OFFSET = 4.5


def face_chains(
    view: PlanView, edges: BaseGeometry, pillars: BaseGeometry, labeller: Labeller, *, off_axes: bool = False
) -> list[Primitive]:
    """Shapes are on paper. Each chain is tied to the nearest axis by a dimension of its own.

    With `off_axes`, a chain that would only repeat that of the axes is left out.
    """
    edges = shapely.line_merge(view.clipped(edges))
    if edges.is_empty:
        return []
    drawn = []
    for axis in (0, 1):
        for line, stations in _cuts(view, edges, pillars, axis):
            places = np.array(list(view.places(axis).values()))
            if off_axes and all(np.isclose(places, station, atol=0.002 * view.mm).any() for station in stations):
                continue

            def point(station: float, line: float = line, axis: int = axis) -> Point:
                return (line, station) if axis else (station, line)

            if len(stations) > 1:
                drawn += chain([point(station) for station in stations], view.scale, labeller)
            ties = [(at, station) for at in view.places(axis).values() for station in stations]
            tie = sorted(min(ties, key=lambda ends: round(abs(ends[0] - ends[1]), 1), default=(0, 0)))
            if tie[1] - tie[0] > 0.002 * view.mm:
                drawn += chain([point(end) for end in tie], view.scale, labeller, -_TIE_OFFSET, witness=False)
    return drawn


def _cuts(view: PlanView, edges: BaseGeometry, pillars: BaseGeometry, axis: int) -> list[tuple[float, list[float]]]:
    """Lines along an axis, each with the places where it crosses an edge."""
    segments = segments_of(edges)
    along, across = segments[..., axis], segments[..., 1 - axis]
    square = np.ptp(along, axis=1) < _SQUARE * np.ptp(across, axis=1)
    places = (along.mean(axis=1) / view.mm).round(3) * view.mm
    low, high = across.min(axis=1), across.max(axis=1)
    options = []
    blocked = shapely.bounds(shapely.get_parts(pillars))[:, [1 - axis, 3 - axis]]
    for start, end in pairwise(np.unique(np.append(across, blocked).round(2)).tolist()):
        line = start + _ACROSS_THE_BAY[axis] * (end - start)
        crossed = set(places[square & (low < line) & (line < high)].tolist())
        is_clear = not ((blocked[:, 0] < line) & (line < blocked[:, 1])).any()
        options.append((end - start, line, crossed, is_clear))
    # A narrow band runs along a beam.
    wide = [option for option in options if option[0] > 0.5 * view.mm]
    missing = set[float]().union(*(crossed for _, _, crossed, _ in wide or options))
    cuts = []
    while missing:
        _, line, crossed, _ = max(
            wide or options, key=lambda each: (len(each[2] & missing), each[3], round(each[0], 1))
        )
        cuts.append((line, sorted(crossed)))
        missing -= crossed
    return cuts
