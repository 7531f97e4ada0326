"""The occupants' comfort: peak acceleration along the wind, from the fluctuating part of the sway."""

from dataclasses import dataclass, replace

import numpy as np

from prumada.analysis.dynamics.modes import Modes
from prumada.analysis.facade import wind_on_joints
from prumada.analysis.response import LinearSolver, Loading
from prumada.checks import Check
from prumada.language import Message, msg
from prumada.loads.wind import WindLoad, with_storey_forces
from prumada.model.project import Occupancy
from prumada.standards.nbr6123 import comfort as clauses


@dataclass(frozen=True)
class Comfort:
    """Under one wind case. The sways are the fluctuating ones of the joint that moves most."""

    case: str
    occupancy: Occupancy
    period: float
    one_year_sway: float
    ten_year_sway: float

    @property
    def current(self) -> Check:
        limit = clauses.acceleration_limit(period=self.period, occupancy=self.occupancy)
        factor, frequency = clauses.comfort_factor(self.occupancy), clauses.curve_frequency(self.period)
        check = self._check("NBR 6123:2023", msg("Peak acceleration, one-year wind"), 1, self.one_year_sway, limit)
        return replace(check, steps=(*check.steps, f"0.01·kc·f^−0.445 = 0.01·{factor:g}·{frequency:.3f}^−0.445 m/s²"))

    @property
    def former(self) -> Check:
        title = msg("Peak acceleration, ten-year wind")
        return self._check("NBR 6123:1988 9.5", title, 10, self.ten_year_sway, clauses.LIMIT_1988)

    @property
    def checks(self) -> tuple[Check, Check]:
        return self.current, self.former

    @property
    def perception(self) -> Message:
        """Chang's band, under the ten-year wind."""
        return clauses.perception(clauses.peak_acceleration(period=self.period, sway=self.ten_year_sway))

    def _check(self, clause: str, title: Message, years: float, sway: float, limit: float) -> Check:
        steps = (
            f"S3 = {clauses.statistical_factor(years=years):.2f}",
            f"a = 4π²·u/T² = 4π²·{100 * sway:.2f}/{self.period:.2f}²",
        )
        acceleration = clauses.peak_acceleration(period=self.period, sway=sway)
        return Check(clause, title, 100 * acceleration, 100 * limit, "cm/s²", steps)


def assess_comfort(solver: LinearSolver, modes: Modes, winds: dict[str, WindLoad]) -> tuple[Comfort, ...]:
    """One per axis of the dynamic wind along which a mode was found. `solver` is at full stiffness."""
    structure, project, found = solver.structure, solver.structure.project, []
    for case, load in winds.items():
        mode = modes.along(load.direction.vector)
        if not load.dynamic or load.direction.sign < 0 or mode is None:
            continue
        forces = wind_on_joints(structure, with_storey_forces(load, load.dynamic.fluctuating_forces), 0)[..., :1]
        moved = solver.solve(Loading.of_joints(structure, forces)).joint_displacements[:, :2, 0]
        sway, s3 = float(np.abs(moved @ load.direction.vector).max()), load.profile.wind.s3
        scales = (load.dynamic.fluctuation_scale(clauses.statistical_factor(years=years) / s3) for years in (1, 10))
        found.append(Comfort(case, project.occupancy, float(modes.periods[mode]), *(sway * each for each in scales)))
    return tuple(found)
