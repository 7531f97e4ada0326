"""γz, α and drift in each direction (NBR 6118, 15.5 and table 13.3)."""

from dataclasses import dataclass

import numpy as np

from prumada.analysis.response import Response
from prumada.analysis.structure import Structure
from prumada.arrays import FloatArray
from prumada.checks import Check
from prumada.language import Message, msg
from prumada.loads.directions import Direction
from prumada.sections.properties import is_wall
from prumada.standards.nbr6118 import stability as clauses
from prumada.standards.nbr6118.actions import GAMMA_G, WIND_PSI


@dataclass(frozen=True)
class Stability:
    """Under one horizontal case. Sway and drift are along it, under the frequent wind; none without wind."""

    case: str
    direction: Direction
    storeys: int
    gamma_z: float
    overturning_moment: float  # M1,tot,d
    added_moment: float  # ΔMtot,d
    alpha: float
    alpha_limit: float
    sway: FloatArray  # (storeys,) of the pillar that moves most
    drift: FloatArray  # (storeys,)
    drift_checks: tuple[Check, ...]

    @property
    def gamma_z_applies(self) -> bool:
        return self.storeys >= clauses.GAMMA_Z_STOREYS

    @property
    def sways(self) -> bool:
        """Whether global second order must be considered: by γz from four storeys, by α below."""
        if self.gamma_z_applies:
            return self.gamma_z > clauses.GAMMA_Z_NON_SWAY
        return self.alpha > self.alpha_limit

    @property
    def gamma_z_verdict(self) -> Message:
        if not self.gamma_z_applies:
            return msg("not valid under four storeys")
        if self.gamma_z > clauses.GAMMA_Z_AMPLIFIABLE:
            return msg("sway, above 1.3")
        return msg("sway") if self.sways else msg("non-sway")

    @property
    def alpha_verdict(self) -> Message:
        return msg("sway") if self.alpha > self.alpha_limit else msg("non-sway")


def assess(
    case: str,
    direction: Direction,
    forces: FloatArray,
    weights: FloatArray,
    full: Response,
    cracked: Response,
) -> Stability:
    """`full` and `cracked` answer the case's (joints, 6) `forces`; `weights` are the joints' own, characteristic."""
    structure = full.structure
    levels = np.array(structure.project.levels())
    height, storeys = float(levels[-1]), len(levels) - 1
    pushes, z = forces[:, :2] @ direction.vector, structure.joint_heights

    def along(response: Response) -> FloatArray:
        """(lifts, 2 ends)."""
        moved: FloatArray = response.joint_displacements[:, :2, 0] @ direction.vector
        return moved[structure.lift_joints]

    overturning = GAMMA_G * float(pushes @ z)
    moved = cracked.joint_displacements[:, :2, 0] @ direction.vector
    added = GAMMA_G**2 * float(weights @ (moved - moved[structure.joints_at(0)].mean()))

    # The cantilever that sways as much at the top under the same forces.
    top_sway = float(full.sway()[-1, :2, 0] @ direction.vector)
    stiffness = float(pushes @ (z**2 * (3 * height - z))) / (6 * max(top_sway, 1e-12))
    load = float(weights.sum() + structure.bars.weights[structure.supports].sum() / 2)

    frequent = WIND_PSI.frequent * along(full)
    sway, drift = np.zeros((2, storeys))
    np.maximum.at(sway, structure.storey_of, np.abs(frequent[:, 1]))
    np.maximum.at(drift, structure.storey_of, np.abs(np.diff(frequent)[:, 0]))
    return Stability(
        case=case,
        direction=direction,
        storeys=storeys,
        gamma_z=clauses.gamma_z(added_moment=added, overturning_moment=overturning),
        overturning_moment=overturning,
        added_moment=added,
        alpha=clauses.instability_parameter(height=height, vertical_load=load, stiffness=abs(stiffness)),
        alpha_limit=_alpha_limit(structure),
        sway=sway,
        drift=drift,
        drift_checks=_drift_checks(structure, sway, drift)
        if case.startswith("wind") and structure.project.pillars
        else (),
    )


def _alpha_limit(structure: Structure) -> float:
    return clauses.instability_limit(
        storeys=len(structure.floors),
        has_walls=any(is_wall(structure.lifts[index].footprint.section) for index in structure.supports),
        has_frames=any(plan.beams or plan.slabs for plan in (floor.layout.plan for floor in structure.floors)),
    )


def _drift_checks(structure: Structure, sway: FloatArray, drift: FloatArray) -> tuple[Check, ...]:
    project = structure.project
    height = project.levels()[-1]
    worst = int(np.argmax(drift / [storey.height for storey in project.storeys]))
    storey = project.storeys[worst]
    return (
        Check(
            "13.3",
            msg("Sway of the building"),
            1000 * float(sway.max()),
            1000 * height * clauses.TOTAL_DRIFT,
            "mm",
            (f"H/1700 = {1000 * height:.0f}/1700",),
        ),
        Check(
            "13.3",
            msg("Drift of storey {storey}", storey=storey.name),
            1000 * float(drift[worst]),
            1000 * storey.height * clauses.STOREY_DRIFT,
            "mm",
            (f"Hi/850 = {1000 * storey.height:.0f}/850",),
        ),
    )
