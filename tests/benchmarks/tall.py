"""Times the 50-storey example's linear analysis beside OpenSeesPy's solvers: python tests/benchmarks/tall.py"""

import sys
from pathlib import Path
from statistics import median

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))

from benchmarks.measuring import Target, in_fresh_process, report, timed
from builders import with_options
from prumada.analysis.linear import analyse_cases
from prumada.analysis.response import LinearSolver, Loading
from prumada.analysis.stiffness import FULL
from prumada.analysis.structure import FloorCache, Structure
from prumada.loads.gravity import gravity_cases
from prumada.model.project_file import load_project
from prumada.progress import silent
from prumada_data import EXAMPLES

REPEATS = 5


def _tower():
    # Without shear deformation OpenSees has releases of its own, and so its smallest model.
    return with_options(load_project(EXAMPLES / "torre-carnauba.prumada"), shear_deformation=False)


def _whole():
    """With the second solution at reduced stiffness, the modes, the wind and the stability figures."""
    linear, seconds = timed(analyse_cases, _tower(), FloorCache(), silent)
    return seconds, np.stack(list(linear.horizontal.forces.values()), axis=-1)


def _solve(project, sideways):
    structure = Structure(project, False, FloorCache(), silent)
    solver = LinearSolver(structure, FULL, flexure=1, axial=1)
    loadings = Loading.of_floors(structure, gravity_cases(project).factors), Loading.of_joints(structure, sideways)
    return [(each.lift_forces, each.node_displacements) for each in map(solver.solve, loadings)]


def _ours(sideways):
    return timed(_solve, _tower(), sideways)[1]


def _theirs(solver):
    from oracles.opensees_steel import SteelModel

    linear = analyse_cases(_tower(), FloorCache(), silent)
    model, building = timed(SteelModel, linear)
    return sum(model.solve([{case: 1} for case in linear.cases], solver)), building


def main():
    from oracles.opensees_steel import SOLVERS

    whole = [in_fresh_process(_whole) for _ in range(REPEATS)]
    ours = median(in_fresh_process(_ours, whole[0][1]) for _ in range(REPEATS))
    print(f"Prumada: {ours:.2f} s; with all else that precedes P-delta, {median(each[0] for each in whole):.2f} s")
    rivals = {solver: np.median([in_fresh_process(_theirs, solver) for _ in range(3)], axis=0) for solver in SOLVERS}
    for solver, (seconds, building) in rivals.items():
        print(f"{solver}: {seconds:.2f} s (building the model, not counted: {building:.2f} s)")
    best = min(seconds for seconds, _ in rivals.values())
    return report([Target("Linear analysis, times faster than the best solver", best / ours, at_least=2)])


if __name__ == "__main__":
    sys.exit(main())
