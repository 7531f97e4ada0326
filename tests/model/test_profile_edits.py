"""A new profile reaches the member or its group, and nothing else."""

from msgspec.structs import replace

from prumada.model.profile_edits import tier_of, with_profile
from prumada.model.steel import ProfileChange
from prumada.model.steel_geometry import profile_in
from steel_builders import braced_block

OLD, UPPER, NEW = "W 250 x 73", "W 200 x 52", "W 310 x 97"


def tiered():
    project = braced_block(storeys=4)
    changes = (ProfileChange("S3", UPPER),)
    return replace(project, columns=tuple(replace(each, changes=changes) for each in project.columns))


def stacks(project):
    return [[profile_in(project, column, storey) for storey in range(4)] for column in project.columns]


def test_a_column_changes_only_in_the_tier_that_holds_the_storey():
    project = tiered()
    column = project.columns[0]
    assert [tier_of(project, column, storey) for storey in (1, 2)] == [[0, 1], [2, 3]]
    lower, upper = (stacks(with_profile(project, column, storey, NEW, whole_group=False)) for storey in (1, 3))
    assert lower == [[NEW, NEW, UPPER, UPPER]] + [[OLD, OLD, UPPER, UPPER]] * 5
    assert upper[0] == [OLD, OLD, NEW, NEW]
    assert stacks(with_profile(project, column, 2, NEW, whole_group=True)) == [[OLD, OLD, NEW, NEW]] * 6


def test_a_beam_of_the_same_name_in_another_plan_changes_only_with_its_group():
    project = braced_block(storeys=2)
    roof = replace(project.plans[0], name="Roof")
    project = replace(
        project, plans=(*project.plans, roof), storeys=(project.storeys[0], replace(project.storeys[1], plan="Roof"))
    )
    beam = roof.steel_beams[0]
    alone, grouped = (with_profile(project, beam, 1, NEW, whole_group=each) for each in (False, True))
    assert [sum(each.profile == NEW for each in plan.steel_beams) for plan in alone.plans] == [0, 1]
    assert [sum(each.profile == NEW for each in plan.steel_beams) for plan in grouped.plans] == [6, 6]
    assert (grouped.columns, grouped.bars) == (project.columns, project.bars)


def test_members_without_a_group_are_not_one():
    project = braced_block(storeys=1)
    project = replace(project, bars=tuple(replace(bar, group="") for bar in project.bars))
    changed = with_profile(project, project.bars[1], 0, NEW, whole_group=True)
    assert [bar.name for bar in changed.bars if bar.profile == NEW] == ["B2"]
