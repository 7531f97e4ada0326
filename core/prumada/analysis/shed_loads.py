"""Brings the wind on a shed to its panels' joints and to its purlins."""

import math
from collections.abc import Iterator

import numpy as np

from prumada.analysis.frame.bar_loads import BarLoads
from prumada.analysis.frame.sheeting import PurlinPoints, Sheeting
from prumada.analysis.structure import Structure
from prumada.arrays import FloatArray
from prumada.loads.shed_wind import ShedWind
from prumada.model.shed_geometry import panel_width

_INFILL_STRIP = 0.5


def wind_on_panels(structure: Structure, wind: ShedWind) -> FloatArray:
    """(joints, 6). A lift passes half its load to either end, and a parapet stands on the top joint."""
    forces, top = np.zeros((len(structure.joint_points), 6)), len(structure.floors) - 1
    for lift, joints in zip(structure.lifts, structure.lift_joints.tolist(), strict=True):
        if (panel := lift.panel) and (side := wind.shed.side_of(panel)):
            inward, (body, parapet) = -side[1] * wind.shed.axes[:, side[0]], wind.on_panel(panel)
            pushes = np.outer([body * lift.height / 2] * 2, inward * panel_width(panel))
            if lift.storey == top:
                on_parapet = parapet * panel.parapet * panel_width(panel) * inward
                pushes[1] += on_parapet
                forces[joints[1], 3:5] += on_parapet[::-1] * [-1, 1] * panel.parapet / 2
            x, y = (np.array(lift.footprint.at) - structure.joint_points[joints]).T
            forces[joints, :2] += pushes
            forces[joints, 5] += x * pushes[:, 1] - y * pushes[:, 0]
    return forces


def wind_on_purlins(structure: Structure, sheeting: Sheeting, wind: ShedWind) -> BarLoads:
    """From the sheeting, and from the infill between it and the panels' tops, which hangs on the nearest purlin."""
    parts = [*_on_sheets(sheeting, wind), *_on_infill(structure, sheeting, wind)]
    member, share, area = (np.concatenate(each) for each in zip(*(points for points, _ in parts), strict=True))
    pushes = np.concatenate([np.tile(push, (len(points.area), 1)) for points, push in parts])
    segment, share = structure.frame.locate(member, share)
    local = (structure.frame.bars.axes[segment] @ pushes[..., None])[..., 0]
    return BarLoads.of(np.zeros((len(structure.frame.network.nodes), 3, 1)), segment, share, local, area[:, None])


def _on_sheets(sheeting: Sheeting, wind: ShedWind) -> Iterator[tuple[PurlinPoints, FloatArray]]:
    """With the force per unit of plan area."""
    shed = wind.shed
    for zone in (each for each in wind.zones if each.side is None):
        outward = np.array([*(np.sign(zone.low[1] + zone.high[1]) * shed.roof.slope * shed.axes[:, 1]), 1])
        yield (
            sheeting.under(shed.rectangle(zone.low, zone.high)),
            -wind.pressure * (zone.coefficient - wind.internal) * outward,
        )


def _on_infill(structure: Structure, sheeting: Sheeting, wind: ShedWind) -> Iterator[tuple[PurlinPoints, FloatArray]]:
    shed = wind.shed
    for panel in structure.project.panels:
        side, width = shed.side_of(panel), panel_width(panel)
        count = math.ceil(width / _INFILL_STRIP)
        points = np.linspace(panel.path[0], panel.path[1], 2 * count + 1)[1::2]
        heights = shed.surface(shed.local(points)[:, 1]) - shed.level - panel.parapet
        if side and (gap := heights > 1e-3).any():
            push = np.array([*(-side[1] * shed.axes[:, side[0]]), 0]) * wind.on_panel(panel)[0]
            yield sheeting.nearest(points[gap], heights[gap] * width / count), push
