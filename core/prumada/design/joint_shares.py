"""How a floor's load is shared between its beams and its slabs where they meet a pillar.

A thin plate has no shear deformation, so beside a pillar it draws shear that the beams really carry. Where deep
beams cross, or one hides the pillar from the slab, there is no punching: they are designed for all the pillar takes.
"""

from dataclasses import dataclass

import numpy as np
import shapely

from prumada.analysis.floors.diagrams import SHEAR
from prumada.analysis.floors.planar_graph import cross
from prumada.analysis.joints import Joint
from prumada.analysis.response import Response
from prumada.arrays import FloatArray, IntArray
from prumada.design.floor_group import FloorGroup, StoreyForces
from prumada.model.geometry import beam_shape, slab_shape

DEEP_BEAM = 1.5  # times the slab's thickness; a shallower one is only part of the slab
_CROSSED = 0.5  # sine of 30°
_LINE_SUPPORT = 3.0  # times the slab's thickness: a beam so deep carries the slab past a pillar on its own
_HIDDEN_WITHIN = 0.061
_DISTURBED_LENGTH = 1.25
_WIDEST_SECTOR = np.radians(200)  # between two beams that can still gather the slab's load
_LEAST_BACK_SLAB = 0.2  # beyond the pillar's face


@dataclass(frozen=True, slots=True)
class SlabJoint:
    """`thickness` is the thinnest slab's; a beam is deep from `deep_from`, which the thickest sets."""

    thickness: float
    deep_from: float
    beams_carry_all: bool


def slab_joints(group: FloorGroup) -> dict[int, SlabJoint]:
    """For each joint that a slab touches."""
    structure, layout, found = group.analysis.linear.structure, group.layout, {}
    slabs = shapely.union_all([slab_shape(slab) for slab in group.plan.slabs])
    thicknesses, thickest = np.array([slab.thickness for slab in group.plan.slabs]), np.zeros(len(layout.joints) + 1)
    for cells in layout.cells:
        np.maximum.at(
            thickest, layout.owner[cells.corners[~cells.buried]], thicknesses[cells.slab[~cells.buried], None]
        )
    for joint, around in enumerate(structure.surroundings[structure.joints_at(group.storeys[0] + 1)]):
        if around and around.slab_thickness:
            deep_from = DEEP_BEAM * float(thickest[joint]) - 1e-9
            deep = around.directions[around.depths >= deep_from]
            crossed = bool((np.abs(cross(deep[:, None], deep)) >= _CROSSED).any())
            carried = crossed or (len(deep) > 0 and _is_hidden(group, joint, float(thickest[joint]), slabs))
            carried = carried and not _slab_behind(layout.joints[joint], deep, slabs)
            found[joint] = SlabJoint(around.slab_thickness, deep_from, carried)
    return found


def _is_hidden(group: FloorGroup, joint: int, thickness: float, slabs: shapely.Geometry) -> bool:
    """Whether the pillar stands out from very deep beams, into the slab, by next to nothing."""
    layout = group.layout
    touching = np.unique(layout.bar_beam[(layout.owner[layout.bar_nodes] == joint).any(axis=1)]).tolist()
    beams = [layout.plan.beams[index] for index in touching]
    bodies = shapely.union_all(
        [beam_shape(each) for each in beams if each.section.h >= _LINE_SUPPORT * thickness - 1e-9]
    )
    exposed = shapely.intersection(layout.joints[joint].shape, slabs).difference(bodies.buffer(_HIDDEN_WITHIN))
    return not bodies.is_empty and exposed.area < 1e-6


def _slab_behind(joint: Joint, directions: FloatArray, slabs: shapely.Geometry) -> bool:
    """Whether beams that end at the pillar leave slab behind it, which bears straight on it."""
    angles = np.sort(np.arctan2(directions[:, 1], directions[:, 0]))
    sectors = np.diff(angles, append=angles[0] + 2 * np.pi)
    if sectors.max() <= _WIDEST_SECTOR:
        return False
    bearing = (angles + sectors / 2)[sectors.argmax()]
    way = np.array([np.cos(bearing), np.sin(bearing)])
    reach = ((shapely.get_coordinates(joint.shape) - joint.at) @ way).max() + _LEAST_BACK_SLAB
    return bool(shapely.intersects_xy(slabs, *(joint.at + reach * way)))


def held_up_by(response: Response, storey: int, joint: int) -> FloatArray:
    """(6, cases): the forces and moments that the lifts, and any steel beams and bars, exert on a joint."""
    structure = response.structure
    joint += structure.joints_at(storey + 1).start
    lifts, ends = np.nonzero(structure.lift_joints == joint)
    actions = response.end_actions[lifts, ends]
    return np.asarray(
        response.frame_on_joints[joint] - (structure.end_transforms[lifts, ends].swapaxes(1, 2) @ actions).sum(axis=0)
    )


@dataclass(frozen=True)
class _BeamEnd:
    bars: IntArray  # from the pillar outwards
    end: int  # the end of each that faces the pillar
    closeness: FloatArray  # (bars, 2): one at the face, falling to zero


class SupportShear:
    """The least shear that each bar near a pillar is designed for."""

    def __init__(self, group: FloorGroup) -> None:
        self._group, layout = group, group.layout
        depths = np.array([beam.section.h for beam in group.plan.beams])[layout.bar_beam]
        self._joints: list[tuple[int, bool, list[_BeamEnd]]] = []
        for joint, around in slab_joints(group).items():
            deep = (depths >= around.deep_from) & ~layout.bar_buried
            touching = np.argwhere((layout.owner[layout.bar_nodes] == joint) & deep[:, None]).tolist()
            if touching:
                self._joints.append((joint, around.beams_carry_all, [self._walk(bar, end) for bar, end in touching]))

    def of(self, forces: StoreyForces) -> FloatArray:
        """(bars, 2 ends, combinations), as magnitudes."""
        shears = forces.ultimate.bar_forces[:, :, SHEAR]
        least = np.zeros(shears.shape)
        for joint, carry_all, ends in self._joints:
            # What each beam brings, read where the slab has taken least of it; upwards on the beam is positive.
            upward = [(1 - 2 * each.end) * shears[each.bars].reshape(-1, shears.shape[-1]) for each in ends]
            brought = np.array(
                [np.take_along_axis(each, np.abs(each).argmax(axis=0)[None], axis=0)[0] for each in upward]
            )
            if carry_all:
                whole = held_up_by(self._group.analysis.ultimate, forces.storey, joint)[2]
                rest = np.maximum(whole - brought.sum(axis=0), 0)
                weights = np.maximum(brought[:, :1], 1e-6)
                brought = np.maximum(np.abs(brought), np.abs(brought + rest * weights / weights.sum()))
            for each, at_face in zip(ends, np.abs(brought), strict=True):
                beyond = np.abs(shears[each.bars[-1], 1 - each.end])
                tapered = beyond + each.closeness[..., None] * (at_face - beyond)
                least[each.bars] = np.maximum(least[each.bars], tapered)
        return least

    def _walk(self, bar: int, end: int) -> _BeamEnd:
        """Up to a quarter of the way to the next pillar, beam or free end."""
        layout = self._group.layout
        own = np.flatnonzero(layout.bar_beam == layout.bar_beam[bar])
        onward = own[own >= bar] if end == 0 else own[own <= bar][::-1]
        far = layout.bar_nodes[onward, 1 - end]
        stops = (layout.owner[far] >= 0) | np.isin(far, np.delete(layout.bar_nodes, own, axis=0))
        onward = onward[: int(np.argmax(stops)) + 1] if stops.any() else onward
        lengths = (layout.bar_lengths - layout.bar_insets.sum(axis=1))[onward]
        reached = np.cumsum(lengths)
        count = int(np.searchsorted(reached, min(_DISTURBED_LENGTH, reached[-1] / 4))) + 1
        closeness = 1 - np.column_stack([reached - lengths, reached])[:count] / reached[count - 1]
        return _BeamEnd(onward[:count], end, closeness[:, :: 1 - 2 * end])
