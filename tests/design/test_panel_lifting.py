"""Lifting and bracing, against statics by hand."""

import math

import numpy as np
import pytest
from msgspec.structs import replace

from prumada.design.panels.bracing import design_bracing
from prumada.design.panels.lifting import design_lifting, sling_directions, tilt
from prumada.design.panels.shape import PanelShape
from prumada.drafting.sheds.pick_points import suggested_rows
from prumada.model.project import Project, Storey, Wind
from prumada.model.tilt_up import Panel, PanelOpening, TiltUp

PROJECT = Project(storeys=(Storey("1", 8.0, "P"),))
PANEL = Panel("PA", ((0, 0), (4, 0)), 0.2)


def shape(**changes):
    return PanelShape.of(PROJECT, replace(PANEL, **changes))


def test_weight_and_centre_of_gravity_leave_out_the_openings():
    found = shape(openings=(PanelOpening(0.5, 0, 1, 2, "door"),))
    assert found.weight == pytest.approx(5 * 30)
    assert found.centre_of_gravity == pytest.approx(((32 * 2 - 2 * 1) / 30, (32 * 4 - 2 * 1) / 30))


def test_one_row_is_a_beam_with_an_overhang():
    found = design_lifting(PROJECT, shape(), (6.0,)).lifting
    load = 1.2 * 20
    pull = load * 8 * 4 / 6
    assert found.angle == 0
    assert found.insert_force == pytest.approx(pull / 2)
    assert found.moments.min() == pytest.approx(-load * 2**2 / 2, rel=1e-4)
    assert found.stress_along_mpa == pytest.approx(
        (load * 8 - pull) ** 2 / (2 * load) / (4 * 0.2**2 / 6) / 1000, rel=1e-3
    )
    assert [x for x, _ in found.inserts] == pytest.approx([0.207 * 4, 0.793 * 4], rel=1e-3)
    assert found.stress_across_mpa == pytest.approx(0.02145 * pull * 4 / (3 * 0.2**2 / 6) / 1000, rel=1e-2)
    assert found.allowed_stress_mpa == pytest.approx(6 * math.sqrt(20 * 145.04) / 145.04, rel=1e-3)


def test_the_net_section_takes_the_moment():
    holed = shape(openings=(PanelOpening(1, 2, 2, 1.5),))
    found = design_lifting(PROJECT, holed, (6.0,)).lifting
    assert found.stress_along_mpa == pytest.approx(found.moments.max() / (2 * 0.2**2 / 6) / 1000)


def test_a_sling_over_a_sheave_hangs_from_the_top_of_its_ellipse():
    angles, units = sling_directions(np.array([4.0, 7.0]))
    for angle, found in zip(angles, units, strict=True):
        a, b = 3.0, 1.5 * math.sqrt(3)
        hook = np.array([a**2 * math.sin(angle), b**2 * math.cos(angle)]) / math.hypot(
            a * math.sin(angle), b * math.cos(angle)
        )
        slings = hook - np.array([[-1.5, 0], [1.5, 0]])
        assert found == pytest.approx(slings / np.linalg.norm(slings, axis=1)[:, None], abs=1e-6)


def test_every_tilt_balances_and_the_flat_one_is_not_always_the_worst():
    found = tilt(shape(), np.array([3.0, 7.0]), 1.0)
    # At the foot only the pivot's offset from the mid-plane bends it.
    units = sling_directions(np.array([3.0, 7.0]))[1][: len(found.angles)]
    thrust = 160 * np.sin(found.angles) - found.tension * units[..., 0].sum(axis=1)
    assert found.moments[:, 0] == pytest.approx(-thrust * 0.1, abs=1e-6)
    assert found.stresses.max() > 1.2 * found.stresses[0].max()


@pytest.mark.parametrize(
    ("changes", "rows", "words"),
    [
        ({}, (2.0, 5.5), "not above the centre of gravity"),
        ({"openings": (PanelOpening(0.3, 5, 3.4, 2),), "picks_across": 3}, (6.0,), "falls in an opening"),
        ({}, (7.95,), "15 cm of an edge"),
    ],
)
def test_rows_that_cannot_lift_are_refused(changes, rows, words):
    found = design_lifting(PROJECT, shape(**changes), rows)
    assert found.lifting is None
    assert words in str(found.refusal[0])


def test_suggested_rows_pass_and_one_fewer_would_not():
    assert len(suggested_rows(PROJECT, replace(PANEL, thickness=0.25))) == 1
    thin = replace(PANEL, thickness=0.15)
    rows, found = suggested_rows(PROJECT, thin), PanelShape.of(PROJECT, thin)
    assert len(rows) == 2
    assert [each.passes for each in design_lifting(PROJECT, found, rows).proofs] == [True, True]
    assert not any(design_lifting(PROJECT, found, (row,)).proofs[0].passes for row in np.arange(4.1, 7.8, 0.1))


def test_braces_take_the_wind_of_the_construction_stage():
    found = design_bracing(shape(), Wind(40, "II"), TiltUp(brace_share=0.75, brace_angle_deg=60))
    load = 4 * 1.3 * 0.613e-3 * (40 * 0.8**0.085 * 0.83) ** 2
    assert found.brace_force == pytest.approx(load * 8 * 4 / 6 / 2 / 0.5)
    assert found.foot_force == pytest.approx(load * 8 / 3)
    assert found.moment == pytest.approx((load * 8 / 3) ** 2 / (2 * load), rel=2e-3)
