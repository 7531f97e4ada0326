"""Reduces one entity to straight edges and chords, in the coordinates of the block that holds it."""

import math
from itertools import pairwise

from ezdxf import path as paths
from ezdxf.entities.dimension import Dimension
from ezdxf.entities.dxfentity import DXFEntity
from ezdxf.entities.line import Line
from ezdxf.entities.polygon import DXFPolygon
from ezdxf.entities.spline import Spline
from ezdxf.math import Bezier3P, Bezier4P, Vec3

from prumada.exchange.dxf_import.limits import MAX_FIT_POINTS
from prumada.exchange.dxf_import.sketch import Role, Sketch

SHAPE_TYPES = frozenset(
    {"LINE", "LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "HELIX"}
    | {"SOLID", "TRACE", "3DFACE", "HATCH", "MPOLYGON"}
)
# A chord then strays from its arc by about 0.1% of the radius.
_TURN_PER_CHORD = math.radians(6)
_CHORDS_PER_KNOT_SPAN = 8
_MIN_SPLINE_CHORDS = 32
_SWING_TURN = (math.radians(70), math.radians(110))


def draw_shape(entity: DXFEntity, straight: Role, sketch: Sketch) -> None:
    """`straight` is the role that straight edges take: annotation is not snapped to."""
    if isinstance(entity, Line):
        sketch.add(straight, [(entity.dxf.start.xyz, entity.dxf.end.xyz)])
    elif isinstance(entity, Spline):
        _draw_spline(entity, sketch)
    elif isinstance(entity, DXFPolygon):
        for boundary in paths.from_hatch(entity):
            _draw_path(boundary, "curves", sketch)
    else:
        _draw_path(paths.make_path(entity), straight, sketch)


def note_measurement(dimension: Dimension, sketch: Sketch) -> None:
    """Keep the length that a linear or aligned dimension measures."""
    start, end = dimension.dxf.defpoint2, dimension.dxf.defpoint3
    if dimension.dimtype == Dimension.LINEAR:
        direction = dimension.ocs().to_wcs(Vec3.from_deg_angle(dimension.dxf.get("angle", 0)))
        end = start + direction * direction.dot(end - start)
    elif dimension.dimtype != Dimension.ALIGNED:
        return
    sketch.add("dimensions", [(start.xyz, end.xyz)])


def _draw_spline(entity: Spline, sketch: Sketch) -> None:
    """Evaluated on its own knots: those of a closed spline run past both ends of the curve."""
    if not entity.control_point_count() and entity.fit_point_count() > MAX_FIT_POINTS:
        points = [Vec3(point).xyz for point in entity.fit_points]
        sketch.add_chain("curves", points + points[:1] if entity.closed else points)
        return
    spline = entity.construction_tool()
    knots = sorted(set(spline.knots()[spline.degree : spline.count + 1]))
    chords = max(_CHORDS_PER_KNOT_SPAN, _MIN_SPLINE_CHORDS // (len(knots) - 1))
    steps = [low + (high - low) * step / chords for low, high in pairwise(knots) for step in range(chords)]
    sketch.add_chain("curves", [point.xyz for point in spline.points([*steps, knots[-1]])])


def _draw_path(path: paths.Path, straight: Role, sketch: Sketch) -> None:
    edges = []
    bend: list[Vec3] = []  # the curve being followed, up to the next straight edge
    turn = 0.0
    start = path.start
    for command in path.commands():
        if isinstance(command, paths.Curve3To | paths.Curve4To):
            points, angle = _flatten(start, command)
            bend += points[1:] if bend else points
            turn += angle
        else:
            _draw_bend(bend, turn, straight, sketch)
            bend, turn = [], 0.0
            if isinstance(command, paths.LineTo):
                edges.append((start.xyz, command.end.xyz))
        start = command.end
    _draw_bend(bend, turn, straight, sketch)
    sketch.add(straight, edges)


def _flatten(start: Vec3, command: paths.Curve3To | paths.Curve4To) -> tuple[list[Vec3], float]:
    """Points along a Bézier curve, and the angle it turns. Dividing by angle suits any unit and scale."""
    curve: Bezier3P[Vec3] | Bezier4P[Vec3]
    if isinstance(command, paths.Curve3To):
        curve = Bezier3P((start, command.ctrl, command.end))
    else:
        curve = Bezier4P((start, command.ctrl1, command.ctrl2, command.end))
    legs = [end - begin for begin, end in pairwise(curve.control_points) if not (end - begin).is_null]
    turn = sum(first.angle_between(second) for first, second in pairwise(legs))
    return list(curve.approximate(max(1, round(turn / _TURN_PER_CHORD)))), turn


def _draw_bend(points: list[Vec3], turn: float, straight: Role, sketch: Sketch) -> None:
    if not points:
        return
    sketch.add_chain("curves", [point.xyz for point in points])
    if straight == "lines" and _SWING_TURN[0] <= turn <= _SWING_TURN[1]:
        start, end = points[0], points[-1]
        middle, crown = start.lerp(end), points[len(points) // 2]
        inward = (end - start).cross(crown - start).cross(start - end)
        if not inward.is_null:
            centre = middle + inward.normalize(start.distance(middle) / math.tan(turn / 2))
            sketch.add("swings", [(centre.xyz, start.xyz)])
