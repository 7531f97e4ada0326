"""Where a plan's steel beams really span, and what they may not meet."""

from collections.abc import Sequence

import numpy as np
import shapely

from prumada.analysis.joints import Joint
from prumada.arrays import FloatArray
from prumada.findings import InputError
from prumada.language import Message, msg
from prumada.model.geometry import JOIN_TOLERANCE, slab_shape
from prumada.model.project import Plan

_TOUCH = 2 * JOIN_TOLERANCE
_SHORTEST = 0.05


def steel_spans(plan: Plan, joints: Sequence[Joint]) -> FloatArray:
    """(beams, 2, 2). A beam drawn into concrete stops at its face; one drawn into a column goes where it was drawn."""
    spans = np.array([beam.path for beam in plan.steel_beams], dtype=float).reshape(-1, 2, 2)
    if not len(spans):
        return spans
    shapes = np.array([joint.shape for joint in joints], dtype=object)
    axes = np.asarray(shapely.linestrings(spans))
    for beam, joint in np.transpose(shapely.STRtree(shapes).query(axes, "intersects")).tolist():
        inside = shapely.get_coordinates(axes[beam].intersection(shapes[joint]))
        held = shapely.dwithin(shapely.points(plan.steel_beams[beam].path), shapes[joint], _TOUCH)
        if not held.any():
            raise _refusal(plan, beam, msg("passes through a pillar. Split it there"), inside[0])
        if held.all():
            raise _refusal(plan, beam, msg("starts and ends in one pillar"), inside[0])
        if not joints[joint].is_steel:
            end = int(held.argmax())
            spans[beam, end] = inside[np.linalg.norm(inside - spans[beam, 1 - end], axis=1).argmin()]
    for beam in np.flatnonzero(np.linalg.norm(spans[:, 1] - spans[:, 0], axis=1) < _SHORTEST).tolist():
        raise _refusal(plan, beam, msg("spans less than 5 cm"), spans[beam, 0])
    _require_clear(plan, spans, shapely.union_all(shapes).buffer(_TOUCH))
    return spans


def _require_clear(plan: Plan, spans: FloatArray, pillars: shapely.Geometry) -> None:
    axes = np.asarray(shapely.linestrings(spans))
    for first, second in np.transpose(shapely.STRtree(axes).query(axes, "crosses")).tolist():
        point = shapely.get_coordinates(axes[first].intersection(axes[second]))[0]
        if np.linalg.norm(spans[[first, second]] - point, axis=2).min() > JOIN_TOLERANCE:
            cause = msg("crosses {other}. End one of them on the other", other=plan.steel_beams[second].name)
            raise _refusal(plan, first, cause, point)
    free = shapely.difference(axes, pillars)
    concrete = [(beam.name, shapely.LineString(beam.path)) for beam in plan.beams]
    for name, shape in (*concrete, *((slab.name, slab_shape(slab)) for slab in plan.slabs)):
        for beam in np.flatnonzero(shapely.dwithin(free, shape, JOIN_TOLERANCE / 2)).tolist():
            cause = msg(
                "meets {other}. Steel beams carry decks, and join concrete only at pillars and walls", other=name
            )
            raise _refusal(plan, beam, cause, shapely.get_coordinates(shapely.shortest_line(free[beam], shape))[0])


def _refusal(plan: Plan, beam: int, cause: Message, point: FloatArray) -> InputError:
    name = plan.steel_beams[beam].name
    message = msg(
        "Steel beam {name} of plan {plan}, at ({x:.2f}, {y:.2f}), {cause}.",
        name=name,
        plan=plan.name,
        x=point[0],
        y=point[1],
        cause=cause,
    )
    return InputError("steel-beam-misplaced", name, message)
