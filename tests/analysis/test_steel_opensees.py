import numpy as np
import pytest

from prumada.analysis.building import analyse
from prumada.analysis.linear import analyse_cases
from prumada.analysis.structure import FloorCache
from prumada.model.project_file import load_project
from prumada.progress import silent
from prumada_data import EXAMPLES
from steel_builders import braced_block

opensees = pytest.importorskip("oracles.opensees_steel")


def assert_same_forces(model, ours, column, tolerance):
    """Against the largest axial force, and the largest moment, in the members of one kind."""
    for prefix in ("P1", "PM", "VM", "B"):
        keys = [key for key in ours if key[0].startswith(prefix)]
        if keys:
            theirs = np.array([model.end_forces(*key) for key in keys])
            errors = np.abs(np.array([ours[key][..., column] for key in keys]) - theirs).max(axis=(0, 1))
            assert errors[0] <= tolerance * max(np.abs(theirs[..., 0]).max(), 1), prefix
            assert errors[1:].max() <= tolerance * max(np.abs(theirs[..., 1:]).max(), 1), prefix


def test_the_example_tower_agrees_in_sway_forces_and_periods():
    linear = analyse_cases(load_project(EXAMPLES / "torre-carnauba.prumada"), FloorCache(), silent)
    model, ours = opensees.SteelModel(linear), opensees.our_end_forces(linear.full)
    cases = {"self_weight": None, "dead": None, "wind+x": 0, "wind+y": 1, "wind_torsion_y": 2}
    for (case, axis), _ in zip(cases.items(), model.solve([{case: 1} for case in cases]), strict=True):
        column = linear.cases.index(case)
        assert_same_forces(model, ours, column, 0.01)
        if axis is not None:
            assert linear.full.sway()[:, axis, column] == pytest.approx(model.sway()[:, axis], rel=0.01)
    assert linear.modes.periods[:3] == pytest.approx(model.periods(3, live_share=0.4), rel=0.01)


def test_second_order_of_a_slender_braced_block():
    analysis = analyse(braced_block(storeys=16, shear_deformation=False))
    steel = analysis.steel
    column = next(i for i, each in enumerate(steel.combinations) if each.name.endswith("1.4W+y(e+)"))
    model = opensees.SteelModel(analysis.linear, factor=0.8, pieces=4)
    list(model.solve([steel.combinations[column].factors]))
    first_order = (analysis.linear.cracked.sway() @ steel.factors)[-1, 1, column]
    added = model.sway()[-1, 1] - first_order
    assert added > 0.05 * first_order
    assert steel.ultimate.sway()[-1, 1, column] - first_order == pytest.approx(added, rel=0.02)
    assert_same_forces(model, opensees.our_end_forces(steel.ultimate), column, 0.01)
