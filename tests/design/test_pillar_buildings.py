"""What braces a lift in a building, and what becomes of own bars, failures and cancelling."""

import numpy as np
import pytest
from msgspec.structs import replace

from builders import beam, box, building, grid_beams, grid_building, grid_pillars, grid_slabs, pillar
from pillar_cases import corner_bars
from prumada.analysis.building import analyse
from prumada.design.pillars.from_analysis import Frame, criteria_of
from prumada.design.pillars.local_effects import LocalEffects
from prumada.design.pillars.stacks import design_pillars
from prumada.model.foundation import Foundation
from prumada.model.project import Concrete, OwnBars, Plan, PointLoad, Slab
from prumada.pipeline import process
from prumada.progress import CancelledError

XS, YS = (0, 5), (0, 4)
FLOOR = Plan("Floor", grid_beams(XS, YS), grid_slabs(XS, YS))
VOID = Plan("Void")
ONE_WAY = Plan("One way", grid_beams(XS, YS)[:2])  # along x


def first_pillar(project):
    frame, criteria = Frame(analyse(project)), criteria_of(project, project.pillars[0], 0)
    return [frame.member(index, criteria) for index in range(len(project.storeys))]


def with_first_pillar(project, **fields):
    return replace(project, pillars=(replace(project.pillars[0], **fields), *project.pillars[1:]))


# Storeys are 3 m, beams 50 cm deep and pillars 20 × 60. le = min(l0 + h, l), for mx and then my.
@pytest.mark.parametrize(
    ("plans", "lengths"),
    [
        ((FLOOR, FLOOR), [(2.75, 2.7), (3, 2.7)]),
        ((VOID, FLOOR), [(5.75, 5.7), (5.75, 5.7)]),
        ((ONE_WAY, FLOOR), [(5.75, 2.7), (5.75, 2.7)]),
        ((FLOOR, VOID), [(2.75, 2.7), (6, 6)]),
        ((FLOOR, ONE_WAY), [(2.75, 2.7), (6, 2.7)]),
        ((VOID, VOID), [(12, 12), (12, 12)]),
    ],
    ids=["braced", "double height", "beam one way", "cantilever", "cantilever one way", "tall cantilever"],
)
def test_effective_lengths(plans, lengths):
    members = first_pillar(building(grid_pillars(XS, YS, 0.2, 0.6), *plans))
    assert [tuple(member.effective_lengths.round(6)) for member in members] == lengths


def test_a_turned_pillar_is_braced_on_its_own_axes():
    project = building(grid_pillars(XS, YS, 0.2, 0.6, angle_deg=90), ONE_WAY, FLOOR)
    assert first_pillar(project)[0].effective_lengths == pytest.approx([2.75, 5.7])


def test_a_slab_on_one_pillar_does_not_brace_it():
    plan = Plan("Canopy", slabs=(Slab("L1", box(-1, -1, 1, 1), 0.15),))
    assert first_pillar(building([pillar("P1", 0, 0)], plan))[0].effective_lengths == pytest.approx([6, 6])


def test_a_slab_on_one_row_of_pillars_braces_them_only_along_it():
    plan = Plan("Canopy", (beam("V1", (0, 0), (5, 0)),), (Slab("L1", box(-1, -1.5, 6, 1.5), 0.15),))
    (member,) = first_pillar(building(grid_pillars(XS, (0,)), plan))
    assert member.effective_lengths == pytest.approx([6, 2.75])


def test_a_foundation_that_slides_does_not_hold():
    project = with_first_pillar(grid_building(), foundation=Foundation("springs", kx=10, ky=1e6))
    assert first_pillar(project)[0].effective_lengths == pytest.approx([2.75, 6])


def test_a_double_height_bends_under_its_greatest_load_in_both_lifts():
    loaded = replace(ONE_WAY, loads=(PointLoad("F1", (0, 0), dead=500),))
    members = first_pillar(building(grid_pillars(XS, YS), loaded, FLOOR))
    lower, upper = (LocalEffects(member, "kappa") for member in members)
    assert members[1].greatest_n < members[0].greatest_n / 3
    assert upper.inner_moments([None], np.array([0, upper.combinations]))[..., 0] == pytest.approx(
        lower.inner_moments([None], np.array([0, lower.combinations]))[..., 0]
    )


@pytest.mark.parametrize(("live", "status"), [(1.5, "pass"), (30, "fail")])
def test_own_bars_are_kept_and_checked_again(live, status):
    bars = corner_bars(0.105, 0.105, 16)
    project = with_first_pillar(grid_building(storeys=2, live=live), own_bars=(OwnBars("S2", bars),))
    first = process(project).pillars[0]
    assert [each.has_own_bars for each in first.lifts] == [False, True]
    assert first.lifts[1].design.steel.cage.bars == bars
    assert first.lifts[1].design.status == status
    assert first.group == ("P1",)


def test_a_failing_pillar_is_told_a_section_and_is_not_grouped():
    results = process(grid_building(side=0.2, live=40))
    assert results.status == "fail"
    for design in results.pillars:
        assert (design.status, design.group) == ("fail", (design.name,))
        assert design.lifts[0].larger_section.b * design.lifts[0].larger_section.h > 0.045


def test_concrete_too_weak_for_its_exposure_fails():
    lift = process(replace(grid_building(), concrete=Concrete(25, "III"))).pillars[0].lifts[0]
    assert str(lift.design.reason).startswith("Concrete class")
    assert lift.larger_section is None


def test_progress_only_rises_and_can_cancel():
    analysis, fractions = analyse(grid_building(side=0.2, live=40)), []
    design_pillars(analysis, lambda fraction, _: fractions.append(fraction))
    assert fractions == sorted(fractions)
    assert 0 <= fractions[0] < fractions[-1] <= 1

    def cancel(fraction, _):
        if fraction >= fractions[-1]:
            raise CancelledError

    with pytest.raises(CancelledError):
        design_pillars(analysis, cancel)
