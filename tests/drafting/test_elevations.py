"""Grid lines, and bars drawn on them. Storeys are 3 m high."""

import pytest
from msgspec.structs import replace

from builders import pillar
from prumada.drafting.elevations.bracing import Bracing, add_bars, bracing_strokes, copied_bars
from prumada.drafting.elevations.elevation import Elevation
from prumada.drafting.elevations.grid_lines import GridLine, grid_lines, line_of
from prumada.drafting.model_checks import check_model
from prumada.drafting.snapping import snap
from prumada.drafting.steel_placement import add_steel_beams
from prumada.drafting.transforms import Motion, transform
from prumada.findings import InputError
from prumada.model import edits
from prumada.model.project import Axis
from prumada.model.steel import SteelBar, SteelBeam
from steel_builders import braced_block, grid_columns, spot, steel_building

BAR = SteelBar("", spot(0, 0, 0), spot(0, 0, 0), "W 150 x 22.5")


def frame(beams=True):
    """Columns at x = 0, 6 and 22, and a wall from 12 to 16."""
    project = steel_building(grid_columns((0, 6, 22), (0,)), pillars=[pillar("P1", 14, 0, 4, 0.3)], storeys=4)
    if beams:
        project = add_steel_beams(project, 0, SteelBeam("", (), "W 360 x 32.9"), [((0, 0), (22, 0))])
    return Elevation(project, GridLine.through((0, 0), (1, 0)))


def test_lines_are_found_from_axes_columns_and_bars():
    roof = SteelBar("B99", spot(3, 0, 3), spot(3, 6, 3, 1), "L 76.2 x 6.35")
    project = edits.add(braced_block(), 0, Axis("A", ((20, 6), (-2, 6))), roof)
    assert [(line.place, line.name) for line in grid_lines(project)] == [
        ("y = 6.00", "A"),
        ("x = 0.00", "PM1–PM4"),
        ("x = 3.00", "B99"),
        ("x = 6.00", "PM2–PM5"),
        ("x = 12.00", "PM3–PM6"),
        ("y = 0.00", "PM1–PM3"),
    ]
    (seen,) = Elevation(project, line_of(project, roof)).bars
    assert (seen.start, seen.end) == ((0, 9), (6, 10))


@pytest.mark.parametrize(
    ("at", "bracing", "expected"),
    [
        ((2, 4), Bracing("x"), [((0, 3), (6, 6)), ((0, 6), (6, 3))]),
        ((2, 4), Bracing("v"), [((0, 6), (3, 3)), ((6, 6), (3, 3))]),
        ((8, 1), Bracing("inverted-v"), [((6, 0), (9, 3)), ((12, 0), (9, 3))]),
        ((2, 1), Bracing("rising", storeys=2, last=3), [((0, 0), (6, 6)), ((0, 6), (6, 12))]),
        ((2, 7), Bracing("falling", "outrigger", 2), [((12, 12), (6, 6)), ((16, 12), (22, 6))]),
        ((2, 10), Bracing("rising", "belt"), [((0, 9), (6, 12)), ((6, 9), (12, 12)), ((16, 9), (22, 12))]),
    ],
)
def test_bracing_runs_between_axes_and_wall_edges_and_the_analysis_joins_it(at, bracing, expected):
    elevation = frame()
    strokes = bracing_strokes(elevation, at, bracing)
    assert strokes == [tuple(pytest.approx(point) for point in stroke) for stroke in expected]
    project = add_bars(elevation, BAR, strokes)
    assert len(project.bars) == len(expected)
    assert check_model(project) == []
    with pytest.raises(InputError, match="there already"):
        add_bars(Elevation(project, elevation.line), BAR, strokes)


@pytest.mark.parametrize(
    ("at", "bracing", "cause"),
    [
        ((2, 1), Bracing("v"), "cannot point at the ground"),
        ((2, 4), Bracing("v"), "none between PM1 and PM2 at \\+3.00"),
        ((2, 1), Bracing("x", storeys=3, last=3), "do not fit from S1 to S4"),
        ((2, 10), Bracing("x", storeys=2), "do not fit"),
        ((2, 10), Bracing("x", last=1), "at or below S2"),
        ((14, 1), Bracing("x"), "no bay"),
        ((2, 13), Bracing("x"), "within a storey"),
    ],
)
def test_bracing_that_cannot_be_built_says_why(at, bracing, cause):
    with pytest.raises(InputError, match=cause):
        bracing_strokes(frame(beams=False), at, bracing)


def test_a_bar_cannot_meet_a_column_between_floors():
    with pytest.raises(InputError, match="cannot meet PM2 between two floors"):
        add_bars(frame(), BAR, [((0, 0), (6, 1.5))])


def test_snaps_find_nodes_wall_edges_and_middles():
    targets = [frame().targets]
    found = [snap(targets, cursor, 0.3).point for cursor in ((6.1, 2.9), (12.1, 0.1), (3.1, 6.1), (1.5, 3.2))]
    assert found == [(6, 3), (12, 0), (3, 6), (1.5, 3)]


def test_bars_land_on_a_skew_frame_even_from_a_line_a_little_beside_it():
    turn = Motion.turn((0, 0), 30)
    project = transform(frame().project, 0, edits.elements_of(frame().project, 0), turn)
    elevation = Elevation(project, GridLine.through(turn.point((0, 0.05)), turn.point((9, 0.05))))
    project = add_bars(elevation, BAR, bracing_strokes(elevation, (2, 1), Bracing("inverted-v")))
    assert project.bars[0].end.at == pytest.approx(turn.point((3, 0)), abs=1e-5)
    assert check_model(project) == []


def test_a_roof_bar_is_tied_to_the_top_level_and_can_be_mirrored():
    project = add_bars(frame(), replace(BAR, role="chord"), [((0, 12), (3, 13.2))])
    project = copied_bars(Elevation(project, frame().line), [("bar", "B1")], [Motion.mirror((3, 0), (3, 1)).point])
    ridge = spot(3, 0, 4, 1.2)
    assert [(bar.start, bar.end, bar.role) for bar in project.bars] == [(spot(x, 0, 4), ridge, "chord") for x in (0, 6)]
