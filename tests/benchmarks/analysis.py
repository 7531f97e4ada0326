"""Times the analysis beside OpenSeesPy: python tests/benchmarks/analysis.py [PROJECT]"""

import argparse
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))

from benchmarks.measuring import Target, in_fresh_process, peak_megabytes, report, timed
from benchmarks.variants import tiled, twice_as_tall, with_all_floors_different, with_one_beam_changed
from builders import with_options
from prumada.analysis.building import combine_cases
from prumada.analysis.floors.response import FloorResponse
from prumada.analysis.linear import analyse_cases
from prumada.analysis.structure import FloorCache
from prumada.model.drawing_checks import require_analysable
from prumada.model.project_file import load_project
from prumada.progress import silent

TOWER = Path(__file__).with_name("tower-20.prumada")


@dataclass(frozen=True)
class Run:
    """CPU seconds. `megabytes` is the process's peak, and `added_megabytes` leaves out the idle interpreter."""

    linear: float
    second_order: float
    after_edit: float | None
    megabytes: float
    added_megabytes: float
    distinct_floors: int
    nodes: int
    cases: int
    combinations: int

    @property
    def total(self):
        return self.linear + self.second_order


@dataclass(frozen=True)
class RivalRun:
    """`seconds` is OpenSees's analysis alone. `difference` is the worst one from Prumada's displacements."""

    seconds: float
    first_case_seconds: float
    building_seconds: float
    freedoms: int
    difference: float


def time_opensees(project):
    """OpenSeesPy's linear analysis of the project, on Prumada's mesh and load cases, in a fresh process."""
    return in_fresh_process(_run_opensees, project)


def time_prumada(project, repeats, edited=None):
    """The median of several runs, each in a fresh process so that nothing is cached."""
    runs = [in_fresh_process(_run_prumada, project, edited) for _ in range(repeats)]
    return sorted(runs, key=lambda run: run.total)[repeats // 2]


def _linear(project, cache):
    """From the project to the displacements of every node of every floor, in every case."""
    require_analysable(project)
    linear = analyse_cases(project, cache, silent)
    return linear, [FloorResponse(linear.full, storey).displacements for storey in range(len(project.storeys))]


def _run_prumada(project, edited):
    idle, cache = peak_megabytes(), FloorCache()
    (linear, displacements), linear_seconds = timed(_linear, project, cache)
    analysis, second_order = timed(combine_cases, linear)
    after_edit = timed(lambda: combine_cases(_linear(edited, cache)[0]))[1] if edited else None
    return Run(
        linear=linear_seconds,
        second_order=second_order,
        after_edit=after_edit,
        megabytes=peak_megabytes(),
        added_megabytes=peak_megabytes() - idle,
        distinct_floors=len(set(linear.structure.floors)),
        nodes=sum(map(len, displacements)),
        cases=len(linear.cases),
        combinations=len(analysis.combinations),
    )


def _run_opensees(project):
    from oracles.opensees_mesh import solve_same_mesh

    # One factorisation cannot hold two axial stiffnesses, so the answers are compared with the real one.
    linear, displacements = _linear(with_options(project, gravity_axial_stiffness=1), FloorCache())
    solution = solve_same_mesh(linear)
    ours, theirs = (np.concatenate(each)[:, :3] for each in (displacements, solution.displacements))
    errors = np.nanmax(np.abs(ours - theirs), axis=(0, 1)) / np.maximum(np.abs(ours).max(axis=(0, 1)), 1e-12)
    return RivalRun(
        sum(solution.case_seconds),
        solution.case_seconds[0],
        solution.building_seconds,
        solution.freedoms,
        float(errors.max()),
    )


def _describe(title, run):
    print(
        f"{title}: {run.nodes} nodes, {run.distinct_floors} distinct floors; {run.cases} cases in "
        f"{run.linear:.2f} s, {run.combinations} combinations in {run.second_order:.2f} s; "
        f"{run.megabytes:.0f} MB, {run.added_megabytes:.0f} above idle"
        + (f"; after an edit {run.after_edit:.2f} s" if run.after_edit else ""),
        flush=True,
    )
    return run


def _describe_rival(title, rival):
    print(
        f"{title}: {rival.freedoms} freedoms; analysis in {rival.seconds:.1f} s, "
        f"the first case in {rival.first_case_seconds:.1f} s "
        f"(building the model, not counted: {rival.building_seconds:.1f} s)",
        flush=True,
    )
    return rival


def _growth(title, large, plain):
    return [
        Target(f"{title}: time", large.total / plain.total, at_most=15),
        Target(f"{title}: memory above idle", large.added_megabytes / plain.added_megabytes, at_most=12),
    ]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("project", nargs="?", default=TOWER)
    parser.add_argument("--repeats", type=int, default=3, help="runs of Prumada, of which the median counts")
    arguments = parser.parse_args()
    project, repeats = load_project(arguments.project), arguments.repeats
    varied = with_all_floors_different(project)

    print("Process CPU time, one thread each.")
    plain = _describe("Prumada", time_prumada(project, repeats))
    different = _describe("Prumada, floors different", time_prumada(varied, repeats, with_one_beam_changed(varied)))
    if different.distinct_floors != len(project.storeys):
        raise RuntimeError("The different floors did not defeat the cache")
    wide = _describe("Prumada, ten times the plan", time_prumada(tiled(project, 2, 5), repeats))
    tall = _describe(
        "Prumada, twice the storeys, five times the plan", time_prumada(twice_as_tall(tiled(project, 1, 5)), repeats)
    )
    rival = _describe_rival("OpenSeesPy", time_opensees(project))
    rival_different = _describe_rival("OpenSeesPy, floors different", time_opensees(varied))
    difference = max(rival.difference, rival_different.difference)
    return report(
        [
            Target("Worst difference in displacement, % of the case's largest", 100 * difference, at_most=2),
            Target("Linear analysis, times faster", rival.seconds / plain.linear, at_least=15),
            Target("The same, all floors different", rival_different.seconds / different.linear, at_least=4),
            Target("All P-delta combinations over linear", plain.second_order / plain.linear, at_most=0.5),
            Target("One beam changed over a full run", different.after_edit / different.total, at_most=0.2),
            Target("Peak memory, GB", plain.megabytes / 1000, at_most=1),
            Target("The same, all floors different, with the edit", different.megabytes / 1000, at_most=1),
            *_growth("Twice the storeys, five times the plan", tall, plain),
            *_growth("Ten times the plan", wide, plain),
        ]
    )


if __name__ == "__main__":
    sys.exit(main())
