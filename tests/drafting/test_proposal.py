"""Structures proposed for plans drawn here, whose walls, doors and pillars are known."""

import json
from pathlib import Path

import numpy as np
import pytest
import shapely
from msgspec.structs import replace
from shapely import affinity

from architect import Sheet, house, project_over
from prumada.drafting.proposal import Layers, Options, guess_layers, propose
from prumada.drafting.proposal.wall_loads import wall_weight
from prumada.exchange.dxf_import import import_dxf
from prumada.findings import InputError
from prumada.model.drawing_checks import drawing_findings, require_analysable
from prumada.model.geometry import Footprint
from prumada.model.project import Beam, Circle, Pillar, Plan, Rectangle, Storey
from prumada.model.steel import Column, Deck
from prumada.pipeline import process
from prumada.progress import CancelledError
from prumada_data import EXAMPLES

REAL_PLANS = Path(__file__).parents[3] / "shared" / "dxf"
INDEX = [
    pytest.param(each, id=each["file"], marks=() if each["file"] == "br_house_72m2.dxf" else pytest.mark.long)
    for each in (json.loads((REAL_PLANS / "index.json").read_text("utf-8")) if REAL_PLANS.is_dir() else [])
]
AND_DESIGNED = pytest.mark.parametrize("designed", [False, pytest.param(True, marks=pytest.mark.long)])
WALLS_AND_OPENINGS = Layers(frozenset("A"), frozenset("BC"))


def proposed(project, layers=None, **options):
    result = propose(project, 0, layers or guess_layers(project.underlays[0]), Options(**options))
    require_analysable(result.project)
    assert drawing_findings(result.project) == []
    return result


def shape_of(pillar):
    return Footprint(pillar.section, pillar.at, pillar.angle_deg).shape


def floor_of(result):
    return shapely.union_all([shapely.Polygon(slab.outline).buffer(1e-5) for slab in result.added.slabs])


def assert_all_checked(result):
    assert [each for each in process(result.project).verdicts if each.status == "unchecked"] == []


@pytest.mark.parametrize(("turn", "cut"), [(0, True), (31.7, True), (-45, False)])
def test_a_house_gets_nine_pillars_in_its_masonry_and_six_continuous_beams(tmp_path, turn, cut):
    sheet = house(turn)
    project = sheet.project(tmp_path, cut=cut)
    assert guess_layers(project.underlays[0]) == WALLS_AND_OPENINGS
    result = proposed(project)
    masonry = sheet.placed(sheet.masonry.difference(sheet.openings)).buffer(0.002)
    junctions = [sheet.placed(shapely.Point(x, y)) for x in (0, 4, 8) for y in (0, 4.5, 9)]
    shapes = [shape_of(each) for each in result.added.pillars]
    assert len(shapes) == 9
    assert all(shapely.contains(shapes, point).any() for point in junctions)
    assert all(masonry.contains(shape) and shape.area >= 0.036 for shape in shapes)
    assert all(min(each.section.b, each.section.h) >= 0.14 for each in result.added.pillars)
    lengths = sorted(shapely.LineString(each.path).length for each in result.added.beams)
    assert lengths == pytest.approx([8] * 3 + [9] * 3, abs=0.005)
    assert [shapely.Polygon(each.outline).area for each in result.added.slabs] == pytest.approx([18] * 4, abs=0.02)
    assert result.notes == ()


def test_walls_weigh_on_their_beams_and_a_short_partition_on_the_slab(tmp_path):
    # NBR 6120, table 2: 9 and 11.5 cm clay blocks with 2 cm of render a side weigh 1.6 and 1.7 kN/m².
    assert (wall_weight(0.13), wall_weight(0.155), wall_weight(0.23)) == pytest.approx((1.6, 1.7, 2.3))
    added = proposed(house().project(tmp_path)).added
    for beam in added.beams:
        assert beam.wall_load == pytest.approx(1.68 * (2.8 - beam.section.h), abs=0.01)
    (load,) = added.loads
    assert np.array(sorted(load.path)) == pytest.approx(np.array([(6, 7), (6, 9)]), abs=0.08)
    assert load.dead == pytest.approx(1.68 * 2.7, abs=0.01)


def test_pillars_are_numbered_from_the_top_left(tmp_path):
    pillars = proposed(house().project(tmp_path)).added.pillars
    assert [each.name for each in pillars] == [f"P{number}" for number in range(1, 10)]
    expected = [(x, y) for y in (9, 4.5, 0) for x in (0, 4, 8)]
    assert np.array([each.at for each in pillars]) == pytest.approx(np.array(expected), abs=0.2)


@pytest.mark.parametrize("span", [4.0, 6.0])
def test_no_span_of_a_plain_wall_exceeds_the_greatest(tmp_path, span):
    sheet = Sheet()
    sheet.box(0, 0, 17, 3.5)
    pillars = proposed(sheet.project(tmp_path), greatest_span=span).added.pillars
    spans = np.diff(sorted(each.at[0] for each in pillars if each.at[1] < 1))
    assert spans.min() > 2.5
    assert spans.max() < span + 0.15
    assert len(spans) <= np.ceil(17 / span) + 1


def test_a_pillar_steps_aside_from_a_window_at_a_junction(tmp_path):
    sheet = Sheet()
    sheet.box(0, 0, 10, 4)
    sheet.wall((5, 0), (5, 4))
    sheet.window((4.2, 0), (5.8, 0))
    result = proposed(sheet.project(tmp_path), Layers(frozenset("A"), frozenset("B")))
    assert not any(shape_of(each).intersects(sheet.openings.buffer(-0.002)) for each in result.added.pillars)
    assert_all_checked(result)


@AND_DESIGNED
def test_slanting_walls_and_jogs_are_followed(tmp_path, designed):
    outline = [(0, 0), (9, 0), (9, 5), (6, 8), (3, 8), (3, 7.6), (0, 7.6), (0, 0)]
    sheet = Sheet(12)
    sheet.wall(*outline, thickness=0.2)
    sheet.wall((4.5, 0), (4.5, 8))
    result = proposed(sheet.project(tmp_path))
    assert floor_of(result).symmetric_difference(sheet.placed(shapely.Polygon(outline))).area < 0.05
    if designed:
        assert_all_checked(result)


def test_walls_drawn_only_as_a_hatch_are_found(tmp_path):
    sheet = Sheet()
    hatch = sheet.space.add_hatch(dxfattribs={"layer": "H"})
    for ring in shapely.get_rings(house().masonry):
        hatch.paths.add_polyline_path(ring.coords[:-1])
    assert floor_of(proposed(sheet.project(tmp_path))).area == pytest.approx(72, abs=0.05)


def test_a_curtain_wall_closes_the_floor(tmp_path):
    sheet = Sheet()
    sheet.wall((0, 0), (0, 4), (11, 4), (11, 0))
    sheet.window((0, 0), (11, 0))
    result = proposed(sheet.project(tmp_path), Layers(frozenset("A"), frozenset("B")))
    assert floor_of(result).area == pytest.approx(44, abs=0.2)
    assert any("In a door or window" in str(note) for note in result.notes)


@pytest.mark.parametrize("attached", [True, False])
def test_the_yard_within_the_lot_walls_is_left_out_unless_asked_for(tmp_path, attached):
    sheet = house()
    sheet.box(-2, -3, 10, 12)
    if attached:
        sheet.wall((0, 9), (0, 12))
    project = sheet.project(tmp_path)
    assert floor_of(proposed(project)).area == pytest.approx(72, abs=0.05)
    assert floor_of(proposed(project, skip_yards=False)).area == pytest.approx(12 * 15, abs=0.05)


def draw_pillar(sheet, how, centre):
    """40 × 40 cm, or 40 cm round."""
    square = sheet.placed(affinity.translate(shapely.box(-0.2, -0.2, 0.2, 0.2), *centre))
    corners, at, layer = square.exterior.coords[:], square.centroid.coords[0], {"layer": "D"}
    if how == "circle":
        sheet.space.add_circle(at, 0.2, dxfattribs=layer)
    elif how == "hatch":
        sheet.space.add_hatch(dxfattribs=layer).paths.add_polyline_path(corners[:-1])
    elif how == "crossed":
        sheet.space.add_lwpolyline([*corners, corners[2], corners[1], corners[3]], dxfattribs=layer)
    else:
        if "pillar" not in sheet.document.blocks:
            block, ring = sheet.document.blocks.new("pillar"), shapely.box(-1, -1, 1, 1).exterior.coords
            for index in range(4):
                block.add_line(ring[index], ring[index + 1])
        sheet.space.add_blockref("pillar", at, {**layer, "xscale": -0.2, "yscale": 0.2, "rotation": sheet.turn_deg})


@pytest.mark.parametrize(("how", "turn"), [("circle", 20), ("hatch", 0), ("crossed", 0), ("block", 33)])
def test_drawn_pillars_are_kept_and_tied_with_no_walls(tmp_path, how, turn):
    sheet, grid = Sheet(turn), [(x, y) for x in (0, 5, 10) for y in (0, 4, 8)]
    for centre in grid:
        draw_pillar(sheet, how, centre)
    project = sheet.project(tmp_path)
    assert guess_layers(project.underlays[0]).pillars == {"D"}
    result = proposed(project)
    assert {each.section for each in result.added.pillars} == {Circle(0.4) if how == "circle" else Rectangle(0.4, 0.4)}
    centres = shapely.multipoints([each.at for each in result.added.pillars])
    assert centres.hausdorff_distance(sheet.placed(shapely.multipoints(grid))) < 0.001
    assert (len(result.added.pillars), len(result.added.beams), len(result.added.slabs)) == (9, 6, 4)
    assert {each.wall_load for each in result.added.beams} == {0}


@AND_DESIGNED
def test_porch_pillars_and_one_in_a_room_are_tied_to_the_house(tmp_path, designed):
    sheet = house()
    for centre in [(0, -3), (4, -3), (8, -3), (2, 2.2), (12, 12)]:
        draw_pillar(sheet, "hatch", centre)
    result = proposed(sheet.project(tmp_path), Layers(frozenset("A"), frozenset("BC"), frozenset("D")))
    beams = shapely.MultiLineString([each.path for each in result.added.beams])
    assert result.drawn_pillars == 5
    assert all(beams.intersects(shape_of(each)) for each in result.added.pillars)
    assert floor_of(result).area == pytest.approx(8 * 12, abs=0.05)
    if designed:
        assert_all_checked(result)


def test_what_is_drawn_stays_unless_it_is_to_be_replaced(tmp_path):
    own = Pillar("P7", (4, 4.5), Rectangle(0.3, 0.3))
    beam = Beam("V3", ((0, 0), (8, 0)), Rectangle(0.2, 0.6))
    project = house().project(tmp_path)
    project = replace(project, pillars=(own,), plans=(replace(project.plans[0], beams=(beam,)),))
    kept = proposed(project).project
    assert (kept.pillars[0], kept.plans[0].beams[0]) == (own, beam)
    assert (len(kept.pillars), len(kept.plans[0].beams)) == (9, 6)
    assert proposed(kept).project == kept
    fresh = proposed(project, replace=True).project
    assert own not in fresh.pillars
    assert beam not in fresh.plans[0].beams


def test_empty_plans_get_a_copy_and_pillars_under_another_plan_stay(tmp_path):
    project = house().project(tmp_path)
    project = replace(
        project, storeys=(*project.storeys, Storey("Top", 2.8, "Roof")), plans=(*project.plans, Plan("Roof"))
    )
    assert proposed(project, fill_empty_plans=False).project.plans[1] == Plan("Roof")
    first = proposed(project).project
    assert first.plans[1].beams == first.plans[0].beams
    assert proposed(first, replace=True).project.pillars == first.pillars


def test_steel_is_neither_built_over_nor_left_without_its_pillars(tmp_path):
    own, column = Pillar("P7", (4, 4.5), Rectangle(0.3, 0.3)), Column("PM1", (0, 0), "W 200 x 35.9")
    roof = Plan("Roof", decks=(Deck("D1", ((0, 0), (8, 0), (8, 9), (0, 9))),))
    project = house().project(tmp_path)
    storeys = (*project.storeys, Storey("Top", 2.8, "Roof"))
    project = replace(project, storeys=storeys, plans=(*project.plans, roof), pillars=(own,), columns=(column,))
    result = propose(project, 0, WALLS_AND_OPENINGS, Options(replace=True)).project
    assert (result.plans[1], result.pillars[0]) == (roof, own)
    assert not any(shape_of(each).intersects(shapely.Point(0, 0)) for each in result.pillars)


def test_the_example_gets_wider_pillars_on_four_storeys():
    project = project_over(import_dxf(EXAMPLES / "edificio-aurora.dxf").underlay, storeys=4)
    assert guess_layers(project.underlays[0]) == Layers(frozenset({"PAREDES"}), frozenset({"PORTAS", "JANELAS"}))
    result = proposed(project)
    assert floor_of(result).area == pytest.approx(10 * 9.2, abs=0.5)
    assert all(min(each.section.b, each.section.h) >= 0.19 for each in result.added.pillars)


def test_each_reason_for_finding_nothing_is_told(tmp_path):
    def reason(project, layers=WALLS_AND_OPENINGS, **options):
        with pytest.raises(InputError) as caught:
            propose(project, 0, layers, Options(**options))
        return str(caught.value)

    project = house().project(tmp_path)
    assert "no drawing" in reason(replace(project, plans=(Plan("Typical"),)))
    assert "Tick the layers" in reason(project, Layers())
    assert "from 3 to 12 m" in reason(project, greatest_span=0)
    assert "No closed outline" in reason(project, Layers(pillars=frozenset("B")))
    assert "No walls were found" in reason(project_over(replace(project.underlays[0], metres_per_unit=0.001)))
    lone = Sheet()
    lone.wall((0, 0), (6, 0))
    assert "enclose no room" in reason(lone.project(tmp_path))


def test_it_can_be_cancelled(tmp_path):
    def cancel(fraction, activity):
        if fraction > 0.3:
            raise CancelledError

    with pytest.raises(CancelledError):
        propose(house().project(tmp_path), 0, WALLS_AND_OPENINGS, progress=cancel)


@pytest.mark.parametrize("entry", INDEX)
def test_the_walls_of_a_real_plan_are_guessed_and_its_structure_is_soundly_drawn(entry):
    project = project_over(import_dxf(REAL_PLANS / entry["file"]).underlay)
    layers = guess_layers(project.underlays[0])
    assert entry["wall_layers"][0] in layers.walls <= set(entry["wall_layers"])
    result = proposed(project, layers)
    if entry["file"] == "br_house_72m2.dxf":
        assert floor_of(result).area == pytest.approx((8.6 - 0.15) * (8.55 - 0.15), rel=0.02)
