"""Changing the shape of one element: grips, splitting and extending."""

import math
from typing import NamedTuple

import numpy as np
import shapely
from msgspec.structs import replace
from shapely.ops import substring

from prumada.drafting.following import followed
from prumada.drafting.placement import fitted, footprints_at
from prumada.drafting.sheds.panel_edits import with_path
from prumada.findings import InputError
from prumada.language import msg
from prumada.model import edits
from prumada.model.edits import Element, Ref, ref_of, tidy
from prumada.model.geometry import JOIN_TOLERANCE
from prumada.model.project import AreaLoad, Beam, Pillar, PointLoad, Project, Slab
from prumada.model.record import Point, Ring
from prumada.model.steel import Column, Deck, SteelBar, SteelBeam
from prumada.model.tilt_up import Panel

_LEAST_PIECE = 0.05
_FARTHEST_SUPPORT = 50.0


class Grip(NamedTuple):
    """A handle on a corner, or on the two corners of an edge. `ring` counts a slab's outline, then its openings."""

    ref: Ref
    ring: int
    corners: tuple[int, ...]
    at: Point


def rings_of(element: Element) -> tuple[Ring, ...]:
    """A bar has none: its ends are pulled on an elevation."""
    if isinstance(element, Pillar | Column | SteelBar | PointLoad):
        return ()
    if isinstance(element, Slab | Deck):
        return element.outline, *element.openings
    return (element.outline if isinstance(element, AreaLoad) else element.path,)


def grips_of(element: Element) -> list[Grip]:
    grips = []
    for index, ring in enumerate(rings_of(element)):
        handles: list[tuple[int, ...]] = [(corner,) for corner in range(len(ring))]
        if isinstance(element, Slab | Deck | AreaLoad):
            handles += [(corner, (corner + 1) % len(ring)) for corner in range(len(ring))]
        grips += [
            Grip(ref_of(element), index, each, tidy(np.take(ring, each, axis=0).mean(axis=0))) for each in handles
        ]
    return grips


def pulled(element: Element, grip: Grip, to: Point) -> Element:
    """An edge moves square to itself."""
    rings = list(rings_of(element))
    points, by = np.array(rings[grip.ring], dtype=float), np.subtract(to, grip.at)
    if len(grip.corners) == 2 and (run := points[grip.corners[1]] - points[grip.corners[0]]).any():
        by -= run * (by @ run) / (run @ run)
    points[list(grip.corners)] += by
    rings[grip.ring] = tuple(map(tidy, points))
    if isinstance(element, Slab | Deck):
        return replace(element, outline=rings[0], openings=tuple(rings[1:]))
    if isinstance(element, Panel):
        return with_path(element, rings[0])
    return replace(element, outline=rings[0]) if isinstance(element, AreaLoad) else replace(element, path=rings[0])


def pull(project: Project, storey: int, grip: Grip, to: Point) -> Project:
    element = pulled(edits.elements_of(project, storey)[grip.ref], grip, to)
    after = edits.update(project, storey, {grip.ref: element})
    return followed(project, after, storey, [grip.ref]) if isinstance(element, Beam | SteelBeam) else after


def split_beam(project: Project, storey: int, beam: Beam | SteelBeam, at: Point) -> Project:
    """Into two that are continuous where they meet, or pinned if of steel and on a support. Raises InputError."""
    axis = shapely.LineString(beam.path)
    distance = axis.project(shapely.Point(at))
    if not _LEAST_PIECE < distance < axis.length - _LEAST_PIECE:
        raise InputError("not-split", beam.name, msg("That is the end of {name}: nothing to split.", name=beam.name))
    if isinstance(beam, Beam) and beam.own_steel:
        message = msg("{name} has your own bars. Go back to automatic bars before splitting it.", name=beam.name)
        raise InputError("not-split", beam.name, message)
    first, second = (
        tuple(map(tidy, shapely.get_coordinates(substring(axis, *piece).simplify(JOIN_TOLERANCE / 20))))
        for piece in ((0, distance), (distance, axis.length))
    )
    if isinstance(beam, SteelBeam):
        spliced = not _is_supported(project, storey, beam, second[0])
        name = edits.next_name(project, storey, "steel_beam")
        project = edits.update(project, storey, {ref_of(beam): replace(beam, path=first, end_fixed=spliced)})
        return edits.add(project, storey, replace(beam, name=name, path=second, start_fixed=spliced))
    rest = replace(beam, name=edits.next_name(project, storey, "beam"), path=second, start_fixity=1.0)
    shortened = edits.update(project, storey, {ref_of(beam): replace(beam, path=first, end_fixity=1.0)})
    return edits.add(shortened, storey, rest)


def extend_beam(project: Project, storey: int, beam: Beam | SteelBeam, near: Point) -> Project:
    """The end nearer to a point goes on to the next pillar or beam. Raises InputError if there is none."""
    end, inner = (0, 1) if math.dist(near, beam.path[0]) < math.dist(near, beam.path[-1]) else (-1, -2)
    tip = np.array(beam.path[end])
    outward = (tip - beam.path[inner]) / math.dist(tip, beam.path[inner])
    ray = shapely.LineString([tip, tip + _FARTHEST_SUPPORT * outward])
    pillars = list(footprints_at(project, storey).values())
    plan = project.plan_of(storey)
    others = [each for each in plan.spans if each.name != beam.name and type(each) is type(beam)]
    here = shapely.union_all(
        [shapely.Point(tip), *(each.shape for each in pillars if each.shape.intersects(shapely.Point(tip)))]
    )
    shapes = [*(each.shape for each in pillars), *(shapely.LineString(each.path) for each in others)]
    met = [part for shape in shapes if not (part := ray.intersection(shape)).is_empty]
    ahead = [part.distance(shapely.Point(tip)) for part in met if not part.dwithin(here, JOIN_TOLERANCE)]
    if not ahead:
        message = msg("No pillar or beam lies ahead of that end of {name}.", name=beam.name)
        raise InputError("not-extended", beam.name, message)
    path = list(beam.path)
    path[end] = tidy(tip + min(ahead) * outward)
    longer = fitted(replace(beam, path=tuple(path)), pillars, others, (end == 0, end != 0))
    return edits.update(project, storey, {ref_of(beam): longer})


def _is_supported(project: Project, storey: int, beam: SteelBeam, at: Point) -> bool:
    """By a pillar, or by a steel beam that passes there."""
    point = shapely.Point(at)
    axes = [shapely.LineString(each.path) for each in project.plan_of(storey).steel_beams if each.name != beam.name]
    passing = [axis for axis in axes if not axis.boundary.dwithin(point, JOIN_TOLERANCE)]
    pillars = [each.shape for each in footprints_at(project, storey).values()]
    return bool(shapely.dwithin(point, [*pillars, *passing], JOIN_TOLERANCE).any())
