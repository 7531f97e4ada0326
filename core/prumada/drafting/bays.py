"""The outline of the bay round a point, for a slab drawn with one click."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely

from prumada.analysis.floors.planar_graph import join
from prumada.drafting.placement import extended, footprints_at
from prumada.drafting.sheds.panel_edits import WIDEST_JOINT
from prumada.model.edits import tidy
from prumada.model.geometry import JOIN_TOLERANCE, segments_of
from prumada.model.project import Project
from prumada.model.record import Point, Ring

_THROUGH_A_PILLAR = 1.5
_WIDEST_DECK = 6.0


class BayFinder:
    """Bays are closed by beam axes, by slabs' edges, by the faces of panels and, where axes do not meet, by pillars."""

    def __init__(self, project: Project, storey: int) -> None:
        plan = project.plan_of(storey)
        self._floors = [shapely.Polygon(floor.outline) for floor in plan.floors]
        shapes = {name: footprint.shape for name, footprint in footprints_at(project, storey).items()}
        self._walls = _without_joints([shapes.pop(panel.name) for panel in project.panels])
        self._pillars = [*shapes.values(), *(part for part in shapely.get_parts(self._walls) if part.area)]
        lines: list[shapely.Geometry] = [shapely.LineString(beam.path) for beam in plan.spans]
        # Axes that end in one pillar often meet only if carried on through it.
        for beam, axis in zip(plan.spans, tuple(lines), strict=True):
            longer = extended(beam.path, _THROUGH_A_PILLAR)
            reached = [pillar for pillar in self._pillars if pillar.dwithin(shapely.boundary(axis), JOIN_TOLERANCE)]
            lines += [chord for pillar in reached if (chord := longer.intersection(pillar)).length]
        lines += [shapely.Polygon(slab.outline) for slab in plan.floors]
        self._by_axes, self._by_pillars = _faces(lines), _faces([*lines, *self._pillars])

    def outline_at(self, point: Point) -> Ring | None:
        tight, clean = (
            next((face for face in faces if shapely.contains_xy(face, *point)), None)
            for faces in (self._by_pillars, self._by_axes)
        )
        if tight is None or any(shapely.contains_xy(pillar, *point) for pillar in self._pillars):
            return None
        # The bay by axes alone is the same bay if all that it adds lies within pillars.
        if clean is None or clean.difference(shapely.union_all([tight, *self._pillars])).area > 1e-3:
            clean = tight
        return _ring(clean)

    def floor_at(self, point: Point) -> tuple[Ring, ...]:
        """The outline of all the bare bays that adjoin the one round a point, then those of the floors within it."""
        for part in self._bare_floors:
            if shapely.contains_xy(part, *point):
                filled = shapely.Polygon(part.exterior)
                return _ring(part), *(_ring(each) for each in self._floors if filled.contains(each.point_on_surface()))
        return ()

    @cached_property
    def _bare_floors(self) -> list[shapely.Polygon]:
        bays = [shapely.Polygon(ring) for face in self._by_pillars if (ring := self._bare_bay(face))]
        # Grown and shrunk again, so that round-off leaves no slit between two bays.
        whole = shapely.union_all(shapely.buffer(bays, JOIN_TOLERANCE, join_style="mitre"))
        return list(shapely.get_parts(whole.buffer(-JOIN_TOLERANCE, join_style="mitre")))

    def _bare_bay(self, face: shapely.Polygon) -> Ring | None:
        """The hall of a shed is none, though panels close it."""
        inside = face.point_on_surface()
        is_hall = face.dwithin(self._walls, JOIN_TOLERANCE) and not face.buffer(-_WIDEST_DECK / 2).is_empty
        is_taken = is_hall or shapely.contains(self._floors, inside).any()
        return None if is_taken else self.outline_at((inside.x, inside.y))


def _without_joints(panels: Sequence[shapely.Polygon]) -> shapely.Geometry:
    grown = shapely.union_all([each.buffer(WIDEST_JOINT, join_style="mitre") for each in panels])
    return grown.buffer(-WIDEST_JOINT, join_style="mitre").simplify(JOIN_TOLERANCE / 20)


def _ring(face: shapely.Polygon) -> Ring:
    ring = shapely.orient_polygons(shapely.Polygon(face.exterior).normalize().simplify(JOIN_TOLERANCE / 4))
    return tuple(map(tidy, shapely.get_coordinates(ring)[:-1]))


def _faces(shapes: Sequence[shapely.Geometry]) -> list[shapely.Polygon]:
    if not shapes:
        return []
    graph = join(np.concatenate([segments_of(shape) for shape in shapes]), np.empty((0, 2)))
    edges = np.unique(np.sort(graph.pieces, axis=1), axis=0)
    lines = np.asarray(shapely.linestrings(graph.vertices[edges]))
    return list(shapely.get_parts(shapely.polygonize(lines.tolist())))
