"""Sway and storey drift of a building with steel columns or bars (NBR 8800, table B.1)."""

import numpy as np

from prumada.analysis.linear import LinearAnalysis
from prumada.analysis.structure import Structure
from prumada.arrays import FloatArray
from prumada.checks import Check
from prumada.language import msg
from prumada.standards.nbr6118.actions import WIND_PSI
from prumada.standards.nbr8800.actions import SINGLE_STOREY_DRIFT, STOREY_DRIFT, TOTAL_DRIFT

_CLAUSE = "NBR 8800 B.1"
_PRECAST_DRIFT = 1 / 600
_NARROWEST = 1.0  # joints within a narrower band give no slope across it


def steel_drift_checks(linear: LinearAnalysis) -> dict[str, tuple[Check, ...]]:
    """By wind case, at first order and full stiffness."""
    structure, project = linear.structure, linear.structure.project
    if not (project.columns or project.bars):
        return {}
    # A panel bows between its props, and its own design checks that.
    framed = np.array([lift.panel is None for lift in structure.lifts])
    counted = framed | (structure.storey_of == len(project.storeys) - 1)
    share = 1.0 if project.steel.drift_wind == "rare" else WIND_PSI.frequent
    height, heights = project.levels()[-1], np.array([storey.height for storey in project.storeys])
    clause, limit = _CLAUSE, TOTAL_DRIFT if len(heights) > 1 else SINGLE_STOREY_DRIFT
    if project.panels:
        clause, limit = "NBR 9062", _PRECAST_DRIFT
    checks: dict[str, tuple[Check, ...]] = {}
    for case, direction in linear.horizontal.wind_directions.items():
        moved = share * linear.full.joint_displacements[:, :3, linear.cases.index(case)]
        sway = (moved[:, :2] @ direction.vector)[structure.lift_joints]
        steps = (f"{share:g}·W", f"H/{1 / limit:.0f} = {1000 * height:.0f}/{1 / limit:.0f}")
        total = 1000 * float(np.abs(sway[counted, 1]).max())
        checks[case] = (Check(clause, msg("Sway of the building"), total, 1000 * height * limit, "mm", steps),)
        if len(heights) > 1 and framed.any():
            tilts = _tilts(structure, moved[:, 2]) @ direction.vector
            racking = framed * np.abs(np.diff(sway)[:, 0] - (tilts * heights)[structure.storey_of])
            lift = int(np.argmax(racking / heights[structure.storey_of]))
            storey = project.storeys[structure.storey_of[lift]]
            title = msg("Drift of storey {storey}", storey=storey.name)
            why = msg("Without the rigid tilt that the columns' shortening gives the floor below.")
            demand, capacity = 1000 * float(racking[lift]), 1000 * storey.height * STOREY_DRIFT
            formula = f"h/500 = {1000 * storey.height:.0f}/500"
            checks[case] += (Check(_CLAUSE, title, demand, capacity, "mm", (steps[0], formula, why)),)
    return checks


def _tilts(structure: Structure, rises: FloatArray) -> FloatArray:
    """(storeys, 2): how far the plane through the joints below each storey leans it, per metre of height."""
    tilts = np.zeros((len(structure.floors), 2))
    for storey in range(len(tilts)):
        joints = np.unique(structure.lift_joints[structure.storey_of == storey, 0])
        arms = structure.joint_points[joints] - structure.joint_points[joints].mean(axis=0)
        for axis in np.linalg.eigh(arms.T @ arms)[1].T:
            if np.ptp(along := arms @ axis) > _NARROWEST:
                tilts[storey] -= axis * (along @ rises[joints]) / (along @ along)
    return tilts
