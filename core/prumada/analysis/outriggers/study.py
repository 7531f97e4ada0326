"""The whole building with and without its outriggers and belts, under the same horizontal forces."""

from dataclasses import dataclass

import numpy as np
from msgspec.structs import replace

from prumada.analysis.dynamics.modes import Modes, natural_modes
from prumada.analysis.equilibrium import applied_resultant, imbalance, require_balance
from prumada.analysis.linear import LinearAnalysis
from prumada.analysis.outriggers.figures import AXES, arms_of, case_along
from prumada.analysis.response import LinearSolver, Loading, Response
from prumada.analysis.stiffness import FULL
from prumada.analysis.structure import FloorCache, Structure
from prumada.arrays import FloatArray
from prumada.findings import PrumadaError
from prumada.language import Message, msg
from prumada.loads.directions import Direction
from prumada.model.project import Project
from prumada.progress import Progress, silent, within

_REMOVALS = (
    ({"outrigger"}, msg("Without outriggers")),
    ({"belt"}, msg("Without belts")),
    ({"outrigger", "belt"}, msg("Without either")),
)


@dataclass(frozen=True)
class AxisResult:
    """At first order and full stiffness, under the characteristic load along one axis."""

    sway: FloatArray  # (storeys,)
    core_moment: float | None
    levels: tuple[float, ...]
    moments: tuple[float, ...]  # at the outriggers' levels
    period: float | None

    @property
    def top_sway(self) -> float:
        return float(self.sway[-1])


@dataclass(frozen=True)
class Variant:
    """One that does not stand has a `failure` and no results."""

    name: Message
    axes: dict[Direction, AxisResult]
    failure: Message | None = None


def has_outriggers_or_belts(project: Project) -> bool:
    return any(bar.role in ("outrigger", "belt") for bar in project.bars)


def as_drawn(linear: LinearAnalysis) -> Variant:
    columns = [linear.cases.index(case_along(linear, axis)) for axis in AXES]
    response = linear.full.combined(np.eye(len(linear.cases))[:, columns])
    return _variant(msg("As drawn"), response, linear.modes, linear.structure)


def compare_variants(linear: LinearAnalysis, progress: Progress = silent) -> tuple[Variant, ...]:
    """The building as drawn, then without each kind of bar that it has."""
    project, cache = linear.structure.project, FloorCache()
    cases = [case_along(linear, axis) for axis in AXES]
    forces = np.stack([linear.horizontal.forces[case] for case in cases], axis=-1)
    removals = [(roles, name) for roles, name in _REMOVALS if roles <= {bar.role for bar in project.bars}]
    variants = [as_drawn(linear)]
    for done, (roles, name) in enumerate(removals):
        step = within(progress, done / len(removals), (done + 1) / len(removals))
        step(0, name)
        stripped = replace(project, bars=tuple(bar for bar in project.bars if bar.role not in roles))
        try:
            structure = Structure(stripped, False, cache, within(step, 0, 0.5))
            step(0.5, name)
            solver, loading = LinearSolver(structure, FULL, flexure=1, axial=1), Loading.of_joints(structure, forces)
            response = solver.solve(loading)
            require_balance(imbalance(response, applied_resultant(structure, loading)), cases)
        except PrumadaError as error:
            variants.append(Variant(name, {}, error.finding.message))
        else:
            variants.append(_variant(name, response, natural_modes(solver), linear.structure))
    return tuple(variants)


def _variant(name: Message, response: Response, modes: Modes, drawn: Structure) -> Variant:
    """The core is that of the building as `drawn`, whose lifts every variant shares."""
    axes = {}
    for index, axis in enumerate(AXES):
        own, arms, mode = response.column(index), arms_of(response.structure, axis), modes.along(axis.vector)
        axes[axis] = AxisResult(
            sway=own.sway()[:, :2, 0] @ axis.vector,
            core_moment=arms_of(drawn, axis).core_moment(own),
            levels=arms.levels,
            moments=tuple(arms.moments(own).tolist()),
            period=None if mode is None else float(modes.periods[mode]),
        )
    return Variant(name, axes)
