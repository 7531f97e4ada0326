"""Gives each new pillar a first size, and turns and slides it to hide in the wall."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from prumada.drafting.proposal.bays import Axis
from prumada.drafting.proposal.lines import Line, grown
from prumada.drafting.proposal.masonry import Masonry, width_within
from prumada.drafting.proposal.supports import Site
from prumada.model.geometry import Footprint
from prumada.model.project import Held, Pillar, Rectangle
from prumada.standards.nbr6118.pillars import MINIMUM_SIDE

_FLOOR_LOAD = 12.0  # kN/m², all told
_STRESS = 11_000.0  # kN/m² under service loads, which leaves room for bending
_SHORTEST, _SLENDEREST = 0.30, 4.9  # beyond five widths it would be a wall (14.4.2.4)


def new_pillars(
    sites: Sequence[Site],
    axes: Sequence[Axis],
    drawn: Sequence[Footprint],
    masonry: Masonry,
    floor: BaseGeometry,
    storeys: int,
) -> list[Pillar]:
    """Unnamed. Where either way fits, they lie so that both directions get their share of stiffness."""
    standing = [site for site in sites if site.has_pillar]
    areas = _tributary_areas(standing, floor)
    taken = [each.shape for each in drawn]
    envelope = grown(floor, 0.13)
    pillars, lean = [], 0.0
    for site, area in zip(standing, areas, strict=True):
        if site.is_drawn:
            continue
        rated = []
        for pillar, angle in _options(site, axes, masonry, area * storeys * _FLOOR_LOAD / _STRESS, storeys):
            shape = Footprint(pillar.section, pillar.at, pillar.angle_deg).shape
            if not shapely.dwithin(shape, taken, 0.02).any():
                blocked = shape.intersection(masonry.openings).area / shape.area
                exposed = (shape.difference(masonry.solid).area + shape.difference(envelope).area) / shape.area
                cost = 30 * blocked + 5 * exposed + 0.02 * np.sign(lean) * math.cos(2 * angle)
                rated.append((round(cost + 0.01 * (pillar.held != "centre") + shape.area, 3), angle, pillar, shape))
        if rated:
            _, angle, pillar, shape = min(rated, key=lambda option: option[0])
            lean += round(math.cos(2 * angle), 3)
            taken.append(shape)
            pillars.append(pillar)
    return pillars


def _tributary_areas(sites: Sequence[Site], floor: BaseGeometry) -> list[float]:
    points = shapely.multipoints([site.points.mean(axis=0).round(4) for site in sites])
    cells = shapely.get_parts(shapely.voronoi_polygons(points, extend_to=floor, ordered=True))
    return [float(area) for area in shapely.area(shapely.intersection(shapely.make_valid(cells), floor))]


def _options(
    site: Site, axes: Sequence[Axis], masonry: Masonry, area: float, storeys: int
) -> Iterator[tuple[Pillar, float]]:
    """Along each beam or wall that meets there: centred, or flush with either face of the beam across."""
    lines = [axes[index].line for index in sorted(site.places)]
    if len(lines) == 1:
        at = float(lines[0].along(site.points[0]))
        lines += [line for _, line in masonry.walls_across(lines[0], at - 0.01, at + 0.01)]
    for line in lines:
        at = float(line.along(site.points).mean())
        along, aside = line.along(site.points), line.aside(site.points)
        width = width_within(masonry.thickness_along(line, at - 0.5, at + 0.5), 0.25 if storeys > 6 else 0.19)
        width = max(width, 0.19 if storeys > 3 else MINIMUM_SIDE)
        low, high = float(along.min()) - width / 2, float(along.max()) + width / 2
        width = _up(max(width + np.ptp(aside), math.sqrt(area / 4), (high - low) / _SLENDEREST), 0.01)
        length = _up(max(_SHORTEST, area / width, high - low, width), 0.05)
        middle = Line(line.angle, line.offset + float(aside.max() + aside.min()) / 2)
        for side, centre in ((0, (low + high) / 2), (-1, low + length / 2), (1, high - length / 2)):
            yield _pillar(middle, centre, length, width, side), line.angle


def _pillar(line: Line, at: float, length: float, width: float, side: int) -> Pillar:
    """`side` is the end that stays put when the pillar grows: -1 towards the line's start, 1 towards its end."""
    quarters = round(line.angle / (math.pi / 2))
    faces: tuple[Held, ...] = ("right", "top", "left", "bottom")
    held = faces[(quarters + (0 if side > 0 else 2)) % 4] if side else "centre"
    section = Rectangle(width, length) if quarters % 2 else Rectangle(length, width)
    x, y = line.at(at).tolist()
    return Pillar("", (x, y), section, math.degrees(line.angle) - 90 * quarters, held=held)


def _up(size: float, step: float) -> float:
    return round(math.ceil(size / step - 0.02) * step, 3)
