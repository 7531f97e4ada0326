"""Finds a building's core and outriggers, and reads from them the figures of the Stafford Smith and Coull model."""

from dataclasses import dataclass

import numpy as np

from prumada.analysis.linear import LinearAnalysis
from prumada.analysis.outriggers.model import OutriggerModel, at_best_levels
from prumada.analysis.response import Response
from prumada.analysis.structure import Structure
from prumada.arrays import BoolArray, FloatArray
from prumada.language import Message, msg
from prumada.loads.directions import Direction
from prumada.model.steel import SteelBar
from prumada.sections.properties import is_wall

AXES = Direction(0.0, 1), Direction(90.0, 1)

_ALONG = 0.9  # the least cosine between an arm and the wind
_NEAR = 0.05
_SAME_LINE = 0.5


@dataclass(frozen=True)
class Arms:
    """The outriggers along one axis, highest first: their bars, with the beams that are their chords."""

    direction: Direction
    levels: tuple[float, ...]
    segments: tuple[BoolArray, ...]  # of the frame, per level
    tips: BoolArray  # by node: the ends on the outer columns
    core: BoolArray  # by lift: the walls, and any concrete pillar that the arms spring from

    def moments(self, response: Response) -> FloatArray:
        """Per level, the couple of the forces that the arms put on their columns, in the first case."""
        structure = response.structure
        frame, along = structure.frame, self.direction.vector
        if not self.levels:
            return np.empty(0)
        offsets = frame.network.points[self.tips, :2] @ along
        offsets -= (structure.centroids[self.core] @ along).mean() if self.core.any() else offsets.mean()
        actions = (response.frame_actions * each[:, None, None, None] for each in self.segments)
        return np.array([-offsets @ frame.on_nodes(each)[2::6, 0][self.tips] for each in actions])

    def core_moment(self, response: Response) -> float | None:
        """The walls' bending at their base, summed; None without walls."""
        standing = self.core[response.structure.supports]
        moment = response.reactions[standing, 3:5, 0].sum(axis=0) @ self.direction.across
        return -float(moment) if standing.any() else None


@dataclass(frozen=True)
class DerivedFigures:
    """`notes` name the figures that the building could not give."""

    case: str
    model: OutriggerModel
    is_drawn: bool  # whether the outriggers' own figures come from bars
    notes: tuple[Message, ...]


def case_along(linear: LinearAnalysis, direction: Direction) -> str:
    """The wind, or out-of-plumb where there is none."""
    return next(each.case for each in linear.stability if each.direction == direction)


def arms_of(structure: Structure, direction: Direction) -> Arms:
    frame, network = structure.frame, structure.frame.network
    core = np.array([lift.is_pillar and is_wall(lift.footprint.section) for lift in structure.lifts])
    roles = np.array([each.drawn.role if isinstance(each.drawn, SteelBar) else "beam" for each in frame.members], str)
    roles, ends = roles[network.member], network.points[network.nodes]
    along, across, z = ends[..., :2] @ direction.vector, ends[..., :2] @ direction.across, ends[..., 2]
    runs = np.ptp(along, axis=1)
    arms = (roles == "outrigger") & (runs > _NEAR) & (runs >= _ALONG * np.hypot(runs, np.ptp(across, axis=1)))
    tips = np.zeros(len(network.points), dtype=bool)
    if not arms.any():
        return Arms(direction, (), (), tips, core)

    bands: list[list[float]] = []
    for low, high in sorted(np.sort(z[arms], axis=1).tolist()):
        if bands and low <= bands[-1][1] + _NEAR:
            bands[-1][1] = max(bands[-1][1], high)
        else:
            bands.append([low, high])
    segments = []
    for low, high in reversed(bands):
        within = (z.min(axis=1) > low - _NEAR) & (z.max(axis=1) < high + _NEAR)
        own = arms & within
        first, last = along[own].min(), along[own].max()
        in_plane = (np.abs(across[..., None] - np.unique(across[own])) < _NEAR).all(axis=1).any(axis=1)
        between = (along.min(axis=1) > first - _SAME_LINE) & (along.max(axis=1) < last + _SAME_LINE)
        segments.append(own | (within & in_plane & between & np.isin(roles, ("beam", "outrigger"))))
        outer = (along < first + _SAME_LINE) | (along > last - _SAME_LINE)
        tips[network.nodes[outer & segments[-1][:, None]]] = True
    roots = np.setdiff1d(network.joint[network.nodes[arms]], network.joint[tips])
    names = np.array([lift.pillar for lift in structure.lifts])
    core |= np.isin(names, names[np.isin(structure.lift_joints, roots).any(axis=1)]) & ~structure.bars.is_steel
    tips &= ~np.isin(network.joint, structure.lift_joints[core])
    return Arms(direction, tuple(round(sum(band) / 2, 3) for band in reversed(bands)), tuple(segments), tips, core)


def derive_figures(linear: LinearAnalysis, direction: Direction) -> DerivedFigures:
    """For the whole building: all its walls, and all the planes of outriggers along the axis together."""
    structure, case = linear.structure, case_along(linear, direction)
    levels, arms = np.array(structure.project.levels()), arms_of(structure, direction)
    response, height, notes = linear.full.column(linear.cases.index(case)), float(levels[-1]), []
    load = 2 * float(linear.horizontal.forces[case][:, :2] @ direction.vector @ structure.joint_heights)
    load /= height**2

    core_ei = _core_stiffness(structure, arms)
    if not core_ei:
        sway = abs(float(response.sway()[-1, :2, 0] @ direction.vector))
        core_ei = load * height**4 / (8 * max(sway, 1e-12))
        notes.append(
            msg("No wall runs the whole height: EI is that of a cantilever as stiff as the building. Type the core's.")
        )

    offsets = structure.centroids @ direction.vector
    tied = np.isin(structure.lift_joints, structure.frame.network.joint[arms.tips]).any(axis=1)
    moments = arms.moments(response)
    is_drawn = bool(tied.any() and np.ptp(offsets[tied]) > 2 * _SAME_LINE and moments.any())
    names = np.array([lift.pillar for lift in structure.lifts])
    columns = np.isin(names, names[tied]) if is_drawn else np.ones(len(names), dtype=bool)
    first, last = offsets[columns].min(), offsets[columns].max()
    sides = [columns & (np.abs(offsets - line) < _SAME_LINE) for line in (first, last)]
    reach = max(arms.levels) if is_drawn else height
    column_ea = 2 / sum(1 / _axial_stiffness(structure, side, reach) for side in sides)
    span = max(float(last - first), 1.0)
    if is_drawn:
        # The arms store M²·S1/2, with S1 = d/(12·EIo): their chords and their bending count as they really work.
        flexibility = _double_energy(response, np.any(arms.segments, axis=0)) / float(moments @ moments)
        model = OutriggerModel(height, load, core_ei, column_ea, span, span / (12 * flexibility), arms.levels)
    else:
        model = at_best_levels(OutriggerModel(height, load, core_ei, column_ea, span, core_ei), 1)
        notes.append(
            msg(
                "No outriggers reach columns on both sides along this axis. EA and d are those of the outermost "
                "pillars; EIo and the level are only trial values."
            )
        )
    return DerivedFigures(case, model, is_drawn, tuple(notes))


def _core_stiffness(structure: Structure, arms: Arms) -> float:
    """The uniform EI that sways as much at the top as the walls do, or nil if some storey has none."""
    bars, levels = structure.bars, np.array(structure.project.levels())
    turn = bars.angles - np.radians(arms.direction.axis_deg)
    bending = bars.bending[:, 0] * np.cos(turn) ** 2 + bars.bending[:, 1] * np.sin(turn) ** 2
    by_storey = np.bincount(structure.storey_of, bending * arms.core)
    weights = -np.diff((1 - levels / levels[-1]) ** 4)
    return 1 / float(weights @ (1 / by_storey)) if by_storey.all() else 0.0


def _axial_stiffness(structure: Structure, lifts: BoolArray, reach: float) -> float:
    """The uniform EA that shortens as much as these lifts do, up to the height `reach`."""
    levels = np.array(structure.project.levels())
    by_storey = np.bincount(structure.storey_of, structure.bars.axial * lifts) * np.diff(levels)
    lengths = np.diff(np.minimum(levels, reach))[by_storey > 0]
    return float(lengths.sum() / (lengths @ (1 / by_storey[by_storey > 0])))


def _double_energy(response: Response, segments: BoolArray) -> float:
    moved = response.structure.frame.end_map @ response.node_displacements[..., 0].ravel()
    return float((moved.reshape(-1, 2, 6) * response.frame_actions[..., 0])[segments].sum())
