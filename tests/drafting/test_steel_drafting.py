"""Steel on the plan. Expected places are read off the grids that the tests draw."""

import numpy as np
import pytest
import shapely
from msgspec.structs import replace

from builders import box, pillar
from prumada.analysis.frame.members import local_axes
from prumada.drafting import following
from prumada.drafting.bays import BayFinder
from prumada.drafting.locating import place_of
from prumada.drafting.model_checks import check_model
from prumada.drafting.organising import renumbered, with_floor_copied
from prumada.drafting.picking import bars_in, pick, shapes_of
from prumada.drafting.reshaping import extend_beam, split_beam
from prumada.drafting.steel_placement import add_column, add_steel_beams, secondary_lines, short_way_deg
from prumada.drafting.transforms import Motion, carried, copy, transform
from prumada.findings import InputError
from prumada.model import edits
from prumada.model.edits import Ref
from prumada.model.project import Plan, Slab
from prumada.model.steel import Column, Deck, SteelBar, SteelBeam
from prumada.model.steel_geometry import bar_ends
from steel_builders import braced_block, grid_columns, spot, steel_building

BEAM = SteelBeam("", (), "W 360 x 32.9")


def spans(project):
    return [beam.path for beam in project.plan_of(0).steel_beams]


def errors(project):
    return [(each.code, each.element) for each in check_model(project) if each.severity == "error"]


def framed(xs=(0, 6, 12), ys=(0, 8)):
    lines = [((xs[0], y), (xs[-1], y)) for y in ys] + [((x, ys[0]), (x, ys[-1])) for x in xs]
    return add_steel_beams(steel_building(grid_columns(xs, ys)), 0, BEAM, lines)


def test_a_line_is_cut_at_columns_at_the_faces_of_walls_and_at_beams_that_it_crosses():
    crossed = Plan("Floor", steel_beams=(replace(BEAM, name="VM1", path=((17, -3), (17, 3))),))
    project = steel_building(grid_columns((0, 5, 20), (0,)), crossed, pillars=[pillar("P1", 11, 0, 4, 0.3)])
    drawn = add_steel_beams(project, 0, BEAM, [((0.1, 0), (19.9, 0))])
    assert spans(drawn)[1:] == [((0, 0), (5, 0)), ((5, 0), (9, 0)), ((13, 0), (17, 0)), ((17, 0), (20, 0))]


def test_a_line_over_beams_adds_only_what_is_missing():
    project = add_steel_beams(steel_building(grid_columns((0, 6, 12), (0,))), 0, BEAM, [((0, 0), (6, 0))])
    project = add_steel_beams(project, 0, BEAM, [((12, 0), (0, 0))])
    assert spans(project) == [((0, 0), (6, 0)), ((12, 0), (6, 0))]
    with pytest.raises(InputError, match="already fill"):
        add_steel_beams(project, 0, BEAM, [((0, 0), (12, 0))])


def test_a_column_placed_on_a_beam_cuts_it():
    project = add_column(framed(xs=(0, 12)), 0, Column("PM9", (4, 0), "W 250 x 73"))
    assert {((0, 0), (4, 0)), ((4, 0), (12, 0))} <= set(spans(project))
    assert errors(project) == []


@pytest.mark.parametrize("angle", [0, 30])
def test_secondary_beams_cut_a_bay_equally_beside_the_nearest_side(angle):
    turn = Motion.turn((0, 0), angle)
    lines = secondary_lines(turn.ring(box(0, 0, 6, 8)), turn.point((3, 0.5)), 3)
    expected = shapely.MultiLineString([turn.ring(((0, y), (6, y))) for y in (2, 4, 6)])
    assert shapely.MultiLineString(lines).hausdorff_distance(expected) < 1e-5
    assert short_way_deg(turn.ring(box(0, 0, 6, 2))) == pytest.approx(90 + angle, abs=1e-3)


def test_one_click_finds_the_whole_floor_round_a_slab():
    project = framed(xs=(0, 6, 12, 18), ys=(0, 4, 8, 12))
    project = edits.add(project, 0, Slab("L1", box(6, 4, 12, 8), 0.12))
    outline, hole = BayFinder(project, 0).floor_at((1, 1))
    assert (set(outline), set(hole)) == (set(box(0, 0, 18, 12)), set(box(6, 4, 12, 8)))


def test_beams_decks_and_the_bars_of_every_storey_follow_moved_columns():
    moved = following.move(braced_block(), 0, [Ref("column", "PM1"), Ref("column", "PM4")], (-2, 0))
    assert {((-2, 0), (6, 0)), ((-2, 3), (6, 3)), ((-2, 0), (-2, 6))} <= set(spans(moved))
    assert shapely.Polygon(moved.plan_of(0).decks[0].outline).equals(shapely.box(-2, 0, 12, 6))
    assert {bar.end.at for bar in moved.bars[:12]} == {(2, 0), (2, 6)}
    assert errors(moved) == []


@pytest.mark.parametrize("motion", [Motion.turn((1, 2), 33), Motion.mirror((0, -1), (5, -2))])
def test_all_the_uprights_turn_or_mirror_every_plan_and_bar(motion):
    project = with_floor_copied(braced_block(), 0, [2])
    turned = transform(project, 0, list(map(edits.ref_of, project.columns)), motion)
    assert [bar.end.at for bar in turned.bars] == [motion.point(bar.end.at) for bar in project.bars]
    assert turned.plan_of(2).decks[0].outline == motion.ring(project.plan_of(2).decks[0].outline)
    assert errors(turned) == []


def test_bars_of_another_storey_stay_on_the_face_of_a_wall_that_turns():
    bar = SteelBar("B1", spot(2, 0, 1), spot(6, 6, 2), "L 76.2 x 6.35")
    project = steel_building(grid_columns((6,), (6,)), bars=[bar], pillars=[pillar("P1", 0, 0, 4, 0.3)], storeys=2)
    (turned,) = transform(project, 0, [Ref("pillar", "P1")], Motion.turn((0, 0), 90)).bars
    assert (turned.start.at, turned.end.at) == ((0, 2), (6, 6))


@pytest.mark.parametrize("levels", [(1, 2), (2, 1)])
def test_an_upright_bars_web_turns_with_the_plan_whichever_way_it_was_drawn(levels):
    post = SteelBar("B1", *(spot(3, 3, level) for level in levels), "W 150 x 13", roll_deg=10)
    project, turn = steel_building(grid_columns((0,), (0,)), bars=[post], storeys=2), Motion.turn((0, 0), 30)
    old, new = (
        local_axes(bar_ends(each), np.radians([each.bars[0].roll_deg]))[0, 1, :2]
        for each in (project, transform(project, 0, [Ref("bar", "B1")], turn))
    )
    assert abs(new @ turn.matrix @ old) == pytest.approx(1)


def test_a_mirror_turns_webs_and_spans_and_a_copy_keeps_the_bars_of_each_storey():
    mirror = Motion.mirror((0, 0), (1, 1))
    assert carried(Column("PM1", (2, 0), "W 250 x 73"), mirror) == Column("PM1", (0, 2), "W 250 x 73", 90)
    assert carried(Deck("D1", box(0, 0, 2, 1), 30), mirror).angle_deg == pytest.approx(60)
    project = braced_block()
    bars = [edits.ref_of(bar) for bar in project.bars[:12]]
    assert len(copy(project, 0, bars, [Motion.shift((6, 0)), Motion.shift((6, 0))]).bars) == len(project.bars) + 12


def test_a_plan_shows_the_bars_of_its_own_storey_and_each_can_be_picked():
    cross = [SteelBar(f"B{n}", spot(a, 0, 1), spot(b, 0, 2), "L 76.2 x 6.35") for n, a, b in ((1, 0, 6), (2, 6, 0))]
    roof = SteelBar("B3", spot(0, 0, 3, 1), spot(3, 0, 3, 2), "L 76.2 x 6.35")
    project = steel_building(grid_columns((0, 6), (0,)), bars=[*cross, roof], storeys=3)
    assert [[bar.name for bar, _ in bars_in(project, storey)] for storey in range(3)] == [[], ["B1", "B2"], ["B3"]]
    shapes = shapes_of(project, 1)
    for ref in (Ref("bar", "B1"), Ref("bar", "B2")):
        assert pick(shapes, shapes[ref].interpolate(0.5, normalized=True).coords[0], 0.05) == ref


def test_a_split_is_a_splice_unless_it_is_on_a_support_and_an_end_extends_to_the_next():
    through = replace(BEAM, name="VM1", path=((0, 0), (10, 0)))
    project = steel_building(grid_columns((0, 6, 12), (0,)), Plan("Floor", steel_beams=(through,)))
    for x, fixed in ((3, True), (6, False)):
        first, second = split_beam(project, 0, through, (x, 0)).plan_of(0).steel_beams
        assert (first.path[1], first.end_fixed, second.start_fixed) == ((x, 0), fixed, fixed)
    assert spans(extend_beam(project, 0, through, (9, 0))) == [((0, 0), (12, 0))]


def test_steel_is_renumbered_from_the_top_left_and_copied_with_its_floor():
    project = renumbered(braced_block(), 0)
    assert (project.columns[0].name, project.columns[0].at) == ("PM1", (0, 6))
    assert (project.plan_of(0).steel_beams[0].name, spans(project)[0]) == ("VM1", ((0, 6), (6, 6)))
    assert [bar.end.storey for bar in project.bars] == ["S1"] * 6 + ["S2"] * 6 + ["S3"] * 6
    copied = with_floor_copied(project, 0, [2]).plan_of(2)
    assert (copied.name, copied.steel_beams, copied.decks) == (
        "S3",
        project.plans[0].steel_beams,
        project.plans[0].decks,
    )


def test_every_loose_bar_is_named_while_drawing_and_found_again():
    loose = [SteelBar(f"B9{n}", spot(6, 0, n), spot(9, 1, n, 1.5), "L 76.2 x 6.35") for n in (1, 2)]
    project = edits.add(braced_block(wall=True), 0, *loose)
    found = [each for each in check_model(project) if each.severity == "error"]
    assert [(each.code, *place_of(project, each)) for each in found] == [
        ("meets-nothing", 1, Ref("bar", "B91")),
        ("meets-nothing", 2, Ref("bar", "B92")),
    ]


def test_a_beam_through_a_pillar_and_a_deck_without_supports_are_named_while_drawing():
    assert errors(edits.add(braced_block(), 0, pillar("P1", 9, 3))) == [("steel-beam-misplaced", "VM4")]
    project = add_steel_beams(steel_building(grid_columns((0, 6), (0, 4))), 0, BEAM, [((0, y), (6, y)) for y in (0, 4)])
    assert errors(edits.add(project, 0, Deck("D1", box(0, 0, 6, 4), 90))) == []
    assert errors(edits.add(project, 0, Deck("D1", box(0, 0, 6, 4), 0))) == [("unsupported", "D1")]
