import math
from itertools import product

import pytest
from msgspec.structs import replace

from builders import pillar
from prumada.analysis.building import analyse
from prumada.analysis.structure import FloorCache
from prumada.design.steel.building import demands_of
from prumada.design.steel.member import holds
from prumada.findings import UnstableStructureError
from prumada.model.edits import structural_part
from prumada.model.profiles import profile_named, rolled_profiles
from prumada.model.project import Plan, PointLoad, Wind
from prumada.model.steel import Composite, ProfileChange
from prumada.model.tilt_up import RoofFraming
from prumada.pipeline import process
from prumada.progress import CancelledError, silent
from prumada.sections.steel import steel_properties
from prumada.sizing import Chosen, Limits, size_members
from prumada.sizing.sizes import Sizes
from prumada.sizing.steel.drift import stiffest_needed, sways_of
from prumada.sizing.steel.groups import groups_of, with_profiles
from prumada.sizing.steel.trial import Trial
from prumada.sizing.stiffness import stiffened
from shed_builders import small_shed
from steel_builders import braced_block, deck_floor, grid_columns, steel_building
from steel_frames import designed, joists, lone_beam, mast, roof

ROLLED = sorted(rolled_profiles(), key=lambda name: steel_properties(profile_named(name)).area)


def area(name):
    return steel_properties(profile_named(name)).area


def stands(project, names=None):
    try:
        return all(each.status == "pass" for name, each in designed(project).items() if not names or name in names)
    except UnstableStructureError:
        return False


def beams(*names, plan):
    return Limits(only=frozenset(Chosen("steel_beam", name, plan) for name in names))


def test_a_mast_gets_the_profile_of_an_exhaustive_search_even_from_one_that_buckles():
    best = next(name for name in ROLLED if stands(mast(150.0, name)))
    for guess in ("W 150 x 13", "W 610 x 174"):
        sizing = size_members(mast(150.0, guess))
        assert (sizing.project.columns[0].profile, sizing.passes) == (best, True)
        assert sizing.added_steel_kg == pytest.approx(3 * 7850 * (area(best) - area(guess)))
        assert sizing.results.project == structural_part(sizing.project)


def test_a_composite_beam_gets_the_profile_of_an_exhaustive_search():
    def floor(name):
        return joists(5.0, profile=name, beam={"composite": Composite(), "group": "Joists"})

    best = next(name for name in ROLLED if stands(floor(name), ("V1", "V2", "V3")))
    sizing = size_members(floor("W 460 x 52"), beams("V1", "V2", "V3", plan="Floor"))
    assert [(each.name, each.before, each.after) for each in sizing.changes] == [("Joists", "W 460 x 52", best)]


def test_a_portal_whose_forces_move_is_as_light_as_an_exhaustive_search():
    def portal(column, beam):
        project = lone_beam(4.0, beam, column=column, wall_load=7.0, start_fixed=True, end_fixed=True)
        return replace(project, columns=tuple(replace(each, group="C", angle_deg=90.0) for each in project.columns))

    pairs = sorted(product(ROLLED, ROLLED), key=lambda pair: 6 * area(pair[0]) + 4 * area(pair[1]))
    # A column free at its top needs r ≥ 600/200 cm, so the others need no analysis.
    possible = (pair for pair in pairs if steel_properties(profile_named(pair[0])).inertia_y >= 0.03**2 * area(pair[0]))
    best = next(pair for pair in possible if stands(portal(*pair)))
    sized = size_members(portal("W 310 x 117", "W 460 x 52")).project
    assert (sized.columns[0].profile, sized.plans[0].steel_beams[0].profile) == best


def test_a_columns_runs_are_sized_apart_and_stay_welded():
    project = mast(0.0, "PS 400 x 400 x 25 x 16", storeys=2, height=1.5)
    heavy = Plan("Heavy", loads=(PointLoad("F", (0.0, 0.0), dead=900.0),))
    column = replace(project.columns[0], changes=(ProfileChange("S2", "PS 400 x 400 x 25 x 16"),))
    storeys = (replace(project.storeys[0], plan="Heavy"), project.storeys[1])
    sizing = size_members(replace(project, columns=(column,), plans=(heavy, *project.plans), storeys=storeys))
    lower, upper = (each.after for each in sizing.changes)
    assert sizing.passes
    assert lower[:2] == upper[:2] == "PS"
    assert area(upper) < area(lower)


def test_a_truss_keeps_its_families_and_sizing_again_changes_nothing():
    sizing = size_members(roof(knees=True))
    series = {bar.role: bar.profile.split()[0] for bar in sizing.project.bars}
    assert sizing.passes
    assert series == {"chord": "2L", "post": "L", "web": "L", "brace": "L", "purlin": "W"}
    assert not size_members(sizing.project).changes


def test_drift_is_cured_with_stiffer_steel():
    xs = ys = (0.0, 4.0)
    project = steel_building(grid_columns(xs, ys, "W 200 x 35.9", group="C"), deck_floor(xs, ys), wind=Wind(45, "I"))
    assert "steel-drift" in {each.code for each in process(project).findings}
    sizing = size_members(project)
    assert sizing.passes
    lighter = [name for name in ROLLED if area("W 200 x 35.9") <= area(name) < area(sizing.project.columns[0].profile)]
    for name in lighter[-4:]:
        columns = tuple(replace(each, profile=name) for each in project.columns)
        assert process(replace(sizing.project, columns=columns)).status == "fail"


def test_what_no_profile_cures_is_listed():
    sizing = size_members(lone_beam(12.0, wall_load=100.0), beams("V", plan="Beam"))
    (left,) = sizing.remaining
    assert (left.kind, left.name, sizing.passes) == ("steel_beam", "V", False)
    assert "No profile of its family" in str(left.limit)
    with pytest.raises(UnstableStructureError, match="No sizes within the limits"):
        size_members(mast(9000.0, height=9.0))


def test_steel_and_concrete_are_sized_together():
    project = replace(braced_block(1, wall=True), pillars=(pillar("P1", 6.0, 6.0, 0.12, 0.2),))
    sizing = size_members(project)
    assert sizing.passes
    assert {"pillar", "column", "steel_beam"} <= {each.kind for each in sizing.changes}
    assert sizing.results.project == structural_part(sizing.project)


def swaying_shed():
    """Long, narrow and tall, in a storm."""
    return small_shed(
        19.5, 5, 6.5, wind=Wind(50, "I"), roof={"framing": RoofFraming(edge_width=1, purlin_spacing=0.85)}
    )


def sway_of(analysis):
    return max(check.demand for checks in analysis.steel.drift_checks.values() for check in checks)


def test_the_steel_chosen_against_a_sheds_sway_brings_it_to_the_limit_in_one_step():
    project = swaying_shed()
    groups, analysis = groups_of(project, Limits()), analyse(project)
    trial, drawn = Trial(analysis, groups, silent), {group: next(iter(group.given.values())) for group in groups}
    needed = stiffest_needed(trial, max(sways_of(trial), key=lambda each: each.ratio), drawn, 5)
    assert sway_of(analysis) > 1.1 * 6500 / 600
    assert sway_of(analyse(with_profiles(project, needed))) == pytest.approx(6500 / 600, rel=0.03)


@pytest.mark.long
def test_a_sheds_sway_is_cured():
    assert 0.9 * 6500 / 600 < sway_of(size_members(swaying_shed()).results.analysis) <= 6500 / 600


def test_panels_that_do_not_pass_are_listed_as_not_sized():
    project = small_shed(9, 6, 4, wind=None)
    remaining = size_members(project, Limits(only=frozenset())).remaining
    assert [(each.name, each.status) for each in remaining] == [(each.name, "unchecked") for each in project.panels]
    assert all("Panels are not sized" in str(each.limit) for each in remaining)


@pytest.mark.long
def test_the_sag_of_a_sheds_shallow_trusses_is_cured():
    def sag(results):
        checks = (check for each in results.steel.members for check in each.checks)
        return max(check.demand for check in checks if str(check.title) == "Deflection of the truss")

    shallow = {"eave": 0.35, "slope": 0.02, "sheeting": 0.3, "framing": RoofFraming("pratt", 8, 3, sag_rods=0)}
    project = small_shed(20, 18, 5, wind=None, roof=shallow)
    bars = tuple(replace(bar, profile="W 310 x 52") if bar.role == "chord" else bar for bar in project.bars)
    project = replace(project, bars=bars)
    sizing = size_members(project)
    assert sag(process(project)) > 18_000 / 250 >= sag(sizing.results)
    assert {each.status for each in sizing.results.steel.members} == {"pass"}


def test_a_pillar_that_stands_apart_in_a_swaying_shed_is_not_grown_for_it():
    project = replace(swaying_shed(), pillars=(pillar("P1", 4, 2, 0.4, 0.4),))
    assert stiffened(Sizes(project, Limits()), FloorCache(), silent).project == project


def test_slenderness_gets_no_allowance_for_forces_that_may_move():
    project = mast(1.0, "W 360 x 32.9", height=2.8)
    (demand,) = demands_of(analyse(project), silent)
    assert 200 < 5.6 / math.sqrt(steel_properties(demand.member.profile).inertia_y / area("W 360 x 32.9")) < 220
    assert not holds(demand, project.steel, demand.member.profile, allowance=1.1)


def test_it_can_be_cancelled():
    def cancel(*_):
        raise CancelledError

    with pytest.raises(CancelledError):
        size_members(mast(100.0), progress=cancel)
