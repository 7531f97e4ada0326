"""Times the 50-storey example's linear analysis beside OpenSeesPy's solvers: python tests/benchmarks/tall.py"""

import sys
from pathlib import Path
from statistics import median

sys.path.insert(0, str(Path(__file__).parents[1]))

from benchmarks.measuring import Target, in_fresh_process, report, timed
from builders import with_options
from prumada.analysis.linear import analyse_cases
from prumada.analysis.structure import FloorCache
from prumada.model.project_file import load_project
from prumada.progress import silent
from prumada_data import EXAMPLES

REPEATS = 5


def _analyse():
    # Without shear deformation OpenSees has releases of its own, and so its smallest model.
    project = with_options(load_project(EXAMPLES / "torre-carnauba.prumada"), shear_deformation=False)
    return timed(analyse_cases, project, FloorCache(), silent)


def _ours():
    return _analyse()[1]


def _theirs(solver):
    from oracles.opensees_steel import SteelModel

    linear, _ = _analyse()
    return sum(SteelModel(linear).solve([{case: 1} for case in linear.cases], solver))


def main():
    from oracles.opensees_steel import SOLVERS

    ours = median(in_fresh_process(_ours) for _ in range(REPEATS))
    print(f"Prumada: {ours:.2f} s")
    rivals = {solver: median(in_fresh_process(_theirs, solver) for _ in range(3)) for solver in SOLVERS}
    print(", ".join(f"{solver}: {seconds:.2f} s" for solver, seconds in rivals.items()))
    return report(
        [Target("Linear analysis, times faster than the best solver", min(rivals.values()) / ours, at_least=2)]
    )


if __name__ == "__main__":
    sys.exit(main())
