"""Walls, panels, mezzanines and roofs as they are drawn and changed."""

from itertools import combinations

import numpy as np
import pytest
import shapely
from msgspec.structs import replace

from builders import building
from prumada.drafting import following
from prumada.drafting.bays import BayFinder
from prumada.drafting.changing import with_changed
from prumada.drafting.elevations.elevation import Elevation
from prumada.drafting.elevations.grid_lines import grid_lines
from prumada.drafting.model_checks import check_model
from prumada.drafting.organising import renumbered
from prumada.drafting.reshaping import grips_of, pull
from prumada.drafting.sheds.panel_edits import extend_panel, join_panels, split_panel
from prumada.drafting.sheds.roof import roof_over
from prumada.drafting.sheds.roof_edits import needs_new_bars, with_roof_changed, without_roof
from prumada.drafting.sheds.walls import Wall, add_walls, rectangle_through, wall_panels
from prumada.drafting.steel_placement import add_steel_beams
from prumada.drafting.transforms import Motion, transform
from prumada.findings import InputError
from prumada.model import edits
from prumada.model.edits import Ref, ref_of
from prumada.model.project import Plan, Storey
from prumada.model.shed_geometry import panel_footprint, panel_width
from prumada.model.steel import Deck, SteelBeam
from prumada.model.steel_geometry import bar_ends
from prumada.model.tilt_up import Panel, PanelOpening
from prumada.model.validation import validate
from shed_builders import small_shed

WALL = Wall(Panel("", (), 0.2), widest=3.0, joint=0.02)
EMPTY = building([], height=4.0)
WINDOW = PanelOpening(1.0, 1.0, 1.0, 1.5)


def panels(*names):
    return [Ref("panel", name) for name in names]


def named(project, name):
    return next(each for each in project.panels if each.name == name)


def gaps(walls):
    """Between neighbours, in cm."""
    pairs = combinations([panel_footprint(each).shape for each in walls], 2)
    return [round(100 * gap, 2) for one, other in pairs if (gap := one.distance(other)) < 0.1]


@pytest.fixture(scope="module")
def shed():
    return small_shed(openings={"PA2": (WINDOW,)})


@pytest.mark.parametrize("angle", [0, 30])
def test_a_rectangle_is_a_ring_of_panels_with_one_joint_between_each_two(angle):
    line = Motion.turn((0, 0), angle).ring(rectangle_through((12, 8), (0, 0)))
    walls = wall_panels(EMPTY, line, WALL)
    # The long walls are 12 − 0.24 m and take four panels; the short ones, 8.2 m, take three.
    assert gaps(walls) == [2] * 14
    assert sorted({round(panel_width(each), 3) for each in walls}) == [2.72, 2.925]
    ring = shapely.LinearRing(line).buffer(0.1, join_style="mitre")
    concrete = shapely.union_all([panel_footprint(each).shape for each in walls])
    assert concrete.difference(ring).area < 1e-4
    assert concrete.area == pytest.approx((40 - 14 * 0.02) * 0.2, abs=1e-4)


@pytest.mark.parametrize("third", [(12, 0), (10, 4), (2, 4)])
def test_other_corners_keep_their_joint(third):
    assert set(gaps(wall_panels(EMPTY, ((0, 0), (6, 0), third), WALL))) == {2}


def test_walls_drawn_one_by_one_fill_their_corners():
    project, corners = EMPTY, rectangle_through((0, 0), (9, 6))
    for side in range(4):
        project = add_walls(project, corners[side : side + 2], WALL)
    assert gaps(project.panels) == [2] * len(project.panels)
    assert sum(map(panel_width, project.panels)) == pytest.approx(30 - 0.02 * len(project.panels))
    assert all(each.pick_rows for each in project.panels)
    assert [each.code for each in check_model(project)] == ["incomplete-shed"]


@pytest.mark.parametrize(
    ("line", "wall", "cause"),
    [
        (((1.5, -3), (1.5, 3)), WALL, "through panel PA1"),
        (((30, 0), (30.3, 0)), WALL, "60 cm"),
        (((30, 0), (40, 0)), WALL._replace(joint=0), "joint is 0"),
        (((30, 0), (40, 0)), WALL._replace(widest=0), "widest is 0"),
        (((30, 0), (40, 0), (40, 5), (35.3, 5), (35.3, -5)), WALL, "cross itself"),
    ],
)
def test_bad_walls_are_refused(shed, line, wall, cause):
    with pytest.raises(InputError, match=cause):
        add_walls(shed, line, wall)


def test_openings_stay_in_place_when_panels_are_joined_split_and_pulled(shed):
    first, second = shed.panels[:2]
    place = second.path[0][0] + WINDOW.x
    joined = join_panels(shed, panels("PA2", "PA1"))
    whole = named(joined, "PA1")
    assert whole.path == (first.path[0], second.path[1])
    assert len(joined.panels) == len(shed.panels) - 1
    split = split_panel(joined, whole, (2.0, 0.0))
    assert (split.panels[0].path[1], split.panels[-1].path[0]) == ((1.995, 0), (2.005, 0))
    pulled = pull(shed, 0, grips_of(second)[0], (second.path[0][0] + 0.4, 0))
    for panel in (whole, split.panels[-1], named(pulled, "PA2")):
        assert [panel.path[0][0] + each.x for each in panel.openings] == pytest.approx([place])
    assert named(extend_panel(pulled, named(pulled, "PA2"), second.path[0]), "PA2") == second
    with pytest.raises(InputError, match="through an opening"):
        split_panel(joined, whole, (place + 0.5, 0))
    with pytest.raises(InputError, match="not neighbours"):
        join_panels(shed, panels("PA1", "PA3"))


def test_thicker_panels_keep_their_corners(shed):
    thicker = with_changed(shed, 0, {ref_of(each): replace(each, thickness=0.3) for each in shed.panels})
    assert gaps(thicker.panels) == [1] * len(shed.panels)
    bounds = shapely.total_bounds([panel_footprint(each).shape for each in thicker.panels])
    assert bounds == pytest.approx([-0.15, -0.15, 18.15, 12.15])


def test_panels_without_a_joint_are_pointed_out(shed):
    touching = edits.move(shed, 0, panels("PA2"), (0.01, 0))
    assert [(each.code, each.element) for each in check_model(touching)] == [("panels-touch", "PA3")]


def test_a_mezzanine_is_drawn_onto_the_panels():
    project = small_shed(plans=(Plan("Mezanino"), Plan("Topo")))
    beam = SteelBeam("", (), "W 460 x 60")
    project = add_steel_beams(project, 0, beam, [((1.6, 0), (1.6, 12)), ((4.5, 0), (4.5, 12))])
    # From the faces of three walls to the second beam, and not over the hall.
    [outline] = BayFinder(project, 0).floor_at((1, 5))
    assert shapely.Polygon(outline).equals(shapely.box(0.09, 0.09, 4.5, 11.91))
    assert check_model(edits.add(project, 0, Deck("D1", outline))) == []
    moved = following.move(project, 1, list(map(ref_of, project.panels)), (1, 2))
    assert [each.path for each in moved.plan_of(0).steel_beams] == [((2.6, 2), (2.6, 14)), ((5.5, 2), (5.5, 14))]
    with pytest.raises(InputError, match="joint between PA3 and PA4"):
        add_steel_beams(project, 0, beam, [((9, 0), (9, 12))])


def test_the_roof_goes_with_the_whole_shed_and_not_with_one_panel(shed):
    everything = list(map(ref_of, shed.panels))
    moved = following.move(shed, 0, everything, (5, 7))
    assert moved.roof.ridge == ((5, 13), (23, 13))
    assert bar_ends(moved) == pytest.approx(bar_ends(shed) + np.array([5, 7, 0]))
    turned = transform(shed, 0, everything, Motion.turn((0, 0), 90))
    assert turned.roof.ridge == ((-6, 0), (-6, 18))
    assert check_model(turned) == []
    assert not needs_new_bars(turned, roof_over(turned, turned.roof))
    assert following.move(shed, 0, everything[:1], (0, -1)).roof == shed.roof


def test_the_roof_stays_on_the_top_storey(shed):
    [storey] = shed.storeys
    taller = edits.with_storeys(shed, [storey, Storey("Top", 3.0, "Top")], {storey.name: storey.name})
    assert bar_ends(taller) == pytest.approx(bar_ends(shed) + np.array([0, 0, 3]))
    assert taller.panels[0].pick_rows == pytest.approx((0.72 * 9.5,))
    lower = edits.with_storeys(taller, taller.storeys[:1], {storey.name: storey.name})
    validate(lower)
    assert lower.bars == shed.bars
    with pytest.raises(InputError, match=r"PA2 has an opening up to 2\.5 m"):
        edits.with_storeys(shed, [replace(storey, height=2.0)], {storey.name: storey.name})


def test_only_a_change_of_shape_replaces_the_bars(shed):
    edited = replace(shed, bars=shed.bars[:-1])
    assert with_roof_changed(edited, replace(shed.roof, live=0.5)).bars == edited.bars
    assert with_roof_changed(edited, shed.roof, afresh=True).bars == shed.bars
    assert bar_ends(with_roof_changed(edited, replace(shed.roof, slope=0.2)))[..., 2].max() == pytest.approx(8.2)
    assert without_roof(shed) == replace(shed, roof=None, bars=())
    with pytest.raises(InputError, match="θ"):
        with_roof_changed(shed, replace(shed.roof, slope=2.5))


def test_elevations_are_the_walls_and_the_trusses(shed):
    lines = grid_lines(shed)
    assert [line.place for line in lines if line.is_truss] == ["x = 1.50", "x = 6.50", "x = 11.50", "x = 16.50"]
    assert [line.name for line in lines if not line.is_truss][:2] == ["PA1–PA6", "PA7–PA10"]
    seen = next(each for each in Elevation(shed, lines[0]).uprights if each.ref.name == "PA2")
    assert seen.outline.area == pytest.approx(6.5 * panel_width(shed.panels[1]) - 1.5, abs=1e-3)


def test_panels_are_renumbered_from_the_top_left(shed):
    first = named(renumbered(shed, 0), "PA1")
    assert min(first.path) == (0.1, 12)
