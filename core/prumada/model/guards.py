"""Guards on outlines and stacks, shared by the validation of every kind of member."""

from collections.abc import Sequence
from itertools import pairwise
from math import dist

import shapely

from prumada.findings import InputError
from prumada.language import Message, msg
from prumada.model.geometry import JOIN_TOLERANCE
from prumada.model.names import require_known, require_unique
from prumada.model.project import Pillar, Project
from prumada.model.ranges import require_at_most, require_range
from prumada.model.record import Ring
from prumada.model.steel import Column

MAX_COORDINATE = 1e7  # room for UTM northings
MAX_MEMBER_LENGTH = 500.0
MAX_POINTS = 2_000
MAX_OPENINGS = 500


def require_path(element: str, path: Ring) -> None:
    require_coordinates(element, "path", path)
    if len(path) < 2 or any(dist(a, b) < 10 * JOIN_TOLERANCE for a, b in pairwise(path)):
        raise bad_shape(element, "path", msg("needs two or more points, at least 1 cm apart"))
    require_range(element, "path", extent(path), 0, MAX_MEMBER_LENGTH, "m")


def extent(points: Ring) -> float:
    return max(max(point[axis] for point in points) - min(point[axis] for point in points) for axis in (0, 1))


def require_coordinates(element: str, key: str, points: Ring) -> None:
    require_at_most(element, msg("the points of “{key}”", key=key), len(points), MAX_POINTS)
    for point in points:
        for value in point:
            require_range(element, key, value, -MAX_COORDINATE, MAX_COORDINATE, "m")


def require_simple_ring(element: str, key: str, ring: Ring) -> None:
    require_coordinates(element, key, ring)
    if len(set(ring)) < 3:
        raise bad_shape(element, key, msg("needs three or more points"))
    if not shapely.Polygon(ring).is_valid:
        raise bad_shape(element, key, msg("crosses itself or encloses no area"))


def bad_shape(element: str, key: str, cause: Message) -> InputError:
    return InputError("bad-shape", element, msg("{element}: {key} {cause}.", element=element, key=key, cause=cause))


def require_floor_shape(element: str, outline: Ring, openings: Sequence[Ring]) -> None:
    require_simple_ring(element, "outline", outline)
    require_range(element, "outline", extent(outline), 0.05, MAX_MEMBER_LENGTH, "m")
    require_at_most(element, msg("the openings"), len(openings), MAX_OPENINGS)
    whole = shapely.Polygon(outline)
    for opening in openings:
        require_simple_ring(element, "openings", opening)
        if whole.intersection(shapely.Polygon(opening)).area < JOIN_TOLERANCE**2:
            raise bad_shape(element, "openings", msg("has one that lies outside the slab"))
    if shapely.area(whole.difference(shapely.union_all([shapely.Polygon(ring) for ring in openings]))) < JOIN_TOLERANCE:
        raise bad_shape(element, "outline", msg("encloses no area"))


def require_stack(project: Project, stack: Pillar | Column) -> None:
    """What pillars and columns have alike: a place, a run of storeys, changes and a foundation."""
    require_coordinates(stack.name, "at", (stack.at,))
    require_range(stack.name, "angle_deg", stack.angle_deg, -720, 720)
    names = [storey.name for storey in project.storeys]
    require_known(stack.name, "first", stack.first, names)
    require_known(stack.name, "last", stack.last, names)
    if not project.storeys_of(stack):
        message = msg("{element}: its first storey is above its last.", element=stack.name)
        raise InputError("empty-pillar", stack.name, message)
    require_unique(f"{stack.name}: changes", (change.storey for change in stack.changes))
    for change in stack.changes:
        require_known(stack.name, "changes.storey", change.storey, names)
    for key in ("kx", "ky", "kz", "krx", "kry"):
        if (spring := getattr(stack.foundation, key)) is not None:
            require_range(stack.name, f"foundation.{key}", spring, 0, 1e12)
            if stack.foundation.kind != "springs":
                raise bad_shape(stack.name, f"foundation.{key}", msg("applies only to the kind “springs”"))
