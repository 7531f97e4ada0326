"""The bars of a pillar, its section and its elevation."""

import math
from collections import Counter

import numpy as np
import pytest
import shapely
from msgspec.structs import replace

from detailing.sample_buildings import box, corner_bars, long, mixed, results_of
from prumada.detailing.drawing import layers
from prumada.detailing.drawing.primitives import Fill, Text
from prumada.detailing.pillars.bars import steel_of
from prumada.detailing.pillars.details import pillar_details
from prumada.detailing.pillars.elevation import runs_of, stack_drawing
from prumada.detailing.pillars.section import section_drawing
from prumada.detailing.sheets.packing import Packer
from prumada.detailing.sheets.sheet import SHEETS
from prumada.language import ENGLISH
from prumada.model.geometry import section_outline
from prumada.model.project import OwnBars, Rectangle, SectionChange
from prumada.progress import silent


def first_pillar(project):
    results = results_of(project)
    pillar = results.pillars[0]
    return pillar, steel_of(results, pillar)


def legs(steel, starters):
    return Counter(bar.shape.legs for bar in steel.uprights if bar.is_starter == starters)


def test_bars_run_on_by_the_lap_and_end_in_a_hook_under_the_cover():
    pillar, (lower, upper) = first_pillar(box())
    base_lap, lap = (each.design.steel.lap for each in pillar.lifts)
    assert legs(lower, starters=False) == {(round(3 + lap, 2),): 4}
    assert legs(lower, starters=True) == {(0.15, round(2 * base_lap, 2)): 4}
    assert legs(upper, starters=False) == {(2.97, 0.15): 4}
    assert not legs(upper, starters=True)


def test_stirrups_fill_the_whole_height_through_the_joint():
    _, (lower, upper) = first_pillar(box())
    levels = [*lower.levels, *(3 + z for z in upper.levels), 6]
    assert np.diff(levels).max() <= max(lower.spacing, upper.spacing) + 1e-3
    assert levels[0] <= -lower.lap + lower.spacing


def test_each_end_third_of_a_lap_has_stirrups_for_one_bar():
    # 9.5.2.4: the two end thirds share the 1.23 cm² of a ø12.5 bar; a ø5 leg has 0.196, so each needs four.
    _, (_, upper) = first_pillar(box())
    third = upper.lap / 3 + 1e-3
    assert sum(0 <= z <= third for z in upper.levels) >= 4
    assert sum(0 <= upper.lap - z <= third for z in upper.levels) >= 4


def narrowing(depth_below):
    own = OwnBars("S1", corner_bars(0.2, depth_below, 12.5)), OwnBars("S2", corner_bars(0.2, 0.3, 12.5))
    change = SectionChange("S2", Rectangle(0.2, 0.3))
    return box(section=Rectangle(0.2, depth_below), changes=(change,), own_bars=own)


def test_a_small_step_is_taken_by_an_offset_bend_within_the_beam():
    # Each face steps in by 5 cm; less one diameter, the bars move 3.75 cm in the beam's 50 cm.
    pillar, (lower, upper) = first_pillar(narrowing(0.4))
    assert legs(lower, starters=False) == {(2.5, 0.5, pillar.lifts[1].design.steel.lap): 4}
    for bar in lower.uprights[:4]:
        assert math.tan(math.radians(bar.shape.turns_deg[1])) == pytest.approx(4 / 50, abs=1e-3)
    assert not legs(upper, starters=True)


def test_a_large_step_stops_the_bars_and_adds_starters():
    _, (lower, upper) = first_pillar(narrowing(0.6))
    assert legs(lower, starters=False) == {(2.97, 0.15): 4}
    assert legs(upper, starters=True) == {(2 * upper.lap,): 4}


def test_a_pillar_on_a_beam_has_its_starters_within_the_beam():
    results = results_of(mixed(25))
    pillar = next(each for each in results.pillars if each.name == "P7")
    assert {bar.start for bar in steel_of(results, pillar)[0].uprights if bar.is_starter} == {-0.57}


def test_like_pillars_on_beams_of_unlike_depth_each_get_starters_that_fit():
    project = box()
    plan, usual = project.plans[0], project.pillars[0]
    beams = tuple(replace(beam, section=Rectangle(0.2, 0.7)) if beam.name == "V1" else beam for beam in plan.beams)
    plans = replace(plan, name="transfer", beams=beams), plan
    carried = (
        replace(usual, name=name, at=at, first="S2", own_bars=usual.own_bars[1:])
        for name, at in (("P5", (2.5, 0)), ("P6", (2.5, 4)))
    )
    storeys = replace(project.storeys[0], plan="transfer"), project.storeys[1]
    results = results_of(replace(project, storeys=storeys, plans=plans, pillars=(*project.pillars, *carried)))
    assert results.pillars[-1].group == ("P5", "P6")
    details = pillar_details(results, Packer(SHEETS["A1"], lambda _: []), ENGLISH, silent)
    lap = results.pillars[-1].lifts[0].design.steel.lap
    for name, depth in (("P5", 0.7), ("P6", 0.5)):
        bars = [bar for detail in details if name in detail.subjects for bar in detail.bars]
        assert (0.15, round(depth - 0.03 + lap, 2)) in {bar.shape.legs for bar in bars}


def test_no_bar_of_a_tall_lift_is_longer_than_stock():
    pillar, (steel,) = first_pillar(box((13.0,), section=Rectangle(0.5, 0.5), own_bars=()))
    bars = [bar for bar in steel.uprights if not bar.is_starter]
    assert len(bars) == 2 * len(pillar.lifts[0].design.steel.cage.bars)
    assert max(bar.shape.cut_cm for bar in bars) <= 1200
    assert max(bar.start + bar.shape.legs[0] for bar in bars) == pytest.approx(12.97)


def test_like_lifts_are_drawn_once_and_none_is_lost():
    results = results_of(box((3.0,) * 6))
    runs = runs_of(results, results.pillars[0])
    assert [each.lift.storey for run in runs for each in run.lifts] == list(range(6))
    assert len(runs) < 6


@pytest.mark.parametrize("angle_deg", [25, long(0), long(117)])
def test_stirrups_keep_their_cover_at_any_angle(angle_deg):
    pillars = results_of(mixed(angle_deg)).pillars
    cages = [each.design.steel.cage for pillar in pillars for each in pillar.lifts if each.design.steel]
    assert len({cage.section for cage in cages}) >= 6
    for cage in cages:
        # At 1:10, a metre is 100 mm. The circle's outline is a polygon up to 2 mm inside it.
        core = shapely.Polygon(100 * np.array(section_outline(cage.section))).buffer(-100 * cage.cover)
        lines = [each for each in section_drawing(cage, 10) if each.layer == layers.STIRRUP]
        assert len(lines) == len(cage.hoops) + len(cage.ties)
        assert all(core.contains(shapely.LineString(line.points)) for line in lines)


def test_a_section_is_true_to_scale_about_its_centroid():
    cage = results_of(box()).pillars[0].lifts[0].design.steel.cage
    drawing = section_drawing(cage, 20)
    bars = [np.mean(each.rings[0], axis=0) for each in drawing if each.layer == layers.BAR]
    assert np.abs(bars) == pytest.approx(np.tile([58.75 / 20, 108.75 / 20], (4, 1)))
    assert {each.text for each in drawing if isinstance(each, Text)} == {"20", "30"}
    assert not any(isinstance(each, Text) for each in section_drawing(cage, 20, dimensions=False))


def test_a_stack_has_its_levels_at_their_height():
    results = results_of(box())
    drawing = stack_drawing(results, results.pillars[0], 50, ENGLISH)
    marks = [each.rings[0][0][1] for each in drawing if isinstance(each, Fill) and each.layer == layers.LEVEL]
    assert marks == pytest.approx([0, 60, 120])
    assert {"Foundation", "S1", "+3.00", "S2", "+6.00"} <= {each.text for each in drawing if isinstance(each, Text)}
