"""Joints whose load path nothing checks, since a rigid joint hides how load gets across it."""

from collections.abc import Iterator

import numpy as np
import shapely

from prumada.design.floor_group import FloorGroup
from prumada.language import Message, msg

_INCLINED = 0.02


def doubts_at_joints(group: FloorGroup) -> tuple[dict[int, Message], dict[int, Message]]:
    """For the beams, and for the slabs, that meet such a joint."""
    layout = group.layout
    on_beams: dict[int, Message] = {}
    on_slabs: dict[int, Message] = {}
    for joint, doubt in (*_on_steel_or_panels(group), *_at_braces(group), *_stepped(group)):
        held = layout.owner == joint
        on_beams |= dict.fromkeys(layout.bar_beam[held[layout.bar_nodes].any(axis=1)].tolist(), doubt)
        for cells in layout.cells:
            on_slabs |= dict.fromkeys(cells.slab[held[cells.corners].any(axis=1)].tolist(), doubt)
    return on_beams, on_slabs


def _on_steel_or_panels(group: FloorGroup) -> Iterator[tuple[int, Message]]:
    panels = {each.footprint for each in group.analysis.linear.structure.lifts if each.panel}
    for index, joint in enumerate(group.layout.joints):
        if not panels.isdisjoint(joint.footprints):
            yield index, msg("It bears on a panel, and that connection is not checked.")
        elif joint.is_steel:
            yield index, msg("It meets a steel column, and that connection is not checked.")


def _at_braces(group: FloorGroup) -> Iterator[tuple[int, Message]]:
    structure = group.analysis.linear.structure
    network, slopes = structure.frame.network, np.abs(structure.frame.bars.axes[:, 2, 2])
    braced = network.joint[network.nodes[(slopes > _INCLINED) & (slopes < 1 - _INCLINED**2)]]
    doubt = msg("A steel brace ends beside it, and the force that this puts along the floor is not checked.")
    for storey in group.storeys:
        own = structure.joints_at(storey + 1)
        for joint in np.unique(braced[(braced >= own.start) & (braced < own.stop)]).tolist():
            yield joint - own.start, doubt


def _stepped(group: FloorGroup) -> Iterator[tuple[int, Message]]:
    """Where a pillar stands beside the one below."""
    structure = group.analysis.linear.structure
    for storey in group.storeys:
        for lift in np.flatnonzero(structure.storey_of == storey + 1).tolist():
            joint, upper = int(structure.lift_joints[lift, 0]), structure.lifts[lift]
            below = [structure.lifts[each].footprint for each in np.flatnonzero(structure.lift_joints[:, 1] == joint)]
            if not below or upper.footprint in below:
                continue
            bearing = shapely.union_all([each.shape for each in below]).convex_hull
            if not bearing.intersects(shapely.Point(upper.footprint.at)):
                doubt = msg(
                    "The centre of pillar {name} lies off the pillar below: the transfer of its load is not checked.",
                    name=upper.pillar,
                )
                yield joint - structure.joints_at(storey + 1).start, doubt
