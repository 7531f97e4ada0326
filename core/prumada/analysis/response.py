"""Solutions of the structure, one per column, and the linear solver that makes them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from prumada.analysis.condensation import MechanismError
from prumada.analysis.frame.bar_loads import BarLoads
from prumada.analysis.lift_bars import MODES
from prumada.analysis.stiffness import Stiffness
from prumada.analysis.structure import Structure
from prumada.arrays import FloatArray
from prumada.findings import UnstableStructureError
from prumada.language import msg
from prumada.loads.gravity import COLUMNS, SELF_WEIGHT, STEEL_WEIGHT


@dataclass(frozen=True)
class Loading:
    floor_factors: FloatArray  # (storeys, floor load columns, cases)
    on_joints: FloatArray  # (joints, 6, cases)
    on_bars: BarLoads
    lift_weights: FloatArray  # (lifts, cases)
    held: FloatArray  # (segments, 2, 6, cases): the frame's end actions while its nodes are held

    @classmethod
    def of_floors(cls, structure: Structure, factors: FloatArray) -> "Loading":
        own = factors[0, SELF_WEIGHT] + structure.bars.is_steel[:, None] * factors[0, STEEL_WEIGHT]
        on_joints, on_bars = (
            np.zeros((len(structure.joint_points), 6, factors.shape[-1])),
            structure.frame.gravity(factors),
        )
        return cls(factors, on_joints, on_bars, structure.bars.weights[:, None] * own, _held(structure, on_bars))

    @classmethod
    def of_joints(cls, structure: Structure, forces: FloatArray, on_bars: BarLoads | None = None) -> "Loading":
        cases = forces.shape[-1]
        on_bars = on_bars or BarLoads.none(len(structure.frame.network.nodes), cases)
        factors, weights = np.zeros((len(structure.floors), COLUMNS, cases)), np.zeros((len(structure.lifts), cases))
        return cls(factors, forces, on_bars, weights, _held(structure, on_bars))


def _held(structure: Structure, on_bars: BarLoads) -> FloatArray:
    bars = structure.frame.bars
    if not (on_bars.size.any() or on_bars.uniform.any()):
        return np.zeros((len(bars.lengths), 2, 6, on_bars.size.shape[1]))
    return bars.held_actions(*on_bars.simple_spans(bars.lengths))


@dataclass(frozen=True)
class Term:
    """The part of a solution found at one stiffness: enough to recover any floor."""

    stiffness: Stiffness
    displacements: FloatArray  # (freedoms, cases)
    floor_factors: FloatArray


@dataclass(frozen=True)
class Response:
    structure: Structure
    terms: tuple[Term, ...]
    end_actions: FloatArray  # (lifts, 2, 6, cases)
    frame_actions: FloatArray  # (segments, 2, 6, cases)

    @cached_property
    def lift_forces(self) -> FloatArray:
        """(lifts, bottom and top, 6, cases) on local axes: n, vx, vy, t, mx, my."""
        return self.structure.bars.section_forces(self.end_actions)

    @cached_property
    def reactions(self) -> FloatArray:
        """(supports, 6, cases) on plan axes, about each pillar's centroid."""
        structure = self.structure
        transforms = structure.bars.end_transforms(np.zeros((len(structure.lifts), 2, 2)))
        of_lifts = transforms[structure.supports, 0].swapaxes(1, 2) @ self.end_actions[structure.supports, 0]
        return np.asarray(of_lifts - self.frame_on_joints[structure.lift_joints[structure.supports, 0]])

    @cached_property
    def frame_on_joints(self) -> FloatArray:
        """(joints, 6, cases): what steel beams and bars exert on each joint, on plan axes."""
        return self.structure.frame.on_joints(self.frame_actions)

    @cached_property
    def displacements(self) -> FloatArray:
        """(freedoms, cases)."""
        total: FloatArray = np.sum([term.displacements for term in self.terms], axis=0)
        return total

    @cached_property
    def node_displacements(self) -> FloatArray:
        """(nodes of the frame, 6, cases) on plan axes."""
        displacements: FloatArray = self.structure.maps.nodes @ self.displacements
        return displacements.reshape(-1, 6, displacements.shape[-1])

    @cached_property
    def joint_displacements(self) -> FloatArray:
        """(joints, 6, cases) on plan axes."""
        displacements: FloatArray = self.structure.joint_map @ self.displacements
        return displacements.reshape(len(self.structure.joint_points), 6, -1)

    def sway(self) -> FloatArray:
        """(storeys, 3, cases): ux, uy and rz of the floor at each storey's top, averaged over its pillars."""
        first = self.structure.first_joint
        moved = (self.structure.maps.floors @ self.displacements).reshape(first[-1], 6, -1)
        sums = np.add.reduceat(moved[:, [0, 1, 5]], first[:-1])
        means: FloatArray = sums[1:] / np.diff(first)[1:, None, None]
        return means

    def combined(self, factors: FloatArray) -> "Response":
        """New cases from (cases, new cases) factors."""
        terms = tuple(
            Term(term.stiffness, term.displacements @ factors, term.floor_factors @ factors) for term in self.terms
        )
        lifts, frame = (np.tensordot(actions, factors, 1) for actions in (self.end_actions, self.frame_actions))
        return Response(self.structure, terms, lifts, frame)

    def column(self, index: int) -> "Response":
        return self.combined(np.eye(self.end_actions.shape[-1])[:, [index]])

    def __add__(self, other: "Response") -> "Response":
        return Response(
            self.structure,
            self.terms + other.terms,
            self.end_actions + other.end_actions,
            self.frame_actions + other.frame_actions,
        )


def side_by_side(responses: Sequence[Response]) -> Response:
    """The cases of several linear responses at one stiffness, as one."""
    terms = [term for response in responses for term in response.terms]
    term = Term(
        terms[0].stiffness,
        np.concatenate([term.displacements for term in terms], axis=-1),
        np.concatenate([term.floor_factors for term in terms], axis=-1),
    )
    actions = np.concatenate([response.end_actions for response in responses], axis=-1)
    frame_actions = np.concatenate([response.frame_actions for response in responses], axis=-1)
    return Response(responses[0].structure, (term,), actions, frame_actions)


class LinearSolver:
    """The structure factorised at `stiffness`, with further factors on its concrete pillars' EI and EA."""

    def __init__(self, structure: Structure, stiffness: Stiffness, *, flexure: float, axial: float) -> None:
        self.structure = structure
        self.stiffness = stiffness
        self.lift_flexure = np.where(structure.bars.is_steel, stiffness.steel, flexure * stiffness.modulus)
        lifts = structure.bars.stiffness(flexure=flexure, modulus=stiffness.modulus, axial=axial, steel=stiffness.steel)
        self.mode_stiffness = np.concatenate([lifts, stiffness.steel * structure.frame.bars.stiffness])
        try:
            self.factor = structure.factorise(stiffness, self.mode_stiffness)
        except MechanismError as error:
            raise _mechanism(structure, error) from error

    def solve(self, loading: Loading) -> Response:
        structure = self.structure
        on_joints = loading.on_joints.copy()
        half_weights = structure.end_transforms[:, :, 2, :, None] * loading.lift_weights[:, None, None] / 2
        np.subtract.at(on_joints, structure.lift_joints, half_weights)
        loads = structure.maps.floors.T @ on_joints.reshape(-1, on_joints.shape[-1])
        loads += structure.maps.nodes.T @ structure.frame.on_nodes(loading.held)
        for storey, floor in enumerate(structure.floors):
            condensed = floor.condensed_loads(self.stiffness)
            loads[structure.freedoms_at(storey + 1)] += condensed @ loading.floor_factors[storey]
        displacements = self.factor.solve(loads)
        return self.response(displacements, self.mode_stiffness[..., None] * self.deformations(displacements), loading)

    def response(self, displacements: FloatArray, mode_forces: FloatArray, loading: Loading | None = None) -> Response:
        """Without a `loading`, the floors and bars are unloaded between their joints."""
        structure, lifts = self.structure, len(self.structure.lifts)
        unloaded = np.zeros((len(structure.floors), COLUMNS, displacements.shape[-1]))
        actions = structure.bars.end_actions(mode_forces[:lifts], loading.lift_weights if loading else None)
        if loading:
            # What is applied at a foundation came down the lift that stands there, as the wind on a panel does.
            applied = loading.on_joints[structure.lift_joints[structure.supports, 0]]
            actions[structure.supports, 0] -= structure.end_transforms[structure.supports, 0] @ applied
        return Response(
            structure,
            (Term(self.stiffness, displacements, loading.floor_factors if loading else unloaded),),
            actions,
            structure.frame.bars.end_actions(mode_forces[lifts:]) + (loading.held if loading else 0),
        )

    def deformations(self, displacements: FloatArray) -> FloatArray:
        """(lifts and segments, modes, cases)."""
        deformations: FloatArray = self.structure.mode_map @ displacements
        return deformations.reshape(len(self.mode_stiffness), MODES, -1)


def _mechanism(structure: Structure, error: MechanismError) -> UnstableStructureError:
    if not structure.frame.members:
        name, storey = structure.member_of(structure.bar_at_freedom(error.freedom))
        message = msg(
            "The structure is a mechanism: pillar {name} moves freely at storey {storey}. "
            "Look at the hinges and the foundations at and below it.",
            name=name,
            storey=storey,
        )
        return UnstableStructureError("mechanism", name, message, storey)
    bar = structure.bar_at_freedom(error.freedom)
    if error.motion is not None and np.isfinite(error.motion).all():
        # In a mechanism nothing deforms, so the largest mode is the lean of the bar that swings most.
        bar = int(np.abs(structure.mode_map @ error.motion).argmax()) // MODES
    name, storey = structure.member_of(bar)
    message = msg(
        "The structure is a mechanism: {name} swings freely in storey {storey}. Add a brace, or fix a pinned end.",
        name=name,
        storey=storey,
    )
    return UnstableStructureError("mechanism", name, message, storey)
