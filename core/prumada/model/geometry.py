"""Where members lie on the plan."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from prumada.arrays import FloatArray
from prumada.model.project import Beam, Circle, Pillar, Project, Rectangle, Section, Slab
from prumada.model.record import Point, Ring
from prumada.model.steel import Deck
from prumada.model.tilt_up import Panel

JOIN_TOLERANCE = 0.001  # points closer than this are one point
_CIRCLE_SIDES = 24


@lru_cache(maxsize=1024)
def section_outline(section: Section) -> Ring:
    """Anticlockwise vertices on local axes through the centroid."""
    if isinstance(section, Rectangle):
        x, y = section.b / 2, section.h / 2
        return ((-x, -y), (x, -y), (x, y), (-x, y))
    if isinstance(section, Circle):
        angles = np.linspace(0, 2 * np.pi, _CIRCLE_SIDES, endpoint=False)
        return as_ring(section.diameter / 2 * np.column_stack([np.cos(angles), np.sin(angles)]))
    shape = shapely.orient_polygons(shapely.Polygon(section.outline))
    return as_ring(shapely.get_coordinates(shape)[:-1] - shapely.get_coordinates(shape.centroid))


def as_ring(points: FloatArray) -> Ring:
    return tuple((x, y) for x, y in points.tolist())


def rotation(angle: float) -> FloatArray:
    """Columns are the local x and y axes, so `points @ rotation(a).T` turns points anticlockwise."""
    cos, sin = math.cos(angle), math.sin(angle)
    return np.array([[cos, -sin], [sin, cos]])


@dataclass(frozen=True, slots=True)
class Footprint:
    """A section placed on the plan by its centroid."""

    section: Section
    at: Point
    angle_deg: float
    is_steel: bool = False

    @property
    def axes(self) -> FloatArray:
        return rotation(math.radians(self.angle_deg))

    @property
    def shape(self) -> shapely.Polygon:
        return _placed(self)


@lru_cache(maxsize=4096)
def _placed(footprint: Footprint) -> shapely.Polygon:
    return shapely.Polygon(np.array(section_outline(footprint.section)) @ footprint.axes.T + footprint.at)


@dataclass(frozen=True, slots=True)
class Lift:
    """The part of a pillar within one storey. That of a steel column has a `profile`; that of a wall, a `panel`."""

    pillar: str
    storey: int
    footprint: Footprint
    bottom: float
    top: float
    profile: str | None = None
    panel: Panel | None = None

    @property
    def is_pillar(self) -> bool:
        return self.profile is None and self.panel is None

    @property
    def height(self) -> float:
        return self.top - self.bottom


def lifts_of(project: Project) -> tuple[Lift, ...]:
    """The lifts of concrete, pillar by pillar and bottom up."""
    levels = project.levels()
    return tuple(
        Lift(pillar.name, storey, footprint_in(project, pillar, storey), levels[storey], levels[storey + 1])
        for pillar in project.pillars
        for storey in project.storeys_of(pillar)
    )


def footprint_in(project: Project, pillar: Pillar, storey: int) -> Footprint:
    """A pillar's section and place in a storey, after the changes at or below it."""
    if pillar.changes:
        changes = {change.storey: change for change in pillar.changes}
        for below in reversed(project.storeys[: storey + 1]):
            if change := changes.get(below.name):
                at = pillar.at[0] + change.shift[0], pillar.at[1] + change.shift[1]
                return Footprint(change.section, at, pillar.angle_deg)
    return Footprint(pillar.section, pillar.at, pillar.angle_deg)


def segments_of(shape: shapely.Geometry) -> FloatArray:
    """(segments, 2, 2) along a line, or round every ring of a polygon."""
    parts = shapely.get_parts(shape)
    lines = shapely.get_rings(parts) if shapely.get_dimensions(shape) == 2 else parts
    points, line = shapely.get_coordinates(lines, return_index=True)
    segments: FloatArray = np.stack([points[:-1], points[1:]], axis=1)[line[:-1] == line[1:]]
    return segments


def areas_of(shape: shapely.Geometry) -> BaseGeometry:
    """Without the lines and points that an intersection may leave."""
    parts = shapely.get_parts(shape)
    return shapely.union_all([shapely.Polygon(), *parts[shapely.area(parts) > 0]])


def beam_shape(beam: Beam) -> shapely.Polygon:
    return shapely.LineString(beam.path).buffer(beam.section.b / 2, cap_style="flat", join_style="mitre")


@lru_cache(maxsize=4096)
def slab_shape(slab: Slab | Deck) -> BaseGeometry:
    """The outline less the openings, which may touch its edge or each other."""
    shape = shapely.Polygon(slab.outline)
    if not slab.openings:
        return shape
    return shape.difference(shapely.union_all([shapely.Polygon(ring) for ring in slab.openings]))


def section_label(section: Section) -> str:
    """In centimetres, as drawings give it: "20×40" or "ø40"; a polygon by its overall size, in brackets."""
    if isinstance(section, Circle):
        return f"ø{round(100 * section.diameter, 1):g}"
    width, depth = (100 * np.ptp(np.array(section_outline(section)), axis=0)).round(1).tolist()
    return f"{width:g}×{depth:g}" if isinstance(section, Rectangle) else f"[{width:g}×{depth:g}]"
