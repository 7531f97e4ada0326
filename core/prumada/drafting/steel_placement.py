"""Steel columns, beams and decks as they are drawn. A steel beam is one span, so a line is cut at its supports."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
import shapely
from msgspec.structs import replace

from prumada.analysis.joints import joints_of
from prumada.drafting.placement import fitted, footprints_at, storeys_with
from prumada.drafting.refusal import not_drawn
from prumada.drafting.sheds.panel_edits import require_clear_of_joints
from prumada.language import msg
from prumada.model import edits
from prumada.model.edits import tidy
from prumada.model.geometry import JOIN_TOLERANCE, Footprint, rotation, segments_of
from prumada.model.profiles import profile_named
from prumada.model.project import Project
from prumada.model.record import Point, Ring
from prumada.model.steel import Column, SteelBeam
from prumada.model.steel_geometry import column_footprint
from prumada.sections.steel import steel_outlines

LONG_WALL = 1.0  # steel meets concrete that is longer than this at its face, and other supports at their middle
_SHORTEST_SPAN = 0.1


def column_shape(footprint: Footprint, profile: str) -> shapely.Geometry:
    outlines = steel_outlines(profile_named(profile))
    return shapely.MultiPolygon([shapely.Polygon(each @ footprint.axes.T + footprint.at) for each in outlines])


def add_column(project: Project, storey: int, column: Column) -> Project:
    """Steel beams that pass through it are cut there, on each plan that it holds up in every storey."""
    footprint, storeys = column_footprint(column, column.profile), project.storeys_of(column)
    project = edits.add(project, storey, column)
    for plan in project.plans:
        users = storeys_with(project, plan)
        if users and all(index in storeys for index in users):
            for beam in plan.steel_beams:
                if len(spans := _spans(beam.path, [footprint], ())) > 1:
                    first, *rest = (replace(beam, path=path) for path in spans)
                    project = _with_named(edits.update(project, users[0], {edits.ref_of(beam): first}), users[0], rest)
    return project


def spans_along(project: Project, storey: int, beam: SteelBeam) -> list[Ring]:
    """The spans of a line drawn: fitted at its ends, cut at what it crosses, and less the beams that are there."""
    pillars, others = list(footprints_at(project, storey).values()), project.plan_of(storey).steel_beams
    return _spans(fitted(beam, pillars, others).path, pillars, others)


def add_steel_beams(project: Project, storey: int, template: SteelBeam, lines: Iterable[Ring]) -> Project:
    """Each span is a copy of `template` with a name of its own. Raises InputError if there is none to add."""
    spans = [span for line in lines for span in spans_along(project, storey, replace(template, path=line))]
    if not spans:
        raise not_drawn(msg("Steel beams or pillars already fill that line."))
    require_clear_of_joints(project.panels, (end for span in spans for end in span))
    return _with_named(project, storey, [replace(template, path=span) for span in spans])


def secondary_lines(bay: Ring, near: Point, count: int) -> list[Ring]:
    """`count` lines that cut a bay into equal strips, parallel to its long side that is nearest to a point."""
    shape = shapely.Polygon(bay)
    sides = segments_of(shape)
    lengths = np.hypot(*(sides[:, 1] - sides[:, 0]).T)
    sides = sides[lengths >= min(LONG_WALL, lengths.max())]
    start, end = sides[shapely.distance(shapely.linestrings(sides), shapely.Point(near)).argmin()]
    axes = rotation(math.atan2(*(end - start)[::-1]) % math.pi)
    local = np.array(bay) @ axes
    (left, bottom), (right, top) = local.min(axis=0), local.max(axis=0)
    lines = (
        shapely.LineString(np.array([(left - 1, across), (right + 1, across)]) @ axes.T)
        for across in np.linspace(bottom, top, count + 2)[1:-1]
    )
    parts = (part for line in lines for part in shapely.get_parts(line.intersection(shape)))
    return [(tidy(part.coords[0]), tidy(part.coords[-1])) for part in parts if part.length > _SHORTEST_SPAN]


def short_way_deg(bay: Ring) -> float:
    """The direction of a bay's shorter side, in which a deck would span it."""
    runs = np.diff(shapely.get_coordinates(shapely.oriented_envelope(shapely.Polygon(bay)))[:3], axis=0)
    x, y = runs[np.hypot(*runs.T).argmin()]
    return round(math.degrees(math.atan2(y, x)), 4) % 180


def _with_named(project: Project, storey: int, beams: Sequence[SteelBeam]) -> Project:
    names = edits.free_names("steel_beam", edits.elements_of(project, storey))
    return edits.add(project, storey, *(replace(beam, name=next(names)) for beam in beams))


def _spans(path: Ring, pillars: Sequence[Footprint], others: Sequence[SteelBeam]) -> list[Ring]:
    line, start = shapely.LineString(path), np.array(path[0])
    along = (np.array(path[1]) - start) / line.length

    def stretch(shape: shapely.Geometry) -> tuple[float, float]:
        places = (shapely.get_coordinates(shape) - start) @ along
        return float(places.min()), float(places.max())

    stops, taken = {0.0, line.length}, []
    met = [each for each in pillars if each.shape.intersects(line)]
    for joint in joints_of(met)[0] if met else ():
        for chord in shapely.get_parts(line.intersection(joint.shape)):
            low, high = stretch(chord)
            taken.append((low, high))
            if not joint.is_steel and high - low > LONG_WALL:
                stops |= {low, high}
            elif low > 0 and high < line.length - JOIN_TOLERANCE:
                centre = float((joint.at - start) @ along)
                stops.add(centre if low < centre < high else (low + high) / 2)
    solid, ribbon = list(taken), line.buffer(JOIN_TOLERANCE, cap_style="flat")
    for other in (shapely.LineString(each.path) for each in others):
        if other.intersection(ribbon).length > _SHORTEST_SPAN:
            low, high = stretch(other)
            taken.append((low, high))
            stops |= {at for at in (low, high) if 0 < at < line.length and not _within(at, solid)}
        elif other.intersects(line) and not other.boundary.dwithin(line, JOIN_TOLERANCE):
            at = stretch(other.intersection(line))[0]
            stops |= set() if _within(at, solid) else {at}
    return [
        (tidy(start + low * along), tidy(start + high * along))
        for low, high in pairwise(sorted(stops))
        if high - low > _SHORTEST_SPAN and not _within((low + high) / 2, taken)
    ]


def _within(place: float, stretches: Iterable[tuple[float, float]]) -> bool:
    return any(low - JOIN_TOLERANCE <= place <= high + JOIN_TOLERANCE for low, high in stretches)
