"""First-order analysis of every load case, at full and at reduced stiffness."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from prumada.analysis.dynamics.comfort import Comfort, assess_comfort
from prumada.analysis.dynamics.modes import Modes, natural_modes
from prumada.analysis.equilibrium import applied_resultant, imbalance, require_balance
from prumada.analysis.frame.bar_loads import BarLoads
from prumada.analysis.horizontal import HorizontalCases, horizontal_cases, joint_weights
from prumada.analysis.response import LinearSolver, Loading, Response, side_by_side
from prumada.analysis.stability import Stability, assess
from prumada.analysis.stiffness import FULL, Stiffness, reduced
from prumada.analysis.structure import FloorCache, Structure
from prumada.arrays import FloatArray
from prumada.language import msg
from prumada.loads.combinations import Combination, factor_matrix
from prumada.loads.gravity import LIVE_CASE, PERMANENT_CASES, RELIEF_CASE, GravityCases, gravity_cases
from prumada.model.project import Project
from prumada.progress import Progress, within
from prumada.sections.properties import properties_of
from prumada.standards.nbr6118 import stability as clauses
from prumada.standards.nbr6118.actions import GAMMA_G
from prumada.standards.nbr6118.materials import design_strength


@dataclass(frozen=True)
class LinearAnalysis:
    structure: Structure
    gravity: GravityCases
    horizontal: HorizontalCases
    cases: tuple[str, ...]
    applied: FloatArray  # (6, cases)
    bar_loads: BarLoads
    imbalance: float  # the worst relative error in the six sums
    full: Response
    cracked: Response
    cracked_solver: LinearSolver  # with the pillars' real axial stiffness
    pillar_stiffness: float  # the factor on their EI at reduced stiffness
    stability: tuple[Stability, ...]
    modes: Modes
    comfort: tuple[Comfort, ...]  # none without the dynamic wind

    def relieved(self, ultimate: Response, combinations: Sequence[Combination]) -> FloatArray:
        """The lifts' forces in these combinations, with any live-load reduction taken off n alone."""
        if RELIEF_CASE not in self.cases:
            return ultimate.lift_forces
        relief = np.minimum(self.full.lift_forces[:, :, 0, self.cases.index(RELIEF_CASE)], 0)
        forces = ultimate.lift_forces.copy()
        forces[:, :, 0] += relief[..., None] * factor_matrix(combinations, [LIVE_CASE])[0]
        return forces


def analyse_cases(project: Project, cache: FloorCache, progress: Progress) -> LinearAnalysis:
    gravity = gravity_cases(project)
    structure = Structure(project, bool(gravity.patterns), cache, within(progress, 0, 0.7))
    raised = project.analysis.gravity_axial_stiffness

    def solvers(stiffness: Stiffness, flexure: float) -> tuple[LinearSolver, LinearSolver]:
        """For gravity, whose shortening construction levels out, and for horizontal loads."""
        real = LinearSolver(structure, stiffness, flexure=flexure, axial=1)
        if raised == 1 or not project.pillars:
            return real, real
        return LinearSolver(structure, stiffness, flexure=flexure, axial=raised), real

    progress(0.7, msg("Solving the load cases"))
    downwards = Loading.of_floors(structure, gravity.factors)
    for_gravity, for_wind = solvers(FULL, 1)
    under_gravity = for_gravity.solve(downwards)
    whole = [gravity.names.index(name) for name in (*PERMANENT_CASES, LIVE_CASE)]
    weight = under_gravity.combined(np.isin(np.arange(len(gravity.names)), whole)[:, None].astype(float))
    vertical = weight.lift_forces[:, :, 0, 0]
    weights = joint_weights(weight, downwards.held[..., whole].sum(axis=-1, keepdims=True))
    modes = natural_modes(for_wind)
    horizontal = horizontal_cases(structure, weights, modes)
    comfort = assess_comfort(for_wind, modes, horizontal.winds)
    sideways = horizontal.loading(structure)
    full = side_by_side([under_gravity, for_wind.solve(sideways)])

    progress(0.85, msg("Checking global stability"))
    pillar_stiffness = _pillar_stiffness(structure, vertical)
    for_gravity, for_wind = solvers(reduced(project.analysis.modulus_factor), pillar_stiffness)
    cracked = side_by_side([for_gravity.solve(downwards), for_wind.solve(sideways)])

    cases = (*gravity.names, *horizontal.forces)
    applied = np.hstack([applied_resultant(structure, loading) for loading in (downwards, sideways)])
    errors = np.maximum(imbalance(full, applied), imbalance(cracked, applied))
    require_balance(errors, cases)

    stability = []
    for action in horizontal.actions:
        case = action.wind or ("wind" if project.wind else "plumb") + action.direction.name
        responses = (response.column(cases.index(case)) for response in (full, cracked))
        stability.append(assess(case, action.direction, horizontal.forces[case], weights, *responses))
    return LinearAnalysis(
        structure=structure,
        gravity=gravity,
        horizontal=horizontal,
        cases=cases,
        applied=applied,
        bar_loads=BarLoads.side_by_side([downwards.on_bars, sideways.on_bars]),
        imbalance=float(errors.max()),
        full=full,
        cracked=cracked,
        cracked_solver=for_wind,
        pillar_stiffness=pillar_stiffness,
        stability=tuple(stability),
        modes=modes,
        comfort=comfort,
    )


def _pillar_stiffness(structure: Structure, vertical: FloatArray) -> float:
    """15.7.3 gives no figure for a low building with lightly loaded pillars: they crack as beams do."""
    pillars = structure.supports[~structure.bars.is_steel[structure.supports]]
    if not len(pillars):
        return clauses.PILLAR_STIFFNESS
    area = sum(properties_of(structure.lifts[index].footprint.section).area for index in pillars)
    ratio = GAMMA_G * vertical[pillars, 0].sum() / (area * design_strength(structure.project.pillar_fck_mpa(0)))
    light = len(structure.floors) < clauses.GAMMA_Z_STOREYS and ratio < clauses.LIGHT_AXIAL_RATIO
    return clauses.BEAM_STIFFNESS if light else clauses.PILLAR_STIFFNESS
